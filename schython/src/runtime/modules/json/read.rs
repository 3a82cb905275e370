//! Reads JSON by recursive descent.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::ESCAPES;
use crate::prelude::*;
use crate::runtime::model::arguments::unless_none;
use crate::runtime::model::attribute;
use crate::runtime::protocol::items;
use crate::runtime::types::list::{self, new_list};
use crate::runtime::types::str::{as_str, text_argument};
use crate::runtime::types::tuple::new_tuple;
use crate::runtime::types::{dict, int};

pub(super) fn read(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let start = cast::natural(items::index(m, args[2])?)
        .ok_or_else(|| value_error("idx cannot be negative"))?;
    let text = text_argument(m, args[1], "the JSON object")?.to_owned();
    m.reserve(text.len())?;
    let is_strict = attribute::named(m, args[0], "strict").and_then(|flag| m.is_true(flag))?;
    let offset = as_str(m, args[1]).map_or(0, |string| string.offset(&m.heap, start));
    let mut hook = |name| attribute::named(m, args[0], name).map(|hook| unless_none(Some(hook)));
    let mut reader = Reader {
        text: &text,
        offset,
        string: args[1],
        error_class: args[3],
        is_strict,
        on_object: hook("object_hook")?,
        on_pairs: hook("object_pairs_hook")?,
        on_integer: hook("parse_int")?,
        on_float: hook("parse_float")?,
        on_constant: hook("parse_constant")?,
        keys: FxHashMap::default(),
    };
    let value = reader.value(m)?;
    Ok(new_tuple(m, &[value, reader.index(reader.offset)]))
}

struct Reader<'a> {
    text: &'a str,
    offset: usize,
    string: Value,
    error_class: Value,
    is_strict: bool,
    on_object: Option<Value>,
    on_pairs: Option<Value>,
    on_integer: Option<Value>,
    on_float: Option<Value>,
    on_constant: Option<Value>,
    /// Records repeat their keys, so each is made only once.
    keys: FxHashMap<Cow<'a, str>, Value>,
}

