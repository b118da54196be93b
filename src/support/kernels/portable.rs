//! The kernel for any processor: plain loops without branches.

use std::ops::BitAnd;

use super::lanes::portable::Array;
use super::{Filter, Kernel, LANES, Mates, Rule};
use crate::support::bits::{Set, ones};

#[derive(Debug, Clone, Copy)]
pub(crate) struct Portable;

impl<T: Copy + Eq + BitAnd<Output = T> + Into<u64>> Filter<T> for Portable {
    #[inline(always)]
    fn not_inside_later(self, masks: &[T], candidates: usize, out: &mut [u32]) -> usize {
        let mut count = 0;
        for (at, &mask) in masks[..candidates].iter().enumerate() {
            out[count] = at as u32;
            count += usize::from(!masks[at + 1..].iter().any(|&later| later & mask == mask));
        }
        count
    }

    #[inline(always)]
    fn any_holds(self, masks: &[T], inner: T) -> bool {
        masks.iter().any(|&mask| mask & inner == inner)
    }

    #[inline(always)]
    fn keep(self, masks: &[T], within: T, rule: Rule, out: &mut [T]) -> usize {
        let mut kept = 0;
        for &mask in masks {
            out[kept] = mask & within;
            kept += usize::from(rule.keeps((mask & within).into()));
        }
        kept
    }

    #[inline(always)]
    fn split(
        self,
        masks: &[T],
        tokens: &[u32],
        within: T,
        rule: Rule,
        out: Mates<T>,
        full: &mut [u32],
    ) -> (usize, usize) {
        let (mut kept, mut filled) = (0, 0);
        for (&mask, &token) in masks.iter().zip(tokens) {
            let cut = mask & within;
            (out.masks[kept], out.tokens[kept], full[filled]) = (cut, token, token);
            kept += usize::from(rule.keeps(cut.into()) & (cut != within));
            filled += usize::from(cut == within);
        }
        (kept, filled)
    }
}

impl Kernel for Portable {
    type Lanes = Array;

    // Left to itself, the compiler pairs the wrong lanes in these two, and stalls on moving them through the stack.

    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    fn lay_over(words: &mut [u64; LANES], cells: &[u64], mask: u64) {
        use {bytemuck::cast, std::arch::x86_64::*};
        let (cells, mut pairs) = (cells.as_chunks::<2>().0, cast::<_, [__m128i; 8]>(*words));
        for at in 0..8 {
            // SAFETY: every x86-64 processor has SSE2.
            pairs[at] =
                unsafe { _mm_or_si128(pairs[at], _mm_and_si128(cast(cells[at]), cast([mask; 2]))) };
        }
        *words = cast(pairs);
    }

    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    fn add_ones(sums: &mut [u64; LANES], words: [u64; LANES], digit: u32) {
        use {bytemuck::cast, std::arch::x86_64::*};
        let [mut pairs, words]: [[__m128i; 8]; 2] = cast([*sums, words]);
        for at in 0..8 {
            // SAFETY: as above.
            pairs[at] = unsafe {
                let low = |word, bits: i8| _mm_and_si128(word, _mm_set1_epi8(bits));
                let twos = _mm_sub_epi8(words[at], low(_mm_srli_epi64::<1>(words[at]), 0x55));
                let fours = _mm_add_epi8(low(twos, 0x33), low(_mm_srli_epi64::<2>(twos), 0x33));
                let bytes = low(_mm_add_epi8(fours, _mm_srli_epi64::<4>(fours)), 0x0f);
                let ones = _mm_sad_epu8(bytes, _mm_setzero_si128());
                _mm_add_epi64(pairs[at], _mm_sll_epi64(ones, _mm_cvtsi32_si128(digit as i32)))
            };
        }
        *sums = cast(pairs);
    }

    #[inline(always)]
    fn splat(self, number: u32) -> Array {
        Array([number; LANES])
    }

    #[inline(always)]
    fn load(self, from: &[u32]) -> Array {
        let mut lanes = [0; LANES];
        lanes.copy_from_slice(&from[..LANES]);
        Array(lanes)
    }

    #[inline(always)]
    fn run<R>(self, body: impl FnOnce() -> R) -> R {
        body()
    }

    #[inline(always)]
    fn select(self, tokens: &[u32], mask: u64, out: &mut [u32]) -> usize {
        ones(mask).zip(out).map(|(bit, slot)| *slot = tokens[bit]).count()
    }
}

#[inline(always)]
pub(super) fn meeting<const W: usize>(mates: &[[u64; W]], set: Set<W>) -> Set<W> {
    set.iter().fold(Set::EMPTY, |all, member| all | Set(mates[member]))
}

#[inline(always)]
pub(super) fn fewest<const W: usize>(mates: &[[u64; W]], among: Set<W>, set: Set<W>) -> u32 {
    let mut best = u32::MAX;
    for mate in among.iter() {
        let count = (Set(mates[mate]) & set).len() + usize::from(set.has(mate));
        best = best.min((count << 16 | mate) as u32);
    }
    best
}

#[inline(always)]
pub(super) fn lacking<const W: usize>(
    mates: &[[u64; W]],
    among: Set<W>,
    set: Set<W>,
    least: usize,
) -> Set<W> {
    if !(1..=4).contains(&least) {
        let mut lacking = Set::EMPTY;
        for mate in among.iter() {
            lacking.0[mate / 64 % W] |=
                u64::from((set - Set(mates[mate])).len() >= least) << (mate % 64);
        }
        return lacking;
    }
    // Counts to four for all mates at once: those that lack one, two, and so on, so far.
    let [mut one, mut two, mut three, mut four] = [Set::EMPTY; 4];
    for mate in set.iter().map(|member| Set(mates[member])) {
        (three, four) = (three | (two - mate), four | (three - mate));
        (one, two) = (one | (among - mate), two | (one - mate));
    }
    match least {
        1 => one,
        2 => two,
        3 => three,
        _ => four,
    }
}
