//! The goto table. No goto is ever asked for in vain, so rows overlap with no check.

use std::cmp::Reverse;

use super::machine::{Machine, Shortcut};
use super::pack::{Entry, pack};
use crate::grammar::{Grammar, Interner, NonterminalId, Rows};

#[derive(Clone, Copy, Debug)]
pub struct Goto {
    pub target: u32,
    pub shortcut: Shortcut,
}

/// The goto of a state on a nonterminal is `cells[bases[state] + columns[nonterminal]]`.
pub struct Gotos {
    pub bases: Vec<u32>,
    pub columns: Vec<u32>,
    pub cells: Vec<Goto>,
}

impl Gotos {
    /// `skipped_heads` is as for [`Machine::shortcut`].
    pub fn new(
        grammar: &Grammar,
        machine: &Machine,
        skipped_heads: &[Option<NonterminalId>],
    ) -> Gotos {
        let columns = columns(grammar, machine);
        let (mut known, mut row) = (Interner::<Entry>::default(), Vec::new());
        let (mut rows, mut gotos) = (Rows::default(), Vec::new());
        let mut row_of = Vec::with_capacity(machine.states.len());
        for state in &machine.states {
            row.clear();
            row.extend(machine.gotos(state).map(|(head, to)| (columns[head.index()], to)));
            row_of.push(known.intern(&row));
            if rows.len() < known.rows().len() {
                for &(column, target) in &row {
                    rows.add((column, gotos.len() as u32));
                    let shortcut = machine.shortcut(state, target, skipped_heads);
                    gotos.push(Goto { target, shortcut });
                }
                rows.end_row();
            }
        }
        let width = |row: usize| rows[row].iter().map(|entry| entry.0 as usize + 1).max();
        let packed = pack(&rows, |row| width(row).unwrap_or(1));
        let unused = Goto { target: 0, shortcut: Shortcut { target: 0, skipped: 0 } };
        let cell = |slot: &Option<Entry>| slot.map_or(unused, |entry| gotos[entry.1 as usize]);
        Gotos {
            bases: row_of.iter().map(|&row| packed.bases[row]).collect(),
            columns,
            cells: packed.slots.iter().map(cell).collect(),
        }
    }
}

/// The commonest nonterminals come first, which keeps a row in few cache lines.
fn columns(grammar: &Grammar, machine: &Machine) -> Vec<u32> {
    let mut uses = vec![0u32; grammar.nonterminal_count()];
    let all = machine.states.iter().flat_map(|state| machine.gotos(state));
    all.for_each(|(head, _)| uses[head.index()] += 1);
    let mut order: Vec<usize> = (0..uses.len()).collect();
    order.sort_by_key(|&head| Reverse(uses[head]));
    let mut columns = vec![0; uses.len()];
    (0..).zip(order).for_each(|(column, head)| columns[head] = column);
    columns
}
