//! Shell completions and man pages.

use std::fs;

use crate::{Folder, run};

#[test]
fn each_command_writes_its_own() {
    let folder = Folder::new();
    for (command, word) in
        [("calc", "trace"), ("scheme", "dialect"), ("schython", "scope"), ("classroom", "grade")]
    {
        let script = run(&[command, "--completions", "bash"]);
        assert!(script.status == 0 && script.output.contains(word), "{script:?}");
        folder.run(&[command, "--man-pages", "man"]).prints("");
        let page = fs::read_to_string(folder.path(&format!("man/{command}.1"))).unwrap();
        assert!(page.contains(&format!(".TH {command} 1")) && page.contains(word), "{page}");
    }
    assert!(folder.path("man/classroom-grade.1").exists());
}

#[test]
fn classroom_still_needs_a_subcommand() {
    let outcome = run(&["classroom"]);
    assert!(
        outcome.status == 2 && outcome.errors.contains("Exercises for students"),
        "{outcome:?}"
    );
}
