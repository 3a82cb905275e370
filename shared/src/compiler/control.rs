//! Code generation for the forms that jump: tests, loops, errors and generators.

use super::generate::{CodeGenerator, Target};
use super::inline::Mode;
use super::instruction::{Instruction, Label, Register};
use crate::{Language, NodeId, Place, TemplateId, Value};

/// Something around the form in hand that an early exit must deal with.
#[derive(Clone, Copy)]
pub(super) enum Unwinding {
    Loop {
        next_turn: Label,
        broken: Label,
    },
    /// A frame, to be left.
    Frame,
    /// Pending work, to be popped.
    Handler,
    /// The same, and then a cleanup to be run while the value waits in a register.
    Finally {
        cleanup: Label,
        value: Register,
    },
}

impl<L: Language> CodeGenerator<'_, L> {
    // (if test then otherwise)
    pub fn if_(&mut self, test: NodeId, then: NodeId, otherwise: NodeId, target: Target) {
        let (label, end) = (self.assembler.new_label(), self.assembler.new_label());
        self.compile(test, Target::Branch { when: false, label, test });
        self.compile(then, target);
        self.emit(test, Instruction::Jump { label: end });
        self.assembler.place(label);
        self.compile(otherwise, target);
        self.assembler.place(end);
    }

    // (and left right) and (or left right)
    /// The value is that of `left` if its truth is `deciding`.
    pub fn and_or(&mut self, left: NodeId, deciding: bool, right: NodeId, target: Target) {
        let (decided, end) = (self.assembler.new_label(), self.assembler.new_label());
        let branch = |when, label| Target::Branch { when, label, test: left };
        let ordinary = |this: &mut Self| {
            let (top, undecided, value) =
                (this.top, this.assembler.new_label(), this.operand(left));
            this.top = top;
            this.deliver(left, value, branch(!deciding, undecided));
            this.deliver(left, value, target);
            this.emit(left, Instruction::Jump { label: end });
            this.assembler.place(undecided);
        };
        // Inlined code runs none of the program's own, so a jump can stand for its value.
        let (exit, is_tested) = match target {
            Target::Branch { when, label, .. } => {
                (if when == deciding { label } else { end }, true)
            }
            _ => (decided, false),
        };
        let jumping = |this: &mut Self| this.compile(left, branch(deciding, exit));
        let mode = self.mode;
        match mode {
            Mode::Inlining { .. } if is_tested || self.is_predicate(left) => jumping(self),
            Mode::Hot if self.is_predicate(left) && self.is_simple(left) => {
                self.with_bail_out(left, jumping, ordinary)
            }
            _ => ordinary(self),
        }
        self.compile(right, target);
        self.emit(left, Instruction::Jump { label: end });
        self.assembler.place(decided);
        self.constant(left, deciding.into(), target);
        self.assembler.place(end);
    }

    // (while test body otherwise)
    pub fn while_(
        &mut self,
        node: NodeId,
        test: NodeId,
        body: NodeId,
        otherwise: NodeId,
        target: Target,
    ) {
        let (start, label) = (self.assembler.label_here(), self.assembler.new_label());
        self.compile(test, Target::Branch { when: false, label, test });
        let broken = self.loop_body(body);
        self.emit(node, Instruction::Loop { label: start });
        self.assembler.place(label);
        self.after_loop(node, otherwise, broken, target);
    }

    // (for item source body otherwise)
    pub fn for_(&mut self, node: NodeId, item: Place, parts: [NodeId; 3], target: Target) {
        let [source, body, otherwise] = parts;
        let iterator = self.push(source);
        let to = self.home(item).register.unwrap_or(self.register(self.top));
        let (label, next) = (self.assembler.new_label(), self.assembler.new_label());
        self.assembler.arrive_at(label);
        self.emit(node, Instruction::Jump { label: next });
        self.assembler.place(label);
        self.store(node, item, to);
        let broken = self.loop_body(body);
        self.assembler.place(next);
        self.emit(node, Instruction::Next { iterator, to, label, site: node });
        self.emit(node, Instruction::Take { iterator, to, label });
        self.top -= 1;
        self.after_loop(node, otherwise, broken, target);
    }

    /// Gives the label to which a `break` jumps.
    fn loop_body(&mut self, body: NodeId) -> Label {
        let (next_turn, broken) = (self.assembler.new_label(), self.assembler.new_label());
        self.within(Unwinding::Loop { next_turn, broken }, |this| {
            this.compile(body, Target::Discard)
        });
        self.assembler.place(next_turn);
        broken
    }

    fn after_loop(&mut self, node: NodeId, otherwise: NodeId, broken: Label, target: Target) {
        let end = self.assembler.new_label();
        self.compile(otherwise, target);
        self.emit(node, Instruction::Jump { label: end });
        self.assembler.place(broken);
        self.constant(node, Value::Nothing, target);
        self.assembler.place(end);
    }

    // (break) and (continue)
    pub fn leave_loop(&mut self, node: NodeId, is_break: bool) {
        let innermost = self.unwinding.iter().enumerate().rev().find_map(|(level, it)| match *it {
            Unwinding::Loop { next_turn, broken } => {
                Some((level, if is_break { broken } else { next_turn }))
            }
            _ => None,
        });
        let (level, label) = innermost.expect("the resolver has found the loop");
        self.unwind_to(node, level, None);
        self.emit(node, Instruction::Jump { label });
    }

    // (return value)
    pub fn return_(&mut self, node: NodeId, value: NodeId) {
        let is_work = |it: &_| matches!(it, Unwinding::Handler | Unwinding::Finally { .. });
        // To the evaluator, `value` is not in tail position.
        if !L::TAIL_CALLS && !self.unwinding.iter().any(is_work) {
            return self.compile(value, Target::Return);
        }
        let value = self.operand(value);
        let value = self.unwind_to(node, 0, Some(value)).unwrap_or(value);
        self.emit(node, Instruction::Return { value });
    }

    /// Leaves all that is around the form but the first `level`, and gives where `value` then is.
    pub fn unwind_to(
        &mut self,
        node: NodeId,
        level: usize,
        mut value: Option<Register>,
    ) -> Option<Register> {
        for index in (level..self.unwinding.len()).rev() {
            match self.unwinding[index] {
                Unwinding::Loop { .. } => {}
                Unwinding::Frame => self.emit(node, Instruction::Leave),
                Unwinding::Handler => self.emit(node, Instruction::Pop),
                Unwinding::Finally { cleanup, value: to } => {
                    match value.replace(to) {
                        Some(from) => self.deliver(node, from, Target::Register(to)),
                        None => self.constant(node, Value::Nothing, Target::Register(to)),
                    }
                    self.emit(node, Instruction::Pop);
                    self.emit(node, Instruction::Cleanup { label: cleanup });
                }
            }
        }
        value
    }

    // (try error body handler)
    pub fn try_(&mut self, node: NodeId, body: NodeId, handler: TemplateId, target: Target) {
        let (first, at) = (self.top, self.register(self.top));
        let (label, end) = (self.assembler.new_label(), self.assembler.new_label());
        let inner = self.before_exit(at, target);
        self.emit(node, Instruction::Try { at, label });
        self.within(Unwinding::Handler, |this| this.compile(body, inner));
        self.emit(node, Instruction::Pop);
        self.emit(node, Instruction::Jump { label: end });
        self.assembler.place(label);
        self.top += 1;
        self.within(Unwinding::Handler, |this| this.body(node, handler, first, inner));
        self.emit(node, Instruction::Pop);
        self.assembler.place(end);
        self.after_exit(node, inner, target);
    }

    // (finally body cleanup)
    pub fn finally(&mut self, node: NodeId, body: NodeId, cleanup: NodeId, target: Target) {
        let (value, level) = (self.register(self.top), self.unwinding.len());
        let (label, end) = (self.assembler.new_label(), self.assembler.new_label());
        self.emit(node, Instruction::Try { at: value, label });
        self.within(Unwinding::Finally { cleanup: label, value }, |this| {
            this.compile(body, Target::Register(value));
            this.unwind_to(node, level, Some(value));
        });
        self.emit(node, Instruction::Jump { label: end });
        self.assembler.place(label);
        self.top += 1;
        self.within(Unwinding::Handler, |this| this.compile(cleanup, Target::Discard));
        self.emit(node, Instruction::EndCleanup);
        self.top -= 1;
        self.assembler.place(end);
        self.deliver(node, value, target);
    }

    // (raise value)
    pub fn raise(&mut self, node: NodeId, value: NodeId) {
        let value = self.operand(value);
        self.emit(node, Instruction::Raise { value });
    }

    // (yield value)
    pub fn yield_(&mut self, node: NodeId, value: NodeId, target: Target) {
        let (top, value) = (self.top, self.operand(value));
        self.top = top;
        let sent = self.register(top);
        self.emit(node, Instruction::Yield { value, height: sent, site: node });
        self.deliver(node, sent, target);
    }

    // (yield-from generator)
    pub fn yield_from(&mut self, node: NodeId, generator: NodeId, target: Target) {
        let inner = self.push(generator);
        let passing = self.register(self.top);
        self.emit(node, Instruction::Constant { to: passing, value: Value::Nothing });
        let label = self.assembler.label_here();
        self.emit(node, Instruction::Delegate { inner, site: node });
        self.emit(node, Instruction::YieldOn { inner, label, site: node });
        self.deliver(node, passing, target);
    }

    pub fn within(&mut self, unwinding: Unwinding, compile: impl FnOnce(&mut Self)) {
        self.unwinding.push(unwinding);
        compile(self);
        self.unwinding.pop();
    }

    /// The target for a part that is followed by some tidying up, and so must not jump away. Its
    /// value waits in `spare` if need be, until `after_exit`.
    pub fn before_exit(&self, spare: Register, target: Target) -> Target {
        match target {
            Target::Discard | Target::Register(_) => target,
            Target::Return | Target::Branch { .. } => Target::Register(spare),
        }
    }

    pub fn after_exit(&mut self, node: NodeId, inner: Target, target: Target) {
        if let Target::Register(value) = inner {
            self.deliver(node, value, target);
        }
    }
}
