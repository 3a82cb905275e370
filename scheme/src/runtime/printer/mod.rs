//! The printer: turns data into text. What is left to print waits on a stack, so any depth is safe.

mod atom;
mod sharing;

use evalapply_shared::{Result, Value};

pub(crate) use atom::{procedure_name, type_name};
use sharing::Sharing;

use crate::Machine;
use crate::runtime::control::Promise;
use crate::runtime::number;
use crate::runtime::object::Object;

/// How much of a value an error message shows, in bytes.
const BRIEF: usize = 100;
/// How much is printed between looks at the limits, in bytes.
const STRETCH: usize = 1 << 16;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Style {
    /// For people: strings and characters appear as themselves.
    Display,
    /// For `read`. Like `Display`, it labels only the parts that contain themselves.
    Write,
    /// As `Write`, but labels every part that appears twice.
    Shared,
}

pub(crate) fn text(m: &mut Machine, value: Value, style: Style) -> Result<String> {
    let sharing = Sharing::find(m, value, style == Style::Shared)?;
    let mut printer = Printer::new(value, style, sharing);
    let mut reserved = STRETCH;
    while let Some(task) = printer.tasks.pop() {
        match task {
            // Writing a long number is work enough to need the limits checked on the way.
            Task::Value(value) if number::is_number(&m.heap, value) => {
                printer.text += &number::text(m, value, 10)?;
            }
            task => printer.carry_out(m, task),
        }
        if let Some(Task::Bytes(..)) = printer.tasks.last() {
            m.work(STRETCH)?;
        } else if printer.text.len() > reserved {
            reserved = printer.text.len() + STRETCH;
            m.reserve(printer.text.len())?;
        }
    }
    crate::runtime::list::charge_for(m, printer.text.len())?;
    Ok(printer.text)
}

/// The start of a value, for an error message.
pub(crate) fn brief(m: &Machine, value: Value) -> String {
    let mut printer = Printer::new(value, Style::Write, Sharing::find_nearby(&m.heap, value));
    while printer.text.len() < BRIEF
        && let Some(task) = printer.tasks.pop()
    {
        printer.carry_out(m, task);
    }
    m.heap.note_work(printer.text.len());
    if printer.tasks.is_empty() && printer.text.len() <= 2 * BRIEF {
        return printer.text;
    }
    format!("{} ...", printer.text[..printer.text.floor_char_boundary(BRIEF)].trim_end())
}

struct Printer {
    text: String,
    style: Style,
    sharing: Sharing,
    tasks: Vec<Task>,
}

enum Task {
    Value(Value),
    /// What follows an item of a list.
    ListTail(Value),
    /// The promise that follows an item of a stream.
    StreamTail(Value),
    /// The parts of a vector or record, from this position on.
    Parts(Value, usize),
    /// The same for a bytevector.
    Bytes(Value, usize),
    Text(&'static str),
}

impl Printer {
    fn new(value: Value, style: Style, sharing: Sharing) -> Printer {
        Printer { text: String::new(), style, sharing, tasks: vec![Task::Value(value)] }
    }

    fn carry_out(&mut self, m: &Machine, task: Task) {
        match task {
            Task::Value(value) => self.value(m, value),
            Task::ListTail(tail) => self.list_tail(m, tail),
            Task::StreamTail(promise) => self.stream_tail(m, promise),
            Task::Parts(whole, position) => self.part(m, whole, position),
            Task::Bytes(whole, position) => self.bytes(m, whole, position),
            Task::Text(text) => self.text.push_str(text),
        }
    }

    fn value(&mut self, m: &Machine, value: Value) {
        if let Some((label, is_first)) = self.sharing.label(value) {
            self.text += &format!("#{label}{}", if is_first { '=' } else { '#' });
            if !is_first {
                return;
            }
        }
        match (value, m.heap.object(value)) {
            (Value::Pair(pair), _) if is_stream(m, value) => {
                self.text.push('{');
                self.then([Task::Value(m.heap[pair].car), Task::StreamTail(m.heap[pair].cdr)]);
            }
            (Value::Pair(pair), _) => {
                self.text.push('(');
                self.then([Task::Value(m.heap[pair].car), Task::ListTail(m.heap[pair].cdr)]);
            }
            (_, Some(Object::Vector(_))) => {
                self.text.push_str("#(");
                self.then([Task::Parts(value, 0), Task::Text(")")]);
            }
            (_, Some(Object::Bytes(_))) => {
                self.text.push_str("#u8(");
                self.bytes(m, value, 0);
            }
            (_, Some(Object::Values(_))) => {
                self.text.push_str("#[values ");
                self.then([Task::Parts(value, 0), Task::Text("]")]);
            }
            (_, Some(&Object::Record { kind, .. })) => {
                self.text += &format!("#[{} ", type_name(m, kind));
                self.then([Task::Parts(value, 0), Task::Text("]")]);
            }
            _ => atom::print(m, value, self.style, &mut self.text),
        }
    }

    fn list_tail(&mut self, m: &Machine, tail: Value) {
        match tail {
            Value::Nil => self.text.push(')'),
            Value::Pair(pair) if !self.sharing.is_labelled(tail) && !is_stream(m, tail) => {
                self.text.push(' ');
                self.then([Task::Value(m.heap[pair].car), Task::ListTail(m.heap[pair].cdr)]);
            }
            _ => {
                self.text.push_str(" . ");
                self.then([Task::Value(tail), Task::Text(")")]);
            }
        }
    }

    /// Shows as much of a stream as has been computed.
    fn stream_tail(&mut self, m: &Machine, promise: Value) {
        match m.heap.object(promise) {
            Some(&Object::Promise(Promise::Done(rest))) if !self.sharing.is_cut(promise) => {
                match rest {
                    Value::Nil => self.text.push('}'),
                    Value::Pair(pair) if !self.sharing.is_labelled(rest) && is_stream(m, rest) => {
                        self.text.push(' ');
                        self.then([
                            Task::Value(m.heap[pair].car),
                            Task::StreamTail(m.heap[pair].cdr),
                        ]);
                    }
                    _ => {
                        self.text.push_str(" . ");
                        self.then([Task::Value(rest), Task::Text("}")]);
                    }
                }
            }
            _ => self.text.push_str(" ...}"),
        }
    }

    fn part(&mut self, m: &Machine, whole: Value, position: usize) {
        let Some(part) = sharing::part(&m.heap, whole, position) else { return };
        if position > 0 {
            self.text.push(' ');
        }
        self.then([Task::Value(part), Task::Parts(whole, position + 1)]);
    }

    fn bytes(&mut self, m: &Machine, whole: Value, start: usize) {
        let Some(Object::Bytes(bytes)) = m.heap.object(whole) else { return };
        let end = bytes.len().min(start + STRETCH / 4);
        for (position, byte) in (start..).zip(&bytes[start..end]) {
            self.text.extend((position > 0).then_some(' '));
            self.text.push_str(&byte.to_string());
        }
        if end < bytes.len() {
            self.tasks.push(Task::Bytes(whole, end));
        } else {
            self.text.push(')');
        }
    }

    fn then(&mut self, [first, second]: [Task; 2]) {
        self.tasks.extend([second, first]);
    }
}

fn is_stream(m: &Machine, value: Value) -> bool {
    crate::runtime::control::stream_promise(&m.heap, value).is_some()
}
