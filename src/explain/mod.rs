//! Whether a grammar is sound, and why not.

mod check;

pub use check::{Check, Table};
