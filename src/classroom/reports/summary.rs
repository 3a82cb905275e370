//! What the terminal shows. The text has colours, for whoever writes it to keep or strip.

use anstyle::{AnsiColor, Style};
use unicode_width::UnicodeWidthStr;

use super::{Gradebook, PassRate};
use crate::classroom::feedback::{self, clipped};
use crate::classroom::grading::Grade;

const HEADING: Style = Style::new().bold();
/// In characters. The other reports have the whole of it.
const REASON_LENGTH: usize = 160;
/// A longer name does not widen its column.
const WIDEST_NAME: usize = 52;

impl Gradebook<'_> {
    /// A lone student's feedback is shown in full.
    pub fn summary(&self) -> String {
        let lines = match &self.grades[..] {
            [only] => self.feedback(only),
            _ => [self.students(), vec![String::new()], self.rates()].concat(),
        };
        lines.join("\n") + "\n"
    }

    fn feedback(&self, grade: &Grade) -> Vec<String> {
        let mut lines = grade.notes.clone();
        for (feedback, names) in grade.faults(self.assignment, |a, b| a == b) {
            lines.push(format!("{HEADING}{}{HEADING:#}", feedback::list(&names)));
            lines.extend(
                feedback.details.lines().map(|line| format!("  {line}").trim_end().to_owned()),
            );
            lines.push(String::new());
        }
        lines.push(format!("{}: {}", grade.student, self.score(grade, 0)));
        lines
    }

    fn students(&self) -> Vec<String> {
        let names = widest(self.grades.iter().map(|grade| &grade.student));
        let digits = self.grades.iter().map(|grade| grade.score().to_string().len()).max();
        let rows = self.grades.iter().map(|grade| {
            let reason = clipped(&grade.reason(self.assignment), REASON_LENGTH);
            let score = self.score(grade, digits.unwrap_or(0));
            format!("{}  {score}  {reason}", padded(&grade.student, names))
        });
        rows.collect()
    }

    fn rates(&self) -> Vec<String> {
        let names = widest(self.assignment.questions().map(|question| &question.name));
        let rows = self.pass_rates().map(|PassRate { question, percent, .. }| {
            format!("{}  {percent:>3}% passed", padded(&question.name, names))
        });
        rows.chain([String::new(), self.overview()]).collect()
    }

    fn score(&self, grade: &Grade, digits: usize) -> String {
        let (score, most) = (grade.score(), self.assignment.points());
        let colour = match (score == most, score > 0.0) {
            (true, _) => AnsiColor::Green,
            (_, true) => AnsiColor::Yellow,
            _ => AnsiColor::Red,
        };
        let style = colour.on_default();
        format!("{style}{score:>digits$}/{most}{style:#}")
    }
}

fn widest<'a>(names: impl Iterator<Item = &'a String>) -> usize {
    names.map(|name| name.width()).filter(|&width| width <= WIDEST_NAME).max().unwrap_or(0)
}

/// Chinese characters take two columns each.
fn padded(text: &str, width: usize) -> String {
    text.to_owned() + &" ".repeat(width.saturating_sub(text.width()))
}
