//! The "read" of the loop: takes lines until they make one whole input.

use std::io;

use evalapply_shared::{Completeness, FrontEnd, MAX_SOURCE_BYTES, Stage};

use super::Command;
use super::colon::{self, Request};
use super::console::Console;
use super::input::{Input, Line, Question};
use super::style::Layout;

/// Asking after every line whether an input is whole takes quadratic time. So once it is this long,
/// indented lines simply join it.
const LONG_INPUT: usize = 8 << 10;

/// The next thing that the user wants done, or `None` at `:quit` or the end of the input.
pub(super) fn gather<C: Command>(
    input: &mut Input,
    console: &Console,
    stage: Option<Stage>,
) -> io::Result<Option<Request>> {
    let mut gatherer = Gatherer { input, console, text: String::new() };
    let first = loop {
        match gatherer.next::<C>()? {
            None => return Ok(None),
            Some(line) if line.is_blank() => {}
            Some(line) => break line,
        }
    };
    let request = match colon::split(&first.text) {
        None => Request::Code(gatherer.complete::<C>(&first.text, stage)?),
        Some(("quit", "")) => return Ok(None),
        Some((name, argument)) if colon::takes_code(name) => {
            let argument = gatherer.complete::<C>(argument, colon::stage(name))?;
            Request::Colon { name: name.to_owned(), argument }
        }
        Some((name, argument)) => {
            Request::Colon { name: name.to_owned(), argument: argument.trim().to_owned() }
        }
    };
    input.remember(&match &request {
        Request::Code(text) => text.clone(),
        Request::Colon { name, argument } => format!(":{name} {argument}"),
    });
    Ok(Some(request))
}

struct Gatherer<'a> {
    input: &'a mut Input,
    console: &'a Console,
    text: String,
}

impl Gatherer<'_> {
    /// Adds to `first` the lines that belong with it.
    fn complete<C: Command>(mut self, first: &str, stage: Option<Stage>) -> io::Result<String> {
        self.text.push_str(first);
        while self.text.len() <= MAX_SOURCE_BYTES && self.extend::<C>(stage)? {}
        Ok(self.text)
    }

    /// Whether it took more lines.
    fn extend<C: Command>(&mut self, stage: Option<Stage>) -> io::Result<bool> {
        let completeness = C::Language::completeness(&self.text);
        let is_between_statements = |text: &str| {
            matches!(C::STYLE.layout, Layout::Blocks { .. })
                && !C::STYLE.is_mid_line(text, C::Language::COMMENT)
        };
        // A line has its tokens whether or not the rest of its block follows.
        if completeness == Completeness::Complete
            || stage == Some(Stage::Tokens) && is_between_statements(&self.text)
        {
            return Ok(false);
        }
        let Some(line) = self.next::<C>()? else { return Ok(false) };
        if line.is_typed && line.is_blank() && is_between_statements(&self.text) {
            return Ok(false);
        }
        let is_block = completeness == Completeness::Block;
        if is_block && !C::Language::continues_block(&self.text, &line.text) {
            self.input.put_back(line);
            return Ok(false);
        }
        self.text.push_str(&line.text);
        if !line.is_typed && (is_block || self.text.len() > LONG_INPUT) {
            self.take_indented_lines::<C>()?;
        }
        Ok(true)
    }

    /// Takes them without looking, so that a mistake within a block is one error and not many.
    fn take_indented_lines<C: Command>(&mut self) -> io::Result<()> {
        while let Some(line) = self.next::<C>()? {
            let belongs = line.is_blank() || line.text.starts_with([' ', '\t']);
            if line.is_typed || !belongs || self.text.len() > MAX_SOURCE_BYTES {
                self.input.put_back(line);
                break;
            }
            self.text.push_str(&line.text);
        }
        Ok(())
    }

    fn next<C: Command>(&mut self) -> io::Result<Option<Line>> {
        let question = Question::Code { prompt: C::Language::PROMPT, before: &self.text };
        self.input.next(question, self.console)
    }
}
