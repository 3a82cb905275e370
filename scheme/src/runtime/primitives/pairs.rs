//! Pairs, and the paths through them from `caar` to `cddddr`.

use evalapply_shared::{Result, Value};

use super::primitive;
use crate::fast_paths::Operator;
use crate::runtime::expect::Expect;
use crate::runtime::printer;
use crate::{Machine, Primitive};

pub(super) const PRIMITIVES: &[Primitive] = &[
    primitive("(cons a b): a new pair", |m, args| Ok(m.heap.cons(args[0], args[1])))
        .inlined_as(Operator::Cons),
    primitive("(car pair): the first part", |m, args| Ok(m.heap[m.pair(args[0])?].car))
        .inlined_as(Operator::Car),
    primitive("(cdr pair): the second part", |m, args| Ok(m.heap[m.pair(args[0])?].cdr))
        .inlined_as(Operator::Cdr),
    primitive("(set-car! pair x): changes the first part", |m, args| {
        let pair = m.pair(args[0])?;
        m.heap[pair].car = args[1];
        Ok(Value::Nothing)
    })
    .inlined_as(Operator::SetCar),
    primitive("(set-cdr! pair x): changes the second part", |m, args| {
        let pair = m.pair(args[0])?;
        m.heap[pair].cdr = args[1];
        Ok(Value::Nothing)
    })
    .inlined_as(Operator::SetCdr),
    primitive("(pair? x): whether x is a pair", |_, args| {
        Ok(matches!(args[0], Value::Pair(_)).into())
    })
    .inlined_as(Operator::IsPair),
    primitive("(null? x): whether x is the empty list", |_, args| {
        Ok((args[0] == Value::Nil).into())
    })
    .inlined_as(Operator::IsNull),
];

/// Each path is given as its first letter and the rest, as `(cadr x)` is `(car (cdr x))`.
macro_rules! paths {
    ($($first:ident $rest:ident),*) => {&[$(
        primitive(
            concat!(
                "(c", stringify!($first), stringify!($rest), "r pair): the c",
                stringify!($first), "r of the c", stringify!($rest), "r"
            ),
            |m, args| follow(m, args[0], concat!(stringify!($first), stringify!($rest))),
        )
        .inlined_as(Operator::path(concat!(stringify!($first), stringify!($rest))))
    ),*]};
}

pub(super) const PATHS: &[Primitive] = paths!(
    a a, a d, d a, d d, a aa, a ad, a da, a dd, d aa, d ad, d da, d dd,
    a aaa, a aad, a ada, a add, a daa, a dad, a dda, a ddd,
    d aaa, d aad, d ada, d add, d daa, d dad, d dda, d ddd
);

fn follow(m: &Machine, whole: Value, letters: &str) -> Result<Value> {
    letters.chars().rev().try_fold(whole, |part, letter| match m.pair(part) {
        Ok(pair) => Ok(if letter == 'a' { m.heap[pair].car } else { m.heap[pair].cdr }),
        Err(error) if part == whole => Err(error),
        Err(_) => {
            Err(m.wrong_type(&format!("a pair that has a c{letters}r"), whole).help(format!(
                "on the way, this takes the c{letter}r of {}, which is not a pair",
                printer::brief(m, part)
            )))
        }
    })
}
