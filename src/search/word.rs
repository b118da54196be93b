//! Solves a conflict graph of one word, for the tables.
//!
//! It goes breadth first, so that one step need not wait for the one before, and none needs a jump.

use crate::kernels::{Kernel, Nodes, SLACK, branches_of};
use crate::memory::{Alloc, Grow};

/// Writes the solutions of a node with candidates to the start of `found`, and returns their number.
#[inline(always)]
pub(super) fn collect<K: Kernel>(
    kernel: K,
    conflicts: &[u64; 64],
    [candidates, excluded]: [u64; 2],
    levels: &mut [Vec<u64>; 2],
    found: &mut Vec<u64>,
) -> Alloc<usize> {
    let [now, next] = levels;
    let (mut now, mut next) = (now, next);
    let branches = branches_of(conflicts, candidates, excluded);
    let (mut waiting, mut room, mut count) = (usize::from(branches != 0), SLACK, 0);
    now.pad(3 * room, 0)?;
    Nodes::over(now, room).set(0, [candidates, branches | excluded, 0]);
    while waiting > 0 {
        let next_room = 2 * waiting + SLACK;
        next.pad(3 * next_room, 0)?;
        found.pad(count + waiting + SLACK, 0)?;
        let (from, to) = (Nodes::over(now, room), Nodes::over(next, next_room));
        let (written, solved) = kernel.branch(conflicts, from, waiting, to, &mut found[count..]);
        (now, next, waiting, room, count) = (next, now, written, next_room, count + solved);
    }
    Ok(count)
}
