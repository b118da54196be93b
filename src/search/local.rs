//! A subproblem as lists, and the choice of how to solve it.

use super::Engine;
use super::extract::{Branch, Parent};
use crate::error::Flow;
use crate::graph::conflicts::{Conflicts, Vertex};
use crate::lists::Lists;
use crate::memory::{self, Alloc, Grow};
use crate::tuning;

/// Rows and columns that fit the biclique so far. In each, candidates come before excluded ones.
#[derive(Default)]
pub(super) struct Local {
    /// The side that rows go to.
    pub side: usize,
    /// Tokens.
    pub rows: Vec<u32>,
    pub columns: Vec<u32>,
    pub candidate_rows: usize,
    pub candidate_columns: usize,
    /// By column. Nothing is listed between two excluded vertices, here or in the conflicts.
    pub rows_of: Lists,
    pub row_conflicts: Vec<[u32; 2]>,
    pub column_conflicts: Vec<[u32; 2]>,
    /// If `pivoted`, every biclique holds a candidate row from `first_branch` on.
    pub pivoted: bool,
    pub first_branch: usize,
    /// How many full rows went straight into the biclique.
    pub taken: usize,
    columns_of: Lists,
    row_rivals: Lists,
    column_rivals: Lists,
}

impl Local {
    pub fn reset(&mut self, side: usize) {
        self.side = side;
        self.rows.clear();
        self.columns.clear();
        self.rows_of.clear();
        self.row_conflicts.clear();
        self.column_conflicts.clear();
        (self.candidate_rows, self.candidate_columns, self.first_branch, self.taken) = (0, 0, 0, 0);
        self.pivoted = false;
    }

    /// Its vertices in a conflict graph: columns, then rows.
    fn vertices(&self) -> impl Iterator<Item = Vertex> {
        let of = |side: usize, candidates: usize| {
            move |(i, &token): (usize, &u32)| Vertex {
                token,
                side: side as u8,
                excluded: i >= candidates,
            }
        };
        let columns =
            self.columns.iter().enumerate().map(of(1 - self.side, self.candidate_columns));
        columns.chain(self.rows.iter().enumerate().map(of(self.side, self.candidate_rows)))
    }

    pub fn len(&self) -> usize {
        self.rows.len() + self.columns.len()
    }

    /// The pairs of a row and a column that matter: those with a candidate in them.
    fn pairs(&self) -> usize {
        self.rows.len() * self.candidate_columns
            + self.candidate_rows * (self.columns.len() - self.candidate_columns)
    }

    fn conflict_graph<'a>(&self, members: &'a Lists) -> Alloc<Conflicts<'a>> {
        let shift = self.columns.len() as u32;
        let mut edges = memory::copied(&self.column_conflicts)?;
        edges.add_all(self.row_conflicts.iter().map(|edge| edge.map(|row| row + shift)))?;
        let mut met = memory::filled(self.rows.len(), u32::MAX)?;
        for (column, rows) in (0..).zip(self.rows_of.iter()) {
            rows.iter().for_each(|&row| met[row as usize] = column);
            let excluded = column as usize >= self.candidate_columns;
            let rows = 0..if excluded { self.candidate_rows } else { self.rows.len() } as u32;
            edges.add_all(
                rows.filter(|&r| met[r as usize] != column).map(|r| [column, r + shift]),
            )?;
        }
        let mut neighbours = Lists::default();
        neighbours.link(self.len(), &edges)?;
        neighbours.normalise();
        Ok(Conflicts { vertices: memory::collected(self.vertices())?, neighbours, members })
    }

    /// Whether branching on columns takes fewer steps. Needs `columns_of`.
    fn is_better_swapped(&self) -> bool {
        let steps = |lists: &Lists| lists.iter().map(|list| list.len().pow(2)).sum::<usize>();
        !self.pivoted && steps(&self.rows_of) > steps(&self.columns_of)
    }

    fn swap(&mut self) -> Alloc {
        use std::mem::swap;
        self.side = 1 - self.side;
        swap(&mut self.rows, &mut self.columns);
        swap(&mut self.candidate_rows, &mut self.candidate_columns);
        swap(&mut self.row_conflicts, &mut self.column_conflicts);
        swap(&mut self.rows_of, &mut self.columns_of);
        self.transpose(self.rows.len())
    }

    /// Fills `columns_of` for the first `rows` rows.
    fn transpose(&mut self, rows: usize) -> Alloc {
        let pairs = self.rows_of.pairs().map(|(column, row)| (row.min(rows as u32), column));
        if 8 * rows < self.rows.len() {
            return self.columns_of.group(rows, pairs.filter(|pair| pair.0 < rows as u32));
        }
        // Where a jump for each would be hard to predict, the other rows go to a spare list.
        self.columns_of.group(rows + 1, pairs)?;
        self.columns_of.truncate(rows);
        Ok(())
    }
}

fn link(lists: &mut Lists, count: usize, edges: &[[u32; 2]]) -> Alloc {
    lists.clear();
    if edges.is_empty() { Ok(()) } else { lists.link(count, edges) }
}

