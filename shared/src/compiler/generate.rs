//! Code generation: one function for each core form. `control` has those that jump.

use super::assembler::Assembler;
use super::control::Unwinding;
use super::escape::{self, Escapes};
use super::inline::{Mode, Simplicity};
use super::instruction::{Compiled, Instruction, Label, Register, Scope, Site};
use super::loops::{self, Loops};
use crate::nesting::deeper;
use crate::{Code, Language, Machine, NodeId, Place, Signature, TemplateId, Value, cast};

/// A call with more operands than this gathers them in a list, and not in registers.
const MOST_OPERANDS: usize = 64;

/// What is to be done with the value of a form.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Target {
    Discard,
    /// The register is written last of all, so the form may use it in the meantime.
    Register(Register),
    Return,
    /// Jump if its truth is `when`. An error in deciding that is blamed on `test`.
    Branch {
        when: bool,
        label: Label,
        test: NodeId,
    },
}

pub(super) struct CodeGenerator<'m, L: Language> {
    pub m: &'m Machine<L>,
    procedure: TemplateId,
    pub assembler: Assembler<L::Operator>,
    /// The first free register. Registers are used as a stack, so all those below hold values.
    pub top: usize,
    is_too_large: bool,
    scopes: Vec<Scope>,
    /// The indices of the scopes around the form in hand, innermost last.
    open_scopes: Vec<u32>,
    pub unwinding: Vec<Unwinding>,
    escapes: Escapes,
    pub loops: Loops,
    pub simplicity: Simplicity,
    pub mode: Mode,
}

/// Where a variable is kept. It may be in both places.
pub(super) struct Home {
    pub register: Option<Register>,
    /// Its depth here counts only the scopes that have frames.
    place: Option<Place>,
    may_be_deleted: bool,
}

/// `None` if the procedure needs too many registers.
pub(super) fn compile<L: Language>(
    m: &Machine<L>,
    template: TemplateId,
) -> Option<Compiled<L::Operator>> {
    let (procedure, loops) = (&m.heap.templates[template], loops::find(&m.heap, template));
    let mut generator = CodeGenerator {
        m,
        procedure: template,
        assembler: Assembler::new(),
        top: 1 + procedure.parameters,
        is_too_large: false,
        scopes: Vec::new(),
        open_scopes: Vec::new(),
        unwinding: Vec::new(),
        escapes: escape::analyse(&m.heap, template, &loops),
        loops,
        simplicity: Simplicity::default(),
        mode: Mode::Hot,
    };
    generator.body(procedure.body, template, 1, Target::Return);
    let plain_arity =
        procedure.signature.is_plain().then_some(cast::low_bits(procedure.parameters));
    let CodeGenerator { assembler, scopes, is_too_large, .. } = generator;
    (!is_too_large).then(|| Compiled { plain_arity, scopes, ..assembler.finish() })
}

