//! A variable that has no value.

use evalapply_shared::spelling::{ascii_advice, closest};
use evalapply_shared::{Error, Kind, Span, Symbol, Unbound, Value, line_at};

use crate::Machine;
use crate::runtime::library;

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

/// For a name that is not a misspelling of anything.
pub(super) fn advice_on_unbound(text: &str, span: Span, name: &str) -> Option<String> {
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
            let line = line_at(text, at);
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
