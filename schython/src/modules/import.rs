//! Finding a module, running it once, and remembering it in `sys.modules`.

use evalapply_shared::{Entry, FrameId, Mode, Origin, Span};

use super::{LIBRARY, Module, define};
use crate::lower::{self, Setting};
use crate::model::class::class;
use crate::prelude::*;
use crate::protocol::iteration;
use crate::syntax;
use crate::types::list::{self, new_list};
use crate::types::{dict, module};

/// Where a module's contents come from.
enum Found {
    Library(&'static Module),
    File(String),
    /// A folder, with or without an `__init__.py`.
    Package(String),
}

pub(crate) fn install(m: &mut Machine) -> Result<()> {
    m.language.modules = dict::new_dict(m);
    m.language.path = new_list(m, Vec::new());
    m.language.arguments = new_list(m, Vec::new());
    register(m, "builtins", m.builtins)?;
    register(m, "__main__", m.globals)?;
    set_program(m, &[String::new()])
}

/// Sets `sys.argv`, and makes the program's own folder the place to look for modules.
pub(crate) fn set_program(m: &mut Machine, arguments: &[String]) -> Result<()> {
    let program = arguments.first().map_or("", String::as_str);
    if m.host.entry(program) == Some(Entry::File) {
        let file = new_str(m, program);
        m.define_global(m.globals, names::FILE, file);
    }
    let folder =
        new_str(m, program.rfind(['/', '\\']).map_or("", |slash| &program[..slash.max(1)]));
    *list::items_mut(m, m.language.path)? = vec![folder];
    *list::items_mut(m, m.language.arguments)? =
        arguments.iter().map(|text| new_str(m, text)).collect();
    Ok(())
}

/// Gives the module with this dotted name, importing first the packages that it is in.
pub(crate) fn import(m: &mut Machine, name: &str) -> Result<Value> {
    try_import(m, name)?.ok_or_else(|| {
        errors::MODULE_NOT_FOUND.error(format!("No module named '{name}'")).help(format!(
            "Schython lacks the module `{name}`, and there is no such file beside the program"
        ))
    })
}

pub(crate) fn try_import(m: &mut Machine, name: &str) -> Result<Option<Value>> {
    if let Some(module) = registered(m, name)? {
        return Ok(Some(module));
    }
    let (package, last) = match name.rsplit_once('.') {
        Some((package, last)) => (Some(m.nested(|m| import(m, package))?), last),
        None => (None, name),
    };
    // The package may have imported this very module.
    if let Some(module) = registered(m, name)? {
        return Ok(Some(module));
    }
    let package = package.and_then(|package| module::frame_of(m, package));
    let Some(found) = find(m, name, last, package)? else { return Ok(None) };
    let frame = m.new_globals();
    let module = register(m, name, frame)?;
    if let Err(error) = fill(m, frame, name, found) {
        let key = new_str(m, name);
        dict::remove(m, m.language.modules, key)?;
        return Err(error);
    }
    if let Some(package) = package {
        define(m, package, last, module);
    }
    Ok(Some(module))
}

pub(crate) fn run_as_main(m: &mut Machine, name: &str) -> Result<()> {
    let (package, last) = match name.rsplit_once('.') {
        Some((package, last)) => (Some(import(m, package)?), last),
        None => (None, name),
    };
    let package = package.and_then(|package| module::frame_of(m, package));
    match find(m, name, last, package)? {
        Some(Found::Package(_)) => run_as_main(m, &format!("{name}.__main__")),
        Some(found) => fill(m, m.globals, name, found),
        None => import(m, name).map(drop),
    }
}

fn registered(m: &mut Machine, name: &str) -> Result<Option<Value>> {
    let key = new_str(m, name);
    dict::get(m, m.language.modules, key)
}

fn register(m: &mut Machine, name: &str, frame: FrameId) -> Result<Value> {
    let (key, module) = (new_str(m, name), m.heap.alloc(Object::Module(frame)));
    m.define_global(frame, names::NAME, key);
    m.define_global(frame, names::DOC, Value::Nothing);
    m.define_global(frame, names::PACKAGE, Value::Nothing);
    dict::set(m, m.language.modules, key, module).and(Ok(module))
}

/// A user's own file hides a library module, as in CPython, but never from the library itself.
fn find(
    m: &mut Machine,
    name: &str,
    last: &str,
    package: Option<FrameId>,
) -> Result<Option<Found>> {
    let in_library = LIBRARY.iter().find(|module| module.name == name).copied().map(Found::Library);
    let is_for_library = m.global(m.current_globals(), names::IS_LIBRARY).is_some();
    if in_library.is_some() && (is_for_library || BUILT_INTO_CPYTHON.contains(&name)) {
        return Ok(in_library);
    }
    let folders = package.map_or(Some(m.language.path), |package| m.global(package, names::PATH));
    let mut bare_folder = None;
    for folder in iteration::collect(m, folders.unwrap_or(m.language.empty_tuple))? {
        let stem = match text_of(m, folder) {
            None => continue,
            Some("") => last.to_owned(),
            Some(folder) => format!("{folder}/{last}"),
        };
        if m.host.entry(&format!("{stem}/__init__.py")) == Some(Entry::File) {
            return Ok(Some(Found::Package(stem)));
        } else if m.host.entry(&format!("{stem}.py")) == Some(Entry::File) {
            return Ok(Some(Found::File(stem + ".py")));
        } else if m.host.entry(&stem) == Some(Entry::Folder) {
            bare_folder = bare_folder.or(Some(Found::Package(stem)));
        }
    }
    Ok(in_library.or(bare_folder))
}

/// CPython finds these before it looks at any folder, so a student's `math.py` does not hide them.
const BUILT_INTO_CPYTHON: &[&str] = &["abc", "io", "itertools", "math", "os", "sys", "time"];

fn fill(m: &mut Machine, frame: FrameId, name: &str, found: Found) -> Result<()> {
    let own_package = matches!(found, Found::Package(_)).then_some(name);
    let package = own_package.or(name.rsplit_once('.').map(|(package, _)| package));
    let package = new_str(m, package.unwrap_or(""));
    m.define_global(frame, names::PACKAGE, package);
    let path = match found {
        Found::Library(module) => return fill_from_library(m, frame, module),
        Found::File(path) => path,
        Found::Package(folder) => {
            let folders = vec![new_str(m, &folder)];
            let folders = new_list(m, folders);
            m.define_global(frame, names::PATH, folders);
            format!("{folder}/__init__.py")
        }
    };
    if m.host.entry(&path).is_none() {
        return Ok(());
    }
    let file = new_str(m, &path);
    m.define_global(frame, names::FILE, file);
    let text = m.host.read_text(&path)?;
    run(m, frame, &path, &text, Origin::File)
}

fn fill_from_library(m: &mut Machine, frame: FrameId, module: &Module) -> Result<()> {
    m.define_global(frame, names::IS_LIBRARY, Value::True);
    for function in module.functions.iter().copied().flatten() {
        let value = m.add_primitive(function);
        define(m, frame, function.name, value);
    }
    for spec in module.types {
        let id = spec.class(m);
        define(m, frame, &class(m, id).name.clone(), Value::Object(id));
    }
    module.install.map_or(Ok(()), |install| install(m, frame))?;
    run(m, frame, module.name, module.source, Origin::Library)
}

fn run(m: &mut Machine, globals: FrameId, name: &str, text: &str, origin: Origin) -> Result<()> {
    let source = m.add_source(name, text, origin)?;
    let (setting, span) =
        (Setting { globals, has_locals: false }, Span::new(source, 0..text.len()));
    let expr = lower::module(m, &syntax::parse_module(text, source)?, span, setting, Mode::Quiet)?;
    let program = m.resolve(&expr, globals)?;
    drop(expr);
    m.call(program, &[]).map(drop)
}
