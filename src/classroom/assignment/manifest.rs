//! `assignment.toml`, with each mistake in it traced to its line.

use std::fs;
use std::path::{Component, Path};
use std::time::Duration;

use evalapply_shared::line_at;
use serde::Deserialize;
use serde::de::DeserializeOwned;
use toml::Spanned;

use super::{Assignment, Question, Round, rounded};
use crate::classroom::clock;
use crate::classroom::file_names::name_of;
use crate::terminal::options;
use evalapply_workbench::Language;
use evalapply_workbench::checker::{Example, Files, Limits, Mistake, Quiz, WordRules};

const VERSION: i64 = 1;
const MOST_POINTS: f64 = 1e6;

type Result<T> = std::result::Result<T, Mistake>;
type Text = Spanned<String>;

/// What every version of the format has.
#[derive(Deserialize)]
struct Header {
    version: Option<Spanned<i64>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Manifest {
    #[serde(rename = "version")]
    _version: i64,
    name: Option<String>,
    language: Text,
    files: Spanned<Vec<Text>>,
    #[serde(default)]
    provided: Vec<Text>,
    #[serde(default)]
    forbid: Vec<Text>,
    #[serde(default)]
    strict: bool,
    #[serde(default)]
    limits: LimitsTable,
    #[serde(default)]
    question: Vec<Spanned<QuestionTable>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct QuestionTable {
    name: Text,
    points: Option<Spanned<f64>>,
    #[serde(default)]
    partial: bool,
    file: Option<Text>,
    visible: Option<Text>,
    hidden: Option<Text>,
    #[serde(default)]
    input: String,
    defines: Option<Vec<String>>,
    #[serde(default)]
    forbid: Vec<Text>,
    #[serde(default)]
    require: Vec<Text>,
    #[serde(default)]
    limits: LimitsTable,
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields)]
struct LimitsTable {
    steps: Option<Spanned<i64>>,
    memory: Option<Text>,
    seconds: Option<Spanned<f64>>,
    depth: Option<Spanned<i64>>,
}

pub(super) fn read(folder: &Path, text: &str) -> Result<Assignment> {
    check_version(text)?;
    let manifest: Manifest = parse(text)?;
    let language = Language::named(manifest.language.get_ref()).ok_or_else(|| {
        mistake(text, &manifest.language, "the language must be calc, scheme or schython")
    })?;
    let reader = Reader { text, language, manifest: &manifest };
    let mut assignment = Assignment {
        name: manifest.name.clone().unwrap_or_else(|| name_of(folder)),
        language,
        folder: Some(folder.to_owned()),
        files: reader.files()?,
        provided: reader.provided(folder)?,
        rounds: Vec::new(),
        left_out: Vec::new(),
    };
    for table in &manifest.question {
        assignment.rounds.push(reader.round(table, &assignment)?);
    }
    if assignment.rounds.is_empty() {
        let message = "there are no questions\nhelp: start each with [[question]]".to_owned();
        return Err(Mistake { line: text.lines().count(), message });
    }
    Ok(assignment)
}

fn check_version(text: &str) -> Result<()> {
    let Some(version) = parse::<Header>(text)?.version else {
        let message =
            format!("there is no version\nhelp: start the file with `version = {VERSION}`");
        return Err(Mistake { line: 1, message });
    };
    let message = format!("this classroom reads only version {VERSION} of the format");
    if *version.get_ref() == VERSION { Ok(()) } else { Err(mistake(text, &version, &message)) }
}

fn parse<T: DeserializeOwned>(text: &str) -> Result<T> {
    toml::from_str(text).map_err(|error| Mistake {
        line: line_at(text, error.span().map_or(0, |span| span.start)),
        message: error.message().replace(" field ", " key ").replace("f64", "a number"),
    })
}

fn mistake<T>(text: &str, place: &Spanned<T>, message: &str) -> Mistake {
    Mistake { line: line_at(text, place.span().start), message: message.to_owned() }
}

struct Reader<'a> {
    text: &'a str,
    language: Language,
    manifest: &'a Manifest,
}

