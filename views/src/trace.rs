//! `--trace` and `--calls`: the steps of a run as an indented tree.

use evalapply_shared::{Appearance, Leaving, wording};

use super::step::{Act, NewFrame, Origin, Step};

/// Deeper levels are numbered and not indented further, so that a line stays a line.
const MAX_INDENTATION: u32 = 30;

/// The whole eval/apply cycle.
pub(super) fn trace_line(step: &Step) -> Option<String> {
    let here = step.frame;
    let new_frame = |NewFrame { parent, bindings }: &NewFrame| {
        let bindings: String = bindings.iter().map(|binding| format!(", {binding}")).collect();
        format!("new frame {here}, parent {parent}{bindings}")
    };
    let application = |procedure: &str, arguments: &[String]| match arguments {
        [] => format!("apply {procedure}"),
        _ => format!("apply {procedure} to {}", arguments.join(", ")),
    };
    let line = match &step.act {
        Act::Eval { code } => format!("eval {code} in {here}"),
        Act::Value { of: Origin::Compound, value, .. } => format!("=> {value}"),
        Act::Value { of: Origin::Delay, code, .. } => format!("delay {code} in {here}"),
        Act::Value { code, value, .. } => format!("eval {code} => {value}"),
        Act::Store { place, value } => {
            return Some(indented(step.nesting + 1, &format!("set {place} = {value}")));
        }
        Act::Done { .. } => return None,
        Act::Apply { procedure, arguments } => application(procedure, arguments),
        Act::Call { procedure, arguments, frame, is_tail_call } => {
            let application = application(procedure, arguments);
            format!("{application}{}: {}", tail_mark(*is_tail_call), new_frame(frame))
        }
        Act::Force { code } => format!("force {code} in {here}"),
        Act::Remember { value, .. } => format!("remember {value}"),
        Act::Block { frame } => new_frame(frame),
        Act::Resume { procedure, .. } => format!("resume {procedure} in {here}"),
        Act::Leave { procedure, how: Leaving::Yield, value } => {
            format!("{procedure} yields {value}")
        }
        Act::Leave { procedure, value, .. } => format!("{procedure} returns {value}"),
        Act::Abandon { procedure, count } => abandoned(procedure, *count),
        Act::Bind { name, value: None, frame, .. } => format!("unbind {name} in {frame}"),
        Act::Bind { name, value: Some(value), frame, is_new } => {
            format!("{} {name} = {value} in {frame}", if *is_new { "bind" } else { "set" })
        }
        Act::Error { message } => format!("raise {message}"),
    };
    Some(indented(step.nesting, &line))
}

/// Only the user's calls, and how each ends.
pub(super) fn calls_line<L: Appearance>(step: &Step) -> Option<String> {
    let line = match &step.act {
        Act::Call { procedure, arguments, is_tail_call, .. } => {
            L::call_text(procedure, arguments) + tail_mark(*is_tail_call)
        }
        Act::Resume { procedure, .. } => format!("resume {procedure}"),
        Act::Leave { how: Leaving::Yield, value, .. } => format!("=> yields {value}"),
        Act::Force { code } => format!("force {code}"),
        Act::Leave { value, .. } | Act::Remember { value, .. } => format!("=> {value}"),
        Act::Abandon { procedure, count } => abandoned(procedure, *count),
        Act::Error { message } if step.depth > 0 => format!("raise {message}"),
        _ => return None,
    };
    Some(indented(step.depth, &line))
}

fn tail_mark(is_tail_call: bool) -> &'static str {
    if is_tail_call { " (tail call)" } else { "" }
}

fn abandoned(procedure: &str, count: usize) -> String {
    match count - 1 {
        0 => format!("{procedure} is abandoned"),
        inner => {
            format!("{procedure} is abandoned, with {} within it", wording::count(inner, "call"))
        }
    }
}

fn indented(level: u32, line: &str) -> String {
    let guides = "| ".repeat(level.min(MAX_INDENTATION) as usize);
    match level > MAX_INDENTATION {
        true => format!("{guides}[{level}] {line}\n"),
        false => format!("{guides}{line}\n"),
    }
}
