//! Checks the examples in every program under `tests/programs` and `course-notes/examples`.
//!
//! Each program runs twice: as usual, and collecting garbage at every chance, which shakes out
//! built-ins that hold a value the collector cannot see. A program skips the second run if a comment
//! in its first lines says that it is "too long" for that. Files in a folder named `support` are
//! only there to be loaded or imported. Those below a folder named `dynamic` or `lazy` follow that rule.

use std::fs;
use std::path::{Path, PathBuf};

use evalapply_calc::Calc;
use evalapply_scheme::{Options, Scheme};
use evalapply_schython::Schython;
use evalapply_shared::{
    Ending, FrontEnd, Machine, MemoryHost, Order, Origin, Rules, Scope, Stream,
};
use libtest_mimic::{Arguments, Failed, Trial};

const FOLDERS: [&str; 2] = ["tests/programs", "course-notes/examples"];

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
    assert!(!trials.is_empty(), "no programs were found");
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
    [trial(name, false)].into_iter().chain(collecting).collect()
}

fn check<L: FrontEnd>(
    language: L,
    path: &Path,
    text: &str,
    collects_always: bool,
) -> Result<(), Failed> {
    let (host, folder) = (MemoryHost::default(), path.parent().unwrap());
    for sibling in files_below(folder) {
        host.add_file(&relative(&sibling, folder), fs::read(&sibling)?);
    }
    let mut m = Machine::start(language, Box::new(host.clone())).unwrap();
    if collects_always {
        m.collect_always();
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
