//! Makes the table of a component. Its solutions are found as masks in a matrix of its own, and then
//! written out as vertices, with each twin in its place.

use super::solutions::VERTICES;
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
) -> Alloc<Table> {
    let kernel = matrix.kernel;
    // An excluded vertex needs no place in the mates of others, only its conflicts.
    let Tables { solutions, excluded, words, used, .. } = tables;
    let (mut lines, mut tokens, count) = ([0; 64], [0; 64], part.candidates.len());
    let packer = matrix.pack(part.candidates, &mut lines, &mut tokens);
    let packed = inlined(
        #[inline(always)]
        |set: &[u64; W]| packer.pack(kernel, set) as u32,
    );
    let mut conflicts: [u32; VERTICES] = std::array::from_fn(|vertex| lines[vertex] as u32);
    excluded.clear();
    for vertex in part.excluded.iter() {
        excluded.add(packed(&matrix.conflicts[vertex]))?;
    }
    // Those with the fewest conflicts cut the most, and steer the search if there is room.
    if excluded.len() > 1 {
        sort_by_ones(excluded);
    }
    let (steering, checked) = excluded.split_at(excluded.len().min(tuning::TABLE_VERTICES - count));
    for (at, &other) in (count..).zip(steering) {
        conflicts[at] = other;
        for (vertex, line) in conflicts.iter_mut().enumerate() {
            *line |= u32::from(other & 1 << vertex != 0) << at;
        }
    }
    let mut solutions = solutions.find(kernel, &conflicts, count, count + steering.len())?;
    for other in checked {
        let mut kept = 0;
        for at in 0..solutions.len() {
            solutions[kept] = solutions[at];
            kept += usize::from(solutions[at] & other != 0);
        }
        solutions = &mut solutions[..kept];
    }

    let (mut places, mut heavy) = (count, [0; VERTICES]);
    let twins = u64::from(packed(&matrix.heavy.0));
    for vertex in ones(twins) {
        let members = matrix.members.get(tokens[vertex] ^ HEAVY);
        tokens[vertex] = members[0];
        tokens[places..][..members.len() - 1].copy_from_slice(&members[1..]);
        heavy[vertex] = (Set::<1>::below(places + members.len() - 1) - Set::below(places)).0[0];
        places += members.len() - 1;
    }
    let solutions = solutions.iter().map(|&solution| {
        ones(u64::from(solution) & twins)
            .fold(solution.into(), |all: u64, vertex| all | heavy[vertex])
    });
    let (mut least, mut most) = (64, 0);
    for solution in solutions.clone() {
        (least, most) = (least.min(solution.count_ones()), most.max(solution.count_ones()));
    }
    let count = solutions.len() as u32;
    let (start, stride) = (*used, (most as usize + 1).next_multiple_of(4));
    let end = start + stride * solutions.len();
    words.pad(end + 2 * SLACK, 0)?;
    for (at, solution) in (start..).step_by(stride).zip(solutions) {
        let len =
            kernel.select(&tokens[..places.next_multiple_of(SLACK)], solution, &mut words[at..]);
        words[at + stride - 1] = len as u32;
    }
    *used = end;
    Ok(Table {
        start: start as u32,
        count,
        stride: stride as u8,
        least: least.min(most) as u8,
        most: most as u8,
    })
}

/// Also drops repeats. It is not generic, since a sort for each kernel and width would take long to compile.
#[inline(never)]
fn sort_by_ones(masks: &mut Vec<u32>) {
    masks.sort_unstable_by_key(|&mask| u64::from(mask.count_ones()) << 32 | u64::from(mask));
    masks.dedup();
}
