//! Results as text and JSON. Everything here writes to a stream that it is given.

pub mod attributes;
pub mod check;
pub mod diagnostic;
mod example;
mod explanation;
mod explanation_json;
pub mod flow;
pub mod grammar;
mod grid;
pub mod json;
pub mod page;
pub mod picture;
pub mod record;
pub mod regex;
pub mod sheet;
pub mod stages;
pub mod states;
pub mod table;
mod trace;
pub mod tree;
pub mod yacc_report;

pub use grid::Grid;
