//! Code objects: text that `compile` has read, and the facts about a function's code.

use std::rc::Rc;

use evalapply_shared::{ClosureId, Origin, Source, Span};

use super::str::symbol_str;
use super::tuple::new_tuple;
use super::variables::is_hidden;
use crate::prelude::*;
use crate::runtime::model::object::{Native, as_native, native, new_native};
use crate::runtime::model::parameters::Parameters;
use crate::runtime::modules::import::absolute;
use crate::runtime::parsed::Parsed;
use crate::runtime::protocol::hash;

#[derive(Default)]
struct Code {
    /// `None` at the top level.
    name: Option<Symbol>,
    span: Span,
    variables: Vec<Symbol>,
    signature: Parameters,
    /// Only what `compile` gave can be run.
    parsed: Option<Rc<Parsed>>,
}

impl Native for Code {
    fn owned_bytes(&self) -> usize {
        self.parsed.as_ref().map_or(0, |parsed| parsed.owned_bytes())
    }
}

pub(crate) fn of_text(m: &mut Machine, parsed: Parsed) -> Value {
    let code = Code { span: parsed.span, parsed: Some(parsed.into()), ..Code::default() };
    new_native(m, &CODE, code)
}

pub(crate) fn of_function(m: &mut Machine, closure: ClosureId) -> Value {
    let template = m.heap.template(closure);
    let variables = template.names.iter().copied().filter(|&name| !is_hidden(m, name)).collect();
    let signature = template.signature.clone();
    let code =
        Code { name: template.name, span: template.span, variables, signature, parsed: None };
    new_native(m, &CODE, code)
}

/// The little that a trace knows of a call's code.
pub(crate) fn of_place(m: &mut Machine, name: Option<Symbol>, span: Span) -> Value {
    new_native(m, &CODE, Code { name, span, ..Code::default() })
}

/// `None` if `value` is not a code object.
pub(crate) fn parsed(m: &Machine, value: Value) -> Option<Result<Rc<Parsed>>> {
    let parsed = as_native::<Code>(m, value)?.parsed.clone();
    Some(parsed.ok_or_else(|| not_supported("running the code object of a function")))
}

static CODE: TypeSpec = TypeSpec {
    methods: &[&[Primitive::new("__repr__", 1..=1, "repr(a)", repr)]],
    getters: &[
        Primitive::new("co_name", 1..=1, "The name of its function.", |m, args| {
            Ok(new_str(m, &name(m, native(m, args[0])?)))
        }),
        Primitive::new("co_filename", 1..=1, "The name of its file.", |m, args| {
            let name = file_name(m, native::<Code>(m, args[0])?.span);
            Ok(new_str(m, &name))
        }),
        Primitive::new("co_firstlineno", 1..=1, "The line on which it starts.", |m, args| {
            count(m, args, |m, code| line_of(m, code.span))
        }),
        Primitive::new("co_argcount", 1..=1, "How many positional parameters.", |m, args| {
            count(m, args, |_, code| code.signature.positional)
        }),
        Primitive::new("co_posonlyargcount", 1..=1, "How many come before `/`.", |m, args| {
            count(m, args, |_, code| code.signature.positional_only)
        }),
        Primitive::new("co_kwonlyargcount", 1..=1, "How many come after `*`.", |m, args| {
            count(m, args, |_, code| code.signature.keyword_only)
        }),
        Primitive::new(
            "co_flags",
            1..=1,
            "Has 4 for `*rest` and 8 for `**keywords`.",
            |m, args| {
                count(m, args, |_, Code { signature, .. }| {
                    3 + 4 * usize::from(signature.has_rest)
                        + 8 * usize::from(signature.has_keywords)
                })
            },
        ),
        Primitive::new("co_nlocals", 1..=1, "How many variables.", |m, args| {
            count(m, args, |_, code| code.variables.len())
        }),
        Primitive::new("co_varnames", 1..=1, "Its variables, parameters first.", |m, args| {
            Ok(name_tuple(m, native::<Code>(m, args[0])?.variables.clone()))
        }),
        Primitive::new("co_freevars", 1..=1, "The outer variables that it uses.", |m, args| {
            Ok(name_tuple(m, native::<Code>(m, args[0])?.signature.free.clone()))
        }),
    ],
    ..TypeSpec::named("code")
};

pub(crate) fn line_of(m: &Machine, span: Span) -> usize {
    m.sources[span.source].line_and_column(span.start).0
}

/// The name of a span's source, which for a file is its whole path.
pub(crate) fn file_name(m: &mut Machine, span: Span) -> String {
    let Source { name, origin, .. } = &m.sources[span.source];
    if *origin == Origin::File { absolute(m, &name.clone()) } else { name.clone() }
}

fn name_tuple(m: &mut Machine, names: Vec<Symbol>) -> Value {
    let names: Vec<Value> = names.into_iter().map(|name| symbol_str(m, name)).collect();
    new_tuple(m, &names)
}

fn count(m: &Machine, args: &[Value], fact: fn(&Machine, &Code) -> usize) -> Result<Value> {
    Ok(Value::Int(fact(m, native(m, args[0])?) as i64))
}

fn name(m: &Machine, code: &Code) -> Rc<str> {
    code.name.map_or("<module>".into(), |name| m.symbols.spelling(name))
}

fn repr(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let (address, code) = (hash::identity(m, args[0]), native::<Code>(m, args[0])?);
    let name = name(m, code);
    let (file, line) = (&m.sources[code.span.source].name, line_of(m, code.span));
    let text = format!("<code object {name} at {address:#x}, file \"{file}\", line {line}>");
    Ok(new_str(m, &text))
}
