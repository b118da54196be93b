//! A subproblem as its *conflict graph*, whose edges join vertices that cannot share a biclique.
//!
//! Its solutions are the maximal independent sets of candidates that every excluded vertex
//! conflicts with. Components of the graph are solved apart, and their solutions multiply.

use super::reduced::{HEAVY, weight_of};
use crate::support::bits::Set;
use crate::support::lists::Lists;
use crate::support::memory::{Alloc, Grow};

#[derive(Debug, Clone, Copy)]
pub(crate) struct Vertex {
    pub token: u32,
    pub side: u8,
    pub excluded: bool,
}

pub(crate) struct Conflicts<'a> {
    pub vertices: Vec<Vertex>,
    pub neighbours: Lists,
    pub members: &'a Lists,
}

impl Conflicts<'_> {
    /// The side of a vertex, and how many twins it stands for.
    #[inline]
    pub fn weigh(&self, vertex: u32) -> (usize, usize) {
        let Vertex { token, side, .. } = self.vertices[vertex as usize];
        (side.into(), weight_of(self.members, token))
    }

    /// Appends the twins that a vertex stands for to its side.
    pub fn append(&self, vertex: u32, sides: &mut [Vec<u32>; 2]) -> Alloc {
        let Vertex { token, side, .. } = self.vertices[vertex as usize];
        let side = &mut sides[usize::from(side)];
        if token & HEAVY == 0 {
            side.add(token)
        } else {
            side.add_slice(self.members.get(token ^ HEAVY))
        }
    }
}

/// What is done with a candidate.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Step {
    Take(u32),
    Exclude(u32),
}

/// What is left of a part after a step.
pub(crate) struct Settled<P> {
    /// The vertices that are in every solution.
    pub taken: Vec<u32>,
    pub parts: Vec<P>,
}

impl<P> Default for Settled<P> {
    fn default() -> Self {
        Self { taken: Vec::new(), parts: Vec::new() }
    }
}

/// A way to hold parts of a conflict graph.
pub(crate) trait Space {
    /// Some candidates and excluded vertices.
    type Part: Clone;

    fn whole(&self) -> Alloc<Self::Part>;

    /// The work of a step on the part.
    fn cost(&self, part: &Self::Part) -> usize;

    /// Its number of candidates, and whether it has excluded vertices.
    fn sizes(part: &Self::Part) -> (usize, bool);

    /// Its vertices, each with whether it is excluded.
    fn members(part: &Self::Part) -> impl Iterator<Item = (u32, bool)>;

    /// Words that tell the part from every other. They may be written to `buffer`.
    fn key<'k>(part: &'k Self::Part, buffer: &'k mut [u64; 16]) -> &'k [u32];

    /// The candidate whose removal is likeliest to split a connected part.
    fn choose(&mut self, part: &Self::Part) -> Alloc<u32>;

    /// Does the step, takes what is then forced, and appends that and the components of the rest
    /// to `out`. Returns false, with `out` in any state, if an excluded vertex fits every solution.
    fn settle(
        &mut self,
        part: &Self::Part,
        step: Option<Step>,
        out: &mut Settled<Self::Part>,
    ) -> Alloc<bool>;
}

/// Candidates and excluded vertices as bits.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Bits<const W: usize> {
    pub candidates: Set<W>,
    pub excluded: Set<W>,
}

impl<const W: usize> Bits<W> {
    pub const EMPTY: Self = Self { candidates: Set::EMPTY, excluded: Set::EMPTY };

    /// What still fits once `vertex`, with these conflicts, is taken.
    #[inline(always)]
    pub fn taking(self, vertex: usize, conflicts: Set<W>) -> Self {
        Self {
            candidates: self.candidates.without(vertex) - conflicts,
            excluded: self.excluded - conflicts,
        }
    }

    #[inline(always)]
    pub fn excluding(self, vertex: usize) -> Self {
        Self { candidates: self.candidates.without(vertex), excluded: self.excluded.with(vertex) }
    }

    #[inline(always)]
    pub fn union(self, other: Self) -> Self {
        Self {
            candidates: self.candidates | other.candidates,
            excluded: self.excluded | other.excluded,
        }
    }

    #[inline(always)]
    pub fn minus(self, other: Self) -> Self {
        Self {
            candidates: self.candidates - other.candidates,
            excluded: self.excluded - other.excluded,
        }
    }

    /// The component of the candidate `seed`. Two excluded vertices do not link each other.
    #[inline(always)]
    pub fn component(self, seed: usize, conflicts: &[[u64; W]]) -> Self {
        let live = self.candidates | self.excluded;
        let (mut reached, mut frontier) = (Set::only(seed), Set::only(seed));
        while !frontier.is_empty() && reached != live {
            let next = opposed(conflicts, frontier & self.candidates) & live
                | opposed(conflicts, frontier & self.excluded) & self.candidates;
            frontier = next - reached;
            reached = reached | next;
        }
        Self { candidates: reached & self.candidates, excluded: reached & self.excluded }
    }
}

/// The vertices that conflict with one of `set`.
#[inline(always)]
pub(crate) fn opposed<const W: usize>(conflicts: &[[u64; W]], set: Set<W>) -> Set<W> {
    set.iter().fold(Set::EMPTY, |all, vertex| all | Set(conflicts[vertex]))
}
