//! Schython's examples are doctests, and the program is a module that they share the names of.

use evalapply_schython::Schython;
use evalapply_schython::examples::{self as doctests, Docstring, Misprint};
use evalapply_shared::{Machine, Origin, Piece, PieceKind, Result, SourceId};

use super::example::Expected;
use super::language::{Examined, OnError, read};
use super::{Example, Language, Mistake};

pub(super) const TOOLS: &str = "print repr str int float bool list tuple set dict len type \
    isinstance range iter next Exception";

pub(super) fn examples(text: &str) -> std::result::Result<Vec<Example>, Mistake> {
    let misprinted = |Misprint { line, problem, .. }| Mistake {
        line,
        message: format!("the example {problem}"),
    };
    let doctests = doctests::read(text).map_err(misprinted)?;
    let examples = doctests.into_iter().filter(|doctest| !doctest.is_skipped()).map(|doctest| {
        let (source, line) = (doctest.source.clone(), doctest.line + 1);
        let pieces = match Language::Schython.outline(&source) {
            Err(_) if doctest.expected_exception().is_some() => Vec::new(),
            pieces => pieces.map_err(|mistake| below(line, mistake))?,
        };
        let only_binds = pieces.iter().all(|piece| piece.kind != PieceKind::Other);
        let is_setup = only_binds && doctest.want.is_empty();
        Ok(Example::new(&source, line, Expected::Doctest(doctest), is_setup))
    });
    examples.collect()
}

pub(super) fn docstrings(text: &str) -> std::result::Result<Vec<(String, Vec<Example>)>, Mistake> {
    let found = read::<Schython, _>(text, |m, source| doctests::docstrings(m, source))?;
    let groups = found.into_iter().map(|Docstring { owner, text, line }| {
        let mut examples = examples(&text).map_err(|mistake| below(line, mistake))?;
        examples.iter_mut().for_each(|example| example.line += line - 1);
        Ok((owner, examples))
    });
    groups.collect()
}

/// Places a mistake that was found in a text which starts on `line`.
fn below(line: usize, mistake: Mistake) -> Mistake {
    Mistake { line: line + mistake.line - 1, ..mistake }
}

impl Examined for Schython {
    fn outline(m: &mut Machine<Schython>, source: SourceId) -> Result<Vec<Piece>> {
        doctests::outline(m, source)
    }

    fn load(
        m: &mut Machine<Schython>,
        source: SourceId,
        modules: &[&str],
        on_error: OnError<Schython>,
    ) -> Result<()> {
        doctests::load(m, source, modules, on_error)
    }

    fn is_defined(m: &mut Machine<Schython>, name: &str) -> bool {
        doctests::is_defined(m, name)
    }

    fn run_example(m: &mut Machine<Schython>, example: &Example, trusted: &[String]) -> Result<()> {
        let text = format!("{}\n", example.source);
        // Tracebacks and `inspect` can read any source, so a hidden example's is blank.
        let blank = || text.bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' }).collect();
        let shown = if example.is_hidden { blank() } else { text.clone() };
        let source = m.add_source("<example>", &shown, Origin::Prompt)?;
        doctests::run(m, &text, source, trusted)
    }
}
