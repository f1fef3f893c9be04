//! Earley's parser: Earley, "An efficient context-free parsing algorithm" (1970), with empty rules
//! as in Aycock and Horspool, "Practical Earley Parsing" (2002), and right recursion as in Leo,
//! "A general context-free parsing algorithm running in linear time on every LR(k) grammar
//! without using lookahead" (1991).
//!
//! The sets hold no back-pointers. Derivations are read off them afterwards, so a very ambiguous
//! input costs quadratic memory until all its trees are asked for.

mod derive;
mod dotted;
mod recognise;

pub use dotted::Dotted;
pub use recognise::{Earley, EarleyItem};
