//! Makes the table of a component. Its solutions are found as masks in a matrix of its own, and then
//! written out as vertices, with each twin in its place.

use super::solutions::HALF;
use super::tables::{Table, Tables};
use crate::engine::subproblem::Matrix;
use crate::engine::tuning;
use crate::graph::conflicts::Bits;
use crate::graph::reduced::HEAVY;
use crate::support::bits::{Set, ones};
use crate::support::kernels::{Kernel, SLACK, inlined};
use crate::support::memory::{Alloc, Grow};

#[inline(always)]
pub(super) fn tabulate<K: Kernel, const W: usize>(
    tables: &mut Tables,
    matrix: &Matrix<K, W>,
    part: Bits<W>,
) -> Alloc<Option<Table>> {
    let kernel = matrix.kernel;
    // An excluded vertex needs no place in the mates of others, only its conflicts.
    let Tables { solutions, excluded, masks, words, used, .. } = tables;
    let (mut conflicts, mut tokens, count) = ([0; 64], [0; 64], part.candidates.len());
    let packer = matrix.pack(part.candidates, &mut conflicts, &mut tokens);
    let packed = inlined(
        #[inline(always)]
        |set: &[u64; W]| packer.pack(kernel, set),
    );
    excluded.clear();
    for vertex in part.excluded.iter() {
        excluded.add(packed(&matrix.conflicts[vertex]))?;
    }
    // Those with the fewest conflicts cut the most, and steer the search if there is room.
    if excluded.len() > 1 {
        sort_by_ones(excluded);
    }
    let room = count.next_multiple_of(HALF).min(tuning::TABLE_VERTICES) - count;
    let (steering, checked) = excluded.split_at(excluded.len().min(room));
    for (at, &other) in (count..).zip(steering) {
        conflicts[at] = other;
        for (vertex, line) in conflicts.iter_mut().enumerate() {
            *line |= (other >> vertex & 1) << at;
        }
    }
    let counts = [count, count + steering.len()];
    let Some(found) = solutions.find(kernel, &conflicts, counts, tuning::TABLE_NODES)? else {
        return Ok(None);
    };
    masks.clear();
    masks.room(found.len())?;
    masks.extend(found);
    if !checked.is_empty() {
        for &other in checked {
            masks.iter_mut().for_each(|mask| *mask = if *mask & other == 0 { 0 } else { *mask });
        }
        let mut kept = 0;
        for at in 0..masks.len() {
            let mask = masks[at];
            (masks[kept], kept) = (mask, kept + usize::from(mask != 0));
        }
        masks.truncate(kept);
    }
    let solutions = &mut masks[..];

    let mut places = count;
    for vertex in ones(packed(&matrix.heavy.0)) {
        let members = matrix.members.get(tokens[vertex] ^ HEAVY);
        tokens[vertex] = members[0];
        tokens[places..][..members.len() - 1].copy_from_slice(&members[1..]);
        let others = (Set::<1>::below(places + members.len() - 1) - Set::below(places)).0[0];
        solutions
            .iter_mut()
            .for_each(|solution| *solution |= others & (*solution >> vertex & 1).wrapping_neg());
        places += members.len() - 1;
    }
    let (mut least, mut most) = (64, 0);
    for solution in &*solutions {
        (least, most) = (least.min(solution.count_ones()), most.max(solution.count_ones()));
    }
    let count = solutions.len() as u32;
    let (start, stride) = (*used, (most as usize + 1).next_multiple_of(4));
    let end = start + stride * solutions.len();
    words.pad(end + 2 * SLACK, 0)?;
    kernel.select_all(&tokens, places, solutions, stride, &mut words[start..]);
    *used = end;
    Ok(Some(Table {
        start: start as u32,
        count,
        stride: stride as u8,
        least: least.min(most) as u8,
        most: most as u8,
    }))
}

/// Also drops repeats. It is not generic, since a sort for each kernel and width would take long to compile.
#[inline(never)]
fn sort_by_ones(masks: &mut Vec<u64>) {
    masks.sort_unstable_by_key(|&mask| (mask.count_ones(), mask));
    masks.dedup();
}
