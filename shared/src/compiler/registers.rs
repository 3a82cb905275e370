//! The registers and the program counter, as `execute` sees them.

use std::ops::{Index, IndexMut};

use super::instruction::{Address, Instruction, REGISTERS, Register};
use crate::{Value, cast};

/// The running call's part of the stack. No `Register` is out of range, so indexing needs no check.
pub(super) struct Registers<'stack>(pub &'stack mut [Value; REGISTERS]);

impl Index<Register> for Registers<'_> {
    type Output = Value;

    #[inline(always)]
    fn index(&self, register: Register) -> &Value {
        &self.0[usize::from(register)]
    }
}

impl IndexMut<Register> for Registers<'_> {
    #[inline(always)]
    fn index_mut(&mut self, register: Register) -> &mut Value {
        &mut self.0[usize::from(register)]
    }
}

impl Registers<'_> {
    #[inline(always)]
    pub fn range(&self, first: Register, count: u8) -> &[Value] {
        &self.0[first.into()..][..count.into()]
    }

    /// Copies `count` registers, the lowest first.
    #[inline(always)]
    pub fn copy(&mut self, from: Register, to: Register, count: u8) {
        for offset in 0..count {
            self[to + offset] = by_words(self[from + offset]);
        }
    }

    #[inline(always)]
    pub fn reborrow(&mut self) -> Registers<'_> {
        Registers(self.0)
    }
}

/// `value`, copied one word at a time. A value is usually written as two words, and the processor
/// stalls if it is soon read as one wide word. Looking at the tag keeps Rust from making that read.
#[inline(always)]
pub(super) fn by_words(value: Value) -> Value {
    if let Value::Thunk(_) = value {
        // Compiled code never has one.
        std::hint::cold_path();
        return std::hint::black_box(value);
    }
    value
}

pub(super) struct Counter<'code, Operator> {
    code: &'code [Instruction<Operator>],
    /// The instructions from the next one on.
    rest: std::slice::Iter<'code, Instruction<Operator>>,
}

impl<'code, Operator> Counter<'code, Operator> {
    #[inline(always)]
    pub fn new(code: &'code [Instruction<Operator>], start: Address) -> Self {
        Counter { code, rest: code[start.index()..].iter() }
    }

    #[inline(always)]
    pub fn fetch(&mut self) -> &'code Instruction<Operator> {
        self.rest.next().expect("every procedure ends with a jump or a return")
    }

    /// That of the next instruction.
    #[inline(always)]
    pub fn address(&self) -> Address {
        Address(cast::narrow(self.code.len() - self.rest.len()))
    }

    #[inline(always)]
    pub fn jump(&mut self, to: Address) {
        self.rest = self.code[to.index()..].iter();
    }

    #[inline(always)]
    pub fn jump_if(&mut self, condition: bool, to: Address) {
        if condition {
            self.jump(to);
        }
    }
}
