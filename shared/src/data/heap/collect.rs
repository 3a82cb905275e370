//! Mark and sweep: find what the roots can reach, and free the rest, cycles included.

use super::{Heap, Object, big_bytes, frame_bytes, object_bytes};
use crate::evaluator::{Frame, Names};
use crate::forms::Node;
use crate::{
    Closure, GeneratorState, Language, NodeId, ObjectId, Pair, Template, TemplateId, Value,
};

/// A dead frame keeps its vector for the slot's next frame, unless it has more room than this.
const REUSED_FRAME_SLOTS: usize = 16;
const FETCHED_TOGETHER: usize = 32;

/// What has been found reachable but not yet looked into. Keeping these lists, where one might
/// have recursed, lets the collector mark data of any depth.
#[derive(Default)]
pub struct Tracer {
    values: Vec<Value>,
    templates: Vec<TemplateId>,
    nodes: Vec<NodeId>,
}

impl Tracer {
    #[inline(always)]
    pub fn mark(&mut self, value: Value) {
        if value.is_in_heap() {
            self.values.push(value);
        }
    }

    #[inline]
    pub fn mark_all<'a>(&mut self, values: impl IntoIterator<Item = &'a Value>) {
        values.into_iter().for_each(|&value| self.mark(value));
    }

    #[inline]
    pub(crate) fn mark_node(&mut self, node: NodeId) {
        if self.nodes.last() != Some(&node) {
            self.nodes.push(node);
        }
    }
}

impl<L: Language> Heap<L> {
    /// What only `observed` reaches is not freed, but it counts as dead and takes up no memory.
    pub(crate) fn collect(&mut self, mut tracer: Tracer, mut observed: Tracer) {
        tracer.mark_all(&self.pins);
        tracer.mark_node(NodeId::default());
        self.dead.iter().for_each(|&object| tracer.mark(Value::Object(object)));
        self.bytes = 0;
        self.mark_reachable(&mut tracer);
        for object in self.watched.extract_if(.., |&mut object| !self.objects.is_marked(object)) {
            self.dead.push_back(object);
            tracer.mark(Value::Object(object));
        }
        self.mark_reachable(&mut tracer);
        let bytes = self.bytes;
        self.mark_reachable(&mut observed);
        self.bytes = bytes;
        self.sweep();
    }

    /// Goes breadth first, so that there are usually many objects to mark at once.
    fn mark_reachable(&mut self, tracer: &mut Tracer) {
        let mut batch = Vec::new();
        loop {
            let bytes = match tracer.values.len() {
                2.. => {
                    std::mem::swap(&mut batch, &mut tracer.values);
                    let bytes = batch
                        .chunks(FETCHED_TOGETHER)
                        .map(|values| self.mark_each(values, tracer))
                        .sum();
                    batch.clear();
                    Some(bytes)
                }
                _ if let Some(value) = tracer.values.pop() => self.mark(value, tracer),
                _ if let Some(id) = tracer.templates.pop() => self.mark_template(id, tracer),
                _ if let Some(node) = tracer.nodes.pop() => {
                    self.mark_template(self.nodes[node].owner, tracer)
                }
                _ => break,
            };
            self.bytes += bytes.unwrap_or(0);
        }
    }

    /// Marking mostly waits for memory. Glancing at several objects first makes those waits overlap.
    #[inline(always)]
    fn mark_each(&mut self, values: &[Value], tracer: &mut Tracer) -> usize {
        for object in values.iter().filter_map(|&value| self.object(value)) {
            std::hint::black_box(std::mem::discriminant(object));
        }
        values.iter().filter_map(|&value| self.mark(value, tracer)).sum()
    }

