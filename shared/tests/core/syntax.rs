//! The syntax of Bare: each core form in brackets, under its own name. `"text"` is a symbol, and
//! `(def (f x) ...)` defines a named procedure. Only well-formed text is ever given to it.

use evalapply_shared::{
    Block, Completeness, Cursor, Expr, Form, FrontEnd, Lambda, Let, Machine, Mode, Name, Result,
    SourceId, Span, Symbol, Value,
};

use crate::bare::{Bare, Operation};
use crate::built_ins::BUILT_INS;

/// An atom has no items.
pub struct Tree {
    text: String,
    items: Vec<Tree>,
    span: Span,
}

impl FrontEnd for Bare {
    type Tree = Tree;

    const NAME: &str = "Bare";
    const PROMPT: &str = "bare> ";
    const COMMENT: &str = ";";

    fn install(m: &mut Machine<Self>) -> Result<()> {
        m.define_primitives(&BUILT_INS);
        Ok(())
    }

    fn read(m: &mut Machine<Self>, cursor: &mut Cursor) -> Result<Option<Tree>> {
        Ok(read(&m.sources[cursor.source].text, cursor))
    }

    fn lower(m: &mut Machine<Self>, tree: Tree, _: Mode) -> Result<Expr<Self>> {
        Ok(Lowering(m).expr(&tree))
    }

    fn show_tokens(m: &mut Machine<Self>, source: SourceId) -> Result<String> {
        Ok(m.sources[source].text.to_string())
    }

    fn show_tree(_: &mut Machine<Self>, tree: &Tree) -> Result<String> {
        Ok(tree.text.clone())
    }

    fn completeness(_: &str) -> Completeness {
        Completeness::Complete
    }
}

/// `None` at a closing bracket or the end of the text.
fn read(text: &str, cursor: &mut Cursor) -> Option<Tree> {
    let rest = text[cursor.offset..].trim_start();
    let start = text.len() - rest.len();
    let first = rest.chars().next()?;
    cursor.offset = start + 1;
    let mut items = Vec::new();
    match first {
        ')' => return None,
        '(' => items.extend(std::iter::from_fn(|| read(text, cursor))),
        '"' => cursor.offset += rest[1..].find('"').unwrap() + 1,
        _ => cursor.offset = start + rest.find([' ', '\n', ')']).unwrap_or(rest.len()),
    }
    let bytes = start..cursor.offset;
    Some(Tree {
        text: text[bytes.clone()].to_owned(),
        items,
        span: Span::new(cursor.source, bytes),
    })
}

struct Lowering<'m>(&'m mut Machine<Bare>);

impl Lowering<'_> {
    fn expr(&mut self, tree: &Tree) -> Expr<Bare> {
        let [head, rest @ ..] = &tree.items[..] else { return self.atom(tree).at(tree.span) };
        let form = match (&*head.text, rest) {
            ("define", [name, value]) => Form::Define(self.name(name).into(), self.part(value)),
            ("assign", [name, value]) => Form::Assign(self.name(name).into(), self.part(value)),
            ("if", [a, b, c]) => Form::If(self.part(a), self.part(b), self.part(c)),
            ("and", [a, b]) => Form::And(self.part(a), self.part(b)),
            ("or", [a, b]) => Form::Or(self.part(a), self.part(b)),
            ("do", parts) => Form::Sequence(self.all(parts)),
            ("lambda", [names, body @ ..]) => self.lambda(None, &names.items, body, false),
            (keyword @ ("def" | "generator"), [header, body @ ..]) => {
                let name = self.name(&header.items[0]);
                let lambda =
                    self.lambda(Some(name.symbol), &header.items[1..], body, keyword != "def");
                Form::Define(name.into(), Box::new(lambda.at(tree.span)))
            }
            ("let", [name, value, body @ ..]) => Form::Let(Box::new(Let {
                bindings: vec![(self.name(name), self.expr(value))],
                locals: self.locals(body),
                purpose: Block::Plain,
                body: self.body(body),
            })),
            ("send", parts) => Form::Send(Operation::Method, self.all(parts)),
            ("-", parts) => Form::Operation(Operation::Subtract, self.all(parts)),
            ("while", [test, body, otherwise @ ..]) => Form::While {
                test: self.part(test),
                body: self.part(body),
                otherwise: Box::new(self.body(otherwise)),
            },
            ("for", [item, source, body, otherwise @ ..]) => Form::For {
                item: self.name(item).into(),
                source: self.part(source),
                body: self.part(body),
                otherwise: Box::new(self.body(otherwise)),
            },
            ("break", []) => Form::Break,
            ("continue", []) => Form::Continue,
            ("return", [value]) => Form::Return(self.part(value)),
            ("try", [body, name, handler]) => Form::Try {
                body: self.part(body),
                caught: self.name(name),
                handler: self.part(handler),
            },
            ("finally", [a, b]) => Form::Finally { body: self.part(a), cleanup: self.part(b) },
            ("raise", [value]) => Form::Raise(self.part(value)),
            ("yield", [value]) => Form::Yield(self.part(value)),
            ("yield-from", [inner]) => Form::YieldFrom(self.part(inner)),
            _ => Form::Call(self.all(&tree.items)),
        };
        form.at(tree.span)
    }

    fn atom(&mut self, atom: &Tree) -> Form<Bare> {
        Form::Constant(match &*atom.text {
            "true" => Value::True,
            "false" => Value::False,
            text if text.starts_with('"') => {
                Value::Symbol(self.0.symbols.intern(text.trim_matches('"')))
            }
            text => match text.parse() {
                Ok(integer) => Value::Int(integer),
                Err(_) => return Form::Variable(self.name(atom).into()),
            },
        })
    }

    fn lambda(
        &mut self,
        name: Option<Symbol>,
        names: &[Tree],
        body: &[Tree],
        is_generator: bool,
    ) -> Form<Bare> {
        let parameters = names.iter().map(|name| self.name(name)).collect();
        let (locals, body) = (self.locals(body), self.body(body));
        Form::Lambda(Box::new(Lambda {
            name,
            parameters,
            locals,
            signature: (),
            is_generator,
            body,
        }))
    }

    /// The names that the statements of `body` define.
    fn locals(&mut self, body: &[Tree]) -> Vec<Name> {
        let defined = body.iter().filter_map(|statement| match &statement.items[..] {
            [head, name, ..] if ["define", "def", "for"].contains(&&*head.text) => {
                Some(name.items.first().unwrap_or(name))
            }
            _ => None,
        });
        defined.map(|name| self.name(name)).collect()
    }

    fn body(&mut self, statements: &[Tree]) -> Expr<Bare> {
        let span = statements.first().map(|first| first.span).unwrap_or_default();
        Form::Sequence(self.all(statements)).at(span)
    }

    fn all(&mut self, trees: &[Tree]) -> Vec<Expr<Bare>> {
        trees.iter().map(|tree| self.expr(tree)).collect()
    }

    fn part(&mut self, tree: &Tree) -> Box<Expr<Bare>> {
        Box::new(self.expr(tree))
    }

    fn name(&mut self, atom: &Tree) -> Name {
        self.0.symbols.intern(&atom.text).into()
    }
}
