//! Whether the grammar's rules, precedence aside, are ambiguous. This says nothing of its language,
//! which another grammar may describe without ambiguity.

use super::example::Example;
use super::fillers::Fillers;
use super::search::{Budget, Machine, Question};
use super::verdict::{Attempt, Finding, Verdict, allowances};
use crate::grammar::{Grammar, TerminalId};
use crate::table::{Classes, StateId};

#[derive(Clone, Debug)]
pub enum Whole {
    Unambiguous(Proof),
    /// Two trees of one sentence. They keep some nonterminals only if the sentence is enormous.
    Ambiguous(Vec<Example>),
    Undecided,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Proof {
    /// It is in this class.
    Class(&'static str),
    /// It is LR(k).
    Lookahead(usize),
    /// Two parsers that part at any conflict can never both accept.
    Search,
}

impl Whole {
    pub fn of_class(classes: Classes) -> Whole {
        let smallest = classes.list().into_iter().find(|&(.., is_in)| is_in);
        smallest.map_or(Whole::Undecided, |(_, title, _)| Whole::Unambiguous(Proof::Class(title)))
    }

    pub fn ambiguous(grammar: &Grammar, examples: Vec<Example>) -> Whole {
        Whole::filled(grammar, &Fillers::new(grammar), examples)
    }

    fn filled(grammar: &Grammar, fillers: &Fillers, examples: Vec<Example>) -> Whole {
        let sentences = examples.iter().map(|example| fillers.sentence(grammar, example));
        Whole::Ambiguous(sentences.collect::<Option<_>>().unwrap_or(examples))
    }

    /// From what is known of every conflict of the bare rules, none of them an ambiguity.
    pub fn from_findings(findings: &[Finding]) -> Whole {
        let proofs = findings.iter().map(|finding| match finding.verdict {
            Verdict::Merge { .. } => Some(Proof::Lookahead(1)),
            Verdict::Lookahead { more } => Some(Proof::Lookahead(more + 1)),
            Verdict::Undecided { is_unambiguous } => is_unambiguous.then_some(Proof::Search),
            Verdict::Ambiguous { .. } => None,
        });
        let weakest = proofs.collect::<Option<Vec<_>>>().and_then(|all| all.into_iter().max());
        weakest.map_or(Whole::Undecided, Whole::Unambiguous)
    }
}

/// Goes through the conflicts of the bare rules, those that precedence settles included, until one
/// is an ambiguity or all are shown to be none.
pub fn search(machine: &Machine, budget: usize) -> Whole {
    let mut cells = bare_conflicts(machine);
    let mut harmless = Vec::new();
    let mut left = Budget::new(budget);
    for allowance in allowances(budget.saturating_mul(4)) {
        let mut open = Vec::new();
        for (state, token) in cells {
            if left.left() == 0 {
                return Whole::Undecided;
            }
            let question = question(machine, state, token);
            let mut attempt = Attempt::new(machine, &question, allowance.min(left.left()));
            let (finding, _) = attempt.decide_bare(false);
            left.spend(attempt.budget.spent);
            match (finding.verdict, &finding.examples) {
                (Verdict::Ambiguous { .. }, Some(examples)) => {
                    return Whole::filled(&machine.grammar, &machine.fillers, examples.to_vec());
                }
                (Verdict::Undecided { is_unambiguous: false }, _) => open.push((state, token)),
                _ => harmless.push(finding),
            }
        }
        if open.is_empty() {
            return Whole::from_findings(&harmless);
        }
        cells = open;
    }
    Whole::Undecided
}

/// The choice in a cell, precedence aside.
pub fn question(machine: &Machine, state: StateId, token: TerminalId) -> Question {
    let rules = machine.bare_reductions(state).filter(|(_, set)| set.contains(token));
    let shift = machine.automaton().shifts(state).contains(token).then_some(None);
    let choices = rules.map(|(rule, _)| Some(rule)).chain(shift).collect();
    Question { states: [state].into(), token, choices }
}

/// Those of infix operators come first, since they are nearly always ambiguities.
pub fn bare_conflicts(machine: &Machine) -> Vec<(StateId, TerminalId)> {
    let (table, mut cells) = (&machine.table, Vec::new());
    for state in machine.automaton().states() {
        let mut tokens: Vec<TerminalId> = table.settled(state).iter().map(|cell| cell.0).collect();
        tokens.extend(table.conflicts_in(state).iter().map(|conflict| conflict.terminal));
        tokens.sort_unstable();
        tokens.dedup();
        cells.extend(tokens.into_iter().map(|token| (state, token)));
    }
    cells.sort_by_cached_key(|&(state, token)| {
        let is_infix = machine.automaton().reductions(state).iter().any(|&rule| {
            let rule = machine.grammar.rule(rule);
            rule.body == [rule.head.into(), token.into(), rule.head.into()]
        });
        (!is_infix, machine.distance(state))
    });
    cells
}
