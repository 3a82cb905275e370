//! Environment diagrams: a `Picture` drawn as text, as SVG, or for Graphviz.

mod description;
mod dot;
mod markup;
mod parts;
#[cfg(test)]
mod samples;
mod svg;
mod text;

pub(crate) use dot::dot;
pub(crate) use svg::svg;
pub(crate) use text::{text, value};
