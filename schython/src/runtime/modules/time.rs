//! The clocks of the module `time`. `library/time.py` adds dates and times of day.

use std::time::Duration;

use super::Module;
use crate::prelude::*;
use crate::runtime::protocol::items;
use crate::runtime::types::float;
use crate::runtime::types::int::new_int;
use crate::runtime::types::number::Numeric;

/// For each row, a clock in seconds and the same clock in nanoseconds.
macro_rules! clocks {
    ($($name:literal, $read:ident, $help:literal;)*) => {
        &[$(
            Primitive::new($name, 0..=0, concat!($name, "(): the seconds ", $help), |m, _| {
                Ok(m.host.$read().as_secs_f64().into())
            }),
            Primitive::new(
                concat!($name, "_ns"),
                0..=0,
                concat!($name, "_ns(): the nanoseconds ", $help),
                |m, _| {
                    let nanoseconds = m.host.$read().as_nanos();
                    new_int(m, nanoseconds.into())
                },
            ),
        )*]
    };
}

pub(super) static MODULE: Module = Module {
    functions: &[
        clocks! {
            "time", now, "since the start of 1970.";
            "perf_counter", elapsed, "on a stopwatch.";
            "monotonic", elapsed, "on a clock that never goes back.";
            "process_time", elapsed, "for which the program has run.";
        },
        &[
            Primitive::new("sleep", 1..=1, "sleep(seconds): waits.", sleep),
            Primitive::new("_utc_offset", 1..=1, "Local time less UTC, at a moment.", |m, args| {
                let moment = items::index(m, args[0])?;
                Ok(Value::Int(m.host.utc_offset(moment).into()))
            }),
        ],
    ],
    source: include_str!("../../../library/time.py"),
    ..Module::named("time")
};

fn sleep(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let seconds = match f64::own(m, args[0]) {
        Some(seconds) => seconds,
        None => items::integer(m, args[0]).and_then(|seconds| float::of_integer(m, seconds))?,
    };
    match Duration::try_from_secs_f64(seconds) {
        Ok(duration) => m.sleep(duration).and(Ok(Value::Nothing)),
        Err(_) if seconds.is_nan() => Err(value_error("Invalid value NaN (not a number)")),
        Err(_) if seconds < 0.0 => Err(value_error("sleep length must be non-negative")),
        Err(_) => Err(Kind::OVERFLOW.error("timestamp too large to convert to C _PyTime_t")),
    }
}
