//! Prints compiled code beside the source lines that it came from, for `--show compiled`.

use std::cmp::Ordering;
use std::fmt::Write;

use super::generate;
use super::instruction::{Compiled, Condition, Instruction, Register};
use crate::forms::Scoping;
use crate::{
    Code, Language, Machine, NodeId, Operator, Place, Result, Span, TemplateId, Value, line_at,
};

/// The source stands to the right of this column.
const CODE_WIDTH: usize = 44;
/// Longer constants and source lines are cut short.
const CONSTANT_WIDTH: usize = 24;
const LINE_WIDTH: usize = 60;

impl<L: Language> Machine<L> {
    /// The code of some top-level pieces, and of each procedure in them. A piece that is only the
    /// name of a procedure stands for that procedure.
    pub(crate) fn show_compiled(&mut self, pieces: &[Value]) -> Result<String> {
        if !self.follows_ordinary_rules() {
            return Ok("Nothing is compiled under dynamic scope or lazy order.".to_owned());
        }
        let mut listings = Vec::new();
        let mut waiting: Vec<TemplateId> =
            pieces.iter().rev().filter_map(|&it| self.subject(it)).collect();
        while let Some(template) = waiting.pop() {
            self.charge(1)?;
            let Some(code) = generate::compile(self, template) else {
                let title = self.title(template);
                listings.push(format!(
                    "{title}\n  It needs too many registers, so the evaluator runs it.\n"
                ));
                let inner = self.heap.templates[template].inner.iter().rev();
                waiting.extend(
                    inner.filter(|&&it| self.heap.templates[it].scoping == Scoping::Procedure),
                );
                continue;
            };
            listings.push(self.listing(template, &code)?);
            waiting.extend(code.instructions[..code.cold_start].iter().rev().filter_map(|it| {
                match *it {
                    Instruction::Closure { template, .. } => Some(template),
                    _ => None,
                }
            }));
        }
        Ok(listings.join("\n").trim_end().to_owned())
    }

    fn subject(&self, piece: Value) -> Option<TemplateId> {
        let Value::Closure(program) = piece else { return None };
        let mut body = self.heap.template(program).body;
        while let Code::Sequence { first } = self.heap.nodes[body].code
            && self.heap.nodes[first].next.is_none()
        {
            body = first;
        }
        match self.heap.nodes[body].code {
            Code::Variable { place: Place::Global(cell), .. }
                if let Some(Value::Closure(named)) = self.cell_value(cell) =>
            {
                Some(self.heap[named].template)
            }
            _ => Some(self.heap[program].template),
        }
    }

    fn title(&self, template: TemplateId) -> String {
        let template = &self.heap.templates[template];
        if template.scoping == Scoping::Program {
            return "top level".to_owned();
        }
        let names =
            (1..).zip(&template.names).map(|(r, &name)| format!("{} in r{r}", &self.symbols[name]));
        let names = names.collect::<Vec<String>>().join(", ");
        let name = template.name.map_or("lambda", |name| &self.symbols[name]);
        if names.is_empty() { name.to_owned() } else { format!("{name}, with {names}") }
    }

    fn listing(&mut self, template: TemplateId, code: &Compiled<L::Operator>) -> Result<String> {
        let (mut text, mut last_line) = (self.title(template) + "\n", None);
        for (index, (&instruction, site)) in code.instructions.iter().zip(&code.sites).enumerate() {
            if index == code.cold_start {
                text.push_str("  if an instruction bails out:\n");
            }
            let mut line =
                format!("{index:>4}  {}", self.instruction_text(instruction, site.node)?);
            if let Some(label) = site.bail_out.filter(|_| can_miss(instruction)) {
                line = format!("{line}, else {}", label.0);
            }
            let source = self.source_line(site.node);
            match source.filter(|source| last_line.as_ref() != Some(source)) {
                Some(source) => {
                    let _ = writeln!(text, "{line:CODE_WIDTH$} {source}");
                    last_line = Some(source);
                }
                None => text += &(line + "\n"),
            }
            self.work(self.sources[self.heap.nodes[site.node].span.source].text.len())?;
        }
        Ok(text)
    }

