//! Strongly connected components, and sets that flow along a relation.

use super::{SetBuilder, SetId, SetPool};
use crate::grammar::Rows;
use crate::source::{Limit, Limits, Result};

/// The strongly connected components, each after all those that it has an edge to.
///
/// Tarjan, "Depth-First Search and Linear Graph Algorithms" (1972), with an explicit stack.
pub fn components(edges: &Rows<u32>) -> Rows<u32> {
    const UNSEEN: u32 = 0;
    const DONE: u32 = u32::MAX;
    let mut found = Rows::default();
    // A node's mark is the lowest depth on `open` that it is known to reach.
    let mut marks = vec![UNSEEN; edges.len()];
    let mut open: Vec<u32> = Vec::new();
    let mut path: Vec<(u32, u32, &[u32])> = Vec::new();
    for root in 0..edges.len() as u32 {
        let mut entering = (marks[root as usize] == UNSEEN).then_some(root);
        loop {
            if let Some(node) = entering.take() {
                open.push(node);
                marks[node as usize] = open.len() as u32;
                path.push((node, open.len() as u32, &edges[node as usize]));
            }
            let Some((node, depth, rest)) = path.last_mut() else { break };
            let mut lowest = marks[*node as usize];
            while let [next, later @ ..] = *rest {
                if marks[*next as usize] == UNSEEN {
                    entering = Some(*next);
                    break;
                }
                lowest = lowest.min(marks[*next as usize]);
                *rest = later;
            }
            marks[*node as usize] = lowest;
            if entering.is_none() {
                if lowest == *depth {
                    found.push(
                        open.drain(lowest as usize - 1..)
                            .inspect(|&done| marks[done as usize] = DONE),
                    );
                }
                path.pop();
            }
        }
    }
    found
}

/// Makes each node's set include the sets of all the nodes that it reaches.
///
/// This is `Digraph` of DeRemer and Pennello, "Efficient Computation of LALR(1) Look-Ahead Sets"
/// (1982), section 4. A component is united in one go, and equal sets are added only once.
pub fn propagate(
    edges: &Rows<u32>,
    sets: &mut [SetId],
    pool: &mut SetPool,
    limits: &Limits,
) -> Result<()> {
    let components = components(edges);
    let mut builder = SetBuilder::default();
    let mut added_for = vec![usize::MAX; pool.len()];
    let mut distinct = Vec::new();
    for component in 0..components.len() {
        let members = &components[component];
        for member in members {
            for &node in edges[*member as usize].iter().chain([member]) {
                let set = sets[node as usize];
                if set != SetId::EMPTY
                    && std::mem::replace(&mut added_for[set.index()], component) != component
                {
                    distinct.push(set);
                }
            }
        }
        let united = if distinct.len() < 2 {
            distinct.pop().unwrap_or(SetId::EMPTY)
        } else {
            distinct.drain(..).for_each(|set| builder.add(pool.get(set)));
            let united = pool.intern(builder.take());
            added_for.resize(pool.len(), usize::MAX);
            limits.check(Limit::Entries, pool.entries(), "storing the sets of terminals")?;
            united
        };
        members.iter().for_each(|&member| sets[member as usize] = united);
    }
    Ok(())
}
