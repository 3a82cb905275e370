//! The templates of `sub` and `expand`, in which `\1` and `\g<name>` stand for groups.

use super::cursor::{Cursor, Parsed};
use super::engine::Spans;
use super::escapes::{Escape, bad_escape, escape};
use super::parser::Groups;
use super::pattern::Pattern;
use crate::prelude::*;
use crate::runtime::types::str::{Builder, quoted};

#[derive(Default)]
pub(super) struct Replacement {
    /// Each group, with the text that comes before it.
    parts: Vec<(String, usize)>,
    end: String,
    /// Python reports this mistake as another kind of error than the rest.
    unknown_name: Option<String>,
}

impl Replacement {
    pub fn new(m: &mut Machine, pattern: &Pattern, template: Value) -> Result<Replacement> {
        let text = read_text(m, template).ok_or_else(|| {
            let given = type_name(m, template);
            type_error(format!("decoding to str: need a bytes-like object, {given} found"))
        })?;
        let mut replacement = Replacement::default();
        let outcome = replacement.read(Cursor::new(text), &pattern.engine.groups);
        if let Some(name) = replacement.unknown_name {
            return Err(Kind::INDEX.error(format!("unknown group name {name}")));
        }
        outcome.map_err(|mistake| mistake.into_error(m, pattern.error_class, template))?;
        Ok(replacement)
    }

    fn read(&mut self, mut cursor: Cursor, groups: &Groups) -> Parsed<()> {
        while let Some(character) = cursor.take() {
            if character != '\\' {
                self.end.push(character);
                continue;
            }
            let start = cursor.offset - 1;
            let is_punctuation = cursor
                .rest()
                .starts_with(|next: char| !next.is_ascii_alphanumeric() && next != '\\');
            match escape(&mut cursor, true)? {
                _ if is_punctuation => self.end.push_str(cursor.since(start)),
                Escape::Character(character) => self.end.push(character),
                Escape::Group(group) => self.add_group(&cursor, start + 1, group, groups)?,
                Escape::Letter('b') => self.end.push('\x08'),
                Escape::Letter('g') if cursor.skip("<") => {
                    let name = cursor.take_name('>', true)?;
                    match name.parse().ok().or(groups.names.get(name).copied()) {
                        Some(group) => self.add_group(&cursor, start + 3, group, groups)?,
                        None => self.unknown_name = Some(quoted(name)),
                    }
                }
                Escape::Letter('g') => return cursor.fail(cursor.offset, "missing <"),
                Escape::Letter(_) => return bad_escape(&cursor, start),
            }
        }
        Ok(())
    }

    fn add_group(
        &mut self,
        cursor: &Cursor,
        at: usize,
        group: usize,
        groups: &Groups,
    ) -> Parsed<()> {
        if group > groups.count {
            return cursor.fail(at, format!("invalid group reference {group}"));
        }
        self.parts.push((std::mem::take(&mut self.end), group));
        Ok(())
    }

    pub fn write(
        &self,
        m: &mut Machine,
        out: &mut Builder,
        string: Value,
        spans: &Spans,
    ) -> Result<()> {
        m.charge(self.parts.len())?;
        for (text, group) in &self.parts {
            out.push(m, text)?;
            out.push_part(m, string, spans[*group].clone().unwrap_or_default())?;
        }
        out.push(m, &self.end)
    }
}
