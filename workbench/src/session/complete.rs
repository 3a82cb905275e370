//! What Tab offers: names, attributes and colon commands.

use evalapply_shared::Limits;

use super::{Session, colon};
use crate::Interactive;

/// Looking for attributes may run the user's code, which must not freeze the keyboard.
const COMPLETION_STEPS: u64 = 1_000_000;

impl<L: Interactive> Session<L> {
    /// Where the word at the end of `typed` starts, and the words that it could become.
    pub fn complete(&mut self, typed: &str) -> (usize, Vec<String>) {
        let (start, mut candidates) = match typed.strip_prefix(':') {
            Some(name) if !name.contains(' ') => (1, colon::names().map(str::to_owned).collect()),
            _ => self.names_after(typed),
        };
        let word = &typed[start..];
        candidates
            .retain(|name| name.starts_with(word) && !(word.is_empty() && name.starts_with('_')));
        candidates.sort();
        candidates.dedup();
        (start, candidates)
    }

    fn names_after(&mut self, typed: &str) -> (usize, Vec<String>) {
        let before = typed.trim_end_matches(|c| L::STYLE.is_in_name(c));
        let names = match before.strip_suffix('.') {
            // Only a dotted name is looked into. Evaluating anything more could have effects.
            Some(owner) => {
                let start = owner.trim_end_matches(|c| L::STYLE.is_in_name(c) || c == '.').len();
                self.attributes(&owner[start..])
            }
            None => {
                let m = &self.machine;
                let bound = m.bindings(m.globals).map(|(name, _)| name).chain(L::built_in_names(m));
                let keywords = L::STYLE.keywords.split_whitespace();
                keywords.chain(bound.map(|name| &m.symbols[name])).map(str::to_owned).collect()
            }
        };
        (before.len(), names)
    }

    fn attributes(&mut self, owner: &str) -> Vec<String> {
        let m = &mut self.machine;
        let limits = *m.limits();
        m.set_limits(Limits { steps: Some(COMPLETION_STEPS), ..limits });
        m.renew_budget();
        let (attributes, _) = m.capture_output(|m| m.scoped(|m| L::attribute_names(m, owner)));
        m.set_limits(limits);
        attributes.unwrap_or_default()
    }
}
