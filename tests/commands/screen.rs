//! A command on a real pseudo-terminal, and what an emulated screen shows of it.

use std::fs::File;
use std::io::{Read, Write};
use std::process::Command;
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use rexpect::process::{PtyProcess, WaitStatus};

/// Only a test that is about to fail ever waits this long.
const PATIENCE: Duration = Duration::from_secs(60);
/// What the editor assumes of a terminal that has no size.
const COLUMNS: u16 = 80;

pub const ENTER: &str = "\r";
pub const CTRL_C: &str = "\x03";
pub const CTRL_D: &str = "\x04";
pub const UP: &str = "\x1b[A";
pub const BACKSPACE: &str = "\x7f";

pub struct Terminal {
    process: PtyProcess,
    keyboard: File,
    output: Receiver<Vec<u8>>,
    emulator: vt100::Parser,
}

impl Terminal {
    pub fn start(command: Command) -> Terminal {
        let mut process = PtyProcess::new(command).unwrap();
        process.set_kill_timeout(Some(0));
        let (keyboard, mut display) =
            (process.get_file_handle().unwrap(), process.get_file_handle().unwrap());
        let (sender, output) = mpsc::channel();
        std::thread::spawn(move || {
            let mut bytes = [0; 4096];
            while let Ok(count @ 1..) = display.read(&mut bytes) {
                let _ = sender.send(bytes[..count].to_vec());
            }
        });
        Terminal { process, keyboard, output, emulator: vt100::Parser::new(200, COLUMNS, 0) }
    }

    pub fn press(&mut self, keys: impl AsRef<[u8]>) -> &mut Terminal {
        self.keyboard.write_all(keys.as_ref()).unwrap();
        self
    }

    pub fn enter(&mut self, line: &str) -> &mut Terminal {
        self.press(format!("{line}{ENTER}"))
    }

    /// As a terminal that marks what is pasted.
    pub fn paste(&mut self, text: &str) -> &mut Terminal {
        self.press(format!("\x1b[200~{}\x1b[201~", text.replace('\n', ENTER)))
    }

    /// Waits until the screen, up to the cursor, ends with `text`.
    #[track_caller]
    pub fn shows(&mut self, text: &str) -> &mut Terminal {
        self.wait(text, |terminal| terminal.text().ends_with(text))
    }

    #[track_caller]
    pub fn wait(&mut self, what: &str, is_there: impl Fn(&Terminal) -> bool) -> &mut Terminal {
        while !is_there(self) {
            match self.output.recv_timeout(PATIENCE) {
                Ok(bytes) => self.emulator.process(&bytes),
                Err(_) => panic!("waited for:\n{what}\n\nbut the screen shows:\n{}", self.text()),
            }
        }
        self
    }

    /// What stands before the cursor, with no spaces at the ends of finished lines.
    pub fn text(&self) -> String {
        let (row, column) = self.screen().cursor_position();
        let above = self.screen().contents_between(0, 0, row, 0);
        let mut lines: Vec<&str> = above.lines().map(str::trim_end).collect();
        // A line that just fills its row has sent the cursor on to an empty one.
        lines.dedup_by(|next, line| next.is_empty() && line.len() == usize::from(COLUMNS));
        let above: String = lines.iter().map(|line| format!("{line}\n")).collect();
        let last = self.screen().contents_between(row, 0, row, column);
        let padding =
            usize::from(column).saturating_sub(unicode_width::UnicodeWidthStr::width(&*last));
        above + &last + &" ".repeat(padding)
    }

    pub fn screen(&self) -> &vt100::Screen {
        self.emulator.screen()
    }

    pub fn status(&mut self) -> i32 {
        while let Ok(bytes) = self.output.recv_timeout(PATIENCE) {
            self.emulator.process(&bytes);
        }
        match self.process.exit().unwrap() {
            WaitStatus::Exited(_, status) => status,
            other => panic!("{other:?}, with the screen showing:\n{}", self.text()),
        }
    }
}
