//! Tests of the real commands, as their users run them.

#[path = "../common/built.rs"]
mod built;
mod diagrams;
mod engines;
mod files;
#[cfg(unix)]
mod keyboard;
mod limits;
mod long_work;
mod manuals;
mod mistakes;
mod piped;
mod reported_faults;
mod reports;
mod rules;
mod rules_watched;
mod running;
#[cfg(unix)]
mod screen;
mod stepper;
mod substitution;
mod trace;
mod transcripts;
mod unchanged;

use std::fs;
use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use tempfile::TempDir;

/// A scratch folder, which is also the home of the commands that run in it.
struct Folder(TempDir);

#[derive(Debug, PartialEq, Eq)]
struct Outcome {
    output: String,
    errors: String,
    status: i32,
}

impl Folder {
    fn new() -> Folder {
        Folder(tempfile::tempdir().unwrap())
    }

    fn with(self, name: &str, contents: impl AsRef<[u8]>) -> Folder {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), contents).unwrap();
        self
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn command(&self, words: &[&str]) -> Command {
        let mut command = Command::new(built::path_of(words[0]).expect("one of our commands"));
        command.args(&words[1..]).current_dir(self.0.path());
        command.env("EVALAPPLY_STATE", self.path("state")).env("TERM", "xterm");
        for variable in ["NO_COLOR", "CLICOLOR", "CLICOLOR_FORCE"] {
            command.env_remove(variable);
        }
        command
    }

    fn run(&self, words: &[&str]) -> Outcome {
        self.pipe("", words)
    }

    fn pipe(&self, input: impl AsRef<[u8]>, words: &[&str]) -> Outcome {
        let mut command = self.command(words);
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = command.spawn().unwrap();
        let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref().to_vec());
        // The command may end without reading it all.
        std::thread::spawn(move || stdin.write_all(&input));
        let done = child.wait_with_output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Outcome {
            output: text(done.stdout),
            errors: text(done.stderr),
            status: done.status.code().unwrap(),
        }
    }
}

impl Outcome {
    #[track_caller]
    fn prints(&self, output: &str) {
        assert_eq!((&*self.output, &*self.errors, self.status), (output, "", 0));
    }

    /// `line` is one whole line of standard error.
    #[track_caller]
    fn fails(&self, status: i32, line: &str) -> &Outcome {
        assert!(
            self.status == status && self.errors.lines().any(|error| error == line),
            "{self:#?}"
        );
        self
    }

    #[track_caller]
    fn after_printing(&self, output: &str) {
        assert_eq!(self.output, output);
    }
}

fn run(words: &[&str]) -> Outcome {
    Folder::new().run(words)
}

fn pipe(input: impl AsRef<[u8]>, words: &[&str]) -> Outcome {
    Folder::new().pipe(input, words)
}
