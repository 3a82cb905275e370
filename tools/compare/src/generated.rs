//! Compares the interpreters on random programs, many to a process.

use std::ops::Range;

use anyhow::{Result, ensure};
use rand_mt::Mt;

use crate::grammar::Grammar;
use crate::interpreter::{Interpreter, show_difference};

const GRAMMAR: [&str; 3] = [
    include_str!("../statements.txt"),
    include_str!("../expressions.txt"),
    include_str!("../modules.txt"),
];
const BATCH_SIZE: u32 = 250;
/// Follows the output of each program of a batch.
const END_MARK: &str = "<<end of program>>\n";

#[derive(clap::Args)]
pub struct Selection {
    #[arg(long, default_value_t = 1)]
    pub seed: u32,
    #[arg(long, default_value_t = 20_000)]
    pub count: u32,
}

#[derive(clap::Args)]
pub struct Options {
    #[command(flatten)]
    selection: Selection,
    /// Compare the messages of errors as well as their kinds
    #[arg(long)]
    messages: bool,
}

pub struct Generator {
    grammar: Grammar,
    seed: u32,
}

impl Generator {
    pub fn new(seed: u32) -> Result<Generator> {
        Ok(Generator { grammar: Grammar::parse(&GRAMMAR)?, seed })
    }

    /// Each program has its own stream of random numbers, so any one can be made again alone.
    pub fn program(&self, number: u32) -> String {
        self.grammar.expand("program", &mut Mt::new_with_key([self.seed, number]))
    }

    /// One file that runs each of the programs in a namespace of its own.
    fn batch(&self, numbers: Range<u32>, shows_messages: bool) -> String {
        let shown =
            if shows_messages { "type(error).__name__, error" } else { "type(error).__name__" };
        let runs = numbers.map(|number| {
            let program = self.program(number).replace("type(error).__name__, error", shown);
            format!(
                "exec(r'''{program}\n''', {{'__name__': 'program'}})\nprint(end={END_MARK:?})\n"
            )
        });
        runs.collect()
    }
}

/// How many programs match, and how many there are.
pub fn compare(both: &[Interpreter; 2], options: &Options) -> Result<(usize, usize)> {
    let Selection { seed, count } = options.selection;
    let (generator, folder) = (Generator::new(seed)?, tempfile::tempdir()?);
    let (mut next, mut matches) = (0, 0);
    while next < count {
        let numbers = next..count.min(next.saturating_add(BATCH_SIZE));
        let batch = generator.batch(numbers.clone(), options.messages);
        std::fs::write(folder.path().join("batch.py"), batch)?;
        let expected = both[0].run(folder.path(), "batch.py")?.output;
        let actual = both[1].run(folder.path(), "batch.py")?.output;
        let finished = expected.matches(END_MARK).count();
        ensure!(
            finished == numbers.len(),
            "CPython cannot run program {}",
            next as usize + finished
        );

        // If Schython stops early, the next batch starts after the program that stopped it.
        for (expected, actual) in expected.split_inclusive(END_MARK).zip(outputs(&actual)) {
            if expected == actual {
                matches += 1;
            } else {
                println!("program {next} differs");
                show_difference(expected, actual);
            }
            next += 1;
        }
    }
    Ok((matches, count as usize))
}

/// The output of each program that finished, and then of the one that did not, if there was one.
fn outputs(batch: &str) -> impl Iterator<Item = &str> {
    let stopped_silently = batch.is_empty() || batch.ends_with(END_MARK);
    batch.split_inclusive(END_MARK).chain(stopped_silently.then_some(""))
}
