//! The graph as the search for blocks reads it, and what a block must satisfy.

use std::ops::Range;

use super::Block;
use super::tuning::*;
use crate::error::Flow;
use crate::graph::Graph;
use crate::options::{Goal, Options};
use crate::support::kernels::Choice;
use crate::support::memory;
use crate::support::watch::Watch;

pub(super) struct Table<'a> {
    pub graph: &'a Graph,
    pub options: &'a Options,
    pub kernel: Choice,
    /// The vertices from which each side is taken, and how many of them have an edge.
    pub ranges: [Range<usize>; 2],
    pub totals: [f64; 2],
    /// The least and the most vertices of each side.
    pub min: [usize; 2],
    pub max: [usize; 2],
    pub min_density: f64,
    /// Whether edges inside a side count against a block.
    pub is_induced: bool,
    /// For each side, the lines of [`Self::line`]. Empty if the graph is too sparse for that.
    bits: [Vec<u64>; 2],
}

impl<'a> Table<'a> {
    pub fn new(
        graph: &'a Graph,
        options: &'a Options,
        goal: Goal,
        kernel: Choice,
        watch: &mut Watch,
    ) -> Flow<Self> {
        let count = graph.vertex_count() as usize;
        let ranges = match graph.row_count() {
            Some(rows) => [0..rows as usize, rows as usize..count],
            None => [0..count, 0..count],
        };
        let has_edge = |vertex: &usize| graph.adjacency.size(*vertex as u32) > 0;
        let totals = ranges.clone().map(|range| range.filter(has_edge).count() as f64);
        let [min, max] = options.limits(graph.totals()).map(|sizes| sizes.map(|n| n as usize));
        // A single vertex with its neighbours says nothing that its degree does not.
        let least = if goal == Goal::Surprise { 2 } else { 1 };
        let usual_density = if goal == Goal::Surprise { LEAST_DENSITY } else { 0.0 };
        let mut table = Self {
            graph,
            options,
            kernel,
            ranges,
            totals,
            min: [0, 1].map(|side| min[side].max(least.min(max[side]))),
            max,
            min_density: options.min_density.map_or(usual_density, |share| share.0),
            is_induced: !options.non_induced && graph.row_count().is_none(),
            bits: Default::default(),
        };
        let words = [0, 1].map(|side| table.words(1 - side).len() * table.ranges[side].len());
        if words[0] + words[1] <= WORDS_PER_EDGE * graph.edge_count() {
            for (side, words) in words.into_iter().enumerate() {
                let (mut bits, range) = (memory::zeros::<u64>(words)?, table.ranges[side].clone());
                let first = table.words(1 - side).start;
                for (at, vertex) in range.clone().enumerate() {
                    for &other in table.neighbours(vertex) {
                        bits[(other as usize / 64 - first) * range.len() + at] |= 1 << (other % 64);
                    }
                    watch.spend(8 + 2 * table.neighbours(vertex).len())?;
                }
                table.bits[side] = bits;
            }
        }
        Ok(table)
    }

    pub fn is_two_mode(&self) -> bool {
        self.graph.row_count().is_some()
    }

    pub fn vertex_count(&self) -> usize {
        self.ranges[1].end
    }

    #[inline(always)]
    pub fn neighbours(&self, vertex: usize) -> &'a [u32] {
        self.graph.adjacency.get(vertex as u32)
    }

    pub fn allows(&self, side: usize, size: usize) -> bool {
        (self.min[side]..=self.max[side]).contains(&size)
    }

    pub fn is_dense(&self, edges: u64, cells: usize) -> bool {
        edges as f64 / cells as f64 >= self.min_density
    }

    /// The side of a block whose edges to the other are counted with less work.
    pub fn cheaper_side(&self, block: &Block) -> usize {
        let read = |side: usize| match self.has_bits() {
            true => {
                block.sides[1 - side].len().min(self.words(1 - side).len())
                    * self.ranges[side].len()
            }
            false => block.sides[1 - side]
                .iter()
                .map(|&vertex| self.neighbours(vertex as usize).len())
                .sum(),
        };
        usize::from(read(1) < read(0))
    }

    /// The words in which the vertices of a side fall. Vertex `v` is bit `v % 64` of word `v / 64`.
    fn words(&self, side: usize) -> Range<usize> {
        self.ranges[side].start / 64..self.ranges[side].end.div_ceil(64)
    }

    pub fn has_bits(&self) -> bool {
        !self.bits[0].is_empty()
    }

    /// For each vertex of a side, its neighbours among the 64 vertices of one word.
    #[inline(always)]
    pub fn line(&self, side: usize, word: usize) -> &[u64] {
        let len = self.ranges[side].len();
        &self.bits[side][(word - self.words(1 - side).start) * len..][..len]
    }

    /// The cost of saying which vertices a side holds, and how many, in nats.
    pub fn naming(&self, side: usize, size: usize) -> f64 {
        ln_choose(self.totals[side], size as f64) + self.totals[side].ln()
    }
}

/// The logarithm of the number of ways to choose `part` of `all`, by Stirling's formula.
pub(super) fn ln_choose(all: f64, part: f64) -> f64 {
    let ln_factorial = |n: f64| match n {
        ..2.0 => 0.0,
        _ => n * n.ln() - n + 0.5 * (std::f64::consts::TAU * n).ln() + 1.0 / (12.0 * n),
    };
    (ln_factorial(all) - ln_factorial(part) - ln_factorial(all - part)).max(0.0)
}
