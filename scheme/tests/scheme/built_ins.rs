//! Checks that hold for every built-in.

use std::collections::BTreeSet;

use evalapply_scheme::{Dialect, Options, Scheme};
use evalapply_shared::{Cause, FrontEnd, Kind, Limits, Value};

use crate::Session;

/// One value of most kinds, and the awkward ones of some.
const SAMPLES: &str = r#"(define samples (list
    0 2 -1 -9223372036854775808 (expt 10 30) 2/3 -0.5 +nan.0 1+2i #f 'a #\a "" "text" '() (list 1 2)
    (list (cons 'a 1)) (cons 1 2) (circular-list 1) (vector 1 2) (bytevector 1 2) list
    (cons-stream 1 '()) (make-equal-hash-table) (open-input-string "x") (open-output-string)))"#;

fn names(session: &Session) -> BTreeSet<String> {
    let names = Scheme::built_in_names(&session.m).into_iter();
    names.map(|name| session.m.symbols[name].to_owned()).collect()
}

#[test]
fn the_reference_page_is_in_step() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/scheme-reference.md");
    if std::env::var_os("UPDATE_REFERENCE").is_some() {
        std::fs::write(path, Scheme::reference_page()).unwrap();
    }
    let committed = std::fs::read_to_string(path).unwrap().replace("\r\n", "\n");
    assert!(committed == Scheme::reference_page(), "run this test with UPDATE_REFERENCE=1");
}

#[test]
fn each_loads_and_has_one_line_of_help() {
    let mut session = Session::with(Options { dialect: Dialect::Lispy, ..Options::default() });
    let names = names(&session);
    for name in &names {
        let help = Scheme::help(&mut session.m, name).unwrap_or_else(|| panic!("{name}: no help"));
        assert!(help.contains(": ") && !help.contains('\n'), "{help}");
        assert!(!help.contains("another name"), "{name} repeats a name that has no help");
        let is_bound = format!("(environment-bound? (the-environment) '{name})");
        assert_eq!(session.output(&is_bound), "True", "{name}");
    }
    let rows = Scheme::reference_page().lines().filter(|line| line.starts_with("| `")).count();
    assert_eq!(rows, names.len(), "a name is defined twice");
}

#[test]
fn none_panics_or_misses_a_name_whatever_it_is_given() {
    let mut session = Session::with(Options { dialect: Dialect::Lispy, ..Options::default() });
    let names = names(&session);
    for name in &names {
        session.output(&format!("(environment-bound? (the-environment) '{name})"));
    }
    let procedure =
        |name: &String| session.m.global(session.m.builtins, session.m.symbols.find(name)?);
    let procedures: Vec<Value> = names.iter().map(|name| procedure(name).unwrap()).collect();
    Scheme::set_dialect(&mut session.m, Dialect::Standard);
    let limits = Limits { steps: Some(300), ..*session.m.limits() };
    let mut random = crate::properties::Random(1);
    for (name, procedure) in names.iter().zip(procedures) {
        if !matches!(procedure, Value::Primitive(_) | Value::Closure(_)) {
            continue;
        }
        session.m.set_limits(Limits { steps: None, ..limits });
        let samples = fresh_samples(&mut session);
        session.m.set_limits(limits);
        for count in
            (0..6).flat_map(|count| std::iter::repeat_n(count, [1, 60, 150, 60, 20, 10][count]))
        {
            let args: Vec<Value> = (0..count).map(|_| *random.pick(&samples)).collect();
            session.m.renew_budget();
            let result = session.m.scoped(|m| m.call(procedure, &args));
            if let Err(Cause::Fault { kind: Kind::NAME, message }) =
                result.as_ref().map_err(|e| &e.cause)
            {
                assert!(name.contains("eval") || name.contains("environment"), "{name}: {message}");
            }
            Scheme::settle(&mut session.m).unwrap();
        }
    }
}

fn fresh_samples(session: &mut Session) -> Vec<Value> {
    session.output(SAMPLES);
    let m = &mut session.m;
    let list = m.global(m.globals, m.symbols.find("samples").unwrap());
    let rests = std::iter::successors(list, |&rest| match rest {
        Value::Pair(pair) => Some(m.heap[pair].cdr),
        _ => None,
    });
    rests
        .filter_map(|rest| if let Value::Pair(pair) = rest { Some(m.heap[pair].car) } else { None })
        .collect()
}
