//! How Schython text reaches the core.

use evalapply_shared::{Completeness, Cursor, Expr, FrontEnd, Mode, SourceId, Span, TestReport};

use crate::Schython;
use crate::lower::{self, Setting};
use crate::prelude::*;
use crate::runtime::types::list;
use crate::runtime::{builtins, intrinsics, model, modules};
use crate::syntax::{self, ast};

/// A whole source. Python reads all of a file before it runs any of it.
pub struct Program {
    block: ast::Block,
    span: Span,
}

impl FrontEnd for Schython {
    type Tree = Program;

    const NAME: &str = "Schython";
    const PROMPT: &str = ">>> ";
    const COMMENT: &str = "#";

    fn install(m: &mut Machine) -> Result<()> {
        model::spec::install_types(m);
        builtins::install(m);
        m.language.gather = m.add_primitive(&intrinsics::definitions::GATHER);
        modules::import::install(m)
    }

    fn read(m: &mut Machine, cursor: &mut Cursor) -> Result<Option<Program>> {
        let text = m.sources[cursor.source].text.clone();
        if std::mem::replace(&mut cursor.offset, text.len()) == text.len() {
            return Ok(None);
        }
        let block = syntax::parse_module(&text, cursor.source)?;
        Ok(Some(Program { block, span: Span::new(cursor.source, 0..text.len()) }))
    }

    fn lower(m: &mut Machine, program: Program, mode: Mode) -> Result<Expr<Schython>> {
        lower::module(m, &program.block, program.span, Setting::of_module(m.globals), mode)
    }

    fn show_tokens(m: &mut Machine, source: SourceId) -> Result<String> {
        Ok(syntax::show_tokens(&m.sources[source].text, source)?.join("\n"))
    }

    fn show_tree(_: &mut Machine, program: &Program) -> Result<String> {
        Ok(syntax::show_tree(&program.block))
    }

    fn completeness(text: &str) -> Completeness {
        syntax::completeness(text)
    }

    fn continues_block(text: &str, line: &str) -> bool {
        syntax::continues_block(text, line)
    }

    fn echo(m: &mut Machine, value: Value) -> Result<()> {
        intrinsics::statements::echo(m, value)
    }

    fn settle(m: &mut Machine) -> Result<()> {
        crate::runtime::types::stream::save_all(m)
    }

    fn shut_down(m: &mut Machine) -> Result<()> {
        model::finalisers::run_all(m)
    }

    fn set_arguments(m: &mut Machine, arguments: &[String]) -> Result<()> {
        modules::import::set_program(m, arguments)
    }

    fn help(m: &mut Machine, name: &str) -> Option<String> {
        let subject = find_dotted(m, name).ok()?;
        let text = modules::import::call_library(m, "_help", "describe", &[subject]).ok()?;
        text_of(m, text).map(str::to_owned)
    }

    fn test(m: &mut Machine, source: SourceId) -> Result<TestReport> {
        modules::doctest::test(m, source)
    }
}

impl Schython {
    /// Runs a module as the main program, as `schython -m NAME` does.
    pub fn run_module(m: &mut evalapply_shared::Machine<Schython>, name: &str) -> Result<()> {
        modules::import::run_as_main(m, name)
    }

    /// The names that may follow the dotted name `path` and another dot.
    pub fn attributes(m: &mut Machine, path: &str) -> Result<Vec<String>> {
        let object = find_dotted(m, path)?;
        let names = builtins::reflection::dir(m, &[object])?;
        let names = list::items(m, names)?.iter().filter_map(|&name| text_of(m, name));
        Ok(names.map(str::to_owned).collect())
    }
}

/// The value of a name such as `math.sqrt`, in the user's global frame.
fn find_dotted(m: &mut Machine, path: &str) -> Result<Value> {
    let parts: Vec<Symbol> = path.split('.').map(|part| m.symbols.intern(part)).collect();
    let first = m.global(m.globals, parts[0]).or(m.global(m.builtins, parts[0]));
    let first = first.ok_or_else(|| model::refusal::undefined(m, parts[0]))?;
    parts[1..].iter().try_fold(first, |object, &name| {
        m.heap.keep(object);
        model::attribute::get(m, object, name)
    })
}
