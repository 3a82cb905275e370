//! Finds where a parenthesis is missing or one too many.
//!
//! The reader notices only at the end of the file, or at some later bracket. But people indent by
//! the structure that they meant, so the fault is where indentation and brackets first disagree.

use evalapply_shared::{Error, Kind, Result, Span, line_at};
use logos::Logos;

use super::token::Token;

/// A token, and where it stands on its line.
#[derive(Clone, Copy)]
struct Placed {
    token: Token,
    offset: usize,
    line: usize,
    column: usize,
    /// The column of the first token of its line.
    indentation: usize,
}

impl Placed {
    fn starts_line(self) -> bool {
        self.column == self.indentation
    }

    fn opens(self) -> bool {
        matches!(self.token, Token::Open | Token::OpenVector | Token::OpenBytes)
    }
}

fn placed_tokens(text: &str) -> impl Iterator<Item = Placed> {
    let (mut passed, mut line, mut column, mut indentation) = (0, 1, 0, None);
    Token::lexer(text).spanned().map(move |(token, bytes)| {
        for letter in text[passed..bytes.start].chars() {
            match letter {
                '\n' => (line, column, indentation) = (line + 1, 0, None),
                '\t' => column = (column / 8 + 1) * 8,
                _ => column += 1,
            }
        }
        passed = bytes.start;
        let indentation = *indentation.get_or_insert(column);
        Placed { token: token.unwrap_or(Token::Word), offset: passed, line, column, indentation }
    })
}

/// `outermost` was still open at the end of the text.
pub(super) fn never_closed(text: &str, outermost: Span) -> Error {
    let error = |offset: usize| {
        let place = Span::new(outermost.source, offset..offset + 1);
        Kind::SYNTAX.error("this parenthesis is never closed").at(place)
    };
    let (mut open, mut last_line) = (Vec::<Placed>::new(), 0);
    // The first line that is level with a bracket around it, and the first that is left of one.
    let (mut level, mut left) = (None, None);
    for next in placed_tokens(text).skip_while(|next| next.offset < outermost.start as usize) {
        if let Some(&inner) =
            open.last().filter(|_| next.starts_line() && next.token != Token::Close)
        {
            if next.column <= inner.indentation {
                level = Some((inner, last_line));
                break;
            } else if next.column <= inner.column {
                left = left.or(Some((inner, last_line)));
            }
        }
        match next.token {
            Token::Close => drop(open.pop()),
            _ if next.opens() => open.push(next),
            _ => {}
        }
        last_line = next.line;
    }
    // A line may fairly hang to the left of its bracket, as a lambda's body often does.
    let left = left.filter(|(inner, _)| !hangs(&text[inner.offset..]));
    match left.or(level) {
        Some((inner, line)) => error(inner.offset)
            .help(format!("by the indentation, a ) is missing at the end of line {line}")),
        None => error(outermost.start as usize)
            .help(format!("add {} at the end of line {last_line}", ")".repeat(open.len().min(20)))),
    }
}

fn hangs(form: &str) -> bool {
    let first_line = form.lines().next().unwrap_or_default();
    form.starts_with("(lambda") || first_line.split_whitespace().count() == 1
}

/// `closer` came when nothing was open.
pub(super) fn never_opened(text: &str, closer: Span) -> Error {
    let error = Kind::SYNTAX.error("this parenthesis closes nothing");
    if text[..closer.bytes().start].ends_with("1 ")
        && text[closer.bytes().start..].starts_with("]=>")
    {
        return error.at(closer).help("leave out the prompt when you paste an example");
    }
    match closed_too_soon(text, closer.bytes().start) {
        Some(extra) => Kind::SYNTAX
            .error("there is one parenthesis too many")
            .at(Span::new(closer.source, extra.offset..extra.offset + 1))
            .help(format!(
                "by the indentation it is this one, for what follows line {} belongs inside it",
                extra.line
            )),
        None => error.at(closer).help("remove it, or add the ( that it was meant to close"),
    }
}

/// A parenthesis too many changes the forms around it, so their errors are found before it is.
pub(crate) fn advice_on_extra(text: &str, place: Span) -> Option<String> {
    let line = closed_too_soon(text, place.bytes().start)?.line;
    Some(format!("by the indentation, there is one ) too many at the end of line {line}"))
}

/// If the top-level form around `offset` has more `)` than `(`: the first `)` that ends a line
/// although the next is indented as if its form went on.
fn closed_too_soon(text: &str, offset: usize) -> Option<Placed> {
    let (mut open, mut suspect, mut has_extra) = (Vec::<Placed>::new(), None, false);
    let mut just_closed = None::<(Placed, Placed)>;
    for next in placed_tokens(text) {
        if next.column == 0 && next.token != Token::Close && open.is_empty() {
            if next.offset > offset {
                break;
            }
            (suspect, has_extra) = (None, false);
        }
        if let Some((opener, closer)) = just_closed.take()
            && next.starts_line()
            && next.column > opener.column
        {
            suspect = suspect.or(Some(closer));
        }
        if next.opens() {
            open.push(next);
        } else if next.token == Token::Close {
            just_closed = open.pop().map(|opener| (opener, next));
            has_extra |= just_closed.is_none();
        }
    }
    suspect.filter(|_| has_extra)
}

/// A square bracket must be closed by a square one, and a round one by a round one.
pub(super) fn check_match(text: &str, opener: Span, closer: Span) -> Result<()> {
    let (open, close) = (&text[opener.bytes()], &text[closer.bytes()]);
    if (open == "[") == (close == "]") {
        return Ok(());
    }
    let line = line_at(text, opener.start as usize);
    Err(Kind::SYNTAX
        .error(format!("this {close} does not match the {open} on line {line}"))
        .help("close each bracket with one of its own shape, innermost first"))
}
