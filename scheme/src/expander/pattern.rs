//! The patterns of `syntax-rules`: reading them, and matching a use against one.

use evalapply_shared::nesting::check_source_nesting;
use evalapply_shared::{Kind, Result, Value};

use super::{Env, Expander};
use crate::names;
use crate::reader::Syntax;
use crate::runtime::{equality, list};

pub(super) enum Pattern {
    /// `_`
    Anything,
    Variable,
    Literal(Value),
    Constant(Value),
    /// Its items, then what it must end in.
    List(Items, Box<Pattern>),
    Vector(Items),
}

pub(super) struct Items {
    patterns: Vec<Pattern>,
    /// The position of the one that an ellipsis follows, and how many variables it has.
    repeated: Option<(usize, usize)>,
}

/// What a variable matched: one level of `Many` for each ellipsis that it stands under.
#[derive(Clone)]
pub(super) enum Capture {
    One(Syntax),
    Many(Vec<Capture>),
}

/// What reading one `syntax-rules` needs to remember.
pub(super) struct PatternReader {
    ellipsis: Option<Value>,
    literals: Vec<Value>,
    /// The variables of the latest pattern, in order, each with the number of its ellipses.
    pub variables: Vec<(Value, usize)>,
    /// Every datum that a pattern or a template has kept.
    pub data: Vec<Value>,
}

impl PatternReader {
    pub fn new(ellipsis: Option<Value>, literals: &[Syntax]) -> PatternReader {
        let literals = literals.iter().map(|literal| literal.datum).collect();
        PatternReader { ellipsis, literals, variables: Vec::new(), data: Vec::new() }
    }

    pub fn is_ellipsis(&self, x: &Expander, form: Syntax) -> bool {
        let is_usual = || x.symbol_of(form) == Some(names::ELLIPSIS);
        self.ellipsis.map_or_else(is_usual, |ellipsis| ellipsis == form.datum)
            && !self.literals.contains(&form.datum)
    }

    pub fn keep(&mut self, datum: Value) -> Value {
        self.data.push(datum);
        datum
    }

    pub fn pattern(&mut self, x: &mut Expander, form: Syntax) -> Result<Pattern> {
        self.variables.clear();
        self.read(x, form, 0)
    }

    fn read(&mut self, x: &mut Expander, form: Syntax, nesting: usize) -> Result<Pattern> {
        check_source_nesting(nesting, form.span)?;
        x.nested(form.span, |x| {
            if let Some(items) = x.vector(form) {
                return Ok(Pattern::Vector(self.items(x, &items, nesting + 1)?));
            }
            if let Value::Pair(_) = form.datum {
                let (items, tail) = x.items(form);
                let items = self.items(x, &items, nesting + 1)?;
                return Ok(Pattern::List(items, Box::new(self.read(x, tail, nesting + 1)?)));
            }
            self.atom(x, form)
        })
    }

    fn atom(&mut self, x: &Expander, form: Syntax) -> Result<Pattern> {
        let datum = self.keep(form.datum);
        match x.symbol_of(form) {
            None => Ok(Pattern::Constant(datum)),
            Some(_) if self.literals.contains(&datum) => Ok(Pattern::Literal(datum)),
            Some(_) if self.is_ellipsis(x, form) => {
                Err(Kind::SYNTAX
                    .error("an ellipsis must follow a pattern, and only once in a list"))
            }
            Some(names::UNDERSCORE) => Ok(Pattern::Anything),
            Some(_) if self.variables.iter().any(|&(known, _)| known == datum) => {
                Err(Kind::SYNTAX
                    .error(format!("{} appears twice in this pattern", x.spelling(form))))
            }
            Some(_) => {
                self.variables.push((datum, 0));
                Ok(Pattern::Variable)
            }
        }
    }

