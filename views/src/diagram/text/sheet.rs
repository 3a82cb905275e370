//! A sheet on which text can be put at any row and column, whatever the width of its characters.

use std::collections::BTreeMap;
use std::ops::Range;

use unicode_width::UnicodeWidthStr;

#[derive(Default)]
pub(super) struct Sheet {
    /// Each row's pieces of text, by the column at which they start.
    rows: Vec<BTreeMap<usize, String>>,
}

impl Sheet {
    pub fn height(&self) -> usize {
        self.rows.len()
    }

    /// Puts lines one below another.
    pub fn put(&mut self, row: usize, column: usize, lines: impl IntoIterator<Item = String>) {
        for (row, line) in (row..).zip(lines) {
            self.rows.resize_with(self.height().max(row + 1), BTreeMap::new);
            self.rows[row].insert(column, line);
        }
    }

    pub fn line_down(&mut self, rows: Range<usize>, column: usize) {
        self.put(rows.start, column, rows.map(|_| "│".to_owned()));
    }

    /// The first row from which down nothing is in these columns.
    pub fn clear_below(&self, columns: Range<usize>) -> usize {
        let is_in_the_way = |(start, text): (&usize, &String)| {
            *start < columns.end && columns.start < start + text.width()
        };
        self.rows.iter().rposition(|row| row.iter().any(is_in_the_way)).map_or(0, |row| row + 1)
    }

    pub fn into_lines(self) -> Vec<String> {
        let append = |line: String, (column, text): (usize, String)| {
            let gap = " ".repeat(column.saturating_sub(line.width()));
            line + &gap + &text
        };
        self.rows.into_iter().map(|row| row.into_iter().fold(String::new(), append)).collect()
    }
}
