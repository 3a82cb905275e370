//! The operations that Schython's syntax stands for.

use evalapply_shared::{Role, Symbols};

use crate::prelude::*;
use crate::runtime::intrinsics::{self, Intrinsic};
use crate::runtime::model::attribute;
use crate::runtime::protocol::{arithmetic, comparison, items, iteration};
use crate::runtime::types::list::{self, new_list};
use crate::runtime::types::slice::new_slice;
use crate::runtime::types::tuple::{self, new_tuple};
use crate::syntax::ast::{BinaryOperator, Comparison, UnaryOperator};

/// Operands come in the order in which Python evaluates them, so a stored value comes first.
#[derive(Clone, Copy)]
#[repr(u8)]
pub enum Operator {
    Unary(UnaryOperator),
    Binary(BinaryOperator),
    /// `a += b`, without the assignment.
    InPlace(BinaryOperator),
    Compare(Comparison),
    /// These two follow a call of the left operand's method, and ask the right operand if that
    /// gave `NotImplemented`. They take a pair of the operands, and what the method gave.
    Reflected(BinaryOperator),
    Mirrored(Comparison),
    GetAttribute(Symbol),
    SetAttribute(Symbol),
    DeleteAttribute(Symbol),
    /// The selector of `a.name(...)`.
    Method(Symbol),
    GetItem,
    SetItem,
    DeleteItem,
    Tuple,
    List,
    Slice,
    /// Adds an item to a list that a comprehension or a display is building.
    Append,
    /// Gives a tuple of exactly this many items.
    Unpack(u32),
    /// One item of what `Unpack` gave.
    Nth(u32),
    /// Gives the iterator that a `for` loop will advance.
    Iterate,
    /// The fast path of a built-in function. No syntax stands for it.
    BuiltIn(BuiltIn),
    /// The same, for a function of `math`.
    Real(fn(f64) -> f64),
    Intrinsic(&'static Intrinsic),
}

#[derive(Clone, Copy, Debug)]
pub enum BuiltIn {
    Abs,
    /// With `Any`: the verdict so far, if one more item leaves it as it is.
    All,
    Any,
    Chr,
    Enumerate,
    Float,
    Int,
    IsInstance,
    Len,
    Max,
    Min,
    Next,
    Ord,
    Range,
    Round,
    SetDefault,
    Str,
    Super,
    Type,
    Zip,
}

impl Operator {
    pub(crate) fn carry_out(self, m: &mut Machine, args: &[Value]) -> Result<Next> {
        let done = |()| Value::Nothing;
        let value = match self {
            Operator::Unary(operator) => arithmetic::unary(m, operator, args[0])?,
            Operator::Binary(operator) => arithmetic::binary(m, operator, args[0], args[1])?,
            Operator::InPlace(operator) => arithmetic::in_place(m, operator, args[0], args[1])?,
            Operator::Compare(how) => comparison::compare(m, how, args[0], args[1])?,
            Operator::Reflected(operator) => {
                let (a, b) = operands(m, args[0]);
                arithmetic::reflected(m, operator, a, b)?
            }
            Operator::Mirrored(how) => {
                let (a, b) = operands(m, args[0]);
                comparison::mirrored(m, how, a, b)?
            }
            Operator::GetAttribute(name) | Operator::Method(name) => {
                attribute::get(m, args[0], name)?
            }
            Operator::SetAttribute(name) => attribute::set(m, args[1], name, args[0]).map(done)?,
            Operator::DeleteAttribute(name) => attribute::delete(m, args[0], name).map(done)?,
            Operator::GetItem => items::get(m, args[0], args[1])?,
            Operator::SetItem => items::set(m, args[1], args[2], args[0]).map(done)?,
            Operator::DeleteItem => items::delete(m, args[0], args[1]).map(done)?,
            Operator::Tuple => new_tuple(m, args),
            Operator::List => new_list(m, args.to_vec()),
            Operator::Slice => new_slice(m, args[0], args[1], args[2]),
            Operator::Append => list::push(m, args[0], args[1]).map(done)?,
            Operator::Unpack(count) => intrinsics::unpacking::exactly(m, args[0], count as usize)?,
            Operator::Nth(index) => tuple::items(m, args[0])?[index as usize],
            Operator::Iterate => iteration::iter(m, args[0])?,
            Operator::BuiltIn(_) | Operator::Real(_) => {
                unreachable!("the function itself takes the ordinary way")
            }
            Operator::Intrinsic(intrinsic) => return intrinsic.run(m, args),
        };
        Ok(value.into())
    }
}

fn operands(m: &Machine, pair: Value) -> (Value, Value) {
    let Value::Pair(pair) = pair else { unreachable!("the operands were saved in a pair") };
    (m.heap[pair].car, m.heap[pair].cdr)
}

impl evalapply_shared::Operator for Operator {
    fn name(self, symbols: &Symbols) -> String {
        match self {
            Operator::Unary(operator) => arithmetic::unary_sign(operator).to_owned(),
            Operator::Binary(operator) | Operator::Reflected(operator) => {
                arithmetic::sign(operator).to_owned()
            }
            Operator::InPlace(operator) => format!("{}=", arithmetic::sign(operator)),
            Operator::Compare(how) | Operator::Mirrored(how) => {
                comparison::sign(how).replace(' ', "-")
            }
            Operator::GetAttribute(name) => format!("get .{}", &symbols[name]),
            Operator::SetAttribute(name) => format!("set .{}", &symbols[name]),
            Operator::DeleteAttribute(name) => format!("delete .{}", &symbols[name]),
            Operator::Method(name) => format!(".{}", &symbols[name]),
            Operator::GetItem => "get-item".to_owned(),
            Operator::SetItem => "set-item".to_owned(),
            Operator::DeleteItem => "delete-item".to_owned(),
            Operator::Tuple => "tuple".to_owned(),
            Operator::List => "list".to_owned(),
            Operator::Slice => "slice".to_owned(),
            Operator::Append => "append".to_owned(),
            Operator::Unpack(count) => format!("unpack {count}"),
            Operator::Nth(index) => format!("nth {index}"),
            Operator::Iterate => "iterate".to_owned(),
            Operator::BuiltIn(function) => format!("{function:?}"),
            Operator::Real(_) => "real-function".to_owned(),
            Operator::Intrinsic(intrinsic) => intrinsic.name.to_owned(),
        }
    }

    fn role(self) -> Role {
        use Operator::*;
        match self {
            Unary(_) | Binary(_) | InPlace(_) | Compare(_) => Role::Applied,
            GetAttribute(_) | Method(_) | GetItem | Tuple | List => Role::Expression,
            SetAttribute(_) | SetItem => Role::Store,
            DeleteAttribute(_) | DeleteItem => Role::Effect,
            Slice | Append | Unpack(_) | Nth(_) | Iterate | BuiltIn(_) => Role::Plumbing,
            Reflected(_) | Mirrored(_) | Real(_) => Role::Plumbing,
            Intrinsic(intrinsic) => match intrinsic.name {
                "dict" | "to-set" | "to-tuple" | "concatenate" | "join" => Role::Expression,
                "spread-call" => Role::Expression,
                "print" | "delete-global" | "import-all" => Role::Effect,
                _ => Role::Plumbing,
            },
        }
    }
}
