//! The most vertices in a biclique of a two-mode graph, in polynomial time.
//!
//! A biclique is an independent set of the missing edges. Those form a bipartite graph, where a largest
//! matching gives a largest such set (König). If that set leaves a side empty, each vertex of the side is
//! tried in turn. The missing edges are never listed, so a step of the search costs no more than an edge.

use std::cmp::Reverse;

use super::seeker::Seeker;
use super::tuning::*;
use crate::error::Flow;
use crate::graph::Graph;
use crate::sink::receiver::Guide;
use crate::support::bits::{has_bit, set_bit};
use crate::support::memory::{self, Grow};
use crate::support::watch::Watch;

const FREE: u32 = u32::MAX;

struct Matcher<'m, 'a> {
    graph: &'m Graph,
    seeker: &'m mut Seeker<'a>,
    /// A bit for each row and column, if the graph is dense.
    cells: Vec<u64>,
    totals: [usize; 2],
    /// The least size that is still of interest.
    floor: usize,
}

/// Suggests a largest biclique that holds `required`, and returns a size that none exceeds. Bounds on
/// the sides are ignored.
pub(super) fn most_vertices(
    graph: &Graph,
    required: &[u32],
    seeker: &mut Seeker,
    watch: &mut Watch,
) -> Flow<u64> {
    let totals @ [rows, columns] = graph.totals().map(|total| total as usize);
    let mut cells = Vec::new();
    if rows * columns <= CELLS_PER_EDGE * graph.edge_count() {
        cells = memory::zeros((rows * columns).div_ceil(64))?;
        let edges = graph.adjacency.pairs().take(graph.edge_count());
        watch.each(edges, |(row, column)| {
            set_bit(&mut cells, row as usize * columns + column as usize - rows)
        })?;
    }
    let mut matcher = Matcher { graph, floor: seeker.floor() as usize, seeker, cells, totals };
    let (mut open, mut chosen) = ([Vec::new(), Vec::new()], [Vec::new(), Vec::new()]);
    for vertex in 0..graph.vertex_count() {
        watch.spend(8 + 16 * required.len())?;
        let side = usize::from(graph.is_column(vertex));
        let fits = |&other: &u32| {
            graph.is_column(other) == graph.is_column(vertex) || graph.has_edge(other, vertex)
        };
        match (required.contains(&vertex), required.iter().all(fits)) {
            (true, true) => chosen[side].add(vertex)?,
            (true, false) => return Ok(0),
            (false, fits) => open[side].add_all(fits.then_some(vertex))?,
        }
    }
    matcher.solve(&mut chosen, [&open[0], &open[1]], watch)?;
    Ok(matcher.floor as u64 - 1)
}

impl Matcher<'_, '_> {
    #[inline]
    fn has_edge(&self, a: u32, b: u32) -> bool {
        let ([rows, columns], row, column) = (self.totals, a.min(b), a.max(b));
        match self.cells.is_empty() {
            true => self.graph.has_edge(row, column),
            false => has_bit(&self.cells, row as usize * columns + column as usize - rows),
        }
    }

