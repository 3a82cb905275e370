//! One exercise, read from its page in `course-notes/exercises`.
//!
//! A page has a title and a statement, and then the sections Rules, Examples, Given, Starter, Hints
//! and Solution. Rules and Given may be left out.

use std::collections::HashMap;

use anyhow::{Context, Result, anyhow, bail};

use crate::Language;
use crate::checker::{Clock, Example, Limits, Quiz};

/// Ample for any answer, and few enough that an endless loop is reported at once.
const STEPS: u64 = 250_000;

pub struct Exercise {
    pub name: String,
    /// Its page, its file and its chapter, as paths from the top of the notes.
    pub page: String,
    pub file: String,
    pub chapter: String,
    pub language: Language,
    pub title: String,
    pub statement: String,
    pub rules: Restrictions,
    pub examples: String,
    /// Code that both the starter and the solution build on.
    pub given: String,
    pub starter: String,
    pub hints: Vec<String>,
    pub solution: String,
    clock: Clock,
}

#[derive(Default)]
pub struct Restrictions {
    /// As the page words them.
    pub text: String,
    pub forbidden: Vec<String>,
    pub depth: Option<usize>,
    /// Without this rule, any Calc question could be answered by its own result.
    pub keeps_numbers: bool,
}

impl Exercise {
    /// `page` is a path such as `exercises/01-calc/2-nesting.md`.
    pub fn read(page: &str, text: &str, clock: Clock) -> Result<Exercise> {
        let mut parts = text.split("\n## ").filter_map(|part| part.split_once('\n'));
        let (title, statement) = parts.next().context("there is no title")?;
        let sections: HashMap<&str, &str> = parts.collect();
        let section = |name| sections.get(name).with_context(|| format!("there is no `## {name}`"));
        let code = |name| fenced(section(name)?).with_context(|| format!("`{name}` has no code"));
        let (language, starter) = code("Starter")?;
        let language = Language::named(language).context("the starter is in no known language")?;
        let paragraphs = section("Hints")?.trim().split("\n\n");
        Ok(Exercise {
            name: Exercise::name_in(page).to_owned(),
            page: page.to_owned(),
            file: format!("{}.{}", page.trim_end_matches(".md"), language.extensions()[0]),
            chapter: format!("{}.md", page.rsplit('/').nth(1).unwrap_or_default()),
            language,
            title: title.trim_start_matches("# ").to_owned(),
            statement: statement.trim().to_owned(),
            rules: Restrictions::read(section("Rules").map_or("", |text| text.trim()))?,
            examples: code("Examples")?.1,
            given: code("Given").unwrap_or_default().1,
            starter,
            hints: paragraphs.filter(|text| !text.starts_with('<')).map(str::to_owned).collect(),
            solution: code("Solution")?.1,
            clock,
        })
    }

    /// Leaves out the folders, the number and the extension.
    pub fn name_in(path: &str) -> &str {
        let file = path.rsplit(['/', '\\']).next().unwrap_or(path);
        let stem = file.rsplit_once('.').map_or(file, |(stem, _)| stem);
        stem.trim_start_matches(|c: char| c.is_ascii_digit() || c == '-')
    }

    pub fn read_examples(&self) -> Result<Vec<Example>> {
        self.language.examples(&self.examples).map_err(|mistake| {
            anyhow!("{}: line {} of the examples: {}", self.page, mistake.line, mistake.message)
        })
    }

    /// Some of its examples, under its rules.
    pub fn quiz(&self, examples: Vec<Example>) -> Quiz {
        let pieces = self.language.outline(&format!("{}{}", self.given, self.starter));
        let defines: Vec<String> = pieces.into_iter().flatten().flat_map(|it| it.defines).collect();
        let mut quiz = Quiz::new(self.language, examples, Some(&defines), self.clock);
        quiz.limits = Limits { steps: STEPS, depth: self.rules.depth, ..Limits::default() };
        quiz.rules.forbid.clone_from(&self.rules.forbidden);
        quiz.is_strict = true;
        quiz
    }
}

impl Restrictions {
    fn read(text: &str) -> Result<Restrictions> {
        let mut rules = Restrictions { text: text.to_owned(), ..Restrictions::default() };
        for line in text.lines() {
            match line.split_once(": ").unwrap_or((line, "")) {
                ("- Do without", words) => {
                    rules.forbidden.extend(words.split(", ").map(|word| word.replace('`', "")));
                }
                ("- Calls may nest at most", depth) => rules.depth = Some(depth.parse()?),
                ("- Use each of a question's numbers once, and no others", "") => {
                    rules.keeps_numbers = true;
                }
                _ => bail!("there is no such rule as `{line}`"),
            }
        }
        Ok(rules)
    }
}

/// The language and the contents of a section's block of code.
fn fenced(section: &str) -> Option<(&str, String)> {
    let (language, rest) = section.split_once("```")?.1.split_once('\n')?;
    Some((language, rest.rsplit_once("```")?.0.to_owned()))
}
