//! `eval` and `load`. Each turns its program into a procedure, and has the machine call that.

use evalapply_shared::{Cursor, FrameId, Next, Result, Value};

use super::AfterCall;
use crate::reader::{self, Program, Spans, Syntax};
use crate::runtime::expect::Expect;
use crate::runtime::list;
use crate::runtime::object::Object;
use crate::runtime::primitives::{control, primitive};
use crate::runtime::source_files::open_source;
use crate::teaching::advice::blame;
use crate::{Machine, Primitive, expander};

pub(super) const PRIMITIVES: &[Primitive] = &[
    control("(eval datum [environment]): evaluates a datum as an expression", |m, args| {
        let globals = environment(m, args.get(1)).map_err(|error| blame("eval", error))?;
        let program = Program { form: here(m, args[0]), spans: Spans::default() };
        let procedure = compile(m, program, globals)?;
        Ok(m.tail_call(procedure, []))
    }),
    control("(load name [environment]): runs a file; .scm may be left out", |m, args| {
        let globals = environment(m, args.get(1)).map_err(|error| blame("load", error))?;
        let name = m.text(args[0]).map_err(|error| blame("load", error))?;
        let source = open_source(m, &name, m.current_span())?;
        let start = m.heap.alloc(Object::Loading(Cursor { source, offset: 0 }, globals));
        load_next(m, start, Value::Nothing)
    }),
    primitive("(interaction-environment): the global environment", |m, _| {
        Ok(Value::Frame(m.globals))
    }),
    primitive("(environment import-set ...): a new environment with those imports", |m, args| {
        let sets: Vec<Syntax> = args.iter().map(|&set| here(m, set)).collect();
        expander::environment(m, &sets).map(Value::Frame)
    }),
    primitive("(%users-value name)", |m, args| {
        Ok(m.global(m.globals, m.symbol(args[0])?).unwrap_or(Value::False))
    }),
    primitive("(%source-path name)", |m, args| {
        let name = m.text(args[0])?;
        let source = open_source(m, &name, m.current_span())?;
        Ok(m.heap.alloc(Object::string(&m.sources[source].name)))
    }),
    primitive("(%copy-binding! from to name)", |m, args| {
        let (from, to) = (environment(m, args.first())?, environment(m, args.get(1))?);
        let name = m.symbol(args[2])?;
        if let Some(value) = expander::global_value(m, from, name)? {
            m.define_global(to, name, value);
        }
        Ok(Value::Nothing)
    }),
    primitive("(environment-bound-names environment): the names defined there", |m, args| {
        let bindings = m.bindings(environment(m, args.first())?);
        let names: Vec<Value> = bindings.map(|(name, _)| Value::Symbol(name)).collect();
        list::build(m, &names)
    }),
    primitive("(environment? x): whether x is an environment", |_, args| {
        Ok(matches!(args[0], Value::Frame(_)).into())
    }),
    primitive(
        "(environment-bound? environment name): whether name has a value there",
        |m, args| {
            let (globals, name) = (environment(m, args.first())?, m.symbol(args[1])?);
            Ok(expander::global_value(m, globals, name)?.is_some().into())
        },
    ),
];

/// A datum that the program built has no text, so its errors point at the call that runs it.
fn here(m: &Machine, datum: Value) -> Syntax {
    Syntax { datum, span: m.current_span() }
}

fn environment(m: &Machine, value: Option<&Value>) -> Result<FrameId> {
    match value {
        None => Ok(m.globals),
        Some(&Value::Frame(frame)) => Ok(frame),
        Some(&other) => {
            Err(m.wrong_type("an environment, such as system-global-environment", other))
        }
    }
}

fn compile(m: &mut Machine, program: Program, globals: FrameId) -> Result<Value> {
    let expr = expander::expand(m, program, globals)?;
    m.resolve(&expr, globals)
}

/// Runs the next form of a file. At its end, the value is that of the `last` form.
pub(super) fn load_next(m: &mut Machine, loading: Value, last: Value) -> Result<Next> {
    let Some(&Object::Loading(mut cursor, globals)) = m.heap.object(loading) else {
        return Ok(last.into());
    };
    let Some(program) = reader::read_program(m, &mut cursor)? else { return Ok(last.into()) };
    let procedure = compile(m, program, globals)?;
    let rest = m.heap.alloc(Object::Loading(cursor, globals));
    Ok(AfterCall::Load.after(m, rest, procedure, &[]))
}