impl Reader<'_> {
    /// What `convert` makes of a value, or else a mistake at its line.
    fn check<'v, T, U>(
        &self,
        value: &'v Spanned<T>,
        message: &str,
        convert: impl FnOnce(&'v T) -> Option<U>,
    ) -> Result<U> {
        convert(value.get_ref()).ok_or_else(|| mistake(self.text, value, message))
    }

    fn files(&self) -> Result<Vec<String>> {
        let files = self.check(&self.manifest.files, "name at least one file", |files| {
            Some(files).filter(|files| !files.is_empty())
        })?;
        let plain = |name: &String| {
            Some(name.clone()).filter(|name| !name.is_empty() && !name.contains(['/', '\\']))
        };
        files
            .iter()
            .map(|file| self.check(file, "give a file's name, with no folder", plain))
            .collect()
    }

    fn provided(&self, folder: &Path) -> Result<Files> {
        let files = self.manifest.provided.iter().map(|file| {
            let path =
                self.check(file, "the file must be inside the assignment's folder", |path| {
                    Path::new(path)
                        .components()
                        .all(|it| matches!(it, Component::Normal(_)))
                        .then_some(path)
                })?;
            let contents = fs::read(folder.join(path)).map_err(|error| {
                mistake(self.text, file, &format!("cannot read {path}: {error}"))
            })?;
            Ok((path.clone(), contents))
        });
        files.collect()
    }

    /// `earlier` has the questions before this one.
    fn round(&self, spanned: &Spanned<QuestionTable>, earlier: &Assignment) -> Result<Round> {
        let table = spanned.get_ref();
        let file = table.file.as_ref().map_or(Ok(0), |file| {
            let position = |name| earlier.files.iter().position(|listed| listed == name);
            self.check(file, "that file is not listed in `files`", position)
        })?;
        let examples =
            [self.examples(&table.visible, false)?, self.examples(&table.hidden, true)?].concat();
        if examples.iter().all(|example| example.is_setup) {
            let form = self.language.form_of_examples();
            let message =
                format!("the question has no `visible` or `hidden` examples\nhelp: {form}");
            return Err(mistake(self.text, spanned, &message));
        }
        let questions = vec![self.question(table, examples.len(), earlier)?];
        let mut quiz = Quiz::new(self.language, examples, table.defines.as_deref(), clock);
        quiz.limits =
            self.limits(&table.limits, self.limits(&self.manifest.limits, quiz.limits)?)?;
        quiz.rules = WordRules {
            forbid_anywhere: self.words(&self.manifest.forbid)?,
            forbid: self.words(&table.forbid)?,
            require: self.words(&table.require)?,
        };
        (quiz.input, quiz.is_strict) = (table.input.clone(), self.manifest.strict);
        let same_file = earlier.rounds.iter().filter(|round| round.file == file);
        quiz.first_answer = same_file.map(|round| round.quiz.examples().len()).sum();
        Ok(Round { file, quiz, questions })
    }

    fn question(
        &self,
        table: &QuestionTable,
        examples: usize,
        earlier: &Assignment,
    ) -> Result<Question> {
        let name = self.check(&table.name, "each question needs a name of its own", |name| {
            let is_new = earlier.questions().all(|question| question.name != *name);
            (is_new && !name.trim().is_empty()).then(|| name.clone())
        })?;
        let points = table.points.as_ref().map_or(Ok(1.0), |points| {
            self.check(points, "the points must be a number from 0 to a million", |&points| {
                (0.0..=MOST_POINTS).contains(&points).then(|| rounded(points.abs()))
            })
        })?;
        Ok(Question { name, points, is_partial: table.partial, examples: 0..examples })
    }

    fn examples(&self, text: &Option<Text>, is_hidden: bool) -> Result<Vec<Example>> {
        let Some(text) = text else { return Ok(Vec::new()) };
        // TOML drops a line break that comes straight after the opening quotes.
        let written = self.text.get(text.span()).unwrap_or_default();
        let starts_below = written.starts_with("'''\n") || written.starts_with("\"\"\"\n");
        let first = line_at(self.text, text.span().start) + usize::from(starts_below);
        let placed = |line: usize| (first + line - 1).min(line_at(self.text, text.span().end));
        let mut examples = self
            .language
            .examples(text.get_ref())
            .map_err(|mistake| Mistake { line: placed(mistake.line), ..mistake })?;
        if examples.is_empty() && !text.get_ref().trim().is_empty() {
            let message =
                format!("there is no example here\nhelp: {}", self.language.form_of_examples());
            return Err(mistake(self.text, text, &message));
        }
        for example in &mut examples {
            (example.line, example.is_hidden) = (placed(example.line), is_hidden);
        }
        Ok(examples)
    }

    fn words(&self, words: &[Text]) -> Result<Vec<String>> {
        let one = |word: &String| self.language.is_word(word).then(|| word.clone());
        words
            .iter()
            .map(|word| self.check(word, "a rule takes one name, keyword or operator", one))
            .collect()
    }

    fn limits(&self, table: &LimitsTable, mut limits: Limits) -> Result<Limits> {
        let count = |number| {
            self.check(number, "give a whole number above 0", |&it| {
                u64::try_from(it).ok().filter(|&it| it > 0)
            })
        };
        if let Some(steps) = &table.steps {
            limits.steps = count(steps)?;
        }
        if let Some(depth) = &table.depth {
            limits.depth = Some(usize::try_from(count(depth)?).unwrap_or(usize::MAX));
        }
        if let Some(memory) = &table.memory {
            limits.memory =
                self.check(memory, "give a size of 1M or more, such as \"64M\"", |size| {
                    options::size(size).ok().filter(|&bytes| bytes >= 1 << 20)
                })?;
        }
        if let Some(seconds) = &table.seconds {
            limits.time = self.check(seconds, "give a number of seconds above 0", |&seconds| {
                Duration::try_from_secs_f64(seconds).ok().filter(|time| !time.is_zero())
            })?;
        }
        Ok(limits)
    }
}
