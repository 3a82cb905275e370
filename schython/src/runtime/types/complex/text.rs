//! Complex numbers to and from text.

use evalapply_shared::number::float_text;
use num_complex::Complex64;

use crate::prelude::*;
use crate::runtime::types::number::{normalised, without_underscores};

pub(crate) fn show(z: Complex64) -> String {
    let [re, im] = [z.re, z.im].map(float_text);
    let [re, im] = [&re, &im].map(|part| part.strip_suffix(".0").unwrap_or(part));
    let plus = if im.starts_with('-') { "" } else { "+" };
    if re == "0" { format!("{im}j") } else { format!("({re}{plus}{im}j)") }
}

pub(super) fn parse(given: &str) -> Result<Complex64> {
    let text = normalised(given);
    let inside = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    without_underscores(inside.unwrap_or(&text).trim(), 10)
        .and_then(|text| read(&text))
        .ok_or_else(|| value_error("complex() arg is a malformed string"))
}

fn read(text: &str) -> Option<Complex64> {
    let Some(text) = text.strip_suffix(['j', 'J']) else {
        return text.parse::<f64>().ok().map(Complex64::from);
    };
    let mut signs = text.rmatch_indices(['+', '-']).map(|(at, _)| at);
    let (re, im) = text.split_at(signs.find(|&at| !text[..at].ends_with(['e', 'E'])).unwrap_or(0));
    let im = match im {
        "" | "+" => 1.0,
        "-" => -1.0,
        _ => im.parse().ok()?,
    };
    Some(Complex64::new(if re.is_empty() { 0.0 } else { re.parse().ok()? }, im))
}
