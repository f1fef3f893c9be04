//! Counting and listing the trees of a forest.

use std::fmt;

use num_bigint::BigUint;

use super::Fork;
use super::packed::{Forest, Label, parts};
use crate::grammar::Grammar;
use crate::parse::tree::Tree;
use crate::source::{Limit, Limits, Result};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Count {
    Finite(BigUint),
    Infinite,
}

impl From<usize> for Count {
    fn from(count: usize) -> Count {
        Count::Finite(count.into())
    }
}

impl fmt::Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Count::Finite(count) => count.fmt(f),
            Count::Infinite => f.write_str("infinite"),
        }
    }
}

/// A node with several packs, and the one taken.
type Choice = (u32, usize);

impl Forest {
    pub fn count(&self) -> Count {
        let Some(order) = &self.order else { return Count::Infinite };
        let mut counts = vec![BigUint::ZERO; self.nodes.len()];
        for &node in order {
            let mut total = BigUint::ZERO;
            for pack in &self.packs[node as usize] {
                let mut factors = parts(pack).map(|part| &counts[part as usize]);
                match (factors.next(), factors.next()) {
                    (Some(left), Some(right)) => total += left * right,
                    (Some(only), None) => total += only,
                    _ => total += 1u32,
                }
            }
            counts[node as usize] = total;
        }
        Count::Finite(counts.swap_remove(0))
    }

    /// The trees, each made when it is asked for, with the place where the next parts from it.
    pub fn trees<'f>(
        &'f self,
        grammar: &'f Grammar,
        limits: &'f Limits,
    ) -> impl Iterator<Item = Result<(Tree, Option<Fork>)>> + 'f {
        let mut choices = Some(Vec::new());
        std::iter::from_fn(move || {
            let mut made = choices.take()?;
            let tree = match self.tree(grammar, &mut made, limits) {
                Ok(tree) => tree,
                Err(error) => return Some(Err(error)),
            };
            // Like an odometer: the last choice that has another pack moves on to it.
            while made
                .pop_if(|(node, pack)| *pack + 1 == self.packs[*node as usize].len())
                .is_some()
            {}
            let fork = made.last_mut().map(|(node, pack)| {
                *pack += 1;
                Fork {
                    head: self.nodes[*node as usize].head,
                    span: self.nodes[*node as usize].span,
                }
            });
            choices = fork.map(|_| made);
            Some(Ok((tree, fork)))
        })
    }

    /// The tree that follows `choices`, and then takes first packs, which it adds to them.
    fn tree(&self, grammar: &Grammar, choices: &mut Vec<Choice>, limits: &Limits) -> Result<Tree> {
        let (mut tree, mut made) = (Tree::default(), 0);
        // A node, and once its parts are under way, the size of the tree before them.
        let mut tasks: Vec<(u32, Option<u32>)> = vec![(0, None)];
        while let Some((id, first)) = tasks.pop() {
            let (node, packs) = (&self.nodes[id as usize], &self.packs[id as usize]);
            match (node.label, first) {
                (_, Some(first)) => {
                    tree.close(grammar, node.head, first);
                    limits.check(Limit::Nodes, tree.len(), "the tree")?;
                    continue;
                }
                (Label::Symbol(symbol), None) => match symbol.terminal() {
                    Some(terminal) => tree.push_leaf(terminal, node.span),
                    None => tasks.push((id, Some(tree.len() as u32))),
                },
                (Label::Prefix(..), None) => {}
            }
            let mut pack = 0;
            if packs.len() > 1 {
                choices.extend((made == choices.len()).then_some((id, 0)));
                pack = choices[made].1;
                made += 1;
            }
            tasks.extend(parts(&packs[pack]).rev().map(|part| (part, None)));
        }
        Ok(tree)
    }
}
