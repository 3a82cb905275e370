//! Scheme's kinds of data beyond the core's numbers, symbols, characters, pairs and procedures.

use evalapply_shared::{ContinuationId, Cursor, FrameId, ObjectId, Symbol, Tracer, Value};

use crate::expander::{Env, Macro, Scope, SpecialForm};
use crate::runtime::control::{Condition, Context, Promise};
use crate::runtime::port::Port;
use crate::runtime::table::Table;

#[derive(Default)]
pub enum Object {
    /// The end-of-file object.
    #[default]
    End,
    /// `#!default`, the value of an optional parameter that was given no argument.
    Absent,
    String(Vec<char>),
    Vector(Vec<Value>),
    Bytes(Vec<u8>),
    /// Two integers with no common factor. The second, the denominator, is above 1.
    Ratio(Value, Value),
    /// The real part, and an imaginary part that is not an exact zero.
    Complex(Value, Value),
    Table(Box<Table>),
    Port(Box<Port>),
    Promise(Promise),
    Condition(Box<Condition>),
    /// What `values` gives for any number of values but one.
    Values(Vec<Value>),
    RecordType(Box<RecordType>),
    Record {
        kind: ObjectId,
        fields: Box<[Value]>,
    },

    // Procedures.
    RecordProcedure {
        kind: ObjectId,
        name: Symbol,
        role: Role,
    },
    Parameter {
        value: Value,
        converter: Value,
    },
    /// One closure for each clause of a `case-lambda`.
    Cases(Vec<Value>),
    Continuation(ContinuationId, Box<Context>),

    // What the expander works with.
    SpecialForm(&'static SpecialForm),
    Macro(Macro),
    /// An identifier that a macro put in its expansion. It means what `name` means in `env`.
    Alias {
        name: Value,
        env: Env,
    },
    Scope(Box<Scope>),

    // What a built-in remembers while it waits for a call.
    Context(Box<Context>),
    Loading(Cursor, FrameId),
}

#[derive(Clone)]
pub struct RecordType {
    pub(crate) name: Symbol,
    pub(crate) fields: Vec<Symbol>,
    /// The field that each of the constructor's arguments fills.
    pub(crate) arguments: Vec<usize>,
}

/// What a procedure made by `define-record-type` does.
#[derive(Clone, Copy)]
pub enum Role {
    Construct,
    Recognize,
    Get(usize),
    Set(usize),
}

impl Object {
    pub(crate) fn string(text: &str) -> Object {
        Object::String(text.chars().collect())
    }

    pub(crate) fn is_procedure(&self) -> bool {
        use Object::*;
        matches!(self, RecordProcedure { .. } | Parameter { .. } | Cases(_) | Continuation(..))
    }
}

impl evalapply_shared::Object for Object {
    fn trace(&self, tracer: &mut Tracer) {
        use Object::*;
        match self {
            End | Absent | String(_) | Bytes(_) | Port(_) => {}
            RecordType(_) | SpecialForm(_) => {}
            Vector(values) | Values(values) | Cases(values) => tracer.mark_all(values),
            Ratio(a, b) | Complex(a, b) | Parameter { value: a, converter: b } => {
                tracer.mark_all([a, b])
            }
            Table(table) => table.entries().for_each(|(key, value)| tracer.mark_all(&[key, value])),
            Promise(promise) => tracer.mark(promise.contents()),
            Condition(condition) => {
                tracer.mark_all(&[condition.message, condition.irritants, condition.details])
            }
            Record { kind, fields } => {
                tracer.mark(Value::Object(*kind));
                tracer.mark_all(fields);
            }
            RecordProcedure { kind, .. } => tracer.mark(Value::Object(*kind)),
            Continuation(work, context) => {
                tracer.mark(Value::Continuation(*work));
                context.trace(tracer);
            }
            Macro(transformer) => transformer.trace(tracer),
            Alias { name, env } => tracer.mark_all(&[*name, env.as_value()]),
            Scope(scope) => scope.trace(tracer),
            Context(context) => context.trace(tracer),
            Loading(_, globals) => tracer.mark(Value::Frame(*globals)),
        }
    }

    fn owned_bytes(&self) -> usize {
        use Object::*;
        match self {
            String(characters) => size_of_val(&characters[..]),
            Vector(values) | Values(values) | Cases(values) => size_of_val(&values[..]),
            Bytes(bytes) => bytes.len(),
            Table(table) => table.bytes(),
            Port(port) => port.bytes(),
            Condition(condition) => size_of_val(&**condition),
            Record { fields, .. } => size_of_val(&fields[..]),
            Continuation(_, context) | Context(context) => size_of_val(&**context),
            Scope(scope) => size_of_val(&**scope),
            _ => 0,
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn an_object_is_at_most_five_words() {
        assert!(size_of::<super::Object>() <= 40);
    }
}
