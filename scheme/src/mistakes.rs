//! The words for mistakes that show up while a program runs, with a guess at what was meant.

use std::ops::RangeInclusive;

use evalapply_shared::spelling::{ascii_advice, closest};
use evalapply_shared::wording;
use evalapply_shared::{
    Cause, ClosureId, Diagnostic, Error, Kind, Signature, Span, Symbol, Unbound, Value,
};

use crate::expect::is_procedure;
use crate::object::Object;
use crate::{Heap, Machine, library, list, printer, reader, signature};

/// What people bring from other languages, and what Scheme has in its place.
const FOREIGN_WORDS: &[(&[&str], &str)] = &[
    (&["def", "defun", "function", "fn"], "define a procedure with (define (name x) ...)"),
    (&["return"], "there is no return: a procedure gives the value of its last expression"),
    (&["elif", "elseif"], "choose among several cases with (cond (test value) ... (else value))"),
    (&["else"], "else only begins the last clause of a cond: is a ) misplaced, or is this an if?"),
    (&["for", "while"], "loop with recursion, a named let, do or for-each"),
    (&["//", "/*", "--"], "a comment starts with ;"),
    (&["lis.py>", "scm>", ">>>", "calc>"], "leave out the prompt when you paste an example"),
    (&["True"], "true is written #t"),
    (&["False"], "false is written #f"),
    (&["setq", "setf"], "change a variable with set!"),
    (&["=="], "compare numbers with =, and anything else with equal?"),
    (&["!=", "<>", "/="], "write (not (= a b))"),
    (&["%", "mod"], "write (remainder a b) or (modulo a b)"),
    (&["^", "**", "pow"], "write (expt base power)"),
    (&["pi"], "define it yourself: (define pi (* 4 (atan 1)))"),
    (&["&&"], "write (and a b)"),
    (&["len"], "write (length list) or (string-length string)"),
    (&["println", "printf"], "print with (display x) and (newline)"),
    (
        &["paint", "einstein", "segments->painter"],
        "the picture language is not part of this Scheme",
    ),
    (&["racket/trace", "rackunit", "sicp"], "remove this line: what it asks for is built in"),
    (
        &["accumulate", "average", "enumerate-interval", "flatmap", "prime?", "tagged-list?"],
        "SICP defines this in its text, so it is not built in: define it, or load it from a file",
    ),
];

/// Puts the name of the built-in that found a fault in its arguments before the message.
pub(crate) fn blame(name: &str, mut error: Error) -> Error {
    if let Cause::Fault { kind: Kind::TYPE | Kind::VALUE | Kind::INDEX, message } = &mut error.cause
        && !library::is_private(name)
    {
        *message = format!("{name}: {message}");
    }
    error
}

/// Advice on an error that nothing caught, from the text around it.
pub(crate) fn advise(m: &Machine, error: &Diagnostic) -> Option<String> {
    let span = error.span.filter(|_| error.halt.is_none())?;
    let text = &m.sources[span.source].text;
    if !matches!(m.sources.text(span), ")" | "]")
        && let Some(advice) = reader::advice_on_extra(text, span)
    {
        return Some(advice);
    }
    match &*error.message {
        _ if error.help.is_some() => None,
        "division by zero" => {
            Some("the divisor is 0 here; test for that before dividing".to_owned())
        }
        message => advice_on_unbound(text, span, message.strip_prefix("unbound variable: ")?),
    }
}

/// For a name that is not a misspelling of anything.
fn advice_on_unbound(text: &str, span: Span, name: &str) -> Option<String> {
    let (before, after) = text.split_at_checked(span.bytes().start)?;
    let definition =
        [format!("(define ({name} "), format!("(define ({name})"), format!("(define {name} ")]
            .iter()
            .find_map(|opening| text.find(opening));
    let head = before.strip_suffix('(').and_then(|rest| rest.rsplit([' ', '\n', '(', ')']).next());
    Some(match (definition, head) {
        _ if after.starts_with("(set!") => {
            format!("set! changes a variable that exists; make one with (define {name} value)")
        }
        _ if after.strip_prefix(name).is_some_and(|rest| rest.starts_with(" = ")) => {
            format!("give a name a value with (define {name} value), or compare with (= a b)")
        }
        (_, Some(head)) if head.ends_with(char::is_alphanumeric) => {
            format!(
                "the procedure goes inside the parentheses: ({head} {name}), not {head}({name})"
            )
        }
        (Some(at), _) => {
            let line = text[..at].matches('\n').count() + 1;
            match at == 0 || text[..at].ends_with('\n') {
                true => format!("line {line} defines it, but has not run yet; move that up"),
                false => format!("line {line} defines it, but only for the body that it is in"),
            }
        }
        (_, Some(_)) => {
            "define this procedure first; or for a list of data, write '(a b c)".to_owned()
        }
        _ => format!("define it first; or for the word itself, write '{name} or \"{name}\""),
    })
}

