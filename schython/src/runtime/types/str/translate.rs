//! The methods of `str` that map each character to something else.

use super::{Builder, receiver_text, text_argument};
use crate::prelude::*;
use crate::runtime::protocol::items;
use crate::runtime::types::dict;

pub(super) static METHODS: &[Primitive] = &[
    Primitive::new(
        "translate",
        2..=2,
        "s.translate(table): a copy with characters changed as the table says.",
        translate,
    ),
    Primitive::new("encode", 1..=3, "Gives bytes, which Schython lacks.", |_, _| {
        Err(not_supported("bytes"))
    })
    .with_named(),
];

pub(super) static STATIC_METHODS: &[Primitive] = &[Primitive::new(
    "maketrans",
    1..=3,
    "str.maketrans(old, new, dropped) or str.maketrans(dict): a table for translate.",
    |m, args| if args.len() == 1 { table_from_dict(m, args[0]) } else { table_from_text(m, args) },
)];

fn code(character: char) -> Value {
    Value::Int(u32::from(character).into())
}

fn translate(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let mut translated = Builder::default();
    for character in receiver_text(m, args)?.to_owned().chars() {
        m.charge(1)?;
        m.scoped(|m| match look_up(m, args[1], code(character))? {
            None => translated.push_char(m, character),
            Some(replacement) => push_replacement(m, &mut translated, replacement),
        })?;
    }
    Ok(translated.finish(m))
}

fn look_up(m: &mut Machine, table: Value, code: Value) -> Result<Option<Value>> {
    if let (Value::Object(id), Some(Object::Dict(_))) = (table, m.heap.object(table)) {
        return dict::get(m, id, code);
    }
    match items::get(m, table, code) {
        Err(error) if errors::is(m, &error, Kind("LookupError")) => Ok(None),
        found => found.map(Some),
    }
}

fn push_replacement(m: &mut Machine, translated: &mut Builder, replacement: Value) -> Result<()> {
    match plain(m, replacement) {
        Value::Nothing => Ok(()),
        Value::Int(code) => {
            let character = u32::try_from(code).ok().and_then(char::from_u32);
            let out_of_range = || value_error("character mapping must be in range(0x110000)");
            translated.push_char(m, character.ok_or_else(out_of_range)?)
        }
        string if text_of(m, string).is_some() => translated.push_string(m, string),
        _ => Err(type_error("character mapping must return integer, None or str")),
    }
}

fn table_from_dict(m: &mut Machine, source: Value) -> Result<Value> {
    let source = dict::as_dict(m, source).ok_or_else(|| {
        type_error("if you give only one argument to maketrans it must be a dict")
    })?;
    let table = dict::new_dict(m);
    for (key, replacement) in dict::walked(&m.heap, source).pairs().collect::<Vec<_>>() {
        let key = match (plain(m, key), text_of(m, key)) {
            (key @ (Value::Int(_) | Value::Big(_)), _) => key,
            (_, Some(text)) => text
                .parse()
                .map(code)
                .map_err(|_| value_error("string keys in translate table must be of length 1"))?,
            _ => return Err(type_error("keys in translate table must be strings or integers")),
        };
        dict::set(m, table, key, replacement)?;
    }
    Ok(Value::Object(table))
}

fn table_from_text(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let new = text_argument(m, args[1], "maketrans() argument 2")?.to_owned();
    let dropped = args.get(2).map(|&text| text_argument(m, text, "maketrans() argument 3"));
    let dropped = dropped.unwrap_or(Ok(""))?.to_owned();
    let old = read_text(m, args[0]).map(str::to_owned).ok_or_else(|| {
        type_error("first maketrans argument must be a string if there is a second argument")
    })?;
    if old.chars().count() != new.chars().count() {
        return Err(value_error("the first two maketrans arguments must have equal length"));
    }
    let table = dict::new_dict(m);
    let changes = old.chars().zip(new.chars().map(code));
    for (from, to) in changes.chain(dropped.chars().map(|character| (character, Value::Nothing))) {
        m.charge(1)?;
        dict::set(m, table, code(from), to)?;
    }
    Ok(Value::Object(table))
}
