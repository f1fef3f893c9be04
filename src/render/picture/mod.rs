//! Graphs and diagrams, as SVG and DOT.
