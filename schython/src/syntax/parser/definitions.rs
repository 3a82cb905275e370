//! `def` and `class`, with their decorators and parameters.

use evalapply_shared::{Result, Span};
use rustc_hash::FxHashSet;

use super::Parser;
use crate::syntax::ast::{Class, Expr, ExprKind, Function, Parameter, Parameters, StmtKind};
use crate::syntax::lexer::Tok;
use crate::syntax::syntax_error;

impl Parser<'_> {
    pub(super) fn definition(&mut self, indentation: usize) -> Result<StmtKind> {
        let mut decorators = Vec::new();
        while self.eat(Tok::At) {
            decorators.push(self.named_expression()?);
            self.next_line()?;
            if !self.still_in_block(indentation)? {
                break;
            }
        }
        match self.peek() {
            Tok::Def if self.line.indentation() == indentation => self.function(decorators),
            Tok::Class if self.line.indentation() == indentation => self.class(decorators),
            Tok::Async => Err(self.unexpected()),
            _ => {
                self.wanted_a_line = self.line.is_empty();
                Err(self
                    .unexpected()
                    .help("a `def` or a `class` must come right under a decorator"))
            }
        }
    }

    fn function(&mut self, decorators: Vec<Expr>) -> Result<StmtKind> {
        let keyword = self.next();
        let name = self.identifier()?;
        if !self.eat(Tok::OpenParen) {
            let help = format!("even with no parameters, write `def {}():`", name.name);
            return Err(syntax_error("expected '('", self.here()).help(help));
        }
        let parameters = self.parameters(Tok::CloseParen)?;
        let returns = self.after(Tok::Arrow, Self::expression)?;
        let body = self.body(keyword)?;
        Ok(StmtKind::Def(Box::new(Function { decorators, name, parameters, returns, body })))
    }

    fn class(&mut self, decorators: Vec<Expr>) -> Result<StmtKind> {
        let keyword = self.next();
        let name = self.identifier()?;
        let bases = self.after(Tok::OpenParen, Self::arguments)?.unwrap_or_default();
        let body = self.body(keyword)?;
        Ok(StmtKind::Class(Box::new(Class { decorators, name, bases, body })))
    }

    /// The parameters of a `def`, which a `)` closes, or of a `lambda`, which a `:` closes.
    pub(super) fn parameters(&mut self, closer: Tok) -> Result<Parameters> {
        let mut list = Parameters::default();
        let mut star = None;
        self.until(closer, |parser| parser.add_parameter(&mut list, &mut star, closer))?;
        if let Some(star) = star
            && list.rest.is_none()
            && list.keyword_only.is_empty()
        {
            return Err(syntax_error("named arguments must follow bare *", star));
        }
        check_distinct(&list)?;
        Ok(list)
    }

    /// Parses one item into `list`. `star` is the place of the `*`, once there has been one.
    fn add_parameter(
        &mut self,
        list: &mut Parameters,
        star: &mut Option<Span>,
        closer: Tok,
    ) -> Result<()> {
        if let Some(message) = misplaced(self.peek(), list, star.is_some(), closer) {
            return Err(syntax_error(message, self.here()));
        }
        if !list.positional.is_empty() && self.eat(Tok::Slash) {
            list.positional_only = list.positional.len();
        } else if self.eat(Tok::Star) {
            *star = Some(self.previous);
            if self.at(Tok::Name) {
                list.rest = Some(self.gathering_parameter("var-positional", closer)?);
            }
        } else if self.eat(Tok::DoubleStar) {
            list.keywords = Some(self.gathering_parameter("var-keyword", closer)?);
        } else if star.is_some() {
            list.keyword_only.push(self.parameter(closer)?);
        } else {
            let parameter = self.parameter(closer)?;
            let follows_default = list.positional.last().is_some_and(|last| last.default.is_some());
            if follows_default && parameter.default.is_none() {
                let message = "non-default argument follows default argument";
                let help = "put the parameters that have defaults last";
                return Err(syntax_error(message, parameter.name.span).help(help));
            }
            list.positional.push(parameter);
        }
        Ok(())
    }

    /// `name: annotation = default`
    fn parameter(&mut self, closer: Tok) -> Result<Parameter> {
        let name = self.identifier()?;
        let annotation = self.annotation(closer, Self::expression)?;
        if self.at(Tok::Assign) && matches!(self.peek_second(), Tok::Comma | Tok::CloseParen) {
            return Err(syntax_error("expected default value expression", self.here()));
        }
        Ok(Parameter { name, annotation, default: self.after(Tok::Assign, Self::expression)? })
    }

    /// The parameter after a `*` or a `**`.
    fn gathering_parameter(&mut self, what: &str, closer: Tok) -> Result<Parameter> {
        let name = self.identifier()?;
        let annotation = self.annotation(closer, |parser| {
            let value = parser.starred_or(Self::expression)?;
            Ok(match value.kind {
                ExprKind::Starred(_) => {
                    Expr { span: value.span, kind: ExprKind::Tuple(vec![value]) }
                }
                _ => value,
            })
        })?;
        if self.at(Tok::Assign) {
            return Err(syntax_error(
                format!("{what} argument cannot have default value"),
                self.here(),
            ));
        }
        Ok(Parameter { name, annotation, default: None })
    }

    /// A lambda's parameters have no annotations, because their `:` is taken.
    fn annotation(
        &mut self,
        closer: Tok,
        rule: fn(&mut Self) -> Result<Expr>,
    ) -> Result<Option<Expr>> {
        if closer == Tok::Colon { Ok(None) } else { self.after(Tok::Colon, rule) }
    }
}

/// Why an item that starts with `next` cannot come after those in `list`, if it cannot.
fn misplaced(next: Tok, list: &Parameters, after_star: bool, closer: Tok) -> Option<&'static str> {
    Some(match next {
        _ if list.keywords.is_some() => "arguments cannot follow var-keyword argument",
        Tok::Star if after_star => "* argument may appear only once",
        Tok::Slash if after_star => "/ must be ahead of *",
        Tok::Slash if list.positional_only > 0 => "/ may appear only once",
        Tok::OpenParen if closer == Tok::Colon => {
            "Lambda expression parameters cannot be parenthesized"
        }
        Tok::OpenParen => "Function parameters cannot be parenthesized",
        _ => return None,
    })
}

fn check_distinct(list: &Parameters) -> Result<()> {
    let mut seen = FxHashSet::default();
    let all =
        list.positional.iter().chain(&list.keyword_only).chain(&list.rest).chain(&list.keywords);
    match all.map(|parameter| &parameter.name).find(|name| !seen.insert(&name.name)) {
        None => Ok(()),
        Some(again) => {
            let message = format!("duplicate argument '{}' in function definition", again.name);
            Err(syntax_error(message, again.span))
        }
    }
}
