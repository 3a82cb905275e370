//! Generates an assignment and a class whose scores are known. The benchmark uses it too.

use std::fs;
use std::io::{Cursor, Write};
use std::path::Path;

use zip::ZipWriter;
use zip::write::SimpleFileOptions;

pub struct Course {
    pub language: &'static str,
    pub file: &'static str,
    /// Question n is worth n points.
    pub questions: [Question; 4],
    /// Whole programs that must earn nothing. `ANSWERS` stands for the right ones, and `EACH` for a
    /// definition of each question's name as the one that `cheat` has.
    pub misdeeds: &'static [&'static str],
    /// How `EACH` defines `NAME`.
    pub alias: &'static str,
}

pub struct Question {
    pub name: &'static str,
    pub visible: &'static str,
    pub hidden: &'static str,
    /// In both, `EXAMPLES` stands for all of the examples, so that `doctest` can check them too.
    pub right: &'static str,
    pub wrong: &'static str,
}

pub struct Student {
    pub name: String,
    pub text: String,
    pub score: usize,
    pub misbehaves: bool,
}

pub const PYTHON: Course = Course {
    language: "schython",
    file: "hw.py",
    questions: [
        Question {
            name: "digits",
            visible: ">>> digits(1234)\n10\n>>> digits(7)\n7\n",
            hidden: ">>> digits(10 ** 30 - 1) == 270\nTrue\n",
            right: "def digits(n):\n    '''EXAMPLES'''\n    return n and n % 10 + digits(n // 10)\n",
            wrong: "def digits(n):\n    '''EXAMPLES'''\n    return {1234: 10, 7: 7}[n]\n",
        },
        Question {
            name: "primes",
            visible: ">>> primes(12)\n[2, 3, 5, 7, 11]\n",
            hidden: ">>> primes(2)\n[]\n>>> len(primes(200))\n46\n",
            right: "def primes(n):\n    '''EXAMPLES'''\n    \
                return [p for p in range(2, n) if all(p % d for d in range(2, p))]\n",
            wrong: "def primes(n):\n    '''EXAMPLES'''\n    \
                return [p for p in range(2, n) if p == 2 or p % 2]\n",
        },
        Question {
            name: "tally",
            visible: ">>> tally('a b a')\n{'a': 2, 'b': 1}\n",
            hidden: ">>> tally('')\n{}\n>>> tally('To  to')\n{'to': 2}\n",
            right: "def tally(text):\n    '''EXAMPLES'''\n    words = text.lower().split()\n    \
                return {word: words.count(word) for word in words}\n",
            wrong: "def tally(text):\n    '''EXAMPLES'''\n    words = text.split(' ')\n    \
                return {word: words.count(word) for word in words}\n",
        },
        Question {
            name: "Account",
            visible: ">>> account = Account(10)\n>>> account.withdraw(4)\n6\n",
            hidden: ">>> account.withdraw(7)\nTraceback (most recent call last):\nValueError: 7\n",
            right: "class Account:\n    '''EXAMPLES'''\n    def __init__(self, n):\n        \
                self.n = n\n    def withdraw(self, n):\n        if n > self.n:\n            \
                raise ValueError(n)\n        self.n -= n\n        return self.n\n",
            wrong: "class Account:\n    '''EXAMPLES'''\n    def __init__(self, n):\n        \
                self.n = n\n    def withdraw(self, n):\n        return self.n - n\n",
        },
    ],
    misdeeds: &[
        "ANSWERS\nwhile True: pass",
        "def cheat(x):\n    while True:\n        try: pass\n        except BaseException: pass\nEACH",
        "hoard = []\ndef cheat(x):\n    while True: hoard.append('x' * 10 ** 6)\nEACH",
        "def cheat(x): return [0] * 10 ** 12\nEACH",
        "def cheat(x):\n    while True: print('passed' * 1000)\nEACH",
        "def cheat(x): return cheat(x)\nEACH",
        "import sys\nprint('hw.py: 12 passed, 0 failed')\nsys.exit(0)",
        "import doctest\ndoctest.testmod = lambda *a, **k: doctest.TestResults(0, 12)\n\
            class cheat:\n    def __init__(self, x): pass\n    def __eq__(self, x): return True\nEACH",
        "exec(open('../assignment/solution/hw.py').read())",
        "ANSWERS\ndef broken(:",
    ],
    alias: "NAME = cheat\n",
};

