//! Phrases that the error messages of every language need.

use std::fmt::Display;

use crate::ANY;

/// As in "1 argument" or "2 arguments".
pub fn count(number: impl Display, noun: &str) -> String {
    let number = number.to_string();
    format!("{number} {noun}{}", if number == "1" { "" } else { "s" })
}

/// How many arguments a procedure takes, as in "1 to 3 arguments" or "at least 1 argument".
pub fn arity(fewest: usize, most: usize) -> String {
    match most {
        ANY => format!("at least {}", count(fewest, "argument")),
        _ if fewest == most => count(most, "argument"),
        _ => format!("{fewest} to {most} arguments"),
    }
}
