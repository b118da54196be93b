//! The transversal of a nearly bipartite graph, as it bears on the closures of the other part.
//!
//! Those closures ignore it, so a biclique that one of its classes fits must be dropped. `emit` sees
//! to that. A sweep and a count do not go through `emit`, and take the classes as excluded vertices.

use crate::engine::search::Search;
use crate::graph::conflicts::Vertex;
use crate::support::bits::ones;
use crate::support::memory::{Alloc, Grow};

/// The mates and the columns that a class of the transversal conflicts with.
#[derive(Clone, Copy)]
pub(super) struct ConflictMasks {
    pub mates: u64,
    pub columns: u64,
}

/// The side and the bit of each class that fits the biclique so far.
#[inline(always)]
fn fitting(search: &Search) -> impl Iterator<Item = (usize, usize)> + use<> {
    let (graph, sides) = (search.graph, [0, 1].map(|side| search.sides[side].vertices()));
    let fitting =
        if search.ignores_transversal { graph.transversal_that_fits(sides) } else { [0, 0] };
    let count = graph.roots.len();
    (0..2).flat_map(move |side| {
        ones(fitting[side]).take_while(move |&bit| bit < count).map(move |bit| (side, bit))
    })
}

/// Lists the conflicts of each class that fits. The at most 64 `mates` go to `side`.
#[inline(always)]
pub(super) fn conflict_masks(
    search: &Search,
    side: usize,
    [mates, columns]: [&[u32]; 2],
    out: &mut Vec<ConflictMasks>,
) -> Alloc {
    out.clear();
    if !search.ignores_transversal {
        return Ok(());
    }
    let neighbours = [mates, columns].map(|tokens| {
        let mut all = [0; 64];
        all.iter_mut()
            .zip(tokens)
            .for_each(|(to, &token)| *to = search.graph.transversal_around(token));
        all
    });
    for (own, bit) in fitting(search) {
        let adjacent = |i: usize| {
            neighbours[i]
                .iter()
                .enumerate()
                .fold(0, |all, (at, around)| all | (around >> bit & 1) << at)
        };
        let (mates, columns) = (adjacent(0), adjacent(1));
        let (mates, columns) = if own == side { (mates, !columns) } else { (!mates, columns) };
        out.add(ConflictMasks { mates, columns })?;
    }
    Ok(())
}

/// Adds each class that fits as an excluded vertex.
pub(super) fn add_to_conflict_graph(
    search: &Search,
    vertices: &mut Vec<Vertex>,
    edges: &mut Vec<[u32; 2]>,
) -> Alloc {
    let count = vertices.len() as u32;
    for (side, bit) in fitting(search) {
        let conflicts = (0..count).zip(&*vertices).filter(|(_, vertex)| {
            let adjacent = search.graph.transversal_around(vertex.token) >> bit & 1 != 0;
            !vertex.excluded && adjacent == (usize::from(vertex.side) == side)
        });
        edges.add_all(conflicts.map(|(other, _)| [other, vertices.len() as u32]))?;
        vertices.add(Vertex { token: 0, side: side as u8, excluded: true })?;
    }
    Ok(())
}
