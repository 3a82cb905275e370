//! What is written, and what is kept out of it.

use serde_json::{Value, json};

use super::{ASSIGNMENT, Desk, RIGHT};

#[test]
fn the_csv_is_fit_for_a_spreadsheet() {
    let desk = Desk::setting(ASSIGNMENT)
        .with("class/=1+1.py", RIGHT)
        .with("class/王, 五.py", "def f(x): raise type('@SUM', (Exception,), {})('a;=b')");
    desk.run("grade hw class --csv new/out.csv");
    assert_eq!(
        desk.read("new/out.csv"),
        "\u{FEFF}student,score,max_score,reason,f\r\n'=1+1,2,2,passed,2\r\n\
         \"王, 五\",0,2,hw.@SUM: a;'=b,0\r\n"
    );
}

#[test]
fn a_programs_text_cannot_become_markup() {
    let desk = Desk::setting(ASSIGNMENT)
        .with("class/a&b.py", "def f(x): print('</pre><script>\\x1b[2J\\0\\uffff]]>')")
        .with("class/cat.py", RIGHT);
    desk.run("grade hw class --html page --junit xml");
    for report in [desk.read("page"), desk.read("xml")] {
        assert!(report.contains("a&amp;b") && report.contains("&lt;/pre&gt;&lt;script&gt;"));
        assert!(!report.contains("<script") && !report.contains(['\x1b', '\0']));
    }
    assert!(desk.read("page").contains("50%"));
    assert!(desk.read("xml").contains("<testsuites name=\"hw\" tests=\"2\" failures=\"1\""));
    assert!(roxmltree::Document::parse(&desk.read("xml")).is_ok());
}

#[test]
fn nothing_of_a_hidden_example_reaches_a_report() {
    let leak = "def f(x):\n    if x == 1: return 2\n    print(x)\n    open(str(x), 'w')\n    \
        raise type(f'E{x}', (Exception,), {})(x)";
    let desk = Desk::setting(ASSIGNMENT).with("class/a01.py", leak);
    let run = desk.run("grade hw class --csv a --html b --junit c --gradescope d");
    for report in ["a", "b", "c", "d"].map(|name| desk.read(name)).into_iter().chain([run.output]) {
        assert!(report.contains("hidden example"), "{report}");
        assert!(!report.contains("4321") && !report.contains("8642"), "{report}");
    }
    assert!(desk.run("grade hw class --show-hidden").output.contains("expected: 8642"));
}

#[test]
fn gradescope_gets_one_submission() {
    let desk = Desk::setting(ASSIGNMENT)
        .with("work/hw.py", "from helper import f")
        .with("work/helper.py", RIGHT)
        .with("class/a01.py", RIGHT)
        .with("class/b02.py", RIGHT);
    assert_eq!(desk.run("grade hw work --gradescope results.json").status, 0);
    let results: Value = serde_json::from_str(&desk.read("results.json")).unwrap();
    assert_eq!(results["score"], 2.0);
    let test = json!({
        "number": "1", "name": "f", "score": 2.0, "max_score": 2.0, "status": "passed",
        "output": "", "visibility": "visible",
    });
    assert_eq!(results["tests"], json!([test]));
    let run = desk.run("grade hw class --gradescope other.json");
    assert!(run.status == 2 && run.errors.contains("is for one submission"), "{run:?}");
}

#[test]
fn the_terminal_shows_a_table_or_one_students_feedback() {
    let desk = Desk::setting(ASSIGNMENT)
        .with("class/a01.py", "f = lambda x: x")
        .with("class/李.py", RIGHT);
    let table = desk.run("grade hw class --min-score 1");
    let rows = "a01  0/2  a wrong result\n李   2/2  passed\n\nf   50% passed\n\n2 students, mean score 1 of 2\n";
    assert_eq!((&*table.output, table.status), (rows, 1));
    let feedback = "f\n  example:  f(1)\n  expected: 2\n  but got:  1\n\n  \
        1 hidden example failed, starting with a wrong result.\n\na01: 0/2\n";
    assert_eq!(desk.run("grade hw class/a01.py").output, feedback);
}

#[cfg(unix)]
#[test]
fn an_interrupted_run_leaves_the_old_report_and_nothing_else() {
    use std::io::{BufRead, BufReader};
    use std::process::{Command, Stdio};

    let endless = ASSIGNMENT.replace("points = 2", "limits.steps = 1_000_000_000_000");
    let desk = Desk::setting(&endless)
        .with("class/a01.py", "while True: pass")
        .with("class/.DS_Store", "")
        .with("out/old.csv", "old");
    let mut command = desk.command("grade hw class --csv out/old.csv --html out/new.html");
    let mut child = command.stderr(Stdio::piped()).spawn().unwrap();
    // The note about the litter is the last thing before the grading.
    BufReader::new(child.stderr.take().unwrap()).read_line(&mut String::new()).unwrap();
    Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap();
    assert_eq!(child.wait().unwrap().code(), Some(130));
    assert_eq!(
        (desk.path("out").read_dir().unwrap().count(), &*desk.read("out/old.csv")),
        (1, "old")
    );
}
