//! Scheme: R7RS-small, and what SICP's readers use beyond it.
//!
//! Internal to `evalapply`: nothing here is a stable API.

use std::convert::Infallible;

use evalapply_shared::{
    Completeness, Cursor, Expr, FrontEnd, Kind, Language, Machine, Mode, Result, SourceId, Value,
};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Dialect {
    #[default]
    Standard,
    Lispy,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    pub dialect: Dialect,
    pub fold_case: bool,
}

pub struct Scheme {
    options: Options,
}

impl Scheme {
    pub fn new(options: Options) -> Scheme {
        Scheme { options }
    }

    /// Changes the rules of a running machine. Its definitions stay.
    pub fn set_dialect(m: &mut Machine<Scheme>, dialect: Dialect) {
        m.language.options.dialect = dialect;
    }

    /// Every built-in with its line of help, as Markdown.
    pub fn reference_page() -> String {
        String::new()
    }
}

impl Language for Scheme {
    type Object = ();
    type Operator = Infallible;
    type Signature = ();

    fn truth(_: &Machine<Self>, value: Value) -> Option<bool> {
        Some(value != Value::False)
    }

    fn show(_: &mut Machine<Self>, value: Value) -> Result<String> {
        Ok(format!("{value:?}"))
    }
}

impl FrontEnd for Scheme {
    type Tree = Infallible;

    const NAME: &str = "Scheme";
    const PROMPT: &str = "lis.py> ";
    const COMMENT: &str = ";";

    fn install(_: &mut Machine<Self>) -> Result<()> {
        Ok(())
    }

    fn read(_: &mut Machine<Self>, _: &mut Cursor) -> Result<Option<Infallible>> {
        Err(Kind::SYNTAX.error("Scheme has no reader yet"))
    }

    fn lower(_: &mut Machine<Self>, tree: Infallible, _: Mode) -> Result<Expr<Self>> {
        match tree {}
    }

    fn show_tokens(_: &mut Machine<Self>, _: SourceId) -> Result<String> {
        Err(Kind::SYNTAX.error("Scheme has no reader yet"))
    }

    fn show_tree(_: &mut Machine<Self>, tree: &Infallible) -> Result<String> {
        match *tree {}
    }

    fn completeness(_: &str) -> Completeness {
        Completeness::Complete
    }
}
