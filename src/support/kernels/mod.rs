//! Filters over lists of bit masks, a register at a time. The kernel is picked at run time.
//!
//! All kernels compute the same values in the same order: shards rely on it.

#![allow(unsafe_code)]

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
mod hints;
mod lanes;
mod packer;
mod portable;
#[cfg(target_arch = "x86_64")]
mod shuffles;
mod supersets;
#[cfg(test)]
mod tests;
mod transpose;
#[cfg(target_arch = "x86_64")]
mod vector;

use once_cell::sync::Lazy;

#[cfg(feature = "cli")]
pub(crate) use hints::tune_heap;
pub(crate) use hints::{Page, advise_huge_pages, prefetch};
pub(crate) use lanes::{COUNTING, LANES, Lanes, first_lanes};
pub(crate) use packer::{Packer, SetPacker};
pub(crate) use supersets::Supersets;
pub(crate) use transpose::{SQUARES, Squares};

use crate::error::{Error, Result};
use crate::support::bits::Set;

/// Outputs need this many spare items, since kernels store whole registers.
pub(crate) const SLACK: usize = 16;

/// A byte can count the ones in a byte of so many words.
pub(crate) const COUNTED_WORDS: usize = 31;

/// Which masks are wide enough to keep: those with two bits, with one of `heavy`, or all.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Rule {
    pub heavy: u64,
    pub all: bool,
}

impl Rule {
    #[inline(always)]
    pub fn keeps(self, mask: u64) -> bool {
        (mask & (mask.wrapping_sub(1) | self.heavy) != 0) | self.all
    }
}

/// Masks with a token each.
pub(crate) struct Mates<'a, T> {
    pub masks: &'a mut [T],
    pub tokens: &'a mut [u32],
}

/// The operations on masks of type `T`.
pub(crate) trait Filter<T>: Copy {
    /// Writes the positions, below `candidates`, of the masks that lie inside no later one.
    /// Returns their number.
    fn not_inside_later(self, masks: &[T], candidates: usize, out: &mut [u32]) -> usize;

    /// Whether `inner` lies inside one of the masks.
    fn any_holds(self, masks: &[T], inner: T) -> bool;

    /// Cuts `masks` to `within` and writes those that `rule` keeps. Returns their number.
    fn keep(self, masks: &[T], within: T, rule: Rule, out: &mut [T]) -> usize;

    /// Like `keep` with tokens, but the tokens of masks that hold all of `within` go to `full`.
    /// Returns the numbers written to `out` and to `full`.
    fn split(
        self,
        masks: &[T],
        tokens: &[u32],
        within: T,
        rule: Rule,
        out: Mates<T>,
        full: &mut [u32],
    ) -> (usize, usize);
}

/// A value of this type proves that the processor has the kernel's instructions.
pub(crate) trait Kernel: Filter<u32> + Filter<u64> + Send + Sync {
    type Lanes: Lanes;

    /// So many values of [`Self::Lanes`] can stay in registers all through a loop.
    const SUMS_AT_ONCE: usize = 4;

    /// Whether a look-up in [`Self::Lanes`] takes them one by one.
    const LANE_BY_LANE: bool = false;

    fn splat(self, number: u32) -> Self::Lanes;

    /// The first [`LANES`] items of `from`.
    fn load(self, from: &[u32]) -> Self::Lanes;

    /// Calls `body` compiled for this kernel's instructions, as far as it is inlined.
    fn run<R>(self, body: impl FnOnce() -> R) -> R;

    /// Writes the tokens at the ones of `mask`, and returns their number. `tokens` is padded to
    /// a multiple of [`SLACK`], and at most 64 long.
    fn select(self, tokens: &[u32], mask: u64, out: &mut [u32]) -> usize;

    /// Does [`Self::select`] for each mask, into an entry of `stride` words that ends with their number. The first
    /// `len` tokens are in use, and `out` has twice the [`SLACK`].
    #[inline(always)]
    fn select_all(
        self,
        tokens: &[u32; 64],
        len: usize,
        masks: &[u64],
        stride: usize,
        out: &mut [u32],
    ) {
        for (at, &mask) in (0..).step_by(stride).zip(masks) {
            if Self::LANE_BY_LANE {
                // As many steps for each mask spare a jump that would be hard to predict.
                let mut rest = mask;
                for slot in out[at..][..stride].as_chunks_mut::<4>().0.as_flattened_mut() {
                    (*slot, rest) =
                        (tokens[rest.trailing_zeros() as usize % 64], rest & rest.wrapping_sub(1));
                }
            } else {
                self.select(&tokens[..len.next_multiple_of(SLACK)], mask, &mut out[at..]);
            }
            out[at + stride - 1] = mask.count_ones();
        }
    }

