//! `list`.

mod sort;
mod splice;

pub(crate) use sort::sort;

use std::ops::ControlFlow::Continue;

use evalapply_shared::Object as _;

use super::iterator;
use super::sequence::{self, Flat, Sequence, nearest_position, position, reserve_items};
use crate::prelude::*;
use crate::runtime::model::arguments::with_options;
use crate::runtime::operator::Operator;
use crate::runtime::protocol::comparison::comparison_methods;
use crate::runtime::protocol::{items::index, iteration, text};

/// Shifting this many items along counts as one step.
pub(crate) const MOVES_PER_STEP: usize = 64;

pub(crate) static LIST: TypeSpec = TypeSpec {
    constructor: Some(&Primitive::new(
        "list",
        0..=1,
        "list(items): a new list of the items.",
        |m, args| list_of(m, args.first().copied().unwrap_or(m.language.empty_tuple)),
    )),
    methods: &[METHODS, SPECIAL_METHODS, comparison_methods!(sequence::compare::<List>)],
    allows_subclasses: true,
    is_hashable: false,
    ..TypeSpec::named("list")
};

static METHODS: &[Primitive] = &[
    Primitive::new("append", 2..=2, "Adds x at the end.", |m, args| {
        push(m, args[0], args[1]).and(Ok(Value::Nothing))
    })
    .inlined_as(Operator::Append),
    Primitive::new("extend", 2..=2, "Adds each of some items at the end.", |m, args| {
        extend(m, args[0], args[1]).and(Ok(Value::Nothing))
    }),
    Primitive::new("insert", 3..=3, "insert(i, x): puts x before position i.", |m, args| {
        let index = index(m, args[1])?;
        let position = nearest_position(index, items(m, args[0])?.len());
        insert(m, args[0], position, args[2]).and(Ok(Value::Nothing))
    }),
    Primitive::new("pop", 1..=2, "Removes and gives the last item, or the one at i.", pop),
    Primitive::new("remove", 2..=2, "Removes the first item that equals x.", |m, args| {
        let found = sequence::find::<List>(m, args[0], args[1], 0, usize::MAX)?;
        let position = found.ok_or_else(|| value_error("list.remove(x): x not in list"))?;
        remove_at(m, args[0], position).and(Ok(Value::Nothing))
    }),
    Primitive::new("clear", 1..=1, "Removes every item.", |m, args| {
        *items_mut(m, args[0])? = Vec::new();
        Ok(Value::Nothing)
    }),
    Primitive::new("copy", 1..=1, "A new list of the same items.", |m, args| {
        items(m, args[0])?;
        list_of(m, plain(m, args[0]))
    }),
    Primitive::new("count", 2..=2, "How many items equal x.", sequence::count::<List>),
    Primitive::new("index", 2..=4, "Where x first occurs.", sequence::index::<List>),
    Primitive::new("reverse", 1..=1, "Reverses the list in place.", |m, args| {
        m.charge(items(m, args[0])?.len() / MOVES_PER_STEP)?;
        items_mut(m, args[0])?.reverse();
        Ok(Value::Nothing)
    }),
    Primitive::new("sort", 1..=ANY, "sort(key=None, reverse=False): sorts in place.", |m, args| {
        let (&[list], [key, reverse]) = with_options(m, "sort", args, ["key", "reverse"])? else {
            return Err(type_error("sort() takes no positional arguments"));
        };
        sort(m, list, key, reverse).and(Ok(Value::Nothing))
    })
    .with_named(),
];

static SPECIAL_METHODS: &[Primitive] = &[
    Primitive::new("__init__", 1..=2, "Replaces the items.", |m, args| {
        items_mut(m, args[0])?.clear();
        args.get(1).map_or(Ok(()), |&more| extend(m, args[0], more)).and(Ok(Value::Nothing))
    }),
    Primitive::new("__len__", 1..=1, "len(a)", sequence::len::<List>),
    Primitive::new("__getitem__", 2..=2, "a[i]", sequence::get_item::<List>),
    Primitive::new("__setitem__", 3..=3, "a[i] = x", splice::set_item),
    Primitive::new("__delitem__", 2..=2, "del a[i]", splice::delete_item),
    Primitive::new("__contains__", 2..=2, "x in a", sequence::contains::<List>),
    Primitive::new("__add__", 2..=2, "a + b", sequence::add::<List>),
    Primitive::new("__iadd__", 2..=2, "a += b", |m, args| {
        extend(m, args[0], args[1]).and(Ok(args[0]))
    }),
    Primitive::new("__mul__", 2..=2, "a * n", sequence::multiply::<List>),
    Primitive::new("__rmul__", 2..=2, "n * a", sequence::multiply::<List>),
    Primitive::new("__imul__", 2..=2, "a *= n", |m, args| {
        let Some(repeated) = sequence::repeated::<List>(m, args[0], args[1])? else {
            return Ok(m.language.not_implemented);
        };
        m.heap.count(size_of_val(&repeated[..]));
        *items_mut(m, args[0])? = repeated;
        Ok(args[0])
    }),
    Primitive::new("__iter__", 1..=1, "iter(a)", |m, args| iterator::over_list(m, args[0])),
    Primitive::new("__reversed__", 1..=1, "reversed(a)", |m, args| {
        iterator::over_list_backwards(m, args[0])
    }),
    Primitive::new("__repr__", 1..=1, "repr(a)", |m, args| {
        text::of_container(m, args[0], "[...]", |m| sequence::show::<List>(m, args[0], "[", "]"))
    }),
];

