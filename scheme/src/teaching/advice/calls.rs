//! A call with the wrong number of arguments, or of something that is not a procedure.

use std::ops::RangeInclusive;

use evalapply_shared::{ClosureId, Error, Kind, Signature, Value, wording};

use crate::Machine;
use crate::runtime::expect::is_procedure;
use crate::runtime::object::Object;
use crate::runtime::{printer, signature};

pub(crate) fn wrong_count(name: &str, arity: RangeInclusive<usize>, given: usize) -> Error {
    let expected = wording::arity(*arity.start(), *arity.end());
    Kind::TYPE.error(format!("{name} takes {expected}, but was given {given}"))
}

pub(crate) fn wrong_arguments(m: &Machine, closure: ClosureId, given: usize) -> Error {
    let template = m.heap.template(closure);
    let names = template.names[..template.parameters].iter();
    let names: Vec<String> = names.map(|&name| m.symbols[name].to_owned()).collect();
    let parameters = template.signature.show(&names);
    let (name, definition) = match template.name.map(|name| &m.symbols[name]) {
        Some(name) => (name, format!("({})", format!("{name} {parameters}").trim_end())),
        None => ("the procedure", format!("(lambda ({parameters}) ...)")),
    };
    wrong_count(name, signature::arity(template), given)
        .help(format!("it is defined as {definition}"))
}

pub(crate) fn not_a_procedure(m: &Machine, callee: Value, args: &[Value]) -> Error {
    let shown = printer::brief(m, callee);
    let call = m.sources.text(m.current_span());
    let inside = call.get(1..).unwrap_or_default().trim_start();
    let help = match (m.heap.object(callee), args) {
        (Some(Object::Parameter { .. }), _) => {
            return wrong_count("a parameter", 0..=0, args.len())
                .help("give it another value with parameterize");
        }
        (Some(Object::Macro(_)), _) => "define a macro before the code that uses it".to_owned(),
        (Some(Object::Promise(_)), _) => "get the value of a promise with (force p)".to_owned(),
        _ if callee == Value::False && !inside.starts_with('#') => {
            "a procedure was expected here; get and assoc give #f when they find nothing".to_owned()
        }
        _ if let Some(name) = hidden_built_in(m, inside) => {
            format!("your variable {name} hides the built-in procedure; give it another name")
        }
        (_, &[operator, right, ..]) if is_procedure(&m.heap, operator) => {
            let name = printer::procedure_name(m, operator).unwrap_or("f");
            format!("the procedure comes first: ({name} {shown} {})", printer::brief(m, right))
        }
        (_, []) if inside.starts_with('(') => {
            "there is one pair of parentheses too many: ((f x)) calls the result of (f x)"
                .to_owned()
        }
        (_, []) => "parentheses mean a call: write f(x) as (f x), and (x) as plain x".to_owned(),
        _ if inside.starts_with('(') => {
            "to do several things in turn, write (begin (f x) (g y))".to_owned()
        }
        _ if inside.starts_with(&shown) => {
            "to make a list, quote it, as in '(1 2 3), or write (list 1 2 3)".to_owned()
        }
        _ => "what comes first within parentheses is called as a procedure".to_owned(),
    };
    Kind::TYPE.error(format!("{shown} is not a procedure")).help(help)
}

/// The first word of `form`, if it is the name of a built-in.
fn hidden_built_in<'a>(m: &Machine, form: &'a str) -> Option<&'a str> {
    let name = form.split([' ', '\n', ')']).next()?;
    is_procedure(&m.heap, m.global(m.builtins, m.symbols.find(name)?)?).then_some(name)
}
