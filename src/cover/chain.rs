//! A heavy biclique in a patch, for given weights of the edges.
//!
//! It starts with the first row and all columns. Then it takes the row that keeps the most weight, again and
//! again, and loses the columns that this row lacks. Rows that have all the remaining columns come for free.
//! That leads through a chain of maximal bicliques, from wide to tall, and the heaviest of them wins.

use std::cmp::Reverse;
use std::ops::Range;

use super::edges::Rules;
use super::patch::Patch;
use crate::draft::Sides;
use crate::error::Flow;
use crate::support::memory::{self, Grow};
use crate::support::watch::Watch;

/// A row that may still be taken.
struct Candidate {
    row: u32,
    /// Its cells in the columns that all taken rows have.
    cells: Range<usize>,
    /// The number and the weight of its cells in the picked columns.
    width: usize,
    weight: u64,
    /// The weight of the biclique if it is taken.
    promise: u64,
}

#[derive(Clone, Copy, Default)]
struct Column {
    /// How many taken rows have it, and the weight of those cells.
    height: u32,
    weight: u64,
    /// Whether it is in the biclique. Of two that conflict only one is.
    is_picked: bool,
}

#[derive(Default)]
pub(super) struct Chain {
    /// Each cell's column and weight.
    cells: Vec<[u32; 2]>,
    candidates: Vec<Candidate>,
    columns: Vec<Column>,
    /// By row: whether it is taken, or conflicts with one that is.
    is_settled: Vec<bool>,
    taken: Vec<u32>,
    /// The columns that all taken rows have, and the picked ones.
    common: Vec<u32>,
    picked: Vec<u32>,
}

impl Chain {
    /// The weight and the sides of the heaviest selected biclique along the chain, or of the first that
    /// weighs `enough`.
    pub fn heaviest(
        &mut self,
        patch: &Patch,
        rules: &Rules,
        weight_of: impl Fn(u32) -> u32,
        enough: u64,
        watch: &mut Watch,
    ) -> Flow<Option<(u64, Sides)>> {
        self.start(patch, weight_of, watch)?;
        let by_side = |sizes: [usize; 2]| [sizes[patch.side], sizes[1 - patch.side]];
        let (mut best, mut next) = (None::<(u64, Sides)>, 0);
        loop {
            self.take(patch, next);
            self.pick_columns(patch, watch)?;
            let reach = by_side([self.taken.len() + self.candidates.len(), self.common.len()]);
            let have = by_side([self.taken.len(), 1]);
            let Some(least) = rules.bounds.needs(have, reach) else { return Ok(best) };
            let least_width = least[1 - patch.side];
            self.weigh(least_width, watch)?;
            if self.take_free_rows(patch)? {
                self.weigh(least_width, watch)?;
            }
            let weight_in = |columns: &[u32]| -> u64 {
                columns.iter().map(|&column| self.columns[column as usize].weight).sum()
            };
            let weight = weight_in(&self.picked);
            if best.as_ref().is_none_or(|best| weight > best.0)
                && rules.bounds.turn(by_side([self.taken.len(), self.picked.len()])).is_some()
            {
                let sides = patch.sides([&self.taken, &self.picked])?;
                best = rules.selects(&sides).then_some((weight, sides)).or(best);
            }
            let more: u64 = self.candidates.iter().map(|candidate| candidate.weight).sum();
            let enough = enough.min(weight_in(&self.common) + more);
            let rank = |at: &usize| (self.candidates[*at].promise, self.candidates[*at].width);
            match (0..self.candidates.len()).max_by_key(rank) {
                Some(at) if best.as_ref().is_none_or(|best| best.0 < enough) => next = at,
                _ => return Ok(best),
            }
        }
    }