    fn source_line(&self, node: NodeId) -> Option<String> {
        let span = self.heap.nodes[node].span;
        let source = Some(&self.sources[span.source]).filter(|_| span != Span::default())?;
        let start = source.text.floor_char_boundary(span.start as usize);
        let rest = &source.text[source.text[..start].rfind('\n').map_or(0, |end| end + 1)..];
        let line = shortened(rest.lines().next()?.trim(), LINE_WIDTH);
        Some(format!("{:>3} | {line}", line_at(&source.text, start)))
    }

    fn instruction_text(
        &mut self,
        instruction: Instruction<L::Operator>,
        node: NodeId,
    ) -> Result<String> {
        use Instruction::*;
        let mut show = |value: Value| match value {
            Value::Unbound => Ok("no value".to_owned()),
            Value::Primitive(id) => Ok(format!("built-in {}", self.primitive(id).name)),
            _ => L::show(self, value).map(|text| shortened(&text, CONSTANT_WIDTH)),
        };
        let constant = match instruction {
            Constant { value, .. } | SameAs { b: value, .. } => show(value)?,
            _ => String::new(),
        };
        let named = |operator: L::Operator| self.operator_text(operator, node);
        let global = |cell| &self.symbols[self.cell_name(cell)];
        let unless = |when| if when { "if" } else { "unless" };
        Ok(match instruction {
            Constant { to, .. } => format!("r{to} = {constant}"),
            Move { to, from } => format!("r{to} = r{from}"),
            Clear { at, count } => format!("clear {}", registers(at, count)),
            Check { variable } => format!("check r{variable}"),
            Load { to, depth, slot } => format!("r{to} = frame {depth} slot {slot}"),
            Store { from, depth, slot } => format!("frame {depth} slot {slot} = r{from}"),
            LoadGlobal { to, cell } => format!("r{to} = global {}", global(cell)),
            StoreGlobal { from, cell } => format!("global {} = r{from}", global(cell)),
            Enter { at, count, .. } => format!("new frame({})", registers(at, count)),
            Leave => "leave frame".to_owned(),
            Closure { to, template } => {
                let name = self.heap.templates[template].name;
                format!("r{to} = closure {}", name.map_or("lambda", |name| &self.symbols[name]))
            }
            Jump { label } => format!("go to {}", label.0),
            Test { value, when, label } => format!("go to {} {} r{value}", label.0, unless(when)),
            Loop { label } | Repeat { label, .. } => format!("step, and go to {}", label.0),
            Next { iterator, to, label, .. } => {
                format!("r{to} = next r{iterator}, and go to {}", label.0)
            }
            Take { iterator, to, label } => {
                format!("r{to} = take r{iterator}, and go to {}", label.0)
            }
            Call { at, count, .. } => format!("r{at} = call r{at}({})", registers(at + 1, count)),
            TailCall { at, count, .. } => {
                format!("r{at} = tail call r{at}({})", registers(at + 1, count))
            }
            Select { at, selector } => {
                format!("{} = select r{at}{}", registers(at, 2), named(selector))
            }
            CallMethod { at, count, .. } => {
                format!("r{at} = call r{at}({})", registers(at + 1, count + 1))
            }
            Operate { at, count, operator } => {
                format!("r{at} = {}({})", named(operator), registers(at, count))
            }
            Spread { at } => format!("r{at} = spread r{at}"),
            Return { value } => format!("return r{value}"),
            Try { at, label } => format!("try, catching in r{at} at {}", label.0),
            Pop => "pop".to_owned(),
            Cleanup { label } => format!("clean up at {}", label.0),
            EndCleanup => "end cleanup".to_owned(),
            Raise { value } => format!("raise r{value}"),
            Generate => "make generator".to_owned(),
            Yield { value, .. } => format!("yield r{value}"),
            Delegate { inner, .. } => format!("r{0} = send r{0} to r{inner}", inner + 1),
            YieldOn { inner, label, .. } => {
                format!("yield r{}, and go to {}, until r{inner} ends", inner + 1, label.0)
            }
            Add { to, a, b, .. } => format!("r{to} = r{a} + r{b}"),
            Subtract { to, a, b, .. } => format!("r{to} = r{a} - r{b}"),
            Multiply { to, a, b, .. } => format!("r{to} = r{a} * r{b}"),
            AddInteger { to, a, b } if b < 0 => format!("r{to} = r{a} - {}", -b),
            AddInteger { to, a, b } => format!("r{to} = r{a} + {b}"),
            DivideInteger { to, a, b } => format!("r{to} = r{a} // {b}"),
            ModuloInteger { to, a, b } => format!("r{to} = r{a} % {b}"),
            Compare { a, b, when, label, .. } => {
                format!("go to {} {}", label.0, test(when, a, format!("r{b}")))
            }
            CompareInteger { a, b, when, label } => {
                format!("go to {} {}", label.0, test(when, a, b.to_string()))
            }
            Same { a, b, when, label } => {
                format!("go to {} {} r{a} is r{b}", label.0, unless(when))
            }
            SameAs { a, when, label, .. } => {
                format!("go to {} {} r{a} is {constant}", label.0, unless(when))
            }
            IsPair { a, when, label } => format!("go to {} {} pair?(r{a})", label.0, unless(when)),
            Car { to, a } => format!("r{to} = car(r{a})"),
            Cdr { to, a } => format!("r{to} = cdr(r{a})"),
            Cons { to, a, b } => format!("r{to} = cons(r{a}, r{b})"),
            Subscript { to, a, b, .. } => format!("r{to} = r{a}[r{b}]"),
            Unary { to, a, operator } => format!("r{to} = {}(r{a})", named(operator)),
            Binary { to, a, b, operator } => format!("r{to} = {}(r{a}, r{b})", named(operator)),
            Ternary { to, a, b, c, operator } => {
                format!("r{to} = {}(r{a}, r{b}, r{c})", named(operator))
            }
        })
    }

