//! iMBEA for bipartite graphs (Zhang, Phillips, Rogers, Baker, Chesler and Langston).
//!
//! In that paper's names a node is a biclique `(L, R)` with candidates `P` and former candidates
//! `Q`. The improvements over MBEA are to try the smallest neighbourhood first, and to retire at
//! once the candidates that would lead to the same biclique.

use super::Outlet;
use super::matrix::{fill_below, intersect, is_subset};
use super::neighbourhood::{Marks, Neighbourhood};
use crate::error::Flow;
use crate::graph::Graph;
use crate::support::bits::ones_in;
use crate::support::memory::{self, Grow};

pub(crate) fn imbea(graph: &Graph, sides: &[u8], out: &mut Outlet) -> Flow {
    each_biclique(graph, sides, out, &mut |left, right, out| out.emit(left, right))
}

pub(super) type Visit<'v> = dyn FnMut(&[u32], &[u32], &mut Outlet) -> Flow + 'v;

/// The maximal bicliques among the vertices whose side is 0 or 1.
pub(super) fn each_biclique(
    graph: &Graph,
    sides: &[u8],
    out: &mut Outlet,
    visit: &mut Visit,
) -> Flow {
    let on = |side: u8| (0..graph.vertex_count()).filter(move |&v| sides[v as usize] == side);
    let side = u8::from(on(1).count() <= on(0).count());
    let rank = |vertex: u32| (graph.neighbours(vertex).len(), vertex);
    let roots = graph.adjacency.by_size(on(side), &mut out.sink.watch)?;
    let mut marks = Marks::new(&graph.adjacency)?;
    // The top level of the recursion, where only vertices two steps away can matter.
    for (done, &root) in roots.iter().enumerate() {
        out.advance(done, roots.len());
        out.scoped(|out| {
            let (is_column, is_row) =
                (|v| sides[v as usize] == 1 - side, |v| sides[v as usize] == side);
            let near =
                Neighbourhood::new(&graph.adjacency, root, is_column, is_row, &mut marks, out)?;
            let mut all = memory::filled(near.masks.words, 0)?;
            fill_below(&mut all, near.columns.len());
            let rows = (0..).zip(&near.rows);
            let former =
                memory::collected(rows.clone().filter(|r| rank(*r.1) < rank(root)).map(|r| r.0))?;
            let later =
                memory::collected(rows.filter(|r| rank(*r.1) > rank(root)).map(|r| (0, r.0)))?;
            let (near, left, right) = (&near, Vec::new(), vec![root]);
            match all.len() {
                0 => Ok(()),
                1 => Search::<1> { near, left, right, visit }.try_left(&all, &later, &former, out),
                _ => Search::<0> { near, left, right, visit }.try_left(&all, &later, &former, out),
            }
        })?;
    }
    Ok(())
}

/// `WORDS` is the length of a set of columns, or 0 for any: a constant makes the usual case fast.
struct Search<'a, 'v, const WORDS: usize> {
    near: &'a Neighbourhood,
    left: Vec<u32>,
    right: Vec<u32>,
    visit: &'a mut Visit<'v>,
}

impl<const WORDS: usize> Search<'_, '_, WORDS> {
    /// With a new vertex in `right` and `left` cut to its neighbours: reports the biclique if it
    /// is maximal, and branches. Each candidate comes with its number of neighbours in the old `L`.
    fn try_left(
        &mut self,
        left: &[u64],
        candidates: &[(u32, u32)],
        former: &[u32],
        out: &mut Outlet,
    ) -> Flow {
        let (masks, words) = (self.near.masks.raw(), if WORDS == 0 { left.len() } else { WORDS });
        let (left, mask) = (&left[..words], |row: u32| &masks[row as usize * words..][..words]);
        out.spend(32 + (candidates.len() + former.len()) * left.len())?;
        if former.iter().any(|&row| is_subset(left, mask(row))) {
            return Ok(());
        }
        let common =
            |row: u32| left.iter().zip(mask(row)).map(|(a, b)| (a & b).count_ones()).sum::<u32>();
        let size: u32 = left.iter().map(|word| word.count_ones()).sum();
        // Lists are filtered by counting, since a jump for each row could not be predicted.
        let (mut waiting, mut count) = (memory::copied(candidates)?, 0);
        for &(_, row) in candidates {
            let shared = common(row);
            if shared == size {
                self.right.add(self.near.rows[row as usize])?;
            } else {
                waiting[count] = (shared, row);
                count += usize::from(shared > 0);
            }
        }
        waiting.truncate(count);
        self.left.clear();
        self.left.add_all(ones_in(left).map(|column| self.near.columns[column]))?;
        (self.visit)(&self.left, &self.right, out)?;
        if waiting.is_empty() {
            return Ok(());
        }

        let meets = |row| left.iter().zip(mask(row)).any(|(a, b)| a & b != 0);
        let (mut kept, mut count) = (memory::reserved(former.len() + waiting.len())?, 0);
        kept.extend_from_slice(former);
        for &row in former {
            kept[count] = row;
            count += usize::from(meets(row));
        }
        kept.truncate(count);
        let mut former = kept;
        let (mut narrowed, chosen) = (memory::copied(left)?, self.right.len());
        waiting.sort_unstable();
        while !waiting.is_empty() {
            let (shared, row) = waiting.remove(0);
            narrowed.copy_from_slice(left);
            intersect(&mut narrowed[..words], mask(row));
            self.right.add(self.near.rows[row as usize])?;
            out.stack().deeper(|| self.try_left(&narrowed, &waiting, &former, out))?;
            self.right.truncate(chosen);
            // Candidates with just these neighbours are retired too; `row` stands for them in `Q`.
            let equals = waiting.partition_point(|other| other.0 == shared);
            let retired = |other: &mut (u32, u32)| is_subset(&narrowed[..words], mask(other.1));
            waiting.extract_if(..equals, retired).for_each(drop);
            former.add(row)?;
        }
        Ok(())
    }
}
