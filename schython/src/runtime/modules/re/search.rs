//! Runs a pattern's program on a text, by backtracking, and pauses often enough to be stopped.

use smallvec::{SmallVec, smallvec};

use super::engine::{Placing, Spans};
use super::program::{Anchor, Instruction, Program, Quantifier};
use super::set::{Set, cases, in_class};

/// How many instructions and characters are dealt with between pauses.
pub(super) const STRETCH: usize = 1 << 14;
/// What a register holds before anything is noted in it.
const EMPTY: usize = usize::MAX;

#[derive(Clone, Copy)]
pub(super) enum Progress {
    Found,
    Failed,
    Paused,
    /// Paused part way along a run or a skip, whose steps are counted when it is over.
    Midway,
}

/// What is left of a pass over more characters than there are in one stretch.
#[derive(Clone, Copy)]
enum Pass {
    Run { least: usize, spare: usize },
    Skip,
}

/// What to do on a failure. The newest is taken first.
#[derive(Clone, Copy)]
enum Fallback {
    Restore {
        register: usize,
        value: usize,
    },
    Resume {
        next: usize,
        position: usize,
    },
    /// A greedy run gives back a character, unless it is down to the `least` position.
    Shorten {
        next: usize,
        position: usize,
        least: usize,
    },
    /// The lazy run before `next` takes another character, of the `spare` that it still may.
    Lengthen {
        next: usize,
        position: usize,
        spare: usize,
    },
}

pub(super) struct Search<'a> {
    program: &'a Program,
    placing: Placing,
    /// Where in the text the present attempt began, and where it has got to.
    start: usize,
    position: usize,
    /// The index of the next instruction.
    next: usize,
    registers: SmallVec<[usize; 16]>,
    fallbacks: SmallVec<[Fallback; 16]>,
    work: usize,
    pass: Option<Pass>,
}

