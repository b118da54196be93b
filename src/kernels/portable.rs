//! The kernel for any processor: plain loops without branches.

use std::ops::BitAnd;

use super::{Filter, Kernel, Rows, Rule};
use crate::bits::ones;

#[derive(Debug, Clone, Copy)]
pub(crate) struct Portable;

impl<T: Copy + Eq + BitAnd<Output = T> + Into<u64>> Filter<T> for Portable {
    #[inline(always)]
    fn covers(self, masks: &[T], within: T) -> bool {
        masks.iter().any(|&mask| mask & within == within)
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
        out: Rows<T>,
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
    #[inline(always)]
    fn run<R>(self, body: impl FnOnce() -> R) -> R {
        body()
    }

    #[inline(always)]
    fn select(self, tokens: &[u32], mask: u64, out: &mut [u32]) -> usize {
        ones(mask).zip(out).map(|(bit, slot)| *slot = tokens[bit]).count()
    }

    #[inline(always)]
    fn extract(self, word: u64, mask: u64) -> u64 {
        ones(word & mask)
            .fold(0, |packed, bit| packed | 1 << (mask & ((1 << bit) - 1)).count_ones())
    }
}
