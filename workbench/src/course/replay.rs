//! Makes a failing example into a program of its own, for the visualizer.

use std::iter::once;

use super::attempt::Miss;
use super::exercise::Exercise;
use super::handout;
use crate::Language;
use crate::checker::{Example, Program};

/// Enough of an endless loop to see what it is doing.
const STEPS_OF_A_LOOP: u64 = 1_000;

pub struct Replay {
    /// The earlier examples that the failing one depends on.
    pub needed: Vec<Example>,
    /// The student's code, those examples, and then the failing one.
    pub text: String,
    /// A limit that makes the program end as the example did.
    pub steps: Option<u64>,
}

impl Replay {
    pub fn new(exercise: &Exercise, attempt: &Program, miss: &Miss) -> Replay {
        let needed = needed(exercise, attempt, miss);
        let mut lines = Vec::new();
        if exercise.language != Language::Calc {
            let code = handout::without_heading(exercise, &attempt.text);
            lines.push(format!("{}\n", code.trim_end()));
        }
        lines.extend(needed.iter().map(|example| survivable(example, exercise.language)));
        lines.push(format!("{}\n", miss.example.source));
        let is_endless = miss.failure.problem.as_ref().is_some_and(|it| it.trouble.is_limit());
        Replay { needed, text: lines.join("\n"), steps: is_endless.then_some(STEPS_OF_A_LOOP) }
    }
}

/// An earlier example can go if, without it, the solution still passes and the attempt still fails
/// in the same way.
fn needed(exercise: &Exercise, attempt: &Program, miss: &Miss) -> Vec<Example> {
    let solution = Program::new(&attempt.name, &handout::code(exercise, &exercise.solution));
    let mut needed = miss.earlier.clone();
    for position in (0..needed.len()).rev() {
        let doubtful = needed.remove(position);
        let quiz = exercise.quiz(needed.iter().chain(once(&miss.example)).cloned().collect());
        let actual = || Some(quiz.run(attempt).verdicts.last()?.failure()?.actual());
        if !quiz.run(&solution).is_perfect() || actual() != Some(miss.failure.actual()) {
            needed.insert(position, doubtful);
        }
    }
    needed
}

/// An error that an earlier example expects must not end the program.
fn survivable(example: &Example, language: Language) -> String {
    let (source, expected) = (&example.source, example.expected());
    match language {
        Language::Scheme if expected.ends_with("Error") => {
            format!("(guard (problem (#t 'error))\n  {})", source.replace('\n', "\n  "))
        }
        Language::Schython if expected.starts_with("Traceback") => {
            format!("try:\n    {}\nexcept Exception:\n    pass", source.replace('\n', "\n    "))
        }
        _ => source.clone(),
    }
}
