//! A transversal from which no vertex can be spared, in near-linear time.
//!
//! Vertices join a forest of two-coloured components, which can each be flipped as a whole.

use super::removed_count;
use crate::error::Flow;
use crate::graph::colouring::REMOVED;
use crate::support::lists::Lists;
use crate::support::watch::Watch;

/// The better of two orders. Hubs last spares the many small vertices around them; the given
/// order, which is breadth first, keeps a nearly bipartite graph coloured alike throughout.
pub(super) fn start(adjacency: &Lists, watch: &mut Watch) -> Flow<Vec<u8>> {
    let vertices = 0..adjacency.len() as u32;
    let given = admit(adjacency, vertices.clone(), watch)?;
    if !given.contains(&REMOVED) {
        return Ok(given);
    }
    let by_degree = admit(adjacency, adjacency.by_size(vertices, watch)?.into_iter(), watch)?;
    Ok(std::cmp::min_by_key(given, by_degree, |sides| removed_count(sides)))
}

/// Colours each vertex in turn, or removes it if it would close an odd cycle.
pub(super) fn admit(
    adjacency: &Lists,
    order: impl Iterator<Item = u32>,
    watch: &mut Watch,
) -> Flow<Vec<u8>> {
    let count = adjacency.len();
    let mut forest = Forest { links: watch.collect((0..count as u32).map(|v| (v, 0)))? };
    let mut present = watch.filled(count, false)?;
    // By root: the last vertex that touched its component, and on which colour.
    let mut touched = watch.filled(count, (u32::MAX, 0))?;
    for vertex in order {
        watch.spend(32 + 16 * adjacency.size(vertex))?;
        let neighbours = adjacency.get(vertex).iter().filter(|&&v| present[v as usize]);
        let consistent = neighbours.clone().all(|&other| {
            let (root, colour) = forest.find(other);
            std::mem::replace(&mut touched[root as usize], (vertex, colour)) != (vertex, 1 - colour)
        });
        if consistent {
            for &other in neighbours {
                let ((own, own_colour), (root, colour)) = (forest.find(vertex), forest.find(other));
                if own != root {
                    forest.links[own.max(root) as usize] = (own.min(root), own_colour ^ colour ^ 1);
                }
            }
            present[vertex as usize] = true;
        }
    }
    watch.collect((0..count).map(|v| if present[v] { forest.find(v as u32).1 } else { REMOVED }))
}

/// By vertex: its parent, and whether their colours differ.
struct Forest {
    links: Vec<(u32, u8)>,
}

impl Forest {
    /// The root, and the colour relative to it. Halves the path.
    fn find(&mut self, mut vertex: u32) -> (u32, u8) {
        let mut colour = 0;
        loop {
            let (parent, step) = self.links[vertex as usize];
            if parent == vertex {
                return (vertex, colour);
            }
            let (above, next) = self.links[parent as usize];
            self.links[vertex as usize] = (above, step ^ next);
            (vertex, colour) = (above, colour ^ step ^ next);
        }
    }
}
