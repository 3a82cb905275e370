//! The built-in functions that make text, or take it apart.

use crate::prelude::*;
use crate::runtime::operator::{BuiltIn, Operator};
use crate::runtime::protocol::{items, text};
use crate::runtime::types::str::{as_str, new_char, new_owned_str, text_argument};

pub(super) static FUNCTIONS: &[Primitive] = &[
    Primitive::new("chr", 1..=1, "chr(code): the character with that number.", |m, args| {
        let code = i32::try_from(items::index(m, args[0])?)
            .map_err(|_| Kind::OVERFLOW.error("Python int too large to convert to C int"))?;
        let character = character(code.into())?;
        Ok(new_char(m, character.ok_or_else(|| value_error("chr() arg not in range(0x110000)"))?))
    })
    .inlined_as(Operator::BuiltIn(BuiltIn::Chr)),
    Primitive::new("ord", 1..=1, "ord(character): its number in Unicode.", ord)
        .inlined_as(Operator::BuiltIn(BuiltIn::Ord)),
    Primitive::new("ascii", 1..=1, "ascii(x): as repr, escaping all but ASCII.", |m, args| {
        text::ascii(m, args[0]).map(|text| new_owned_str(m, text))
    }),
    Primitive::new("format", 1..=2, "format(x, spec=''): x laid out as spec says.", |m, args| {
        let spec = args.get(1).copied().unwrap_or_else(|| new_str(m, ""));
        text_argument(m, spec, "format() argument 2")?;
        text::format(m, args[0], spec)
    }),
];

/// The character with a number, or `None` if that is out of range.
pub(crate) fn character(code: i64) -> Result<Option<char>> {
    match code {
        0xd800..=0xdfff => Err(not_supported("lone surrogates")),
        _ => Ok(u32::try_from(code).ok().and_then(char::from_u32)),
    }
}

fn ord(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let string = as_str(m, args[0]).ok_or_else(|| {
        let given = type_name(m, args[0]);
        type_error(format!("ord() expected string of length 1, but {given} found"))
    })?;
    let character: char = string.text(&m.heap).parse().map_err(|_| {
        let length = string.length();
        type_error(format!("ord() expected a character, but string of length {length} found"))
    })?;
    Ok(Value::Int(u32::from(character).into()))
}
