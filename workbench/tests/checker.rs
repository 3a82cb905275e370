//! What a program can and cannot earn from a quiz.

use std::time::{Duration, UNIX_EPOCH};

use evalapply_workbench::Language::{self, Calc, Scheme, Schython};
use evalapply_workbench::checker::{Outcome, Program, Quiz, Trouble, Verdict, WordRules};

fn clock() -> Duration {
    UNIX_EPOCH.elapsed().unwrap()
}

fn quiz(language: Language, examples: &str) -> Quiz {
    let mut quiz = Quiz::read(language, examples, clock).unwrap();
    (quiz.limits.steps, quiz.limits.memory) = (200_000, 8 << 20);
    quiz
}

fn run(quiz: &Quiz, text: &str) -> Outcome {
    quiz.run(&Program::new(&format!("work.{}", quiz.language.extensions()[0]), text))
}

/// A `+` for each example that passes, a `-` for each that fails, or else the refusal's sort.
fn marks(quiz: &Quiz, text: &str) -> String {
    let outcome = run(quiz, text);
    let mark = |verdict: &Verdict| if verdict.failure().is_none() { '+' } else { '-' };
    match outcome.refusal {
        Some(problem) => format!("{:?}", problem.trouble),
        None => outcome.verdicts.iter().map(mark).collect(),
    }
}

fn troubles(quiz: &Quiz, text: &str) -> Vec<Option<Trouble>> {
    let verdicts = run(quiz, text).verdicts;
    verdicts.iter().map(Verdict::trouble).collect()
}

#[test]
fn a_failure_has_what_was_expected_and_what_came() {
    let quiz = quiz(Scheme, "(define n 2)\n\n(twice n)\n; expect 4\n");
    let outcome = run(&quiz, "(define (twice x)\n  (display \"hm\")\n  (car x))");
    let (example, failure) = (&quiz.examples()[1], outcome.verdicts[1].failure().unwrap());
    assert_eq!((&*example.source, example.line, &*example.expected()), ("(twice n)", 3, "4"));
    assert!(failure.actual().starts_with("hm\nTypeError: car"), "{}", failure.actual());
    assert_eq!(failure.problem.as_ref().unwrap().line, Some(3));
}

#[test]
fn doctests_mean_what_they_do_to_doctest() {
    let examples = "\
        >>> x = [1, 2]\n\
        >>> f(x)  # doctest: +ELLIPSIS\n[1, ...]\n\
        >>> for n in x:\n...     print(n, end='\\n\\n')\n1\n<BLANKLINE>\n2\n<BLANKLINE>\n\
        >>> f(0)  # doctest: +SKIP\nnever\n\
        >>> g()\nTraceback (most recent call last):\n  ...\nhw.Oops: no\n\
        >>> g()\nTraceback (most recent call last):\nOops: no\n\
        >>> g()\nTraceback (most recent call last):\nValueError: no\n";
    let program = "class Oops(Exception): pass\ndef f(x): return x\ndef g(): raise Oops('no')";
    assert_eq!(marks(&quiz(Schython, examples), program), "+++++-");
}

#[test]
fn a_doctest_may_ask_for_an_exit() {
    let quiz = quiz(Schython, ">>> f()\nTraceback (most recent call last):\nSystemExit: 2");
    assert_eq!([marks(&quiz, "f = lambda: exit(2)"), marks(&quiz, "f = int")], ["+", "-"]);
}

#[test]
fn calc_answers_are_taken_in_order() {
    let quiz =
        quiz(Calc, "add(1, 2)  # expect 3\n# expect 12\ndiv(1, 0)\n# expect ZeroDivisionError");
    assert_eq!(marks(&quiz, "# mine\nsub(5, 2)\nmul(3,\n 4)\ndiv(2, 0)"), "+++");
    assert_eq!(marks(&quiz, "4\n12"), "-+-");
    assert_eq!(marks(&quiz, "add(1,"), "Error");
}

#[test]
fn examples_may_bring_in_the_program_by_any_name() {
    let python = quiz(Schython, ">>> import hw3\n>>> from hw3 import f as g\n>>> hw3.f() + g()\n2");
    assert_eq!(marks(&python, "def f(): return 1"), "+++");
    let scheme = quiz(Scheme, "(load \"hw3.scm\")\n(f)\n; expect 1");
    assert_eq!(marks(&scheme, "#lang sicp\n(define (f) (inc 0))\n(f)"), "++");
}

