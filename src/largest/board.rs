//! The largest bicliques so far, shared by all threads. A biclique may be offered any number of times.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::hash::BuildHasher;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};

use hashbrown::{DefaultHashBuilder, HashTable};

use crate::count::{Biclique, normalise};
use crate::error::OutOfMemory;
use crate::graph::Graph;
use crate::options::{Measure, Options};
use crate::sink::bounds::{Bounds, Sizes};
use crate::support::memory::{self, Alloc, Grow};

pub(crate) struct Board {
    pub measure: Measure,
    pub bounds: Bounds,
    is_two_mode: bool,
    wanted: usize,
    floor: AtomicU64,
    kept: Mutex<Kept>,
}

#[derive(Default)]
struct Kept {
    bicliques: Vec<Biclique>,
    /// Their places, by content and by size. The smallest is on top, and of equal ones the latest.
    places: HashTable<usize>,
    ranks: BinaryHeap<(Reverse<u64>, u64, usize)>,
    hasher: DefaultHashBuilder,
    changes: u64,
    best: (u64, Sizes),
}

impl Board {
    pub fn new(graph: &Graph, options: &Options, measure: Measure, wanted: usize) -> Self {
        let is_two_mode = graph.row_count().is_some();
        let bounds = Bounds::new(options.limits(graph.totals()), is_two_mode).ranked(measure);
        Self { measure, bounds, is_two_mode, wanted, floor: 1.into(), kept: Mutex::default() }
    }

    fn lock(&self) -> MutexGuard<'_, Kept> {
        self.kept.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The least size that it still takes.
    #[inline]
    pub fn floor(&self) -> u64 {
        self.floor.load(Relaxed)
    }

    pub fn len(&self) -> usize {
        self.lock().bicliques.len()
    }

    /// The size of the largest, or 0.
    pub fn best(&self) -> u64 {
        self.lock().best.0
    }

    pub fn best_sizes(&self) -> Sizes {
        self.lock().best.1
    }

    /// Whether it would take a biclique with sides of these sizes.
    #[inline]
    pub fn wants(&self, sizes: Sizes) -> bool {
        self.bounds.rank(sizes).is_some_and(|(size, _)| size >= self.floor())
    }

    /// Offers a maximal biclique that holds the required vertices. Says whether it was taken.
    pub fn offer(&self, left: &[u32], right: &[u32]) -> Alloc<bool> {
        if !self.wants([left.len(), right.len()]) {
            return Ok(false);
        }
        let mut sides = [memory::copied(left)?, memory::copied(right)?];
        normalise(&mut sides, self.is_two_mode);
        let Some((size, turn)) = self.bounds.rank([sides[0].len(), sides[1].len()]) else {
            return Ok(false);
        };
        sides.rotate_left(turn.into());
        let ([left, right], mut kept) = (sides, self.lock());
        let Kept { bicliques, places, ranks, hasher, changes, best } = &mut *kept;
        let biclique = Biclique { left, right };
        let hash = hasher.hash_one(&biclique);
        if size < self.floor() || places.find(hash, |&at| bicliques[at] == biclique).is_some() {
            return Ok(false);
        }
        places.try_reserve(1, |&at| hasher.hash_one(&bicliques[at])).map_err(|_| OutOfMemory)?;
        ranks.try_reserve(1)?;
        bicliques.room(1)?;
        *best = (*best).max((size, [biclique.left.len(), biclique.right.len()]));
        let mut place = bicliques.len();
        if let Some((.., least)) = (place == self.wanted).then(|| ranks.pop()).flatten() {
            let entry = places.find_entry(hasher.hash_one(&bicliques[least]), |&at| at == least);
            entry.into_iter().for_each(|entry| _ = entry.remove());
            (bicliques[least], place) = (biclique, least);
        } else {
            bicliques.push(biclique);
        }
        places.insert_unique(hash, place, |&at| hasher.hash_one(&bicliques[at]));
        *changes += 1;
        ranks.push((Reverse(size), *changes, place));
        if let Some((Reverse(least), ..)) = ranks.peek().filter(|_| ranks.len() == self.wanted) {
            self.floor.store(least + 1, Relaxed);
        }
        Ok(true)
    }

    /// The largest first.
    pub fn into_sorted(self) -> Alloc<Vec<Biclique>> {
        let Kept { mut bicliques, ranks, .. } =
            self.kept.into_inner().unwrap_or_else(PoisonError::into_inner);
        memory::collected(
            ranks.into_sorted_vec().into_iter().map(|rank| std::mem::take(&mut bicliques[rank.2])),
        )
    }
}
