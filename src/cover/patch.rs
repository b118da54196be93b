//! The part of the graph in which all bicliques around a small one lie, as a sparse matrix.
//!
//! Its *rows* are the vertices that could join one side, and its *columns* those for the other. A *cell*
//! is an edge between the two. A biclique that is maximal in a whole patch is maximal in the graph.

use std::ops::Range;

use super::edges::Edges;
use crate::draft::Sides;
use crate::error::Flow;
use crate::support::lists::Lists;
use crate::support::memory::{self, Alloc, Grow};
use crate::support::watch::Watch;

#[derive(Default)]
pub(super) struct Patch {
    /// The side that the rows are for.
    pub side: usize,
    /// The rows and the columns, as vertices. Those of the small biclique come first.
    pub lines: Sides,
    /// Each cell's column and edge, row after row.
    pub cells: Vec<[u32; 2]>,
    ends: Vec<usize>,
    /// For each row, the rows that it conflicts with, and the same for columns. Empty unless induced.
    pub conflicts: [Lists; 2],
}

impl Patch {
    /// Becomes the patch around `core`, with only the `wanted` of the other vertices.
    pub fn build(
        &mut self,
        edges: &mut Edges,
        core: &mut Sides,
        side: usize,
        wanted: impl Fn(u32) -> bool,
        watch: &mut Watch,
    ) -> Flow {
        self.side = side;
        for (line, side) in [side, 1 - side].into_iter().enumerate() {
            self.lines[line] = memory::copied(&core[side])?;
            self.lines[line]
                .add_slice(&edges.draft.edit(core, |draft| draft.fitting(side, &wanted, watch))?)?;
            self.conflicts[line].clear();
            edges.mark(&self.lines[line], watch)?;
            for &vertex in self.lines[line].iter().filter(|_| edges.rules.is_induced) {
                let list = self.conflicts[line].open();
                list.room(edges.degree(vertex))?;
                edges.each_marked(vertex, watch, |place, _| list.push(place as u32))?;
                self.conflicts[line].close()?;
            }
        }
        self.cells.clear();
        self.ends.refill(1, 0)?;
        for &vertex in &self.lines[0] {
            self.cells.room(self.lines[1].len())?;
            edges
                .each_marked(vertex, watch, |place, edge| self.cells.push([place as u32, edge]))?;
            self.ends.add(self.cells.len())?;
        }
        Ok(())
    }

    pub fn span(&self, row: usize) -> Range<usize> {
        self.ends[row]..self.ends[row + 1]
    }

    pub fn rows(&self) -> impl Iterator<Item = &[[u32; 2]]> + Clone {
        self.ends.windows(2).map(|ends| &self.cells[ends[0]..ends[1]])
    }

    /// What a row (`line` 0) or a column conflicts with.
    pub fn conflicts_of(&self, line: usize, place: usize) -> &[u32] {
        if self.conflicts[line].len() == 0 { &[] } else { self.conflicts[line].get(place as u32) }
    }

    /// The biclique of some rows and columns.
    pub fn sides(&self, places: [&[u32]; 2]) -> Alloc<Sides> {
        let side = |side: usize| {
            let line = usize::from(side != self.side);
            memory::collected(places[line].iter().map(|&place| self.lines[line][place as usize]))
        };
        Ok([side(0)?, side(1)?])
    }
}
