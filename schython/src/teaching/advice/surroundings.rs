//! The text around an error. It is only searched, not parsed, for a help line is only a guess.

use evalapply_shared::Span;

use crate::prelude::*;

pub(super) struct Surroundings<'a> {
    pub text: &'a str,
    span: Span,
}

impl<'a> Surroundings<'a> {
    pub fn of(m: &'a Machine, span: Span) -> Surroundings<'a> {
        Surroundings { text: &m.sources[span.source].text, span }
    }

    pub fn underlined(&self) -> &'a str {
        self.text.get(self.span.bytes()).unwrap_or_default()
    }

    /// The text before the error's line, and the rest.
    fn halves(&self) -> (&'a str, &'a str) {
        let before = &self.text[..self.text.floor_char_boundary(self.span.bytes().start)];
        self.text.split_at(before.rfind('\n').map_or(0, |newline| newline + 1))
    }

    pub fn line(&self) -> &'a str {
        self.halves().1.lines().next().unwrap_or_default()
    }

    pub fn line_number(&self) -> usize {
        self.halves().0.lines().count() + 1
    }

    /// The first line that gives `name` a value, with its number.
    pub fn definition(&self, name: &str) -> Option<(usize, &'a str)> {
        (1..).zip(self.text.lines()).find(|(_, line)| defines(line, name))
    }

    /// Whether a function around the one with the error has a variable of that name.
    pub fn has_outer_variable(&self, name: &str) -> bool {
        let (mut depth, mut functions, mut is_defined) = (indentation(self.line()), 0, false);
        for line in self.halves().0.lines().rev().filter(|line| !line.trim().is_empty()) {
            is_defined |= functions > 0 && indentation(line) >= depth && defines(line, name);
            if indentation(line) >= depth {
                continue;
            }
            depth = indentation(line);
            if let Some(heading) = line.trim_start().strip_prefix("def ") {
                if functions > 0 && (is_defined || words(heading).skip(1).any(|it| it == name)) {
                    return true;
                }
                functions += 1;
            }
        }
        false
    }
}

fn defines(line: &str, name: &str) -> bool {
    let line = line.trim_start();
    let is_named =
        |keyword| line.strip_prefix(keyword).and_then(|it| words(it).next()) == Some(name);
    let assigned = line.strip_prefix(name).and_then(|rest| rest.trim_start().strip_prefix('='));
    ["def ", "class ", "for "].into_iter().any(is_named)
        || assigned.is_some_and(|value| !value.starts_with('='))
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}

pub(super) fn indentation(line: &str) -> usize {
    line.len() - line.trim_start().len()
}
