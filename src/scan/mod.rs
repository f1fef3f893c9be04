//! Patterns to automata, and text to tokens.

mod dfa;
mod input;
mod lattice;
mod lexicon;
mod matcher;
mod nfa;
mod scanner;

pub use input::clean_input;
pub use lattice::{Edge, Lattice};
pub use matcher::Matchers;
pub use scanner::{Scanner, Token};
