//! Patterns to automata, and text to tokens.

mod dfa;
mod lexicon;
mod nfa;
mod scanner;

pub use scanner::{Scanner, Token};
