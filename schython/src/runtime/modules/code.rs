//! `code`: knowing when an input is whole. The rest is in `library/code.py`.

use evalapply_shared::Completeness;

use super::Module;
use crate::prelude::*;
use crate::syntax;

pub(super) static MODULE: Module = Module {
    functions: &[&[Primitive::new("_wants_more", 1..=1, "Whether an input goes on.", wants_more)]],
    source: include_str!("../../../library/code.py"),
    ..Module::named("code")
};

fn wants_more(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let text = text_of(m, args[0]).unwrap_or_default();
    let goes_on = match syntax::completeness(text) {
        Completeness::Unfinished => true,
        Completeness::Block => !text.ends_with("\n\n"),
        _ => false,
    };
    Ok(goes_on.into())
}
