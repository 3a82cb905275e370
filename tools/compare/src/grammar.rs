//! Makes random text from a grammar. The notation is described at the top of `statements.txt`.

use std::collections::HashMap;

use anyhow::{Context, Result, bail, ensure};
use rand_mt::Mt;

/// The deeper a rule is used, the likelier its first choice, which at this depth is certain.
const MOST_DEPTH: u32 = 6;

#[derive(Default)]
struct Rule {
    choices: Vec<String>,
    /// Whether it may lead back to itself, and so must be made to stop.
    is_recursive: bool,
}

pub struct Grammar {
    rules: HashMap<&'static str, Rule>,
}

impl Grammar {
    pub fn parse(texts: &[&'static str]) -> Result<Grammar> {
        let mut rules: Vec<(&str, Rule)> = Vec::new();
        let lines = texts.iter().flat_map(|text| text.lines());
        for line in lines.filter(|line| !line.is_empty() && !line.starts_with('#')) {
            let choices = rules.last_mut().map(|(_, rule)| &mut rule.choices);
            if let Some(choice) = line.strip_prefix("| ") {
                choices.context("a choice comes before any rule")?.push(choice.to_owned());
            } else if let Some(more) = line.strip_prefix("  ") {
                let choice = choices.and_then(|choices| choices.last_mut());
                choice.context("a line continues no choice")?.extend(["\n", more]);
            } else if let Some(more) = line.strip_prefix("+ ") {
                choices.context("words come before any rule")?.extend(words(more));
            } else if let Some((name, list)) = line.split_once(" = ") {
                rules.push((name, Rule { choices: words(list).collect(), is_recursive: false }));
            } else if let Some(name) = line.strip_suffix([':', '*']) {
                rules.push((name, Rule { is_recursive: line.ends_with('*'), ..Rule::default() }));
            } else {
                bail!("cannot read this line of the grammar: {line}");
            }
        }
        let grammar = Grammar { rules: rules.into_iter().collect() };
        grammar.check().and(Ok(grammar))
    }

    fn check(&self) -> Result<()> {
        for (name, rule) in &self.rules {
            ensure!(!rule.choices.is_empty(), "the rule {name} has no choices");
            for piece in rule.choices.iter().flat_map(|choice| choice.split('$').skip(1)) {
                let (used, _) = split_name(piece);
                ensure!(self.rules.contains_key(used), "{name} uses ${used}, which is not a rule");
            }
        }
        Ok(())
    }

    pub fn expand(&self, name: &str, random: &mut Mt) -> String {
        self.expand_at(name, random, 0)
    }

    fn expand_at(&self, name: &str, random: &mut Mt, depth: u32) -> String {
        let Rule { choices, is_recursive } = &self.rules[name];
        let stops = *is_recursive && random.next_u32() % MOST_DEPTH < depth;
        let choice = &choices[if stops { 0 } else { random.next_u32() as usize % choices.len() }];
        let mut pieces = choice.split('$');
        let mut text = pieces.next().unwrap_or_default().to_owned();
        for (name, rest) in pieces.map(split_name) {
            let line = text.rsplit('\n').next().unwrap_or_default();
            let new_line = format!("\n{}", " ".repeat(line.len() - line.trim_start().len()));
            let part = self.expand_at(name, random, depth + u32::from(*is_recursive));
            text.extend([&part.replace('\n', &new_line), rest]);
        }
        text
    }
}

fn words(list: &str) -> impl Iterator<Item = String> {
    list.split(" | ").map(|word| if word == "(nothing)" { "" } else { word }.to_owned())
}

/// Splits what follows a `$` into the name of a rule and the text after it.
fn split_name(piece: &str) -> (&str, &str) {
    let is_in_name = |character: char| character.is_ascii_lowercase() || character == '_';
    piece.split_at(piece.find(|character| !is_in_name(character)).unwrap_or(piece.len()))
}
