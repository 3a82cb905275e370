//! Advice on a line that is not Python, but is plainly something else.

/// `line` has no space at either end.
pub(super) fn advice_on_line(line: &str) -> Option<&'static str> {
    let words: Vec<&str> = line.split_whitespace().take(5).collect();
    let opens_block = ["if", "elif", "else", "while", "for", "def", "class", "try"]
        .contains(&line.split([' ', '(', '{']).next()?);
    Some(match words[..] {
        ["$", ..] | ["python" | "python3" | "py" | "schython" | "cd", _] => {
            "this is a command for the system's terminal, not a line of Python"
        }
        ["pip" | "pip3", "install", ..] => {
            "this is a command for the system's terminal, and Schython cannot use installed packages"
        }
        ["...", _, ..] => "`...` is the prompt, not part of the program; leave it out",
        ["In", number, ..] if number.ends_with("]:") => {
            "this starts with a notebook's prompt, which is not part of the program; leave it out"
        }
        ["(define", ..] => "this looks like Scheme, which the command `scheme` runs",
        _ if line.starts_with("for") && line.matches(';').count() == 2 => {
            "a counting loop is written `for i in range(n):`"
        }
        ["for", _, "in", range] if range.contains("..") => {
            "a range is written `range(1, 10)`, and stops short of its end"
        }
        _ if opens_block && line.ends_with('{') && !line.contains(" in ") => {
            "a block has no braces: end this line with `:`, and indent the lines after it"
        }
        _ if opens_block && [" then", " do"].iter().any(|end| ends_with_word(line, end)) => {
            "leave out the last word, and end the line with `:`"
        }
        _ if opens_block && has_half_a_comparison(line) => {
            "each comparison needs both of its sides, as in `x > 0 and x < 5`"
        }
        _ => return None,
    })
}

fn ends_with_word(line: &str, word: &str) -> bool {
    line.trim_end_matches(':').ends_with(word)
}

fn has_half_a_comparison(line: &str) -> bool {
    let is_joiner = |word: &str| matches!(word, "and" | "or");
    let mut pairs = line.split_whitespace().zip(line.split_whitespace().skip(1));
    pairs.any(|(word, next)| is_joiner(word) && next.starts_with(['<', '>', '=', '!']))
}