    /// Finds the largest biclique that adds some of the sorted `open` vertices to the `chosen`.
    fn solve(&mut self, chosen: &mut [Vec<u32>; 2], open: [&[u32]; 2], watch: &mut Watch) -> Flow {
        let have = chosen[0].len() + chosen[1].len();
        let spare = (have + open[0].len() + open[1].len()).checked_sub(self.floor);
        let Some(mut sides) =
            spare.map_or(Ok(None), |spare| self.independent(open, spare, watch))?
        else {
            return Ok(());
        };
        (0..2).try_for_each(|side| sides[side].add_slice(&chosen[side]))?;
        let Some(side) = sides.iter().position(Vec::is_empty) else {
            self.floor = sides[0].len() + sides[1].len() + 1;
            sides[1].iter_mut().for_each(|column| *column -= self.totals[0] as u32);
            return self.seeker.suggest([&sides[0], &sides[1]], watch);
        };
        // Each biclique is found at its first vertex of that side, and those of a high degree come first.
        let graph = self.graph;
        let (mut order, mut later) = (memory::copied(open[side])?, memory::copied(open[side])?);
        order.sort_unstable_by_key(|&vertex| (Reverse(graph.neighbours(vertex).len()), vertex));
        let mut is_done = memory::empty_set(graph.adjacency.len())?;
        for vertex in order {
            is_done.set(vertex as usize, true);
            let neighbours = graph.neighbours(vertex);
            watch.spend(16 + 4 * neighbours.len())?;
            let widest =
                neighbours.iter().map(|&other| graph.neighbours(other).len()).max().unwrap_or(0);
            if neighbours.len() + widest >= self.floor {
                watch.spend(2 * later.len() + 8 * open[1 - side].len())?;
                later.retain(|&other| !is_done[other as usize]);
                let others = memory::collected(
                    open[1 - side].iter().copied().filter(|&v| self.has_edge(vertex, v)),
                )?;
                chosen[side].add(vertex)?;
                self.solve(
                    chosen,
                    if side == 0 { [&later, &others] } else { [&others, &later] },
                    watch,
                )?;
                chosen[side].pop();
            }
        }
        Ok(())
    }

    /// A largest set without a missing edge, unless that leaves out more than `spare` vertices.
    fn independent(
        &self,
        open: [&[u32]; 2],
        spare: usize,
        watch: &mut Watch,
    ) -> Flow<Option<[Vec<u32>; 2]>> {
        let small = usize::from(open[1].len() < open[0].len());
        let (from, to) = (open[small], open[1 - small]);
        let mut partners = [memory::filled(from.len(), FREE)?, memory::filled(to.len(), FREE)?];
        let (mut unseen, mut matched) = (memory::collected(0..to.len() as u32)?, 0);
        for (at, &vertex) in from.iter().enumerate() {
            let found =
                unseen.iter().rposition(|&other| !self.has_edge(vertex, to[other as usize]));
            watch.spend(16 + 8 * (unseen.len() - found.unwrap_or(0)))?;
            if let Some(other) = found.map(|found| unseen.swap_remove(found)) {
                (partners[0][at], partners[1][other as usize], matched) =
                    (other, at as u32, matched + 1);
            }
        }
        let mut parents = memory::filled(to.len(), FREE)?;
        while matched <= spare {
            // Trees of alternating paths, one from each free vertex. Each is used for one path.
            let free = (0..from.len() as u32).filter(|&at| partners[0][at as usize] == FREE);
            let (mut queue, before) = (memory::collected(free.map(|root| (root, root)))?, matched);
            let (mut is_used, mut next) = (memory::filled(from.len(), false)?, 0);
            unseen.clear();
            unseen.add_all(0..to.len() as u32)?;
            while let Some(&(at, root)) = queue.get(next) {
                watch.spend(16 + 8 * unseen.len())?;
                for place in (0..unseen.len()).rev() {
                    if is_used[root as usize] {
                        break;
                    }
                    if self.has_edge(from[at as usize], to[unseen[place] as usize]) {
                        continue;
                    }
                    let mut other = unseen.swap_remove(place);
                    parents[other as usize] = at;
                    if partners[1][other as usize] != FREE {
                        queue.add((partners[1][other as usize], root))?;
                        continue;
                    }
                    while other != FREE {
                        let parent = parents[other as usize];
                        partners[1][other as usize] = parent;
                        other = std::mem::replace(&mut partners[0][parent as usize], other);
                    }
                    (is_used[root as usize], matched) = (true, matched + 1);
                }
                next += 1;
            }
            if matched == before {
                let reached = memory::collected(queue.iter().map(|&(at, _)| from[at as usize]))?;
                let mut sides =
                    [reached, memory::collected(unseen.iter().map(|&at| to[at as usize]))?];
                sides.rotate_left(small);
                return Ok(Some(sides));
            }
        }
        Ok(None)
    }
}
