//! A picture in Graphviz's DOT language: a table for each thing, and an edge for each arrow.

use std::collections::BTreeMap;

use super::markup::{self, FAINT_INK, PARENT_POINTER, POINTER};
use super::parts::{self, Key, Standing};
use crate::views::picture::{Id, Picture, Slot, Thing};

pub(crate) fn dot(picture: &Picture) -> String {
    let name = |(index, &id): (usize, &Id)| match id {
        Id::Object(_) => (id, format!("object{index}")),
        _ => (id, id.to_string()),
    };
    let names = picture.things.keys().enumerate().map(name).collect();
    let mut lines = vec![
        "graph [rankdir=LR, nodesep=0.3, ranksep=0.5, pad=0.2, fontname=monospace]".to_owned(),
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
            Thing::Pair { car, cdr } => vec![self.half(car, "s") + &self.half(cdr, "e")],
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
            "<font color=\"{ink}\"><table port=\"box\" {borders} cellspacing=\"0\" \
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
            Thing::Procedure { body, .. } if !body.is_empty() => {
                vec![format!("<td>{heading}<br/>{}</td>", escape(body))]
            }
            Thing::Procedure { .. } => vec![format!("<td>{heading}</td>")],
            _ => vec![format!(r#"<td colspan="2" bgcolor="{tint}">{heading}</td>"#)],
        };
        for (key, slot) in parts::entries(self.thing) {
            let named = |name: String| format!(r#"<td align="right">{name}</td>"#);
            let key = match key {
                Key::Name(name) => named(escape(name)),
                Key::Index(index) => named(faint(&index.to_string())),
                Key::Value(key) => self.cell(key, "w"),
                Key::Result => named(format!("<i>{}</i>", parts::RESULT)),
                Key::None => named(String::new()),
            };
            rows.push(key + &self.cell(slot, "e"));
        }
        let more = parts::more(self.thing);
        rows.extend(more.map(|more| format!(r#"<td colspan="2">{}</td>"#, faint(&more))));
        rows
    }

    /// A title and items, side by side.
    fn strip(&mut self, tint: &str) -> Vec<String> {
        let title = escape(&parts::title(self.id, self.thing));
        let mut row = format!(r#"<td bgcolor="{tint}"><b>{title}</b></td>"#);
        for (key, slot) in parts::entries(self.thing) {
            row += &match (key, slot) {
                (Key::Index(index), Slot::Text(text)) => {
                    format!("<td>{}<br/>{}</td>", faint(&index.to_string()), escape(text))
                }
                _ => self.cell(slot, "s"),
            };
        }
        row.extend(parts::more(self.thing).map(|more| format!("<td>{}</td>", faint(&more))));
        vec![row]
    }

    fn half(&mut self, slot: &Slot, side: &str) -> String {
        match slot {
            Slot::Nil => r#"<td width="24">╱</td>"#.to_owned(),
            _ => self.cell(slot, side),
        }
    }

    /// An arrow leaves the cell by `side`, which is a point of the compass.
    fn cell(&mut self, slot: &Slot, side: &str) -> String {
        let port = format!("p{}", self.edges.len());
        match slot {
            Slot::Text(text) => format!(r#"<td width="24">{}</td>"#, escape(text)),
            Slot::Nil => format!("<td>{}</td>", parts::NIL),
            Slot::Elided(what) => format!("<td>{}</td>", faint(&parts::elided(what))),
            Slot::Arrow(target) => {
                let (from, to) = (&self.names[&self.id], &self.names[target]);
                // Frames are ranked by their parents alone, and a list's spine is kept straight.
                let (door, style) = match (self.thing, target, side) {
                    _ if *target == self.id => (":n", ""),
                    (_, Id::Global | Id::Module(_) | Id::Frame(_), _) => ("", " [weight=0]"),
                    (Thing::Pair { .. }, _, "e") => ("", " [weight=8]"),
                    _ => ("", ""),
                };
                self.edges.push(format!("{from}:{port}:{side} -> {to}:box{door}{style}"));
                format!(r#"<td width="24" port="{port}">●</td>"#)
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
