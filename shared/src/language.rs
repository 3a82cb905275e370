//! What the machine asks of a language. It never asks which language that is.

use smallvec::SmallVec;

use crate::{
    ANY, Cause, ClosureId, Diagnostic, Error, FastPaths, Kind, Machine, Next, Object, Primitive,
    Result, Role, Rules, Symbol, Symbols, Tracer, Unbound, Value, wording,
};

/// A call's arguments, which are usually few enough to need no allocation.
pub type Arguments = SmallVec<[Value; 8]>;

/// The meaning of one language: its data, its idea of truth, its operators and its error messages.
///
/// A value of the implementing type is the language's own state, `Machine::language`. The methods
/// with defaults are needed only by a language that uses the form they serve.
pub trait Language: Sized + 'static {
    /// Its kinds of data beyond those of [`Value`].
    type Object: Object;
    /// Its operations, for `Form::Operation` and `Form::Send`.
    type Operator: Operator;
    /// What it knows of a procedure's parameters besides their names.
    type Signature: Signature;
    /// What lets the compiler make its programs faster still. `()` will do.
    type FastPaths: FastPaths<Self>;

    /// Whether a call in tail position replaces its caller.
    const TAIL_CALLS: bool = false;
    /// Whether it uses `Machine::capture_continuation`.
    const CONTINUATIONS: bool = false;
    /// How deeply calls may nest, unless the user says otherwise.
    const MAX_DEPTH: usize = 10_000_000;
    /// Names to intern before all others: see [`known_symbols`](crate::known_symbols).
    const SYMBOLS: &[&str] = &[];
    /// Variables of the front end's own that dynamic scope must leave alone, though unmarked.
    const LEXICAL_NAMES: &[Symbol] = &[];

    /// Whether `value` counts as true, or `None` if only [`Language::ask_truth`] can tell. The
    /// machine does not ask about `True` and `False`.
    fn truth(m: &Machine<Self>, value: Value) -> Option<bool>;

    /// How `value` is written in this language.
    fn show(m: &mut Machine<Self>, value: Value) -> Result<String>;

    /// Marks every value that the language's own state holds.
    fn trace(&self, _tracer: &mut Tracer) {}

    /// Decides the truth of a value that has to be asked, by calling back into the program.
    fn ask_truth(_m: &mut Machine<Self>, _value: Value) -> Result<bool> {
        Ok(true)
    }

    /// Carries out a `Form::Operation`, or the second half of [`Machine::then`].
    fn operate(m: &mut Machine<Self>, operator: Self::Operator, _args: &[Value]) -> Result<Next> {
        Err(Kind::TYPE.error(format!("there is no operation {}", operator.name(&m.symbols))))
    }

    /// For `Form::Send`: the procedure to call, and an argument to put before the others.
    fn select(
        m: &mut Machine<Self>,
        selector: Self::Operator,
        _receiver: Value,
    ) -> Result<(Value, Option<Value>)> {
        Err(Kind::TYPE.error(format!("there is no method {}", selector.name(&m.symbols))))
    }

    /// For `Form::For`: the next item of an iterator that is not a generator.
    fn next(m: &mut Machine<Self>, iterator: Value) -> Result<Option<Value>> {
        Err(Kind::TYPE.error(format!("cannot loop over {}", Self::show(m, iterator)?)))
    }

    /// Applies a procedure that is written in Rust.
    fn apply_primitive(
        m: &mut Machine<Self>,
        primitive: &Primitive<Self>,
        args: &[Value],
    ) -> Result<Next> {
        primitive.run(m, args, |error| error)
    }

    /// Applies something that is not one of the core's kinds of procedure. That takes no step, so
    /// it must charge for one if it could go on for ever.
    fn apply(m: &mut Machine<Self>, callee: Value, _args: &[Value]) -> Result<Next> {
        Err(Kind::TYPE.error(format!("{} is not a procedure", Self::show(m, callee)?)))
    }

    /// Gives exactly one value for each parameter, when the arguments do not fit just as they are.
    fn bind(m: &mut Machine<Self>, closure: ClosureId, args: &[Value]) -> Result<Arguments> {
        let template = m.heap.template(closure);
        let name = template.name.map_or("the procedure", |name| &m.symbols[name]);
        Err(wrong_count(name, template.parameters, template.parameters, args.len()))
    }

    /// The error for a primitive that is given too few or too many arguments, or named ones.
    fn refuse_arguments(_m: &Machine<Self>, primitive: &Primitive<Self>, args: &[Value]) -> Error {
        wrong_count(primitive.name, primitive.fewest, primitive.most, args.len())
    }

    /// The error for a variable with no value.
    fn unbound(m: &Machine<Self>, name: Symbol, _whose: Unbound) -> Error {
        Kind::NAME.error(format!("unbound variable: {}", &m.symbols[name]))
    }

    /// Sees each catchable error where it arises, before any pending work is abandoned, and may
    /// carry on from there by calling a handler. The place of the error must never get a value.
    fn intercept(_m: &mut Machine<Self>, error: Error) -> Result<Next> {
        Err(error)
    }

    /// Whether Ctrl-C should raise an ordinary error, of `Kind::INTERRUPT`, and not halt at once.
    fn catches_interrupts(&self) -> bool {
        false
    }

    /// Takes over when the timer of `Machine::set_timer` goes off. The interrupted work is waiting
    /// for `value`.
    fn preempt(_m: &mut Machine<Self>, value: Value) -> Result<Next> {
        Ok(value.into())
    }

    /// Sees an error that is ending a generator, and may give another in its place.
    fn out_of_generator(_m: &mut Machine<Self>, error: Error) -> Error {
        error
    }

    /// For `Form::Try` and `Form::Finally`: the value that stands for an error.
    fn catch(_m: &mut Machine<Self>, error: Error) -> Result<Value> {
        match error.cause {
            Cause::Raised(value) => Ok(value),
            _ => Err(error),
        }
    }

    /// The reverse of [`Language::catch`], and the meaning of `Form::Raise`.
    fn raise(_m: &mut Machine<Self>, value: Value) -> Error {
        Error::raised(value)
    }

    /// The rules that the user's code follows. The front end calls `Machine::apply_rules`.
    fn rules(&self) -> Rules {
        Rules::default()
    }

    /// Under lazy order: whether `procedure` takes a thunk as its argument at `position`.
    fn delays_argument(_m: &Machine<Self>, _procedure: Value, _position: usize) -> bool {
        false
    }

    /// A help line for an error that nothing caught, to replace any that it has.
    fn advise(_m: &Machine<Self>, _error: &Diagnostic) -> Option<String> {
        None
    }

    /// The kind and message of a raised value that nothing caught.
    fn describe(m: &mut Machine<Self>, raised: Value) -> Result<Diagnostic> {
        Ok(Diagnostic::new("Error", Self::show(m, raised)?))
    }
}

fn wrong_count(name: &str, fewest: usize, most: usize, given: usize) -> Error {
    let expected = wording::arity(fewest, most);
    Kind::TYPE.error(match most {
        ANY => format!("{name} requires {expected}"),
        _ => format!("{name} takes {expected}, not {given}"),
    })
}

pub trait Operator: Copy + 'static {
    /// How it appears in `--show core`.
    fn name(self, symbols: &Symbols) -> String;

    fn role(self) -> Role {
        Role::Applied
    }
}

/// For a language whose operations are all procedures.
impl Operator for std::convert::Infallible {
    fn name(self, _: &Symbols) -> String {
        match self {}
    }
}

pub trait Signature: Clone + Default + 'static {
    /// Whether one argument for each parameter, in order, is a right way to call the procedure.
    fn is_plain(&self) -> bool;

    /// The parameter list as the language writes it, without its brackets.
    fn show(&self, parameters: &[String]) -> String;
}

/// For a language whose procedures all take a fixed number of arguments.
impl Signature for () {
    fn is_plain(&self) -> bool {
        true
    }

    fn show(&self, parameters: &[String]) -> String {
        parameters.join(" ")
    }
}
