//! The methods of `str` that pad it to a width.

use super::{Builder, quick_method, receiver, receiver_text};
use crate::prelude::*;
use crate::runtime::model::arguments::by_name;
use crate::runtime::protocol::items;

pub(super) static METHODS: &[Primitive] = &[
    quick_method!("ljust", 2..=3, "s.ljust(width, fill=' '): s padded on the right.", |m, args| {
        pad(m, args, |_, _| 0)
    },),
    quick_method!("rjust", 2..=3, "s.rjust(width, fill=' '): s padded on the left.", |m, args| {
        pad(m, args, |padding, _| padding)
    }),
    quick_method!("center", 2..=3, "s.center(width, fill=' '): s padded evenly.", |m, args| {
        // An odd one out goes on the left only if the width is odd too.
        pad(m, args, |padding, width| (padding + width % 2) / 2)
    }),
    quick_method!("zfill", 2..=2, "s.zfill(width): s with zeros in front, after a sign.", zfill),
    Primitive::new("expandtabs", 1..=2, "s.expandtabs(tabsize=8): spaces for tabs.", expand_tabs)
        .with_named(),
];

fn width(m: &mut Machine, value: Value) -> Result<usize> {
    Ok(cast::size(items::index(m, value)?))
}

fn pad(m: &mut Machine, args: &[Value], on_left: fn(usize, usize) -> usize) -> Result<Value> {
    let width = width(m, args[1])?;
    let fill = args.get(2).map_or(Ok(' '), |&fill| fill_character(m, fill))?;
    let padding = width.saturating_sub(receiver(m, args)?.length());
    let (left, mut padded) = (on_left(padding, width), Builder::default());
    padded.repeat(m, fill, left)?;
    padded.push_string(m, args[0])?;
    padded.repeat(m, fill, padding - left)?;
    Ok(padded.finish(m))
}

fn fill_character(m: &Machine, fill: Value) -> Result<char> {
    let text = text_of(m, fill).ok_or_else(|| {
        let given = type_name(m, fill);
        type_error(format!("The fill character must be a unicode character, not {given}"))
    })?;
    text.parse().map_err(|_| type_error("The fill character must be exactly one character long"))
}

fn zfill(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let zeros = width(m, args[1])?.saturating_sub(receiver(m, args)?.length());
    let text = receiver_text(m, args)?;
    let (sign, end) = (usize::from(text.starts_with(['+', '-'])), text.len());
    let mut padded = Builder::default();
    padded.push_part(m, args[0], 0..sign)?;
    padded.repeat(m, '0', zeros)?;
    padded.push_part(m, args[0], sign..end)?;
    Ok(padded.finish(m))
}

fn expand_tabs(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let [size] = by_name(m, "expandtabs", &args[1..], ["tabsize"])?;
    let size = size.map_or(Ok(8), |size| width(m, size))?;
    let (mut expanded, mut column) = (Builder::default(), 0_usize);
    for character in receiver_text(m, args)?.to_owned().chars() {
        if character == '\t' {
            expanded.repeat(m, ' ', column.checked_rem(size).map_or(0, |used| size - used))?;
        } else {
            expanded.push_char(m, character)?;
        }
        column = if matches!(character, '\t' | '\n' | '\r') { 0 } else { column + 1 };
    }
    Ok(expanded.finish(m))
}
