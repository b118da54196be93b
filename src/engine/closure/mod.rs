//! Subproblems without conflicts within a side and without excluded columns.
//!
//! Any rows then have some columns in common, and those columns have a *closure*: all rows that have
//! them. That is a maximal biclique, and every maximal biclique arises so. It belongs to the last of
//! its rows, so a set of columns that a later or an excluded row has too is skipped. Rows are masks
//! over the columns, and grow shorter on the way down: several words in `wide`, one in `narrow`, and
//! a lane of a register in `sweep`.

mod columns;
mod count;
mod narrow;
mod sweep;
mod transversal;
mod weights;
mod wide;

use super::search::Search;
use super::subproblem::{Branch, ListProblem, Marks, Masks, Parent};
use crate::error::Flow;
use crate::support::bits::Set;
use crate::support::kernels::{Kernel, with_kernel};
use columns::Columns;
use narrow::Narrow;
use wide::Wide;

#[derive(Default)]
pub(super) struct Closures {
    wide: Wide,
    narrow: Narrow,
}

impl Closures {
    pub fn solve_lists(&mut self, search: &mut Search, problem: &ListProblem) -> Flow {
        self.wide.solve(search, &mut self.narrow, problem)
    }

    /// Solves the whole bipartite part of the graph.
    pub fn solve_whole(&mut self, search: &mut Search) -> Flow {
        self.wide.solve_whole(search, &mut self.narrow)
    }

    /// Solves a child of at most 64 columns, straight from its parent's lists.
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
                let columns = Columns::new(parent.side, tokens, branch.least);
                let keeps = |Set([mask]): Set<1>| columns.rule.keeps(mask);
                let count = masks.gather(parent, branch, marks, &mut search.sink.watch, keeps)?;
                let rows = masks.rows[..count].iter().zip(&masks.kept);
                let rows = rows.map(|(&row, &mask)| (mask, parent.rows[row as usize], row < branch.row));
                self.narrow.solve(search, kernel, &columns, rows)
            }
        ))
    }
}
