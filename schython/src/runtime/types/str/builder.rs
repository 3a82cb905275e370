//! Text that grows piece by piece, within the memory limit.

use std::ops::{Deref, Range};

use super::{PIECE, new_str, push_text, reserve_text};
use crate::prelude::*;

#[derive(Default)]
pub(crate) struct Builder(String);

impl Builder {
    /// Enough for most results, which then need no second allocation.
    const FIRST_CAPACITY: usize = 56;

    #[inline(always)]
    pub fn push(&mut self, m: &mut Machine, text: &str) -> Result<()> {
        if !text.is_empty() {
            self.make_room(m, text.len())?;
            push_text(&mut self.0, text);
        }
        Ok(())
    }

    #[inline]
    pub fn push_char(&mut self, m: &mut Machine, character: char) -> Result<()> {
        self.push(m, character.encode_utf8(&mut [0; 4]))
    }

    #[inline(always)]
    pub fn repeat(&mut self, m: &mut Machine, character: char, count: usize) -> Result<()> {
        if count > 0 {
            self.make_room(m, count.saturating_mul(character.len_utf8()))?;
            (0..count).for_each(|_| self.0.push(character));
        }
        Ok(())
    }

    /// Adds the text of a Python string.
    #[inline]
    pub fn push_string(&mut self, m: &mut Machine, string: Value) -> Result<()> {
        self.push_part(m, string, 0..text_of(m, string).map_or(0, str::len))
    }

    /// Adds some of the bytes of a Python string. The collector may run first.
    #[inline]
    pub fn push_part(&mut self, m: &mut Machine, string: Value, bytes: Range<usize>) -> Result<()> {
        self.make_room(m, bytes.len())?;
        self.0.push_str(text_of(m, string).and_then(|text| text.get(bytes)).unwrap_or_default());
        Ok(())
    }

    pub fn clear(&mut self) {
        self.0.clear();
    }

    #[inline]
    pub fn finish(self, m: &mut Machine) -> Value {
        let string = new_str(m, &self.0);
        self.discard(m);
        string
    }

    /// Leaves its buffer for the next builder. All free buffers are of one size, so that the steps which
    /// a builder takes in growing do not depend on what came before it.
    #[inline]
    pub fn discard(mut self, m: &mut Machine) {
        if self.0.capacity() == Self::FIRST_CAPACITY {
            self.0.clear();
            m.language.strings.free_buffers.push(self.0);
        }
    }

    #[inline(always)]
    fn make_room(&mut self, m: &mut Machine, bytes: usize) -> Result<()> {
        let fits = bytes <= self.0.capacity() - self.0.len() && self.0.len() + bytes < PIECE;
        if fits { Ok(()) } else { self.grow(m, bytes) }
    }

    #[inline(never)]
    fn grow(&mut self, m: &mut Machine, bytes: usize) -> Result<()> {
        if self.0.capacity() == 0
            && bytes <= Self::FIRST_CAPACITY
            && let Some(buffer) = m.language.strings.free_buffers.pop()
        {
            self.0 = buffer;
            return Ok(());
        }
        // Room is asked for ever more rarely, so that alone would leave long gaps between checks.
        if (self.0.len() % PIECE).saturating_add(bytes) >= PIECE {
            m.work(bytes.max(PIECE))?;
        }
        if bytes > self.0.capacity() - self.0.len() {
            let growth = bytes.max(self.0.len()).max(Self::FIRST_CAPACITY);
            reserve_text(m, self.0.len().saturating_add(growth))?;
            self.0.reserve_exact(growth);
        }
        Ok(())
    }
}

impl Deref for Builder {
    type Target = str;

    fn deref(&self) -> &str {
        &self.0
    }
}