pub(crate) struct List;

impl Sequence for List {
    const NAME: &str = "list";

    #[inline]
    fn parts(m: &Machine, list: Value) -> Option<(&[Value], &[Value])> {
        let Object::List(items) = m.heap.object(plain(m, list))? else { return None };
        Some((items, &[]))
    }
}

impl Flat for List {
    fn from_items(m: &mut Machine, items: Vec<Value>) -> Value {
        new_list(m, items)
    }
}

#[inline]
pub(crate) fn new_list(m: &mut Machine, items: Vec<Value>) -> Value {
    m.heap.alloc(Object::List(items))
}

#[inline(always)]
pub(crate) fn new_list_of(m: &mut Machine, items: &[Value]) -> Value {
    let mut copy = m.heap.vector(items.len());
    copy.extend_from_slice(items);
    m.heap.alloc(Object::List(copy))
}

/// Python's `list(iterable)`.
pub(crate) fn list_of(m: &mut Machine, iterable: Value) -> Result<Value> {
    let list = new_list(m, Vec::new());
    extend(m, list, iterable).and(Ok(list))
}

/// The items of the list that `list` is or wraps.
#[inline]
pub(crate) fn items(m: &Machine, list: Value) -> Result<&[Value]> {
    Ok(List::parts(m, list).ok_or_else(|| errors::wrong_receiver(m, list))?.0)
}

#[inline]
pub(crate) fn items_mut(m: &mut Machine, list: Value) -> Result<&mut Vec<Value>> {
    items(m, list)?;
    match m.heap.object_mut(plain(m, list)) {
        Some(Object::List(items)) => Ok(items),
        _ => unreachable!("the list has just been checked"),
    }
}

#[inline]
pub(crate) fn push(m: &mut Machine, list: Value, item: Value) -> Result<()> {
    match plain(m, list) {
        Value::Object(id) if quick_push(&mut m.heap, id, item).is_some() => Ok(()),
        _ => Err(errors::wrong_receiver(m, list)),
    }
}

/// As [`push`], but gives `None` for anything but a plain list.
#[inline]
pub(crate) fn quick_push(heap: &mut Heap, list: ObjectId, item: Value) -> Option<Value> {
    let Object::List(items) = &mut heap[list] else { return None };
    if items.len() == items.capacity() {
        return grow_and_push(heap, list, item);
    }
    items.push(item);
    heap.count(size_of::<Value>());
    Some(Value::Nothing)
}

#[inline(never)]
fn grow_and_push(heap: &mut Heap, list: ObjectId, item: Value) -> Option<Value> {
    let mut items = std::mem::take(heap[list].vector()?);
    heap.make_room(&mut items);
    items.push(item);
    *heap[list].vector()? = items;
    heap.count(size_of::<Value>());
    Some(Value::Nothing)
}

pub(crate) fn extend(m: &mut Machine, list: Value, iterable: Value) -> Result<()> {
    items(m, list)?;
    let source = if iterable == list { plain(m, list) } else { iterable };
    let more = match m.heap.object(source) {
        Some(Object::List(more)) if let [item] = more[..] => return push(m, list, item),
        Some(Object::List(more)) => more.clone(),
        Some(Object::Tuple(more)) => more.to_vec(),
        _ => {
            let append = |m: &mut Machine, list, item| push(m, list, item).and(Ok(Continue(list)));
            let (list, quick) = (plain(m, list), Some(Operator::Append));
            return iteration::try_fold(m, iterable, list, quick, append).map(drop);
        }
    };
    reserve_items(m, more.len())?;
    m.heap.count(size_of_val(&more[..]));
    match items_mut(m, list)? {
        items if items.is_empty() => *items = more,
        items => items.extend(more),
    }
    Ok(())
}

/// Puts `item` before `position`, or at the end if there is no such position.
pub(crate) fn insert(m: &mut Machine, list: Value, position: usize, item: Value) -> Result<()> {
    let items = items_mut(m, list)?;
    let moved = items.len().saturating_sub(position);
    items.insert(items.len() - moved, item);
    m.heap.count(size_of::<Value>());
    m.charge(moved / MOVES_PER_STEP)
}

fn remove_at(m: &mut Machine, list: Value, position: usize) -> Result<Option<Value>> {
    m.charge(items(m, list)?.len().saturating_sub(position) / MOVES_PER_STEP)?;
    let items = items_mut(m, list)?;
    Ok((position < items.len()).then(|| items.remove(position)))
}

fn pop(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let index = args.get(1).map_or(Ok(-1), |&given| index(m, given))?;
    let length = items(m, args[0])?.len();
    let problem = if length == 0 { "pop from empty list" } else { "pop index out of range" };
    remove_at(m, args[0], position(index, length).unwrap_or(length))?
        .ok_or_else(|| Kind::INDEX.error(problem))
}