/// Why `got` may have turned up where something else was expected.
pub(crate) fn advice_on_value(heap: &Heap, expected: &str, got: Value) -> Option<&'static str> {
    let wants_number = expected == "a number";
    Some(match (got, heap.object(got)) {
        (Value::Nothing, _) => {
            "something here gives no value: perhaps an if or cond with no else, \
             or a procedure that ends with display or set!"
        }
        (_, Some(Object::Promise(_))) => {
            "get the rest of a stream with stream-cdr, not cdr, and any other promise with force"
        }
        (_, Some(Object::End)) => "there was no more input to read; test for that with eof-object?",
        _ if is_procedure(heap, got) && expected.starts_with("a list") => {
            "check the order of the arguments; or to call a procedure, write (f x)"
        }
        _ if is_procedure(heap, got) => {
            "to call a procedure, put it in parentheses with its arguments: (f x)"
        }
        (_, Some(Object::String(_))) if wants_number => {
            "this is a string: convert it with string->number, join strings with string-append, \
             and compare them with equal?"
        }
        (Value::Symbol(_), _) if wants_number => {
            "= and arithmetic are only for numbers; compare anything else with equal?"
        }
        _ if wants_number && matches!(list::split(heap, got), Some((_, Value::Nil))) => {
            "this is a list of one item: cdr gives the rest of a list, and cadr its second item"
        }
        (Value::Pair(_), _) if wants_number => {
            "this is a list: take an item of it with car, or use them all as in (apply + items)"
        }
        (Value::Symbol(_), _) if expected == "a string" => "convert it with symbol->string",
        (Value::Int(_) | Value::Float(_), _) if expected == "a string" => {
            "convert it with number->string"
        }
        (Value::Int(_) | Value::Float(_) | Value::Symbol(_), _) if expected == "a pair" => {
            "only a pair or a list has a car and a cdr; test for one with pair?"
        }
        (Value::Int(_) | Value::Float(_) | Value::Symbol(_), _) if expected == "a list" => {
            "this is a single item; (list x) makes a list of it"
        }
        _ => return None,
    })
}

pub(crate) fn wrong_count(name: &str, arity: RangeInclusive<usize>, given: usize) -> Error {
    let expected = wording::arity(*arity.start(), *arity.end());
    Kind::TYPE.error(format!("{name} takes {expected}, but was given {given}"))
}

pub(crate) fn wrong_arguments(m: &Machine, closure: ClosureId, given: usize) -> Error {
    let template = m.heap.template(closure);
    let names = template.names[..template.parameters].iter();
    let names: Vec<String> = names.map(|&name| m.symbols[name].to_owned()).collect();
    let parameters = template.signature.show(&names);
    let (name, definition) = match template.name.map(|name| &m.symbols[name]) {
        Some(name) => (name, format!("({})", format!("{name} {parameters}").trim_end())),
        None => ("the procedure", format!("(lambda ({parameters}) ...)")),
    };
    wrong_count(name, signature::arity(template), given)
        .help(format!("it is defined as {definition}"))
}

pub(crate) fn not_a_procedure(m: &Machine, callee: Value, args: &[Value]) -> Error {
    let shown = printer::brief(m, callee);
    let call = m.sources.text(m.current_span());
    let inside = call.get(1..).unwrap_or_default().trim_start();
    let help = match (m.heap.object(callee), args) {
        (Some(Object::Parameter { .. }), _) => {
            return wrong_count("a parameter", 0..=0, args.len())
                .help("give it another value with parameterize");
        }
        (Some(Object::Macro(_)), _) => "define a macro before the code that uses it".to_owned(),
        (Some(Object::Promise(_)), _) => "get the value of a promise with (force p)".to_owned(),
        _ if callee == Value::False && !inside.starts_with('#') => {
            "a procedure was expected here; get and assoc give #f when they find nothing".to_owned()
        }
        _ if let Some(name) = hidden_built_in(m, inside) => {
            format!("your variable {name} hides the built-in procedure; give it another name")
        }
        (_, &[operator, right, ..]) if is_procedure(&m.heap, operator) => {
            let name = printer::procedure_name(m, operator).unwrap_or("f");
            format!("the procedure comes first: ({name} {shown} {})", printer::brief(m, right))
        }
        (_, []) if inside.starts_with('(') => {
            "there is one pair of parentheses too many: ((f x)) calls the result of (f x)"
                .to_owned()
        }
        (_, []) => "parentheses mean a call: write f(x) as (f x), and (x) as plain x".to_owned(),
        _ if inside.starts_with('(') => {
            "to do several things in turn, write (begin (f x) (g y))".to_owned()
        }
        _ if inside.starts_with(&shown) => {
            "to make a list, quote it, as in '(1 2 3), or write (list 1 2 3)".to_owned()
        }
        _ => "what comes first within parentheses is called as a procedure".to_owned(),
    };
    Kind::TYPE.error(format!("{shown} is not a procedure")).help(help)
}

