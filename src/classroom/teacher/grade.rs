//! `classroom grade`

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use anyhow::{Result, ensure};
use indicatif::{ProgressBar, ProgressStyle};
use rayon::prelude::*;
use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;

use crate::classroom::assignment::Assignment;
use crate::classroom::feedback::{self, Disclosure};
use crate::classroom::grading::Grade;
use crate::classroom::reports::Gradebook;
use crate::classroom::submission::Roster;
use crate::classroom::{print, whole_file};

const INTERRUPTED: u8 = 130;

#[derive(clap::Args)]
pub(in crate::classroom) struct Options {
    /// A folder with assignment.toml, or one file of examples
    assignment: PathBuf,

    /// A folder or a zip, with a file, a folder or a zip for each student
    submissions: PathBuf,

    /// Write a table of scores
    #[arg(long, value_name = "FILE")]
    csv: Option<PathBuf>,

    /// Write a page with each student's feedback and each question's pass rate
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,

    /// Write JUnit XML
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,

    /// Write Gradescope's results.json, for a single submission
    #[arg(long, value_name = "FILE")]
    gradescope: Option<PathBuf>,

    /// Take all of SUBMISSIONS as one student's work
    #[arg(long)]
    single: bool,

    /// Show hidden examples in the feedback, which is then not for students' eyes
    #[arg(long, conflicts_with = "gradescope")]
    show_hidden: bool,

    /// Exit with status 1 if anyone scores less than this
    #[arg(long, value_name = "POINTS")]
    min_score: Option<f64>,

    /// How many students to grade at once [default: one for each core]
    #[arg(short, long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    jobs: Option<u16>,
}

impl Options {
    pub(super) fn jobs(&self) -> usize {
        self.jobs.map_or(0, usize::from)
    }

    pub(super) fn run(&self) -> Result<ExitCode> {
        let interrupts = Interrupts::end_the_process()?;
        let assignment = Assignment::open(&self.assignment)?;
        let roster = self.roster(&assignment)?;
        self.report_paths().try_for_each(whole_file::check_writable)?;
        warn(&assignment, &roster);
        let gradebook =
            Gradebook { assignment: &assignment, grades: self.grade(&assignment, &roster) };
        let reports = self.reports(&gradebook)?;
        let was_interrupted = interrupts.put_off(|| {
            reports.iter().try_for_each(|(path, bytes)| whole_file::write_whole(path, bytes))
        })?;
        if was_interrupted {
            return Ok(INTERRUPTED.into());
        }
        print(&gradebook.summary())?;
        let is_short = |grade: &Grade| self.min_score.is_some_and(|least| grade.score() < least);
        Ok(u8::from(gradebook.grades.iter().any(is_short)).into())
    }

    fn report_paths(&self) -> impl Iterator<Item = &Path> {
        [&self.csv, &self.html, &self.junit, &self.gradescope]
            .into_iter()
            .filter_map(Option::as_deref)
    }

    fn roster(&self, assignment: &Assignment) -> Result<Roster> {
        if self.single {
            return self.one_student(assignment);
        }
        let own = [&*self.assignment].into_iter().chain(assignment.folder.as_deref());
        let others: Vec<&Path> = own.chain(self.report_paths()).collect();
        let roster = Roster::read(&self.submissions, &others, &assignment.files)?;
        let (place, count) = (self.submissions.display(), roster.submissions.len());
        if self.gradescope.is_none() || count == 1 {
            ensure!(count > 0, "there are no submissions in {place}");
            return Ok(roster);
        }
        // Gradescope puts one student's files straight into the folder.
        ensure!(
            roster.seems_one(assignment),
            "--gradescope is for one submission, but {place} holds {count}\n\
             help: if they are all one student's files, add --single"
        );
        self.one_student(assignment)
    }

    fn one_student(&self, assignment: &Assignment) -> Result<Roster> {
        let roster = Roster::of_one(&self.submissions)?;
        let is_inside =
            self.assignment.canonicalize()?.starts_with(self.submissions.canonicalize()?);
        ensure!(
            !is_inside || assignment.folder.is_none(),
            "the assignment lies within {}, where the student's program could read it",
            self.submissions.display()
        );
        Ok(roster)
    }

    fn grade(&self, assignment: &Assignment, roster: &Roster) -> Vec<Grade> {
        let disclosure =
            if self.show_hidden { Disclosure::Everything } else { Disclosure::ForStudents };
        let style = ProgressStyle::with_template("Grading {wide_bar} {pos}/{len}");
        let bar = ProgressBar::new(roster.submissions.len() as u64)
            .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
        bar.tick();
        // One at a time, so that no student waits in a batch behind an endless loop.
        let grades = roster.submissions.par_iter().with_max_len(1).map(|submission| {
            let grade = Grade::of(submission, assignment, disclosure);
            bar.inc(1);
            grade
        });
        let grades = grades.collect();
        bar.finish_and_clear();
        grades
    }

    fn reports(&self, gradebook: &Gradebook) -> Result<Vec<(&Path, Vec<u8>)>> {
        let mut reports = Vec::new();
        if let Some(path) = &self.csv {
            reports.push((&**path, gradebook.csv()?));
        }
        reports.extend(self.html.as_deref().map(|path| (path, gradebook.html())));
        reports.extend(self.junit.as_deref().map(|path| (path, gradebook.junit())));
        if let (Some(path), [only]) = (&self.gradescope, &gradebook.grades[..]) {
            reports.push((path, gradebook.gradescope(only)?));
        }
        Ok(reports)
    }
}

/// Tells the teacher of whatever was decided for them, and of points that would be free.
fn warn(assignment: &Assignment, roster: &Roster) {
    let note = |text: String| anstream::eprintln!("note: {text}");
    if !assignment.left_out.is_empty() {
        let names = assignment.left_out.join(", ");
        note(format!(
            "students must define {names}; the definitions in {} are left out",
            assignment.name
        ));
    }
    let marks = assignment.questions().zip(Grade::of_nothing(assignment).marks);
    let free: Vec<&str> =
        marks.filter(|(_, mark)| mark.score > 0.0).map(|(it, _)| &*it.name).collect();
    if !free.is_empty() {
        note(format!("even an empty file earns points for {}", feedback::list(&free)));
    }
    if !roster.ignored.is_empty() {
        note(format!("not taken for students: {}", roster.ignored.join(", ")));
    }
}

/// Ctrl-C ends the process at once, except while reports are being written.
struct Interrupts {
    is_safe: Arc<AtomicBool>,
    has_come: Arc<AtomicBool>,
}

impl Interrupts {
    fn end_the_process() -> Result<Interrupts> {
        let (is_safe, has_come) = (Arc::new(AtomicBool::new(true)), Arc::default());
        for signal in [SIGINT, SIGTERM] {
            flag::register_conditional_shutdown(signal, 128 + signal, Arc::clone(&is_safe))?;
            flag::register(signal, Arc::clone(&has_come))?;
        }
        Ok(Interrupts { is_safe, has_come })
    }

    /// Does `work`, and tells whether an interrupt came meanwhile.
    fn put_off(&self, work: impl FnOnce() -> Result<()>) -> Result<bool> {
        self.is_safe.store(false, Ordering::SeqCst);
        let outcome = work();
        self.is_safe.store(true, Ordering::SeqCst);
        outcome.map(|()| self.has_come.load(Ordering::SeqCst))
    }
}
