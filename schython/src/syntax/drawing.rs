//! Draws the tree as an indented outline, for `--show tree`.

use evalapply_shared::nesting::deeper;

use super::ast::*;

/// The tree, one node to a line, with children indented under their parent.
pub(crate) fn show_tree(block: &Block) -> String {
    let mut outline = Outline { lines: Vec::new(), depth: 0 };
    block.draw(&mut outline);
    outline.lines.join("\n")
}

struct Outline {
    lines: Vec<String>,
    depth: usize,
}

impl Outline {
    fn node(&mut self, label: impl AsRef<str>, children: &[&dyn Draw]) {
        self.lines.push("  ".repeat(self.depth) + label.as_ref());
        self.depth += 1;
        deeper(|| children.iter().for_each(|child| child.draw(self)));
        self.depth -= 1;
    }
}

trait Draw {
    fn draw(&self, out: &mut Outline);
}

/// A child under a heading, which is left out if the child is absent.
struct Part<'a>(&'a str, &'a dyn Draw);

/// Says how each type is drawn, given a name for the value and one for the outline.
macro_rules! draw {
    ($($(<$generic:ident>)? for $type:ty => |$it:ident, $out:ident| $how:expr;)*) => {$(
        impl$(<$generic: Draw>)? Draw for $type {
            fn draw(&self, $out: &mut Outline) {
                let $it = self;
                $how
            }
        }
    )*};
}

draw! {
    <T> for Box<T> => |it, out| T::draw(it, out);
    <T> for Option<T> => |it, out| it.iter().for_each(|item| item.draw(out));
    <T> for Vec<T> => |it, out| it.iter().for_each(|item| item.draw(out));
    for Identifier => |it, out| out.node(&it.name, &[]);
    for Alias => |it, out| out.node(&it.name.name, &[&Part("as", &it.rename)]);
    for Branch => |it, out| out.node("test", &[&it.test, &Part("then", &it.body)]);
    for Handler => |it, out|
        out.node("except", &[&it.class, &Part("as", &it.name), &Part("do", &it.body)]);
    for WithItem => |it, out| out.node("manager", &[&it.manager, &Part("as", &it.target)]);
    for Case => |it, out|
        out.node("case", &[&it.pattern, &Part("if", &it.guard), &Part("do", &it.body)]);
    for ForClause => |it, out|
        out.node("for", &[&it.target, &Part("in", &it.iterable), &Part("if", &it.conditions)]);
    for Parameter => |it, out|
        out.node(&it.name.name, &[&Part(":", &it.annotation), &Part("=", &it.default)]);
    for (Comparison, Expr) => |it, out| out.node(format!("{:?}", it.0), &[&it.1]);
    for (Expr, Pattern) => |it, out| out.node("pair", &[&it.0, &it.1]);
    for (Identifier, Pattern) => |it, out| out.node(format!("{}=", it.0.name), &[&it.1]);
}

impl Draw for Part<'_> {
    fn draw(&self, out: &mut Outline) {
        let heading = out.lines.len();
        out.node(self.0, &[self.1]);
        if out.lines.len() == heading + 1 {
            out.lines.pop();
        }
    }
}

#[rustfmt::skip]
impl Draw for Stmt {
    fn draw(&self, out: &mut Outline) {
        use StmtKind::*;
        match &self.kind {
            Expr(value) => value.draw(out),
            Assign { targets, value } => out.node("Assign", &[targets, value]),
            AugmentedAssign { target, operator, value } =>
                out.node(format!("Assign by {operator:?}"), &[target, value]),
            AnnotatedAssign { target, annotation, value } =>
                out.node("Assign", &[target, &Part(":", annotation), value]),
            Print { values, newline: true } => out.node("Print", &[values]),
            Print { values, newline: false } => out.node("Print without newline", &[values]),
            Delete(targets) => out.node("Delete", &[targets]),
            Pass | Break | Continue => out.node(format!("{:?}", self.kind), &[]),
            Return(value) => out.node("Return", &[value]),
            Raise { exception, cause } => out.node("Raise", &[exception, &Part("from", cause)]),
            Assert { test, message } => out.node("Assert", &[test, message]),
            Global(names) => out.node("Global", &[names]),
            Nonlocal(names) => out.node("Nonlocal", &[names]),
            Import(names) => out.node("Import", &[names]),
            ImportFrom { level, module, names } => {
                let what = if names.is_some() { "Import" } else { "Import *" };
                let module = module.as_ref().map_or("", |module| &module.name);
                out.node(format!("{what} from {}{module}", ".".repeat(*level)), &[names]);
            }
            If { branches, otherwise } => out.node("If", &[branches, &Part("else", otherwise)]),
            While { test, body, otherwise } =>
                out.node("While", &[test, &Part("do", body), &Part("else", otherwise)]),
            For { target, iterable, body, otherwise } => out.node("For", &[
                target, &Part("in", iterable), &Part("do", body), &Part("else", otherwise),
            ]),
            Try { body, handlers, otherwise, finally } => out.node("Try", &[
                body, handlers, &Part("else", otherwise), &Part("finally", finally),
            ]),
            With { items, body } => out.node("With", &[items, &Part("do", body)]),
            Match { subject, cases } => out.node("Match", &[subject, cases]),
            Def(def) => out.node(format!("Def {}", def.name.name), &[
                &Part("@", &def.decorators), &def.parameters, &Part("->", &def.returns),
                &Part("body", &def.body),
            ]),
            Class(class) => out.node(format!("Class {}", class.name.name), &[
                &Part("@", &class.decorators), &Part("bases", &class.bases),
                &Part("body", &class.body),
            ]),
        }
    }
}

