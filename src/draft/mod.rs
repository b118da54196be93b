//! A biclique that is being changed.
//!
//! What is here looks at the lists of its members each time, which suits a biclique that is changed once. A search
//! that makes many small moves switches on the `tally`, which says at once how far any vertex is from fitting.

mod marked;
mod tally;

use std::sync::Arc;

pub(crate) use marked::Marked;

use crate::error::Flow;
use crate::support::lists::Lists;
use crate::support::memory::{self, Alloc, Grow};
use crate::support::watch::Watch;

/// A search in a sorted list costs about as much as reading this many of its entries.
const SEARCH_STEPS: usize = 16;
/// Stands for a vertex that has been struck from a list.
const STRUCK: u32 = u32::MAX;

/// The sides of a biclique. Columns have their numbers as vertices, and are on side 1.
pub(crate) type Sides = [Vec<u32>; 2];

pub(crate) fn copied([left, right]: &Sides) -> Alloc<Sides> {
    Ok([memory::copied(left)?, memory::copied(right)?])
}

pub(crate) struct Draft {
    adjacency: Arc<Lists>,
    /// Whether two neighbours conflict on one side.
    is_induced: bool,
    pub sides: Sides,
    marked: Marked,
    tally: tally::Tally,
    /// The steps of the tally since someone last took them.
    pub work: usize,
}

impl Draft {
    pub fn new(adjacency: Arc<Lists>, is_induced: bool) -> Self {
        let (sides, marked, tally, work) = Default::default();
        Self { adjacency, is_induced, sides, marked, tally, work }
    }

    /// Changes a biclique that is kept elsewhere.
    pub fn edit<T>(&mut self, sides: &mut Sides, change: impl FnOnce(&mut Self) -> T) -> T {
        debug_assert!(!self.tally.is_on(), "it would be out of step");
        std::mem::swap(&mut self.sides, sides);
        let result = change(self);
        std::mem::swap(&mut self.sides, sides);
        result
    }

    fn has_edge(&self, a: u32, b: u32) -> bool {
        self.adjacency.get(a).binary_search(&b).is_ok()
    }

    /// Adds a vertex that fits.
    #[inline]
    pub fn add(&mut self, vertex: u32, side: usize) -> Alloc {
        self.sides[side].add(vertex)?;
        if self.tally.is_on() {
            self.note_last(side);
        }
        Ok(())
    }

    /// The vertices that could each join one side, among those that are `wanted`.
    pub fn fitting(
        &mut self,
        side: usize,
        wanted: impl Fn(u32) -> bool,
        watch: &mut Watch,
    ) -> Flow<Vec<u32>> {
        let Self { adjacency, marked, sides, .. } = self;
        let (own, opposite) = (&sides[side], &sides[1 - side]);
        let first = opposite.iter().copied().min_by_key(|&vertex| adjacency.size(vertex));
        let first = first.expect("a biclique has no empty side");
        marked.set(own, adjacency.len(), watch)?;
        let is_new = |&vertex: &u32| !marked.has(vertex) && wanted(vertex);
        let mut fitting = memory::collected(adjacency.get(first).iter().copied().filter(is_new))?;
        watch.spend(4 * adjacency.size(first))?;
        for &member in opposite.iter().filter(|&&member| member != first) {
            if fitting.is_empty() {
                break;
            }
            watch.spend(retain_common(&mut fitting, adjacency.get(member)))?;
        }
        if self.is_induced && !fitting.is_empty() {
            marked.set(&fitting, adjacency.len(), watch)?;
            for &member in own {
                marked
                    .each_among(adjacency.get(member), watch, |place, _| fitting[place] = STRUCK)?;
            }
            fitting.retain(|&vertex| vertex != STRUCK);
        }
        Ok(fitting)
    }

    /// Adds vertices that fit one side, in their order, unless they conflict with an earlier one.
    pub fn admit(&mut self, side: usize, mut fitting: Vec<u32>, watch: &mut Watch) -> Flow {
        if self.is_induced && fitting.len() > 1 {
            self.marked.set(&fitting, self.adjacency.len(), watch)?;
            for at in 0..fitting.len() {
                if fitting[at] != STRUCK {
                    let neighbours = self.adjacency.get(fitting[at]);
                    self.marked
                        .each_among(neighbours, watch, |place, _| fitting[place] = STRUCK)?;
                }
            }
            fitting.retain(|&vertex| vertex != STRUCK);
        }
        self.sides[side].room(fitting.len())?;
        Ok(fitting.into_iter().try_for_each(|vertex| self.add(vertex, side))?)
    }

    /// Makes it maximal: one side gets all that it can, and then the other.
    pub fn close(&mut self, first: usize, watch: &mut Watch) -> Flow {
        [first, 1 - first].into_iter().try_for_each(|side| {
            let fitting = self.fitting(side, |_| true, watch)?;
            self.admit(side, fitting, watch)
        })
    }

    /// Adds those of the `required` vertices that fit only one side. Returns false if one fits neither.
    pub fn add_required(&mut self, required: &[u32]) -> Alloc<bool> {
        for &vertex in required {
            if self.sides.iter().any(|side| side.contains(&vertex)) {
                continue;
            }
            let is_neighbour = |&other| self.has_edge(vertex, other);
            let fits = [0, 1].map(|side| {
                self.sides[1 - side].iter().all(is_neighbour)
                    && !(self.is_induced && self.sides[side].iter().any(is_neighbour))
            });
            match fits {
                [false, false] => return Ok(false),
                [true, true] => {}
                [_, is_right] => self.add(vertex, is_right.into())?,
            }
        }
        Ok(true)
    }
}

/// Keeps what `other` holds too, and gives the work. Both are sorted.
fn retain_common(kept: &mut Vec<u32>, other: &[u32]) -> usize {
    let len = kept.len();
    if other.len() > SEARCH_STEPS * len {
        kept.retain(|vertex| other.binary_search(vertex).is_ok());
        return 16 + 32 * len;
    }
    let mut rest = other.iter().peekable();
    kept.retain(|vertex| {
        while rest.next_if(|&next| next < vertex).is_some() {}
        rest.peek() == Some(&vertex)
    });
    16 + 2 * (len + other.len())
}
