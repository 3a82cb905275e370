//! The resolver: turns core forms into code, in which each name has become the place of a variable.

use super::{Node, Scoping};
use crate::nesting::{check_form_nesting, deeper};
use crate::{
    Block, Code, Expr, Form, FrameId, Kind, Lambda, Language, Machine, Name, NodeId, Place, Result,
    Span, Symbol, Template, TemplateId, Unbound, Value, Variable, cast,
};

impl<L: Language> Machine<L> {
    /// Makes a whole program into a procedure of no arguments, whose globals are in `globals`.
    pub fn resolve(&mut self, program: &Expr<L>, globals: FrameId) -> Result<Value> {
        let template =
            self.heap.new_template(Template { span: program.span, ..Template::default() });
        let procedure = Procedure { template, ..Procedure::default() };
        let mut resolver =
            Resolver { machine: self, globals, scopes: Vec::new(), procedure, depth: 0 };
        resolver.body(template, Vec::new(), program)?;
        let procedure = self.heap.new_closure(template, globals);
        Ok(self.heap.keep(procedure))
    }
}

struct Resolver<'m, L: Language> {
    machine: &'m mut Machine<L>,
    globals: FrameId,
    /// One for each frame that will enclose the code, innermost last.
    scopes: Vec<Scope>,
    procedure: Procedure,
    /// How many forms are open around the one that is being resolved.
    depth: usize,
}

struct Scope {
    names: Vec<Name>,
    /// Whether it holds only temporaries, and so is no scope to the programmer.
    is_hidden: bool,
}

/// What is known of the procedure whose body is being resolved.
#[derive(Default)]
struct Procedure {
    template: TemplateId,
    open_loops: usize,
    is_generator: bool,
}