#[rustfmt::skip]
impl Draw for Expr {
    fn draw(&self, out: &mut Outline) {
        use ExprKind::*;
        match &self.kind {
            Literal(literal) => out.node(literal.to_string(), &[]),
            FString(parts) => out.node("FString", &[parts]),
            Name(name) => out.node(name, &[]),
            Tuple(items) => out.node("Tuple", &[items]),
            List(items) => out.node("List", &[items]),
            Set(items) => out.node("Set", &[items]),
            Dict(items) => out.node("Dict", &[items]),
            Comprehension(it) => match &it.element {
                Element::Generator(item) => out.node("Generator", &[item, &it.clauses]),
                Element::List(item) => out.node("List comprehension", &[item, &it.clauses]),
                Element::Set(item) => out.node("Set comprehension", &[item, &it.clauses]),
                Element::Dict(key, value) =>
                    out.node("Dict comprehension", &[key, value, &it.clauses]),
            },
            Starred(value) => out.node("*", &[value]),
            Attribute { object, name } => out.node(format!("Attribute {}", name.name), &[object]),
            Subscript { object, index } => out.node("Subscript", &[object, index]),
            Slice { start, stop, step } =>
                out.node("Slice", &[&Part("start", start), &Part("stop", stop), &Part("step", step)]),
            Call { function, arguments } => out.node("Call", &[function, arguments]),
            Unary { operator, operand } => out.node(format!("{operator:?}"), &[operand]),
            Binary { left, operator, right } => out.node(format!("{operator:?}"), &[left, right]),
            Compare { first, rest } => out.node("Compare", &[first, rest]),
            And(operands) => out.node("And", &[operands]),
            Or(operands) => out.node("Or", &[operands]),
            Conditional { test, then, otherwise } =>
                out.node("Conditional", &[test, &Part("then", then), &Part("else", otherwise)]),
            Lambda { parameters, body } => out.node("Lambda", &[parameters, &Part("body", body)]),
            Walrus { name, value } => out.node("Walrus", &[name, value]),
            Yield(value) => out.node("Yield", &[value]),
            YieldFrom(value) => out.node("Yield from", &[value]),
        }
    }
}

#[rustfmt::skip]
impl Draw for Pattern {
    fn draw(&self, out: &mut Outline) {
        use PatternKind::*;
        match &self.kind {
            Wildcard => out.node("_", &[]),
            Capture(name) => out.node(format!("Capture {}", name.name), &[]),
            Value(value) => value.draw(out),
            Sequence(items) => out.node("Sequence", &[items]),
            Star(name) => out.node("*", &[name]),
            Mapping { entries, rest } => out.node("Mapping", &[entries, &Part("**", rest)]),
            Class { class, positional, keywords } =>
                out.node("Instance", &[class, positional, keywords]),
            Or(alternatives) => out.node("Or", &[alternatives]),
            As { pattern, name } => out.node(format!("Capture {}", name.name), &[pattern]),
        }
    }
}

impl Draw for Parameters {
    fn draw(&self, out: &mut Outline) {
        let (rest, keywords) = (Part("*", &self.rest), Part("**", &self.keywords));
        let keyword_only = Part("keyword only", &self.keyword_only);
        out.node("parameters", &[&self.positional, &rest, &keyword_only, &keywords]);
    }
}

impl Draw for Argument {
    fn draw(&self, out: &mut Outline) {
        match self {
            Argument::Positional(value) => value.draw(out),
            Argument::Unpack(value) => out.node("*", &[value]),
            Argument::Keyword(name, value) => out.node(format!("{}=", name.name), &[value]),
            Argument::UnpackKeywords(value) => out.node("**", &[value]),
        }
    }
}

impl Draw for DictItem {
    fn draw(&self, out: &mut Outline) {
        match self {
            DictItem::Pair(key, value) => out.node("pair", &[key, value]),
            DictItem::Unpack(mapping) => out.node("**", &[mapping]),
        }
    }
}

impl Draw for FStringPart {
    fn draw(&self, out: &mut Outline) {
        match self {
            FStringPart::Text(text) => out.node(format!("{text:?}"), &[]),
            FStringPart::Field { value, conversion, spec } => {
                let label = conversion.map_or("field".into(), |how| format!("field by {how:?}"));
                out.node(label, &[value, &Part("spec", spec)]);
            }
        }
    }
}

impl std::fmt::Display for Literal {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Literal::None | Literal::Ellipsis => write!(f, "{self:?}"),
            Literal::Bool(truth) => f.write_str(if *truth { "True" } else { "False" }),
            Literal::Int(value) => write!(f, "{value}"),
            Literal::Float(value) => write!(f, "{value:?}"),
            Literal::Imaginary(value) => write!(f, "{value}j"),
            Literal::Str(text) => write!(f, "{text:?}"),
            Literal::Bytes(bytes) => write!(f, "b\"{}\"", bytes.escape_ascii()),
        }
    }
}
