//! The EBNF of the XML specification, section 6.

mod read;
mod write;

pub use read::{has_brackets_for_options, has_code_points, read};
pub use write::write;
