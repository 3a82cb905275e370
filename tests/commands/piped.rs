//! The prompt's loop on piped input, and its colon commands.

use std::io::{BufRead, BufReader, Write};
use std::process::Stdio;

use crate::{Folder, pipe};

#[test]
fn indentation_alone_ends_a_block() {
    let input = "def f():\n    x = 1\n\n    return x\nf()\nif f():\n    2\n\nelse:\n    3\nfor i in 'ab':\n    i";
    pipe(input, &["schython"]).prints("1\n2\n'a'\n'b'\n");
}

#[test]
fn a_mistake_within_a_block_is_one_error() {
    let outcome = pipe("def f():\n    x = 1\n    y = = 2\n    z = 3\n4\n", &["schython"]);
    assert_eq!(outcome.errors.matches("Error: ").count(), 1, "{outcome:?}");
    outcome.after_printing("4\n");
}

#[test]
fn a_program_reads_the_lines_that_follow_it() {
    pipe("x = input()\nfirst\nfor i in [1]:\n    y = input()\nsecond\nx, y\n", &["schython"])
        .prints("('first', 'second')\n");
    pipe("(define x (read))\n(a\nb)\n(cdr x)\n", &["scheme"]).prints("(b)\n");
}

#[test]
fn each_answer_comes_before_the_next_input_is_awaited() {
    let folder = Folder::new();
    let mut child =
        folder.command(&["calc"]).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
    for n in 1..3 {
        writeln!(child.stdin.as_ref().unwrap(), "mul({n}, 10)").unwrap();
        assert_eq!(answers.next().unwrap().unwrap(), format!("{n}0"));
    }
    assert!(child.wait().unwrap().success());
}

#[test]
fn input_that_ends_too_soon_is_an_error() {
    pipe("add(1,\n", &["calc"]).fails(1, "SyntaxError: '(' was never closed");
}

#[test]
fn an_input_may_have_very_many_lines() {
    pipe(format!("add(\n{}0)", " 1,\n".repeat(100_000)), &["calc"]).prints("100000\n");
}

#[test]
fn stages_and_timing_take_code_of_several_lines() {
    let outcome = pipe(":tokens +(1)\n:tree +(1,\n2)\n:core +(1)\n:time +(1,\n2)\n", &["calc"]);
    outcome.after_printing("['+', '(', '1', ')']\nExp('+', [1, 2])\n(call + 1)\n3\n");
    assert!(outcome.errors.ends_with(" s, 3 steps\n"), "{outcome:?}");
}

#[test]
fn definitions_can_be_loaded_listed_and_forgotten() {
    let folder = Folder::new().with("my file.scm", "(define a \"one\")");
    let outcome =
        folder.pipe(":load my file.scm\n(define b 2)\n:env\n:reset\n:env\nb\n", &["scheme"]);
    let listings = "Global\n  a = \"one\"\n  b = 2\nGlobal\n";
    outcome.fails(1, "NameError: unbound variable: b").after_printing(listings);
    pipe("x = 'a'\n:env\n", &["schython"]).prints("Global\n  x = 'a'\n");
}

#[test]
fn the_dialect_can_change_and_outlasts_a_reset() {
    let input = "(define n 7)\n(/ n 2)\n:dialect lispy\n(/ n 2)\n:reset\n(/ 1 2)\n";
    pipe(input, &["scheme"]).prints("7/2\n3.5\n0.5\n");
    pipe(":dialect other", &["scheme"]).fails(1, "there is no dialect other");
    pipe(":dialect lispy", &["calc"]).fails(1, "Calc has no dialects");
}

#[test]
fn help_covers_the_commands_and_the_built_ins() {
    assert!(pipe(":help", &["scheme"]).output.contains(":dialect NAME"));
    assert!(!pipe(":help", &["calc"]).output.contains(":dialect"));
    pipe(":help *", &["calc"]).prints("mul(a, ...) or *(a, ...): the product\n");
    pipe(":help mull", &["calc"]).fails(1, "help: did you mean mul?");
}

#[test]
fn a_wrong_colon_command_is_explained_and_the_loop_goes_on() {
    pipe(":lod x\n1\n:quit\n2", &["calc"])
        .fails(1, "help: did you mean :load?")
        .after_printing("1\n");
    pipe(":load", &["calc"]).fails(1, "usage: :load FILE");
    pipe(":load gone", &["calc"]).fails(1, "cannot read gone: there is no such file");
}
