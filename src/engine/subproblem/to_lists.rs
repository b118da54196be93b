//! Cuts a child out of its parent's lists, as lists of its own.
//!
//! It takes three passes. The first counts the child's columns in each row that they meet, and keeps
//! the rows with enough. The second puts those in order. The third copies each column's list.

use super::lists::ListProblem;
use super::marks::{Marks, renumber, touch};
use super::parent::{Branch, Parent};
use crate::engine::search::Search;
use crate::error::Flow;
use crate::support::lists::Lists;
use crate::support::memory::Grow;

#[derive(Default)]
pub(crate) struct ListCutter {
    kept: Vec<Kept>,
    /// How many rows have all columns and no conflict, and so went straight into the biclique.
    taken: usize,
    pairs: Vec<(u32, u32)>,
    hubs: Lists,
}

/// A row that stays, packed so that sorting gives the order of a [`ListProblem`]: candidates before
/// excluded rows, the pivot's branches last of them, and otherwise the widest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Kept(u64);

impl Kept {
    const EXCLUDED: u64 = 1 << 63;
    const BRANCH: u64 = 1 << 62;
    const FIELD: u32 = (1 << 31) - 1;

    #[inline(always)]
    fn new(row: u32, width: u32, excluded: bool) -> Self {
        Self(u64::from(excluded) << 63 | u64::from(!width & Self::FIELD) << 31 | u64::from(row))
    }

    fn row(self) -> u32 {
        self.0 as u32 & Self::FIELD
    }

    fn width(self) -> usize {
        (!(self.0 >> 31) as u32 & Self::FIELD) as usize
    }

    fn is_excluded(self) -> bool {
        self.0 & Self::EXCLUDED != 0
    }
}

/// Marks in `by_row`, until it holds each row's new number plus one.
const BANNED: u32 = u32::MAX;
const TAKEN: u32 = u32::MAX - 1;
const PRESENT: u32 = 1;
const CONFLICTED: u32 = 2;
const BRANCHING: u32 = 3;

impl ListCutter {
    /// Fills `child`, in which no row has all columns unless it has a conflict. Returns false if it
    /// holds no wanted biclique.
    pub fn cut(
        &mut self,
        search: &mut Search,
        marks: &mut Marks,
        parent: &Parent,
        branch: &Branch,
        child: &mut ListProblem,
    ) -> Flow<bool> {
        let entries = self.gather_rows(search, marks, parent, branch)?;
        if self.kept.is_empty() && search.needs(parent.side, 0, branch.width).is_none() {
            return Ok(false);
        }
        child.reset(parent.side);
        child.rows_of.open().pad(entries, 0)?;
        let is_alive = self.order_rows(search, marks, parent, branch.width, child)?
            && self.gather_columns(search, marks, parent, branch, child)?;
        self.kept.iter().for_each(|kept| marks.by_row[kept.row() as usize] = 0);
        Ok(is_alive)
    }

    /// Fills `kept` with the rows that meet enough candidate columns. Returns the steps taken.
    fn gather_rows(
        &mut self,
        search: &mut Search,
        marks: &mut Marks,
        parent: &Parent,
        branch: &Branch,
    ) -> Flow<usize> {
        let (Self { kept, pairs: staged, .. }, least) = (self, branch.least);
        let (widths, touched) = (&mut marks.by_row[..], &mut marks.touched[..]);
        let (mut count, mut entries) = (0, 0);
        for (place, &column) in branch.candidates.iter().enumerate() {
            let weight = search.graph.weight(parent.columns[column as usize]) as u32;
            parent.rows_of.look_ahead(&branch.candidates[place..]);
            let rows = branch.rows_of(place, parent);
            search.sink.watch.spend(8 + 4 * rows.len())?;
            entries += rows.len();
            count = touch(rows, widths, touched, count, |width| width + weight);
        }
        if least == 0 {
            count = parent.rows.len();
            (0..).zip(&mut touched[..count]).for_each(|(row, slot)| *slot = row);
        }
        branch.dropped().for_each(|row| widths[row] = BANNED);
        staged.pad(count + 1, (0, 0))?;
        let (staged, mut len, least) = (&mut staged[..], 0, least as u32);
        for &row in &touched[..count] {
            let width = std::mem::take(&mut widths[row as usize]);
            staged[len] = (row, width);
            len += usize::from(width.wrapping_sub(least) < BANNED - least);
        }
        branch.dropped().for_each(|row| widths[row] = 0);
        kept.clear();
        kept.add_all(
            staged[..len].iter().map(|&(row, width)| Kept::new(row, width, row > branch.row)),
        )?;
        Ok(entries)
    }

