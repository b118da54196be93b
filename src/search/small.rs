//! A graph whose classes fit one word. Lists would cost more than its whole search.

use super::Engine;
use super::matrix::{Matrix, heavy_among};
use crate::bits::Set;
use crate::error::Flow;
use crate::kernels::with_kernel;

impl Engine<'_> {
    /// Lists the bicliques, stars too, whose class of the highest number is `root`.
    pub(super) fn small_root(&mut self, root: u32) -> Flow {
        let (graph, side) = (self.graph, self.graph.side_of(root));
        let (opposite, lower) = (Set([graph.bit_rows[root as usize]]), Set::below(root as usize));
        // What joins the root's side needs a neighbour opposite.
        let reached = (opposite & lower).iter().fold(0, |reached, v| reached | graph.bit_rows[v]);
        let beside = (Set([reached]) - opposite).without(root as usize);
        let (live, mut conflicts) = (beside | opposite, [[0]; 64]);
        for vertex in live.iter() {
            let other_side = if opposite.has(vertex) { beside } else { opposite };
            conflicts[vertex] = [(graph.bit_rows[vertex] ^ other_side.0[0]) & live.0[0]];
        }
        let mut sets = [beside, opposite, live - lower, heavy_among(&graph.tokens)];
        sets.swap(0, side);
        self.push(side, graph.tokens[root as usize]);
        let conflicts = &conflicts[..graph.len().next_multiple_of(8)];
        with_kernel!(self.kernel, kernel => Matrix::search(self, kernel, conflicts, &graph.tokens, sets))
    }
}
