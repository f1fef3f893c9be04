//! Data-flow analysis of three-address code: read it, cut it into basic blocks, and solve.
//!
//! The definitions are those of Aho, Lam, Sethi and Ullman, *Compilers: Principles, Techniques,
//! and Tools*, second edition, sections 8.4 and 9.2.

mod blocks;
mod expressions;
mod lexer;
mod problem;
mod program;
mod reader;
mod solver;
mod statements;

pub use blocks::FlowGraph;
pub use problem::{Analysis, Fact, Problem};
pub use program::{Program, VariableId};
pub use reader::read;
pub use solver::{Ends, Solution};
