//! Judges a student's text by an exercise's examples, and finds the first thing wrong.

use anyhow::Result;

use super::exercise::Exercise;
use crate::Language;
use crate::checker::{Example, Failure, Problem, Program, Trouble, Verdict};

pub enum Attempt {
    Passes,
    /// The file does not load, or breaks a rule.
    Refused(String),
    Fails(Box<Miss>),
}

/// The first example that fails.
pub struct Miss {
    pub example: Example,
    pub earlier: Vec<Example>,
    pub failure: Failure,
    /// In Calc, what the example asks for. Its source is then the student's answer.
    pub question: Option<String>,
    pub passed: usize,
    /// An example that expects nothing counts only if it fails.
    pub counted: usize,
}

impl Miss {
    /// What was tried and how it went, as rows of a label and a text. It `needed` earlier examples.
    pub fn comparison(
        &self,
        exercise: &Exercise,
        needed: &[Example],
    ) -> Vec<(&'static str, String)> {
        let (Miss { example, failure, question, .. }, mut rows) = (self, Vec::new());
        if !needed.is_empty() {
            rows.push(("after", Vec::from_iter(needed.iter().map(|it| &*it.source)).join("\n")));
        }
        rows.extend(question.clone().map(|question| ("question", question)));
        rows.push((if question.is_some() { "answer" } else { "example" }, example.source.clone()));
        let actual = failure.actual();
        let depth = exercise.rules.depth.filter(|_| actual.contains("RecursionError"));
        rows.extend([("expected", example.expected_in_brief()), ("got", actual)]);
        let rule = |depth| format!("in this exercise, calls may nest at most {depth} deep");
        rows.extend(depth.map(|depth| ("rule", rule(depth))));
        rows
    }
}

pub fn judge(exercise: &Exercise, program: &Program) -> Result<Attempt> {
    let mut examples = exercise.read_examples()?;
    let mut outcome = exercise.quiz(examples.clone()).run(program);
    if let Some(problem) = outcome.refusal {
        return Ok(Attempt::Refused(problem.report));
    }
    let mut questions = Vec::new();
    if exercise.language == Language::Calc {
        questions = calc_questions(exercise);
        put_answers_in(&mut examples, &program.text);
    }
    for ((verdict, answer), question) in outcome.verdicts.iter_mut().zip(&examples).zip(&questions)
    {
        if exercise.rules.keeps_numbers && verdict.failure().is_none() {
            *verdict = compare_numbers(question, answer);
        }
    }
    let failures: Vec<Option<&Failure>> = outcome.verdicts.iter().map(Verdict::failure).collect();
    let Some((at, failure)) = failures.iter().enumerate().find_map(|(at, &it)| Some((at, it?)))
    else {
        return Ok(Attempt::Passes);
    };
    let passes = examples.iter().zip(&failures).filter(|(_, failure)| failure.is_none());
    let passed = passes.filter(|(example, _)| !example.expected().is_empty()).count();
    Ok(Attempt::Fails(Box::new(Miss {
        example: examples[at].clone(),
        earlier: if questions.is_empty() { examples[..at].to_vec() } else { Vec::new() },
        failure: failure.clone(),
        question: questions.get(at).map(|&question| question.to_owned()),
        passed,
        counted: passed + failures.iter().flatten().count(),
    })))
}

/// Each of Calc's examples is a comment that asks, and a comment that expects.
fn calc_questions(exercise: &Exercise) -> Vec<&str> {
    let comments = exercise.examples.lines().filter_map(|line| line.strip_prefix("# "));
    comments.filter(|comment| !comment.starts_with("expect ")).collect()
}

fn put_answers_in(examples: &mut [Example], text: &str) {
    for (example, answer) in examples.iter_mut().zip(Language::Calc.outline(text).iter().flatten())
    {
        text[answer.bytes.clone()].clone_into(&mut example.source);
    }
}

fn compare_numbers(question: &str, answer: &Example) -> Verdict {
    if numbers_in(question) == numbers_in(&answer.source) {
        return Verdict::Pass;
    }
    let complaint = "the right value, but use each of the question's numbers once, and no others";
    let problem = Some(Problem::new(Trouble::Rule, complaint));
    Verdict::Fail(Failure { output: String::new(), problem })
}

fn numbers_in(text: &str) -> Vec<&str> {
    let code = text.lines().filter_map(|line| line.split('#').next());
    let words = code.flat_map(|line| line.split(|c: char| !c.is_alphanumeric() && c != '.'));
    let mut numbers: Vec<&str> = words.filter(|word| word.contains(char::is_numeric)).collect();
    numbers.sort_unstable();
    numbers
}
