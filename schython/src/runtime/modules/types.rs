//! `types`: the classes of tracebacks and frames. The rest is in `library/types.py`.

use super::Module;
use crate::runtime::types::exception::traceback;

pub(super) static MODULE: Module = Module {
    types: &[&traceback::TRACEBACK, &traceback::FRAME],
    source: include_str!("../../../library/types.py"),
    ..Module::named("types")
};
