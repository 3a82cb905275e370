//! Tests of the whole way from text to tree.

mod errors;
mod limits;
mod lines;
mod trees;

use evalapply_shared::{Cause, Error, SourceId};

use super::{parse_module, show_tree};

/// The outline of `text` on one line, with each node's children in parentheses after it.
fn tree(text: &str) -> String {
    let outline = show_tree(
        &parse_module(text, SourceId::default()).unwrap_or_else(|e| panic!("{text}: {e:?}")),
    );
    let mut flat = String::new();
    let mut depth = 0;
    for line in outline.lines() {
        let label = line.trim_start();
        let next_depth = (line.len() - label.len()) / 2;
        if next_depth > depth {
            flat += "(";
        } else if !flat.is_empty() {
            flat += &(")".repeat(depth - next_depth) + ", ");
        }
        flat += label;
        depth = next_depth;
    }
    flat + &")".repeat(depth)
}

fn error(text: &str) -> Error {
    match parse_module(text, SourceId::default()) {
        Ok(_) => panic!("accepted: {text}"),
        Err(error) => error,
    }
}

/// The `Kind: message` line of the error in `text`.
fn complaint(text: &str) -> String {
    match &error(text).cause {
        Cause::Fault { kind, message } => format!("{}: {message}", kind.0),
        other => panic!("not a fault: {other:?}"),
    }
}
