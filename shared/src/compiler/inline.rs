//! Inlines built-ins: `(+ (car x) 1)` becomes two instructions, where it would have been two calls.
//!
//! An inlined instruction knows only the usual case, such as two integers. In any other case it
//! *bails out*: it jumps to an ordinary copy of the whole expression, which starts again. That is
//! safe because only the last instruction of an inlined expression may change anything.
//!
//! The code also assumes that `+` and `car` still mean the built-ins. If either is redefined, the
//! first instruction of the expression is replaced by a jump to the ordinary copy.

use std::num::NonZeroU32;

use rustc_hash::FxHashMap;

use super::assembler::Section;
use super::generate::{CodeGenerator, Target};
use super::instruction::{Condition, Instruction, Label, Register};
use crate::nesting::deeper;
use crate::number::Numeric;
use crate::{Cell, Code, FastPaths, Inline, Language, NodeId, Place, Value, cast};

/// An operation with more operands than this is not inlined.
const MOST_OPERANDS: usize = 16;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Mode {
    /// An inlined expression may start here.
    Hot,
    /// Within the inlined expression that begins at `start`.
    Inlining { start: Label, bail_out: Label },
    /// Within its ordinary copy, where nothing is inlined.
    Cold,
}

/// What `CodeGenerator::is_simple` has found so far.
pub(super) type Simplicity = FxHashMap<NodeId, bool>;

/// A call or an operation that has a fast path.
struct Inlinable<Operator> {
    operator: Operator,
    how: Inline,
    /// The variable that names the built-in, if it is a call.
    name: Option<Cell>,
    operands: Vec<NodeId>,
}

/// The value of an operand, which is in a register already or is yet to be computed.
#[derive(Clone, Copy)]
enum Operand {
    Ready(Register),
    Form(NodeId),
}

