//! Thins a root's lists before they meet arrays as long as the graph.
//!
//! In a large sparse graph most rows meet one column only, and each look at such an array misses
//! the cache. Counting by hash in a small table shows most of them to be useless first.

use crate::graph::reduced::Reduced;
use crate::lists::Lists;
use crate::memory::{Alloc, Grow};
use crate::tuning;

#[derive(Default)]
pub(super) struct Sifter {
    counts: Vec<u8>,
    /// By place among the columns: the rows that may meet `least` of them.
    pub lists: Lists,
}

impl Sifter {
    /// Fills `lists`, unless it would not pay.
    pub fn sift(
        &mut self,
        graph: &Reduced,
        root: u32,
        columns: &[u32],
        least: usize,
    ) -> Alloc<bool> {
        if least < 2 || graph.len() < tuning::SIFT_CLASSES {
            return Ok(false);
        }
        let entries: usize = columns.iter().map(|&column| graph.adjacency.size(column)).sum();
        // A larger table would miss the cache itself.
        let slots = (16 * entries).next_power_of_two().max(2);
        if slots > 8 * tuning::SIFT_CLASSES.max(64) {
            return Ok(false);
        }
        self.counts.refill(slots, 0)?;
        let (counts, shift) = (&mut self.counts[..], 32 - slots.ilog2());
        let slot = |row: u32| (row.wrapping_mul(0x9e37_79b1) >> shift) as usize;
        for &column in columns {
            let weight = graph.weight(graph.tokens[column as usize]).min(255) as u8;
            for &row in graph.adjacency.get(column) {
                counts[slot(row)] = counts[slot(row)].saturating_add(weight);
            }
        }
        self.lists.clear();
        self.lists.open().pad(entries + 1, 0)?;
        let (mut len, least) = (0, least.min(255) as u8);
        for &column in columns {
            let items = &mut self.lists.open()[..];
            for &row in graph.adjacency.get(column) {
                items[len] = row;
                len += usize::from((counts[slot(row)] >= least) & (row != root));
            }
            self.lists.close_at(len)?;
        }
        self.lists.open().truncate(len);
        Ok(true)
    }
}
