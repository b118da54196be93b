//! Finding an odd cycle transversal: a set of vertices without which the graph is bipartite.

mod anneal;
mod exact;
mod greedy;

use crate::error::Flow;
use crate::graph::Graph;
use crate::graph::colouring::{REMOVED, components};
use crate::support::lists::Lists;
use crate::support::memory::{self, Grow};
use crate::support::watch::Watch;

/// The default transversal, sorted.
pub(crate) fn heuristic(graph: &Graph, watch: &mut Watch) -> Flow<Vec<u32>> {
    let mut sides = watch.filled(graph.adjacency.len(), REMOVED)?;
    search(graph, false, &mut sides, watch)?;
    watch.collect((0..graph.vertex_count()).filter(|&v| sides[v as usize] == REMOVED))
}

/// Gives sides to all but a few vertices, which are all `REMOVED` at first. The colouring is valid
/// also when it is cut short.
pub(crate) fn search(graph: &Graph, exact: bool, sides: &mut [u8], watch: &mut Watch) -> Flow {
    let (mut leaves, mut pieces) = (Vec::new(), Vec::new());
    let flow = peel(&graph.adjacency, &mut leaves, watch)
        .and_then(|core| start(graph, &core, sides, &mut pieces, watch))
        .and_then(|()| improve(&mut pieces, exact, watch));
    pieces.iter().for_each(|piece| piece.copy_to(sides));
    for &[leaf, parent] in leaves.iter().rev() {
        sides[leaf as usize] = u8::from(sides[parent as usize] == 0);
    }
    flow
}

/// A component of the core that has an odd cycle, under numbers of its own.
struct Piece {
    vertices: Vec<u32>,
    adjacency: Lists,
    sides: Vec<u8>,
}

impl Piece {
    fn copy_to(&self, sides: &mut [u8]) {
        self.vertices.iter().zip(&self.sides).for_each(|(&v, &side)| sides[v as usize] = side);
    }
}

/// Colours each component of the core greedily, and keeps those that can still improve.
#[inline(never)]
fn start(
    graph: &Graph,
    core: &[bool],
    sides: &mut [u8],
    pieces: &mut Vec<Piece>,
    watch: &mut Watch,
) -> Flow {
    // Numbers within the component, for the vertices of the one at hand.
    let mut numbers = memory::zeros(core.len())?;
    for vertices in components(&graph.adjacency, |v| core[v as usize], watch)?.iter() {
        let (mut adjacency, mut arcs) = (Lists::default(), 0);
        watch.each((0..).zip(vertices), |(number, &vertex)| {
            numbers[vertex as usize] = number;
            arcs += graph.adjacency.size(vertex);
        })?;
        adjacency.open().room(arcs)?;
        for &vertex in vertices {
            watch.spend(32 + 8 * graph.adjacency.size(vertex))?;
            let neighbours = graph.neighbours(vertex).iter().filter(|&&v| core[v as usize]);
            adjacency.push(neighbours.map(|&v| numbers[v as usize]))?;
        }
        let coloured = greedy::start(&adjacency, watch)?;
        let piece = Piece { vertices: memory::copied(vertices)?, adjacency, sides: coloured };
        if piece.sides.contains(&REMOVED) { pieces.add(piece)? } else { piece.copy_to(sides) }
    }
    Ok(())
}

#[inline(never)]
fn improve(pieces: &mut [Piece], exact: bool, watch: &mut Watch) -> Flow {
    let arcs: usize = pieces.iter().map(|piece| piece.adjacency.items().len()).sum();
    for Piece { adjacency, sides, .. } in &mut *pieces {
        anneal::improve(adjacency, sides, adjacency.items().len() as f64 / arcs as f64, watch)?;
    }
    let count = pieces.len() as f64;
    for (done, Piece { adjacency, sides, .. }) in pieces.iter_mut().enumerate().filter(|_| exact) {
        watch.stage = [done as f64 / count, 1.0 / count];
        exact::minimise(adjacency, sides, watch)?;
    }
    Ok(())
}

/// Peels the vertices of degree 0 or 1, which lie on no cycle, and says which are left: the *core*.
/// `leaves` gets each with the neighbour that it still had, or with itself.
fn peel(adjacency: &Lists, leaves: &mut Vec<[u32; 2]>, watch: &mut Watch) -> Flow<Vec<bool>> {
    let mut degrees = watch.collect(adjacency.iter().map(|list| list.len() as u32))?;
    let mut core = watch.filled(degrees.len(), true)?;
    let mut due = watch.collect((0..degrees.len() as u32).filter(|&v| degrees[v as usize] < 2))?;
    while let Some(leaf) = due.pop() {
        watch.spend(32 + 4 * adjacency.size(leaf))?;
        core[leaf as usize] = false;
        let parent = adjacency.get(leaf).iter().copied().find(|&v| core[v as usize]);
        leaves.add([leaf, parent.unwrap_or(leaf)])?;
        if let Some(parent) = parent {
            degrees[parent as usize] -= 1;
            due.add_all((degrees[parent as usize] == 1).then_some(parent))?;
        }
    }
    Ok(core)
}

fn removed_count(sides: &[u8]) -> usize {
    sides.iter().filter(|&&side| side == REMOVED).count()
}
