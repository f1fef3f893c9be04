//! Whether a grammar is sound, and why not.

mod causes;
mod check;
pub mod descent;
mod example;
mod explanation;
mod fillers;
mod fixes;
mod ll;
mod ll_from_lr;
mod merging;
mod parallel;
mod precedence;
mod search;
mod typist;
mod verdict;
mod whole;

pub use causes::Cause;
pub use check::{Check, Table};
pub use example::{Example, Move};
pub use explanation::{DEFAULT_BUDGET, Explanation};
pub use fixes::{Edit, Fix};
pub use precedence::source_terminal;
pub use verdict::Verdict;
pub use whole::{Proof, Whole};
