//! Checks a pattern by Python's rules, and rewrites it in the syntax of `fancy-regex`.

use indexmap::IndexMap;

use super::cursor::{Cursor, Parsed};
use super::escapes::{self, Escape, Item};
use super::flag;
use crate::types::str::quoted;

const ASCII_BOUNDARY: &str =
    "(?:(?<=[0-9A-Za-z_])(?![0-9A-Za-z_])|(?<![0-9A-Za-z_])(?=[0-9A-Za-z_]))";
/// The engine's own `\b` differs from Python's on such characters as `²` and combining accents.
const UNICODE_BOUNDARY: &str =
    r"(?:(?<=[\p{L}\p{N}_])(?![\p{L}\p{N}_])|(?<![\p{L}\p{N}_])(?=[\p{L}\p{N}_]))";

/// What is known of the text to be searched. Most text allows a simpler and quicker translation.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Subject {
    pub is_ascii: bool,
    pub ends_with_newline: bool,
}

#[derive(Default)]
pub(super) struct Groups {
    pub count: usize,
    pub names: IndexMap<String, usize>,
    /// In the order of their `)`.
    pub closed: indexmap::IndexSet<usize>,
}

pub(super) struct Translation {
    pub text: String,
    pub groups: Groups,
    /// With those that the pattern itself sets.
    pub flags: i64,
}

pub(super) fn translate(pattern: &str, flags: i64, subject: Subject) -> Parsed<Translation> {
    let mut translator = Translator {
        cursor: Cursor::new(pattern),
        subject,
        flags,
        out: String::new(),
        groups: Groups::default(),
        open: Vec::new(),
        last: Last::Anchor,
    };
    while let Some(character) = translator.cursor.take() {
        translator.step(character)?;
    }
    let Translator { cursor, flags, out, groups, open, .. } = translator;
    if let Some(group) = open.last() {
        return cursor.fail(group.start, "missing ), unterminated subpattern");
    }
    let case = if flags & flag::IGNORE_CASE == 0 { "" } else { "i" };
    Ok(Translation { text: format!("(?{case}:{out})"), groups, flags })
}

struct Translator<'a> {
    cursor: Cursor<'a>,
    subject: Subject,
    flags: i64,
    out: String,
    groups: Groups,
    open: Vec<OpenGroup>,
    last: Last,
}

struct OpenGroup {
    start: usize,
    number: Option<usize>,
    outer_flags: i64,
}

/// What a quantifier would apply to.
#[derive(Clone, Copy)]
enum Last {
    /// Or the start of a branch.
    Anchor,
    Item,
    Quantifier,
}

