//! Properties that must hold for any input, tried on seeded random ones.
//!
//! `ROUNDS=200000 cargo test --test properties` tries more of them.

use std::panic::{AssertUnwindSafe, catch_unwind};

use evalapply_calc::Calc;
use evalapply_scheme::Scheme;
use evalapply_schython::Schython;
use evalapply_shared::{FrontEnd, Limits, Machine, MemoryHost, Mode, Origin, Stream};
use fastrand::Rng;

/// How many inputs one machine is given, so that they meet what earlier ones left behind.
const INPUTS_PER_MACHINE: u64 = 50;

fn rounds() -> u64 {
    std::env::var("ROUNDS").map_or(1500, |rounds| rounds.parse().unwrap())
}

struct Session<L: FrontEnd> {
    m: Machine<L>,
    host: MemoryHost,
}

impl<L: FrontEnd> Session<L> {
    fn new(language: L) -> Self {
        let host = MemoryHost::default();
        let mut m = Machine::start(language, Box::new(host.clone())).unwrap();
        m.set_limits(Limits { memory: 32 << 20, steps: Some(20_000), ..*m.limits() });
        Session { m, host }
    }

    /// What the prompt would print, or the error's line.
    fn answer(&mut self, text: &str) -> Result<String, String> {
        self.m.renew_budget();
        L::completeness(text);
        let source = self.m.add_source("<input>", text, Origin::Prompt).unwrap();
        let error = self.m.run_source(source, Mode::Echo).err();
        let ending = error.map(|error| self.m.diagnose(error));
        self.m.renew_budget();
        L::settle(&mut self.m).unwrap();
        let output = self.host.take(Stream::Output);
        ending.map_or(Ok(output), |ending| Err(format!("{ending:?}")))
    }
}

/// Feeds random inputs to a language. Each must give a value or an error, and some must do each.
fn survives<L: FrontEnd>(language: fn() -> L, input: impl Fn(&mut Rng, &[String]) -> String) {
    let (mut values, mut errors) = (0, 0);
    for seed in 0..rounds() / INPUTS_PER_MACHINE {
        let (mut rng, mut session) = (Rng::with_seed(seed), Session::new(language()));
        let names = L::built_in_names(&session.m).into_iter();
        let mut names: Vec<String> = names.map(|name| session.m.symbols[name].to_owned()).collect();
        names.sort();
        for _ in 0..INPUTS_PER_MACHINE {
            let text = input(&mut rng, &names);
            match catch_unwind(AssertUnwindSafe(|| session.answer(&text))) {
                Ok(Ok(_)) => values += 1,
                Ok(Err(_)) => errors += 1,
                Err(_) => panic!("seed {seed} panics on: {text}"),
            }
        }
    }
    assert!(values > 0 && errors > 0, "{values} values and {errors} errors");
}

fn pick<'a>(rng: &mut Rng, choices: &'a str) -> &'a str {
    rng.choice(choices.split('¦').collect::<Vec<_>>()).unwrap()
}

fn soup(rng: &mut Rng, tokens: &str) -> String {
    (0..rng.usize(1..14)).map(|_| pick(rng, tokens).to_owned() + pick(rng, " ¦ ¦")).collect()
}

fn several(
    rng: &mut Rng,
    most: usize,
    separator: &str,
    one: impl Fn(&mut Rng) -> String,
) -> String {
    (0..rng.usize(..=most)).map(|_| one(rng)).collect::<Vec<_>>().join(separator)
}

#[test]
fn any_soup_of_calc_tokens_gives_a_value_or_an_error() {
    let tokens = "add(¦sub(¦*(¦div(¦(¦)¦)¦,¦,¦-¦0¦1¦.5¦1e999¦99999999999999999999¦x¦#¦\n¦，";
    survives(|| Calc, |rng, _| soup(rng, tokens));
}

#[test]
fn any_soup_of_scheme_tokens_gives_a_value_or_an_error() {
    let tokens = "(¦(¦(¦)¦)¦)¦)¦[¦]¦'¦`¦,¦,@¦.¦...¦#(¦#u8(¦#;¦#|¦|¦\"¦#0=¦#0#¦#\\¦#t¦x¦f¦_¦1¦1/0¦2.5¦\
        (define¦(lambda¦(let¦(let*¦(do¦(cond¦(case¦else¦=>¦(set!¦(begin¦(guard¦(define-syntax¦\
        (syntax-rules¦(define-record-type¦(let-values¦(parameterize¦(call/cc¦(import¦(x)¦()¦\n¦é";
    survives(Scheme::default, |rng, _| soup(rng, tokens));
}

