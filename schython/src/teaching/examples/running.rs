//! Runs examples against a module that nobody trusts.
//!
//! As with `doctest`, the examples get a copy of the module's variables. But the module cannot
//! change what their built-ins mean, catch what they print, or read their text.

use evalapply_shared::{FrameId, Mode, SourceId, Span, Stream};
use rustc_hash::FxHashMap;

use crate::lower::{self, Setting};
use crate::prelude::*;
use crate::runtime::model::lookup::lookup;
use crate::runtime::modules::import;
use crate::runtime::types::{dict, stream};
use crate::syntax::{self, ast::Stmt};

/// Modules that hold no state, so that an example can be given a copy that nobody has patched.
const STATELESS_MODULES: [&str; 2] = ["math", "operator"];

pub(crate) struct Examination {
    module: FrameId,
    /// The examples' own variables.
    frame: FrameId,
    /// The built-ins as they were before the module ran.
    built_ins: FxHashMap<Symbol, Value>,
    /// Whether an example has meddled with `sys.stdout` on purpose.
    redirects: bool,
}

impl Examination {
    pub fn trace(&self, tracer: &mut Tracer) {
        tracer.mark_all(&[self.module, self.frame].map(Value::Frame));
        tracer.mark_all(self.built_ins.values());
    }
}

/// Runs a source as a module that may be imported by any of `names`. When a top-level statement
/// fails, `on_error` sees the error, and unless it objects the next statement runs.
pub fn load(
    m: &mut Machine,
    source: SourceId,
    names: &[&str],
    on_error: &mut dyn FnMut(&mut Machine, Error) -> Result<()>,
) -> Result<()> {
    let (module, frame) = (m.new_globals(), m.new_globals());
    let built_ins = m.bindings(m.builtins).collect();
    m.language.equality_veto = Some(is_rigged);
    m.language.examination = Some(Examination { module, frame, built_ins, redirects: false });
    // The first name is the one that the module knows itself by.
    for name in names.iter().rev() {
        import::register(m, name, module)?;
    }
    import::set_file(m, module, &m.sources[source].name.clone());
    let text = m.sources[source].text.clone();
    let (block, span) = (syntax::parse_module(&text, source)?, Span::new(source, 0..text.len()));
    let mut rest = &block[..];
    loop {
        let program = m.scoped(|m| procedure(m, rest, span, module, Mode::Quiet))?;
        let Err(error) = m.scoped(|m| m.call(program, &[])) else { break };
        let reached = error.trace.entries().last().map_or(u32::MAX, |entry| entry.span.start);
        on_error(m, error)?;
        let failed = rest.iter().position(|statement| reached < statement.span.end);
        let Some(failed) = failed else { break };
        rest = &rest[failed + 1..];
    }
    for (name, value) in m.bindings(module).collect::<Vec<_>>() {
        m.define_global(frame, name, value);
    }
    if let Some(sys) = m.language.streams.sys {
        let console = stream::new_console(m, Some(Stream::Output));
        m.define_global(sys, names::STDOUT, console);
    }
    Ok(())
}

/// Whether the module has a variable of this name.
pub fn is_defined(m: &Machine, name: &str) -> bool {
    let place = m.language.examination.as_ref().zip(m.symbols.find(name));
    place.is_some_and(|(examination, name)| m.global(examination.module, name).is_some())
}

/// Runs one example, in which the `trusted` names mean the built-ins. Errors point into `source`,
/// which need not hold the `text` itself.
pub fn run(m: &mut Machine, text: &str, source: SourceId, trusted: &[String]) -> Result<()> {
    let Some(examination) = &mut m.language.examination else { return Ok(()) };
    examination.redirects |= text.contains("stdout");
    let frame = examination.frame;
    for name in trusted {
        let name = m.symbols.intern(name);
        let built_in = m.language.examination.as_ref().and_then(|it| it.built_ins.get(&name));
        // As after `from math import *`, which brings another `pow`.
        let is_imported = matches!(m.global(frame, name),
            Some(Value::Primitive(id)) if m.primitive(id).name == &m.symbols[name]);
        if let Some(&built_in) = built_in.filter(|_| !is_imported) {
            m.define_global(frame, name, built_in);
        }
    }
    for name in STATELESS_MODULES.into_iter().filter(|_| text.contains("import")) {
        let name = new_str(m, name);
        dict::remove(m, m.language.modules, name)?;
    }
    let block = syntax::parse_module(text, source)?;
    let example = procedure(m, &block, Span::new(source, 0..text.len()), frame, Mode::Echo)?;
    m.call(example, &[]).map(drop)
}

fn procedure(
    m: &mut Machine,
    block: &[Stmt],
    span: Span,
    globals: FrameId,
    mode: Mode,
) -> Result<Value> {
    let expr = lower::statements(m, block, span, Setting::of_module(globals), mode)?;
    m.resolve(&expr, globals)
}

fn running_example(m: &Machine) -> Option<&Examination> {
    m.language.examination.as_ref().filter(|examination| examination.frame == m.current_globals())
}

/// Whether the running code is an example's own, whose output no `sys.stdout` may rewrite.
#[inline]
pub(crate) fn bypasses_stdout(m: &Machine) -> bool {
    running_example(m).is_some_and(|examination| !examination.redirects)
}

/// Whether an example is comparing something that claims to equal an object it has never met.
fn is_rigged(m: &mut Machine, operands: [Value; 2]) -> Result<bool> {
    if running_example(m).is_none() {
        return Ok(false);
    }
    for operand in operands {
        let Some(method @ Value::Closure(_)) = lookup(m, class_of(m, operand), names::EQ) else {
            continue;
        };
        let stranger = m.language.ellipsis;
        let (claim, _) = m.capture_output(|m| {
            let answer = m.call(method, &[operand, stranger])?;
            Ok(answer != m.language.not_implemented && m.is_true(answer)?)
        });
        match claim {
            Ok(true) => return Ok(true),
            Err::<_, Error>(error) if error.halt().is_some() => return Err(error),
            _ => {}
        }
    }
    Ok(false)
}
