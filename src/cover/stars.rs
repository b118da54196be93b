//! A first cover, in about the time of reading the graph: the stars of one vertex after another.

use super::edges::Edges;
use super::grower::Grower;
use super::members::Members;
use super::prover::Prover;
use crate::draft::Sides;
use crate::error::Flow;
use crate::graph::Graph;
use crate::graph::colouring::sides_or_cycle;
use crate::support::lists::sort_by_rank;
use crate::support::memory;
use crate::support::watch::Watch;

/// The vertices with open edges, those with the most first.
pub(super) fn centres(members: &Members, watch: &mut Watch) -> Flow<Vec<u32>> {
    let open_at = |vertex: u32| members.open_at[vertex as usize];
    let mut centres =
        watch.collect((0..members.open_at.len() as u32).filter(|&v| open_at(v) > 0))?;
    sort_by_rank(&mut centres, |vertex| !open_at(vertex), watch)?;
    Ok(centres)
}

/// Says whether the graph is bipartite, and then keeps the centres of the side that has fewer.
pub(super) fn keep_smaller_side(
    graph: &Graph,
    centres: &mut Vec<u32>,
    watch: &mut Watch,
) -> Flow<bool> {
    let sides = match graph.row_count() {
        Some(_) => {
            watch.collect((0..graph.vertex_count()).map(|vertex| graph.is_column(vertex).into()))?
        }
        None => match sides_or_cycle(&graph.adjacency, |_| true, watch)? {
            Ok(sides) => sides,
            Err(_) => return Ok(false),
        },
    };
    let on_right = centres.iter().filter(|&&centre| sides[centre as usize] == 1).count();
    let smaller = u8::from(2 * on_right < centres.len());
    centres.retain(|&centre| sides[centre as usize] == smaller);
    Ok(true)
}

/// Covers the open edges at a centre, but for those that the prover cannot yet decide.
pub(super) fn cover_around(
    centre: u32,
    edges: &mut Edges,
    members: &mut Members,
    (grower, prover): (&mut Grower, &mut Prover),
    watch: &mut Watch,
) -> Flow {
    if members.open_at[centre as usize] == 0 {
        return watch.spend(8);
    }
    let mut open = memory::collected(edges.at(centre).filter(|&(_, edge)| members.gain(edge) > 0))?;
    // Leaves with few neighbours conflict the least, and have the smallest patches.
    open.sort_unstable_by_key(|&(leaf, _)| (edges.degree(leaf), leaf));
    watch.spend(4 * edges.degree(centre) + 32 * open.len())?;
    let mut are_stars_selected = true;
    for (at, &(leaf, edge)) in open.iter().enumerate() {
        if members.gain(edge) == 0 {
            continue;
        }
        let (side, mut found) = (usize::from(leaf < centre), None);
        if are_stars_selected {
            let rest = open[at..].iter().filter(|open| members.gain(open.1) > 0);
            let star =
                star(edges, centre, side, memory::collected(rest.map(|open| open.0))?, watch)?;
            found = edges.rules.selects(&star).then_some(star);
            are_stars_selected = found.is_some();
        }
        if found.is_none() {
            let grown = grower.grow(edges, members, (edges.sides_of(edge), side), 0, watch)?;
            found = grown.map(|(_, sides)| sides);
        }
        if found.is_none() {
            found = prover.find(edges, members, &mut grower.patch, edge, watch)?;
        }
        if let Some(sides) = found {
            members.add(edges, sides, watch)?;
        }
    }
    Ok(())
}

/// A maximal biclique with the centre on `side`, and opposite it the first leaf and many of the others.
fn star(
    edges: &mut Edges,
    centre: u32,
    side: usize,
    leaves: Vec<u32>,
    watch: &mut Watch,
) -> Flow<Sides> {
    let mut sides = Sides::default();
    sides[side].push(centre);
    edges.draft.edit(&mut sides, |draft| draft.admit(1 - side, leaves, watch))?;
    edges.draft.edit(&mut sides, |draft| draft.close(side, watch))?;
    Ok(sides)
}
