//! The short way from a parent's lists to a bit matrix, for a child with few columns.
//!
//! Rows are gathered as masks, which also shows those whose columns all conflict with each other.

use super::Engine;
use super::extract::{Branch, Parent, Scratch};
use super::masks::Masks;
use super::matrix::heavy_among;
use crate::bits::Set;
use crate::error::Flow;
use crate::kernels::{Kernel, with_kernel};
use crate::memory::Grow;
use crate::tuning;

impl Engine<'_> {
    /// Lists the bicliques of a child, which need `least` of its columns. Returns false, having
    /// done nothing, if it does not suit a matrix.
    pub(super) fn descend_to_matrix(
        &mut self,
        parent: &Parent,
        branch: &Branch,
        least: usize,
    ) -> Flow<bool> {
        let columns = branch.candidates.len() + branch.excluded.len();
        if least == 0 || columns > 256.min(tuning::MATRIX_MOST) {
            return Ok(false);
        }
        let built = with_kernel!(self.kernel, kernel => kernel.run(
            #[inline(always)]
            || match branch.candidates.len() {
                ..=64 => self.build_matrix::<1>(parent, branch, least),
                65..=128 => self.build_matrix::<2>(parent, branch, least),
                _ => self.build_matrix::<4>(parent, branch, least),
            }
        ))?;
        if built == Some(true) {
            self.pivot_matrix()?;
        }
        Ok(built.is_some())
    }

    /// Says whether there is a matrix to search, or returns `None` if it would be too large.
    #[inline(always)]
    fn build_matrix<const W: usize>(
        &mut self,
        parent: &Parent,
        branch: &Branch,
        least: usize,
    ) -> Flow<Option<bool>> {
        let (count, edges) = self.gather_masks::<W>(parent, branch, least)?;
        let (rows, kept) = (&self.masks.rows[..count], &self.masks.kept[..count * W]);
        let conflicts = &self.masks.rivals[..];
        let any = rows.iter().any(|&row| row < branch.row);
        if !any && self.needs(parent.side, 0, self.graph.widest).is_none() {
            return Ok(Some(false));
        }
        let (candidates, shift) =
            (branch.candidates.len(), branch.candidates.len() + branch.excluded.len());
        if !tuning::suits_matrix(shift + rows.len(), rows.len() * candidates, edges) {
            return Ok(None);
        }

        let columns = branch.candidates.iter().chain(branch.excluded).enumerate();
        let matrix = &mut self.matrix;
        matrix.reset(
            1 - parent.side,
            columns.map(|(i, &column)| (parent.columns[column as usize], i >= candidates)),
            rows.iter().map(|&row| (parent.rows[row as usize], row > branch.row)),
        )?;
        matrix.oppose_sides();
        for (first, masks) in [(0, &conflicts[..shift * W]), (shift, kept)] {
            for (vertex, &mask) in (first..).zip(masks.as_chunks::<W>().0) {
                matrix.flip_all(vertex, Set(mask), vertex >= candidates);
            }
        }

        // What is left joins a candidate row to a higher vertex: a rival, or an excluded column.
        let (Scratch { by_row, edges, .. }, watch) = (&mut self.extract, &mut self.sink.watch);
        (shift as u32 + 1..).zip(rows).for_each(|(number, &row)| by_row[row as usize] = number);
        let live = rows.iter().copied().filter(|&row| row < branch.row);
        let mut rivals = parent.row_conflicts;
        match parent.upward.filter(|_| !branch.excluded.is_empty()) {
            Some(upward) => {
                let hubs = (candidates as u32 + 1..).zip(branch.excluded);
                hubs.for_each(|(number, &hub)| by_row[hub as usize] = number);
                rivals = upward;
            }
            None => {
                for (hub, &column) in (candidates..).zip(branch.excluded) {
                    let rows = parent
                        .rows_of
                        .get(column)
                        .iter()
                        .filter_map(|&row| by_row[row as usize].checked_sub(1));
                    rows.for_each(|row| matrix.flip(hub, row as usize));
                }
            }
        }
        if rivals.len() > 0 {
            for edge in edges.among(live, rivals, by_row, watch)? {
                matrix.flip(
                    by_row[edge[0] as usize] as usize - 1,
                    by_row[edge[1] as usize] as usize - 1,
                );
            }
        }
        rows.iter().chain(branch.excluded).for_each(|&row| by_row[row as usize] = 0);
        Ok(Some(true))
    }

    /// Finds the rows that can have `least` columns in a biclique, and the conflicts of the columns.
    /// Returns the number of those rows, and that of their edges.
    #[inline(always)]
    fn gather_masks<const W: usize>(
        &mut self,
        parent: &Parent,
        branch: &Branch,
        least: usize,
    ) -> Flow<(usize, usize)> {
        let Scratch { by_row, touched, .. } = &mut self.extract;
        let watch = &mut self.sink.watch;
        let heavy =
            heavy_among::<W>(branch.candidates.iter().map(|&c| &parent.columns[c as usize]));
        let keeps = |mask: Set<W>| (mask.len() >= least) | mask.meets(heavy);
        let len = self.masks.gather(parent, branch, [by_row, touched], watch, keeps)?;
        if len == 0 && self.needs(parent.side, 0, self.graph.widest).is_none() {
            return Ok((0, 0));
        }
        self.find_column_conflicts::<W>(parent, branch)?;
        let Masks { rows, kept, rivals, .. } = &mut self.masks;
        let (kept_masks, conflicts) = (kept.as_chunks_mut::<W>().0, rivals.as_chunks::<W>().0);
        let (mut fit, mut edges) = (0, 0);
        for at in 0..len {
            let mask = Set(kept_masks[at]);
            let has_pair = || {
                mask.iter()
                    .any(|column| !(mask.without(column) - Set(conflicts[column])).is_empty())
            };
            if least < 2 || mask.meets(heavy) || has_pair() {
                (rows[fit], kept_masks[fit]) = (rows[at], mask.0);
                (fit, edges) = (fit + 1, edges + mask.len());
            }
        }
        Ok((fit, edges))
    }

    /// Leaves, as the masks of the rivals, the candidate columns that each column conflicts with.
    #[inline(always)]
    fn find_column_conflicts<const W: usize>(&mut self, parent: &Parent, branch: &Branch) -> Flow {
        // A root's rivals are its columns, or none if those have no conflicts.
        let (is_root, has_rivals) = (parent.upward.is_some(), !branch.rivals.is_empty());
        if is_root && has_rivals && branch.sifted.is_none() {
            return Ok(());
        }
        let (candidates, columns) =
            (branch.candidates, branch.candidates.iter().chain(branch.excluded));
        self.masks.rivals.refill((candidates.len() + branch.excluded.len()) * W, 0)?;
        if is_root && !has_rivals || parent.column_conflicts.len() == 0 {
            return Ok(());
        }
        let (Scratch { by_column, edges, .. }, watch) = (&mut self.extract, &mut self.sink.watch);
        let conflicts = self.masks.rivals.as_chunks_mut::<W>().0;
        (1..).zip(columns.clone()).for_each(|(number, &c)| by_column[c as usize] = number);
        for edge in
            edges.among(candidates.iter().copied(), parent.column_conflicts, by_column, watch)?
        {
            let number = |end: usize| by_column[edge[end] as usize] as usize - 1;
            let (a, b) = (number(0), number(1));
            conflicts[b][a / 64 % W] |= 1 << (a % 64);
            conflicts[a][b / 64 % W] |= u64::from(b < candidates.len()) << (b % 64);
        }
        columns.for_each(|&c| by_column[c as usize] = 0);
        Ok(())
    }
}
