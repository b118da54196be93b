//! The roots of a graph whose classes fit two words. A root's matrix of conflicts comes straight
//! from the neighbours as bits, and holds its stars too.

use crate::engine::pivot::Pivots;
use crate::engine::search::Search;
use crate::engine::subproblem::Matrix;
use crate::error::Flow;
use crate::graph::reduced::heavy_among;
use crate::support::bits::Set;
use crate::support::kernels::{Kernel, with_kernel};

/// Lists the bicliques whose class of the highest number is `root`.
#[inline(never)]
pub(crate) fn small(search: &mut Search, pivots: &mut Pivots, root: u32) -> Flow {
    with_kernel!(search.kernel, kernel => match search.graph.len() {
        ..=64 => solve::<_, 1>(search, pivots, kernel, root as usize),
        _ => solve::<_, 2>(search, pivots, kernel, root as usize),
    })
}

fn solve<K: Kernel, const W: usize>(
    search: &mut Search,
    pivots: &mut Pivots,
    kernel: K,
    root: usize,
) -> Flow {
    let (graph, side) = (search.graph, search.graph.side_of(root as u32));
    let near = |class: usize| Set::<W>(std::array::from_fn(|i| graph.neighbour_bits[class].0[i]));
    let (columns, lower) = (near(root), Set::below(root));
    // What joins the root's side needs a neighbour opposite.
    let reached = (columns & lower).iter().fold(Set::EMPTY, |all, class| all | near(class));
    let mates = (reached - columns).without(root);

    let mut conflicts = [[[0; W]; 64]; W];
    let conflicts = &mut conflicts.as_flattened_mut()[..graph.len()];
    for (own, other) in [(mates, columns), (columns, mates)] {
        for class in own.iter() {
            conflicts[class] = (own & near(class) | (other - near(class))).0;
        }
    }
    let (tokens, members, mut sides) = (&graph.tokens[..], &graph.members, [mates, columns]);
    sides.swap(0, side);
    search.push(side, tokens[root]);
    let matrix = Matrix { kernel, conflicts, tokens, members, sides, heavy: heavy_among(tokens) };
    pivots.solve(search, matrix, (mates | columns) - lower)
}
