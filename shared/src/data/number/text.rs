//! Numbers as text.

use crate::cast;
use num_bigint::BigInt;

/// A finite float in decimal: `d.ddd` times ten to the `exponent`.
#[derive(Debug, PartialEq, Eq)]
pub struct Digits {
    pub is_negative: bool,
    /// Without a point or trailing zeros. Zero is "0".
    pub digits: String,
    pub exponent: i32,
}

impl Digits {
    /// The fewest digits that read back as the same float.
    pub fn shortest(float: f64) -> Digits {
        let shortest = Digits::parse(&format!("{float:e}"));
        // Where two such strings are equally near, Rust rounds up, but the custom is to go even.
        let even = Digits::rounded(float, shortest.digits.len());
        let reads_back = format!("{float:.*e}", shortest.digits.len() - 1).parse() == Ok(float);
        if reads_back { even } else { shortest }
    }

    /// Rounded to `count` significant digits.
    pub fn rounded(float: f64, count: usize) -> Digits {
        Digits::parse(&format!("{float:.*e}", count.saturating_sub(1)))
    }

    fn parse(scientific: &str) -> Digits {
        let (mantissa, exponent) = scientific.split_once('e').unwrap_or((scientific, "0"));
        let mut digits: String = mantissa.chars().filter(char::is_ascii_digit).collect();
        digits.truncate(digits.trim_end_matches('0').len().max(1));
        let exponent = exponent.parse().unwrap_or(0);
        Digits { is_negative: mantissa.starts_with('-'), digits, exponent }
    }

    /// As in `120.0` or `0.05`.
    pub fn positional(&self) -> String {
        let (sign, digits) = (self.sign(), &self.digits);
        let Ok(whole) = usize::try_from(self.exponent).map(|exponent| exponent + 1) else {
            return format!("{sign}0.{}{digits}", "0".repeat((-self.exponent - 1) as usize));
        };
        match digits.split_at_checked(whole) {
            Some((whole, fraction)) if !fraction.is_empty() => format!("{sign}{whole}.{fraction}"),
            _ => format!("{sign}{digits:0<whole$}.0"),
        }
    }

    /// The part of scientific notation before the `e`, as in `1` or `-1.25`.
    pub fn mantissa(&self) -> String {
        match self.digits.split_at_checked(1) {
            Some((first, rest)) if !rest.is_empty() => format!("{}{first}.{rest}", self.sign()),
            _ => format!("{}{}", self.sign(), self.digits),
        }
    }

    fn sign(&self) -> &'static str {
        if self.is_negative { "-" } else { "" }
    }
}

/// The shortest text that reads back as `float`, as in `0.1`, `2.0`, `1e+16` and `inf`.
pub fn float_text(float: f64) -> String {
    text(float, 16, Digits::shortest)
}

/// As [`float_text`], but rounded to `count` significant digits.
pub fn significant_text(float: f64, count: usize) -> String {
    text(float, cast::narrow(count), |float| Digits::rounded(float, count))
}

/// An integer's digits, or only their number if working them out would take long.
pub fn brief_integer(integer: &BigInt) -> String {
    match integer.bits() {
        ..=4096 => integer.to_string(),
        bits => {
            format!("<an integer of about {:.0} digits>", bits as f64 * std::f64::consts::LOG10_2)
        }
    }
}

fn text(float: f64, scientific_from: i32, digits_of: impl Fn(f64) -> Digits) -> String {
    if !float.is_finite() {
        return float.to_string().to_lowercase();
    }
    let digits = digits_of(float);
    if (-4..scientific_from).contains(&digits.exponent) {
        digits.positional()
    } else {
        format!("{}e{:+03}", digits.mantissa(), digits.exponent)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn floats_print_in_the_fewest_digits() {
        let floats = [0.0, -0.0, 0.1, 120.0, 1e15, 1e16, 0.0001, 0.00001, -1.5e300, f64::NAN];
        let expected = "0.0 -0.0 0.1 120.0 1000000000000000.0 1e+16 0.0001 1e-05 -1.5e+300 nan";
        assert_eq!(floats.map(float_text).join(" "), expected);
    }

    #[test]
    fn rounding_drops_trailing_zeros() {
        assert_eq!(significant_text(41_369_087_198_016.19, 12), "4.1369087198e+13");
        assert_eq!(significant_text(0.1 + 0.2, 12), "0.3");
    }
}