impl<L: Language> CodeGenerator<'_, L> {
    /// Compiles `node` with inlined built-ins, if it can and if there is any point.
    pub fn try_to_inline(&mut self, node: NodeId, target: Target) -> bool {
        let is_logic = matches!(self.code(node), Code::And { .. } | Code::Or { .. });
        match (self.mode, self.inlinable(node)) {
            (Mode::Inlining { .. }, Some(call)) => {
                let result = self.inline(node, &call, 0, target);
                result.into_iter().for_each(|result| self.deliver(node, result, target));
            }
            (Mode::Hot, Some(call)) => return self.inline_last_part(node, &call, target),
            (Mode::Hot, None) if is_logic && self.is_simple(node) => {
                let compile = |this: &mut Self| this.compile(node, target);
                self.with_bail_out(node, compile, compile)
            }
            _ => return false,
        }
        true
    }

    /// Operands that may run the program's code are computed first, as for any call. Only the rest
    /// is inlined, since only the rest can start again.
    fn inline_last_part(
        &mut self,
        node: NodeId,
        call: &Inlinable<L::Operator>,
        target: Target,
    ) -> bool {
        let ready =
            call.operands.iter().rposition(|&it| !self.is_simple(it)).map_or(0, |last| last + 1);
        let (first, code) = (self.top, self.code(node));
        if ready > 0 {
            // A method is found before its arguments are evaluated.
            if let Code::Send { .. } = code {
                return false;
            }
            self.push_all(&self.m.heap.parts(node)[..usize::from(call.name.is_some()) + ready]);
        }
        let ordinary = |this: &mut Self| match code {
            Code::Send { .. } => this.compile(node, target),
            _ => this.combination(node, first, target),
        };
        let inlined = |this: &mut Self| {
            let result = this.inline(node, call, ready, target);
            // The operation may have changed something, so nothing after it can bail out.
            this.mode = Mode::Cold;
            result.into_iter().for_each(|result| this.deliver(node, result, target));
        };
        self.with_bail_out(node, inlined, ordinary);
        true
    }

    pub fn with_bail_out(
        &mut self,
        node: NodeId,
        inlined: impl FnOnce(&mut Self),
        ordinary: impl FnOnce(&mut Self),
    ) {
        let (top, start) = (self.top, self.assembler.label_here());
        let (bail_out, end) = (self.assembler.new_label(), self.assembler.new_label());
        self.mode = Mode::Inlining { start, bail_out };
        inlined(self);
        self.assembler.arrive_at(end);
        self.assembler.switch_to(Section::Cold);
        self.assembler.place(bail_out);
        (self.mode, self.top) = (Mode::Cold, top);
        ordinary(self);
        self.emit(node, Instruction::Jump { label: end });
        self.assembler.switch_to(Section::Hot);
        self.assembler.place(end);
        self.mode = Mode::Hot;
    }

    /// Whether `node` is sure to give a boolean, if it is inlined.
    pub fn is_predicate(&self, node: NodeId) -> bool {
        use Inline::*;
        self.inlinable(node).is_some_and(|call| match call.how {
            Numeric(numeric) => numeric.comparison().is_some(),
            how => matches!(how, Not | Same(_) | Equivalent | IsNil | IsPair),
        })
    }

    /// Whether `node` can be part of an inlined expression, and be thrown away.
    pub fn is_simple(&mut self, node: NodeId) -> bool {
        if let Some(&known) = self.simplicity.get(&node) {
            return known;
        }
        let parts = match (self.code(node), self.inlinable(node)) {
            (Code::Constant(_) | Code::Variable { .. } | Code::Lambda(_), _) => return true,
            (Code::And { left, right } | Code::Or { left, right }, _) => vec![left, right],
            (_, Some(call)) if call.how != Inline::Effect => call.operands,
            _ => return false,
        };
        let is_simple = parts.into_iter().all(|part| deeper(|| self.is_simple(part)));
        self.simplicity.insert(node, is_simple);
        is_simple
    }

    fn inlinable(&self, node: NodeId) -> Option<Inlinable<L::Operator>> {
        let (operator, name, first) = match self.code(node) {
            Code::Operation { operator, first } => (operator, None, first),
            Code::Send { selector, receiver } => (selector, None, Some(receiver)),
            Code::Call { first } => {
                let Code::Variable { place: Place::Global(cell), .. } = self.code(first) else {
                    return None;
                };
                let operator = L::FastPaths::operator_of(self.m, self.built_in(cell)?.1)?;
                (operator, Some(cell), self.m.heap.nodes[first].next)
            }
            _ => return None,
        };
        let operands = self.m.heap.list(first);
        let how = L::FastPaths::inline(operator, operands.len());
        let is_inlinable = how != Inline::Never && operands.len() <= MOST_OPERANDS;
        is_inlinable.then_some(Inlinable { operator, how, name, operands })
    }

    /// The first `ready` operands are in the last registers that are in use. Gives the register of
    /// the result, unless a jump has dealt with `target`.
    fn inline(
        &mut self,
        node: NodeId,
        call: &Inlinable<L::Operator>,
        ready: usize,
        target: Target,
    ) -> Option<Register> {
        if let Some(cell) = call.name {
            self.assume_built_in(cell, None);
        }
        let first = self.top - ready;
        let operands =
            call.operands.iter().enumerate().map(|(position, &operand)| match position < ready {
                true => Operand::Ready(cast::low_bits(first + position)),
                false => Operand::Form(operand),
            });
        let operands: Vec<Operand> = operands.collect();
        if let Target::Branch { when, label, .. } = target
            && self.inline_test(node, call, &operands, when, label)
        {
            return None;
        }
        let (operator, to) = (call.operator, self.result_register(target));
        let instruction = match (call.how, &operands[..]) {
            (Inline::Numeric(numeric), &[a, b]) => self.arithmetic(numeric, operator, to, a, b),
            (Inline::Car, &[a]) => Instruction::Car { to, a: self.fetch(a) },
            (Inline::Cdr, &[a]) => Instruction::Cdr { to, a: self.fetch(a) },
            (Inline::Cons, &[a, b]) => Instruction::Cons { to, a: self.fetch(a), b: self.fetch(b) },
            (Inline::Subscript, &[a, b]) => {
                Instruction::Subscript { to, a: self.fetch(a), b: self.fetch(b), operator }
            }
            (_, &[a]) => Instruction::Unary { to, a: self.fetch(a), operator },
            (_, &[a, b]) => {
                Instruction::Binary { to, a: self.fetch(a), b: self.fetch(b), operator }
            }
            (_, &[a, b, c]) => {
                let [a, b, c] = [a, b, c].map(|operand| self.fetch(operand));
                Instruction::Ternary { to, a, b, c, operator }
            }
            _ => {
                self.push_all(&call.operands[ready..]);
                let (at, count) = (self.register(first), cast::low_bits(operands.len()));
                self.emit(node, Instruction::Operate { at, count, operator });
                return Some(at);
            }
        };
        self.emit(node, instruction);
        Some(to)
    }

    /// Emits a test that jumps with no boolean being made, if there is one for this operation.
    fn inline_test(
        &mut self,
        node: NodeId,
        call: &Inlinable<L::Operator>,
        operands: &[Operand],
        when: bool,
        label: Label,
    ) -> bool {
        let instruction = match (call.how, operands) {
            (Inline::Not, &[Operand::Form(test)]) => {
                self.compile(test, Target::Branch { when: !when, label, test });
                return true;
            }
            (Inline::Not, &[a]) => Instruction::Test { value: self.fetch(a), when: !when, label },
            (Inline::IsPair, &[a]) => Instruction::IsPair { a: self.fetch(a), when, label },
            (Inline::IsNil, &[a]) => {
                Instruction::SameAs { a: self.fetch(a), b: Value::Nil, when, label }
            }
            (Inline::Equivalent, &[a, b])
                if let Some(b) = self.constant_of(b)
                    && !b.is_in_heap() =>
            {
                Instruction::SameAs { a: self.fetch(a), b, when, label }
            }
            (Inline::Same(is_same), &[a, b]) => {
                let (a, when) = (self.fetch(a), when == is_same);
                match self.constant_of(b) {
                    Some(b) => Instruction::SameAs { a, b, when, label },
                    None => Instruction::Same { a, b: self.fetch(b), when, label },
                }
            }
            (Inline::Numeric(numeric), &[a, b]) if let Some(holds) = numeric.comparison() => {
                let (a, when) = (self.fetch(a), Condition::new(holds, when));
                match self.small_integer(b) {
                    Some(b) => Instruction::CompareInteger { a, b, when, label },
                    None => Instruction::Compare {
                        a,
                        b: self.fetch(b),
                        when,
                        label,
                        operator: call.operator,
                    },
                }
            }
            _ => return false,
        };
        self.emit(node, instruction);
        true
    }

    fn arithmetic(
        &mut self,
        numeric: Numeric,
        operator: L::Operator,
        to: Register,
        a: Operand,
        b: Operand,
    ) -> Instruction<L::Operator> {
        let a = self.fetch(a);
        let divisor = |b: i32| NonZeroU32::new(b.unsigned_abs()).unwrap_or(NonZeroU32::MIN);
        match (numeric, self.small_integer(b).filter(|&b| b > 0)) {
            (Numeric::Add, Some(b)) => Instruction::AddInteger { to, a, b },
            (Numeric::Subtract, Some(b)) => Instruction::AddInteger { to, a, b: -b },
            (Numeric::FloorDivide, Some(b)) => Instruction::DivideInteger { to, a, b: divisor(b) },
            (Numeric::Modulo, Some(b)) => Instruction::ModuloInteger { to, a, b: divisor(b) },
            (Numeric::Add, _) => Instruction::Add { to, a, b: self.fetch(b), operator },
            (Numeric::Subtract, _) => Instruction::Subtract { to, a, b: self.fetch(b), operator },
            (Numeric::Multiply, _) => Instruction::Multiply { to, a, b: self.fetch(b), operator },
            _ => Instruction::Binary { to, a, b: self.fetch(b), operator },
        }
    }

    fn fetch(&mut self, operand: Operand) -> Register {
        match operand {
            Operand::Ready(register) => register,
            Operand::Form(node) => self.operand(node),
        }
    }

    fn constant_of(&self, operand: Operand) -> Option<Value> {
        let Operand::Form(node) = operand else { return None };
        if let Code::Constant(value) = self.code(node) { Some(value) } else { None }
    }

    fn small_integer(&self, operand: Operand) -> Option<i32> {
        if let Value::Int(integer) = self.constant_of(operand)? {
            integer.try_into().ok()
        } else {
            None
        }
    }

    /// Reads a global. If its name means a built-in, that is taken for a constant.
    pub fn global(&mut self, node: NodeId, cell: Cell, target: Target) {
        let to = self.result_register(target);
        let look_up = Instruction::LoadGlobal { to, cell };
        let instruction = self.built_in(cell).map_or(look_up, |(_, value)| {
            self.assume_built_in(cell, Some(look_up));
            Instruction::Constant { to, value }
        });
        self.emit(node, instruction);
        self.deliver(node, to, target);
    }

    /// The cell and value of the built-in that `cell` stands for, if it looks like staying so.
    fn built_in(&self, cell: Cell) -> Option<(Cell, Value)> {
        let own = self.m.find_cell(self.m.builtins, self.m.cell_name(cell))?;
        let is_hidden = self.m.load(Place::Global(cell)) != Value::Unbound
            || self.m.compiler.defined.contains(&cell);
        let value = self.m.load(Place::Global(own)).bound()?;
        (own == cell || !is_hidden).then_some((own, value))
    }

    /// If the built-in is hidden or changed, the inlined expression will bail out from its start.
    /// Outside one, the next instruction will become `replacement`.
    fn assume_built_in(&mut self, cell: Cell, replacement: Option<Instruction<L::Operator>>) {
        let (label, replacement) = match (self.mode, replacement) {
            (Mode::Inlining { start, bail_out }, _) => {
                (start, Instruction::Jump { label: bail_out })
            }
            (_, Some(replacement)) => (self.assembler.label_here(), replacement),
            (_, None) => unreachable!("a call is inlined only within an inlined expression"),
        };
        for cell in [Some(cell), self.built_in(cell).map(|(own, _)| own)].into_iter().flatten() {
            self.assembler.assume(cell, label, replacement);
        }
    }
}
