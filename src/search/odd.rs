//! The few odd classes of a nearly bipartite graph, as they bear on the search of its other part.
//!
//! That search ignores them, so a biclique that one of them fits must be dropped.

use super::Engine;
use crate::bits::ones;
use crate::graph::conflicts::Vertex;
use crate::memory::{Alloc, Grow};

/// An odd class that fits the biclique so far, by the rows and columns that would keep it out.
#[derive(Clone, Copy)]
pub(super) struct Rival {
    pub rows: u64,
    pub columns: u64,
}

impl Engine<'_> {
    /// The side and the bit of each odd class that fits the biclique so far.
    #[inline(always)]
    fn fitting_odd(&self) -> impl Iterator<Item = (usize, usize)> + use<> {
        let (sides, count) =
            ([0, 1].map(|side| self.sides[side].vertices()), self.graph.roots.len());
        let fitting = if self.screening { self.graph.odd_that_fit(sides) } else { [0, 0] };
        (0..2).flat_map(move |side| {
            ones(fitting[side]).take_while(move |&bit| bit < count).map(move |bit| (side, bit))
        })
    }

    /// Lists the rivals of a subproblem. Its at most 64 `rows` go to `side`.
    #[inline(always)]
    pub(super) fn find_odd_rivals(
        &self,
        side: usize,
        rows: &[u32],
        columns: &[u32],
        rivals: &mut Vec<Rival>,
    ) -> Alloc {
        rivals.clear();
        if !self.screening {
            return Ok(());
        }
        let neighbours = [rows, columns].map(|tokens| {
            let mut all = [0; 64];
            all.iter_mut().zip(tokens).for_each(|(to, &token)| *to = self.graph.odd_around(token));
            all
        });
        for (own, bit) in self.fitting_odd() {
            let adjacent = |i: usize| {
                neighbours[i]
                    .iter()
                    .enumerate()
                    .fold(0, |all, (at, odd)| all | (odd >> bit & 1) << at)
            };
            let (rows, columns) = (adjacent(0), adjacent(1));
            let (rows, columns) = if own == side { (rows, !columns) } else { (!rows, columns) };
            rivals.add(Rival { rows, columns })?;
        }
        Ok(())
    }

    /// Adds each odd class that fits the biclique so far to a conflict graph, as an excluded vertex.
    pub(super) fn add_odd_classes(
        &self,
        vertices: &mut Vec<Vertex>,
        edges: &mut Vec<[u32; 2]>,
    ) -> Alloc {
        let count = vertices.len() as u32;
        for (side, bit) in self.fitting_odd() {
            let conflicts = (0..count).zip(&*vertices).filter(|(_, vertex)| {
                let adjacent = self.graph.odd_around(vertex.token) >> bit & 1 != 0;
                !vertex.excluded && adjacent == (usize::from(vertex.side) == side)
            });
            edges.add_all(conflicts.map(|(other, _)| [other, vertices.len() as u32]))?;
            vertices.add(Vertex { token: 0, side: side as u8, excluded: true })?;
        }
        Ok(())
    }
}
