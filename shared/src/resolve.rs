//! The resolver: decides where each variable will live, and turns core forms into code.

use crate::code::{Code, Entry, Node, NodeId, Template, TemplateId};
use crate::environment::{Place, Unbound};
use crate::error::{Kind, Result};
use crate::expr::{Expr, Form, Lambda, Let, Name, Variable};
use crate::language::{Language, Signature};
use crate::machine::Machine;
use crate::nesting::deeper;
use crate::source::Span;
use crate::symbol::Symbol;
use crate::value::{FrameId, Value};

const FORMS_PER_STEP: usize = 100;

impl<L: Language> Machine<L> {
    /// Makes a whole program into a procedure of no arguments, whose globals are in `globals`.
    pub fn resolve(&mut self, program: &Expr<L>, globals: FrameId) -> Result<Value> {
        let template = self.heap.new_template(Template {
            span: program.span,
            entry: Entry { plain_arity: Some(0), ..Entry::default() },
            ..Template::default()
        });
        let procedure = Procedure { template, ..Procedure::default() };
        let is_watched = self.is_watched;
        let mut resolver =
            Resolver { machine: self, globals, scopes: Vec::new(), procedure, is_watched };
        let body = resolver.resolve(program, true)?;
        self.heap.templates[template].entry.body = body;
        Ok(self.heap.new_closure(template, globals))
    }
}

struct Resolver<'m, L: Language> {
    machine: &'m mut Machine<L>,
    globals: FrameId,
    /// The frames that will enclose the code, innermost last.
    scopes: Vec<Scope>,
    procedure: Procedure,
    /// Code that will be watched stays as it was written, and keeps every frame in the heap, where
    /// it has an identity and can be shown after its call has ended.
    is_watched: bool,
}

struct Scope {
    names: Vec<Name>,
    /// Where the names start among the call's stack slots. `None` for a frame in the heap.
    first_slot: Option<usize>,
    owner: TemplateId,
    /// Whether it holds only temporaries, and so is no scope to the programmer.
    is_scratch: bool,
}

/// What is known of the procedure whose body is being resolved.
#[derive(Default)]
struct Procedure {
    template: TemplateId,
    slots_in_use: usize,
    open_loops: usize,
    is_generator: bool,
}