    /// Finds the conflicts among the kept rows, takes the full rows that have none, picks a
    /// pivot, and numbers the rest. Returns false if no biclique is left.
    fn order_rows(
        &mut self,
        search: &mut Search,
        marks: &mut Marks,
        parent: &Parent,
        width: usize,
        child: &mut ListProblem,
    ) -> Flow<bool> {
        let graph = search.graph;
        let candidates = self.kept.iter().filter(|kept| !kept.is_excluded());
        let reach = candidates.clone().map(|k| graph.weight(parent.rows[k.row() as usize])).sum();
        if search.needs(parent.side, reach, width).is_none() {
            return Ok(false);
        }
        let (Marks { by_row, edges, .. }, kept) = (marks, &mut self.kept);
        if let Some(conflicts) = parent.conflicts[0] {
            kept.iter().for_each(|kept| by_row[kept.row() as usize] = PRESENT);
            let rows = kept.iter().filter(|kept| !kept.is_excluded()).map(|kept| kept.row());
            child.row_conflicts.add_slice(edges.among(
                rows,
                conflicts,
                by_row,
                &mut search.sink.watch,
            )?)?;
            child
                .row_conflicts
                .as_flattened()
                .iter()
                .for_each(|&r| by_row[r as usize] = CONFLICTED);
        }

        let mut pivot = None;
        self.taken = 0;
        for kept in kept.iter().filter(|kept| kept.width() == width) {
            match (by_row[kept.row() as usize], kept.is_excluded()) {
                (CONFLICTED, _) => pivot = pivot.max(Some(*kept)),
                (_, true) => return Ok(false),
                (_, false) => {
                    by_row[kept.row() as usize] = TAKEN;
                    search.sides[parent.side]
                        .push(parent.rows[kept.row() as usize], &graph.members);
                    self.taken += 1;
                }
            }
        }
        // A full row fits every biclique here, unless that holds the row or one that conflicts with it.
        if let Some(pivot) = pivot.map(Kept::row) {
            let edges = child.row_conflicts.iter().filter(|edge| edge.contains(&pivot));
            edges.flatten().for_each(|&row| by_row[row as usize] = BRANCHING);
            let branches = kept.iter_mut().filter(|kept| by_row[kept.row() as usize] == BRANCHING);
            branches.for_each(|kept| kept.0 |= Kept::BRANCH);
        }

        let mut first_branch = 0;
        kept.sort_unstable();
        child.rows.room(kept.len())?;
        for kept in kept.iter() {
            let number = &mut by_row[kept.row() as usize];
            if *number != TAKEN {
                child.rows.push(parent.rows[kept.row() as usize]);
                *number = child.rows.len() as u32;
                child.candidate_rows += usize::from(!kept.is_excluded());
                first_branch += usize::from(kept.0 < Kept::BRANCH);
            }
        }
        child.first_branch = pivot.map(|_| first_branch);
        renumber(&mut child.row_conflicts, by_row);
        Ok(true)
    }

