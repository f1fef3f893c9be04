//! A grammar's sentences: counting, listing, sampling and comparing them.

mod alphabet;
mod compare;
mod dag;
mod equivalence;
mod random;
mod sentences;
mod words;

pub use compare::{Comparison, compare};
pub use random::Sampler;
pub use words::Words;
