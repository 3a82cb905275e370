//! Parameter lists with optional and rest parameters, and how arguments are fitted to them.

use std::ops::RangeInclusive;

use evalapply_shared::wording;
use evalapply_shared::{ANY, Arguments, ClosureId, Kind, Result, Template, Value};

use crate::runtime::list;
use crate::runtime::object::Object;
use crate::teaching::advice;
use crate::{Heap, Machine, Scheme};

/// The required parameters come first, then the optional ones, then the one for the rest.
#[derive(Clone, Copy, Default)]
pub struct Signature {
    pub(crate) optional: usize,
    pub(crate) has_rest: bool,
}

impl evalapply_shared::Signature for Signature {
    fn is_plain(&self) -> bool {
        self.optional == 0 && !self.has_rest
    }

    fn show(&self, parameters: &[String]) -> String {
        let mut words: Vec<&str> = parameters.iter().map(String::as_str).collect();
        let named = words.len() - usize::from(self.has_rest);
        if self.has_rest {
            words.insert(named, ".");
        }
        if self.optional > 0 {
            words.insert(named - self.optional, "#!optional");
        }
        words.join(" ")
    }
}

/// How many arguments a procedure takes.
pub(crate) fn arity(template: &Template<Scheme>) -> RangeInclusive<usize> {
    let Signature { optional, has_rest } = template.signature;
    let named = template.parameters - usize::from(has_rest);
    named - optional..=if has_rest { ANY } else { named }
}

/// Gives one value for each parameter of `closure`.
pub(crate) fn bind(m: &mut Machine, closure: ClosureId, args: &[Value]) -> Result<Arguments> {
    let template = m.heap.template(closure);
    if !arity(template).contains(&args.len()) {
        return Err(advice::wrong_arguments(m, closure, args.len()));
    }
    let has_rest = template.signature.has_rest;
    let named = template.parameters - usize::from(has_rest);
    let (first, rest) = args.split_at(named.min(args.len()));
    let mut values = Arguments::from_slice(first);
    values.resize(named, m.language.absent);
    if has_rest {
        values.push(list::build(m, rest)?);
    }
    Ok(values)
}

/// The first clause of a `case-lambda` that takes `count` arguments.
pub(crate) fn choose(heap: &Heap, clauses: &[Value], count: usize) -> Result<Value> {
    let fits = |clause: &Value| match *clause {
        Value::Closure(closure) => arity(heap.template(closure)).contains(&count),
        _ => false,
    };
    clauses.iter().copied().find(fits).ok_or_else(|| {
        let arguments = wording::count(count, "argument");
        Kind::TYPE.error(format!("no clause of this case-lambda takes {arguments}"))
    })
}

/// Under lazy order the user's procedures take thunks, except for a rest parameter. That holds an
/// ordinary list, which may be given to any built-in.
pub(crate) fn takes_thunk(m: &Machine, procedure: Value, position: usize) -> bool {
    let clause_does = |clause: &Value| {
        let &Value::Closure(closure) = clause else { return false };
        let template = m.heap.template(closure);
        let is_in_rest = template.signature.has_rest && position + 1 >= template.parameters;
        !is_in_rest && !m.sources.is_library(template.span)
    };
    match m.heap.object(procedure) {
        Some(Object::Cases(clauses)) => clauses.iter().all(clause_does),
        _ => clause_does(&procedure),
    }
}
