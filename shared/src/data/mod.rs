//! What programs compute with.

pub mod cast;
pub(crate) mod heap;
pub mod number;
pub(crate) mod symbol;
pub(crate) mod value;
