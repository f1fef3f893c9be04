//! The subset construction (Rabin and Scott, 1959), over classes of bytes that behave alike.

use std::collections::BTreeSet;

use regex_syntax::hir::Hir;

use super::nfa::{Nfa, Node};
use crate::grammar::Interner;
use crate::source::{Limit, Limits, Result};

/// A state is the offset of its row, so a step is one addition and one load.
#[derive(Debug)]
pub struct Dfa {
    classes: [u8; 256],
    /// Each row is a target per class, then the earliest pattern that has matched.
    rows: Vec<u32>,
    class_count: usize,
    /// One for each list of patterns that it was built for.
    pub starts: Vec<u32>,
    /// Pairs of a pattern and an earlier one that wins some text from it.
    pub losses: BTreeSet<(u32, u32)>,
}

const NO_MATCH: u32 = u32::MAX;

impl Dfa {
    pub const DEAD: u32 = 0;

    pub fn of_pattern(pattern: &Hir, limits: &Limits) -> Result<Dfa> {
        Dfa::new(&Nfa::new([pattern].into_iter(), limits)?, &[vec![0]], limits)
    }

    /// `entries` lists, for each start state, the patterns that are tried from it.
    pub fn new(nfa: &Nfa, entries: &[Vec<u32>], limits: &Limits) -> Result<Dfa> {
        let classes = byte_classes(nfa);
        let class_count = classes[255] as usize + 1;
        let mut subsets = Subsets {
            nfa,
            known: Interner::default(),
            seen_in: vec![0; nfa.nodes.len()],
            round: 0,
            members: Vec::new(),
        };
        let offset = |state: usize| (state * (class_count + 1)) as u32;
        subsets.closure(&mut Vec::new());
        let mut start = |patterns: &Vec<u32>| {
            offset(
                subsets.closure(&mut patterns.iter().map(|&at| nfa.starts[at as usize]).collect()),
            )
        };
        let starts = entries.iter().map(&mut start).collect();
        let mut losses = BTreeSet::new();

        let mut rows = Vec::new();
        let mut moves: Vec<Vec<u32>> = vec![Vec::new(); class_count];
        let mut previous_moves = Vec::new();
        let (mut state, mut work) = (0, 0);
        while state < subsets.known.rows().len() {
            let mut matched = NO_MATCH;
            for &node in &subsets.known.rows()[state] {
                match nfa.nodes[node as usize] {
                    Node::Bytes { low, high, next } => {
                        let covered =
                            classes[low as usize] as usize..=classes[high as usize] as usize;
                        moves[covered].iter_mut().for_each(|targets| targets.push(next));
                    }
                    // Members are in order, and so are the patterns' last nodes.
                    Node::Match(pattern) if matched == NO_MATCH => matched = pattern,
                    Node::Match(pattern) => _ = losses.insert((pattern, matched)),
                    Node::Fork(_) => {}
                }
            }
            let mut target = Dfa::DEAD;
            previous_moves.clear();
            for targets in &mut moves {
                if *targets != previous_moves {
                    previous_moves.clone_from(targets);
                    target = offset(subsets.closure(targets));
                    work += subsets.members.len();
                }
                targets.clear();
                rows.push(target);
            }
            rows.push(matched);
            state += 1;
            limits.check(Limit::ScannerStates, subsets.known.rows().len(), "the scanner")?;
            limits.check(Limit::Entries, work + rows.len(), "the scanner")?;
        }
        Ok(Dfa { classes, rows, class_count, starts, losses })
    }

    #[inline(always)]
    pub fn step(&self, state: u32, byte: u8) -> u32 {
        self.rows[state as usize + self.classes[byte as usize] as usize]
    }

    pub fn states(&self) -> impl Iterator<Item = u32> + use<> {
        (0..self.rows.len() as u32).step_by(self.class_count + 1)
    }

    /// The patterns that win some text that is not empty.
    pub fn winners(&self) -> BTreeSet<u32> {
        let rows = self.rows.chunks(self.class_count + 1);
        rows.flat_map(|row| &row[..self.class_count]).filter_map(|&to| self.matched(to)).collect()
    }

    /// Every match that starts at `at` and is not empty, shortest first: its pattern and its end.
    pub fn matches<'s>(
        &'s self,
        text: &'s str,
        at: usize,
    ) -> impl Iterator<Item = (u32, usize)> + 's {
        let states = text.as_bytes()[at..].iter().scan(self.starts[0], |state, &byte| {
            *state = self.step(*state, byte);
            (*state != Dfa::DEAD).then_some(*state)
        });
        states.zip(at + 1..).filter_map(|(state, end)| Some((self.matched(state)?, end)))
    }

    /// The earliest pattern that matches what has been read.
    #[inline(always)]
    pub fn matched(&self, state: u32) -> Option<u32> {
        Some(self.rows[state as usize + self.class_count]).filter(|&pattern| pattern != NO_MATCH)
    }
}

fn byte_classes(nfa: &Nfa) -> [u8; 256] {
    let mut begins_class = [false; 257];
    for node in &nfa.nodes {
        if let Node::Bytes { low, high, .. } = *node {
            begins_class[low as usize] = true;
            begins_class[high as usize + 1] = true;
        }
    }
    let mut classes = [0; 256];
    for byte in 1..256 {
        classes[byte] = classes[byte - 1] + u8::from(begins_class[byte]);
    }
    classes
}

struct Subsets<'n> {
    nfa: &'n Nfa,
    known: Interner<u32>,
    seen_in: Vec<usize>,
    round: usize,
    members: Vec<u32>,
}

impl Subsets<'_> {
    /// The number of the state that holds `pending` and all that its forks lead to.
    fn closure(&mut self, pending: &mut Vec<u32>) -> usize {
        self.round += 1;
        self.members.clear();
        while let Some(node) = pending.pop() {
            if std::mem::replace(&mut self.seen_in[node as usize], self.round) != self.round {
                match &self.nfa.nodes[node as usize] {
                    Node::Fork(branches) => pending.extend(branches),
                    _ => self.members.push(node),
                }
            }
        }
        self.members.sort_unstable();
        self.known.intern(&self.members)
    }
}
