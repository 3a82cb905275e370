//! The expression tree.

use evalapply_shared::nesting::deeper;
use evalapply_shared::{Machine, Span, Symbol, Value};

use crate::{Calc, number};

/// Each `span` is the text that the expression was read from, so that errors can point at it.
pub enum Exp {
    Number { value: Value, span: Span },
    Call { operator: Symbol, operator_span: Span, operands: Vec<Exp>, span: Span },
}

impl Exp {
    pub(crate) fn span(&self) -> Span {
        match self {
            Exp::Number { span, .. } | Exp::Call { span, .. } => *span,
        }
    }

    /// As in `Exp('add', [2, Exp('mul', [4, 6])])`.
    pub(crate) fn show(&self, m: &Machine<Calc>) -> String {
        match self {
            Exp::Number { value, .. } => number::show(m, *value),
            Exp::Call { operator, operands, .. } => {
                let operands: Vec<_> = operands.iter().map(|exp| deeper(|| exp.show(m))).collect();
                format!("Exp('{}', [{}])", &m.symbols[*operator], operands.join(", "))
            }
        }
    }
}
