//! Connects colour, completion and indentation to rustyline's hooks.

use std::borrow::Cow;
use std::cell::{Cell, RefCell};

use rustyline::Context;
use rustyline::completion::{Completer, FilenameCompleter};
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::Hinter;
use rustyline::validate::Validator;

use super::indent::{self, IndentKeys};
use super::{Assistance, colour};
use evalapply_views::style::Style;

pub(super) struct Helper {
    assistance: Assistance,
    keys: IndentKeys,
    /// The earlier lines of this input. `None` while the line is a program's data, not code.
    before: Option<String>,
    /// A line that has been entered no longer shows its matching bracket.
    is_entered: Cell<bool>,
    latest_text: RefCell<String>,
}

impl Helper {
    pub fn new(assistance: Assistance, keys: IndentKeys) -> Helper {
        let (is_entered, latest_text) = Default::default();
        Helper { assistance, keys, before: None, is_entered, latest_text }
    }

    pub fn style(&self) -> &Style {
        &self.assistance.style
    }

    /// Gives the indentation that the new line should start with.
    pub fn begin_line(&mut self, before: Option<&str>) -> String {
        self.before = before.map(str::to_owned);
        self.is_entered.set(false);
        self.latest_text.take();
        self.keys.suggest(before, |before| indent::after(before, &self.assistance))
    }

    /// What the line held when the editor last looked.
    pub fn latest_text(&self) -> String {
        self.latest_text.take()
    }
}

impl Completer for Helper {
    type Candidate = String;

    fn complete(
        &self,
        line: &str,
        at: usize,
        _: &Context,
    ) -> rustyline::Result<(usize, Vec<String>)> {
        if let Some(indentation) = self.keys.take_edit() {
            return Ok((0, vec![indentation]));
        }
        Ok(match self.before {
            Some(_) if let Some(path) = line[..at].strip_prefix(":load ") => {
                let (start, files) =
                    FilenameCompleter::new().complete_path(path, path.len()).unwrap_or_default();
                let paths = files.into_iter().map(|file| file.replacement.replace("\\ ", " "));
                (at - path.len() + start, paths.collect())
            }
            Some(_) => (self.assistance.complete)(&line[..at]),
            None => (at, vec!["\t".to_owned()]),
        })
    }
}

impl Highlighter for Helper {
    fn highlight<'l>(&self, line: &'l str, cursor: usize) -> Cow<'l, str> {
        let Some(before) = &self.before else { return line.into() };
        let cursor = (!self.is_entered.get()).then_some(cursor);
        colour::paint(before, line, cursor, &self.assistance).into()
    }

    fn highlight_char(&self, _: &str, _: usize, kind: CmdKind) -> bool {
        self.is_entered.set(kind == CmdKind::ForcedRefresh);
        self.before.is_some()
    }
}

impl Hinter for Helper {
    type Hint = String;

    fn hint(&self, line: &str, _: usize, _: &Context) -> Option<String> {
        line.clone_into(&mut self.latest_text.borrow_mut());
        None
    }
}

impl Validator for Helper {}

impl rustyline::Helper for Helper {}
