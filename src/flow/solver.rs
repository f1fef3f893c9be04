//! One worklist solver for every analysis.
//!
//! The worklist is emptied in rounds, each a sweep over the blocks in a fixed order. A round gives
//! the same sets as a pass of the textbook's iteration, but skips each block whose neighbours have
//! not changed.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::blocks::FlowGraph;
use super::problem::Problem;
use crate::analysis::{SetBuilder, SetId};
use crate::source::{Limit, Limits, Result};

/// Loops rarely nest deeper than this. Facts that still move are crossing a chain of back edges,
/// one each round, so from then on every other sweep goes the opposite way.
const ROUNDS_IN_ONE_DIRECTION: usize = 6;

/// IN and OUT of a block.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Ends {
    pub at_start: SetId,
    pub at_end: SetId,
}

pub struct Solution {
    pub ends: Vec<Ends>,
    /// If traced: the starting sets, then the sets after each round that changed any.
    pub rounds: Vec<Vec<Ends>>,
}

struct Solver<'a> {
    problem: &'a mut Problem,
    graph: &'a FlowGraph,
    /// What a meeting of no paths gives: every fact for an intersection, none for a union.
    neutral: SetId,
    ends: Vec<Ends>,
    scratch: SetBuilder,
}

impl Problem {
    /// A trace takes the blocks in the order of the text, as a course does, or backward in its
    /// reverse. Otherwise they go in depth-first order, which needs fewer rounds for the same sets.
    pub fn solve(
        &mut self,
        graph: &FlowGraph,
        is_traced: bool,
        limits: &Limits,
    ) -> Result<Solution> {
        let count = graph.blocks.len();
        let mut order: Vec<u32> = match is_traced {
            true => (0..count as u32).collect(),
            false => {
                graph.unreachable().into_iter().chain(graph.postorder().into_iter().rev()).collect()
            }
        };
        if !self.analysis.is_forward() {
            order.reverse();
        }
        let mut rank = vec![0; count];
        order.iter().zip(0..).for_each(|(&block, place)| rank[block as usize] = place);
        let dependents =
            if self.analysis.is_forward() { &graph.successors } else { &graph.predecessors };
        let mut solver = Solver::new(self, graph);
        let mut rounds = if is_traced { vec![solver.ends.clone()] } else { Vec::new() };
        let (mut waiting, mut is_waiting) = (order, vec![true; count]);
        let mut round = 0;
        while !waiting.is_empty() {
            round += 1;
            let is_opposite = !is_traced && round > ROUNDS_IN_ONE_DIRECTION && round % 2 == 1;
            let place = |block: u32| rank[block as usize] * if is_opposite { -1 } else { 1i64 };
            let turn = |block: u32| Reverse((place(block), block));
            let mut sweep: BinaryHeap<_> = waiting.drain(..).map(turn).collect();
            while let Some(Reverse((current, block))) = sweep.pop() {
                is_waiting[block as usize] = false;
                if !solver.update(block as usize) {
                    continue;
                }
                solver.problem.check_size(limits)?;
                for &next in &dependents[block as usize] {
                    match std::mem::replace(&mut is_waiting[next as usize], true) {
                        true => {}
                        false if place(next) > current => sweep.push(turn(next)),
                        false => waiting.push(next),
                    }
                }
            }
            if is_traced && rounds.last() != Some(&solver.ends) {
                limits.check(Limit::TraceSteps, rounds.len() * count, "the trace")?;
                rounds.push(solver.ends.clone());
            }
        }
        Ok(Solution { ends: solver.ends, rounds })
    }
}

impl Problem {
    /// How many facts the sets hold, counting each wherever it is printed.
    pub fn printed_size(&self, solution: &Solution) -> usize {
        let ends = solution
            .rounds
            .iter()
            .flatten()
            .chain(&solution.ends)
            .map(|ends| [ends.at_start, ends.at_end]);
        let sets =
            ends.chain(self.transfers.iter().map(|transfer| [transfer.generated, transfer.killed]));
        sets.flatten().map(|set| self.pool.get(set).len()).sum()
    }
}

impl<'a> Solver<'a> {
    fn new(problem: &'a mut Problem, graph: &'a FlowGraph) -> Solver<'a> {
        let facts = if problem.analysis.needs_all_paths() { problem.facts.len() } else { 0 };
        let neutral = problem.pool.of(0..facts as u32);
        let ends = vec![Ends { at_start: neutral, at_end: neutral }; graph.blocks.len()];
        Solver { problem, graph, neutral, ends, scratch: SetBuilder::default() }
    }

    /// Applies the block's two equations. Says whether what it passes on has changed.
    fn update(&mut self, block: usize) -> bool {
        let is_forward = self.problem.analysis.is_forward();
        let passed_on = |ends: &Ends| if is_forward { ends.at_end } else { ends.at_start };
        let (sources, is_at_boundary) = match is_forward {
            true => (&self.graph.predecessors[block], self.graph.blocks[block].is_entry),
            false => (&self.graph.successors[block], self.graph.blocks[block].is_exit),
        };
        let Problem { analysis, pool, transfers, boundary, .. } = &mut *self.problem;
        let sets = sources.iter().map(|&source| passed_on(&self.ends[source as usize]));
        let mut sets =
            sets.chain(is_at_boundary.then_some(*boundary)).filter(|&set| set != self.neutral);
        let met = if analysis.needs_all_paths() {
            sets.reduce(|a, b| {
                self.scratch.add_common(pool.get(a), pool.get(b));
                pool.intern(self.scratch.take())
            })
        } else if sources.len() + usize::from(is_at_boundary) > 1 {
            sets.for_each(|set| self.scratch.add(pool.get(set)));
            Some(pool.intern(self.scratch.take()))
        } else {
            sets.next()
        };
        let met = met.unwrap_or(self.neutral);
        self.scratch.add_except(pool.get(met), pool.get(transfers[block].killed));
        self.scratch.add(pool.get(transfers[block].generated));
        let result = pool.intern(self.scratch.take());
        let (at_start, at_end) = if is_forward { (met, result) } else { (result, met) };
        let before = std::mem::replace(&mut self.ends[block], Ends { at_start, at_end });
        passed_on(&before) != result
    }
}
