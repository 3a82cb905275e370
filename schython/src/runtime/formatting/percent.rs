//! `template % values`, whose fields read `%(key)flags width .precision kind`.

use compact_str::CompactString;

use super::fields::convert;
use super::spec::Spec;
use super::{floats, integers, string, take_number, take_one_of};
use crate::prelude::*;
use crate::runtime::model::lookup::special;
use crate::runtime::protocol::items;
use crate::runtime::types::str::{Builder, new_char};
use crate::runtime::types::{float, int, tuple};

pub(super) fn interpolate(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let template = read_text(m, args[0]).ok_or_else(|| errors::wrong_receiver(m, args[0]))?;
    let template = CompactString::from(template);
    let (mut operands, mut out, mut rest) =
        (Operands::new(m, args[1]), Builder::default(), &*template);
    while let Some(position) = rest.bytes().position(|byte| byte == b'%') {
        m.charge(1)?;
        out.push(m, &rest[..position])?;
        rest = &rest[position + 1..];
        if take_one_of(&mut rest, &['%']).is_some() {
            out.push(m, "%")?;
            continue;
        }
        let spec = take_spec(m, &mut rest, &mut operands)?;
        let kind = rest.chars().next().ok_or_else(|| value_error("incomplete format"))?;
        let value = operands.next()?;
        if !write(m, &mut out, value, kind, spec)? {
            return Err(unsupported(kind, &template[..template.len() - rest.len()]));
        }
        rest = &rest[kind.len_utf8()..];
    }
    if operands.mapping.is_none() && !operands.left.is_empty() {
        return Err(type_error("not all arguments converted during string formatting"));
    }
    out.push(m, rest)?;
    Ok(out.finish(m))
}

/// What stands on the right of the `%`.
struct Operands {
    /// The values not yet used, last first.
    left: smallvec::SmallVec<[Value; 4]>,
    mapping: Option<Value>,
}

impl Operands {
    fn new(m: &mut Machine, operand: Value) -> Operands {
        if let Ok(items) = tuple::items(m, operand) {
            m.heap.note_work(size_of_val(items));
            return Operands { left: items.iter().rev().copied().collect(), mapping: None };
        }
        let has_keys =
            text_of(m, operand).is_none() && special(m, operand, names::GETITEM).is_some();
        Operands { left: smallvec::smallvec![operand], mapping: has_keys.then_some(operand) }
    }

    fn next(&mut self) -> Result<Value> {
        self.left.pop().ok_or_else(|| type_error("not enough arguments for format string"))
    }

    /// Takes `key)` off `rest`, and makes its value the only one left.
    fn select(&mut self, m: &mut Machine, rest: &mut &str) -> Result<()> {
        let mapping = self.mapping.ok_or_else(|| type_error("format requires a mapping"))?;
        let mut depth = 1;
        let end = rest.find(|character| {
            depth += i64::from(character == '(') - i64::from(character == ')');
            depth == 0
        });
        let end = end.ok_or_else(|| value_error("incomplete format key"))?;
        let key = new_str(m, &rest[..end]);
        *rest = &rest[end + 1..];
        self.left = smallvec::smallvec![items::get(m, mapping, key)?];
        Ok(())
    }

    /// A width or a precision. A `*` stands for the next value.
    fn size(&mut self, m: &Machine, rest: &mut &str, role: &str) -> Result<i64> {
        if take_one_of(rest, &['*']).is_none() {
            let size = take_number(rest).map_err(|_| value_error(format!("{role} too big")))?;
            return Ok(size.unwrap_or(0) as i64);
        }
        match int::as_int(m, self.next()?) {
            Some(Value::Int(size)) => Ok(size),
            Some(_) => Err(Kind::OVERFLOW.error("Python int too large to convert to C ssize_t")),
            None => Err(type_error("* wants int")),
        }
    }
}

/// Takes all of a field but its kind off `rest`, and gives the format spec that means the same.
fn take_spec(m: &mut Machine, rest: &mut &str, operands: &mut Operands) -> Result<Spec> {
    if take_one_of(rest, &['(']).is_some() {
        operands.select(m, rest)?;
    }
    let is_flag = |flag: &u8| matches!(flag, b'-' | b'+' | b' ' | b'#' | b'0');
    let flags;
    (flags, *rest) = rest.split_at(rest.bytes().take_while(is_flag).count());
    let has = |wanted: char| flags.bytes().any(|flag| char::from(flag) == wanted);
    let width = operands.size(m, rest, "width")?;
    let precision = take_one_of(rest, &['.']).map(|_| operands.size(m, rest, "precision"));
    take_one_of(rest, &['h', 'l', 'L']);
    let is_left_aligned = width < 0 || has('-');
    Ok(Spec {
        align: is_left_aligned.then_some('<'),
        sign: ['+', ' '].into_iter().find(|&sign| has(sign)),
        is_alternate: has('#'),
        pads_with_zeros: has('0') && !is_left_aligned,
        width: cast::size(width.unsigned_abs()),
        precision: precision.transpose()?.map(cast::size),
        ..Spec::default()
    })
}

/// Gives `false` if there is no such kind of field.
fn write(m: &mut Machine, out: &mut Builder, value: Value, kind: char, spec: Spec) -> Result<bool> {
    let for_text = Spec { align: spec.align.or(Some('>')), width: spec.width, ..Spec::default() };
    let for_number = Spec { kind: Some(kind), ..spec };
    match kind {
        's' | 'r' | 'a' => {
            let text = convert(m, value, kind)?;
            string(m, out, text, Spec { precision: spec.precision, ..for_text })?;
        }
        'c' => {
            let character = character(m, value)?;
            let text = new_char(m, character);
            string(m, out, text, for_text)?;
        }
        'd' | 'i' | 'u' | 'o' | 'x' | 'X' => {
            let integer = integer(m, value, kind)?;
            integers::write(m, out, integer, for_number)?;
        }
        'e'..='g' | 'E'..='G' => {
            let float = float::real(m, value)?;
            floats::write(m, out, float, for_number)?;
        }
        _ => return Ok(false),
    }
    Ok(true)
}

fn character(m: &mut Machine, value: Value) -> Result<char> {
    if let Some(character) = text_of(m, value).and_then(|text| text.parse().ok()) {
        return Ok(character);
    }
    let code = items::try_integer(m, value)?;
    integers::character_for(code.ok_or_else(|| type_error("%c requires int or char"))?)
}

/// A decimal field drops a number's fraction. The others refuse to.
fn integer(m: &mut Machine, value: Value, kind: char) -> Result<Value> {
    if let Some(integer) = items::try_integer(m, value)? {
        return Ok(integer);
    }
    let wanted = match kind {
        'o' | 'x' | 'X' => "an integer",
        _ if special(m, value, names::INT).or(special(m, value, names::FLOAT)).is_some() => {
            return int::convert(m, value);
        }
        _ => "a real number",
    };
    Err(type_error(format!("%{kind} format: {wanted} is required, not {}", type_name(m, value))))
}

fn unsupported(kind: char, before: &str) -> Error {
    let shown = if (' '..='~').contains(&kind) { kind } else { '?' };
    let (code, index) = (u32::from(kind), before.chars().count());
    value_error(format!("unsupported format character '{shown}' ({code:#x}) at index {index}"))
        .help("a percent sign itself is written `%%`")
}
