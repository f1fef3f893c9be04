//! IELR(1): Denny and Malloy, "The IELR(1) algorithm for generating minimal LR(1) parser tables
//! for non-LR(1) grammars with conflict resolution", Science of Computer Programming 75, 2010.
//!
//! It splits an LALR state only where merging would change what the parser does once conflicts
//! are resolved. Which states come out depends on the order in which they are visited, so the
//! order here is Bison's: breadth first, by symbol number.

mod annotations;
mod dominance;
mod split;

use std::sync::Arc;

use super::lr::{Automaton, LocalFollows, StateId, lalr};
use crate::grammar::{Grammar, Rows};
use crate::source::{Limits, Result};

/// Splits the states of `lalr`. With no `grammar` to take it from, precedence is ignored.
pub fn refine(
    grammar: Option<&Grammar>,
    mut lalr: Automaton,
    limits: &Limits,
) -> Result<Automaton> {
    limits.progress.begin("IELR(1) states");
    let cores = lalr.cores.clone();
    let contests = dominance::contests(grammar, &lalr);
    if contests.is_empty() {
        return Ok(lalr);
    }
    let follows = LocalFollows::new(&cores, &mut lalr.sets, limits)?;
    let successors = successors_by_symbol(&lalr);
    let annotations =
        annotations::Annotations::new(&lalr, &follows, &successors, contests, limits)?;
    match split::split(&lalr, &follows, &annotations, successors, limits)? {
        Some(graph) => lalr::build(&cores, Arc::new(graph), limits),
        None => Ok(lalr),
    }
}

fn successors_by_symbol(lalr: &Automaton) -> Rows<StateId> {
    let mut successors = Rows::default();
    let mut by_terminal = Vec::new();
    for state in lalr.states() {
        by_terminal.resize(by_terminal.len().max(lalr.shifts(state).bound()), StateId::START);
        lalr.transitions(state).for_each(|(symbol, target)| {
            if let Some(terminal) = symbol.terminal() {
                by_terminal[terminal.index()] = target;
            }
        });
        lalr.shifts(state)
            .terminals()
            .for_each(|terminal| successors.add(by_terminal[terminal.index()]));
        successors.push(
            lalr.own_transitions(state)
                .filter(|(symbol, _)| !symbol.is_terminal())
                .map(|(_, to)| to),
        );
    }
    successors
}
