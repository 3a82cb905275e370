//! The shapes of expressions, parameters and operators.

use evalapply_shared::Span;
use evalapply_shared::nesting::deeper;

use super::shape::{NONE, Shape, Shaped, integer, list, node, unplaced, unzipped};
use crate::syntax::ast::*;

impl Shaped for Expr {
    fn shape(&self) -> Shape {
        deeper(|| expression_node(self))
    }
}

fn expression_node(whole: &Expr) -> Shape {
    use ExprKind::*;
    let (kind, fields) = match &whole.kind {
        Literal(literal) => ("Constant", vec![Shape::Constant(literal.clone())]),
        FString(parts) => return joined(parts, whole.span),
        Name(name) => ("Name", vec![name.shape()]),
        Tuple(items) => ("Tuple", vec![items.shape()]),
        List(items) => ("List", vec![items.shape()]),
        Set(items) => ("Set", vec![items.shape()]),
        Dict(items) => ("Dict", keys_and_values(items)),
        Comprehension(comprehension) => return built_by(comprehension, whole.span),
        Starred(value) => ("Starred", vec![value.shape()]),
        Attribute { object, name } => ("Attribute", vec![object.shape(), name.shape()]),
        Subscript { object, index } => ("Subscript", vec![object.shape(), index.shape()]),
        Slice { start, stop, step } => ("Slice", vec![start.shape(), stop.shape(), step.shape()]),
        Call { function, arguments } => {
            let [positional, keywords] = split_arguments(arguments);
            ("Call", vec![function.shape(), positional, keywords])
        }
        Unary { operator, operand } => ("UnaryOp", vec![operator.shape(), operand.shape()]),
        Binary { left, operator, right } => {
            ("BinOp", vec![left.shape(), operator.shape(), right.shape()])
        }
        Compare { first, rest } => {
            let [operators, operands] = unzipped(rest);
            ("Compare", vec![first.shape(), operators, operands])
        }
        And(operands) => ("BoolOp", vec![unplaced("And", []), operands.shape()]),
        Or(operands) => ("BoolOp", vec![unplaced("Or", []), operands.shape()]),
        Conditional { test, then, otherwise } => {
            ("IfExp", vec![test.shape(), then.shape(), otherwise.shape()])
        }
        Lambda { parameters, body } => ("Lambda", vec![parameters.shape(), body.shape()]),
        Walrus { name, value } => {
            ("NamedExpr", vec![node("Name", name.span, [name.shape()]), value.shape()])
        }
        Yield(value) => ("Yield", vec![value.shape()]),
        YieldFrom(value) => ("YieldFrom", vec![value.shape()]),
    };
    Shape::Node { kind, span: Some(whole.span), fields }
}

fn joined(parts: &[FStringPart], span: Span) -> Shape {
    let parts = list(parts, |part| match part {
        FStringPart::Text(text) => node("Constant", span, [text.shape()]),
        FStringPart::Field { value, conversion, spec } => {
            let letter = conversion.map_or(-1, |conversion| match conversion {
                Conversion::Str => b's'.into(),
                Conversion::Repr => b'r'.into(),
                Conversion::Ascii => b'a'.into(),
            });
            let spec = if spec.is_empty() { NONE } else { joined(spec, span) };
            node("FormattedValue", span, [value.shape(), integer(letter), spec])
        }
    });
    node("JoinedStr", span, [parts])
}

fn keys_and_values(items: &[DictItem]) -> Vec<Shape> {
    let (keys, values) = items
        .iter()
        .map(|item| match item {
            DictItem::Pair(key, value) => (key.shape(), value.shape()),
            DictItem::Unpack(mapping) => (NONE, mapping.shape()),
        })
        .unzip();
    vec![Shape::List(keys), Shape::List(values)]
}

fn built_by(Comprehension { element, clauses }: &Comprehension, span: Span) -> Shape {
    let clauses = list(clauses, |ForClause { target, iterable, conditions }| {
        unplaced(
            "comprehension",
            [target.shape(), iterable.shape(), conditions.shape(), integer(0)],
        )
    });
    match element {
        Element::Generator(item) => node("GeneratorExp", span, [item.shape(), clauses]),
        Element::List(item) => node("ListComp", span, [item.shape(), clauses]),
        Element::Set(item) => node("SetComp", span, [item.shape(), clauses]),
        Element::Dict(key, value) => node("DictComp", span, [key.shape(), value.shape(), clauses]),
    }
}

/// The positional arguments, and the keyword ones.
pub(super) fn split_arguments(arguments: &[Argument]) -> [Shape; 2] {
    let (mut positional, mut keywords) = (vec![], vec![]);
    for argument in arguments {
        match argument {
            Argument::Positional(value) => positional.push(value.shape()),
            Argument::Unpack(value) => {
                positional.push(node("Starred", value.span, [value.shape()]))
            }
            Argument::Keyword(name, value) => {
                let span = name.span.to(value.span);
                keywords.push(node("keyword", span, [name.shape(), value.shape()]));
            }
            Argument::UnpackKeywords(value) => {
                keywords.push(node("keyword", value.span, [NONE, value.shape()]));
            }
        }
    }
    [Shape::List(positional), Shape::List(keywords)]
}

impl Shaped for Parameters {
    fn shape(&self) -> Shape {
        let (before_slash, after_slash) = self.positional.split_at(self.positional_only);
        let defaults = self.positional.iter().filter_map(|parameter| parameter.default.as_ref());
        let fields = [
            before_slash.shape(),
            after_slash.shape(),
            self.rest.shape(),
            self.keyword_only.shape(),
            list(&self.keyword_only, |parameter| parameter.default.shape()),
            self.keywords.shape(),
            list(defaults, Expr::shape),
        ];
        unplaced("arguments", fields)
    }
}

impl Shaped for Parameter {
    fn shape(&self) -> Shape {
        let end = self.annotation.as_ref().map_or(self.name.span, |annotation| annotation.span);
        node("arg", self.name.span.to(end), [self.name.shape(), self.annotation.shape()])
    }
}

/// Each operator is a node without fields.
macro_rules! operators {
    ($type:ty: $($ours:ident $pythons:literal),*) => {
        impl Shaped for $type {
            fn shape(&self) -> Shape {
                unplaced(match self { $(Self::$ours => $pythons),* }, [])
            }
        }
    };
}

operators! { UnaryOperator: Not "Not", Negate "USub", Plus "UAdd", Invert "Invert" }

operators! {
    BinaryOperator: Add "Add", Subtract "Sub", Multiply "Mult", MatrixMultiply "MatMult",
    Divide "Div", FloorDivide "FloorDiv", Modulo "Mod", Power "Pow", ShiftLeft "LShift",
    ShiftRight "RShift", BitAnd "BitAnd", BitOr "BitOr", BitXor "BitXor"
}

operators! {
    Comparison: Equal "Eq", NotEqual "NotEq", Less "Lt", LessOrEqual "LtE", Greater "Gt",
    GreaterOrEqual "GtE", Is "Is", IsNot "IsNot", In "In", NotIn "NotIn"
}
