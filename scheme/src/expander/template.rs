//! The templates of `syntax-rules`: reading them, and filling one in with what a pattern captured.

use std::ops::Range;

use evalapply_shared::nesting::check_source_nesting;
use evalapply_shared::{Kind, Result, Span, Value};
use rustc_hash::FxHashMap;

use super::pattern::{Capture, PatternReader};
use super::{Env, Expander};
use crate::reader::Syntax;
use crate::runtime::list;
use crate::runtime::object::Object;

pub(super) struct Template {
    root: Part,
    holes: Vec<Hole>,
}

enum Part {
    /// Indexes `Template::holes`.
    Hole(usize),
    Identifier(Value),
    Constant(Value),
    /// Its items, then what it ends in.
    List(Vec<Item>, Box<Part>),
    Vector(Vec<Item>),
}

struct Item {
    part: Part,
    /// How many ellipses follow it.
    ellipses: usize,
    /// The holes within it.
    holes: Range<usize>,
}

/// One mention of a pattern variable.
struct Hole {
    variable: usize,
    /// How many ellipses it stands under.
    level: usize,
    /// Which of those step through its capture, counting from the outermost.
    steps: Range<usize>,
}

impl Template {
    pub fn read(x: &mut Expander, patterns: &mut PatternReader, form: Syntax) -> Result<Template> {
        let mut reader =
            Reader { patterns, holes: Vec::new(), level: 0, nesting: 0, is_escaped: false };
        let root = reader.part(x, form)?;
        Ok(Template { root, holes: reader.holes })
    }
}

struct Reader<'a> {
    patterns: &'a mut PatternReader,
    holes: Vec<Hole>,
    level: usize,
    nesting: usize,
    /// Within `(... template)`, an ellipsis is an identifier like any other.
    is_escaped: bool,
}

impl Reader<'_> {
    fn is_ellipsis(&self, x: &Expander, form: Syntax) -> bool {
        !self.is_escaped && self.patterns.is_ellipsis(x, form)
    }

    fn part(&mut self, x: &mut Expander, form: Syntax) -> Result<Part> {
        self.nesting += 1;
        check_source_nesting(self.nesting, form.span)?;
        let part = x.nested(form.span, |x| match (x.vector(form), x.items(form)) {
            (Some(items), _) => Ok(Part::Vector(self.items(x, &items)?)),
            (_, (items, _)) if items.is_empty() => self.atom(x, form),
            (_, (items, _)) if items.len() == 2 && self.is_ellipsis(x, items[0]) => {
                self.is_escaped = true;
                let part = self.part(x, items[1]);
                self.is_escaped = false;
                part
            }
            (_, (items, tail)) => {
                Ok(Part::List(self.items(x, &items)?, Box::new(self.part(x, tail)?)))
            }
        });
        self.nesting -= 1;
        part
    }

    fn atom(&mut self, x: &Expander, form: Syntax) -> Result<Part> {
        let datum = self.patterns.keep(form.datum);
        let variables = &self.patterns.variables;
        let Some(variable) = variables.iter().position(|&(known, _)| known == datum) else {
            return match x.is_identifier(form) {
                _ if self.is_ellipsis(x, form) => {
                    Err(Kind::SYNTAX.error("an ellipsis must follow a template"))
                }
                true => Ok(Part::Identifier(datum)),
                false => Ok(Part::Constant(datum)),
            };
        };
        let first = self.level.checked_sub(variables[variable].1).ok_or_else(|| {
            Kind::SYNTAX
                .error(format!("{} needs as many ellipses as in its pattern", x.spelling(form)))
        })?;
        self.holes.push(Hole { variable, level: self.level, steps: first..self.level });
        Ok(Part::Hole(self.holes.len() - 1))
    }

    fn items(&mut self, x: &mut Expander, mut forms: &[Syntax]) -> Result<Vec<Item>> {
        let mut items = Vec::new();
        while let [form, rest @ ..] = forms {
            let ellipses = rest.iter().take_while(|&&next| self.is_ellipsis(x, next)).count();
            let (outer, start) = (self.level, self.holes.len());
            self.level += ellipses;
            let part = self.part(x, *form)?;
            if ellipses > 0 {
                self.align(start);
            }
            let is_stepped =
                |level| self.holes[start..].iter().any(|hole| hole.steps.contains(&level));
            if !(outer..self.level).all(is_stepped) {
                let message = "an ellipsis follows this, but nothing in it repeats in the pattern";
                return Err(Kind::SYNTAX.error(message).at(form.span));
            }
            items.push(Item { part, ellipses, holes: start..self.holes.len() });
            (self.level, forms) = (outer, &rest[ellipses..]);
        }
        Ok(items)
    }

    /// In `((a b) ...) ...` from the pattern `(a b ...) ...`, `a` steps with the outer ellipsis.
    fn align(&mut self, start: usize) {
        let (level, holes) = (self.level, &mut self.holes[start..]);
        let first =
            holes.iter().filter(|hole| hole.level == level).map(|hole| hole.steps.start).min();
        for hole in holes.iter_mut().filter(|hole| hole.level == level) {
            let first = first.unwrap_or(level);
            hole.steps = first..first + hole.steps.len();
        }
    }
}

