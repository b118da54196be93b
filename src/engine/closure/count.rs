//! Hands a nearly complete closure to the counter. Its missing edges are its only conflicts, so they
//! fall into components, whose counts multiply.

use super::transversal;
use crate::engine::search::Search;
use crate::error::Flow;
use crate::graph::conflicts::{Conflicts, Vertex};
use crate::support::lists::Lists;
use crate::support::memory::{self, Grow};

/// The `mates` go to `side`, and the `candidates` among them come first. `has` takes a mate and a column.
pub(super) fn count(
    search: &mut Search,
    side: usize,
    columns: &[u32],
    mates: impl Iterator<Item = u32>,
    candidates: usize,
    has: impl Fn(usize, usize) -> bool,
) -> Flow {
    let vertex = |token, side: usize, excluded| Vertex { token, side: side as u8, excluded };
    let mut vertices = memory::collected(columns.iter().map(|&c| vertex(c, 1 - side, false)))?;
    let mut edges = Vec::new();
    for (i, token) in mates.enumerate() {
        let gaps = (0..columns.len()).filter(|&column| !has(i, column));
        edges.add_all(gaps.map(|column| [column as u32, vertices.len() as u32]))?;
        vertices.add(vertex(token, side, i >= candidates))?;
    }
    transversal::add_to_conflict_graph(search, &mut vertices, &mut edges)?;
    let mut neighbours = Lists::default();
    neighbours.link(vertices.len(), &edges)?;
    let problem = Conflicts { vertices, neighbours, members: &search.graph.members };
    search.count(columns.len().max(candidates), || Ok(problem))
}
