//! `operator`: the operators, as functions. The rarer ones are in `library/operator.py`.

use super::Module;
use crate::Schython;
use crate::prelude::*;
use crate::runtime::model::object::{Native, native, new_native};
use crate::runtime::operator::Operator;
use crate::runtime::protocol::{arithmetic, comparison, items, text};
use crate::runtime::types::sequence;
use crate::runtime::types::tuple::{self, Tuple, new_tuple};
use crate::syntax::ast::{BinaryOperator, Comparison, UnaryOperator};
use evalapply_shared::FastPaths;

pub(super) static MODULE: Module = Module {
    functions: &[BINARY, COMPARISONS, UNARY, OTHERS],
    types: &[&ITEM_GETTER],
    source: include_str!("../../../library/operator.py"),
    ..Module::named("operator")
};

/// Each operator gives two functions: `add` for `+`, say, and `iadd` for `+=`.
macro_rules! binary_functions {
    ($($name:literal $in_place:literal $sign:literal $operator:ident),* $(,)?) => {&[$(
        Primitive::new($name, 2..=2, concat!("a ", $sign, " b"), |m, args| {
            binary(m, BinaryOperator::$operator, args[0], args[1])
        }),
        Primitive::new($in_place, 2..=2, concat!("a ", $sign, "= b"), |m, args| {
            arithmetic::in_place(m, BinaryOperator::$operator, args[0], args[1])
        }),
    )*]};
}

static BINARY: &[Primitive] = binary_functions! {
    "add" "iadd" "+" Add,
    "sub" "isub" "-" Subtract,
    "mul" "imul" "*" Multiply,
    "matmul" "imatmul" "@" MatrixMultiply,
    "truediv" "itruediv" "/" Divide,
    "floordiv" "ifloordiv" "//" FloorDivide,
    "mod" "imod" "%" Modulo,
    "pow" "ipow" "**" Power,
    "lshift" "ilshift" "<<" ShiftLeft,
    "rshift" "irshift" ">>" ShiftRight,
    "and_" "iand" "&" BitAnd,
    "or_" "ior" "|" BitOr,
    "xor" "ixor" "^" BitXor,
};

static COMPARISONS: &[Primitive] = &[
    Primitive::new("lt", 2..=2, "a < b", |m, args| compare(m, Comparison::Less, args)),
    Primitive::new("le", 2..=2, "a <= b", |m, args| compare(m, Comparison::LessOrEqual, args)),
    Primitive::new("gt", 2..=2, "a > b", |m, args| compare(m, Comparison::Greater, args)),
    Primitive::new("ge", 2..=2, "a >= b", |m, args| compare(m, Comparison::GreaterOrEqual, args)),
    Primitive::new("eq", 2..=2, "a == b", |m, args| compare(m, Comparison::Equal, args)),
    Primitive::new("ne", 2..=2, "a != b", |m, args| compare(m, Comparison::NotEqual, args)),
    Primitive::new("is_", 2..=2, "a is b", |m, args| compare(m, Comparison::Is, args)),
    Primitive::new("is_not", 2..=2, "a is not b", |m, args| compare(m, Comparison::IsNot, args)),
];

static UNARY: &[Primitive] = &[
    Primitive::new("neg", 1..=1, "-a", |m, args| {
        arithmetic::unary(m, UnaryOperator::Negate, args[0])
    }),
    Primitive::new("pos", 1..=1, "+a", |m, args| {
        arithmetic::unary(m, UnaryOperator::Plus, args[0])
    }),
    Primitive::new("invert", 1..=1, "~a", |m, args| {
        arithmetic::unary(m, UnaryOperator::Invert, args[0])
    }),
    Primitive::new("not_", 1..=1, "not a", |m, args| {
        arithmetic::unary(m, UnaryOperator::Not, args[0])
    }),
];

static OTHERS: &[Primitive] = &[
    Primitive::new("truth", 1..=1, "bool(a)", |m, args| m.is_true(args[0]).map(Value::from)),
    Primitive::new("index", 1..=1, "The integer that a stands for.", |m, args| {
        items::integer(m, args[0])
    }),
    Primitive::new("contains", 2..=2, "b in a", |m, args| {
        items::contains(m, args[0], args[1]).map(Value::from)
    }),
    Primitive::new("getitem", 2..=2, "a[b]", |m, args| get_item(m, args[0], args[1])),
    Primitive::new("setitem", 3..=3, "a[b] = c", |m, args| {
        items::set(m, args[0], args[1], args[2]).and(Ok(Value::Nothing))
    }),
    Primitive::new("delitem", 2..=2, "del a[b]", |m, args| {
        items::delete(m, args[0], args[1]).and(Ok(Value::Nothing))
    }),
];

/// Holds the tuple of its keys.
struct ItemGetter(Value);

impl Native for ItemGetter {
    fn trace(&self, tracer: &mut Tracer) {
        tracer.mark(self.0);
    }
}

static ITEM_GETTER: TypeSpec = TypeSpec {
    constructor: Some(&Primitive::new(
        "itemgetter",
        1..=ANY,
        "itemgetter(i): a function that gives x[i], or with several keys a tuple of items.",
        |m, args| {
            let keys = new_tuple(m, args);
            Ok(new_native(m, &ITEM_GETTER, ItemGetter(keys)))
        },
    )),
    methods: &[&[
        Primitive::new("__call__", 2..=2, "a(x)", |m, args| {
            let keys = match tuple::items(m, native::<ItemGetter>(m, args[0])?.0)? {
                &[key] => return get_item(m, args[1], key),
                keys => keys.to_vec(),
            };
            let items = keys.into_iter().map(|key| get_item(m, args[1], key));
            let items = items.collect::<Result<Vec<_>>>()?;
            Ok(new_tuple(m, &items))
        }),
        Primitive::new("__repr__", 1..=1, "repr(a)", |m, args| {
            let keys = native::<ItemGetter>(m, args[0])?.0;
            text::of_container(m, args[0], "operator.itemgetter(...)", |m| {
                sequence::show::<Tuple>(m, keys, "operator.itemgetter(", ")")
            })
        }),
    ]],
    ..TypeSpec::named("operator.itemgetter")
};

pub(super) fn binary(
    m: &mut Machine,
    operator: BinaryOperator,
    a: Value,
    b: Value,
) -> Result<Value> {
    quick(m, Operator::Binary(operator), a, b)
        .map_or_else(|| arithmetic::binary(m, operator, a, b), Ok)
}

fn compare(m: &mut Machine, how: Comparison, args: &[Value]) -> Result<Value> {
    let (a, b) = (args[0], args[1]);
    quick(m, Operator::Compare(how), a, b).map_or_else(|| comparison::compare(m, how, a, b), Ok)
}

fn get_item(m: &mut Machine, container: Value, key: Value) -> Result<Value> {
    quick(m, Operator::GetItem, container, key).map_or_else(|| items::get(m, container, key), Ok)
}

/// The fast path's answer, pinned as a call's would be.
fn quick(m: &mut Machine, operator: Operator, a: Value, b: Value) -> Option<Value> {
    Schython::answer(m, operator, &[a, b]).map(|result| m.heap.keep(result))
}