    fn start(&mut self, patch: &Patch, weight_of: impl Fn(u32) -> u32, watch: &mut Watch) -> Flow {
        let [rows, columns] = [0, 1].map(|line| patch.lines[line].len());
        self.cells.clear();
        self.candidates.clear();
        self.picked.clear();
        for (row, cells) in patch.rows().enumerate() {
            watch.spend(16 + 2 * cells.len())?;
            self.cells.add_all(cells.iter().map(|&[column, edge]| [column, weight_of(edge)]))?;
            let (row, cells) = (row as u32, patch.span(row));
            self.candidates.add(Candidate { row, cells, width: 0, weight: 0, promise: 0 })?;
        }
        self.columns.refill(columns, Column::default())?;
        self.is_settled.refill(rows, false)?;
        self.taken = memory::reserved(rows)?;
        self.common = memory::collected(0..columns as u32)?;
        Ok(())
    }

    fn take(&mut self, patch: &Patch, candidate: usize) {
        let Candidate { row, ref cells, .. } = self.candidates[candidate];
        for &[column, weight] in &self.cells[cells.clone()] {
            let column = &mut self.columns[column as usize];
            (column.height, column.weight) = (column.height + 1, column.weight + u64::from(weight));
        }
        self.taken.push(row);
        let settled = patch.conflicts_of(0, row as usize).iter().chain([&row]);
        settled.for_each(|&row| self.is_settled[row as usize] = true);
    }

    /// Picks among the common columns: those first that weigh the most for their conflicts.
    fn pick_columns(&mut self, patch: &Patch, watch: &mut Watch) -> Flow {
        let Self { columns, common, picked, .. } = self;
        picked.drain(..).for_each(|column| columns[column as usize].is_picked = false);
        common.retain(|&column| columns[column as usize].height as usize == self.taken.len());
        let conflicts = |column: u32| patch.conflicts_of(1, column as usize);
        if !patch.conflicts[1].items().is_empty() {
            watch.spend(32 * common.len())?;
            common.sort_unstable_by_key(|&column| {
                let weight = columns[column as usize].weight << 10;
                (Reverse(weight / (1 + conflicts(column).len() as u64)), column)
            });
        }
        for &column in &*common {
            watch.spend(4 + conflicts(column).len())?;
            if !conflicts(column).iter().any(|&other| columns[other as usize].is_picked) {
                columns[column as usize].is_picked = true;
                picked.add(column)?;
            }
        }
        Ok(())
    }

    /// Drops the rows and cells that are out of reach, and weighs the other rows.
    fn weigh(&mut self, least_width: usize, watch: &mut Watch) -> Flow {
        let Self { cells, candidates, columns, is_settled, .. } = self;
        let (height, mut flow) = (self.taken.len() as u32, Ok(()));
        candidates.retain_mut(|candidate| {
            flow = flow.and_then(|()| watch.spend(12 + 2 * candidate.cells.len()));
            if flow.is_err() || is_settled[candidate.row as usize] {
                return false;
            }
            let own = &mut cells[candidate.cells.clone()];
            let (mut kept, mut width, mut weight, mut shared) = (0, 0, 0, 0);
            for at in 0..own.len() {
                let cell = own[at];
                let column = columns[cell[0] as usize];
                own[kept] = cell;
                kept += usize::from(column.height == height);
                width += usize::from(column.is_picked);
                weight += u64::from(column.is_picked) * u64::from(cell[1]);
                shared += u64::from(column.is_picked) * column.weight;
            }
            candidate.cells.end = candidate.cells.start + kept;
            (candidate.width, candidate.weight, candidate.promise) =
                (width, weight, weight + shared);
            kept >= least_width
        });
        flow
    }

    /// Takes the rows that have all picked columns, the heaviest first. Says whether there were any.
    fn take_free_rows(&mut self, patch: &Patch) -> Flow<bool> {
        let is_free = |at: &usize| self.candidates[*at].width == self.picked.len();
        let mut free = memory::collected((0..self.candidates.len()).filter(is_free))?;
        if !patch.conflicts[0].items().is_empty() {
            free.sort_unstable_by_key(|&at| (Reverse(self.candidates[at].weight), at));
        }
        for &at in &free {
            if !self.is_settled[self.candidates[at].row as usize] {
                self.take(patch, at);
            }
        }
        Ok(!free.is_empty())
    }
}
