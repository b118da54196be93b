//! Takes a row, and cuts what still fits out of its parent's lists.

use super::Engine;
use super::edges::{Edges, renumber};
use super::local::Local;
use crate::bits::Set;
use crate::error::Flow;
use crate::kernels::{Kernel, with_kernel};
use crate::lists::Lists;
use crate::memory::{self, Alloc, Grow};
use crate::tuning;

/// The whole graph or a [`Local`]. Below row `r`, the rows before `r` are the candidates.
pub(super) struct Parent<'a> {
    /// The side that rows go to.
    pub side: usize,
    pub rows: &'a [u32],
    pub columns: &'a [u32],
    pub rows_of: &'a Lists,
    /// Each lists a conflict at least from its lower end, or has no lists at all.
    pub row_conflicts: &'a Lists,
    pub column_conflicts: &'a Lists,
    /// For the whole graph, where an excluded column is a hub: the short way from rows to it.
    pub upward: Option<&'a Lists>,
}

/// A row and what it meets in its parent.
pub(super) struct Branch<'a> {
    pub row: u32,
    pub candidates: &'a [u32],
    pub excluded: &'a [u32],
    /// The rows that cannot join it.
    pub rivals: &'a [u32],
    /// By place among the candidates: a shorter list of rows than the parent has.
    pub sifted: Option<&'a Lists>,
}

impl<'a> Branch<'a> {
    /// The rows of the candidate at `place`.
    #[inline(always)]
    pub fn rows_of(&self, place: usize, parent: &Parent<'a>) -> &'a [u32] {
        match self.sifted {
            Some(lists) => lists.get(place as u32),
            None => parent.rows_of.get(self.candidates[place]),
        }
    }

    pub fn banned(&self) -> impl Iterator<Item = usize> {
        self.rivals.iter().chain([&self.row]).map(|&row| row as usize)
    }
}

/// The arrays by row and by column are all zero between uses.
#[derive(Default)]
pub(super) struct Scratch {
    pub by_row: Vec<u32>,
    pub by_column: Vec<u32>,
    pub touched: Vec<u32>,
    kept: Vec<Kept>,
    pairs: Vec<(u32, u32)>,
    hubs: Lists,
    pub edges: Edges,
}

impl Scratch {
    pub fn prepare(&mut self, classes: usize) -> Alloc {
        if self.touched.is_empty() {
            (self.by_row, self.by_column) = (memory::zeros(classes)?, memory::zeros(classes)?);
            self.touched = memory::zeros(classes + 2)?;
        }
        Ok(())
    }
}

/// A row that stays, packed so that sorting gives the order of a [`Local`]: candidates before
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

/// Updates the word of each of `rows`, and appends to the `count` touched rows those that were 0.
#[inline(always)]
pub(super) fn touch<T: Copy + Default + Eq>(
    rows: &[u32],
    words: &mut [T],
    touched: &mut [u32],
    mut count: usize,
    update: impl Fn(T) -> T,
) -> usize {
    for &row in rows {
        let word = &mut words[row as usize];
        touched[count] = row;
        count += usize::from(*word == T::default());
        *word = update(*word);
    }
    count
}

/// Marks in `by_row`, until it holds each row's new number plus one.
const BANNED: u32 = u32::MAX;
const TAKEN: u32 = u32::MAX - 1;
const PRESENT: u32 = 1;
const CONFLICTED: u32 = 2;
const BRANCHING: u32 = 3;

impl Engine<'_> {
    /// Lists the bicliques whose last row is that of `branch`. Leaves the sides longer.
    pub(super) fn descend(&mut self, parent: &Parent, branch: &Branch) -> Flow {
        let Some((width, least)) = self.take_row(parent, branch) else { return Ok(()) };
        self.extract_child(parent, branch, width, least)
    }

    /// Returns the weight of the row's candidate columns, and how much of it a biclique needs.
    #[inline(always)]
    pub(super) fn take_row(&mut self, parent: &Parent, branch: &Branch) -> Option<(usize, usize)> {
        let graph = self.graph;
        self.push(parent.side, parent.rows[branch.row as usize]);
        let width =
            branch.candidates.iter().map(|&c| graph.weight(parent.columns[c as usize])).sum();
        Some((width, self.needs(parent.side, graph.widest, width)?.0))
    }

