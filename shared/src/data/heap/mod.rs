//! The heap: where values too big for two words live until nothing can reach them.
//!
//! # The rule for built-ins
//!
//! The collector cannot see Rust's local variables, and it may run whenever a built-in calls back
//! into the program (`Machine::call`) or asks for room (`Machine::reserve`). So the heap *pins*
//! values on a built-in's behalf:
//!
//! **Whatever a built-in is given, allocates, passes to a call back or gets from one stays alive
//! until the built-in returns.**
//!
//! That leaves two things to remember. A value that was only *read out of* another object is safe
//! while that object still holds it; if a call back might change that, `Heap::keep` it. And a loop
//! that may run long wraps each turn in `Machine::scoped`, or its pins would pile up.

mod arena;
mod collect;
mod free_lists;

use std::collections::VecDeque;
use std::mem::{self, ManuallyDrop};
use std::ops::{Index, IndexMut};

use num_bigint::BigInt;
use num_traits::ToPrimitive;
use rustc_hash::FxHashMap;

use arena::Arena;
pub(crate) use arena::{Handle, handles};
pub use collect::Tracer;
use free_lists::FreeLists;

use crate::data::value::BigId;
use crate::evaluator::{Continuation, Frame, Generator, GeneratorState, Names, Thunk};
use crate::forms::Node;
use crate::machine::Meter;
use crate::machine::SuspendedCall;
use crate::{
    Closure, ClosureId, Code, ContinuationId, FrameId, GeneratorId, Language, NodeId, ObjectId,
    Pair, PairId, Span, Template, TemplateId, ThunkId, Value, cast,
};

/// A language's own data. `Default` is what a free slot holds, and must own no memory.
pub trait Object: Default + 'static {
    /// Marks every value that the object holds.
    fn trace(&self, tracer: &mut Tracer);

    /// The bytes that it owns outside its slot, such as a vector's elements.
    fn owned_bytes(&self) -> usize;

    /// Its vector of values, if it has one that [`Heap::vector`] could give out again.
    fn vector(&mut self) -> Option<&mut Vec<Value>> {
        None
    }
}

/// For a language with no data of its own.
impl Object for () {
    fn trace(&self, _: &mut Tracer) {}

    fn owned_bytes(&self) -> usize {
        0
    }
}

pub struct Heap<L: Language> {
    pairs: Arena<PairId, Pair>,
    objects: Arena<ObjectId, L::Object>,
    bigs: Arena<BigId, BigInt>,
    closures: Arena<ClosureId, Closure>,
    pub(crate) frames: Arena<FrameId, Frame>,
    pub(crate) continuations: Arena<ContinuationId, Continuation<L::Operator>>,
    pub(crate) generators: Arena<GeneratorId, Generator<L::Operator>>,
    pub(crate) thunks: Arena<ThunkId, Thunk>,
    pub(crate) templates: Arena<TemplateId, Template<L>>,
    pub(crate) nodes: Arena<NodeId, Node<L::Operator>>,
    pub(crate) free_lists: FreeLists<L::Operator>,
    /// What the last collection found alive, plus all that has been allocated since.
    bytes: usize,
    /// Objects whose language wants to know when they die, oldest first.
    watched: Vec<ObjectId>,
    /// Those of them that have been found unreachable. They are kept until they are taken.
    dead: VecDeque<ObjectId>,
    /// See `identity`.
    identities: FxHashMap<Value, u64>,
    identities_given: u64,
    pub(crate) pins: Vec<Value>,
    /// The pins below this belong to built-ins that are waiting for a call back.
    pub(crate) pins_in_use: usize,
    pub(crate) meter: Meter,
}

impl<L: Language> Heap<L> {
    pub(crate) fn new() -> Self {
        let mut heap = Heap {
            pairs: Arena::new(),
            objects: Arena::new(),
            bigs: Arena::new(),
            closures: Arena::new(),
            frames: Arena::new(),
            continuations: Arena::new(),
            generators: Arena::new(),
            thunks: Arena::new(),
            templates: Arena::new(),
            nodes: Arena::new(),
            free_lists: FreeLists::new(),
            bytes: 0,
            watched: Vec::new(),
            dead: VecDeque::new(),
            identities: FxHashMap::default(),
            identities_given: 0,
            pins: Vec::new(),
            pins_in_use: 0,
            meter: Meter::default(),
        };
        // The default handles name an empty template and its one node. No node has the index 0.
        heap.new_template(Template::default());
        heap.nodes.claim();
        heap.new_node(Node::default());
        heap
    }

