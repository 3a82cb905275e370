//! Syntax colour, and the bracket that matches the one at the cursor.

use std::fmt::Write;

use anstyle::{AnsiColor, Style};

use super::Assistance;
use evalapply_views::style::{Class, Piece, innermost_open};

const MATCHING: Style = Style::new().bold().invert();

/// Colours `line`, which may go on with a string or a bracket from the lines `before`.
pub(super) fn paint(before: &str, line: &str, cursor: Option<usize>, how: &Assistance) -> String {
    let text = [before, line].concat();
    let pieces = how.style.scan(&text);
    let matching = cursor.and_then(|cursor| matching_bracket(&pieces, before.len() + cursor));
    let (mut painted, mut done) = (String::new(), before.len());
    for (index, (class, bytes)) in pieces.iter().enumerate() {
        let style = if matching == Some(index) { Some(MATCHING) } else { colour(*class) };
        if let Some(style) = style.filter(|_| bytes.end > done) {
            let start = bytes.start.max(done);
            let _ = write!(
                painted,
                "{}{style}{}{style:#}",
                &text[done..start],
                &text[start..bytes.end]
            );
            done = bytes.end;
        }
    }
    painted + &text[done..]
}

fn colour(class: Class) -> Option<Style> {
    match class {
        Class::Comment => Some(Style::new().dimmed()),
        Class::Text | Class::Unclosed => Some(AnsiColor::Green.on_default()),
        Class::Number => Some(AnsiColor::Cyan.on_default()),
        Class::Keyword => Some(AnsiColor::Magenta.on_default().bold()),
        Class::Name | Class::Open | Class::Close | Class::Other => None,
    }
}

/// The partner of the closing bracket just before the cursor, or else of the bracket under it.
fn matching_bracket(pieces: &[Piece], cursor: usize) -> Option<usize> {
    let closed =
        pieces.iter().position(|(class, bytes)| *class == Class::Close && bytes.end == cursor);
    let index = closed.or_else(|| pieces.iter().position(|(_, bytes)| bytes.start == cursor))?;
    let mut depth = 0;
    match pieces[index].0 {
        Class::Close => innermost_open(&pieces[..index]),
        Class::Open => (index..pieces.len()).find(|&next| {
            depth += i32::from(pieces[next].0 == Class::Open)
                - i32::from(pieces[next].0 == Class::Close);
            depth == 0
        }),
        _ => None,
    }
}
