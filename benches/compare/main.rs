//! `cargo bench`: runs the benchmark programs on our commands and on each installed peer, checks
//! that the outputs agree, and prints time and peak memory as ratios.
//!
//! Words after `--` choose the rows whose names contain them, as in `cargo bench -- scheme/`.

mod measure;
mod peers;

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};

use measure::{Cost, Runner};

/// The smaller input of the scaling programs.
const SMALL: usize = 100_000;

fn main() -> Result<()> {
    let filters: Vec<String> =
        std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    let is_chosen =
        |name: &str| filters.is_empty() || filters.iter().any(|word| name.contains(word));
    let scratch = tempfile::tempdir()?;
    let [calc, scheme, schython] = peers::ours(scratch.path());
    let (pythons, schemes) = (peers::pythons(scratch.path()), peers::schemes(scratch.path()));

    for folder in ["", "untuned/"] {
        compare(&schython, &pythons, &programs(&format!("{folder}schython"), is_chosen)?)?;
        compare(&scheme, &schemes, &programs(&format!("{folder}scheme"), is_chosen)?)?;
    }
    if let Some(python) = pythons.first().filter(|_| is_chosen("start-up")) {
        start_up(&[&calc, &scheme, &schython], python, scratch.path())?;
    }
    scaling(&scheme, &schython, &programs("scaling", is_chosen)?)
}

fn programs(folder: &str, is_chosen: impl Fn(&str) -> bool) -> Result<Vec<PathBuf>> {
    let entries = Path::new(env!("CARGO_MANIFEST_DIR")).join("benches").join(folder).read_dir()?;
    let mut paths = entries.map(|entry| Ok(entry?.path())).collect::<Result<Vec<PathBuf>>>()?;
    paths.retain(|path| is_chosen(&format!("{folder}/{}", name(path))));
    paths.sort();
    Ok(paths)
}

fn name(program: &Path) -> String {
    program.file_name().unwrap_or_default().to_string_lossy().into_owned()
}

fn compare(ours: &Runner, peers: &[Runner], programs: &[PathBuf]) -> Result<()> {
    if programs.is_empty() {
        return Ok(());
    }
    let columns = peers.iter().map(|peer| format!("time, memory ÷ {}", peer.name));
    header([ours.name, "ms", "MiB"].map(str::to_owned).into_iter().chain(columns));
    let mut all_ratios = Vec::new();
    for program in programs {
        let runners: Vec<&Runner> = [ours].into_iter().chain(peers).collect();
        let costs = measure::in_turns(&runners, program, "", 5)?;
        for (runner, cost) in runners.iter().zip(&costs) {
            let (file, peer) = (name(program), runner.name);
            ensure!(
                cost.output == costs[0].output,
                "{file}: {peer} prints something else:\n{}",
                cost.output
            );
        }
        let ratios: Vec<[f64; 2]> = costs[1..].iter().map(|peer| costs[0].over(peer)).collect();
        row([name(program)].into_iter().chain(absolute(&costs[0])).chain(ratios.iter().map(pair)));
        all_ratios.push(ratios);
    }
    let mean = |peer: usize, which: usize| {
        let logarithms = all_ratios.iter().map(|ratios| ratios[peer][which].ln());
        (logarithms.sum::<f64>() / programs.len() as f64).exp()
    };
    let means = (0..peers.len()).map(|peer| pair(&[mean(peer, 0), mean(peer, 1)]));
    row(["geometric mean", "", ""].map(str::to_owned).into_iter().chain(means));
    Ok(())
}

fn start_up(ours: &[&Runner], python: &Runner, scratch: &Path) -> Result<()> {
    let empty = scratch.join("empty");
    std::fs::write(&empty, "")?;
    let costs = measure::in_turns(&[&[python], ours].concat(), &empty, "", 50)?;
    header(
        ["start-up", "ms", "MiB", &format!("time, memory ÷ {}", python.name)].map(str::to_owned),
    );
    for (runner, cost) in ours.iter().zip(&costs[1..]) {
        row([runner.name.to_owned()]
            .into_iter()
            .chain(absolute(cost))
            .chain([pair(&cost.over(&costs[0]))]));
    }
    Ok(())
}

/// Each program reads its size, and is run again at ten times that.
fn scaling(scheme: &Runner, schython: &Runner, programs: &[PathBuf]) -> Result<()> {
    if !programs.is_empty() {
        header(
            ["ten times the input", "ms", "MiB", "time, memory ÷ the smaller run"]
                .map(str::to_owned),
        );
    }
    for program in programs {
        let runner = if name(program).ends_with(".py") { schython } else { scheme };
        let at = |size: usize| measure::in_turns(&[runner], program, &format!("{size}\n"), 3);
        let (small, large) = (at(SMALL)?.remove(0), at(10 * SMALL)?.remove(0));
        row([name(program)].into_iter().chain(absolute(&large)).chain([pair(&large.over(&small))]));
    }
    Ok(())
}

fn absolute(cost: &Cost) -> [String; 2] {
    [cost.time.as_secs_f64() * 1e3, cost.bytes as f64 / f64::from(1 << 20)]
        .map(|figure| format!("{figure:.1}"))
}

fn pair([time, memory]: &[f64; 2]) -> String {
    format!("{time:.2}, {memory:.2}")
}

/// The tables are Markdown, ready for the manual.
fn header(cells: impl IntoIterator<Item = String>) {
    let cells = Vec::from_iter(cells);
    println!();
    row(cells.clone());
    row(cells.iter().map(|_| "---".to_owned()));
}

fn row(cells: impl IntoIterator<Item = String>) {
    println!("| {} |", Vec::from_iter(cells).join(" | "));
}
