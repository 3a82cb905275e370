//! The run-time library: Scheme's data, and the built-ins that work on it.
//!
//! | module | job |
//! |---|---|
//! | `object`, `number`, `list`, `table`, `port` | the kinds of data |
//! | `equality`, `printer` | comparing and writing any of them |
//! | `signature` | optional and rest parameters |
//! | `primitives` | the built-ins that compute a value, in Rust |
//! | `expect`, `help_line` | the checks on their arguments; their names, arities and help |
//! | `control` | those that direct the machine, such as `call/cc` and `raise` |
//! | `library` | those that are written in Scheme, and loaded on first use |
//! | `source_files` | finding the files for `load`, `include` and `import` |

pub(crate) mod control;
pub(crate) mod equality;
pub(crate) mod expect;
pub(crate) mod help_line;
pub(crate) mod library;
pub(crate) mod list;
pub(crate) mod number;
pub(crate) mod object;
pub(crate) mod port;
pub(crate) mod primitives;
pub(crate) mod printer;
pub(crate) mod signature;
pub(crate) mod source_files;
pub(crate) mod table;
