//! Short ways to write core forms: those of every language, and those that need the expander.

pub(super) use evalapply_shared::build::{
    all, any, branch, define, named_loop, nothing, sequence, variable, with_scratch,
};
use evalapply_shared::{Name, Result, Span, Variable};

use super::Expander;
use crate::reader::Syntax;
use crate::{Expr, Form};

impl Expander<'_> {
    pub(super) fn constant(&mut self, form: Syntax) -> Result<Expr> {
        Ok(Form::Constant(self.strip(form.datum)?).at(form.span))
    }

    /// A call of a primitive, whatever the program may have bound to its name.
    pub(super) fn call_primitive(&mut self, name: &str, operands: Vec<Expr>, span: Span) -> Expr {
        let name = self.m.symbols.intern(name);
        let primitive = Form::Variable(Variable::Global(self.m.cell(self.m.builtins, name)));
        Form::Call([primitive.at(Span::default())].into_iter().chain(operands).collect()).at(span)
    }

    pub(super) fn temporary_called(&mut self, spelling: &str) -> Name {
        let symbol = self.m.symbols.intern(spelling);
        self.temporary(symbol)
    }
}
