//! Removing left recursion.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Transformation;
use super::edit::{Body, Edit, bodies_of};
use crate::analysis::{left_recursion, nullable};
use crate::grammar::{Grammar, NonterminalId, Symbol};
use crate::source::{Limit, Limits, Result};

pub const LEFT_CORNER_REMARK: &str = "substitution would make too many rules, so the left-corner construction is used: \
     A_after_B derives what is left of an A once a B has been read";

/// The form of the new nonterminal that repeats.
#[derive(Clone, Copy, PartialEq)]
pub enum Tail {
    /// `A' -> α A' | ε`
    MayBeEmpty,
    /// `A' -> α A' | α`
    NeverEmpty,
}

/// Substitution can be exponential. It is the answer that courses expect, so it is tried first,
/// within these limits.
pub fn textbook_limits(grammar: &Grammar, limits: &Limits) -> Limits {
    limits.capped(Limit::Rules, 2000 + 10 * grammar.rule_count())
}

fn is_left_recursive(grammar: &Grammar) -> bool {
    !left_recursion(grammar, &nullable(grammar)).is_empty()
}

impl Transformation {
    pub(super) fn remove_left_recursion(&mut self) -> Result<()> {
        const TITLE: &str = "Remove left recursion";
        let substituted = |this: &Transformation| {
            by_substitution(
                this.current(),
                Tail::MayBeEmpty,
                &textbook_limits(this.current(), &this.limits),
            )
        };
        if let Some(grammar) = substituted(self).ok().filter(|grammar| !is_left_recursive(grammar))
        {
            self.record(TITLE, None, grammar);
            return Ok(());
        }
        let first = self.stages.len();
        self.remove_empty_rules()?;
        self.remove_units()?;
        self.stages[first].remark.get_or_insert(
            "empty rules and unit rules go first, since they can hide left recursion",
        );
        match substituted(self) {
            Ok(grammar) => self.record(TITLE, None, grammar),
            Err(_) => {
                self.record(
                    TITLE,
                    Some(LEFT_CORNER_REMARK),
                    by_left_corners(self.current(), &self.limits)?,
                );
                self.remove_any_useless()?;
            }
        }
        Ok(())
    }
}

/// Aho, Lam, Sethi and Ullman, "Compilers", algorithm 4.19. It substitutes only among
/// nonterminals that are left-recursive together, and leaves the rest as they were written.
pub fn by_substitution(grammar: &Grammar, tail: Tail, limits: &Limits) -> Result<Grammar> {
    let mut edit = Edit::new(grammar, limits);
    let mut is_done = vec![false; grammar.nonterminal_count()];
    for group in left_recursion(grammar, &nullable(grammar)) {
        for (place, &head) in group.members.iter().enumerate() {
            is_done[head.index()] = true;
            // Each body with the first member that may still be substituted into it.
            let mut pending: Vec<(Body, usize)> =
                bodies_of(grammar, head).map(|body| (body.clone(), 0)).collect();
            pending.reverse();
            let mut bodies = Vec::new();
            while let Some((body, from)) = pending.pop() {
                let leading = body.first().and_then(|symbol| symbol.nonterminal());
                let Some(found) =
                    leading.and_then(|id| group.members[from..place].binary_search(&id).ok())
                else {
                    bodies.push(body);
                    continue;
                };
                let before = pending.len();
                let starts = edit.bodies(group.members[from + found]).iter().rev();
                pending
                    .extend(starts.map(|start| ([start, &body[1..]].concat(), from + found + 1)));
                pending[before..].iter().try_for_each(|(body, _)| edit.spend(body.len()))?;
            }
            remove_direct(&mut edit, head, bodies, tail)?;
        }
    }
    grammar
        .nonterminal_ids()
        .filter(|id| !is_done[id.index()])
        .try_for_each(|head| edit.copy(head))?;
    Ok(edit.finish())
}

/// `A -> A α | β` becomes `A -> β A'` and `A' -> α A' | ε`.
fn remove_direct(
    edit: &mut Edit,
    head: NonterminalId,
    mut bodies: Vec<Body>,
    tail: Tail,
) -> Result<()> {
    bodies.retain(|body| body[..] != [head.into()]);
    let (recursive, others): (Vec<Body>, Vec<Body>) =
        bodies.into_iter().partition(|body| body.first() == Some(&head.into()));
    if recursive.is_empty() || others.is_empty() {
        return others.into_iter().try_for_each(|body| edit.add(head, body));
    }
    let primed = edit.add_primed(head);
    for (owner, body) in others
        .iter()
        .map(|body| (head, &body[..]))
        .chain(recursive.iter().map(|body| (primed, &body[1..])))
    {
        if tail == Tail::NeverEmpty {
            edit.add(owner, body.to_vec())?;
        }
        edit.add(owner, [body, &[primed.into()]].concat())?;
    }
    if tail == Tail::MayBeEmpty { edit.add(primed, Vec::new()) } else { Ok(()) }
}

/// Rosenkrantz and Lewis, "Deterministic left corner parsing" (1970): at most quadratic in size.
/// The grammar must have no unit rules, and no empty rule that a body could use.
pub fn by_left_corners(grammar: &Grammar, limits: &Limits) -> Result<Grammar> {
    let mut edit = Edit::new(grammar, limits);
    for goal in grammar.nonterminal_ids() {
        let mut rests: FxHashMap<NonterminalId, NonterminalId> = FxHashMap::default();
        let mut rest_after = |edit: &mut Edit, corner: NonterminalId| {
            *rests.entry(corner).or_insert_with(|| {
                let name =
                    edit.names.like(&format!("{}_after_{}", edit.name(goal), edit.name(corner)));
                edit.add_nonterminal(name, Some(goal))
            })
        };
        let (mut seen, mut corners) = (FxHashSet::from_iter([goal]), vec![goal]);
        while let Some(corner) = corners.pop() {
            for body in bodies_of(grammar, corner) {
                let (owner, body) = match body.first().copied().and_then(Symbol::nonterminal) {
                    Some(first) => {
                        corners.extend(seen.insert(first).then_some(first));
                        (rest_after(&mut edit, first), &body[1..])
                    }
                    None => (goal, &body[..]),
                };
                if corner == goal {
                    edit.add(owner, body.to_vec())?;
                }
                let rest = rest_after(&mut edit, corner);
                edit.add(owner, [body, &[rest.into()]].concat())?;
            }
        }
    }
    Ok(edit.finish())
}
