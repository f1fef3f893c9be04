//! Which of the five classes a grammar's bare rules are in, precedence aside.

use super::lr::{Automaton, LrMethod};
use super::resolve::Resolver;
use super::{Ll1Table, ielr};
use crate::grammar::Grammar;
use crate::source::{Limits, Result};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Classes {
    pub ll1: bool,
    pub lr0: bool,
    pub slr: bool,
    pub lalr: bool,
    pub lr1: bool,
}

impl Automaton {
    pub fn is_deterministic(&self) -> bool {
        let mut resolver = Resolver::default();
        !self.states().any(|state| resolver.has_conflict(self, state))
    }

    fn has_shift_reduce_conflict(&self) -> bool {
        let clashes = |state: super::StateId| {
            self.lookaheads[state.index()]
                .iter()
                .any(|&set| self.shifts(state).intersects(self.sets.get(set)))
        };
        self.states().any(clashes)
    }

    /// From the LALR automaton, the IELR one that `grammar`'s precedence calls for.
    pub fn into_ielr(self, grammar: &Grammar, limits: &Limits) -> Result<Automaton> {
        ielr::refine(Some(grammar), self, limits)
    }
}

impl Classes {
    pub fn of(grammar: &Grammar, limits: &Limits) -> Result<Classes> {
        let lalr = Automaton::build(
            grammar,
            &super::Cores::new(grammar, limits)?,
            LrMethod::Lalr,
            limits,
        )?;
        Classes::new(grammar, &lalr, limits)
    }

    /// Starts from the LALR automaton, and builds another only if its answer is not implied.
    pub fn new(grammar: &Grammar, lalr: &Automaton, limits: &Limits) -> Result<Classes> {
        let fits = |method: LrMethod| -> Result<bool> {
            Ok(Automaton::build(grammar, &lalr.cores, method, limits)?.is_deterministic())
        };
        let mut classes = Classes { lalr: lalr.is_deterministic(), ..Classes::default() };
        classes.slr = classes.lalr && fits(LrMethod::Slr)?;
        classes.lr0 = classes.slr && fits(LrMethod::Lr0)?;
        // Merging states never makes a shift/reduce conflict, and IELR has a conflict only where
        // canonical LR(1) does.
        classes.lr1 = classes.lalr
            || (!lalr.has_shift_reduce_conflict()
                && ielr::refine(None, lalr.clone(), limits)?.is_deterministic());
        classes.ll1 = classes.lr1 && Ll1Table::new(grammar, limits)?.conflict_count() == 0;
        Ok(classes)
    }

    /// Each class with its JSON key and its name in prose.
    pub fn list(self) -> [(&'static str, &'static str, bool); 5] {
        [
            ("ll1", "LL(1)", self.ll1),
            ("lr0", "LR(0)", self.lr0),
            ("slr", "SLR(1)", self.slr),
            ("lalr", "LALR(1)", self.lalr),
            ("lr1", "LR(1)", self.lr1),
        ]
    }
}
