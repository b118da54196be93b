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

    /// `then` in the lanes whose top bit is set.
    #[inline(always)]
    fn if_negative(self, then: Self, otherwise: Self) -> Self {
        Self(halves!(a = self, b = then, c = otherwise => _mm256_castps_si256(_mm256_blendv_ps(
            _mm256_castsi256_ps(c), _mm256_castsi256_ps(b), _mm256_castsi256_ps(a)
        ))))
    }

    /// Takes each four lanes as a square of bytes, and transposes it.
    #[inline(always)]
    fn transposed(self) -> Self {
        Self(halves!(a = self => {
            let order = _mm_setr_epi8(0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15);
            _mm256_shuffle_epi8(a, _mm256_broadcastsi128_si256(order))
        }))
    }

    /// The lanes whose top bit is set.
    #[inline(always)]
    fn signs(self) -> u16 {
        let [low, high] = halves!(a = self => _mm256_movemask_ps(_mm256_castsi256_ps(a)));
        (low | high << HALF) as u16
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

    /// One register gets a byte of all 32 lanes, and then one instruction collects a bit of each.
    #[inline(always)]
    fn by_bit(self, high: Self, nibbles: usize) -> [u32; 32] {
        let (low, high, mut all) = (self.arranged(), high.arranged(), [0; 32]);
        let even = halves!(a = low, b = high => _mm256_permute2x128_si256::<0x20>(a, b));
        let odd = halves!(a = low, b = high => _mm256_permute2x128_si256::<0x31>(a, b));
        for (bit, lanes) in all[..4 * nibbles].iter_mut().enumerate() {
            let bytes = Self([[even, odd][bit / 8 % 2][bit / 16]; 2]) << (7 - bit as u32 % 8);
            *lanes = halves!(a = bytes => _mm256_movemask_epi8(a))[0] as u32;
        }
        all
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

    /// Each half of a register gets one byte of all lanes. A shuffle of bytes stays within its half, and is
    /// several times as fast as one of lanes.
    #[inline(always)]
    fn arranged(self) -> Self {
        let [a, b] = self.transposed().0;
        // SAFETY: `self` proves the instructions.
        let pairs = Self(unsafe { [_mm256_unpacklo_epi32(a, b), _mm256_unpackhi_epi32(a, b)] });
        Self(
            halves!(a = pairs => _mm256_permutevar8x32_epi32(a, _mm256_setr_epi32(0, 4, 1, 5, 2, 6, 3, 7))),
        )
    }

    #[inline(always)]
    fn unarranged(self) -> Self {
        let [a, b] = halves!(a = self => {
            _mm256_permutevar8x32_epi32(a, _mm256_setr_epi32(0, 4, 2, 6, 1, 5, 3, 7))
        });
        // SAFETY: `self` proves the instructions.
        Self(unsafe { [_mm256_unpacklo_epi64(a, b), _mm256_unpackhi_epi64(a, b)] }).transposed()
    }

    #[inline(always)]
    fn nibbles<const N: usize>(self) -> [Self; N] {
        let bytes = self.arranged();
        let even = halves!(a = bytes => _mm256_permute4x64_epi64::<0x44>(a));
        let odd = halves!(a = bytes => _mm256_permute4x64_epi64::<0xee>(a));
        let mut nibbles = [self; N];
        for (at, nibble) in nibbles.iter_mut().enumerate() {
            let byte = Self([[even, odd][at / 2 % 2][at / 4]; 2]) >> (at as u32 % 2 * 4);
            *nibble = Self(halves!(a = byte => _mm256_and_si256(a, _mm256_set1_epi8(15))));
        }
        nibbles
    }

    #[inline(always)]
    fn look_up_arranged(self, table: &[u32; LANES]) -> Self {
        Self(halves!(table = Self::read(table), at = self => _mm256_shuffle_epi8(table, at)))
    }
}
