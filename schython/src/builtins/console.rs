//! `print` and `input`.

use crate::model::arguments::with_options;
use crate::prelude::*;
use crate::protocol::text;

pub(super) static FUNCTIONS: &[Primitive] = &[Primitive::new(
    "print",
    0..=ANY,
    "print(*values, sep=' ', end='\\n'): writes the values.",
    print,
)
.with_named()];

/// Writes to wherever `print` would.
pub(crate) fn write(m: &mut Machine, text: &str) -> Result<()> {
    m.print(text)
}

fn print(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let (values, [separator, end]) = with_options(m, "print", args, ["sep", "end"])?;
    for (position, &value) in values.iter().enumerate() {
        let mut text = text::str(m, value)?;
        if position > 0 {
            text.insert_str(0, separator.and_then(|text| text_of(m, text)).unwrap_or(" "));
        }
        write(m, &text)?;
    }
    let end = end.and_then(|text| text_of(m, text)).unwrap_or("\n").to_owned();
    write(m, &end).and(Ok(Value::Nothing))
}
