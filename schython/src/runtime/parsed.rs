//! Text that has been read but not yet lowered, for `import`, `eval`, `exec` and `compile`.

use evalapply_shared::{Mode, Origin, SourceId, Span};

use crate::lower::{self, Setting};
use crate::prelude::*;
use crate::syntax::{self, ast};

/// Roughly how much larger a tree is than its text.
const TREE_BYTES_PER_BYTE: usize = 16;

/// How a text is to be read: the third argument of `compile`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Reading {
    Expression,
    Statements,
    /// One statement, whose values are shown as at the prompt.
    Single,
}

enum Tree {
    Expression(ast::Expr),
    Block(ast::Block, Mode),
}

/// It stays a tree until it is run, because lowering depends on where its variables will live.
pub(crate) struct Parsed {
    tree: Tree,
    pub span: Span,
}

impl Parsed {
    pub fn read(m: &mut Machine, name: &str, text: &str, reading: Reading) -> Result<Parsed> {
        m.reserve(text.len().saturating_mul(TREE_BYTES_PER_BYTE))?;
        let source = m.add_source(name, text, Origin::Program)?;
        Parsed::of_source(m, source, reading)
    }

    pub fn of_source(m: &Machine, source: SourceId, reading: Reading) -> Result<Parsed> {
        let text = &m.sources[source].text;
        let tree = match reading {
            Reading::Expression => Tree::Expression(syntax::parse_expression(text, source)?),
            Reading::Statements => Tree::Block(syntax::parse_module(text, source)?, Mode::Quiet),
            Reading::Single => {
                let block = syntax::parse_module(text, source)?;
                check_single(text, &block)?;
                Tree::Block(block, Mode::Echo)
            }
        };
        Ok(Parsed { tree, span: Span::new(source, 0..text.len()) })
    }

    pub fn owned_bytes(&self) -> usize {
        self.span.bytes().len() * TREE_BYTES_PER_BYTE
    }

    /// A procedure of no arguments that runs the code.
    pub fn procedure(&self, m: &mut Machine, setting: Setting) -> Result<Value> {
        let expr = match &self.tree {
            Tree::Expression(expr) => lower::expression(m, expr, setting)?,
            Tree::Block(block, mode) => lower::statements(m, block, self.span, setting, *mode)?,
        };
        m.resolve(&expr, setting.globals)
    }
}

/// Statements that share a line, with semicolons between them, count as one.
fn check_single(text: &str, block: &[ast::Stmt]) -> Result<()> {
    let has_own_line = |pair: &&[ast::Stmt]| {
        let between = text.get(pair[0].span.end as usize..pair[1].span.start as usize);
        between.is_some_and(|between| between.contains('\n') && !between.contains('\\'))
    };
    let Some([first, second]) = block.windows(2).find(has_own_line) else { return Ok(()) };
    let is_compound =
        text[first.span.bytes()].lines().next().is_some_and(|line| line.contains(':'));
    Err(match is_compound {
        true => Kind::SYNTAX.error("invalid syntax").at(second.span),
        false => Kind::SYNTAX
            .error("multiple statements found while compiling a single statement")
            .at(Span { start: first.span.end, ..first.span }),
    })
}
