//! The table of special forms.

use evalapply_shared::{Error, Kind, Result, Span};

use super::{Env, Expander, Later};
use super::{binding, conditional, definition, features, libraries, macros};
use super::{procedure, quotation, records};
use crate::reader::Syntax;
use crate::runtime::help_line::{name_in, usage_in};
use crate::runtime::object::Object;
use crate::{Expr, Machine};

pub struct SpecialForm {
    /// How it is written, a colon, and what it does.
    pub(crate) help: &'static str,
    pub(super) rule: Rule,
}

#[derive(Clone, Copy)]
pub(super) enum Rule {
    Expression(fn(&mut Expander, &Use) -> Result<Expr>),
    /// It may define names. It declares them at once, and leaves the rest of its work for later.
    Statement(fn(&mut Expander, &Use) -> Result<Vec<Later>>),
}

/// One use of a special form.
pub(super) struct Use {
    pub special: &'static SpecialForm,
    pub operands: Vec<Syntax>,
    pub span: Span,
    pub env: Env,
    /// Whether it stands directly in a body or at the top level.
    pub is_statement: bool,
}

impl Use {
    pub fn rule(&self) -> Rule {
        self.special.rule
    }

    pub fn name(&self) -> &'static str {
        name_in(self.special.help)
    }

    /// `complaint` finishes a sentence that starts with the form's name.
    pub fn error(&self, complaint: &str) -> Error {
        self.error_at(self.span, complaint)
    }

    pub fn error_at(&self, span: Span, complaint: &str) -> Error {
        let error = Kind::SYNTAX.error(format!("{} {complaint}", self.name()));
        error.at(span).help(format!("write it as {}", usage_in(self.special.help)))
    }
}

pub(crate) fn install(m: &mut Machine) {
    for special in SPECIAL_FORMS {
        let (name, value) = (m.symbols.intern(name_in(special.help)), Object::SpecialForm(special));
        let value = m.heap.alloc(value);
        m.define_global(m.builtins, name, value);
    }
}

const fn expression(
    help: &'static str,
    rule: fn(&mut Expander, &Use) -> Result<Expr>,
) -> SpecialForm {
    SpecialForm { help, rule: Rule::Expression(rule) }
}

const fn statement(
    help: &'static str,
    rule: fn(&mut Expander, &Use) -> Result<Vec<Later>>,
) -> SpecialForm {
    SpecialForm { help, rule: Rule::Statement(rule) }
}

#[rustfmt::skip]
pub(crate) static SPECIAL_FORMS: &[SpecialForm] = &[
    statement("(define name value) or (define (name parameter ...) body ...): makes a variable",
        definition::define),
    statement("(define-values (name ...) expression): makes a variable for each of several values",
        definition::define_values),
    statement("(begin expression ...): runs each in turn, and gives the last value",
        |x, form| x.scan(&form.operands, form.env)),
    expression("(set! name value): changes a variable",
        definition::assign),
    expression("(quote datum): the datum itself, unevaluated; also written 'datum",
        quotation::quote),
    expression("(quasiquote template): a datum with computed parts; also written `template",
        quotation::quasiquote),
    expression("(unquote expression): a computed part of a quasiquote; also written ,expression",
        quotation::stray_unquote),
    expression("(unquote-splicing list): computed items of a quasiquote; also written ,@list",
        quotation::stray_unquote),
    expression("(lambda (parameter ...) body ...): a procedure; #!optional and a dot mark extras",
        procedure::lambda),
    expression("(named-lambda (name parameter ...) body ...): a procedure that knows its name",
        procedure::named_lambda),
    expression("(case-lambda ((parameter ...) body ...) ...): chooses by the number of arguments",
        procedure::case_lambda),
    expression("(delay expression): a promise to compute the value when it is forced",
        |x, form| procedure::delay(x, form, "%delay")),
    expression("(delay-force expression): as delay, for an expression that gives a promise",
        |x, form| procedure::delay(x, form, "%delay-force")),
    expression("(%thunk expression)",
        procedure::thunk),
    expression("(cons-stream first rest): a stream, whose rest is computed when it is needed",
        procedure::cons_stream),
    expression("(if test then [otherwise]): chooses a branch; only #f is false",
        conditional::if_),
    expression("(cond (test expression ...) ... [(else expression ...)]): the first that holds",
        conditional::cond),
    expression("(case key ((datum ...) expression ...) ... [(else expression ...)]): chooses",
        conditional::case),
    expression("(and test ...): the first false value, or else the last value",
        conditional::and),
    expression("(or test ...): the first true value, or else #f",
        conditional::or),
    expression("(when test expression ...): runs the expressions if the test holds",
        |x, form| conditional::one_armed(x, form, true)),
    expression("(unless test expression ...): runs the expressions if the test fails",
        |x, form| conditional::one_armed(x, form, false)),
    expression("(let [loop] ((name value) ...) body ...): local variables; with a name, a loop",
        binding::let_),
    expression("(let* ((name value) ...) body ...): as let, but each value sees earlier names",
        binding::let_star),
    expression("(letrec ((name value) ...) body ...): as let, but the values see all the names",
        binding::letrec),
    expression("(letrec* ((name value) ...) body ...): as letrec, filling the names in order",
        binding::letrec),
    expression("(do ((name start [step]) ...) (test result ...) body ...): loops until test holds",
        binding::do_),
    statement("(define-record-type type (make field ...) is? (field get [set]) ...): a new type",
        records::define_record_type),
    statement("(define-structure name field ...): defines make-name, name?, name-field and so on",
        records::define_structure),
    statement("(define-syntax name (syntax-rules ...)): defines a hygienic macro",
        macros::define_syntax),
    statement("(define-macro (name parameter ...) body ...): a macro that computes its expansion",
        macros::define_macro),
    expression("(let-syntax ((name (syntax-rules ...)) ...) body ...): local macros",
        |x, form| macros::let_syntax(x, form, false)),
    expression("(letrec-syntax ((name (syntax-rules ...)) ...) body ...): local, recursive macros",
        |x, form| macros::let_syntax(x, form, true)),
    expression("(syntax-rules [ellipsis] (literal ...) (pattern template) ...): a macro's rules",
        macros::stray_transformer),
    expression("(%procedure-macro procedure)",
        macros::stray_transformer),
    expression("(syntax-error message datum ...): reports a wrong use of a macro",
        macros::syntax_error),
    statement("(define-library (name ...) (export ...) (import ...) (begin ...)): a library",
        libraries::define_library),
    statement("(import import-set ...): brings in libraries; the standard ones need no import",
        libraries::import),
    statement("(include file ...): puts the forms of the files here",
        |x, form| features::include(x, form, false)),
    statement("(include-ci file ...): as include, ignoring letter case",
        |x, form| features::include(x, form, true)),
    statement("(cond-expand (requirement form ...) ...): the forms that suit this Scheme",
        features::cond_expand),
    expression("(the-environment): the global environment, for eval; only at the top level",
        definition::the_environment),
];
