//! Subproblems with conflicts.
//!
//! Two vertices *conflict* if they cannot be in one biclique: on one side if they are adjacent, and
//! on opposite sides if they are not. The bicliques are then the maximal independent sets of the
//! conflict graph, and this is Bron–Kerbosch with pivoting on its complement. The conflicts are held
//! in a bit `matrix`, or in `lists` until what is left fits one.

mod list_sizes;
mod lists;
mod matrix;
mod prune;
mod sizes;

use super::dispatch;
use super::product::Tables;
use super::search::Search;
use super::subproblem::{ListProblem, Matrix, MatrixBuilder};
use crate::error::Flow;
use crate::support::bits::Set;
use crate::support::kernels::Kernel;

#[derive(Default)]
pub(super) struct Pivots {
    pub matrix: MatrixBuilder,
    tables: Tables,
}

impl Pivots {
    pub fn solve_lists(&mut self, search: &mut Search, problem: &ListProblem) -> Flow {
        if dispatch::fits_matrix(problem.len()) {
            self.matrix.fill(problem)?;
            return self.solve_matrix(search);
        }
        let conflicts = problem.conflict_graph(&search.graph.members)?;
        lists::solve(search, &conflicts, &mut self.matrix, &mut self.tables)
    }

    /// Solves what `self.matrix` was filled with.
    pub fn solve_matrix(&mut self, search: &mut Search) -> Flow {
        matrix::solve_built(search, &self.matrix, &mut self.tables)
    }

    pub fn solve<K: Kernel, const W: usize>(
        &mut self,
        search: &mut Search,
        matrix: Matrix<K, W>,
        excluded: Set<W>,
    ) -> Flow {
        matrix::solve(search, matrix, excluded, &mut self.tables)
    }
}
