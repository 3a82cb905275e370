//! `watch`, with files saved in the ways that editors save them.

use std::io::{BufRead, BufReader};
use std::process::{Child, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;
use std::{fs, thread};

use crate::{POSTAGE, PREFIX, PREFIX_ANSWER, Student, command};

/// Only a test that is failing waits this long.
const PATIENCE: Duration = Duration::from_secs(60);

struct Watcher(Child, Receiver<String>);

impl Watcher {
    fn start(student: &Student) -> Watcher {
        let mut command = command(student.0.path(), "classroom watch");
        let mut child = command.stdout(Stdio::piped()).spawn().unwrap();
        let (sender, lines) = mpsc::channel();
        let output = BufReader::new(child.stdout.take().unwrap());
        thread::spawn(move || output.lines().try_for_each(|line| sender.send(line.ok()?).ok()));
        Watcher(child, lines)
    }

    fn wait_for(&self, phrase: &str) {
        while !self.1.recv_timeout(PATIENCE).expect(phrase).contains(phrase) {}
    }
}

impl Drop for Watcher {
    fn drop(&mut self) {
        self.0.kill().and_then(|()| self.0.wait()).unwrap();
    }
}

#[test]
fn every_save_is_checked() {
    let student = Student::new();
    let watcher = Watcher::start(&student);
    watcher.wait_for("prefix: 0 of 3");

    student.write(PREFIX, PREFIX_ANSWER.replace("div", "mul"));
    watcher.wait_for("prefix: 2 of 3");

    // By renaming, to a file of the same size and age.
    let age = fs::metadata(student.path(PREFIX)).unwrap().modified().unwrap();
    student.write("draft", PREFIX_ANSWER);
    fs::File::options().write(true).open(student.path("draft")).unwrap().set_modified(age).unwrap();
    fs::rename(student.path("draft"), student.path(PREFIX)).unwrap();
    watcher.wait_for("1 of 51 exercises done");

    fs::remove_file(student.path(POSTAGE)).unwrap();
    watcher.wait_for("There is no such file");
    student.write(POSTAGE, "(define (clamp low x high) x)");
    watcher.wait_for("postage: 1 of 5");
    watcher.wait_for("Waiting");
    student.run("classroom hint").says(0, &["for postage"]);
}