    pub(super) fn extract_child(
        &mut self,
        parent: &Parent,
        branch: &Branch,
        width: usize,
        least: usize,
    ) -> Flow {
        let clean = parent.row_conflicts.len() + parent.column_conflicts.len() == 0;
        if clean
            && branch.excluded.is_empty()
            && branch.candidates.len() <= tuning::NARROW_COLUMNS
            && least > 0
        {
            return with_kernel!(self.kernel, kernel => kernel.run(
                #[inline(always)]
                || self.descend_to_masks(kernel, parent, branch, least)
            ));
        }
        if !(clean && branch.excluded.is_empty())
            && self.descend_to_matrix(parent, branch, least)?
        {
            return Ok(());
        }
        let entries = self.gather_rows(parent, branch, least)?;
        if self.extract.kept.is_empty() && self.needs(parent.side, 0, width).is_none() {
            return Ok(());
        }
        let mut local = self.locals.pop().unwrap_or_default();
        local.reset(parent.side);
        let alive = self.order_rows(parent, width, &mut local)?;
        let alive = alive && self.gather_columns(parent, branch, width, entries, &mut local)?;
        let Scratch { kept, by_row, .. } = &mut self.extract;
        kept.iter().for_each(|kept| by_row[kept.row() as usize] = 0);
        if alive {
            self.stack().deeper(|| self.solve(&mut local))?;
        }
        Ok(self.locals.add(local)?)
    }

    /// The short way for a child without conflicts whose rows are one word each.
    #[inline(always)]
    fn descend_to_masks<K: Kernel>(
        &mut self,
        kernel: K,
        parent: &Parent,
        branch: &Branch,
        least: usize,
    ) -> Flow {
        let tokens = branch.candidates.iter().map(|&column| parent.columns[column as usize]);
        let (rule, Scratch { by_row, touched, .. }) =
            (self.narrow.begin(tokens, least), &mut self.extract);
        let keeps = |Set([mask]): Set<1>| rule.keeps(mask);
        let count =
            self.masks.gather(parent, branch, [by_row, touched], &mut self.sink.watch, keeps)?;
        let rows = self.masks.rows[..count].iter().zip(&self.masks.kept);
        self.narrow.stage(
            count,
            rows.map(|(&row, &mask)| (mask, parent.rows[row as usize], row < branch.row)),
        )?;
        self.close_staged(kernel, parent.side)
    }

    /// Fills `kept` with the rows that meet `least` candidate columns. Returns the steps taken.
    fn gather_rows(&mut self, parent: &Parent, branch: &Branch, least: usize) -> Flow<usize> {
        let Scratch { by_row, touched, kept, pairs: staged, .. } = &mut self.extract;
        let (widths, touched) = (&mut by_row[..], &mut touched[..]);
        let (mut count, mut entries) = (0, 0);
        for (place, &column) in branch.candidates.iter().enumerate() {
            let weight = self.graph.weight(parent.columns[column as usize]) as u32;
            let rows = branch.rows_of(place, parent);
            self.sink.watch.spend(8 + 4 * rows.len())?;
            entries += rows.len();
            count = touch(rows, widths, touched, count, |width| width + weight);
        }
        if least == 0 {
            count = parent.rows.len();
            (0..).zip(&mut touched[..count]).for_each(|(row, slot)| *slot = row);
        }
        branch.banned().for_each(|row| widths[row] = BANNED);
        staged.pad(count + 1, (0, 0))?;
        let (staged, mut len, least) = (&mut staged[..], 0, least as u32);
        for &row in &touched[..count] {
            let width = std::mem::take(&mut widths[row as usize]);
            staged[len] = (row, width);
            len += usize::from(width.wrapping_sub(least) < BANNED - least);
        }
        branch.banned().for_each(|row| widths[row] = 0);
        kept.clear();
        kept.add_all(
            staged[..len].iter().map(|&(row, width)| Kept::new(row, width, row > branch.row)),
        )?;
        Ok(entries)
    }

