//! The student's commands.
//!
//! The course's `material` is built into the program, and `init` copies it into a `folder`. `study`
//! tries the answers that it finds there, and gives `feedback`.

mod feedback;
mod folder;
mod material;
mod progress;
mod study;
mod watch;

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;

use folder::Folder;
pub use material::Material;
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
        let course = material.course()?;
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
