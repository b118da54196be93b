//! Lanes as an array, which the compiler vectorises as far as it can.

use super::{LANES, Lanes, operators};

#[derive(Clone, Copy)]
pub(crate) struct Array(pub(in crate::support::kernels) [u32; LANES]);

impl Array {
    #[inline(always)]
    fn zip(mut self, other: Self, function: impl Fn(u32, u32) -> u32) -> Self {
        for lane in 0..LANES {
            self.0[lane] = function(self.0[lane], other.0[lane]);
        }
        self
    }

    #[inline(always)]
    fn map(self, function: impl Fn(u32) -> u32) -> Self {
        self.zip(self, |number, _| function(number))
    }

    #[inline(always)]
    fn choose(self, other: Self, test: impl Fn(u32, u32) -> bool) -> u16 {
        let chosen = self.zip(other, |a, b| u32::from(test(a, b)).wrapping_neg());
        #[cfg(target_arch = "x86_64")]
        // SAFETY: every x86-64 processor has SSE2.
        return unsafe {
            use std::arch::x86_64::*;
            let [a, b, c, d]: [__m128i; 4] = bytemuck::cast(chosen.0);
            _mm_movemask_epi8(_mm_packs_epi16(_mm_packs_epi32(a, b), _mm_packs_epi32(c, d))) as u16
        };
        #[cfg(not(target_arch = "x86_64"))]
        return (chosen & Array(std::array::from_fn(|lane| 1 << lane)))
            .0
            .into_iter()
            .fold(0, |all, bit| all | bit) as u16;
    }
}

operators! { Array:
    BitAnd bitand(a, b: Self) => a.zip(b, |a, b| a & b);
    BitOr bitor(a, b: Self) => a.zip(b, |a, b| a | b);
    BitXor bitxor(a, b: Self) => a.zip(b, |a, b| a ^ b);
    Add add(a, b: Self) => a.zip(b, u32::wrapping_add);
    Sub sub(a, b: Self) => a.zip(b, u32::wrapping_sub);
    Shl shl(a, by: u32) => a.map(|a| a << by);
    Shr shr(a, by: u32) => a.map(|a| a >> by);
}

impl Lanes for Array {
    #[inline(always)]
    fn store(self, to: &mut [u32]) {
        to[..LANES].copy_from_slice(&self.0);
    }

    #[inline(always)]
    fn compress(self, chosen: u16, to: &mut [u32]) {
        let (to, mut len) = (&mut to[..LANES], 0);
        for lane in 0..LANES {
            to[len] = self.0[lane];
            len += usize::from(chosen >> lane & 1);
        }
    }

    #[inline(always)]
    fn by_bit(self, high: Self, nibbles: usize) -> [u32; 32] {
        let mut all = [0; 32];
        for (bit, lanes) in (0..).zip(&mut all[..4 * nibbles]) {
            let with_bit =
                |lanes: Self| u32::from((lanes << (31 - bit)).choose(lanes, |a, _| (a as i32) < 0));
            *lanes = with_bit(self) | with_bit(high) << LANES;
        }
        all
    }

    #[inline(always)]
    fn equal(self, other: Self) -> u16 {
        self.choose(other, |a, b| a == b)
    }

    #[inline(always)]
    fn meet(self, other: Self) -> u16 {
        self.choose(other, |a, b| a & b != 0)
    }

    #[inline(always)]
    fn less(self, other: Self) -> u16 {
        self.choose(other, |a, b| (a as i32) < b as i32)
    }

    #[inline(always)]
    fn width(self) -> Self {
        if !cfg!(target_arch = "x86_64") {
            return self.map(|number| 32 - number.leading_zeros());
        }
        // SSE2 cannot count zeros, but it can take the exponent of a float, as the kernel for AVX2 explains.
        self.map(|number| {
            let exponent = ((number & !(number >> 1)) as i32 as f32).to_bits() >> 23;
            u32::from((exponent as u16).saturating_sub(126).min(32))
        })
    }

    #[inline(always)]
    fn if_zero(self, then: Self, otherwise: Self) -> Self {
        otherwise ^ ((then ^ otherwise) & self.map(|number| u32::from(number == 0).wrapping_neg()))
    }

    #[inline(always)]
    fn look_up(self, table: &[u32; LANES]) -> Self {
        self.map(|at| table[at as usize % LANES])
    }

    // SSE2 has no look-up, so this goes lane by lane. Each lane is finished before it goes back into a register.
    #[inline(always)]
    fn look_up_nibbles<const N: usize>(nibbles: &[Self; N], tables: &[[u32; LANES]; 8]) -> Self {
        nibbles[0].map(
            #[inline(always)]
            |number| {
                let mut common = u32::MAX;
                for (at, table) in tables[..N].iter().enumerate() {
                    common &= table[(number >> (4 * at)) as usize % LANES];
                }
                common
            },
        )
    }
}
