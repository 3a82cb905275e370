//! `itertools`: lazy building blocks for loops. `groupby` and `tee` are in `library/itertools.py`.

mod combinatorics;
mod combining;
mod endless;
mod selecting;

use super::Module;

pub(super) static MODULE: Module = Module {
    types: &[
        &combinatorics::COMBINATIONS,
        &combinatorics::COMBINATIONS_WITH_REPLACEMENT,
        &combinatorics::PERMUTATIONS,
        &combinatorics::PRODUCT,
        &combining::ACCUMULATE,
        &combining::CHAIN,
        &combining::PAIRWISE,
        &combining::STARMAP,
        &combining::ZIP_LONGEST,
        &endless::COUNT,
        &endless::CYCLE,
        &endless::REPEAT,
        &selecting::COMPRESS,
        &selecting::DROPWHILE,
        &selecting::FILTERFALSE,
        &selecting::ISLICE,
        &selecting::TAKEWHILE,
    ],
    source: include_str!("../../../../library/itertools.py"),
    ..Module::named("itertools")
};
