//! Numbers to and from text, as Python writes them.

use evalapply_shared::number::{Number, float_text};
use evalapply_shared::{Kind, Machine, Result, Value};
use num_bigint::BigInt;

use crate::Calc;

/// Reading an integer takes time that grows with the square of its length.
const MAX_DIGITS: usize = 100_000;

/// The value of a `Token::Integer`.
pub(crate) fn integer(m: &mut Machine<Calc>, spelling: &str) -> Result<Value> {
    let unsigned = spelling.trim_start_matches(['+', '-']).replace('_', "").to_lowercase();
    let (radix, digits) = match unsigned.split_at_checked(2) {
        Some(("0x", digits)) => (16, digits),
        Some(("0o", digits)) => (8, digits),
        Some(("0b", digits)) => (2, digits),
        _ => (10, &*unsigned),
    };
    if digits.len() > MAX_DIGITS {
        return Err(Kind::SYNTAX.error(format!("the number has more than {MAX_DIGITS} digits")));
    }
    let size = BigInt::parse_bytes(digits.as_bytes(), radix);
    let size = size.ok_or_else(|| Kind::SYNTAX.error("invalid number"))?;
    Ok(m.heap.integer(if spelling.starts_with('-') { -size } else { size }))
}

/// The value of a `Token::Float`.
pub(crate) fn float(spelling: &str) -> Result<Value> {
    let float = spelling.replace('_', "").parse::<f64>();
    float.map(Value::from).map_err(|_| Kind::SYNTAX.error("invalid number"))
}

pub(crate) fn show(m: &Machine<Calc>, value: Value) -> String {
    match m.heap.number(value) {
        Some(Number::Small(small)) => small.to_string(),
        Some(Number::Big(big)) => big.to_string(),
        Some(Number::Float(float)) => float_text(float),
        // No expression has an operator as its value, but whoever watches the machine sees them.
        None => match value {
            Value::Primitive(operator) => m.primitive(operator).name.to_owned(),
            _ => "<program>".to_owned(),
        },
    }
}
