//! Writes a value as JSON.

use compact_str::{CompactString, ToCompactString};
use evalapply_shared::number::float_text;
use rustc_hash::FxHashSet;

use super::ESCAPES;
use crate::prelude::*;
use crate::runtime::model::attribute;
use crate::runtime::model::call::send;
use crate::runtime::protocol::{items, iteration};
use crate::runtime::types::list::{self, new_list};
use crate::runtime::types::str::{Builder, text_argument};
use crate::runtime::types::tuple::new_tuple;
use crate::runtime::types::{dict, int};

pub(super) fn write(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let encoder = args[0];
    let flag =
        |m: &mut Machine, name| attribute::named(m, encoder, name).and_then(|flag| m.is_true(flag));
    let text = |m: &mut Machine, name| {
        attribute::named(m, encoder, name)
            .and_then(|text| text_argument(m, text, name).map(String::from))
    };
    let mut writer = Writer {
        encoder,
        skips_keys: flag(m, "skipkeys")?,
        is_ascii: flag(m, "ensure_ascii")?,
        allows_nan: flag(m, "allow_nan")?,
        sorts_keys: flag(m, "sort_keys")?,
        comma: text(m, "item_separator")?,
        colon: text(m, "key_separator")?,
        indent: indent(m, encoder)?,
        depth: 0,
        open: FxHashSet::default(),
        out: Builder::default(),
    };
    writer.value(m, args[1])?;
    Ok(writer.out.finish(m))
}

fn indent(m: &mut Machine, encoder: Value) -> Result<Option<String>> {
    let indent = attribute::named(m, encoder, "indent")?;
    if indent == Value::Nothing || text_of(m, indent).is_some() {
        return Ok(read_text(m, indent).map(String::from));
    }
    let spaces = cast::size(items::index(m, indent)?);
    m.reserve(spaces)?;
    Ok(Some(" ".repeat(spaces)))
}

struct Writer {
    encoder: Value,
    skips_keys: bool,
    is_ascii: bool,
    allows_nan: bool,
    sorts_keys: bool,
    comma: String,
    colon: String,
    indent: Option<String>,
    depth: usize,
    /// The values that are being written, none of which may turn up inside itself.
    open: FxHashSet<Value>,
    out: Builder,
}

impl Writer {
    fn value(&mut self, m: &mut Machine, value: Value) -> Result<()> {
        m.charge(1)?;
        if let Some(text) = text_of(m, value) {
            return self.quoted(m, &CompactString::from(text));
        } else if let Some(text) = self.scalar(m, value)? {
            return self.out.push(m, &text);
        } else if !self.open.insert(value) {
            return Err(value_error("Circular reference detected"));
        }
        m.nested(|m| m.scoped(|m| self.compound(m, value)))?;
        self.open.remove(&value);
        Ok(())
    }

    fn scalar(&self, m: &mut Machine, value: Value) -> Result<Option<CompactString>> {
        Ok(Some(match plain(m, value) {
            Value::Nothing => "null".into(),
            Value::True => "true".into(),
            Value::False => "false".into(),
            Value::Int(small) => small.to_compact_string(),
            big @ Value::Big(_) => int::text::decimal(m, big)?.into(),
            Value::Float(float) if float.get().is_finite() => float_text(float.get()).into(),
            Value::Float(float) if self.allows_nan => {
                float.get().to_string().replace("inf", "Infinity").into()
            }
            Value::Float(_) => {
                Err(value_error("Out of range float values are not JSON compliant"))?
            }
            _ => return Ok(None),
        }))
    }

    fn compound(&mut self, m: &mut Machine, value: Value) -> Result<()> {
        if let Some(Object::List(_) | Object::Tuple(_)) = m.heap.object(plain(m, value)) {
            let items = iteration::collect(m, value)?;
            self.members(m, ["[", "]"], items, Self::value)
        } else if let Some(id) = dict::as_dict(m, value) {
            let pairs = self.pairs(m, id)?;
            self.members(m, ["{", "}"], pairs, Self::pair)
        } else {
            let stand_in = send(m, self.encoder, "default", &[value])?;
            self.value(m, stand_in)
        }
    }

