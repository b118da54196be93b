//! The trees that hang on a bipartite graph. In a very sparse table they hold most vertices.
//!
//! Peeling the vertices of one neighbour leaves the *core*, which holds every cycle. A biclique with a vertex of the
//! rest, the *fringe*, is therefore a star. It has all neighbours of its centre, and no other vertex has those.

use super::colouring::{Colouring, colour, second_side};
use super::{Graph, twins};
use crate::error::Flow;
use crate::support::lists::Lists;
use crate::support::memory::{self, Grow};
use crate::support::tuning;
use crate::support::watch::Watch;

#[derive(Debug)]
pub(crate) struct Fringe {
    /// The whole graph.
    pub graph: Graph,
    /// The centres of those stars. Of a single edge, that is its lower end.
    pub centres: Vec<u32>,
    /// By vertex: whether it and all its neighbours are in the core.
    pub is_inner: Vec<bool>,
}

/// The core as a graph of its own, and the vertex that each of its numbers stands for.
pub(crate) type Core = (Graph, Vec<u32>);

/// Takes the fringe off a graph, if that is bipartite and it repays a copy of the core.
pub(crate) fn split(graph: &Graph, watch: &mut Watch) -> Flow<Option<(Core, Fringe)>> {
    let (lists, count) = (&*graph.adjacency, graph.vertex_count());
    let tips = lists.iter().filter(|list| list.len() == 1).count();
    if tips < tuning::FRINGE_TIPS.max(lists.len() / tuning::VERTICES_PER_TIP) {
        return Ok(None);
    }
    let in_core = twins::peel(lists, |_| 2, watch)?;
    // The core gets one side first, so that it need not be coloured again.
    let kept = if graph.rows.or_else(|| second_side(lists)).is_some() {
        watch.select(0..count, |vertex| in_core[vertex as usize])?
    } else {
        let steps = |vertex: u32| (lists.size(vertex) as u64).pow(2);
        let Colouring::Sides(sides, _) = colour(lists, |v| in_core[v as usize], steps, watch)?
        else {
            return Ok(None);
        };
        let mut kept = watch.select(0..count, |vertex| sides[vertex as usize] == 0)?;
        kept.add_slice(&watch.select(0..count, |vertex| sides[vertex as usize] == 1)?)?;
        kept
    };
    let (mut numbers, mut is_inner) = (memory::zeros::<u32>(lists.len())?, in_core);
    watch.each((1..).zip(&kept), |(number, &vertex)| numbers[vertex as usize] = number)?;
    let (mut core, mut end) = (Lists::default(), 0);
    *core.open() = memory::zeros(kept.iter().map(|&vertex| lists.size(vertex)).sum())?;
    for &vertex in &kept {
        let (start, neighbours, items) = (end, lists.get(vertex), &mut core.open()[..]);
        watch.spend(8 + 2 * neighbours.len())?;
        for number in neighbours.iter().map(|&other| numbers[other as usize]) {
            (items[end], end) = (number.wrapping_sub(1), end + usize::from(number != 0));
        }
        is_inner[vertex as usize] = end - start == neighbours.len();
        core.close_at(end)?;
    }
    core.open().truncate(end);
    let rows = graph.rows.map(|rows| kept.partition_point(|&vertex| vertex < rows) as u32);

    let mut centres = watch.select(0..count, |v| (lists.size(v) > 1) & !is_inner[v as usize])?;
    let is_single =
        |&tip: &u32| matches!(*lists.get(tip), [other] if (tip < other) & (lists.size(other) == 1));
    centres
        .add_all(watch.select(0..count, |v| lists.size(v) == 1)?.into_iter().filter(is_single))?;
    let fringe = Fringe { graph: graph.with_edges(graph.adjacency.clone()), centres, is_inner };
    Ok(Some(((Graph::from_lists(core, rows), kept), fringe)))
}
