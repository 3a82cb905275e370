//! Editing lines at a terminal, with rustyline.

mod colour;
mod helper;
mod history;
mod indent;

use std::io::{self, ErrorKind};
use std::path::PathBuf;
use std::time::{Duration, Instant};

use evalapply_shared::cast;
use rustyline::error::ReadlineError;
use rustyline::history::DefaultHistory;
use rustyline::{Behavior, ColorMode, CompletionType, Config};
use unicode_width::UnicodeWidthChar;

use helper::Helper;
pub(super) use history::history_file;
use indent::{INDENT, IndentKeys};

use super::console::Console;
use super::input::{Question, prompt_after};
use super::keyboard;
use evalapply_views::style::{Layout, Style};
use evalapply_workbench::session::Line;

/// No one presses Enter this soon after the prompt appears.
const AT_ONCE: Duration = Duration::from_millis(15);

/// What the editor needs in order to help with one language.
pub(super) struct Assistance {
    pub style: Style,
    pub history: Option<PathBuf>,
    pub complete: Box<Complete>,
}

/// Gives where the word at the end of a text starts, and the words that it could become.
type Complete = dyn Fn(&str) -> (usize, Vec<String>);

pub(super) struct Editor {
    lines: rustyline::Editor<Helper, DefaultHistory>,
    keys: IndentKeys,
    history: Option<PathBuf>,
    /// What was read early, to find out whether a paste goes on.
    ahead: Option<rustyline::Result<String>>,
    /// The start of a line that was pasted without its end.
    unfinished: String,
}

/// Whether the terminal can move its cursor.
pub(super) fn is_supported() -> bool {
    !matches!(std::env::var("TERM").as_deref(), Ok("dumb" | "cons25" | "emacs"))
}

impl Editor {
    pub fn new(console: &Console) -> io::Result<Editor> {
        let config = Config::builder()
            .behavior(if console.has_screen() { Behavior::Stdio } else { Behavior::PreferTerm })
            .color_mode(if console.prompt_has_colour() {
                ColorMode::Forced
            } else {
                ColorMode::Disabled
            })
            .completion_type(CompletionType::List)
            .completion_show_all_if_ambiguous(true)
            .indent_size(cast::narrow(INDENT.len()))
            .max_history_size(history::LENGTH)
            .map_err(io::Error::other)?;
        let mut lines = rustyline::Editor::with_config(config.build()).map_err(io::Error::other)?;
        let keys = IndentKeys::default();
        keys.bind(&mut lines);
        Ok(Editor { lines, keys, history: None, ahead: None, unfinished: String::new() })
    }

    pub fn assist(&mut self, mut assistance: Assistance) {
        self.history = assistance.history.take();
        if let Some(path) = &self.history {
            // There may be no history yet.
            let _ = self.lines.load_history(path);
        }
        self.lines.set_helper(Some(Helper::new(assistance, self.keys.clone())));
    }

    pub fn remember(&mut self, text: &str) {
        if let (Ok(true), Some(path)) =
            (self.lines.add_history_entry(text.trim_end()), &self.history)
        {
            // The prompt works as well where the history cannot be saved.
            let _ = history::create_folder(path).map(|()| self.lines.append_history(path));
        }
    }

    /// What the user enters, which is several lines if it was pasted. `None` after Ctrl-D.
    pub fn read(&mut self, question: Question, console: &Console) -> io::Result<Option<Line>> {
        let started = Instant::now();
        let text = match self.ahead.take().unwrap_or_else(|| self.ask(question, console)) {
            Ok(text) => text + "\n",
            Err(ReadlineError::Eof) => return Ok(None),
            Err(ReadlineError::Interrupted) => return Err(ErrorKind::Interrupted.into()),
            Err(ReadlineError::Io(error)) if error.kind() == ErrorKind::InvalidData => {
                console.complain("that was not UTF-8; set the terminal's encoding to UTF-8");
                return Err(ErrorKind::Interrupted.into());
            }
            Err(error) => return Err(io::Error::other(error)),
        };
        let mut line = Line { text, is_typed: true };
        if line.is_blank() && started.elapsed() < AT_ONCE {
            line.is_typed = !self.paste_goes_on(question, console);
        }
        Ok(Some(line))
    }

    fn ask(&mut self, question: Question, console: &Console) -> rustyline::Result<String> {
        let (prompt, before) = match question {
            Question::Code { prompt, before } => {
                console.finish_line();
                (prompt_after(before, prompt), Some(before))
            }
            // The editor redraws its whole row, so what the program wrote there is the prompt.
            Question::Data => (self.last_row(&console.take_unfinished_line()), None),
        };
        let unfinished = std::mem::take(&mut self.unfinished);
        let indentation = self.lines.helper_mut().map(|helper| helper.begin_line(before));
        let indentation = indentation.filter(|_| unfinished.is_empty()).unwrap_or_default();
        let text = self.lines.readline_with_initial(&prompt, (&(unfinished + &indentation), ""))?;
        if self.keys.take_end() {
            return Err(ReadlineError::Eof);
        }
        Ok(self.keys.prefer_own_indentation(text))
    }

    /// The part of an unfinished line that is on the cursor's row.
    fn last_row(&mut self, line: &str) -> String {
        let width = self.lines.dimensions().map_or(usize::MAX, |(columns, _)| columns.into());
        let line = line.rsplit('\r').next().unwrap_or_default();
        let (mut start, mut column) = (0, 0);
        for (at, c) in line.char_indices() {
            column += c.width().unwrap_or(0);
            if column > width {
                (start, column) = (at, c.width().unwrap_or(0));
            }
        }
        line[start..].to_owned()
    }

    /// Some terminals do not mark a paste, and a blank line within one must not end a block. So
    /// this reads the next line early, if it has arrived already.
    fn paste_goes_on(&mut self, question: Question, console: &Console) -> bool {
        let has_blocks = |helper: &Helper| matches!(helper.style().layout, Layout::Blocks { .. });
        let is_in_block = matches!(question, Question::Code { before, .. } if !before.is_empty());
        if !is_in_block || !console.has_screen() || !self.lines.helper().is_some_and(has_blocks) {
            return false;
        }
        self.keys.stop_suggesting();
        self.ahead = keyboard::without_waiting(|| self.ask(question, console));
        if self.ahead.is_none() {
            self.unfinished = self.lines.helper().map(Helper::latest_text).unwrap_or_default();
        }
        self.ahead.is_some() || self.unfinished.starts_with([' ', '\t'])
    }
}
