//! The short way to the stars of a centre: one pass over its neighbours' lists gives their conflicts and all mates as
//! masks, and those are a matrix already.

use super::stars::lone_leaf;
use crate::engine::pivot::Pivots;
use crate::engine::search::Search;
use crate::engine::subproblem::{Branch, Marks, Masks, Matrix};
use crate::error::Flow;
use crate::graph::reduced::heavy_among;
use crate::support::bits::Set;
use crate::support::kernels::{Kernel, with_kernel};
use crate::support::memory::Grow;

/// Lists the stars of a centre that has been taken. Says false, and does nothing, if they need a wider matrix.
pub(crate) fn stars_by_masks(
    search: &mut Search,
    marks: &mut Marks,
    masks: &mut Masks,
    pivots: &mut Pivots,
    centre: u32,
) -> Flow<bool> {
    with_kernel!(search.kernel, kernel => kernel.run(
        #[inline(always)]
        || Ok(solve::<_, 1>(kernel, search, marks, masks, pivots, centre)?
            || solve::<_, 2>(kernel, search, marks, masks, pivots, centre)?)
    ))
}

#[inline(always)]
fn solve<K: Kernel, const W: usize>(
    kernel: K,
    search: &mut Search,
    marks: &mut Marks,
    masks: &mut Masks,
    pivots: &mut Pivots,
    centre: u32,
) -> Flow<bool> {
    let (graph, neighbours) = (search.graph, search.graph.adjacency.get(centre));
    let (count, all) = (neighbours.len(), Set::<W>::below(neighbours.len()));
    if count > 64 * W {
        return Ok(false);
    }
    let (parent, branch) =
        (super::whole(graph, centre), Branch::new(centre, neighbours, &[], neighbours));
    // Only a lone leaf is a star of one class, so a mate that matters has two.
    let mates = masks
        .gather(&parent, &branch, marks, &mut search.sink.watch, |mask: Set<W>| mask.len() >= 2)?;
    masks.banned.pad(64 * W * W, 0)?;
    let conflicts = masks.banned.as_chunks_mut::<W>().0;
    let mut leaves = Set::EMPTY;
    for (leaf, &others) in conflicts[..count].iter().enumerate() {
        leaves.0[leaf / 64 % W] |= u64::from(Set(others).len() + 1 < count) << (leaf % 64);
    }

    // A mate can hold a star only if it holds or conflicts with each leaf.
    let (mut end, mut is_held) = (count, leaves.is_empty());
    for &mate in &masks.kept.as_chunks::<W>().0[..if is_held { 0 } else { mates }] {
        if leaves.iter().all(|leaf| Set(conflicts[leaf]).with(leaf).meets(Set(mate))) {
            if end == 64 * W {
                return Ok(false);
            }
            (conflicts[end], end) = ((leaves - Set(mate)).0, end + 1);
            is_held |= conflicts[end - 1] == [0; W];
        }
    }
    for lone in (all - leaves).iter() {
        lone_leaf(search, centre, neighbours[lone])?;
    }
    if is_held {
        return Ok(true);
    }
    for mate in count..end {
        for leaf in Set(conflicts[mate]).iter() {
            conflicts[leaf][mate / 64 % W] |= 1 << (mate % 64);
        }
    }
    masks.mates.pad(64 * W, 0)?;
    let tokens = &mut masks.mates[..end];
    tokens
        .iter_mut()
        .zip(neighbours)
        .for_each(|(token, &leaf)| *token = graph.tokens[leaf as usize]);
    let excluded = Set::below(end) - all;
    let mut sides = [excluded, leaves];
    sides.swap(0, parent.side);
    let (conflicts, heavy) = (&conflicts[..end], heavy_among(&tokens[..count]));
    let matrix = Matrix { kernel, conflicts, tokens, members: &graph.members, sides, heavy };
    pivots.solve(search, matrix, excluded).map(|()| true)
}
