//! Builds data from tokens. What is unfinished waits on a stack of its own, so any depth is safe.

use evalapply_shared::spelling::ascii_advice;
use evalapply_shared::{Error, Kind, Result, SourceId, Span, Symbol, Value};
use logos::{Lexer, Logos};
use rustc_hash::{FxHashMap, FxHashSet};

use super::token::Token;
use super::{Position, Spans, Syntax, atom, unbalanced};
use crate::runtime::expect::Expect;
use crate::runtime::number;
use crate::runtime::object::Object;
use crate::{Machine, names};

/// Characters that an input method or a word processor puts in place of Scheme's punctuation.
const FALSE_PUNCTUATION: [char; 10] =
    ['（', '）', '［', '］', '“', '”', '‘', '’', '\u{A0}', '\u{3000}'];

pub(super) struct Parser<'a> {
    m: &'a mut Machine,
    lexer: Lexer<'a, Token>,
    /// `None` for the text of a port, whose data need no spans.
    source: Option<SourceId>,
    folds_case: bool,
    spans: Spans,
    unfinished: Vec<(Unfinished, Span)>,
    labels: FxHashMap<&'a str, Value>,
    /// The stand-ins of labelled data that were mentioned from within themselves.
    mentioned: FxHashSet<Value>,
}

enum Unfinished {
    /// `dot` is how many items came before the dot.
    Brackets {
        opener: Token,
        items: Vec<Syntax>,
        dot: Option<usize>,
    },
    /// `'` and its fellows.
    Abbreviation(Symbol),
    Comment,
    /// Holds what stands in for the datum until it is whole.
    Label(Value),
}

impl<'a> Parser<'a> {
    pub fn new(m: &'a mut Machine, text: &'a str, at: Position, source: Option<SourceId>) -> Self {
        let mut lexer = Token::lexer(text);
        lexer.bump(at.offset);
        let (spans, unfinished, labels, mentioned) = Default::default();
        Parser { m, lexer, source, folds_case: at.folds_case, spans, unfinished, labels, mentioned }
    }

    pub fn finish(self) -> (Position, Spans) {
        (Position { offset: self.lexer.span().end, folds_case: self.folds_case }, self.spans)
    }

    /// `None` at the end of the text.
    pub fn datum(&mut self) -> Result<Option<Syntax>> {
        while let Some(token) = self.lexer.next() {
            self.m.reserve(size_of::<Syntax>())?;
            let span = Span::new(self.source.unwrap_or_default(), self.lexer.span());
            let token = token.map_err(|()| self.stray_character().at(span))?;
            if let Some(form) = self.token(token, span).map_err(|error| error.at(span))?
                && let Some(whole) = self.deliver(form)?
            {
                return Ok(Some(whole));
            }
        }
        match self.unfinished.iter().find(|(what, _)| matches!(what, Unfinished::Brackets { .. })) {
            Some(&(_, opener)) => Err(unbalanced::never_closed(self.lexer.source(), opener)),
            None => self.unfinished.last().map_or(Ok(None), |&(_, mark)| Err(nothing_after(mark))),
        }
    }

    /// Gives the datum that `token` completes, if any.
    fn token(&mut self, token: Token, span: Span) -> Result<Option<Syntax>> {
        let text = self.lexer.slice();
        let datum = match token {
            Token::Close => return self.close(span).map(Some),
            Token::Word if text == "." => return self.dot().map(|()| None),
            Token::Word => self.word(text, span)?,
            Token::Hash if matches!(text, "#!fold-case" | "#!no-fold-case") => {
                self.folds_case = text == "#!fold-case";
                return Ok(None);
            }
            Token::Hash => atom::hash_word(self.m, text)?,
            Token::Character => Value::char(atom::character(&text[2..])?),
            Token::String => {
                let contents = atom::unescape(&text[1..text.len() - 1])?;
                self.m.heap.alloc(Object::string(&contents))
            }
            Token::Reference => self.reference(text)?,
            Token::BlockComment(true) => return Ok(None),
            Token::BlockComment(false) => return Err(unclosed("comment", "|#", span)),
            Token::UnclosedString => return Err(unclosed("string", "\"", span)),
            _ => {
                let unfinished = self.open(token, text);
                self.unfinished.push((unfinished, span));
                return Ok(None);
            }
        };
        Ok(Some(Syntax { datum, span }))
    }

    fn open(&mut self, token: Token, text: &'a str) -> Unfinished {
        match token {
            Token::Quote => Unfinished::Abbreviation(names::QUOTE),
            Token::Quasiquote => Unfinished::Abbreviation(names::QUASIQUOTE),
            Token::Unquote => Unfinished::Abbreviation(names::UNQUOTE),
            Token::UnquoteSplicing => Unfinished::Abbreviation(names::UNQUOTE_SPLICING),
            Token::DatumComment => Unfinished::Comment,
            Token::Label => {
                let stand_in = self.m.heap.alloc(Object::Absent);
                self.labels.insert(&text[..text.len() - 1], stand_in);
                Unfinished::Label(stand_in)
            }
            opener => Unfinished::Brackets { opener, items: Vec::new(), dot: None },
        }
    }

    /// Hands a whole datum to whatever is waiting for one. Gives it back if nothing is.
    fn deliver(&mut self, mut form: Syntax) -> Result<Option<Syntax>> {
        loop {
            if let Some((Unfinished::Brackets { items, .. }, _)) = self.unfinished.last_mut() {
                items.push(form);
                return Ok(None);
            }
            match self.unfinished.pop() {
                Some((Unfinished::Abbreviation(name), span)) => {
                    let keyword = Syntax { datum: Value::Symbol(name), span };
                    let datum = self.list(&[keyword, form], Value::Nil);
                    form = Syntax { datum, span: span.to(form.span) };
                }
                Some((Unfinished::Label(stand_in), span)) => {
                    self.define_label(stand_in, form.datum).map_err(|error| error.at(span))?;
                }
                Some(_) => return Ok(None),
                None => return Ok(Some(form)),
            }
        }
    }

