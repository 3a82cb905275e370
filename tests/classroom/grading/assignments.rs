//! `assignment.toml`, `new` and `verify`.

use super::{ASSIGNMENT, Desk, RIGHT};

#[test]
fn a_new_assignment_verifies_in_each_language() {
    for language in ["calc", "scheme", "schython"] {
        let desk = Desk::new();
        assert_eq!(desk.run(&format!("new hw --language {language}")).status, 0);
        assert_eq!(
            desk.run("verify hw").output,
            "ok: the starter fails every question (0/5)\nok: the solution passes every question (5/5)\n"
        );
        assert!(desk.run("new hw").errors.contains("hw is not empty"));
    }
}

#[test]
fn verify_objects_to_a_passing_starter_and_to_a_failing_solution() {
    let desk = Desk::setting(ASSIGNMENT).with("hw/starter/hw.py", RIGHT);
    assert_eq!(desk.run("verify hw").status, 2);
    let desk = desk.with("hw/solution/hw.py", RIGHT);
    let run = desk.run("verify hw");
    assert!(run.status == 1 && run.output.contains("the starter already passes f"), "{run:?}");
    let run = desk
        .with("hw/starter/hw.py", "")
        .with("hw/solution/hw.py", "f = lambda x: 2")
        .run("verify hw");
    assert!(run.status == 1 && run.output.contains("f(4321)"), "{run:?}");
}

#[test]
fn each_mistake_is_reported_with_its_line() {
    let cases = [
        ("version = 1", "version = 2\nnovelty = 1", "1: this classroom reads only version 1"),
        ("version = 1", "", "1: there is no version"),
        ("'python'", "'java'", "2: the language must be"),
        ("'python'", "python", "2: "),
        ("['hw.py']", "[]", "3: name at least one file"),
        ("['hw.py']", "['hw.py']\nprovided = ['gone.py']", "4: cannot read gone.py"),
        ("['hw.py']", "['hw.py']\nprovided = ['../x']", "4: the file must be inside"),
        ("name = 'f'\n", "", "4: missing key `name`"),
        ("points = 2", "pionts = 2", "6: unknown key `pionts`"),
        ("points = 2", "points = 'two'", "6: invalid type"),
        ("points = 2", "points = nan", "6: the points must be"),
        ("points = 2", "file = 'other.py'", "6: that file is not listed"),
        ("points = 2", "forbid = ['while loops']", "6: a rule takes one"),
        ("points = 2", "limits = { memory = 'lots' }", "6: give a size"),
        ("points = 2", "limits.steps = 0", "6: give a whole number"),
        (">>> f(1)", "f(1)", "7: there is no example here"),
        (">>> f(4321)", ">>> f(1)\n2\n>>> f(4321", "14: SyntaxError"),
        ("8642\n'''", "8642\n'''\n[[question]]\nname = 'g'", "15: the question has no"),
        (
            "8642\n'''",
            "8642\n'''\n[[question]]\nname = 'f'\nvisible = '>>> f()'",
            "16: each question",
        ),
    ];
    for (old, new, message) in cases {
        let run = Desk::setting(&ASSIGNMENT.replacen(old, new, 1)).run("verify hw");
        assert!(
            run.status == 2 && run.errors.contains(&format!("assignment.toml:{message}")),
            "{new}: {run:?}"
        );
    }
}

#[test]
fn questions_have_their_own_interpreters_files_rules_and_limits() {
    let assignment = "version = 1\nlanguage = 'schython'\nfiles = ['a.py', 'b.py']\n\
        provided = ['given.py']\nforbid = ['global']\n\
        [[question]]\nname = 'first'\nforbid = ['while']\nvisible = \">>> count()\\n1\"\n\
        [[question]]\nname = 'again'\npoints = 2\nvisible = \">>> count()\\n1\"\n\
        [[question]]\nname = 'parts'\npoints = 1\npartial = true\nfile = 'b.py'\ninput = \"5\\n\"\n\
        limits.steps = 1000\nvisible = \">>> up(int(input()))\\n5\\n>>> up(5000)\\n5000\\n>>> up(0)\\n0\"\n";
    let count =
        "from given import *\nseen = []\ndef count():\n    seen.append(0)\n    return size(seen)\n";
    let up = "def up(n):\n    k = 0\n    while k < n: k += 1\n    return k";
    let desk = Desk::setting(assignment)
        .with("hw/given.py", "def size(x):\n    while True: return len(x)")
        .with("class/a01/a.py", count)
        .with("class/a01/b.py", up)
        .with("class/a01/draft.py", "def count():\n    while True: global x")
        .with("class/a01/given.py", "size = None")
        .with("class/b02/a.py", "def count():\n    while True: return 1")
        .with("class/cat/a.py", format!("{count}def unused():\n    global seen"));
    assert_eq!(
        desk.grade("hw class"),
        [
            "a01 3.67/4 StepLimitError: the program needs more than 1000 steps [parts]",
            "b02 2/4 `while` is not allowed (a.py, line 2) [first]; b.py is missing [parts]",
            "cat 0/4 `global` is not allowed (a.py, line 7) [first, again]; b.py is missing [parts]",
        ]
    );
}

#[test]
fn defines_hands_a_judging_built_in_to_the_student() {
    let assignment = "version = 1\nlanguage = 'scheme'\nfiles = ['hw.scm']\n[[question]]\n\
        name = 'equal?'\ndefines = ['equal?']\nvisible = \"(equal? '(1) '(1)) ; expect #t\"";
    let desk = Desk::setting(assignment)
        .with("class/a01.scm", "(define (equal? a b) (eqv? (car a) (car b)))")
        .with("class/b02.scm", "(define equal? eq?)")
        .with("class/cat.scm", "");
    assert_eq!(desk.scores("hw class"), ["a01 1/1", "b02 0/1", "cat 0/1"]);
}

#[test]
fn a_rule_follows_the_answer_into_a_helper() {
    let desk = Desk::setting(&ASSIGNMENT.replace("points = 2", "forbid = ['while']"))
        .with("class/a01/hw.py", "from loops import g as f")
        .with("class/a01/loops.py", "def g(x):\n    while True: return 2 * x");
    assert_eq!(desk.grade("hw class"), ["a01 0/1 `while` is not allowed (loops.py, line 2)"]);
}
