//! `--test` for languages whose examples are comments:
//!
//! ```text
//! (begin (display 1) (newline) 2)
//! ; expect 1; 2
//! ```
//!
//! The comment says what the expression before it would print at the prompt. A semicolon stands for
//! a line break, and `Error` for any error.

use crate::{Cursor, Ending, Error, FrontEnd, Halt, Machine, Mode, Result, SourceId, cast};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct TestReport {
    pub passed: usize,
    pub failed: usize,
}

/// The lines that an expression should print. With none, it need only run without an error.
#[derive(Clone, Debug, Default)]
pub struct Expectation(Vec<String>);

/// What one expression did.
struct Outcome {
    output: String,
    error: Option<String>,
}

impl<L: FrontEnd> Machine<L> {
    pub(crate) fn check_expectations(&mut self, source: SourceId) -> Result<TestReport> {
        let text = self.sources[source].text.clone();
        let mut cursor = Cursor { source, offset: 0 };
        let mut report = TestReport::default();
        while let Some(outcome) = self.scoped(|m| m.try_next(&mut cursor))? {
            let expected = Expectation::at_start_of(&text[cursor.offset..], L::COMMENT);
            if expected.is_empty() && outcome.error.is_none() {
                continue;
            }
            if expected.is_met_by(&outcome.output, outcome.error.as_deref()) {
                report.passed += 1;
                continue;
            }
            report.failed += 1;
            let before = text[..cursor.offset].trim_end();
            let (line, _) = self.sources[source].line_and_column(cast::narrow(before.len()));
            let got = lines(&outcome.output).chain(outcome.error.as_deref()).collect::<Vec<_>>();
            self.print(&format!(
                "{}:{line}: {}\n  expected: {}\n  but got:  {}\n",
                self.sources[source].name,
                before.lines().next_back().unwrap_or_default().trim(),
                if expected.is_empty() { "no error".to_owned() } else { expected.0.join("; ") },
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
        Ok(Some(Outcome { output, error }))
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

impl Expectation {
    /// What is expected by the comments at the start of `rest`.
    pub fn at_start_of(rest: &str, comment: &str) -> Expectation {
        let lines = rest.lines().map(str::trim).filter(|line| !line.is_empty());
        let comments = lines.map_while(|line| line.strip_prefix(comment));
        let expected = comments
            .filter_map(|text| text.trim_start_matches(comment).trim_start().strip_prefix("expect"))
            .filter(|text| text.is_empty() || text.starts_with(char::is_whitespace))
            .flat_map(|text| text.split(';').map(str::trim));
        Expectation(expected.map(str::to_owned).collect())
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn lines(&self) -> &[String] {
        &self.0
    }

    /// Whether it describes an expression that printed `output`, and then perhaps failed with the
    /// `Kind: message` line `error`.
    pub fn is_met_by(&self, output: &str, error: Option<&str>) -> bool {
        let printed = match (error, &self.0[..]) {
            (None, []) => return true,
            (None, expected) => expected,
            (Some(_), [only]) if only == "Error" => return true,
            (Some(error), [printed @ .., last])
                if last == "Error" || error == last || error.starts_with(&format!("{last}:")) =>
            {
                printed
            }
            _ => return false,
        };
        // A printed line may itself hold a semicolon, so both sides are cut at them.
        let pieces = lines(output).flat_map(|line| line.split(';')).map(str::trim);
        pieces.eq(printed) || (lines(output).next().is_none() && printed == [""])
    }
}

fn lines(output: &str) -> impl Iterator<Item = &str> {
    output.trim_matches('\n').lines().map(str::trim)
}
