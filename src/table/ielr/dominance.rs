//! Which action wins a conflict, given which reductions take part in it (the paper's "dominant
//! contribution", section 3.5).

use std::cmp::Ordering;

use crate::analysis::SetBuilder;
use crate::grammar::{Associativity, Grammar, Precedence, RuleId, TerminalId};
use crate::table::lr::{Automaton, StateId};

/// How a reduction stands against the shift.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Stance {
    /// Precedence removes the reduction.
    Loses,
    /// It has no precedence: the shift wins, unless another reduction removes it.
    Undeclared,
    Wins,
    /// `%nonassoc` removes both.
    Forbids,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Presence {
    Never,
    /// Present here, but it may not be in a state split from this one.
    Potential,
    Always,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Winner {
    Shift,
    /// By its place among the contest's reductions.
    Reduction(usize),
    Error,
}

/// A conflict of the LALR automaton, with all that decides its outcome and nothing else.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Contest {
    pub terminal: TerminalId,
    has_shift: bool,
    stances: Vec<Stance>,
}

/// A contest, the state that has it, and the rules that its stances are for.
pub type Site = (Contest, StateId, Vec<RuleId>);

fn stance(rule: Option<Precedence>, token: Option<Precedence>) -> Stance {
    let (Some(rule), Some(token)) = (rule, token) else { return Stance::Undeclared };
    match (rule.level.cmp(&token.level), token.associativity) {
        (Ordering::Less, _) | (Ordering::Equal, Associativity::Right) => Stance::Loses,
        (Ordering::Equal, Associativity::Nonassoc) => Stance::Forbids,
        // A `%precedence` tie really leaves the shift. Bison counts it as a win, which only
        // splits a state more than is needed, and the counts are to equal Bison's.
        _ => Stance::Wins,
    }
}

/// The conflicts whose outcome splitting could change.
pub fn contests(grammar: Option<&Grammar>, lalr: &Automaton) -> Vec<Site> {
    let mut sites = Vec::new();
    let (mut seen, mut repeated) = (SetBuilder::default(), SetBuilder::default());
    for state in lalr.states() {
        let reductions = lalr.reductions(state).iter().zip(&lalr.lookaheads[state.index()]);
        seen.add(lalr.shifts(state));
        reductions
            .clone()
            .for_each(|(_, &set)| seen.add_noting_repeats(lalr.sets.get(set), &mut repeated));
        seen.clear();
        for terminal in repeated.take().terminals() {
            let taking_part =
                reductions.clone().filter(|(_, set)| lalr.sets.get(**set).contains(terminal));
            let rules: Vec<RuleId> = taking_part.map(|(&rule, _)| rule).collect();
            let stance_of = |&rule: &RuleId| match grammar {
                Some(grammar) => {
                    stance(grammar.rule(rule).precedence, grammar.terminal(terminal).precedence)
                }
                None => Stance::Undeclared,
            };
            let has_shift = lalr.shifts(state).contains(terminal);
            let contest =
                Contest { terminal, has_shift, stances: rules.iter().map(stance_of).collect() };
            if !contest.is_split_stable(|_| Presence::Potential) {
                sites.push((contest, state, rules));
            }
        }
    }
    sites
}

impl Contest {
    /// `None` if no action takes part.
    #[inline]
    pub fn winner(&self, is_present: impl Fn(usize) -> bool) -> Option<Winner> {
        let mut present = (0..self.stances.len()).filter(|&place| is_present(place));
        if !self.has_shift {
            return present.next().map(Winner::Reduction);
        }
        let mut earliest = None;
        for place in present.filter(|&place| self.stances[place] != Stance::Loses) {
            let earliest = *earliest.get_or_insert(place);
            match self.stances[place] {
                Stance::Forbids => return Some(Winner::Error),
                Stance::Wins => return Some(Winner::Reduction(earliest)),
                _ => {}
            }
        }
        Some(Winner::Shift)
    }

    /// Whether the same action wins whichever of the potential reductions take part.
    pub fn is_split_stable(&self, presence: impl Fn(usize) -> Presence) -> bool {
        let is_certain = |place: usize| presence(place) == Presence::Always;
        let mut present =
            (0..self.stances.len()).filter(|&place| presence(place) != Presence::Never);
        if !self.has_shift {
            return present.next().is_some_and(is_certain);
        }
        let mut earliest = None;
        // Whether a reduction has been met that would beat the shift, but may be absent.
        let mut in_doubt = false;
        for place in present.filter(|&place| self.stances[place] != Stance::Loses) {
            let earliest = *earliest.get_or_insert(place);
            match self.stances[place] {
                Stance::Forbids => return !in_doubt && is_certain(place),
                Stance::Wins if !is_certain(earliest) => return false,
                Stance::Wins if is_certain(place) => return true,
                Stance::Wins => in_doubt = true,
                _ => {}
            }
        }
        !in_doubt
    }
}
