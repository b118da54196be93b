//! A minimum transversal, by the compression step of Reed, Smith and Vetta as branch and bound.
//!
//! Given a transversal, each of its vertices goes left, goes right or stays removed. That tells its
//! neighbours in the two-coloured rest to keep or to flip their colour, and a minimum vertex cut
//! between the two kinds completes the best transversal that agrees. The flow only grows as
//! vertices are placed, so it bounds every partial choice. So do odd cycles that it leaves whole.

use super::removed_count;
use crate::error::Flow;
use crate::graph::colouring::REMOVED;
use crate::support::lists::Lists;
use crate::support::memory::{self, Grow};
use crate::support::watch::Watch;

/// Improves `sides` to a minimum. It stays valid if the run is stopped.
pub(super) fn minimise(adjacency: &Lists, sides: &mut [u8], watch: &mut Watch) -> Flow {
    let count = adjacency.len();
    let given = memory::collected((0..count as u32).filter(|&v| sides[v as usize] == REMOVED))?;
    let mut search = Compression {
        adjacency,
        colours: memory::copied(sides)?,
        best_size: removed_count(sides),
        best: sides,
        placed: watch.filled(count, OPEN)?,
        given,
        demands: watch.filled(count, [0; 2])?,
        before: watch.filled(count, NONE)?,
        trail: Vec::new(),
        came_from: watch.filled(2 * count, NONE)?,
        queue: memory::reserved(2 * count)?,
        blocked: watch.filled(count, false)?,
    };
    search.branch(0, [0.0, 1.0], watch)
}

/// A vertex of the given transversal that is not yet placed.
const OPEN: u8 = 3;
const NONE: u32 = u32::MAX;
const SOURCE: u32 = u32::MAX - 1;
const KEEP: usize = 0;
const FLIP: usize = 1;

struct Compression<'a> {
    adjacency: &'a Lists,
    /// The colouring that was given, and its removed vertices.
    colours: Vec<u8>,
    given: Vec<u32>,
    best: &'a mut [u8],
    best_size: usize,
    placed: Vec<u8>,
    /// By vertex: how many placed neighbours want it to keep, and to flip, its colour.
    demands: Vec<[u32; 2]>,
    /// The flow, as disjoint paths from keepers to flippers: each vertex's predecessor.
    before: Vec<u32>,
    trail: Vec<(u32, u32)>,
    /// For searches. In the flow's, node `2v` is the way into `v` and `2v + 1` the way out.
    came_from: Vec<u32>,
    queue: Vec<u32>,
    blocked: Vec<bool>,
}

