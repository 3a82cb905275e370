//! Nothing loses a student's work.

use std::fs;

use crate::{POSTAGE, PREFIX, PREFIX_ANSWER, PROGRESS, Student, files_below, run_in};

#[test]
fn init_again_adds_only_what_is_missing() {
    let student = Student::new();
    let starter = student.read(POSTAGE);
    student.write(PREFIX, "mine");
    student.write("01-calc.md", "my margin notes");
    fs::remove_file(student.path(POSTAGE)).unwrap();
    student.run("classroom check postage").says(1, &["no such file", "classroom reset postage"]);
    student.run("classroom init .").says(0, &["Added 1 missing file,"]);
    let files = [PREFIX, "01-calc.md", POSTAGE].map(|file| student.read(file));
    assert_eq!(files, ["mine", "my margin notes", &starter]);
}

#[test]
fn init_leaves_a_folder_of_other_things_alone() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("essay.txt"), "").unwrap();
    run_in(folder.path(), "classroom init .").says(2, &["has other files"]);
    run_in(folder.path(), "classroom init essay.txt").says(2, &["cannot make"]);
    assert_eq!(files_below(folder.path()), ["essay.txt"]);
}

#[test]
fn a_folder_that_has_lost_its_hidden_part_still_works() {
    let student = Student::new();
    student.write(PREFIX, PREFIX_ANSWER);
    fs::remove_dir_all(student.path(".classroom")).unwrap();
    student.run("classroom check").says(0, &["1 of 51"]);
}

#[test]
fn reset_keeps_every_attempt() {
    let student = Student::new();
    let starter = student.read(PREFIX);
    let attempts: [&[u8]; 2] = [b"first", b"\0not text\xFF"];
    for attempt in attempts {
        student.write(PREFIX, attempt);
        student.run("classroom reset prefix").says(0, &["Your attempt is kept"]);
        assert_eq!(student.read(PREFIX), starter);
    }
    student.run("classroom reset prefix").says(0, &["already"]);
    let kept = |number| student.path(&PREFIX.replace(".calc", &format!(".old-{number}.calc")));
    assert_eq!([1, 2].map(|number| fs::read(kept(number)).unwrap()), attempts);
    assert!(!kept(3).exists());
}

#[test]
fn progress_of_version_1_is_read() {
    let student = Student::new();
    student.write(PROGRESS, "version = 1\ncurrent = \"coins\"\n\n[hints]\ncoins = 1\ngone = 2\n");
    student.run("classroom hint").says(0, &["Hint 2 of 3 for coins"]);
    assert!(student.read(PROGRESS).contains("gone = 2"));
}

#[test]
fn damaged_progress_is_set_aside() {
    let student = Student::new();
    student.write(PREFIX, PREFIX_ANSWER);
    student.write(PROGRESS, "version = 1\ncurr");
    student.run("classroom list").says(0, &["was damaged", "1 of 51"]);
    assert_eq!(student.read(".classroom/progress.old-1.toml"), "version = 1\ncurr");
    student.run("classroom check").never_says("damaged");
}

#[test]
fn newer_progress_is_left_as_it_is() {
    let student = Student::new();
    let newer = "version = 2\nhints = \"of another shape\"\n";
    student.write(PROGRESS, newer);
    for line in ["classroom hint coins", "classroom check coins", "classroom list"] {
        student.run(line).says(2, &["newer version"]);
    }
    assert_eq!(student.read(PROGRESS), newer);
}