impl<L: Language> CodeGenerator<'_, L> {
    pub fn compile(&mut self, node: NodeId, target: Target) {
        let top = self.top;
        deeper(|| match self.code(node) {
            _ if self.try_to_inline(node, target) => {}
            Code::Constant(value) => self.constant(node, value, target),
            Code::Variable { place, .. } => self.variable(node, place, target),
            Code::Define { place, value } | Code::Assign { place, value } => {
                self.definition(node, place, value, target)
            }
            Code::If { test, then, otherwise } => self.if_(test, then, otherwise, target),
            Code::And { left, right } => self.and_or(left, false, right, target),
            Code::Or { left, right } => self.and_or(left, true, right, target),
            Code::Sequence { first } => self.sequence(first, target),
            Code::Lambda(template) => {
                self.produce(node, target, |to| Instruction::Closure { to, template })
            }
            Code::Let { template, .. } => self.let_(node, template, target),
            Code::Call { .. } if self.try_to_loop(node) => {}
            Code::Call { .. } | Code::Operation { .. } => self.combination(node, top, target),
            Code::Send { selector, receiver } => self.send(node, selector, receiver, target),
            Code::While { test, body, otherwise } => {
                self.while_(node, test, body, otherwise, target)
            }
            Code::For { item, source, body, otherwise } => {
                self.for_(node, item, [source, body, otherwise], target)
            }
            Code::Break => self.leave_loop(node, true),
            Code::Continue => self.leave_loop(node, false),
            Code::Return(value) => self.return_(node, value),
            Code::Try { body, handler } => self.try_(node, body, handler, target),
            Code::Finally { body, cleanup } => self.finally(node, body, cleanup, target),
            Code::Raise(value) => self.raise(node, value),
            Code::Generate(body) => {
                self.emit(node, Instruction::Generate);
                self.compile(body, target)
            }
            Code::Yield(value) => self.yield_(node, value, target),
            Code::YieldFrom(generator) => self.yield_from(node, generator, target),
            Code::Rule { .. } => unreachable!("only the ordinary rules are compiled"),
        });
        self.top = top;
    }

    // 42
    pub fn constant(&mut self, node: NodeId, value: Value, target: Target) {
        match target {
            Target::Discard => {}
            Target::Branch { when, .. }
                if value == Value::from(!when) && self.mode == Mode::Hot => {}
            _ => self.produce(node, target, |to| Instruction::Constant { to, value }),
        }
    }

    // x
    fn variable(&mut self, node: NodeId, place: Place, target: Target) {
        match self.home(place) {
            Home { register: Some(_), .. } => {
                let from = self.operand(node);
                self.deliver(node, from, target)
            }
            Home { place: Some(Place::Local { depth, slot }), .. } => {
                self.produce(node, target, |to| Instruction::Load { to, depth, slot })
            }
            Home { place: Some(Place::Global(cell)), .. } => self.global(node, cell, target),
            Home { place: None, .. } => unreachable!("every variable is somewhere"),
        }
    }

    // (define x value) and (assign x value)
    fn definition(&mut self, node: NodeId, place: Place, value: NodeId, target: Target) {
        let top = self.top;
        let from = match self.home(place).register {
            Some(register) => {
                self.compile(value, Target::Register(register));
                register
            }
            None => self.operand(value),
        };
        self.store(node, place, from);
        self.top = top;
        self.constant(node, Value::Nothing, target);
    }

    // (sequence first ...)
    fn sequence(&mut self, mut statement: NodeId, target: Target) {
        while let Some(rest) = self.m.heap.nodes[statement].next {
            self.compile(statement, Target::Discard);
            statement = rest;
        }
        self.compile(statement, target);
    }

    // (let (name ...) value ... body)
    fn let_(&mut self, node: NodeId, template: TemplateId, target: Target) {
        let first = self.top;
        self.push_all(&self.m.heap.parts(node));
        self.body(node, template, first, target);
    }

    /// The body of a procedure or block, whose first variables are in the registers from `first` up.
    pub fn body(&mut self, node: NodeId, template: TemplateId, first: usize, target: Target) {
        let (names, body) =
            (&self.m.heap.templates[template].names, self.m.heap.templates[template].body);
        let (at, given, has_frame) =
            (self.register(first), self.top - first, self.escapes.has_frame(template));
        let first_local = self.register(self.top);
        self.top = first + names.len();
        self.open_scope(Scope { template, parent: None, first: at, has_frame });
        if given < names.len() {
            self.emit(
                node,
                Instruction::Clear { at: first_local, count: cast::low_bits(names.len() - given) },
            );
        }
        if has_frame {
            self.emit(
                node,
                Instruction::Enter {
                    at,
                    count: cast::low_bits(given),
                    size: cast::low_bits(names.len()),
                    template,
                },
            );
        }
        for slot in 0..names.len() {
            let (to, variable) =
                (self.register(first + slot), self.escapes.variable(template, slot));
            self.assembler.set_bound(to, slot < given && !variable.may_be_deleted);
            if slot < given && variable.is_only_in_frame {
                // Its register would keep its first value alive.
                self.emit(node, Instruction::Clear { at: to, count: 1 });
            }
        }
        if has_frame {
            let inner =
                if target == Target::Return { target } else { self.before_exit(at, target) };
            self.within(Unwinding::Frame, |this| this.compile(body, inner));
            self.emit(node, Instruction::Leave);
            self.close_scope(first);
            self.after_exit(node, inner, target);
        } else {
            self.compile(body, target);
            self.close_scope(first);
        }
    }

    // (call procedure argument ...) and (operator operand ...)
    /// The values of the parts go in the registers from `first` up. Some may be there already.
    pub fn combination(&mut self, node: NodeId, first: usize, target: Target) {
        let (parts, at) = (self.m.heap.parts(node), self.register(first));
        if parts.len() > MOST_OPERANDS {
            self.gather(node, &parts);
            return self.call(node, Instruction::Spread { at }, first, target);
        }
        self.push_all(&parts[self.top - first..]);
        let count: u8 = cast::low_bits(parts.len());
        let instruction = match self.code(node) {
            Code::Operation { operator, .. } => Instruction::Operate { at, count, operator },
            _ if L::TAIL_CALLS && target == Target::Return => {
                Instruction::TailCall { at, count: count - 1, site: self.m.reported(node) }
            }
            _ => Instruction::Call { at, count: count - 1, site: node },
        };
        self.call(node, instruction, first, target);
    }

    fn gather(&mut self, node: NodeId, parts: &[NodeId]) {
        let list = self.register(self.top);
        self.emit(node, Instruction::Constant { to: list, value: Value::Nil });
        for &part in parts {
            self.top = usize::from(list) + 1;
            let a = self.operand(part);
            self.emit(node, Instruction::Cons { to: list, a, b: list });
        }
        self.top = usize::from(list) + 1;
    }

    // (send selector receiver argument ...)
    pub fn send(&mut self, node: NodeId, selector: L::Operator, receiver: NodeId, target: Target) {
        let (first, arguments) = (self.top, self.m.heap.list(self.m.heap.nodes[receiver].next));
        let at = self.push(receiver);
        self.emit(node, Instruction::Select { at, selector });
        self.top += 1;
        self.push_all(&arguments);
        let count = cast::low_bits(arguments.len());
        self.call(node, Instruction::CallMethod { at, count, site: node }, first, target);
    }

    /// Emits an instruction that leaves its result in register `first`.
    fn call(
        &mut self,
        node: NodeId,
        instruction: Instruction<L::Operator>,
        first: usize,
        target: Target,
    ) {
        let site = Site { is_tail: L::TAIL_CALLS && target == Target::Return, ..self.site(node) };
        self.assembler.emit(instruction, site);
        self.top = first;
        let result = self.register(first);
        self.deliver(node, result, target);
    }
}

