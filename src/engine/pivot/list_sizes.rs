//! The bounds of `sizes`, for a component of conflicts that is held in lists.

use crate::graph::conflicts::Conflicts;
use crate::graph::list_space::entries;
use crate::sink::bounds::Sizes;
use crate::support::memory::{self, Alloc, Grow};

pub(super) struct ListSizes<'a> {
    problem: &'a Conflicts<'a>,
    /// By vertex: the weight that no clique pays for yet. Zero between uses.
    unpaid: Vec<u32>,
    degrees: Vec<u32>,
}

impl<'a> ListSizes<'a> {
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
        let on_own_side = |vertex: u32| {
            around(vertex).filter(move |&v| problem.weigh(v).0 == problem.weigh(vertex).0)
        };
        let mut queue = std::collections::BinaryHeap::new();
        for vertex in candidates {
            let degree =
                on_own_side(vertex).filter(|&v| self.unpaid[v as usize] > 0).count() as u32;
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
            for other in on_own_side(vertex).filter(|&v| self.unpaid[v as usize] > 0) {
                let linked =
                    |member: &u32| problem.neighbours.get(other).binary_search(member).is_ok();
                if clique[1..].iter().all(linked) {
                    clique.add(other)?;
                }
            }
            for &member in &clique {
                self.unpaid[member as usize] = self.unpaid[member as usize].saturating_sub(price);
                if self.unpaid[member as usize] == 0 {
                    for other in on_own_side(member).filter(|&v| self.unpaid[v as usize] > 0) {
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
