//! The exercises and the student's commands, through the real `classroom`.

#[path = "../common/built.rs"]
mod built;
mod checking;
mod exercises;
mod keeping;
mod watching;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use tempfile::TempDir;

const PREFIX: &str = "exercises/01-calc/1-prefix.calc";
const PREFIX_ANSWER: &str = "add(19, 23)\nsub(100, 64)\ndiv(7, 2)\n";
const POSTAGE: &str = "exercises/04-scheme/1-postage.scm";
const PROGRESS: &str = ".classroom/progress.toml";

/// A folder that `classroom init` has made, far from the repository.
struct Student(TempDir);

/// What a command printed on both streams, and its exit status.
#[derive(Debug)]
struct Reply(String, i32);

impl Student {
    fn new() -> Student {
        let student = Student(tempfile::tempdir().unwrap());
        student.run("classroom init .").says(0, &["51 exercises"]);
        student
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.path(name), contents).unwrap();
    }

    /// Puts `code` below the starter, whose definitions it thus replaces.
    fn append(&self, name: &str, code: &str) {
        self.write(name, format!("{}\n{code}\n", self.read(name)));
    }

    fn run(&self, line: &str) -> Reply {
        run_in(self.0.path(), line)
    }
}

fn command(folder: &Path, line: &str) -> Command {
    let mut words = line.split_whitespace();
    let mut command =
        Command::new(built::path_of(words.next().unwrap()).expect("one of our commands"));
    command.args(words).current_dir(folder).env_remove("CLICOLOR_FORCE");
    command
}

fn run_in(folder: &Path, line: &str) -> Reply {
    let done = command(folder, line).output().unwrap();
    let text = String::from_utf8([done.stdout, done.stderr].concat()).unwrap();
    Reply(text, done.status.code().unwrap())
}

impl Reply {
    #[track_caller]
    fn says(&self, status: i32, phrases: &[&str]) -> &Reply {
        let Reply(text, actual) = self;
        let has_all = phrases.iter().all(|phrase| text.contains(phrase));
        assert!(*actual == status && has_all, "wanted {status} {phrases:?}, got {actual}:\n{text}");
        self
    }

    #[track_caller]
    fn never_says(&self, phrase: &str) {
        assert!(!self.0.contains(phrase), "{}", self.0);
    }
}

/// As paths from `top`, in order.
fn files_below(top: &Path) -> Vec<String> {
    let mut files = Vec::new();
    for entry in fs::read_dir(top).unwrap().map(Result::unwrap) {
        let name = entry.file_name().into_string().unwrap();
        match entry.path().is_dir() {
            true => {
                files.extend(files_below(&entry.path()).iter().map(|it| format!("{name}/{it}")))
            }
            false => files.push(name),
        }
    }
    files.sort();
    files
}
