//! The instructions that a pattern becomes, and how the code for its parts is put together.

use Instruction::*;

use super::set::Set;

pub(super) struct Program {
    /// A match is found by running off its end.
    pub code: Vec<Instruction>,
    pub registers: usize,
    /// The register of each group, from group 1 on.
    pub groups: Vec<usize>,
}

impl Program {
    /// What the first character of any match is in, where that is plain to see.
    pub fn first_set(&self) -> Option<&Set> {
        match self.code.iter().take(4).find(|first| !matches!(first, Save(_) | At(_)))? {
            One(set) | Run(set, Quantifier { fewest: 1.., .. }) => Some(set),
            _ => None,
        }
    }
}

/// A search notes positions and counts in registers. Each group, repetition and mark has two, side
/// by side, and is known by the first. A jump says how many instructions to skip.
pub(super) enum Instruction {
    One(Set),
    /// A repetition of one character, which needs no registers.
    Run(Set, Quantifier),
    At(Anchor),
    /// Notes the position as the start or the end of a group.
    Save(usize),
    /// Takes the text that a group took, under these flags.
    Reference(usize, i64),
    /// Goes on, but jumps if that fails.
    Fork(usize),
    Jump(usize),
    JumpUnlessMatched {
        register: usize,
        distance: usize,
    },
    /// Clears a repetition's registers: its count, and where its last optional turn began.
    Reset(usize),
    /// Chooses between another turn, which comes next, and jumping out.
    Repeat {
        register: usize,
        quantifier: Quantifier,
        distance: usize,
    },
    Turn {
        register: usize,
        fewest: usize,
    },
    JumpBack(usize),
    /// Notes the position, and how many choices are open.
    Mark(usize),
    /// Gives up the choices that have been opened since the mark.
    Cut(usize),
    /// Goes back to the mark's position.
    Rewind(usize),
    /// Goes back by so many characters.
    Behind(usize),
    Fail,
}

#[derive(Clone, Copy)]
pub(super) struct Quantifier {
    pub fewest: usize,
    pub most: usize,
    pub is_lazy: bool,
}

#[derive(Clone, Copy)]
pub(super) enum Anchor {
    Start,
    LineStart,
    End,
    /// The end, or just before a line break that ends the text.
    LastLineEnd,
    LineEnd,
    /// `\b` or `\B`, with the flags that say what a word is.
    Boundary(bool, i64),
}

/// The code for a part of a pattern. Its jumps are relative, so it can be put anywhere.
pub(super) struct Piece {
    pub code: Vec<Instruction>,
    /// How many characters it takes, if that is always the same.
    pub width: Option<usize>,
}

impl Piece {
    pub fn of(instruction: Instruction, width: Option<usize>) -> Piece {
        Piece { code: vec![instruction], width }
    }

    pub fn sequence(pieces: Vec<Piece>) -> Piece {
        let width = pieces.iter().try_fold(0, |sum, piece| piece.width?.checked_add(sum));
        Piece { code: pieces.into_iter().flat_map(|piece| piece.code).collect(), width }
    }

    /// `a|b|last`.
    pub fn choice(branches: Vec<Piece>, last: Piece) -> Piece {
        let width = last.width.filter(|_| branches.iter().all(|other| other.width == last.width));
        let end = branches.iter().map(|branch| branch.code.len() + 2).sum::<usize>();
        let mut code = Vec::new();
        for branch in branches {
            code.push(Fork(branch.code.len() + 1));
            code.extend(branch.code);
            code.push(Jump(end + last.code.len() - code.len() - 1));
        }
        code.extend(last.code);
        Piece { code, width }
    }

    /// `(?(group)yes|no)`.
    pub fn conditional(register: usize, yes: Piece, no: Piece) -> Piece {
        let distance = yes.code.len() + 1;
        let mut piece = Piece::choice(vec![yes], no);
        piece.code[0] = JumpUnlessMatched { register, distance };
        piece
    }

    pub fn captured(self, register: usize) -> Piece {
        self.between([Save(register)], [Save(register + 1)])
    }

    pub fn repeated(self, quantifier: Quantifier, register: usize) -> Piece {
        let Quantifier { fewest, most, .. } = quantifier;
        let width = self.width.filter(|&width| fewest == most || width == 0);
        let width = width.and_then(|width| width.checked_mul(fewest));
        if let [One(set)] = &self.code[..] {
            return Piece::of(Run(set.clone(), quantifier), width);
        }
        let distance = self.code.len() + 2;
        let head =
            [Reset(register), Repeat { register, quantifier, distance }, Turn { register, fewest }];
        Piece { width, ..self.between(head, [JumpBack(distance + 1)]) }
    }

    /// `(?>...)`: once this has matched, no other way of matching it is tried.
    pub fn atomic(self, register: usize) -> Piece {
        self.between([Mark(register)], [Cut(register)])
    }

    /// Tests for this piece, starting so many characters `behind`, and takes nothing.
    pub fn looked_for(self, behind: usize, is_wanted: bool, register: usize) -> Piece {
        let test = self.between([Behind(behind)], [Cut(register)]);
        let otherwise = Fork(test.code.len() + 1);
        let piece = match is_wanted {
            true => test.between([Mark(register)], [Rewind(register)]),
            false => test.between([Mark(register), otherwise], [Fail]),
        };
        Piece { width: Some(0), ..piece }
    }

    fn between(
        self,
        before: impl IntoIterator<Item = Instruction>,
        after: impl IntoIterator<Item = Instruction>,
    ) -> Piece {
        Piece { code: before.into_iter().chain(self.code).chain(after).collect(), ..self }
    }
}
