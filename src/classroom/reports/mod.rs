//! The grades of a class, in each of the forms that a teacher may want.
//!
//! No report holds a date or a duration, so the same work always gives the same bytes.

mod csv;
mod gradescope;
mod html;
mod junit;
mod summary;

use super::assignment::{Assignment, Question, rounded};
use super::grading::Grade;

pub(super) struct Gradebook<'a> {
    pub assignment: &'a Assignment,
    pub grades: Vec<Grade>,
}

/// How one question went for the whole class.
struct PassRate<'a> {
    question: &'a Question,
    passed: usize,
    percent: usize,
}

impl Gradebook<'_> {
    fn pass_rates(&self) -> impl Iterator<Item = PassRate<'_>> {
        self.assignment.questions().enumerate().map(|(index, question)| {
            let marks = self.grades.iter().map(|grade| &grade.marks[index]);
            let passed = marks.filter(|mark| mark.feedback.is_none()).count();
            PassRate { question, passed, percent: 100 * passed / self.grades.len().max(1) }
        })
    }

    /// As in "30 students, mean score 7.5 of 10".
    fn overview(&self) -> String {
        let students = evalapply_shared::wording::count(self.grades.len(), "student");
        let total: f64 = self.grades.iter().map(Grade::score).sum();
        let mean = rounded(total / self.grades.len().max(1) as f64);
        format!("{students}, mean score {mean} of {}", self.assignment.points())
    }
}
