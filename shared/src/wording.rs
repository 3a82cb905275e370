//! Phrases that the error messages of every language need.

/// As in "1 argument" or "2 arguments".
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
