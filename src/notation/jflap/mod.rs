//! JFLAP's .jff files.

mod read;
mod write;

pub use read::{is_jflap, read};
pub use write::write;