impl Expander<'_> {
    pub(super) fn instantiate(
        &mut self,
        template: &Template,
        captures: &[Capture],
        env: Env,
        span: Span,
    ) -> Result<Syntax> {
        self.has_aliases = true;
        let (aliases, turns) = Default::default();
        Filler { holes: &template.holes, captures, env, span, aliases, turns }
            .part(self, &template.root)
    }
}

struct Filler<'a> {
    holes: &'a [Hole],
    captures: &'a [Capture],
    /// Where the macro was defined.
    env: Env,
    /// Where it is being used.
    span: Span,
    aliases: FxHashMap<Value, Value>,
    /// For each ellipsis around the part that is being filled, which repetition this is.
    turns: Vec<usize>,
}

impl<'a> Filler<'a> {
    fn part(&mut self, x: &mut Expander, part: &Part) -> Result<Syntax> {
        let datum = match part {
            &Part::Hole(hole) => match self.capture(&self.holes[hole]) {
                Some(&Capture::One(form)) => return Ok(form),
                _ => Value::Nil,
            },
            &Part::Identifier(name) => {
                let alias = || x.m.heap.alloc(Object::Alias { name, env: self.env });
                *self.aliases.entry(name).or_insert_with(alias)
            }
            &Part::Constant(datum) => datum,
            Part::Vector(items) => {
                let items = self.items(x, items)?.iter().map(|item| item.datum).collect();
                x.m.heap.alloc(Object::Vector(items))
            }
            Part::List(items, tail) => {
                let (items, tail) =
                    (self.items(x, items)?, x.nested(self.span, |x| self.part(x, tail))?);
                items.iter().rfold(tail.datum, |rest, item| x.cons(*item, rest))
            }
        };
        Ok(Syntax { datum, span: self.span })
    }

    fn items(&mut self, x: &mut Expander, items: &[Item]) -> Result<Vec<Syntax>> {
        let mut forms = Vec::new();
        for item in items {
            self.repeat(x, item, item.ellipses, &mut forms)?;
        }
        list::reserve_pairs(x.m, forms.len())?;
        Ok(forms)
    }

    fn repeat(
        &mut self,
        x: &mut Expander,
        item: &Item,
        ellipses: usize,
        forms: &mut Vec<Syntax>,
    ) -> Result<()> {
        x.nested(self.span, |x| {
            if ellipses == 0 {
                forms.push(self.part(x, &item.part)?);
                return Ok(());
            }
            let level = self.turns.len();
            let stepping =
                self.holes[item.holes.clone()].iter().filter(|hole| hole.steps.contains(&level));
            let lengths = stepping.map(|hole| match self.capture(hole) {
                Some(Capture::Many(captures)) => captures.len(),
                _ => 0,
            });
            for turn in 0..lengths.min().unwrap_or(0) {
                self.turns.push(turn);
                self.repeat(x, item, ellipses - 1, forms)?;
                self.turns.pop();
            }
            Ok(())
        })
    }

    /// The part of a hole's capture that the present turns select.
    fn capture(&self, hole: &Hole) -> Option<&'a Capture> {
        let mut turns = self.turns.iter().skip(hole.steps.start).take(hole.steps.len());
        turns.try_fold(self.captures.get(hole.variable)?, |capture, &turn| match capture {
            Capture::Many(captures) => captures.get(turn),
            Capture::One(_) => None,
        })
    }
}
