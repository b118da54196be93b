//! Finding an odd cycle transversal: a set of vertices without which the graph is bipartite.

mod anneal;
mod exact;
mod greedy;

use crate::error::Flow;
use crate::graph::Graph;
use crate::graph::colouring::{REMOVED, components};
use crate::lists::Lists;
use crate::memory::{self, Alloc, Grow};
use crate::watch::Watch;

/// The default transversal, sorted.
pub(crate) fn heuristic(graph: &Graph, watch: &mut Watch) -> Flow<Vec<u32>> {
    let mut best = Vec::new();
    search(graph, false, &mut best, watch)?;
    Ok(best)
}

/// Leaves a valid, sorted transversal in `best`, also when it is cut short.
pub(crate) fn search(graph: &Graph, exact: bool, best: &mut Vec<u32>, watch: &mut Watch) -> Flow {
    let core = core_of(&graph.adjacency)?;
    let mut pieces = Vec::new();
    // Numbers within the component, for the vertices of the one at hand.
    let mut numbers = memory::filled(core.len(), 0)?;
    for vertices in components(&graph.adjacency, |v| core[v as usize])?.iter() {
        (0..).zip(vertices).for_each(|(number, &vertex)| numbers[vertex as usize] = number);
        let mut adjacency = Lists::default();
        for &vertex in vertices {
            let neighbours = graph.neighbours(vertex).iter().filter(|&&v| core[v as usize]);
            adjacency.push(neighbours.map(|&v| numbers[v as usize]))?;
        }
        let sides = greedy::start(&adjacency)?;
        if sides.contains(&REMOVED) {
            pieces.add((memory::copied(vertices)?, adjacency, sides))?;
        }
    }
    let arcs: usize = pieces.iter().map(|piece| piece.1.items().len()).sum();
    let mut flow = pieces.iter_mut().try_for_each(|(_, adjacency, sides)| {
        anneal::improve(adjacency, sides, adjacency.items().len() as f64 / arcs as f64, watch)
    });
    if exact {
        let count = pieces.len() as f64;
        let mut all = pieces.iter_mut().enumerate();
        flow = flow.and_then(|()| {
            all.try_for_each(|(done, (_, adjacency, sides))| {
                watch.stage = [done as f64 / count, 1.0 / count];
                exact::minimise(adjacency, sides, watch)
            })
        });
    }
    for (vertices, _, sides) in &pieces {
        best.add_all(
            vertices.iter().zip(sides).filter(|pair| *pair.1 == REMOVED).map(|pair| *pair.0),
        )?;
    }
    best.sort_unstable();
    flow
}

/// The vertices that are left when those of degree 0 or 1, which lie on no cycle, are peeled.
fn core_of(adjacency: &Lists) -> Alloc<Vec<bool>> {
    let mut degrees = memory::collected(adjacency.iter().map(|list| list.len() as u32))?;
    let mut leaves =
        memory::collected((0..degrees.len() as u32).filter(|&v| degrees[v as usize] == 1))?;
    while let Some(leaf) = leaves.pop() {
        for &other in adjacency.get(leaf) {
            degrees[other as usize] = degrees[other as usize].saturating_sub(1);
            leaves.add_all((degrees[other as usize] == 1).then_some(other))?;
        }
    }
    memory::collected(degrees.iter().map(|&degree| degree > 1))
}

fn removed_count(sides: &[u8]) -> usize {
    sides.iter().filter(|&&side| side == REMOVED).count()
}
