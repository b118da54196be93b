//! How many rows have all of some items.
//!
//! On one thread, the search gives each frequent itemset after all that lie within it. So most supports are
//! remembered ones, and the others are counted.

use hashbrown::HashMap;

use crate::error::{Flow, OutOfMemory};
use crate::graph::Graph;
use crate::options::Options;
use crate::support::bits::{mix, set_bit};
use crate::support::kernels::prefetch;
use crate::support::memory::{self, Alloc, Grow};
use crate::support::tuning::or_tight;
use crate::support::watch::Watch;

/// The most slots for supports. When half are in use, all are forgotten.
const MOST_SLOTS: usize = or_tight(1 << 23, 1 << 4);
/// The bits of a slot that hold the key. The others hold the support, and a free slot is 0.
const KEY_BITS: usize = 96;
/// The most items in a key.
const MOST_ITEMS: usize = 16;

pub(super) struct Supports<'a> {
    graph: &'a Graph,
    /// By item: its number from 1 among the frequent ones. Those numbers have `width` bits.
    ranks: Vec<u32>,
    width: usize,
    /// A key is the ranks of some items, side by side. Unlike a
    /// standard table, this one lets several look-ups wait for memory together.
    slots: Vec<u128>,
    used: usize,
    most_slots: usize,
    /// The itemsets that are too long for a key, and their items together.
    long: HashMap<Vec<u32>, u32>,
    long_items: usize,
    /// The rows of an item as bits, if it was needed and those take no more memory than twice its list.
    bits: HashMap<u32, Vec<u64>>,
}

impl<'a> Supports<'a> {
    pub fn new(graph: &'a Graph, options: &Options) -> Alloc<Self> {
        let (least, mut rank) = (options.limits(graph.totals())[0][0] as usize, 0u32);
        let ranks = memory::collected((graph.totals()[0]..graph.vertex_count()).map(|item| {
            rank += u32::from(graph.neighbours(item).len() >= least);
            rank
        }))?;
        let (width, most_slots) = (
            (rank.max(1).ilog2() as usize + 1).max(KEY_BITS / MOST_ITEMS),
            MOST_SLOTS.min(options.memory_budget.0 / 32),
        );
        Ok(Self {
            graph,
            ranks,
            width,
            slots: memory::zeros(8)?,
            used: 0,
            most_slots,
            long: HashMap::new(),
            long_items: 0,
            bits: HashMap::new(),
        })
    }

    /// The items must be frequent and rise, here and below.
    #[inline]
    fn key_of(&self, items: &[u32]) -> Option<u128> {
        let add = |key: u128, &item: &u32| {
            key * (1u64 << self.width) as u128 + u128::from(self.ranks[item as usize])
        };
        (items.len() * self.width <= or_tight(KEY_BITS, 24)).then(|| items.iter().fold(0, add))
    }

    #[inline]
    fn home(&self, key: u128) -> usize {
        mix(key as u64 ^ ((key >> 64) as u64).rotate_left(37)) as usize & (self.slots.len() - 1)
    }

    /// The place of a key, or the free one where it belongs.
    #[inline]
    fn place(&self, key: u128) -> usize {
        self.place_from(self.home(key), key)
    }

    #[inline]
    fn place_from(&self, mut at: usize, key: u128) -> usize {
        while self.slots[at] != 0 && self.slots[at] % (1 << KEY_BITS) != key {
            at = (at + 1) & (self.slots.len() - 1);
        }
        at
    }

    #[inline]
    fn known(&self, key: u128) -> Option<u32> {
        Some((self.slots[self.place(key)] >> KEY_BITS) as u32).filter(|&rows| rows > 0)
    }

    fn note(&mut self, key: u128, rows: u32) -> Alloc {
        if 2 * self.used >= self.slots.len() {
            let grows = 4 * self.slots.len() <= self.most_slots;
            // A fresh page of `zeros` that is read before it is written would fault twice.
            let fresh = memory::filled(self.slots.len() * if grows { 4 } else { 1 }, 0)?;
            self.used *= usize::from(grows);
            for slot in std::mem::replace(&mut self.slots, fresh)
                .into_iter()
                .filter(|&slot| grows && slot != 0)
            {
                let at = self.place(slot % (1 << KEY_BITS));
                self.slots[at] = slot;
            }
        }
        let at = self.place(key);
        (self.slots[at], self.used) = (u128::from(rows) << KEY_BITS | key, self.used + 1);
        Ok(())
    }

