//! The terminal, as a session and its views see it.

use std::io;
use std::ops::Range;
use std::path::PathBuf;
use std::rc::Rc;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use anstream::AutoStream;
use anyhow::Context;
use evalapply_shared::{Files, Host, Limits};
use evalapply_views::{Screen, report};
use evalapply_workbench::session::{Failure, Shell};

use super::console::Console;
use super::host::{Disk, TerminalHost};
use super::sandbox;

pub(super) struct Terminal {
    pub console: Rc<Console>,
    /// Under `--sandbox`, the folder that a program may read.
    pub sandbox: Option<PathBuf>,
    pub seed: Option<u64>,
}

impl Shell for Terminal {
    fn host(&self, limits: &Limits) -> anyhow::Result<Box<dyn Host>> {
        let disk = Disk { largest_file: limits.memory };
        let files: Box<dyn Files> = match &self.sandbox {
            Some(folder) => {
                Box::new(sandbox::around(folder, disk).context("cannot set up the sandbox")?)
            }
            None => Box::new(disk),
        };
        let is_sandboxed = self.sandbox.is_some();
        Ok(Box::new(TerminalHost::new(self.console.clone(), files, is_sandboxed, self.seed)))
    }

    fn screen(&self) -> Rc<dyn Screen> {
        self.console.clone()
    }

    fn interrupt_flag(&self) -> Arc<AtomicBool> {
        self.console.interrupt_flag()
    }

    fn complain(&self, message: &str) {
        self.console.complain(message);
    }

    fn report(&self, failure: Failure) {
        self.console.allow_for_interrupt();
        self.console.complain(&failure.render());
    }

    fn keys(&self) -> &'static str {
        "Tab completes a name, and the arrow keys bring back earlier input.\n\
         Ctrl-C clears the line or stops a computation. Ctrl-D leaves.\n"
    }

    fn expand(&self, path: &str) -> String {
        let in_home =
            path.strip_prefix("~/").and_then(|rest| Some(std::env::home_dir()?.join(rest)));
        in_home.map_or(path.to_owned(), |path| path.display().to_string())
    }
}

impl Screen for Console {
    fn print(&self, text: &str) -> io::Result<()> {
        self.finish_line();
        Console::print(self, text)
    }

    fn remark(&self, text: &str) -> io::Result<()> {
        self.finish_line();
        self.print_error(text)
    }

    fn ask(&self, prompt: &str) -> io::Result<Option<String>> {
        if self.has_keyboard() {
            self.show(prompt);
            return self.read_line();
        }
        // No one typed the line, so it is shown as if they had.
        let line = self.read_line()?;
        self.remark(
            &line.as_ref().map(|line| format!("{prompt}{}\n", line.trim_end())).unwrap_or_default(),
        )?;
        Ok(line)
    }

    fn underline(&self, source: &str, bytes: Range<usize>) -> String {
        let text = report::underlined(source, bytes);
        match AutoStream::choice(&io::stderr()) {
            anstream::ColorChoice::Never => anstream::adapter::strip_str(&text).to_string(),
            _ => text,
        }
    }

    fn catch_interrupt(&self) -> bool {
        self.take_interrupt() && self.interrupt_flag().swap(false, Ordering::Relaxed)
    }
}
