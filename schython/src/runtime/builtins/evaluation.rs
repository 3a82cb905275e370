//! `eval`, `exec` and `compile`: the road from text to a value, opened to programs.

use std::rc::Rc;

use super::reflection::own_variables;
use crate::lower::Setting;
use crate::prelude::*;
use crate::runtime::model::arguments::{by_name, required, unless_none};
use crate::runtime::model::lookup::special;
use crate::runtime::parsed::{Parsed, Reading};
use crate::runtime::types::str::symbol_str;
use crate::runtime::types::{code, dict, variables};

pub(super) static FUNCTIONS: &[Primitive] = &[
    Primitive::new(
        "eval",
        1..=3,
        "eval(text, globals, locals): the value of the expression that the text spells.",
        |m, args| run(m, "eval", args, Reading::Expression),
    ),
    Primitive::new(
        "exec",
        1..=3,
        "exec(text, globals, locals): runs the statements that the text spells.",
        |m, args| run(m, "exec", args, Reading::Statements).and(Ok(Value::Nothing)),
    ),
    Primitive::new(
        "compile",
        0..=6,
        "compile(text, filename, mode): reads the text once, for eval or exec to run later.",
        compile,
    )
    .with_named(),
];

fn run(m: &mut Machine, function: &str, args: &[Value], reading: Reading) -> Result<Value> {
    let [globals, locals] = [1, 2].map(|position| unless_none(args.get(position).copied()));
    let (globals, locals) = match (globals, locals) {
        (None, None) => (variables::of_frame(m, m.current_globals()), own_variables(m)?),
        _ => (globals.unwrap_or_else(|| variables::of_frame(m, m.current_globals())), locals),
    };
    let locals = locals.filter(|&locals| locals != globals);
    // The library passes the code that it writes as text, and compiles the user's examples first.
    let is_library_code = m.sources.is_library(m.current_span()) && text_of(m, args[0]).is_some();
    let setting = Setting {
        has_locals: locals.is_some(),
        is_library_code,
        ..setting_for(m, function, globals)?
    };
    if locals.is_some_and(|locals| special(m, locals, names::GETITEM).is_none()) {
        return Err(type_error("locals must be a mapping"));
    }
    let procedure = parsed(m, function, args[0], reading)?.procedure(m, setting)?;
    let result = m.call(procedure, &[])?;
    locals.map_or(Ok(result), |locals| m.call(result, &[locals]))
}

fn parsed(m: &mut Machine, function: &str, source: Value, reading: Reading) -> Result<Rc<Parsed>> {
    if let Some(parsed) = code::parsed(m, source) {
        return parsed;
    }
    let text = source_text(m, function, source, "code")?;
    let is_expression = reading == Reading::Expression;
    let text = if is_expression { text.trim_start_matches([' ', '\t']) } else { &text };
    Parsed::read(m, "<string>", text, reading).map(Rc::new)
}

fn source_text(m: &Machine, function: &str, source: Value, other: &str) -> Result<String> {
    read_text(m, source).map(str::to_owned).ok_or_else(|| {
        type_error(format!("{function}() arg 1 must be a string, bytes or {other} object"))
    })
}

/// Code whose globals are a real dict looks them up there. Its frame holds only what Schython
/// itself asks of a module.
fn setting_for(m: &mut Machine, function: &str, globals: Value) -> Result<Setting> {
    if let Some(frame) = variables::frame_of(m, globals) {
        return Ok(Setting::of_module(frame));
    }
    let table = dict::as_dict(m, globals).ok_or_else(|| match function {
        "exec" => {
            type_error(format!("exec() globals must be a dict, not {}", type_name(m, globals)))
        }
        _ => type_error("globals must be a dict"),
    })?;
    let key = symbol_str(m, names::BUILTINS);
    if dict::get(m, table, key)?.is_none() {
        let builtins = variables::of_frame(m, m.builtins);
        dict::set(m, table, key, builtins)?;
    }
    let frame = m.new_globals();
    m.define_global(frame, names::GLOBALS, globals);
    for name in [names::NAME, names::PACKAGE] {
        let key = symbol_str(m, name);
        let value = dict::get(m, table, key)?;
        m.define_global(frame, name, value.unwrap_or(Value::Unbound));
    }
    Ok(Setting { dict: Some(globals), ..Setting::of_module(frame) })
}

fn compile(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let parameters = ["source", "filename", "mode", "flags", "dont_inherit", "optimize"];
    let [source, name, mode, flags, ..] = by_name(m, "compile", args, parameters)?;
    let source = required(source, "compile", "source", 1)?;
    let name = required(name, "compile", "filename", 2)?;
    let reading = match text_of(m, required(mode, "compile", "mode", 3)?) {
        Some("eval") => Reading::Expression,
        Some("exec") => Reading::Statements,
        Some("single") => Reading::Single,
        _ => return Err(value_error("compile() mode must be 'exec', 'eval' or 'single'")),
    };
    if flags.is_some_and(|flags| flags != Value::Int(0)) {
        return Err(not_supported("the flags of compile()"));
    }
    let name = text_of(m, name).map(str::to_owned).ok_or_else(|| {
        type_error(format!("expected str, bytes or os.PathLike object, not {}", type_name(m, name)))
    })?;
    let parsed = Parsed::read(m, &name, &source_text(m, "compile", source, "AST")?, reading)?;
    // Some mistakes, such as a `return` outside any function, show only in lowering.
    let nowhere = Setting::of_module(m.new_globals());
    parsed.procedure(m, nowhere)?;
    Ok(code::of_text(m, parsed))
}
