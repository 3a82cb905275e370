//! Rules such as "no `while`", judged on the words of a program's code.
//!
//! Comments never count. Strings and quotations count only where the program can evaluate them.

use std::collections::{BTreeSet, HashMap};

use evalapply_shared::{Piece, Word, line_at};

use super::{Language, Problem, Program, Quiz, Trouble};

/// The built-ins that run data as code.
const EVALUATORS: [&str; 3] = ["eval", "exec", "compile"];

#[derive(Clone, Debug, Default)]
pub struct WordRules {
    /// Words that may stand nowhere in the program.
    pub forbid_anywhere: Vec<String>,
    /// Words that may not stand in the definitions that the examples lead to.
    pub forbid: Vec<String>,
    /// Words that must stand somewhere in those definitions.
    pub require: Vec<String>,
}

/// A top-level piece of one of the program's files.
struct Part<'a> {
    file: &'a str,
    text: &'a str,
    piece: Piece,
}

impl WordRules {
    pub(super) fn breach(&self, quiz: &Quiz, program: &Program) -> Option<Problem> {
        if self.forbid_anywhere.is_empty() && self.forbid.is_empty() && self.require.is_empty() {
            return None;
        }
        // A program that cannot be read will be refused for that.
        let parts = parts(quiz, program)?;
        let everything: Vec<&Part> = parts.iter().collect();
        let reached = match quiz.language {
            Language::Calc => {
                parts.iter().skip(quiz.first_answer).take(quiz.examples().len()).collect()
            }
            _ => reached(&parts, quiz.subjects()),
        };
        let used = words(&reached);
        let forbidden = |words: &[(&Part, &Word)], list: &[String]| {
            let (part, word) = words.iter().find(|(_, word)| list.contains(&word.text))?;
            let line = line_at(part.text, word.offset);
            let summary = format!("`{}` is not allowed ({}, line {line})", word.text, part.file);
            let line = Some(line).filter(|_| part.file == program.name);
            Some(Problem { line, ..Problem::new(Trouble::Rule, summary) })
        };
        let missing = || {
            let word =
                self.require.iter().find(|&it| !used.iter().any(|(_, word)| word.text == *it))?;
            let summary = format!("the answer must use `{word}`");
            Some(Problem::new(Trouble::Rule, summary)).filter(|_| !reached.is_empty())
        };
        forbidden(&words(&everything), &self.forbid_anywhere)
            .or_else(|| forbidden(&used, &self.forbid))
            .or_else(missing)
    }
}

/// The pieces of the program's own file, and of the files that it loads or imports.
fn parts<'a>(quiz: &Quiz, program: &'a Program) -> Option<Vec<Part<'a>>> {
    let language = quiz.language;
    let of = |file, text| {
        let pieces = language.outline(text).ok()?.into_iter();
        Some(pieces.map(|piece| Part { file, text, piece }).collect::<Vec<Part>>())
    };
    let mut parts = of(&program.name, &program.text)?;
    let others = program.files.iter().filter(|(file, _)| !program.provided.contains(*file));
    let others = others.filter_map(|(file, bytes)| Some((&**file, str::from_utf8(bytes).ok()?)));
    let mut unused: Vec<(&str, &str)> = others.filter(|_| language != Language::Calc).collect();
    let mut users: Vec<&str> = quiz.imports().iter().map(String::as_str).collect();
    users.push(&program.text);
    while let Some(user) = users.pop() {
        for (file, text) in unused.extract_if(.., |(file, _)| may_bring_in(language, user, file)) {
            parts.extend(of(file, text).into_iter().flatten());
            users.push(text);
        }
    }
    Some(parts)
}

/// Whether `text` has the name of `file` in it. An old draft that lies beside a program does not
/// count against it.
fn may_bring_in(language: Language, text: &str, file: &str) -> bool {
    let name = file.trim_end_matches("/__init__.py").rsplit('/').next().unwrap_or(file);
    let is_code = Language::of_file(file) == Some(language);
    text.contains(name.rsplit_once('.').filter(|_| is_code).map_or(name, |(stem, _)| stem))
}

/// The pieces that define `names`, and those that define the names in them, and so on.
fn reached<'a>(parts: &'a [Part<'a>], names: BTreeSet<&'a str>) -> Vec<&'a Part<'a>> {
    let mut definers = HashMap::<&str, Vec<usize>>::new();
    for (index, part) in parts.iter().enumerate() {
        part.piece.defines.iter().for_each(|name| definers.entry(name).or_default().push(index));
    }
    let (mut waiting, mut found): (Vec<&str>, _) = (names.into_iter().collect(), BTreeSet::new());
    while let Some(name) = waiting.pop() {
        for index in definers.remove(name).unwrap_or_default() {
            if found.insert(index) {
                let piece = &parts[index].piece;
                waiting.extend(piece.code());
                if piece.code().any(|word| EVALUATORS.contains(&word)) {
                    waiting.extend(piece.words.iter().map(|word| &*word.text));
                }
            }
        }
    }
    found.into_iter().map(|index| &parts[index]).collect()
}

/// The words that count.
fn words<'a>(parts: &[&'a Part<'a>]) -> Vec<(&'a Part<'a>, &'a Word)> {
    // A program that defines an `eval` of its own is an interpreter, and its quotations are data.
    let is_own = |name| parts.iter().any(|part| part.piece.defines.iter().any(|it| it == name));
    let built_ins: Vec<&str> = EVALUATORS.into_iter().filter(|&name| !is_own(name)).collect();
    let runs_data =
        parts.iter().flat_map(|part| part.piece.code()).any(|it| built_ins.contains(&it));
    let all = parts.iter().flat_map(|&part| part.piece.words.iter().map(move |word| (part, word)));
    all.filter(|(_, word)| runs_data || !word.is_quoted).collect()
}
