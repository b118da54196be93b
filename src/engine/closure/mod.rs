//! Subproblems without conflicts within a side and without excluded columns.
//!
//! Any rows then have some columns in common, and those columns have a *closure*: all rows that have
//! them. That is a maximal biclique, and every maximal biclique arises so. It belongs to the last of
//! its rows, so a set of columns that a later or an excluded row has too is skipped. Rows are bits
//! over the columns, and grow shorter on the way down: several words in `wide`, one in `narrow`, and
//! a lane of a register in `sweep`. Only `wide` prunes by all bounds.

mod bit_rows;
mod columns;
mod count;
mod counters;
mod dense;
mod merge;
mod narrow;
mod node;
mod peel;
mod sweep;
mod transversal;
mod wide;

use super::dispatch;
use super::search::Search;
use super::subproblem::{Branch, ListProblem, Marks, Masks, Parent};
use crate::error::Flow;
use crate::support::bits::Set;
use crate::support::kernels::{Kernel, with_kernel};
use bit_rows::BitRows;
use columns::Columns;
use dense::Dense;
use wide::Wide;

/// The ways into a closure.
#[derive(Default)]
pub(super) struct Closures {
    rows: BitRows,
    dense: Dense,
    wide: Wide,
}

impl Closures {
    pub fn solve_lists(&mut self, search: &mut Search, problem: &ListProblem) -> Flow {
        let (rows, columns) = (problem.rows.iter().copied(), problem.columns.iter().copied());
        self.rows.reset(search.graph, problem.side, rows, columns)?;
        problem
            .rows_of
            .pairs()
            .for_each(|(column, row)| self.rows.set(row as usize, column as usize));
        with_kernel!(search.kernel, kernel => kernel.run(
            #[inline(always)]
            || self.wide.solve(search, kernel, &self.rows, problem.candidate_rows)
        ))
    }

    /// Solves a root of a graph that holds its columns as bits.
    pub fn solve_dense(&mut self, search: &mut Search, root: &Branch) -> Flow {
        with_kernel!(search.kernel, kernel => kernel.run(
            #[inline(always)]
            || {
                let candidates = self.dense.cut(search, kernel, root, &mut self.rows)?;
                self.wide.solve(search, kernel, &self.rows, candidates)
            }
        ))
    }

    /// Solves a child of at most 64 columns, from the rows that its columns meet.
    #[inline(always)]
    pub fn solve_child(
        &mut self,
        search: &mut Search,
        marks: &mut Marks,
        masks: &mut Masks,
        parent: &Parent,
        branch: &Branch,
    ) -> Flow {
        with_kernel!(search.kernel, kernel => kernel.run(
            #[inline(always)]
            || {
                let tokens = branch.candidates.iter().map(|&column| parent.columns[column as usize]);
                let columns = Columns::new(parent.side, tokens.clone(), branch.least);
                let keeps = |mask: Set<1>| (mask.len() >= branch.least) | (mask.0[0] & columns.heavy != 0);
                let count = masks.gather(parent, branch, marks, &mut search.sink.watch, keeps)?;
                let rows = masks.rows[..count].iter().zip(&masks.kept);
                let rows = rows.map(|(&row, &mask)| (mask, parent.rows[row as usize], row < branch.row));
                let widths = masks.kept[..count].iter().map(|mask| mask.count_ones() as usize);
                let is_loose = search.is_loose(parent.side);
                if dispatch::suits_narrow(is_loose, branch.least, widths, || columns.count) {
                    return self.wide.narrow.solve(search, kernel, &columns, rows);
                }
                let candidates = rows.clone().filter(|row| row.2);
                let sorted = candidates.clone().chain(rows.filter(|row| !row.2));
                self.rows.reset(search.graph, parent.side, sorted.clone().map(|row| row.1), tokens)?;
                self.rows.word_mut(0).iter_mut().zip(sorted).for_each(|(cell, row)| *cell = row.0);
                self.wide.solve(search, kernel, &self.rows, candidates.count())
            }
        ))
    }
}
