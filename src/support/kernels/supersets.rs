//! Which mates hold a set of columns, for sixteen sets at once.
//!
//! The mates that hold a set are those that hold each of its nibbles, and a table for a nibble is
//! one register.

use super::{Kernel, LANES, Lanes};
use crate::support::memory::{Alloc, Grow};

/// For 32 mates: by nibble of a mask and by its value, a bit for each mate that holds it.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub(crate) struct Supersets([[u32; LANES]; 8]);

impl Supersets {
    /// Fills the start of `all` for `count` mates over `nibbles` of columns, and returns how much of
    /// it. `masks` has 32 spare items.
    #[inline(always)]
    pub fn index<K: Kernel>(
        kernel: K,
        all: &mut Vec<Self>,
        masks: &[u32],
        count: usize,
        nibbles: usize,
    ) -> Alloc<usize> {
        let words = count.div_ceil(32);
        all.pad(words, Self::default())?;
        for (first, tables) in (0..count).step_by(32).zip(all) {
            let columns =
                kernel.load(&masks[first..]).by_bit(kernel.load(&masks[first + LANES..]), nibbles);
            let present = u32::MAX >> (first + 32).saturating_sub(count);
            tables.fill(kernel, present, nibbles, |column| columns[column]);
        }
        Ok(words)
    }

    /// Fills the tables from the mates that are `present`, and those that hold each column.
    #[inline(always)]
    pub fn fill<K: Kernel>(
        &mut self,
        kernel: K,
        present: u32,
        nibbles: usize,
        mates_of: impl Fn(usize) -> u32,
    ) {
        /// By bit of a nibble: all ones for the values that lack it.
        const LACKING: [[u32; LANES]; 4] = {
            let (mut lacking, mut i) = ([[0; LANES]; 4], 0);
            while i < 4 * LANES {
                lacking[i / LANES][i % LANES] =
                    ((i % LANES) as u32 >> (i / LANES) & 1).wrapping_sub(1);
                i += 1;
            }
            lacking
        };
        for (nibble, table) in self.0[..nibbles].iter_mut().enumerate() {
            let mut entries = kernel.splat(present);
            for (bit, lacking) in LACKING.iter().enumerate() {
                entries =
                    entries & (kernel.splat(mates_of(4 * nibble + bit)) | kernel.load(lacking));
            }
            entries.arranged().store(table);
        }
    }

    /// The mates that hold each mask, from its [`Lanes::nibbles`].
    #[inline(always)]
    pub fn of<L: Lanes, const N: usize>(&self, nibbles: &[L; N]) -> L {
        L::look_up_nibbles(nibbles, &self.0).unarranged()
    }

    /// For each mask, something other than 0 if a mate in `all` holds it.
    #[inline(always)]
    pub fn any<L: Lanes, const N: usize>(all: &[Self], nibbles: &[L; N]) -> L {
        let mut mates = nibbles[0].without(nibbles[0]);
        for supersets in all {
            mates = mates | L::look_up_nibbles(nibbles, &supersets.0);
        }
        mates.unarranged()
    }
}
