//! A whole new language, made with nothing but what `shared` exports.
//!
//! Postfix has one statement on each line. `7 6 *` is an expression, `: square x = x x *` defines a
//! procedure of one parameter, `3 .square` calls it, and `a b c ?` is `b` if `a` is not 0, else `c`.

use std::convert::Infallible;

use evalapply_shared::number::Arithmetic;
use evalapply_shared::{
    Completeness, Cursor, Ending, Expr, Form, FrontEnd, Kind, Lambda, Language, Machine,
    MemoryHost, Mode, Name, Origin, Primitive, Result, SourceId, Span, Stage, Stream, TestReport,
    Value,
};

struct Postfix;

impl Language for Postfix {
    type Object = ();
    type Operator = Infallible;
    type Signature = ();
    type FastPaths = ();

    const TAIL_CALLS: bool = true;
    const MAX_DEPTH: usize = 100;

    fn truth(_: &Machine<Self>, value: Value) -> Option<bool> {
        Some(value != Value::Int(0))
    }

    fn show(m: &mut Machine<Self>, value: Value) -> Result<String> {
        let integer = m.heap.number(value).and_then(|number| number.to_integer());
        Ok(integer.map_or("<procedure>".to_owned(), |integer| integer.to_string()))
    }
}

static OPERATORS: [Primitive<Postfix>; 2] = [
    Primitive::new("-", 2..=2, "the difference", |m, args| compute(m, Arithmetic::Subtract, args)),
    Primitive::new("*", 2..=2, "the product", |m, args| compute(m, Arithmetic::Multiply, args)),
];

fn compute(m: &mut Machine<Postfix>, how: Arithmetic, args: &[Value]) -> Result<Value> {
    m.arithmetic(how, args[0], args[1])?.ok_or_else(|| Kind::TYPE.error("expected numbers"))
}

impl FrontEnd for Postfix {
    /// The line that holds the statement.
    type Tree = Span;

    const NAME: &str = "Postfix";
    const PROMPT: &str = "postfix> ";
    const COMMENT: &str = "#";

    fn install(m: &mut Machine<Self>) -> Result<()> {
        m.define_primitives(&OPERATORS);
        Ok(())
    }

    fn read(m: &mut Machine<Self>, cursor: &mut Cursor) -> Result<Option<Span>> {
        for line in m.sources[cursor.source].text[cursor.offset..].split_inclusive('\n') {
            let start = cursor.offset;
            cursor.offset += line.len();
            if !line.trim().is_empty() && !line.starts_with(Self::COMMENT) {
                return Ok(Some(Span::new(cursor.source, start..cursor.offset)));
            }
        }
        Ok(None)
    }

    fn lower(m: &mut Machine<Self>, span: Span, _: Mode) -> Result<Expr<Self>> {
        let line = m.sources.text(span).to_owned();
        let words: Vec<&str> = line.split_whitespace().collect();
        let [":", name, parameter, "=", body @ ..] = &words[..] else {
            return expression(m, &words, span);
        };
        let name = m.symbols.intern(name);
        let lambda = Form::Lambda(Box::new(Lambda {
            name: Some(name),
            parameters: vec![m.symbols.intern(parameter).into()],
            locals: Vec::new(),
            signature: (),
            is_generator: false,
            body: expression(m, body, span)?,
        }));
        Ok(Form::Define(Name::from(name).into(), Box::new(lambda.at(span))).at(span))
    }

    fn show_tokens(m: &mut Machine<Self>, source: SourceId) -> Result<String> {
        Ok(format!("{:?}", m.sources[source].text.split_whitespace().collect::<Vec<_>>()))
    }

    fn show_tree(m: &mut Machine<Self>, line: &Span) -> Result<String> {
        Ok(m.sources.text(*line).trim().to_owned())
    }

    fn completeness(_: &str) -> Completeness {
        Completeness::Complete
    }
}

fn expression(m: &mut Machine<Postfix>, words: &[&str], span: Span) -> Result<Expr<Postfix>> {
    let mut variable = |name| Form::Variable(Name::from(m.symbols.intern(name)).into());
    let pop = |stack: &mut Vec<_>| {
        stack.pop().ok_or_else(|| Kind::SYNTAX.error("too few operands").at(span))
    };
    let mut stack = Vec::new();
    for &word in words {
        let form = match (word, word.parse(), word.strip_prefix('.')) {
            (_, Ok(integer), _) => Form::Constant(Value::Int(integer)),
            (.., Some(name)) => Form::Call(vec![variable(name).at(span), pop(&mut stack)?]),
            ("-" | "*", ..) => {
                let (b, a) = (pop(&mut stack)?, pop(&mut stack)?);
                Form::Call(vec![variable(word).at(span), a, b])
            }
            ("?", ..) => {
                let (c, b, a) = (pop(&mut stack)?, pop(&mut stack)?, pop(&mut stack)?);
                Form::If(Box::new(a), Box::new(b), Box::new(c))
            }
            _ => variable(word),
        };
        stack.push(form.at(span));
    }
    pop(&mut stack)
}

fn load(program: &str) -> (Machine<Postfix>, SourceId, MemoryHost) {
    let host = MemoryHost::default();
    let mut machine = Machine::start(Postfix, Box::new(host.clone())).unwrap();
    let source = machine.add_source("example", program, Origin::File).unwrap();
    (machine, source, host)
}

const FACTORIAL: &str = ": fact n = n n n 1 - .fact * 1 ?\n";

#[test]
fn it_gets_recursion_big_integers_and_tail_calls() {
    let countdown = ": down n = n n 1 - .down 7 ?\n100000 .down";
    let (mut machine, source, host) = load(&format!("{FACTORIAL}25 .fact\n{countdown}"));
    machine.run_source(source, Mode::Echo).unwrap();
    assert_eq!(host.take(Stream::Output), "15511210043330985984000000\n7\n");
}

#[test]
fn it_gets_limits_and_errors_with_their_places() {
    let (mut machine, source, _) = load(&format!("{FACTORIAL}500 .fact"));
    let error = machine.run_source(source, Mode::Quiet).unwrap_err();
    let Ending::Failure(diagnostic) = machine.diagnose(error) else { panic!("it should fail") };
    assert_eq!(diagnostic.to_string(), "RecursionError: maximum recursion depth exceeded");
    assert_eq!(machine.sources.text(diagnostic.span.unwrap()), FACTORIAL);
}

#[test]
fn it_gets_the_view_of_core_forms() {
    let (mut machine, source, host) = load(": square x = x x *");
    machine.show_stage(source, Stage::Core).unwrap();
    assert_eq!(host.take(Stream::Output), "(define square (lambda (x) (call * x x)))\n");
}

#[test]
fn it_gets_examples_in_comments() {
    let program = "7 6 *\n# expect 42\nnothing\n# expect NameError\n2 1 -\n# expect 3\n";
    let (mut machine, source, host) = load(program);
    assert_eq!(Postfix::test(&mut machine, source).unwrap(), TestReport { passed: 2, failed: 1 });
    assert_eq!(host.take(Stream::Output), "example:5: 2 1 -\n  expected: 3\n  but got:  1\n");
}
