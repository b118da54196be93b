//! A subproblem as lists. It takes memory in proportion to its edges, so it suits any size.

use std::ops::Range;

use super::marks::Marks;
use super::parent::{Branch, Parent};
use crate::engine::dispatch::Shape;
use crate::engine::search::Search;
use crate::error::Flow;
use crate::graph::conflicts::{Conflicts, Vertex};
use crate::support::lists::Lists;
use crate::support::memory::{self, Alloc, Grow};

/// Among its rows and among its columns, the candidates come before the excluded ones.
#[derive(Default)]
pub(crate) struct ListProblem {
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
    /// If there is a pivot: every biclique holds a candidate row from this one on.
    pub first_branch: Option<usize>,
    /// Filled only to branch: the columns by row, and the conflicts by row and by column.
    columns_of: Lists,
    conflicts_of: [Lists; 2],
}

impl ListProblem {
    pub fn reset(&mut self, side: usize) {
        self.side = side;
        self.rows.clear();
        self.columns.clear();
        self.rows_of.clear();
        self.row_conflicts.clear();
        self.column_conflicts.clear();
        (self.candidate_rows, self.candidate_columns, self.first_branch) = (0, 0, None);
    }

    pub fn len(&self) -> usize {
        self.rows.len() + self.columns.len()
    }

    pub fn is_sound(&self) -> bool {
        let (rows, columns) = (self.candidate_rows as u32, self.candidate_columns as u32);
        let has_candidate =
            |edges: &[[u32; 2]], end| edges.iter().all(|edge| edge[0].min(edge[1]) < end);
        self.rows_of.len() == self.columns.len()
            && self
                .rows_of
                .pairs()
                .all(|(c, r)| (r as usize) < self.rows.len() && (c < columns || r < rows))
            && has_candidate(&self.row_conflicts, rows)
            && has_candidate(&self.column_conflicts, columns)
    }

    pub fn shape(&self) -> Shape {
        let excluded_columns = self.columns.len() - self.candidate_columns;
        Shape {
            is_closure: self.row_conflicts.len() + self.column_conflicts.len() + excluded_columns
                == 0,
            vertices: self.len(),
            columns: self.columns.len(),
            candidate_rows: self.candidate_rows,
            pairs: self.rows.len() * self.candidate_columns
                + self.candidate_rows * excluded_columns,
            edges: self.rows_of.items().len(),
        }
    }

