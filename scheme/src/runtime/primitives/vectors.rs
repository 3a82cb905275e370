//! Vectors and bytevectors.

use evalapply_shared::{Kind, Value};

use super::primitive;
use super::sequences::{self as any, copy};
use crate::Primitive;
use crate::fast_paths::Operator;

pub(super) const PRIMITIVES: &[Primitive] = &[
    primitive("(vector? x): whether x is a vector", any::is::<Value>),
    primitive("(vector x ...): a new vector", any::of::<Value>),
    primitive("(make-vector count [x]): a vector of count items, each x", |m, args| {
        any::make(m, args, Value::False)
    }),
    primitive("(vector-length vector): how many items it has", any::length::<Value>)
        .inlined_as(Operator::VectorLength),
    primitive("(vector-ref vector k): item k, counting from 0", any::get::<Value>)
        .inlined_as(Operator::VectorRef),
    primitive("(vector-set! vector k x): changes item k", any::set::<Value>)
        .inlined_as(Operator::VectorSet),
    primitive("(vector-fill! vector x [start] [end]): sets items to x", any::fill::<Value>),
    primitive("(vector-copy vector [start] [end]): a new copy", copy::<Value, Value>),
    primitive("(vector-copy! to at from [start] [end]): copies items in", any::copy_into::<Value>),
    primitive("(vector-append vector ...): the items of each in turn", any::append::<Value>),
    primitive("(vector->list vector [start] [end]): a list of its items", any::to_list::<Value>),
    primitive("(list->vector list): a vector of its items", any::from_list::<Value>),
    primitive("(vector->string vector [start] [end]): a string of its items", copy::<Value, char>),
    primitive("(string->vector string [start] [end]): its characters", copy::<char, Value>),
    primitive("(bytevector? x): whether x is a bytevector", any::is::<u8>),
    primitive("(bytevector byte ...): a new bytevector", any::of::<u8>),
    primitive("(make-bytevector count [byte]): count equal bytes", |m, args| {
        any::make(m, args, 0_u8)
    }),
    primitive("(bytevector-length bytes): how many bytes it has", any::length::<u8>),
    primitive("(bytevector-u8-ref bytes k): byte k, counting from 0", any::get::<u8>),
    primitive("(bytevector-u8-set! bytes k byte): changes byte k", any::set::<u8>),
    primitive("(bytevector-fill! bytes byte [start] [end]): sets bytes", any::fill::<u8>),
    primitive("(bytevector-copy bytes [start] [end]): a new copy", copy::<u8, u8>),
    primitive("(bytevector-copy! to at from [start] [end]): copies bytes in", any::copy_into::<u8>),
    primitive("(bytevector-append bytes ...): the bytes of each in turn", any::append::<u8>),
    primitive("(utf8->string bytes [start] [end]): decodes UTF-8", |m, args| {
        let text = str::from_utf8(any::slice(m, args)?);
        let text = text.map_err(|_| Kind::VALUE.error("the bytes are not UTF-8"))?;
        any::new(m, text.chars().collect())
    }),
    primitive("(string->utf8 string [start] [end]): encodes as UTF-8", |m, args| {
        let text: String = any::slice::<char>(m, args)?.iter().collect();
        any::new(m, text.into_bytes())
    }),
];