/// Registers and targets.
impl<L: Language> CodeGenerator<'_, L> {
    /// Puts the value of `node` in the first free register.
    pub fn push(&mut self, node: NodeId) -> Register {
        let register = self.register(self.top);
        self.compile(node, Target::Register(register));
        self.top += 1;
        register
    }

    pub fn push_all(&mut self, nodes: &[NodeId]) {
        for &node in nodes {
            self.push(node);
        }
    }

    /// A register that has the value of `node`. That may be a variable's own register, so it must
    /// be read before any other code runs.
    pub fn operand(&mut self, node: NodeId) -> Register {
        let Code::Variable { place, .. } = self.code(node) else { return self.push(node) };
        let Home { register: Some(variable), may_be_deleted, .. } = self.home(place) else {
            return self.push(node);
        };
        if !self.assembler.is_bound(variable) {
            self.emit(node, Instruction::Check { variable });
            self.assembler.set_bound(variable, !may_be_deleted);
        }
        variable
    }

    /// Emits the instruction that gives the value of `node`, given the register for it.
    pub fn produce(
        &mut self,
        node: NodeId,
        target: Target,
        instruction: impl FnOnce(Register) -> Instruction<L::Operator>,
    ) {
        let to = self.result_register(target);
        self.emit(node, instruction(to));
        self.deliver(node, to, target);
    }

    pub fn result_register(&mut self, target: Target) -> Register {
        if let Target::Register(to) = target { to } else { self.register(self.top) }
    }

    /// Does what `target` says with the value that is in `from`.
    pub fn deliver(&mut self, node: NodeId, from: Register, target: Target) {
        match target {
            Target::Register(to) if to != from => self.emit(node, Instruction::Move { to, from }),
            Target::Register(_) | Target::Discard => {}
            Target::Return => self.emit(node, Instruction::Return { value: from }),
            Target::Branch { when, label, test } => {
                let height = self.register(self.top.max(usize::from(from) + 1));
                let site = Site { height, ..self.site(test) };
                self.assembler.emit(Instruction::Test { value: from, when, label }, site);
            }
        }
    }

    /// Completes a definition whose value is in `from`, which is the variable's register if it has one.
    pub fn store(&mut self, node: NodeId, place: Place, from: Register) {
        let home = self.home(place);
        if home.register.is_some() {
            self.assembler.set_bound(from, !home.may_be_deleted);
        }
        match home.place {
            Some(Place::Local { depth, slot }) => {
                self.emit(node, Instruction::Store { from, depth, slot })
            }
            Some(Place::Global(cell)) => self.emit(node, Instruction::StoreGlobal { from, cell }),
            None => {}
        }
    }

    pub fn home(&self, place: Place) -> Home {
        let nowhere = Home { register: None, place: None, may_be_deleted: false };
        let Place::Local { depth, slot } = place else {
            return Home { place: Some(place), ..nowhere };
        };
        let scopes = || self.open_scopes.iter().rev().map(|&index| &self.scopes[index as usize]);
        let frameless = scopes().take(depth as usize).filter(|scope| !scope.has_frame).count();
        let place = Some(Place::Local { depth: depth - cast::narrow::<u32>(frameless), slot });
        let Some(scope) = scopes().nth(depth as usize) else { return Home { place, ..nowhere } };
        let variable = self.escapes.variable(scope.template, slot as usize);
        Home {
            register: Some(scope.first.wrapping_add(cast::low_bits(slot)))
                .filter(|_| !variable.is_only_in_frame),
            place: place.filter(|_| scope.has_frame),
            may_be_deleted: variable.may_be_deleted,
        }
    }

    /// The template of the scope that is `depth` out, if that is within this procedure.
    pub fn scope_at(&self, depth: u32) -> Option<TemplateId> {
        let index = self.open_scopes.iter().rev().nth(depth as usize)?;
        Some(self.scopes[*index as usize].template)
    }

    pub fn open_scope(&mut self, scope: Scope) {
        self.scopes.push(Scope { parent: self.open_scopes.last().copied(), ..scope });
        self.open_scopes.push(cast::narrow(self.scopes.len() - 1));
    }

    pub fn close_scope(&mut self, first: usize) {
        self.open_scopes.pop();
        self.top = first;
    }

    /// Some instructions use the register after the one that they name, so the last is kept free.
    pub fn register(&mut self, number: usize) -> Register {
        self.is_too_large |= number >= usize::from(Register::MAX);
        cast::low_bits(number)
    }

    pub fn emit(&mut self, node: NodeId, instruction: Instruction<L::Operator>) {
        let site = self.site(node);
        self.assembler.emit(instruction, site);
    }

    fn site(&mut self, node: NodeId) -> Site {
        let bail_out =
            if let Mode::Inlining { bail_out, .. } = self.mode { Some(bail_out) } else { None };
        let scope = self.open_scopes.last().copied().unwrap_or_default();
        let procedure = self.procedure;
        Site { node, bail_out, procedure, scope, height: self.register(self.top), is_tail: false }
    }

    pub fn code(&self, node: NodeId) -> Code<L::Operator> {
        self.m.heap.nodes[node].code
    }
}
