//! The at most 64 columns that a mask ranges over.

use crate::graph::reduced::{HEAVY, Reduced};
use crate::support::bits::{Set, ones};
use crate::support::kernels::Rule;

pub(super) struct Columns {
    /// The side that rows go to. The columns go opposite.
    pub row_side: usize,
    pub tokens: [u32; 64],
    pub count: usize,
    /// Those that stand for several twins.
    pub heavy: u64,
    /// The weight that a wanted biclique needs, and a test for it that is exact up to 2.
    pub least: usize,
    pub rule: Rule,
}

impl Columns {
    #[inline(always)]
    pub fn new(row_side: usize, tokens: impl Iterator<Item = u32>, least: usize) -> Self {
        let rule = Rule { heavy: u64::MAX, all: least == 0 };
        let mut columns = Self { row_side, tokens: [0; 64], count: 0, heavy: 0, least, rule };
        for token in tokens {
            columns.tokens[columns.count] = token;
            columns.heavy |= u64::from(token & HEAVY != 0) << columns.count;
            columns.count += 1;
        }
        if least > 1 {
            columns.rule.heavy = columns.heavy;
        }
        columns
    }

    #[inline(always)]
    pub fn weigh(&self, graph: &Reduced, mask: u64) -> usize {
        let extra = ones(mask & self.heavy).map(|bit| graph.weight(self.tokens[bit]) - 1);
        mask.count_ones() as usize + extra.sum::<usize>()
    }

    /// Whether a mask weighs `least` or more. Most need no look at the twins.
    #[inline(always)]
    pub fn reaches(&self, graph: &Reduced, mask: u64, least: usize) -> bool {
        let has_enough = mask.count_ones() as usize >= least;
        if has_enough | (mask & self.heavy == 0) {
            has_enough
        } else {
            self.weigh(graph, mask) >= least
        }
    }

    #[inline(always)]
    pub fn all(&self) -> u64 {
        Set::<1>::below(self.count).0[0]
    }
}
