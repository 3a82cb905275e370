//! How a language's values and calls look in traces and diagrams.

use crate::{FrameId, Language, Machine, ObjectId, Value};

/// These methods may read the machine but not run it, so showing a value never changes a program.
pub trait Appearance: Language {
    /// What to call a frame that no call made.
    const BLOCK: &str = "let";

    /// The start of a value's text. It takes little time, however large the value is.
    fn brief(m: &Machine<Self>, value: Value) -> String;

    /// An expression that has this value, for the substitution model.
    fn as_expression(m: &Machine<Self>, value: Value) -> String {
        Self::brief(m, value)
    }

    /// Whether applying `procedure` does something that rewriting text cannot show.
    fn defeats_substitution(_m: &Machine<Self>, _procedure: Value) -> bool {
        false
    }

    /// Whether `procedure` is a built-in that is sure to change no data, so that a diagram need not
    /// be made again after it.
    fn only_reads(_m: &Machine<Self>, _procedure: Value) -> bool {
        false
    }

    /// A call as the language writes it.
    fn call_text(name: &str, arguments: &[String]) -> String {
        format!("{name}({})", arguments.join(", "))
    }

    /// The name of a procedure that is one of the language's own objects.
    fn procedure_name(_m: &Machine<Self>, _procedure: ObjectId) -> Option<String> {
        None
    }

    /// An object's parts, but no more than `most`. `None` if it is better written than drawn.
    fn sketch(_m: &Machine<Self>, _object: ObjectId, _most: usize) -> Option<Sketch> {
        None
    }

    /// What to call the place that a `Role::Store` fills, if its text does not say.
    fn place_of_store(_m: &Machine<Self>, _operands: &[Value]) -> Option<String> {
        None
    }

    /// Whether `value` counts as true, if that can be told without running any code.
    fn evident_truth(m: &Machine<Self>, value: Value) -> Option<bool> {
        Self::truth(m, value)
    }

    /// Whether a variable is the language's own affair, and not its user's.
    fn is_plumbing(_name: &str) -> bool {
        false
    }
}

/// One object, as a diagram will draw it. `length` counts the parts that are left out as well.
pub enum Sketch {
    Row {
        title: String,
        items: Vec<Value>,
        length: usize,
        is_numbered: bool,
    },
    Table {
        title: String,
        entries: Vec<(Value, Value)>,
        length: usize,
    },
    Record {
        title: String,
        fields: Vec<(String, Value)>,
    },
    /// It stands for the global frame of one of the user's files.
    Module {
        name: String,
        frame: FrameId,
    },
}