impl Translator<'_> {
    fn has(&self, flag: i64) -> bool {
        self.flags & flag != 0
    }

    fn is_ascii(&self) -> bool {
        self.has(flag::ASCII) || self.subject.is_ascii
    }

    fn emit(&mut self, text: &str, last: Last) -> Parsed<()> {
        self.out.push_str(text);
        self.last = last;
        Ok(())
    }

    fn emit_item(&mut self, item: Item) -> Parsed<()> {
        item.write(&mut self.out);
        self.emit("", Last::Item)
    }

    fn step(&mut self, character: char) -> Parsed<()> {
        let start = self.cursor.offset - character.len_utf8();
        match character {
            ' ' | '\t'..='\r' if self.has(flag::VERBOSE) => Ok(()),
            '#' if self.has(flag::VERBOSE) => {
                self.cursor.offset += self.cursor.rest().split('\n').next().map_or(0, str::len);
                Ok(())
            }
            '.' => self.emit(if self.has(flag::DOT_ALL) { "(?s:.)" } else { "." }, Last::Item),
            '^' if self.has(flag::MULTILINE) => self.emit("(?m:^)", Last::Anchor),
            '^' => self.emit(r"\A", Last::Anchor),
            '$' if self.has(flag::MULTILINE) => self.emit("(?m:$)", Last::Anchor),
            '$' if self.subject.ends_with_newline => self.emit(r"(?=\n?\z)", Last::Anchor),
            '$' => self.emit(r"\z", Last::Anchor),
            '|' => self.emit("|", Last::Anchor),
            '*' | '+' | '?' => self.quantifier(start, self.cursor.since(start)),
            '{' => self.counted(start),
            '[' => {
                let is_ascii = self.is_ascii();
                escapes::set(&mut self.cursor, is_ascii, &mut self.out)?;
                self.emit("", Last::Item)
            }
            '(' if self.cursor.skip("?") => self.extension(start),
            '(' => self.open_numbered(start),
            ')' => self.close(start),
            '\\' => self.escape(start),
            _ => self.emit_item(Item::One(character.into())),
        }
    }

    fn quantifier(&mut self, start: usize, text: &str) -> Parsed<()> {
        match self.last {
            Last::Anchor => self.cursor.fail(start, "nothing to repeat"),
            Last::Quantifier => self.cursor.fail(start, "multiple repeat"),
            Last::Item => {
                let manner = ["?", "+"].into_iter().find(|manner| self.cursor.skip(manner));
                self.emit(&[text, manner.unwrap_or("")].concat(), Last::Quantifier)
            }
        }
    }

    /// A `{` that does not start a quantifier stands for itself.
    fn counted(&mut self, start: usize) -> Parsed<()> {
        let fewest = self.cursor.take_digits(10, usize::MAX);
        let most =
            if self.cursor.skip(",") { self.cursor.take_digits(10, usize::MAX) } else { fewest };
        if self.cursor.since(start) == "{" || !self.cursor.skip("}") {
            self.cursor.offset = start + 1;
            return self.emit(r"\{", Last::Item);
        }
        let fewest = if fewest.is_empty() { Ok(0) } else { fewest.parse::<u32>() };
        match (fewest, most.parse::<u32>()) {
            (Ok(fewest), _) if most.is_empty() => self.quantifier(start, &format!("{{{fewest},}}")),
            (Ok(fewest), Ok(most)) if fewest <= most => {
                self.quantifier(start, &format!("{{{fewest},{most}}}"))
            }
            (Ok(_), Ok(_)) => self.cursor.fail(start + 1, "min repeat greater than max repeat"),
            _ => self.cursor.fail(start + 1, "the repetition number is too large"),
        }
    }

    fn escape(&mut self, start: usize) -> Parsed<()> {
        let boundary = match self.subject.is_ascii {
            true => r"\b",
            false if self.has(flag::ASCII) => ASCII_BOUNDARY,
            false => UNICODE_BOUNDARY,
        };
        match escapes::escape(&mut self.cursor, true)? {
            Escape::Character(character) => self.emit_item(Item::One(character.into())),
            Escape::Group(group) if group > self.groups.count => {
                self.cursor.fail(start + 1, format!("invalid group reference {group}"))
            }
            Escape::Group(group) => self.back_reference(start, group),
            Escape::Letter('A') => self.emit(r"\A", Last::Anchor),
            Escape::Letter('Z') => self.emit(r"\z", Last::Anchor),
            Escape::Letter('b') => self.emit(boundary, Last::Anchor),
            Escape::Letter('B') => self.emit(&format!("(?!{boundary})"), Last::Anchor),
            Escape::Letter(letter) => {
                let is_ascii = self.is_ascii();
                let item = Item::escaped(&mut self.cursor, letter, is_ascii)?;
                self.emit_item(item)
            }
        }
    }

    fn back_reference(&mut self, start: usize, group: usize) -> Parsed<()> {
        if !self.groups.closed.contains(&group) {
            return self.cursor.fail(start, "cannot refer to an open group");
        }
        self.emit(&format!(r"(?:\{group})"), Last::Item)
    }

    fn open(&mut self, start: usize, number: Option<usize>, text: &str) -> Parsed<()> {
        self.open.push(OpenGroup { start, number, outer_flags: self.flags });
        self.emit(text, Last::Anchor)
    }

    fn open_numbered(&mut self, start: usize) -> Parsed<()> {
        self.groups.count += 1;
        self.open(start, Some(self.groups.count), "(")
    }

    fn close(&mut self, start: usize) -> Parsed<()> {
        let Some(group) = self.open.pop() else {
            return self.cursor.fail(start, "unbalanced parenthesis");
        };
        self.flags = group.outer_flags;
        self.groups.closed.extend(group.number);
        self.emit(")", Last::Item)
    }

    /// What follows `(?`.
    fn extension(&mut self, start: usize) -> Parsed<()> {
        let marks = [":", "=", "!", "<=", "<!", ">", "P<", "P=", "(", "#"];
        let mark = marks.into_iter().find(|mark| self.cursor.skip(mark));
        let inside = self.cursor.offset;
        match mark {
            Some("P<") => self.open_named(start),
            Some("P=") => {
                self.group_named(false).and_then(|group| self.back_reference(inside, group))
            }
            Some("(") => self
                .group_named(true)
                .and_then(|group| self.open(start, None, &format!("(?({group})"))),
            Some("#") => match self.cursor.take_until(')') {
                Some(_) => Ok(()),
                None => self.cursor.fail(start, "missing ), unterminated comment"),
            },
            Some(_) => self.open(start, None, self.cursor.since(start)),
            None if self.cursor.rest().starts_with(['a', 'i', 'm', 's', 'u', 'x', '-']) => {
                self.inline_flags(start)
            }
            None => {
                let _ = self.cursor.skip("P") || self.cursor.skip("<");
                if self.cursor.take().is_none() {
                    return self.cursor.fail(self.cursor.offset, "unexpected end of pattern");
                }
                let extension = self.cursor.since(start + 1);
                self.cursor.fail(start + 1, format!("unknown extension {extension}"))
            }
        }
    }

    fn open_named(&mut self, start: usize) -> Parsed<()> {
        let (inside, number) = (self.cursor.offset, self.groups.count + 1);
        let name = self.cursor.take_name('>', false)?;
        let Some(earlier) = self.groups.names.insert(name.to_owned(), number) else {
            return self.open_numbered(start);
        };
        let name = quoted(name);
        let message =
            format!("redefinition of group name {name} as group {number}; was group {earlier}");
        self.cursor.fail(inside, message)
    }

    /// Reads a reference to an earlier group, up to its `)`.
    fn group_named(&mut self, allows_number: bool) -> Parsed<usize> {
        let start = self.cursor.offset;
        let name = self.cursor.take_name(')', allows_number)?;
        match (name.parse(), self.groups.names.get(name)) {
            (_, Some(&group)) => Ok(group),
            (Ok(group), _) if (1..=self.groups.count).contains(&group) => Ok(group),
            (Ok(group), _) => self.cursor.fail(start, format!("invalid group reference {group}")),
            _ => self.cursor.fail(start, format!("unknown group name {}", quoted(name))),
        }
    }

    /// `(?flags)` or `(?flags-flags:`.
    fn inline_flags(&mut self, start: usize) -> Parsed<()> {
        let added = self.take_flags();
        let removed = self.cursor.skip("-").then(|| self.take_flags());
        if self.cursor.skip(":") {
            let flags = (self.flags | added) & !removed.unwrap_or(0);
            self.open(start, None, if flags & flag::IGNORE_CASE == 0 { "(?-i:" } else { "(?i:" })?;
            self.flags = flags;
        } else if removed.is_some() {
            return self.cursor.fail(self.cursor.offset, "missing :");
        } else if !self.cursor.skip(")") {
            return self.cursor.fail(self.cursor.offset, "missing -, : or )");
        } else if !self.out.is_empty() {
            return self.cursor.fail(start, "global flags not at the start of the expression");
        } else {
            self.flags |= added;
        }
        Ok(())
    }

    fn take_flags(&mut self) -> i64 {
        let mut flags = 0;
        while let Some((flag, ..)) =
            flag::ALL.iter().find(|(_, letter, _)| self.cursor.rest().starts_with(*letter))
        {
            flags |= flag;
            self.cursor.take();
        }
        flags
    }
}
