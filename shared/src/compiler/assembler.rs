//! Puts instructions in order, and gives labels their places.
//!
//! It also follows the jumps as it goes. So it can leave out code that nothing reaches, and it knows
//! which variables surely have values.

use rustc_hash::FxHashSet;

use super::instruction::{
    Address, Assumption, Compiled, Instruction, Label, REGISTERS, Register, Site,
};
use crate::{Cell, cast};

/// Cold code seldom runs, so it is put after all the hot code.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Section {
    Hot,
    Cold,
}

/// The registers that have values on every way to some point.
#[derive(Clone, Copy, Default)]
pub(super) struct Bound([u64; REGISTERS / 64]);

impl Bound {
    fn and(self, other: Bound) -> Bound {
        Bound(std::array::from_fn(|word| self.0[word] & other.0[word]))
    }
}

#[derive(Clone, Copy, Default)]
struct LabelState {
    place: Option<(Section, usize)>,
    /// `None` until some instruction goes there.
    arrival: Option<Bound>,
}

pub(super) struct Assembler<Operator> {
    sections: [Vec<(Instruction<Operator>, Site)>; 2],
    section: Section,
    labels: Vec<LabelState>,
    /// `None` where nothing can reach the next instruction.
    here: Option<Bound>,
    assumptions: Vec<Assumption<Operator>>,
}

impl<Operator: Copy> Assembler<Operator> {
    pub fn new() -> Self {
        let (sections, labels, assumptions) = Default::default();
        let here = Some(Bound::default());
        Assembler { sections, section: Section::Hot, labels, here, assumptions }
    }

    pub fn emit(&mut self, mut instruction: Instruction<Operator>, site: Site) {
        if self.here.is_some() {
            let labels = [instruction.label_mut().copied(), site.bail_out];
            labels.into_iter().flatten().for_each(|label| self.arrive_at(label));
            self.sections[self.section as usize].push((instruction, site));
            self.here = self.here.filter(|_| instruction.falls_through());
        }
    }

    pub fn new_label(&mut self) -> Label {
        self.labels.push(LabelState::default());
        Address(cast::narrow(self.labels.len() - 1))
    }

    /// Notes that control can pass from here to `label`.
    pub fn arrive_at(&mut self, label: Label) {
        let arrival = &mut self.labels[label.index()].arrival;
        *arrival = meet(*arrival, self.here);
    }

    /// Makes `label` stand for the next instruction.
    pub fn place(&mut self, label: Label) {
        let state = &mut self.labels[label.index()];
        state.place = Some((self.section, self.sections[self.section as usize].len()));
        self.here = meet(self.here, state.arrival);
    }

    pub fn label_here(&mut self) -> Label {
        let label = self.new_label();
        self.place(label);
        label
    }

    /// Control cannot fall from one section into the other, so the caller needs a label there.
    pub fn switch_to(&mut self, section: Section) {
        (self.section, self.here) = (section, None);
    }

    /// If `cell` changes, the instruction at `label` will become `replacement`.
    pub fn assume(&mut self, cell: Cell, label: Label, replacement: Instruction<Operator>) {
        if self.here.is_some() {
            self.assumptions.push(Assumption { cell, label, replacement });
        }
    }

    pub fn is_bound(&self, register: Register) -> bool {
        self.here
            .is_none_or(|bound| bound.0[usize::from(register / 64)] >> (register % 64) & 1 == 1)
    }

    pub fn set_bound(&mut self, register: Register, is_bound: bool) {
        if let Some(Bound(words)) = &mut self.here {
            let (word, bit) = (&mut words[usize::from(register / 64)], 1 << (register % 64));
            *word = if is_bound { *word | bit } else { *word & !bit };
        }
    }

    pub fn finish(self) -> Compiled<Operator> {
        let Assembler { sections: [hot, cold], labels, assumptions, .. } = self;
        let hot_length = hot.len();
        let index_of = |label: Label| match labels[label.index()].place {
            Some((Section::Hot, index)) => index,
            Some((Section::Cold, index)) => hot_length + index,
            None => unreachable!("every label in use is placed"),
        };
        let patched: FxHashSet<usize> = assumptions.iter().map(|it| index_of(it.label)).collect();
        // A jump to the next instruction is left out, so the instructions after it move up.
        let (mut instructions, mut sites, mut addresses) = (Vec::new(), Vec::new(), Vec::new());
        for (index, (instruction, site)) in hot.into_iter().chain(cold).enumerate() {
            addresses.push(Address(cast::narrow(instructions.len())));
            let goes_to_next =
                matches!(instruction, Instruction::Jump { label } if index_of(label) == index + 1);
            if !goes_to_next || patched.contains(&index) {
                instructions.push(instruction);
                sites.push(site);
            }
        }
        addresses.push(Address(cast::narrow(instructions.len())));
        let (cold_start, (plain_arity, scopes)) =
            (addresses[hot_length].index(), Default::default());
        let mut code =
            Compiled { instructions, plain_arity, sites, scopes, assumptions, cold_start };
        code.relabel(|label| addresses[index_of(label)]);
        code
    }
}

/// What is known where two ways join.
fn meet(a: Option<Bound>, b: Option<Bound>) -> Option<Bound> {
    a.zip(b).map(|(a, b)| a.and(b)).or(a).or(b)
}
