//! A picture in Graphviz's DOT language: a table for each thing, and an edge for each arrow.

use std::collections::BTreeMap;

use super::markup::{self, FAINT_INK, PARENT_POINTER, POINTER};
use super::parts::{self, Key, Standing};
use crate::picture::{Id, Picture, Slot, Thing};

pub fn dot(picture: &Picture) -> String {
    let quoted = |(id, name)| (id, format!("\"{name}\""));
    let names = parts::names(picture).into_iter().map(quoted).collect();
    let mut lines = vec![
        "graph [rankdir=LR, nodesep=0.3, ranksep=0.7, pad=0.2, fontname=monospace]".to_owned(),
        "node [shape=plain, fontname=monospace, fontsize=12]".to_owned(),
        format!("edge [color=\"{POINTER}\", arrowsize=0.7]"),
    ];
    lines.extend(parts::frames_left_out(picture).map(|note| format!("label=\"{note}\"")));
    let mut edges = Vec::new();
    for (&id, thing) in &picture.things {
        let mut node = Node { picture, names: &names, id, thing, edges: &mut edges };
        lines.push(format!("{} [label=<{}>]", names[&id], node.table()));
        node.join_to_parent();
    }
    lines.extend(edges);
    format!("digraph environment {{\n  {}\n}}\n", lines.join("\n  "))
}

/// The port at which arrows end: a heading, or a car. Elsewhere one would seem to mean a part.
const HEAD: &str = "head";

/// One thing, as it is being written.
struct Node<'a> {
    picture: &'a Picture,
    names: &'a BTreeMap<Id, String>,
    id: Id,
    thing: &'a Thing,
    edges: &'a mut Vec<String>,
}

