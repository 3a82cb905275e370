//! A file of examples as an assignment, with a point for each.
//!
//! A file that `--test` can check holds its own answers, or stubs for them. Those are left out, or
//! they would be graded in place of the students' work.

use std::collections::BTreeSet;
use std::path::Path;

use evalapply_shared::{Piece, PieceKind};

use super::{Assignment, Question, Round, module};
use crate::classroom::clock;
use crate::classroom::feedback::clipped;
use crate::classroom::file_names::{name_of, stem};
use evalapply_workbench::Language;
use evalapply_workbench::checker::{Example, Mistake, Quiz};

/// In characters: how much of an example's text goes into the name of its question.
const NAME_LENGTH: usize = 40;

type Names = BTreeSet<String>;

pub(super) fn read(path: &Path, text: &str) -> Result<Assignment, Mistake> {
    let name = name_of(path);
    let language = Language::of_file(&name).or_else(|| guess_language(text));
    let forms = "they are doctests, or expressions with `; expect` or `# expect` comments";
    let language = language.ok_or_else(|| no_examples(forms))?;
    let (mut groups, mut answers) = match Language::of_file(&name) {
        Some(Language::Schython) if module::is_one(text) => module::examples(text)?,
        _ => (vec![language.examples(text)?], Names::new()),
    };
    groups.retain(|examples| examples.iter().any(|example| !example.is_setup));
    if groups.is_empty() {
        return Err(no_examples(language.form_of_examples()));
    }
    // Then the file is a copy of what students hand in, and what it imports cannot be their work.
    let own_module = Some(stem(&name)).filter(|_| !answers.is_empty());
    let found = Vec::from_iter(groups.iter().map(|group| answers_in(language, group, &answers)));
    // What a docstring defines for itself is no answer.
    let file = language.outline(text).ok();
    let is_top_level = |name: &String| {
        file.as_ref().is_none_or(|pieces| pieces.iter().any(|it| it.defines.contains(name)))
    };
    answers.extend(found.into_iter().flatten().filter(is_top_level));
    let quizzes = groups.into_iter().map(|examples| quiz(language, examples, &answers, own_module));
    let rounds: Vec<Round> = quizzes.map(round).collect();
    let imports = rounds.iter().flat_map(|round| round.quiz.imports()).cloned().collect();
    let provided = own_module.map(|_| module::neighbours(path, imports)).unwrap_or_default();
    let left_out = answers.into_iter().collect();
    Ok(Assignment { name, language, folder: None, files: Vec::new(), provided, rounds, left_out })
}

fn no_examples(help: &str) -> Mistake {
    Mistake { line: 1, message: format!("there are no examples\nhelp: {help}") }
}

fn quiz(
    language: Language,
    examples: Vec<Example>,
    answers: &Names,
    own_module: Option<&str>,
) -> Quiz {
    let defines = Vec::from_iter(answers.iter().cloned());
    let mut quiz = match answers.is_empty() {
        true => Quiz::new(language, examples, None, clock),
        false => Quiz::new(language, without(language, &examples, answers), Some(&defines), clock),
    };
    quiz.module = own_module.map(str::to_owned).or(quiz.imports().first().cloned());
    quiz
}

fn guess_language(text: &str) -> Option<Language> {
    let has_comment = |sign| {
        text.lines().any(|line| line.split(sign).skip(1).any(|it| it.trim().starts_with("expect")))
    };
    let signs = [
        (Language::Schython, text.lines().any(|line| line.trim_start().starts_with(">>>"))),
        (Language::Scheme, has_comment(';')),
        (Language::Calc, has_comment('#')),
    ];
    signs.into_iter().find(|&(_, is_there)| is_there).map(|(language, _)| language)
}

