//! The fast path of the most used primitives.
//!
//! Each rule here answers the common case, and gives `None` for any other. The machine then calls
//! the primitive itself, which knows the whole story and reports any error.

mod lists;

use std::cmp::Ordering;

use evalapply_shared::number::{Arithmetic, Numeric, quick_arithmetic, quick_compare};
use evalapply_shared::{ClosureId, FastPaths, Inline, Language, Symbols, Value};

use crate::runtime::control::{AfterCall, Promise};
use crate::runtime::list::split;
use crate::runtime::object::Object;
use crate::runtime::primitives::records;
use crate::runtime::signature::Signature;
use crate::{Heap, Machine, Scheme};

/// So short a list is built with no step.
const QUICK_ITEMS: usize = 16;
const QUICK_CHARACTERS: usize = 64;

#[derive(Clone, Copy, Debug)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Quotient,
    Remainder,
    Modulo,
    Gcd,
    Max,
    Min,
    Increment,
    Decrement,
    Square,
    Abs,
    Same,
    Less,
    Greater,
    AtMost,
    AtLeast,
    IsZero,
    IsPositive,
    IsNegative,
    IsEven,
    IsOdd,
    Not,
    Eq,
    Eqv,
    Equal,
    IsNull,
    IsPair,
    IsSymbol,
    IsNumber,
    IsString,
    Cons,
    List,
    Car,
    Cdr,
    /// `cadr` and its kin. See [`Operator::path`].
    Path(u8),
    SetCar,
    SetCdr,
    IsList,
    Length,
    Reverse,
    Append,
    AppendInPlace,
    ListTail,
    ListRef,
    Member,
    Assoc,
    VectorLength,
    VectorRef,
    VectorSet,
    StringLength,
    StringRef,
    /// Whether two characters, or two strings, are in this order.
    Chars(Ordering),
    Strings(Ordering),
    CharToInteger,
    IntegerToChar,
    Delay,
    StreamCar,
    StreamCdr,
    /// Not a fast path, but the second half of a built-in that was waiting for a call.
    Then(AfterCall),
}

impl Operator {
    /// Packs the letters between `c` and `r` into bits below a leading 1: `a` is 1 and `d` is 0.
    pub(crate) const fn path(letters: &str) -> Operator {
        let (mut bits, mut index) = (1, 0);
        while index < letters.len() {
            bits = bits << 1 | (letters.as_bytes()[index] == b'a') as u8;
            index += 1;
        }
        Operator::Path(bits)
    }
}

impl evalapply_shared::Operator for Operator {
    fn name(self, _: &Symbols) -> String {
        format!("{self:?}")
    }
}

impl FastPaths<Scheme> for Scheme {
    #[inline(always)]
    fn inline(operator: Operator, operands: usize) -> Inline {
        use Operator::*;
        match (operator, operands) {
            (Then(_), _) | (_, 0 | 4..) => Inline::Never,
            (SetCar | SetCdr | AppendInPlace | VectorSet, _) => Inline::Effect,
            (Add, 2) => Inline::Numeric(Numeric::Add),
            (Subtract, 2) => Inline::Numeric(Numeric::Subtract),
            (Multiply, 2) => Inline::Numeric(Numeric::Multiply),
            (Modulo, 2) => Inline::Numeric(Numeric::Modulo),
            (Same, 2) => Inline::Numeric(Numeric::Equal),
            (Less, 2) => Inline::Numeric(Numeric::Less),
            (Greater, 2) => Inline::Numeric(Numeric::Greater),
            (AtMost, 2) => Inline::Numeric(Numeric::LessOrEqual),
            (AtLeast, 2) => Inline::Numeric(Numeric::GreaterOrEqual),
            (Not, 1) => Inline::Not,
            (Eq, 2) => Inline::Same(true),
            (Eqv | Equal, 2) => Inline::Equivalent,
            (IsNull, 1) => Inline::IsNil,
            (IsPair, 1) => Inline::IsPair,
            (Car, 1) => Inline::Car,
            (Cdr, 1) => Inline::Cdr,
            (Cons, 2) => Inline::Cons,
            _ => Inline::Pure,
        }
    }

    #[inline(always)]
    fn unary(m: &mut Machine, operator: Operator, a: Value) -> Option<Value> {
        unary(m, operator, a)
    }

    #[inline(always)]
    fn binary(m: &mut Machine, operator: Operator, a: Value, b: Value) -> Option<Value> {
        binary(m, operator, a, b)
    }

    #[inline(always)]
    fn ternary(m: &mut Machine, operator: Operator, args: [Value; 3]) -> Option<Value> {
        ternary(m, operator, args)
    }

    fn bind(m: &mut Machine, closure: ClosureId, values: &mut [Value], count: usize) -> Option<()> {
        let template = m.heap.template(closure);
        let Signature { optional: 0, has_rest: true } = template.signature else { return None };
        let named = template.parameters - 1;
        let rest = values.get(named..count).filter(|rest| rest.len() <= QUICK_ITEMS)?;
        values[named] = short_list(&mut m.heap, rest);
        Some(())
    }

