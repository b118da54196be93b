//! The kernel for AVX2, which compresses by a shuffle from a table.

use std::arch::x86_64::*;

use bytemuck::cast;

use super::lanes::avx2::Pair;
use super::shuffles::{BROAD_SHUFFLES, NARROW_SHUFFLES, store_shuffled};
use super::vector::{Vector, filter_by_vector, kernel_by_vector};
use super::{Kernel, LANES, Mates, Rule, SLACK};

#[derive(Debug, Clone, Copy)]
pub(crate) struct Avx2 {
    uses_pext: bool,
}

/// It is microcode on AMD's families before 0x19, which is Zen 3, and on Hygon's copy of Zen 1.
pub(super) fn is_pext_fast() -> bool {
    // SAFETY: every x86-64 processor answers these two. Later versions of Rust know that.
    #[allow(unused_unsafe)]
    let (vendor, version) = unsafe { (__cpuid(0).ebx.to_le_bytes(), __cpuid(1).eax) };
    let family = (version >> 8 & 0xf) + (version >> 20 & 0xff);
    !matches!(&vendor, b"Auth" | b"Hygo") || family >= 0x19
}

impl Avx2 {
    pub(super) fn detect(uses_pext: bool) -> Option<Self> {
        let present = is_x86_feature_detected!("avx2")
            && is_x86_feature_detected!("bmi1")
            && is_x86_feature_detected!("bmi2")
            && is_x86_feature_detected!("lzcnt")
            && is_x86_feature_detected!("popcnt");
        present.then_some(Self { uses_pext })
    }

    pub(super) fn name(self) -> &'static str {
        if self.uses_pext { "avx2" } else { "avx2-no-pext" }
    }

    #[inline(always)]
    fn uses_pext(self) -> bool {
        self.uses_pext
    }
}

impl Kernel for Avx2 {
    kernel_by_vector!(Pair, Narrow);

    #[inline(always)]
    fn add_ones(self, counts: &mut [u64; LANES], words: &[u64; LANES], mask: u64) {
        const ONES: [u8; 16] = [0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4];
        let [mut fours, words]: [[__m256i; 4]; 2] = cast([*counts, *words]);
        for at in 0..4 {
            for half in 0..2 {
                // SAFETY: `self` proves the instructions.
                fours[at] = unsafe {
                    let word = _mm256_and_si256(words[at], cast([mask; 4]));
                    let bytes = if half == 0 { word } else { _mm256_srli_epi64::<4>(word) };
                    let nibbles = _mm256_and_si256(bytes, _mm256_set1_epi8(0x0f));
                    _mm256_add_epi8(fours[at], _mm256_shuffle_epi8(cast([ONES; 2]), nibbles))
                };
            }
        }
        *counts = cast(fours);
    }

    #[inline(always)]
    fn add_counts(self, sums: &mut [u64; LANES], counts: [u64; LANES], digit: u32) {
        let [mut fours, counts]: [[__m256i; 4]; 2] = cast([*sums, counts]);
        for at in 0..4 {
            // SAFETY: `self` proves the instructions.
            fours[at] = unsafe {
                let ones = _mm256_sad_epu8(counts[at], _mm256_setzero_si256());
                _mm256_add_epi64(
                    fours[at],
                    _mm256_sllv_epi64(ones, _mm256_set1_epi64x(digit.into())),
                )
            };
        }
        *sums = cast(fours);
    }

    #[inline(always)]
    fn narrow(self, sums: [u64; LANES]) -> [u32; LANES] {
        let (fours, mut eights): ([__m256; 4], [__m256i; 2]) = (cast(sums), cast([0; LANES]));
        for at in 0..2 {
            // SAFETY: `self` proves the instructions.
            eights[at] = unsafe {
                let low = _mm256_shuffle_ps::<0b10_00_10_00>(fours[2 * at], fours[2 * at + 1]);
                _mm256_permute4x64_epi64::<0b11_01_10_00>(cast(low))
            };
        }
        cast(eights)
    }

    #[inline(always)]
    fn run<R>(self, body: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt")]
        fn enabled<R>(body: impl FnOnce() -> R) -> R {
            body()
        }
        // SAFETY: `self` proves the instructions.
        unsafe { enabled(body) }
    }
}

filter_by_vector!(Avx2, u32, Narrow);
filter_by_vector!(Avx2, u64, Broad);

/// Eight masks of 32 bits.
#[derive(Clone, Copy)]
struct Narrow(__m256i);

