//! Work that takes few steps, or none, can still be stopped.
//!
//! Each case starts just after a check of the limits, with Ctrl-C already pressed. It must be
//! stopped before its steps alone would bring the next check, so it has to report its work.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use evalapply_scheme::Scheme;
use evalapply_schython::Schython;
use evalapply_shared::{Cause, FrontEnd, Halt, Machine, MemoryHost, Mode, Origin, Result};

use crate::run;

const PYTHON: &str = r#"
import bisect, heapq, io, itertools, re
a, b, c = ["a" * 300_000 + end for end in "xxy"]
zeros, spaces, accents = "0" * 300_000, " " * 300_000, "é" * 100_000
big, same = 1 << 3_000_000, 1 << 3_000_000
grown, wide, headed = a + "z", accents + accents, "b" + a
many, template = ("b",) * 2000, "%" + spaces + "d"
gaps, sparse = dict.fromkeys(range(20_000)), set(range(20_000))
for key in range(1, 19_999):
    del gaps[key]
    sparse.remove(key)
shared = itertools.repeat(0)
for _ in range(12):
    shared = map(max, shared, shared)
lines, pad = io.StringIO("a\n" * 200_000), io.StringIO(a)
pattern, letters = re.compile("b"), re.compile("a*")
"#;

/// These must be stopped before they end.
const PYTHON_CALLS: &[&str] = &[
    "sorted([a, b, a, b])",
    "sorted([(a,), (b,), (a,), (b,)])",
    "c in [a, b] * 20",
    "heapq.heappush([a, a, a], b)",
    "bisect.bisect([a, a, a], b)",
    "a.startswith((c, c))",
    "a.startswith(many)",
    "spaces.split()",
    "a.casefold()",
    "a.title()",
    "a[:200_000].isalpha()",
    "a[:200_000].__repr__()",
    "ascii(accents[:2000])",
    "a.expandtabs()",
    "next(shared)",
    "pattern.search(a)",
    "letters.match(a)",
];

/// These must be stopped when they are repeated.
const PYTHON_PASSES: &[&str] = &[
    "a == b",
    "[a, a] == [b, b]",
    "a < c",
    "grown += 'z'; hash(grown)",
    "wide += 'é'; wide[1000]",
    "a.startswith(c)",
    "'b'.find(a)",
    "headed.rfind('b')",
    "'b'.strip(a)",
    "hasattr(1, a)",
    "int(zeros)",
    "float(zeros)",
    "complex(zeros)",
    "template % 1",
    "pattern.sub(a, '')",
    "big == same",
    "hash(big)",
    "big & 1",
    "big.bit_count()",
    "list(gaps)",
    "list(sparse)",
    "sparse.add(0); sparse.pop()",
    "lines.readline(300_000)",
    "pad.write('é')",
];

