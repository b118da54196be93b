//! Solves a conflict graph of one word, for the tables.

#[cfg(target_arch = "x86_64")]
pub(super) mod avx512;

use crate::memory::{Alloc, Grow};

/// A solution is a maximal set of candidates without a conflict, and has one with each excluded vertex.
#[derive(Clone, Copy)]
pub(crate) struct Problem<'a> {
    pub conflicts: &'a [u64; 64],
    /// Not empty.
    pub candidates: u64,
    pub excluded: u64,
}

impl Problem<'_> {
    #[inline(always)]
    fn conflicts_of_first(&self, set: u64) -> u64 {
        self.conflicts[set.trailing_zeros() as usize % 64]
    }

    /// Candidates of which every solution holds one. The first vertex is a good enough pivot.
    #[inline(always)]
    fn branches(&self) -> u64 {
        let among =
            std::hint::select_unpredictable(self.excluded != 0, self.excluded, self.candidates);
        (self.conflicts_of_first(among) | among & among.wrapping_neg()) & self.candidates
    }
}

/// Scratch space for the open nodes.
#[derive(Default)]
pub(crate) struct Queue {
    nodes: Vec<[u64; 4]>,
    #[cfg(target_arch = "x86_64")]
    levels: [Vec<u64>; 2],
}

/// Writes the solutions to the start of `found`, and returns their number. Nodes wait in a queue,
/// so that one step need not wait for the one before, and none needs a jump.
#[inline(always)]
pub(super) fn solve(problem: &Problem, queue: &mut Queue, found: &mut Vec<u64>) -> Alloc<usize> {
    let queue = &mut queue.nodes;
    queue.pad(1, [0; 4])?;
    queue[0] = [problem.candidates, problem.excluded, 0, problem.branches()];
    let (mut tail, mut count) = (usize::from(queue[0][3] != 0), 0);
    while tail > 0 {
        // Room for this many steps, of which each adds at most two nodes and one solution.
        let (steps, mut head) = (tail.max(256), 0);
        queue.pad(tail + 2 * steps, [0; 4])?;
        found.pad(count + steps, 0)?;
        let (queue, found) = (&mut queue[..], &mut found[..]);
        while head < tail.min(steps) {
            let [candidates, excluded, chosen, branches] = queue[head];
            let (vertex, rivals) =
                (branches & branches.wrapping_neg(), problem.conflicts_of_first(branches));
            queue[tail] = [candidates ^ vertex, excluded | vertex, chosen, branches ^ vertex];
            tail += usize::from(branches != vertex);
            let (candidates, excluded) = ((candidates ^ vertex) & !rivals, excluded & !rivals);
            let branches = Problem { candidates, excluded, ..*problem }.branches();
            queue[tail] = [candidates, excluded, chosen | vertex, branches];
            tail += usize::from(branches != 0);
            found[count] = chosen | vertex;
            count += usize::from(candidates | excluded == 0);
            head += 1;
        }
        queue.copy_within(head..tail, 0);
        tail -= head;
    }
    Ok(count)
}