    /// Finds the conflicts among the kept rows, takes the full rows that have none, picks a
    /// pivot, and numbers the rest. Returns false if no biclique is left.
    fn order_rows(&mut self, parent: &Parent, width: usize, local: &mut Local) -> Flow<bool> {
        let graph = self.graph;
        let candidates = self.extract.kept.iter().filter(|kept| !kept.is_excluded());
        let reach = candidates.clone().map(|k| graph.weight(parent.rows[k.row() as usize])).sum();
        if self.needs(parent.side, reach, width).is_none() {
            return Ok(false);
        }
        let Scratch { by_row, kept, edges, .. } = &mut self.extract;
        if parent.row_conflicts.len() > 0 {
            kept.iter().for_each(|kept| by_row[kept.row() as usize] = PRESENT);
            let rows = kept.iter().filter(|kept| !kept.is_excluded()).map(|kept| kept.row());
            local.row_conflicts.add_slice(edges.among(
                rows,
                parent.row_conflicts,
                by_row,
                &mut self.sink.watch,
            )?)?;
            local
                .row_conflicts
                .as_flattened()
                .iter()
                .for_each(|&r| by_row[r as usize] = CONFLICTED);
        }

        let mut pivot = None;
        for kept in kept.iter().filter(|kept| kept.width() == width) {
            match (by_row[kept.row() as usize], kept.is_excluded()) {
                (CONFLICTED, _) => pivot = pivot.max(Some(*kept)),
                (_, true) => return Ok(false),
                (_, false) => {
                    by_row[kept.row() as usize] = TAKEN;
                    self.sides[parent.side].push(parent.rows[kept.row() as usize], &graph.members);
                    local.taken += 1;
                }
            }
        }
        // A full row fits every biclique here, unless that holds the row or one of its rivals.
        if let Some(pivot) = pivot.map(Kept::row) {
            let edges = local.row_conflicts.iter().filter(|edge| edge.contains(&pivot));
            edges.flatten().for_each(|&row| by_row[row as usize] = BRANCHING);
            let branches = kept.iter_mut().filter(|kept| by_row[kept.row() as usize] == BRANCHING);
            branches.for_each(|kept| kept.0 |= Kept::BRANCH);
        }

        kept.sort_unstable();
        local.rows.room(kept.len())?;
        for kept in kept.iter() {
            let number = &mut by_row[kept.row() as usize];
            if *number != TAKEN {
                local.rows.push(parent.rows[kept.row() as usize]);
                *number = local.rows.len() as u32;
                local.candidate_rows += usize::from(!kept.is_excluded());
                local.first_branch += usize::from(pivot.is_some() && kept.0 < Kept::BRANCH);
            }
        }
        local.pivoted = pivot.is_some();
        renumber(&mut local.row_conflicts, by_row);
        Ok(true)
    }

    /// Copies the columns that meet enough rows, and their conflicts.
    fn gather_columns(
        &mut self,
        parent: &Parent,
        branch: &Branch,
        width: usize,
        entries: usize,
        local: &mut Local,
    ) -> Flow<bool> {
        let graph = self.graph;
        let reach = local.rows[..local.candidate_rows].iter().map(|&row| graph.weight(row)).sum();
        let Some((_, need)) = self.needs(parent.side, reach, width) else { return Ok(false) };
        let least = need.saturating_sub(self.sides[parent.side].len);
        let from_rows = parent.upward.filter(|_| !branch.excluded.is_empty());
        if let Some(upward) = from_rows {
            self.find_hubs(upward, branch.excluded)?;
        }

        let Scratch { by_row, by_column, hubs, edges, .. } = &mut self.extract;
        let Local { rows, candidate_rows, columns, rows_of, .. } = local;
        let (rows, candidate_rows) = (&rows[..], *candidate_rows);
        let mut end = 0;
        rows_of.open().pad(entries, 0)?;
        columns.room(branch.candidates.len() + branch.excluded.len())?;
        for (position, &column) in branch.candidates.iter().chain(branch.excluded).enumerate() {
            let hub = position.checked_sub(branch.candidates.len());
            let source = match hub.filter(|_| from_rows.is_some()) {
                Some(hub) => hubs.get(hub as u32),
                None if hub.is_some() => parent.rows_of.get(column),
                None => branch.rows_of(position, parent),
            };
            self.sink.watch.spend(8 + source.len())?;
            let taken = |row: &&u32| by_row[**row as usize] == TAKEN;
            if hub.is_some() && local.taken > 0 && source.iter().filter(taken).count() < local.taken
            {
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
                local.candidate_columns += usize::from(hub.is_none());
            }
        }
        rows_of.open().truncate(end);

        if parent.column_conflicts.len() > 0 {
            let columns = branch.candidates.iter().copied().filter(|&c| by_column[c as usize] != 0);
            local.column_conflicts.add_slice(edges.among(
                columns,
                parent.column_conflicts,
                by_column,
                &mut self.sink.watch,
            )?)?;
            renumber(&mut local.column_conflicts, by_column);
        }
        branch.candidates.iter().chain(branch.excluded).for_each(|&c| by_column[c as usize] = 0);
        Ok(true)
    }

    /// Lists, for each excluded column of a root, the candidate rows that it meets.
    fn find_hubs(&mut self, upward: &Lists, excluded: &[u32]) -> Flow {
        let Scratch { by_column, kept, pairs, hubs, .. } = &mut self.extract;
        (1..).zip(excluded).for_each(|(number, &column)| by_column[column as usize] = number);
        let mut len = 0;
        for row in kept.iter().filter(|kept| !kept.is_excluded()).map(|kept| kept.row()) {
            let columns = upward.get(row);
            self.sink.watch.spend(8 + columns.len())?;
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
