//! An order of the rows or columns in which the sides of some bicliques lie together.

use std::cmp::{Ordering, Reverse};

use crate::support::bits::ones;
use crate::support::lists::Lists;
use crate::support::memory::{self, Alloc};

/// With more groups than this, the first order stays.
const MOST_GROUPS: usize = 1024;

/// Sorts vertices so that few of the sets fall apart, and above all not the first ones. Those in no set
/// come last. `sets_of` has the sets of each vertex, rising.
pub(super) fn sort(vertices: &mut [u32], sets_of: &Lists, degree: impl Fn(u32) -> usize) -> Alloc {
    vertices.sort_unstable_by(|&a, &b| {
        let by_degree = || (Reverse(degree(a)), a).cmp(&(Reverse(degree(b)), b));
        gray_order(sets_of.get(a), sets_of.get(b)).then_with(by_degree)
    });
    let members = vertices.partition_point(|&vertex| sets_of.size(vertex) > 0);
    let sorted = memory::copied(&vertices[..members])?;
    // A group is the vertices that agree on the first 64 sets, as a mask and a list.
    let mask =
        |vertex: u32| sets_of.get(vertex).iter().filter_map(|&set| 1u64.checked_shl(set)).sum();
    let groups = sorted.chunk_by(|&a, &b| mask(a) == mask(b)).map(|group| (mask(group[0]), group));
    let mut groups: Vec<(u64, &[u32])> = memory::collected(groups)?;
    let masked = groups.partition_point(|group| group.0 != 0);
    if masked <= MOST_GROUPS {
        join_pieces(&mut groups[..masked]);
        let in_order = groups.iter().flat_map(|group| group.1);
        vertices.iter_mut().zip(in_order).for_each(|(place, &vertex)| *place = vertex);
    }
    Ok(())
}

/// The order of a reflected Gray code: the first set lies together, and the second one across its end.
fn gray_order(a: &[u32], b: &[u32]) -> Ordering {
    let shared = a.iter().zip(b).take_while(|(a, b)| a == b).count();
    let next = |sets: &[u32]| sets.get(shared).copied().unwrap_or(u32::MAX);
    if shared % 2 == 0 { next(a).cmp(&next(b)) } else { next(b).cmp(&next(a)) }
}

/// Reverses runs of groups while that joins pieces of sets, as 2-opt shortens a tour.
fn join_pieces(groups: &mut [(u64, &[u32])]) {
    const PASSES: usize = 8;
    // The cost of the sets that start or end between two groups.
    let step = |a: u64, b: u64| ones(a ^ b).map(|set| 4096 / (set + 1)).sum::<usize>();
    for _ in 0..PASSES {
        let mut is_better = false;
        for first in 0..groups.len() {
            for last in first + 1..groups.len() {
                let mask = |at: usize| groups.get(at).map_or(0, |group| group.0);
                let [before, a, b, after] =
                    [first.wrapping_sub(1), first, last, last + 1].map(mask);
                if step(before, b) + step(a, after) < step(before, a) + step(b, after) {
                    groups[first..=last].reverse();
                    is_better = true;
                }
            }
        }
        if !is_better {
            break;
        }
    }
    // Either direction is as good, and the first set belongs in the corner.
    let has_first = |group: &(u64, &[u32])| group.0 & 1 != 0;
    if groups.iter().position(has_first) > groups.iter().rev().position(has_first) {
        groups.reverse();
    }
}
