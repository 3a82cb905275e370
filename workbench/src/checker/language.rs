//! What the checker asks of each language.

use std::collections::HashSet;
use std::sync::OnceLock;

use evalapply_shared::{
    Ending, Error, Machine, MemoryHost, Origin, Piece, Result, SourceId, line_at,
};

use super::{Example, Mistake, calc, scheme, schython};
use crate::{Interactive, Language, Switches, in_language};

/// Sees an error of a program's top-level code, and gives it back if loading must stop.
pub(super) type OnError<'a, L> = &'a mut dyn FnMut(&mut Machine<L>, Error) -> Result<()>;

pub(super) trait Examined: Interactive {
    fn outline(m: &mut Machine<Self>, source: SourceId) -> Result<Vec<Piece>>;

    /// Runs a program, which examples may import by any of `modules`.
    fn load(
        m: &mut Machine<Self>,
        source: SourceId,
        modules: &[&str],
        on_error: OnError<Self>,
    ) -> Result<()>;

    /// Whether the program that was loaded has defined `name`.
    fn is_defined(m: &mut Machine<Self>, name: &str) -> bool;

    /// Runs an example as the prompt would, with the `trusted` names meaning the built-ins.
    fn run_example(m: &mut Machine<Self>, example: &Example, trusted: &[String]) -> Result<()>;
}

impl Language {
    /// Reads doctests, or expressions with `expect` comments.
    pub fn examples(self, text: &str) -> std::result::Result<Vec<Example>, Mistake> {
        match self {
            Language::Calc => calc::examples(text),
            Language::Scheme => scheme::examples(text),
            Language::Schython => schython::examples(text),
        }
    }

    /// How its examples are written, for someone who has not found out.
    pub fn form_of_examples(self) -> &'static str {
        match self {
            Language::Calc => "an example is a comment such as `# expect 3`",
            Language::Scheme => {
                "an example is an expression and then a comment such as `; expect 3`"
            }
            Language::Schython => "an example is a `>>>` line and then what it prints",
        }
    }

    /// Whether `text` is just one name, keyword or operator.
    pub fn is_word(self, text: &str) -> bool {
        let words = match self {
            Language::Calc => return self.is_built_in(text),
            Language::Scheme => {
                self.outline(text).into_iter().flatten().flat_map(|it| it.words).collect()
            }
            Language::Schython => evalapply_schython::examples::words(text),
        };
        matches!(&words[..], [only] if only.text == text)
    }

    /// Whether its library has a module that a file of this name would hide.
    pub fn has_module(self, name: &str) -> bool {
        self == Language::Schython && evalapply_schython::examples::is_in_library(name)
    }

    /// The examples in each docstring of a Python module, under the name of what it describes.
    pub fn docstrings(text: &str) -> std::result::Result<Vec<(String, Vec<Example>)>, Mistake> {
        schython::docstrings(text)
    }

    pub fn outline(self, text: &str) -> std::result::Result<Vec<Piece>, Mistake> {
        in_language!(self, |L| read(text, <L as Examined>::outline))
    }

    pub fn is_built_in(self, name: &str) -> bool {
        static NAMES: [OnceLock<HashSet<String>>; 3] = [const { OnceLock::new() }; 3];
        let list = || in_language!(self, |L| built_in_names::<L>());
        !name.starts_with('_') && NAMES[self as usize].get_or_init(list).contains(name)
    }

    /// Whether a built-in is among those that examples use all the time, to build arguments and to
    /// judge results. They are never taken for what an example is about.
    pub fn is_tool(self, name: &str) -> bool {
        let tools = if self == Language::Scheme { scheme::TOOLS } else { schython::TOOLS };
        tools.split(' ').any(|tool| tool == name)
    }

    /// Whether a built-in is too well known for an assignment to give its name another meaning.
    pub(super) fn has_one_meaning(self, name: &str) -> bool {
        self != Language::Scheme
            || self.is_tool(name)
            || scheme::WELL_KNOWN.split(' ').any(|it| it == name)
    }
}

/// Has `reader` look at a text, in a machine that runs nothing.
pub(super) fn read<L: Interactive, T>(
    text: &str,
    reader: impl FnOnce(&mut Machine<L>, SourceId) -> Result<T>,
) -> std::result::Result<T, Mistake> {
    let mut m =
        Machine::new(L::with_switches(Switches::default()), Box::new(MemoryHost::default()));
    let result = m.add_source("", text, Origin::File).and_then(|source| reader(&mut m, source));
    result.map_err(|error| {
        let line = line_at(text, error.span.map_or(0, |span| span.bytes().start));
        match m.diagnose(error) {
            Ending::Failure(diagnostic) => Mistake { line, message: diagnostic.to_string() },
            Ending::Exit(_) => Mistake { line, message: "it cannot be read".to_owned() },
        }
    })
}

fn built_in_names<L: Interactive>() -> HashSet<String> {
    let language = L::with_switches(Switches::default());
    let machine = Machine::start(language, Box::new(MemoryHost::default()));
    let spell = |m: Machine<L>| {
        L::built_in_names(&m).into_iter().map(|name| m.symbols[name].to_owned()).collect()
    };
    machine.map(spell).unwrap_or_default()
}
