//! Small vectors that dead objects have left behind, kept for new ones.
//!
//! A sweep frees thousands at once, which is more than the system's allocator keeps at hand. Handing
//! them out again from here takes a tenth of the work.

use crate::Value;
use crate::machine::SuspendedCall;

/// The capacities that are kept.
const SIZES: [usize; 3] = [4, 8, LARGEST];
const LARGEST: usize = 16;
/// The most values that there is room for in the vectors of one size.
const MOST_VALUES: usize = 1 << 16;
const MOST_CALLS: usize = 1 << 13;

pub(crate) struct FreeLists<Operator> {
    vectors: [Vec<Vec<Value>>; SIZES.len()],
    calls: Vec<SuspendedCall<Operator>>,
}

impl<Operator: Copy> FreeLists<Operator> {
    pub fn new() -> Self {
        FreeLists { vectors: Default::default(), calls: Vec::new() }
    }

    #[inline(always)]
    pub fn vector(&mut self, room: usize) -> Vec<Value> {
        if let Some(kind) = SIZES.iter().position(|&size| (1..=size).contains(&room)) {
            match self.vectors[kind].pop() {
                Some(vector) => vector,
                None => Vec::with_capacity(SIZES[kind]),
            }
        } else {
            Vec::with_capacity(room)
        }
    }

    #[inline]
    pub fn double(&mut self, values: &mut Vec<Value>) {
        let room = 2 * values.len().max(1);
        if room > LARGEST {
            return values.reserve(values.len());
        }
        let mut larger = self.vector(room);
        values.iter().for_each(|&value| larger.push(value));
        self.keep_vector(values);
        *values = larger;
    }

    /// Takes `vector`, if it is of use.
    #[inline(always)]
    pub fn keep_vector(&mut self, vector: &mut Vec<Value>) {
        if let Some(kind) = SIZES.iter().position(|&size| size == vector.capacity())
            && self.vectors[kind].len() * SIZES[kind] < MOST_VALUES
        {
            vector.clear();
            self.vectors[kind].push(std::mem::take(vector));
        }
    }

    #[inline]
    pub fn call(&mut self) -> SuspendedCall<Operator> {
        self.calls.pop().unwrap_or_default()
    }

    /// Leaves `call` empty.
    #[inline]
    pub fn keep_call(&mut self, call: &mut SuspendedCall<Operator>) {
        let call = std::mem::take(call);
        if (1..=LARGEST).contains(&call.values.capacity()) && self.calls.len() < MOST_CALLS {
            self.calls.push(call);
        }
    }
}
