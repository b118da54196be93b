//! Subproblems with conflicts.
//!
//! Two vertices *conflict* if they cannot be in one biclique: on one side if they are adjacent, and
//! on opposite sides if they are not. The bicliques are then the maximal independent sets of the
//! conflict graph, and this is Bron–Kerbosch with pivoting on its complement. The conflicts are held
//! in a bit `matrix`, or in `lists` until what is left fits one.

mod heaviest;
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
use crate::sink::bounds::UNBOUNDED;
use crate::support::bits::Set;
use crate::support::kernels::Kernel;

#[derive(Default)]
pub(super) struct Pivots {
    pub matrix: MatrixBuilder,
    tables: Tables,
}

impl Pivots {
    pub fn solve_lists(&mut self, search: &mut Search, problem: &ListProblem) -> Flow {
        let mut ceiling = [UNBOUNDED; 2];
        if dispatch::suits_heaviest(
            &search.sink.bounds,
            search.sizes(),
            1 - problem.side,
            &problem.shape(),
            problem.column_conflicts.len(),
        ) {
            ceiling = heaviest::suggest(search, problem, &mut self.matrix)?;
            if search.latest_bounds().needs(search.sizes(), ceiling).is_none() {
                return Ok(());
            }
        }
        if dispatch::fits_matrix(problem.len()) {
            self.matrix.fill(problem)?;
            return self.solve_matrix(search);
        }
        let conflicts = problem.conflict_graph(&search.graph.members)?;
        lists::solve(search, &conflicts, ceiling, &mut self.matrix, &mut self.tables)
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
