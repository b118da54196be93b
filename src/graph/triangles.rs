//! The edges that lie in a triangle. No other edge can fall inside a side of a biclique.

use crate::error::Flow;
use crate::lists::Lists;
use crate::memory::{self, Grow};
use crate::watch::Watch;

/// For each vertex its neighbours of a higher number. Short, where numbers rise with degree.
pub(super) fn upward(adjacency: &Lists, watch: &mut Watch) -> Flow<Lists> {
    let mut upward = Lists::default();
    upward.open().room(adjacency.items().len() / 2)?;
    for (vertex, neighbours) in (0..).zip(adjacency.iter()) {
        watch.spend(16 + neighbours.len())?;
        upward.open().add_slice(&neighbours[neighbours.partition_point(|&v| v < vertex)..])?;
        upward.close()?;
    }
    Ok(upward)
}

/// The part of `upward` that lies in triangles, and for each vertex whether it is in one.
pub(super) fn in_triangles(upward: &Lists, watch: &mut Watch) -> Flow<(Lists, Vec<bool>)> {
    let edges = upward.items();
    let mut closed = memory::filled(edges.len(), false)?;
    let mut near = memory::filled(upward.len(), 0u8)?;
    const NEAR: u8 = 1;
    const SHARED: u8 = 2;
    for vertex in 0..upward.len() as u32 {
        upward.get(vertex).iter().for_each(|&v| near[v as usize] = NEAR);
        for edge in upward.span(vertex) {
            upward.look_ahead(&edges[edge..]);
            let span = upward.span(edges[edge]);
            watch.spend(16 + span.len())?;
            if edges[span.clone()].iter().fold(0, |any, &v| any | near[v as usize]) == 0 {
                continue;
            }
            closed[edge] = true;
            for (closed, &third) in closed[span.clone()].iter_mut().zip(&edges[span]) {
                let mark = &mut near[third as usize];
                *closed |= *mark != 0;
                *mark |= (*mark & NEAR) * SHARED;
            }
        }
        for edge in upward.span(vertex) {
            closed[edge] |= std::mem::take(&mut near[edges[edge] as usize]) & SHARED != 0;
        }
    }
    let mut lists = Lists::default();
    let mut odd = memory::filled(upward.len(), false)?;
    for vertex in 0..upward.len() as u32 {
        watch.spend(8 + upward.size(vertex))?;
        lists.push(upward.span(vertex).filter(|&edge| closed[edge]).map(|edge| edges[edge]))?;
        for &other in lists.get(vertex) {
            (odd[vertex as usize], odd[other as usize]) = (true, true);
        }
    }
    Ok(if lists.items().is_empty() { Default::default() } else { (lists, odd) })
}
