//! What the procedures of a record type do.

use evalapply_shared::{Error, ObjectId, Result, Symbol, Value};

use super::primitive;
use crate::runtime::expect::Expect;
use crate::runtime::object::{Object, Role};
use crate::runtime::printer;
use crate::teaching::advice::{blame, wrong_count};
use crate::{Machine, Primitive};

pub(super) const PRIMITIVES: &[Primitive] = &[
    primitive("(record? x): whether x belongs to a type from define-record-type", |m, args| {
        Ok(matches!(m.heap.object(args[0]), Some(Object::Record { .. })).into())
    }),
    primitive("(%copy-record-type model)", |m, args| match m.heap.object(args[0]) {
        Some(Object::RecordType(model)) => Ok(m.heap.alloc(Object::RecordType(model.clone()))),
        _ => Err(m.wrong_type("a record type", args[0])),
    }),
    primitive("(%copy-record-procedure model type)", |m, args| {
        match (m.heap.object(args[0]), args[1]) {
            (Some(&Object::RecordProcedure { name, role, .. }), Value::Object(kind)) => {
                Ok(m.heap.alloc(Object::RecordProcedure { kind, name, role }))
            }
            _ => Err(m.wrong_type("the procedure of a record type", args[0])),
        }
    }),
];

#[inline(always)]
pub(crate) fn apply(
    m: &mut Machine,
    kind: ObjectId,
    name: Symbol,
    role: Role,
    args: &[Value],
) -> Result<Value> {
    let Object::RecordType(layout) = &m.heap[kind] else {
        return Err(m.wrong_type("a record type", Value::Object(kind)));
    };
    let count = match role {
        Role::Construct => layout.arguments.len(),
        Role::Recognize | Role::Get(_) => 1,
        Role::Set(_) => 2,
    };
    if args.len() != count {
        return Err(wrong_count(&m.symbols[name], count..=count, args.len()));
    }
    match role {
        Role::Construct => {
            let mut fields: Box<[Value]> = vec![Value::False; layout.fields.len()].into();
            layout.arguments.iter().zip(args).for_each(|(&field, &value)| fields[field] = value);
            Ok(m.heap.alloc(Object::Record { kind, fields }))
        }
        Role::Recognize => Ok(fields(m, kind, args[0]).is_some().into()),
        Role::Get(field) | Role::Set(field) => {
            let Some(slot) = fields(m, kind, args[0]).and_then(|fields| fields.get_mut(field))
            else {
                return Err(wrong_record(m, kind, name, args[0]));
            };
            let Some(&value) = args.get(1) else { return Ok(*slot) };
            *slot = value;
            Ok(Value::Nothing)
        }
    }
}

fn fields(m: &mut Machine, expected: ObjectId, record: Value) -> Option<&mut [Value]> {
    match m.heap.object_mut(record)? {
        Object::Record { kind, fields } if *kind == expected => Some(fields),
        _ => None,
    }
}

#[cold]
fn wrong_record(m: &Machine, kind: ObjectId, name: Symbol, got: Value) -> Error {
    let expected = format!("a record of type {}", printer::type_name(m, kind));
    blame(&m.symbols[name], m.wrong_type(&expected, got))
}
