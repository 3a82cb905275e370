//! The run-time library: Python's objects, and the built-ins that work on them.
//!
//! | module | job |
//! |---|---|
//! | `operator`, `intrinsics` | the operations that lowered code uses: start here |
//! | `model` | objects, classes, attributes, calls and exceptions |
//! | `protocol` | `+`, `==`, `for` and the like, as calls of special methods |
//! | `types`, `builtins`, `modules` | what a program finds ready-made |
//! | `formatting` | format specs, `str.format` and `%` |
//! | `parsed` | a tree that waits to be run, for `import`, `eval` and `exec` |

pub(crate) mod builtins;
pub(crate) mod formatting;
pub(crate) mod intrinsics;
pub(crate) mod model;
pub(crate) mod modules;
pub(crate) mod operator;
pub(crate) mod parsed;
pub(crate) mod protocol;
pub(crate) mod types;
