//! Scheme's road from text to core forms, as the prompt and the command line travel it.

use evalapply_shared::{
    Completeness, Cursor, FrontEnd, Language, Mode, Result, SourceId, Symbol, Value,
};

use crate::reader::{self, Program};
use crate::runtime::control::{self, Context};
use crate::runtime::object::Object;
use crate::runtime::primitives::{self, lispy};
use crate::runtime::{library, port};
use crate::teaching::reference;
use crate::{Expr, Machine, Scheme, expander};

impl FrontEnd for Scheme {
    type Tree = Program;

    const NAME: &str = "Scheme";
    const PROMPT: &str = "lis.py> ";
    const COMMENT: &str = ";";

    fn install(m: &mut Machine) -> Result<()> {
        m.language.end = m.heap.alloc(Object::End);
        m.language.absent = m.heap.alloc(Object::Absent);
        expander::install(m);
        primitives::install(m);
        port::install(m);
        lispy::bind_names(m);
        library::install(m)
    }

    fn read(m: &mut Machine, cursor: &mut Cursor) -> Result<Option<Program>> {
        reader::read_program(m, cursor)
    }

    fn lower(m: &mut Machine, program: Program, _: Mode) -> Result<Expr> {
        expander::expand(m, program, m.globals)
    }

    fn show_tokens(m: &mut Machine, source: SourceId) -> Result<String> {
        Ok(reader::show_tokens(&m.sources[source].text))
    }

    fn show_tree(m: &mut Machine, program: &Program) -> Result<String> {
        reader::show_tree(m, program)
    }

    fn completeness(text: &str) -> Completeness {
        reader::completeness(text)
    }

    /// Each of several values gets a line of its own.
    fn echo(m: &mut Machine, value: Value) -> Result<()> {
        for value in control::spread(&m.heap, value) {
            if value != Value::Nothing {
                let text = Scheme::show(m, value)?;
                m.finish_line()?;
                m.print(&(text + "\n"))?;
                port::note_fresh_line(m);
            }
        }
        Ok(())
    }

    /// Racket prints each value of a module.
    fn echoes(text: &str) -> bool {
        reader::is_for_racket(text)
    }

    fn set_arguments(m: &mut Machine, arguments: &[String]) -> Result<()> {
        m.language.command_line = arguments.to_vec();
        Ok(())
    }

    fn settle(m: &mut Machine) -> Result<()> {
        m.language.context = Context::default();
        m.stop_timer();
        port::flush_files(m)
    }

    fn built_in_names(m: &Machine) -> Vec<Symbol> {
        library::public_names(m)
    }

    fn help(m: &mut Machine, name: &str) -> Option<String> {
        reference::help(m, name)
    }
}
