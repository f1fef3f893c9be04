use crate::explain::causes::Cause;
use crate::grammar::Grammar;
use crate::source::Limits;
use crate::table::Ll1Conflict;
pub fn for_ll(_: &Grammar, _: &[Ll1Conflict], _: &mut [Cause], _: &Limits) {}
