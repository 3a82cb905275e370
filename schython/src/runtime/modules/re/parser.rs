//! Reads a pattern by Python's rules, and makes its program.

use indexmap::{IndexMap, IndexSet};

use super::cursor::{Cursor, Mistake, Parsed};
use super::escapes::{self, Escape};
use super::flag;
use super::program::{Anchor, Instruction, Piece, Program, Quantifier};
use super::set::{Member, Set};
use crate::runtime::types::str::quoted;

/// Closing a group copies its code, so this bounds the time that a pattern takes to read.
const MAX_NESTING: usize = 500;

#[derive(Default)]
pub(super) struct Groups {
    pub count: usize,
    pub names: IndexMap<String, usize>,
    /// In the order of their `)`.
    pub closed: IndexSet<usize>,
}

/// Also gives the flags, with those that the pattern itself sets.
pub(super) fn parse(pattern: &str, flags: i64) -> Parsed<(Program, Groups, i64)> {
    let mut parser = Parser {
        cursor: Cursor::new(pattern),
        flags,
        groups: Groups::default(),
        captures: Vec::new(),
        registers: 0,
        open: Vec::new(),
        body: Body::default(),
        last: Last::Anchor,
    };
    while let Some(character) = parser.cursor.take() {
        parser.step(character)?;
    }
    let Parser { cursor, flags, groups, captures, registers, open, body, .. } = parser;
    if let Some(group) = open.last() {
        return cursor.fail(group.start, "missing ), unterminated subpattern");
    }
    let captures = captures.iter().map(|capture| capture.register).collect();
    Ok((Program { code: body.into_piece().code, registers, groups: captures }, groups, flags))
}

struct Parser<'a> {
    cursor: Cursor<'a>,
    flags: i64,
    groups: Groups,
    /// From group 1 on.
    captures: Vec<Capture>,
    registers: usize,
    open: Vec<OpenGroup>,
    body: Body,
    last: Last,
}

#[derive(Clone, Copy)]
struct Capture {
    register: usize,
    width: Option<usize>,
}

/// What has been read of the innermost open group.
#[derive(Default)]
struct Body {
    /// The branches that a `|` has ended.
    branches: Vec<Piece>,
    items: Vec<Piece>,
}

impl Body {
    fn is_empty(&self) -> bool {
        self.branches.is_empty() && self.items.is_empty()
    }

    fn into_piece(self) -> Piece {
        Piece::choice(self.branches, Piece::sequence(self.items))
    }
}

struct OpenGroup {
    start: usize,
    purpose: Purpose,
    outer_flags: i64,
    outer_body: Body,
}

#[derive(Clone, Copy)]
enum Purpose {
    Grouping,
    Capture(usize),
    Atomic,
    LookAhead { is_wanted: bool },
    LookBehind { is_wanted: bool },
    Conditional(usize),
}

/// What a quantifier would apply to.
#[derive(Clone, Copy)]
enum Last {
    /// Or the start of a branch.
    Anchor,
    Item,
    Quantifier,
}

