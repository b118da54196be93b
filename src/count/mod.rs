//! Receivers that answer a question about the bicliques instead of passing each on.

mod bit_space;
mod counter;
pub(crate) mod families;
pub(crate) mod interval;
pub(crate) mod number;
mod population;
pub(crate) mod roulette;
pub(crate) mod sample;
pub(crate) mod tally;

pub(crate) use counter::Means;

use crate::sink::bounds::{Bounds, Sizes};
use crate::support::memory::{self, Alloc};
use number::Cell;

/// A biclique that is kept.
#[derive(Debug, Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Biclique {
    /// One side: the rows, in a two-mode graph.
    pub left: Vec<u32>,
    /// The other side.
    pub right: Vec<u32>,
}

/// Sorts both sides. Unless the graph is two-mode, it also makes both ways round come out the same.
pub(crate) fn normalise(sides: &mut [Vec<u32>; 2], is_two_mode: bool) {
    sides.iter_mut().for_each(|side| side.sort_unstable());
    if !is_two_mode && (sides[0].len(), &sides[0]) > (sides[1].len(), &sides[1]) {
        sides.swap(0, 1);
    }
}

impl Biclique {
    fn copied(left: &[u32], right: &[u32]) -> Alloc<Self> {
        Ok(Self { left: memory::copied(left)?, right: memory::copied(right)? })
    }
}

/// Up to which size a subproblem's solutions must be told apart, to be judged by `bounds`.
fn cap_for(chosen: [&[u32]; 2], bounds: &Bounds) -> Sizes {
    [0, 1].map(|side| bounds.horizon()[side].saturating_sub(chosen[side].len()))
}

fn sizes_with(chosen: [&[u32]; 2], cell: Cell) -> Sizes {
    [0, 1].map(|side| chosen[side].len() + cell[side] as usize)
}
