//! Brings chosen lanes to the front of a register, for which AVX2 has no instruction of its own.

use std::arch::x86_64::*;

/// For each choice of lanes, the 32-bit positions that bring them to the front, a byte each.
const fn shuffles<const CHOICES: usize>(positions_per_lane: u64) -> [u64; CHOICES] {
    let mut table = [0; CHOICES];
    let mut choice = 0;
    while choice < CHOICES {
        let (mut position, mut written) = (0, 0);
        while position < 8 {
            if choice >> (position / positions_per_lane) & 1 != 0 {
                table[choice] |= position << (8 * written);
                written += 1;
            }
            position += 1;
        }
        choice += 1;
    }
    table
}

pub(super) static NARROW_SHUFFLES: [u64; 256] = shuffles(1);
pub(super) static BROAD_SHUFFLES: [u64; 16] = shuffles(2);

/// # Safety
/// The processor has AVX2, and `to` has room for a register.
#[inline(always)]
pub(super) unsafe fn store_shuffled(lanes: __m256i, shuffle: u64, to: *mut __m256i) {
    // SAFETY: by the contract above.
    unsafe {
        let positions = _mm256_cvtepu8_epi32(_mm_cvtsi64_si128(shuffle as i64));
        _mm256_storeu_si256(to, _mm256_permutevar8x32_epi32(lanes, positions));
    }
}
