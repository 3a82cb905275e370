//! Environment diagrams: a `Picture` drawn as text, as SVG, or for Graphviz.

mod description;
mod dot;
mod markup;
mod parts;
#[cfg(test)]
mod samples;
mod svg;
mod text;

pub use dot::dot;
pub use svg::svg;
pub use text::text;
pub(crate) use text::value;
