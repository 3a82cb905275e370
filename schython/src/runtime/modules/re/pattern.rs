//! `re.Pattern`: a compiled pattern, and the ways to search with it.

use std::cell::Cell;
use std::ops::Range;
use std::rc::Rc;

use super::engine::{Engine, Placing, Scan, Spans, whole_match};
use super::flag;
use super::matches::{Query, group_text};
use super::replacement::Replacement;
use crate::prelude::*;
use crate::runtime::model::arguments::{by_name, required};
use crate::runtime::model::call::is_callable;
use crate::runtime::model::object::{Native, as_native, native, new_native};
use crate::runtime::protocol::{hash, items, text};
use crate::runtime::types::list::{self, new_list};
use crate::runtime::types::str::{Builder, as_str, substring};
use crate::runtime::types::{dict, iterator, tuple};

/// About how much memory each byte of a pattern takes, once it is compiled.
const BYTES_PER_BYTE: usize = 256;

#[derive(Clone)]
pub(super) struct Pattern {
    pub engine: Rc<Engine>,
    pub error_class: Value,
    text: Value,
    bytes: usize,
}

impl Native for Pattern {
    fn trace(&self, tracer: &mut Tracer) {
        tracer.mark_all(&[self.text, self.error_class]);
    }

    fn owned_bytes(&self) -> usize {
        self.bytes
    }
}

pub(super) static PATTERN: TypeSpec = TypeSpec {
    methods: &[METHODS],
    class_methods: &[Primitive::new("__class_getitem__", 2..=2, "Pattern[str]", |_, args| {
        Ok(args[0])
    })],
    getters: &[
        Primitive::new("pattern", 1..=1, "The text that it was made from.", |m, args| {
            Ok(native::<Pattern>(m, args[0])?.text)
        }),
        Primitive::new("flags", 1..=1, "Its flags.", |m, args| {
            let flags = native::<Pattern>(m, args[0])?.engine.flags;
            Ok(Value::Int(if flags & flag::ASCII == 0 { flags | flag::UNICODE } else { flags }))
        }),
        Primitive::new("groups", 1..=1, "How many groups it has.", |m, args| {
            Ok(Value::Int(native::<Pattern>(m, args[0])?.engine.groups.count as i64))
        }),
        Primitive::new("groupindex", 1..=1, "The number of each named group.", |m, args| {
            by_group_name(m, args[0], |_, group| Ok(Value::Int(group as i64)))
        }),
    ],
    ..TypeSpec::named("re.Pattern")
};

static METHODS: &[Primitive] = &[
    Primitive::new("search", 1..=4, "p.search(string): the first match, or None.", |m, args| {
        first_match(m, args, "search", Placing::Anywhere)
    })
    .with_named(),
    Primitive::new("match", 1..=4, "p.match(string): a match at the start, or None.", |m, args| {
        first_match(m, args, "match", Placing::AtStart)
    })
    .with_named(),
    Primitive::new("fullmatch", 1..=4, "p.fullmatch(string): a match of all of it.", |m, args| {
        first_match(m, args, "fullmatch", Placing::Whole)
    })
    .with_named(),
    Primitive::new("findall", 1..=4, "p.findall(string): a list of all that matches.", find_all)
        .with_named(),
    Primitive::new("finditer", 1..=4, "p.finditer(string): each Match in turn.", |m, args| {
        let query = read_query(m, args, "finditer")?;
        let scan = Scan::new(query.string, query.bytes.clone());
        Ok(iterator::new_stream(m, &SCANNER, Scanner { query, scan: Cell::new(scan) }))
    })
    .with_named(),
    Primitive::new(
        "split",
        1..=3,
        "p.split(string, maxsplit=0): the parts between matches.",
        split,
    )
    .with_named(),
    Primitive::new("sub", 1..=4, "p.sub(repl, string, count=0): replaces matches.", |m, args| {
        Ok(substitute(m, args, "sub")?[0])
    })
    .with_named(),
    Primitive::new("subn", 1..=4, "p.subn(repl, string): as sub, with a count.", |m, args| {
        substitute(m, args, "subn").map(|pair| tuple::new_tuple(m, &pair))
    })
    .with_named(),
    Primitive::new("__repr__", 1..=1, "repr(a)", repr),
    Primitive::new("__eq__", 2..=2, "a == b", |m, args| {
        let identity =
            |value| as_native::<Pattern>(m, value).map(|p| (read_text(m, p.text), p.engine.flags));
        Ok(identity(args[1])
            .map_or(m.language.not_implemented, |b| (identity(args[0]) == Some(b)).into()))
    }),
    Primitive::new("__hash__", 1..=1, "hash(a)", |m, args| {
        hash::hash(m, native::<Pattern>(m, args[0])?.text).map(Value::Int)
    }),
    Primitive::new("__copy__", 1..=1, "It never changes, so it is its own copy.", |_, args| {
        Ok(args[0])
    }),
    Primitive::new("__deepcopy__", 2..=2, "It is its own copy.", |_, args| Ok(args[0])),
];

