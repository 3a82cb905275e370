//! Check: for an exercise of the course, and for the examples that come in a link.

use anyhow::{Result, anyhow};
use evalapply_workbench::Language;
use evalapply_workbench::checker::{Mistake, Problem, Program, Quiz};
use evalapply_workbench::course::{Attempt, Exercise, Replay, judge};
use serde::Serialize;

use crate::browser::real_time;
use crate::setup::Setup;

#[derive(Default, Serialize)]
pub struct Verdict {
    passes: bool,
    passed: usize,
    counted: usize,
    /// Why no example was tried.
    refusal: Option<String>,
    /// Errors outside the examples, which the checker went on after.
    warnings: Vec<String>,
    misses: Vec<Miss>,
}

#[derive(Serialize)]
struct Miss {
    /// Each is a label and a text.
    rows: Vec<(&'static str, String)>,
    /// The report of an error in the student's own file.
    report: Option<String>,
    replay: Option<Rerun>,
}

/// A program that fails as the example did.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Rerun {
    text: String,
    max_steps: Option<u64>,
    max_depth: Option<usize>,
}

pub fn check(path: &str, page: &str, answer: &str) -> Result<Verdict> {
    let exercise = Exercise::read(path, page, real_time)?;
    let program = Program::new(exercise.file.rsplit('/').next().unwrap_or_default(), answer);
    Ok(match judge(&exercise, &program)? {
        Attempt::Passes => Verdict { passes: true, ..Verdict::default() },
        Attempt::Refused(report) => Verdict { refusal: Some(report), ..Verdict::default() },
        Attempt::Fails(miss) => {
            let Replay { needed, text, steps } = Replay::new(&exercise, &program, &miss);
            let rerun = Rerun { text, max_steps: steps, max_depth: exercise.rules.depth };
            let first = Miss {
                rows: miss.comparison(&exercise, &needed),
                report: own_report(&miss.failure.problem),
                replay: (!miss.example.source.is_empty()).then_some(rerun),
            };
            let (passed, counted) = (miss.passed, miss.counted);
            Verdict { passed, counted, misses: vec![first], ..Verdict::default() }
        }
    })
}

pub fn try_examples(setup: &Setup, text: &str) -> Result<Verdict> {
    let language = setup.language()?;
    let examples = language
        .examples(text)
        .map_err(|Mistake { line, message }| anyhow!("line {line} of the examples: {message}"))?;
    if examples.iter().all(|example| example.is_setup) {
        return Err(anyhow!("there are no examples: {}", language.form_of_examples()));
    }
    let mut quiz = Quiz::new(language, examples, None, real_time);
    (quiz.switches, quiz.input) = (setup.switches()?, setup.input.clone());
    let mut program = Program::new(&setup.main, setup.files.get(&setup.main).map_or("", |it| it));
    let others = setup.files.iter().filter(|(path, _)| **path != setup.main);
    program.files = others.map(|(path, text)| (path.clone(), text.clone().into())).collect();

    let outcome = quiz.run(&program);
    let mut verdict = Verdict { passes: outcome.is_perfect(), ..Verdict::default() };
    verdict.refusal = outcome.refusal.map(|problem| problem.report);
    verdict.warnings = outcome.load_errors.into_iter().map(|problem| problem.report).collect();
    for ((example, result), number) in quiz.examples().iter().zip(&outcome.verdicts).zip(1..) {
        match result.failure() {
            None => verdict.passed += usize::from(!example.is_setup),
            Some(failure) => {
                // In Calc, what runs is the program's own expression at that position.
                let tried = match language {
                    Language::Calc => ("answer", format!("number {number}")),
                    _ => ("example", example.source.clone()),
                };
                let rows = vec![
                    tried,
                    ("expected", example.expected_in_brief()),
                    ("got", failure.actual()),
                ];
                let report = own_report(&failure.problem);
                verdict.misses.push(Miss { rows, report, replay: None });
            }
        }
    }
    verdict.counted = verdict.passed + verdict.misses.len();
    Ok(verdict)
}

fn own_report(problem: &Option<Problem>) -> Option<String> {
    problem.as_ref().filter(|problem| problem.line.is_some()).map(|problem| problem.report.clone())
}
