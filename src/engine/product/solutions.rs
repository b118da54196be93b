//! Solves a conflict graph of at most 32 vertices, for the tables.
//!
//! It is a search with pivoting that goes breadth first, sixteen nodes in a step. So one step need
//! not wait for the one before, and none needs a jump.

use crate::support::kernels::{Kernel, LANES, Lanes, Supersets, first_lanes};
use crate::support::memory::{Alloc, Grow};

/// A set of vertices is one lane.
pub(super) const VERTICES: usize = u32::BITS as usize;
const _: () = assert!(crate::engine::tuning::TABLE_VERTICES <= VERTICES);

/// Open nodes, as a list for each of their words: the candidates; the branches and the excluded
/// vertices, of which only the branches are candidates; and what is chosen.
type Level = [Vec<u32>; 3];

#[derive(Default)]
pub(crate) struct Solutions {
    levels: [Level; 2],
    found: Vec<u32>,
}

/// `N` nibbles hold the vertices.
struct Graph<'a, K, const N: usize> {
    kernel: K,
    conflicts: &'a [[u32; LANES]],
    /// Gives the vertices that conflict with none of a set.
    fitting: Supersets,
}

impl Solutions {
    /// The solutions, if the first `candidates` of `count` vertices are those, and the rest excluded.
    pub fn find<K: Kernel>(
        &mut self,
        kernel: K,
        conflicts: &[u32; VERTICES],
        candidates: usize,
        count: usize,
    ) -> Alloc<&mut [u32]> {
        let found = kernel.run(
            #[inline(always)]
            || match count {
                ..=16 => self.find_by::<K, 4>(kernel, conflicts, candidates, count),
                17..=24 => self.find_by::<K, 6>(kernel, conflicts, candidates, count),
                _ => self.find_by::<K, 8>(kernel, conflicts, candidates, count),
            },
        )?;
        Ok(&mut self.found[..found])
    }

    #[inline(always)]
    fn find_by<K: Kernel, const N: usize>(
        &mut self,
        kernel: K,
        conflicts: &[u32; VERTICES],
        candidates: usize,
        count: usize,
    ) -> Alloc<usize> {
        let mut graph = Graph::<K, N> {
            kernel,
            conflicts: conflicts.as_chunks().0,
            fitting: Supersets::default(),
        };
        graph.fitting.fill(kernel, u32::MAX, N, |vertex| !conflicts[vertex]);
        let [candidates, all] = [candidates, count].map(|end| ((1u64 << end) - 1) as u32);
        let [now, next] = &mut self.levels;
        let (mut now, mut next) = (now, next);
        let [candidates, excluded] = [kernel.splat(candidates), kernel.splat(all ^ candidates)];
        let root = [candidates, graph.branches(candidates, excluded) | excluded, kernel.splat(0)];
        for (list, word) in now.iter_mut().zip(root) {
            list.pad(LANES, 0)?;
            word.store(list);
        }

        let (mut waiting, mut solved) = (usize::from(now[0][0] & now[1][0] != 0), 0);
        while waiting > 0 {
            for list in &mut *next {
                list.pad(2 * waiting + LANES, 0)?;
            }
            self.found.pad(solved + waiting + LANES, 0)?;
            let [a, b, c] = &mut *next;
            let (mut lists, found, mut written) = ([&mut a[..], b, c], &mut self.found[..], 0);
            let from = [&now[0][..], &now[1], &now[2]];
            for at in (0..waiting).step_by(LANES) {
                let nodes = [
                    kernel.load(&from[0][at..]),
                    kernel.load(&from[1][at..]),
                    kernel.load(&from[2][at..]),
                ];
                let ([rest, child], live) = (graph.step(nodes), first_lanes(waiting - at));
                for node in [rest, child] {
                    let open = live & node[0].meet(node[1]);
                    for (list, word) in lists.iter_mut().zip(node) {
                        word.compress(open, &mut list[written..]);
                    }
                    written += open.count_ones() as usize;
                }
                let ended = live & (child[0] | child[1]).equal(kernel.splat(0));
                child[2].compress(ended, &mut found[solved..]);
                solved += ended.count_ones() as usize;
            }
            (now, next, waiting) = (next, now, written);
        }
        Ok(solved)
    }
}

impl<K: Kernel, const N: usize> Graph<'_, K, N> {
    /// Takes the first branch of each node. Gives what is left of the node, and its child.
    #[inline(always)]
    fn step(&self, [candidates, marked, chosen]: [K::Lanes; 3]) -> [[K::Lanes; 3]; 2] {
        let vertex = self.first(candidates & marked);
        let (rest, opposed) = (candidates ^ vertex, self.conflicts_of(vertex));
        let (open, excluded) = (rest.without(opposed), marked.without(candidates | opposed));
        // Those without a conflict are in every solution, and would each take a step.
        let forced = open & self.fitting.of(&(open | excluded).nibbles::<N>());
        let open = open ^ forced;
        [
            [rest, marked, chosen],
            [open, self.branches(open, excluded) | excluded, chosen | vertex | forced],
        ]
    }

    /// Candidates of which every solution holds one. The first vertex is a good enough pivot.
    #[inline(always)]
    fn branches(&self, candidates: K::Lanes, excluded: K::Lanes) -> K::Lanes {
        let pivot = self.first(excluded.if_zero(candidates, excluded));
        (self.conflicts_of(pivot) | pivot) & candidates
    }

    #[inline(always)]
    fn first(&self, set: K::Lanes) -> K::Lanes {
        set & (self.kernel.splat(0) - set)
    }

    #[inline(always)]
    fn conflicts_of(&self, vertex: K::Lanes) -> K::Lanes {
        vertex.look_up_bit::<N>(self.kernel.splat(1), self.conflicts)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::support::bits::{Random, ones};
    use crate::support::kernels::{available, with_kernel};

    /// Takes or leaves each candidate in turn.
    fn plain(conflicts: &[u32], open: u32, chosen: u32, all: &mut Vec<u32>) {
        if let Some(vertex) = ones(open.into()).next() {
            let rest = open ^ 1 << vertex;
            plain(conflicts, rest & !conflicts[vertex], chosen | 1 << vertex, all);
            plain(conflicts, rest, chosen, all);
        } else if (0..).zip(conflicts).all(|(v, opposed)| (opposed | 1 << v) & chosen != 0) {
            all.push(chosen);
        }
    }

    #[test]
    fn every_kernel_finds_the_solutions_in_one_order() {
        let (mut random, mut solutions) = (Random::new(1), Solutions::default());
        for count in (1..=VERTICES).flat_map(|count| [count; 6]) {
            let (candidates, odds) = (count - random.below(count.min(4)), 2 + random.below(5));
            let mut conflicts = [0; VERTICES];
            for (a, b) in (0..candidates).flat_map(|a| (a + 1..count).map(move |b| (a, b))) {
                let edge = u32::from(random.below(odds) == 0);
                conflicts[a] |= edge << b;
                conflicts[b] |= edge << a;
            }
            let (mut want, mut first) = (Vec::new(), None);
            plain(&conflicts[..count], u32::MAX >> (32 - candidates), 0, &mut want);
            want.sort_unstable();
            for (name, choice) in available() {
                let got =
                    with_kernel!(choice, k => solutions.find(k, &conflicts, candidates, count));
                let got = got.unwrap();
                assert_eq!(first.get_or_insert_with(|| got.to_vec()), got, "{name}");
                got.sort_unstable();
                assert_eq!(got, want, "{name} on {conflicts:?}");
            }
        }
    }
}