    #[inline(always)]
    pub fn bytes(&self) -> usize {
        self.bytes
    }

    /// Counts memory that an object has gained since it was allocated.
    #[inline(always)]
    pub fn count(&mut self, bytes: usize) {
        self.bytes += bytes;
    }

    /// Pins `value` until the running built-in returns.
    #[inline(always)]
    pub fn keep(&mut self, value: Value) -> Value {
        if value.is_in_heap() {
            self.pins.push(value);
        }
        value
    }

    #[inline(always)]
    fn born(&mut self, value: Value, bytes: usize) -> Value {
        self.count(bytes);
        self.keep(value)
    }

    #[inline(always)]
    pub fn cons(&mut self, car: Value, cdr: Value) -> Value {
        let pair = self.new_pair(car, cdr);
        self.keep(pair)
    }

    /// An empty vector with room for so many values, for a new object to hold.
    #[inline(always)]
    pub fn vector(&mut self, room: usize) -> Vec<Value> {
        self.free_lists.vector(room)
    }

    /// Doubles the room in an object's vector.
    pub fn make_room(&mut self, values: &mut Vec<Value>) {
        self.free_lists.double(values);
    }

    #[inline(always)]
    pub fn alloc(&mut self, object: L::Object) -> Value {
        Value::Object(self.alloc_id(object))
    }

    #[inline(always)]
    pub fn alloc_id(&mut self, object: L::Object) -> ObjectId {
        let bytes = object_bytes(&object);
        // With nothing to drop should `claim` fail, the compiler can build the object in its slot.
        let object = ManuallyDrop::new(object);
        let id = self.objects.claim();
        let slot = &mut self.objects[id];
        // A free slot owns nothing, so there is nothing to drop there either.
        mem::forget(mem::replace(slot, ManuallyDrop::into_inner(object)));
        self.born(Value::Object(id), bytes);
        id
    }

    /// A number that no other value in the heap has had. Numbers go in the order in which they are
    /// asked for. A handle would not do, for it depends on the engine and on the collector.
    pub fn identity(&mut self, value: Value) -> u64 {
        *self.identities.entry(value).or_insert_with(|| {
            self.identities_given += 1;
            self.identities_given
        })
    }

    /// An integer of any size. It takes heap space only if it must.
    pub fn integer(&mut self, integer: BigInt) -> Value {
        if let Some(small) = integer.to_i64() {
            return Value::Int(small);
        }
        let bytes = big_bytes(&integer);
        let big = self.bigs.add(integer);
        self.born(Value::Big(big), bytes)
    }

    #[inline(always)]
    pub fn object(&self, value: Value) -> Option<&L::Object> {
        if let Value::Object(id) = value { Some(&self[id]) } else { None }
    }

    #[inline(always)]
    pub fn object_mut(&mut self, value: Value) -> Option<&mut L::Object> {
        if let Value::Object(id) = value { Some(&mut self[id]) } else { None }
    }

    #[inline(always)]
    pub fn template(&self, closure: ClosureId) -> &Template<L> {
        &self.templates[self[closure].template]
    }

    /// Where the first form of a procedure's body is written.
    pub fn opening_span(&self, closure: ClosureId) -> Span {
        let template = self.template(closure);
        let mut node = &self.nodes[template.body];
        // What only holds the body together has the span of the whole procedure.
        while let Code::Sequence { first } | Code::Generate(first) | Code::Rule { part: first, .. } =
            node.code
            && node.span == template.span
        {
            node = &self.nodes[first];
        }
        node.span
    }

    /// As `cons`, but not pinned. It must be stored or kept before the collector can run.
    #[inline(always)]
    pub fn new_pair(&mut self, car: Value, cdr: Value) -> Value {
        self.count(size_of::<Pair>());
        Value::Pair(self.pairs.add(Pair { car, cdr }))
    }

