//! How Schython text reaches the core.

use evalapply_shared::{Completeness, Cursor, Expr, FrontEnd, Mode, SourceId, Span};

use crate::lower::{self, Setting};
use crate::prelude::*;
use crate::syntax::{self, ast};
use crate::{Schython, builtins, intrinsics, model, modules};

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
        let setting = Setting { globals: m.globals, has_locals: false };
        lower::module(m, &program.block, program.span, setting, mode)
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
        crate::types::stream::save_all(m)
    }

    fn set_arguments(m: &mut Machine, arguments: &[String]) -> Result<()> {
        modules::import::set_program(m, arguments)
    }
}

impl Schython {
    /// Runs a module as the main program, as `schython -m NAME` does.
    pub fn run_module(m: &mut evalapply_shared::Machine<Schython>, name: &str) -> Result<()> {
        modules::import::run_as_main(m, name)
    }
}
