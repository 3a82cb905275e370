//! Fast paths for the commonest methods of plain lists, dicts, sets and strings.

use compact_str::CompactString;
use evalapply_shared::Inline;

use crate::names::*;
use crate::prelude::*;
use crate::runtime::types::dict::{Part, views};
use crate::runtime::types::str::{classes, exact_str, new_ascii, quick_strip};
use crate::runtime::types::{list, set};

/// The longest string that is looked through without counting steps.
const QUICK_TEXT: usize = 64;

/// What a method of this name may do, if it has a fast path here.
#[inline(always)]
pub(super) fn inline(name: Symbol) -> Inline {
    match name {
        ADD_METHOD | APPEND | POP | POPLEFT => Inline::Effect,
        GET_METHOD | ITEMS | KEYS | VALUES => Inline::Pure,
        ISALNUM | ISALPHA | ISDIGIT | ISLOWER | ISSPACE | ISUPPER | LOWER | UPPER => Inline::Pure,
        ENDSWITH | STARTSWITH | STRIP => Inline::Pure,
        _ => Inline::Never,
    }
}

#[inline(never)]
pub(super) fn unary(m: &mut Machine, receiver: Value, name: Symbol) -> Option<Value> {
    match (m.heap.object_mut(receiver)?, name) {
        (Object::List(items), POP) => items.pop(),
        (Object::Dict(_), ITEMS) => views::new_view(m, &views::ITEMS, receiver, Part::Pair).ok(),
        (Object::Dict(_), KEYS) => views::new_view(m, &views::KEYS, receiver, Part::Key).ok(),
        (Object::Dict(_), VALUES) => views::new_view(m, &views::VALUES, receiver, Part::Value).ok(),
        (Object::Native { data, .. }, _) => data.quick_take(name),
        (_, STRIP) => quick_strip(m, &[receiver]),
        _ => of_ascii(m, receiver, name),
    }
}

#[inline(always)]
fn of_ascii(m: &mut Machine, string: Value, name: Symbol) -> Option<Value> {
    let Object::Str(string) = m.heap.object(string)? else { return None };
    let text = string.text(&m.heap);
    if text.len() != string.length() || !(1..=QUICK_TEXT).contains(&text.len()) {
        return None;
    }
    let all = |test: fn(&u8) -> bool| text.as_bytes().iter().all(test);
    let any = |test: fn(&u8) -> bool| text.as_bytes().iter().any(test);
    let verdict = match name {
        ISALNUM => all(u8::is_ascii_alphanumeric),
        ISALPHA => all(u8::is_ascii_alphabetic),
        ISDIGIT => all(u8::is_ascii_digit),
        ISLOWER => any(u8::is_ascii_lowercase) && !any(u8::is_ascii_uppercase),
        ISUPPER => any(u8::is_ascii_uppercase) && !any(u8::is_ascii_lowercase),
        ISSPACE => all(|&byte| classes::is_space(byte.into())),
        LOWER | UPPER => {
            let mut text = CompactString::new(text);
            if name == LOWER {
                text.make_ascii_lowercase()
            } else {
                text.make_ascii_uppercase()
            }
            return Some(new_ascii(m, text));
        }
        _ => return None,
    };
    Some(verdict.into())
}

#[inline(always)]
pub(super) fn binary(
    m: &mut Machine,
    receiver: Value,
    argument: Value,
    name: Symbol,
) -> Option<Value> {
    match (name, receiver, argument) {
        (_, _, Value::Named(_)) => None,
        (APPEND, Value::Object(id), _) => append(m, id, argument),
        (ADD_METHOD, Value::Object(id), _) => add(m, id, argument),
        (GET_METHOD, _, _) => get(m, receiver, argument, &Value::Nothing),
        (STRIP, _, _) => quick_strip(m, &[receiver, argument]),
        (ENDSWITH | STARTSWITH, _, _) => has_affix(&m.heap, receiver, argument, name),
        _ => None,
    }
}

#[inline(never)]
fn has_affix(heap: &Heap, receiver: Value, affix: Value, name: Symbol) -> Option<Value> {
    let text = exact_str(heap, receiver)?.text(heap);
    let affix = Some(exact_str(heap, affix)?.text(heap)).filter(|it| it.len() <= QUICK_TEXT)?;
    Some(if name == STARTSWITH { text.starts_with(affix) } else { text.ends_with(affix) }.into())
}

#[inline(never)]
pub(super) fn push(m: &mut Machine, list: ObjectId, item: Value) -> Option<Value> {
    list::quick_push(&mut m.heap, list, item)
}

#[inline(never)]
fn append(m: &mut Machine, receiver: ObjectId, item: Value) -> Option<Value> {
    let Object::Native { data, .. } = &mut m.heap[receiver] else {
        return list::quick_push(&mut m.heap, receiver, item);
    };
    data.quick_append(item)?;
    m.heap.count(size_of::<Value>());
    Some(Value::Nothing)
}

#[inline(never)]
fn add(m: &mut Machine, receiver: ObjectId, item: Value) -> Option<Value> {
    set::quick_add(&mut m.heap, receiver, item)
}

#[inline(never)]
pub(super) fn get(m: &Machine, receiver: Value, key: Value, default: &Value) -> Option<Value> {
    let Object::Dict(table) = m.heap.object(receiver)? else { return None };
    Some(table.quick_get(&m.heap, key)?.unwrap_or(*default))
}
