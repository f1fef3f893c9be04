//! Recursive-descent parsers in C and Rust.

use super::{Generated, Job, Language};
use crate::grammar::Grammar;
use crate::source::{Diagnostic, Result};

pub fn write(_: &Grammar, _: Language, _: &Job) -> Result<Generated> {
    Err(Diagnostic::error("usage", "this back end is not built yet").into())
}
