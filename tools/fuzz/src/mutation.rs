//! Makes cases: stretches of real programs with a few things changed, and soups of tokens.
//!
//! Most changes keep the syntax right, so that most inputs get as far as being evaluated.

use std::ops::Range;

use fastrand::Rng;

use crate::corpus::Corpus;

pub const CALC_VALUES: &str = "0¦-1¦-0.0¦.5¦1e308¦1e999¦5e-324¦9223372036854775807¦\
    -9223372036854775808¦99999999999999999999999999999999¦add()¦div(1, 3)¦sub(1e999, 1e999)";

pub const SCHEME_VALUES: &str = "0¦-1¦2.5¦+nan.0¦-inf.0¦1/3¦1+2i¦100000¦4294967296¦\
    9223372036854775807¦-9223372036854775808¦(expt 7 3000)¦#f¦'()¦'a¦#\\é¦\"\"¦\"añ你\"¦(cons 1 2)¦\
    (circular-list 1 2)¦'#0=#(#0#)¦'#1=(#1# . #1#)¦(vector)¦(make-list 999 'x)¦(bytevector 255)¦car¦\
    (lambda all all)¦(delay 1)¦(make-equal-hash-table)¦(open-input-string \"a (\")¦(values)¦\
    (values 1 2)¦(call/cc values)¦(raise 1)¦(let loop () (loop))¦...¦_¦else";

pub const SCHYTHON_VALUES: &str = "0¦-1¦True¦None¦2.5¦1e999¦float('nan')¦1j¦100000¦(2**32)¦\
    (2**63-1)¦(-2**63)¦(7**3000)¦''¦'añ你'¦'\\0'¦'{0:>9}%5s'¦'(a*)*\\\\1b'¦('ab' * 999)¦[]¦[[]] * 99¦()¦\
    (1, 'a')¦{}¦{1: 2}¦{1, 2}¦range(2**63)¦slice(None, None, -2)¦iter(int, 1)¦(x for x in 'ab')¦\
    (lambda x: x.append(x) or x)([])¦(lambda *a, **k: a)¦len¦int¦type¦object()¦ValueError('x')¦...¦\
    (yield)¦NotImplemented¦globals()¦type('T', (list,), {'__hash__': id, '__index__': len})()";

const STRAY_CHARACTERS: &str = "\0\t\r\n\x0c \\\"'#|;,.:@`()[]{}é你，\u{a0}\u{301}\u{feff}😀";

/// How many neighbouring inputs of a program a case takes, at most.
const STRETCH: usize = 12;
/// How many damaged copies of each it tries.
const COPIES: usize = 4;

/// The inputs to give one fresh machine, in order.
pub fn case(corpus: &Corpus, rng: &mut Rng) -> Vec<String> {
    if rng.u8(..10) == 0 {
        return (0..STRETCH * COPIES).map(|_| soup(corpus, rng)).collect();
    }
    let program = pick(rng, &corpus.programs);
    let (before, rest) = program.split_at(rng.usize(..program.len()));
    let mut inputs: Vec<String> = before.iter().filter(|input| defines(input)).cloned().collect();
    for input in rest.iter().take(STRETCH) {
        // Whichever copy of a definition comes last is the one that later inputs use.
        let mut copies: Vec<String> = (0..COPIES).map(|_| damaged(corpus, input, rng)).collect();
        copies.insert(if rng.bool() { 0 } else { COPIES }, input.clone());
        inputs.extend(copies);
    }
    inputs
}

/// Whether later inputs are likely to need this one.
fn defines(input: &str) -> bool {
    ["(define", "def ", "class ", "@", "import ", "from "]
        .iter()
        .any(|word| input.starts_with(word))
        || input.split_whitespace().nth(1) == Some("=")
}

fn soup(corpus: &Corpus, rng: &mut Rng) -> String {
    let mut text = String::new();
    for _ in 0..rng.usize(1..16) {
        let tokens = any_input(corpus, rng);
        text.extend([*pick(rng, &tokens), *pick(rng, &["", " "])]);
    }
    text + "\n"
}

/// The tokens of some input of some program.
fn any_input<'a>(corpus: &'a Corpus, rng: &mut Rng) -> Vec<&'a str> {
    let program = pick(rng, &corpus.programs);
    corpus.split(&program[rng.usize(..program.len())])
}

fn damaged(corpus: &Corpus, input: &str, rng: &mut Rng) -> String {
    let mut text = input.to_owned();
    for _ in 0..*pick(rng, &[1, 1, 1, 2, 3]) {
        let tokens = corpus.split(&text);
        let (place, replacement) = change(corpus, &tokens, rng);
        text = tokens[..place.start].concat() + &replacement + &tokens[place.end..].concat() + "\n";
    }
    text
}

/// Some of the tokens, and what to put in their place.
fn change(corpus: &Corpus, tokens: &[&str], rng: &mut Rng) -> (Range<usize>, String) {
    let place = operand(tokens, rng);
    let old = tokens[place.clone()].concat();
    let new = match rng.u8(..20) {
        0..8 => pick(rng, &corpus.values).to_string(),
        8..10 => pick(rng, &corpus.names).clone(),
        10 => pick(rng, &corpus.tokens).clone(),
        11..14 => tokens[operand(tokens, rng)].concat(),
        14..16 => {
            let other = any_input(corpus, rng);
            other[operand(&other, rng)].concat()
        }
        16 => String::new(),
        17 => vec![&*old; *pick(rng, &[2, 3, 40])].join(*pick(rng, &["", " ", ", "])),
        18 => with_stray_character(old, rng),
        _ => {
            let start = rng.usize(..tokens.len());
            return (start..tokens.len().min(start + rng.usize(1..4)), String::new());
        }
    };
    (place, new)
}

/// A word, a string, or a pair of brackets with all that is between them.
fn operand(tokens: &[&str], rng: &mut Rng) -> Range<usize> {
    let starts_one =
        |token: &str| token.starts_with(|c: char| c.is_alphanumeric() || "\"'#_([{".contains(c));
    let starts: Vec<usize> = (0..tokens.len()).filter(|&at| starts_one(tokens[at])).collect();
    let start = rng.choice(starts).unwrap_or(0);
    let mut depth = 0;
    let length = tokens[start..].iter().position(|&token| {
        depth += i32::from(matches!(token, "(" | "[" | "{"));
        depth -= i32::from(matches!(token, ")" | "]" | "}"));
        depth <= 0
    });
    start..start + length.unwrap_or(0) + 1
}

fn with_stray_character(mut text: String, rng: &mut Rng) -> String {
    let characters: Vec<char> = STRAY_CHARACTERS.chars().collect();
    text.insert(text.floor_char_boundary(rng.usize(..=text.len())), *pick(rng, &characters));
    text
}

fn pick<'a, T>(rng: &mut Rng, choices: &'a [T]) -> &'a T {
    &choices[rng.usize(..choices.len())]
}
