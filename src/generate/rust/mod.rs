//! LR parsers in Rust.

use super::{Generated, Job};
use crate::grammar::Grammar;
use crate::source::{Diagnostic, Result};
use crate::table::LrTable;

pub fn write(_: &Grammar, _: &LrTable, _: &Job) -> Result<Generated> {
    Err(Diagnostic::error("usage", "this back end is not built yet").into())
}