impl Engine<'_> {
    /// Lists the bicliques of a subproblem in which no row is full unless it has a conflict.
    pub(super) fn solve(&mut self, local: &mut Local) -> Flow {
        let (edges, pairs) = (local.rows_of.items().len(), local.pairs());
        self.spend(64 + 4 * edges)?;
        let clean = local.row_conflicts.is_empty()
            && local.column_conflicts.is_empty()
            && local.candidate_columns == local.columns.len();
        if clean
            && (local.columns.len() <= tuning::NARROW_COLUMNS
                || pairs <= tuning::WIDE_COLUMNS_PER_EDGE * edges)
        {
            return self.close_local(local);
        }
        if !clean && tuning::suits_matrix(local.len(), pairs, edges) {
            return self.pivot_local(local);
        }
        if !clean
            && local.candidate_rows > 0
            && pairs - edges <= tuning::GAPS_PER_VERTEX * local.len()
        {
            return self.solve_conflicts(&local.conflict_graph(&self.graph.members)?);
        }
        local.transpose(if clean { local.candidate_rows } else { local.rows.len() })?;
        if !clean && local.candidate_rows > 0 && local.is_better_swapped() {
            local.swap()?;
        }
        self.branch(local, clean)
    }

    /// One child for each row that can be the last, after one for no further row.
    fn branch(&mut self, local: &mut Local, clean: bool) -> Flow {
        link(&mut local.row_rivals, local.rows.len(), &local.row_conflicts)?;
        link(&mut local.column_rivals, local.columns.len(), &local.column_conflicts)?;
        let parent = Parent {
            side: local.side,
            rows: &local.rows,
            columns: &local.columns,
            rows_of: &local.rows_of,
            row_conflicts: &local.row_rivals,
            column_conflicts: &local.column_rivals,
            upward: None,
        };
        let sizes = self.sizes();
        self.walk.enter(1 + local.candidate_rows - local.first_branch)?;
        while let Some(child) = self.walk.next() {
            if let Some(row) = child.checked_sub(1).map(|i| (local.first_branch + i) as u32) {
                let columns = local.columns_of.get(row);
                let split = columns.partition_point(|&c| (c as usize) < local.candidate_columns);
                let (candidates, excluded) = columns.split_at(split);
                let rivals =
                    if local.row_rivals.len() == 0 { &[] } else { local.row_rivals.get(row) };
                self.descend(&parent, &Branch { row, candidates, excluded, rivals, sifted: None })?;
            } else if clean {
                local.columns.iter().for_each(|&column| self.push(1 - local.side, column));
                self.emit()?;
            } else if !local.pivoted {
                self.choose_columns(local, &local.columns_of, &local.column_rivals)?;
            }
            self.restore(sizes);
        }
        Ok(())
    }

    /// Lists the bicliques that take only columns of `local`. None may fit inside one of `rows`,
    /// which are sorted lists of columns. `rivals` holds the conflicts of the columns, if any.
    pub(super) fn choose_columns(&mut self, local: &Local, rows: &Lists, rivals: &Lists) -> Flow {
        let count = local.candidate_columns;
        let width = local.columns[..count].iter().map(|&c| self.graph.weight(c)).sum();
        if self.needs(local.side, 0, width).is_none() {
            return Ok(());
        }
        let mut rest = self.locals.pop().unwrap_or_default();
        rest.reset(local.side);
        rest.columns.add_slice(&local.columns)?;
        rest.candidate_columns = count;
        rest.column_conflicts.add_slice(&local.column_conflicts)?;

        // A row can hold a maximal independent set only if it holds or conflicts with each column.
        let candidates_of = |row: u32| {
            let columns = rows.get(row);
            match columns.last() {
                Some(&last) if last as usize >= count => {
                    &columns[..columns.partition_point(|&c| (c as usize) < count)]
                }
                _ => columns,
            }
        };
        let rivals_of = |column: u32| if rivals.len() == 0 { &[][..] } else { rivals.get(column) };
        let marks = &mut self.extract.by_column[..local.columns.len()];
        for row in 0..rows.len() as u32 {
            let columns = candidates_of(row);
            let steps: usize = columns.iter().map(|&c| 1 + rivals_of(c).len()).sum();
            self.sink.watch.spend(8 + steps)?;
            if steps >= count {
                let near = columns.iter().flat_map(|c| rivals_of(*c).iter().chain([c]));
                near.for_each(|&column| marks[column as usize] = 1);
                let dominates = !marks[..count].contains(&0);
                marks.fill(0);
                rest.rows.add_all(dominates.then_some(row))?;
            }
        }
        rest.rows.sort_unstable_by_key(|&row| candidates_of(row));
        rest.rows.dedup_by_key(|row| candidates_of(*row));
        let pairs =
            (0..).zip(&rest.rows).flat_map(|(i, &r)| candidates_of(r).iter().map(move |&c| (c, i)));
        rest.rows_of.group(rest.columns.len(), pairs)?;
        // Excluded rows are never delivered, so any single vertex serves as their token.
        rest.rows.fill(0);

        if rest.len() <= tuning::MATRIX_MOST {
            self.pivot_local(&rest)?;
        } else {
            self.solve_conflicts(&rest.conflict_graph(&self.graph.members)?)?;
        }
        Ok(self.locals.add(rest)?)
    }
}
