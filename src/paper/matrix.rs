//! Bit matrices, and set operations on their rows.

use bitvec::vec::BitVec;

use super::Outlet;
use crate::error::{Flow, OutOfMemory};

pub(super) struct BitMatrix {
    /// Words in a row.
    pub words: usize,
    bits: BitVec<u64>,
}

impl BitMatrix {
    /// All zeros, booked against the budget.
    pub fn new(rows: usize, columns: usize, out: &mut Outlet) -> Flow<Self> {
        let words = columns.div_ceil(64);
        out.book(rows.saturating_mul(8 * words))?;
        let bits = BitVec::try_from_vec(out.sink.watch.filled(rows * words, 0)?)
            .map_err(|_| OutOfMemory)?;
        Ok(Self { words, bits })
    }

    pub fn set(&mut self, row: usize, column: usize) {
        self.bits.set(row * 64 * self.words + column, true);
    }

    /// All rows, one after the other.
    pub fn raw(&self) -> &[u64] {
        self.bits.as_raw_slice()
    }

    #[inline]
    pub fn row(&self, row: usize) -> &[u64] {
        &self.raw()[row * self.words..][..self.words]
    }
}

/// Keeps in `set` what is in `other`, and says whether anything is left.
#[inline]
pub(super) fn intersect(set: &mut [u64], other: &[u64]) -> bool {
    set.iter_mut().zip(other).fold(0, |any, (word, other)| {
        *word &= other;
        any | *word
    }) != 0
}

/// Keeps in `set` what is not in `other`, and says whether anything is left.
#[inline]
pub(super) fn subtract(set: &mut [u64], other: &[u64]) -> bool {
    set.iter_mut().zip(other).fold(0, |any, (word, other)| {
        *word &= !other;
        any | *word
    }) != 0
}

#[inline]
pub(super) fn is_subset(set: &[u64], other: &[u64]) -> bool {
    set.iter().zip(other).all(|(word, other)| word & !other == 0)
}

/// Makes `set` the numbers below `end`.
#[inline]
pub(super) fn fill_below(set: &mut [u64], end: usize) {
    for (i, word) in set.iter_mut().enumerate() {
        *word = crate::support::bits::Set::<1>::below(end.saturating_sub(64 * i)).0[0];
    }
}
