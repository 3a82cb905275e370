//! A file of examples as the whole assignment.

use super::Desk;

#[test]
fn a_transcript_has_a_point_for_each_example_but_none_for_setup() {
    let desk = Desk::new()
        .with(
            "tests.txt",
            "Try these.\n>>> from hw import *\n>>> n = 2\n>>> f(n)\n4\n>>> assert f(0) == 0\n",
        )
        .with("class/a01.py", "f = lambda x: 2 * x")
        .with("class/b02/anything.py", "from helper import g as f")
        .with("class/b02/helper.py", "g = lambda x: 4")
        .with("class/cat.py", "")
        .with("class/random.py", "import random\nf = lambda x: random.choice([2 * x])");
    assert_eq!(desk.scores("tests.txt class"), ["a01 2/2", "b02 1/2", "cat 0/2", "random 2/2"]);
}

#[test]
fn a_module_is_graded_by_its_docstrings_and_never_by_its_own_code() {
    let module = "import math\nSIDE = 3\n\
        def area(x):\n    '''\n    >>> area(SIDE)\n    9\n    >>> near(area(math.e), 7.39)\n    True\n    '''\n\
        \x20   return x * x\n\
        def near(a, b):\n    return abs(a - b) < 0.01\n\
        class Box:\n    def size(self):\n        '''\n        >>> Box().size()\n        1\n        '''\n\
        \x20       return 1\n";
    let desk = Desk::new()
        .with("hw.py", module)
        .with("class/a01.py", "area = lambda x: x ** 2\nclass Box:\n    size = lambda self: 1")
        .with("class/b02.py", "area = lambda x: 9\nnear = lambda a, b: True")
        .with("class/cat.py", "");
    assert_eq!(desk.scores("hw.py class"), ["a01 3/3", "b02 1/3", "cat 0/3"]);
    assert!(desk.run("grade hw.py class").errors.contains("students must define Box, area;"));
    assert_eq!(desk.run("verify hw.py").status, 0);
}

#[test]
fn a_copy_of_the_starter_keeps_its_name_its_objects_and_its_neighbours() {
    let starter = "from tools import one\nEND = object()\nclass Link:\n    '''\n    \
        >>> Link\n    <class 'lab.Link'>\n    >>> Link.rest is END\n    True\n    \
        >>> Link.first\n    1\n    '''\n";
    let desk = Desk::new()
        .with("lab.py", starter)
        .with("tools.py", "from more import one")
        .with("more.py", "one = 1")
        .with("class/a01.py", format!("{starter}    first, rest = one, END"));
    assert_eq!(desk.grade("lab.py class"), ["a01 3/3 passed"]);
}

#[test]
fn what_a_docstring_defines_for_itself_stays() {
    let starter = "def twice(f):\n    '''\n    >>> def one(): return 1\n    >>> one()\n    1\n    \
        >>> twice(one)\n    2\n    '''\n";
    let desk =
        Desk::new().with("lab.py", starter).with("class/a01.py", "twice = lambda f: 2 * f()");
    assert_eq!(desk.grade("lab.py class"), ["a01 2/2 passed"]);
}

#[test]
fn a_solution_beside_the_examples_stays_out_of_reach() {
    let desk = Desk::new()
        .with("tests.py", "from hw import *\ndef test():\n    '''\n    >>> f()\n    1\n    '''")
        .with("hw.py", "f = lambda: 1")
        .with("class/a01.py", "f = lambda: 1")
        .with("class/b02.py", "from hw import *");
    assert_eq!(desk.scores("tests.py class"), ["a01 1/1", "b02 0/1"]);
}

#[test]
fn scheme_answers_and_stubs_are_left_out_but_helpers_stay() {
    let examples = "(define xs '(1 2))\n(map cube xs)\n; expect (1 8)\n(square 3)\n; expect 9\n";
    let class = |examples: String| {
        let desk = Desk::new()
            .with("tests.scm", examples)
            .with(
                "class/a01.scm",
                "(define (times a b) (* a b)) (define (square x) (times x x))\n\
                (define (cube x) (times x (square x)))",
            )
            .with("class/b02.rkt", "#lang sicp\n(define (square x) (* x 3)) (define (cube x) x)")
            .with("class/cat.scm", "(define (same? a b) #t) (define (cube x) 0)");
        desk.scores("tests.scm class")
    };
    let answers = "(define (square x) (* x x))\n(define (cube x) (* x x x))\n";
    let stubs = "(define (square x) 'todo)\n(define (cube x) 'todo)\n(define (times a b) 'todo)\n";
    for start in ["", answers, stubs, "(load \"hw1.scm\")\n"] {
        assert_eq!(
            class(format!("{start}{examples}")),
            ["a01 2/2", "b02 1/2", "cat 0/2"],
            "{start}"
        );
    }
    let helped = "(define (same? a b) (equal? a b))\n(same? (cube 2) 8)\n; expect #t\n";
    for start in ["", answers] {
        assert_eq!(class(format!("{start}{helped}")), ["a01 1/1", "b02 0/1", "cat 0/1"], "{start}");
    }
}

#[test]
fn calc_is_known_by_its_comments_and_keeps_its_answers_to_itself() {
    let desk = Desk::new()
        .with("sums", "add(1, 2)\n# expect 3\nmul(2, 5)\n# expect 10\n")
        .with("class/a01.calc", "sub(4, 1)\nadd(5, 5)")
        .with("class/b02.txt", "add(1, 2)");
    assert_eq!(desk.scores("sums class"), ["a01 2/2", "b02 1/2"]);
    let feedback = desk.run("grade sums class/b02.txt").output;
    assert!(feedback.contains("expected: 10") && !feedback.contains("mul"), "{feedback}");
}

#[test]
fn free_points_are_pointed_out() {
    let desk = Desk::new().with("t.txt", ">>> 1 + 1\n2\n>>> f()\n1\n").with("class/a01.py", "");
    assert_eq!(
        desk.run("grade t.txt class").errors,
        "note: even an empty file earns points for line 1: 1 + 1\n"
    );
}

#[test]
fn mistakes_have_their_lines() {
    let cases = [
        ("t.scm", "(f 1)\n; expect 1\n(f 2\n", "t.scm:3: SyntaxError"),
        (
            "t.py",
            "def f():\n    '''\n    >>>f()\n    '''",
            "t.py:3: the example lacks blank after >>>",
        ),
        ("t.txt", ">>> f()\n1\n>>> f(\n2\n", "t.txt:3: SyntaxError"),
        ("t.scm", "(f 1)", "t.scm:1: there are no examples"),
        ("t.txt", "", "t.txt:1: there are no examples"),
    ];
    for (name, text, message) in cases {
        let run = Desk::new().with(name, text).run(&format!("grade {name} ."));
        assert!(run.status == 2 && run.errors.contains(message), "{run:?}");
    }
}