impl Node<'_> {
    fn table(&mut self) -> String {
        let colours = markup::colours(self.picture, self.id, self.thing);
        let rows = match self.thing {
            Thing::Pair { car, cdr } => {
                vec![self.half(car, HEAD, "s") + &self.half(cdr, "cdr", "e")]
            }
            Thing::Row { items, .. } if items.iter().all(is_short) => self.strip(colours.heading),
            _ => self.card(colours.heading),
        };
        let borders = match self.thing {
            Thing::Frame(frame) => match parts::standing(self.picture, self.id, frame) {
                Standing::Current => r#"border="2" cellborder="0""#,
                Standing::Paused => r#"border="1" cellborder="0" style="dashed""#,
                Standing::Open | Standing::Finished => r#"border="1" cellborder="0""#,
            },
            Thing::Procedure { .. } => r#"border="1" cellborder="0" style="rounded""#,
            _ => r#"border="0" cellborder="1""#,
        };
        let markup::Colours { border, body, ink, .. } = colours;
        format!(
            "<font color=\"{ink}\"><table {borders} cellspacing=\"0\" \
             cellpadding=\"4\" color=\"{border}\" bgcolor=\"{body}\">\n    \
             <tr>{}</tr>\n  </table></font>",
            rows.join("</tr>\n    <tr>")
        )
    }

    /// A heading, then a line for each part.
    fn card(&mut self, tint: &str) -> Vec<String> {
        let mut heading = format!("<b>{}</b>", escape(&parts::title(self.id, self.thing)));
        let caption = parts::caption(self.picture, self.id, self.thing);
        if !caption.is_empty() {
            heading += &format!("<br/>{}", faint(&caption));
        }
        let mut rows = match self.thing {
            Thing::Procedure { body, .. } => vec![
                format!(r#"<td port="{HEAD}">{heading}</td>"#),
                format!("<td>{}</td>", escape(body)),
            ],
            _ => vec![format!(r#"<td colspan="2" port="{HEAD}" bgcolor="{tint}">{heading}</td>"#)],
        };
        for (key, slot) in parts::entries(self.thing) {
            let named = |name: String| format!(r#"<td align="right">{name}</td>"#);
            let key = match key {
                Key::Name(name) => named(escape(name)),
                Key::Index(index) => named(faint(&index.to_string())),
                // Only the right side has a clear way out, so such a key has a line to itself.
                Key::Value(key @ Slot::Arrow(_)) => {
                    rows.push(named(faint("key")) + &self.cell(key));
                    named(faint("value"))
                }
                Key::Value(key) => self.cell(key),
                Key::Result => named(format!("<i>{}</i>", parts::RESULT)),
                Key::None => named(String::new()),
            };
            rows.push(key + &self.cell(slot));
        }
        let more = parts::footnote(self.thing);
        rows.extend(more.map(|more| format!(r#"<td colspan="2">{}</td>"#, faint(&more))));
        rows
    }

    /// A title and items, side by side.
    fn strip(&mut self, tint: &str) -> Vec<String> {
        let title = escape(&parts::title(self.id, self.thing));
        let mut row = format!(r#"<td port="{HEAD}" bgcolor="{tint}"><b>{title}</b></td>"#);
        for (key, slot) in parts::entries(self.thing) {
            row += &match (key, slot) {
                (Key::Index(index), Slot::Text(text)) => {
                    format!("<td>{}<br/>{}</td>", faint(&index.to_string()), escape(text))
                }
                _ => self.cell(slot),
            };
        }
        row.extend(parts::footnote(self.thing).map(|more| format!("<td>{}</td>", faint(&more))));
        vec![row]
    }

    fn half(&mut self, slot: &Slot, port: &str, side: &str) -> String {
        let content =
            if *slot == Slot::Nil { "╱".into() } else { self.content(slot, port, side) };
        format!(r#"<td width="24" port="{port}">{content}</td>"#)
    }

    fn cell(&mut self, slot: &Slot) -> String {
        let port = format!("p{}", self.edges.len());
        let content = self.content(slot, &port, "e");
        match slot {
            Slot::Arrow(_) => format!(r#"<td width="24" port="{port}">{content}</td>"#),
            _ => format!(r#"<td width="24">{content}</td>"#),
        }
    }

    /// An arrow leaves its cell by `side`, which is a point of the compass.
    fn content(&mut self, slot: &Slot, port: &str, side: &str) -> String {
        match slot {
            Slot::Text(text) => escape(text),
            Slot::Nil => parts::NIL.to_owned(),
            Slot::Elided(what) => faint(&parts::elided(what)),
            Slot::Arrow(target) => {
                let (from, to) = (&self.names[&self.id], &self.names[target]);
                let door = if *target == self.id { ":n" } else { "" };
                // A list's spine is kept straight, and a frame's many arrows get room to spread.
                let style = match (self.thing, side) {
                    (Thing::Pair { .. }, "e") => " [weight=8]",
                    (Thing::Frame(_), _) => " [minlen=2]",
                    _ => "",
                };
                self.edges.push(format!("{from}:{port}:{side} -> {to}:{HEAD}{door}{style}"));
                "●".to_owned()
            }
        }
    }

    /// The edge is written backwards, which puts a parent to the left of its children.
    fn join_to_parent(&mut self) {
        let Some(parent) = parts::parent(self.thing) else { return };
        let (parent, child) = (&self.names[&parent], &self.names[&self.id]);
        self.edges.push(format!("{parent} -> {child} [dir=back, color=\"{PARENT_POINTER}\"]"));
    }
}

fn is_short(slot: &Slot) -> bool {
    matches!(slot, Slot::Text(text) if text.len() <= 12)
}

fn faint(text: &str) -> String {
    format!(r#"<font color="{FAINT_INK}" point-size="10">{}</font>"#, escape(text))
}

/// Graphviz also expands `\N` and its like, trips over `]`, and refuses an empty element.
fn escape(text: &str) -> String {
    let text = if text.is_empty() { " " } else { text };
    markup::escape(text).replace('\\', r"\\").replace(']', "&#93;")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::diagram::samples::{self, MARKUP, arrow, atom, pair, picture};

    #[test]
    fn users_text_stays_text() {
        let source = dot(&samples::full_of(MARKUP));
        let mut found = 0;
        for label in source.split("[label=<").skip(1) {
            let (table, _) = label.split_once(">]").unwrap();
            let table = roxmltree::Document::parse(table).unwrap();
            let texts = table.descendants().filter(|node| node.is_text());
            let texts = texts.map(|node| node.text().unwrap().replace(r"\\", r"\"));
            found += texts.filter(|text| text.ends_with(MARKUP)).count();
        }
        assert_eq!(found, 14);
    }

    #[test]
    fn sharing_and_cycles_are_edges_to_one_node() {
        let source =
            dot(&picture(&[("a", arrow(0)), ("b", arrow(0))], [pair(atom("7"), arrow(0))]));
        let edges: Vec<_> = source.lines().filter_map(|line| line.split_once(" -> ")).collect();
        assert_eq!(edges.len(), 3);
        assert!(edges.iter().all(|(_, to)| to.starts_with(r#""object 1":head"#)), "{source}");
        assert_eq!(edges[2].0.trim(), r#""object 1":cdr:e"#);
    }
}
