//! The conflicts among some vertices of a parent, as edges.

use crate::error::Flow;
use crate::lists::Lists;
use crate::memory::Grow;
use crate::watch::Watch;

#[derive(Default)]
pub(super) struct Edges(Vec<[u32; 2]>);

impl Edges {
    /// The conflicts from each of `vertices` to a higher vertex that is marked.
    #[inline(always)]
    pub fn among(
        &mut self,
        vertices: impl Iterator<Item = u32>,
        conflicts: &Lists,
        marks: &[u32],
        watch: &mut Watch,
    ) -> Flow<&[[u32; 2]]> {
        let mut len = 0;
        for vertex in vertices {
            let others = conflicts.get(vertex);
            watch.spend(8 + 2 * others.len())?;
            self.0.pad(len + others.len(), [0; 2])?;
            let edges = &mut self.0[..];
            for &other in others {
                edges[len] = [vertex, other];
                len += usize::from((marks[other as usize] != 0) & (other > vertex));
            }
        }
        Ok(&self.0[..len])
    }
}

/// `numbers` holds each new number plus one.
pub(super) fn renumber(edges: &mut [[u32; 2]], numbers: &[u32]) {
    edges.as_flattened_mut().iter_mut().for_each(|end| *end = numbers[*end as usize] - 1);
}