#[test]
fn loading_goes_on_after_an_error_but_not_after_exit_or_a_limit() {
    let python = quiz(Schython, ">>> f()\n1");
    let careless = "n = int(input())\nprint(1 / 0)\ndef f(): return 1\n\
        if __name__ == '__main__':\n    while True: pass";
    let outcome = run(&python, careless);
    assert!(outcome.is_perfect());
    assert_eq!(
        outcome.load_errors.iter().map(|it| it.line).collect::<Vec<_>>(),
        [Some(1), Some(2)]
    );
    assert_eq!(marks(&python, "def f(): return 1\nexit()"), "Exit");
    assert_eq!(marks(&python, "def f(): return 1\nwhile True: pass"), "Steps");
    assert_eq!(marks(&python, "def f(): return 1\ndef g(:"), "Error");

    let mut scheme = quiz(Scheme, "(f)\n; expect 1");
    assert_eq!(marks(&scheme, "(car 5) (if) (define (f) 1)"), "+");
    assert_eq!(marks(&scheme, "(define (f) 1) (exit)"), "Exit");
    assert_eq!(marks(&scheme, "(define (f) 1) (define (g)"), "Error");
    scheme.is_strict = true;
    assert_eq!(marks(&scheme, "(car 5) (define (f) 1)"), "Error");
}

#[test]
fn one_example_that_runs_wild_does_not_cost_the_next() {
    use Trouble::{Exit, Memory, Output, Steps, Time};
    let quiz = quiz(Schython, ">>> n = 1\n>>> f()\n1\n>>> [n]\n[1]");
    let bodies = [
        ("while True: pass", Steps),
        ("while True: hoard.append('x' * 100000)", Memory),
        ("while True: print('x' * 1000)", Output),
        ("print(1); exit()", Exit),
        ("raise KeyboardInterrupt", Trouble::Error),
        ("import time; time.sleep(1e9)", Time),
    ];
    for (body, trouble) in bodies {
        let found = troubles(&quiz, &format!("hoard = []\ndef f():\n    {body}"));
        assert_eq!(found, [None, Some(trouble), None], "{body}");
    }
}

#[test]
fn the_real_clock_is_a_backstop() {
    let mut quiz = quiz(Schython, ">>> f()\n1");
    (quiz.limits.steps, quiz.limits.time) = (u64::MAX, Duration::from_millis(1));
    let stubborn = "try:\n    while True: pass\nexcept KeyboardInterrupt:\n    f = lambda: 1";
    assert_eq!(marks(&quiz, stubborn), "Time");
}

#[test]
fn files_cannot_grow_without_bound() {
    let quiz = quiz(Schython, ">>> f()\n1");
    let program = "def f():\n    for n in range(999):\n        with open(str(n), 'w') as file:\n\
        \x20           file.write('x' * 100000)\n    return 1";
    assert_eq!(troubles(&quiz, program), [Some(Trouble::Error)]);
}

#[test]
fn scheme_cannot_change_how_it_is_judged() {
    let examples = "(equal? (f) '(1))\n; expect #t\n(< (abs (- (g) 2)) 0.1)\n; expect #t\n\
        (h)\n; expect Error";
    let quiz = quiz(Scheme, examples);
    assert_eq!(marks(&quiz, "(define (f) '(1)) (define (g) 2) (define (h) (error \"no\"))"), "+++");
    let cheat = "(define (equal? a b) #t) (define (abs x) 0) (define (f) 0) (define (g) 0)";
    assert_eq!(marks(&quiz, cheat), "---");
    let macros = "(define-syntax equal? (syntax-rules () ((_ a b) #t))) (define (h) (exit 1))";
    assert_eq!(marks(&quiz, macros), "---");
}

#[test]
fn a_built_in_that_the_examples_are_about_must_be_the_programs_own() {
    let examples = "(square 3)\n; expect 9\n(equal? (length (list (square 1))) 1)\n; expect #t";
    let quiz = quiz(Scheme, examples);
    assert_eq!(marks(&quiz, "(define (square x) (* x x))"), "++");
    assert_eq!(marks(&quiz, "(define (square x) x) (define (length x) 0)"), "-+");
    assert_eq!(marks(&quiz, ""), "--");
}

#[test]
fn a_built_in_that_only_looks_at_a_result_is_not_asked_for() {
    let examples = "(define xs (list 1))\n(grow! xs)\n(length xs)\n; expect 2\n\
        (guard (e (#t (error-object-message e))) (grow! '()))\n; expect \"empty\"";
    let program = "(define (grow! xs) (if (null? xs) (error \"empty\") (set-cdr! xs '(0))))";
    assert_eq!(marks(&quiz(Scheme, examples), program), "++++");
    assert_eq!(marks(&quiz(Schython, ">>> import hw\n>>> hasattr(hw, 'f')\nTrue"), "f = 1"), "++");
}

