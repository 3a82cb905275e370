//! The road from text to a value, which every language travels: read, lower, resolve, run.

use crate::{
    Expr, Host, Kind, Language, MAX_SOURCE_BYTES, Machine, Origin, Result, SourceId, Span, Symbol,
    TestReport, Value,
};

/// How far a source has been read.
#[derive(Clone, Copy, Debug)]
pub struct Cursor {
    pub source: SourceId,
    /// In bytes.
    pub offset: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    /// Prints only what the program prints.
    Quiet,
    /// Also prints each top-level value, as the prompt does.
    Echo,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    Tokens,
    Tree,
    Core,
    Compiled,
}

impl Stage {
    pub fn named(name: &str) -> Option<Stage> {
        match name {
            "tokens" => Some(Stage::Tokens),
            "tree" => Some(Stage::Tree),
            "core" => Some(Stage::Core),
            "compiled" => Some(Stage::Compiled),
            _ => None,
        }
    }
}

/// Whether the lines that the prompt has gathered can be run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Completeness {
    /// They are whole, or wrong in a way that more lines cannot mend.
    Complete,
    Unfinished,
    /// They are whole, but another line could extend them.
    Block,
}

/// The syntax of a [`Language`], and what the prompt and the command line need to know of it.
pub trait FrontEnd: Language {
    /// One top-level piece of a program, as the parser gives it.
    type Tree;

    /// As it is written in a sentence.
    const NAME: &str;
    const PROMPT: &str;
    /// What starts a comment that runs to the end of the line.
    const COMMENT: &str;

    /// Binds the built-ins.
    fn install(m: &mut Machine<Self>) -> Result<()>;

    /// Reads the next top-level piece and moves past it. `None` at the end of the source.
    fn read(m: &mut Machine<Self>, cursor: &mut Cursor) -> Result<Option<Self::Tree>>;

    /// Lowers a piece whose globals are `m.globals`. Under `Mode::Echo` its value will be printed.
    fn lower(m: &mut Machine<Self>, tree: Self::Tree, mode: Mode) -> Result<Expr<Self>>;

    fn show_tokens(m: &mut Machine<Self>, source: SourceId) -> Result<String>;

    fn show_tree(m: &mut Machine<Self>, tree: &Self::Tree) -> Result<String>;

    fn completeness(text: &str) -> Completeness;

    /// Whether `line` belongs to the `Completeness::Block` that is `text`.
    fn continues_block(_text: &str, _line: &str) -> bool {
        false
    }

    /// Prints a top-level value.
    fn echo(m: &mut Machine<Self>, value: Value) -> Result<()> {
        if value == Value::Nothing {
            return Ok(());
        }
        let text = Self::show(m, value)?;
        m.print(&(text + "\n"))
    }

    /// Whether a file with this text echoes its values even without `--echo`.
    fn echoes(_text: &str) -> bool {
        false
    }

    /// Tells the language of the program that it is about to run: its path, then its arguments.
    fn set_arguments(_m: &mut Machine<Self>, _arguments: &[String]) -> Result<()> {
        Ok(())
    }

    /// Tidies up after a run, however it ended: flushes open files, forgets handlers.
    fn settle(_m: &mut Machine<Self>) -> Result<()> {
        Ok(())
    }

    /// Does whatever the language promises for the very end of a program.
    fn shut_down(_m: &mut Machine<Self>) -> Result<()> {
        Ok(())
    }

    /// The built-in names that a program may use, even those that are not bound until it does.
    fn built_in_names(m: &Machine<Self>) -> Vec<Symbol> {
        m.bindings(m.builtins).map(|(name, _)| name).collect()
    }

    /// One line on what `name` means.
    fn help(m: &mut Machine<Self>, name: &str) -> Option<String> {
        match m.global(m.builtins, m.symbols.find(name)?)? {
            Value::Primitive(id) => Some(m.primitive(id).help.to_owned()),
            _ => None,
        }
    }

