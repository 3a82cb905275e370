//! `sys`: the parts that reach into the machine. The rest is in `library/sys.py`.

use evalapply_shared::{FrameId, Limits};

use super::{Module, define};
use crate::prelude::*;
use crate::runtime::builtins::{console, objects};
use crate::runtime::model::arguments::{by_name, required};
use crate::runtime::protocol::items;
use crate::runtime::types::str::{symbol_of, symbol_str};

pub(super) static MODULE: Module = Module {
    functions: &[FUNCTIONS],
    install: Some(install),
    source: include_str!("../../../library/sys.py"),
    ..Module::named("sys")
};

static FUNCTIONS: &[Primitive] = &[
    Primitive::new("exit", 0..=1, "exit(status): ends the program.", objects::exit),
    Primitive::new("exception", 0..=0, "The exception being handled, or None.", |m, _| {
        Ok(m.error_being_handled().unwrap_or_default())
    }),
    Primitive::new("getrecursionlimit", 0..=0, "How deeply calls may nest.", |m, _| {
        Ok(Value::Int(m.limits().depth.try_into().unwrap_or(i64::MAX)))
    }),
    Primitive::new(
        "setrecursionlimit",
        1..=1,
        "setrecursionlimit(n): lets calls nest n deep, though never beyond --max-depth.",
        set_recursion_limit,
    ),
    Primitive::new(
        "get_int_max_str_digits",
        0..=0,
        "The most digits that str(n) gives.",
        |m, _| Ok(Value::Int(m.language.digit_limit.0 as i64)),
    ),
    Primitive::new(
        "set_int_max_str_digits",
        0..=1,
        "set_int_max_str_digits(maxdigits): changes that limit, or with 0 lifts it.",
        set_digit_limit,
    )
    .with_named(),
    Primitive::new("intern", 1..=1, "intern(s): the one shared copy of a string.", |m, args| {
        let name = symbol_of(m, args[0]).ok_or_else(|| {
            type_error(format!("intern() argument must be str, not {}", type_name(m, args[0])))
        })?;
        Ok(symbol_str(m, name))
    }),
    Primitive::new("getsizeof", 1..=2, "Schython lacks sys.getsizeof.", |_, _| {
        Err(not_supported("sys.getsizeof"))
    }),
    Primitive::new("_getframe", 0..=1, "Schython lacks frame objects.", |_, _| {
        Err(not_supported("frame objects"))
    }),
];

fn install(m: &mut Machine, frame: FrameId) -> Result<()> {
    define(m, frame, "argv", m.language.arguments);
    define(m, frame, "path", m.language.path);
    define(m, frame, "modules", Value::Object(m.language.modules));
    let platform = match std::env::consts::OS {
        "windows" => "win32",
        "macos" => "darwin",
        other => other,
    };
    let platform = new_str(m, platform);
    define(m, frame, "platform", platform);
    console::install_streams(m, frame)
}

fn set_recursion_limit(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let wanted = items::integer(m, args[0])?;
    let wanted = i32::try_from(items::clamped(m, wanted))
        .map_err(|_| Kind::OVERFLOW.error("Python int too large to convert to C int"))?;
    let wanted = usize::try_from(wanted).ok().filter(|&depth| depth > 0);
    let wanted =
        wanted.ok_or_else(|| value_error("recursion limit must be greater or equal than 1"))?;
    if wanted <= m.depth() {
        return Err(Kind::RECURSION.error(format!(
            "cannot set the recursion limit to {wanted} at the recursion depth {}: the limit is \
             too low",
            m.depth()
        )));
    }
    let limits = *m.limits();
    m.set_limits(Limits { depth: wanted.min(limits.greatest_depth), ..limits });
    Ok(Value::Nothing)
}

fn set_digit_limit(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let [digits] = by_name(m, "set_int_max_str_digits", args, ["maxdigits"])?;
    match items::index(m, required(digits, "set_int_max_str_digits", "maxdigits", 1)?)? {
        digits @ (0 | 640..) => m.language.digit_limit.0 = cast::size(digits),
        _ => return Err(value_error("maxdigits must be 0 or larger than 640")),
    }
    Ok(Value::Nothing)
}
