//! One row for each student, to be opened in a spreadsheet.

use anyhow::Result;
use csv::{Terminator, WriterBuilder};

use super::Gradebook;

/// Without it, Excel reads the file in the local encoding.
const BYTE_ORDER_MARK: &str = "\u{FEFF}";
const FORMULA_STARTS: [char; 8] = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];

impl Gradebook<'_> {
    pub fn csv(&self) -> Result<Vec<u8>> {
        let start = Vec::from(BYTE_ORDER_MARK);
        let mut writer = WriterBuilder::new().terminator(Terminator::CRLF).from_writer(start);
        let questions = self.assignment.questions().map(|question| &*question.name);
        let headings = ["student", "score", "max_score", "reason"].into_iter().chain(questions);
        writer.write_record(headings.map(inert))?;
        for grade in &self.grades {
            let [score, most] = [grade.score(), self.assignment.points()].map(|it| it.to_string());
            let cells = [inert(&grade.student), score, most, inert(&grade.reason(self.assignment))];
            let marks = grade.marks.iter().map(|mark| mark.score.to_string());
            writer.write_record(cells.into_iter().chain(marks))?;
        }
        Ok(writer.into_inner()?)
    }
}

/// Puts `'` before what would be taken for a formula. In many countries `;` starts a cell too.
fn inert(text: &str) -> String {
    let is_padding = |c: char| c.is_whitespace() || c == '"';
    let parts = text.split(';').map(|part| {
        match part.trim_start_matches(is_padding).starts_with(FORMULA_STARTS) {
            true => format!("'{part}"),
            false => part.to_owned(),
        }
    });
    parts.collect::<Vec<String>>().join(";")
}