    /// The pairs to be written, in order and pinned.
    fn pairs(&self, m: &mut Machine, id: ObjectId) -> Result<Vec<[Value; 2]>> {
        let mut pairs: Vec<_> = dict::walked(&m.heap, id).pairs().map(<[_; 2]>::from).collect();
        for &value in pairs.as_flattened() {
            m.heap.keep(value);
        }
        if self.sorts_keys {
            pairs = sorted(m, &pairs)?;
        }
        if self.skips_keys {
            pairs.retain(|&[key, _]| {
                let key = int::as_int(m, key).unwrap_or(plain(m, key));
                key == Value::Nothing || text_of(m, key).is_some() || m.heap.number(key).is_some()
            });
        }
        Ok(pairs)
    }

    fn members<T>(
        &mut self,
        m: &mut Machine,
        [open, close]: [&str; 2],
        members: Vec<T>,
        write: impl Fn(&mut Self, &mut Machine, T) -> Result<()>,
    ) -> Result<()> {
        self.out.push(m, open)?;
        if !members.is_empty() {
            self.depth += 1;
            for (position, member) in members.into_iter().enumerate() {
                self.out.push(m, if position == 0 { "" } else { &self.comma })?;
                self.new_line(m)?;
                write(self, m, member)?;
            }
            self.depth -= 1;
            self.new_line(m)?;
        }
        self.out.push(m, close)
    }

    fn new_line(&mut self, m: &mut Machine) -> Result<()> {
        let Some(indent) = &self.indent else { return Ok(()) };
        self.out.push(m, "\n")?;
        (0..self.depth).try_for_each(|_| self.out.push(m, indent))
    }

    fn pair(&mut self, m: &mut Machine, [key, value]: [Value; 2]) -> Result<()> {
        let text = match text_of(m, key) {
            Some(text) => text.into(),
            None => self.scalar(m, key)?.ok_or_else(|| {
                let given = type_name(m, key);
                type_error(format!("keys must be str, int, float, bool or None, not {given}"))
            })?,
        };
        self.quoted(m, &text)?;
        self.out.push(m, &self.colon)?;
        self.value(m, value)
    }

    fn quoted(&mut self, m: &mut Machine, text: &str) -> Result<()> {
        let is_ascii = self.is_ascii;
        let is_special = |c: char| matches!(c, ..' ' | '"' | '\\') || (is_ascii && c > '~');
        let mut written = 0;
        self.out.push(m, "\"")?;
        for (offset, special) in text.char_indices().filter(|&(_, c)| is_special(c)) {
            self.out.push(m, &text[written..offset])?;
            self.escape(m, special)?;
            written = offset + special.len_utf8();
        }
        self.out.push(m, &text[written..])?;
        self.out.push(m, "\"")
    }

    fn escape(&mut self, m: &mut Machine, special: char) -> Result<()> {
        if let Some(&(_, letter)) = ESCAPES.iter().find(|&&(character, _)| character == special) {
            return ['\\', letter].into_iter().try_for_each(|part| self.out.push_char(m, part));
        }
        let mut units = [0; 2];
        let mut units = special.encode_utf16(&mut units).iter();
        units.try_for_each(|unit| self.out.push(m, &format!("\\u{unit:04x}")))
    }
}

fn sorted(m: &mut Machine, pairs: &[[Value; 2]]) -> Result<Vec<[Value; 2]>> {
    let tuples = pairs.iter().map(|pair| new_tuple(m, pair)).collect();
    let tuples = new_list(m, tuples);
    send(m, tuples, "sort", &[])?;
    let pair = |&tuple| crate::runtime::types::tuple::items(m, tuple).ok()?.try_into().ok();
    Ok(list::items(m, tuples)?.iter().filter_map(pair).collect())
}
