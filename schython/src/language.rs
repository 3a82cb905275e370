//! Schython's own state, and its answers to what the machine asks of a language.

use evalapply_shared::{
    Arguments, ClosureId, Diagnostic, FastPaths, Language, Rules, Scope, Unbound,
};

use crate::prelude::*;
use crate::runtime::model::finalisers::Finalisers;
use crate::runtime::model::lookup::LookupCache;
use crate::runtime::model::parameters::{self, Parameters};
use crate::runtime::model::spec::BuiltInTypes;
use crate::runtime::model::{attribute, call, refusal, uncaught};
use crate::runtime::operator::Operator;
use crate::runtime::protocol::comparison::Veto;
use crate::runtime::protocol::{dispatch, iteration, text, truth};
use crate::runtime::types::int::text::DigitLimit;
use crate::runtime::types::str::SharedStrings;
use crate::runtime::types::stream::Streams;
use crate::runtime::types::{generator, stream};
use crate::teaching::advice;
use crate::teaching::examples::Examination;

#[derive(Default)]
pub struct Schython {
    scope: Scope,
    pub(crate) types: BuiltInTypes,
    pub(crate) lookups: LookupCache,
    pub(crate) strings: SharedStrings,
    pub(crate) streams: Streams,
    /// What `sys.set_int_max_str_digits` sets.
    pub(crate) digit_limit: DigitLimit,
    pub(crate) finalisers: Finalisers,
    pub(crate) examination: Option<Examination>,
    pub(crate) equality_veto: Option<Veto>,
    /// Whether any of the user's code so far has named `KeyboardInterrupt`.
    pub(crate) expects_interrupts: bool,
    pub(crate) not_implemented: Value,
    pub(crate) ellipsis: Value,
    pub(crate) empty_tuple: Value,
    /// The primitive `intrinsics::definitions::GATHER`.
    pub(crate) gather: Value,
    /// The dict `sys.modules`.
    pub(crate) modules: ObjectId,
    /// The lists `sys.path` and `sys.argv`.
    pub(crate) path: Value,
    pub(crate) arguments: Value,
    /// The containers whose `repr` is being built, so that a cycle prints as `[...]`.
    pub(crate) being_printed: indexmap::IndexSet<Value, rustc_hash::FxBuildHasher>,
}

impl Schython {
    pub fn with_scope(scope: Scope) -> Schython {
        Schython { scope, ..Schython::default() }
    }
}

impl Language for Schython {
    type Object = Object;
    type Operator = Operator;
    type Signature = Parameters;
    type FastPaths = Schython;

    const MAX_DEPTH: usize = 1000;
    const SYMBOLS: &[&str] = names::SPELLINGS;
    const LEXICAL_NAMES: &[Symbol] = &[names::CLASS, names::NAMESPACE];

    #[inline(always)]
    fn truth(m: &Machine, value: Value) -> Option<bool> {
        truth::quick(m, value)
    }

    fn ask_truth(m: &mut Machine, value: Value) -> Result<bool> {
        truth::ask(m, value)
    }

    fn show(m: &mut Machine, value: Value) -> Result<String> {
        match value {
            // Only lowered code holds these two.
            Value::Symbol(name) => Ok(format!(":{}", &m.symbols[name])),
            Value::Nil => Ok("**".to_owned()),
            _ => text::repr(m, value),
        }
    }

    fn trace(&self, tracer: &mut Tracer) {
        self.types.trace(tracer);
        self.strings.trace(tracer);
        self.streams.trace(tracer);
        self.examination.iter().for_each(|examination| examination.trace(tracer));
        tracer.mark_all(&[self.not_implemented, self.ellipsis, self.empty_tuple]);
        tracer.mark_all(&[Value::Object(self.modules), self.path, self.arguments]);
        tracer.mark_all(&self.being_printed);
    }

    fn operate(m: &mut Machine, operator: Operator, args: &[Value]) -> Result<Next> {
        if let Some(method) = dispatch::users_method(m, operator, args) {
            if let Some((otherwise, operands)) = method.then {
                m.then(otherwise, operands);
            }
            return Ok(m.tail_call(method.procedure, args.iter().copied()));
        }
        match Schython::answer(m, operator, args) {
            Some(value) => Ok(value.into()),
            None => operator.carry_out(m, args),
        }
    }

    #[inline]
    fn apply_primitive(m: &mut Machine, primitive: &Primitive, args: &[Value]) -> Result<Next> {
        match primitive.operator.and_then(|operator| Schython::answer(m, operator, args)) {
            Some(value) => Ok(value.into()),
            None => primitive.run(m, args, |error| error),
        }
    }

    #[inline(always)]
    fn select(m: &mut Machine, selector: Operator, of: Value) -> Result<(Value, Option<Value>)> {
        let Operator::Method(name) = selector else { unreachable!("only methods are sent") };
        <Schython as FastPaths<_>>::select(m, selector, of)
            .map_or_else(|| Ok((attribute::get(m, of, name)?, None)), Ok)
    }

    #[inline(always)]
    fn next(m: &mut Machine, iterator: Value) -> Result<Option<Value>> {
        match stream::is_built_in(m, iterator) {
            // With no call back in between, the machine can pause here for input.
            true => stream::next_line(m, iterator),
            false => iteration::next(m, iterator),
        }
    }

    fn apply(m: &mut Machine, callee: Value, args: &[Value]) -> Result<Next> {
        call::call_object(m, callee, args)
    }

    fn bind(m: &mut Machine, closure: ClosureId, args: &[Value]) -> Result<Arguments> {
        parameters::bind(m, closure, args)
    }

    fn refuse_arguments(m: &Machine, primitive: &Primitive, args: &[Value]) -> Error {
        refusal::wrong_arguments(m, primitive, args)
    }

    fn unbound(m: &Machine, name: Symbol, whose: Unbound) -> Error {
        refusal::unbound(m, name, whose)
    }

    fn intercept(m: &mut Machine, error: Error) -> Result<Next> {
        Err(errors::with_context(m, error))
    }

    /// A bare `except:` in a loop would otherwise trap a beginner who never meant to catch Ctrl-C.
    fn catches_interrupts(&self) -> bool {
        self.expects_interrupts && self.examination.is_none()
    }

    fn out_of_generator(m: &mut Machine, error: Error) -> Error {
        generator::escaping(m, error).unwrap_or_else(|halt| halt)
    }

    fn catch(m: &mut Machine, error: Error) -> Result<Value> {
        errors::catch(m, error)
    }

    fn raise(m: &mut Machine, exception: Value) -> Error {
        errors::raise(m, exception)
    }

    fn rules(&self) -> Rules {
        Rules { scope: self.scope, ..Rules::default() }
    }

    fn advise(m: &Machine, error: &Diagnostic) -> Option<String> {
        advice::advise(m, error)
    }

    fn describe(m: &mut Machine, exception: Value) -> Result<Diagnostic> {
        uncaught::describe(m, exception)
    }
}
