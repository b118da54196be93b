//! Solves a small part of a matrix. It is packed into a matrix of its own, where its solutions are found as masks, and
//! then each twin gets a place in those.

use super::solutions::{HALF, Need, Solutions};
use crate::engine::subproblem::Matrix;
use crate::engine::tuning;
use crate::graph::conflicts::Bits;
use crate::graph::reduced::HEAVY;
use crate::sink::bounds::Sizes;
use crate::support::bits::{Set, ones};
use crate::support::kernels::Kernel;
use crate::support::memory::{Alloc, Grow};

#[derive(Default)]
pub(super) struct Part {
    /// The solutions, with a bit for each of the first `count` of `vertices`. Those of the right side are `right`.
    pub masks: Vec<u64>,
    pub vertices: Vec<u32>,
    pub count: usize,
    pub right: u64,
    solutions: Solutions,
    /// The conflicts of each excluded vertex.
    excluded: Vec<u64>,
}

impl Part {
    /// Finds the solutions, but may skip those that add less than the `least` to a side, or more than the `most`. Says
    /// false if it gave up after so many `nodes`.
    #[inline(never)]
    pub fn solve<K: Kernel, const W: usize>(
        &mut self,
        matrix: &Matrix<K, W>,
        part: Bits<W>,
        [least, most]: [Sizes; 2],
        nodes: usize,
    ) -> Alloc<bool> {
        let (kernel, count) = (matrix.kernel, part.candidates.len());
        let (mut conflicts, mut tokens) = ([0; 64], [0; 64]);
        let [right, heavy] = kernel.run(
            #[inline(always)]
            || -> Alloc<_> {
                let packer = matrix.pack(part.candidates, &mut conflicts, &mut tokens);
                let lines = part.excluded.iter().map(|vertex| &matrix.conflicts[vertex]);
                packer.pack_each(
                    kernel,
                    lines.chain([&matrix.heavy.0, &matrix.sides[1].0]),
                    &mut self.excluded,
                )?;
                Ok([(); 2].map(|()| self.excluded.pop().expect("the two last are no vertices")))
            },
        )?;
        let need = |side: u64, at: usize| Need {
            side,
            heavy: side & heavy,
            least: least[at] as u32,
            most: most[at] as u32,
        };
        let needs = [need(!right, 0), need(right, 1)];
        if !self.find(kernel, &mut conflicts, count, needs, nodes)? {
            return Ok(false);
        }
        (self.count, self.right) = (count, right);
        for vertex in ones(heavy) {
            let (members, first) = (matrix.members.get(tokens[vertex] ^ HEAVY), self.count);
            self.count += members.len() - 1;
            tokens[vertex] = members[0];
            tokens[first..self.count].copy_from_slice(&members[1..]);
            let others = (Set::<1>::below(self.count) - Set::below(first)).0[0];
            let add_twins = |mask: &mut u64| *mask |= others & (*mask >> vertex & 1).wrapping_neg();
            self.masks.iter_mut().for_each(add_twins);
            add_twins(&mut self.right);
        }
        self.vertices.clear();
        self.vertices.add_slice(&tokens).map(|()| true)
    }

    /// Excluded vertices steer the search, as far as there is room behind the `count` candidates. The others are held
    /// against what it finds.
    #[inline(never)]
    fn find<K: Kernel>(
        &mut self,
        kernel: K,
        conflicts: &mut [u64; 64],
        count: usize,
        needs: [Need; 2],
        nodes: usize,
    ) -> Alloc<bool> {
        kernel.run(
            #[inline(always)]
            || {
                let Self { solutions, excluded, masks, .. } = self;
                let room = count.next_multiple_of(HALF).min(tuning::TABLE_VERTICES) - count;
                let (steering, checked) = excluded.split_at(excluded.len().min(room));
                for (at, &other) in (count..).zip(steering) {
                    conflicts[at] = other;
                    for (vertex, line) in conflicts.iter_mut().enumerate() {
                        *line |= (other >> vertex & 1) << at;
                    }
                }
                let counts = [count, count + steering.len()];
                let Some(found) = solutions.find(kernel, conflicts, counts, needs, nodes)? else {
                    return Ok(false);
                };
                masks.clear();
                masks.room(found.len())?;
                masks.extend(found);
                if !checked.is_empty() && !masks.is_empty() {
                    for &other in checked {
                        masks
                            .iter_mut()
                            .for_each(|mask| *mask = if *mask & other == 0 { 0 } else { *mask });
                    }
                    let mut kept = 0;
                    for at in 0..masks.len() {
                        let mask = masks[at];
                        (masks[kept], kept) = (mask, kept + usize::from(mask != 0));
                    }
                    masks.truncate(kept);
                }
                Ok(true)
            },
        )
    }
}
