//! Drops vertices of too low a degree, and finds those with equal neighbourhoods.

use super::MAX_VERTICES;
use crate::error::Flow;
use crate::support::bits::mix;
use crate::support::kernels::prefetch;
use crate::support::lists::Lists;
use crate::support::memory::Grow;
use crate::support::threads;
use crate::support::watch::Watch;

/// The leader of a vertex that was dropped.
pub(crate) const DROPPED: u32 = u32::MAX;

/// For each vertex the first one with the same neighbours, once every vertex with fewer than
/// `least(vertex)` neighbours is dropped. Those can neither be in nor extend a wanted biclique.
pub(crate) fn leaders(
    adjacency: &Lists,
    least: impl Fn(u32) -> u32,
    watch: &mut Watch,
) -> Flow<Vec<u32>> {
    let count = adjacency.len() as u32;
    let alive = peel(adjacency, least, watch)?;
    let living = |v: u32| adjacency.get(v).iter().filter(|&&u| alive[u as usize]);
    let slots = (2 * alive.iter().filter(|&&alive| alive).count()).next_power_of_two();
    // A slot holds a vertex plus one, and above it some bits of its hash, so that most misses read no neighbours.
    // It is filled at once, as a fresh page that is read before it is written costs twice.
    let (mut table, tag) = (watch.filled(slots, 0u32)?, u32::MAX << (count + 1).ilog2() << 1);
    let add = |sum: u64, other: u32| {
        let spread = (u64::from(other) + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        sum.wrapping_add((spread ^ spread >> 29) * u64::from(alive[other as usize]))
    };
    // Each hash gives way to a leader.
    let mut leaders = threads::fold(
        adjacency,
        watch,
        |vertex| alive[vertex as usize],
        add,
        |sum| mix(sum) as u32,
    )?;
    for vertex in 0..count {
        watch.spend(32 + adjacency.size(vertex))?;
        leaders
            .get(vertex as usize + 16)
            .inspect(|&&later| prefetch(&table[later as usize & (slots - 1)]));
        let hash = leaders[vertex as usize];
        let mut slot = hash as usize & (slots - 1);
        leaders[vertex as usize] = loop {
            let entry = table[slot];
            if !alive[vertex as usize] {
                break DROPPED;
            }
            if entry == 0 {
                table[slot] = hash & tag | (vertex + 1);
                break vertex;
            }
            let other = (entry & !tag) - 1;
            if (entry ^ hash) & tag == 0 && living(vertex).eq(living(other)) {
                break other;
            }
            slot = (slot + 1) & (slots - 1);
        };
    }
    Ok(leaders)
}

/// For each vertex whether it stays, once those with fewer than `least(vertex)` neighbours are dropped.
pub(crate) fn peel(
    adjacency: &Lists,
    least: impl Fn(u32) -> u32,
    watch: &mut Watch,
) -> Flow<Vec<bool>> {
    let vertices = 0..adjacency.len() as u32;
    let mut alive =
        watch.collect(vertices.clone().map(|v| adjacency.size(v) >= least(v) as usize))?;
    let mut doomed =
        watch.select(vertices.clone(), |v| !alive[v as usize] & (adjacency.size(v) > 0))?;
    if doomed.is_empty() {
        return Ok(alive);
    }
    // How many neighbours a vertex can still lose.
    let spare_of =
        |vertex: u32, degree: u32| degree as i32 - least(vertex).min(MAX_VERTICES) as i32;
    let mut spare =
        watch.collect(vertices.clone().map(|v| spare_of(v, adjacency.size(v) as u32)))?;
    // While much is dropped at once, counting what the rest have left is quicker than taking off each edge.
    let edges = |vertices: &[u32]| vertices.iter().map(|&v| adjacency.size(v)).sum::<usize>();
    let is_much = 3 * edges(&doomed) > adjacency.items().len();
    let mut rest =
        if is_much { watch.select(vertices, |v| alive[v as usize])? } else { Vec::new() };
    while is_much && 2 * edges(&doomed) > edges(&rest) {
        for &vertex in &rest {
            watch.spend(16 + adjacency.size(vertex))?;
            let degree = adjacency.get(vertex).iter().map(|&v| u32::from(alive[v as usize])).sum();
            spare[vertex as usize] = spare_of(vertex, degree);
        }
        doomed.clear();
        doomed.add_all(rest.extract_if(.., |&mut v| spare[v as usize] < 0))?;
        doomed.iter().for_each(|&vertex| alive[vertex as usize] = false);
    }
    let (mut next, mut len) = (0, doomed.len());
    doomed.pad(len + alive.iter().filter(|&&alive| alive).count() + 1, 0)?;
    while next < len {
        adjacency.look_ahead(&doomed[next..len]);
        let vertex = doomed[next];
        (alive[vertex as usize], next) = (false, next + 1);
        watch.spend(32 + 4 * adjacency.size(vertex))?;
        for &other in adjacency.get(vertex) {
            spare[other as usize] -= 1;
            (doomed[len], len) = (other, len + usize::from(spare[other as usize] == -1));
        }
    }
    Ok(alive)
}
