//! Lanes in two registers of AVX2.

use std::arch::x86_64::*;

use super::{LANES, Lanes, operators};
use crate::support::kernels::shuffles::{NARROW_SHUFFLES, store_shuffled};

const HALF: usize = LANES / 2;

/// Only the kernel makes one, so a value proves the instructions.
#[derive(Clone, Copy)]
pub(crate) struct Pair([__m256i; 2]);

/// Evaluates intrinsics that touch no memory, for each half of some [`Pair`]s.
macro_rules! halves {
    ($($half:ident = $pair:expr),* => $intrinsics:expr) => {
        // SAFETY: a `Pair` or the kernel is at hand, which proves the instructions.
        unsafe {
            [{ $(let $half = $pair.0[0];)* $intrinsics }, { $(let $half = $pair.0[1];)* $intrinsics }]
        }
    };
}

impl Pair {
    /// # Safety
    /// The processor has AVX2.
    #[inline(always)]
    pub unsafe fn splat(number: u32) -> Self {
        Self(halves!(=> _mm256_set1_epi32(number as i32)))
    }

    /// # Safety
    /// The processor has AVX2.
    #[inline(always)]
    pub unsafe fn load(from: &[u32]) -> Self {
        Self::read(from)
    }

    #[inline(always)]
    fn read(from: &[u32]) -> Self {
        // SAFETY: the slice is as long as the two registers, for which any bits are valid.
        Self(unsafe { from[..LANES].as_ptr().cast::<[__m256i; 2]>().read_unaligned() })
    }

    /// The lanes whose top bit is set.
    #[inline(always)]
    fn signs(self) -> u16 {
        let [low, high] = halves!(a = self => _mm256_movemask_ps(_mm256_castsi256_ps(a)));
        (low | high << HALF) as u16
    }

    /// `then` in the lanes whose top bit is set.
    #[inline(always)]
    fn if_negative(self, then: Self, otherwise: Self) -> Self {
        Self(halves!(a = self, b = then, c = otherwise => _mm256_castps_si256(_mm256_blendv_ps(
            _mm256_castsi256_ps(c), _mm256_castsi256_ps(b), _mm256_castsi256_ps(a)
        ))))
    }

    #[inline(always)]
    fn zeros(self) -> Self {
        Self(halves!(a = self => _mm256_cmpeq_epi32(a, _mm256_setzero_si256())))
    }
}

operators! { Pair:
    BitAnd bitand(a, b: Self) => Self(halves!(a = a, b = b => _mm256_and_si256(a, b)));
    BitOr bitor(a, b: Self) => Self(halves!(a = a, b = b => _mm256_or_si256(a, b)));
    BitXor bitxor(a, b: Self) => Self(halves!(a = a, b = b => _mm256_xor_si256(a, b)));
    Add add(a, b: Self) => Self(halves!(a = a, b = b => _mm256_add_epi32(a, b)));
    Sub sub(a, b: Self) => Self(halves!(a = a, b = b => _mm256_sub_epi32(a, b)));
    Shl shl(a, by: u32) => Self(halves!(a = a => _mm256_sllv_epi32(a, _mm256_set1_epi32(by as i32))));
    Shr shr(a, by: u32) => Self(halves!(a = a => _mm256_srlv_epi32(a, _mm256_set1_epi32(by as i32))));
}

impl Lanes for Pair {
    #[inline(always)]
    fn store(self, to: &mut [u32]) {
        // SAFETY: the slice is as long as the two registers.
        unsafe { to[..LANES].as_mut_ptr().cast::<[__m256i; 2]>().write_unaligned(self.0) }
    }

    #[inline(always)]
    fn compress(self, chosen: u16, to: &mut [u32]) {
        let (to, [low, high]) = (to[..LANES].as_mut_ptr(), chosen.to_le_bytes());
        // SAFETY: `self` proves the instructions, and the second store starts at most half way.
        unsafe {
            store_shuffled(self.0[0], NARROW_SHUFFLES[usize::from(low)], to.cast());
            let to = to.add(low.count_ones() as usize);
            store_shuffled(self.0[1], NARROW_SHUFFLES[usize::from(high)], to.cast());
        }
    }

    #[inline(always)]
    fn equal(self, other: Self) -> u16 {
        Self(halves!(a = self, b = other => _mm256_cmpeq_epi32(a, b))).signs()
    }

    #[inline(always)]
    fn meet(self, other: Self) -> u16 {
        !(self & other).zeros().signs()
    }

    #[inline(always)]
    fn less(self, other: Self) -> u16 {
        (self - other).signs()
    }

    #[inline(always)]
    fn width(self) -> Self {
        // The exponent of the number as a float. With no two ones side by side it cannot round up,
        // and a negative one has its sign above the exponent, which the minimum cuts off.
        Self(halves!(a = self => {
            let float = _mm256_cvtepi32_ps(_mm256_andnot_si256(_mm256_srli_epi32::<1>(a), a));
            let exponent = _mm256_srli_epi32::<23>(_mm256_castps_si256(float));
            let width = _mm256_subs_epu16(exponent, _mm256_set1_epi32(126));
            _mm256_min_epi32(width, _mm256_set1_epi32(32))
        }))
    }

    #[inline(always)]
    fn if_zero(self, then: Self, otherwise: Self) -> Self {
        self.zeros().if_negative(then, otherwise)
    }

    #[inline(always)]
    fn look_up(self, table: &[u32; LANES]) -> Self {
        let Self([low, high]) = Self::read(table);
        let low = Self(halves!(at = self => _mm256_permutevar8x32_epi32(low, at)));
        let high = Self(halves!(at = self => _mm256_permutevar8x32_epi32(high, at)));
        (self << 28).if_negative(high, low)
    }
}
