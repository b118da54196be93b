//! How many rows have all of some items.
//!
//! On one thread, the search gives each frequent itemset after all that lie within it. So most supports are
//! remembered ones, and the others are counted.

use hashbrown::HashMap;

use crate::error::{Flow, OutOfMemory};
use crate::graph::Graph;
use crate::options::Options;
use crate::support::bits::set_bit;
use crate::support::memory::{self, Alloc};
use crate::support::tuning::or_tight;
use crate::support::watch::Watch;

/// At most so many supports are remembered, and then all are forgotten. Each takes up to `BYTES`.
const MOST_KNOWN: usize = or_tight(1 << 22, 1 << 4);
const BYTES: usize = 64;

pub(super) struct Supports<'a> {
    graph: &'a Graph,
    /// By item: its number from 1 among the frequent ones. Those numbers have `width` bits.
    ranks: Vec<u32>,
    width: usize,
    /// By the ranks of the items, side by side. An itemset that is too long for that is not remembered.
    known: HashMap<[u64; 2], u32>,
    most_known: usize,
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
        let (width, most_known) =
            (rank.max(1).ilog2() as usize + 1, MOST_KNOWN.min(options.memory_budget.0 / BYTES));
        Ok(Self { graph, ranks, width, known: HashMap::new(), most_known, bits: HashMap::new() })
    }

    /// The items must be frequent and rise, here and below.
    #[inline]
    fn key_of(&self, items: &[u32]) -> Option<[u64; 2]> {
        let key = items.iter().fold(0u128, |key, &item| {
            key << (self.width % 64) | u128::from(self.ranks[item as usize])
        });
        (items.len() * self.width <= or_tight(128, 12)).then_some([key as u64, (key >> 64) as u64])
    }

    pub fn note(&mut self, items: &[u32], rows: u32) -> Alloc {
        if self.known.len() >= self.most_known {
            self.known.clear();
        }
        self.known.try_reserve(1).map_err(|_| OutOfMemory)?;
        self.key_of(items).map(|key| self.known.insert(key, rows));
        Ok(())
    }

    #[inline]
    pub fn of(&mut self, items: &[u32], watch: &mut Watch) -> Flow<u32> {
        watch.spend(16 + 2 * items.len())?;
        if let [item] = *items {
            return Ok(self.rows_of(item).len() as u32);
        }
        if let Some(&rows) = self.key_of(items).and_then(|key| self.known.get(&key)) {
            return Ok(rows);
        }
        let rows = self.count(items, watch)?;
        self.note(items, rows)?;
        Ok(rows)
    }

    fn rows_of(&self, item: u32) -> &'a [u32] {
        self.graph.neighbours(self.graph.totals()[0] + item)
    }

    fn count(&mut self, items: &[u32], watch: &mut Watch) -> Flow<u32> {
        let words = self.graph.totals()[0].div_ceil(64) as usize;
        for &item in items {
            if self.rows_of(item).len() >= words && !self.bits.contains_key(&item) {
                let mut bits = memory::zeros(words)?;
                watch.each(self.rows_of(item), |&row| set_bit(&mut bits, row as usize))?;
                self.bits.try_reserve(1).map_err(|_| OutOfMemory)?;
                self.bits.insert(item, bits);
            }
        }
        let dense = memory::collected(items.iter().filter_map(|item| self.bits.get(item)))?;
        if dense.len() == items.len() {
            watch.spend(64 + words * items.len() / 2)?;
            let mut common = memory::copied(dense[0])?;
            dense[1..].iter().for_each(|bits| {
                common.iter_mut().zip(*bits).for_each(|(common, word)| *common &= word)
            });
            return Ok(common.iter().map(|word| word.count_ones()).sum());
        }
        let sparse = items
            .iter()
            .filter(|&item| !self.bits.contains_key(item))
            .map(|&item| self.rows_of(item));
        let sparse = memory::collected(sparse)?;
        let rarest = (0..sparse.len()).min_by_key(|&at| sparse[at].len()).unwrap_or(0);
        watch.spend(64 + 4 * sparse[rarest].len() * items.len())?;
        let has_all = |&&row: &&u32| {
            dense.iter().all(|bits| bits[row as usize / 64] >> (row % 64) & 1 == 1)
                && (0..sparse.len())
                    .all(|at| at == rarest || sparse[at].binary_search(&row).is_ok())
        };
        Ok(sparse[rarest].iter().filter(has_all).count() as u32)
    }
}
