//! Sixteen numbers that are worked on together, for searches that take many nodes in one step.
//!
//! Every kernel has the same sixteen, so such a search runs in the same order on all of them.

#[cfg(target_arch = "x86_64")]
pub(super) mod avx2;
#[cfg(target_arch = "x86_64")]
pub(super) mod avx512;
pub(super) mod portable;

use std::ops::{Add, BitAnd, BitOr, BitXor, Shl, Shr, Sub};

pub(crate) const LANES: usize = 16;

/// The number of each lane.
pub(crate) static COUNTING: [u32; LANES] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15];

/// The operators work lane by lane, and wrap. A choice of lanes is a bit for each.
pub(crate) trait Lanes:
    Copy
    + BitAnd<Output = Self>
    + BitOr<Output = Self>
    + BitXor<Output = Self>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Shl<u32, Output = Self>
    + Shr<u32, Output = Self>
{
    /// Overwrites the first [`LANES`] items of `to`.
    fn store(self, to: &mut [u32]);

    /// Stores the chosen lanes side by side, and anything behind them.
    fn compress(self, chosen: u16, to: &mut [u32]);

    #[inline(always)]
    fn without(self, other: Self) -> Self {
        self & other ^ self
    }

    fn equal(self, other: Self) -> u16;

    /// The lanes that share a bit with `other`.
    fn meet(self, other: Self) -> u16;

    /// Both must be below 2³¹.
    fn less(self, other: Self) -> u16;

    /// The position of the highest bit plus one, or 0.
    fn width(self) -> Self;

    fn if_zero(self, then: Self, otherwise: Self) -> Self;

    /// For each bit of the low `nibbles`, the lanes that have it, and above them those of `high`.
    fn by_bit(self, high: Self, nibbles: usize) -> [u32; 32];

    /// The entries at the low four bits.
    fn look_up(self, table: &[u32; LANES]) -> Self;

    /// The same bits in the *arrangement* in which this kernel looks up nibbles fastest. Only the
    /// operators on bits keep their meaning there.
    #[inline(always)]
    fn arranged(self) -> Self {
        self
    }

    /// Undoes [`Self::arranged`].
    #[inline(always)]
    fn unarranged(self) -> Self {
        self
    }

    /// The low nibbles, each in the form that [`Self::look_up_arranged`] takes.
    #[inline(always)]
    fn nibbles<const N: usize>(self) -> [Self; N] {
        let mut nibbles = [self; N];
        for (by, nibble) in (0..).step_by(4).zip(&mut nibbles) {
            *nibble = self >> by;
        }
        nibbles
    }

    /// Like [`Self::look_up`], for one of [`Self::nibbles`]. The table and the result are arranged.
    #[inline(always)]
    fn look_up_arranged(self, table: &[u32; LANES]) -> Self {
        self.look_up(table)
    }

    /// What the entries for all nibbles have in common, each from its own table. All are arranged.
    #[inline(always)]
    fn look_up_nibbles<const N: usize>(nibbles: &[Self; N], tables: &[[u32; LANES]; 8]) -> Self {
        let mut common = nibbles[0].look_up_arranged(&tables[0]);
        for (nibble, table) in nibbles[1..].iter().zip(&tables[1..N]) {
            common = common & nibble.look_up_arranged(table);
        }
        common
    }

    /// The entries at the low five bits.
    #[inline(always)]
    fn look_up_among(self, table: &[u32; 2 * LANES]) -> Self {
        let parts = table.as_chunks().0;
        (self << 27 >> 31).if_zero(self.look_up(&parts[0]), self.look_up(&parts[1]))
    }
}

/// The first `count` lanes.
#[inline(always)]
pub(crate) fn first_lanes(count: usize) -> u16 {
    ((1u32 << count.min(LANES)) - 1) as u16
}

/// Implements an operator for each line, from the two operands and the result.
macro_rules! operators {
    ($type:ty: $($name:ident $method:ident($a:ident, $b:ident: $other:ty) => $result:expr;)*) => {$(
        impl std::ops::$name<$other> for $type {
            type Output = Self;

            #[inline(always)]
            fn $method(self, $b: $other) -> Self {
                let $a = self;
                $result
            }
        }
    )*};
}
use operators;
