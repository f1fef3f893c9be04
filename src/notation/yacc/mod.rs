//! Bison's and Yacc's `.y` files.

mod read;

pub use read::read;
