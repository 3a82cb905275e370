//! The list procedures that call nothing. Those that do are in the library.

use evalapply_shared::{Error, Next, PairId, Result, Value};

use super::{control, integer, primitive};
use crate::fast_paths::Operator;
use crate::runtime::equality::Equivalence;
use crate::runtime::expect::{Expect, out_of_range};
use crate::runtime::library;
use crate::runtime::list::{self, Walk};
use crate::teaching::advice::blame;
use crate::{Machine, Primitive};

pub(super) const PRIMITIVES: &[Primitive] = &[
    primitive("(list x ...): a new list", list::build).inlined_as(Operator::List),
    primitive("(cons* x ... tail): each x consed onto tail", |m, args| {
        list::build_onto(m, &args[..args.len() - 1], args[args.len() - 1])
    }),
    primitive("(make-list count [x]): a list of count items, each x", |m, args| {
        let (count, fill) = (m.natural(args[0])?, args.get(1).copied().unwrap_or_default());
        list::reserve_pairs(m, count)?;
        Ok((0..count).fold(Value::Nil, |rest, _| m.heap.cons(fill, rest)))
    }),
    primitive("(list? x): whether x is a chain of pairs that ends in ()", |m, args| {
        Ok((Walk::through(m, args[0])?.rest == Value::Nil).into())
    })
    .inlined_as(Operator::IsList),
    primitive("(circular-list? x): whether x is a chain of pairs with no end", |m, args| {
        Ok(matches!(Walk::through(m, args[0])?.rest, Value::Pair(_)).into())
    }),
    primitive("(length list): how many items it has", |m, args| {
        list::length(m, args[0]).map(integer)
    })
    .inlined_as(Operator::Length),
    primitive(
        "(append list ...): the items of each in turn; the last list is shared",
        |m, args| {
            let Some((&last, leading)) = args.split_last() else { return Ok(Value::Nil) };
            leading.iter().try_rfold(last, |rest, &list| {
                let items = list::items(m, list)?;
                list::build_onto(m, &items, rest)
            })
        },
    )
    .inlined_as(Operator::Append),
    primitive("(append! list ...): as append, but changes the lists to join them", append_in_place)
        .inlined_as(Operator::AppendInPlace),
    primitive("(reverse list): a new list in the opposite order", |m, args| {
        let length = list::length(m, args[0])?;
        list::reserve_pairs(m, length)?;
        Ok(list::reversed(&mut m.heap, args[0]))
    })
    .inlined_as(Operator::Reverse),
    primitive("(list-copy list): a new list with the same items", |m, args| {
        let (mut walk, mut items) = (Walk::new(args[0]), Vec::new());
        while let Some(pair) = walk.next(&m.heap) {
            items.push(m.heap[pair].car);
        }
        match walk.rest {
            Value::Pair(_) => Err(list::not_a_list(m, args[0])),
            tail => list::build_onto(m, &items, tail),
        }
    }),
    primitive("(last-pair list): the last pair of a list", |m, args| last_pair(m, args[0])),
    primitive("(list-tail list k): what is left after k items", |m, args| {
        tail(m, args[0], args[1])
    })
    .inlined_as(Operator::ListTail),
    primitive("(list-head list k): a new list of the first k items", |m, args| {
        tail(m, args[0], args[1])?;
        let count = m.natural(args[1])?;
        list::reserve_pairs(m, count)?;
        let pairs = std::iter::successors(list::split(&m.heap, args[0]), |&(_, rest)| {
            list::split(&m.heap, rest)
        });
        let items: Vec<Value> = pairs.take(count).map(|(item, _)| item).collect();
        list::build(m, &items)
    }),
    primitive("(list-ref list k): item k, counting from 0", |m, args| {
        pair_at(m, args[0], args[1]).map(|pair| m.heap[pair].car)
    })
    .inlined_as(Operator::ListRef),
    primitive("(list-set! list k x): changes item k", |m, args| {
        let pair = pair_at(m, args[0], args[1])?;
        m.heap[pair].car = args[2];
        Ok(Value::Nothing)
    }),
    primitive("(memq x list): the rest of list from the first item eq? to x, or #f", |m, args| {
        member(m, args, Equivalence::Eq)
    })
    .inlined_as(Operator::Member),
    primitive("(memv x list): as memq, by eqv?", |m, args| member(m, args, Equivalence::Eqv))
        .inlined_as(Operator::Member),
    control("(member x list [same?]): as memq, by equal? or same?", |m, args| {
        search(m, args, "member", member)
    })
    .inlined_as(Operator::Member),
    primitive("(assq key alist): the first pair whose car is eq? to key, or #f", |m, args| {
        assoc(m, args, Equivalence::Eq)
    })
    .inlined_as(Operator::Assoc),
    primitive("(assv key alist): as assq, by eqv?", |m, args| assoc(m, args, Equivalence::Eqv))
        .inlined_as(Operator::Assoc),
    control("(assoc key alist [same?]): as assq, by equal? or same?", |m, args| {
        search(m, args, "assoc", assoc)
    })
    .inlined_as(Operator::Assoc),
];

