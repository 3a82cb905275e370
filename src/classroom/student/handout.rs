//! The file that a student edits: the statement and the examples as a comment, and then the code.

use super::exercise::Exercise;
use crate::classroom::engine::Language;

pub(super) fn text(exercise: &Exercise) -> String {
    format!("{}{}", heading(exercise), code(exercise, &exercise.starter))
}

/// `answer`, after whatever code is given.
pub(super) fn code(exercise: &Exercise, answer: &str) -> String {
    let Exercise { given, language, .. } = exercise;
    let (mark, gap) = if *language == Language::Scheme { (";;;", "\n") } else { ("#", "\n\n") };
    match given.as_str() {
        "" => answer.to_owned(),
        _ => format!("{mark} This much is given.\n\n{given}{gap}{mark} Your part.\n\n{answer}"),
    }
}

pub(super) fn heading(exercise: &Exercise) -> String {
    let Exercise { name, title, statement, chapter, rules, examples, .. } = exercise;
    let mut task = format!("{name}: {title} (goes with {chapter})\n\n{statement}\n");
    if !rules.text.is_empty() {
        task += &format!("\nRules:\n{}\n", rules.text);
    }
    let examples = format!("Examples (`classroom check` uses its own copy of them):\n\n{examples}");
    match exercise.language {
        // Calc's starter has the examples in it, each with a place for its answer.
        Language::Calc => {
            let comment = |line| format!("{}\n", format!("# {line}").trim_end());
            task.lines().map(comment).collect::<String>() + "\n"
        }
        Language::Scheme => format!("#|\n{task}\n{examples}|#\n\n"),
        Language::Schython => format!("r\"\"\"{task}\n{examples}\"\"\"\n\n"),
    }
}
