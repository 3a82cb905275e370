//! Lowering: says what a tree means, in the core forms that every language shares.

use evalapply_shared::nesting::deeper;
use evalapply_shared::{Expr, Form, Name};

use crate::Calc;
use crate::exp::Exp;

/// A number is a constant. `add(1, 2)` is a call of whatever the variable `add` holds.
pub(crate) fn lower(exp: &Exp) -> Expr<Calc> {
    match exp {
        Exp::Number { value, span } => Form::Constant(*value).at(*span),
        Exp::Call { operator, operator_span, operands, span } => {
            let mut parts = vec![Form::Variable(Name::from(*operator).into()).at(*operator_span)];
            parts.extend(operands.iter().map(|operand| deeper(|| lower(operand))));
            Form::Call(parts).at(*span)
        }
    }
}
