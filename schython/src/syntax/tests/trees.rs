//! The trees that valid programs get.

use evalapply_shared::SourceId;

use super::tree;
use crate::syntax::ast::{ExprKind, FStringPart};
use crate::syntax::parse_expression;

fn check(cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        assert_eq!(tree(text), *expected, "{text}");
    }
}

#[test]
fn operators_group_by_precedence() {
    check(&[
        ("2 + 3 * 4 - -2 ** 2", "Subtract(Add(2, Multiply(3, 4)), Negate(Power(2, 2)))"),
        ("a ** -b ** c * d", "Multiply(Power(a, Negate(Power(b, c))), d)"),
        ("a | b ^ c & d << e + f", "BitOr(a, BitXor(b, BitAnd(c, ShiftLeft(d, Add(e, f)))))"),
        ("a or b or not c and d", "Or(a, b, And(Not(c), d))"),
        ("not a < b is not c not in d", "Not(Compare(a, Less(b), IsNot(c), NotIn(d)))"),
        (
            "a if b else c if d else e",
            "Conditional(b, then(a), else(Conditional(d, then(c), else(e))))",
        ),
        ("lambda x=1: x, 2", "Tuple(Lambda(parameters(x(=(1))), body(x)), 2)"),
    ]);
}

#[test]
fn numbers() {
    check(&[
        ("0xFF, 0o17, 0b1_0, 1_000, 00", "Tuple(255, 15, 2, 1000, 0)"),
        ("1., .5, 1e3, 01.5E-1, 2j", "Tuple(1.0, 0.5, 1000.0, 0.15, 2j)"),
        ("3.5.__add__(4)", "Call(Attribute __add__(3.5), 4)"),
        ("1if x else 2", "Conditional(x, then(1), else(2))"),
        ("36893488147419103232", "36893488147419103232"),
    ]);
}

#[test]
fn strings() {
    check(&[
        (r#"'a' "b" '''c'd'''"#, r#""abc'd""#),
        (r"'\x41\101\u00e9\U0001F600\t\q'", r#""AAé😀\t\\q""#),
        (r"r'\n\''", r#""\\n\\'""#),
        ("'''a\r\nb\rc\\\r\nd'''", r#""a\nb\ncd""#),
        (r"b'\xff\u1'", r#"b"\xff\\u1""#),
    ]);
}

#[test]
fn f_strings() {
    check(&[
        ("'{' f'{{{a}}}' '}'", r#"FString("{{", field(a), "}}")"#),
        ("f'{a!r:>{w}}'", r#"FString(field by Repr(a, spec(">", field(w))))"#),
        ("f'{a = }{b=:3}'", r#"FString("a = ", field by Repr(a), "b=", field(b, spec("3")))"#),
        (r#"f'{d["}"] != 1}'"#, r#"FString(field(Compare(Subscript(d, "}"), NotEqual(1))))"#),
        ("f'''{a,\n b}'''", "FString(field(Tuple(a, b)))"),
    ]);
}

#[test]
fn spans_point_into_the_text() {
    let text = r"  f'é\n{(a) + b.c}'";
    let ExprKind::FString(parts) = parse_expression(text, SourceId::default()).unwrap().kind else {
        panic!("not an f-string");
    };
    let FStringPart::Field { value, .. } = &parts[1] else { panic!("not a field") };
    assert_eq!(&text[value.span.bytes()], "(a) + b.c");
}

#[test]
fn brackets() {
    check(&[
        ("(), (a), (a,), [*a], {a}, {}", "Tuple(Tuple, a, Tuple(a), List(*(a)), Set(a), Dict)"),
        ("{a: b, **c}", "Dict(pair(a, b), **(c))"),
        ("{a: b for a, b in c if d}", "Dict comprehension(a, b, for(Tuple(a, b), in(c), if(d)))"),
        ("f(a for a in b)", "Call(f, Generator(a, for(a, in(b))))"),
        ("f(a := 1, k=2, *b, **c)", "Call(f, Walrus(a, 1), k=(2), *(b), **(c))"),
        ("a[1:, ::2]", "Subscript(a, Tuple(Slice(start(1)), Slice(step(2))))"),
    ]);
}

#[test]
fn simple_statements() {
    check(&[
        (
            "a = b, *c = yield d; e //= 2;",
            "Assign(a, Tuple(b, *(c)), Yield(d)), Assign by FloorDivide(e, 2)",
        ),
        ("a.b: int = 1", "Assign(Attribute b(a), :(int), 1)"),
        ("del a, b[0]", "Delete(a, Subscript(b, 0))"),
        ("raise a from b", "Raise(a, from(b))"),
        ("import a.b as c, d", "Import(a.b(as(c)), d)"),
        ("from ....a import (b,)", "Import from ....a(b)"),
        ("ｘ = 变量", "Assign(x, 变量)"),
    ]);
}

#[test]
fn print_is_a_statement_only_where_python_3_has_no_meaning() {
    check(&[
        ("print 3 * 4, x", "Print(Multiply(3, 4), x)"),
        ("print x,", "Print without newline(x)"),
        ("print not x", "Print(Not(x))"),
        ("print [a for a in b]", "Print(List comprehension(a, for(a, in(b))))"),
        ("print (1)", "Call(print, 1)"),
        ("print -1", "Subtract(print, 1)"),
        ("print [1]", "Subscript(print, 1)"),
        ("print = 3", "Assign(print, 3)"),
        ("print not in x", "Compare(print, NotIn(x))"),
    ]);
}

#[test]
fn blocks() {
    check(&[
        (
            "if a:\n if b: c\nelif d: e\nelse:\n\n  f\ng",
            "If(test(a, then(If(test(b, then(c))))), test(d, then(e)), else(f)), g",
        ),
        ("for a in b, c: break\nelse: pass", "For(a, in(Tuple(b, c)), do(Break), else(Pass))"),
        (
            "try: a\nexcept E as e: b\nelse: c\nfinally: d",
            "Try(a, except(E, as(e), do(b)), else(c), finally(d))",
        ),
        ("with (a as b, c): d", "With(manager(a, as(b)), manager(c), do(d))"),
        ("with (a, b): c", "With(manager(a), manager(b), do(c))"),
        ("with (a, b) as c: d", "With(manager(Tuple(a, b), as(c)), do(d))"),
        ("@d\nclass A(B): pass", "Class A(@(d), bases(B), body(Pass))"),
        (
            "def f(a, /, *b, c=1, **d) -> e: return",
            "Def f(parameters(a, *(b), keyword only(c(=(1))), **(d)), ->(e), body(Return))",
        ),
    ]);
}

#[test]
fn patterns() {
    let cases = [
        ("[a, *_] if a", "Sequence(Capture a, *), if(a)"),
        ("-1 | A.b as c", "Capture c(Or(Negate(1), Attribute b(A)))"),
        ("{'k': (_), **r}", r#"Mapping(pair("k", _), **(r))"#),
        ("P(None, y=1+2j), ()", "Sequence(Instance(P, None, y=(Add(1, 2j))), Sequence)"),
    ];
    for (pattern, expected) in cases {
        let text = format!("match x:\n  case {pattern}: pass");
        assert_eq!(tree(&text), format!("Match(x, case({expected}, do(Pass)))"));
    }
    check(&[
        ("match (case)", "Call(match, case)"),
        ("match[a]: b", "Assign(Subscript(match, a), :(b))"),
    ]);
}
