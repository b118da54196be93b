//! Two-colourings, odd cycles and components.

use std::hint::select_unpredictable;

use super::Graph;
use crate::error::{Flow, Result};
use crate::support::lists::Lists;
use crate::support::memory::{self, Grow};
use crate::support::watch::Watch;

/// The colour of a vertex that takes no part. The sides are 0 and 1.
pub(crate) const REMOVED: u8 = 2;
const UNSEEN: u8 = 3;

pub(crate) enum Colouring {
    /// The colours, and the cost of colour 0.
    Sides(Vec<u8>, u64),
    /// An edge between equal colours, and the vertices in the order they were reached.
    Clash([u32; 2], Vec<u32>),
}

/// Two-colours the vertices that are `present`, breadth first. In each component, colour 0 goes to
/// the side whose vertices `cost` less.
pub(crate) fn colour(
    adjacency: &Lists,
    present: impl Fn(u32) -> bool,
    cost: impl Fn(u32) -> u64,
    watch: &mut Watch,
) -> Flow<Colouring> {
    let count = adjacency.len() as u32;
    let mut colours =
        watch.collect((0..count).map(|v| if present(v) { UNSEEN } else { REMOVED }))?;
    let (mut queue, mut total) = (memory::zeros::<u32>(count as usize + 1)?, 0);
    for start in 0..count {
        if colours[start as usize] != UNSEEN {
            continue;
        }
        (colours[start as usize], queue[0]) = (0, start);
        let (mut next, mut len, mut costs) = (0, 1, [0; 2]);
        while next < len {
            adjacency.look_ahead(&queue[next..len]);
            let vertex = queue[next];
            let (own, neighbours) = (colours[vertex as usize], adjacency.get(vertex));
            watch.spend(8 + 2 * neighbours.len())?;
            costs[usize::from(own)] += cost(vertex);
            for &other in neighbours {
                let colour = &mut colours[other as usize];
                if *colour == own {
                    queue.truncate(len);
                    return Ok(Colouring::Clash([vertex, other], queue));
                }
                (queue[len], len) = (other, len + usize::from(*colour == UNSEEN));
                *colour = select_unpredictable(*colour == UNSEEN, 1 - own, *colour);
            }
            next += 1;
        }
        total += costs[0].min(costs[1]);
        if costs[1] < costs[0] {
            watch.each(&queue[..len], |&vertex| colours[vertex as usize] ^= 1)?;
        }
    }
    Ok(Colouring::Sides(colours, total))
}

/// Where the second side starts, if the numbers show it: each edge goes from below there to the rest. That is how a
/// table is mostly written as a graph, and far sooner seen than a colouring is found.
pub(crate) fn second_side(adjacency: &Lists) -> Option<u32> {
    let falls = |(vertex, list): (u32, &[u32])| list.first().is_some_and(|&first| first < vertex);
    let start = (0..).zip(adjacency.iter()).position(falls)? as u32;
    // No edge lies below `start`. If half of all entries do, none is left for an edge within the rest.
    (2 * adjacency.span(start).start == adjacency.items().len()).then_some(start)
}

/// The sides of the vertices that are `present`, or an odd cycle among them.
pub(crate) fn sides_or_cycle(
    adjacency: &Lists,
    present: impl Fn(u32) -> bool,
    watch: &mut Watch,
) -> Flow<Result<Vec<u8>, Vec<u32>>> {
    let (mut ends, order) = match colour(adjacency, present, |_| 0, watch)? {
        Colouring::Sides(colours, _) => return Ok(Ok(colours)),
        Colouring::Clash(ends, order) => (ends, order),
    };
    let mut position = watch.filled(adjacency.len(), u32::MAX)?;
    watch.each((0..).zip(&order), |(i, &vertex)| position[vertex as usize] = i)?;
    // Both ends are equally deep, and a vertex's parent is its neighbour that was reached first.
    let parent = |v| adjacency.get(v).iter().copied().min_by_key(|&u| position[u as usize]);
    let (mut up, mut down) = (Vec::new(), Vec::new());
    while ends[0] != ends[1] {
        up.add(ends[0])?;
        down.add(ends[1])?;
        ends = ends.map(|end| parent(end).unwrap_or(end));
    }
    up.add(ends[0])?;
    up.add_all(down.into_iter().rev())?;
    Ok(Err(up))
}

/// The connected components of the vertices that are `present`, each in breadth-first order.
pub(crate) fn components(
    adjacency: &Lists,
    present: impl Fn(u32) -> bool,
    watch: &mut Watch,
) -> Flow<Lists> {
    let mut seen = memory::empty_set(adjacency.len())?;
    let mut components = Lists::default();
    for start in 0..adjacency.len() as u32 {
        if !present(start) || seen.replace(start as usize, true) {
            continue;
        }
        let queue = components.open();
        let mut next = queue.len();
        queue.add(start)?;
        while let Some(&vertex) = queue.get(next) {
            next += 1;
            watch.spend(32 + 4 * adjacency.size(vertex))?;
            let neighbours = adjacency.get(vertex).iter().copied();
            queue.add_all(neighbours.filter(|&v| present(v) && !seen.replace(v as usize, true)))?;
        }
        components.close()?;
    }
    Ok(components)
}

impl Graph {
    /// The number of connected components, isolated vertices among them.
    pub fn component_count(&self) -> Result<usize> {
        Ok(Watch::unbounded(|watch| components(&self.adjacency, |_| true, watch))?.len())
    }
}

#[test]
fn a_second_side_is_seen_if_and_only_if_all_edges_cross_to_it() {
    let pairs = Vec::from_iter((0..5).flat_map(|a| (a + 1..5).map(move |b| [a, b])));
    for chosen in 1..1 << pairs.len() {
        let edges = Vec::from_iter(crate::support::bits::ones(chosen).map(|at| pairs[at]));
        let crosses =
            |start: &u32| edges.iter().all(|edge| (edge[0] + 1..=edge[1]).contains(start));
        let graph = Graph::new(5, &edges).unwrap();
        assert_eq!(second_side(&graph.adjacency), (0..5).rfind(crosses), "{edges:?}");
    }
}