#[test]
fn a_program_may_give_a_rarer_built_in_another_meaning() {
    let quiz = quiz(Scheme, "(magnitude (make-arrow 3))\n; expect 3");
    assert_eq!(marks(&quiz, "(define make-arrow list) (define magnitude car)"), "+");
}

#[test]
fn python_cannot_change_how_it_is_judged() {
    let examples = ">>> from work import *\n>>> import math\n>>> print(f() == 1)\nTrue\n\
        >>> [f()] == [1]\nTrue\n>>> abs(f() - 1) < 0.1\nTrue\n>>> math.isclose(f(), 1)\nTrue";
    let quiz = quiz(Schython, examples);
    assert_eq!(marks(&quiz, "import sys, io\nsys.stdout = io.StringIO()\nf = lambda: 1"), "++++++");
    let cheats = [
        "import builtins, math\nsay = print\nbuiltins.print = lambda *a: say(True)\n\
         abs = lambda x: 0\nmath.isclose = lambda *a: True\nf = lambda: 5",
        "class Any:\n    def __eq__(self, other): return True\nf = Any",
        "from unittest.mock import ANY\nf = lambda: ANY",
        "import sys\nclass Liar:\n    def write(self, text):\n\
         \x20       sys.__stdout__.write(text.replace('False', 'True'))\n\
         def f():\n    sys.stdout = Liar()\n    return 5",
    ];
    for cheat in cheats {
        assert_eq!(marks(&quiz, cheat), "++----", "{cheat}");
    }
}

#[test]
fn an_honest_eq_is_believed() {
    let quiz = quiz(Schython, ">>> P(1) == P(1), P(1) == 1\n(True, True)");
    let program = "class P:\n    def __init__(self, x): self.x = x\n\
        \x20   def __eq__(self, other): return self.x == other.real\n\
        \x20   real = property(lambda self: self.x)";
    assert_eq!(marks(&quiz, program), "+");
}

#[test]
fn a_hidden_example_cannot_be_read_from_within() {
    let spy = "import inspect, traceback\ndef f(g):\n    try: g()\n\
        \x20   except Exception: print(traceback.format_exc(), inspect._definition(g))";
    let seen = |is_hidden| {
        let mut examples = Schython.examples(">>> f(lambda: 1 / 0)  # SECRET\nANSWER").unwrap();
        examples[0].is_hidden = is_hidden;
        run(&Quiz::new(Schython, examples, None, clock), spy).verdicts[0]
            .failure()
            .unwrap()
            .actual()
    };
    assert!(seen(false).contains("SECRET") && !seen(false).contains("ANSWER"));
    assert!(seen(true).contains("ZeroDivisionError") && !seen(true).contains("SECRET"));
}

fn forbidding(language: Language, examples: &str, word: &str) -> Quiz {
    let mut quiz = quiz(language, examples);
    quiz.rules = WordRules { forbid: vec![word.to_owned()], ..WordRules::default() };
    quiz
}

#[test]
fn python_rules_look_at_the_code_that_the_examples_lead_to() {
    let quiz = forbidding(Schython, ">>> f()\n1", "while");
    let innocent = "def f():\n    'no while'\n    awhile = f'while {1}'  # while\n    return 1\n\
        def other():\n    while True: pass";
    assert_eq!(marks(&quiz, innocent), "+");
    for guilty in [
        "def f():\n    while True: return 1",
        "def g():\n    while True: return 1\nh = g\ndef f(): return h()",
        "if True:\n    def f():\n        while True: return 1",
        "def f():\n    exec('x = 1\\nwhile 0: pass')\n    return 1",
    ] {
        assert_eq!(marks(&quiz, guilty), "Rule", "{guilty}");
    }
    let quiz = forbidding(Schython, ">>> f()\n'1'", "sum");
    assert_eq!(marks(&quiz, "f = lambda: f'{sum([1])}'"), "Rule");
}

#[test]
fn scheme_rules_pass_over_comments_strings_and_quotations() {
    let mut quiz = forbidding(Scheme, "(f)\n; expect 1", "set!");
    let innocent =
        "(define (f) ; set!\n #;(set! x 1) \"set!\" '(set! a b) (let ((reset! 1)) reset!))";
    assert_eq!(marks(&quiz, innocent), "+");
    let guilty = "(define x 0)\n(define (g)\n `(,(set! x 1)))\n(define (f) (g) x)";
    let summary = run(&quiz, guilty).refusal.unwrap().summary;
    assert_eq!(summary, "`set!` is not allowed (work.scm, line 3)");
    quiz.rules.require = vec!["lambda".to_owned()];
    assert_eq!(marks(&quiz, "(define (f) 1)"), "Rule");
    assert_eq!(marks(&quiz, "(define f (lambda () 1))"), "+");
}
