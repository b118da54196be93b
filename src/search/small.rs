//! A graph whose classes fit two words. Lists would cost more than its whole search.

use super::Engine;
use super::matrix::{Matrix, heavy_among};
use crate::bits::Set;
use crate::error::Flow;
use crate::kernels::{Kernel, with_kernel};

impl Engine<'_> {
    /// Lists the bicliques, stars too, whose class of the highest number is `root`.
    pub(super) fn small_root(&mut self, root: u32) -> Flow {
        with_kernel!(self.kernel, kernel => match self.graph.len() {
            ..=64 => self.small_root_by::<_, 1>(kernel, root as usize),
            _ => self.small_root_by::<_, 2>(kernel, root as usize),
        })
    }

    fn small_root_by<K: Kernel, const W: usize>(&mut self, kernel: K, root: usize) -> Flow {
        let (graph, side) = (self.graph, self.graph.side_of(root as u32));
        let near = |class: usize| Set::<W>(std::array::from_fn(|i| graph.bit_rows[class].0[i]));
        let (opposite, lower) = (near(root), Set::below(root));
        // What joins the root's side needs a neighbour opposite.
        let reached = (opposite & lower).iter().fold(Set::EMPTY, |all, class| all | near(class));
        let beside = (reached - opposite).without(root);

        let mut conflicts = [[[0; W]; 64]; W];
        let conflicts = &mut conflicts.as_flattened_mut()[..graph.len().next_multiple_of(8)];
        for (own, other) in [(beside, opposite), (opposite, beside)] {
            for class in own.iter() {
                conflicts[class] = (own & near(class) | (other - near(class))).0;
            }
        }
        let mut sets = [beside, opposite, (beside | opposite) - lower, heavy_among(&graph.tokens)];
        sets.swap(0, side);
        self.push(side, graph.tokens[root]);
        Matrix::search(self, kernel, conflicts, &graph.tokens, sets)
    }
}
