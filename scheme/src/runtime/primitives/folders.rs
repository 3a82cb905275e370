//! The working folder, as MIT Scheme's programs move it. A pathname is simply a string.
//!
//! The folder belongs to the machine and not to the process, which may be running other machines.

use std::path::Path;

use evalapply_shared::{Entry, Kind, Origin, Result, Value};

use super::{primitive, strings};
use crate::runtime::expect::Expect;
use crate::{Machine, Primitive};

pub(super) const PRIMITIVES: &[Primitive] = &[
    primitive("(pwd): the working folder", |m, _| {
        let here = locate(m, "");
        absolute(m, &here)
    }),
    primitive("(cd folder): makes that the working folder", |m, args| {
        let folder = path(m, args[0])?;
        if m.host.files().entry(&folder) != Some(Entry::Folder) {
            return Err(Kind::OS.error(format!("cannot find the folder \"{folder}\"")));
        }
        m.language.working_folder = folder;
        Ok(Value::Nothing)
    }),
    primitive("(current-load-pathname): the path of the file that asks, or #f", |m, _| {
        let source = &m.sources[m.current_span().source];
        let name = (source.origin == Origin::File).then(|| source.name.clone());
        name.map_or(Ok(Value::False), |name| absolute(m, &name))
    }),
    primitive("(directory-namestring path): the path, less the name of the file", |m, args| {
        let path = m.text(args[0])?;
        strings::new(m, path.trim_end_matches(|letter| !std::path::is_separator(letter)))
    }),
];

/// The path by which the host knows the file that `name` names.
pub(crate) fn locate(m: &Machine, name: &str) -> String {
    join(&m.language.working_folder, name)
}

/// As [`locate`], for the argument of a primitive.
pub(super) fn path(m: &mut Machine, name: Value) -> Result<String> {
    let name = m.text(name)?;
    Ok(locate(m, &name))
}

fn absolute(m: &mut Machine, path: &str) -> Result<Value> {
    let path = join(&m.host.files().working_folder(), path);
    strings::new(m, &path)
}

fn join(folder: &str, name: &str) -> String {
    Path::new(folder).join(name).to_string_lossy().into_owned()
}
