//! Prefix and infix operators, parsed by precedence climbing.

use evalapply_shared::Result;

use super::Parser;
use crate::syntax::ast::{BinaryOperator, Comparison, Expr, ExprKind, UnaryOperator};
use crate::syntax::lexer::Tok;

/// How tightly an operator holds its operands, from the loosest to the tightest.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Precedence {
    Or,
    And,
    Not,
    Comparison,
    BitOr,
    BitXor,
    BitAnd,
    Shift,
    Sum,
    Product,
    Sign,
    Power,
}

/// An arithmetic operator, its precedence, and the loosest that its right operand may hold.
/// That is one step tighter, so `a - b - c` groups to the left; but `a ** b ** c` groups right.
fn binary_operator(token: Tok) -> Option<(BinaryOperator, Precedence, Precedence)> {
    use {BinaryOperator as Op, Precedence::*};
    Some(match token {
        Tok::Bar => (Op::BitOr, BitOr, BitXor),
        Tok::Caret => (Op::BitXor, BitXor, BitAnd),
        Tok::Ampersand => (Op::BitAnd, BitAnd, Shift),
        Tok::ShiftLeft => (Op::ShiftLeft, Shift, Sum),
        Tok::ShiftRight => (Op::ShiftRight, Shift, Sum),
        Tok::Plus => (Op::Add, Sum, Product),
        Tok::Minus => (Op::Subtract, Sum, Product),
        Tok::Star => (Op::Multiply, Product, Sign),
        Tok::At => (Op::MatrixMultiply, Product, Sign),
        Tok::Slash => (Op::Divide, Product, Sign),
        Tok::DoubleSlash => (Op::FloorDivide, Product, Sign),
        Tok::Percent => (Op::Modulo, Product, Sign),
        Tok::DoubleStar => (Op::Power, Power, Sign),
        _ => return None,
    })
}

impl Parser<'_> {
    /// An expression that stops before the first operator looser than `loosest`.
    pub(super) fn operation(&mut self, loosest: Precedence) -> Result<Expr> {
        self.nested(|parser| {
            let start = parser.here();
            let mut left = parser.prefixed(loosest)?;
            while parser.infix_precedence().is_some_and(|precedence| precedence >= loosest) {
                parser.sink()?;
                let kind = parser.infix(left)?;
                left = parser.node(kind, start);
            }
            Ok(left)
        })
    }

    /// `not a`, `-a`, `+a`, `~a`, or just `a`
    fn prefixed(&mut self, loosest: Precedence) -> Result<Expr> {
        let (operator, precedence) = match self.peek() {
            Tok::Not if loosest <= Precedence::Not => (UnaryOperator::Not, Precedence::Not),
            Tok::Minus => (UnaryOperator::Negate, Precedence::Sign),
            Tok::Plus => (UnaryOperator::Plus, Precedence::Sign),
            Tok::Tilde => (UnaryOperator::Invert, Precedence::Sign),
            _ => return self.primary(),
        };
        let start = self.next().span;
        let operand = Box::new(self.operation(precedence)?);
        Ok(self.node(ExprKind::Unary { operator, operand }, start))
    }

    fn infix_precedence(&self) -> Option<Precedence> {
        match self.peek() {
            Tok::Or => Some(Precedence::Or),
            Tok::And => Some(Precedence::And),
            _ if self.comparison_operator().is_some() => Some(Precedence::Comparison),
            token => binary_operator(token).map(|(_, precedence, _)| precedence),
        }
    }

    /// The operator that follows `left`, and what stands to its right.
    fn infix(&mut self, left: Expr) -> Result<ExprKind> {
        if let Some((operator, _, loosest)) = binary_operator(self.peek()) {
            self.next();
            let right = Box::new(self.operation(loosest)?);
            return Ok(ExprKind::Binary { left: Box::new(left), operator, right });
        }
        match self.peek() {
            Tok::Or => self.operands(left, Tok::Or, Precedence::And).map(ExprKind::Or),
            Tok::And => self.operands(left, Tok::And, Precedence::Not).map(ExprKind::And),
            _ => self.comparisons(left),
        }
    }

    /// `first or b or c`
    fn operands(&mut self, first: Expr, operator: Tok, loosest: Precedence) -> Result<Vec<Expr>> {
        let mut operands = vec![first];
        while self.eat(operator) {
            operands.push(self.operation(loosest)?);
        }
        Ok(operands)
    }

    /// `first < b <= c`
    fn comparisons(&mut self, first: Expr) -> Result<ExprKind> {
        let mut rest = Vec::new();
        while let Some(operator) = self.comparison_operator() {
            self.next();
            if matches!(operator, Comparison::IsNot | Comparison::NotIn) {
                self.next();
            }
            rest.push((operator, self.operation(Precedence::BitOr)?));
        }
        Ok(ExprKind::Compare { first: Box::new(first), rest })
    }

    fn comparison_operator(&self) -> Option<Comparison> {
        match self.peek() {
            Tok::Compare(operator) => Some(operator),
            Tok::In => Some(Comparison::In),
            Tok::Not if self.peek_second() == Tok::In => Some(Comparison::NotIn),
            Tok::Is if self.peek_second() == Tok::Not => Some(Comparison::IsNot),
            Tok::Is => Some(Comparison::Is),
            _ => None,
        }
    }
}
