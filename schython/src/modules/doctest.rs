//! `doctest`: finding where docstrings stand, and `--test`. The rest is in `library/doctest.py`.

use evalapply_shared::{Origin, SourceId, TestReport};

use super::{Module, import};
use crate::model::class::{as_class, class};
use crate::prelude::*;
use crate::types::code::line_of;
use crate::types::{module, tuple};

pub(super) static MODULE: Module = Module {
    functions: &[&[
        Primitive::new("_docstring_line", 1..=1, "Where x's docstring starts.", docstring_line),
        Primitive::new("_import_file", 1..=1, "Runs a file as a module.", |m, args| {
            let path = text_of(m, args[0]).unwrap_or_default().to_owned();
            let text = m.host.read_text(&path).map_err(|_| {
                errors::MODULE_NOT_FOUND.error(format!("cannot read the file '{path}'"))
            })?;
            let source = m.add_source(&path, &text, Origin::File)?;
            import::from_source(m, source)
        }),
    ]],
    source: include_str!("../../library/doctest.py"),
    ..Module::named("doctest")
};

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
    let (failed, attempted) = (failed as usize, attempted as usize);
    Ok(TestReport { passed: attempted.saturating_sub(failed), failed })
}
