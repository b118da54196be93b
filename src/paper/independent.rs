//! All maximal independent sets with polynomial delay (Tsukiyama, Ide, Ariyoshi and Shirakawa).
//!
//! A node at depth `v` is a maximal independent set of the vertices below `v`. Every node has a
//! child, so a leaf is never more than `n` steps away.

use super::Outlet;
use crate::error::Flow;
use crate::graph::Graph;
use crate::support::lists::Lists;
use crate::support::memory::{self, Grow};

pub(crate) fn independent_sets(graph: &Graph, out: &mut Outlet) -> Flow {
    each_independent_set(&graph.adjacency, out, &mut |set, done, out| {
        out.sink.watch.advance(done);
        out.emit(set, &[])
    })
}

/// Sees a set, rising, and an estimate of the fraction of all sets that came before.
pub(super) type Visit<'v> = dyn FnMut(&[u32], f64, &mut Outlet) -> Flow + 'v;

/// The lists must be sorted.
pub(super) fn each_independent_set(adjacency: &Lists, out: &mut Outlet, visit: &mut Visit) -> Flow {
    let count = adjacency.len();
    let mut search = Search {
        adjacency,
        chosen: memory::filled(count, false)?,
        blockers: memory::filled(count, 0)?,
        evicted: Vec::new(),
        set: memory::filled(count + 1, 0)?,
    };
    search.extend(0, [0.0, 1.0], out, visit)
}

struct Search<'a> {
    adjacency: &'a Lists,
    chosen: Vec<bool>,
    /// By vertex: how many of its neighbours are chosen.
    blockers: Vec<u32>,
    evicted: Vec<u32>,
    set: Vec<u32>,
}

impl Search<'_> {
    fn put(&mut self, vertex: u32, chosen: bool) {
        self.chosen[vertex as usize] = chosen;
        let change = if chosen { 1 } else { -1 };
        for &other in self.adjacency.get(vertex) {
            self.blockers[other as usize] =
                self.blockers[other as usize].wrapping_add_signed(change);
        }
    }

    /// Lists the leaves below the node at depth `from`, which has this part of the tree.
    fn extend(
        &mut self,
        from: u32,
        [start, share]: [f64; 2],
        out: &mut Outlet,
        visit: &mut Visit,
    ) -> Flow {
        let count = self.adjacency.len() as u32;
        out.spend(16 + 8 * (count - from) as usize)?;
        // A vertex without a chosen neighbour must join.
        let mut vertex = from;
        while vertex < count && self.blockers[vertex as usize] == 0 {
            self.put(vertex, true);
            vertex += 1;
        }
        if vertex == count {
            let mut len = 0;
            for (vertex, &chosen) in (0..).zip(&self.chosen) {
                self.set[len] = vertex;
                len += usize::from(chosen);
            }
            visit(&self.set[..len], start, out)?;
        } else {
            // It stays out, or it replaces its chosen neighbours.
            out.stack().deeper(|| self.extend(vertex + 1, [start, share / 2.0], out, visit))?;
            let mark = self.evicted.len();
            let clashing = self.adjacency.get(vertex).iter().filter(|&&v| self.chosen[v as usize]);
            self.evicted.add_all(clashing.copied())?;
            if self.evict(vertex, mark) {
                self.put(vertex, true);
                out.stack().deeper(|| {
                    self.extend(vertex + 1, [start + share / 2.0, share / 2.0], out, visit)
                })?;
                self.put(vertex, false);
            }
            while let Some(back) = self.evicted.get(mark).and(self.evicted.last().copied()) {
                self.evicted.pop();
                self.put(back, true);
            }
        }
        (from..vertex).for_each(|vertex| self.put(vertex, false));
        Ok(())
    }

    /// Removes the evicted vertices from `mark` on, and says whether adding `vertex` then gives a
    /// child of this node: a maximal set, of which this node is the first possible parent.
    fn evict(&mut self, vertex: u32, mark: usize) -> bool {
        let adjacency = self.adjacency;
        let mut is_child = true;
        // Downwards, so that a vertex is judged with exactly the lower evicted ones still chosen.
        for at in (mark..self.evicted.len()).rev() {
            let evicted = self.evicted[at];
            self.put(evicted, false);
            let below = adjacency.get(evicted).iter().take_while(|&&other| other < vertex);
            is_child &= below.filter(|&&other| self.blockers[other as usize] == 0).all(|&freed| {
                // It must be blocked by `vertex`, and not have come first in a greedy parent.
                freed > evicted && adjacency.get(vertex).binary_search(&freed).is_ok()
            });
        }
        is_child
    }
}
