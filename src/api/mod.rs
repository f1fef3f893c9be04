//! The public types. Each is a thin, opaque wrapper, so that the inside can change.

mod grammar;
mod parser;
mod reports;

pub use grammar::Grammar;
pub use parser::{Node, ParseError, Parser, Tree};
pub use reports::{Check, Conflict, Sets, Table};
