//! Graphs and diagrams, as SVG and DOT.

mod dot;
mod graph;
mod layout;
mod markup;
mod svg;
mod tree;

pub use graph::{Direction, Edge, Format, Graph, Node, Shape};
pub use markup::{Escaped, Svg};
pub use tree::tree;
