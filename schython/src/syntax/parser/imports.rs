//! The two forms of `import`.

use evalapply_shared::Result;

use super::Parser;
use crate::syntax::ast::{Alias, Identifier, StmtKind};
use crate::syntax::lexer::Tok;
use crate::syntax::syntax_error;

impl Parser<'_> {
    /// `a.b as c, d`, after `import`
    pub(super) fn import(&mut self) -> Result<StmtKind> {
        let modules = self.separated(Tok::Comma, |parser| parser.alias(Self::dotted_name))?;
        if self.at(Tok::From) {
            return Err(self
                .unexpected()
                .help("the module comes first: `from module import name`"));
        }
        Ok(StmtKind::Import(modules))
    }

    /// `..module import a as b, c`, after `from`
    pub(super) fn import_from(&mut self) -> Result<StmtKind> {
        let mut level = 0;
        while matches!(self.peek(), Tok::Dot | Tok::Ellipsis) {
            level += self.next().span.bytes().len();
        }
        let module =
            if level > 0 && self.at(Tok::Import) { None } else { Some(self.dotted_name()?) };
        self.expect(Tok::Import)?;
        let names = if self.eat(Tok::Star) { None } else { Some(self.imported_names()?) };
        Ok(StmtKind::ImportFrom { level, module, names })
    }

    fn imported_names(&mut self) -> Result<Vec<Alias>> {
        if self.eat(Tok::OpenParen) {
            let first = self.alias(Self::identifier)?;
            return self
                .items_after(first, Tok::CloseParen, |parser| parser.alias(Self::identifier));
        }
        self.separated(Tok::Comma, |parser| {
            if parser.line.is_empty() && parser.written(parser.previous) == "," {
                let message = "trailing comma not allowed without surrounding parentheses";
                return Err(syntax_error(message, parser.previous));
            }
            parser.alias(Self::identifier)
        })
    }

    fn alias(&mut self, name: fn(&mut Self) -> Result<Identifier>) -> Result<Alias> {
        Ok(Alias { name: name(self)?, rename: self.after(Tok::As, Self::identifier)? })
    }

    fn dotted_name(&mut self) -> Result<Identifier> {
        let start = self.here();
        let parts = self.separated(Tok::Dot, Self::identifier)?;
        let names: Vec<&str> = parts.iter().map(|part| &*part.name).collect();
        Ok(Identifier { name: names.join(".").into(), span: self.since(start) })
    }
}
