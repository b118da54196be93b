//! Solves a conflict graph of one word, for the tables.

use crate::memory::{Alloc, Grow};

/// Writes the solutions of a node with candidates to the start of `found`, and returns their number.
/// The first vertex is a good enough pivot. Nodes wait in a queue, so that one step need not wait
/// for the one before, and none needs a jump.
#[inline(always)]
pub(super) fn collect(
    conflicts: &[u64; 64],
    candidates: u64,
    excluded: u64,
    queue: &mut Vec<[u64; 4]>,
    found: &mut Vec<u64>,
) -> Alloc<usize> {
    let conflicts_of_first = |set: u64| conflicts[set.trailing_zeros() as usize % 64];
    let branches_of = |candidates: u64, excluded: u64| {
        let among = std::hint::select_unpredictable(excluded != 0, excluded, candidates);
        (conflicts_of_first(among) | among & among.wrapping_neg()) & candidates
    };
    queue.pad(1, [0; 4])?;
    queue[0] = [candidates, excluded, 0, branches_of(candidates, excluded)];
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
                (branches & branches.wrapping_neg(), conflicts_of_first(branches));
            queue[tail] = [candidates ^ vertex, excluded | vertex, chosen, branches ^ vertex];
            tail += usize::from(branches != vertex);
            let (candidates, excluded) = ((candidates ^ vertex) & !rivals, excluded & !rivals);
            let branches = branches_of(candidates, excluded);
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