    #[inline(always)]
    fn apply(m: &mut Machine, callee: Value, args: &[Value]) -> Option<Value> {
        match m.heap.object(callee) {
            Some(&Object::RecordProcedure { kind, name, role }) => {
                records::apply(m, kind, name, role, args).ok()
            }
            _ => Scheme::answer(m, Scheme::operator_of(m, callee)?, args),
        }
    }
}

#[inline(always)]
fn unary(m: &mut Machine, operator: Operator, a: Value) -> Option<Value> {
    use Operator::*;
    Some(match (operator, a) {
        (Car, Value::Pair(pair)) => m.heap[pair].car,
        (Cdr, Value::Pair(pair)) => m.heap[pair].cdr,
        (Path(bits), _) => follow_path(&m.heap, bits, a)?,
        (IsNull, _) => matches!(a, Value::Nil).into(),
        (IsPair, _) => matches!(a, Value::Pair(_)).into(),
        (IsSymbol, _) => matches!(a, Value::Symbol(_)).into(),
        (IsString, _) => matches!(m.heap.object(a), Some(Object::String(_))).into(),
        (IsNumber, _) => crate::runtime::number::is_number(&m.heap, a).into(),
        (Not, _) => (!Scheme::truth(m, a)?).into(),
        (IsZero, Value::Int(n)) => (n == 0).into(),
        (IsPositive, _) => quick_compare(a, Value::Int(0))?.is_gt().into(),
        (IsNegative, _) => quick_compare(a, Value::Int(0))?.is_lt().into(),
        (IsEven, Value::Int(n)) => (n % 2 == 0).into(),
        (IsOdd, Value::Int(n)) => (n % 2 != 0).into(),
        (Increment, Value::Int(n)) => Value::Int(n.checked_add(1)?),
        (Decrement, Value::Int(n)) => Value::Int(n.checked_sub(1)?),
        (Subtract, Value::Int(n)) => Value::Int(n.checked_neg()?),
        (Subtract, Value::Float(x)) => (-x.get()).into(),
        (Abs, Value::Int(n)) => Value::Int(n.checked_abs()?),
        (Abs, Value::Float(x)) => x.get().abs().into(),
        (Square, _) => quick_arithmetic(Arithmetic::Multiply, a, a)?,
        (CharToInteger, Value::Char(character)) => Value::Int(u32::from(character.get()).into()),
        (IntegerToChar, Value::Int(code)) => Value::char(char::from_u32(code.try_into().ok()?)?),
        (List, _) => m.heap.cons(a, Value::Nil),
        (IsList, _) => lists::length(&m.heap, a).and(Some(Value::True))?,
        (Length, _) => Value::Int(lists::length(&m.heap, a)? as i64),
        (Reverse, _) => lists::reverse(&mut m.heap, a)?,
        (Delay, _) => delay(&mut m.heap, a),
        (StreamCar, Value::Pair(pair)) => match m.heap.object(m.heap[pair].cdr)? {
            Object::Promise(_) => m.heap[pair].car,
            _ => return None,
        },
        (StreamCdr, Value::Pair(pair)) => match *m.heap.object(m.heap[pair].cdr)? {
            Object::Promise(Promise::Done(rest)) => rest,
            _ => return None,
        },
        (VectorLength | StringLength, Value::Object(id)) => match (operator, &m.heap[id]) {
            (VectorLength, Object::Vector(items)) => Value::Int(items.len() as i64),
            (StringLength, Object::String(text)) => Value::Int(text.len() as i64),
            _ => return None,
        },
        _ => return None,
    })
}

