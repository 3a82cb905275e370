//! The part of the `os` module that needs the host. The rest is built on it in Schython.

use std::io::{self, ErrorKind};

use evalapply_shared::{Entry, Files};

use super::Module;
use crate::prelude::*;
use crate::runtime::types::dict;
use crate::runtime::types::list::new_list;
use crate::runtime::types::stream::{Path, save_all, working_folder};

pub(super) static MODULE: Module = Module {
    functions: &[FUNCTIONS],
    source: include_str!("../../../library/os.py"),
    ..Module::named("os")
};

pub(super) static PATH: Module =
    Module { source: include_str!("../../../library/os_path.py"), ..Module::named("os.path") };

static FUNCTIONS: &[Primitive] = &[
    Primitive::new("getcwd", 0..=0, "getcwd(): the folder that paths start from.", |m, _| {
        let folder = working_folder(m);
        Ok(new_str(m, &folder))
    }),
    Primitive::new("listdir", 0..=1, "listdir(path='.'): the names in a folder.", |m, args| {
        let folder = args.first().copied().unwrap_or_else(|| new_str(m, "."));
        let names = at(m, folder, |files, path| files.list(path))?;
        let names = names.iter().map(|name| new_str(m, name)).collect();
        Ok(new_list(m, names))
    }),
    Primitive::new("mkdir", 1..=2, "mkdir(path): makes a folder.", |m, args| {
        at(m, args[0], |files, path| files.create_folder(path)).and(Ok(Value::Nothing))
    }),
    Primitive::new("rmdir", 1..=1, "rmdir(path): deletes an empty folder.", |m, args| {
        at(m, args[0], |files, path| files.remove_folder(path)).and(Ok(Value::Nothing))
    }),
    Primitive::new("remove", 1..=1, "remove(path): deletes a file.", |m, args| {
        at(m, args[0], |files, path| files.remove(path)).and(Ok(Value::Nothing))
    }),
    Primitive::new("rename", 2..=2, "rename(old, new): moves a file or a folder.", rename),
    Primitive::new("_enter", 2..=2, "_enter(path, absolute path): changes folder.", |m, args| {
        at(m, args[0], |files, path| files.list(path))?;
        m.language.streams.folder = text_of(m, args[1]).map(String::from);
        Ok(Value::Nothing)
    }),
    Primitive::new("_kind", 1..=1, "_kind(path): 'file', 'folder' or None.", |m, args| {
        Ok(match at(m, args[0], |files, path| Ok(files.entry(path)))? {
            Some(Entry::File) => new_str(m, "file"),
            Some(Entry::Folder) => new_str(m, "folder"),
            None => Value::Nothing,
        })
    }),
    Primitive::new("_size", 1..=1, "_size(path): how many bytes a file has.", |m, args| {
        at(m, args[0], |files, path| match files.read(path) {
            Err(error) if error.kind() == ErrorKind::IsADirectory => Ok(Value::Int(0)),
            bytes => Ok(Value::Int(bytes?.len() as i64)),
        })
    }),
    Primitive::new("_environment", 0..=0, "_environment(): a dict of its variables.", |m, _| {
        let variables = dict::new_dict(m);
        for (name, value) in m.host.environment_variables() {
            let (name, value) = (new_str(m, &name), new_str(m, &value));
            dict::set(m, variables, name, value)?;
        }
        Ok(Value::Object(variables))
    }),
];

/// Has the host do something at a path, once it has been given all that the program has written.
fn at<T>(
    m: &mut Machine,
    path: Value,
    action: impl FnOnce(&mut dyn Files, &str) -> io::Result<T>,
) -> Result<T> {
    let path = Path::new(m, path)?;
    save_all(m)?;
    m.charge(1)?;
    action(m.host.files(), &path.on_host).map_err(|error| path.error(m, error))
}

fn rename(m: &mut Machine, args: &[Value]) -> Result<Value> {
    let new = Path::new(m, args[1])?;
    at(m, args[0], |files, old| files.rename(old, &new.on_host)).and(Ok(Value::Nothing))
}
