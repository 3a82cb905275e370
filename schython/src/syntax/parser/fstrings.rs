//! Joins adjacent strings, and takes f-strings apart into text and fields.

use evalapply_shared::{Cause, Error, Result, Span};

use super::Parser;
use crate::syntax::ast::{Conversion, Expr, ExprKind, FStringPart, Literal};
use crate::syntax::lexer::{Tok, Token};
use crate::syntax::line::Line;
use crate::syntax::strings::StringBody;
use crate::syntax::syntax_error;
use crate::syntax::tokenizer::Tokenizer;

/// A field's format spec may hold fields, but theirs may not.
const MAX_FIELD_LEVEL: usize = 1;

impl Parser<'_> {
    /// `"one " 'string ' f"in {three} tokens"`
    pub(super) fn strings(&mut self) -> Result<ExprKind> {
        let start = self.here();
        let is_bytes = StringBody::new(self.text, start).is_bytes;
        let mut is_formatted = false;
        let mut parts = Parts::default();
        while self.at(Tok::String) {
            let mut body = StringBody::new(self.text, self.next().span);
            if body.is_bytes != is_bytes {
                return Err(syntax_error(
                    "cannot mix bytes and nonbytes literals",
                    self.since(start),
                ));
            }
            if body.is_formatted {
                is_formatted = true;
                self.text_and_fields(&mut body, &mut parts, 0)?;
            } else {
                parts.text += &body.decode()?;
            }
        }
        Ok(if is_formatted {
            ExprKind::FString(parts.finish())
        } else if is_bytes {
            ExprKind::Literal(Literal::Bytes(parts.text.chars().map(|c| c as u8).collect()))
        } else {
            ExprKind::Literal(Literal::Str(parts.text.into()))
        })
    }

    /// Reads a whole f-string at `level` 0, and a format spec, up to its `}`, at deeper levels.
    fn text_and_fields(
        &mut self,
        body: &mut StringBody,
        parts: &mut Parts,
        level: usize,
    ) -> Result<()> {
        while let Some(next) = body.rest.chars().next() {
            match next {
                '{' if level == 0 && body.eat("{{") => parts.text.push('{'),
                '}' if level == 0 && body.eat("}}") => parts.text.push('}'),
                '{' if level > MAX_FIELD_LEVEL => {
                    return Err(syntax_error(
                        "f-string: expressions nested too deeply",
                        body.here(),
                    ));
                }
                '{' => self.field(body, parts, level)?,
                '}' if level > 0 => break,
                '}' => {
                    let error = syntax_error("f-string: single '}' is not allowed", body.here());
                    return Err(error.help("for a brace itself, write `}}`"));
                }
                _ => parts.text.extend(body.decode_char()?),
            }
        }
        Ok(())
    }

    /// `{value=!conversion:spec}`
    fn field(&mut self, body: &mut StringBody, parts: &mut Parts, level: usize) -> Result<()> {
        let open = body.here();
        body.eat("{");
        let start = body.here();
        skip_expression(body)?;
        if body.rest.is_empty() {
            return Err(unclosed_field(body.since(open)));
        }
        let value = self.field_value(open, body.since(start), body.here())?;
        let is_echoed = body.eat("=");
        if is_echoed {
            body.rest = body.rest.trim_ascii_start();
            parts.text += self.written(body.since(start));
        }
        let mut conversion = conversion(body)?;
        let mut spec = Parts::default();
        if body.eat(":") {
            self.text_and_fields(body, &mut spec, level + 1)?;
        } else if is_echoed {
            conversion.get_or_insert(Conversion::Repr);
        }
        if !body.eat("}") {
            return Err(unclosed_field(body.since(open)));
        }
        parts.push(FStringPart::Field { value, conversion, spec: spec.finish() });
        Ok(())
    }

    /// Parses `inside` as a line of its own, with the characters around it for parentheses.
    fn field_value(&mut self, open: Span, inside: Span, close: Span) -> Result<Expr> {
        let mut tokens = Tokenizer::tokens_within(self.text, inside)?;
        if tokens.is_empty() {
            let message = match self.written(close) {
                "}" => "f-string: empty expression not allowed".to_owned(),
                mark => format!("f-string: expression required before '{mark}'"),
            };
            return Err(syntax_error(message, open.to(close)));
        }
        tokens.push(Token { kind: Tok::CloseParen, span: close });
        let mut line = Line::new(0, tokens, close);
        line.push(Token { kind: Tok::OpenParen, span: open });
        let outer_line = std::mem::replace(&mut self.line, line);
        let string = self.previous;
        let value = self.nested(Self::atom).map_err(blame_fstring);
        (self.line, self.previous) = (outer_line, string);
        value
    }
}

