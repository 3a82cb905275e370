//! How the names of each language's files end. The first ending is the usual one.

pub(crate) const CALC: &[&str] = &["calc"];
pub(crate) const SCHEME: &[&str] = &["scm", "ss", "rkt", "sld", "sch", "scheme"];
pub(crate) const SCHYTHON: &[&str] = &["py"];
