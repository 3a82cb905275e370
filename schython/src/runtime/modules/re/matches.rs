//! `re.Match`: where a pattern and each of its groups matched.

use std::ops::Range;

use super::engine::{Spans, whole_match};
use super::pattern::{Pattern, by_group_name, engine_of};
use super::replacement::Replacement;
use crate::prelude::*;
use crate::runtime::model::arguments::by_name;
use crate::runtime::model::object::{Native, native, new_native};
use crate::runtime::protocol::{items, text};
use crate::runtime::types::str::{Builder, as_str, substring};
use crate::runtime::types::tuple::new_tuple;

/// What was looked for, and where.
#[derive(Clone)]
pub(super) struct Query {
    pub pattern: Value,
    pub string: Value,
    pub bytes: Range<usize>,
}

impl Query {
    pub fn trace(&self, tracer: &mut Tracer) {
        tracer.mark_all(&[self.pattern, self.string]);
    }

    pub fn new_match(&self, m: &mut Machine, spans: Spans) -> Value {
        new_native(m, &MATCH, Match { query: self.clone(), spans })
    }

    /// Positions are kept in bytes, and counted in characters only if a program asks.
    fn index(&self, m: &Machine, byte: usize) -> i64 {
        as_str(m, self.string).map_or(0, |string| string.index_at(&m.heap, byte)) as i64
    }
}

#[derive(Clone)]
struct Match {
    query: Query,
    spans: Spans,
}

impl Native for Match {
    fn trace(&self, tracer: &mut Tracer) {
        self.query.trace(tracer);
    }

    fn owned_bytes(&self) -> usize {
        if self.spans.spilled() { size_of_val(&self.spans[..]) } else { 0 }
    }
}

pub(super) static MATCH: TypeSpec = TypeSpec {
    methods: &[METHODS],
    class_methods: &[Primitive::new("__class_getitem__", 2..=2, "Match[str]", |_, args| {
        Ok(args[0])
    })],
    getters: GETTERS,
    ..TypeSpec::named("re.Match")
};

static METHODS: &[Primitive] = &[
    Primitive::new("group", 1..=ANY, "m.group(n=0): the text of a group; 0 is all.", |m, args| {
        if args.len() <= 2 {
            return group(m, args);
        }
        let groups = args[1..].iter().map(|&which| group(m, &[args[0], which]));
        groups.collect::<Result<Vec<_>>>().map(|groups| new_tuple(m, &groups))
    }),
    Primitive::new("__getitem__", 2..=2, "a[n]", group),
    Primitive::new("groups", 1..=2, "m.groups(default=None): a tuple of the groups.", |m, args| {
        let [default] = by_name(m, "groups", &args[1..], ["default"])?;
        let Match { query, spans } = this(m, args)?.clone();
        let text = |span| group_text(m, query.string, span, default.unwrap_or_default());
        spans
            .iter()
            .skip(1)
            .map(text)
            .collect::<Result<Vec<_>>>()
            .map(|groups| new_tuple(m, &groups))
    })
    .with_named(),
    Primitive::new("groupdict", 1..=2, "m.groupdict(): a dict of the named groups.", |m, args| {
        let [default] = by_name(m, "groupdict", &args[1..], ["default"])?;
        let Match { query, spans } = this(m, args)?.clone();
        by_group_name(m, query.pattern, |m, group| {
            group_text(m, query.string, &spans[group], default.unwrap_or_default())
        })
    })
    .with_named(),
    Primitive::new("start", 1..=2, "m.start(n=0): where a group starts.", |m, args| {
        Ok(Value::Int(span(m, args)?[0]))
    }),
    Primitive::new("end", 1..=2, "m.end(n=0): where a group ends.", |m, args| {
        Ok(Value::Int(span(m, args)?[1]))
    }),
    Primitive::new("span", 1..=2, "m.span(n=0): where a group starts and ends.", |m, args| {
        span(m, args).map(|span| new_tuple(m, &span.map(Value::Int)))
    }),
    Primitive::new("expand", 2..=2, "m.expand(template): fills in \\1 and the like.", |m, args| {
        let Match { query, spans } = this(m, args)?.clone();
        let (pattern, mut out) = (native::<Pattern>(m, query.pattern)?.clone(), Builder::default());
        Replacement::new(m, &pattern, args[1])?.write(m, &mut out, query.string, &spans)?;
        Ok(out.finish(m))
    }),
    Primitive::new("__repr__", 1..=1, "repr(a)", |m, args| {
        let ([start, end], found) = (span(m, args)?, this(m, args)?);
        let found = substring(m, found.query.string, whole_match(&found.spans))?;
        let found = text::repr(m, found)?;
        Ok(new_str(m, &format!("<re.Match object; span=({start}, {end}), match={found:.50}>")))
    }),
];

