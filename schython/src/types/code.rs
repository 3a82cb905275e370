//! Code objects: text that `compile` has read, and the facts about a function's code.

use std::rc::Rc;

use evalapply_shared::{ClosureId, Mode, Origin, Source, SourceId, Span};

use super::str::symbol_str;
use super::tuple::new_tuple;
use super::variables::is_hidden;
use crate::lower::{self, Setting};
use crate::model::object::{Native, as_native, native, new_native};
use crate::model::parameters::Parameters;
use crate::modules::import::absolute;
use crate::prelude::*;
use crate::protocol::hash;
use crate::syntax::{self, ast};

/// How a text is to be read: the third argument of `compile`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Reading {
    Expression,
    Statements,
    /// One statement, whose values are shown as at the prompt.
    Single,
}

enum Tree {
    Expression(ast::Expr),
    Block(ast::Block, Mode),
}

/// It stays a tree until it is run, because lowering depends on where its variables will live.
pub(crate) struct Parsed {
    tree: Tree,
    span: Span,
}

impl Parsed {
    pub fn read(m: &mut Machine, name: &str, text: &str, reading: Reading) -> Result<Parsed> {
        m.reserve(text.len().saturating_mul(TREE_BYTES_PER_BYTE))?;
        let source = m.add_source(name, text, Origin::Program)?;
        Parsed::of_source(m, source, reading)
    }

    pub fn of_source(m: &Machine, source: SourceId, reading: Reading) -> Result<Parsed> {
        let text = &m.sources[source].text;
        let tree = match reading {
            Reading::Expression => Tree::Expression(syntax::parse_expression(text, source)?),
            Reading::Statements => Tree::Block(syntax::parse_module(text, source)?, Mode::Quiet),
            Reading::Single => {
                let block = syntax::parse_module(text, source)?;
                check_single(text, &block)?;
                Tree::Block(block, Mode::Echo)
            }
        };
        Ok(Parsed { tree, span: Span::new(source, 0..text.len()) })
    }

    /// A procedure of no arguments that runs the code.
    pub fn procedure(&self, m: &mut Machine, setting: Setting) -> Result<Value> {
        let expr = match &self.tree {
            Tree::Expression(expr) => lower::expression(m, expr, setting)?,
            Tree::Block(block, mode) => lower::statements(m, block, self.span, setting, *mode)?,
        };
        m.resolve(&expr, setting.globals)
    }
}

/// Roughly how much larger a tree is than its text.
const TREE_BYTES_PER_BYTE: usize = 16;

/// Statements that share a line, with semicolons between them, count as one.
fn check_single(text: &str, block: &[ast::Stmt]) -> Result<()> {
    let has_own_line = |pair: &&[ast::Stmt]| {
        let between = text.get(pair[0].span.end as usize..pair[1].span.start as usize);
        between.is_some_and(|between| between.contains('\n') && !between.contains('\\'))
    };
    let Some([first, second]) = block.windows(2).find(has_own_line) else { return Ok(()) };
    let is_compound =
        text[first.span.bytes()].lines().next().is_some_and(|line| line.contains(':'));
    Err(match is_compound {
        true => Kind::SYNTAX.error("invalid syntax").at(second.span),
        false => Kind::SYNTAX
            .error("multiple statements found while compiling a single statement")
            .at(Span { start: first.span.end, ..first.span }),
    })
}

#[derive(Default)]
struct Code {
    /// `None` at the top level.
    name: Option<Symbol>,
    span: Span,
    variables: Vec<Symbol>,
    signature: Parameters,
    /// Only what `compile` gave can be run.
    parsed: Option<Rc<Parsed>>,
}

impl Native for Code {
    fn owned_bytes(&self) -> usize {
        self.parsed.as_ref().map_or(0, |_| self.span.bytes().len() * TREE_BYTES_PER_BYTE)
    }
}

pub(crate) fn of_text(m: &mut Machine, parsed: Parsed) -> Value {
    let code = Code { span: parsed.span, parsed: Some(parsed.into()), ..Code::default() };
    new_native(m, &CODE, code)
}

