//! What Tab offers: names, attributes, colon commands and files.

use rustyline::completion::FilenameCompleter;

use super::Assistance;
use crate::terminal::colon;

/// Where the word at the end of `typed` starts, and the words that it could become.
pub(super) fn complete(typed: &str, how: &Assistance) -> (usize, Vec<String>) {
    if let Some(path) = typed.strip_prefix(":load ") {
        let (start, files) =
            FilenameCompleter::new().complete_path(path, path.len()).unwrap_or_default();
        let paths = files.into_iter().map(|file| file.replacement.replace("\\ ", " "));
        return (typed.len() - path.len() + start, paths.collect());
    }
    let (start, candidates) = match typed.strip_prefix(':') {
        Some(name) if !name.contains(' ') => (1, colon::names().map(str::to_owned).collect()),
        _ => names(typed, how),
    };
    let word = &typed[start..];
    let is_wanted =
        |name: &String| name.starts_with(word) && !(word.is_empty() && name.starts_with('_'));
    let mut candidates: Vec<String> = candidates.into_iter().filter(is_wanted).collect();
    candidates.sort();
    candidates.dedup();
    (start, candidates)
}

fn names(typed: &str, how: &Assistance) -> (usize, Vec<String>) {
    let before = typed.trim_end_matches(|c| how.style.is_in_name(c));
    let names = match before.strip_suffix('.') {
        // Only a dotted name is looked into. Evaluating anything more could have effects.
        Some(owner) => {
            let start = owner.trim_end_matches(|c| how.style.is_in_name(c) || c == '.').len();
            (how.names)(Some(&owner[start..]))
        }
        None => {
            let keywords = how.style.keywords.split_whitespace().map(str::to_owned);
            keywords.chain((how.names)(None)).collect()
        }
    };
    (before.len(), names)
}
