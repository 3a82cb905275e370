//! What to say when the next token does not fit, and guesses at what was meant.

use evalapply_shared::{Error, Result, Span};
use logos::Logos;

use super::Parser;
use super::operators::Precedence;
use super::targets::{cannot_assign_here, might_be_compared};
use crate::syntax::ast::{Expr, ExprKind, Stmt, StmtKind};
use crate::syntax::lexer::{Tok, Token};
use crate::syntax::{not_supported, syntax_error};

pub(super) const MAYBE_COMPARISON: &str =
    "invalid syntax. Maybe you meant '==' or ':=' instead of '='?";
const KEYWORD_AS_NAME: &str = "a keyword cannot be used as a name";
const COMPARE_OR_ASSIGN: &str = "`==` compares two values; `=` gives a value to a name";

/// Spellings brought from elsewhere, each with advice for an error that falls inside it.
const FOREIGN_SPELLINGS: [(&str, &str); 14] = [
    (">>>", "`>>>` is the prompt, not part of the program; leave it out"),
    ("===", "equality is written `==`"),
    ("!==", "inequality is written `!=`"),
    ("<>", "inequality is written `!=`"),
    ("=>", "\"at least\" is written `>=`"),
    ("=<", "\"at most\" is written `<=`"),
    ("&&", "write `and`"),
    ("||", "write `or`"),
    ("++", "there is no `++`; write `x += 1`"),
    ("--", "there is no `--`; write `x -= 1`"),
    ("/*", "a comment starts with `#`"),
    ("!", "write `not`"),
    ("?", "a choice is written `a if test else b`"),
    ("`", "a string is written between `'` or `\"`"),
];

impl Parser<'_> {
    /// The error for a next token that no rule accepts.
    pub(super) fn unexpected(&self) -> Error {
        if matches!(self.peek(), Tok::Async | Tok::Await) {
            return not_supported("async and await", self.here());
        }
        let error = syntax_error("invalid syntax", self.here());
        match self.foreign_spelling().or_else(|| self.advice_for_token()) {
            Some(advice) => error.help(advice),
            None => error,
        }
    }

    fn foreign_spelling(&self) -> Option<&'static str> {
        let offset = self.here().start as usize;
        let is_here = |spelling: &str| {
            let starts = offset.saturating_sub(spelling.len())..=offset;
            starts.filter_map(|start| self.text.get(start..)).any(|rest| rest.starts_with(spelling))
        };
        FOREIGN_SPELLINGS.iter().find(|(spelling, _)| is_here(spelling)).map(|&(_, advice)| advice)
    }

    fn advice_for_token(&self) -> Option<&'static str> {
        Some(match self.peek() {
            _ if self.is_keyword(self.here()) && self.peek_second() == Tok::Assign => {
                KEYWORD_AS_NAME
            }
            Tok::Assign if self.is_keyword(self.previous) => KEYWORD_AS_NAME,
            Tok::Elif | Tok::Else if self.open_brackets == 0 => {
                "this must line up with its `if`, and come right after that block"
            }
            Tok::Except | Tok::Finally => {
                "this must line up with its `try`, and come right after that block"
            }
            Tok::Assign if self.written(self.previous) == "=" => "write `==` with no space in it",
            Tok::Assign => COMPARE_OR_ASSIGN,
            Tok::DoubleSlash => "a comment starts with `#`",
            Tok::Newline => "the line ends before the statement does",
            _ => return None,
        })
    }

    fn is_keyword(&self, span: Span) -> bool {
        let word = self.written(span);
        word.bytes().all(|byte| byte.is_ascii_alphabetic())
            && Tok::lexer(word).next().is_some_and(|kind| kind != Ok(Tok::Name))
    }

    pub(super) fn expected_name(&self) -> Error {
        let error = self.unexpected();
        if self.is_keyword(self.here()) { error.help(KEYWORD_AS_NAME) } else { error }
    }

    pub(super) fn missing_colon(&self, keyword: Token) -> Error {
        let nothing_else_fits =
            matches!(keyword.kind, Tok::Def | Tok::Else | Tok::Try | Tok::Finally);
        let word = self.written(keyword.span);
        let help = match (keyword.kind, self.peek()) {
            (Tok::Else, Tok::If) => "`else if` is written `elif`".to_owned(),
            (Tok::Else, next) if next.starts_expression() => {
                "`else` takes no test; use `elif`".to_owned()
            }
            (_, next) if next == Tok::Newline || nothing_else_fits => {
                format!("a line that starts with `{word}` ends with `:`")
            }
            _ => return self.unexpected(),
        };
        syntax_error("expected ':'", self.here()).help(help)
    }

    /// The error for tokens that remain after a whole `statement`.
    pub(super) fn leftovers(&self, statement: &Stmt) -> Error {
        if let StmtKind::Expr(Expr { kind: ExprKind::Name(word), .. }) = &statement.kind {
            return match advice_for_first_word(word) {
                Some(advice) => self.unexpected().help(advice),
                None if self.at(Tok::Name) && self.peek_second() == Tok::Assign => self
                    .unexpected()
                    .help("a name cannot have a space in it; join its words with `_`"),
                None => self.unexpected(),
            };
        }
        if self.at(Tok::Name) && matches!(self.peek_second(), Tok::Assign | Tok::AugmentedAssign(_))
        {
            return syntax_error("multiple statements on one line", self.here());
        }
        self.unexpected()
    }

    /// The error for an `=` after `left`, which began at `start`, where only a value may stand.
    pub(super) fn assignment_for_comparison(&mut self, left: &Expr, start: Span) -> Error {
        let plain = self.unexpected();
        self.next();
        if !might_be_compared(left)
            || self.operation(Precedence::BitOr).is_err()
            || self.at(Tok::Assign)
        {
            return plain;
        }
        let error = match left.kind {
            ExprKind::Name(_) => syntax_error(MAYBE_COMPARISON, self.since(start)),
            _ => cannot_assign_here(left),
        };
        error.help(COMPARE_OR_ASSIGN)
    }

    /// Looks for a second operand right after `first`, as in `[1 2]` or `x = print 1`.
    pub(super) fn check_for_missing_punctuation(&mut self, first: &Expr) -> Result<()> {
        if !self.peek().starts_new_operand() {
            return Ok(());
        }
        let message = match &first.kind {
            ExprKind::Name(name) if matches!(&**name, "print" | "exec") => {
                format!("Missing parentheses in call to '{name}'. Did you mean {name}(...)?")
            }
            ExprKind::Name(_) if self.at(Tok::String) => return Ok(()),
            _ if self.open_brackets > 0 => "invalid syntax. Perhaps you forgot a comma?".to_owned(),
            _ => return Ok(()),
        };
        let plain = self.unexpected();
        let second = self.operation(Precedence::Or).map_err(|_| plain)?;
        Err(syntax_error(message, first.span.to(second.span)))
    }
}

/// Advice for a statement that starts with a name which is a keyword somewhere else.
fn advice_for_first_word(word: &str) -> Option<&'static str> {
    Some(match word {
        "var" | "let" | "const" | "int" | "float" | "double" | "string" => {
            "a variable needs no declaration; write `name = value`"
        }
        "function" | "func" | "fn" | "define" => "a function is defined with `def`",
        "elseif" | "elsif" => "write `elif`",
        "catch" => "write `except`",
        "throw" => "write `raise`",
        "If" | "Elif" | "While" | "For" | "Def" | "Class" | "Return" | "Import" | "Print" => {
            "letter case matters; write this line's first word in small letters"
        }
        _ => return None,
    })
}