impl<'a> Reader<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.offset..]
    }

    #[inline]
    fn skip(&mut self, expected: &str) -> bool {
        let is_there = self.rest().starts_with(expected);
        self.offset += if is_there { expected.len() } else { 0 };
        is_there
    }

    #[inline]
    fn skip_while(&mut self, wanted: impl Fn(&u8) -> bool) -> usize {
        let count = self.rest().bytes().take_while(wanted).count();
        self.offset += count;
        count
    }

    fn skip_spaces(&mut self) {
        self.skip_while(|byte| matches!(byte, b' ' | b'\t' | b'\n' | b'\r'));
    }

    fn index(&self, offset: usize) -> Value {
        Value::Int(self.text[..offset].chars().count() as i64)
    }

    fn error(&self, m: &mut Machine, offset: usize, message: &str) -> Error {
        let message = new_str(m, message);
        errors::of_class(m, self.error_class, &[message, self.string, self.index(offset)])
    }

    fn value(&mut self, m: &mut Machine) -> Result<Value> {
        m.charge(1)?;
        m.reserve(0)?;
        match self.rest().bytes().next() {
            Some(b'"') => self.quoted(m).map(|text| new_str(m, &text)),
            Some(b'[') => m.nested(|m| self.array(m)),
            Some(b'{') => m.nested(|m| self.object(m)),
            _ if self.skip("null") => Ok(Value::Nothing),
            _ if self.skip("true") => Ok(Value::True),
            _ if self.skip("false") => Ok(Value::False),
            _ => self.number(m),
        }
    }

    /// Reads from an opening bracket to its `end`, leaving what is between the commas to `member`.
    fn members(
        &mut self,
        m: &mut Machine,
        end: &str,
        mut member: impl FnMut(&mut Self, &mut Machine) -> Result<()>,
    ) -> Result<()> {
        self.offset += 1;
        self.skip_spaces();
        let mut is_first = true;
        while !self.skip(end) {
            if !std::mem::take(&mut is_first) && !self.skip(",") {
                return Err(self.error(m, self.offset, "Expecting ',' delimiter"));
            }
            self.skip_spaces();
            member(self, m)?;
            self.skip_spaces();
        }
        Ok(())
    }

    fn array(&mut self, m: &mut Machine) -> Result<Value> {
        let array = new_list(m, Vec::new());
        self.members(m, "]", |this, m| this.value(m).and_then(|item| list::push(m, array, item)))?;
        Ok(array)
    }

    fn object(&mut self, m: &mut Machine) -> Result<Value> {
        if let Some(hook) = self.on_pairs {
            let pairs = new_list(m, Vec::new());
            self.members(m, "}", |this, m| {
                let pair = this.pair(m).map(|pair| new_tuple(m, &pair))?;
                list::push(m, pairs, pair)
            })?;
            return m.call(hook, &[pairs]);
        }
        let object = dict::new_dict(m);
        self.members(m, "}", |this, m| {
            this.pair(m).and_then(|[key, value]| dict::set(m, object, key, value))
        })?;
        let object = Value::Object(object);
        self.on_object.map_or(Ok(object), |hook| m.call(hook, &[object]))
    }

    fn pair(&mut self, m: &mut Machine) -> Result<[Value; 2]> {
        if !self.rest().starts_with('"') {
            let message = "Expecting property name enclosed in double quotes";
            return Err(self.error(m, self.offset, message));
        }
        let key = self.quoted(m)?;
        let key = *self.keys.entry(key).or_insert_with_key(|key| new_str(m, key));
        self.skip_spaces();
        if !self.skip(":") {
            return Err(self.error(m, self.offset, "Expecting ':' delimiter"));
        }
        self.skip_spaces();
        Ok([key, self.value(m)?])
    }

    fn number(&mut self, m: &mut Machine) -> Result<Value> {
        let start = self.offset;
        let is_negative = self.skip("-");
        let (hook, is_integer) = if self.skip("Infinity") || (!is_negative && self.skip("NaN")) {
            (self.on_constant, false)
        } else if !self.skip("0") && self.skip_while(u8::is_ascii_digit) == 0 {
            return Err(self.error(m, start, "Expecting value"));
        } else if self.skip_digits_after(&["."])
            | self.skip_digits_after(&["e+", "e-", "E+", "E-", "e", "E"])
        {
            (self.on_float, false)
        } else {
            (self.on_integer, true)
        };
        let text = &self.text[start..self.offset];
        match hook {
            None if !is_integer => Ok(text.parse().unwrap_or(f64::NAN).into()),
            None if let Ok(small) = text.parse() => Ok(Value::Int(small)),
            _ => {
                let text = new_str(m, text);
                match hook {
                    Some(hook) => m.call(hook, &[text]),
                    None => int::convert(m, text),
                }
            }
        }
    }

    /// Skips one of `marks` and some digits, or else nothing.
    fn skip_digits_after(&mut self, marks: &[&str]) -> bool {
        let start = self.offset;
        if !marks.iter().any(|mark| self.skip(mark)) || self.skip_while(u8::is_ascii_digit) == 0 {
            self.offset = start;
        }
        self.offset > start
    }

    fn quoted(&mut self, m: &mut Machine) -> Result<Cow<'a, str>> {
        let (opening, is_strict, mut text) = (self.offset, self.is_strict, Cow::Borrowed(""));
        self.offset += 1;
        loop {
            let start = self.offset;
            self.skip_while(|&byte| byte != b'"' && byte != b'\\' && (byte >= b' ' || !is_strict));
            text += &self.text[start..self.offset];
            match self.rest() {
                "" | "\\" => return Err(self.error(m, opening, "Unterminated string starting at")),
                _ if self.skip("\"") => return Ok(text),
                _ if self.skip("\\") => text.to_mut().push(self.escape(m)?),
                _ => return Err(self.error(m, self.offset, "Invalid control character at")),
            }
        }
    }

    fn escape(&mut self, m: &mut Machine) -> Result<char> {
        if self.skip("u") {
            let first = self.code_unit(m)?;
            let is_half = (0xd800..0xdc00).contains(&first) && self.skip("\\u");
            let second = is_half.then(|| self.code_unit(m)).transpose()?;
            let decoded = char::decode_utf16([first].into_iter().chain(second)).next();
            return decoded
                .and_then(|decoded| decoded.ok())
                .ok_or_else(|| not_supported("lone surrogates"));
        }
        let mut escapes = ESCAPES.into_iter().chain([('/', '/')]);
        let Some((character, _)) = escapes.find(|&(_, letter)| self.rest().starts_with(letter))
        else {
            return Err(self.error(m, self.offset - 1, "Invalid \\escape"));
        };
        self.offset += 1;
        Ok(character)
    }

    fn code_unit(&mut self, m: &mut Machine) -> Result<u16> {
        let digits = self.rest().get(..4).filter(|digits| !digits.starts_with('+'));
        let Some(unit) = digits.and_then(|digits| u16::from_str_radix(digits, 16).ok()) else {
            return Err(self.error(m, self.offset - 1, "Invalid \\uXXXX escape"));
        };
        self.offset += 4;
        Ok(unit)
    }
}
