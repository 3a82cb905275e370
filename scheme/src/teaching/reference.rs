//! `:help` and the reference page, both made from the lines of help that the built-ins carry.

use crate::expander::SPECIAL_FORMS;
use crate::runtime::help_line::name_in;
use crate::runtime::primitives::{TOPICS, lispy};
use crate::runtime::{library, port};
use crate::{Machine, Primitive};

const SYNTAX: &str = "Special forms";
const LISPY: &str = "Only under `--dialect lispy`";

const INTRODUCTION: &str = "\
# Scheme reference

Every built-in name. `:help NAME` at the prompt shows the same lines. `[x]` is optional, and `x ...`
stands for any number of them. None needs an import, and a program may redefine any.

This page is made from the source: `UPDATE_REFERENCE=1 cargo test -p evalapply-scheme reference`.
";

/// Every line of help, with its heading.
fn entries() -> Vec<(&'static str, String)> {
    let help_of = |primitive: &Primitive| primitive.help;
    let mut lines: Vec<(&str, &str)> =
        SPECIAL_FORMS.iter().map(|form| (SYNTAX, form.help)).collect();
    for &(topic, tables) in TOPICS {
        lines.extend(tables.iter().copied().flatten().map(help_of).map(|help| (topic, help)));
    }
    lines.extend(port::PARAMETERS.map(|help| ("Input and output", help)));
    let constants = lispy::constants().map(|(help, _)| help);
    lines.extend(lispy::PRIMITIVES.iter().map(help_of).chain(constants).map(|help| (LISPY, help)));
    let mut entries: Vec<_> =
        lines.into_iter().map(|(topic, help)| (topic, help.to_owned())).collect();
    for &(topic, file) in library::FILES {
        entries.extend(library::definitions(file).filter_map(|definition| {
            let synonym = || {
                Some(format!("{}: another name for {}", definition.name, definition.synonym_of()?))
            };
            Some((topic, definition.help.map(str::to_owned).or_else(synonym)?))
        }));
    }
    entries.retain(|(_, help)| !library::is_private(name_in(help)));
    entries
}

/// A synonym's line is followed by that of the original.
pub(crate) fn help(m: &Machine, name: &str) -> Option<String> {
    let entries = entries();
    let line_for = |name: &str| {
        let applies = |topic: &str| topic != LISPY || m.language.is_lispy();
        entries
            .iter()
            .find(|(topic, help)| name_in(help) == name && applies(topic))
            .map(|(_, help)| help)
    };
    let line = line_for(name)?;
    Some(
        match line.split_once(": another name for ").and_then(|(_, original)| line_for(original)) {
            Some(original) => format!("{name}: the same as {original}"),
            None => line.clone(),
        },
    )
}

pub(crate) fn page() -> String {
    let (entries, mut page) = (entries(), INTRODUCTION.to_owned());
    let headings =
        [SYNTAX].into_iter().chain(TOPICS.iter().map(|&(topic, _)| topic)).chain([LISPY]);
    for heading in headings {
        page += &format!("\n## {heading}\n\n| form | meaning |\n|---|---|\n");
        for (_, help) in entries.iter().filter(|(topic, _)| *topic == heading) {
            let (usage, meaning) = help.split_once(": ").unwrap_or((help, ""));
            page += &format!("| `{usage}` | {} |\n", escape_markdown(meaning));
        }
    }
    page
}

fn escape_markdown(text: &str) -> String {
    let escaped =
        text.chars().flat_map(|letter| ["`*<|~".contains(letter).then_some('\\'), Some(letter)]);
    escaped.flatten().collect()
}
