//! Finding a module, running it once, and remembering it in `sys.modules`.

use std::path::{Path, PathBuf};

use evalapply_shared::{Entry, FrameId, Origin, SourceId};

use super::{LIBRARY, Module, define, unsupported};
use crate::lower::Setting;
use crate::prelude::*;
use crate::runtime::model::call::send;
use crate::runtime::model::class::class;
use crate::runtime::parsed::{Parsed, Reading};
use crate::runtime::protocol::iteration;
use crate::runtime::types::list::{self, new_list};
use crate::runtime::types::{dict, module};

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
    let builtins = register(m, "builtins", m.builtins)?;
    register(m, "__main__", m.globals)?;
    m.define_global(m.globals, names::BUILTINS, builtins);
    set_program(m, &[String::new()])
}

/// Sets `sys.argv`, and makes the program's own folder the place to look for modules.
pub(crate) fn set_program(m: &mut Machine, arguments: &[String]) -> Result<()> {
    let program = arguments.first().map_or("", String::as_str);
    let mut folder = String::new();
    if m.host.files().entry(program) == Some(Entry::File) {
        set_file(m, m.globals, program);
        folder = absolute(m, program.rfind(['/', '\\']).map_or("", |slash| &program[..=slash]));
    }
    let folder = new_str(m, &folder);
    *list::items_mut(m, m.language.path)? = vec![folder];
    *list::items_mut(m, m.language.arguments)? =
        arguments.iter().map(|text| new_str(m, text)).collect();
    Ok(())
}

pub(crate) fn set_file(m: &mut Machine, frame: FrameId, path: &str) {
    let path = absolute(m, path);
    let path = new_str(m, &path);
    m.define_global(frame, names::FILE, path);
}

pub(crate) fn absolute(m: &mut Machine, path: &str) -> String {
    let whole: PathBuf =
        Path::new(&m.host.files().working_folder()).join(path).components().collect();
    whole.to_string_lossy().into_owned()
}

/// Gives the module with this dotted name, importing first the packages that it is in.
pub(crate) fn import(m: &mut Machine, name: &str) -> Result<Value> {
    try_import(m, name)?.ok_or_else(|| unsupported::not_found(m, name))
}

/// Calls a function of the library, which no file of the user's can hide.
pub(crate) fn call_library(
    m: &mut Machine,
    module: &str,
    function: &str,
    args: &[Value],
) -> Result<Value> {
    let module = match (registered(m, module)?, in_library(module)) {
        (None, Some(found)) => load(m, module, |m, frame| fill(m, frame, module, found))?,
        _ => import(m, module)?,
    };
    send(m, module, function, args)
}

/// Runs a source that has already been read, as a module named after its file.
pub(crate) fn from_source(m: &mut Machine, source: SourceId) -> Result<Value> {
    let path = m.sources[source].name.clone();
    let file = path.rsplit(['/', '\\']).next().unwrap_or(&path);
    load(m, file.strip_suffix(".py").unwrap_or(file), |m, frame| {
        set_file(m, frame, &path);
        run(m, frame, source)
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
    let module = load(m, name, |m, frame| fill(m, frame, name, found))?;
    if let Some(package) = package {
        define(m, package, last, module);
    }
    Ok(Some(module))
}

/// A module is registered before it is filled, so that imports in a circle come to an end.
fn load(
    m: &mut Machine,
    name: &str,
    fill: impl FnOnce(&mut Machine, FrameId) -> Result<()>,
) -> Result<Value> {
    let frame = m.new_globals();
    let module = register(m, name, frame)?;
    if let Err(error) = fill(m, frame) {
        let key = new_str(m, name);
        dict::remove(m, m.language.modules, key)?;
        return Err(error);
    }
    Ok(module)
}

fn in_library(name: &str) -> Option<Found> {
    LIBRARY.iter().find(|module| module.name == name).copied().map(Found::Library)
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

pub(super) fn registered(m: &mut Machine, name: &str) -> Result<Option<Value>> {
    let key = new_str(m, name);
    dict::get(m, m.language.modules, key)
}

pub(crate) fn register(m: &mut Machine, name: &str, frame: FrameId) -> Result<Value> {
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
    let in_library = in_library(name);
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
        if m.host.files().entry(&format!("{stem}/__init__.py")) == Some(Entry::File) {
            return Ok(Some(Found::Package(stem)));
        } else if m.host.files().entry(&format!("{stem}.py")) == Some(Entry::File) {
            return Ok(Some(Found::File(stem + ".py")));
        } else if m.host.files().entry(&stem) == Some(Entry::Folder) {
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
    if m.host.files().entry(&path).is_none() {
        return Ok(());
    }
    set_file(m, frame, &path);
    let text = m.host.read_text(&path)?;
    // An error report is easier to read without the working folder in it.
    let name =
        Path::new(&path).strip_prefix(m.host.files().working_folder()).unwrap_or(path.as_ref());
    let source = m.add_source(&name.to_string_lossy(), &text, Origin::File)?;
    run(m, frame, source)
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
    let source = m.add_source(module.name, module.source, Origin::Library)?;
    run(m, frame, source)
}

fn run(m: &mut Machine, globals: FrameId, source: SourceId) -> Result<()> {
    let parsed = Parsed::of_source(m, source, Reading::Statements)?;
    let program = parsed.procedure(m, Setting::of_module(globals))?;
    drop(parsed);
    m.call(program, &[]).map(drop)
}
