//! Cuts a text into examples. A `>>>` line starts one, and a blank line ends its output.

use super::matching::{self, FLAGS, Flags, SKIP};
use crate::runtime::types::str::quoted;

const TAB_STOP: usize = 8;
const TRACEBACK_HEADINGS: [&str; 2] =
    ["Traceback (most recent call last):", "Traceback (innermost last):"];

#[derive(Clone, Debug, Default)]
pub struct Doctest {
    pub source: String,
    /// What it should print.
    pub want: String,
    /// Its line within the text, counted from 0.
    pub line: usize,
    /// What its directives turn on and off.
    pub(crate) on: Flags,
    pub(crate) off: Flags,
}

/// A text that is not laid out as examples are.
#[derive(Debug)]
pub struct Misprint {
    /// Counted from 1.
    pub line: usize,
    /// What the line belongs to, in the words of `doctest`.
    pub(crate) within: &'static str,
    /// As in "lacks blank after >>>".
    pub problem: String,
}

impl Doctest {
    pub fn is_skipped(&self) -> bool {
        self.on & SKIP != 0
    }

    /// The `Kind: message` part of the traceback that it expects, if it expects one.
    pub fn expected_exception(&self) -> Option<&str> {
        let (heading, mut rest) = self.want.split_once('\n')?;
        TRACEBACK_HEADINGS.contains(&heading.trim_end()).then_some(())?;
        while !rest.starts_with(|first: char| first.is_alphanumeric() || first == '_') {
            (_, rest) = rest.split_once('\n')?;
        }
        Some(rest)
    }

    /// Whether it describes an example that printed `output`, and then perhaps failed with the
    /// `Kind: message` line `error`. An exception of the module `own` may go by any module's name.
    pub fn is_met_by(&self, output: &str, error: Option<&str>, own: &str) -> bool {
        let Some(error) = error else {
            let end = if output.is_empty() || output.ends_with('\n') { "" } else { "\n" };
            return matching::matches(&self.want, &format!("{output}{end}"), self.on);
        };
        let Some(mut want) = self.expected_exception() else { return false };
        let bare = error.strip_prefix(own).and_then(|rest| rest.strip_prefix('.'));
        let fits = |want, got| matching::exception_matches(want, &format!("{got}\n"), self.on);
        if let Some(bare) = bare {
            if fits(want, bare) {
                return true;
            }
            want = want.split_once('.').map_or(want, |(_, unqualified)| unqualified);
        }
        fits(want, bare.unwrap_or(error))
    }
}

pub fn read(text: &str) -> Result<Vec<Doctest>, Misprint> {
    let text = without_tabs(text);
    let lines: Vec<&str> = text.split('\n').collect();
    let bare = |number: usize| lines.get(number).map_or("", |line| line.trim_start_matches(' '));
    let (mut examples, mut end) = (Vec::new(), 0);
    while end < lines.len() {
        let start = end;
        end += 1;
        if !bare(start).starts_with(">>>") {
            continue;
        }
        while bare(end).starts_with("...") {
            end += 1;
        }
        let middle = end;
        while !bare(end).is_empty() && !bare(end).starts_with(">>>") {
            end += 1;
        }
        let margin = margin_of(lines[start]);
        check_layout(&lines, [start, middle, end], margin)?;
        let typed = lines[start..middle].iter().map(|line| line.get(margin + 4..).unwrap_or(""));
        let source = typed.collect::<Vec<&str>>().join("\n");
        let want = lines[middle..end].iter().flat_map(|line| [&line[margin..], "\n"]).collect();
        examples.extend(example(&source, want, start)?);
    }
    Ok(examples)
}

/// `None` if there is nothing to run.
fn example(source: &str, want: String, line: usize) -> Result<Option<Doctest>, Misprint> {
    let misprint = |line, problem| Misprint { line, within: "doctest", problem };
    let (mut on, mut off) = (0, 0);
    for word in source.split('\n').flat_map(directives) {
        let flag = FLAGS.iter().position(|&name| word.get(1..) == Some(name)).map(|at| 1 << at);
        (on, off) = match (word.chars().next(), flag) {
            (Some('+'), Some(flag)) => (on | flag, off & !flag),
            (Some('-'), Some(flag)) => (on & !flag, off | flag),
            _ => {
                return Err(misprint(line + 1, format!("has an invalid option: {}", quoted(word))));
            }
        };
    }
    let is_blank = source.trim().is_empty() || source.trim().starts_with('#');
    if !is_blank || source.trim_end_matches('\n').contains('\n') {
        let source = format!("{}\n", source.strip_suffix('\n').unwrap_or(source));
        return Ok(Some(Doctest { source, want, line, on, off }));
    }
    if on | off == 0 {
        return Ok(None);
    }
    let problem = format!("has an option directive on a line with no example: {}", quoted(source));
    Err(misprint(line, problem))
}

/// The words of a comment such as `# doctest: +ELLIPSIS`.
fn directives(line: &str) -> impl Iterator<Item = &str> {
    let comment = line
        .rsplit_once("doctest:")
        .filter(|(before, words)| before.trim_end().ends_with('#') && !words.contains(['\'', '"']));
    let words = comment.map_or("", |(_, words)| words);
    words.split(|c: char| c == ',' || c.is_whitespace()).filter(|word| !word.is_empty())
}

/// The lines from `start` are typed, and those from `middle` to `end` are printed.
fn check_layout(
    lines: &[&str],
    [start, middle, end]: [usize; 3],
    margin: usize,
) -> Result<(), Misprint> {
    for (number, line) in lines.iter().enumerate().take(end).skip(start) {
        let (is_typed, own_margin) = (number < middle, margin_of(line));
        let problem = if own_margin < margin || (is_typed && own_margin > margin) {
            "has inconsistent leading whitespace".to_owned()
        } else if is_typed && line.as_bytes().get(margin + 3).is_some_and(|&next| next != b' ') {
            format!("lacks blank after {}", &line[margin..margin + 3])
        } else {
            continue;
        };
        let margins = lines.iter().filter(|line| !line.trim().is_empty()).map(|it| margin_of(it));
        let shown = quoted(&line[margins.min().unwrap_or(0).min(own_margin)..]);
        let problem = format!("{problem}: {shown}");
        return Err(Misprint { line: number + 1, within: "docstring", problem });
    }
    Ok(())
}

fn margin_of(line: &str) -> usize {
    line.len() - line.trim_start_matches(' ').len()
}

fn without_tabs(text: &str) -> String {
    let (mut expanded, mut column) = (String::new(), 0);
    for character in text.chars() {
        let (shown, width) = match character {
            '\t' => (' ', TAB_STOP - column % TAB_STOP),
            _ => (character, 1),
        };
        expanded.extend(std::iter::repeat_n(shown, width));
        column = if matches!(character, '\n' | '\r') { 0 } else { column + width };
    }
    expanded
}