#[inline(always)]
fn binary(m: &mut Machine, operator: Operator, a: Value, b: Value) -> Option<Value> {
    use Operator::*;
    let holds = |test: fn(Ordering) -> bool| Some(test(quick_compare(a, b)?).into());
    match operator {
        Add => quick_arithmetic(Arithmetic::Add, a, b),
        Subtract => quick_arithmetic(Arithmetic::Subtract, a, b),
        Multiply => multiply(a, b),
        Divide => divide(a, b),
        Quotient => on_integers(a, b, i64::checked_div),
        Remainder => on_integers(a, b, i64::checked_rem),
        Modulo => on_integers(a, b, |a, b| (b > 0).then(|| a.rem_euclid(b))),
        Gcd => on_integers(a, b, gcd),
        Max => on_integers(a, b, |a, b| Some(a.max(b))),
        Min => on_integers(a, b, |a, b| Some(a.min(b))),
        Same => holds(Ordering::is_eq),
        Less => holds(Ordering::is_lt),
        Greater => holds(Ordering::is_gt),
        AtMost => holds(Ordering::is_le),
        AtLeast => holds(Ordering::is_ge),
        Eq => Some((a == b).into()),
        Eqv | Equal => match (a, b) {
            _ if !b.is_in_heap() => Some((a == b).into()),
            (Value::Pair(_), Value::Pair(_)) | (Value::Object(_) | Value::Big(_), _) => None,
            _ => Some((a == b).into()),
        },
        Chars(order) => {
            let (Value::Char(a), Value::Char(b)) = (a, b) else { return None };
            Some((a.get().cmp(&b.get()) == order).into())
        }
        Strings(order) => Some((order_of_strings(&m.heap, a, b)? == order).into()),
        Append | AppendInPlace => {
            lists::append(&mut m.heap, a, b, matches!(operator, AppendInPlace))
        }
        ListTail => lists::tail(&m.heap, a, index(b)?),
        ListRef => Some(split(&m.heap, lists::tail(&m.heap, a, index(b)?)?)?.0),
        Member | Assoc => lists::search(&m.heap, a, b, matches!(operator, Assoc)),
        Cons => Some(m.heap.cons(a, b)),
        List => Some(short_list(&mut m.heap, &[a, b])),
        SetCar | SetCdr => {
            let Value::Pair(pair) = a else { return None };
            let pair = &mut m.heap[pair];
            *(if matches!(operator, SetCar) { &mut pair.car } else { &mut pair.cdr }) = b;
            Some(Value::Nothing)
        }
        VectorRef | StringRef => match (operator, m.heap.object(a)?) {
            (VectorRef, Object::Vector(items)) => items.get(index(b)?).copied(),
            (StringRef, Object::String(text)) => text.get(index(b)?).copied().map(Value::char),
            _ => None,
        },
        _ => None,
    }
}

#[inline(always)]
fn ternary(m: &mut Machine, operator: Operator, args: [Value; 3]) -> Option<Value> {
    let [a, b, c] = args;
    match operator {
        Operator::Add => {
            quick_arithmetic(Arithmetic::Add, quick_arithmetic(Arithmetic::Add, a, b)?, c)
        }
        Operator::AtMost => {
            Some((quick_compare(a, b)?.is_le() & quick_compare(b, c)?.is_le()).into())
        }
        Operator::Multiply => multiply(multiply(a, b)?, c),
        Operator::List => Some(short_list(&mut m.heap, &args)),
        Operator::VectorSet => {
            let Object::Vector(items) = m.heap.object_mut(a)? else { return None };
            *items.get_mut(index(b)?)? = c;
            Some(Value::Nothing)
        }
        _ => None,
    }
}

#[inline(always)]
fn multiply(a: Value, b: Value) -> Option<Value> {
    match (a, b) {
        // An exact zero may make the product exact.
        (Value::Int(0), Value::Float(_)) | (Value::Float(_), Value::Int(0)) => None,
        _ => quick_arithmetic(Arithmetic::Multiply, a, b),
    }
}

#[inline(always)]
fn divide(a: Value, b: Value) -> Option<Value> {
    match (a, b) {
        (Value::Int(_), Value::Int(_)) | (Value::Int(0), _) => None,
        _ => quick_arithmetic(Arithmetic::Divide, a, b),
    }
}

#[inline(always)]
fn on_integers(a: Value, b: Value, operation: fn(i64, i64) -> Option<i64>) -> Option<Value> {
    let (Value::Int(a), Value::Int(b)) = (a, b) else { return None };
    operation(a, b).map(Value::Int)
}

#[inline(always)]
fn index(value: Value) -> Option<usize> {
    if let Value::Int(index) = value { usize::try_from(index).ok() } else { None }
}

#[inline(always)]
fn follow_path(heap: &Heap, mut bits: u8, mut value: Value) -> Option<Value> {
    while bits > 1 {
        let Value::Pair(pair) = value else { return None };
        value = if bits & 1 == 1 { heap[pair].car } else { heap[pair].cdr };
        bits >>= 1;
    }
    Some(value)
}

#[inline(never)]
fn order_of_strings(heap: &Heap, a: Value, b: Value) -> Option<Ordering> {
    let (Object::String(a), Object::String(b)) = (heap.object(a)?, heap.object(b)?) else {
        return None;
    };
    (a.len().min(b.len()) <= QUICK_CHARACTERS).then(|| a.cmp(b))
}

#[inline(never)]
fn gcd(a: i64, b: i64) -> Option<i64> {
    num_integer::gcd(a.unsigned_abs(), b.unsigned_abs()).try_into().ok()
}

#[inline(never)]
fn short_list(heap: &mut Heap, items: &[Value]) -> Value {
    items.iter().rfold(Value::Nil, |rest, &item| heap.cons(item, rest))
}

#[inline(never)]
fn delay(heap: &mut Heap, thunk: Value) -> Value {
    heap.alloc(Object::Promise(Promise::Delayed(thunk)))
}
