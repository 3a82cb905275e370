//! Reading from ports.

use evalapply_shared::{Result, Value};

use super::{integer, primitive, sequences, strings};
use crate::runtime::expect::Expect;
use crate::runtime::port::{self, ByteInput, input_or_current, with_text};
use crate::{Machine, Primitive};

pub(super) const PRIMITIVES: &[Primitive] = &[
    primitive("(read [port]): the next datum", |m, args| {
        port::read(m, input_or_current(m, args.first()))
    }),
    primitive("(read-line [port]): the next line, without its ending", |m, args| {
        let line = with_text(m, input_or_current(m, args.first()), |m, input| input.line(m))?;
        line.map_or(Ok(m.language.end), |line| strings::new(m, &line))
    }),
    primitive("(read-char [port]): the next character", |m, args| {
        let next = with_text(m, input_or_current(m, args.first()), |m, input| input.next(m))?;
        Ok(next.map_or(m.language.end, Value::char))
    }),
    primitive("(peek-char [port]): the next character, which stays to be read", |m, args| {
        let next = with_text(m, input_or_current(m, args.first()), |m, input| input.peek(m))?;
        Ok(next.map_or(m.language.end, Value::char))
    }),
    primitive("(read-string count [port]): the next count characters", read_string),
    primitive("(char-ready? [port]): whether read-char would answer at once", |m, args| {
        with_text(m, input_or_current(m, args.first()), |_, input| Ok(input.is_ready().into()))
    }),
    primitive("(read-u8 [port]): the next byte", |m, args| {
        let next = bytes(m, args.first())?.take(1).first().copied();
        Ok(next.map_or(m.language.end, |byte| integer(byte.into())))
    }),
    primitive("(peek-u8 [port]): the next byte, which stays to be read", |m, args| {
        let next = bytes(m, args.first())?.peek();
        Ok(next.map_or(m.language.end, |byte| integer(byte.into())))
    }),
    primitive("(u8-ready? [port]): whether read-u8 would answer at once", |m, args| {
        bytes(m, args.first()).and(Ok(Value::True))
    }),
    primitive("(read-bytevector count [port]): the next count bytes", |m, args| {
        let count = m.natural(args[0])?;
        let taken = bytes(m, args.get(1))?.take(count).to_vec();
        if taken.is_empty() && count > 0 { Ok(m.language.end) } else { sequences::new(m, taken) }
    }),
    primitive(
        "(read-bytevector! bytes [port] [start] [end]): reads in; gives how many",
        |m, args| {
            let range =
                m.range(args.get(2..).unwrap_or_default(), m.items::<u8>(args[0])?.len())?;
            let taken = bytes(m, args.get(1))?.take(range.len()).to_vec();
            m.items_mut(args[0])?[range.clone()][..taken.len()].copy_from_slice(&taken);
            Ok(if taken.is_empty() && !range.is_empty() {
                m.language.end
            } else {
                integer(taken.len())
            })
        },
    ),
    primitive("(eof-object): what reading gives at the end of the input", |m, _| {
        Ok(m.language.end)
    }),
    primitive("(eof-object? x): whether x is that object", |m, args| {
        Ok((args[0] == m.language.end).into())
    }),
];

fn bytes<'m>(m: &'m mut Machine, port: Option<&Value>) -> Result<&'m mut ByteInput> {
    ByteInput::of(m, input_or_current(m, port))
}

fn read_string(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let count = m.natural(args[0])?;
    let text = with_text(m, input_or_current(m, args.get(1)), |m, input| {
        input.await_characters(m, count)?;
        let mut text = Vec::new();
        while text.len() < count
            && let Some(next) = input.next(m)?
        {
            text.push(next);
            if text.len().is_power_of_two() {
                sequences::reserve::<char>(m, 2 * text.len())?;
            }
        }
        Ok(text)
    })?;
    if text.is_empty() && count > 0 { Ok(m.language.end) } else { sequences::new(m, text) }
}
