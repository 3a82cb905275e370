//! Guesses what a writer meant to type.

const LONGEST_NAME: usize = 200;

/// The candidate that `wrong` most likely misspells, if any is close. Earlier candidates win ties.
pub fn closest<'a>(wrong: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    // Comparing two names takes time that grows with the square of their length.
    if wrong.len() > LONGEST_NAME {
        return None;
    }
    let lower = wrong.to_lowercase();
    let tolerance = (wrong.chars().count() / 3).min(3);
    candidates
        .into_iter()
        .filter(|candidate| *candidate != wrong && candidate.len().abs_diff(wrong.len()) <= 3)
        .map(|candidate| (strsim::osa_distance(&lower, &candidate.to_lowercase()), candidate))
        .filter(|&(distance, _)| distance <= tolerance)
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, candidate)| candidate)
}

/// What to type in place of a character that came from an input method or a word processor.
pub fn ascii_advice(c: char) -> Option<String> {
    let (what, ascii) = match c {
        '\u{FF01}'..='\u{FF5E}' => {
            let ascii = char::from_u32(u32::from(c) - 0xFF01 + u32::from('!'))?;
            return Some(format!("this is a full-width character; type the ASCII `{ascii}`"));
        }
        '\u{A0}' => return Some("this is a no-break space; type an ordinary space".into()),
        '\u{3000}' => return Some("this is an ideographic space; type an ordinary space".into()),
        '\u{2000}'..='\u{200A}' | '\u{202F}' | '\u{205F}' => {
            return Some("this is a typesetter's space; type an ordinary space".into());
        }
        '「' | '」' | '『' | '』' | '«' | '»' => ("a quotation mark", "\""),
        '´' | '′' => ("an accent", "'"),
        '“' | '”' | '„' => ("a curly quote", "\""),
        '‘' | '’' => ("a curly quote", "'"),
        '。' => ("an ideographic full stop", "."),
        '、' => ("an ideographic comma", ","),
        '【' => ("a full-width bracket", "["),
        '】' => ("a full-width bracket", "]"),
        '《' => ("a full-width bracket", "<"),
        '》' => ("a full-width bracket", ">"),
        '−' | '–' | '—' => ("a dash", "-"),
        '×' => ("a multiplication sign", "*"),
        '÷' => ("a division sign", "/"),
        '≤' => ("a mathematical sign", "<="),
        '≥' => ("a mathematical sign", ">="),
        '≠' => ("a mathematical sign", "!="),
        _ => return None,
    };
    Some(format!("this is {what}; type the ASCII `{ascii}`"))
}

#[cfg(test)]
mod tests {
    use super::closest;

    #[test]
    fn finds_swapped_letters_and_wrong_case_but_not_strangers() {
        let names = ["length", "list", "x"];
        assert_eq!(closest("lenght", names), Some("length"));
        assert_eq!(closest("X", names), Some("x"));
        assert_eq!(closest("y", names), None);
    }
}
