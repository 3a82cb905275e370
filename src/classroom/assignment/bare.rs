//! A file of examples as an assignment, with a point for each.
//!
//! A file that `--test` can check holds its own answers, or stubs for them. Those are left out, or
//! they would be graded in place of the students' work.

use std::collections::BTreeSet;

use evalapply_shared::{Piece, PieceKind};

use super::{Assignment, Question, Round};
use crate::classroom::engine::{Example, Files, Language, Mistake, Quiz, line_at};
use crate::classroom::feedback::clipped;

/// In characters: how much of an example's text goes into the name of its question.
const NAME_LENGTH: usize = 40;

type Names = BTreeSet<String>;

pub(super) fn read(name: &str, text: &str) -> Result<Assignment, Mistake> {
    let language = Language::of_file(name).or_else(|| guess_language(text)).ok_or_else(|| {
        let forms = "doctests, or expressions with `; expect` or `# expect` comments";
        Mistake { line: 1, message: format!("there are no examples\nhelp: they are {forms}") }
    })?;
    let (mut groups, mut answers) = match Language::of_file(name) {
        Some(Language::Schython) if is_module(text) => docstrings(text)?,
        _ => (vec![language.examples(text)?], Names::new()),
    };
    groups.retain(|examples| examples.iter().any(|example| !example.is_setup));
    if groups.is_empty() {
        let message = format!("there are no examples\nhelp: {}", language.form_of_examples());
        return Err(Mistake { line: 1, message });
    }
    let found: Vec<Names> =
        groups.iter().map(|group| answers_in(language, group, &answers)).collect();
    answers.extend(found.into_iter().flatten());
    let left_out = Vec::from_iter(answers.iter().cloned());
    let rounds = groups.into_iter().map(|examples| match answers.is_empty() {
        true => Quiz::new(language, examples, None),
        false => Quiz::new(language, without(language, &examples, &answers), Some(&left_out)),
    });
    Ok(Assignment {
        name: name.to_owned(),
        language,
        folder: None,
        files: Vec::new(),
        provided: Files::new(),
        rounds: rounds.map(round).collect(),
        left_out,
    })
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

/// Otherwise it is a plain transcript, whatever its name says.
fn is_module(text: &str) -> bool {
    let before_examples = text.split(">>>").next().unwrap_or_default();
    before_examples.contains("\"\"\"")
        || before_examples.contains("'''")
        || Language::Schython.outline(text).is_ok()
}

/// Each docstring's examples after the module's own definitions, and the names whose docstrings
/// try them out.
fn docstrings(text: &str) -> Result<(Vec<Vec<Example>>, Names), Mistake> {
    let pieces = Language::Schython.outline(text)?.into_iter();
    let definitions = pieces
        .filter(|piece| piece.kind != PieceKind::Other)
        .map(|piece| Example::setup(&text[piece.bytes.clone()], line_at(text, piece.bytes.start)));
    let definitions: Vec<Example> = definitions.collect();
    let (mut groups, mut answers) = (Vec::new(), Names::new());
    for (owner, examples) in Language::docstrings(text)? {
        let owner = owner.split('.').next().unwrap_or_default();
        let pieces = examples.iter().flat_map(|example| outline(Language::Schython, example));
        if pieces.flat_map(|piece| piece.words).any(|word| word.text == owner) {
            answers.insert(owner.to_owned());
        }
        groups.push([definitions.clone(), examples].concat());
    }
    Ok((groups, answers))
}

/// The file's own procedures that some example leads to, when it needs nothing from a student.
/// Any others are there to help with the checking.
fn answers_in(language: Language, examples: &[Example], known: &Names) -> Names {
    let examples: Vec<Example> =
        examples.iter().filter(|example| !defines_any(language, example, known)).cloned().collect();
    let definitions = definitions(language, &examples);
    let procedures = definitions.iter().filter(|piece| piece.kind == PieceKind::Procedure);
    let procedures: Names = procedures.flat_map(|piece| piece.defines.clone()).collect();
    let quiz = Quiz::new(language, examples, Some(&[]));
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
