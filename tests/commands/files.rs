//! Files as people save them, and files that cannot be run.

use encoding_rs::{GBK, WINDOWS_1252};

use crate::{Folder, pipe};

const GREETING: &str = "def 问候():\n\treturn '你好'\n\x0c\nprint(问候())";

#[test]
fn marks_and_line_breaks_make_no_difference() {
    let marked = format!("\u{FEFF}{}", GREETING.replace('\n', "\r\n"));
    let savings: [Vec<u8>; 6] = [
        GREETING.replace('\n', "\r").into(),
        format!("#!/usr/bin/env schython\n{GREETING}").into(),
        GBK.encode(&format!("# -*- coding: gbk -*-\n{GREETING}")).0.into(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        marked.into(),
    ];
    for bytes in savings {
        Folder::new().with("作业 1.py", bytes).run(&["schython", "作业 1.py"]).prints("你好\n");
    }
}

#[test]
fn a_guessed_encoding_gets_one_line_of_notice() {
    for (text, encoding) in [("你好", GBK), ("café", WINDOWS_1252)] {
        let folder = Folder::new().with("a.py", encoding.encode(&format!("print(\"{text}\")")).0);
        let outcome = folder.run(&["schython", "a.py"]);
        let notice = format!("note: a.py is not UTF-8, so it was read as {}\n", encoding.name());
        assert_eq!(
            (outcome.output, outcome.errors, outcome.status),
            (format!("{text}\n"), notice, 0)
        );
    }
}

#[test]
fn piped_input_and_loaded_files_are_decoded_too() {
    let utf16: Vec<u8> = "\u{FEFF}1\r\n2\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    pipe(&utf16, &["calc"]).prints("1\n2\n");
    pipe("\u{FEFF}1\r\n2\r3", &["calc"]).prints("1\n2\n3\n");
    pipe(GBK.encode("'café'\n'你好'\n'né'\n").0, &["schython"])
        .after_printing("'café'\n'你好'\n'né'\n");
    let folder = Folder::new().with("a.scm", GBK.encode("(display \"你好\")").0);
    folder.run(&["scheme", "-c", "(load \"a.scm\")"]).after_printing("你好");
}

#[test]
fn a_shebang_keeps_the_line_numbers() {
    pipe("#!/usr/bin/env scheme\noops", &["scheme", "-"]).fails(1, "<stdin>:2:1");
}

#[test]
fn a_file_that_cannot_be_read_has_status_2() {
    let folder =
        Folder::new().with("work/sums.calc", "1").with("picture", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR");
    folder.run(&["calc", "work"]).fails(2, "calc: cannot read work: it is a folder");
    folder
        .run(&["calc", "picture"])
        .fails(2, "calc: cannot read picture: it is a binary file, not text");
    folder.run(&["calc", "gone"]).fails(2, "calc: cannot read gone: there is no such file");
    folder.run(&["calc", "pictur"]).fails(2, "help: did you mean picture?");
}

#[test]
fn a_program_finds_its_own_folder_but_errors_name_its_neighbours_briefly() {
    let program = "import os, sys\nprint(sys.path[0] == os.path.dirname(__file__))\nimport b";
    let folder = Folder::new().with("a.py", program).with("b.py", "1 / 0");
    let outcome = folder.run(&["schython", "a.py"]);
    assert!(outcome.output == "True\n" && outcome.errors.contains("\nb.py:1"), "{outcome:?}");
}

#[test]
fn doctest_reports_the_error_that_stopped_a_file_from_loading() {
    let folder = Folder::new().with("a.py", "next(iter([]))");
    let outcome = folder.run(&["schython", "-m", "doctest", "a.py"]);
    assert!(outcome.errors.ends_with("\nStopIteration\n"), "{outcome:?}");
}

#[test]
fn a_file_for_another_command_is_pointed_there() {
    let folder = Folder::new().with("a.scm", "(define x 1)").with("a.py", "x = 1");
    folder
        .run(&["schython", "a.scm"])
        .fails(1, "help: a .scm file is for another command: scheme a.scm");
    folder
        .run(&["scheme", "a.py"])
        .fails(1, "help: a .py file is for another command: schython a.py");
}
