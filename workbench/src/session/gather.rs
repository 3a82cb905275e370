//! The "read" of the loop: takes lines until they make one whole input.

use std::collections::VecDeque;
use std::io;

use evalapply_shared::{Completeness, MAX_SOURCE_BYTES, Stage, plain_line_breaks};
use evalapply_views::style::Layout;

use super::{Program, Request, colon};
use crate::Interactive;

/// Asking after every line whether an input is whole takes quadratic time. So once it is this long,
/// indented lines simply join it.
const LONG_INPUT: usize = 8 << 10;

pub struct Line {
    /// With its line break, if it had one.
    pub text: String,
    /// Whether someone pressed Enter after it and is now waiting, as opposed to a paste or a pipe.
    pub is_typed: bool,
}

impl Line {
    pub fn is_blank(&self) -> bool {
        self.text.trim_ascii().is_empty()
    }
}

/// Where the lines come from.
pub trait Lines {
    /// The line that follows those `before`, which are the start of an input.
    fn next(&mut self, prompt: &str, before: &str) -> io::Result<Option<Line>>;

    fn put_back(&mut self, line: Line);

    /// Adds a whole input to the history.
    fn remember(&mut self, _input: &str) {}
}

/// The lines of a text that is all there already.
pub struct TextLines {
    waiting: VecDeque<Line>,
    /// Whether the text has ended in the middle of an input.
    pub is_cut_short: bool,
}

impl TextLines {
    pub fn pasted(text: &str) -> TextLines {
        let text = plain_line_breaks(text.to_owned());
        let lines = text.split_inclusive('\n').map(|it| Line { text: it.into(), is_typed: false });
        TextLines { waiting: lines.collect(), is_cut_short: false }
    }

    /// As `pasted`, and then Enter is pressed.
    pub fn entered(text: &str) -> TextLines {
        let mut lines = TextLines::pasted(&format!("{text}\n"));
        lines.waiting.back_mut().into_iter().for_each(|last| last.is_typed = true);
        lines
    }
}

impl Lines for TextLines {
    fn next(&mut self, _: &str, before: &str) -> io::Result<Option<Line>> {
        self.is_cut_short |= self.waiting.is_empty() && !before.is_empty();
        Ok(self.waiting.pop_front())
    }

    fn put_back(&mut self, line: Line) {
        self.waiting.push_front(line);
    }
}

/// The next thing that the user wants done, or `None` at `:quit` or the end of the input.
pub fn gather<L: Interactive>(
    input: &mut dyn Lines,
    stage: Option<Stage>,
) -> io::Result<Option<Request>> {
    let mut gatherer = Gatherer { input, text: String::new() };
    let first = loop {
        match gatherer.next::<L>()? {
            None => return Ok(None),
            Some(line) if line.is_blank() => {}
            Some(line) => break line,
        }
    };
    let request = match colon::split(&first.text) {
        None => Request::Code(gatherer.complete::<L>(&first.text, stage)?),
        Some(("quit", "")) => return Ok(None),
        Some((name, argument)) if colon::takes_code(name) => {
            let argument = gatherer.complete::<L>(argument, Stage::named(name))?;
            Request::Colon { name: name.to_owned(), argument }
        }
        Some((name, argument)) => {
            Request::Colon { name: name.to_owned(), argument: argument.trim().to_owned() }
        }
    };
    match &request {
        Request::Colon { name, argument } => input.remember(&format!(":{name} {argument}")),
        Request::Code(text) | Request::Program(Program { text, .. }) => input.remember(text),
    }
    Ok(Some(request))
}

struct Gatherer<'a> {
    input: &'a mut dyn Lines,
    text: String,
}

impl Gatherer<'_> {
    /// Adds to `first` the lines that belong with it.
    fn complete<L: Interactive>(mut self, first: &str, stage: Option<Stage>) -> io::Result<String> {
        self.text.push_str(first);
        while self.text.len() <= MAX_SOURCE_BYTES && self.extend::<L>(stage)? {}
        Ok(self.text)
    }

    /// Whether it took more lines.
    fn extend<L: Interactive>(&mut self, stage: Option<Stage>) -> io::Result<bool> {
        let completeness = L::completeness(&self.text);
        let is_between_statements = |text: &str| {
            matches!(L::STYLE.layout, Layout::Blocks { .. }) && !L::STYLE.is_mid_line(text)
        };
        // A line has its tokens whether or not the rest of its block follows.
        if completeness == Completeness::Complete
            || stage == Some(Stage::Tokens) && is_between_statements(&self.text)
        {
            return Ok(false);
        }
        let Some(line) = self.next::<L>()? else { return Ok(false) };
        if line.is_typed && line.is_blank() && is_between_statements(&self.text) {
            return Ok(false);
        }
        let is_block = completeness == Completeness::Block;
        if is_block && !L::continues_block(&self.text, &line.text) {
            self.input.put_back(line);
            return Ok(false);
        }
        self.text.push_str(&line.text);
        if !line.is_typed && (is_block || self.text.len() > LONG_INPUT) {
            self.take_indented_lines::<L>()?;
        }
        Ok(true)
    }

    /// Takes them without looking, so that a mistake within a block is one error and not many.
    fn take_indented_lines<L: Interactive>(&mut self) -> io::Result<()> {
        while let Some(line) = self.next::<L>()? {
            let belongs = line.is_blank() || line.text.starts_with([' ', '\t']);
            if line.is_typed || !belongs || self.text.len() > MAX_SOURCE_BYTES {
                self.input.put_back(line);
                break;
            }
            self.text.push_str(&line.text);
        }
        Ok(())
    }

    fn next<L: Interactive>(&mut self) -> io::Result<Option<Line>> {
        self.input.next(L::PROMPT, &self.text)
    }
}
