//! Lays out an error for its reader.
//!
//! ```text
//! Calls that led here, outermost first:
//!   half.py:4:1: half(1)
//! half.py:2:12, in half
//!   |
//! 2 |     return n / zero
//!   |                ^^^^
//! NameError: name 'zero' is not defined
//! help: ...
//! ```

use std::collections::HashSet;
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use anstyle::{AnsiColor, Style};
use evalapply_shared::{Diagnostic, SourceId, Sources, Span, Symbol, Symbols, line_at, wording};

const PLACE: Style = Style::new().bold();
const KIND: Style = AnsiColor::BrightRed.on_default().bold();
const HELP: Style = AnsiColor::BrightCyan.on_default().bold();

/// Of a long line, this many bytes are shown before the place, and twice as many from it on.
const MARGIN: usize = 60;
/// Of a long chain of errors, only so many of the latest are shown.
const MAX_CHAIN: usize = 10;

/// The text has colours, for whoever writes it to keep or strip.
pub fn render(
    diagnostic: &Diagnostic,
    sources: &Sources,
    symbols: &Symbols,
    latest_input: Option<SourceId>,
) -> String {
    let mut report = Report { sources, symbols, latest_input, lines: Vec::new() };
    report.chain(diagnostic, MAX_CHAIN);
    report.lines.join("\n")
}

/// The same, with no colours.
pub fn plain(diagnostic: &Diagnostic, sources: &Sources, symbols: &Symbols) -> String {
    anstream::adapter::strip_str(&render(diagnostic, sources, symbols, None)).to_string()
}

struct Report<'a> {
    sources: &'a Sources,
    symbols: &'a Symbols,
    latest_input: Option<SourceId>,
    lines: Vec<String>,
}

impl Report<'_> {
    fn chain(&mut self, diagnostic: &Diagnostic, room: usize) {
        if let Some((earlier, link)) = diagnostic.earlier.as_ref().filter(|_| room > 1) {
            self.chain(earlier, room - 1);
            self.lines.push(format!("\n{}\n", link.trim()));
        }
        if let Some(span) = diagnostic.span.filter(|_| !self.is_in_plain_sight(diagnostic)) {
            let innermost = diagnostic.trace.entries().first().filter(|entry| entry.span == span);
            self.calls(diagnostic, span);
            self.lines.push(self.place(span, innermost.and_then(|entry| entry.procedure)));
            self.lines.push(underlined(&self.sources[span.source].text, span.bytes()));
        }
        self.lines.push(match &*diagnostic.message {
            "" => format!("{KIND}{}{KIND:#}", diagnostic.kind),
            message => format!("{KIND}{}:{KIND:#} {message}", diagnostic.kind),
        });
        self.lines.extend(diagnostic.help.iter().map(|help| format!("{HELP}help:{HELP:#} {help}")));
    }

    /// Whether this is a run-time error that a one-line input has just raised directly.
    fn is_in_plain_sight(&self, diagnostic: &Diagnostic) -> bool {
        let [only] = diagnostic.trace.entries() else { return false };
        let source = only.span.source;
        Some(source) == self.latest_input
            && diagnostic.span.is_some_and(|span| span.source == source)
            && !self.sources[source].text.trim_end().contains('\n')
    }

    /// Names each place once, and counts the calls that came back to one.
    fn calls(&mut self, diagnostic: &Diagnostic, underlined: Span) {
        let calls = match diagnostic.trace.entries() {
            [innermost, outer @ ..] if innermost.span == underlined && innermost.repeats == 0 => {
                outer
            }
            all => all,
        };
        if !calls.is_empty() {
            self.lines.push("Calls that led here, outermost first:".to_owned());
        }
        let (mut seen, mut folded) = (HashSet::new(), 0);
        for call in calls.iter().rev() {
            folded += call.omitted;
            if seen.insert(call.span) {
                self.fold(std::mem::take(&mut folded));
                let (line, _) = excerpt(&self.sources[call.span.source].text, call.span.bytes());
                self.lines.push(format!(
                    "  {}: {}",
                    self.place(call.span, call.procedure),
                    line.trim()
                ));
            } else {
                folded += 1;
            }
            folded += call.repeats;
        }
        self.fold(folded);
    }

    fn fold(&mut self, calls: usize) {
        if calls > 0 {
            self.lines.push(format!("  ... {}", wording::count(calls, "more call")));
        }
    }

    fn place(&self, span: Span, procedure: Option<Symbol>) -> String {
        let source = &self.sources[span.source];
        let (line, column) = source.line_and_column(span.start);
        let within = procedure.map(|name| format!(", in {}", &self.symbols[name]));
        format!("{PLACE}{}:{line}:{column}{PLACE:#}{}", source.name, within.unwrap_or_default())
    }
}

/// The line of `source` on which `bytes` start, with those underlined.
pub fn underlined(source: &str, bytes: Range<usize>) -> String {
    let line = line_at(source, bytes.start);
    let (text, marked) = excerpt(source, bytes);
    let snippet = Snippet::source(text).line_start(line);
    let snippet = snippet.annotation(AnnotationKind::Primary.span(marked));
    let report = [Group::with_level(Level::ERROR).element(snippet)];
    Renderer::styled().term_width(8 * MARGIN).render(&report)
}

/// The line on which `bytes` start, trimmed if it is long, and where they lie in that.
fn excerpt(text: &str, bytes: Range<usize>) -> (String, Range<usize>) {
    let start = text.floor_char_boundary(bytes.start);
    let line_start = text[..start].rfind('\n').map_or(0, |newline| newline + 1);
    let line_end = text[start..].find('\n').map_or(text.len(), |newline| start + newline);
    let (mut from, mut to) = (line_start, line_end);
    if to - from > 3 * MARGIN {
        from = from.max(text.floor_char_boundary(start.saturating_sub(MARGIN)));
        to = to.min(text.floor_char_boundary(start + 2 * MARGIN));
    }
    let dots = |is_cut| if is_cut { "..." } else { "" };
    let (before, after) = (dots(from > line_start), dots(to < line_end));
    let end = text.floor_char_boundary(bytes.end).clamp(start, to);
    let marked = before.len() + start - from..before.len() + end - from;
    // The space gives an error at the end of the line something to point at.
    let after = if start == line_end { " " } else { after };
    (format!("{before}{}{after}", &text[from..to]), marked)
}
