//! Gives the random programs to the differential test, which needs no CPython.

use anyhow::Result;
use differential::Case;
use evalapply_schython::Schython;

use crate::generated::{Generator, Selection};

/// Far more than any of the programs needs.
const STEPS: u64 = 1_000_000;

/// On how many programs the engines agree, and how many there are.
pub fn compare(&Selection { seed, count }: &Selection) -> Result<(usize, usize)> {
    let generator = Generator::new(seed)?;
    let agrees = |&number: &u32| {
        let inputs = vec![generator.program(number)];
        differential::compare(Schython::default, &Case { inputs, steps: STEPS, ..Case::default() })
            .inspect_err(|difference| println!("program {number}: {difference}"))
            .is_ok()
    };
    Ok(((0..count).filter(agrees).count(), count as usize))
}

#[test]
fn the_engines_agree_on_the_first_programs() {
    assert_eq!(compare(&Selection { seed: 1, count: 100 }).unwrap(), (100, 100));
}
