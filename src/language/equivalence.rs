//! A proof that two grammars are the same but for the names of their nonterminals and the order
//! of their rules.
//!
//! Nonterminals are sorted into ever finer classes until those of one class have the same bodies,
//! class for class (a bisimulation). They then derive the same strings.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::alphabet::Alphabet;
use crate::analysis::Usefulness;
use crate::grammar::{Grammar, NonterminalId, Precedence, RuleId, SymbolKind, TerminalId};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Part {
    Letter(u32),
    Class(usize),
    /// A rule's or a terminal's precedence: its level and its associativity.
    Rank(u32, u8),
    /// A terminal that no text is read as, and whether it is the end of input.
    Untypable(bool),
}

fn rank(precedence: Option<Precedence>) -> Option<Part> {
    precedence.map(|Precedence { level, associativity }| Part::Rank(level, associativity as u8))
}

/// With `ranked`, precedence must agree too. It depends on the shape of the automaton, so the
/// nonterminals must then pair off exactly, with their rules in the same order.
pub fn is_renaming(
    grammars: [&Grammar; 2],
    alphabet: &Alphabet,
    ranked: bool,
    most_steps: usize,
) -> bool {
    let usefulness = grammars.map(Usefulness::new);
    let mut classes = grammars.map(|grammar| vec![0; grammar.nonterminal_count()]);
    if ranked {
        classes
            .iter_mut()
            .for_each(|classes| classes.iter_mut().enumerate().for_each(|(id, class)| *class = id));
    }
    let size: usize = grammars
        .iter()
        .flat_map(|grammar| grammar.rules())
        .map(|(_, rule)| 4 * (rule.body.len() + 1))
        .sum();
    let mut class_count = if ranked { classes[0].len() } else { 1 };
    for _ in 0..=most_steps / size.max(1) {
        let mut signatures = FxHashMap::default();
        let refined = [0, 1].map(|side| {
            let (grammar, old) = (grammars[side], &classes[side]);
            let body = |&id: &RuleId| {
                let (rule, mut parts) = (grammar.rule(id), Vec::new());
                for symbol in &rule.body {
                    match symbol.kind() {
                        SymbolKind::Nonterminal(id) => parts.push(Part::Class(old[id.index()])),
                        SymbolKind::Terminal(id) => {
                            match &alphabet.spellings(side)[id.index()] {
                                Some(letters) => {
                                    parts.extend(letters.iter().copied().map(Part::Letter))
                                }
                                None => parts.push(Part::Untypable(id == TerminalId::END)),
                            }
                            parts.extend(rank(grammar.terminal(id).precedence).filter(|_| ranked));
                        }
                    }
                }
                parts.extend(rank(rule.precedence).filter(|_| ranked));
                (if ranked { id.index() } else { 0 }, parts)
            };
            let class = |head: NonterminalId| {
                let bodies: BTreeSet<_> = grammar
                    .rules_of(head)
                    .iter()
                    .filter(|&&rule| usefulness[side].has_rule(rule))
                    .map(body)
                    .collect();
                let next = signatures.len();
                *signatures.entry((old[head.index()], bodies)).or_insert(next)
            };
            grammar.nonterminal_ids().map(class).collect::<Vec<usize>>()
        });
        classes = refined;
        if classes[0][grammars[0].start().index()] != classes[1][grammars[1].start().index()] {
            return false;
        }
        if std::mem::replace(&mut class_count, signatures.len()) == signatures.len() {
            return true;
        }
    }
    false
}
