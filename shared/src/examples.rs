//! `--test` for languages whose examples are comments:
//!
//! ```text
//! (begin (display 1) (newline) 2)
//! ; expect 1; 2
//! ```
//!
//! The comment says what the expression before it would print at the prompt. A semicolon stands for
//! a line break, and `Error` for any error.

use crate::diagnostic::Ending;
use crate::error::{Error, Halt, Result};
use crate::front_end::{Cursor, FrontEnd, Mode};
use crate::machine::Machine;
use crate::source::SourceId;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct TestReport {
    pub passed: usize,
    pub failed: usize,
}

/// What one expression did.
struct Outcome {
    lines: Vec<String>,
    error: Option<String>,
}

impl<L: FrontEnd> Machine<L> {
    pub(crate) fn check_expectations(&mut self, source: SourceId) -> Result<TestReport> {
        let text = self.sources[source].text.clone();
        let mut cursor = Cursor { source, offset: 0 };
        let mut report = TestReport::default();
        while let Some(outcome) = self.scoped(|m| m.try_next(&mut cursor))? {
            let expected = expectations(&text[cursor.offset..], L::COMMENT);
            if expected.is_empty() && outcome.error.is_none() {
                continue;
            }
            if outcome.meets(&expected) {
                report.passed += 1;
                continue;
            }
            report.failed += 1;
            let before = text[..cursor.offset].trim_end();
            let (line, _) = self.sources[source].line_and_column(before.len() as u32);
            let got = outcome.lines.into_iter().chain(outcome.error).collect::<Vec<String>>();
            self.print(&format!(
                "{}:{line}: {}\n  expected: {}\n  but got:  {}\n",
                self.sources[source].name,
                before.lines().next_back().unwrap_or_default().trim(),
                if expected.is_empty() { "no error".to_owned() } else { expected.join("; ") },
                if got.is_empty() { "nothing".to_owned() } else { got.join("; ") },
            ))?;
        }
        Ok(report)
    }

    /// Runs the next expression. Only an unreadable source or a halt ends the testing.
    fn try_next(&mut self, cursor: &mut Cursor) -> Result<Option<Outcome>> {
        let Some(tree) = L::read(self, cursor)? else { return Ok(None) };
        let (result, output) = self.capture_output(|m| m.run_tree(tree, Mode::Echo));
        let error = result.err().map(|error| self.error_line(error)).transpose()?;
        L::settle(self)?;
        let lines = output.trim_matches('\n').lines().map(|line| line.trim().to_owned());
        Ok(Some(Outcome { lines: lines.collect(), error }))
    }

    fn error_line(&mut self, error: Error) -> Result<String> {
        if error.halt().is_some_and(|halt| !matches!(halt, Halt::Exit(_))) {
            return Err(error);
        }
        Ok(match self.diagnose(error) {
            Ending::Failure(diagnostic) => diagnostic.to_string(),
            Ending::Exit(status) => format!("Error: the program exits with status {status}"),
        })
    }
}

impl Outcome {
    fn meets(&self, expected: &[&str]) -> bool {
        let printed = match (&self.error, expected) {
            (None, _) => expected,
            (Some(_), ["Error"]) => return true,
            (Some(error), [printed @ .., last])
                if *last == "Error" || error == last || error.starts_with(&format!("{last}:")) =>
            {
                printed
            }
            _ => return false,
        };
        // A printed line may itself hold a semicolon, so both sides are cut at them.
        let pieces = self.lines.iter().flat_map(|line| line.split(';')).map(str::trim);
        pieces.eq(printed.iter().copied()) || (self.lines.is_empty() && printed == [""])
    }
}

/// The lines that are expected by the comments at the start of `rest`.
fn expectations<'a>(rest: &'a str, comment: &str) -> Vec<&'a str> {
    let lines = rest.lines().map(str::trim).filter(|line| !line.is_empty());
    let comments = lines.map_while(|line| line.strip_prefix(comment));
    comments
        .filter_map(|text| text.trim_start_matches(comment).trim_start().strip_prefix("expect"))
        .filter(|text| text.is_empty() || text.starts_with(char::is_whitespace))
        .flat_map(|text| text.split(';').map(str::trim))
        .collect()
}
