//! What holds for every exercise, and for every page of a student's folder.

use std::collections::HashSet;
use std::fs;
use std::path::Path;

use pulldown_cmark::{Event, Options, Parser, Tag};

use crate::{Student, files_below};

const NOTES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/course-notes");

/// The name and file of each exercise.
fn exercises(student: &Student) -> Vec<(String, String)> {
    let files = files_below(&student.path("exercises")).into_iter();
    let name = |file: &str| {
        let (_number, name) = Path::new(file).file_stem()?.to_str()?.split_once('-')?;
        Some(name.to_owned())
    };
    files.map(|file| (name(&file).unwrap(), format!("exercises/{file}"))).collect()
}

fn solve(student: &Student, name: &str, file: &str) {
    let solution = student.run(&format!("classroom solution {name}")).0;
    match file.ends_with(".calc") {
        true => student.write(file, solution),
        false => student.append(file, &solution),
    }
}

#[test]
fn every_starter_loads_and_fails_an_example() {
    let student = Student::new();
    for (name, _) in exercises(&student) {
        student.run(&format!("classroom check {name}")).says(1, &["examples pass", "expected"]);
    }
}

#[test]
fn every_solution_passes() {
    let student = Student::new();
    for (name, file) in exercises(&student) {
        let starter = student.read(&file);
        solve(&student, &name, &file);
        student.run(&format!("classroom check {name}")).says(0, &["every example passes"]);
        student.write(&file, starter);
    }
}

#[test]
fn the_course_can_be_finished() {
    let student = Student::new();
    exercises(&student).iter().for_each(|(name, file)| solve(&student, name, file));
    student.run("classroom check").says(0, &["You have finished", "51 of 51"]);
}

#[test]
fn every_exercise_has_its_own_name_and_three_hints() {
    let (student, mut names) = (Student::new(), HashSet::new());
    for (name, _) in exercises(&student) {
        student.run(&format!("classroom hint {name}")).says(0, &["Hint 1 of 3"]).never_says("<det");
        assert!(names.insert(name));
    }
}

#[test]
fn every_page_of_an_exercise_is_built_in_and_listed_by_its_chapter() {
    let student = Student::new();
    let pages = files_below(&Path::new(NOTES).join("exercises"));
    assert_eq!(pages.len(), exercises(&student).len());
    for page in pages {
        let chapter = page.split_once('/').unwrap().0;
        let text = fs::read_to_string(format!("{NOTES}/{chapter}.md")).unwrap();
        assert!(text.contains(&format!("](exercises/{page})")), "{page}");
    }
}

#[test]
fn every_link_in_a_students_folder_leads_somewhere() {
    let student = Student::new();
    for page in files_below(student.0.path()).iter().filter(|file| file.ends_with(".md")) {
        for event in Parser::new_ext(&student.read(page), Options::ENABLE_TABLES) {
            if let Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) = event
                && !dest_url.contains("://")
            {
                let file = dest_url.split('#').next().unwrap();
                let target = student.path(page).parent().unwrap().join(file);
                assert!(target.exists(), "{page} links to {dest_url}");
            }
        }
    }
    assert!(student.read("01-calc.md").contains("[prefix](exercises/01-calc/1-prefix.calc)"));
    assert!(student.read("02-trees.md").contains("`calc/src/token.rs`"));
}
