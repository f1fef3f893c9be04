//! Finds the states of a DFA that no text tells apart: Hopcroft, "An n log n algorithm for
//! minimizing states in a finite automaton" (1971).

use crate::grammar::Rows;

/// Blocks of states, each a stretch of `states`. The marked states of a block come first in it.
struct Partition {
    states: Vec<u32>,
    place: Vec<usize>,
    block_of: Vec<usize>,
    bounds: Vec<(usize, usize)>,
    marked: Vec<usize>,
    touched: Vec<usize>,
}

impl Partition {
    fn by_colour(colours: &[u32]) -> Partition {
        let mut states: Vec<u32> = (0..colours.len() as u32).collect();
        states.sort_by_key(|&state| colours[state as usize]);
        let (mut place, mut block_of) = (vec![0; states.len()], vec![0; states.len()]);
        let (mut bounds, mut at) = (Vec::new(), 0);
        for block in states.chunk_by(|&a, &b| colours[a as usize] == colours[b as usize]) {
            for &state in block {
                (place[state as usize], block_of[state as usize]) = (at, bounds.len());
                at += 1;
            }
            bounds.push((at - block.len(), at));
        }
        Partition {
            states,
            place,
            block_of,
            marked: vec![0; bounds.len()],
            bounds,
            touched: Vec::new(),
        }
    }

    fn mark(&mut self, state: usize) {
        let (block, at) = (self.block_of[state], self.place[state]);
        let first_unmarked = self.bounds[block].0 + self.marked[block];
        self.states.swap(at, first_unmarked);
        self.place[self.states[at] as usize] = at;
        self.place[state] = first_unmarked;
        self.touched.extend((self.marked[block] == 0).then_some(block));
        self.marked[block] += 1;
    }

    /// Parts the marked states from the rest. The smaller part becomes a new block.
    fn split(&mut self) {
        while let Some(block) = self.touched.pop() {
            let (start, end) = self.bounds[block];
            let middle = start + std::mem::take(&mut self.marked[block]);
            if middle < end {
                let parts = [(start, middle), (middle, end)];
                let smaller = usize::from(end - middle < middle - start);
                self.bounds[block] = parts[1 - smaller];
                let moved = &self.states[parts[smaller].0..parts[smaller].1];
                moved.iter().for_each(|&state| self.block_of[state as usize] = self.bounds.len());
                self.bounds.push(parts[smaller]);
                self.marked.push(0);
            }
        }
    }
}

/// Each state's group, numbered in the order of their first members. `targets` has a row of
/// `width` for each state. States of different `colours` are never in one group.
pub fn equivalent_states(targets: &[u32], width: usize, colours: &[u32]) -> Vec<u32> {
    let arrows: Vec<_> = (0..).zip(targets).map(|(cell, &to): (u32, _)| (to, cell)).collect();
    let into = Rows::grouped(colours.len(), &arrows);
    let mut partition = Partition::by_colour(colours);
    let mut sources = vec![Vec::new(); width];
    let mut splitter = 0;
    while let Some(&(start, end)) = partition.bounds.get(splitter) {
        for &cell in partition.states[start..end].iter().flat_map(|&to| &into[to as usize]) {
            sources[cell as usize % width].push(cell as usize / width);
        }
        for on_one_symbol in &mut sources {
            on_one_symbol.drain(..).for_each(|state| partition.mark(state));
            partition.split();
        }
        splitter += 1;
    }
    let (mut numbers, mut count) = (vec![None; partition.bounds.len()], 0);
    let number = |&block: &usize| {
        *numbers[block].get_or_insert_with(|| {
            count += 1;
            count - 1
        })
    };
    partition.block_of.iter().map(number).collect()
}
