//! Judges a student's text by an exercise's examples, and puts the first thing wrong into words.

use anyhow::Result;

use super::exercise::Exercise;
use crate::classroom::engine::{Example, Failure, Language, Problem, Program, Trouble, Verdict};

/// Of what an example printed, only so many lines are shown.
const MOST_LINES: usize = 12;

pub(super) enum Attempt {
    Passes,
    /// The file does not load, or breaks a rule.
    Refused(String),
    Fails(Box<Miss>),
}

/// The first example that fails.
pub(super) struct Miss {
    pub example: Example,
    pub earlier: Vec<Example>,
    pub failure: Failure,
    /// In Calc, what the example asks for. Its source is then the student's answer.
    question: Option<String>,
    /// How many examples pass, and how many there are.
    pub score: (usize, usize),
}

pub(super) fn judge(exercise: &Exercise, program: &Program) -> Result<Attempt> {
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
    let counted = || examples.iter().zip(&failures).filter(|(example, _)| !example.is_setup);
    Ok(Attempt::Fails(Box::new(Miss {
        example: examples[at].clone(),
        earlier: if questions.is_empty() { examples[..at].to_vec() } else { Vec::new() },
        failure: failure.clone(),
        question: questions.get(at).map(|&question| question.to_owned()),
        score: (counted().filter(|(_, failure)| failure.is_none()).count(), counted().count()),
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

impl Miss {
    pub fn describe(&self) -> String {
        let mut rows = match &self.question {
            Some(question) => vec![row("question", question), row("answer", &self.example.source)],
            None => vec![row("example", &self.example.source)],
        };
        let expected = self.example.expected();
        let expected = expected.trim_start_matches("Traceback (most recent call last):\n");
        rows.push(row("expected", if self.example.is_setup { "no error" } else { expected }));
        rows.push(row("got", &self.failure.actual()));
        // Only a problem that has a place in the student's own code has more to tell.
        let problem = self.failure.problem.as_ref().filter(|problem| problem.line.is_some());
        rows.extend(problem.map(|problem| format!("\n{}", problem.report)));
        rows.join("\n")
    }
}

fn row(label: &str, text: &str) -> String {
    let mut lines: Vec<&str> = text.lines().collect();
    if lines.len() > MOST_LINES {
        lines.truncate(MOST_LINES);
        lines.push("...");
    }
    let text = if lines.is_empty() { "(nothing)".to_owned() } else { lines.join("\n            ") };
    format!("  {label:<10}{text}")
}
