//! The Cocke-Younger-Kasami parser: Younger, "Recognition and parsing of context-free languages
//! in time n³" (1967).

mod chart;
mod table;

pub use chart::CykChart;
pub use table::{Cell, Cnf, CykTable};