/// The file's own procedures that some example leads to, when it needs nothing from a student.
/// Any others are there to help with the checking.
fn answers_in(language: Language, examples: &[Example], known: &Names) -> Names {
    let examples: Vec<Example> =
        examples.iter().filter(|example| !defines_any(language, example, known)).cloned().collect();
    let definitions = definitions(language, &examples);
    let procedures = definitions.iter().filter(|piece| piece.kind == PieceKind::Procedure);
    let procedures: Names = procedures.flat_map(|piece| piece.defines.clone()).collect();
    let quiz = Quiz::new(language, examples, Some(&[]), clock);
    let tried = quiz.self_sufficient().flat_map(|example| tried_by(language, example, &procedures));
    &reach(&definitions, tried.collect()) & &procedures
}

/// The names in an example, but for a helper around the real call: `(near? (root 2) 1.41)`.
fn tried_by(language: Language, example: &Example, procedures: &Names) -> Vec<String> {
    let pieces = outline(language, example);
    let mut names: Vec<String> = pieces.iter().flat_map(Piece::code).map(str::to_owned).collect();
    let is_callee = |name: &String| {
        procedures.contains(name) || (language.is_built_in(name) && !language.is_tool(name))
    };
    if matches!(&*example.expected(), "#t" | "True") && names.iter().skip(1).any(is_callee) {
        names.remove(0);
    }
    names
}

/// Leaves out the answers, and the definitions that only they needed.
fn without(language: Language, examples: &[Example], answers: &Names) -> Vec<Example> {
    let mut kept = examples.to_vec();
    kept.retain(|example| !defines_any(language, example, answers));
    let is_definition =
        |piece: &Piece| matches!(piece.kind, PieceKind::Procedure | PieceKind::Assignment);
    let is_spare = |example: &Example, needed: &Names| {
        let is_unneeded = |piece: &Piece| !piece.defines.iter().any(|name| needed.contains(name));
        example.is_setup
            && outline(language, example).iter().all(|it| is_definition(it) && is_unneeded(it))
    };
    let uses = kept.iter().filter(|example| !is_spare(example, &Names::new()));
    let words = uses.flat_map(|example| outline(language, example)).flat_map(|piece| piece.words);
    let needed = reach(&definitions(language, &kept), words.map(|word| word.text).collect());
    // An assignment that calls an answer may be there for its effect.
    let calls_answer = |example: &Example| {
        let pieces = outline(language, example);
        pieces.iter().any(|it| {
            it.kind == PieceKind::Assignment && it.code().any(|word| answers.contains(word))
        })
    };
    kept.retain(|example| !is_spare(example, &needed) || calls_answer(example));
    kept
}

fn outline(language: Language, example: &Example) -> Vec<Piece> {
    language.outline(&example.source).unwrap_or_default()
}

fn definitions(language: Language, examples: &[Example]) -> Vec<Piece> {
    let setups = examples.iter().filter(|example| example.is_setup);
    setups.flat_map(|example| outline(language, example)).collect()
}

fn defines_any(language: Language, example: &Example, names: &Names) -> bool {
    let is_named = |piece: &Piece| piece.defines.iter().any(|name| names.contains(name));
    example.is_setup
        && outline(language, example)
            .iter()
            .any(|it| it.kind == PieceKind::Procedure && is_named(it))
}

/// `names`, the names in their definitions, and so on.
fn reach(definitions: &[Piece], mut names: Names) -> Names {
    loop {
        let count = names.len();
        for piece in definitions {
            if piece.defines.iter().any(|name| names.contains(name)) {
                names.extend(piece.code().map(str::to_owned));
            }
        }
        if names.len() == count {
            return names;
        }
    }
}

/// Each example is a question, which takes in the setup just before it.
fn round(quiz: Quiz) -> Round {
    let checked = quiz.examples().iter().enumerate().filter(|(_, example)| !example.is_setup);
    let mut start = 0;
    let questions = checked.map(|(index, example)| {
        let first_line = example.source.lines().next().unwrap_or_default();
        let name = match quiz.language {
            Language::Calc => format!("answer {}", index + 1),
            _ => format!("line {}: {}", example.line, clipped(first_line, NAME_LENGTH)),
        };
        let examples = std::mem::replace(&mut start, index + 1)..index + 1;
        Question { name, points: 1.0, is_partial: true, examples }
    });
    Round { file: 0, questions: questions.collect(), quiz }
}