    /// It is not pinned.
    #[inline(always)]
    pub(crate) fn new_closure(&mut self, template: TemplateId, frame: FrameId) -> Value {
        self.count(size_of::<Closure>());
        Value::Closure(self.closures.add(Closure { template, frame, extra: Value::Nothing }))
    }

    /// A frame of `size` variables. It reuses the vector that a dead frame left in the slot.
    #[inline(always)]
    pub(crate) fn new_frame(
        &mut self,
        parent: FrameId,
        template: TemplateId,
        first_values: &[Value],
        size: usize,
    ) -> FrameId {
        let id = self.frames.claim();
        let frame = &mut self.frames[id];
        frame.parent = Some(parent);
        // A free slot has no names of its own, so there is nothing to drop.
        mem::forget(mem::replace(&mut frame.names, Names::Declared(template)));
        if frame.values.capacity() < size {
            frame.values = Vec::with_capacity(size);
        }
        frame.values.extend(
            (0..size).map(|slot| first_values.get(slot).copied().unwrap_or(Value::Unbound)),
        );
        self.bytes += frame_bytes(frame);
        id
    }

    pub(crate) fn new_global_frame(&mut self, parent: Option<FrameId>) -> FrameId {
        let frame = Frame { parent, names: Names::Open(Box::default()), values: Vec::new() };
        let bytes = frame_bytes(&frame);
        let id = self.frames.add(frame);
        self.born(Value::Frame(id), bytes);
        id
    }

    pub(crate) fn new_continuation(&mut self, link: Continuation<L::Operator>) -> ContinuationId {
        let bytes = link.call.bytes();
        let id = self.continuations.add(link);
        self.born(Value::Continuation(id), bytes);
        id
    }

    #[inline(always)]
    pub(crate) fn new_generator(
        &mut self,
        procedure: ClosureId,
        call: SuspendedCall<L::Operator>,
    ) -> Value {
        let (bytes, state) = (call.bytes(), GeneratorState::Unstarted);
        let id = self.generators.add(Generator {
            procedure,
            call,
            state,
            delegate: None,
            gatherer: None,
        });
        self.born(Value::Generator(id), bytes)
    }

    pub(crate) fn new_thunk(&mut self, thunk: Thunk) -> Value {
        let id = self.thunks.add(thunk);
        self.born(Value::Thunk(id), size_of::<Thunk>())
    }

    pub(crate) fn new_template(&mut self, template: Template<L>) -> TemplateId {
        self.count(size_of::<Template<L>>());
        self.templates.add(template)
    }

    pub(crate) fn new_node(&mut self, node: Node<L::Operator>) -> NodeId {
        self.count(size_of_val(&node));
        let id = self.nodes.add(node);
        self.templates[node.owner].nodes.push(id);
        id
    }
}

#[inline(always)]
fn object_bytes(object: &impl Object) -> usize {
    size_of_val(object) + object.owned_bytes()
}

fn big_bytes(big: &BigInt) -> usize {
    size_of::<BigInt>() + cast::size(big.bits().div_ceil(8))
}

#[inline]
fn frame_bytes(frame: &Frame) -> usize {
    size_of::<Frame>() + size_of_val(&frame.values[..])
}

/// Lets `heap[handle]` reach each kind of object that languages may look into.
macro_rules! index_by {
    ($($handle:ty => $arena:ident: $object:ty),*) => {$(
        impl<L: Language> Index<$handle> for Heap<L> {
            type Output = $object;

            #[inline(always)]
            fn index(&self, handle: $handle) -> &$object {
                &self.$arena[handle]
            }
        }

        impl<L: Language> IndexMut<$handle> for Heap<L> {
            #[inline(always)]
            fn index_mut(&mut self, handle: $handle) -> &mut $object {
                &mut self.$arena[handle]
            }
        }
    )*};
}

index_by!(
    PairId => pairs: Pair,
    ObjectId => objects: L::Object,
    BigId => bigs: BigInt,
    ClosureId => closures: Closure
);
