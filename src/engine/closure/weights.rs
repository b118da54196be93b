//! The weight of a mask whose columns may stand for several twins.
//!
//! What a column weighs beyond 1 is split into its binary digits, and each digit has a mask of its
//! own. So a weight takes a few counts of bits, however many columns are heavy.

use crate::graph::reduced::Reduced;
use crate::support::bits::{ones_in, set_bit};
use crate::support::memory::{Alloc, Grow};

#[derive(Default)]
pub(super) struct Weights {
    /// A run of words for each digit.
    digits: Vec<u64>,
}

impl Weights {
    /// Weighs the `columns`, of which those in the mask `heavy` stand for several twins.
    pub fn fill(&mut self, graph: &Reduced, columns: &[u32], heavy: &[u64]) -> Alloc {
        self.digits.clear();
        for column in ones_in(heavy) {
            for digit in ones_in(&[graph.weight(columns[column]) as u64 - 1]) {
                self.digits.pad((digit + 1) * heavy.len(), 0)?;
                set_bit(&mut self.digits[digit * heavy.len()..], column);
            }
        }
        Ok(())
    }

    /// What the columns in both masks weigh beyond their number.
    #[inline(always)]
    pub fn extra(&self, a: &[u64], b: &[u64]) -> usize {
        let mut extra = 0;
        for (digit, columns) in self.digits.chunks_exact(a.len()).enumerate() {
            let common =
                a.iter().zip(b).zip(columns).map(|((a, b), c)| (a & b & c).count_ones() as usize);
            extra += common.sum::<usize>() << digit;
        }
        extra
    }
}
