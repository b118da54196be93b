//! The short way from a parent's lists to a bit matrix, for a child with few columns.
//!
//! Rows are gathered as masks, which also shows those whose columns all conflict with each other.

use super::Engine;
use super::extract::{Branch, Parent};
use super::masks::Masks;
use crate::bits::Set;
use crate::error::Flow;
use crate::graph::reduced::HEAVY;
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
        let conflicts = &self.masks.conflicts[..];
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
        for (first, masks) in [(shift, kept), (0, conflicts)] {
            for (i, &mask) in masks.as_chunks::<W>().0.iter().enumerate() {
                matrix.flip_all(first + i, Set(mask), first == shift);
            }
        }

        // What is left joins a candidate to a higher vertex: a row's rival, or an excluded column.
        let (by_row, by_column) = (&mut self.extract.by_row, &mut self.extract.by_column);
        let (edges, watch) = (&mut self.extract.edges, &mut self.sink.watch);
        (shift as u32 + 1..).zip(rows).for_each(|(number, &row)| by_row[row as usize] = number);
        (candidates as u32 + 1..)
            .zip(branch.excluded)
            .for_each(|(number, &c)| by_column[c as usize] = number);
        let live = rows.iter().copied().filter(|&row| row < branch.row);
        let mut rivals = parent.row_conflicts;
        match parent.upward.filter(|_| !branch.excluded.is_empty()) {
            Some(upward) => {
                branch.excluded.iter().for_each(|&c| by_row[c as usize] = by_column[c as usize]);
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
        if parent.column_conflicts.len() > 0 && !branch.excluded.is_empty() {
            for &[column, hub] in edges.among(
                branch.candidates.iter().copied(),
                parent.column_conflicts,
                by_column,
                watch,
            )? {
                matrix.flip(
                    branch.candidates.partition_point(|&c| c < column),
                    by_column[hub as usize] as usize - 1,
                );
            }
        }
        rows.iter().for_each(|&row| by_row[row as usize] = 0);
        branch.excluded.iter().for_each(|&c| (by_row[c as usize], by_column[c as usize]) = (0, 0));
        Ok(Some(true))
    }

    /// Finds the conflicts among the candidate columns, and the rows that can have `least` of them
    /// in a biclique. Returns their number, and that of their edges.
    #[inline(always)]
    fn gather_masks<const W: usize>(
        &mut self,
        parent: &Parent,
        branch: &Branch,
        least: usize,
    ) -> Flow<(usize, usize)> {
        let super::extract::Scratch { by_row, by_column, touched, edges, .. } = &mut self.extract;
        let (watch, mut heavy) = (&mut self.sink.watch, Set::<W>::EMPTY);
        for (bit, &column) in branch.candidates.iter().enumerate() {
            heavy.0[bit / 64 % W] |=
                u64::from(parent.columns[column as usize] & HEAVY != 0) << (bit % 64);
        }
        let keeps = |mask: Set<W>| (mask.len() >= least) | mask.meets(heavy);
        let len = self.masks.gather(parent, branch, [by_row, touched], watch, keeps)?;
        let Masks { rows, kept, conflicts, .. } = &mut self.masks;
        let kept_masks = kept.as_chunks_mut::<W>().0;

        conflicts.refill(branch.candidates.len() * W, 0)?;
        let conflicts = conflicts.as_chunks_mut::<W>().0;
        if parent.column_conflicts.len() > 0
            && (len > 0 || self.sides[parent.side].len >= self.sink.bounds.least()[parent.side])
        {
            (1..).zip(branch.candidates).for_each(|(number, &c)| by_column[c as usize] = number);
            for edge in edges.among(
                branch.candidates.iter().copied(),
                parent.column_conflicts,
                by_column,
                watch,
            )? {
                let [a, b] = [
                    by_column[edge[0] as usize] as usize - 1,
                    by_column[edge[1] as usize] as usize - 1,
                ];
                conflicts[a][b / 64 % W] |= 1 << (b % 64);
                conflicts[b][a / 64 % W] |= 1 << (a % 64);
            }
            branch.candidates.iter().for_each(|&c| by_column[c as usize] = 0);
        }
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
}
