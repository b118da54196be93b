//! Lanes as an array, which the compiler vectorises as far as it can.

use super::{LANES, Lanes, operators};
use crate::support::bits::ones;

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
        (0..LANES).fold(0, |all, lane| all | u16::from(test(self.0[lane], other.0[lane])) << lane)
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
        let places = to[..LANES].iter_mut();
        places.zip(ones(chosen.into())).for_each(|(to, lane)| *to = self.0[lane % LANES]);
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
        self.choose(other, |a, b| a < b)
    }

    #[inline(always)]
    fn width(self) -> Self {
        self.map(|number| 32 - number.leading_zeros())
    }

    #[inline(always)]
    fn if_zero(self, then: Self, otherwise: Self) -> Self {
        otherwise ^ ((then ^ otherwise) & self.map(|number| u32::from(number == 0).wrapping_neg()))
    }

    #[inline(always)]
    fn look_up(self, table: &[u32; LANES]) -> Self {
        self.map(|at| table[at as usize % LANES])
    }
}
