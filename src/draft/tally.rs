//! How far every vertex is from fitting a draft, kept up to date with each change.

use super::Draft;
use crate::sink::bounds::Sizes;
use crate::support::bits::Random;
use crate::support::memory::{self, Alloc, Grow};

#[derive(Default)]
pub(super) struct Tally {
    /// By vertex: twice its place plus its side, plus one. 0 for the others.
    places: Vec<u32>,
    /// By side and vertex: the number of its neighbours there, below the sum of their numbers. With
    /// a single conflict, the sums tell which member that is.
    neighbours: [Vec<u64>; 2],
    totals: [u64; 2],
    /// False between uses.
    is_marked: Vec<bool>,
}

impl Tally {
    pub fn is_on(&self) -> bool {
        !self.places.is_empty()
    }
}

/// What a member adds to the entry of a neighbour.
#[inline(always)]
fn share_of(vertex: u32) -> u64 {
    u64::from(vertex) << 32 | 1
}

impl Draft {
    /// Switches the tally on, while the draft is empty. All else here needs it.
    pub fn start_tally(&mut self) -> Alloc {
        let count = self.adjacency.len();
        (self.tally.places, self.tally.is_marked) = (memory::zeros(count)?, memory::zeros(count)?);
        self.tally.neighbours = [memory::zeros(count)?, memory::zeros(count)?];
        Ok(())
    }

    pub fn sizes(&self) -> Sizes {
        [self.sides[0].len(), self.sides[1].len()]
    }

    fn side_of(&self, member: u32) -> usize {
        (self.tally.places[member as usize] as usize - 1) % 2
    }

    fn tell_neighbours(&mut self, vertex: u32, side: usize, change: u64) {
        let (entries, neighbours) =
            (&mut self.tally.neighbours[side][..], self.adjacency.get(vertex));
        neighbours
            .iter()
            .for_each(|&v| entries[v as usize] = entries[v as usize].wrapping_add(change));
        self.tally.totals[side] = self.tally.totals[side].wrapping_add(change);
        self.work += neighbours.len();
    }

    /// Takes in the vertex that has just been added to a side.
    pub(super) fn note_last(&mut self, side: usize) {
        let vertex = self.sides[side][self.sides[side].len() - 1];
        debug_assert!(self.fits(vertex, side));
        self.tally.places[vertex as usize] = (2 * self.sides[side].len() + side - 1) as u32;
        self.tell_neighbours(vertex, side, share_of(vertex));
    }

    pub fn remove(&mut self, member: u32) {
        let (side, place) =
            (self.side_of(member), std::mem::take(&mut self.tally.places[member as usize]));
        let at = (place as usize - 1) / 2;
        self.sides[side].swap_remove(at);
        self.sides[side].get(at).inspect(|&&moved| self.tally.places[moved as usize] = place);
        self.tell_neighbours(member, side, share_of(member).wrapping_neg());
    }

    /// The entries of the members on its own side and opposite that a vertex on `side` conflicts with.
    #[inline(always)]
    fn opposed(&self, vertex: u32, side: usize) -> [u64; 2] {
        let own = if self.is_induced { self.tally.neighbours[side][vertex as usize] } else { 0 };
        [
            own,
            self.tally.totals[1 - side]
                .wrapping_sub(self.tally.neighbours[1 - side][vertex as usize]),
        ]
    }

    /// How many members of each side a vertex on `side` conflicts with.
    #[inline(always)]
    pub fn conflicts(&self, vertex: u32, side: usize) -> Sizes {
        let [own, other] = self.opposed(vertex, side).map(|entry| entry as u32 as usize);
        if side == 0 { [own, other] } else { [other, own] }
    }

    /// The member that it conflicts with, if that is only one.
    #[inline(always)]
    pub fn only_conflict(&self, vertex: u32, side: usize) -> u32 {
        let [own, other] = self.opposed(vertex, side);
        ((own | other) >> 32) as u32
    }

    #[inline(always)]
    pub fn fits(&self, vertex: u32, side: usize) -> bool {
        (self.opposed(vertex, side) == [0, 0]) & (self.tally.places[vertex as usize] == 0)
    }

    /// Whether a vertex on `side` conflicts with a member.
    pub fn evicts(&self, vertex: u32, side: usize, member: u32) -> bool {
        match self.side_of(member) == side {
            true => self.is_induced && self.has_edge(member, vertex),
            false => !self.has_edge(member, vertex),
        }
    }

    /// Vertices and sides that are near to fitting: the neighbours of two members opposite. Those are
    /// all with a single conflict, and most with few.
    pub fn near(&mut self, random: &mut Random, near: &mut Vec<(u32, usize)>) -> Alloc {
        near.clear();
        for side in 0..2 {
            let (opposite, first) = (&self.sides[1 - side], near.len());
            let at = random.below(opposite.len());
            for member in [opposite[at], opposite[(at + 1) % opposite.len()]] {
                let neighbours = self.adjacency.get(member);
                near.room(neighbours.len())?;
                for &vertex in neighbours {
                    if self.tally.places[vertex as usize] == 0
                        && !std::mem::replace(&mut self.tally.is_marked[vertex as usize], true)
                    {
                        near.push((vertex, side));
                    }
                }
                self.work += 2 * neighbours.len();
            }
            near[first..].iter().for_each(|near| self.tally.is_marked[near.0 as usize] = false);
        }
        Ok(())
    }

    /// Sorts vertices for one side by their conflicts with each other, which it writes beside them.
    pub fn sort_by_conflicts(&mut self, vertices: &mut [(u32, usize)]) {
        if self.is_induced && vertices.len() > 2 {
            vertices.iter().for_each(|entry| self.tally.is_marked[entry.0 as usize] = true);
            for (vertex, conflicts) in &mut *vertices {
                let neighbours = self.adjacency.get(*vertex);
                *conflicts = neighbours
                    .iter()
                    .filter(|&&other| self.tally.is_marked[other as usize])
                    .count();
                self.work += 16 + neighbours.len();
            }
            vertices.iter().for_each(|entry| self.tally.is_marked[entry.0 as usize] = false);
            vertices.sort_unstable_by_key(|&(vertex, conflicts)| (conflicts, vertex));
        }
    }
}