impl<L: Language> Resolver<'_, L> {
    /// `is_last` says that the value of `expr` will be the procedure's result.
    fn resolve(&mut self, expr: &Expr<L>, is_last: bool) -> Result<NodeId> {
        deeper(|| match &expr.form {
            Form::Return(value) if is_last && !self.is_watched => self.resolve(value, true),
            Form::Sequence(parts) if parts.len() == 1 && !self.is_watched => {
                self.resolve(&parts[0], is_last)
            }
            form => {
                let code = self.code(form, expr.span, is_last).map_err(|e| e.at(expr.span))?;
                Ok(self.node(code, expr.span))
            }
        })
    }

    fn part(&mut self, expr: &Expr<L>) -> Result<NodeId> {
        self.resolve(expr, false)
    }

    fn code(&mut self, form: &Form<L>, span: Span, is_last: bool) -> Result<Code<L::Operator>> {
        let misplaced = |message: &str| Kind::SYNTAX.error(message);
        Ok(match form {
            Form::Constant(value) => Code::Constant(self.hold(*value)),
            Form::Variable(variable) => {
                let (name, whose) = (self.name(*variable), self.whose(*variable));
                Code::Variable { place: self.place(*variable)?, name, whose }
            }
            Form::Define(variable, value) => {
                Code::Define { value: self.part(value)?, place: self.place(*variable)? }
            }
            Form::Assign(variable, value) => {
                Code::Assign { value: self.part(value)?, place: self.place(*variable)? }
            }
            Form::If(test, then, otherwise) => Code::If {
                test: self.part(test)?,
                then: self.resolve(then, is_last)?,
                otherwise: self.resolve(otherwise, is_last)?,
            },
            Form::And(a, b) => Code::And { left: self.part(a)?, right: self.part(b)? },
            Form::Or(a, b) => Code::Or { left: self.part(a)?, right: self.part(b)? },
            Form::Sequence(parts) => {
                let steps = self.each(parts, is_last)?;
                self.sequence(&steps)
            }
            Form::Lambda(lambda) => Code::Lambda(self.lambda(lambda, span)?),
            Form::Let(block) => self.block(block, span, is_last)?,
            Form::Call(parts) => Code::Call { first: self.call_parts(parts)? },
            &Form::Send(selector, ref parts) => {
                Code::Send { selector, receiver: self.call_parts(parts)? }
            }
            &Form::Operation(operator, ref parts) => {
                Code::Operation { operator, first: self.operands(parts)? }
            }
            Form::While { test, body, otherwise } => Code::While {
                test: self.part(test)?,
                body: self.loop_body(body)?,
                otherwise: self.part(otherwise)?,
            },
            Form::For { item, source, body, otherwise } => Code::For {
                source: self.part(source)?,
                item: self.place(*item)?,
                body: self.loop_body(body)?,
                otherwise: self.part(otherwise)?,
            },
            Form::Break if self.procedure.open_loops > 0 => Code::Break,
            Form::Break => return Err(misplaced("'break' outside loop")),
            Form::Continue if self.procedure.open_loops > 0 => Code::Continue,
            Form::Continue => return Err(misplaced("'continue' not properly in loop")),
            Form::Return(value) => Code::Return(self.part(value)?),
            Form::Try { body, caught, handler } => {
                let body = self.part(body)?;
                let first_slot = self.reserve_slots(1);
                let handler = self.within(vec![*caught], Some(first_slot), true, handler, false)?;
                Code::Try { body, caught: stack_offset(first_slot), handler }
            }
            Form::Finally { body, cleanup } => {
                Code::Finally { body: self.part(body)?, cleanup: self.part(cleanup)? }
            }
            Form::Raise(value) => Code::Raise(self.part(value)?),
            Form::Yield(value) if self.procedure.is_generator => Code::Yield(self.part(value)?),
            Form::Yield(_) => return Err(misplaced("'yield' outside function")),
            &Form::Rule(rule, ref part) => Code::Rule { rule, part: self.part(part)? },
        })
    }

    /// Finds the nearest scope that declares a name, counting the heap frames on the way out.
    fn place(&mut self, variable: Variable) -> Result<Place> {
        let name = match variable {
            Variable::Named(name) => name,
            Variable::Global(cell) => {
                self.hold(Value::Frame(cell.frame()));
                return Ok(Place::Global(cell));
            }
        };
        let mut depth = 0;
        for scope in self.scopes.iter().rev() {
            match (scope.names.iter().rposition(|&declared| declared == name), scope.first_slot) {
                (Some(slot), None) => return Ok(Place::Captured { depth, slot: slot as u32 }),
                (Some(slot), Some(first)) if scope.owner == self.procedure.template => {
                    return Ok(Place::Stack(stack_offset(first + slot)));
                }
                (Some(_), Some(_)) => {
                    return Err(Kind::SYNTAX.error("a procedure cannot capture a temporary"));
                }
                (None, None) => depth += 1,
                (None, Some(_)) => {}
            }
        }
        Ok(Place::Global(self.machine.cell(self.globals, name.symbol)))
    }

    /// A frame needs the heap if a closure may keep it. It needs it too if a continuation may copy
    /// the stack while one of its variables can still change, for the copies would then disagree.
    fn is_captured(&mut self, names: &[Name], body: &Expr<L>) -> Result<bool> {
        let needs_heap = |form: &Form<L>| match form {
            Form::Lambda(_) | Form::Rule(..) => true,
            Form::Assign(Variable::Named(name), _) => L::CONTINUATIONS && names.contains(name),
            _ => false,
        };
        let mut seen = 0;
        let is_captured = body.all_forms().inspect(|_| seen += 1).any(needs_heap);
        // Each enclosing scope looks through the same forms again, which can add up.
        self.machine.charge(seen / FORMS_PER_STEP)?;
        // A procedure that is resolved only once must be fit for watching as it is.
        let is_only_version = self.machine.may_be_watched && self.template().entry.is_captured;
        Ok(is_captured
            || self.is_watched
            || is_only_version && self.machine.sources.is_shown(body.span))
    }

    fn lambda(&mut self, lambda: &Lambda<L>, span: Span) -> Result<TemplateId> {
        let names = [&lambda.parameters[..], &lambda.locals].concat();
        let template = self.inner_template(Template {
            name: lambda.name,
            names: names.iter().map(|name| name.symbol).collect(),
            parameters: lambda.parameters.len(),
            signature: lambda.signature.clone(),
            span,
            ..Template::default()
        });
        let inner =
            Procedure { template, is_generator: lambda.is_generator, ..Procedure::default() };
        let outer = std::mem::replace(&mut self.procedure, inner);
        let is_captured = self.is_captured(&names, &lambda.body)?;
        // Such a procedure has no other inside it, so nothing is resolved more than twice.
        if !is_captured && self.machine.may_be_watched && self.machine.sources.is_shown(span) {
            self.is_watched = true;
            self.entry(lambda, names.clone(), true)?;
            self.is_watched = false;
            self.template().spare_entry = Some(self.template().entry);
        }
        self.entry(lambda, names, is_captured)?;
        self.procedure = outer;
        Ok(template)
    }

    fn entry(&mut self, lambda: &Lambda<L>, names: Vec<Name>, is_captured: bool) -> Result<()> {
        let plain_arity = lambda.signature.is_plain().then_some(lambda.parameters.len() as u32);
        self.template().entry = Entry { plain_arity, is_captured, ..Entry::default() };
        let first_slot = (!is_captured).then(|| self.reserve_slots(names.len()));
        let mut body = self.within(names, first_slot, false, &lambda.body, true)?;
        if lambda.is_generator {
            let span = self.template().span;
            body = self.node(Code::Generate(body), span);
        }
        self.template().entry.body = body;
        Ok(())
    }

    fn block(&mut self, block: &Let<L>, span: Span, is_last: bool) -> Result<Code<L::Operator>> {
        let bound = block.bindings.iter().map(|&(name, _)| name);
        let names: Vec<Name> = bound.chain(block.locals.iter().copied()).collect();
        if block.is_scratch || !self.is_captured(&names, &block.body)? {
            return self.block_on_stack(block, names, span, is_last);
        }
        let values = block.bindings.iter().map(|(_, value)| self.part(value));
        let values = values.collect::<Result<Vec<NodeId>>>()?;
        let symbols = names.iter().map(|name| name.symbol).collect();
        let body = self.within(names, None, false, &block.body, is_last)?;
        let entry = Entry { body, ..Entry::default() };
        let template =
            Template { names: symbols, entry, span, is_block: true, ..Template::default() };
        Ok(Code::Let { template: self.inner_template(template), first: self.link(&values) })
    }

    /// Such a `Let` only has to fill some slots of the running call, and then run its body.
    fn block_on_stack(
        &mut self,
        block: &Let<L>,
        names: Vec<Name>,
        span: Span,
        is_last: bool,
    ) -> Result<Code<L::Operator>> {
        let first_slot = self.reserve_slots(names.len());
        let mut steps = Vec::new();
        for slot in 0..names.len() {
            let value = match block.bindings.get(slot) {
                Some((_, value)) => self.part(value)?,
                None if block.is_scratch => continue,
                None => self.node(Code::Constant(Value::Unbound), span),
            };
            let place = Place::Stack(stack_offset(first_slot + slot));
            steps.push(self.node(Code::Define { place, value }, span));
        }
        steps.push(self.within(names, Some(first_slot), block.is_scratch, &block.body, is_last)?);
        Ok(self.sequence(&steps))
    }

    /// Resolves `body` inside a new scope, and then frees that scope's stack slots.
    fn within(
        &mut self,
        names: Vec<Name>,
        first_slot: Option<usize>,
        is_scratch: bool,
        body: &Expr<L>,
        is_last: bool,
    ) -> Result<NodeId> {
        self.scopes.push(Scope { names, first_slot, owner: self.procedure.template, is_scratch });
        let body = self.resolve(body, is_last);
        self.scopes.pop();
        self.procedure.slots_in_use = first_slot.unwrap_or(self.procedure.slots_in_use);
        body
    }

    fn reserve_slots(&mut self, count: usize) -> usize {
        let first = self.procedure.slots_in_use;
        self.procedure.slots_in_use += count;
        let entry = &mut self.template().entry;
        entry.stack_slots = entry.stack_slots.max((first + count) as u32);
        first
    }

    fn loop_body(&mut self, body: &Expr<L>) -> Result<NodeId> {
        self.procedure.open_loops += 1;
        let body = self.part(body)?;
        self.procedure.open_loops -= 1;
        Ok(body)
    }

    fn call_parts(&mut self, parts: &[Expr<L>]) -> Result<NodeId> {
        self.operands(parts)?.ok_or_else(|| Kind::SYNTAX.error("there is nothing to call"))
    }

    fn operands(&mut self, parts: &[Expr<L>]) -> Result<Option<NodeId>> {
        self.each(parts, false).map(|nodes| self.link(&nodes))
    }

    fn each(&mut self, parts: &[Expr<L>], is_last: bool) -> Result<Vec<NodeId>> {
        let parts = parts.iter().zip((0..parts.len()).rev());
        parts.map(|(part, following)| self.resolve(part, is_last && following == 0)).collect()
    }

    /// A sequence among the steps is spliced in, to save pending work, unless it has a plan of its
    /// own or is to be watched.
    fn sequence(&mut self, steps: &[NodeId]) -> Code<L::Operator> {
        let nodes = &self.machine.heap.nodes;
        let spliced = steps.iter().flat_map(|&step| {
            let first = match nodes[step].code {
                Code::Sequence { first } if !self.is_watched && !nodes[step].has_plan() => first,
                _ => step,
            };
            std::iter::successors(Some(first), |&step| nodes[step].next)
        });
        let first = self.link(&spliced.collect::<Vec<NodeId>>());
        first.map_or(Code::Constant(Value::Nothing), |first| Code::Sequence { first })
    }

    fn link(&mut self, nodes: &[NodeId]) -> Option<NodeId> {
        for pair in nodes.windows(2) {
            self.machine.heap.nodes[pair[0]].next = Some(pair[1]);
        }
        nodes.first().copied()
    }

    fn node(&mut self, code: Code<L::Operator>, span: Span) -> NodeId {
        let is_users = !self.machine.sources.is_library(span);
        let owner = self.procedure.template;
        let node =
            self.machine.heap.new_node(Node { code, span, owner, is_users, ..Node::default() });
        self.machine.plan(node);
        node
    }

    fn whose(&self, variable: Variable) -> Unbound {
        let Variable::Named(name) = variable else { return Unbound::Global };
        match self.scopes.iter().rposition(|scope| scope.names.contains(&name)) {
            None => Unbound::Global,
            Some(at) if self.scopes[at + 1..].iter().all(|scope| scope.is_scratch) => {
                Unbound::Local
            }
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

/// A call's slots start just above its procedure.
fn stack_offset(slot: usize) -> u32 {
    slot as u32 + 1
}
