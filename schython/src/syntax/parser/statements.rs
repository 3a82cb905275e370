//! Simple statements: those that fit on a line and have no block.

use evalapply_shared::Result;

use super::Parser;
use super::expressions::not_starred;
use super::targets::{
    cannot_assign_here, check_deletable, check_target, describe, is_place, might_be_compared,
};
use crate::syntax::ast::{BinaryOperator, Block, Expr, ExprKind, Stmt, StmtKind};
use crate::syntax::lexer::Tok;
use crate::syntax::syntax_error;

impl Parser<'_> {
    /// `statement (';' statement)* [';']`, to the end of the line.
    pub(super) fn simple_statements(&mut self, block: &mut Block) -> Result<()> {
        loop {
            let start = self.here();
            let kind = self.simple_statement()?;
            let statement = Stmt { kind, span: self.since(start) };
            if !self.eat(Tok::Semicolon) && !self.line.is_empty() {
                return Err(self.leftovers(&statement));
            }
            block.push(statement);
            if self.line.is_empty() {
                return self.next_line();
            }
        }
    }

    fn simple_statement(&mut self) -> Result<StmtKind> {
        let first = self.line.next();
        self.previous = first.span;
        Ok(match first.kind {
            Tok::Pass => StmtKind::Pass,
            Tok::Break => StmtKind::Break,
            Tok::Continue => StmtKind::Continue,
            Tok::Return => StmtKind::Return(self.optional(Self::expression_list)?),
            Tok::Raise => self.raise()?,
            Tok::Assert => StmtKind::Assert {
                test: self.expression()?,
                message: self.after(Tok::Comma, Self::expression)?,
            },
            Tok::Del => self.delete()?,
            Tok::Global => StmtKind::Global(self.separated(Tok::Comma, Self::identifier)?),
            Tok::Nonlocal => StmtKind::Nonlocal(self.separated(Tok::Comma, Self::identifier)?),
            Tok::Import => self.import()?,
            Tok::From => self.import_from()?,
            Tok::Name if self.written(first.span) == "print" && self.at_print_operand() => {
                self.print()?
            }
            _ => {
                self.line.push(first);
                self.assignment_or_expression()?
            }
        })
    }

    /// Whether what follows `print` could not follow a name. `print (1)`, `print -1` and
    /// `print [1]` could, so they keep their meaning in Python 3.
    fn at_print_operand(&self) -> bool {
        match self.peek() {
            Tok::Not => self.peek_second() != Tok::In,
            Tok::OpenBracket => {
                self.peek_second() == Tok::CloseBracket || self.line.brackets_hold(Tok::For)
            }
            token => token.starts_new_operand(),
        }
    }

    fn print(&mut self) -> Result<StmtKind> {
        let mut values = vec![self.expression()?];
        while self.eat(Tok::Comma) {
            match self.optional(Self::expression)? {
                Some(value) => values.push(value),
                None => return Ok(StmtKind::Print { values, newline: false }),
            }
        }
        Ok(StmtKind::Print { values, newline: true })
    }

    fn raise(&mut self) -> Result<StmtKind> {
        let exception = self.optional(Self::expression)?;
        let cause =
            if exception.is_some() { self.after(Tok::From, Self::expression)? } else { None };
        Ok(StmtKind::Raise { exception, cause })
    }

    fn delete(&mut self) -> Result<StmtKind> {
        let target = self.one_or_tuple(|parser| parser.starred_or(Self::expression))?;
        check_deletable(&target)?;
        Ok(StmtKind::Delete(match target.kind {
            ExprKind::Tuple(targets) => targets,
            _ => vec![target],
        }))
    }

    fn assignment_or_expression(&mut self) -> Result<StmtKind> {
        let first = self.side()?;
        match self.peek() {
            Tok::Assign => self.assignment(first),
            Tok::AugmentedAssign(operator) => self.augmented_assignment(first, operator),
            Tok::Colon => self.annotated_assignment(first),
            _ => not_starred(first).map(StmtKind::Expr),
        }
    }

    /// What may stand on either side of an `=`.
    fn side(&mut self) -> Result<Expr> {
        if !self.at(Tok::Yield) {
            return self.one_or_tuple(|parser| parser.starred_or(Self::expression));
        }
        let value = self.yield_expression()?;
        if self.at(Tok::Assign) {
            return Err(syntax_error("assignment to yield expression not possible", value.span));
        }
        Ok(value)
    }

    fn right_side(&mut self) -> Result<Expr> {
        self.side().and_then(not_starred)
    }

    /// `first = b = value`
    fn assignment(&mut self, first: Expr) -> Result<StmtKind> {
        let mut targets = Vec::new();
        let mut value = first;
        while self.eat(Tok::Assign) {
            targets.push(value);
            value = self.side()?;
        }
        if let [only] = &targets[..]
            && !is_place(only)
            && might_be_compared(only)
        {
            return Err(cannot_assign_here(only));
        }
        targets.iter().try_for_each(check_target)?;
        Ok(StmtKind::Assign { targets, value: not_starred(value)? })
    }

    /// `target += value`
    fn augmented_assignment(&mut self, target: Expr, operator: BinaryOperator) -> Result<StmtKind> {
        self.next();
        let value = self.right_side()?;
        if !is_place(&target) {
            let what = describe(&target);
            let message = format!("'{what}' is an illegal expression for augmented assignment");
            return Err(syntax_error(message, target.span));
        }
        Ok(StmtKind::AugmentedAssign { target, operator, value })
    }

    /// `target: annotation = value`
    fn annotated_assignment(&mut self, target: Expr) -> Result<StmtKind> {
        if !is_place(&target) && !self.peek_second().starts_expression() {
            return Err(self.unexpected());
        }
        self.next();
        let annotation = self.expression()?;
        let message = match target.kind {
            _ if is_place(&target) => {
                let value = self.after(Tok::Assign, Self::right_side)?;
                return Ok(StmtKind::AnnotatedAssign { target, annotation, value });
            }
            ExprKind::Tuple(_) => "only single target (not tuple) can be annotated",
            ExprKind::List(_) => "only single target (not list) can be annotated",
            _ => "illegal target for annotation",
        };
        Err(syntax_error(message, target.span))
    }
}