#[test]
fn any_soup_of_schython_tokens_gives_a_value_or_an_error() {
    let tokens = "(¦)¦[¦]¦{¦}¦:¦:¦,¦.¦=¦+=¦:=¦*¦**¦-¦<¦@¦x¦x¦f¦0¦2.5¦'s'¦f'{x}'¦f'{¦\"¦\\¦\n¦\n ¦\n\t¦é¦\
        def f(x):¦class x:¦lambda¦if¦else¦for x in¦while¦try:¦except¦finally:¦with¦as¦match x:¦case¦\
        return¦yield¦from¦break¦del¦global¦nonlocal¦import¦raise¦not¦print¦None";
    survives(Schython::default, |rng, _| soup(rng, tokens));
}

const SCHEME_VALUES: &str = "0¦1¦-1¦2¦7¦2.5¦+nan.0¦-inf.0¦1/3¦1+2i¦4611686018427387904¦\
    -9223372036854775808¦(expt 10 30)¦#t¦#f¦'()¦'a¦#\\é¦\"\"¦(string-copy \"añb\")¦(list 1 2 3)¦\
    '((a . 1) (b . 2))¦(cons 1 2)¦(circular-list 1 2)¦(vector)¦(vector 3 1)¦(bytevector 1 255)¦car¦<¦\
    list¦(lambda all #t)¦(delay 1)¦(cons-stream 1 '())¦(make-equal-hash-table)¦\
    (open-input-string \"a (\")¦(open-output-string)¦(values)¦(call/cc values)";

#[test]
fn any_call_of_a_scheme_built_in_gives_a_value_or_an_error() {
    survives(Scheme::default, |rng, names| {
        let arguments = several(rng, 4, " ", |rng| pick(rng, SCHEME_VALUES).to_owned());
        format!("({} {arguments})", rng.choice(names).unwrap())
    });
}

const SCHYTHON_VALUES: &str = "0¦1¦-1¦2¦7¦True¦None¦2.5¦1e999¦float('nan')¦1j¦2**62¦-2**63¦10**30¦''¦\
    'añ b'¦'{0:>9}%5s'¦[]¦[3, 1, 2]¦['a', 'b']¦()¦(1, 'a')¦{1: 2}¦{'a': []}¦{1, 2}¦frozenset()¦\
    range(3)¦range(2**63, -2**63, -2**62)¦slice(None, None, -2)¦iter([1])¦(x for x in 'ab')¦len¦int¦\
    list¦type¦object()¦(lambda *all: all)¦ValueError('x')¦property()¦{}.items()¦...";

#[test]
fn any_call_of_a_schython_built_in_gives_a_value_or_an_error() {
    survives(Schython::default, |rng, names| {
        let value = |rng: &mut Rng| pick(rng, SCHYTHON_VALUES).to_owned();
        let modules =
            "math¦random¦re¦itertools¦functools¦collections¦operator¦heapq¦bisect¦json¦sys";
        let position = rng.u16(..);
        let any_attribute =
            |of: String| format!("(lambda o: getattr(o, dir(o)[{position} % len(dir(o))]))({of})");
        let function = match rng.u8(..5) {
            0 => rng.choice(names).unwrap().clone(),
            1 => any_attribute(format!("__import__('{}')", pick(rng, modules))),
            2 => any_attribute(format!("type({})", value(rng))),
            _ => any_attribute(value(rng)),
        };
        format!("{function}({})", several(rng, 3, ", ", value))
    });
}

fn datum(rng: &mut Rng, depth: usize) -> String {
    let text =
        |rng: &mut Rng| several(rng, 4, " ", |rng| format!("(integer->char {})", rng.u32(..0x300)));
    match rng.u8(..if depth == 0 { 6 } else { 9 }) {
        0 => format!("(/ (* {} {}) {})", rng.i64(..), rng.i8(..), rng.u8(1..4)),
        1 => format!("(* {} (expt 10.0 {}))", rng.f64(), rng.i32(-300..300)),
        2 => format!("(string {})", text(rng)),
        3 => format!("(string->symbol (string {}))", text(rng)),
        4 => format!("(integer->char {})", rng.u32(..0x3000)),
        5 => pick(rng, "#t¦#f¦'()¦'|1|¦'|.|¦'|+i|¦''a¦(bytevector 0 255)¦1-2i¦-0.0").to_owned(),
        6 => format!("(cons {} {})", datum(rng, depth - 1), datum(rng, depth - 1)),
        7 => format!("(list {})", several(rng, 4, " ", |rng| datum(rng, depth - 1))),
        _ => format!("(vector {})", several(rng, 4, " ", |rng| datum(rng, depth - 1))),
    }
}

#[test]
fn reading_what_scheme_wrote_gives_the_same_datum() {
    let mut session = Session::new(Scheme::default());
    for seed in 0..rounds() / 3 {
        let datum = datum(&mut Rng::with_seed(seed), 3);
        let written = session.answer(&datum).unwrap();
        let same = session.answer(&format!("(equal? '{written} {datum})"));
        assert_eq!(same.as_deref(), Ok("#t\n"), "{datum} is written as {written}");
    }
}
