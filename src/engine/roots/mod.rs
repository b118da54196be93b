//! From a root, or the centre of a star, to its subproblem.
//!
//! The reduced graph serves as the parent of every root, with all classes as both its mates and its
//! columns. A root owns the bicliques in which it has the highest number. So its lower neighbours
//! are candidate columns, and its higher ones are excluded.

mod cycles;
mod prefilter;
mod small;
mod star_masks;
mod stars;

pub(super) use cycles::Cycles;
pub(super) use prefilter::Prefilter;
pub(super) use small::small;
pub(super) use star_masks::stars_by_masks;
pub(super) use stars::{Stars, fringe_stars};

use super::subproblem::{Branch, Parent};
use crate::graph::reduced::Reduced;
use crate::support::kernels::prefetch;

/// The bicliques whose class of the highest number is `root`.
#[inline(always)]
pub(super) fn of_graph(graph: &Reduced, root: u32) -> (Parent<'_>, Branch<'_>) {
    look_ahead(graph, [root.wrapping_sub(1), root.wrapping_sub(2)]);
    let (mut parent, neighbours) = (whole(graph, root), graph.adjacency.get(root));
    parent.conflicts = [graph.conflicts(); 2];
    let (candidates, excluded) = neighbours.split_at(neighbours.partition_point(|&v| v < root));
    // Outside triangles, no neighbour is also two steps away.
    let banned = if graph.may_be_in_triangle(root) { neighbours } else { &[] };
    (parent, Branch::new(root, candidates, excluded, banned))
}

/// The bicliques without a class of the `transversal` whose last side root is `root`.
#[inline(always)]
pub(super) fn of_bipartite_part<'g>(
    graph: &'g Reduced,
    root: u32,
    transversal: &'g [u32],
) -> (Parent<'g>, Branch<'g>) {
    look_ahead(graph, [root + 1, root + 2]);
    let neighbours = graph.adjacency.get(root);
    let columns = &neighbours[..neighbours.partition_point(|&v| v < root)];
    (whole(graph, root), Branch::new(root, columns, &[], transversal))
}

#[inline(always)]
fn whole(graph: &Reduced, root: u32) -> Parent<'_> {
    Parent {
        side: graph.side_of(root),
        mates: &graph.tokens,
        columns: &graph.tokens,
        mates_of: &graph.adjacency,

        conflicts: [None; 2],
        upward: Some(graph.upward()),
    }
}

/// Fetches the columns' lists for the next root, and their extents for the one after.
fn look_ahead(graph: &Reduced, [next, after]: [u32; 2]) {
    if !graph.adjacency.is_large() {
        return;
    }
    let columns = |root: u32| {
        let neighbours =
            if (root as usize) < graph.len() { graph.adjacency.get(root) } else { &[] };
        neighbours.iter().take(32).take_while(move |&&column| column < root)
    };
    for &column in columns(after) {
        prefetch(graph.adjacency.entry(column));
        prefetch(&graph.tokens[column as usize]);
    }
    for mates in columns(next).map(|&column| graph.adjacency.get(column)) {
        // The processor goes on by itself in a long list.
        mates.iter().step_by(16).take(4).for_each(prefetch);
        prefetch(&mates[mates.len() - 1]);
    }
}
