//! The module `math`.

mod integers;
mod reals;
mod sums;

use std::f64::consts::{E, PI, TAU};

use super::{Module, define};

pub(super) static MODULE: Module = Module {
    functions: &[reals::ELEMENTARY, reals::OTHERS, integers::FUNCTIONS, sums::FUNCTIONS],
    install: Some(|m, frame| {
        let constants =
            [("pi", PI), ("tau", TAU), ("e", E), ("inf", f64::INFINITY), ("nan", f64::NAN)];
        constants.into_iter().for_each(|(name, value)| define(m, frame, name, value.into()));
        Ok(())
    }),
    ..Module::named("math")
};
