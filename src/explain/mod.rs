//! Whether a grammar is sound, and why not.

mod check;
pub mod descent;

pub use check::{Check, Table};
