//! Overlays sparse rows in one array: first-fit row displacement, longest row first (Tarjan and
//! Yao, "Storing a Sparse Table", CACM 1979). Sixty-four displacements are tried at once.

use std::cmp::Reverse;

use crate::grammar::Rows;

/// A column and its value.
pub type Entry = (u32, u32);

/// Row `r` has `value` in `column` exactly when `slots[bases[r] + column] == Some((column, value))`.
/// No two rows share a base, which is why the column is check enough.
pub struct Packed {
    pub bases: Vec<u32>,
    /// Long enough for any row and any column below the width.
    pub slots: Vec<Option<Entry>>,
}

#[derive(Default)]
struct Bits(Vec<u64>);

impl Bits {
    /// Bits `at..at + 64`.
    #[inline]
    fn window(&self, at: usize) -> u64 {
        let word = |index: usize| u128::from(self.0.get(index).copied().unwrap_or(0));
        ((word(at / 64) | word(at / 64 + 1) << 64) >> (at % 64)) as u64
    }

    fn set(&mut self, at: usize) {
        if self.0.len() <= at / 64 {
            self.0.resize(at / 64 + 1, 0);
        }
        self.0[at / 64] |= 1 << (at % 64);
    }
}

/// `width(row)` is one more than the greatest column that the row will be asked for.
pub fn pack(rows: &Rows<Entry>, width: impl Fn(usize) -> usize) -> Packed {
    let mut order: Vec<usize> = (0..rows.len()).collect();
    order.sort_by_key(|&row| Reverse(rows[row].len()));
    let mut packed = Packed { bases: vec![0; rows.len()], slots: Vec::new() };
    let (mut taken_slots, mut taken_bases) = (Bits::default(), Bits::default());
    let (mut from, mut class) = (0, 0);
    for row in order {
        let entries = &rows[row];
        // Where a row found no room, one of about its length seldom does. Going on from there
        // keeps the whole search near linear.
        let own_class = (entries.len().pow(2) + 1).ilog2();
        if std::mem::replace(&mut class, own_class) != own_class {
            from = 0;
        }
        let base = loop {
            let mut blocked = taken_bases.window(from);
            for &(column, _) in entries {
                blocked |= taken_slots.window(from + column as usize);
                if blocked == u64::MAX {
                    break;
                }
            }
            if blocked != u64::MAX {
                break from + blocked.trailing_ones() as usize;
            }
            from += 64;
        };
        from = from.saturating_sub(1024);
        taken_bases.set(base);
        packed.bases[row] = base as u32;
        if packed.slots.len() < base + width(row) {
            packed.slots.resize(base + width(row), None);
        }
        for &entry in entries {
            taken_slots.set(base + entry.0 as usize);
            packed.slots[base + entry.0 as usize] = Some(entry);
        }
    }
    packed
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_cell_of_random_tables_reads_back() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..50 {
            let width = random.u32(1..200);
            let mut rows = Rows::default();
            for _ in 0..random.usize(1..60) {
                let density = random.f32().powi(3);
                let columns: Vec<u32> = (0..width).filter(|_| random.f32() < density).collect();
                rows.push(columns.into_iter().map(|column| (column, random.u32(..))));
            }
            let Packed { bases, slots } = pack(&rows, |_| width as usize);
            for (row, base) in bases.into_iter().enumerate() {
                let cell = |column: u32| slots[(base + column) as usize].filter(|e| e.0 == column);
                assert_eq!((0..width).filter_map(cell).collect::<Vec<_>>(), rows[row]);
            }
        }
    }
}