fn last_pair(m: &mut Machine, list: Value) -> Result<Value> {
    let (mut walk, mut last) = (Walk::new(list), m.pair(list)?);
    while let Some(pair) = walk.next(&m.heap) {
        last = pair;
    }
    walk.charge(m)?;
    if let Value::Pair(_) = walk.rest {
        Err(list::not_a_list(m, list))
    } else {
        Ok(Value::Pair(last))
    }
}

fn append_in_place(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let Some((&last, leading)) = args.split_last() else { return Ok(Value::Nil) };
    leading.iter().filter(|&&list| list != Value::Nil).try_rfold(last, |rest, &list| {
        let end = last_pair(m, list).and_then(|end| m.pair(end))?;
        m.heap[end].cdr = rest;
        Ok(list)
    })
}

/// The list may be circular, so it is the count that ends this walk.
fn tail(m: &mut Machine, list: Value, count: Value) -> Result<Value> {
    (0..m.natural(count)?).try_fold(list, |rest, passed| {
        m.charge((passed % 16 == 15).into())?;
        let (_, rest) =
            list::split(&m.heap, rest).ok_or_else(|| too_short(m, list, rest, count, passed))?;
        Ok(rest)
    })
}

fn pair_at(m: &mut Machine, list: Value, index: Value) -> Result<PairId> {
    match tail(m, list, index)? {
        Value::Pair(pair) => Ok(pair),
        end => Err(too_short(m, list, end, index, m.natural(index)?)),
    }
}

fn too_short(m: &Machine, list: Value, end: Value, index: Value, length: usize) -> Error {
    if end == Value::Nil { out_of_range(m, index, length) } else { list::not_a_list(m, list) }
}

type Search = fn(&mut Machine, &[Value], Equivalence) -> Result<Value>;

/// Searches by `equal?`, or hands over to the library, which can call the program's own test.
fn search(m: &mut Machine, args: &[Value], name: &str, by_equal: Search) -> Result<Next> {
    if args.len() == 2 {
        return by_equal(m, args, Equivalence::Equal)
            .map(Next::from)
            .map_err(|error| blame(name, error));
    }
    let by_test = library::value(m, &format!("%{name}"))?;
    Ok(m.tail_call(by_test, args.iter().copied()))
}

fn member(m: &mut Machine, args: &[Value], same: Equivalence) -> Result<Value> {
    let mut walk = Walk::new(args[1]);
    while let Some(pair) = walk.next(&m.heap) {
        if same.holds(m, args[0], m.heap[pair].car)? {
            return walk.charge(m).and(Ok(Value::Pair(pair)));
        }
    }
    walk.finish(m, args[1]).and(Ok(Value::False))
}

fn assoc(m: &mut Machine, args: &[Value], same: Equivalence) -> Result<Value> {
    let mut walk = Walk::new(args[1]);
    while let Some(pair) = walk.next(&m.heap) {
        let entry = m.heap[pair].car;
        let (key, _) =
            list::split(&m.heap, entry).ok_or_else(|| m.wrong_type("a list of pairs", args[1]))?;
        if same.holds(m, args[0], key)? {
            return walk.charge(m).and(Ok(entry));
        }
    }
    walk.finish(m, args[1]).and(Ok(Value::False))
}
