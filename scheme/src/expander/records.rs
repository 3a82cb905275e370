//! `define-record-type`, and MIT Scheme's shorthand for it, `define-structure`.

use evalapply_shared::{ObjectId, Result, Span, Value};

use super::{Expander, Later, Use, build, later};
use crate::Form;
use crate::reader::Syntax;
use crate::runtime::object::{Object, RecordType, Role};

pub(super) fn define_record_type(x: &mut Expander, form: &Use) -> Result<Vec<Later>> {
    let [name, constructor, predicate, specs @ ..] = &form.operands[..] else {
        return Err(form.error("needs a name, a constructor and a predicate"));
    };
    let name = x.split(*name).map_or(*name, |(first, _)| first);
    let (mut fields, mut procedures) = (Vec::<Syntax>::new(), Vec::new());
    for (index, &spec) in specs.iter().enumerate() {
        let parts = x.list(spec).unwrap_or_else(|| vec![spec]);
        if !(1..=3).contains(&parts.len()) {
            return Err(
                form.error_at(spec.span, "takes a field, an accessor and perhaps a modifier")
            );
        }
        if fields.iter().any(|field| field.datum == parts[0].datum) {
            return Err(form.error_at(spec.span, "names this field twice"));
        }
        fields.push(parts[0]);
        procedures.extend(parts[1..].iter().copied().zip([Role::Get(index), Role::Set(index)]));
    }
    let (constructor, arguments) = match x.list(*constructor).as_deref() {
        Some([constructor, arguments @ ..]) => (*constructor, positions(form, arguments, &fields)?),
        _ => (*constructor, (0..fields.len()).collect()),
    };
    let usual =
        [(constructor, "make-", "", Role::Construct), (*predicate, "", "?", Role::Recognize)];
    for (given, prefix, suffix, role) in usual {
        match given.datum {
            Value::False => {}
            Value::True => procedures.push((derived_name(x, prefix, name, suffix), role)),
            _ => procedures.push((given, role)),
        }
    }
    let kind = record_type(x, name, &fields, arguments)?;
    definitions(x, form, name, kind, &procedures)
}

fn positions(form: &Use, arguments: &[Syntax], fields: &[Syntax]) -> Result<Vec<usize>> {
    let position = |argument: &Syntax| {
        let found = fields.iter().position(|field| field.datum == argument.datum);
        found.ok_or_else(|| {
            form.error_at(argument.span, "has no such field for the constructor to fill")
        })
    };
    arguments.iter().map(position).collect()
}

pub(super) fn define_structure(x: &mut Expander, form: &Use) -> Result<Vec<Later>> {
    let [name, fields @ ..] = &form.operands[..] else { return Err(form.error("needs a name")) };
    let name = *name;
    let kind = record_type(x, name, fields, (0..fields.len()).collect())?;
    let mut procedures = vec![
        (derived_name(x, "make-", name, ""), Role::Construct),
        (derived_name(x, "", name, "?"), Role::Recognize),
    ];
    for (index, &field) in fields.iter().enumerate() {
        let field = x.spelling(field).to_owned();
        procedures.push((derived_name(x, "", name, &format!("-{field}")), Role::Get(index)));
        procedures.push((derived_name(x, "set-", name, &format!("-{field}!")), Role::Set(index)));
    }
    let type_name = derived_name(x, "rtd:", name, "");
    definitions(x, form, type_name, kind, &procedures)
}

fn derived_name(x: &mut Expander, prefix: &str, name: Syntax, suffix: &str) -> Syntax {
    let spelling = format!("{prefix}{}{suffix}", x.spelling(name).trim_matches(['<', '>']));
    Syntax { datum: Value::Symbol(x.m.symbols.intern(&spelling)), ..name }
}

fn record_type(
    x: &mut Expander,
    name: Syntax,
    fields: &[Syntax],
    arguments: Vec<usize>,
) -> Result<ObjectId> {
    let fields = fields.iter().map(|&field| x.identifier(field)).collect::<Result<_>>()?;
    let kind = RecordType { name: x.identifier(name)?, fields, arguments };
    Ok(x.m.heap.alloc_id(Object::RecordType(Box::new(kind))))
}

/// Each run of a definition makes a new type, so it makes copies of `kind` and its procedures.
fn definitions(
    x: &mut Expander,
    form: &Use,
    name: Syntax,
    kind: ObjectId,
    procedures: &[(Syntax, Role)],
) -> Result<Vec<Later>> {
    let (span, unseen, fresh) = (form.span, Span::default(), x.temporary_called("type"));
    let mut parts =
        vec![build::define(x.declare(name, form.env)?, build::variable(fresh, unseen), span)];
    for &(name, role) in procedures {
        let model = Object::RecordProcedure { kind, name: x.identifier(name)?, role };
        let model = Form::Constant(x.m.heap.alloc(model)).at(unseen);
        let operands = vec![model, build::variable(fresh, unseen)];
        let procedure = x.call_primitive("%copy-record-procedure", operands, unseen);
        parts.push(build::define(x.declare(name, form.env)?, procedure, name.span));
    }
    let model = Form::Constant(Value::Object(kind)).at(unseen);
    let copy = x.call_primitive("%copy-record-type", vec![model], unseen);
    Ok(later(move |_| Ok(build::with_scratch([(fresh, copy)], build::sequence(parts, span), span))))
}