static GETTERS: &[Primitive] = &[
    Primitive::new("re", 1..=1, "The pattern.", |m, args| Ok(this(m, args)?.query.pattern)),
    Primitive::new("string", 1..=1, "What was searched.", |m, args| {
        Ok(this(m, args)?.query.string)
    }),
    Primitive::new("pos", 1..=1, "Where the search started.", |m, args| {
        let query = &this(m, args)?.query;
        Ok(Value::Int(query.index(m, query.bytes.start)))
    }),
    Primitive::new("endpos", 1..=1, "Where the search had to end.", |m, args| {
        let query = &this(m, args)?.query;
        Ok(Value::Int(query.index(m, query.bytes.end)))
    }),
    Primitive::new("lastindex", 1..=1, "The number of the last group to match.", |m, args| {
        Ok(last_group(m, args)?.map_or(Value::Nothing, |group| Value::Int(group as i64)))
    }),
    Primitive::new("lastgroup", 1..=1, "The name of the last group to match.", |m, args| {
        let (last, engine) = (last_group(m, args)?, engine_of(m, this(m, args)?.query.pattern)?);
        let named = engine.groups.names.iter().find(|&(_, &group)| Some(group) == last);
        Ok(named.map_or(Value::Nothing, |(name, _)| new_str(m, name)))
    }),
];

fn this<'m>(m: &'m Machine, args: &[Value]) -> Result<&'m Match> {
    native::<Match>(m, args[0]).inspect(|found| m.heap.note_work(found.owned_bytes()))
}

/// The text of a group, or `default` if the group took no part in the match.
pub(super) fn group_text(
    m: &mut Machine,
    string: Value,
    span: &Option<Range<usize>>,
    default: Value,
) -> Result<Value> {
    span.clone().map_or(Ok(default), |bytes| substring(m, string, bytes))
}

/// The bytes of the group that a method's optional argument names or numbers.
fn chosen(m: &mut Machine, args: &[Value]) -> Result<Option<Range<usize>>> {
    let which = args.get(1).copied().unwrap_or(Value::Int(0));
    let number = match read_text(m, which) {
        Some(name) => engine_of(m, this(m, args)?.query.pattern)?.groups.names.get(name).copied(),
        None => {
            items::try_integer(m, which)?.and_then(|n| usize::try_from(items::clamped(m, n)).ok())
        }
    };
    let spans = &this(m, args)?.spans;
    number
        .and_then(|number| spans.get(number).cloned())
        .ok_or_else(|| Kind::INDEX.error("no such group"))
}

fn group(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let span = chosen(m, args)?;
    group_text(m, this(m, args)?.query.string, &span, Value::Nothing)
}

fn span(m: &mut Machine, args: &[Value]) -> Result<[i64; 2]> {
    let (bytes, query) = (chosen(m, args)?, &this(m, args)?.query);
    Ok(bytes.map_or([-1, -1], |bytes| [bytes.start, bytes.end].map(|byte| query.index(m, byte))))
}

/// Of the groups that ended last, the one whose `)` comes last.
fn last_group(m: &Machine, args: &[Value]) -> Result<Option<usize>> {
    let Match { query, spans } = this(m, args)?;
    let engine = engine_of(m, query.pattern)?;
    let matched =
        engine.groups.closed.iter().filter_map(|&group| Some((group, spans[group].as_ref()?.end)));
    Ok(matched.max_by_key(|&(_, end)| end).map(|(group, _)| group))
}
