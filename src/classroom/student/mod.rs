//! The student's commands.
//!
//! The `course` is built into the program, with one page for each `exercise`. `init` copies it into
//! a `folder`, where each exercise becomes a `handout` to edit. An `attempt` is always judged by the
//! built-in examples. Whether an exercise is done is never stored: its file is simply tried again.

mod attempt;
mod course;
mod exercise;
mod feedback;
mod folder;
mod handout;
mod links;
mod progress;
mod replay;
mod study;
mod watch;

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;

use course::Course;
pub use course::Material;
use folder::Folder;
use study::Study;

use super::print;

#[derive(clap::Subcommand)]
pub enum Command {
    /// Write the course notes and exercises into a new folder
    Init {
        /// A new or empty folder. In one that init made before, only what is missing is written
        dir: PathBuf,
    },
    /// Show every exercise, and which are done
    List,
    /// Try an exercise against its examples
    Check {
        /// An exercise's name or file; by default, the one that you are on
        name: Option<String>,
    },
    /// Check each exercise whenever you save it
    Watch,
    /// Give the next hint for an exercise
    Hint {
        /// An exercise's name or file; by default, the one that you are on
        name: Option<String>,
    },
    /// Bring back an exercise's starter, and keep your attempt in another file
    Reset {
        /// An exercise's name or file
        name: String,
    },
    /// Show one way to do an exercise
    Solution {
        /// An exercise's name or file
        name: String,
    },
}

impl Command {
    pub fn run(self, material: &Material) -> Result<ExitCode> {
        let course = Course::new(material)?;
        let study = || Folder::find(&course).map(|folder| Study::new(&course, folder));
        let text = match self {
            Command::Init { dir } => folder::init(&dir, &course)?,
            Command::List => study()?.list()?,
            Command::Check { name } => {
                let mut study = study()?;
                let (passes, text) = study.check(study.choose(name.as_deref())?)?;
                print(&(text + "\n"))?;
                return Ok(if passes { ExitCode::SUCCESS } else { ExitCode::FAILURE });
            }
            Command::Watch => return watch::watch(study()?).map(|()| ExitCode::SUCCESS),
            Command::Hint { name } => {
                let study = study()?;
                study.hint(study.choose(name.as_deref())?)?
            }
            Command::Reset { name } => Folder::find(&course)?.reset(course.find(&name)?)?,
            Command::Solution { name } => course.find(&name)?.solution.trim_end().to_owned(),
        };
        print(&(text + "\n"))?;
        Ok(ExitCode::SUCCESS)
    }
}
