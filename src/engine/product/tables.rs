//! The solutions of small components, kept in bounded memory because they are met again.

use super::part::Part;
use crate::engine::tuning;
use crate::support::bits::mix;
use crate::support::kernels::{Kernel, SLACK};
use crate::support::memory::{self, Alloc, Grow};

/// Entries in the form that a block takes.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Table {
    pub start: u32,
    pub count: u32,
    pub stride: u8,
    /// The fewest and the most vertices in an entry.
    pub least: u8,
    pub most: u8,
}

impl Table {
    #[inline(always)]
    pub fn words(self) -> std::ops::Range<usize> {
        self.start as usize..self.start as usize + self.count as usize * usize::from(self.stride)
    }
}

#[derive(Default)]
pub(crate) struct Tables {
    /// The entries of all tables up to `used`, and scratch space behind them.
    pub words: Vec<u32>,
    used: usize,
    /// The one that was solved last.
    pub(super) part: Part,
    tables: Vec<Table>,
    /// Their keys, which are all of one length.
    keys: Vec<u64>,
    /// By hash, the latest table. A stale slot fails the comparison of keys.
    slots: Vec<u32>,
    /// The words of the tables that were found again since the last were dropped, and how often the room has doubled.
    reused: usize,
    doublings: usize,
}

impl Tables {
    pub fn clear(&mut self) {
        (self.used, self.reused) = (0, 0);
        self.tables.clear();
        self.keys.clear();
    }

    #[inline(always)]
    fn slot(&self, key: &[u64]) -> usize {
        mix(key.iter().fold(0, |hash: u64, word| hash.wrapping_mul(0x9e37_79b9_7f4a_7c15) ^ word))
            as usize
            & self.slots.len().wrapping_sub(1)
    }

    #[inline(always)]
    pub fn find(&mut self, key: &[u64]) -> Option<Table> {
        let index = *self.slots.get(self.slot(key))? as usize;
        let stored = self.keys.get(index * key.len()..(index + 1) * key.len())?;
        let table = stored.iter().zip(key).all(|(a, b)| a == b).then(|| self.tables[index])?;
        self.reused += table.words().len();
        Some(table)
    }

    /// Writes out the solutions of the last part as vertices.
    #[inline(never)]
    pub fn tabulate<K: Kernel>(&mut self, kernel: K) -> Alloc<Table> {
        kernel.run(
            #[inline(always)]
            || {
                let Part { masks, vertices, count, .. } = &self.part;
                let (mut least, mut most) = (64, 0);
                for mask in masks {
                    (least, most) = (least.min(mask.count_ones()), most.max(mask.count_ones()));
                }
                let table = Table {
                    start: self.used as u32,
                    count: masks.len() as u32,
                    stride: (most as u8 + 1).next_multiple_of(4),
                    least: least.min(most) as u8,
                    most: most as u8,
                };
                self.used = table.words().end;
                if self.words.is_empty() {
                    // Growing would copy it, into twice the fresh memory.
                    self.words = memory::reserved(2 * tuning::TABLE_WORDS[0])?;
                }
                self.words.pad(self.used + 2 * SLACK, 0)?;
                let (vertices, out) = (
                    vertices.first_chunk().expect("a part is solved"),
                    &mut self.words[table.start as usize..],
                );
                kernel.select_all(vertices, *count, masks, table.stride.into(), out);
                Ok(table)
            },
        )
    }

    pub fn insert(&mut self, key: &[u64], table: Table) -> Alloc {
        if self.slots.len() < 4 * (self.tables.len() + 1) {
            self.slots.refill((4 * self.slots.len()).max(64), 0)?;
            for (index, key) in self.keys.chunks_exact(key.len()).enumerate() {
                let slot = self.slot(key);
                self.slots[slot] = index as u32;
            }
        }
        let slot = self.slot(key);
        self.slots[slot] = self.tables.len() as u32;
        self.keys.add_slice(key)?;
        self.tables.add(table)
    }

    /// If memory is full, forgets all tables but moves the entries of those in use to the front. Fresh memory is dear,
    /// so there is more of it only while tables are met again.
    pub fn make_room<'t>(&mut self, in_use: impl Iterator<Item = &'t mut Table>) -> Alloc {
        let room = tuning::TABLE_WORDS[0] << self.doublings;
        if self.used + 8 * self.tables.len() > room {
            if room < tuning::TABLE_WORDS[1] && tuning::WORDS_PER_REUSE * self.reused >= self.used {
                self.doublings += 1;
                return Ok(());
            }
            let mut kept = Vec::new();
            for table in in_use {
                let start = kept.len() as u32;
                kept.add_slice(&self.words[table.words()])?;
                table.start = start;
            }
            self.clear();
            self.used = kept.len();
            self.words.pad(self.used, 0)?;
            self.words[..self.used].copy_from_slice(&kept);
        }
        Ok(())
    }
}
