//! Compound statements, and how indentation groups lines into their blocks.

use evalapply_shared::{Error, Kind, Result};

use super::Parser;
use super::targets::check_target;
use crate::syntax::ast::{Block, Branch, ExprKind, Handler, Stmt, StmtKind, WithItem};
use crate::syntax::lexer::{Tok, Token};
use crate::syntax::{line_number, not_supported, syntax_error};

impl Parser<'_> {
    /// The statements that start at `indentation`, up to the first line that starts further left.
    pub(super) fn statements(&mut self, indentation: usize) -> Result<Block> {
        let mut block = Vec::new();
        while self.still_in_block(indentation)? {
            let start = self.here();
            match self.compound_statement(indentation)? {
                Some(kind) => block.push(Stmt { kind, span: self.since(start) }),
                None => self.simple_statements(&mut block)?,
            }
        }
        Ok(block)
    }

    pub(super) fn still_in_block(&self, indentation: usize) -> Result<bool> {
        if self.line.indentation() > indentation {
            let help = "only the lines after a `:` are indented further than the line before";
            return Err(Error::new(Kind::INDENTATION, "unexpected indent")
                .at(self.here())
                .help(help));
        }
        Ok(!self.line.is_empty() && self.line.indentation() == indentation)
    }

    fn compound_statement(&mut self, indentation: usize) -> Result<Option<StmtKind>> {
        let kind = match self.peek() {
            Tok::If => self.if_statement(indentation),
            Tok::While => self.while_statement(indentation),
            Tok::For => self.for_statement(indentation),
            Tok::Try => self.try_statement(indentation),
            Tok::With => self.with_statement(),
            Tok::Def | Tok::Class | Tok::At => self.definition(indentation),
            Tok::Name if self.at_match_statement() => self.match_statement(),
            _ => return Ok(None),
        };
        kind.map(Some)
    }

    /// The `:` that ends the header begun by `keyword`, and the statements under or after it.
    pub(super) fn body(&mut self, keyword: Token) -> Result<Block> {
        self.colon(keyword)?;
        if self.line.is_empty() {
            let indentation = self.indent(keyword)?;
            return self.nested(|parser| parser.statements(indentation));
        }
        let mut block = Vec::new();
        self.simple_statements(&mut block)?;
        Ok(block)
    }

    pub(super) fn colon(&mut self, keyword: Token) -> Result<()> {
        if self.eat(Tok::Colon) { Ok(()) } else { Err(self.missing_colon(keyword)) }
    }

    /// Moves to the first line under a header, and gives its indentation.
    pub(super) fn indent(&mut self, keyword: Token) -> Result<usize> {
        let header = self.line.indentation();
        self.next_line()?;
        if self.line.indentation() > header {
            return Ok(self.line.indentation());
        }
        self.wanted_a_line = self.line.is_empty();
        let what = match keyword.kind {
            Tok::Def => "function definition".to_owned(),
            Tok::Class => "class definition".to_owned(),
            _ => format!("'{}' statement", self.written(keyword.span)),
        };
        let line = line_number(self.text, keyword.span.start);
        let message = format!("expected an indented block after {what} on line {line}");
        let help = "indent the lines that belong to it; if there are none yet, write `pass`";
        Err(Error::new(Kind::INDENTATION, message).at(self.here()).help(help))
    }

    /// Takes the keyword of a further clause, if one lines up with its statement.
    fn clause(&mut self, keyword: Tok, indentation: usize) -> Option<Token> {
        (self.at(keyword) && self.line.indentation() == indentation).then(|| self.next())
    }

    /// The block of an `else` or a `finally`, which is empty if there is no such clause.
    fn optional_block(&mut self, keyword: Tok, indentation: usize) -> Result<Block> {
        self.clause(keyword, indentation).map_or(Ok(Vec::new()), |keyword| self.body(keyword))
    }

    fn if_statement(&mut self, indentation: usize) -> Result<StmtKind> {
        let mut branches = Vec::new();
        let mut clause = Some(self.next());
        while let Some(keyword) = clause {
            branches.push(Branch { test: self.named_expression()?, body: self.body(keyword)? });
            clause = self.clause(Tok::Elif, indentation);
        }
        Ok(StmtKind::If { branches, otherwise: self.optional_block(Tok::Else, indentation)? })
    }

    fn while_statement(&mut self, indentation: usize) -> Result<StmtKind> {
        let keyword = self.next();
        Ok(StmtKind::While {
            test: self.named_expression()?,
            body: self.body(keyword)?,
            otherwise: self.optional_block(Tok::Else, indentation)?,
        })
    }

    fn for_statement(&mut self, indentation: usize) -> Result<StmtKind> {
        let keyword = self.next();
        Ok(StmtKind::For {
            target: self.loop_target()?,
            iterable: self.expression_list()?,
            body: self.body(keyword)?,
            otherwise: self.optional_block(Tok::Else, indentation)?,
        })
    }

    fn try_statement(&mut self, indentation: usize) -> Result<StmtKind> {
        let keyword = self.next();
        let body = self.body(keyword)?;
        let mut handlers: Vec<Handler> = Vec::new();
        while let Some(keyword) = self.clause(Tok::Except, indentation) {
            if let Some(catch_all) = handlers.last().filter(|handler| handler.class.is_none()) {
                return Err(syntax_error("default 'except:' must be last", catch_all.span));
            }
            handlers.push(self.handler(keyword)?);
        }
        let otherwise = if handlers.is_empty() {
            Vec::new()
        } else {
            self.optional_block(Tok::Else, indentation)?
        };
        let finally = self.optional_block(Tok::Finally, indentation)?;
        if handlers.is_empty() && finally.is_empty() {
            self.wanted_a_line = self.line.is_empty();
            return Err(syntax_error("expected 'except' or 'finally' block", self.here()));
        }
        Ok(StmtKind::Try { body, handlers, otherwise, finally })
    }

    fn handler(&mut self, keyword: Token) -> Result<Handler> {
        if self.at(Tok::Star) {
            return Err(not_supported(
                "except* and exception groups",
                keyword.span.to(self.here()),
            ));
        }
        let start = self.here();
        let class = self.optional(Self::expression)?;
        if class.is_some() && self.eat(Tok::Comma) {
            self.expression_list()?;
            let error =
                syntax_error("multiple exception types must be parenthesized", self.since(start));
            return Err(error.help("write `except (A, B):`, or `except A as name:`"));
        }
        let name = if class.is_some() { self.after(Tok::As, Self::identifier)? } else { None };
        Ok(Handler { class, name, span: self.since(keyword.span), body: self.body(keyword)? })
    }

    fn with_statement(&mut self) -> Result<StmtKind> {
        let keyword = self.next();
        Ok(StmtKind::With { items: self.with_items()?, body: self.body(keyword)? })
    }

    /// Parentheses after `with` may hold the items, or only begin the first: `with (a or b).c:`.
    fn with_items(&mut self) -> Result<Vec<WithItem>> {
        if self.line.brackets_hold(Tok::As) && self.eat(Tok::OpenParen) {
            return self.until(Tok::CloseParen, Self::with_item);
        }
        let start = self.here().start;
        let mut items = self.separated(Tok::Comma, Self::with_item)?;
        if let [WithItem { manager, target: None }] = &mut items[..]
            && let ExprKind::Tuple(managers) = &mut manager.kind
            && manager.span.start == start
            && !managers.is_empty()
            && !managers.iter().any(|manager| matches!(manager.kind, ExprKind::Starred(_)))
        {
            return Ok(managers
                .drain(..)
                .map(|manager| WithItem { manager, target: None })
                .collect());
        }
        Ok(items)
    }

    fn with_item(&mut self) -> Result<WithItem> {
        let manager = self.expression()?;
        let target = self.after(Tok::As, Self::target_item)?;
        target.iter().try_for_each(check_target)?;
        Ok(WithItem { manager, target })
    }
}
