//! A student's folder. Nothing here overwrites or removes a file that they may have written.

use std::env;
use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use evalapply_shared::wording::count;

use evalapply_workbench::course::Course;
use evalapply_workbench::course::Exercise;
use evalapply_workbench::course::handout;
use evalapply_workbench::encoding;

/// Holds the files that are the command's own.
const OWN: &str = ".classroom";

pub(super) struct Folder {
    /// The way up to it from the working folder, as in `../../`.
    top: String,
}

pub(super) fn init(top: &Path, course: &Course) -> Result<String> {
    let (shown, is_new) = (top.display(), !is_course_folder(top, course));
    let mut entries = fs::read_dir(top).into_iter().flatten().flatten();
    if is_new && entries.any(|entry| !entry.file_name().to_string_lossy().starts_with('.')) {
        bail!("{shown} has other files in it\nhelp: name a new or empty folder");
    }
    fs::create_dir_all(top.join(OWN)).with_context(|| format!("cannot make the folder {shown}"))?;
    let mut written = 0;
    for (path, contents) in course.files() {
        written += usize::from(write_if_missing(&top.join(path), &contents)?);
    }
    if !is_new {
        let added = count(written, "missing file");
        return Ok(format!("{shown} is a course folder already. Added {added}, and changed none."));
    }
    Ok(format!(
        "Wrote the notes and {} into {shown}.\n\
         Go into that folder, read README.md, and run `classroom watch`.",
        count(course.exercises.len(), "exercise")
    ))
}

impl Folder {
    /// The one that the working folder is in.
    pub fn find(course: &Course) -> Result<Folder> {
        let working = env::current_dir().context("cannot find the working folder")?;
        let levels =
            working.ancestors().position(|folder| is_course_folder(folder, course)).context(
                "this is not a course folder\n\
             help: go into yours, or make one with `classroom init my-course`",
            )?;
        let folder = Folder { top: "../".repeat(levels) };
        fs::create_dir_all(folder.path(OWN)).with_context(|| format!("cannot make {OWN}"))?;
        Ok(folder)
    }

    pub fn path(&self, from_top: &str) -> String {
        format!("{}{from_top}", self.top)
    }

    pub fn own_file(&self, name: &str) -> PathBuf {
        self.path(&format!("{OWN}/{name}")).into()
    }

    pub fn read(&self, exercise: &Exercise) -> io::Result<String> {
        Ok(encoding::decode(&fs::read(self.path(&exercise.file))?)?.text)
    }

    pub fn reset(&self, exercise: &Exercise) -> Result<String> {
        let (path, starter) = (PathBuf::from(self.path(&exercise.file)), handout::text(exercise));
        if self.read(exercise).is_ok_and(|text| text == starter) {
            return Ok(format!("{} is the starter already.", path.display()));
        }
        let kept = path.symlink_metadata().is_ok().then(|| set_aside(&path)).transpose()?;
        write_if_missing(&path, starter.as_bytes())?;
        let kept = kept.map(|kept| format!("\nYour attempt is kept in {}.", kept.display()));
        Ok(format!("{} is the starter again.{}", path.display(), kept.unwrap_or_default()))
    }
}

/// Copying or zipping a folder may leave its hidden part behind, so any exercise is proof enough.
fn is_course_folder(top: &Path, course: &Course) -> bool {
    top.join(OWN).is_dir() || course.exercises.iter().any(|it| top.join(&it.file).exists())
}

/// Renames `a.py` to `a.old-1.py`, or to the next such name that is free, and gives that name.
pub(super) fn set_aside(path: &Path) -> Result<PathBuf> {
    let extension = path.extension().unwrap_or_default().display();
    let free = (1..u32::MAX)
        .map(|number| path.with_extension(format!("old-{number}.{extension}")))
        .find(|name| name.symlink_metadata().is_err())
        .context("no name is free")?;
    fs::rename(path, &free).with_context(|| format!("cannot rename {}", path.display()))?;
    Ok(free)
}

/// Says whether it was missing.
fn write_if_missing(path: &Path, contents: &[u8]) -> Result<bool> {
    let write = || {
        path.parent().map_or(Ok(()), fs::create_dir_all)?;
        match File::create_new(path) {
            Err(error) if error.kind() == ErrorKind::AlreadyExists => Ok(false),
            file => file?.write_all(contents).map(|()| true),
        }
    };
    write().with_context(|| format!("cannot write {}", path.display()))
}
