//! Comprehensions and generator expressions: nested loops, in a frame of their own.

use evalapply_shared::{Block, Form, Lambda, Let, Name, Span};

use super::Lowering;
use super::build::*;
use super::scope::{Scope, ScopeKind};
use crate::prelude::*;
use crate::runtime::intrinsics::displays::{DICT, TO_SET};
use crate::runtime::model::parameters::Parameters;
use crate::runtime::operator::Operator;
use crate::syntax::ast::{Comprehension, Element};

impl Lowering<'_> {
    /// `[f(x) for x in xs if x]` becomes
    ///
    /// ```text
    /// let items = iterate(xs), result = []:
    ///     for x in items: if x: append(result, f(x))
    ///     result
    /// ```
    ///
    /// and a generator expression is the same loop, with a `yield`, in a function called at once.
    pub(super) fn comprehension(
        &mut self,
        comprehension: &Comprehension,
        span: Span,
    ) -> Result<Expr> {
        let (name, empty) = match comprehension.element {
            Element::Generator(_) => ("<genexpr>", None),
            Element::List(_) => ("<listcomp>", Some(operation(Operator::List, [], span))),
            Element::Set(_) => ("<setcomp>", Some(intrinsic(&TO_SET, [], span))),
            Element::Dict(..) => ("<dictcomp>", Some(intrinsic(&DICT, [], span))),
        };
        // The first iterable belongs to the scope outside.
        let first = self.iterator(&comprehension.clauses[0].iterable)?;
        let survey = self.survey_targets(&comprehension.clauses)?;
        let locals: Vec<Name> = survey.locals.iter().map(|&name| name.into()).collect();
        let (items, result) = (self.scratch("%items"), self.scratch("%result"));
        let scope = Scope { name: name.into(), ..Scope::new(ScopeKind::Comprehension, survey) };
        let loops =
            self.within(scope, |lowering| lowering.loops(comprehension, items, result, span))?;

        if let Some(empty) = empty {
            let (bindings, body) =
                (vec![(items, first), (result, empty)], [loops, variable(result, span)]);
            let block = Let { bindings, locals, purpose: Block::Plain, body: sequence(body, span) };
            return Ok(Form::Let(Box::new(block)).at(span));
        }
        let generator = Lambda {
            name: Some(self.m.symbols.intern(name)),
            parameters: vec![items],
            locals,
            signature: Parameters {
                positional: 1,
                qualified_name: Some(self.qualified(name)),
                ..Parameters::default()
            },
            is_generator: true,
            body: loops,
        };
        Ok(Form::Call(vec![Form::Lambda(Box::new(generator)).at(span), first]).at(span))
    }

    fn loops(
        &mut self,
        comprehension: &Comprehension,
        items: Name,
        result: Name,
        span: Span,
    ) -> Result<Expr> {
        let mut body = self.add_element(&comprehension.element, variable(result, span), span)?;
        for (position, clause) in comprehension.clauses.iter().enumerate().rev() {
            if !clause.conditions.is_empty() {
                body = branch(
                    all(self.expressions(&clause.conditions)?, span),
                    body,
                    none(span),
                    span,
                );
            }
            let source = if position == 0 {
                variable(items, span)
            } else {
                self.iterator(&clause.iterable)?
            };
            body = self.for_loop(&clause.target, source, body, none(span), span)?;
        }
        Ok(body)
    }

    fn add_element(&mut self, element: &Element, result: Expr, span: Span) -> Result<Expr> {
        Ok(match element {
            Element::Generator(item) => Form::Yield(self.expression(item)?.into()).at(item.span),
            Element::List(item) => {
                operation(Operator::Append, [result, self.expression(item)?], item.span)
            }
            Element::Set(item) => Form::Send(
                Operator::Method(self.symbol("add")),
                vec![result, self.expression(item)?],
            )
            .at(item.span),
            Element::Dict(key, value) => {
                // The key is computed first, though a store takes its value first.
                let name = self.scratch("%key");
                let store = operation(
                    Operator::SetItem,
                    [self.expression(value)?, result, variable(name, span)],
                    span,
                );
                with_scratch([(name, self.expression(key)?)], store, span)
            }
        })
    }
}
