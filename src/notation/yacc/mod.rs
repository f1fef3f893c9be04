//! Bison's and Yacc's `.y` files.

mod read;
mod write;

pub use read::read;
pub use write::write;
