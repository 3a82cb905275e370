//! Automatic indentation.
//!
//! It is only a suggestion. Whoever starts a line with a space or a tab is indenting for themselves,
//! so that key replaces the suggestion, and the rest of the input gets none. Text that is copied
//! from a book, by hand or by pasting, thus comes out as it was written.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use rustyline::history::History;
use rustyline::{
    Cmd, ConditionalEventHandler, Editor, Event, EventContext, EventHandler, Helper, KeyCode,
    KeyEvent, Modifiers, Movement, RepeatCount,
};
use unicode_width::UnicodeWidthStr;

use super::Assistance;
use evalapply_views::style::{Class, Layout, Piece, innermost_open};

pub(super) const INDENT: &str = "    ";
const CTRL_D: KeyEvent = KeyEvent(KeyCode::Char('D'), Modifiers::CTRL);

/// The indentation of the line that follows `before`.
pub(super) fn after(before: &str, how: &Assistance) -> String {
    let mut pieces = how.style.scan(before);
    pieces.retain(|(class, _)| *class != Class::Comment);
    if pieces.last().is_some_and(|(class, _)| *class == Class::Unclosed) {
        return String::new();
    }
    let Some(open) = innermost_open(&pieces) else {
        let Layout::Blocks { enders } = how.style.layout else { return String::new() };
        return in_block(before, &pieces, enders);
    };
    let lead = line_up_to(before, pieces[open].1.start);
    match how.style.layout {
        Layout::Nested => " ".repeat(lead.width() + 2),
        _ if open + 1 == pieces.len() => indentation_of(lead).to_owned() + INDENT,
        _ => " ".repeat(lead.width() + 1),
    }
}

/// As deep as the last statement: deeper if that opens a block, and less deep if it ends one.
fn in_block(text: &str, pieces: &[Piece], enders: &str) -> String {
    let (mut statement, mut depth, mut previous_end) = (0..0, 0, 0);
    for (class, bytes) in pieces {
        if previous_end == 0 || depth == 0 && text[previous_end..bytes.start].contains('\n') {
            statement = bytes.clone();
        }
        depth += i32::from(*class == Class::Open) - i32::from(*class == Class::Close);
        previous_end = bytes.end;
    }
    let indentation = indentation_of(line_up_to(text, statement.start));
    if text[..previous_end].ends_with(':') {
        indentation.to_owned() + INDENT
    } else if enders.split(' ').any(|ender| ender == &text[statement.clone()]) {
        indentation.strip_suffix(INDENT).unwrap_or(indentation).to_owned()
    } else {
        indentation.to_owned()
    }
}

fn line_up_to(text: &str, end: usize) -> &str {
    text[..end].rsplit('\n').next().unwrap_or_default()
}

fn indentation_of(line: &str) -> &str {
    &line[..line.len() - line.trim_start_matches([' ', '\t']).len()]
}

/// What Space, Tab, Backspace and Ctrl-D do at the start of a line. Clones share one state.
#[derive(Clone, Default)]
pub(super) struct IndentKeys(Arc<Mutex<State>>);

#[derive(Default)]
struct State {
    is_code: bool,
    /// The suggestion that the line started with, until the user changes it.
    suggestion: String,
    indents_by_hand: bool,
    /// What a key wants in place of the text before the cursor. Completing is rustyline's only
    /// command that can replace text and leave the cursor after it, so the completer does this.
    edit: Option<String>,
    /// Ctrl-D came on a line that holds only indentation, which to rustyline is not empty.
    is_ended: bool,
}

impl IndentKeys {
    pub fn bind(&self, editor: &mut Editor<impl Helper, impl History>) {
        let keys = [KeyCode::Char(' '), KeyCode::Tab, KeyCode::Backspace];
        for key in keys.map(|key| KeyEvent(key, Modifiers::NONE)).into_iter().chain([CTRL_D]) {
            editor.bind_sequence(key, EventHandler::Conditional(Box::new(self.clone())));
        }
    }

    /// Starts a line that follows the code `before`, and gives its indentation.
    pub fn suggest(&self, before: Option<&str>, indent: impl FnOnce(&str) -> String) -> String {
        let mut state = self.state();
        state.is_code = before.is_some();
        state.indents_by_hand &= before != Some("");
        state.suggestion =
            before.filter(|_| !state.indents_by_hand).map(indent).unwrap_or_default();
        state.suggestion.clone()
    }

    pub fn stop_suggesting(&self) {
        self.state().indents_by_hand = true;
    }

    pub fn take_edit(&self) -> Option<String> {
        self.state().edit.take()
    }

    pub fn take_end(&self) -> bool {
        std::mem::take(&mut self.state().is_ended)
    }

    /// A paste arrives whole, with no key to replace the suggestion. This drops it afterwards.
    pub fn prefer_own_indentation(&self, text: String) -> String {
        let suggestion = std::mem::take(&mut self.state().suggestion);
        match text.strip_prefix(&suggestion) {
            Some(own) if !suggestion.is_empty() && own.starts_with([' ', '\t']) => own.to_owned(),
            _ => text,
        }
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl ConditionalEventHandler for IndentKeys {
    fn handle(&self, event: &Event, _: RepeatCount, _: bool, line: &EventContext) -> Option<Cmd> {
        let mut state = self.state();
        let lead = &line.line()[..line.pos()];
        let own_row = lead.rsplit('\n').next().unwrap_or_default();
        if !state.is_code || indentation_of(own_row) != own_row {
            return None;
        }
        let suggestion = std::mem::take(&mut state.suggestion);
        let indentation = match event.get(0)?.0 {
            KeyCode::Backspace => {
                let is_whole_level = !lead.is_empty() && lead.len().is_multiple_of(INDENT.len());
                return (is_whole_level && lead == own_row)
                    .then_some(Cmd::Dedent(Movement::WholeLine));
            }
            KeyCode::Tab => INDENT,
            KeyCode::Char(' ') => " ",
            _ => {
                state.is_ended = !lead.is_empty() && line.line() == own_row;
                return state.is_ended.then_some(Cmd::AcceptLine);
            }
        };
        if suggestion.is_empty() || line.line() != suggestion {
            return Some(Cmd::Insert(1, indentation.to_owned()));
        }
        state.indents_by_hand = true;
        state.edit = Some(indentation.to_owned());
        Some(Cmd::Complete)
    }
}
