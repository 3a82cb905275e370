//! JUnit XML: a suite for each student, and a case for each question.

use maud::{PreEscaped, html};

use super::Gradebook;
use crate::classroom::grading::Grade;

impl Gradebook<'_> {
    pub fn junit(&self) -> Vec<u8> {
        let failures =
            |grade: &Grade| grade.marks.iter().filter(|it| it.feedback.is_some()).count();
        let tests = self.grades.len() * self.assignment.questions().count();
        let failed: usize = self.grades.iter().map(failures).sum();
        let document = html! {
            (PreEscaped("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"))
            testsuites name=(self.assignment.name) tests=(tests) failures=(failed) errors="0" {
                "\n"
                @for grade in &self.grades {
                    testsuite name=(grade.student) tests=(grade.marks.len())
                        failures=(failures(grade)) errors="0" skipped="0" time="0" {
                        "\n" (self.suite(grade))
                    }
                    "\n"
                }
            }
            "\n"
        };
        document.into_string().replace(|c| !is_allowed(c), "\u{FFFD}").into_bytes()
    }

    fn suite(&self, grade: &Grade) -> maud::Markup {
        html! {
            properties {
                property name="score" value=(grade.score()) {}
                property name="max_score" value=(self.assignment.points()) {}
            }
            "\n"
            @for (question, mark) in self.assignment.questions().zip(&grade.marks) {
                testcase classname=(grade.student) name=(question.name) time="0" {
                    @if let Some(feedback) = &mark.feedback {
                        failure message=(feedback.headline) { (feedback.details) }
                    }
                }
                "\n"
            }
            @if !grade.notes.is_empty() { system-out { (grade.notes.join("\n")) } "\n" }
        }
    }
}

/// XML has no way at all to write the others.
fn is_allowed(character: char) -> bool {
    matches!(character, '\t' | '\n' | ' '..='\u{FFFD}' | '\u{10000}'..)
}