    /// That instruction, if it is fast here. Use it through a [`Packer`].
    #[inline(always)]
    fn pext(self, _word: u64, _mask: u64) -> Option<u64> {
        None
    }

    /// A bit for each word that has all of `mask`.
    #[inline(always)]
    fn holding(self, words: &[u64; LANES], mask: u64) -> u16 {
        words.iter().rev().fold(0, |lanes, word| 2 * lanes + u16::from(mask & !word == 0))
    }

    /// Adds to each count the ones that its word has of `mask`, at most [`COUNTED_WORDS`] times. A kernel may count by bytes.
    #[inline(always)]
    fn add_ones(self, counts: &mut [u64; LANES], words: &[u64; LANES], mask: u64) {
        for lane in 0..LANES {
            counts[lane] += u64::from((words[lane] & mask).count_ones());
        }
    }

    /// Adds such counts to plain numbers, shifted by `digit`.
    #[inline(always)]
    fn add_counts(self, sums: &mut [u64; LANES], counts: [u64; LANES], digit: u32) {
        for lane in 0..LANES {
            sums[lane] += counts[lane] << digit;
        }
    }

    /// Numbers that fit 32 bits.
    #[inline(always)]
    fn narrow(self, sums: [u64; LANES]) -> [u32; LANES] {
        let mut narrow = [0; LANES];
        // Without the minimum, the compiler narrows each word's ones instead of their sum.
        for lane in 0..LANES {
            narrow[lane] = sums[lane].min(u32::MAX.into()) as u32;
        }
        narrow
    }

    /// The mates `among` of a symmetric matrix that lack at least `least` members of `set`.
    #[inline(always)]
    fn lacking<const W: usize>(
        self,
        mates: &[[u64; W]],
        among: Set<W>,
        set: Set<W>,
        least: usize,
    ) -> Set<W> {
        portable::lacking::<W, W>(mates, among, set, least)
    }
}

#[derive(Debug, Clone, Copy)]
pub(crate) enum Choice {
    Portable(portable::Portable),
    #[cfg(target_arch = "x86_64")]
    Avx2(avx2::Avx2),
    #[cfg(target_arch = "x86_64")]
    Avx512(avx512::Avx512),
}

/// Evaluates `$body` with `$kernel` bound to the kernel in `$choice`.
macro_rules! with_kernel {
    ($choice:expr, $kernel:ident => $body:expr) => {
        match $choice {
            $crate::support::kernels::Choice::Portable($kernel) => $body,
            #[cfg(target_arch = "x86_64")]
            $crate::support::kernels::Choice::Avx2($kernel) => $body,
            #[cfg(target_arch = "x86_64")]
            $crate::support::kernels::Choice::Avx512($kernel) => $body,
        }
    };
}
pub(crate) use with_kernel;

/// Lets a closure carry `#[inline(always)]`, without which it would lose the kernel's instructions.
#[inline(always)]
pub(crate) fn inlined<F>(closure: F) -> F {
    closure
}

/// The kernels that this processor runs, best first.
pub(crate) fn available() -> impl Iterator<Item = (&'static str, Choice)> {
    #[cfg(target_arch = "x86_64")]
    let vectors = {
        // Asking the processor is slow in a virtual machine, so the choices behind the first are made only on demand.
        let avx2 = |is_best: bool| avx2::Avx2::detect(avx2::is_pext_fast() == is_best);
        let avx2 = [true, false]
            .into_iter()
            .filter_map(avx2)
            .map(|kernel| (kernel.name(), Choice::Avx2(kernel)));
        avx512::Avx512::detect()
            .map(|kernel| ("avx512", Choice::Avx512(kernel)))
            .into_iter()
            .chain(avx2)
    };
    #[cfg(not(target_arch = "x86_64"))]
    let vectors = std::iter::empty();
    vectors.chain([("portable", Choice::Portable(portable::Portable))])
}

/// The best kernel, or the one that `MIB_KERNEL` names.
pub(crate) fn chosen() -> Result<(&'static str, Choice)> {
    static CHOSEN: Lazy<Result<(&str, Choice)>> = Lazy::new(|| {
        let wanted = std::env::var_os("MIB_KERNEL").unwrap_or_default();
        available().find(|(name, _)| wanted.is_empty() || wanted == *name).ok_or_else(|| {
            let names = available().map(|(name, _)| name).collect::<Vec<_>>().join(", ");
            Error::InvalidArgument(format!("MIB_KERNEL is {wanted:?}: this processor has {names}"))
        })
    });
    CHOSEN.clone()
}
