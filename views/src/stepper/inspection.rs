//! What `work` and `print` say of one moment.

use crate::diagram;
use crate::picture::{Id, Picture, Slot, Thing};
use crate::recording::{Moment, Recording};

/// Of deep pending work, only so many of the innermost forms are listed.
const WORK_SHOWN: usize = 20;

pub(super) fn pending_work(recording: &Recording, moment: &Moment) -> String {
    let mut pending = recording.work_at(moment);
    let lines = pending
        .by_ref()
        .take(WORK_SHOWN)
        .map(|work| format!("{:>6}  {}\n", work.frame.to_string(), work.text));
    let lines: String = lines.collect();
    match pending.count() {
        0 if lines.is_empty() => "nothing is waiting\n".to_owned(),
        0 => lines,
        more => format!("{lines}        and {more} more\n"),
    }
}

/// Looks a name up as the running code would. `a.b` names a part of an object.
pub(super) fn print(picture: &Picture, path: &str) -> Result<String, String> {
    let parts_of = |id: Id| match picture.things.get(&id) {
        Some(Thing::Frame(frame)) => &frame.bindings[..],
        Some(Thing::Record { fields, .. }) => fields,
        _ => &[],
    };
    let part = |id, name: &str| Some(&parts_of(id).iter().find(|part| part.0 == name)?.1);
    let parent = |id: &Id| match picture.things.get(id) {
        Some(Thing::Frame(frame)) => frame.parent,
        _ => None,
    };
    let variable =
        |name| std::iter::successors(Some(picture.current), parent).find_map(|id| part(id, name));
    let slot = variable(path).or_else(|| {
        let mut names = path.split('.');
        let first = variable(names.next()?)?;
        names.try_fold(first, |slot, name| match slot {
            Slot::Arrow(id) => part(*id, name),
            _ => None,
        })
    });
    match slot {
        Some(slot) => Ok(diagram::value(picture, slot).trim_end().to_owned() + "\n"),
        None if path.is_empty() => Err("usage: print NAME".to_owned()),
        None => Err(format!(
            "{path} is not a variable that has a value in {}\nhelp: print takes a name, and runs no code; env shows the names",
            picture.current
        )),
    }
}