/// The first word of `form`, if it is the name of a built-in.
fn hidden_built_in<'a>(m: &Machine, form: &'a str) -> Option<&'a str> {
    let name = form.split([' ', '\n', ')']).next()?;
    is_procedure(&m.heap, m.global(m.builtins, m.symbols.find(name)?)?).then_some(name)
}

pub(crate) fn unbound(m: &Machine, name: Symbol, whose: Unbound) -> Error {
    let name = &m.symbols[name];
    if whose != Unbound::Global {
        return Kind::NAME
            .error(format!("variable used before its definition: {name}"))
            .help("a definition hides any outer variable of that name throughout its body");
    }
    let error = Kind::NAME.error(format!("unbound variable: {name}"));
    match advice_on_place(m, name).or_else(|| advice_on_name(m, name)) {
        Some(advice) => error.help(advice),
        None => error,
    }
}

/// For a name that is about to be defined, but is needed too soon.
fn advice_on_place(m: &Machine, name: &str) -> Option<String> {
    let span = m.current_span();
    let before = m.sources[span.source].text.get(..span.start as usize)?;
    let own_cons_stream = m.symbols.find("cons-stream").and_then(|it| m.global(m.globals, it));
    if matches!(own_cons_stream, Some(Value::Closure(_)))
        && still_open(before, &format!("(define {name}")).is_some()
    {
        let advice = "as a procedure, your cons-stream evaluates both of its arguments at once; \
            remove it, and use the built-in special form";
        return Some(advice.to_owned());
    }
    let bindings = still_open(before, "(let (")?.strip_prefix("(let ")?;
    let is_sibling = bindings.contains(&format!("({name} "))
        && still_open(bindings, &format!("({name} ")).is_none();
    (is_sibling && !closes(bindings))
        .then(|| "the values of a let cannot see its names; those of a let* can".to_owned())
}

/// The end of `text` from the last `opening`, unless that form is closed by then.
fn still_open<'a>(text: &'a str, opening: &str) -> Option<&'a str> {
    Some(&text[text.rfind(opening)?..]).filter(|form| !closes(form))
}

/// Whether the parenthesis that starts `form` is closed within it.
fn closes(form: &str) -> bool {
    let mut depth = 0_isize;
    form.chars().any(|letter| {
        depth += isize::from(letter == '(') - isize::from(letter == ')');
        depth == 0
    })
}

fn advice_on_name(m: &Machine, name: &str) -> Option<String> {
    if let Some(advice) = name.chars().find_map(ascii_advice) {
        return Some(advice);
    }
    if let Some((_, advice)) = FOREIGN_WORDS.iter().find(|(words, _)| words.contains(&name)) {
        return Some((*advice).to_owned());
    }
    if name.starts_with('{') {
        return Some("write forms between round brackets".to_owned());
    }
    let known = m.visible_names().into_iter().chain(library::public_names(m));
    let known: Vec<&str> =
        known.map(|name| &m.symbols[name]).filter(|name| !library::is_private(name)).collect();
    if let Some(advice) = advice_on_infix(name, &known) {
        return Some(advice);
    }
    closest(name, known).map(|close| match close.eq_ignore_ascii_case(name) {
        true => format!("did you mean {close}? Letter case matters, unless you use --fold-case"),
        false => format!("did you mean {close}?"),
    })
}

/// For a name such as `n-1` or `*x`, whose pieces each mean something.
fn advice_on_infix(name: &str, known: &[&str]) -> Option<String> {
    let is_operand = |word: &str| known.contains(&word) || word.parse::<f64>().is_ok();
    let at = name.find(['+', '-', '*', '/', '<', '>', '='])?;
    let (left, operator, right) = (&name[..at], &name[at..=at], &name[at + 1..]);
    match left {
        _ if !is_operand(right) => None,
        "" => Some(format!("put a space after the operator: ({operator} {right} ...)")),
        _ if operator == "-" && left.len() > 2 && right.len() > 2 => None,
        _ => is_operand(left)
            .then(|| format!("the operator comes first: ({operator} {left} {right})")),
    }
}
