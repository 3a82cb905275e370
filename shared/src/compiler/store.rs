//! Where compiled code is kept: one vector of instructions for the whole machine, so that an
//! address is only a number.

use range_alloc::RangeAllocator;
use rustc_hash::FxHashSet;

use super::instruction::{Address, Assumption, Compiled, Instruction, Scope, Site};
use crate::{Cell, Handle, TemplateId, cast};

pub(super) struct CodeStore<Operator> {
    pub instructions: Vec<Instruction<Operator>>,
    /// One for each instruction.
    pub sites: Vec<Site>,
    /// One for each template, by its index.
    procedures: Vec<Procedure<Operator>>,
    space: RangeAllocator<u32>,
    /// The cells whose contents some code takes for granted.
    assumed: FxHashSet<Cell>,
}

pub(super) struct Procedure<Operator> {
    /// `Address::NOWHERE` until it has been compiled.
    pub entry: Address,
    /// The number of arguments with which compiled code can call it at once, or `u16::MAX`.
    pub plain_arity: u16,
    /// How often the evaluator has run it. `None` if it needs too many registers to be compiled.
    pub calls: Option<u8>,
    details: Option<Box<Details<Operator>>>,
}

struct Details<Operator> {
    length: u32,
    scopes: Vec<Scope>,
    assumptions: Vec<Assumption<Operator>>,
}

impl<Operator> Default for Procedure<Operator> {
    fn default() -> Self {
        Procedure { entry: Address::NOWHERE, plain_arity: u16::MAX, calls: Some(0), details: None }
    }
}

impl<Operator> Default for CodeStore<Operator> {
    fn default() -> Self {
        let (instructions, sites, procedures, assumed) = Default::default();
        let space = RangeAllocator::new(Address::NOWHERE.0 + 1..u32::MAX);
        CodeStore { instructions, sites, procedures, space, assumed }
    }
}

impl<Operator: Copy> CodeStore<Operator> {
    #[inline(always)]
    pub fn get(&self, template: TemplateId) -> Option<&Procedure<Operator>> {
        self.procedures.get(template.index())
    }

    pub fn procedure(&mut self, template: TemplateId) -> &mut Procedure<Operator> {
        if self.procedures.len() <= template.index() {
            self.procedures.resize_with(template.index() + 1, Procedure::default);
        }
        &mut self.procedures[template.index()]
    }

    /// Gives the address of the code's first instruction.
    pub fn add(&mut self, template: TemplateId, mut code: Compiled<Operator>) -> Option<Address> {
        let place = self.space.allocate_range(cast::narrow(code.instructions.len())).ok()?;
        code.relabel(|label| Address(place.start + label.0));
        let Compiled { instructions, sites, plain_arity, scopes, assumptions, .. } = code;
        let (start, end) = (place.start as usize, place.end as usize);
        if self.sites.len() < end {
            self.instructions.resize(end, Instruction::Pop);
            self.sites.resize(end, sites[0]);
        }
        self.instructions[start..end].copy_from_slice(&instructions);
        self.sites[start..end].copy_from_slice(&sites);
        self.assumed.extend(assumptions.iter().map(|assumption| assumption.cell));
        let details =
            Some(Box::new(Details { length: place.end - place.start, scopes, assumptions }));
        let (entry, plain_arity) = (Address(place.start), plain_arity.map_or(u16::MAX, u16::from));
        *self.procedure(template) = Procedure { entry, plain_arity, calls: None, details };
        Some(entry)
    }

    pub fn scopes(&self, template: TemplateId) -> &[Scope] {
        let details = self.get(template).and_then(|procedure| procedure.details.as_ref());
        details.map_or(&[], |details| &details.scopes)
    }

    /// `cell` has just changed. Each instruction that relied on it is replaced, even in calls that
    /// are in progress.
    pub fn stop_assuming(&mut self, cell: Cell) {
        if self.assumed.remove(&cell) {
            for details in self.procedures.iter_mut().filter_map(|it| it.details.as_mut()) {
                for broken in details.assumptions.extract_if(.., |it| it.cell == cell) {
                    self.instructions[broken.label.index()] = broken.replacement;
                }
            }
        }
    }

    /// Drops the code of the templates that the collector has freed.
    pub fn forget_unless(&mut self, is_alive: impl Fn(TemplateId) -> bool) {
        for (index, procedure) in self.procedures.iter_mut().enumerate() {
            if !is_alive(TemplateId::from_index(index))
                && let Procedure { entry, details: Some(details), .. } = std::mem::take(procedure)
            {
                self.space.free_range(entry.0..entry.0 + details.length);
            }
        }
    }
}
