//! What a grader needs in order to run its examples among the definitions of someone else.

use crate::{Machine, Scheme};

impl Scheme {
    /// Whether the program has defined or imported `name`.
    pub fn is_defined(m: &mut Machine, name: &str) -> bool {
        let name = m.symbols.intern(name);
        let own = m.cell(m.globals, name);
        let frame = m.language.libraries.follow(own).frame();
        m.global(m.globals, name).is_some() || ![m.globals, m.builtins].contains(&frame)
    }

    /// Makes `name` mean the built-in in forms that are yet to be expanded. The program's
    /// procedures go on using its own definition.
    pub fn uncover_built_in(m: &mut Machine, name: &str) {
        let name = m.symbols.intern(name);
        let (own, built_in) = (m.cell(m.globals, name), m.cell(m.builtins, name));
        m.language.libraries.link(own, built_in);
    }
}
