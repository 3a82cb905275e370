//! One queue of input lines, from which both the prompt and the running program take.

use std::collections::VecDeque;
use std::io::{self, BufRead, Read};
use std::time::Duration;

use encoding_rs::Encoding;
use evalapply_shared::{MAX_SOURCE_BYTES, plain_line_breaks};

use super::console::Console;
use super::editor::{self, Assistance, Editor};
use super::host::{read_at_most, too_large};
use super::keyboard;
use super::pipe::Pipe;
use evalapply_workbench::encoding;
use evalapply_workbench::session::Line;

/// Who wants a line.
#[derive(Clone, Copy)]
pub(super) enum Question<'a> {
    /// The prompt does, to follow the lines `before`.
    Code { prompt: &'a str, before: &'a str },
    /// The running program does.
    Data,
}

pub(super) struct Input {
    waiting: VecDeque<Line>,
    feed: Feed,
}

enum Feed {
    Stream(Stream),
    /// The editor is made when it is first needed.
    Keyboard(Option<Box<Editor>>, Option<Assistance>),
}

#[derive(Default)]
struct Stream {
    reader: Pipe,
    has_begun: bool,
    /// Made once, at the first line that is not UTF-8, so that all lines are read alike.
    guess: Option<&'static Encoding>,
}

impl Input {
    pub fn standard(has_keyboard: bool) -> Input {
        let feed = match has_keyboard && editor::is_supported() {
            true => Feed::Keyboard(None, None),
            false => Feed::Stream(Stream::default()),
        };
        Input { waiting: VecDeque::new(), feed }
    }

    /// Tells the editor, if there is one, how to help with the language's code.
    pub fn assist(&mut self, assistance: Assistance) {
        if let Feed::Keyboard(_, pending) = &mut self.feed {
            *pending = Some(assistance);
        }
    }

    pub fn next(&mut self, question: Question, console: &Console) -> io::Result<Option<Line>> {
        if self.waiting.is_empty() {
            self.fill(question, console)?;
        }
        Ok(self.waiting.pop_front())
    }

    /// Someone at a keyboard is waited for by the editor, so only a pipe can be not yet ready.
    pub fn await_line(&mut self, patience: Duration, console: &Console) -> io::Result<bool> {
        match &mut self.feed {
            Feed::Stream(Stream { reader, .. })
                if self.waiting.is_empty() && !console.has_keyboard() && !reader.has_line() =>
            {
                console.flush()?;
                reader.wait(patience);
                Ok(reader.has_line())
            }
            _ => Ok(true),
        }
    }

    pub fn put_back(&mut self, line: Line) {
        self.waiting.push_front(line);
    }

    pub fn discard_waiting(&mut self) {
        self.waiting.clear();
    }

    /// Adds a whole input to the history.
    pub fn remember(&mut self, text: &str) {
        if let Feed::Keyboard(Some(editor), _) = &mut self.feed {
            editor.remember(text);
        }
    }

    fn fill(&mut self, question: Question, console: &Console) -> io::Result<()> {
        match &mut self.feed {
            Feed::Stream(stream) if console.has_keyboard() => {
                self.waiting.extend(lines(&stream.ask(question, console)?, true));
            }
            Feed::Stream(stream) => self.waiting.extend(lines(&stream.read(console)?, false)),
            Feed::Keyboard(editor, assistance) => {
                console.flush()?;
                let editor = match editor {
                    Some(editor) => editor,
                    None => editor.insert(Box::new(Editor::new(console)?)),
                };
                if let Some(assistance) = assistance.take() {
                    editor.assist(assistance);
                }
                let Some(entry) = editor.read(question, console)? else { return Ok(()) };
                self.waiting.extend(lines(&entry.text, false));
                // Of a pasted text, only the last line ends with a press of Enter.
                self.waiting.back_mut().into_iter().for_each(|last| last.is_typed = entry.is_typed);
            }
        }
        Ok(())
    }
}

impl Stream {
    /// Reads from a terminal that cannot edit lines.
    fn ask(&mut self, question: Question, console: &Console) -> io::Result<String> {
        if let Question::Code { prompt, before } = question {
            console.finish_line();
            console.show(&prompt_after(before, prompt));
        }
        console.flush()?;
        if self.reader.buffer().is_empty() {
            keyboard::wait()?;
        }
        let text = self.next_line(console)?;
        if !text.is_empty() {
            console.take_unfinished_line();
        }
        Ok(text)
    }

    /// Reads from a pipe or a file. Gives no text at its end.
    fn read(&mut self, console: &Console) -> io::Result<String> {
        if self.reader.has_line() {
            return self.next_line(console);
        }
        // Whoever is writing may be waiting to see the output so far.
        console.flush()?;
        console.waiting(|| self.next_line(console))
    }

    fn next_line(&mut self, console: &Console) -> io::Result<String> {
        let mut bytes = Vec::new();
        let is_first = !std::mem::replace(&mut self.has_begun, true);
        if is_first && encoding::is_utf16(self.reader.fill_buf()?) {
            bytes = read_at_most(&mut self.reader, MAX_SOURCE_BYTES)?;
        } else if !is_first || !self.reader.buffer().is_empty() {
            let mut reader = self.reader.by_ref().take(MAX_SOURCE_BYTES as u64 + 1);
            if reader.read_until(b'\n', &mut bytes)? > MAX_SOURCE_BYTES {
                return Err(too_large(MAX_SOURCE_BYTES));
            }
        }
        self.decode(&bytes, console)
    }

    fn decode(&mut self, line: &[u8], console: &Console) -> io::Result<String> {
        let guess = match self.guess {
            Some(guess) => guess,
            None => {
                let decoded = encoding::decode(line)?;
                let Some(guess) = decoded.guess else { return Ok(decoded.text) };
                // The lines that have arrived since are evidence too.
                let wider = encoding::decode(&[line, self.reader.buffer()].concat());
                let guess = wider.ok().and_then(|wider| wider.guess).unwrap_or(guess);
                console.notice_guess("the input", guess);
                *self.guess.insert(guess)
            }
        };
        Ok(plain_line_breaks(guess.decode_without_bom_handling(line).0.into_owned()))
    }
}

/// The prompt for the line that follows `before`. Later lines get dots, aligned to the right.
pub(super) fn prompt_after(before: &str, prompt: &str) -> String {
    if before.is_empty() { prompt.to_owned() } else { format!("{:>1$}", "... ", prompt.len()) }
}

fn lines(text: &str, is_typed: bool) -> impl Iterator<Item = Line> {
    text.split_inclusive('\n').map(move |line| Line { text: line.to_owned(), is_typed })
}