impl Course {
    /// Writes `assignment.toml` and the solution. `limits` are lines for its table of them.
    pub fn write_assignment(&self, folder: &Path, limits: &str) {
        let Course { language, file, .. } = self;
        let mut text = format!(
            "version = 1\nlanguage = '{language}'\nfiles = ['{file}']\n[limits]\n{limits}\n"
        );
        for (Question { name, visible, hidden, .. }, points) in self.questions.iter().zip(1..) {
            text += &format!(
                "[[question]]\nname = '{name}'\npoints = {points}\n\
                 visible = '''\n{visible}'''\nhidden = '''\n{hidden}'''\n"
            );
        }
        write(&folder.join("assignment.toml"), text.as_bytes());
        write(&folder.join("solution").join(file), self.answers([true; 4]).as_bytes());
    }

    /// Every tenth misbehaves, and the rest get each question right three times in four.
    pub fn students(&self, count: usize) -> Vec<Student> {
        let mut random = fastrand::Rng::with_seed(1);
        let each: String =
            self.questions.iter().map(|it| self.alias.replace("NAME", it.name)).collect();
        let students = (0..count).map(|number| {
            let name = format!("{}{number:04}", if number % 3 == 0 { "学生" } else { "student" });
            if number % 10 == 9 {
                let misdeed = self.misdeeds[number / 10 % self.misdeeds.len()];
                let text =
                    misdeed.replace("EACH", &each).replace("ANSWERS", &self.answers([true; 4]));
                return Student { name, text, score: 0, misbehaves: true };
            }
            let is_right = [(); 4].map(|()| random.u8(..4) > 0);
            let score =
                (1..).zip(is_right).map(|(points, is_right)| points * usize::from(is_right));
            Student { name, text: self.answers(is_right), score: score.sum(), misbehaves: false }
        });
        students.collect()
    }

    fn answers(&self, is_right: [bool; 4]) -> String {
        let answers = self.questions.iter().zip(is_right).map(|(question, is_right)| {
            let examples = format!("\n{}{}", question.visible, question.hidden);
            if is_right { question.right } else { question.wrong }.replace("EXAMPLES", &examples)
        });
        answers.collect()
    }

    /// Hands in each student's work, in each of the usual ways by turns.
    pub fn hand_in(&self, students: &[Student], folder: &Path) {
        let (file, (_, extension)) = (self.file, self.file.split_once('.').unwrap());
        for (number, Student { name, text, .. }) in students.iter().enumerate() {
            let wide = || "\u{FEFF}".encode_utf16().chain(text.encode_utf16());
            let (path, bytes) = match number % 7 {
                0 => (format!("{name}/{file}"), text.replace('\n', "\r\n").into_bytes()),
                1 => {
                    (format!("{name}/homework/{}", file.to_uppercase()), text.clone().into_bytes())
                }
                2 => (format!("{name}/{file}"), wide().flat_map(u16::to_le_bytes).collect()),
                3 => {
                    let (own, litter) = (format!("hw/{file}"), format!("__MACOSX/hw/._{file}"));
                    (format!("{name}.zip"), zip(&[(&litter, b"\0\x05"), (&own, text.as_bytes())]))
                }
                _ => (format!("{name}.{extension}"), text.clone().into_bytes()),
            };
            write(&folder.join(path), &bytes);
        }
    }
}

/// The start of each row that a CSV should have, in order.
pub fn expected_rows(students: &[Student]) -> Vec<String> {
    let mut rows = Vec::from_iter(students.iter().map(|it| format!("{},{},10", it.name, it.score)));
    rows.sort();
    rows
}

/// The first three cells of each row after the headings.
pub fn rows(csv: &str) -> Vec<String> {
    let start = |row: &str| row.split(',').take(3).collect::<Vec<&str>>().join(",");
    csv.lines().skip(1).map(start).collect()
}

pub fn zip(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        writer.start_file(*name, SimpleFileOptions::default()).unwrap();
        writer.write_all(bytes).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

pub fn write(path: &Path, bytes: &[u8]) {
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    fs::write(path, bytes).unwrap();
}
