//! `check`, `list`, `hint` and `solution`.

use std::fs;

use crate::{POSTAGE, PREFIX, PREFIX_ANSWER, Reply, Student, run_in};

const LOOP: &str = "exercises/01-calc/4-loop.py";

/// The command that a report offers for the visualizer.
fn offered(Reply(report, _): &Reply) -> &str {
    report.lines().find(|line| line.contains("--visualize")).unwrap()
}

/// Runs the offered program plainly.
fn replay(student: &Student, name: &str) -> Reply {
    let report = student.run(&format!("classroom check {name}"));
    student.run(&offered(&report).replace(&format!("--visualize {name}.html"), ""))
}

#[test]
fn passing_moves_the_student_on() {
    let student = Student::new();
    student.run("classroom check").says(1, &["prefix: 0 of 3", PREFIX, "0 of 51"]);
    student.write(PREFIX, PREFIX_ANSWER);
    student.run("classroom check").says(0, &["Next is nesting", "1 of 51"]);
    student.run("classroom check").says(1, &["nesting: 0 of 5"]);
    student.run("classroom hint").says(0, &["for nesting"]);
}

#[test]
fn naming_an_exercise_skips_to_it() {
    let student = Student::new();
    student
        .run("classroom check postage")
        .says(1, &["(clamp 0 4 10)\n  expected  4\n  got       todo"]);
    student.run("classroom check").says(1, &["postage:"]);
}

#[test]
fn the_list_follows_the_files() {
    let student = Student::new();
    student.write(PREFIX, PREFIX_ANSWER);
    student.append(POSTAGE, "; thinking");
    fs::remove_file(student.path(LOOP)).unwrap();
    let rows = ["4. Scheme", "> done     prefix", "started  postage", "missing  loop", "1 of 51"];
    student.run("classroom list").says(0, &rows);
    student.write(PREFIX, "0");
    student.run("classroom list").says(0, &["started  prefix", "0 of 51"]);
}

#[test]
fn a_starter_that_an_earlier_release_worded_differently_is_not_started() {
    let student = Student::new();
    for file in [PREFIX, LOOP, POSTAGE] {
        student.write(file, student.read(file).replacen("goes with", "is for", 1));
    }
    let untouched = [">          prefix", "           loop", "           postage"];
    student.run("classroom list").says(0, &untouched);
}

#[test]
fn changing_the_examples_in_the_file_earns_nothing() {
    let student = Student::new();
    for (file, text) in [
        (PREFIX, "0\n# expect 0\n0\n# expect 0\n0\n# expect 0\n"),
        (PREFIX, ""),
        (POSTAGE, "(define (clamp a b c) 1)\n(clamp 0 4 10)\n; expect 1\n"),
        (POSTAGE, "(exit 0)"),
        (LOOP, "'''\n>>> 1\n1\n'''\ndef repl(lines, evaluate): pass\n"),
        (LOOP, ""),
    ] {
        student.write(file, text);
        student.run(&format!("classroom check {file}")).says(1, &["0 of 51"]);
    }
}

#[test]
fn a_calc_answer_must_use_the_numbers_of_its_question() {
    let student = Student::new();
    student.write(PREFIX, PREFIX_ANSWER.replace("sub(100, 64)", "36"));
    student
        .run("classroom check")
        .says(1, &["2 of 3", "question  100 - 64", "the right value, but"]);
    student.write(PREFIX, PREFIX_ANSWER.replace("19, 23", "23, # 1 swap\n 19"));
    student.run("classroom check").says(0, &[]);
}

#[test]
fn rules_are_kept() {
    let student = Student::new();
    student.append("exercises/03-eval-apply/4-calc.py", "def calc(line): return eval(line)");
    student.run("classroom check calc").says(1, &["`eval` is not allowed"]);
    student.run("classroom check rainfall").says(1, &["3 of 4", "at most 50 deep"]);
    replay(&student, "rainfall").says(1, &["RecursionError"]);
}

#[test]
fn errors_point_into_the_students_file() {
    let student = Student::new();
    student.write(POSTAGE, "\n(define (clamp low x high) (car x))");
    student.run("classroom check postage").says(1, &["got       TypeError", "1-postage.scm:2:"]);
    student.write(LOOP, "def repl(:\n");
    student.run("classroom check loop").says(1, &["no example was tried", "4-loop.py:1:"]);
}

#[test]
fn an_endless_loop_is_stopped_and_so_is_its_replay() {
    let student = Student::new();
    student.append(LOOP, "def repl(lines, evaluate):\n    while True: pass");
    student.run("classroom check loop").says(1, &["StepLimitError"]);
    replay(&student, "loop").says(3, &["StepLimitError"]);
}

#[test]
fn the_replay_has_just_the_examples_that_the_failing_one_needs() {
    let student = Student::new();
    let solution = student.run("classroom solution turnstile").0;
    student.append("exercises/06-state/1-turnstile.scm", &solution.replace("(- credit fare)", "0"));
    student.run("classroom check turnstile").says(1, &["after     (define north"]);
    replay(&student, "turnstile").says(0, &["(2 locked 7)\n(pass locked locked 0)\n"]);
    assert!(!student.read(".classroom/turnstile-example.scm").contains("south"));
}

#[test]
fn the_replay_survives_an_error_that_an_earlier_example_expects() {
    let student = Student::new();
    let solution = student.run("classroom solution dynamic").0;
    student.append("exercises/06-state/5-dynamic.scm", &solution.replace("#t (remove!)", "#t"));
    replay(&student, "dynamic").says(0, &["(unset blue)\n"]);
}

#[test]
fn the_offered_command_makes_a_page() {
    let student = Student::new();
    for (name, example) in [("prefix", "0"), ("postage", "(clamp 0 4 10)"), ("buttons", "press()")]
    {
        student.run(offered(&student.run(&format!("classroom check {name}")))).says(0, &[]);
        assert!(student.read(&format!("{name}.html")).contains(example));
    }
}

#[test]
fn hints_come_one_at_a_time() {
    let student = Student::new();
    student.run("classroom hint coins").says(0, &["Hint 1"]).never_says("Hint 2");
    student.run("classroom hint coins").says(0, &["Hint 1", "Hint 2"]).never_says("Hint 3");
    student.run("classroom hint mirror").never_says("Hint 2");
    for _ in 0..2 {
        student.run("classroom hint coins").says(0, &["Hint 3", "classroom solution coins"]);
    }
}

#[test]
fn commands_work_from_an_inner_folder() {
    let student = Student::new();
    let inner = student.path("exercises/04-scheme");
    run_in(&inner, "classroom check 1-postage.scm").says(1, &[&format!("../../{POSTAGE}")]);
}

#[test]
fn a_file_may_be_saved_as_windows_saves_it() {
    let student = Student::new();
    let text = format!("\u{FEFF}# 答案\n{PREFIX_ANSWER}").replace('\n', "\r\n");
    student.write(PREFIX, text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>());
    student.run("classroom check").says(0, &[]);
}

#[test]
fn mistakes_in_a_command_are_explained() {
    Student::new().run("classroom check postge").says(2, &["did you mean `postage`?"]);
    let elsewhere = tempfile::tempdir().unwrap();
    run_in(elsewhere.path(), "classroom list").says(2, &["not a course folder", "classroom init"]);
}
