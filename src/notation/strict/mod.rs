//! naur's own notation, which is read with no guessing.

mod read;
mod write;

pub use read::read;
pub use write::{Layout, Writer, write};
