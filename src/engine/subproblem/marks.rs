//! Scratch space by mate and by column, with which lists are cut down to a child without a search.

use crate::error::Flow;
use crate::support::lists::Tails;
use crate::support::memory::{self, Alloc, Grow};
use crate::support::watch::Watch;

/// The arrays are as long as the graph, so all that cut lists share them. `by_mate` and `by_column` are
/// zero between uses.
#[derive(Default)]
pub(crate) struct Marks {
    pub by_mate: Vec<u32>,
    pub by_column: Vec<u32>,
    pub touched: Vec<u32>,
    pub edges: Edges,
}

impl Marks {
    pub fn prepare(&mut self, classes: usize) -> Alloc {
        if self.touched.is_empty() {
            (self.by_mate, self.by_column) = (memory::zeros(classes)?, memory::zeros(classes)?);
            self.touched = memory::zeros(classes + 2)?;
        }
        Ok(())
    }

    /// The invariant, as far as the first few classes show it.
    pub fn are_clear(&self) -> bool {
        self.by_mate.iter().zip(&self.by_column).take(64).all(|marks| marks == (&0, &0))
    }
}

/// Updates the word of each of `mates`, and appends to the `count` touched mates those that were 0.
#[inline(always)]
pub(crate) fn touch<T: Copy + Default + Eq>(
    mates: &[u32],
    words: &mut [T],
    touched: &mut [u32],
    mut count: usize,
    update: impl Fn(T) -> T,
) -> usize {
    for &mate in mates {
        let word = &mut words[mate as usize];
        touched[count] = mate;
        count += usize::from(*word == T::default());
        *word = update(*word);
    }
    count
}

#[derive(Default)]
pub(crate) struct Edges(Vec<[u32; 2]>);

impl Edges {
    /// The conflicts from each of `vertices` to a higher vertex that is marked.
    #[inline(always)]
    pub fn among(
        &mut self,
        vertices: impl Iterator<Item = u32>,
        conflicts: Tails,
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
pub(crate) fn renumber(edges: &mut [[u32; 2]], numbers: &[u32]) {
    edges.as_flattened_mut().iter_mut().for_each(|end| *end = numbers[*end as usize] - 1);
}
