//! The kernel for AVX-512, which has masked loads and a compress instruction.

use std::arch::x86_64::*;

use super::lanes::avx512::Register;
use super::vector::{Vector, filter_by_vector, kernel_by_vector};
use super::{Kernel, LANES, Lanes, Mates, Rule, SLACK};

#[derive(Debug, Clone, Copy)]
pub(crate) struct Avx512(());

impl Avx512 {
    pub(super) fn detect() -> Option<Self> {
        super::avx2::Avx2::detect(true)?;
        let present = is_x86_feature_detected!("avx512f")
            && is_x86_feature_detected!("avx512vl")
            && is_x86_feature_detected!("avx512bw")
            && is_x86_feature_detected!("avx512cd")
            && is_x86_feature_detected!("avx512dq")
            && is_x86_feature_detected!("avx512vbmi2")
            && is_x86_feature_detected!("avx512vpopcntdq");
        present.then_some(Self(()))
    }

    #[inline(always)]
    fn uses_pext(self) -> bool {
        true
    }
}

impl Kernel for Avx512 {
    kernel_by_vector!(Register, Narrow);

    #[inline(always)]
    fn run<R>(self, body: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt")]
        #[target_feature(enable = "avx512f,avx512vl,avx512bw,avx512cd,avx512dq")]
        #[target_feature(enable = "avx512vbmi2,avx512vpopcntdq")]
        fn enabled<R>(body: impl FnOnce() -> R) -> R {
            body()
        }
        // SAFETY: `self` proves the instructions.
        unsafe { enabled(body) }
    }

    /// One instruction gives the places of all ones as bytes, so an entry mostly takes one store.
    #[inline(always)]
    fn select_all(
        self,
        tokens: &[u32; 64],
        _: usize,
        masks: &[u64],
        stride: usize,
        out: &mut [u32],
    ) {
        let places = bytemuck::cast::<[u8; 64], __m512i>(std::array::from_fn(|place| place as u8));
        let [low, high]: [[u32; 2 * LANES]; 2] = bytemuck::cast(*tokens);
        for (at, &mask) in (0..).step_by(stride).zip(masks) {
            let (entry, mut first) = (&mut out[at..][..stride + LANES], 0);
            // SAFETY: `self` proves the instructions.
            unsafe {
                let mut places = _mm512_mask_compress_epi8(places, mask, places);
                while first < stride {
                    let lanes: [u32; LANES] =
                        bytemuck::cast(_mm512_cvtepu8_epi32(_mm512_castsi512_si128(places)));
                    let at = self.load(&lanes);
                    let tokens = (at >> 5).if_zero(at.look_up_among(&low), at.look_up_among(&high));
                    tokens.store(&mut entry[first..]);
                    (places, first) = (_mm512_alignr_epi32::<4>(places, places), first + LANES);
                }
            }
            entry[stride - 1] = mask.count_ones();
        }
    }
}

filter_by_vector!(Avx512, u32, Narrow);
filter_by_vector!(Avx512, u64, Broad);

/// Sixteen masks of 32 bits.
#[derive(Clone, Copy)]
struct Narrow(__m512i);

/// Eight masks of 64 bits.
#[derive(Clone, Copy)]
struct Broad(__m512i);

// Each body is intrinsics alone, sound under the trait's contract. Compressing into a register
// and storing it whole is far faster on AMD than the compressing store.
#[allow(unsafe_op_in_unsafe_fn)]
impl Vector for Narrow {
    type Mask = u32;
    const LANES: usize = 16;

    #[inline(always)]
    unsafe fn splat(mask: u64) -> Self {
        Self(_mm512_set1_epi32(mask as i32))
    }

    #[inline(always)]
    unsafe fn load(from: *const u32, len: usize) -> Self {
        Self(_mm512_maskz_loadu_epi32(Self::loaded(len) as u16, from.cast()))
    }

    #[inline(always)]
    unsafe fn and(self, other: Self) -> Self {
        Self(_mm512_and_si512(self.0, other.0))
    }

    #[inline(always)]
    unsafe fn unless_inside(self, inner: Self, outer: Self, spared: Self) -> Self {
        Self(_mm512_min_epu32(
            self.0,
            _mm512_or_si512(_mm512_andnot_si512(outer.0, inner.0), spared.0),
        ))
    }

    #[inline(always)]
    unsafe fn equal(self, other: Self) -> u32 {
        _mm512_cmpeq_epi32_mask(self.0, other.0).into()
    }

    #[inline(always)]
    unsafe fn wide(self, heavy: Self) -> u32 {
        let below = _mm512_sub_epi32(self.0, _mm512_set1_epi32(1));
        _mm512_test_epi32_mask(self.0, _mm512_or_si512(below, heavy.0)).into()
    }

    #[inline(always)]
    unsafe fn compress(self, lanes: u32, to: *mut u32) {
        _mm512_storeu_si512(to.cast(), _mm512_mask_compress_epi32(self.0, lanes as u16, self.0));
    }

    #[inline(always)]
    unsafe fn compress_tokens(from: *const u32, len: usize, lanes: u32, to: *mut u32) {
        Self::load(from, len).compress(lanes, to);
    }
}

#[allow(unsafe_op_in_unsafe_fn)]
impl Vector for Broad {
    type Mask = u64;
    const LANES: usize = 8;

    #[inline(always)]
    unsafe fn splat(mask: u64) -> Self {
        Self(_mm512_set1_epi64(mask as i64))
    }

    #[inline(always)]
    unsafe fn load(from: *const u64, len: usize) -> Self {
        Self(_mm512_maskz_loadu_epi64(Self::loaded(len) as u8, from.cast()))
    }

    #[inline(always)]
    unsafe fn and(self, other: Self) -> Self {
        Self(_mm512_and_si512(self.0, other.0))
    }

    #[inline(always)]
    unsafe fn unless_inside(self, inner: Self, outer: Self, spared: Self) -> Self {
        Self(_mm512_min_epu64(
            self.0,
            _mm512_or_si512(_mm512_andnot_si512(outer.0, inner.0), spared.0),
        ))
    }

    #[inline(always)]
    unsafe fn equal(self, other: Self) -> u32 {
        _mm512_cmpeq_epi64_mask(self.0, other.0).into()
    }

    #[inline(always)]
    unsafe fn wide(self, heavy: Self) -> u32 {
        let below = _mm512_sub_epi64(self.0, _mm512_set1_epi64(1));
        _mm512_test_epi64_mask(self.0, _mm512_or_si512(below, heavy.0)).into()
    }

    #[inline(always)]
    unsafe fn compress(self, lanes: u32, to: *mut u64) {
        _mm512_storeu_si512(to.cast(), _mm512_mask_compress_epi64(self.0, lanes as u8, self.0));
    }

    #[inline(always)]
    unsafe fn compress_tokens(from: *const u32, len: usize, lanes: u32, to: *mut u32) {
        let tokens = _mm256_maskz_loadu_epi32(Self::loaded(len) as u8, from.cast());
        _mm256_storeu_si256(to.cast(), _mm256_mask_compress_epi32(tokens, lanes as u8, tokens));
    }
}
