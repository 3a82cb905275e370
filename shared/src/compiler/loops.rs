//! Turns a named loop into jumps, where a program could not tell the difference.
//!
//! ```text
//! (define (count-down n)                start: if n = 0, return 'done
//!   (let loop ((n n))                          n = n - 1
//!     (if (= n 0) 'done (loop (- n 1)))))      take a step, and jump to start
//! ```
//!
//! The loop must be in tail position, its name must be used only for tail calls, and it must make no
//! closures. Then it needs no closure itself, and no frame.

use rustc_hash::FxHashMap;

use super::generate::{CodeGenerator, Target};
use super::instruction::{Instruction, Label, Register, Scope};
use crate::forms::Scoping;
use crate::nesting::deeper;
use crate::{Block, Code, Heap, Language, NodeId, Place, Signature, TemplateId};

/// The parts of a `build::named_loop`.
#[derive(Clone, Copy)]
pub(super) struct NamedLoop {
    pub block: TemplateId,
    pub procedure: TemplateId,
}

#[derive(Default)]
pub(super) struct Loops {
    /// For each call in tail position that has been looked at: the loop, if it can become jumps.
    calls: FxHashMap<NodeId, Option<NamedLoop>>,
    /// By their blocks.
    starts: FxHashMap<TemplateId, Start>,
}

#[derive(Clone, Copy)]
struct Start {
    label: Label,
    procedure: TemplateId,
    first: Register,
    /// How much of `CodeGenerator::unwinding` lies outside the loop.
    level: usize,
}

impl Loops {
    pub fn get(&self, call: NodeId) -> Option<NamedLoop> {
        *self.calls.get(&call)?
    }
}

pub(super) fn find<L: Language>(heap: &Heap<L>, procedure: TemplateId) -> Loops {
    let mut search = Search { heap, loops: Loops::default() };
    let is_worth_it = L::TAIL_CALLS && heap.templates[procedure].has_loop;
    let mut tails = Vec::from_iter(is_worth_it.then_some(heap.templates[procedure].body));
    while let Some(node) = tails.pop() {
        search.named_loop(node);
        tails.extend(tail_parts(heap, node));
        if let Code::Let { template, .. } = heap.nodes[node].code {
            tails.push(heap.templates[template].body);
        }
    }
    search.loops
}

/// The parts of `node` that are in tail position if `node` is.
fn tail_parts<L: Language>(heap: &Heap<L>, node: NodeId) -> Vec<NodeId> {
    match heap.nodes[node].code {
        Code::If { then, otherwise, .. } => vec![then, otherwise],
        Code::And { right, .. } | Code::Or { right, .. } => vec![right],
        Code::Sequence { .. } => Vec::from_iter(heap.parts(node).pop()),
        _ => vec![],
    }
}

struct Search<'h, L: Language> {
    heap: &'h Heap<L>,
    loops: Loops,
}

