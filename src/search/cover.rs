//! Bounds on the size of a maximal independent set among candidates of one side.
//!
//! From above, by covering them with cliques of conflicts: a set takes one vertex of each. From
//! below, by candidates whose conflicts do not overlap: each needs a vertex of its own. Where a
//! search hangs on the difference, the heaviest set is found exactly.

use super::matrix::Matrix;
use crate::bits::Set;
use crate::error::Flow;
use crate::graph::conflicts::{Bits, Conflicts};
use crate::graph::list_space::entries;
use crate::kernels::Kernel;
use crate::memory::{self, Alloc, Grow};
use crate::sink::bounds::Sizes;

impl<K: Kernel, const W: usize> Matrix<'_, '_, K, W> {
    /// An upper bound on the weight of an independent subset, or any value from `enough` on.
    #[inline(always)]
    pub fn most(&self, mut open: Set<W>, enough: usize) -> usize {
        // Only a vertex that has lost a rival can have become an end.
        let (mut bound, mut changed) = (0, open);
        while let Some(first) = open.first().filter(|_| bound < enough) {
            let mut next = Some(first);
            if enough == usize::MAX {
                // Loosely linked vertices first make a tight cover. An end spares the full pass.
                let degree = |&vertex: &usize| (self.conflicts_of(vertex) & open).len();
                let end = (changed & open).iter().find(|vertex| {
                    changed = changed.without(*vertex);
                    degree(vertex) <= 1
                });
                next = end.or_else(|| open.iter().min_by_key(degree));
            }
            let (mut fitting, mut heaviest) = (open, 1);
            while let Some(vertex) = next {
                heaviest = heaviest.max(self.engine.graph.weight(self.tokens[vertex]));
                open = open.without(vertex);
                (fitting, changed) =
                    (fitting & self.conflicts_of(vertex), changed | self.conflicts_of(vertex));
                next = fitting.first();
            }
            bound += heaviest;
        }
        bound
    }

    /// The weight of a heaviest independent subset, by branch and reduce. Outside the range from
    /// `floor` to `goal` it tells only on which side the answer lies.
    pub fn heaviest(&mut self, open: Set<W>, floor: usize, goal: usize) -> Flow<usize> {
        self.engine.spend(64 * W * open.len())?;
        let kernel = self.kernel;
        self.engine.stack().deeper(|| {
            kernel.run(
                #[inline(always)]
                || {
                    let (mut open, mut weight) = self.without_dominated(open);
                    while let Some(seed) = open.first().filter(|_| weight < goal) {
                        let part = Bits { candidates: open, excluded: Set::EMPTY }
                            .component(seed, self.conflicts)
                            .candidates;
                        open = open - part;
                        // The components after this one make up for at most their cover.
                        let floor = floor.saturating_sub(weight + self.most(open, usize::MAX));
                        let found = self.heaviest_connected(part, floor, goal - weight)?;
                        if found <= floor {
                            return Ok(0);
                        }
                        weight += found;
                    }
                    Ok(weight)
                },
            )
        })
    }

    #[inline(always)]
    fn heaviest_connected(&mut self, part: Set<W>, floor: usize, goal: usize) -> Flow<usize> {
        let hub = part.iter().max_by_key(|&vertex| (self.conflicts_of(vertex) & part).len());
        let Some(hub) = hub.filter(|_| self.most(part, usize::MAX) > floor) else { return Ok(0) };
        let (own, rest) = (self.weigh(Set::only(hub)), part.without(hub));
        let without = self.heaviest(rest, floor, goal)?;
        if without >= goal {
            return Ok(without);
        }
        let (floor, goal) = (floor.max(without).saturating_sub(own), goal.saturating_sub(own));
        Ok(without.max(own + self.heaviest(rest - self.conflicts_of(hub), floor, goal)?))
    }

    /// Drops each vertex that a rival can stand in for, and takes those that are then alone.
    /// Returns the rest, and the weight that was taken.
    #[inline(always)]
    fn without_dominated(&self, mut open: Set<W>) -> (Set<W>, usize) {
        let (mut weight, mut changed) = (0, open);
        while let Some(vertex) = (changed & open).first() {
            let own = self.engine.graph.weight(self.tokens[vertex]);
            for rival in (self.conflicts_of(vertex) & open).iter() {
                let spared =
                    (self.conflicts_of(vertex) & open).without(rival) - self.conflicts_of(rival);
                if spared.is_empty() && own >= self.engine.graph.weight(self.tokens[rival]) {
                    open = open.without(rival);
                    changed = changed | self.conflicts_of(rival);
                }
            }
            if !self.conflicts_of(vertex).meets(open) {
                (open, weight) = (open.without(vertex), weight + own);
            }
            changed = changed.without(vertex);
        }
        (open, weight)
    }

