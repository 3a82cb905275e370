//! Turns one student's work into a mark for each question.

use std::panic::{self, AssertUnwindSafe};

use super::assignment::{Assignment, Question, Round, rounded};
use super::feedback::{self, Disclosure, Feedback};
use super::submission::{self, Contents, Submission};
use evalapply_workbench::checker::{Example, Outcome, Problem, Program, Verdict};

/// So many of the files that could not be read are named.
const MOST_NAMED: usize = 3;

#[derive(Default)]
pub(super) struct Grade {
    pub student: String,
    /// What the teacher should know of the submission as a whole.
    pub notes: Vec<String>,
    /// One for each question.
    pub marks: Vec<Mark>,
}

pub(super) struct Mark {
    pub score: f64,
    /// `None` if the question is passed.
    pub feedback: Option<Feedback>,
}

impl Grade {
    /// A fault of ours in dealing with one submission loses no other.
    pub fn of(submission: &Submission, assignment: &Assignment, disclosure: Disclosure) -> Grade {
        let attempt =
            || Grade::new(&submission.student, assignment, &submission.contents(), disclosure);
        panic::catch_unwind(AssertUnwindSafe(attempt)).unwrap_or_else(|_| {
            let mut grade = Grade { student: submission.student.clone(), ..Grade::default() };
            let feedback = Feedback::brief("the grader itself failed, so grade this work by hand");
            assignment.rounds.iter().for_each(|round| grade.refuse(round, &feedback));
            grade
        })
    }

    pub fn new(
        student: &str,
        assignment: &Assignment,
        contents: &Contents,
        disclosure: Disclosure,
    ) -> Grade {
        let mut notes = passed_over(contents);
        let programs = submission::programs(assignment, contents, &mut notes);
        let mut grade = Grade::of_programs(assignment, &programs, disclosure);
        notes.append(&mut grade.notes);
        Grade { student: student.to_owned(), notes, ..grade }
    }

    /// What a student would get for handing in empty files.
    pub fn of_nothing(assignment: &Assignment) -> Grade {
        let unnamed = [format!("empty.{}", assignment.language.extensions()[0])];
        let names = if assignment.files.is_empty() { &unnamed[..] } else { &assignment.files };
        let mut contents = Contents::default();
        contents.files.extend(names.iter().map(|name| (name.clone(), Vec::new())));
        Grade::new("", assignment, &contents, Disclosure::Everything)
    }

    fn of_programs(
        assignment: &Assignment,
        programs: &[Result<Program, String>],
        disclosure: Disclosure,
    ) -> Grade {
        let mut grade = Grade::default();
        let mut runaways: Vec<(&Round, Outcome)> = Vec::new();
        for round in &assignment.rounds {
            let program = match &programs[round.file] {
                Ok(program) => program,
                Err(reason) => {
                    grade.refuse(round, &Feedback::brief(reason));
                    continue;
                }
            };
            // A file that runs wild as it loads would only do so again.
            let is_alike = |earlier: &Round| {
                earlier.file == round.file && earlier.quiz.limits == round.quiz.limits
            };
            let known = runaways.iter().find(|(earlier, _)| is_alike(earlier));
            let outcome = known.map_or_else(|| round.quiz.run(program), |(_, known)| known.clone());
            grade.record(round, program, &outcome, disclosure);
            if outcome.refusal.as_ref().is_some_and(|problem| problem.trouble.is_limit()) {
                runaways.push((round, outcome));
            }
        }
        let missing = programs.iter().enumerate().filter_map(|(file, program)| {
            program.as_ref().err().filter(|_| assignment.rounds.iter().all(|it| it.file != file))
        });
        grade.notes.extend(missing.cloned());
        grade
    }

    fn record(
        &mut self,
        round: &Round,
        program: &Program,
        outcome: &Outcome,
        disclosure: Disclosure,
    ) {
        if let Some(problem) = &outcome.refusal {
            return self.refuse(round, &feedback::of_refusal(program, problem));
        }
        let note =
            load_errors(program, &outcome.load_errors).filter(|note| !self.notes.contains(note));
        self.notes.extend(note);
        let results: Vec<(&Example, &Verdict)> =
            round.quiz.examples().iter().zip(&outcome.verdicts).collect();
        for question in &round.questions {
            let results = &results[question.examples.clone()];
            let share = share(question, results);
            let feedback = (share < 1.0)
                .then(|| feedback::of_results(round.quiz.language, results, disclosure));
            self.marks.push(Mark { score: rounded(question.points * share), feedback });
        }
    }

    fn refuse(&mut self, round: &Round, feedback: &Feedback) {
        let nothing = |_| Mark { score: 0.0, feedback: Some(feedback.clone()) };
        self.marks.extend(round.questions.iter().map(nothing));
    }

    pub fn score(&self) -> f64 {
        rounded(self.marks.iter().map(|mark| mark.score).sum())
    }

    /// Each different piece of feedback, with the questions that got it.
    pub fn faults<'a>(
        &'a self,
        assignment: &'a Assignment,
        is_same: fn(&Feedback, &Feedback) -> bool,
    ) -> Vec<(&'a Feedback, Vec<&'a str>)> {
        let mut faults: Vec<(&Feedback, Vec<&str>)> = Vec::new();
        for (question, mark) in assignment.questions().zip(&self.marks) {
            let Some(feedback) = &mark.feedback else { continue };
            match faults.iter_mut().find(|(earlier, _)| is_same(earlier, feedback)) {
                Some((_, names)) => names.push(&question.name),
                None => faults.push((feedback, vec![&question.name])),
            }
        }
        faults
    }

    /// The score's reason, in one line.
    pub fn reason(&self, assignment: &Assignment) -> String {
        let faults = self.faults(assignment, |a, b| a.headline == b.headline);
        let faults = faults.iter().map(|(Feedback { headline, .. }, names)| match names.len() {
            all if all == self.marks.len() => headline.clone(),
            _ => format!("{headline} [{}]", feedback::list(names)),
        });
        let mut parts: Vec<String> = faults.collect();
        if parts.is_empty() {
            parts.push("passed".to_owned());
        }
        [parts, self.notes.clone()].concat().join("; ")
    }
}

/// How much of a question's points the results earn, from 0 to 1.
fn share(question: &Question, results: &[(&Example, &Verdict)]) -> f64 {
    let counted = results.iter().filter(|(example, _)| !(question.is_partial && example.is_setup));
    let passed = counted.clone().filter(|(_, verdict)| verdict.failure().is_none()).count();
    let share = passed as f64 / counted.count() as f64;
    if question.is_partial { share } else { share.floor() }
}

fn passed_over(contents: &Contents) -> Vec<String> {
    let (named, others) = contents.passed_over.split_at(contents.passed_over.len().min(MOST_NAMED));
    let notes = named
        .iter()
        .map(|(name, why)| format!("{} was not read: {why}", feedback::clipped(name, 80)));
    notes.chain((!others.is_empty()).then(|| format!("nor were {} more", others.len()))).collect()
}

fn load_errors(program: &Program, problems: &[Problem]) -> Option<String> {
    let first = feedback::placed(problems.first()?);
    let errors = evalapply_shared::wording::count(problems.len(), "error");
    Some(format!("{} was loaded in spite of {errors}: {first}", program.name))
}
