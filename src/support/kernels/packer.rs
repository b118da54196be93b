//! Packs the bits that many words have under one mask.
//!
//! The instruction `pext` does that in a cycle, but ARM lacks it, and on AMD's processors before Zen 3 it takes up to
//! hundreds. There each bit moves right in six steps instead, by 1, 2, 4 and so on, as the binary digits of its
//! distance say (Warren, Hacker's Delight, 7-4). Which bits move in each step depends only on the mask, and the
//! compiler does the steps for several words in one register.

use super::Kernel;
use crate::support::bits::ones;
use crate::support::memory::{Alloc, Grow};

/// Up to so many bits are moved sooner one by one.
const FEW_BITS: u32 = 7;

#[derive(Clone, Copy)]
pub(crate) struct Packer {
    mask: u64,
    /// The bits that move in each step, unless the kernel has `pext`.
    moving: [u64; 6],
    has_few: bool,
}

impl Packer {
    #[inline(always)]
    pub fn new<K: Kernel>(kernel: K, mask: u64) -> Self {
        let (mut moving, has_few) = ([0; 6], mask.count_ones() <= FEW_BITS);
        if kernel.pext(0, 0).is_none() && !has_few {
            // A bit's distance is the number of gaps below it. Each step takes the parity of that, and halves the gaps.
            let (mut bits, mut gaps) = (mask, !mask << 1);
            for (step, moving) in moving.iter_mut().enumerate() {
                let odd = (0..6).fold(gaps, |odd, shift| odd ^ odd << (1 << shift));
                *moving = odd & bits;
                (bits, gaps) = (bits ^ *moving | *moving >> (1 << step), gaps & !odd);
            }
        }
        Self { mask, moving, has_few }
    }

    /// The bits of `word` at the ones of the mask, side by side at the low end.
    #[inline(always)]
    pub fn pack<K: Kernel>(&self, kernel: K, word: u64) -> u64 {
        self.pack_all(kernel, [word])[0]
    }

    #[inline(always)]
    pub fn pack_all<K: Kernel, const N: usize>(&self, kernel: K, mut words: [u64; N]) -> [u64; N] {
        if kernel.pext(0, 0).is_some() {
            for word in &mut words {
                *word = kernel.pext(*word, self.mask).unwrap_or(0);
            }
            return words;
        }
        if self.has_few {
            let mut packed = [0; N];
            for (place, bit) in ones(self.mask).enumerate() {
                for (packed, word) in packed.iter_mut().zip(words) {
                    *packed |= word >> (bit - place) & 1 << place;
                }
            }
            return packed;
        }
        for word in &mut words {
            *word &= self.mask;
            for step in 0..6 {
                let moved = *word & self.moving[step];
                *word = *word ^ moved | moved >> (1 << step);
            }
        }
        words
    }
}

/// The same for sets of several words, whose masks have at most 64 ones in all.
pub(crate) struct SetPacker<const W: usize>([Packer; W]);

impl<const W: usize> SetPacker<W> {
    #[inline(always)]
    pub fn new<K: Kernel>(kernel: K, masks: &[u64; W]) -> Self {
        let mut packers = [Packer { mask: 0, moving: [0; 6], has_few: true }; W];
        for (packer, &mask) in packers.iter_mut().zip(masks) {
            if kernel.pext(0, 0).is_some() || mask != 0 {
                *packer = Packer::new(kernel, mask);
            }
        }
        Self(packers)
    }

    #[inline(always)]
    fn pack<K: Kernel>(&self, kernel: K, set: &[u64; W]) -> u64 {
        let (mut packed, mut used) = (0, 0);
        for (packer, &word) in self.0.iter().zip(set) {
            if kernel.pext(0, 0).is_some() || packer.mask != 0 {
                packed |= packer.pack(kernel, word).wrapping_shl(used);
                used += packer.mask.count_ones();
            }
        }
        packed
    }

    /// Makes `out` the packed `sets`. Without `pext`, many at a time are far quicker.
    #[inline(always)]
    pub fn pack_each<'s, K: Kernel>(
        &self,
        kernel: K,
        mut sets: impl Iterator<Item = &'s [u64; W]>,
        out: &mut Vec<u64>,
    ) -> Alloc {
        out.clear();
        if kernel.pext(0, 0).is_some() {
            for set in sets {
                out.add(self.pack(kernel, set))?;
            }
            return Ok(());
        }
        loop {
            let (mut batch, mut packed, mut len) = ([&[0; W]; 64], [0; 64], 0);
            for set in sets.by_ref().take(64) {
                (batch[len % 64], len) = (set, len + 1);
            }
            self.pack_all(kernel, &batch[..len.next_multiple_of(8)], &mut packed);
            out.add_slice(&packed[..len])?;
            if len < 64 {
                return Ok(());
            }
        }
    }

    /// Packs eight sets at a time into `out`, which must be zero.
    #[inline(always)]
    pub fn pack_all<K: Kernel>(&self, kernel: K, sets: &[&[u64; W]], out: &mut [u64]) {
        let mut used = 0;
        for (word, packer) in self.0.iter().enumerate().filter(|(_, packer)| packer.mask != 0) {
            for (sets, out) in sets.as_chunks::<8>().0.iter().zip(out.as_chunks_mut::<8>().0) {
                let mut words = [0; 8];
                for lane in 0..8 {
                    words[lane] = sets[lane][word];
                }
                for (out, packed) in out.iter_mut().zip(packer.pack_all(kernel, words)) {
                    *out |= packed << used;
                }
            }
            used += packer.mask.count_ones();
        }
    }
}