pub(crate) fn of_function(m: &mut Machine, closure: ClosureId) -> Value {
    let template = m.heap.template(closure);
    let variables = template.names.iter().copied().filter(|&name| !is_hidden(m, name)).collect();
    let signature = template.signature.clone();
    let code =
        Code { name: template.name, span: template.span, variables, signature, parsed: None };
    new_native(m, &CODE, code)
}

/// The little that a trace knows of a call's code.
pub(crate) fn of_place(m: &mut Machine, name: Option<Symbol>, span: Span) -> Value {
    new_native(m, &CODE, Code { name, span, ..Code::default() })
}

/// `None` if `value` is not a code object.
pub(crate) fn parsed(m: &Machine, value: Value) -> Option<Result<Rc<Parsed>>> {
    let parsed = as_native::<Code>(m, value)?.parsed.clone();
    Some(parsed.ok_or_else(|| lacks("running the code object of a function")))
}

pub(crate) static CODE: TypeSpec = TypeSpec {
    methods: &[&[Primitive::new("__repr__", 1..=1, "repr(a)", repr)]],
    getters: &[
        Primitive::new("co_name", 1..=1, "The name of its function.", |m, args| {
            Ok(new_str(m, &name(m, native(m, args[0])?)))
        }),
        Primitive::new("co_filename", 1..=1, "The name of its file.", |m, args| {
            let name = file_name(m, native::<Code>(m, args[0])?.span);
            Ok(new_str(m, &name))
        }),
        Primitive::new("co_firstlineno", 1..=1, "The line on which it starts.", |m, args| {
            count(m, args, |m, code| line_of(m, code.span))
        }),
        Primitive::new("co_argcount", 1..=1, "How many positional parameters.", |m, args| {
            count(m, args, |_, code| code.signature.positional)
        }),
        Primitive::new("co_posonlyargcount", 1..=1, "How many come before `/`.", |m, args| {
            count(m, args, |_, code| code.signature.positional_only)
        }),
        Primitive::new("co_kwonlyargcount", 1..=1, "How many come after `*`.", |m, args| {
            count(m, args, |_, code| code.signature.keyword_only)
        }),
        Primitive::new(
            "co_flags",
            1..=1,
            "Has 4 for `*rest` and 8 for `**keywords`.",
            |m, args| {
                count(m, args, |_, Code { signature, .. }| {
                    3 + 4 * usize::from(signature.has_rest)
                        + 8 * usize::from(signature.has_keywords)
                })
            },
        ),
        Primitive::new("co_nlocals", 1..=1, "How many variables.", |m, args| {
            count(m, args, |_, code| code.variables.len())
        }),
        Primitive::new("co_varnames", 1..=1, "Its variables, parameters first.", |m, args| {
            Ok(name_tuple(m, native::<Code>(m, args[0])?.variables.clone()))
        }),
        Primitive::new("co_freevars", 1..=1, "The outer variables that it uses.", |m, args| {
            Ok(name_tuple(m, native::<Code>(m, args[0])?.signature.free.clone()))
        }),
    ],
    ..TypeSpec::named("code")
};

pub(crate) fn line_of(m: &Machine, span: Span) -> usize {
    m.sources[span.source].line_and_column(span.start).0
}

/// The name of a span's source, which for a file is its whole path.
pub(crate) fn file_name(m: &mut Machine, span: Span) -> String {
    let Source { name, origin, .. } = &m.sources[span.source];
    if *origin == Origin::File { absolute(m, &name.clone()) } else { name.clone() }
}

fn name_tuple(m: &mut Machine, names: Vec<Symbol>) -> Value {
    let names: Vec<Value> = names.into_iter().map(|name| symbol_str(m, name)).collect();
    new_tuple(m, &names)
}

fn count(m: &Machine, args: &[Value], fact: fn(&Machine, &Code) -> usize) -> Result<Value> {
    Ok(Value::Int(fact(m, native(m, args[0])?) as i64))
}

fn name(m: &Machine, code: &Code) -> Rc<str> {
    code.name.map_or("<module>".into(), |name| m.symbols.spelling(name))
}

fn repr(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let code = native::<Code>(m, args[0])?;
    let (name, address) = (name(m, code), hash::identity(args[0]));
    let (file, line) = (&m.sources[code.span.source].name, line_of(m, code.span));
    let text = format!("<code object {name} at {address:#x}, file \"{file}\", line {line}>");
    Ok(new_str(m, &text))
}
