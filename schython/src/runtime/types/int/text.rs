//! Integers to and from text.

use compact_str::ToCompactString;
use num_traits::Signed;

use super::{big, new_int};
use crate::prelude::*;
use crate::runtime::protocol::text;
use crate::runtime::types::number::{normalised, without_underscores};

/// How much of a wrong literal its error quotes.
const QUOTED_CHARACTERS: usize = 200;

/// The most decimal digits that an integer may be converted to or from. Zero means any number.
#[derive(Clone, Copy)]
pub(crate) struct DigitLimit(pub usize);

impl Default for DigitLimit {
    fn default() -> Self {
        DigitLimit(4300)
    }
}

impl DigitLimit {
    fn check(self, digits: usize, detail: impl FnOnce() -> String) -> Result<()> {
        if self.0 == 0 || digits <= self.0 {
            return Ok(());
        }
        Err(value_error(format!(
            "Exceeds the limit ({} digits) for integer string conversion{}; use \
             sys.set_int_max_str_digits() to increase the limit",
            self.0,
            detail()
        )))
    }
}

pub(super) fn repr(m: &mut Machine, integer: Value) -> Result<Value> {
    if let Value::Int(small) = integer {
        return Ok(new_str(m, &small.to_compact_string()));
    }
    let text = decimal(m, integer)?;
    Ok(new_str(m, &text))
}

/// An `Int` or a `Big` in decimal, within the limit on digits.
pub(crate) fn decimal(m: &mut Machine, integer: Value) -> Result<String> {
    if let Value::Int(small) = integer {
        return Ok(small.to_string());
    }
    let (limit, bits) = (m.language.digit_limit, cast::size(big(m, integer).bits()));
    // No digit takes four bits, so a hopeless conversion is refused before it is tried.
    limit.check(bits / 4, String::new)?;
    let integer = big(m, integer).into_owned();
    let text = m.integer_text(&integer, 10)?;
    limit.check(text.trim_start_matches('-').len(), String::new).and(Ok(text))
}

/// As `bin`, `oct` and `hex` write an integer.
pub(crate) fn with_prefix(
    m: &mut Machine,
    integer: Value,
    prefix: &str,
    radix: u32,
) -> Result<Value> {
    let integer = big(m, integer).into_owned();
    let sign = if integer.is_negative() { "-" } else { "" };
    let text = [sign, prefix, &m.integer_text(&integer.abs(), radix)?].concat();
    Ok(new_str(m, &text))
}

/// Python's `int(string, base)`. Base 0 means that a prefix such as `0x` decides.
pub(super) fn parse(m: &mut Machine, string: Value, base: u32) -> Result<Value> {
    let given = read_text(m, string).unwrap_or_default();
    if base != 0
        && let Ok(small) = i64::from_str_radix(given.trim_ascii(), base)
    {
        return Ok(Value::Int(small));
    }
    let Some(Literal { is_negative, radix, digits }) = Literal::read(&normalised(given), base)
    else {
        return Err(invalid_literal(m, string, base)?);
    };
    if !radix.is_power_of_two() {
        let count = digits.len();
        m.language.digit_limit.check(count, || format!(": value has {count} digits"))?;
    }
    m.reserve_integer(digits.trim_start_matches('0').len() as u64 * u64::from(radix.ilog2()))?;
    let size = m.integer_of_digits(digits.trim_start_matches('0').as_bytes(), radix)?;
    new_int(m, if is_negative { -size } else { size })
}

struct Literal {
    is_negative: bool,
    radix: u32,
    digits: String,
}

impl Literal {
    fn read(text: &str, base: u32) -> Option<Literal> {
        let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
        let announced = match unsigned.as_bytes() {
            [b'0', b'b' | b'B', ..] => Some(2),
            [b'0', b'o' | b'O', ..] => Some(8),
            [b'0', b'x' | b'X', ..] => Some(16),
            _ => None,
        };
        let (radix, digits) = match announced.filter(|&radix| base == 0 || base == radix) {
            Some(radix) => (radix, unsigned[2..].strip_prefix('_').unwrap_or(&unsigned[2..])),
            None => (if base == 0 { 10 } else { base }, unsigned),
        };
        let digits = without_underscores(digits, radix)?.into_owned();
        let looks_octal = digits.starts_with('0') && digits.contains(|digit| digit != '0');
        let is_valid = !digits.is_empty()
            && digits.chars().all(|digit| digit.is_digit(radix))
            && !(base == 0 && radix == 10 && looks_octal);
        is_valid.then(|| Literal { is_negative: text.starts_with('-'), radix, digits })
    }
}

fn invalid_literal(m: &mut Machine, string: Value, base: u32) -> Result<Error> {
    let quoted: String = text::repr(m, string)?.chars().take(QUOTED_CHARACTERS).collect();
    let error = value_error(format!("invalid literal for int() with base {base}: {quoted}"));
    let is_fraction = |text: &str| text.contains('.') && text.trim().parse::<f64>().is_ok();
    Ok(match text_of(m, string).is_some_and(is_fraction) {
        true => error.help("`int` reads only whole numbers; `float` reads one with a point"),
        false => error,
    })
}
