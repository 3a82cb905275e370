//! Equivalence, booleans, symbols, and what can be asked of a procedure.

use std::cmp::Ordering;
use std::rc::Rc;

use evalapply_shared::{ANY, Result, Value};

use super::{integer, ordered, primitive};
use crate::fast_paths::Operator;
use crate::runtime::equality::{equal, eqv};
use crate::runtime::expect::{Expect, is_procedure};
use crate::runtime::object::Object;
use crate::runtime::printer::{self, Style};
use crate::runtime::signature;
use crate::{Machine, Primitive};

pub(super) const PRIMITIVES: &[Primitive] = &[
    primitive("(eq? a b): whether a and b are the very same object", |_, args| {
        Ok((args[0] == args[1]).into())
    })
    .inlined_as(Operator::Eq),
    primitive("(eqv? a b): as eq?, but equal numbers of like exactness count too", |m, args| {
        Ok(eqv(&m.heap, args[0], args[1]).into())
    })
    .inlined_as(Operator::Eqv),
    primitive("(equal? a b): whether a and b have the same shape and contents", |m, args| {
        equal(m, args[0], args[1]).map(Value::from)
    })
    .inlined_as(Operator::Equal),
    primitive("(not x): whether x is false", |m, args| Ok((!m.is_true(args[0])?).into()))
        .inlined_as(Operator::Not),
    primitive("(boolean? x): whether x is #t or #f", |_, args| {
        Ok(matches!(args[0], Value::True | Value::False).into())
    }),
    primitive("(boolean=? a b c ...): whether the booleans are all the same", |m, args| {
        ordered(m, args, boolean, Ordering::is_eq)
    }),
    primitive("(default-object? x): whether an #!optional parameter was left out", |m, args| {
        Ok((args[0] == m.language.absent).into())
    }),
    primitive("(symbol? x): whether x is a symbol", |_, args| {
        Ok(matches!(args[0], Value::Symbol(_)).into())
    })
    .inlined_as(Operator::IsSymbol),
    primitive("(symbol=? a b c ...): whether the symbols are all the same", |m, args| {
        ordered(m, args, |m, symbol| m.symbol(symbol), Ordering::is_eq)
    }),
    primitive("(symbol<? a b c ...): whether the symbols are in alphabetical order", |m, args| {
        ordered(m, args, spelling, Ordering::is_lt)
    }),
    primitive("(symbol->string symbol): the name of a symbol", |m, args| {
        spelling(m, args[0]).map(|text| m.heap.alloc(Object::string(&text)))
    }),
    primitive("(string->symbol string): the symbol with that name", |m, args| {
        let spelling = m.text(args[0])?;
        intern(m, &spelling)
    }),
    primitive("(symbol-append symbol ...): the symbol whose name joins theirs", |m, args| {
        let mut spelling = String::new();
        for &part in args {
            spelling += &printer::text(m, part, Style::Display)?;
            m.reserve(spelling.len())?;
        }
        intern(m, &spelling)
    }),
    primitive("(string->uninterned-symbol string): a symbol that equals no other", |m, args| {
        let spelling = m.text(args[0])?;
        m.reserve(spelling.len())?;
        Ok(Value::Symbol(m.symbols.uninterned(&spelling)))
    }),
    primitive("(gensym [prefix]): a new symbol that equals no other", |m, args| {
        let prefix = args.first().map(|&prefix| printer::text(m, prefix, Style::Display));
        m.language.generated_symbols += 1;
        let (prefix, number) = (prefix.transpose()?, m.language.generated_symbols);
        let spelling = format!("{}{number}", prefix.as_deref().unwrap_or("g"));
        Ok(Value::Symbol(m.symbols.uninterned(&spelling)))
    }),
    primitive("(procedure? x): whether x can be called", |m, args| {
        Ok(is_procedure(&m.heap, args[0]).into())
    }),
    primitive("(compound-procedure? x): whether x is a procedure of the program's", |m, args| {
        let is_users = |closure| !m.sources.is_library(m.heap.template(closure).span);
        Ok(matches!(args[0], Value::Closure(closure) if is_users(closure)).into())
    }),
    primitive("(procedure-arity f): (fewest . most) arguments; most may be #f", |m, args| {
        let (fewest, most) = match m.procedure(args[0])? {
            Value::Closure(closure) => signature::arity(m.heap.template(closure)).into_inner(),
            Value::Primitive(id) => (m.primitive(id).fewest, m.primitive(id).most),
            _ => (0, ANY),
        };
        Ok(m.heap.cons(integer(fewest), if most == ANY { Value::False } else { integer(most) }))
    }),
    primitive("(%procedure-name f)", |m, args| {
        let name = printer::procedure_name(m, m.procedure(args[0])?).map(str::to_owned);
        name.map_or(Ok(Value::False), |name| intern(m, &name))
    }),
    primitive("(%case-lambda clause ...)", |m, args| {
        Ok(m.heap.alloc(Object::Cases(args.to_vec())))
    }),
];

fn boolean(m: &mut Machine, value: Value) -> Result<bool> {
    match value {
        Value::True | Value::False => Ok(value == Value::True),
        _ => Err(m.wrong_type("a boolean", value)),
    }
}

fn spelling(m: &mut Machine, symbol: Value) -> Result<Rc<str>> {
    let text = m.symbols.spelling(m.symbol(symbol)?);
    m.work(text.len()).and(Ok(text))
}

fn intern(m: &mut Machine, spelling: &str) -> Result<Value> {
    m.reserve(spelling.len())?;
    Ok(Value::Symbol(m.symbols.intern(spelling)))
}
