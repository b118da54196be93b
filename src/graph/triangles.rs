//! The edges that lie in a triangle. No other edge can fall inside a side of a biclique.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use crate::error::Flow;
use crate::support::bits::mix;
use crate::support::lists::{Lists, Tails};
use crate::support::memory::{self, Grow};
use crate::support::threads;
use crate::support::tuning;
use crate::support::watch::Watch;

/// Whether a sample shows nearly all edges to lie in triangles. A search for those would then rule out too few.
pub(super) fn are_everywhere(adjacency: &Lists, watch: &mut Watch) -> Flow<bool> {
    let (ends, mut spare) = (adjacency.items(), tuning::SAMPLED_EDGES[1]);
    for (at, &end) in ends.iter().step_by(ends.len() / tuning::SAMPLED_EDGES[0] + 1).enumerate() {
        let first = adjacency.get(end);
        let mut lists =
            [first, adjacency.get(first[(mix(at as u64) % first.len() as u64) as usize])];
        lists.sort_by_key(|list| list.len());
        watch.spend(32 * lists[0].len())?;
        if !lists[0].iter().any(|third| lists[1].binary_search(third).is_ok()) {
            let Some(left) = spare.checked_sub(1) else { return Ok(false) };
            spare = left;
        }
    }
    Ok(true)
}

/// The part of `upward` that lies in triangles, and for each vertex whether it is in one.
pub(super) fn in_triangles(upward: Tails, watch: &mut Watch) -> Flow<(Lists, Vec<bool>)> {
    // Each list is read many times, so a copy without gaps repays itself.
    let sizes = (0..upward.lists.len() as u32).map(|vertex| upward.get(vertex).len() as u32);
    let copy = |vertex, list: &mut [u32]| list.copy_from_slice(upward.get(vertex));
    let upward = &threads::lists(upward.lists, watch, sizes, copy)?;
    let (edges, count) = (upward.items(), upward.len());
    let closed = memory::zeros(edges.len())?;
    let pieces =
        (0..count).step_by(tuning::PIECE).map(|first| first..count.min(first + tuning::PIECE));
    threads::share(upward, watch, pieces, |mut vertices, near: &mut Vec<u8>, watch| {
        near.pad(count, 0)?;
        vertices.try_for_each(|vertex| close_at(vertex as u32, upward, &closed, near, watch))
    })?;

    let closed_of = |vertex| upward.span(vertex).filter(|&edge| closed[edge].load(Relaxed));
    let sizes = threads::by_vertex(upward, watch, |vertex, _| closed_of(vertex).count() as u32)?;
    let mut in_triangle = watch.collect(sizes.iter().map(|&size| size > 0))?;
    let lists = threads::lists(upward, watch, sizes.into_iter(), |vertex, list| {
        list.iter_mut().zip(closed_of(vertex)).for_each(|(item, edge)| *item = edges[edge]);
    })?;
    watch.each(lists.items(), |&vertex| in_triangle[vertex as usize] = true)?;
    Ok(if lists.items().is_empty() { Default::default() } else { (lists, in_triangle) })
}

/// Marks as `closed` the edges of the triangles whose lowest vertex this is. `near` is all zero.
#[inline(always)]
fn close_at(
    vertex: u32,
    upward: &Lists,
    closed: &[AtomicBool],
    near: &mut [u8],
    watch: &mut Watch,
) -> Flow {
    const NEAR: u8 = 1;
    const SHARED: u8 = 2;
    let (edges, spare) = (upward.items(), AtomicBool::new(false));
    // A store to the spare flag instead of a jump, which would be hard to predict.
    let close_if =
        |due: bool, edge| std::hint::select_unpredictable(due, edge, &spare).store(true, Relaxed);
    upward.get(vertex).iter().for_each(|&v| near[v as usize] = NEAR);
    for edge in upward.span(vertex) {
        upward.look_ahead(&edges[edge..]);
        let span = upward.span(edges[edge]);
        watch.spend(16 + span.len())?;
        if edges[span.clone()].iter().fold(0, |any, &v| any | near[v as usize]) == 0 {
            continue;
        }
        closed[edge].store(true, Relaxed);
        for (closed, &third) in closed[span.clone()].iter().zip(&edges[span]) {
            let mark = &mut near[third as usize];
            close_if(*mark != 0, closed);
            *mark |= (*mark & NEAR) * SHARED;
        }
    }
    for edge in upward.span(vertex) {
        close_if(std::mem::take(&mut near[edges[edge] as usize]) & SHARED != 0, &closed[edge]);
    }
    Ok(())
}

#[test]
fn triangles_are_everywhere_in_a_clique_and_not_around_a_star() {
    let of = |edges: &[[u32; 2]]| {
        let graph = super::Graph::new(200, edges).unwrap();
        Watch::unbounded(|watch| are_everywhere(&graph.adjacency, watch)).unwrap()
    };
    assert!(of(&Vec::from_iter((0..20).flat_map(|a| (0..a).map(move |b| [a, b])))));
    assert!(!of(&Vec::from_iter((1..200).map(|leaf| [0, leaf]).chain([[1, 2]]))));
}