    fn note_long(&mut self, items: &[u32], rows: u32) -> Alloc {
        self.long_items += items.len();
        if self.long_items > self.most_slots {
            (self.long, self.long_items) = (HashMap::new(), 0);
        }
        self.long.try_reserve(1).map_err(|_| OutOfMemory)?;
        self.long.insert(memory::copied(items)?, rows);
        Ok(())
    }

    /// Notes the support of an itemset, and gives that of the others for each of its items, or 0 where it is not known.
    pub fn add(&mut self, items: &[u32], rows: u32, of_others: &mut Vec<u32>) -> Alloc {
        of_others.refill(items.len(), 0)?;
        let Some(key) = self.key_of(items) else { return self.note_long(items, rows) };
        prefetch(&self.slots[self.home(key)]);
        let (mut keys, mut low) = ([(0, 0); MOST_ITEMS], 0);
        let (keys, rest) = (&mut keys[..items.len()], key >> (self.width % 64));
        for (without, home) in keys.iter_mut().rev() {
            *without = rest & !low | key & low;
            *home = self.home(*without);
            prefetch(&self.slots[*home]);
            low = low << (self.width % 64) | u128::from((1u64 << self.width) - 1);
        }
        for (rows, &mut (key, home)) in of_others.iter_mut().zip(keys) {
            *rows = (self.slots[self.place_from(home, key)] >> KEY_BITS) as u32;
        }
        self.note(key, rows)
    }

    #[inline]
    pub fn of(&mut self, items: &[u32], watch: &mut Watch) -> Flow<u32> {
        watch.spend(16 + 2 * items.len())?;
        if let [item] = *items {
            Ok(self.rows_of(item).len() as u32)
        } else {
            self.of_several(items, watch)
        }
    }

    fn of_several(&mut self, items: &[u32], watch: &mut Watch) -> Flow<u32> {
        let key = self.key_of(items);
        if let Some(rows) = key.map_or_else(|| self.long.get(items).copied(), |key| self.known(key))
        {
            return Ok(rows);
        }
        let rows = self.count(items, watch)?;
        match key {
            Some(key) => self.note(key, rows)?,
            None => self.note_long(items, rows)?,
        }
        Ok(rows)
    }

    fn rows_of(&self, item: u32) -> &'a [u32] {
        self.graph.neighbours(self.graph.totals()[0] + item)
    }

    fn count(&mut self, items: &[u32], watch: &mut Watch) -> Flow<u32> {
        let (graph, rows) = (self.graph, self.graph.totals()[0]);
        let rarest = items
            .iter()
            .map(|&item| self.rows_of(item))
            .min_by_key(|rows| rows.len())
            .unwrap_or_default();
        let words = rows.div_ceil(64) as usize;
        if rarest.len() < words {
            watch.spend(64 + 16 * rarest.len())?;
            let has_all = |&&row: &&u32| {
                graph.neighbours(row).len() >= items.len()
                    && items.iter().all(|item| graph.has_edge(row, rows + item))
            };
            return Ok(rarest.iter().filter(has_all).count() as u32);
        }
        let mut common = memory::filled(words, u64::MAX)?;
        for &item in items {
            watch.spend(32 + words / 2)?;
            if !self.bits.contains_key(&item) {
                let mut bits = memory::zeros(words)?;
                watch.each(self.rows_of(item), |&row| set_bit(&mut bits, row as usize))?;
                self.bits.try_reserve(1).map_err(|_| OutOfMemory)?;
                self.bits.insert(item, bits);
            }
            common.iter_mut().zip(&self.bits[&item]).for_each(|(common, word)| *common &= word);
        }
        Ok(common.iter().map(|word| word.count_ones()).sum())
    }
}
