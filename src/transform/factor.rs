//! Left factoring (Aho, Lam, Sethi and Ullman, "Compilers", algorithm 4.21).

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use super::edit::{Edit, bodies_of};
use crate::grammar::{Grammar, Symbol};
use crate::source::{Limits, Result};

/// Afterwards no two alternatives of a nonterminal start with the same symbol.
pub fn left_factor(grammar: &Grammar, limits: &Limits) -> Result<Grammar> {
    let mut edit = Edit::new(grammar, limits);
    let distinct = |head| {
        let mut seen = FxHashSet::default();
        (
            head,
            bodies_of(grammar, head)
                .map(Vec::as_slice)
                .filter(|&body| seen.insert(body))
                .collect::<Vec<_>>(),
        )
    };
    let mut pending: VecDeque<_> = grammar.nonterminal_ids().map(distinct).collect();
    while let Some((head, bodies)) = pending.pop_front() {
        let mut groups: Vec<Vec<&[Symbol]>> = Vec::new();
        let mut group_of = FxHashMap::default();
        for body in bodies {
            let group = *group_of.entry(body.first()).or_insert(groups.len());
            groups.resize(groups.len().max(group + 1), Vec::new());
            groups[group].push(body);
        }
        for group in groups {
            let first = group[0];
            if group.len() == 1 {
                edit.add(head, first.to_vec())?;
                continue;
            }
            let shared = (0..first.len())
                .take_while(|&at| group.iter().all(|body| body.get(at) == Some(&first[at])))
                .count();
            let rest = edit.add_primed(head);
            edit.add(head, [&first[..shared], &[rest.into()]].concat())?;
            let mut tails: Vec<&[Symbol]> = group.iter().map(|body| &body[shared..]).collect();
            // Last, where it does not hide the others from a parser that tries them in order.
            tails.sort_by_key(|tail| tail.is_empty());
            pending.push_back((rest, tails));
        }
    }
    Ok(edit.finish())
}
