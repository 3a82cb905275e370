//! Beginners' mistakes, each with all that the command says about it, in `tests/mistakes/`.
//!
//! ```text
//! === what the mistake is
//! the program
//! --- the command, which ends with the name of the program's file
//! its standard error
//! ```
//!
//! `UPDATE_EXPECT=1 cargo test --test commands mistakes` rewrites the last part of each.

use std::fs;

use expect_test::expect_file;

use crate::Folder;

fn check(name: &str) {
    let path = format!("{}/tests/mistakes/{name}.txt", env!("CARGO_MANIFEST_DIR"));
    let text = fs::read_to_string(&path).unwrap().replace("\r\n", "\n");
    let cases: Vec<String> = text["=== ".len()..].split("\n=== ").map(run_again).collect();
    expect_file![path].assert_eq(&cases.join("\n"));
}

fn run_again(case: &str) -> String {
    let (title, rest) = case.split_once('\n').unwrap();
    let (program, rest) = rest.split_once("\n--- ").unwrap();
    let command = rest.lines().next().unwrap();
    let words: Vec<&str> = command.split(' ').collect();
    let outcome = Folder::new().with(words[words.len() - 1], format!("{program}\n")).run(&words);
    assert!(outcome.status != 0 && outcome.errors.contains("\nhelp: "), "{title}: {outcome:#?}");
    let errors: String = outcome.errors.lines().flat_map(|line| [line.trim_end(), "\n"]).collect();
    format!("=== {title}\n{program}\n--- {command}\n{errors}")
}

#[test]
fn in_calc() {
    check("calc");
}

#[test]
fn in_writing_scheme() {
    check("scheme-syntax");
}

#[test]
fn in_running_scheme() {
    check("scheme-running");
}

#[test]
fn in_writing_python() {
    check("schython-syntax");
}

#[test]
fn in_running_python() {
    check("schython-running");
}
