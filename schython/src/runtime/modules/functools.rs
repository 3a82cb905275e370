//! `functools`: `reduce`, `cmp_to_key` and the cache. The rest is in `library/functools.py`.

use super::Module;
use crate::prelude::*;
use crate::runtime::intrinsics::Intrinsic;
use crate::runtime::model::arguments::split_keywords;
use crate::runtime::model::attribute::new_method;
use crate::runtime::model::object::{Native, as_native, native, native_mut, new_native};
use crate::runtime::operator::Operator;
use crate::runtime::protocol::comparison::{self, comparison_methods};
use crate::runtime::protocol::{items, iteration};
use crate::runtime::types::dict::{self, Dict, End};
use crate::runtime::types::str::symbol_str;
use crate::runtime::types::tuple::new_tuple;
use crate::syntax::ast::Comparison;

pub(super) static MODULE: Module = Module {
    functions: &[&[Primitive::new(
        "reduce",
        2..=3,
        "reduce(f, items, initial): combines the items from the left, two at a time.",
        reduce,
    )]],
    types: &[&KEY_WRAPPER, &CACHE],
    source: include_str!("../../../library/functools.py"),
    ..Module::named("functools")
};

fn reduce(m: &mut Machine, args: &[Value]) -> Result<Value> {
    if !iteration::is_iterable(m, args[1]) {
        return Err(type_error("reduce() arg 2 must support iteration"));
    }
    let initial = args.get(2).copied().unwrap_or(Value::Unbound);
    let result = iteration::fold(m, args[1], initial, |m, so_far, item| {
        so_far.bound().map_or(Ok(item), |so_far| m.call(args[0], &[so_far, item]))
    })?;
    result.bound().ok_or_else(|| type_error("reduce() of empty iterable with no initial value"))
}

/// An item that is ordered by the sign of what a function says of it and another.
#[derive(Clone, Copy)]
struct KeyWrapper {
    function: Value,
    item: Value,
}

impl Native for KeyWrapper {
    fn trace(&self, tracer: &mut Tracer) {
        tracer.mark_all(&[self.function, self.item]);
    }
}

static KEY_WRAPPER: TypeSpec = TypeSpec {
    constructor: Some(&Primitive::new(
        "_Key",
        2..=2,
        "An item, ordered by a function.",
        |m, args| Ok(new_native(m, &KEY_WRAPPER, KeyWrapper { function: args[0], item: args[1] })),
    )),
    methods: &[comparison_methods!(compare_keys)],
    getters: &[Primitive::new("obj", 1..=1, "The item itself.", |m, args| {
        Ok(native::<KeyWrapper>(m, args[0])?.item)
    })],
    is_hashable: false,
    ..TypeSpec::named("functools._Key")
};

fn compare_keys(m: &mut Machine, args: &[Value], how: Comparison) -> Result<Value> {
    let KeyWrapper { function, item } = *native(m, args[0])?;
    let other = as_native::<KeyWrapper>(m, args[1]);
    let other = other.ok_or_else(|| type_error("other argument must be K instance"))?.item;
    match m.call(function, &[item, other])? {
        Value::Int(sign) => Ok(comparison::holds(how, sign.partial_cmp(&0)).into()),
        sign => comparison::compare(m, how, sign, Value::Int(0)),
    }
}

/// A function, and a dict of its results in the order in which they were last used.
#[derive(Clone, Copy)]
struct Cache {
    function: Value,
    results: ObjectId,
    limit: Option<i64>,
    /// Whether `f(1)` and `f(1.0)` are different calls.
    minds_types: bool,
    hits: i64,
    misses: i64,
}

impl Native for Cache {
    fn trace(&self, tracer: &mut Tracer) {
        tracer.mark_all(&[self.function, Value::Object(self.results)]);
    }
}

