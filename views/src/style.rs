//! Just enough of a language's spelling to colour, indent and complete half-typed text, which its
//! real reader would refuse.

use std::ops::Range;

#[derive(Clone, Copy)]
pub struct Style {
    /// With a space between each.
    pub keywords: &'static str,
    /// What opens a string and then closes it, longest first.
    pub quotes: &'static [&'static str],
    /// What starts a comment that runs to the end of the line.
    pub comment: &'static str,
    /// What opens and closes a comment that may span lines.
    pub long_comment: Option<(&'static str, &'static str)>,
    /// What makes the next character a literal, even if it is a bracket or a quote.
    pub character_prefix: Option<&'static str>,
    /// What a name may hold besides letters and digits.
    pub name_punctuation: &'static str,
    pub layout: Layout,
}

/// How the later lines of an input are indented.
#[derive(Clone, Copy)]
pub enum Layout {
    /// Under the first operand in the open bracket.
    Aligned,
    /// Two columns in from the open bracket.
    Nested,
    /// As `Aligned`, and a colon opens a block, which one of the words in `enders` is last in.
    Blocks { enders: &'static str },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Comment,
    Text,
    /// A string or a long comment that is still open where the text ends.
    Unclosed,
    Number,
    Keyword,
    Name,
    Open,
    Close,
    Other,
}

pub type Piece = (Class, Range<usize>);

impl Style {
    /// Cuts `text` into pieces, leaving out the white space.
    pub fn scan(&self, text: &str) -> Vec<Piece> {
        let (mut pieces, mut start) = (Vec::new(), 0);
        loop {
            start = text.len() - text[start..].trim_start().len();
            let Some((class, length)) = self.first_piece(&text[start..]) else {
                return pieces;
            };
            pieces.push((class, start..start + length));
            start += length;
        }
    }

    /// Whether `text` ends inside a bracket or a string, or with a backslash.
    pub fn is_mid_line(&self, text: &str) -> bool {
        let pieces = self.scan(text);
        let goes_on =
            |(class, bytes): &Piece| *class == Class::Unclosed || &text[bytes.clone()] == "\\";
        pieces.last().is_some_and(goes_on) || innermost_open(&pieces).is_some()
    }

    pub fn is_in_name(&self, c: char) -> bool {
        c.is_alphanumeric() || self.name_punctuation.contains(c)
    }

    fn first_piece(&self, rest: &str) -> Option<(Class, usize)> {
        let first = rest.chars().next()?;
        let run = |from: usize, belongs: &dyn Fn(char) -> bool| {
            rest[from..].find(|c| !belongs(c)).map_or(rest.len(), |length| from + length)
        };
        if let Some((open, close)) = self.long_comment.filter(|(open, _)| rest.starts_with(open)) {
            let end =
                rest[open.len()..].find(close).map(|inside| open.len() + inside + close.len());
            return Some(end.map_or((Class::Unclosed, rest.len()), |end| (Class::Comment, end)));
        }
        if let Some(after) = self.character_prefix.and_then(|prefix| rest.strip_prefix(prefix)) {
            let end = rest.len() - after.len() + after.chars().next().map_or(0, char::len_utf8);
            return Some((Class::Text, run(end, &char::is_alphanumeric)));
        }
        if let Some(quote) = self.quotes.iter().find(|&quote| rest.starts_with(quote)) {
            return Some(string(rest, quote));
        }
        Some(match first {
            _ if rest.starts_with(self.comment) => (Class::Comment, run(0, &|c| c != '\n')),
            '(' | '[' | '{' => (Class::Open, 1),
            ')' | ']' | '}' => (Class::Close, 1),
            '0'..='9' => (Class::Number, run(0, &|c| self.is_in_name(c) || c == '.')),
            _ if self.is_in_name(first) => {
                let name = &rest[..run(0, &|c| self.is_in_name(c))];
                let is_keyword = self.keywords.split(' ').any(|keyword| keyword == name);
                (if is_keyword { Class::Keyword } else { Class::Name }, name.len())
            }
            _ => (Class::Other, first.len_utf8()),
        })
    }
}

fn string(rest: &str, quote: &str) -> (Class, usize) {
    let mut characters = rest.char_indices().skip(quote.len());
    while let Some((at, c)) = characters.next() {
        if c == '\\' {
            characters.next();
        } else if rest[at..].starts_with(quote) {
            return (Class::Text, at + quote.len());
        }
    }
    (Class::Unclosed, rest.len())
}

/// The index of the last bracket among `pieces` that none of them closes.
pub fn innermost_open(pieces: &[Piece]) -> Option<usize> {
    let mut open = Vec::new();
    for (index, (class, _)) in pieces.iter().enumerate() {
        match class {
            Class::Open => open.push(index),
            Class::Close => drop(open.pop()),
            _ => {}
        }
    }
    open.pop()
}