impl Parser<'_> {
    fn has(&self, flag: i64) -> bool {
        self.flags & flag != 0
    }

    fn new_register(&mut self) -> usize {
        self.registers += 2;
        self.registers - 2
    }

    fn add(&mut self, piece: Piece, last: Last) -> Parsed<()> {
        self.body.items.push(piece);
        self.last = last;
        Ok(())
    }

    fn add_set(&mut self, set: Set) -> Parsed<()> {
        self.add(Piece::of(Instruction::One(set), Some(1)), Last::Item)
    }

    fn add_member(&mut self, member: Member) -> Parsed<()> {
        self.add_set(Set::new(&[member], false, self.flags))
    }

    fn add_anchor(&mut self, anchor: Anchor) -> Parsed<()> {
        self.add(Piece::of(Instruction::At(anchor), Some(0)), Last::Anchor)
    }

    fn step(&mut self, character: char) -> Parsed<()> {
        let start = self.cursor.offset - character.len_utf8();
        match character {
            ' ' | '\t'..='\r' if self.has(flag::VERBOSE) => Ok(()),
            '#' if self.has(flag::VERBOSE) => {
                self.cursor.offset += self.cursor.rest().split('\n').next().map_or(0, str::len);
                Ok(())
            }
            '.' if self.has(flag::DOT_ALL) => self.add_set(Set::new(&[], true, 0)),
            '.' => self.add_set(Set::new(&[Member::One('\n'.into())], true, 0)),
            '^' if self.has(flag::MULTILINE) => self.add_anchor(Anchor::LineStart),
            '^' => self.add_anchor(Anchor::Start),
            '$' if self.has(flag::MULTILINE) => self.add_anchor(Anchor::LineEnd),
            '$' => self.add_anchor(Anchor::LastLineEnd),
            '|' => self.end_branch(start),
            '*' => self.quantifier(start, 0, usize::MAX),
            '+' => self.quantifier(start, 1, usize::MAX),
            '?' => self.quantifier(start, 0, 1),
            '{' => self.counted(start),
            '[' => escapes::set(&mut self.cursor, self.flags).and_then(|set| self.add_set(set)),
            '(' if self.cursor.skip("?") => self.extension(start),
            '(' => self.open_numbered(start),
            ')' => self.close(start),
            '\\' => self.escape(start),
            _ => self.add_member(Member::One(character.into())),
        }
    }

    fn end_branch(&mut self, start: usize) -> Parsed<()> {
        let purpose = self.open.last().map(|group| group.purpose);
        if matches!(purpose, Some(Purpose::Conditional(_))) && !self.body.branches.is_empty() {
            return self.cursor.fail(start, "conditional backref with more than two branches");
        }
        self.body.branches.push(Piece::sequence(std::mem::take(&mut self.body.items)));
        self.last = Last::Anchor;
        Ok(())
    }

    fn quantifier(&mut self, start: usize, fewest: usize, most: usize) -> Parsed<()> {
        let item = match (self.last, self.body.items.pop()) {
            (Last::Item, Some(item)) => item,
            (Last::Quantifier, _) => return self.cursor.fail(start, "multiple repeat"),
            _ => return self.cursor.fail(start, "nothing to repeat"),
        };
        let is_lazy = self.cursor.skip("?");
        let mut piece = item.repeated(Quantifier { fewest, most, is_lazy }, self.new_register());
        if !is_lazy && self.cursor.skip("+") {
            piece = piece.atomic(self.new_register());
        }
        self.add(piece, Last::Quantifier)
    }

    /// A `{` that does not start a quantifier stands for itself.
    fn counted(&mut self, start: usize) -> Parsed<()> {
        let fewest = self.cursor.take_digits(10, usize::MAX);
        let most =
            if self.cursor.skip(",") { self.cursor.take_digits(10, usize::MAX) } else { fewest };
        if self.cursor.since(start) == "{" || !self.cursor.skip("}") {
            self.cursor.offset = start + 1;
            return self.add_member(Member::One('{'.into()));
        }
        let count = |digits: &str, default| match digits {
            "" => Ok(default),
            _ => digits.parse::<u32>().map(|count| count as usize),
        };
        match (count(fewest, 0), count(most, usize::MAX)) {
            (Ok(fewest), Ok(most)) if fewest <= most => self.quantifier(start, fewest, most),
            (Ok(_), Ok(_)) => self.cursor.fail(start + 1, "min repeat greater than max repeat"),
            _ => self.cursor.fail(start + 1, "the repetition number is too large"),
        }
    }

    fn escape(&mut self, start: usize) -> Parsed<()> {
        match escapes::escape(&mut self.cursor, true)? {
            Escape::Character(character) => self.add_member(Member::One(character.into())),
            Escape::Group(group) if group > self.groups.count => {
                self.cursor.fail(start + 1, format!("invalid group reference {group}"))
            }
            Escape::Group(group) => self.back_reference(start, group),
            Escape::Letter('A') => self.add_anchor(Anchor::Start),
            Escape::Letter('Z') => self.add_anchor(Anchor::End),
            Escape::Letter('b') => self.add_anchor(Anchor::Boundary(true, self.flags)),
            Escape::Letter('B') => self.add_anchor(Anchor::Boundary(false, self.flags)),
            Escape::Letter(letter) => {
                let member = escapes::escaped_member(&mut self.cursor, letter)?;
                self.add_member(member)
            }
        }
    }

    fn back_reference(&mut self, start: usize, group: usize) -> Parsed<()> {
        if !self.groups.closed.contains(&group) {
            return self.cursor.fail(start, "cannot refer to an open group");
        }
        let Capture { register, width } = self.captures[group - 1];
        self.add(Piece::of(Instruction::Reference(register, self.flags), width), Last::Item)
    }

    fn open(&mut self, start: usize, purpose: Purpose) -> Parsed<()> {
        if self.open.len() == MAX_NESTING {
            return self.cursor.fail(start, "the pattern is nested too deeply");
        }
        let outer_body = std::mem::take(&mut self.body);
        self.open.push(OpenGroup { start, purpose, outer_flags: self.flags, outer_body });
        self.last = Last::Anchor;
        Ok(())
    }

    fn open_numbered(&mut self, start: usize) -> Parsed<()> {
        let register = self.new_register();
        self.captures.push(Capture { register, width: None });
        self.groups.count += 1;
        self.open(start, Purpose::Capture(self.groups.count))
    }

    fn close(&mut self, start: usize) -> Parsed<()> {
        let Some(group) = self.open.pop() else {
            return self.cursor.fail(start, "unbalanced parenthesis");
        };
        self.flags = group.outer_flags;
        let body = std::mem::replace(&mut self.body, group.outer_body);
        let piece = self.group_piece(group.purpose, body)?;
        self.add(piece, Last::Item)
    }

    fn group_piece(&mut self, purpose: Purpose, mut body: Body) -> Parsed<Piece> {
        let first_branch = body.branches.pop_if(|_| matches!(purpose, Purpose::Conditional(_)));
        let piece = body.into_piece();
        Ok(match purpose {
            Purpose::Grouping => piece,
            Purpose::Capture(group) => {
                self.groups.closed.insert(group);
                self.captures[group - 1].width = piece.width;
                piece.captured(self.captures[group - 1].register)
            }
            Purpose::Atomic => piece.atomic(self.new_register()),
            Purpose::LookAhead { is_wanted } => piece.looked_for(0, is_wanted, self.new_register()),
            Purpose::LookBehind { is_wanted } => {
                let message = "look-behind requires fixed-width pattern".to_owned();
                let width = piece.width.ok_or(Mistake { message, position: None })?;
                piece.looked_for(width, is_wanted, self.new_register())
            }
            Purpose::Conditional(group) => {
                let register = self.captures[group - 1].register;
                match first_branch {
                    Some(yes) => Piece::conditional(register, yes, piece),
                    None => Piece::conditional(register, piece, Piece::sequence(Vec::new())),
                }
            }
        })
    }

    /// What follows `(?`.
    fn extension(&mut self, start: usize) -> Parsed<()> {
        let marks = [":", "=", "!", "<=", "<!", ">", "P<", "P=", "(", "#"];
        let mark = marks.into_iter().find(|mark| self.cursor.skip(mark));
        let (inside, is_wanted) = (self.cursor.offset, matches!(mark, Some("=" | "<=")));
        match mark {
            Some("=" | "!") => self.open(start, Purpose::LookAhead { is_wanted }),
            Some("<=" | "<!") => self.open(start, Purpose::LookBehind { is_wanted }),
            Some(">") => self.open(start, Purpose::Atomic),
            Some("P<") => self.open_named(start),
            Some("P=") => {
                self.group_named(false).and_then(|group| self.back_reference(inside, group))
            }
            Some("(") => self
                .group_named(true)
                .and_then(|group| self.open(start, Purpose::Conditional(group))),
            Some("#") => match self.cursor.take_until(')') {
                Some(_) => Ok(()),
                None => self.cursor.fail(start, "missing ), unterminated comment"),
            },
            Some(_) => self.open(start, Purpose::Grouping),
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
            self.open(start, Purpose::Grouping)?;
            self.flags = flags;
        } else if removed.is_some() {
            return self.cursor.fail(self.cursor.offset, "missing :");
        } else if !self.cursor.skip(")") {
            return self.cursor.fail(self.cursor.offset, "missing -, : or )");
        } else if !(self.open.is_empty() && self.body.is_empty()) {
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
