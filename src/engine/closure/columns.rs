//! The at most 64 columns that a mask ranges over.

use crate::graph::reduced::heavy_among;
use crate::support::bits::Set;
use crate::support::kernels::Rule;

pub(super) struct Columns {
    /// The side that mates go to. The columns go opposite.
    pub mate_side: usize,
    pub tokens: [u32; 64],
    pub count: usize,
    /// Those that stand for several twins.
    pub heavy: u64,
    /// A test for the weight that a wanted biclique needs. It is exact up to 2.
    pub rule: Rule,
}

impl Columns {
    #[inline(always)]
    pub fn new(mate_side: usize, tokens: impl Iterator<Item = u32>, least: usize) -> Self {
        let rule = Rule { heavy: u64::MAX, all: least == 0 };
        let mut columns = Self { mate_side, tokens: [0; 64], count: 0, heavy: 0, rule };
        for token in tokens {
            columns.tokens[columns.count] = token;
            columns.count += 1;
        }
        columns.heavy = heavy_among::<1>(&columns.tokens).0[0];
        if least > 1 {
            columns.rule.heavy = columns.heavy;
        }
        columns
    }

    #[inline(always)]
    pub fn all(&self) -> u64 {
        Set::<1>::below(self.count).0[0]
    }
}
