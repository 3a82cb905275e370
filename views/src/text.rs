//! Short texts for code, values and procedures, which every view words alike.

use evalapply_shared::{Appearance, Machine, Span, ThunkState, Value, cast};
use unicode_width::UnicodeWidthChar;

/// The most columns that a piece of code or a value takes in a sentence.
pub(super) const WIDTH: usize = 60;

/// What a procedure with no name is called.
pub(super) const ANONYMOUS: &str = "λ";

/// At most `width` columns of `text`, with its control characters made visible.
pub(super) fn clip(text: impl IntoIterator<Item = char>, width: usize) -> String {
    let (mut clipped, mut used) = (String::new(), 0);
    for character in text {
        // Counting each as at least one column bounds a run of combining marks too.
        used += character.width().unwrap_or(1).max(1);
        if used > width {
            clipped.pop();
            return clipped.trim_end().to_owned() + "…";
        }
        match character.is_control() {
            true => clipped.extend(character.escape_default()),
            false => clipped.push(character),
        }
    }
    clipped
}

/// As `clip`, but quicker for the usual text, which needs nothing done.
pub(super) fn short(text: impl AsRef<str> + Into<String>, width: usize) -> String {
    let is_plain =
        |text: &str| text.len() <= width && text.bytes().all(|it| matches!(it, b' '..=b'~'));
    if is_plain(text.as_ref()) { text.into() } else { clip(text.as_ref().chars(), width) }
}

/// Source text on one line: each line break, and the indentation after it, becomes one space.
pub(super) fn flatten(text: &str) -> impl Iterator<Item = char> {
    let mut is_indentation = false;
    text.chars().filter_map(move |character| {
        let was_indentation = is_indentation;
        is_indentation = character == '\n' || was_indentation && character.is_whitespace();
        (!(was_indentation && is_indentation)).then_some(if matches!(character, '\n' | '\t') {
            ' '
        } else {
            character
        })
    })
}

pub(super) fn code<L: Appearance>(m: &Machine<L>, span: Span) -> String {
    let text = m.sources.text(span);
    match text.split_once('\n') {
        // An indented block makes no sense on one line.
        Some((heading, _)) if heading.ends_with(':') => short(heading, WIDTH - 2) + " …",
        _ => clip(flatten(text), WIDTH),
    }
}

pub(super) fn value<L: Appearance>(m: &Machine<L>, value: Value) -> String {
    match settled(m, value) {
        Value::Thunk(thunk) => {
            format!("#[thunk {}]", clip(flatten(m.sources.text(m.thunk(thunk).0)), WIDTH / 2))
        }
        value => short(L::brief(m, value), WIDTH),
    }
}

/// A thunk that has been forced is shown as its value.
pub(super) fn settled<L: Appearance>(m: &Machine<L>, value: Value) -> Value {
    match value {
        Value::Thunk(thunk) if let (_, ThunkState::Forced(value)) = m.thunk(thunk) => value,
        _ => value,
    }
}

pub(super) fn first_line<L: Appearance>(m: &Machine<L>, span: Span) -> Span {
    let line = m.sources.text(span).lines().next().unwrap_or_default().trim_end();
    Span { end: span.start + cast::narrow::<u32>(line.len()), ..span }
}

pub(super) fn is_users_procedure<L: Appearance>(m: &Machine<L>, procedure: Value) -> bool {
    matches!(procedure, Value::Closure(it) if m.sources.is_shown(m.heap.template(it).span))
}

/// What `procedure` is called, if it is a procedure that has a name.
pub(super) fn name_of<L: Appearance>(m: &Machine<L>, procedure: Value) -> Option<String> {
    let name = match procedure {
        Value::Closure(closure) => m.symbols[m.heap.template(closure).name?].to_owned(),
        Value::Primitive(id) => m.primitive(id).name.to_owned(),
        Value::Object(id) => L::procedure_name(m, id)?,
        _ => return None,
    };
    Some(short(name, WIDTH))
}

/// The text of `whole`, with other text in place of those of the `parts` that lie within it.
pub(super) fn splice<L: Appearance>(
    m: &Machine<L>,
    whole: Span,
    mut parts: Vec<(Span, String)>,
) -> String {
    // Of two parts that start together the longer wins, and of two alike the first.
    parts.sort_by_key(|(span, _)| (span.start, std::cmp::Reverse(span.end)));
    let (mut text, mut rest) = (String::new(), whole);
    for (span, replacement) in parts {
        if rest.contains(span) {
            text.extend(flatten(m.sources.text(Span { end: span.start, ..rest })));
            text += &replacement;
            rest.start = span.end;
        }
    }
    text.extend(flatten(m.sources.text(rest)));
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn clipping_counts_columns_and_shows_control_characters() {
        assert_eq!(clip("你好世界".chars(), 8), "你好世界");
        assert_eq!(clip("你好世界".chars(), 7), "你好…");
        assert_eq!(clip("a\u{1b}b".chars(), 9), "a\\u{1b}b");
    }

    #[test]
    fn flattening_keeps_the_spaces_within_a_line() {
        assert_eq!(flatten("(f  a\n\n   b)").collect::<String>(), "(f  a b)");
    }
}
