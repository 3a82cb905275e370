//! The teacher's commands, as a teacher runs them.

mod assignments;
mod bare_files;
mod class;
mod reports;
mod submissions;
mod whole_class;

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use tempfile::TempDir;

/// One question, worth 2, about `f` in `hw.py`.
const ASSIGNMENT: &str = "version = 1\nlanguage = 'python'\nfiles = ['hw.py']\n\
    [[question]]\nname = 'f'\npoints = 2\nvisible = '''\n>>> f(1)\n2\n'''\n\
    hidden = '''\n>>> f(4321)\n8642\n'''\n";
const RIGHT: &str = "def f(x):\n    return 2 * x\n";

/// A scratch folder to run the command in.
struct Desk(TempDir);

#[derive(Debug)]
struct Run {
    output: String,
    errors: String,
    status: i32,
}

impl Desk {
    fn new() -> Desk {
        Desk(tempfile::tempdir().unwrap())
    }

    /// With the assignment in `hw`.
    fn setting(assignment: &str) -> Desk {
        Desk::new().with("hw/assignment.toml", assignment)
    }

    fn with(self, name: &str, contents: impl AsRef<[u8]>) -> Desk {
        class::write(&self.path(name), contents.as_ref());
        self
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_classroom"));
        command.args(line.split(' ')).current_dir(self.0.path()).env_remove("CLICOLOR_FORCE");
        command
    }

    fn run(&self, line: &str) -> Run {
        let done = self.command(line).output().unwrap();
        let [output, errors] = [done.stdout, done.stderr].map(|it| String::from_utf8(it).unwrap());
        Run { output, errors, status: done.status.code().unwrap() }
    }

    /// Each student's name, score and reason, as in `a01 2/2 passed`.
    #[track_caller]
    fn grade(&self, arguments: &str) -> Vec<String> {
        let run = self.run(&format!("grade {arguments} --csv out.csv"));
        assert_eq!(run.status, 0, "{run:?}");
        let rows = csv::Reader::from_path(self.path("out.csv")).unwrap().into_records().flatten();
        rows.map(|row| format!("{} {}/{} {}", &row[0], &row[1], &row[2], &row[3])).collect()
    }

    /// As `grade`, without the reasons.
    #[track_caller]
    fn scores(&self, arguments: &str) -> Vec<String> {
        let rows = self.grade(arguments).into_iter();
        rows.map(|row| row.split(' ').take(2).collect::<Vec<&str>>().join(" ")).collect()
    }
}
