//! Shrinks a transversal by simulated annealing, with a fixed seed and linear effort.
//!
//! A move puts a removed vertex on a side, and removes its neighbours there.

use super::{greedy, removed_count};
use crate::error::Flow;
use crate::graph::colouring::REMOVED;
use crate::support::bits::Random;
use crate::support::lists::Lists;
use crate::support::memory::{self, Grow};
use crate::support::watch::Watch;

/// Steps for each end of an edge: many on a small graph, and on a large one about a pass.
const STEPS_PER_ARC: [f64; 2] = [1.0, 2000.0];
/// Between those, the steps in all: some milliseconds' worth, and more for more edges.
fn steps_in_all(arcs: f64) -> f64 {
    (40.0 * arcs).clamp(4e6, 2e7)
}
/// The chance of a move that grows the transversal by one, as it cools.
const CHANCES: [f64; 6] = [0.08, 0.04, 0.02, 0.01, 0.004, 0.001];

/// `share` is this component's part of the whole graph. `sides` stays valid if the run is stopped.
pub(super) fn improve(adjacency: &Lists, sides: &mut [u8], share: f64, watch: &mut Watch) -> Flow {
    let arcs = adjacency.items().len() as f64;
    let per_arc =
        (steps_in_all(arcs / share) * share / arcs).clamp(STEPS_PER_ARC[0], STEPS_PER_ARC[1]);
    // Each round costs some passes of its own, and with few steps there is no time to cool.
    let chances = &CHANCES[if per_arc < 10.0 { CHANCES.len() - 1 } else { 0 }..];
    let steps = (per_arc * arcs) as usize;
    let mut random = Random::new(0);
    let mut current = memory::copied(sides)?;
    for &chance in chances {
        if removed_count(sides) <= 1 {
            break;
        }
        let walked = walk(adjacency, &current, chance, steps / chances.len(), &mut random, watch)?;
        // Flipping whole components can admit vertices that no move can.
        let vertices = 0..adjacency.len() as u32;
        let (kept, removed) = (vertices.clone(), vertices);
        let order = kept
            .filter(|&v| walked[v as usize] != REMOVED)
            .chain(removed.filter(|&v| walked[v as usize] == REMOVED));
        current = greedy::admit(adjacency, order, watch)?;
        if removed_count(&current) < removed_count(sides) {
            sides.copy_from_slice(&current);
        }
    }
    Ok(())
}

/// Makes moves for a number of steps, and returns the best colouring on the way.
fn walk(
    adjacency: &Lists,
    start: &[u8],
    chance: f64,
    mut steps: usize,
    random: &mut Random,
    watch: &mut Watch,
) -> Flow<Vec<u8>> {
    let mut sides = memory::copied(start)?;
    // By vertex: how many of its neighbours are on each side, or removed.
    let mut around = watch.filled(sides.len(), [0u32; 3])?;
    watch.each(adjacency.pairs(), |(v, other)| {
        around[v as usize][usize::from(sides[other as usize])] += 1
    })?;
    let mut removed =
        watch.collect((0..sides.len() as u32).filter(|&v| sides[v as usize] == REMOVED))?;
    let odds =
        [1.0, 1.0, chance, chance * chance].map(|chance| (chance * f64::from(u32::MAX)) as u32);
    // The changes since the best colouring, to be undone at the end.
    let (mut least, mut since_best) = (removed.len(), Vec::new());

    while steps > 0 && !removed.is_empty() {
        watch.spend(8)?;
        steps -= 1;
        let draw = random.word();
        let (at, side) =
            ((((draw >> 33) * removed.len() as u64) >> 31) as usize, (draw >> 32 & 1) as u8);
        let vertex = removed[at];
        if odds
            .get(around[vertex as usize][usize::from(side)] as usize)
            .is_none_or(|&odds| draw as u32 > odds)
        {
            continue;
        }
        removed.swap_remove(at);
        let first = removed.len();
        removed.add_all(
            adjacency.get(vertex).iter().copied().filter(|&v| sides[v as usize] == side),
        )?;
        for (vertex, to) in removed[first..].iter().map(|&v| (v, REMOVED)).chain([(vertex, side)]) {
            let from = std::mem::replace(&mut sides[vertex as usize], to);
            since_best.add((vertex, from))?;
            for &other in adjacency.get(vertex) {
                around[other as usize][usize::from(from)] -= 1;
                around[other as usize][usize::from(to)] += 1;
            }
            watch.spend(2 * adjacency.size(vertex))?;
            steps = steps.saturating_sub(1 + adjacency.size(vertex) / 4);
        }
        if removed.len() <= least {
            least = removed.len();
            since_best.clear();
        }
    }
    since_best.into_iter().rev().for_each(|(vertex, side)| sides[vertex as usize] = side);
    Ok(sides)
}
