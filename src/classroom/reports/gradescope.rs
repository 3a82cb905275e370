//! Gradescope's `results.json`, which describes one submission.

use anyhow::Result;
use serde_json::json;

use super::Gradebook;
use crate::classroom::grading::Grade;

impl Gradebook<'_> {
    pub fn gradescope(&self, grade: &Grade) -> Result<Vec<u8>> {
        let marks = self.assignment.questions().zip(&grade.marks).zip(1..);
        let tests = marks.map(|((question, mark), number): (_, usize)| {
            json!({
                "number": number.to_string(),
                "name": question.name,
                "score": mark.score,
                "max_score": question.points,
                "status": if mark.feedback.is_none() { "passed" } else { "failed" },
                "output": mark.feedback.as_ref().map_or("", |feedback| &feedback.details),
                "visibility": "visible",
            })
        });
        // The formats are plain, because a student's program chooses some of the text.
        let results = json!({
            "score": grade.score(),
            "output": grade.notes.join("\n"),
            "output_format": "text",
            "test_output_format": "text",
            "test_name_format": "text",
            "tests": tests.collect::<Vec<_>>(),
        });
        Ok(serde_json::to_vec_pretty(&results)?)
    }
}
