//! Lanes in one register of AVX-512.

use std::arch::x86_64::*;

use super::{LANES, Lanes, operators};

/// Only the kernel makes one, so a value proves the instructions.
#[derive(Clone, Copy)]
pub(crate) struct Register(__m512i);

/// Evaluates intrinsics that touch no memory, beside a [`Register`].
macro_rules! proven {
    ($intrinsics:expr) => {
        // SAFETY: a `Register` or the kernel is at hand, which proves the instructions.
        unsafe { $intrinsics }
    };
}

impl Register {
    /// # Safety
    /// The processor has AVX-512.
    #[inline(always)]
    pub unsafe fn splat(number: u32) -> Self {
        Self(proven!(_mm512_set1_epi32(number as i32)))
    }

    /// # Safety
    /// The processor has AVX-512.
    #[inline(always)]
    pub unsafe fn load(from: &[u32]) -> Self {
        Self(Self::read(from))
    }

    #[inline(always)]
    fn read(from: &[u32]) -> __m512i {
        // SAFETY: the slice fills a register, and every caller holds a proof of the instructions.
        unsafe { _mm512_loadu_si512(from[..LANES].as_ptr().cast()) }
    }
}

operators! { Register:
    BitAnd bitand(a, b: Self) => Self(proven!(_mm512_and_si512(a.0, b.0)));
    BitOr bitor(a, b: Self) => Self(proven!(_mm512_or_si512(a.0, b.0)));
    BitXor bitxor(a, b: Self) => Self(proven!(_mm512_xor_si512(a.0, b.0)));
    Add add(a, b: Self) => Self(proven!(_mm512_add_epi32(a.0, b.0)));
    Sub sub(a, b: Self) => Self(proven!(_mm512_sub_epi32(a.0, b.0)));
    Shl shl(a, by: u32) => Self(proven!(_mm512_sllv_epi32(a.0, _mm512_set1_epi32(by as i32))));
    Shr shr(a, by: u32) => Self(proven!(_mm512_srlv_epi32(a.0, _mm512_set1_epi32(by as i32))));
}

impl Lanes for Register {
    #[inline(always)]
    fn store(self, to: &mut [u32]) {
        // SAFETY: `self` proves the instructions, and the slice fills a register.
        unsafe { _mm512_storeu_si512(to[..LANES].as_mut_ptr().cast(), self.0) }
    }

    #[inline(always)]
    fn compress(self, chosen: u16, to: &mut [u32]) {
        Self(proven!(_mm512_mask_compress_epi32(self.0, chosen, self.0))).store(to);
    }

    #[inline(always)]
    fn by_bit(self, high: Self, nibbles: usize) -> [u32; 32] {
        // One register gets half of each of the 32 lanes, and then one instruction collects a bit of each.
        let (even, mut all) =
            (bytemuck::cast(std::array::from_fn::<_, 32, _>(|lane| 2 * lane as u16)), [0; 32]);
        let halves = [[self, high], [self >> 16, high >> 16]];
        for (bits, [low, high]) in all[..4 * nibbles].chunks_mut(16).zip(halves) {
            let halves = proven!(_mm512_permutex2var_epi16(low.0, even, high.0));
            for (bit, lanes) in bits.iter_mut().enumerate() {
                *lanes = proven!(_mm512_test_epi16_mask(halves, _mm512_set1_epi16(1 << bit)));
            }
        }
        all
    }

    #[inline(always)]
    fn equal(self, other: Self) -> u16 {
        proven!(_mm512_cmpeq_epi32_mask(self.0, other.0))
    }

    #[inline(always)]
    fn meet(self, other: Self) -> u16 {
        proven!(_mm512_test_epi32_mask(self.0, other.0))
    }

    #[inline(always)]
    fn less(self, other: Self) -> u16 {
        proven!(_mm512_cmplt_epi32_mask(self.0, other.0))
    }

    #[inline(always)]
    fn width(self) -> Self {
        Self(proven!(_mm512_sub_epi32(_mm512_set1_epi32(32), _mm512_lzcnt_epi32(self.0))))
    }

    #[inline(always)]
    fn if_zero(self, then: Self, otherwise: Self) -> Self {
        Self(proven!(_mm512_mask_mov_epi32(then.0, self.meet(self), otherwise.0)))
    }

    #[inline(always)]
    fn look_up(self, table: &[u32; LANES]) -> Self {
        Self(proven!(_mm512_permutexvar_epi32(self.0, Self::read(table))))
    }

    #[inline(always)]
    fn look_up_among(self, table: &[u32; 2 * LANES]) -> Self {
        let [low, high] = [Self::read(table), Self::read(&table[LANES..])];
        Self(proven!(_mm512_permutex2var_epi32(low, self.0, high)))
    }
}
