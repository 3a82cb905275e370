//! The notes and the manual, as they are built into the program.

use anyhow::Result;
use evalapply_workbench::course::{self, Course};
use include_dir::{Dir, DirEntry};

use crate::classroom::clock;

/// The repository's folders `course-notes` and `docs`.
pub struct Material {
    pub notes: Dir<'static>,
    pub manual: Dir<'static>,
}

impl Material {
    pub(super) fn course(&self) -> Result<Course> {
        let mut files = course::Material::new();
        gather(&self.notes, "course-notes/", &mut files);
        gather(&self.manual, "docs/", &mut files);
        Course::new(files, clock)
    }
}

fn gather(dir: &Dir<'static>, prefix: &str, files: &mut course::Material) {
    for entry in dir.entries() {
        match entry {
            DirEntry::Dir(inner) => gather(inner, prefix, files),
            DirEntry::File(file) => {
                let path = format!("{prefix}{}", file.path().display());
                files.insert(path.replace('\\', "/"), file.contents().into());
            }
        }
    }
}
