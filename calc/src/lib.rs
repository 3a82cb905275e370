//! Calc: arithmetic in prefix form, as in `add(3, mul(4, 5))`.
//!
//! The smallest language on the core, and the one to read first. Text becomes tokens (`token`),
//! tokens become a tree (`parser`, `exp`), and the tree becomes core forms (`lower`). The shared
//! machine evaluates those, finding `add` and its fellows (`operators`) in the environment.
//!
//! Internal to `evalapply`: nothing here is a stable API.

mod exp;
mod lower;
mod mistakes;
mod number;
mod operators;
mod parser;
mod token;

use std::convert::Infallible;

use evalapply_shared::number::brief_integer;
use evalapply_shared::{
    Appearance, Completeness, Cursor, Error, Expr, FrontEnd, Language, Machine, Mode, Result,
    SourceId, Symbol, Unbound, Value,
};

pub use exp::Exp;

pub struct Calc;

/// Calc has no data but numbers, no operations but calls, and no way to define a procedure.
impl Language for Calc {
    type Object = ();
    type Operator = Infallible;
    type Signature = ();
    type FastPaths = ();

    fn truth(m: &Machine<Calc>, value: Value) -> Option<bool> {
        m.heap.number(value).map(|number| !number.is_zero())
    }

    fn show(m: &mut Machine<Calc>, value: Value) -> Result<String> {
        match value {
            Value::Big(big) => m.integer_text(&m.heap[big].clone(), 10),
            _ => Ok(number::show(m, value)),
        }
    }

    fn unbound(m: &Machine<Calc>, name: Symbol, _: Unbound) -> Error {
        mistakes::unknown_operator(&m.symbols[name])
    }
}

impl Appearance for Calc {
    fn brief(m: &Machine<Calc>, value: Value) -> String {
        match value {
            Value::Big(big) => brief_integer(&m.heap[big]),
            _ => number::show(m, value),
        }
    }
}

impl FrontEnd for Calc {
    type Tree = Exp;

    const NAME: &str = "Calc";
    const PROMPT: &str = "calc> ";
    const COMMENT: &str = "#";

    fn install(m: &mut Machine<Calc>) -> Result<()> {
        operators::install(m);
        Ok(())
    }

    fn read(m: &mut Machine<Calc>, cursor: &mut Cursor) -> Result<Option<Exp>> {
        parser::read(m, cursor)
    }

    fn lower(_: &mut Machine<Calc>, exp: Exp, _: Mode) -> Result<Expr<Calc>> {
        Ok(lower::lower(&exp))
    }

    fn show_tokens(m: &mut Machine<Calc>, source: SourceId) -> Result<String> {
        token::show(&m.sources[source].text, source)
    }

    fn show_tree(m: &mut Machine<Calc>, exp: &Exp) -> Result<String> {
        Ok(exp.show(m))
    }

    fn completeness(text: &str) -> Completeness {
        if token::ends_inside_call(text) {
            Completeness::Unfinished
        } else {
            Completeness::Complete
        }
    }

    /// Calc has no `print`, so a program prints each of its values.
    fn echoes(_: &str) -> bool {
        true
    }
}
