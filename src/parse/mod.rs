//! The parsing methods, and the trees and traces that they give.

mod cells;
mod ll;
mod lr;
mod method;
mod parser;
mod trace;
mod tree;

pub use method::Method;
pub use parser::{Engine, Outcome, Parser};
pub use trace::{Move, StackEntry, Step, Trace};
pub use tree::{NodeId, Tree, Visit};