impl<'a> Search<'a> {
    pub fn new(program: &'a Program, start: usize, placing: Placing) -> Search<'a> {
        let (registers, fallbacks) = (smallvec![EMPTY; program.registers], SmallVec::new());
        let work = program.registers;
        Search {
            program,
            placing,
            start,
            position: start,
            next: 0,
            registers,
            fallbacks,
            work,
            pass: None,
        }
    }

    /// The work done since this was last asked.
    pub fn take_work(&mut self) -> usize {
        std::mem::take(&mut self.work)
    }

    pub fn bytes(&self) -> usize {
        self.fallbacks.capacity() * size_of::<Fallback>()
    }

    pub fn spans(&self) -> Spans {
        let groups = self.program.groups.iter().map(|&register| self.span(register));
        [Some(self.start..self.position)].into_iter().chain(groups).collect()
    }

    fn span(&self, register: usize) -> Option<std::ops::Range<usize>> {
        let (start, end) = (self.registers[register], self.registers[register + 1]);
        (start <= end && end != EMPTY).then_some(start..end)
    }

    pub fn go_on(&mut self, text: &str) -> Progress {
        if let Some(pass) = self.pass.take()
            && self.take_up(pass, text).is_none()
        {
            return Progress::Failed;
        }
        while self.work < STRETCH {
            self.work += 1;
            let succeeded = match self.program.code.get(self.next) {
                Some(instruction) => self.obey(instruction, text).is_some(),
                None if self.is_well_placed(text) => return Progress::Found,
                None => false,
            };
            if !succeeded && !self.fall_back(text) && self.start_further_on(text).is_none() {
                return Progress::Failed;
            }
        }
        if self.pass.is_some() { Progress::Midway } else { Progress::Paused }
    }

    #[cold]
    fn take_up(&mut self, pass: Pass, text: &str) -> Option<()> {
        let Pass::Run { least, spare } = pass else { return self.skip(text) };
        let Instruction::Run(set, _) = &self.program.code[self.next - 1] else { return None };
        self.take_greedily(set, least, spare, text);
        Some(())
    }

    fn is_well_placed(&self, text: &str) -> bool {
        match self.placing {
            Placing::Whole => self.position == text.len(),
            Placing::AtStartNotEmpty => self.position > self.start,
            Placing::Anywhere | Placing::AtStart => true,
        }
    }

    /// `None` if it fails.
    fn obey(&mut self, instruction: &Instruction, text: &str) -> Option<()> {
        self.next += 1;
        match *instruction {
            Instruction::One(ref set) => self.take(set, text)?,
            Instruction::Run(ref set, quantifier) => self.run(set, quantifier, text)?,
            Instruction::At(anchor) => is_at(anchor, text, self.position).then_some(())?,
            Instruction::Save(register) => self.note(register, self.position),
            Instruction::Reference(register, flags) => self.take_again(register, flags, text)?,
            Instruction::Fork(distance) => self.leave_open(self.next + distance),
            Instruction::Jump(distance) => self.next += distance,
            Instruction::JumpBack(distance) => self.next -= distance,
            Instruction::JumpUnlessMatched { register, distance } => {
                self.next += self.span(register).map_or(distance, |_| 0);
            }
            Instruction::Reset(register) => {
                self.note(register, 0);
                self.note(register + 1, EMPTY);
            }
            Instruction::Repeat { register, quantifier, distance } => {
                self.repeat(register, quantifier, self.next + distance);
            }
            Instruction::Turn { register, fewest } => {
                if self.registers[register] >= fewest {
                    self.note(register + 1, self.position);
                }
                self.note(register, self.registers[register] + 1);
            }
            Instruction::Mark(register) => {
                self.note(register, self.position);
                self.note(register + 1, self.fallbacks.len());
            }
            Instruction::Cut(register) => self.cut(self.registers[register + 1]),
            Instruction::Rewind(register) => self.position = self.registers[register],
            Instruction::Behind(0) => {}
            Instruction::Behind(count) => {
                self.work += count.min(self.position);
                self.position = text[..self.position].char_indices().nth_back(count - 1)?.0;
            }
            Instruction::Fail => return None,
        }
        Some(())
    }

    #[inline]
    fn take(&mut self, set: &Set, text: &str) -> Option<()> {
        let character = text[self.position..].chars().next().filter(|&next| set.contains(next))?;
        self.position += character.len_utf8();
        self.work += 1;
        Some(())
    }

    fn run(&mut self, set: &Set, quantifier: Quantifier, text: &str) -> Option<()> {
        (0..quantifier.fewest).try_for_each(|_| self.take(set, text))?;
        let (next, least, spare) = (self.next, self.position, quantifier.most - quantifier.fewest);
        if quantifier.is_lazy {
            self.fallbacks.push(Fallback::Lengthen { next, position: least, spare });
        } else {
            self.take_greedily(set, least, spare, text);
        }
        Some(())
    }

    #[inline]
    fn take_greedily(&mut self, set: &Set, least: usize, spare: usize, text: &str) {
        let took_all = (0..spare.min(STRETCH)).try_for_each(|_| self.take(set, text)).is_some();
        if took_all && spare > STRETCH {
            self.pass = Some(Pass::Run { least, spare: spare - STRETCH });
        } else {
            self.fallbacks.push(Fallback::Shorten {
                next: self.next,
                position: self.position,
                least,
            });
        }
    }

    fn take_again(&mut self, register: usize, flags: i64, text: &str) -> Option<()> {
        for wanted in text[self.span(register)?].chars() {
            let found = text[self.position..].chars().next()?;
            cases(wanted, flags).find(|&case| case == found)?;
            self.position += found.len_utf8();
            self.work += 1;
        }
        Some(())
    }

    /// After an optional turn that took nothing, another would only do the same.
    fn repeat(&mut self, register: usize, quantifier: Quantifier, exit: usize) {
        let (turns, last_start) = (self.registers[register], self.registers[register + 1]);
        if turns < quantifier.fewest {
            return;
        }
        if turns >= quantifier.most || last_start == self.position {
            self.next = exit;
        } else if quantifier.is_lazy {
            self.leave_open(self.next);
            self.next = exit;
        } else {
            self.leave_open(exit);
        }
    }

    fn note(&mut self, register: usize, value: usize) {
        let value = std::mem::replace(&mut self.registers[register], value);
        self.fallbacks.push(Fallback::Restore { register, value });
    }

    fn leave_open(&mut self, next: usize) {
        self.fallbacks.push(Fallback::Resume { next, position: self.position });
    }

    /// Drops the choices above `height`. What they noted must still be restored on a failure.
    fn cut(&mut self, height: usize) {
        let above: SmallVec<[Fallback; 16]> = self.fallbacks.drain(height..).collect();
        self.work += above.len();
        let restores = above.into_iter().filter(|it| matches!(it, Fallback::Restore { .. }));
        self.fallbacks.extend(restores);
    }

    /// Takes up the newest choice that is still open, if there is one.
    fn fall_back(&mut self, text: &str) -> bool {
        while let Some(fallback) = self.fallbacks.pop() {
            match fallback {
                Fallback::Restore { register, value } => self.registers[register] = value,
                Fallback::Resume { next, position } => {
                    (self.next, self.position) = (next, position);
                    return true;
                }
                Fallback::Shorten { next, position, least } if position > least => {
                    let position = text.floor_char_boundary(position - 1);
                    self.fallbacks.push(Fallback::Shorten { next, position, least });
                    (self.next, self.position) = (next, position);
                    return true;
                }
                Fallback::Lengthen { next, position, spare } if spare > 0 => {
                    (self.next, self.position) = (next, position);
                    if let Instruction::Run(set, _) = &self.program.code[next - 1]
                        && self.take(set, text).is_some()
                    {
                        let (position, spare) = (self.position, spare - 1);
                        self.fallbacks.push(Fallback::Lengthen { next, position, spare });
                        return true;
                    }
                }
                Fallback::Shorten { .. } | Fallback::Lengthen { .. } => {}
            }
        }
        false
    }

    /// Begins a new attempt, at the next character that a match could start with.
    fn start_further_on(&mut self, text: &str) -> Option<()> {
        let passed =
            text[self.start..].chars().next().filter(|_| self.placing == Placing::Anywhere);
        self.start += passed?.len_utf8();
        self.skip(text)
    }

    #[inline]
    fn skip(&mut self, text: &str) -> Option<()> {
        if let Some(set) = self.program.first_set() {
            let end = text.ceil_char_boundary(self.start + STRETCH);
            let found = text[self.start..end].find(|first| set.contains(first));
            let skipped = found.unwrap_or(end - self.start);
            self.work += skipped;
            self.start += skipped;
            if found.is_none() {
                self.pass = Some((end < text.len()).then_some(Pass::Skip)?);
            }
        }
        (self.next, self.position) = (0, self.start);
        Some(())
    }
}

fn is_at(anchor: Anchor, text: &str, position: usize) -> bool {
    let (before, after) = text.split_at(position);
    match anchor {
        Anchor::Start => before.is_empty(),
        Anchor::LineStart => before.is_empty() || before.ends_with('\n'),
        Anchor::End => after.is_empty(),
        Anchor::LastLineEnd => after.is_empty() || after == "\n",
        Anchor::LineEnd => after.is_empty() || after.starts_with('\n'),
        Anchor::Boundary(is_wanted, flags) => {
            let is_in_word = |character| in_class('w', character, flags);
            let is_boundary = before.ends_with(is_in_word) != after.starts_with(is_in_word);
            is_boundary == is_wanted && !text.is_empty()
        }
    }
}
