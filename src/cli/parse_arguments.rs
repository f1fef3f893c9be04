//! The command line of `parse`.

use std::path::PathBuf;

use clap::{Args, ValueHint};

use super::arguments::{AnyFormat, Common};
use crate::parse::Method;
use crate::render::tree::Order;

#[derive(Args)]
pub struct ParseArguments {
    #[command(flatten)]
    pub common: Common<AnyFormat>,
    /// The text to parse [default: standard input]
    #[arg(allow_hyphen_values = true)]
    pub text: Option<String>,
    /// Parse this file, or - for standard input
    #[arg(short, long, conflicts_with = "text", value_hint = ValueHint::FilePath)]
    pub file: Option<PathBuf>,
    /// The parser [default: the fastest that is right for this grammar and text]
    #[arg(short, long)]
    pub method: Option<Method>,
    /// Print each step of the parser
    #[arg(long)]
    pub trace: bool,
    /// Trace the compact LR(0) machine
    #[arg(long)]
    pub compact: bool,
    /// Print a derivation instead of the tree
    #[arg(long, value_name = "ORDER")]
    pub derivation: Option<Order>,
    /// List the trees of an ambiguous text, and where they part
    #[arg(long)]
    pub all: bool,
    /// How many trees --all lists
    #[arg(long, value_name = "N", default_value = "100", requires = "all")]
    pub limit: usize,
    /// Count the trees
    #[arg(long)]
    pub count: bool,
    /// With cyk or brute, give the tree in Chomsky normal form
    #[arg(long, alias = "cnf", conflicts_with = "all")]
    pub cnf_tree: bool,
    /// Evaluate the grammar's attribute equations on the tree
    #[arg(long, conflicts_with_all = ["all", "cnf_tree"])]
    pub eval: bool,
    /// With --format svg or dot, draw what depends on what in place of the tree
    #[arg(long, requires = "eval")]
    pub dependencies: bool,
    /// Parse and build the tree, but print nothing
    #[arg(short, long)]
    pub quiet: bool,
}