    fn close(&mut self, closer: Span) -> Result<Syntax> {
        let (opener, mut items, dot, start) = match self.unfinished.pop() {
            Some((Unfinished::Brackets { opener, items, dot }, span)) => (opener, items, dot, span),
            Some((_, mark)) => return Err(nothing_after(mark)),
            None => return Err(unbalanced::never_opened(self.lexer.source(), closer)),
        };
        unbalanced::check_match(self.lexer.source(), start, closer)?;
        let span = start.to(closer);
        let data = items.iter().map(|item| item.datum);
        let datum = match (opener, dot) {
            (Token::OpenVector, _) => self.m.heap.alloc(Object::Vector(data.collect())),
            (Token::OpenBytes, _) => {
                let bytes = data.map(|byte| self.m.byte(byte)).collect::<Result<_>>();
                let complaint = "a bytevector holds only integers from 0 to 255";
                let bytes = bytes.map_err(|_| Kind::SYNTAX.error(complaint).at(span))?;
                self.m.heap.alloc(Object::Bytes(bytes))
            }
            (_, None) => self.list(&items, Value::Nil),
            (_, Some(dot)) => match items.split_off(dot)[..] {
                [tail] => self.list(&items, tail.datum),
                _ => return Err(misplaced_dot().at(span)),
            },
        };
        Ok(Syntax { datum, span })
    }

    fn dot(&mut self) -> Result<()> {
        match self.unfinished.last_mut() {
            Some((Unfinished::Brackets { opener: Token::Open, items, dot: dot @ None }, _))
                if !items.is_empty() =>
            {
                *dot = Some(items.len());
                Ok(())
            }
            _ => Err(misplaced_dot()),
        }
    }

    fn list(&mut self, items: &[Syntax], tail: Value) -> Value {
        items.iter().rfold(tail, |rest, item| {
            let list = self.m.heap.cons(item.datum, rest);
            if let (Value::Pair(pair), Some(_)) = (list, self.source) {
                self.spans.insert(pair, item.span);
            }
            list
        })
    }

    fn word(&mut self, text: &str, span: Span) -> Result<Value> {
        if let Some(number) = number::parse(self.m, text, 10)? {
            return Ok(number);
        }
        if self.source.is_some() && !text.is_ascii() && !text.contains('|') {
            check_punctuation(text, span)?;
        }
        let spelling = atom::symbol_spelling(text, self.folds_case)?;
        Ok(Value::Symbol(self.m.symbols.intern(&spelling)))
    }

    fn reference(&mut self, text: &str) -> Result<Value> {
        let datum = self.labels.get(&text[..text.len() - 1]).copied();
        let datum =
            datum.ok_or_else(|| Kind::SYNTAX.error(format!("{text} refers to no label")))?;
        self.mentioned.insert(datum);
        Ok(datum)
    }

    /// Puts `datum` wherever its stand-in has been used.
    fn define_label(&mut self, stand_in: Value, datum: Value) -> Result<()> {
        if datum == stand_in {
            return Err(Kind::SYNTAX.error("this label labels only itself"));
        }
        self.m.charge(self.labels.len() / 64)?;
        self.labels
            .values_mut()
            .filter(|known| **known == stand_in)
            .for_each(|known| *known = datum);
        let mut later = if self.mentioned.contains(&stand_in) { vec![datum] } else { vec![] };
        let mut seen = FxHashSet::default();
        while let Some(whole) = later.pop() {
            self.m.charge(1)?;
            let mut patch = |part: &mut Value| match *part {
                _ if *part == stand_in => *part = datum,
                part => later.extend(seen.insert(part).then_some(part)),
            };
            if let Value::Pair(pair) = whole {
                patch(&mut self.m.heap[pair].car);
                patch(&mut self.m.heap[pair].cdr);
            } else if let Some(Object::Vector(items)) = self.m.heap.object_mut(whole) {
                items.iter_mut().for_each(patch);
            }
        }
        Ok(())
    }

    fn stray_character(&self) -> Error {
        match self.lexer.slice().chars().next() {
            Some('|') => Kind::SYNTAX.error("this | is never closed"),
            _ => Kind::SYNTAX.error(format!("cannot read {}", self.lexer.slice())).help(
                "# begins #t, #f, a character such as #\\a or a vector; comments begin with ;",
            ),
        }
    }
}

fn check_punctuation(word: &str, span: Span) -> Result<()> {
    let Some((offset, found)) = word.match_indices(FALSE_PUNCTUATION).next() else { return Ok(()) };
    let (start, character) = (span.start as usize + offset, found.chars().next().unwrap_or(' '));
    let message = format!("invalid character '{found}' (U+{:04X})", u32::from(character));
    let error = Kind::SYNTAX.error(message).at(Span::new(span.source, start..start + found.len()));
    Err(error.help(ascii_advice(character).unwrap_or_default()))
}

fn unclosed(what: &str, closer: &str, span: Span) -> Error {
    let error = Kind::SYNTAX.error(format!("this {what} is never closed"));
    error.at(Span { end: span.start + 1, ..span }).help(format!("end it with {closer}"))
}

fn nothing_after(mark: Span) -> Error {
    Kind::SYNTAX
        .error("something must come after this mark")
        .at(mark)
        .help("a ' quotes the one thing after it; a string is written between two \"")
}

fn misplaced_dot() -> Error {
    let error = Kind::SYNTAX.error("misplaced dot");
    error.help("a dot goes before the last item of a list, as in (a . b) or (a b . rest)")
}