    /// Copies the columns that meet enough rows, and their conflicts.
    fn gather_columns(
        &mut self,
        search: &mut Search,
        marks: &mut Marks,
        parent: &Parent,
        branch: &Branch,
        child: &mut ListProblem,
    ) -> Flow<bool> {
        let graph = search.graph;
        let reach = child.rows[..child.candidate_rows].iter().map(|&row| graph.weight(row)).sum();
        let Some((_, need)) = search.needs(parent.side, reach, branch.width) else {
            return Ok(false);
        };
        let least = need.saturating_sub(search.sides[parent.side].len);
        let from_rows = parent.upward.filter(|_| !branch.excluded.is_empty());
        if let Some(upward) = from_rows {
            self.find_hubs(search, marks, upward, branch.excluded)?;
        }

        let (Marks { by_row, by_column, edges, .. }, hubs) = (marks, &self.hubs);
        let ListProblem { rows, candidate_rows, columns, rows_of, .. } = child;
        let (rows, candidate_rows) = (&rows[..], *candidate_rows);
        let mut end = 0;
        columns.room(branch.column_count())?;
        for (position, column) in branch.columns().enumerate() {
            let hub = position.checked_sub(branch.candidates.len());
            let source = match hub.filter(|_| from_rows.is_some()) {
                Some(hub) => hubs.get(hub as u32),
                None if hub.is_some() => parent.rows_of.get(column),
                None => branch.rows_of(position, parent),
            };
            search.sink.watch.spend(8 + source.len())?;
            let taken = |row: &&u32| by_row[**row as usize] == TAKEN;
            if hub.is_some() && self.taken > 0 && source.iter().filter(taken).count() < self.taken {
                continue;
            }
            let limit = if hub.is_some() { candidate_rows } else { rows.len() } as u32;
            rows_of.open().pad(end + source.len(), 0)?;
            let (list, mut len) = (&mut rows_of.open()[end..], 0);
            for &row in source {
                let number = by_row[row as usize].wrapping_sub(1);
                list[len] = number;
                len += usize::from(number < limit);
            }
            let mut candidates =
                list[..len].iter().filter_map(|&r| rows[..candidate_rows].get(r as usize));
            let mut reach = 0;
            if least == 0 || candidates.any(|&row| (reach += graph.weight(row), reach >= least).1) {
                end += len;
                rows_of.close_at(end)?;
                columns.push(parent.columns[column as usize]);
                by_column[column as usize] = columns.len() as u32;
                child.candidate_columns += usize::from(hub.is_none());
            }
        }
        rows_of.open().truncate(end);

        if let Some(conflicts) = parent.conflicts[1] {
            let columns = branch.candidates.iter().copied().filter(|&c| by_column[c as usize] != 0);
            child.column_conflicts.add_slice(edges.among(
                columns,
                conflicts,
                by_column,
                &mut search.sink.watch,
            )?)?;
            renumber(&mut child.column_conflicts, by_column);
        }
        branch.columns().for_each(|c| by_column[c as usize] = 0);
        Ok(true)
    }

    /// Lists, for each excluded column of a root, the candidate rows that it meets. Its own list
    /// may be as long as the graph.
    fn find_hubs(
        &mut self,
        search: &mut Search,
        marks: &mut Marks,
        upward: &Lists,
        excluded: &[u32],
    ) -> Flow {
        let (Self { kept, pairs, hubs, .. }, by_column) = (self, &mut marks.by_column);
        (1..).zip(excluded).for_each(|(number, &column)| by_column[column as usize] = number);
        let mut len = 0;
        for row in kept.iter().filter(|kept| !kept.is_excluded()).map(|kept| kept.row()) {
            let columns = upward.get(row);
            search.sink.watch.spend(8 + columns.len())?;
            pairs.pad(len + columns.len(), (0, 0))?;
            for &column in columns {
                let number = by_column[column as usize];
                pairs[len] = (number.wrapping_sub(1), row);
                len += usize::from(number != 0);
            }
        }
        excluded.iter().for_each(|&column| by_column[column as usize] = 0);
        Ok(hubs.group(excluded.len(), pairs[..len].iter().copied())?)
    }
}
