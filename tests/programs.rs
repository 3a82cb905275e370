//! Checks the examples in every program under `tests/programs` and `course-notes/examples`.
//!
//! Each program is checked twice: as usual, and compiled while collecting garbage at every chance.
//! That shakes out built-ins and registers that hold a value the collector cannot see. A program
//! skips the second check if a comment in its first lines says that it is "too long" for that.
//!
//! Each program, and each beginner's mistake in `tests/mistakes`, also takes the differential test.
//!
//! Files in a folder named `support` are only there to be loaded or imported. Those below a folder
//! named `dynamic` or `lazy` follow that rule.

use std::fs;
use std::path::{Path, PathBuf};

use differential::Case;
use evalapply_calc::Calc;
use evalapply_scheme::{Options, Scheme};
use evalapply_schython::Schython;
use evalapply_shared::{
    Ending, Engine, FrontEnd, Machine, MemoryHost, Order, Origin, Rules, Scope, Stream,
};
use libtest_mimic::{Arguments, Failed, Trial};

const FOLDERS: [&str; 2] = ["tests/programs", "course-notes/examples"];
/// The differential test stops each example after so many steps, and compares that error too.
const STEPS: u64 = 100_000;

fn main() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut trials = Vec::new();
    for path in FOLDERS.iter().flat_map(|folder| files_below(&root.join(folder))) {
        let name = relative(&path, root);
        let rules = rules_for(&name);
        let scheme = move || Scheme::new(Options::default()).with_rules(rules);
        match path.extension().and_then(|extension| extension.to_str()) {
            _ if name.contains("/support/") => {}
            Some("calc") => trials.extend(trials_of(name, path, || Calc)),
            Some("scm") => trials.extend(trials_of(name, path, scheme)),
            Some("py") => {
                trials.extend(trials_of(name, path, move || Schython::with_scope(rules.scope)))
            }
            _ => {}
        }
    }
    trials.push(mistakes(root, "calc", || Calc));
    trials.push(mistakes(root, "scheme-running", Scheme::default));
    trials.push(mistakes(root, "schython-running", Schython::default));
    assert!(trials.len() > 3, "no programs were found");
    libtest_mimic::run(&Arguments::from_args(), trials).exit();
}

fn rules_for(name: &str) -> Rules {
    Rules {
        scope: if name.contains("/dynamic/") { Scope::Dynamic } else { Scope::Lexical },
        order: if name.contains("/lazy/") { Order::Lazy } else { Order::Applicative },
    }
}

fn trials_of<L: FrontEnd>(
    name: String,
    path: PathBuf,
    language: impl Fn() -> L + Copy + Send + 'static,
) -> Vec<Trial> {
    let text = fs::read_to_string(&path).unwrap();
    let mut comments = text.lines().take(5).filter(|line| line.starts_with(L::COMMENT));
    let is_too_long = comments.any(|line| line.to_lowercase().contains("too long"));
    let trial = |name: String, collects_always| {
        let (path, text) = (path.clone(), text.clone());
        Trial::test(name, move || check(language(), &path, &text, collects_always))
    };
    let collecting = (!is_too_long).then(|| trial(format!("{name} (collecting)"), true));
    let (inputs, program) = ([vec![text.clone()], doctests(&text)].concat(), path.clone());
    let engines = Trial::test(format!("{name} (engines)"), move || {
        let case = Case { inputs, files: siblings(&program), steps: STEPS, ..Case::default() };
        Ok(differential::compare(language, &case)?)
    });
    [trial(name, false), engines].into_iter().chain(collecting).collect()
}

/// The source of each `>>>` example. Run as inputs, these show the places of their errors.
fn doctests(text: &str) -> Vec<String> {
    let mut examples: Vec<String> = Vec::new();
    for line in text.lines().map(str::trim_start) {
        match (line.strip_prefix(">>> "), line.strip_prefix("... "), examples.last_mut()) {
            (Some(first), ..) => examples.push(format!("{first}\n")),
            (_, Some(more), Some(example)) => *example += &format!("{more}\n"),
            _ => {}
        }
    }
    examples
}

fn mistakes<L: FrontEnd>(root: &Path, name: &str, language: fn() -> L) -> Trial {
    let name = format!("tests/mistakes/{name}.txt");
    let text = fs::read_to_string(root.join(&name)).unwrap().replace("\r\n", "\n");
    Trial::test(format!("{name} (engines)"), move || {
        for mistake in text.split("\n=== ") {
            let (_, rest) = mistake.split_once('\n').unwrap();
            let inputs = vec![rest.split_once("\n--- ").unwrap().0.to_owned()];
            differential::compare(language, &Case { inputs, steps: STEPS, ..Case::default() })?;
        }
        Ok(())
    })
}

fn siblings(program: &Path) -> Vec<(String, Vec<u8>)> {
    let folder = program.parent().unwrap();
    let read = |path: PathBuf| (relative(&path, folder), fs::read(path).unwrap());
    files_below(folder).into_iter().map(read).collect()
}

fn check<L: FrontEnd>(
    language: L,
    path: &Path,
    text: &str,
    collects_always: bool,
) -> Result<(), Failed> {
    let (host, folder) = (MemoryHost::default(), path.parent().unwrap());
    siblings(path).into_iter().for_each(|(path, contents)| host.files.add(&path, contents));
    let mut m = Machine::start(language, Box::new(host.clone())).unwrap();
    if collects_always {
        m.collect_always();
        m.set_engine(Engine::Compiled);
    }
    let name = relative(path, folder);
    let source = m.add_source(&name, &text.replace("\r\n", "\n"), Origin::File).unwrap();
    let problem = match L::set_arguments(&mut m, &[name]).and_then(|()| L::test(&mut m, source)) {
        Ok(report) if report.failed > 0 => format!("{} examples failed", report.failed),
        Ok(report) if report.passed == 0 => "it has no examples".to_owned(),
        Ok(_) => return Ok(()),
        Err(error) => match m.diagnose(error) {
            Ending::Exit(status) => format!("it exits with status {status}"),
            Ending::Failure(diagnostic) => {
                let place = diagnostic.span.unwrap_or_default();
                let source = &m.sources[place.source];
                format!("{}:{}: {diagnostic}", source.name, source.line_and_column(place.start).0)
            }
        },
    };
    Err(format!("{problem}\n{}{}", host.take(Stream::Output), host.take(Stream::Errors)).into())
}

fn files_below(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).into_iter().flatten().map(|entry| entry.unwrap().path());
    let mut files: Vec<PathBuf> = entries
        .flat_map(|path| if path.is_dir() { files_below(&path) } else { vec![path] })
        .collect();
    files.sort();
    files
}

fn relative(path: &Path, folder: &Path) -> String {
    path.strip_prefix(folder).unwrap().to_string_lossy().replace('\\', "/")
}
