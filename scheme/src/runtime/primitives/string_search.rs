//! Looking for one string within another.

use evalapply_shared::{Result, TURN, Value};

use super::strings::{self, excerpt};
use super::{integer, primitive};
use crate::runtime::expect::Expect;
use crate::runtime::list;
use crate::{Machine, Primitive};

pub(super) const PRIMITIVES: &[Primitive] = &[
    primitive(
        "(string-search-forward part string [start]): where part starts, or #f",
        |m, args| {
            let start = m.range(&args[2..], m.items::<char>(args[1])?.len())?.start;
            let (part, text) = (m.text(args[0])?, excerpt(m, &args[1..])?);
            Ok(text
                .find(&part)
                .map_or(Value::False, |at| integer(start + text[..at].chars().count())))
        },
    ),
    primitive("(string-search-backward part string end): where it last ends, or #f", |m, args| {
        let (part, text) = (m.text(args[0])?, excerpt(m, &[args[1], Value::Int(0), args[2]])?);
        Ok(text
            .rfind(&part)
            .map_or(Value::False, |at| integer(text[..at + part.len()].chars().count())))
    }),
    primitive("(string-search-all part string): every place where part starts", |m, args| {
        let (part, text) = (m.text(args[0])?, m.text(args[1])?);
        let mut places = Vec::new();
        for (index, (at, _)) in text.char_indices().enumerate() {
            list::charge_for(m, part.len())?;
            places.extend(text[at..].starts_with(&part).then(|| integer(index)));
        }
        list::build(m, &places)
    }),
    primitive("(string-prefix? part string): whether string starts with part", |m, args| {
        Ok(m.text(args[1])?.starts_with(&m.text(args[0])?).into())
    }),
    primitive("(string-suffix? part string): whether string ends with part", |m, args| {
        Ok(m.text(args[1])?.ends_with(&m.text(args[0])?).into())
    }),
    primitive("(string-split string [separator]): the pieces between, or else the words", split),
];

fn split(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let text = m.text(args[0])?;
    let pieces: Vec<&str> = match args.get(1) {
        None => text.split_whitespace().collect(),
        Some(&Value::Char(separator)) => text.split(separator.get()).collect(),
        Some(&separator) => text.split(&m.text(separator)?).collect(),
    };
    let pieces = pieces
        .into_iter()
        .map(|piece| m.work(TURN).and_then(|()| strings::new(m, piece)))
        .collect::<Result<Vec<_>>>()?;
    list::build(m, &pieces)
}