    fn items(&mut self, x: &mut Expander, forms: &[Syntax], nesting: usize) -> Result<Items> {
        let (mut items, mut start) = (Items { patterns: Vec::new(), repeated: None }, 0);
        for &form in forms {
            if self.is_ellipsis(x, form) && items.repeated.is_none() && !items.patterns.is_empty() {
                self.variables[start..].iter_mut().for_each(|(_, depth)| *depth += 1);
                items.repeated = Some((items.patterns.len() - 1, self.variables.len() - start));
            } else {
                start = self.variables.len();
                items.patterns.push(self.read(x, form, nesting)?);
            }
        }
        Ok(items)
    }
}

impl Expander<'_> {
    /// What each variable of `pattern` captures, in order, if `form` matches it.
    pub(super) fn matches(
        &mut self,
        pattern: &Pattern,
        macro_env: Env,
        form: Syntax,
        env: Env,
    ) -> Result<Option<Vec<Capture>>> {
        let mut matcher = Matcher { macro_env, env, captures: Vec::new() };
        Ok(matcher.fits(self, pattern, form)?.then_some(matcher.captures))
    }
}

struct Matcher {
    macro_env: Env,
    env: Env,
    captures: Vec<Capture>,
}

impl Matcher {
    fn fits(&mut self, x: &mut Expander, pattern: &Pattern, form: Syntax) -> Result<bool> {
        match pattern {
            Pattern::Anything => Ok(true),
            Pattern::Variable => {
                self.captures.push(Capture::One(form));
                Ok(true)
            }
            &Pattern::Literal(word) => {
                x.mean_the_same((word, self.macro_env), (form.datum, self.env))
            }
            &Pattern::Constant(datum) => equality::equal(x.m, datum, form.datum),
            Pattern::Vector(items) => match x.vector(form) {
                Some(forms) => x.nested(form.span, |x| self.all_fit(x, items, &forms)),
                None => Ok(false),
            },
            Pattern::List(items, tail) => x.nested(form.span, |x| {
                let (forms, rest) = match items.repeated {
                    Some(_) => x.items(form),
                    None => first_items(x, form, items.patterns.len()),
                };
                Ok(self.all_fit(x, items, &forms)? && self.fits(x, tail, rest)?)
            }),
        }
    }

    fn all_fit(&mut self, x: &mut Expander, items: &Items, mut forms: &[Syntax]) -> Result<bool> {
        list::charge_for(x.m, forms.len())?;
        let fixed = items.patterns.len() - usize::from(items.repeated.is_some());
        let Some(extra) = forms.len().checked_sub(fixed) else { return Ok(false) };
        for (position, pattern) in items.patterns.iter().enumerate() {
            let repeated = items.repeated.as_ref().filter(|(at, _)| *at == position);
            let these;
            (these, forms) = forms.split_at(if repeated.is_some() { extra } else { 1 });
            let fits = match repeated {
                Some((_, variables)) => self.each_fits(x, pattern, these, *variables)?,
                None => self.fits(x, pattern, these[0])?,
            };
            if !fits {
                return Ok(false);
            }
        }
        Ok(forms.is_empty())
    }

    fn each_fits(
        &mut self,
        x: &mut Expander,
        pattern: &Pattern,
        forms: &[Syntax],
        variables: usize,
    ) -> Result<bool> {
        let (start, mut columns) = (self.captures.len(), vec![Vec::new(); variables]);
        for &form in forms {
            if !self.fits(x, pattern, form)? {
                return Ok(false);
            }
            let row = self.captures.drain(start..);
            columns.iter_mut().zip(row).for_each(|(column, capture)| column.push(capture));
        }
        self.captures.extend(columns.into_iter().map(Capture::Many));
        Ok(true)
    }
}

/// Up to `count` items of a list, and the rest of it.
fn first_items(x: &Expander, mut rest: Syntax, count: usize) -> (Vec<Syntax>, Syntax) {
    let mut items = Vec::new();
    while items.len() < count
        && let Some((item, more)) = x.split(rest)
    {
        items.push(item);
        rest = more;
    }
    (items, rest)
}
