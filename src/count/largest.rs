//! Keeps the largest bicliques. Its floor prunes the search, which makes that branch and bound.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Biclique;
use crate::error::{Flow, OutOfMemory};
use crate::options::Measure;
use crate::sink::receiver::Receiver;
use crate::support::memory::{self, Alloc};

pub(crate) struct Largest {
    measure: Measure,
    wanted: usize,
    /// The smallest on top, and of equal ones the latest.
    kept: BinaryHeap<(Reverse<u64>, u64, Biclique)>,
    seen: u64,
}

impl Largest {
    pub fn new(measure: Measure, wanted: usize) -> Self {
        Self { measure, wanted, kept: BinaryHeap::new(), seen: 0 }
    }

    /// The largest first.
    pub fn into_sorted(self) -> Alloc<Vec<Biclique>> {
        memory::collected(self.kept.into_sorted_vec().into_iter().map(|entry| entry.2))
    }
}

impl Receiver for Largest {
    fn visit(&mut self, left: &[u32], right: &[u32]) -> Flow {
        let size = self.measure.of(left.len(), right.len());
        if size >= self.floor() {
            self.seen += 1;
            self.kept.try_reserve(1).map_err(OutOfMemory::from)?;
            self.kept.push((Reverse(size), self.seen, Biclique::copied(left, right)?));
            if self.kept.len() > self.wanted {
                self.kept.pop();
            }
        }
        Ok(())
    }

    fn found(&self) -> u64 {
        self.kept.len() as u64
    }

    fn floor(&self) -> u64 {
        self.kept.peek().filter(|_| self.kept.len() >= self.wanted).map_or(0, |least| least.0.0 + 1)
    }
}
