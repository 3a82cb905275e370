//! Puts into words whatever ended a run early.

use evalapply_shared::{Diagnostic, Ending, Error, Halt, Language, Machine, Origin};

use super::{Problem, Program, Trouble};
use evalapply_views::report;

/// In bytes: what loading or one example may print.
pub(super) const MOST_OUTPUT: usize = 1 << 20;
/// In bytes: how much of an output or a report is kept.
const KEPT: usize = 2000;

pub(super) struct Stop {
    pub problem: Problem,
    /// Its whole `Kind: message` line, if an example is allowed to expect it.
    pub error: Option<String>,
}

impl Stop {
    pub fn by<L: Language>(m: &mut Machine<L>, error: Error, program: &Program) -> Stop {
        let halted =
            |trouble, summary| Stop { problem: Problem::new(trouble, summary), error: None };
        if matches!(error.halt(), Some(Halt::Time | Halt::Interrupt)) {
            return halted(Trouble::Time, "the program takes too long".to_owned());
        }
        if error.halt() == Some(Halt::OutputClosed) {
            let most = MOST_OUTPUT >> 20;
            return halted(Trouble::Output, format!("the program prints more than {most} MiB"));
        }
        let mut diagnostic = match m.diagnose(error) {
            Ending::Failure(diagnostic) => diagnostic,
            Ending::Exit(_) => return halted(Trouble::Exit, "the program calls exit".to_owned()),
        };
        let trouble = classify(m, &diagnostic);
        if trouble.is_limit() {
            diagnostic.help = Some("look for a loop or recursion that never ends".to_owned());
        }
        let error = diagnostic.to_string();
        diagnostic.message = shortened(&diagnostic.message);
        let report = report::plain(&diagnostic, &m.sources, &m.symbols);
        let calls = diagnostic.trace.entries().iter().map(|entry| entry.span);
        let mut spans = diagnostic.span.into_iter().chain(calls);
        let own = spans.find(|span| m.sources[span.source].name == program.name);
        let problem = Problem {
            trouble,
            summary: diagnostic.to_string().lines().next().unwrap_or_default().to_owned(),
            line: own.map(|span| m.sources[span.source].line_and_column(span.start).0),
            report: shortened(&report),
        };
        Stop { problem, error: Some(error).filter(|_| !trouble.is_limit()) }
    }
}

fn classify<L: Language>(m: &Machine<L>, diagnostic: &Diagnostic) -> Trouble {
    let is_in_example =
        diagnostic.span.is_some_and(|it| m.sources[it.source].origin == Origin::Prompt);
    match (diagnostic.halt, &*diagnostic.kind) {
        (Some(Halt::Steps), _) => Trouble::Steps,
        (Some(Halt::Memory), _) => Trouble::Memory,
        (Some(Halt::Time), _) => Trouble::Time,
        (_, "NameError" | "AttributeError" | "ImportError") if is_in_example => Trouble::Undefined,
        _ => Trouble::Error,
    }
}

/// Its start and its end, without any character that could control a terminal.
pub(super) fn shortened(text: &str) -> String {
    let text = match text.len().checked_sub(KEPT / 2).filter(|&tail| tail > KEPT / 2) {
        Some(tail) => {
            let (head, tail) = (text.floor_char_boundary(KEPT / 2), text.floor_char_boundary(tail));
            format!("{} ... {}", &text[..head], &text[tail..])
        }
        None => text.to_owned(),
    };
    text.replace(|c: char| c.is_control() && !matches!(c, '\n' | '\t'), "\u{FFFD}")
}