    /// An inlined call goes by the name that the program used.
    fn operator_text(&self, operator: L::Operator, node: NodeId) -> String {
        match self.heap.nodes[node].code {
            Code::Call { first }
                if let Code::Variable { name, .. } = self.heap.nodes[first].code =>
            {
                self.symbols[name].to_owned()
            }
            _ => operator.name(&self.symbols),
        }
    }
}

fn can_miss<Operator>(instruction: Instruction<Operator>) -> bool {
    use Instruction::*;
    !matches!(
        instruction,
        Constant { .. }
            | Move { .. }
            | Closure { .. }
            | Jump { .. }
            | Return { .. }
            | Same { .. }
            | SameAs { .. }
            | IsPair { .. }
            | Cons { .. }
    )
}

fn registers(first: Register, count: u8) -> String {
    let all: Vec<String> = (first..first + count).map(|register| format!("r{register}")).collect();
    all.join(", ")
}

fn test(when: Condition, a: Register, b: String) -> String {
    let orders = [Ordering::Less, Ordering::Equal, Ordering::Greater];
    let sign = match orders.map(|order| when.is_met_by(order) == when.truth()) {
        [true, false, false] => "<",
        [true, true, false] => "<=",
        [false, false, true] => ">",
        [false, true, true] => ">=",
        [false, true, false] => "==",
        _ => "!=",
    };
    format!("{} r{a} {sign} {b}", if when.truth() { "if" } else { "unless" })
}

fn shortened(text: &str, width: usize) -> String {
    let start = text.lines().next().unwrap_or_default().chars().take(width).collect::<String>();
    if start.len() < text.len() { start + "..." } else { start }
}
