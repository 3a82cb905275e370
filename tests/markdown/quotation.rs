//! Takes a piece of source, as the comment before a fenced block asks:
//!
//! ```text
//! <!-- quote calc/src/lower.rs: fn lower -->
//! <!-- quote calc/src/parser.rs: `line       =` to `operands   =` -->
//! ```

use std::path::Path;

use anyhow::{Context, Result, bail};

use crate::{ROOT, read_text};

/// Attributes that tell a student nothing.
const NOISE: [&str; 4] = ["#[inline", "#[derive", "#[repr", "#[cold"];

pub fn take(wanted: &str) -> Result<String> {
    let (file, part) = wanted.split_once(": ").context("write `quote FILE: PART`")?;
    let text = read_text(&Path::new(ROOT).join(file))?;
    let is_noise = |line: &str| NOISE.iter().any(|start| line.trim_start().starts_with(start));
    let lines = text.lines().filter(|line| !is_noise(line));
    let lines: Vec<&str> = lines.map(|line| line.trim_start_matches("//! ")).collect();
    let quoted = match part.split_once("` to `") {
        Some((first, last)) => stretch(&lines, first.trim_matches('`'), last.trim_matches('`')),
        None => item(&lines, part),
    };
    Ok(dedent(quoted.with_context(|| format!("in {file}"))?))
}

/// From the one line that holds `first`, to the end of what starts on the next that holds `last`.
fn stretch<'a>(lines: &'a [&'a str], first: &str, last: &str) -> Result<&'a [&'a str]> {
    let rest = &lines[only(lines, first, |line| line.contains(first))?..];
    let head = rest.iter().position(|line| line.contains(last));
    Ok(&rest[..end_of(rest, head.with_context(|| format!("no `{last}` follows `{first}`"))?)])
}

/// Whatever starts with `name`, such as a function or the arm of a `match`, with its comment.
fn item<'a>(lines: &'a [&'a str], name: &str) -> Result<&'a [&'a str]> {
    let is_in_name = |c: char| c.is_alphanumeric() || "_-?!".contains(c);
    let head = only(lines, name, |line| {
        !is_preface(line) && line.split(name).skip(1).any(|after| !after.starts_with(is_in_name))
    })?;
    let preface = lines[..head].iter().rev().take_while(|line| is_preface(line)).count();
    Ok(&lines[head - preface..end_of(lines, head)])
}

/// Goes past the lines that are indented beneath `head`, and any bracket that closes them.
fn end_of(lines: &[&str], head: usize) -> usize {
    let depth = indentation(lines[head]);
    let belongs = |line: &str| {
        let closes = indentation(line) == depth && line.trim_start().starts_with([')', ']', '}']);
        line.is_empty() || indentation(line) > depth || closes
    };
    let mut end = head + 1 + lines[head + 1..].iter().take_while(|line| belongs(line)).count();
    while lines[end - 1].is_empty() {
        end -= 1;
    }
    end
}

fn only(lines: &[&str], text: &str, fits: impl Fn(&str) -> bool) -> Result<usize> {
    match (0..lines.len()).filter(|&index| fits(lines[index])).collect::<Vec<_>>()[..] {
        [index] => Ok(index),
        ref found => bail!("{} lines hold `{text}`, and exactly one should", found.len()),
    }
}

fn is_preface(line: &str) -> bool {
    ["//", ";", "#["].iter().any(|mark| line.trim_start().starts_with(mark))
}

fn indentation(line: &str) -> usize {
    line.len() - line.trim_start().len()
}

fn dedent(lines: &[&str]) -> String {
    let margin = lines.iter().filter(|line| !line.is_empty()).map(|line| indentation(line)).min();
    let margin = margin.unwrap_or_default();
    lines.iter().map(|line| format!("{}\n", line.get(margin..).unwrap_or_default())).collect()
}