/// The parts of an f-string so far, and the text since the last of them.
#[derive(Default)]
struct Parts {
    done: Vec<FStringPart>,
    text: String,
}

impl Parts {
    fn push(&mut self, field: FStringPart) {
        self.end_text();
        self.done.push(field);
    }

    fn finish(mut self) -> Vec<FStringPart> {
        self.end_text();
        self.done
    }

    fn end_text(&mut self) {
        if !self.text.is_empty() {
            self.done.push(FStringPart::Text(std::mem::take(&mut self.text)));
        }
    }
}

/// Moves to the `=`, `!`, `:` or `}` that ends a field's expression: the first one that is not in
/// brackets, in quotes, or part of an operator.
fn skip_expression(body: &mut StringBody) -> Result<()> {
    let mut open_brackets = Vec::new();
    while let Some(next) = body.rest.chars().next() {
        if let Some(quote) = ["'''", "\"\"\"", "'", "\""].into_iter().find(|quote| body.eat(quote))
        {
            skip_inner_string(body, quote)?;
            continue;
        }
        if ["==", "!=", "<=", ">="].iter().any(|operator| body.eat(operator)) {
            continue;
        }
        match next {
            '=' | '!' | ':' | '}' if open_brackets.is_empty() => return Ok(()),
            '(' | '[' | '{' => open_brackets.push(next),
            ')' | ']' | '}' => check_partners(open_brackets.pop(), next, body.here())?,
            '#' => return Err(forbidden_in_field("'#'", body.here())),
            '\\' => return Err(forbidden_in_field("a backslash", body.here())),
            _ => {}
        }
        body.next_char();
    }
    match open_brackets.last() {
        Some(open) => Err(syntax_error(format!("f-string: unmatched '{open}'"), body.here())
            .help("a string inside the braces needs the other kind of quote")),
        None => Ok(()),
    }
}

fn skip_inner_string(body: &mut StringBody, quote: &str) -> Result<()> {
    while !body.eat(quote) {
        let span = body.here();
        match body.next_char() {
            Some('\\') => return Err(forbidden_in_field("a backslash", span)),
            Some(_) => {}
            None => return Err(syntax_error("f-string: unterminated string", span)),
        }
    }
    Ok(())
}

fn check_partners(open: Option<char>, close: char, span: Span) -> Result<()> {
    let message = match (open, close) {
        (Some('('), ')') | (Some('['), ']') | (Some('{'), '}') => return Ok(()),
        (Some(open), _) => {
            format!("closing parenthesis '{close}' does not match opening parenthesis '{open}'")
        }
        (None, _) => format!("unmatched '{close}'"),
    };
    Err(syntax_error(format!("f-string: {message}"), span))
}

fn forbidden_in_field(what: &str, span: Span) -> Error {
    syntax_error(format!("f-string expression part cannot include {what}"), span)
}

/// `['!' ('s' | 'r' | 'a')]`
fn conversion(body: &mut StringBody) -> Result<Option<Conversion>> {
    if !body.eat("!") {
        return Ok(None);
    }
    let span = body.here();
    match body.next_char() {
        Some('s') => Ok(Some(Conversion::Str)),
        Some('r') => Ok(Some(Conversion::Repr)),
        Some('a') => Ok(Some(Conversion::Ascii)),
        Some(_) => {
            let message = "f-string: invalid conversion character: expected 's', 'r', or 'a'";
            Err(syntax_error(message, span))
        }
        None => Err(unclosed_field(span)),
    }
}

fn unclosed_field(span: Span) -> Error {
    syntax_error("f-string: expecting '}'", span)
        .help("close the field with `}`; for a brace itself, write `{{`")
}

fn blame_fstring(mut error: Error) -> Error {
    if let Cause::Fault { message, .. } = &mut error.cause {
        message.insert_str(0, "f-string: ");
    }
    error
}