    /// A lower bound on how many of `open` a maximal independent set of `candidates` holds.
    #[inline(always)]
    pub fn least(&self, open: Set<W>, candidates: Set<W>) -> usize {
        let (mut unused, mut bound) = (open, 0);
        for vertex in open.iter() {
            let around = self.conflicts_of(vertex).with(vertex) & candidates;
            if (around - unused).is_empty() {
                unused = unused - around;
                bound += 1;
            }
        }
        bound
    }
}

/// The same bounds over lists.
pub(super) struct Cover<'a> {
    problem: &'a Conflicts<'a>,
    /// By vertex: the weight that no clique pays for yet. Zero between uses.
    unpaid: Vec<u32>,
    degrees: Vec<u32>,
}

impl<'a> Cover<'a> {
    pub fn new(problem: &'a Conflicts<'a>) -> Alloc<Self> {
        let zeros = || memory::filled(problem.vertices.len(), 0);
        Ok(Self { problem, unpaid: zeros()?, degrees: zeros()? })
    }

    /// The least and the most that a solution of `part` adds to each side.
    pub fn range(&mut self, part: &[u32]) -> Alloc<[Sizes; 2]> {
        let problem = self.problem;
        let candidates = entries(part).filter(|entry| !entry.1).map(|entry| entry.0);
        candidates.clone().for_each(|v| self.unpaid[v as usize] = problem.weigh(v).1 as u32);
        let around = |vertex: u32| problem.neighbours.get(vertex).iter().copied();
        let (mut low, mut high) = ([0; 2], [0; 2]);

        const USED: u32 = u32::MAX;
        candidates.clone().for_each(|v| self.degrees[v as usize] = 0);
        for vertex in candidates.clone() {
            let side = problem.weigh(vertex).0;
            let near = around(vertex).chain([vertex]).filter(|&v| self.unpaid[v as usize] > 0);
            if near.clone().all(|v| self.degrees[v as usize] != USED && problem.weigh(v).0 == side)
            {
                low[side] += near.clone().map(|v| problem.weigh(v).1).min().unwrap_or(0);
                near.for_each(|v| self.degrees[v as usize] = USED);
            }
        }

        // Always starting a clique at the least linked vertex is exact on forests.
        let rivals = |vertex: u32| {
            around(vertex).filter(move |&v| problem.weigh(v).0 == problem.weigh(vertex).0)
        };
        let mut queue = std::collections::BinaryHeap::new();
        for vertex in candidates {
            let degree = rivals(vertex).filter(|&v| self.unpaid[v as usize] > 0).count() as u32;
            self.degrees[vertex as usize] = degree;
            queue.try_reserve(1)?;
            queue.push(std::cmp::Reverse((degree, vertex)));
        }
        let mut clique = Vec::new();
        while let Some(std::cmp::Reverse((_, vertex))) = queue.pop() {
            let price = self.unpaid[vertex as usize];
            if price == 0 {
                continue;
            }
            high[problem.weigh(vertex).0] += price as usize;
            clique.clear();
            clique.add(vertex)?;
            for other in rivals(vertex).filter(|&v| self.unpaid[v as usize] > 0) {
                let linked =
                    |member: &u32| problem.neighbours.get(other).binary_search(member).is_ok();
                if clique[1..].iter().all(linked) {
                    clique.add(other)?;
                }
            }
            for &member in &clique {
                self.unpaid[member as usize] = self.unpaid[member as usize].saturating_sub(price);
                if self.unpaid[member as usize] == 0 {
                    for other in rivals(member).filter(|&v| self.unpaid[v as usize] > 0) {
                        self.degrees[other as usize] -= 1;
                        queue.try_reserve(1)?;
                        queue.push(std::cmp::Reverse((self.degrees[other as usize], other)));
                    }
                }
            }
        }
        Ok([low, high])
    }
}
