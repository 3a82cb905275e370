//! Bare's primitives.

use std::time::Duration;

use evalapply_shared::{
    Error, GeneratorId, Halt, Kind, Machine, Mode, Next, Origin, PairId, Primitive, Result, Value,
    cast,
};

use crate::bare::{Bare, Operation, compute, not_numbers};

pub static BUILT_INS: [Primitive<Bare>; 19] = [
    Primitive::new("+", 2..=2, "", |_, args| compute(Operation::Add, args[0], args[1]))
        .inlined_as(Operation::Add),
    Primitive::new("<", 2..=2, "", |_, args| compute(Operation::Less, args[0], args[1]))
        .inlined_as(Operation::Less),
    Primitive::new("=", 2..=2, "", |_, args| Ok((args[0] == args[1]).into())),
    Primitive::new("cons", 2..=2, "", |m, args| Ok(m.heap.cons(args[0], args[1]))),
    Primitive::new("car", 1..=1, "", |m, args| Ok(m.heap[pair(args[0])?].car)),
    Primitive::new("cdr", 1..=1, "", |m, args| Ok(m.heap[pair(args[0])?].cdr)),
    Primitive::new("set-cdr", 2..=2, "", set_cdr),
    Primitive::new("print", 1..=1, "", print),
    Primitive::new("exit", 0..=0, "", |_, _| Err(Halt::Exit(7).into())),
    Primitive::new("nap", 0..=0, "", |m, _| {
        m.sleep(Duration::from_secs(1)).and(Ok(Value::Nothing))
    }),
    Primitive::new("weigh", 0..=0, "", weigh),
    Primitive::new("reserve", 1..=1, "", reserve),
    Primitive::new("eval", 1..=1, "", eval),
    Primitive::new("twice", 1..=1, "", twice),
    Primitive::new("handling", 0..=0, "", |m, _| {
        Ok(m.error_being_handled().unwrap_or(Value::False))
    }),
    Primitive::control("pair-with", 2..=2, "", pair_with),
    Primitive::control("call/cc", 1..=1, "", call_with_continuation),
    Primitive::control("resume", 2..=2, "", |m, args| {
        m.resume_generator(generator(args[0]), Ok(args[1]))
    }),
    Primitive::control("throw", 2..=2, "", throw),
];

fn pair(value: Value) -> Result<PairId> {
    if let Value::Pair(id) = value { Ok(id) } else { Err(Kind::TYPE.error("not a pair")) }
}

fn generator(value: Value) -> GeneratorId {
    let Value::Generator(id) = value else { panic!("{value:?} is not a generator") };
    id
}

fn set_cdr(m: &mut Machine<Bare>, args: &[Value]) -> Result<Value> {
    m.heap[pair(args[0])?].cdr = args[1];
    Ok(Value::Nothing)
}

fn print(m: &mut Machine<Bare>, args: &[Value]) -> Result<Value> {
    <Bare as evalapply_shared::FrontEnd>::echo(m, args[0]).and(Ok(Value::Nothing))
}

fn weigh(m: &mut Machine<Bare>, _: &[Value]) -> Result<Value> {
    m.language.heaviest = m.language.heaviest.max(m.bytes_in_use());
    Ok(Value::Nothing)
}

fn reserve(m: &mut Machine<Bare>, args: &[Value]) -> Result<Value> {
    let Value::Int(bytes) = args[0] else { return Err(not_numbers()) };
    m.reserve(cast::size(bytes)).and(Ok(Value::Nothing))
}

/// Runs the text of a symbol as a program.
fn eval(m: &mut Machine<Bare>, args: &[Value]) -> Result<Value> {
    let Value::Symbol(text) = args[0] else { return Err(Kind::TYPE.error("not a symbol")) };
    let source = m.add_source("eval", &m.symbols.spelling(text), Origin::Program)?;
    m.run_source(source, Mode::Quiet)
}

/// Calls back twice, while nothing but Rust's variables holds a new pair and the first result.
fn twice(m: &mut Machine<Bare>, args: &[Value]) -> Result<Value> {
    let own = m.heap.cons(Value::Int(8), Value::Int(9));
    let first = m.call(args[0], &[])?;
    let second = m.call(args[0], &[])?;
    let rest = m.heap.cons(second, own);
    Ok(m.heap.cons(first, rest))
}

/// Pairs a value with the result of a call, which it leaves to the machine.
fn pair_with(m: &mut Machine<Bare>, args: &[Value]) -> Result<Next> {
    Ok(m.then(Operation::Cons, args[0]).tail_call(args[1], []))
}

fn call_with_continuation(m: &mut Machine<Bare>, args: &[Value]) -> Result<Next> {
    let continuation = m.capture_continuation();
    Ok(m.tail_call(args[0], [Value::Continuation(continuation)]))
}

fn throw(m: &mut Machine<Bare>, args: &[Value]) -> Result<Next> {
    m.resume_generator(generator(args[0]), Err(Error::raised(args[1])))
}