impl<L: Language> Resolver<'_, L> {
    fn resolve(&mut self, expr: &Expr<L>) -> Result<NodeId> {
        check_form_nesting(self.depth, expr.span)?;
        self.depth += 1;
        let code = deeper(|| self.code(&expr.form, expr.span)).map_err(|e| e.at(expr.span))?;
        self.depth -= 1;
        let node = self.node(code, expr.span);
        if let Form::Variable(variable) | Form::Define(variable, _) = expr.form {
            let scope = self.declaration(variable).map(|(scope, _)| &self.scopes[scope]);
            self.machine.heap.nodes[node].is_temporary = scope.is_some_and(|it| it.is_hidden);
        }
        Ok(node)
    }

    fn code(&mut self, form: &Form<L>, span: Span) -> Result<Code<L::Operator>> {
        let misplaced = |message: &str| Err(Kind::SYNTAX.error(message));
        Ok(match form {
            Form::Constant(value) => Code::Constant(self.hold(*value)),
            Form::Variable(variable) => {
                let (name, whose) = (self.name(*variable), self.whose(*variable));
                Code::Variable { place: self.place(*variable), name, whose }
            }
            Form::Define(variable, value) => {
                Code::Define { value: self.resolve(value)?, place: self.target(*variable) }
            }
            Form::Assign(variable, value) => {
                Code::Assign { value: self.resolve(value)?, place: self.target(*variable) }
            }
            Form::If(test, then, otherwise) => Code::If {
                test: self.resolve(test)?,
                then: self.resolve(then)?,
                otherwise: self.resolve(otherwise)?,
            },
            Form::And(a, b) => Code::And { left: self.resolve(a)?, right: self.resolve(b)? },
            Form::Or(a, b) => Code::Or { left: self.resolve(a)?, right: self.resolve(b)? },
            Form::Sequence(parts) => match self.list(parts)? {
                Some(first) => Code::Sequence { first },
                None => Code::Constant(Value::Nothing),
            },
            Form::Lambda(lambda) => Code::Lambda(self.lambda(lambda, span)?),
            Form::Let(block) => {
                let first = self.list(block.bindings.iter().map(|(_, value)| value))?;
                let bound = block.bindings.iter().map(|&(name, _)| name);
                let names = bound.chain(block.locals.iter().copied()).collect();
                Code::Let { first, template: self.block(block.purpose, names, &block.body, span)? }
            }
            Form::Call(parts) => Code::Call { first: self.call_parts(parts)? },
            &Form::Send(selector, ref parts) => {
                Code::Send { selector, receiver: self.call_parts(parts)? }
            }
            &Form::Operation(operator, ref parts) => {
                Code::Operation { operator, first: self.list(parts)? }
            }
            Form::While { test, body, otherwise } => Code::While {
                test: self.resolve(test)?,
                body: self.loop_body(body)?,
                otherwise: self.resolve(otherwise)?,
            },
            Form::For { item, source, body, otherwise } => Code::For {
                source: self.resolve(source)?,
                item: self.target(*item),
                body: self.loop_body(body)?,
                otherwise: self.resolve(otherwise)?,
            },
            Form::Break if self.procedure.open_loops > 0 => Code::Break,
            Form::Break => return misplaced("'break' outside loop"),
            Form::Continue if self.procedure.open_loops > 0 => Code::Continue,
            Form::Continue => return misplaced("'continue' not properly in loop"),
            Form::Return(value) => Code::Return(self.resolve(value)?),
            Form::Try { body, caught, handler } => Code::Try {
                body: self.resolve(body)?,
                handler: self.block(Block::Scratch, vec![*caught], handler, span)?,
            },
            Form::Finally { body, cleanup } => {
                Code::Finally { body: self.resolve(body)?, cleanup: self.resolve(cleanup)? }
            }
            Form::Raise(value) => Code::Raise(self.resolve(value)?),
            Form::Yield(_) | Form::YieldFrom(_) if !self.procedure.is_generator => {
                return misplaced("'yield' outside function");
            }
            Form::Yield(value) => Code::Yield(self.resolve(value)?),
            Form::YieldFrom(generator) => Code::YieldFrom(self.resolve(generator)?),
            &Form::Rule(rule, ref part) => Code::Rule { rule, part: self.resolve(part)? },
        })
    }

    /// The nearest scope that declares a variable, and the variable's slot there.
    fn declaration(&self, variable: Variable) -> Option<(usize, usize)> {
        let Variable::Named(name) = variable else { return None };
        self.scopes.iter().enumerate().rev().find_map(|(index, scope)| {
            Some((index, scope.names.iter().rposition(|&declared| declared == name)?))
        })
    }

    fn place(&mut self, variable: Variable) -> Place {
        match (self.declaration(variable), variable) {
            (Some((scope, slot)), _) => Place::Local {
                depth: cast::narrow(self.scopes.len() - 1 - scope),
                slot: cast::narrow(slot),
            },
            (None, Variable::Named(name)) => {
                Place::Global(self.machine.cell(self.globals, name.symbol))
            }
            (None, Variable::Global(cell)) => {
                self.hold(Value::Frame(cell.frame()));
                Place::Global(cell)
            }
        }
    }

    /// The place of a variable that is given a value.
    fn target(&mut self, variable: Variable) -> Place {
        let place = self.place(variable);
        if let Place::Global(cell) = place {
            self.machine.compiler.expect_definition(cell);
        }
        place
    }

    fn lambda(&mut self, lambda: &Lambda<L>, span: Span) -> Result<TemplateId> {
        let template = self.inner_template(Template {
            name: lambda.name,
            parameters: lambda.parameters.len(),
            signature: lambda.signature.clone(),
            span,
            scoping: Scoping::Procedure,
            ..Template::default()
        });
        let inner = Procedure { template, is_generator: lambda.is_generator, open_loops: 0 };
        let outer = std::mem::replace(&mut self.procedure, inner);
        self.body(template, [&lambda.parameters[..], &lambda.locals].concat(), &lambda.body)?;
        if lambda.is_generator {
            let body = self.template().body;
            self.template().body = self.node(Code::Generate(body), span);
        }
        self.procedure = outer;
        Ok(template)
    }

    fn block(
        &mut self,
        purpose: Block,
        names: Vec<Name>,
        body: &Expr<L>,
        span: Span,
    ) -> Result<TemplateId> {
        self.template().has_loop |= purpose == Block::Loop;
        let scoping = Scoping::Block(purpose);
        let template = self.inner_template(Template { span, scoping, ..Template::default() });
        self.body(template, names, body).and(Ok(template))
    }

    /// Resolves the body of `template`, inside a new scope that has these names.
    fn body(&mut self, template: TemplateId, names: Vec<Name>, body: &Expr<L>) -> Result<()> {
        let filled = &mut self.machine.heap.templates[template];
        filled.names = names.iter().map(|name| name.symbol).collect();
        self.scopes.push(Scope { names, is_hidden: filled.is_hidden() });
        self.machine.heap.templates[template].body = self.resolve(body)?;
        self.scopes.pop();
        Ok(())
    }

    fn loop_body(&mut self, body: &Expr<L>) -> Result<NodeId> {
        self.template().has_loop = true;
        self.procedure.open_loops += 1;
        let body = self.resolve(body)?;
        self.procedure.open_loops -= 1;
        Ok(body)
    }

    fn call_parts(&mut self, parts: &[Expr<L>]) -> Result<NodeId> {
        self.list(parts)?.ok_or_else(|| Kind::SYNTAX.error("there is nothing to call"))
    }

    /// Links the nodes of `parts` through `Node::next`, and gives the first.
    fn list<'e>(&mut self, parts: impl IntoIterator<Item = &'e Expr<L>>) -> Result<Option<NodeId>> {
        let nodes = parts.into_iter().map(|part| self.resolve(part));
        let nodes = nodes.collect::<Result<Vec<NodeId>>>()?;
        for pair in nodes.windows(2) {
            self.machine.heap.nodes[pair[0]].next = Some(pair[1]);
        }
        Ok(nodes.first().copied())
    }

    fn node(&mut self, code: Code<L::Operator>, span: Span) -> NodeId {
        let (owner, is_users) = (self.procedure.template, !self.machine.sources.is_library(span));
        self.machine.heap.new_node(Node { code, span, owner, is_users, ..Node::default() })
    }

    fn whose(&self, variable: Variable) -> Unbound {
        match self.declaration(variable) {
            None => Unbound::Global,
            Some((at, _)) if self.scopes[at + 1..].iter().all(|it| it.is_hidden) => Unbound::Local,
            Some(_) => Unbound::Enclosing,
        }
    }

    fn name(&self, variable: Variable) -> Symbol {
        match variable {
            Variable::Named(name) => name.symbol,
            Variable::Global(cell) => self.machine.cell_name(cell),
        }
    }

    /// Keeps `value` alive for as long as the code that mentions it.
    fn hold(&mut self, value: Value) -> Value {
        let constants = &mut self.template().constants;
        if value.is_in_heap() && constants.last() != Some(&value) {
            constants.push(value);
        }
        value
    }

    fn inner_template(&mut self, template: Template<L>) -> TemplateId {
        let inner = self.machine.heap.new_template(template);
        self.template().inner.push(inner);
        inner
    }

    fn template(&mut self) -> &mut Template<L> {
        &mut self.machine.heap.templates[self.procedure.template]
    }
}