impl Compression<'_> {
    /// `cost` is the flow and the given vertices that stay removed.
    fn branch(&mut self, cost: usize, [start, share]: [f64; 2], watch: &mut Watch) -> Flow {
        watch.advance(start);
        if cost + self.disjoint_odd_cycles(self.best_size - cost, watch)? >= self.best_size {
            return Ok(());
        }
        let Some(vertex) = self.most_constrained(watch)? else { return self.record(cost, watch) };
        // The first vertex to get a side can take either, as the two mirror each other.
        let first = self.given.iter().all(|&v| self.placed[v as usize] >= REMOVED);
        for (turn, side) in (0..).zip([0, 1, REMOVED]) {
            let clash = self.adjacency.get(vertex).iter().any(|&v| self.placed[v as usize] == side);
            if side != REMOVED && clash || side == 1 && first {
                continue;
            }
            let (mark, mut cost) = (self.trail.len(), cost + usize::from(side == REMOVED));
            self.place(vertex, side, 1);
            while side != REMOVED && cost < self.best_size && self.augment(watch)? {
                cost += 1;
            }
            if cost < self.best_size {
                let part = [start + share * f64::from(turn) / 3.0, share / 3.0];
                watch.stack.deeper(|| self.branch(cost, part, watch))?;
            }
            self.place(vertex, side, -1);
            self.placed[vertex as usize] = OPEN;
            self.trail.drain(mark..).rev().for_each(|(v, before)| self.before[v as usize] = before);
        }
        Ok(())
    }

    /// The open vertex that is tied most to what is placed.
    fn most_constrained(&self, watch: &mut Watch) -> Flow<Option<u32>> {
        let tie = |&v: &u32| match self.placed[v as usize] {
            0 | 1 => 16,
            _ if self.demands[v as usize] != [0, 0] => 3,
            _ => 1,
        };
        let mut most = None;
        for &vertex in self.given.iter().filter(|&&v| self.placed[v as usize] == OPEN) {
            let neighbours = self.adjacency.get(vertex);
            watch.spend(8 + 4 * neighbours.len())?;
            most = most.max(Some((neighbours.iter().map(tie).sum::<usize>(), vertex)));
        }
        Ok(most.map(|(_, vertex)| vertex))
    }

    fn place(&mut self, vertex: u32, side: u8, change: i32) {
        self.placed[vertex as usize] = side;
        for &other in self.adjacency.get(vertex) {
            let colour = self.colours[other as usize];
            if side != REMOVED && colour != REMOVED {
                let demand =
                    &mut self.demands[other as usize][if colour == side { FLIP } else { KEEP }];
                *demand = demand.wrapping_add_signed(change);
            }
        }
    }

    /// Adds a path to the flow if there is one. Otherwise `came_from` marks the keepers' side of
    /// a minimum cut.
    fn augment(&mut self, watch: &mut Watch) -> Flow<bool> {
        watch.spend(self.came_from.len())?;
        let Self { adjacency, colours, demands, before, came_from, queue, .. } = self;
        came_from.fill(NONE);
        queue.clear();
        let mut reach = |node: u32, from: u32, queue: &mut Vec<u32>| {
            if came_from[node as usize] == NONE {
                came_from[node as usize] = from;
                queue.push(node);
            }
        };
        (0..)
            .zip(&*demands)
            .filter(|(_, d)| d[KEEP] > 0)
            .for_each(|(v, _)| reach(2 * v, SOURCE, queue));
        let mut next = 0;
        let mut node = loop {
            let Some(&node) = queue.get(next) else { return Ok(false) };
            next += 1;
            let vertex = node / 2;
            watch.spend(8 + 2 * adjacency.size(vertex))?;
            match (node % 2, before[vertex as usize]) {
                (0, NONE) => reach(node + 1, node, queue),
                (0, SOURCE) => {}
                (0, previous) => reach(2 * previous + 1, node, queue),
                _ if demands[vertex as usize][FLIP] > 0 => break node,
                (_, previous) => {
                    let rest =
                        adjacency.get(vertex).iter().filter(|&&v| colours[v as usize] != REMOVED);
                    rest.for_each(|&other| reach(2 * other, node, queue));
                    if previous != NONE {
                        reach(node - 1, node, queue);
                    }
                }
            }
        };
        while node != SOURCE {
            let from = self.came_from[node as usize];
            if node.is_multiple_of(2) {
                let previous = match from {
                    SOURCE => SOURCE,
                    _ if from == node + 1 => NONE,
                    _ => from / 2,
                };
                self.trail.add((
                    node / 2,
                    std::mem::replace(&mut self.before[node as usize / 2], previous),
                ))?;
            }
            node = from;
        }
        Ok(true)
    }

    /// Packs up to `enough` odd cycles through open vertices, apart from each other and the flow.
    fn disjoint_odd_cycles(&mut self, enough: usize, watch: &mut Watch) -> Flow<usize> {
        let open = self.given.iter().filter(|&&v| self.placed[v as usize] == OPEN);
        let mut slack = open.count() as isize - enough as isize;
        for (vertex, blocked) in self.blocked.iter_mut().enumerate() {
            *blocked = self.colours[vertex] == REMOVED || self.before[vertex] != NONE;
        }
        let mut packed = 0;
        for at in 0..self.given.len() {
            if slack < 0 || packed == enough {
                break;
            }
            if self.placed[self.given[at] as usize] == OPEN {
                if self.block_cycle(self.given[at], watch)? { packed += 1 } else { slack -= 1 }
            }
        }
        Ok(packed)
    }

    /// Blocks a shortest path between neighbours of `vertex` of different colours, if there is one.
    fn block_cycle(&mut self, vertex: u32, watch: &mut Watch) -> Flow<bool> {
        watch.spend(self.colours.len())?;
        let Self { adjacency, colours, came_from, queue, blocked, .. } = self;
        const TARGET: u32 = u32::MAX - 2;
        came_from[..colours.len()].fill(NONE);
        queue.clear();
        for &other in adjacency.get(vertex).iter().filter(|&&v| !blocked[v as usize]) {
            came_from[other as usize] = if colours[other as usize] == 0 { SOURCE } else { TARGET };
            queue.extend((colours[other as usize] == 0).then_some(other));
        }
        let mut next = 0;
        while let Some(&(mut from)) = queue.get(next) {
            next += 1;
            watch.spend(8 + 2 * adjacency.size(from))?;
            for &other in adjacency.get(from) {
                match came_from[other as usize] {
                    TARGET => {
                        blocked[other as usize] = true;
                        while from != SOURCE {
                            blocked[from as usize] = true;
                            from = came_from[from as usize];
                        }
                        return Ok(true);
                    }
                    NONE if !blocked[other as usize] => {
                        came_from[other as usize] = from;
                        queue.push(other);
                    }
                    _ => {}
                }
            }
        }
        Ok(false)
    }

    fn record(&mut self, cost: usize, watch: &mut Watch) -> Flow {
        self.augment(watch)?;
        for (vertex, side) in self.best.iter_mut().enumerate() {
            let reached = [0, 1].map(|way| self.came_from[2 * vertex + way] != NONE);
            *side = match (self.colours[vertex], reached) {
                (REMOVED, _) => self.placed[vertex],
                (_, [true, false]) => REMOVED,
                (colour, [_, keeps]) => colour ^ u8::from(!keeps),
            };
        }
        self.best_size = cost;
        Ok(())
    }
}
