//! Escape analysis: which scopes need a frame in the heap, and which variables can use a register.
//!
//! A scope needs a frame if a closure is made inside it, for the closure keeps that frame. The frame
//! is then just what the evaluator would have made, so the closure can run under either engine. Most
//! of its variables have a register as well, and each definition writes to both.

use rustc_hash::{FxHashMap, FxHashSet};

use super::loops::Loops;
use crate::nesting::deeper;
use crate::{Code, Heap, Language, NodeId, Place, TemplateId, Value};

#[derive(Default)]
pub(super) struct Escapes {
    frames: FxHashSet<TemplateId>,
    variables: FxHashMap<(TemplateId, usize), Usage>,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Usage {
    /// A register would go out of date: a closure changes the variable, or it changes while a
    /// continuation may hold a copy of the registers.
    pub is_only_in_frame: bool,
    pub may_be_deleted: bool,
}

impl Escapes {
    pub fn has_frame(&self, scope: TemplateId) -> bool {
        self.frames.contains(&scope)
    }

    pub fn variable(&self, scope: TemplateId, slot: usize) -> Usage {
        self.variables.get(&(scope, slot)).copied().unwrap_or_default()
    }
}

pub(super) fn analyse<L: Language>(
    heap: &Heap<L>,
    procedure: TemplateId,
    loops: &Loops,
) -> Escapes {
    let (escapes, scopes, own_scopes) = Default::default();
    let mut analysis = Analysis { heap, loops, escapes, scopes, own_scopes };
    analysis.body(procedure);
    analysis.escapes
}

struct Analysis<'a, L: Language> {
    heap: &'a Heap<L>,
    loops: &'a Loops,
    escapes: Escapes,
    /// Those around the node in hand, innermost last.
    scopes: Vec<TemplateId>,
    /// Inside an inner procedure: how many of `scopes` belong to the one being compiled.
    own_scopes: Option<usize>,
}

impl<L: Language> Analysis<'_, L> {
    fn body(&mut self, template: TemplateId) {
        self.scopes.push(template);
        self.node(self.heap.templates[template].body);
        self.scopes.pop();
    }

    fn node(&mut self, node: NodeId) {
        let (code, parts) = (self.heap.nodes[node].code, self.heap.parts(node));
        if let Some(named) = self.loops.get(node) {
            parts[1..].iter().for_each(|&value| deeper(|| self.node(value)));
            self.scopes.push(named.block);
            deeper(|| self.body(named.procedure));
            self.scopes.pop();
            return;
        }
        parts.into_iter().for_each(|part| deeper(|| self.node(part)));
        let outer = self.own_scopes;
        match code {
            Code::Define { place, value } | Code::Assign { place, value } => {
                let value = self.heap.nodes[value].code;
                self.change(place, matches!(value, Code::Constant(Value::Unbound)))
            }
            Code::For { item, .. } => self.change(item, false),
            Code::Lambda(_) if outer.is_none() => {
                self.escapes.frames.extend(&self.scopes);
                self.own_scopes = Some(self.scopes.len());
            }
            _ => {}
        }
        if let Some(inner) = code.inner_template() {
            deeper(|| self.body(inner));
        }
        self.own_scopes = outer;
    }

    fn change(&mut self, place: Place, is_deletion: bool) {
        let Place::Local { depth, slot } = place else { return };
        let Some(index) = self.scopes.len().checked_sub(depth as usize + 1) else { return };
        if self.own_scopes.is_none_or(|own| index < own) {
            let scope = self.scopes[index];
            let usage = self.escapes.variables.entry((scope, slot as usize)).or_default();
            usage.may_be_deleted |= is_deletion;
            if L::CONTINUATIONS || self.own_scopes.is_some() {
                usage.is_only_in_frame = true;
                self.escapes.frames.insert(scope);
            }
        }
    }
}
