//! The file that a student edits: the statement and the examples as a comment, and then the code.

use super::exercise::Exercise;
use crate::Language;

pub fn text(exercise: &Exercise) -> String {
    with_heading(exercise, &code(exercise, &exercise.starter))
}

/// A student's file without the comment at its top, if they have left that as it was.
pub fn without_heading<'a>(exercise: &Exercise, file: &'a str) -> &'a str {
    file.strip_prefix(&heading(exercise)).unwrap_or(file)
}

/// The reverse of `without_heading`. Code that has a comment of its own gets no second one.
pub fn with_heading(exercise: &Exercise, code: &str) -> String {
    let has_one = code.lines().take(2).any(|line| line.contains(&first_line(exercise)));
    if has_one { code.to_owned() } else { heading(exercise) + code }
}

/// Whether a file is still the starter. An earlier release may have worded its comment differently.
pub fn is_untouched(exercise: &Exercise, file: &str) -> bool {
    let above = file.strip_suffix(&code(exercise, &exercise.starter));
    let pieces = above.and_then(|text| exercise.language.outline(text).ok());
    pieces.is_some_and(|pieces| pieces.iter().all(|piece| piece.code().next().is_none()))
}

/// `answer`, after whatever code is given.
pub fn code(exercise: &Exercise, answer: &str) -> String {
    let Exercise { given, language, .. } = exercise;
    let (mark, gap) = if *language == Language::Scheme { (";;;", "\n") } else { ("#", "\n\n") };
    match given.as_str() {
        "" => answer.to_owned(),
        _ => format!("{mark} This much is given.\n\n{given}{gap}{mark} Your part.\n\n{answer}"),
    }
}

fn first_line(Exercise { name, title, chapter, .. }: &Exercise) -> String {
    format!("{name}: {title} (goes with {chapter})")
}

fn heading(exercise: &Exercise) -> String {
    let Exercise { statement, rules, examples, .. } = exercise;
    let mut task = format!("{}\n\n{statement}\n", first_line(exercise));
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
