//! `def`, `lambda` and `class`.

use evalapply_shared::{Block, Form, Lambda, Let, Name, Span};

use super::Lowering;
use super::build::*;
use super::scope::{Scope, ScopeKind};
use super::statements::{always_returns, docstring};
use super::survey::Survey;
use super::variables::namespace;
use crate::prelude::*;
use crate::runtime::intrinsics::calls::KEYWORDS;
use crate::runtime::intrinsics::definitions::{MAKE_CLASS, NAMESPACE, WITH_DEFAULTS};
use crate::runtime::intrinsics::displays::DICT;
use crate::runtime::intrinsics::statements::WATCH_GENERATOR;
use crate::runtime::model::finalisers::may_clean_up;
use crate::runtime::model::parameters::{Docstring, Parameters};
use crate::runtime::operator::Operator;
use crate::runtime::types::code::line_of;
use crate::syntax::ast::{self, Parameter};

/// What `def` and `lambda` have in common.
struct Header<'a> {
    name: &'a str,
    parameters: &'a ast::Parameters,
    returns: Option<&'a ast::Expr>,
    doc: Option<Docstring>,
    span: Span,
}

impl Lowering<'_> {
    pub(super) fn function_definition(
        &mut self,
        function: &ast::Function,
        span: Span,
    ) -> Result<Expr> {
        let ast::Function { decorators, name, parameters, returns, body } = function;
        let (returns, doc) = (returns.as_ref(), docstring(body));
        let header = Header { name: &name.name, parameters, returns, doc, span };
        let names = self.parameter_names(parameters);
        let survey = self.survey(&names, body)?;
        let function = self.function(header, survey, |lowering| {
            let mut steps = Vec::new();
            lowering.statements(body, &mut steps)?;
            steps.extend((!always_returns(body)).then(|| none(Span { start: span.end, ..span })));
            Ok(sequence(steps, span))
        })?;
        self.decorate_and_bind(decorators, name, function, span)
    }

    pub(super) fn lambda(
        &mut self,
        parameters: &ast::Parameters,
        body: &ast::Expr,
        span: Span,
    ) -> Result<Expr> {
        let header = Header { name: "<lambda>", parameters, returns: None, doc: None, span };
        let names = self.parameter_names(parameters);
        let survey = self.survey_expression(&names, body)?;
        self.function(header, survey, |lowering| lowering.expression(body))
    }

    fn parameter_names(&mut self, parameters: &ast::Parameters) -> Vec<Symbol> {
        in_frame_order(parameters).map(|parameter| self.symbol(&parameter.name.name)).collect()
    }

    fn function(
        &mut self,
        header: Header,
        survey: Survey,
        body: impl FnOnce(&mut Self) -> Result<Expr>,
    ) -> Result<Expr> {
        let Header { name, parameters, span, .. } = header;
        let mut signature = Parameters {
            positional: parameters.positional.len(),
            positional_only: parameters.positional_only,
            keyword_only: parameters.keyword_only.len(),
            has_rest: parameters.rest.is_some(),
            has_keywords: parameters.keywords.is_some(),
            qualified_name: Some(self.qualified(name)),
            doc: header.doc.clone(),
            free: Vec::new(),
        };
        let mut names: Vec<Name> = survey.locals.iter().map(|&name| name.into()).collect();
        let locals = names.split_off(in_frame_order(parameters).count());
        let is_generator = survey.has_yield;
        let first_parameter = names[..signature.positional].first().map(|name| name.symbol);
        let scope =
            Scope { name: name.into(), first_parameter, ..Scope::new(ScopeKind::Function, survey) };
        let body = self.within(scope, |lowering| {
            let body = body(lowering)?;
            signature.free.extend(&lowering.scope().free);
            Ok(if is_generator { lowering.closed_if_abandoned(body, span) } else { body })
        })?;
        signature.free.sort_by_key(|&name| &self.m.symbols[name]);
        let name = Some(self.m.symbols.intern(name));
        let lambda = Lambda { name, parameters: names, locals, signature, is_generator, body };
        self.with_defaults(Form::Lambda(Box::new(lambda)).at(span), &header)
    }

    /// A generator's body, watched if it has anything to do when it is dropped half way.
    fn closed_if_abandoned(&mut self, body: Expr, span: Span) -> Expr {
        if self.m.sources.is_library(span) || !may_clean_up(self.m.sources.text(span)) {
            return body;
        }
        with_scratch(
            [(self.scratch("%watched"), intrinsic(&WATCH_GENERATOR, [], span))],
            body,
            span,
        )
    }

    /// Defaults and annotations are computed once, when the function is made.
    fn with_defaults(&mut self, function: Expr, header: &Header) -> Result<Expr> {
        let Header { parameters, span, .. } = *header;
        let defaults =
            self.expressions(parameters.positional.iter().filter_map(|it| it.default.as_ref()))?;
        let mut keyword_defaults = Vec::new();
        for Parameter { name, default, .. } in &parameters.keyword_only {
            if let Some(default) = default {
                let name = constant(Value::Symbol(self.symbol(&name.name)), span);
                keyword_defaults.extend([name, self.expression(default)?]);
            }
        }
        let annotated =
            in_frame_order(parameters).map(|it| (&*it.name.name, it.annotation.as_ref()));
        let mut annotations = Vec::new();
        for (name, annotation) in annotated.chain([("return", header.returns)]) {
            if let Some(annotation) = annotation {
                annotations.extend([self.text(name, span), self.annotation(annotation)?]);
            }
        }
        if defaults.is_empty() && keyword_defaults.is_empty() && annotations.is_empty() {
            return Ok(function);
        }
        let [keyword_defaults, annotations] =
            [(&KEYWORDS, keyword_defaults), (&DICT, annotations)].map(|(gather, parts)| {
                if parts.is_empty() { none(span) } else { intrinsic(gather, parts, span) }
            });
        let defaults = operation(Operator::Tuple, defaults, span);
        Ok(intrinsic(&WITH_DEFAULTS, [function, defaults, keyword_defaults, annotations], span))
    }

    pub(super) fn annotation(&mut self, annotation: &ast::Expr) -> Result<Expr> {
        if !self.quotes_annotations {
            return self.expression(annotation);
        }
        let written = self.m.sources.text(annotation.span).to_owned();
        Ok(self.text(&written, annotation.span))
    }

    /// ```text
    /// let header = gather(bases and keywords), namespace = {}, __class__:
    ///     the body, whose names go into the namespace
    ///     __class__ = make-class(name, header, namespace)
    ///     __class__
    /// ```
    pub(super) fn class_definition(&mut self, class: &ast::Class, span: Span) -> Result<Expr> {
        let ast::Class { decorators, name, bases, body } = class;
        let place = Span { end: name.span.end, ..span };
        let (header, result) = (self.scratch("%header"), Name::from(names::CLASS));
        let gather = constant(self.m.language.gather, place);
        let (doc, doc_line) = docstring(body).map_or_else(Default::default, |doc| {
            (new_str(self.m, &doc.text), Value::Int(line_of(self.m, doc.span) as i64))
        });
        let identity = [self.text(&self.qualified(&name.name), place), constant(doc, place)];
        let bindings = vec![
            (header, self.call_value(gather, bases, place)?),
            (names::NAMESPACE.into(), intrinsic(&NAMESPACE, identity, place)),
        ];
        let mut steps = self.class_body(&name.name, body, place)?;
        let operands = [
            self.text(&name.name, place),
            variable(header, place),
            namespace(place),
            constant(doc_line, place),
        ];
        steps.extend([
            define(result, intrinsic(&MAKE_CLASS, operands, place), Span::default()),
            variable(result, place),
        ]);
        let block = Let {
            bindings,
            locals: vec![result],
            purpose: Block::Plain,
            body: sequence(steps, span),
        };
        self.decorate_and_bind(decorators, name, Form::Let(Box::new(block)).at(span), span)
    }

    fn class_body(&mut self, name: &str, body: &[ast::Stmt], span: Span) -> Result<Vec<Expr>> {
        // The survey must already spell private names as this class does.
        let scope = |survey| Scope { name: name.into(), ..Scope::new(ScopeKind::Class, survey) };
        let mut survey =
            self.within(scope(Survey::default()), |lowering| lowering.survey(&[], body))?;
        let has_annotations = survey.has_annotations;
        survey.locals.extend([names::MODULE, names::QUALNAME, names::ANNOTATIONS]);
        self.within(scope(survey), |lowering| {
            let mut steps = Vec::new();
            if has_annotations {
                steps.push(lowering.store(names::ANNOTATIONS, intrinsic(&DICT, [], span), span)?);
            }
            lowering.statements(body, &mut steps).and(Ok(steps))
        })
    }

    /// `@a @b def f` is `f = a(b(f))`.
    fn decorate_and_bind(
        &mut self,
        decorators: &[ast::Expr],
        name: &ast::Identifier,
        value: Expr,
        span: Span,
    ) -> Result<Expr> {
        let decorated =
            self.expressions(decorators)?.into_iter().rev().fold(value, |inner, decorator| {
                let span = decorator.span;
                Form::Call(vec![decorator, inner]).at(span)
            });
        let name = self.symbol(&name.name);
        self.store(name, decorated, span)
    }
}

fn in_frame_order(parameters: &ast::Parameters) -> impl Iterator<Item = &Parameter> {
    let ast::Parameters { positional, keyword_only, rest, keywords, .. } = parameters;
    positional.iter().chain(keyword_only).chain(rest).chain(keywords)
}