    /// Its conflicts, with the columns before the rows.
    pub fn conflict_graph<'a>(&self, members: &'a Lists) -> Alloc<Conflicts<'a>> {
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
        let of = |side: usize, candidates: usize| {
            move |(i, &token): (usize, &u32)| Vertex {
                token,
                side: side as u8,
                excluded: i >= candidates,
            }
        };
        let columns =
            self.columns.iter().enumerate().map(of(1 - self.side, self.candidate_columns));
        let rows = self.rows.iter().enumerate().map(of(self.side, self.candidate_rows));
        Ok(Conflicts { vertices: memory::collected(columns.chain(rows))?, neighbours, members })
    }

    /// Fills what its children need. Rows and columns change places if that takes fewer steps.
    pub fn prepare_to_branch(&mut self, is_closure: bool) -> Alloc {
        self.transpose(if is_closure { self.candidate_rows } else { self.rows.len() })?;
        let steps = |lists: &Lists| lists.iter().map(|list| list.len().pow(2)).sum::<usize>();
        let may_swap = !is_closure && self.candidate_rows > 0 && self.first_branch.is_none();
        if may_swap && steps(&self.rows_of) > steps(&self.columns_of) {
            use std::mem::swap;
            self.side = 1 - self.side;
            swap(&mut self.rows, &mut self.columns);
            swap(&mut self.candidate_rows, &mut self.candidate_columns);
            swap(&mut self.row_conflicts, &mut self.column_conflicts);
            swap(&mut self.rows_of, &mut self.columns_of);
            self.transpose(self.rows.len())?;
        }
        let all =
            [(&self.row_conflicts, self.rows.len()), (&self.column_conflicts, self.columns.len())];
        for (lists, (edges, count)) in self.conflicts_of.iter_mut().zip(all) {
            lists.link(if edges.is_empty() { 0 } else { count }, edges)?;
        }
        Ok(())
    }

    /// Fills `columns_of` for the first `rows` rows. The others, if there are any, share one more list,
    /// since a jump to skip each would be hard to predict.
    fn transpose(&mut self, rows: usize) -> Alloc {
        let pairs = self.rows_of.pairs().map(|(column, row)| (row.min(rows as u32), column));
        self.columns_of.group(self.rows.len().min(rows + 1), pairs)
    }

    pub fn as_parent(&self) -> Parent<'_> {
        let Self { side, rows, columns, rows_of, .. } = self;
        let conflicts =
            self.conflicts_of.each_ref().map(|lists| Some(lists).filter(|lists| lists.len() > 0));
        Parent { side: *side, rows, columns, rows_of, conflicts, upward: None }
    }

    /// The rows that can be the last of a biclique.
    pub fn branches(&self) -> Range<u32> {
        self.first_branch.unwrap_or(0) as u32..self.candidate_rows as u32
    }

    pub fn branch(&self, row: u32) -> Branch<'_> {
        let columns = self.columns_of.get(row);
        let (candidates, excluded) =
            columns.split_at(columns.partition_point(|&c| (c as usize) < self.candidate_columns));
        let banned =
            if self.row_conflicts.is_empty() { &[] } else { self.conflicts_of[0].get(row) };
        Branch::new(row, candidates, excluded, banned)
    }

    /// Whether a wanted biclique could take columns only.
    pub fn may_take_no_row(&self, search: &Search) -> bool {
        let width = self.columns[..self.candidate_columns].iter().map(|&c| search.graph.weight(c));
        self.first_branch.is_none() && search.needs(self.side, 0, width.sum()).is_some()
    }

    /// Makes `out` the subproblem in which all rows are excluded.
    pub fn without_rows(&self, search: &mut Search, marks: &mut Marks, out: &mut Self) -> Flow {
        out.choose_columns(search, marks, self, &self.columns_of, self.as_parent().conflicts[1])
    }

    /// Becomes the columns of `from`, beside the excluded `rows`, which are sorted lists of columns.
    /// `conflicts` are those of each column.
    pub fn choose_columns(
        &mut self,
        search: &mut Search,
        marks: &mut Marks,
        from: &Self,
        rows: &Lists,
        conflicts: Option<&Lists>,
    ) -> Flow {
        let count = from.candidate_columns;
        self.reset(from.side);
        self.columns.add_slice(&from.columns)?;
        self.candidate_columns = count;
        self.column_conflicts.add_slice(&from.column_conflicts)?;

        let candidates_of = |row: u32| match rows.get(row) {
            all @ [.., last] if *last as usize >= count => {
                &all[..all.partition_point(|&c| (c as usize) < count)]
            }
            all => all,
        };
        let conflicts_of = |column: u32| conflicts.map_or(&[][..], |lists| lists.get(column));
        // A row can hold a maximal independent set only if it holds or conflicts with each column.
        // The others would only tie components together.
        let is_near = &mut marks.by_column[..from.columns.len()];
        for row in 0..rows.len() as u32 {
            let columns = candidates_of(row);
            let steps: usize = columns.iter().map(|&c| 1 + conflicts_of(c).len()).sum();
            search.sink.watch.spend(8 + steps)?;
            if steps >= count {
                let near = columns.iter().flat_map(|c| conflicts_of(*c).iter().chain([c]));
                near.for_each(|&column| is_near[column as usize] = 1);
                let dominates = !is_near[..count].contains(&0);
                is_near.fill(0);
                self.rows.add_all(dominates.then_some(row))?;
            }
        }
        self.rows.sort_unstable_by_key(|&row| candidates_of(row));
        self.rows.dedup_by_key(|row| candidates_of(*row));
        let pairs =
            (0..).zip(&self.rows).flat_map(|(i, &r)| candidates_of(r).iter().map(move |&c| (c, i)));
        self.rows_of.group(self.columns.len(), pairs)?;
        // Excluded rows are never delivered, so any single vertex serves as their token.
        self.rows.fill(0);
        Ok(())
    }
}