pub(super) fn compile(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let (text, flags, error_class) = (args[0], items::index(m, args[1])?, args[2]);
    let refusal = || type_error("first argument must be string or compiled pattern");
    let length = text_of(m, text).ok_or_else(refusal)?.len();
    let bytes = length.saturating_mul(BYTES_PER_BYTE);
    m.reserve(bytes)?;
    let engine = Engine::new(text_of(m, text).unwrap_or_default(), flags)
        .map_err(|mistake| mistake.into_error(m, error_class, text))?;
    Ok(new_native(m, &PATTERN, Pattern { engine: Rc::new(engine), error_class, text, bytes }))
}

pub(super) fn engine_of(m: &Machine, pattern: Value) -> Result<Rc<Engine>> {
    Ok(native::<Pattern>(m, pattern)?.engine.clone())
}

/// A dict with an item for each named group.
pub(super) fn by_group_name(
    m: &mut Machine,
    pattern: Value,
    item: impl Fn(&mut Machine, usize) -> Result<Value>,
) -> Result<Value> {
    let result = dict::new_dict(m);
    for (name, &group) in &engine_of(m, pattern)?.groups.names {
        let (name, item) = (new_str(m, name), item(m, group)?);
        dict::set(m, result, name, item)?;
    }
    Ok(Value::Object(result))
}

fn repr(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let Pattern { text, ref engine, .. } = *native(m, args[0])?;
    let shown = flag::ALL.iter().filter(|(flag, ..)| flag & engine.flags & !flag::UNICODE != 0);
    let flags = shown.map(|(.., name)| format!("re.{name}")).collect::<Vec<_>>().join("|");
    let comma = if flags.is_empty() { "" } else { ", " };
    let text = format!("re.compile({:.200}{comma}{flags})", text::repr(m, text)?);
    Ok(new_str(m, &text))
}

/// Reads the arguments `string`, `pos` and `endpos`.
fn read_query(m: &mut Machine, args: &[Value], method: &str) -> Result<Query> {
    let [string, start, end] = by_name(m, method, &args[1..], ["string", "pos", "endpos"])?;
    let mut query = query_on_all_of(m, args[0], required(string, method, "string", 1)?)?;
    for (given, byte) in [(start, &mut query.bytes.start), (end, &mut query.bytes.end)] {
        if let Some(index) = given {
            let index = cast::size(items::index(m, index)?);
            *byte = as_str(m, query.string).map_or(0, |string| string.offset(&m.heap, index));
        }
    }
    Ok(query)
}

fn query_on_all_of(m: &Machine, pattern: Value, string: Value) -> Result<Query> {
    let text = text_of(m, string).ok_or_else(|| {
        type_error(format!("expected string or bytes-like object, got '{}'", type_name(m, string)))
    })?;
    Ok(Query { pattern, string, bytes: 0..text.len() })
}

fn first_match(m: &mut Machine, args: &[Value], method: &str, placing: Placing) -> Result<Value> {
    let query = read_query(m, args, method)?;
    let found = engine_of(m, args[0])?.find(m, query.string, query.bytes.clone(), placing)?;
    Ok(found.map_or(Value::Nothing, |spans| query.new_match(m, spans)))
}

