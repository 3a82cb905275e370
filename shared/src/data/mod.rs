//! What programs compute with.

pub(crate) mod heap;
pub mod number;
pub(crate) mod symbol;
pub(crate) mod value;