/// Four masks of 64 bits.
#[derive(Clone, Copy)]
struct Broad(__m256i);

// Each body is intrinsics alone, sound under the trait's contract.
#[allow(unsafe_op_in_unsafe_fn)]
impl Vector for Narrow {
    type Mask = u32;
    const LANES: usize = 8;

    #[inline(always)]
    unsafe fn splat(mask: u64) -> Self {
        Self(_mm256_set1_epi32(mask as i32))
    }

    #[inline(always)]
    unsafe fn load(from: *const u32, len: usize) -> Self {
        let lanes = _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7);
        let loaded = _mm256_cmpgt_epi32(_mm256_set1_epi32(len.min(8) as i32), lanes);
        Self(_mm256_maskload_epi32(from.cast(), loaded))
    }

    #[inline(always)]
    unsafe fn and(self, other: Self) -> Self {
        Self(_mm256_and_si256(self.0, other.0))
    }

    #[inline(always)]
    unsafe fn unless_inside(self, inner: Self, outer: Self, spared: Self) -> Self {
        Self(_mm256_min_epu32(
            self.0,
            _mm256_or_si256(_mm256_andnot_si256(outer.0, inner.0), spared.0),
        ))
    }

    #[inline(always)]
    unsafe fn equal(self, other: Self) -> u32 {
        _mm256_movemask_ps(_mm256_castsi256_ps(_mm256_cmpeq_epi32(self.0, other.0))) as u32
    }

    #[inline(always)]
    unsafe fn wide(self, heavy: Self) -> u32 {
        let below = _mm256_sub_epi32(self.0, _mm256_set1_epi32(1));
        self.and(Self(_mm256_or_si256(below, heavy.0))).equal(Self::splat(0)) ^ 0xff
    }

    #[inline(always)]
    unsafe fn compress(self, lanes: u32, to: *mut u32) {
        store_shuffled(self.0, NARROW_SHUFFLES[lanes as usize & 0xff], to.cast());
    }

    #[inline(always)]
    unsafe fn compress_tokens(from: *const u32, len: usize, lanes: u32, to: *mut u32) {
        Self::load(from, len).compress(lanes, to);
    }
}

#[allow(unsafe_op_in_unsafe_fn)]
impl Vector for Broad {
    type Mask = u64;
    const LANES: usize = 4;

    #[inline(always)]
    unsafe fn splat(mask: u64) -> Self {
        Self(_mm256_set1_epi64x(mask as i64))
    }

    #[inline(always)]
    unsafe fn load(from: *const u64, len: usize) -> Self {
        Self(Narrow::load(from.cast(), 2 * len.min(4)).0)
    }

    #[inline(always)]
    unsafe fn and(self, other: Self) -> Self {
        Self(_mm256_and_si256(self.0, other.0))
    }

    #[inline(always)]
    unsafe fn unless_inside(self, inner: Self, outer: Self, spared: Self) -> Self {
        let outside = _mm256_or_si256(_mm256_andnot_si256(outer.0, inner.0), spared.0);
        Self(_mm256_andnot_si256(_mm256_cmpeq_epi64(outside, _mm256_setzero_si256()), self.0))
    }

    #[inline(always)]
    unsafe fn equal(self, other: Self) -> u32 {
        _mm256_movemask_pd(_mm256_castsi256_pd(_mm256_cmpeq_epi64(self.0, other.0))) as u32
    }

    #[inline(always)]
    unsafe fn wide(self, heavy: Self) -> u32 {
        let below = _mm256_sub_epi64(self.0, _mm256_set1_epi64x(1));
        self.and(Self(_mm256_or_si256(below, heavy.0))).equal(Self::splat(0)) ^ 0xf
    }

    #[inline(always)]
    unsafe fn compress(self, lanes: u32, to: *mut u64) {
        store_shuffled(self.0, BROAD_SHUFFLES[lanes as usize & 0xf], to.cast());
    }

    #[inline(always)]
    unsafe fn compress_tokens(from: *const u32, len: usize, lanes: u32, to: *mut u32) {
        let tokens = _mm256_castsi256_ps(Narrow::load(from, len.min(4)).0);
        let shuffle = _mm_cvtsi32_si128(NARROW_SHUFFLES[lanes as usize & 0xf] as i32);
        let packed = _mm_permutevar_ps(_mm256_castps256_ps128(tokens), _mm_cvtepu8_epi32(shuffle));
        _mm_storeu_ps(to.cast(), packed);
    }
}
