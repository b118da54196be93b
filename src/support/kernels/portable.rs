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

    const SUMS_AT_ONCE: usize = 2;
    const LANE_BY_LANE: bool = true;

    // Left to itself, the compiler pairs the wrong lanes in these, and stalls on moving them through the stack.

    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    fn add_ones(self, counts: &mut [u64; LANES], words: &[u64; LANES], mask: u64) {
        use {bytemuck::cast, std::arch::x86_64::*};
        const EACH: u64 = u64::MAX / 255;
        let [mut pairs, words]: [[__m128i; 8]; 2] = cast([*counts, *words]);
        // SAFETY: every x86-64 processor has SSE2.
        unsafe {
            let word = |at: usize| _mm_and_si128(words[at], cast([mask; 2]));
            let low = |word, bits: i8| _mm_and_si128(word, _mm_set1_epi8(bits));
            // In a sparse table, a mask mostly has no two bits in one byte.
            if mask & ((mask | (0x80 * EACH)) - EACH) == 0 {
                for (at, pair) in pairs.iter_mut().enumerate() {
                    *pair = _mm_add_epi8(*pair, _mm_min_epu8(word(at), _mm_set1_epi8(1)));
                }
            } else {
                for (at, pair) in pairs.iter_mut().enumerate() {
                    let twos = _mm_sub_epi8(word(at), low(_mm_srli_epi64::<1>(word(at)), 0x55));
                    let fours = _mm_add_epi8(low(twos, 0x33), low(_mm_srli_epi64::<2>(twos), 0x33));
                    let bytes = low(_mm_add_epi8(fours, _mm_srli_epi64::<4>(fours)), 0x0f);
                    *pair = _mm_add_epi8(*pair, bytes);
                }
            }
        }
        *counts = cast(pairs);
    }

    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    fn add_counts(self, sums: &mut [u64; LANES], counts: [u64; LANES], digit: u32) {
        use {bytemuck::cast, std::arch::x86_64::*};
        let [mut pairs, counts]: [[__m128i; 8]; 2] = cast([*sums, counts]);
        for at in 0..8 {
            // SAFETY: every x86-64 processor has SSE2.
            pairs[at] = unsafe {
                let ones = _mm_sad_epu8(counts[at], _mm_setzero_si128());
                _mm_add_epi64(pairs[at], _mm_sll_epi64(ones, _mm_cvtsi32_si128(digit as i32)))
            };
        }
        *sums = cast(pairs);
    }

    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    fn narrow(self, sums: [u64; LANES]) -> [u32; LANES] {
        let halves: [u32; 2 * LANES] = bytemuck::cast(sums);
        std::array::from_fn(|lane| halves[2 * lane])
    }

    /// The counters for more than four words would not fit the registers.
    #[inline(always)]
    fn lacking<const W: usize>(
        self,
        mates: &[[u64; W]],
        among: Set<W>,
        set: Set<W>,
        least: usize,
    ) -> Set<W> {
        if W > 4 {
            lacking::<W, 4>(mates, among, set, least)
        } else {
            lacking::<W, W>(mates, among, set, least)
        }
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

/// It goes through `N` words at a time.
#[inline(always)]
pub(super) fn lacking<const W: usize, const N: usize>(
    mates: &[[u64; W]],
    among: Set<W>,
    set: Set<W>,
    least: usize,
) -> Set<W> {
    let mut lacking = Set::EMPTY;
    if !(1..=16).contains(&least) {
        for mate in among.iter() {
            lacking.0[mate / 64 % W] |=
                u64::from((set - Set(mates[mate])).len() >= least) << (mate % 64);
        }
        return lacking;
    }
    for first in (0..W).step_by(N) {
        let part = |words: &[u64; W]| Set::<N>(*words[first..].first_chunk().expect("N divides W"));
        let (members, among) = (set.iter().map(|member| part(&mates[member])), part(&among.0));
        let enough =
            if least <= 4 { few(members, among, least) } else { many(members, among, least) };
        lacking.0[first..first + N].copy_from_slice(&enough.0);
    }
    lacking
}

/// Counts to four for all mates at once: those that lack one of the `members`, two, and so on, so far.
#[inline(always)]
fn few<const N: usize>(
    members: impl Iterator<Item = Set<N>>,
    among: Set<N>,
    least: usize,
) -> Set<N> {
    let [mut one, mut two, mut three, mut four] = [Set::EMPTY; 4];
    for has in members {
        (three, four) = (three | (two - has), four | (three - has));
        (one, two) = (one | (among - has), two | (one - has));
    }
    match least {
        1 => one,
        2 => two,
        3 => three,
        _ => four,
    }
}

/// Counts in four binary digits, which overflow at `least`.
#[inline(always)]
fn many<const N: usize>(
    members: impl Iterator<Item = Set<N>>,
    among: Set<N>,
    least: usize,
) -> Set<N> {
    let mut digits =
        [1, 2, 4, 8].map(|digit| [u64::from((16 - least) & digit != 0).wrapping_neg(); N]);
    let mut enough = Set::EMPTY;
    for has in members {
        for word in 0..N {
            let mut carry = !has.0[word];
            for digit in &mut digits {
                (digit[word], carry) = (digit[word] ^ carry, digit[word] & carry);
            }
            enough.0[word] |= carry;
        }
    }
    enough & among
}
