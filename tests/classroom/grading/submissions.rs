//! Work as it really arrives.

use std::fs;

use super::class::zip;
use super::{ASSIGNMENT, Desk, RIGHT};

#[test]
fn everyone_gets_a_row_and_a_reason() {
    let chinese = encoding_rs::GBK.encode("两倍 = 2  # 作业\nf = lambda x: 两倍 * x").0;
    let desk = Desk::setting(ASSIGNMENT)
        .with("class/.DS_Store", [0])
        .with("class/__MACOSX/._a01.py", [0])
        .with("class/a01.py", RIGHT)
        .with("class/a01.zip", zip(&[("x.zip", &zip(&[("a\\b\\HW.py", RIGHT.as_bytes())]))]))
        .with("class/binary/hw.py", [0x7F, 0, 0xFF, 1, 0x80])
        .with("class/broken.zip", "PK")
        .with("class/essay.pdf", "%PDF")
        .with("class/missing/notes.md", "sorry")
        .with("class/renamed/hw (1).py", RIGHT)
        .with("class/renamed/scratch.py", "")
        .with("class/twice/hw.py", RIGHT)
        .with("class/twice/old/hw.py", "")
        .with("class/张三/hw.py", chinese);
    fs::create_dir(desk.path("class/empty")).unwrap();
    let rows = desk.grade("hw class");
    let starts = [
        "a01.py 2/2 passed",
        "a01.zip 2/2 passed",
        "binary 0/2 hw.py is not a text file",
        "broken 0/2 hw.py is missing; broken.zip was not read: ",
        "empty 0/2 nothing was handed in",
        "essay 0/2 hw.py is missing (found essay.pdf)",
        "missing 0/2 hw.py is missing (found notes.md)",
        "renamed 2/2 passed; hw.py is missing, so hw (1).py was graded",
        "twice 2/2 passed; of 2 copies of hw.py, hw.py was graded",
        "张三 2/2 passed",
    ];
    assert_eq!(rows.len(), starts.len(), "{rows:#?}");
    assert!(rows.iter().zip(starts).all(|(row, start)| row.starts_with(start)), "{rows:#?}");
    assert_eq!(
        desk.run("grade hw class").errors,
        "note: not taken for students: .DS_Store, __MACOSX\n"
    );
}

#[test]
fn a_whole_class_may_come_as_one_zip() {
    let inner = zip(&[("hw.py", RIGHT.as_bytes())]);
    let mut class = zip(&[
        ("export/a01.py", RIGHT.as_bytes()),
        ("export/b02.zip", &inner),
        ("export/XXXX/work/hw.py", b"f = lambda x: 2"),
        ("__MACOSX/export/._a01.py", b"\0"),
    ]);
    // Windows writes names in the local encoding.
    while let Some(at) = class.windows(4).position(|bytes| bytes == b"XXXX") {
        class[at..at + 4].copy_from_slice(&encoding_rs::GBK.encode("李四").0);
    }
    let desk = Desk::setting(ASSIGNMENT).with("class.zip", class);
    assert_eq!(desk.scores("hw class.zip"), ["a01 2/2", "b02 2/2", "李四 0/2"]);
}

#[test]
fn a_zip_can_neither_escape_nor_swell() {
    let mut liar = zip(&[("hw.py", &[b'#'; 3 << 20])]);
    let (real, claimed) = ((3_u32 << 20).to_le_bytes(), 9_u32.to_le_bytes());
    while let Some(at) = liar.windows(4).rposition(|bytes| bytes == real) {
        liar[at..at + 4].copy_from_slice(&claimed);
    }
    let names = Vec::from_iter((0..2100).map(|number| format!("{number}.txt")));
    let mut many = Vec::from_iter(names.iter().map(|name| (&**name, &b""[..])));
    many.push(("hw.py", RIGHT.as_bytes()));
    let deep =
        (0..5).fold(zip(&[("hw.py", RIGHT.as_bytes())]), |inner, _| zip(&[("z.zip", &inner)]));
    let desk = Desk::setting(ASSIGNMENT)
        .with("class/big.zip", zip(&[("film", &[0; 9 << 20]), ("hw.py", RIGHT.as_bytes())]))
        .with("class/deep.zip", deep)
        .with("class/escape.zip", zip(&[("../hw.py", RIGHT.as_bytes())]))
        .with("class/liar.zip", liar)
        .with("class/many.zip", zip(&many));
    let rows = desk.grade("hw class");
    let expected = [
        ("big 2/2", "larger than 8 MiB"),
        ("deep 0/2", "too many other zips"),
        ("escape 0/2", "leads out of the zip"),
        ("liar 0/2", "hw.py was not read"),
        ("many 2/2", "more than 2000 files"),
    ];
    for (row, (start, reason)) in rows.iter().zip(expected) {
        assert!(row.starts_with(start) && row.contains(reason), "{row}");
    }
    assert!(!desk.path("hw.py").exists() && !desk.path("class/hw.py").exists());
}

#[test]
fn a_program_sees_only_its_own_files() {
    let desk =
        Desk::setting(ASSIGNMENT).with("hw/solution/hw.py", RIGHT).with("class/a01.py", RIGHT);
    let spy = format!(
        "import os\ndef f(x):\n    return os.listdir('..'), os.listdir('/'), os.path.exists({:?})",
        desk.path("hw/assignment.toml")
    );
    let desk = desk.with("class/spy/hw.py", spy).with("class/spy/data.txt", "");
    desk.run("grade hw class --junit out");
    assert!(desk.read("out").contains("(['data.txt', 'hw.py'], ['data.txt', 'hw.py'], False)"));
}

#[cfg(unix)]
#[test]
fn links_are_not_followed() {
    use std::os::unix::fs::symlink;

    let desk = Desk::setting(ASSIGNMENT).with("hw/solution/hw.py", RIGHT).with("class/a01/x", "");
    symlink("../../hw/solution/hw.py", desk.path("class/a01/hw.py")).unwrap();
    symlink("../../hw/solution", desk.path("class/a01/more")).unwrap();
    symlink("../hw/solution", desk.path("class/b02")).unwrap();
    assert_eq!(desk.scores("hw class"), ["a01 0/2", "b02 0/2"]);
    assert!(desk.grade("hw class").iter().all(|row| row.contains("it is a link")));
}

#[test]
fn the_assignment_and_the_reports_are_not_students() {
    let desk = Desk::setting(ASSIGNMENT).with("a01.py", RIGHT).with("out.csv", "");
    assert_eq!(desk.grade("hw ."), ["a01 2/2 passed"]);
    assert!(desk.run("grade hw . --single").errors.contains("the assignment lies within"));
}
