//! How many rows have all of some items.
//!
//! On one thread, the search gives each frequent itemset after all that lie within it. So most supports are
//! remembered ones, and the others are counted.

use hashbrown::{HashMap, HashTable};

use crate::error::{Flow, OutOfMemory};
use crate::graph::Graph;
use crate::support::bits::{mix, set_bit};
use crate::support::memory::{self, Alloc, Grow};
use crate::support::tuning::or_tight;
use crate::support::watch::Watch;

/// At most about so many bytes are remembered. With more, a lookup takes as long as counting.
const MOST_BYTES: usize = or_tight(1 << 27, 1 << 8);

pub(super) struct Supports<'a> {
    graph: &'a Graph,
    /// Where each remembered itemset starts in `words`, and the high half of its hash.
    known: HashTable<[u32; 2]>,
    /// For each: its support, its length, and its items. All are forgotten when there are `most_words`.
    words: Vec<u32>,
    most_words: usize,
    /// The rows of an item as bits, if it was needed and those take no more memory than twice its list.
    bits: HashMap<u32, Vec<u64>>,
}

fn hash_of(items: &[u32]) -> u32 {
    (mix(items.iter().fold(0u64, |hash, &item| {
        hash.wrapping_mul(0x9e37_79b9_7f4a_7c15).wrapping_add(u64::from(item) + 1)
    })) >> 32) as u32
}

/// The table takes both the lowest and the highest bits.
fn spread(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl<'a> Supports<'a> {
    pub fn new(graph: &'a Graph, budget: usize) -> Self {
        let most_words = budget.min(MOST_BYTES) / 12;
        Self { graph, known: HashTable::new(), words: Vec::new(), most_words, bits: HashMap::new() }
    }

    /// The items must rise, here and below.
    pub fn note(&mut self, items: &[u32], rows: u32) -> Alloc {
        if self.words.len() >= self.most_words {
            self.words.clear();
            self.known.clear();
        }
        let entry = [self.words.len() as u32, hash_of(items)];
        self.words.add_slice(&[rows, items.len() as u32])?;
        self.words.add_slice(items)?;
        self.known.try_reserve(1, |entry| spread(entry[1])).map_err(|_| OutOfMemory)?;
        self.known.insert_unique(spread(entry[1]), entry, |entry| spread(entry[1]));
        Ok(())
    }

    pub fn of(&mut self, items: &[u32], watch: &mut Watch) -> Flow<u32> {
        watch.spend(16 + 2 * items.len())?;
        if let [item] = *items {
            return Ok(self.rows_of(item).len() as u32);
        }
        let (hash, words) = (hash_of(items), &self.words);
        let is_it = |&[start, other]: &[u32; 2]| {
            other == hash
                && words[start as usize + 2..][..words[start as usize + 1] as usize] == *items
        };
        if let Some(entry) = self.known.find(spread(hash), is_it) {
            return Ok(words[entry[0] as usize]);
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
