//! What a student is told of a question that failed.
//!
//! Of a hidden example they learn only that it failed, and the sort of trouble. No text that their
//! program produced while it could see one gets out.

use std::fmt::Write;

use evalapply_shared::wording::count;

use evalapply_workbench::Language;
use evalapply_workbench::checker::{Example, Failure, Problem, Program, Trouble, Verdict};

/// So many failures of one question are shown in full.
const MOST_SHOWN: usize = 3;
/// In characters.
const HEADLINE_LENGTH: usize = 120;
const WRONG: &str = "a wrong result";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Disclosure {
    ForStudents,
    /// Hidden examples are shown like any other.
    Everything,
}

#[derive(Clone, PartialEq, Eq)]
pub(super) struct Feedback {
    /// One short line.
    pub headline: String,
    pub details: String,
}

impl Feedback {
    pub fn brief(headline: &str) -> Feedback {
        Feedback { headline: headline.to_owned(), details: headline.to_owned() }
    }
}

pub(super) fn of_refusal(program: &Program, problem: &Problem) -> Feedback {
    if matches!(problem.trouble, Trouble::Rule | Trouble::Crash) {
        return Feedback::brief(&problem.summary);
    }
    Feedback {
        headline: format!("{} does not load: {}", program.name, placed(problem)),
        details: format!("{} does not load.\n{}", program.name, problem.report),
    }
}

pub(super) fn of_results(
    language: Language,
    results: &[(&Example, &Verdict)],
    disclosure: Disclosure,
) -> Feedback {
    let failures =
        results.iter().filter_map(|&(example, verdict)| Some((example, verdict.failure()?)));
    let (shown, hidden): (Vec<_>, Vec<_>) = failures
        .partition(|(example, _)| !example.is_hidden || disclosure == Disclosure::Everything);
    let described = shown.iter().map(|(example, failure)| describe(language, example, failure));
    let mut paragraphs: Vec<String> = described.take(MOST_SHOWN).collect();
    if shown.len() > MOST_SHOWN {
        paragraphs.push(format!("{} failed too.", count(shown.len() - MOST_SHOWN, "more example")));
    }
    let mut headline = shown.first().map(|(_, failure)| match &failure.problem {
        Some(problem) => clipped(&problem.summary, HEADLINE_LENGTH),
        None => WRONG.to_owned(),
    });
    if let Some((_, first)) = hidden.first() {
        let phrase = first.problem.as_ref().map_or(WRONG, |problem| problem.trouble.phrase());
        let failed = count(hidden.len(), "hidden example");
        paragraphs.push(format!("{failed} failed, starting with {phrase}."));
        headline.get_or_insert_with(|| format!("{phrase} in a hidden example"));
    }
    Feedback { headline: headline.unwrap_or_default(), details: paragraphs.join("\n\n") }
}

fn describe(language: Language, example: &Example, failure: &Failure) -> String {
    let mut text = String::new();
    let mut add = |label: &str, body: &str| {
        let _ = writeln!(text, "{label:<10}{}", body.replace('\n', &format!("\n{:10}", "")));
    };
    // In Calc the example's expression is the answer.
    if language != Language::Calc {
        add("example:", &example.source);
    }
    let (expected, actual) = (example.expected(), failure.actual());
    add("expected:", if expected.is_empty() { "nothing" } else { &expected });
    add("but got:", if actual.is_empty() { "nothing" } else { &actual });
    if let Some(problem) = failure.problem.as_ref().filter(|problem| problem.line.is_some()) {
        let _ = write!(text, "\n{}", problem.report);
    }
    text.trim_end().to_owned()
}

/// A problem's summary, and its line if it has one.
pub(super) fn placed(problem: &Problem) -> String {
    let line = problem.line.map(|line| format!(" (line {line})")).unwrap_or_default();
    clipped(&problem.summary, HEADLINE_LENGTH) + &line
}

/// The names of a few questions, or the number of many.
pub(super) fn list(names: &[&str]) -> String {
    if names.len() <= MOST_SHOWN { names.join(", ") } else { count(names.len(), "question") }
}

/// At most `length` characters of a text, and dots if there were more.
pub(super) fn clipped(text: &str, length: usize) -> String {
    match text.char_indices().nth(length) {
        Some((end, _)) => format!("{}...", &text[..end]),
        None => text.to_owned(),
    }
}