    /// Checks the examples in a source, and prints each that fails.
    fn test(m: &mut Machine<Self>, source: SourceId) -> Result<TestReport> {
        m.check_expectations(source)
    }
}

impl<L: FrontEnd> Machine<L> {
    /// A machine that is ready to run programs.
    pub fn start(language: L, host: Box<dyn Host>) -> Result<Self> {
        let mut machine = Machine::new(language, host);
        L::install(&mut machine)?;
        machine.renew_budget();
        Ok(machine)
    }

    /// Runs a source one top-level piece at a time, and gives the last value. That value is safe
    /// from the collector only until the machine next runs.
    pub fn run_source(&mut self, source: SourceId, mode: Mode) -> Result<Value> {
        let mut cursor = Cursor { source, offset: 0 };
        let mut last = Value::Nothing;
        while let Some(value) = self.scoped(|m| m.run_next(&mut cursor, mode))? {
            last = value;
        }
        Ok(last)
    }

    /// Reads and runs one top-level piece. `None` at the end of the source.
    pub(crate) fn run_next(&mut self, cursor: &mut Cursor, mode: Mode) -> Result<Option<Value>> {
        let Some(tree) = L::read(self, cursor)? else { return Ok(None) };
        self.run_tree(tree, mode).map(Some)
    }

    /// Lowers, resolves and runs a piece that has been read.
    pub fn run_tree(&mut self, tree: L::Tree, mode: Mode) -> Result<Value> {
        let program = self.prepare(tree, mode)?;
        let value = self.call(program, &[])?;
        self.echo_if(mode, value).and(Ok(value))
    }

    /// Reads one top-level piece, and makes it a procedure of no arguments.
    pub(crate) fn prepare_next(
        &mut self,
        cursor: &mut Cursor,
        mode: Mode,
    ) -> Result<Option<Value>> {
        L::read(self, cursor)?.map(|tree| self.prepare(tree, mode)).transpose()
    }

    fn prepare(&mut self, tree: L::Tree, mode: Mode) -> Result<Value> {
        let expr = L::lower(self, tree, mode)?;
        self.resolve(&expr, self.globals)
    }

    pub(crate) fn echo_if(&mut self, mode: Mode, value: Value) -> Result<()> {
        if mode == Mode::Echo { L::echo(self, value) } else { Ok(()) }
    }

    /// Prints one stage of a source's journey, in place of running it.
    pub fn show_stage(&mut self, source: SourceId, stage: Stage) -> Result<()> {
        if stage == Stage::Tokens {
            let text = L::show_tokens(self, source)?;
            return self.print_line(&text);
        }
        let mut cursor = Cursor { source, offset: 0 };
        if stage == Stage::Compiled {
            // A later piece may define a name that would else be taken for a built-in.
            let pieces =
                std::iter::from_fn(|| self.prepare_next(&mut cursor, Mode::Quiet).transpose());
            let pieces = pieces.collect::<Result<Vec<Value>>>()?;
            let text = self.show_compiled(&pieces)?;
            return self.print_line(&text);
        }
        while let Some(tree) = L::read(self, &mut cursor)? {
            let text = if stage == Stage::Tree {
                L::show_tree(self, &tree)?
            } else {
                let expr = L::lower(self, tree, Mode::Quiet)?;
                self.show_core(&expr)?
            };
            self.print_line(&text)?;
        }
        Ok(())
    }

    fn print_line(&mut self, text: &str) -> Result<()> {
        if text.is_empty() { Ok(()) } else { self.print(&format!("{text}\n")) }
    }
}

impl<L: Language> Machine<L> {
    /// Registers a text so that spans can point into it.
    pub fn add_source(&mut self, name: &str, text: &str, origin: Origin) -> Result<SourceId> {
        if text.len() > MAX_SOURCE_BYTES {
            let message = format!("{name} is larger than {} MiB", MAX_SOURCE_BYTES >> 20);
            return Err(Kind::SYNTAX.error(message).at(Span::default()));
        }
        Ok(self.sources.add(name, text, origin))
    }
}
