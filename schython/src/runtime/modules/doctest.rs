//! `doctest`: docstrings and their examples, and `--test`. The rest is in `library/doctest.py`.

use evalapply_shared::{Origin, SourceId, TestReport};

use super::{Module, import};
use crate::prelude::*;
use crate::runtime::model::class::{as_class, class};
use crate::runtime::protocol::items;
use crate::runtime::types::code::line_of;
use crate::runtime::types::str::charge_for_reading;
use crate::runtime::types::{module, tuple};
use crate::teaching::examples::matching::{self, Flags};
use crate::teaching::examples::{self, Misprint};

/// Roughly the most that examples can outweigh their text by.
const EXAMPLE_BYTES_PER_BYTE: usize = 32;

pub(super) static MODULE: Module = Module {
    functions: &[&[
        Primitive::new("_docstring_line", 1..=1, "Where x's docstring starts.", docstring_line),
        Primitive::new("_read", 2..=2, "The examples in a text, given its name.", read),
        Primitive::new("_matches", 3..=3, "Whether output fits what is wanted.", |m, args| {
            judge(m, args, matching::matches)
        }),
        Primitive::new("_exception_matches", 3..=3, "The same for an exception.", |m, args| {
            judge(m, args, matching::exception_matches)
        }),
        Primitive::new("_flag_names", 0..=0, "The options, from the lowest bit up.", |m, _| {
            let names = matching::FLAGS.map(|name| new_str(m, name));
            Ok(tuple::new_tuple(m, &names))
        }),
        Primitive::new("_import_file", 1..=1, "Runs a file as a module.", |m, args| {
            let path = text_of(m, args[0]).unwrap_or_default().to_owned();
            let text = m.host.read_text(&path).map_err(|_| {
                errors::MODULE_NOT_FOUND.error(format!("cannot read the file '{path}'"))
            })?;
            let source = m.add_source(&path, &text, Origin::File)?;
            import::from_source(m, source)
        }),
    ]],
    source: include_str!("../../../library/doctest.py"),
    ..Module::named("doctest")
};

/// Each as its source, output, line, options turned on and off, and expected exception.
fn read(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let [text, name] = [0, 1].map(|at| text_of(m, args[at]).unwrap_or_default().to_owned());
    m.reserve(text.len().saturating_mul(EXAMPLE_BYTES_PER_BYTE))?;
    let examples = examples::read(&text).map_err(|Misprint { line, within, problem }| {
        value_error(format!("line {line} of the {within} for {name} {problem}"))
    })?;
    let rows = examples.iter().map(|example| {
        let [source, want] = [&example.source, &example.want].map(|text| new_str(m, text));
        let [line, on, off] = [example.line as i64, example.on, example.off].map(Value::Int);
        let raises = example.expected_exception().map_or(Value::Nothing, |text| new_str(m, text));
        tuple::new_tuple(m, &[source, want, line, on, off, raises])
    });
    let rows: Vec<Value> = rows.collect();
    Ok(tuple::new_tuple(m, &rows))
}

fn judge(m: &mut Machine, args: &[Value], fits: fn(&str, &str, Flags) -> bool) -> Result<Value> {
    let flags = items::index(m, args[2])?;
    let [want, got] = [0, 1].map(|at| text_of(m, args[at]).unwrap_or_default());
    let (verdict, length) = (fits(want, got, flags), want.len() + got.len());
    charge_for_reading(m, length).and(Ok(verdict.into()))
}

fn docstring_line(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let place = match (args[0], as_class(m, args[0]), module::frame_of(m, args[0])) {
        (Value::Closure(closure), ..) => {
            let signature = &m.heap.template(closure).signature;
            signature.doc.as_ref().map(|doc| Value::Int(line_of(m, doc.span) as i64))
        }
        (_, Some(id), _) => class(m, id).doc_line.map(Value::Int),
        (_, _, Some(frame)) => m.global(frame, names::DOC_LINE),
        _ => None,
    };
    Ok(place.unwrap_or_default())
}

/// Runs a source as a module that is not `__main__`, and then the examples in its docstrings.
pub(crate) fn test(m: &mut Machine, source: SourceId) -> Result<TestReport> {
    let module = import::from_source(m, source)?;
    let results = import::call_library(m, "doctest", "_test_quietly", &[module])?;
    let &[Value::Int(failed), Value::Int(attempted)] = tuple::items(m, results)? else {
        return Err(type_error("doctest gave no results"));
    };
    let (failed, attempted) = (cast::size(failed), cast::size(attempted));
    Ok(TestReport { passed: attempted.saturating_sub(failed), failed })
}
