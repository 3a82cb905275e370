//! `classroom new`

use std::fs;
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Context, Result, ensure};
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

use crate::classroom::assignment::MANIFEST;
use crate::classroom::print;
use evalapply_workbench::Language;

#[derive(clap::Args)]
pub(in crate::classroom) struct Options {
    /// A folder that is empty or does not exist yet
    #[arg(value_name = "DIR")]
    folder: PathBuf,

    /// What students will write in
    #[arg(long, value_name = "NAME", default_value = "schython", value_parser = language())]
    language: Language,
}

fn language() -> impl TypedValueParser<Value = Language> {
    let names = Language::ALL.map(Language::command).map(PossibleValue::new);
    let names = names.into_iter().chain([PossibleValue::new("python").hide(true)]);
    PossibleValuesParser::new(names)
        .try_map(|name| Language::named(&name).ok_or("no such language"))
}

/// The texts of `assignment.toml`, the starter and the solution.
macro_rules! template {
    ($extension:literal) => {
        [
            include_str!(concat!("templates/", $extension, ".toml")),
            include_str!(concat!("templates/starter.", $extension)),
            include_str!(concat!("templates/solution.", $extension)),
        ]
    };
}

impl Options {
    pub(super) fn run(&self) -> Result<ExitCode> {
        let folder = self.folder.display();
        let is_used = self.folder.read_dir().is_ok_and(|mut entries| entries.next().is_some());
        ensure!(!is_used, "{folder} is not empty\nhelp: name a new folder");
        let texts = match self.language {
            Language::Calc => template!("calc"),
            Language::Scheme => template!("scm"),
            Language::Schython => template!("py"),
        };
        let file = format!("homework.{}", self.language.extensions()[0]);
        let names = [MANIFEST.to_owned(), format!("starter/{file}"), format!("solution/{file}")];
        for (name, text) in names.iter().zip(texts) {
            let path = self.folder.join(name);
            fs::create_dir_all(path.parent().unwrap_or(&path))
                .and_then(|()| fs::write(&path, text))
                .with_context(|| format!("cannot write {}", path.display()))?;
        }
        let [manifest, starter, solution] = names;
        print(&format!(
            "Wrote {manifest}, {starter} and {solution} in {folder}.\n\
             Edit them, check them with `classroom verify {folder}`, and hand out only the starter.\n"
        ))?;
        Ok(ExitCode::SUCCESS)
    }
}