static CACHE: TypeSpec = TypeSpec {
    constructor: Some(&Primitive::new("_Cache", 3..=3, "_Cache(f, maxsize, typed)", |m, args| {
        let limit = match args[1] {
            Value::Nothing => None,
            limit => Some(items::index(m, limit)?.max(0)),
        };
        let (minds_types, results) = (m.is_true(args[2])?, dict::new_dict(m));
        let cache = Cache { function: args[0], results, limit, minds_types, hits: 0, misses: 0 };
        Ok(new_native(m, &CACHE, cache))
    })),
    methods: &[&[
        Primitive::control("__call__", 1..=ANY, "a(...)", call_through_cache).with_named(),
        Primitive::new("__get__", 2..=3, "Makes a method of it.", |m, args| match args[1] {
            Value::Nothing => Ok(args[0]),
            receiver => Ok(new_method(m, args[0], receiver)),
        }),
        Primitive::new("cache_clear", 1..=1, "Forgets every result.", |m, args| {
            let cache = native_mut::<Cache>(m, args[0])?;
            (cache.hits, cache.misses) = (0, 0);
            let results = cache.results;
            *dict::table_mut(&mut m.heap, results) = Dict::default();
            Ok(Value::Nothing)
        }),
        Primitive::new("_counts", 1..=1, "Its hits, misses, limit and size.", |m, args| {
            let Cache { hits, misses, limit, results, .. } = *native(m, args[0])?;
            let limit = limit.map_or(Value::Nothing, Value::Int);
            let size = dict::table(&m.heap, results).len() as i64;
            Ok(new_tuple(m, &[Value::Int(hits), Value::Int(misses), limit, Value::Int(size)]))
        }),
    ]],
    allows_subclasses: true,
    ..TypeSpec::named("functools._Cache")
};

/// A miss hands the call to the machine, so that deep recursion uses none of Rust's stack.
fn call_through_cache(m: &mut Machine, args: &[Value]) -> Result<Next> {
    let (this, arguments) = (plain(m, args[0]), &args[1..]);
    let cache = *native::<Cache>(m, this)?;
    let key = key_for(m, this, arguments, cache.minds_types);
    let known = match cache.limit {
        None => dict::get(m, cache.results, key)?,
        Some(0) => None,
        Some(_) => dict::move_to(m, cache.results, key, End::Last)?,
    };
    let counts = native_mut::<Cache>(m, this)?;
    if let Some(result) = known {
        counts.hits += 1;
        return Ok(result.into());
    }
    counts.misses += 1;
    if cache.limit != Some(0) {
        let place = m.heap.cons(this, key);
        m.then(Operator::Intrinsic(&REMEMBER), place);
    }
    Ok(m.tail_call(cache.function, arguments.iter().copied()))
}

/// `(pair of cache and key, result)`
static REMEMBER: Intrinsic = Intrinsic::new("remember", |m, args| {
    let Value::Pair(place) = args[0] else { unreachable!("the call saved a pair") };
    let Cache { results, limit, .. } = *native(m, m.heap[place].car)?;
    dict::set(m, results, m.heap[place].cdr, args[1])?;
    let results = dict::table_mut(&mut m.heap, results);
    if limit.is_some_and(|limit| results.len() as i64 > limit) {
        results.pop(End::First);
    }
    Ok(args[1])
});

/// One hashable value for all the arguments. `divider` is something that no argument can be.
fn key_for(m: &mut Machine, divider: Value, args: &[Value], minds_types: bool) -> Value {
    match *args {
        [only]
            if matches!(only, Value::Int(_))
                || matches!(m.heap.object(only), Some(Object::Str(_))) =>
        {
            return only;
        }
        [.., Value::Named(_)] => {}
        _ if minds_types => {}
        _ => return new_tuple(m, args),
    }
    let (positional, keywords) = split_keywords(m, args);
    let mut parts = [positional, &[divider]].concat();
    for (name, value) in keywords {
        parts.extend([symbol_str(m, name), value]);
    }
    if minds_types {
        let classes: Vec<_> = parts.iter().map(|&part| Value::Object(class_of(m, part))).collect();
        parts.extend(classes);
    }
    new_tuple(m, &parts)
}
