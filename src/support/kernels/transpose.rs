//! Transposes squares of 64 by 64 bits, by exchanging ever smaller quarters.

use super::{Kernel, LANES, Lanes};

/// The squares that lie side by side in a register.
pub(crate) const SQUARES: usize = 8;

/// Word `i` of square `s` is at `[i][s]`.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub(crate) struct Squares(pub [[u64; SQUARES]; 64]);

impl Squares {
    pub const EMPTY: Self = Self([[0; SQUARES]; 64]);

    /// Exchanges bit `j` of word `i` with bit `i` of word `j` in each square.
    #[inline(never)]
    pub fn transpose<K: Kernel>(&mut self, kernel: K) {
        kernel.run(
            #[inline(always)]
            || {
                const LOW: u64 = u32::MAX as u64;
                let (first, second) = self.0.as_flattened_mut().split_at_mut(32 * SQUARES);
                for (a, b) in first.iter_mut().zip(second) {
                    (*a, *b) = (*a & LOW | *b << 32, *b & !LOW | *a >> 32);
                }
                // The other steps stay within 32 bits, and a few at a time stay within the registers.
                let words = bytemuck::cast_slice_mut(self.0.as_flattened_mut()).as_chunks_mut().0;
                for half in words.as_chunks_mut::<32>().0 {
                    for first in 0..8 {
                        let mut held = load::<K, 4>(kernel, &half[first..], 8);
                        exchange::<K, 4, 2, 16>(kernel, &mut held);
                        exchange::<K, 4, 1, 8>(kernel, &mut held);
                        store::<K, 4>(held, &mut half[first..], 8);
                    }
                    for eight in half.as_chunks_mut::<8>().0 {
                        let mut held = load::<K, 8>(kernel, eight, 1);
                        exchange::<K, 8, 4, 4>(kernel, &mut held);
                        exchange::<K, 8, 2, 2>(kernel, &mut held);
                        exchange::<K, 8, 1, 1>(kernel, &mut held);
                        store::<K, 8>(held, eight, 1);
                    }
                }
            },
        )
    }
}

/// Exchanges runs of `BITS` bits between the words that are held `APART`.
#[inline(always)]
fn exchange<K: Kernel, const N: usize, const APART: usize, const BITS: u32>(
    kernel: K,
    held: &mut [K::Lanes; N],
) {
    for pair in 0..N / 2 {
        let (a, low) = (pair / APART * 2 * APART + pair % APART, u32::MAX / ((1 << BITS) + 1));
        let differing = (held[a] >> BITS ^ held[a + APART]) & kernel.splat(low);
        (held[a], held[a + APART]) = (held[a] ^ differing << BITS, held[a + APART] ^ differing);
    }
}

#[inline(always)]
fn load<K: Kernel, const N: usize>(
    kernel: K,
    words: &[[u32; LANES]],
    step: usize,
) -> [K::Lanes; N] {
    let mut held = [kernel.splat(0); N];
    for i in 0..N {
        held[i] = kernel.load(&words[i * step]);
    }
    held
}

#[inline(always)]
fn store<K: Kernel, const N: usize>(held: [K::Lanes; N], words: &mut [[u32; LANES]], step: usize) {
    for i in 0..N {
        held[i].store(&mut words[i * step]);
    }
}
