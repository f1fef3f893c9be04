//! Groups the conflicts that have one cause.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::fixes::Fix;
use super::precedence::source_terminal;
use super::verdict::{Finding, Verdict};
use crate::analysis::components;
use crate::grammar::{Grammar, Rows, RuleId, TerminalId};
use crate::table::{Conflict, Ll1Conflict, LrMethod};

#[derive(Clone, Debug)]
pub struct Cause {
    /// Places in the table's list of conflicts, in order.
    pub conflicts: Vec<usize>,
    /// The one with the firmest verdict and the shortest example.
    pub shown: usize,
    pub fix: Option<Fix>,
}

#[derive(PartialEq, Eq, Hash)]
enum Trait<'a> {
    /// The same reductions are in doubt, for the same sort of reason.
    Rules(&'a [RuleId], Option<LrMethod>),
    /// An empty rule is in doubt, whatever else is.
    Empty(RuleId, Option<LrMethod>),
    /// A precedence for this terminal would bear on the conflict.
    Unranked(TerminalId),
}

pub fn of_lr(grammar: &Grammar, conflicts: &[Conflict], findings: &[Finding]) -> Vec<Cause> {
    let mut traits = Vec::new();
    for (at, (conflict, finding)) in conflicts.iter().zip(findings).enumerate() {
        let method =
            if let Verdict::Merge { method } = finding.verdict { Some(method) } else { None };
        traits.push((at, Trait::Rules(&conflict.rules, method)));
        let empty = conflict.rules.iter().filter(|&&rule| grammar.rule(rule).body.is_empty());
        traits.extend(empty.map(|&rule| (at, Trait::Empty(rule, method))));
        let (&[id], true, None) = (&conflict.rules[..], conflict.has_shift, method) else {
            continue;
        };
        let rule = grammar.rule(id);
        let source = source_terminal(grammar, id);
        let ends_in_operand = rule.body.len() > 1
            && rule.body.last().is_some_and(|last| !last.is_terminal())
            && !matches!(finding.verdict, Verdict::Lookahead { .. });
        let has_stated = rule.notes.as_ref().is_some_and(|notes| notes.precedence_of.is_some());
        let token_is_ranked = grammar.terminal(conflict.terminal).precedence.is_some();
        if ends_in_operand || has_stated || token_is_ranked || rule.precedence.is_some() {
            traits.extend((!token_is_ranked).then_some((at, Trait::Unranked(conflict.terminal))));
            let lacking = source.filter(|_| rule.precedence.is_none());
            traits.extend(lacking.map(|terminal| (at, Trait::Unranked(terminal))));
        }
    }
    group(traits, findings)
}

pub fn of_ll(conflicts: &[Ll1Conflict], findings: &[Finding]) -> Vec<Cause> {
    group(conflicts.iter().map(|conflict| (conflict.head, conflict.kind())).enumerate(), findings)
}

/// Two conflicts have one cause if a chain of shared traits joins them.
fn group<T: Hash + Eq>(
    traits: impl IntoIterator<Item = (usize, T)>,
    findings: &[Finding],
) -> Vec<Cause> {
    let mut first_with = FxHashMap::default();
    let mut edges = Vec::new();
    for (at, shared) in traits {
        let first = *first_with.entry(shared).or_insert(at as u32);
        edges.extend([(at as u32, first), (first, at as u32)]);
    }
    let groups = components(&Rows::grouped(findings.len(), &edges));
    let cause = |group: usize| {
        let mut conflicts: Vec<usize> = groups[group].iter().map(|&at| at as usize).collect();
        conflicts.sort_unstable();
        let shown = conflicts.iter().copied().min_by_key(|&at| findings[at].rank())?;
        Some(Cause { conflicts, shown, fix: None })
    };
    let mut causes: Vec<Cause> = (0..groups.len()).filter_map(cause).collect();
    causes.sort_by_key(|cause| cause.conflicts[0]);
    causes
}
