//! Output on its way to the page. It goes in batches, and only as much as the page can show.

use std::time::Duration;

use evalapply_shared::line_at;
use evalapply_workbench::session::Failure;
use js_sys::Function;
use serde::Serialize;
use wasm_bindgen::JsValue;

use crate::browser::{real_time, to_js};

const BETWEEN_BATCHES: Duration = Duration::from_millis(20);
/// In bytes. Of a larger batch, only the end is sent.
const LARGEST_BATCH: usize = 1 << 20;

#[derive(Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
pub enum Kind {
    Output,
    Errors,
    /// The interpreter's own words.
    Report,
    /// A line that the program has read.
    Typed,
}

#[derive(Default, Serialize)]
#[serde(rename_all = "camelCase")]
struct Batch {
    pieces: Vec<(Kind, String)>,
    /// Whether something was left out before the first piece.
    is_cut: bool,
    marks: Vec<Mark>,
}

/// An error, for the editor to underline.
#[derive(Serialize)]
struct Mark {
    file: String,
    /// Each is a line, counted from 1, and a column in UTF-16 units, counted from 0.
    ends: [(usize, usize); 2],
    message: String,
    help: Option<String>,
}

pub struct Output {
    show: Function,
    batch: Batch,
    bytes_in_batch: usize,
    last_sent: Duration,
    pub is_mid_line: bool,
    /// While this is set, nothing gets out. What a replay will take back must not be seen.
    pub is_muted: bool,
    /// How many writes there have been in this run of the program, and in any run of it.
    writes: u64,
    most_writes: u64,
}

impl Output {
    pub fn new(show: Function) -> Output {
        Output {
            show,
            batch: Batch::default(),
            bytes_in_batch: 0,
            last_sent: Duration::ZERO,
            is_mid_line: false,
            is_muted: false,
            writes: 0,
            most_writes: 0,
        }
    }

    /// Gets ready for a replay, which is silent until it has caught up.
    pub fn rewind(&mut self) {
        (self.writes, self.is_muted, self.is_mid_line) = (0, false, false);
    }

    /// Counts a write, and says whether the page has yet to see it.
    fn is_news(&mut self) -> bool {
        self.writes += 1;
        let is_news = self.writes > self.most_writes;
        self.most_writes = self.most_writes.max(self.writes);
        is_news
    }

    pub fn write(&mut self, kind: Kind, text: &str) {
        if text.is_empty() || self.is_muted {
            return;
        }
        self.is_mid_line = !text.ends_with('\n');
        if !self.is_news() {
            return;
        }
        let kept = &text[text.ceil_char_boundary(text.len().saturating_sub(LARGEST_BATCH))..];
        if kept.len() < text.len() {
            (self.batch.pieces, self.bytes_in_batch, self.batch.is_cut) = (Vec::new(), 0, true);
        }
        match self.batch.pieces.last_mut() {
            Some((last_kind, last)) if *last_kind == kind => last.push_str(kept),
            _ => self.batch.pieces.push((kind, kept.to_owned())),
        }
        self.bytes_in_batch += kept.len();
        if self.bytes_in_batch > 2 * LARGEST_BATCH {
            self.keep_only_the_end();
        }
    }

    fn keep_only_the_end(&mut self) {
        let mut excess = self.bytes_in_batch - LARGEST_BATCH;
        self.batch.pieces.retain_mut(|(_, text)| {
            let dropped = text.drain(..text.ceil_char_boundary(excess)).as_str().len();
            excess = excess.saturating_sub(dropped);
            !text.is_empty()
        });
        (self.bytes_in_batch, self.batch.is_cut) = (LARGEST_BATCH, true);
    }

    pub fn finish_line(&mut self) {
        if self.is_mid_line {
            self.write(Kind::Output, "\n");
        }
    }

    pub fn mark(&mut self, Failure { diagnostic, sources, .. }: &Failure) {
        let Some(span) = diagnostic.span.filter(|_| !self.is_muted && self.is_news()) else {
            return;
        };
        let source = &sources[span.source];
        let ends = [span.start, span.end].map(|offset| {
            let before = &source.text[..source.text.floor_char_boundary(offset as usize)];
            let line = before.rsplit('\n').next().unwrap_or_default();
            (line_at(before, before.len()), line.encode_utf16().count())
        });
        let message = diagnostic.to_string().chars().take(1000).collect();
        let (file, help) = (source.name.to_string(), diagnostic.help.clone());
        self.batch.marks.push(Mark { file, ends, message, help });
    }

    pub fn send_if_due(&mut self) {
        if !self.batch.pieces.is_empty() && real_time() >= self.last_sent + BETWEEN_BATCHES {
            self.send();
        }
    }

    pub fn send(&mut self) {
        if self.batch.pieces.is_empty() && self.batch.marks.is_empty() {
            return;
        }
        if let Ok(batch) = to_js(&std::mem::take(&mut self.batch)) {
            // If the page cannot take it, there is nowhere to say so.
            let _ = self.show.call1(&JsValue::NULL, &batch);
        }
        (self.bytes_in_batch, self.last_sent) = (0, real_time());
    }
}