/// Visits the first `most` matches, or with zero all, along with the bytes passed over before each.
/// Gives how many there were, and the bytes after the last.
fn for_each_match(
    m: &mut Machine,
    query: &Query,
    most: Option<Value>,
    mut visit: impl FnMut(&mut Machine, Range<usize>, Spans) -> Result<()>,
) -> Result<(i64, Range<usize>)> {
    let most = most.map_or(Ok(0), |most| items::index(m, most))?;
    let engine = engine_of(m, query.pattern)?;
    let (mut scan, mut count) = (Scan::new(query.string, query.bytes.clone()), 0);
    while (most == 0 || count < most)
        && let passed = scan.rest().start
        && let Some(spans) = scan.next(m, &engine)?
    {
        m.scoped(|m| visit(m, passed..whole_match(&spans).start, spans))?;
        count += 1;
    }
    Ok((count, scan.rest()))
}

fn find_all(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let query = read_query(m, args, "findall")?;
    let (found, empty) = (new_list(m, Vec::new()), new_str(m, ""));
    for_each_match(m, &query, None, |m, _, spans| {
        let text = |m: &mut Machine, span| group_text(m, query.string, span, empty);
        let item = match &spans[..] {
            [only] | [_, only] => text(m, only)?,
            _ => {
                let groups =
                    spans.iter().skip(1).map(|span| text(m, span)).collect::<Result<Vec<_>>>()?;
                tuple::new_tuple(m, &groups)
            }
        };
        list::push(m, found, item)
    })?;
    Ok(found)
}

fn split(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let [string, most] = by_name(m, "split", &args[1..], ["string", "maxsplit"])?;
    let query = query_on_all_of(m, args[0], required(string, "split", "string", 1)?)?;
    let parts = new_list(m, Vec::new());
    let (_, rest) = for_each_match(m, &query, most, |m, passed, mut spans| {
        spans[0] = Some(passed);
        spans.iter().try_for_each(|span| {
            let part = group_text(m, query.string, span, Value::Nothing)?;
            list::push(m, parts, part)
        })
    })?;
    let last = substring(m, query.string, rest)?;
    list::push(m, parts, last).and(Ok(parts))
}

/// The new string, and how many replacements were made.
fn substitute(m: &mut Machine, args: &[Value], method: &str) -> Result<[Value; 2]> {
    let [with, string, most] = by_name(m, method, &args[1..], ["repl", "string", "count"])?;
    let (with, pattern) =
        (required(with, method, "repl", 1)?, native::<Pattern>(m, args[0])?.clone());
    let query = query_on_all_of(m, args[0], required(string, method, "string", 2)?)?;
    let template =
        (!is_callable(m, with)).then(|| Replacement::new(m, &pattern, with)).transpose()?;
    let mut out = Builder::default();
    let (count, rest) = for_each_match(m, &query, most, |m, passed, spans| {
        out.push_part(m, query.string, passed)?;
        if let Some(template) = &template {
            return template.write(m, &mut out, query.string, &spans);
        }
        let found = query.new_match(m, spans);
        match m.call(with, &[found])? {
            text if text == Value::Nothing || text_of(m, text).is_some() => {
                out.push_string(m, text)
            }
            other => {
                Err(type_error(format!("expected str instance, {} found", type_name(m, other))))
            }
        }
    })?;
    out.push_part(m, query.string, rest)?;
    Ok([out.finish(m), Value::Int(count)])
}

/// What `finditer` gives.
struct Scanner {
    query: Query,
    scan: Cell<Scan>,
}

static SCANNER: TypeSpec = iterator::iterator_type("callable_iterator");

impl iterator::Stream for Scanner {
    fn next(&self, m: &mut Machine) -> Result<Option<Value>> {
        let mut scan = self.scan.get();
        let found = scan.next(m, &*engine_of(m, self.query.pattern)?)?;
        self.scan.set(scan);
        Ok(found.map(|spans| self.query.new_match(m, spans)))
    }

    fn trace(&self, tracer: &mut Tracer) {
        self.query.trace(tracer);
    }
}
