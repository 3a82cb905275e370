//! What the shared machine needs to be told about Scheme, and the state that Scheme keeps.

use evalapply_shared::{
    Arguments, ClosureId, Diagnostic, Error, FastPaths, Language, Next, Result, Rules, SourceId,
    Symbol, Tracer, Unbound, Value,
};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::expander::Libraries;
use crate::fast_paths::Operator;
use crate::runtime::control::{self, Context};
use crate::runtime::library::Unloaded;
use crate::runtime::object::Object;
use crate::runtime::port::Ports;
use crate::runtime::primitives::{lispy, records};
use crate::runtime::printer;
use crate::runtime::signature::{self, Signature};
use crate::teaching::{advice, reference};
use crate::{Machine, Primitive, names};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Dialect {
    #[default]
    Standard,
    /// The rules of Norvig's lis.py, which borrows Python's truth, numbers and `math` module.
    Lispy,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    pub dialect: Dialect,
    /// Whether the reader puts symbols in lower case.
    pub fold_case: bool,
}

#[derive(Default)]
pub struct Scheme {
    pub(crate) options: Options,
    rules: Rules,
    pub(crate) context: Context,
    pub(crate) ports: Ports,
    pub(crate) unloaded: Unloaded,
    pub(crate) libraries: Libraries,
    /// The one `Object::End` and the one `Object::Absent`.
    pub(crate) end: Value,
    pub(crate) absent: Value,
    /// The sources in which a directive has reversed `Options::fold_case`.
    pub(crate) refolded: FxHashSet<SourceId>,
    /// The latest text of each file that was loaded or included.
    pub(crate) files: FxHashMap<String, SourceId>,
    /// Where `cd` has gone. It is empty for the host's own working folder.
    pub(crate) working_folder: String,
    pub(crate) command_line: Vec<String>,
    pub(crate) random_state: Option<u64>,
    pub(crate) generated_symbols: u64,
}

impl Scheme {
    pub fn new(options: Options) -> Scheme {
        Scheme { options, ..Scheme::default() }
    }

    pub fn with_rules(self, rules: Rules) -> Scheme {
        Scheme { rules, ..self }
    }

    /// Changes the rules of a running machine. Its definitions stay.
    pub fn set_dialect(m: &mut Machine, dialect: Dialect) {
        m.language.options.dialect = dialect;
        lispy::bind_names(m);
    }

    /// Every built-in with its line of help, as Markdown.
    pub fn reference_page() -> String {
        reference::page()
    }

    #[inline(always)]
    pub(crate) fn is_lispy(&self) -> bool {
        self.options.dialect == Dialect::Lispy
    }
}

impl Language for Scheme {
    type Object = Object;
    type Operator = Operator;
    type Signature = Signature;
    type FastPaths = Scheme;

    const TAIL_CALLS: bool = true;
    const CONTINUATIONS: bool = true;
    const SYMBOLS: &[&str] = names::SPELLINGS;

    #[inline(always)]
    fn truth(m: &Machine, value: Value) -> Option<bool> {
        Some(match value {
            Value::False => false,
            Value::True => true,
            _ => !m.language.is_lispy() || lispy::is_true(&m.heap, value),
        })
    }

    fn show(m: &mut Machine, value: Value) -> Result<String> {
        printer::text(m, value, printer::Style::Write)
    }

    fn trace(&self, tracer: &mut Tracer) {
        tracer.mark_all(&[self.end, self.absent]);
        self.context.trace(tracer);
        self.ports.trace(tracer);
        self.libraries.trace(tracer);
    }

    fn operate(m: &mut Machine, operator: Operator, args: &[Value]) -> Result<Next> {
        match (operator, args) {
            (Operator::Then(after_call), &[saved, result]) => after_call.run(m, saved, result),
            _ => unreachable!("the expander makes no operations"),
        }
    }

    #[inline]
    fn apply_primitive(m: &mut Machine, primitive: &Primitive, args: &[Value]) -> Result<Next> {
        match primitive.operator.and_then(|operator| Scheme::answer(m, operator, args)) {
            Some(value) => Ok(value.into()),
            None => primitive.run(m, args, |error| advice::blame(primitive.name, error)),
        }
    }

    fn apply(m: &mut Machine, callee: Value, args: &[Value]) -> Result<Next> {
        match m.heap.object(callee) {
            Some(&Object::RecordProcedure { kind, name, role }) => {
                records::apply(m, kind, name, role, args).map(Next::from)
            }
            Some(&Object::Continuation(work, ref context)) => {
                control::throw(m, work, **context, args)
            }
            Some(Object::Parameter { .. }) if args.is_empty() => {
                Ok(control::parameter_value(m, callee).into())
            }
            Some(Object::Cases(clauses)) => {
                let clause = signature::choose(&m.heap, clauses, args.len())?;
                Ok(m.tail_call(clause, args.iter().copied()))
            }
            _ => Err(advice::not_a_procedure(m, callee, args)),
        }
    }

    fn bind(m: &mut Machine, closure: ClosureId, args: &[Value]) -> Result<Arguments> {
        signature::bind(m, closure, args)
    }

    fn refuse_arguments(_: &Machine, primitive: &Primitive, args: &[Value]) -> Error {
        advice::wrong_count(primitive.name, primitive.fewest..=primitive.most, args.len())
            .help(primitive.help)
    }

    fn unbound(m: &Machine, name: Symbol, whose: Unbound) -> Error {
        advice::unbound(m, name, whose)
    }

    fn intercept(m: &mut Machine, error: Error) -> Result<Next> {
        control::intercept(m, error)
    }

    fn preempt(m: &mut Machine, value: Value) -> Result<Next> {
        control::preempt(m, value)
    }

    fn rules(&self) -> Rules {
        self.rules
    }

    fn delays_argument(m: &Machine, procedure: Value, position: usize) -> bool {
        signature::takes_thunk(m, procedure, position)
    }

    fn advise(m: &Machine, error: &Diagnostic) -> Option<String> {
        advice::advise(m, error)
    }

    fn describe(m: &mut Machine, raised: Value) -> Result<Diagnostic> {
        control::describe(m, raised)
    }
}