impl<L: Language> Search<'_, L> {
    /// The loop that `call` starts, if it can become jumps. `call` is in tail position.
    fn named_loop(&mut self, call: NodeId) -> Option<NamedLoop> {
        let (heap, code) = (self.heap, |node| self.heap.nodes[node].code);
        let Code::Call { first } = code(call) else { return None };
        let Code::Let { template: block, .. } = code(first) else { return None };
        if heap.templates[block].scoping != Scoping::Block(Block::Loop) {
            return None;
        }
        if let Some(&known) = self.loops.calls.get(&call) {
            return known;
        }
        let definition = heap.parts(heap.templates[block].body)[0];
        let Code::Lambda(procedure) = code(heap.parts(definition)[0]) else { return None };
        let lambda = &heap.templates[procedure];
        let can_jump = lambda.signature.is_plain()
            && lambda.parameters + 1 == heap.parts(call).len()
            && self.only_jumps(lambda.body, true, 1, lambda.parameters);
        let found = can_jump.then_some(NamedLoop { block, procedure });
        self.loops.calls.insert(call, found);
        found
    }

    /// Whether `node` makes no closure, and uses the loop's name only for tail calls with `arity`
    /// arguments. That name is the only variable of the scope that is `depth` out.
    fn only_jumps(&mut self, node: NodeId, is_tail: bool, depth: u32, arity: usize) -> bool {
        let (heap, name) = (self.heap, Place::Local { depth, slot: 0 });
        let is_name =
            |node| matches!(heap.nodes[node].code, Code::Variable { place, .. } if place == name);
        let (code, parts, tails) =
            (heap.nodes[node].code, heap.parts(node), tail_parts(heap, node));
        let inner_loop = if is_tail { self.named_loop(node) } else { None };
        let mut check =
            |node, is_tail, depth| deeper(|| self.only_jumps(node, is_tail, depth, arity));
        let (operands, is_body_fine) = match (code, inner_loop) {
            (_, Some(inner)) => {
                (&parts[1..], check(heap.templates[inner.procedure].body, true, depth + 2))
            }
            (Code::Call { first }, _) if is_name(first) => {
                (&parts[1..], is_tail && parts.len() == arity + 1)
            }
            (Code::Lambda(_) | Code::Generate(_), _) => return false,
            (Code::Variable { place, .. } | Code::For { item: place, .. }, _) => {
                (&parts[..], place != name)
            }
            (Code::Define { place, .. } | Code::Assign { place, .. }, _) => {
                (&parts[..], place != name)
            }
            (Code::Let { template, .. }, _) => {
                (&parts[..], check(heap.templates[template].body, is_tail, depth + 1))
            }
            (Code::Try { handler, .. }, _) => {
                (&parts[..], check(heap.templates[handler].body, false, depth + 1))
            }
            _ => (&parts[..], true),
        };
        is_body_fine
            && operands.iter().all(|&part| check(part, is_tail && tails.contains(&part), depth))
    }
}

impl<L: Language> CodeGenerator<'_, L> {
    /// Compiles `call` as the start of a loop, or as a jump back to one, if it is either.
    pub fn try_to_loop(&mut self, call: NodeId) -> bool {
        let parts = self.m.heap.parts(call);
        if let Some(named) = self.loops.get(call) {
            self.start_loop(call, named, &parts[1..]);
        } else if let Code::Variable { place: Place::Local { depth, .. }, .. } = self.code(parts[0])
            && let Some(&start) = self.scope_at(depth).and_then(|it| self.loops.starts.get(&it))
        {
            self.jump_back(call, start, &parts[1..]);
        } else {
            return false;
        }
        true
    }

    fn start_loop(&mut self, call: NodeId, named: NamedLoop, values: &[NodeId]) {
        let (top, label) = (self.top, self.assembler.new_label());
        let (first, level) = (self.register(top), self.unwinding.len());
        self.push_all(values);
        self.emit(call, Instruction::Repeat { label, site: self.m.reported(call) });
        self.assembler.place(label);
        self.loops
            .starts
            .insert(named.block, Start { label, procedure: named.procedure, first, level });
        // The name is never read, but error messages suggest it. Any register with a value will do.
        self.open_scope(Scope { template: named.block, parent: None, first: 0, has_frame: false });
        self.body(call, named.procedure, top, Target::Return);
        self.close_scope(top);
    }

    fn jump_back(&mut self, call: NodeId, start: Start, values: &[NodeId]) {
        let mut moves = Vec::new();
        for (slot, &value) in values.iter().enumerate() {
            let to = self.register(usize::from(start.first) + slot);
            let is_needed_later = values[slot + 1..].iter().any(|&later| self.may_read(later, to));
            if is_needed_later {
                moves.push(Instruction::Move { to, from: self.push(value) });
            } else {
                self.compile(value, Target::Register(to));
            }
        }
        moves.into_iter().for_each(|instruction| self.emit(call, instruction));
        self.unwind_to(call, start.level, None);
        self.top = usize::from(start.first) + self.m.heap.templates[start.procedure].parameters;
        self.emit(call, Instruction::Repeat { label: start.label, site: self.m.reported(call) });
    }

    fn may_read(&self, node: NodeId, register: Register) -> bool {
        match self.code(node) {
            Code::Variable { place, .. } => self.home(place).register == Some(register),
            code if code.inner_template().is_some() => true,
            _ => {
                deeper(|| self.m.heap.parts(node).iter().any(|&part| self.may_read(part, register)))
            }
        }
    }
}
