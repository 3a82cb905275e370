//! Storage for one kind of object: numbered slots, and two bits for each.

use std::marker::PhantomData;
use std::ops::{Index, IndexMut};

/// The number of a slot. An object never moves, so its handle is also its identity.
pub(crate) trait Handle: Copy {
    fn from_index(index: usize) -> Self;
    fn index(self) -> usize;
}

/// Declares a handle type for each name, so that one kind cannot be taken for another.
macro_rules! handles {
    ($visibility:vis $width:ty: $($name:ident),*) => {$(
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
        $visibility struct $name($width);

        impl $crate::Handle for $name {
            #[inline(always)]
            fn from_index(index: usize) -> Self {
                $name($crate::cast::narrow(index))
            }

            #[inline(always)]
            fn index(self) -> usize {
                self.0 as usize
            }
        }

        impl From<$name> for usize {
            #[inline(always)]
            fn from(handle: $name) -> usize {
                $crate::Handle::index(handle)
            }
        }
    )*};
}
pub(crate) use handles;

const WORD: usize = u64::BITS as usize;

pub(crate) struct Arena<H, T> {
    slots: Vec<T>,
    used: Vec<u64>,
    marked: Vec<u64>,
    /// No word of `used` before this one has room.
    cursor: usize,
    handle: PhantomData<H>,
}

impl<H: Handle, T: Default> Arena<H, T> {
    pub fn new() -> Self {
        let (slots, used, marked) = Default::default();
        Arena { slots, used, marked, cursor: 0, handle: PhantomData }
    }

    #[inline(always)]
    pub fn add(&mut self, object: T) -> H {
        let handle = self.claim();
        self[handle] = object;
        handle
    }

    /// Takes the lowest free slot, with whatever the sweep left in it.
    #[inline(always)]
    pub fn claim(&mut self) -> H {
        loop {
            match self.used.get_mut(self.cursor) {
                Some(&mut u64::MAX) => self.cursor += 1,
                Some(word) => {
                    let bit = word.trailing_ones() as usize;
                    *word |= 1 << bit;
                    return H::from_index(self.cursor * WORD + bit);
                }
                None => self.grow(),
            }
        }
    }

    #[cold]
    #[inline(never)]
    fn grow(&mut self) {
        self.slots.resize_with(self.slots.len() + WORD, T::default);
        self.used.push(0);
        self.marked.push(0);
    }

    /// Marks a slot as reachable, and gives its object if that is news.
    #[inline(always)]
    pub fn mark(&mut self, handle: H) -> Option<&T> {
        let index = handle.index();
        let (word, bit) = (&mut self.marked[index / WORD], 1 << (index % WORD));
        let is_news = *word & bit == 0;
        *word |= bit;
        is_news.then(|| &self.slots[index])
    }

    pub fn is_marked(&self, handle: H) -> bool {
        self.marked[handle.index() / WORD] & 1 << (handle.index() % WORD) != 0
    }

    /// Frees each slot that was not marked, after passing its object to `release`.
    pub fn sweep(&mut self, mut release: impl FnMut(&mut T)) {
        let words = self.used.iter_mut().zip(&mut self.marked);
        for (slots, (used, marked)) in self.slots.chunks_exact_mut(WORD).zip(words) {
            let mut dead = *used & !*marked;
            while dead != 0 {
                release(&mut slots[dead.trailing_zeros() as usize % WORD]);
                dead &= dead - 1;
            }
            *used = std::mem::take(marked);
        }
        self.cursor = 0;
    }

    /// Frees one slot of an arena whose objects have owners, and so are never marked.
    pub fn free(&mut self, handle: H) {
        let index = handle.index();
        self.used[index / WORD] &= !(1 << (index % WORD));
        self.cursor = self.cursor.min(index / WORD);
    }

    pub fn is_used(&self, handle: H) -> bool {
        self.used[handle.index() / WORD] & 1 << (handle.index() % WORD) != 0
    }
}

impl<H: Handle, T> Index<H> for Arena<H, T> {
    type Output = T;

    #[inline(always)]
    fn index(&self, handle: H) -> &T {
        &self.slots[handle.index()]
    }
}

impl<H: Handle, T> IndexMut<H> for Arena<H, T> {
    #[inline(always)]
    fn index_mut(&mut self, handle: H) -> &mut T {
        &mut self.slots[handle.index()]
    }
}
