//! Interned names: equal spellings get the same number, so names compare and hash at once.

use std::ops::Index;
use std::rc::Rc;

use rustc_hash::FxHashMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Symbol(usize);

impl Symbol {
    /// The symbol at `position` in `Language::SYMBOLS`. See [`known_symbols`](crate::known_symbols).
    pub const fn known(position: usize) -> Symbol {
        Symbol(position)
    }

    /// Symbols are numbered from 0, so this can index a table.
    #[inline(always)]
    pub fn index(self) -> usize {
        self.0
    }
}

/// Declares a constant for each name that a language needs to recognise, and `SPELLINGS`, the list
/// to give as its `Language::SYMBOLS`.
#[macro_export]
macro_rules! known_symbols {
    ($($constant:ident = $spelling:literal),* $(,)?) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum Position { $($constant),* }
        $(pub(crate) const $constant: $crate::Symbol =
            $crate::Symbol::known(Position::$constant as usize);)*
        pub(crate) const SPELLINGS: &[&str] = &[$($spelling),*];
    };
}

/// What the table spends on a symbol besides its letters.
const ENTRY_BYTES: usize = 64;

#[derive(Default)]
pub struct Symbols {
    spellings: Vec<Rc<str>>,
    by_spelling: FxHashMap<Rc<str>, Symbol>,
    bytes: usize,
}

impl Symbols {
    pub fn intern(&mut self, spelling: &str) -> Symbol {
        self.find(spelling).unwrap_or_else(|| {
            let symbol = self.uninterned(spelling);
            self.by_spelling.insert(self.spelling(symbol), symbol);
            symbol
        })
    }

    /// A symbol that equals no other, however that one is spelt.
    pub fn uninterned(&mut self, spelling: &str) -> Symbol {
        self.bytes += spelling.len() + ENTRY_BYTES;
        self.spellings.push(spelling.into());
        Symbol(self.spellings.len() - 1)
    }

    pub fn find(&self, spelling: &str) -> Option<Symbol> {
        self.by_spelling.get(spelling).copied()
    }

    /// Like `symbols[symbol]`, but does not keep the table borrowed.
    pub fn spelling(&self, symbol: Symbol) -> Rc<str> {
        Rc::clone(&self.spellings[symbol.0])
    }

    pub(crate) fn bytes(&self) -> usize {
        self.bytes
    }
}

impl Index<Symbol> for Symbols {
    type Output = str;

    fn index(&self, symbol: Symbol) -> &str {
        &self.spellings[symbol.0]
    }
}
