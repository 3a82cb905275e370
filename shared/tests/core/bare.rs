//! The meaning of Bare, which uses every hook that `Language` has.

use evalapply_shared::number::{Arithmetic, Numeric, quick_arithmetic, quick_compare};
use evalapply_shared::{
    Cause, Error, FastPaths, Inline, Kind, Language, Machine, Next, Operator, Result, Symbols,
    Value,
};

#[derive(Default)]
pub struct Bare {
    /// The most memory that was in use at any call of `weigh`.
    pub heaviest: usize,
}

#[derive(Clone, Copy, Debug)]
pub enum Operation {
    Add,
    Less,
    Subtract,
    /// A method of pairs: calls the procedure in the car with the pair itself.
    Method,
    /// The second half of the primitive `pair-with`.
    Cons,
}

impl Operator for Operation {
    fn name(self, _: &Symbols) -> String {
        format!("{self:?}").to_lowercase()
    }
}

impl FastPaths<Bare> for Bare {
    fn inline(operation: Operation, _: usize) -> Inline {
        match operation {
            Operation::Add => Inline::Numeric(Numeric::Add),
            Operation::Less => Inline::Numeric(Numeric::Less),
            Operation::Subtract => Inline::Pure,
            Operation::Method | Operation::Cons => Inline::Never,
        }
    }

    fn binary(_: &mut Machine<Bare>, operation: Operation, a: Value, b: Value) -> Option<Value> {
        compute(operation, a, b).ok()
    }
}

pub fn compute(operation: Operation, a: Value, b: Value) -> Result<Value> {
    let result = match operation {
        Operation::Add => quick_arithmetic(Arithmetic::Add, a, b),
        Operation::Subtract => quick_arithmetic(Arithmetic::Subtract, a, b),
        Operation::Less => quick_compare(a, b).map(|order| order.is_lt().into()),
        Operation::Method | Operation::Cons => None,
    };
    result.ok_or_else(not_numbers)
}

impl Language for Bare {
    type Object = ();
    type Operator = Operation;
    type Signature = ();
    type FastPaths = Bare;

    const TAIL_CALLS: bool = true;
    const CONTINUATIONS: bool = true;

    /// A procedure is asked whether it is true.
    fn truth(_: &Machine<Self>, value: Value) -> Option<bool> {
        match value {
            Value::Closure(_) => None,
            _ => Some(value != Value::False),
        }
    }

    fn ask_truth(m: &mut Machine<Self>, value: Value) -> Result<bool> {
        Ok(m.call(value, &[])? != Value::False)
    }

    fn show(m: &mut Machine<Self>, value: Value) -> Result<String> {
        Ok(match value {
            Value::Int(integer) => integer.to_string(),
            Value::Symbol(symbol) => m.symbols[symbol].to_owned(),
            Value::Primitive(id) => m.primitive(id).name.to_owned(),
            Value::Closure(_) => "procedure".to_owned(),
            Value::Pair(id) => {
                let pair = m.heap[id];
                format!("{}:{}", Self::show(m, pair.car)?, Self::show(m, pair.cdr)?)
            }
            other => format!("{other:?}").to_lowercase(),
        })
    }

    fn operate(m: &mut Machine<Self>, operation: Operation, args: &[Value]) -> Result<Next> {
        match operation {
            Operation::Cons => Ok(m.heap.cons(args[0], args[1]).into()),
            _ => compute(operation, args[0], args[1]).map(Next::from),
        }
    }

    fn select(m: &mut Machine<Self>, _: Operation, pair: Value) -> Result<(Value, Option<Value>)> {
        let Value::Pair(id) = pair else { return Err(Kind::TYPE.error("not a pair")) };
        Ok((m.heap[id].car, Some(pair)))
    }

    /// An iterator is a pair of the next integer and the one to stop at.
    fn next(m: &mut Machine<Self>, iterator: Value) -> Result<Option<Value>> {
        let Value::Pair(id) = iterator else { return Err(Kind::TYPE.error("not a pair")) };
        let range = &mut m.heap[id];
        let Value::Int(next) = range.car else { return Err(not_numbers()) };
        Ok((range.car != range.cdr)
            .then(|| std::mem::replace(&mut range.car, Value::Int(next + 1))))
    }

    /// A fault is caught as the name of its kind.
    fn catch(m: &mut Machine<Self>, error: Error) -> Result<Value> {
        match error.cause {
            Cause::Raised(value) => Ok(value),
            Cause::Fault { kind, .. } => Ok(Value::Symbol(m.symbols.intern(kind.0))),
            Cause::Halt(_) => panic!("a halt is never offered to the language"),
        }
    }
}

pub fn not_numbers() -> Error {
    Kind::TYPE.error("expected numbers")
}
