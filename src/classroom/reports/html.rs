//! One page that needs no network and no script: how each question went, then each student.

use maud::{DOCTYPE, Markup, PreEscaped, html};

use super::{Gradebook, PassRate};
use crate::classroom::feedback;
use crate::classroom::grading::Grade;

impl Gradebook<'_> {
    pub fn html(&self) -> Vec<u8> {
        let page = html! {
            (DOCTYPE)
            html lang="en" {
                head {
                    meta charset="utf-8";
                    meta name="viewport" content="width=device-width, initial-scale=1";
                    title { "Grades: " (self.assignment.name) }
                    style { (PreEscaped(include_str!("report.css"))) }
                }
                body {
                    h1 { (self.assignment.name) }
                    p { (self.overview()) }
                    h2 { "Pass rate per question" }
                    (self.questions())
                    h2 { "Students" }
                    @for grade in &self.grades { (self.student(grade)) "\n" }
                }
            }
        };
        page.into_string().into_bytes()
    }

    fn questions(&self) -> Markup {
        html! {
            table {
                tr { th { "Question" } th.number { "Points" } th.number { "Passed" } th colspan="2" { "Pass rate" } }
                @for PassRate { question, passed, percent } in self.pass_rates() {
                    tr {
                        td { (question.name) }
                        td.number { (question.points) }
                        td.number { (passed) " of " (self.grades.len()) }
                        td.bar { div { div style={ "width: " (percent) "%" } {} } }
                        td.number { (percent) "%" }
                    }
                }
            }
        }
    }

    fn student(&self, grade: &Grade) -> Markup {
        let (score, most) = (grade.score(), self.assignment.points());
        let faults = grade.faults(self.assignment, |a, b| a == b);
        let standing = match (faults.is_empty(), score > 0.0) {
            (true, _) => "passed",
            (_, true) => "partly",
            _ => "failed",
        };
        html! {
            details {
                summary {
                    span.student { (grade.student) }
                    span.score.(standing) { (score) " / " (most) }
                    span.reason { (grade.reason(self.assignment)) }
                }
                ul.marks {
                    @for (question, mark) in self.assignment.questions().zip(&grade.marks) {
                        li.(if mark.feedback.is_none() { "passed" } else { "failed" }) {
                            (question.name) " " b { (mark.score) "/" (question.points) }
                        }
                    }
                }
                @for note in &grade.notes { p.note { (note) } }
                @for (feedback, names) in faults {
                    h3 { (feedback::list(&names)) }
                    pre { (feedback.details) }
                }
            }
        }
    }
}