const SCHEME: &str = r#"
(define (text end) (string-append (make-string 100000 #\a) end))
(define a (text "x"))
(define b (text "y"))
(define big (arithmetic-shift 1 3000000))
(define next (+ big 1))
(define name (string->symbol (string-append a a a)))
(define bytes (make-bytevector 300000 255))
(define improper (append (make-list 20000 '(0)) '(0)))
(define commas (make-string 2000 #\,))
(define table (make-equal-hash-table))
(define-syntax try (syntax-rules () ((_ form) (guard (error (#t #f)) form))))
(try (car 0))
"#;

const SCHEME_CALLS: &[&str] = &[
    "(member a (list b b))",
    "(assoc a (list (list b) (list b)))",
    "(memv big (list next next))",
    "(equal-hash (list a a))",
    "(< big next big)",
    "(max big next)",
    "(symbol<? name name)",
    "(string-split commas #\\,)",
];

const SCHEME_PASSES: &[&str] = &[
    "(equal? a b)",
    "(eqv? big next)",
    "(hash-table-ref/default table a 0)",
    "(even? big)",
    "(symbol->string name)",
    "(string-pad-left a 1)",
    "(try (utf8->string bytes))",
    "(try (car name))",
    "(try (assq 1 improper))",
];

fn evaluate<L: FrontEnd>(m: &mut Machine<L>, text: &str) -> Result<()> {
    let source = m.add_source("<case>", text, Origin::File)?;
    m.run_source(source, Mode::Quiet).map(drop)
}

/// Those of the `cases` that run to their end.
fn unstopped<L: FrontEnd + Default>(
    setup: &str,
    cases: impl Iterator<Item = String>,
) -> Vec<String> {
    let mut m = Machine::start(L::default(), Box::new(MemoryHost::default())).unwrap();
    let interrupt = Arc::new(AtomicBool::new(false));
    m.interrupt_on(interrupt.clone());
    assert!(evaluate(&mut m, setup).is_ok());
    let runs_to_end = |case: &String| {
        m.renew_budget();
        assert!(m.charge(1).is_ok());
        interrupt.store(true, Ordering::Relaxed);
        let Err(error) = evaluate(&mut m, case) else { return true };
        assert!(matches!(error.cause, Cause::Halt(Halt::Interrupt)), "{case} failed");
        assert!(m.steps() < 1024, "{case} was stopped by its steps");
        false
    };
    cases.filter(runs_to_end).collect()
}

#[test]
fn python_reports_its_long_work() {
    let calls = PYTHON_CALLS.iter().map(|&call| call.to_owned());
    let passes = PYTHON_PASSES.iter().map(|pass| format!("for _ in range(3): {pass}"));
    let short = "for _ in range(3): sorted([a[0], c[-1]])";
    assert_eq!(unstopped::<Schython>(PYTHON, calls.chain(passes).chain([short.into()])), [short]);
}

#[test]
fn scheme_reports_its_long_work() {
    let calls = SCHEME_CALLS.iter().map(|&call| call.to_owned());
    let passes = SCHEME_PASSES.iter().map(|pass| format!("(do ((n 0 (+ n 1))) ((= n 3)) {pass})"));
    let short = r#"(member "a" (list "b" "c"))"#;
    assert_eq!(unstopped::<Scheme>(SCHEME, calls.chain(passes).chain([short.into()])), [short]);
}

#[test]
fn work_that_is_done_in_pieces_has_the_same_result() {
    let program = r#"
import csv, io, re
listed = "b" * 10**6 + "a"
assert ("a" * 10**6 + "cé").strip(listed + "é") == "c"
out = io.StringIO()
_ = csv.writer(out, lineterminator=listed).writerow(["c" * 10**6 + "a"])
assert out.getvalue().startswith('"c')

word = "ßaΣ ΑΣb'\n"
for change in [str.upper, str.casefold, str.title, str.swapcase]:
    assert change(word * 70_000) == change(word) * 70_000
assert ("aB" * 70_000).capitalize() == "Ab" + "ab" * 69_999
assert repr(word * 70_000) == '"' + repr(word)[1:-1] * 70_000 + '"'
assert not ("a" * 70_000 + "1").isalpha()

text = "é" * 40_000 + "ab"
assert re.match(r"\w*a", text).end() == 40_001 and re.match("é{,20000}", text).end() == 20_000
assert re.search("a", text).start() == 40_000 and not re.search("c", text)

keys = [str(n) * 10**6 for n in range(7)]
for reverse in [False, True]:
    expected = sorted(range(100), key=lambda n: n % 7, reverse=reverse)
    assert sorted(range(100), key=lambda n: keys[n % 7], reverse=reverse) == expected
"#;
    run(&["schython", "-c", program]).prints("");
}

/// It would read 300 GB, so the test ends only if the comparison is stopped on the way.
#[test]
fn a_comparison_of_nested_tuples_stops_on_time() {
    let program = "nest = lambda x: (((x * 10**7,) * 32,) * 32,) * 32\nnest('a') == nest('a')";
    run(&["schython", "--timeout", "0.05", "-c", program])
        .fails(3, "TimeoutError: the program needs more than 0.05 s");
}