    /// Marks one object and queues its parts. Gives its size, or `None` if it was marked before.
    #[inline(always)]
    fn mark(&mut self, value: Value, tracer: &mut Tracer) -> Option<usize> {
        match value {
            Value::Pair(id) => {
                let (mut pair, mut count) = (*self.pairs.mark(id)?, 1);
                // The rest of a list need not wait in the queue.
                while let Value::Pair(rest) = pair.cdr
                    && let Some(&next) = self.pairs.mark(rest)
                {
                    tracer.mark(pair.car);
                    (pair, count) = (next, count + 1);
                }
                tracer.mark_all(&[pair.cdr, pair.car]);
                Some(count * size_of::<Pair>())
            }
            Value::Object(id) | Value::Named(id) => {
                let object = self.objects.mark(id)?;
                object.trace(tracer);
                Some(object_bytes(object))
            }
            Value::Closure(id) => {
                let closure = *self.closures.mark(id)?;
                tracer.mark(Value::Frame(closure.frame));
                tracer.mark(closure.extra);
                let code = self.mark_template(closure.template, tracer);
                Some(size_of::<Closure>() + code.unwrap_or(0))
            }
            Value::Frame(id) => {
                let frame = self.frames.mark(id)?;
                let bytes = frame_bytes(frame);
                tracer.mark(frame.parent.map_or(Value::Nothing, Value::Frame));
                tracer.mark_all(&frame.values);
                let Names::Declared(template) = frame.names else { return Some(bytes) };
                Some(bytes + self.mark_template(template, tracer).unwrap_or(0))
            }
            Value::Continuation(id) => {
                let link = self.continuations.mark(id)?;
                tracer.mark(link.older.map_or(Value::Nothing, Value::Continuation));
                link.call.trace(tracer);
                Some(link.call.bytes())
            }
            Value::Generator(id) => {
                let generator = self.generators.mark(id)?;
                tracer.mark(Value::Closure(generator.procedure));
                // While it runs, what it saved at its last pause is out of date.
                if generator.state != GeneratorState::Running {
                    generator.call.trace(tracer);
                }
                Some(generator.call.bytes())
            }
            Value::Thunk(id) => {
                let thunk = self.thunks.mark(id)?;
                thunk.trace(tracer);
                Some(size_of_val(thunk))
            }
            Value::Big(id) => self.bigs.mark(id).map(big_bytes),
            _ => None,
        }
    }

    #[inline]
    fn mark_template(&mut self, id: TemplateId, tracer: &mut Tracer) -> Option<usize> {
        let template = self.templates.mark(id)?;
        tracer.mark_all(&template.constants);
        tracer.templates.extend(&template.inner);
        Some(size_of::<Template<L>>() + template.nodes.len() * size_of::<Node<L::Operator>>())
    }

    fn sweep(&mut self) {
        self.identities.retain(|&value, _| match value {
            Value::Object(id) => self.objects.is_marked(id),
            Value::Closure(closure) => self.closures.is_marked(closure),
            Value::Generator(id) => self.generators.is_marked(id),
            Value::Pair(pair) => self.pairs.is_marked(pair),
            Value::Big(id) => self.bigs.is_marked(id),
            _ => !value.is_in_heap(),
        });
        // Pairs and closures own nothing, so only their bits change.
        self.pairs.sweep(|_| {});
        self.closures.sweep(|_| {});
        self.objects.sweep(|object| {
            if let Some(vector) = object.vector() {
                self.free_lists.keep_vector(vector);
            }
            clear(object);
        });
        self.bigs.sweep(clear);
        self.continuations.sweep(clear);
        self.thunks.sweep(clear);
        self.generators.sweep(|generator| {
            self.free_lists.keep_call(&mut generator.call);
            clear(generator);
        });
        self.frames.sweep(|frame| match frame.names {
            Names::Declared(_) if frame.values.capacity() <= REUSED_FRAME_SLOTS => {
                frame.values.clear();
            }
            _ => *frame = Frame::default(),
        });
        self.templates.sweep(|template| {
            std::mem::take(template).nodes.into_iter().for_each(|node| self.nodes.free(node));
        });
    }
}

/// For a language that gives some objects a last word: a finalizer.
impl<L: Language> Heap<L> {
    /// When a collection finds `object` unreachable, it will be kept for `take_dead`, just once.
    pub fn watch_for_death(&mut self, object: ObjectId) {
        self.watched.push(object);
    }

    pub fn is_watching_for_deaths(&self) -> bool {
        !self.watched.is_empty()
    }

    /// Counts every watched object as dead, as at the end of a program.
    pub fn give_up_watched(&mut self) {
        self.dead.extend(self.watched.drain(..));
    }

    pub fn take_dead(&mut self) -> Option<ObjectId> {
        self.dead.pop_front()
    }
}

/// Gives back whatever a dead object owned.
fn clear<T: Default>(object: &mut T) {
    *object = T::default();
}
