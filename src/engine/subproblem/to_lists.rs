//! Cuts a child out of its parent's lists, as lists of its own.
//!
//! It takes three passes. The first counts the child's columns in each mate that they meet, and keeps
//! the mates with enough. The second puts those in order. The third copies each column's list.

use super::lists::ListProblem;
use super::marks::{Marks, renumber, touch};
use super::parent::{Branch, Parent};
use crate::engine::search::Search;
use crate::error::Flow;
use crate::options::Kind;
use crate::support::lists::{Lists, Tails};
use crate::support::memory::Grow;

#[derive(Default)]
pub(crate) struct ListCutter {
    kept: Vec<Kept>,
    /// How many mates have all columns and no conflict, and so went straight into the biclique.
    taken: usize,
    pairs: Vec<(u32, u32)>,
    hubs: Lists,
}

/// A mate that stays, packed so that sorting candidates gives their order in a [`ListProblem`]: the pivot's
/// branches last, and otherwise the widest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Kept(u64);

impl Kept {
    const EXCLUDED: u64 = 1 << 63;
    const BRANCH: u64 = 1 << 62;
    const FIELD: u32 = (1 << 31) - 1;

    #[inline(always)]
    fn new(mate: u32, width: u32, excluded: bool) -> Self {
        Self(u64::from(excluded) << 63 | u64::from(!width & Self::FIELD) << 31 | u64::from(mate))
    }

    fn mate(self) -> u32 {
        self.0 as u32 & Self::FIELD
    }

    fn width(self) -> usize {
        (!(self.0 >> 31) as u32 & Self::FIELD) as usize
    }

    fn is_excluded(self) -> bool {
        self.0 & Self::EXCLUDED != 0
    }
}

/// Marks in `by_mate`, until it holds each mate's new number plus one.
const BANNED: u32 = u32::MAX;
const TAKEN: u32 = u32::MAX - 1;
const PRESENT: u32 = 1;
const CONFLICTED: u32 = 2;
const BRANCHING: u32 = 3;

impl ListCutter {
    /// Fills `child`, in which no mate has all columns unless it has a conflict. Returns false if it
    /// holds no wanted biclique.
    pub fn cut(
        &mut self,
        search: &mut Search,
        marks: &mut Marks,
        parent: &Parent,
        branch: &Branch,
        child: &mut ListProblem,
    ) -> Flow<bool> {
        let entries = self.gather_mates(search, marks, parent, branch)?;
        if self.kept.is_empty() && search.needs(parent.side, 0, branch.width).is_none() {
            return Ok(false);
        }
        child.reset(parent.side);
        child.mates_of.open().pad(entries, 0)?;
        let is_alive = self.order_mates(search, marks, parent, branch.width, child)?
            && self.gather_columns(search, marks, parent, branch, child)?;
        self.kept.iter().for_each(|kept| marks.by_mate[kept.mate() as usize] = 0);
        Ok(is_alive)
    }

    /// Fills `kept` with the mates that meet enough candidate columns. Returns the steps taken.
    fn gather_mates(
        &mut self,
        search: &mut Search,
        marks: &mut Marks,
        parent: &Parent,
        branch: &Branch,
    ) -> Flow<usize> {
        let (Self { kept, pairs: staged, .. }, least) = (self, branch.least);
        let (widths, touched) = (&mut marks.by_mate[..], &mut marks.touched[..]);
        let (mut count, mut entries) = (0, 0);
        for (place, &column) in branch.candidates.iter().enumerate() {
            let weight = search.graph.weight(parent.columns[column as usize]) as u32;
            parent.mates_of.look_ahead(&branch.candidates[place..]);
            let mates = branch.mates_of(place, parent);
            search.sink.watch.spend(8 + 4 * mates.len())?;
            entries += mates.len();
            count = touch(mates, widths, touched, count, |width| width + weight);
        }
        if least == 0 {
            count = parent.mates.len();
            (0..).zip(&mut touched[..count]).for_each(|(mate, slot)| *slot = mate);
        }
        branch.dropped().for_each(|mate| widths[mate] = BANNED);
        staged.pad(count + 1, (0, 0))?;
        let (staged, mut len, least) = (&mut staged[..], 0, least as u32);
        for &mate in &touched[..count] {
            let width = std::mem::take(&mut widths[mate as usize]);
            staged[len] = (mate, width);
            len += usize::from(width.wrapping_sub(least) < BANNED - least);
        }
        branch.dropped().for_each(|mate| widths[mate] = 0);
        kept.clear();
        let matters =
            |&&(mate, _): &&(u32, u32)| search.kind != Kind::Frequent || mate < branch.mate;
        kept.add_all(
            staged[..len]
                .iter()
                .filter(matters)
                .map(|&(mate, width)| Kept::new(mate, width, mate > branch.mate)),
        )?;
        Ok(entries)
    }

    /// Finds the conflicts among the kept mates, takes the full mates that have none, picks a
    /// pivot, and numbers the rest. Returns false if no biclique is left.
    fn order_mates(
        &mut self,
        search: &mut Search,
        marks: &mut Marks,
        parent: &Parent,
        width: usize,
        child: &mut ListProblem,
    ) -> Flow<bool> {
        let graph = search.graph;
        let candidates = self.kept.iter().filter(|kept| !kept.is_excluded());
        let reach = candidates.clone().map(|k| graph.weight(parent.mates[k.mate() as usize])).sum();
        if search.needs(parent.side, reach, width).is_none() {
            return Ok(false);
        }
        let (Marks { by_mate, edges, .. }, kept) = (marks, &mut self.kept);
        if let Some(conflicts) = parent.conflicts[0] {
            kept.iter().for_each(|kept| by_mate[kept.mate() as usize] = PRESENT);
            let mates = kept.iter().filter(|kept| !kept.is_excluded()).map(|kept| kept.mate());
            child.mate_conflicts.add_slice(edges.among(
                mates,
                conflicts,
                by_mate,
                &mut search.sink.watch,
            )?)?;
            child
                .mate_conflicts
                .as_flattened()
                .iter()
                .for_each(|&r| by_mate[r as usize] = CONFLICTED);
        }

        let mut pivot = None;
        self.taken = 0;
        for kept in kept.iter().filter(|kept| kept.width() == width) {
            match (by_mate[kept.mate() as usize], kept.is_excluded()) {
                (CONFLICTED, _) => pivot = pivot.max(Some(*kept)),
                (_, true) => return Ok(false),
                (_, false) => {
                    by_mate[kept.mate() as usize] = TAKEN;
                    search.sides[parent.side]
                        .push(parent.mates[kept.mate() as usize], &graph.members);
                    self.taken += 1;
                }
            }
        }
        // A full mate fits every biclique here, unless that holds the mate or one that conflicts with it.
        if let Some(pivot) = pivot.map(Kept::mate) {
            let edges = child.mate_conflicts.iter().filter(|edge| edge.contains(&pivot));
            edges.flatten().for_each(|&mate| by_mate[mate as usize] = BRANCHING);
            let branches =
                kept.iter_mut().filter(|kept| by_mate[kept.mate() as usize] == BRANCHING);
            branches.for_each(|kept| kept.0 |= Kept::BRANCH);
        }

        let mut first_branch = 0;
        // Most mates are excluded, and their order matters little.
        let mut candidates = 0;
        for at in 0..kept.len() {
            kept.swap(at, candidates);
            candidates += usize::from(!kept[candidates].is_excluded());
        }
        kept[..candidates].sort_unstable();
        child.mates.room(kept.len())?;
        for kept in kept.iter() {
            let number = &mut by_mate[kept.mate() as usize];
            if *number != TAKEN {
                child.mates.push(parent.mates[kept.mate() as usize]);
                *number = child.mates.len() as u32;
                child.candidate_mates += usize::from(!kept.is_excluded());
                first_branch += usize::from(kept.0 < Kept::BRANCH);
            }
        }
        child.first_branch = pivot.map(|_| first_branch);
        renumber(&mut child.mate_conflicts, by_mate);
        Ok(true)
    }

    /// Copies the columns that meet enough mates, and their conflicts.
    fn gather_columns(
        &mut self,
        search: &mut Search,
        marks: &mut Marks,
        parent: &Parent,
        branch: &Branch,
        child: &mut ListProblem,
    ) -> Flow<bool> {
        let graph = search.graph;
        let reach =
            child.mates[..child.candidate_mates].iter().map(|&mate| graph.weight(mate)).sum();
        let Some((_, need)) = search.needs(parent.side, reach, branch.width) else {
            return Ok(false);
        };
        let least = need.saturating_sub(search.sides[parent.side].len);
        let from_mates = parent.upward.filter(|_| !branch.excluded.is_empty());
        if let Some(upward) = from_mates {
            self.find_hubs(search, marks, upward, branch.excluded)?;
        }

        let (Marks { by_mate, by_column, edges, .. }, hubs) = (marks, &self.hubs);
        let ListProblem { mates, candidate_mates, columns, mates_of, .. } = child;
        let (mates, candidate_mates) = (&mates[..], *candidate_mates);
        let mut end = 0;
        columns.room(branch.column_count())?;
        for (position, column) in branch.columns().enumerate() {
            let hub = position.checked_sub(branch.candidates.len());
            let source = match hub.filter(|_| from_mates.is_some()) {
                Some(hub) => hubs.get(hub as u32),
                None if hub.is_some() => parent.mates_of.get(column),
                None => branch.mates_of(position, parent),
            };
            search.sink.watch.spend(8 + source.len())?;
            let taken = |mate: &&u32| by_mate[**mate as usize] == TAKEN;
            if hub.is_some() && self.taken > 0 && source.iter().filter(taken).count() < self.taken {
                continue;
            }
            let limit = if hub.is_some() { candidate_mates } else { mates.len() } as u32;
            mates_of.open().pad(end + source.len(), 0)?;
            let (list, mut len) = (&mut mates_of.open()[end..], 0);
            for &mate in source {
                let number = by_mate[mate as usize].wrapping_sub(1);
                list[len] = number;
                len += usize::from(number < limit);
            }
            let mut candidates =
                list[..len].iter().filter_map(|&r| mates[..candidate_mates].get(r as usize));
            let mut reach = 0;
            if least == 0 || candidates.any(|&mate| (reach += graph.weight(mate), reach >= least).1)
            {
                end += len;
                mates_of.close_at(end)?;
                columns.push(parent.columns[column as usize]);
                by_column[column as usize] = columns.len() as u32;
                child.candidate_columns += usize::from(hub.is_none());
            }
        }
        mates_of.open().truncate(end);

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

    /// Lists, for each excluded column of a root, the candidate mates that it meets. Its own list
    /// may be as long as the graph.
    fn find_hubs(
        &mut self,
        search: &mut Search,
        marks: &mut Marks,
        upward: Tails,
        excluded: &[u32],
    ) -> Flow {
        let (Self { kept, pairs, hubs, .. }, by_column) = (self, &mut marks.by_column);
        (1..).zip(excluded).for_each(|(number, &column)| by_column[column as usize] = number);
        let mut len = 0;
        for mate in kept.iter().filter(|kept| !kept.is_excluded()).map(|kept| kept.mate()) {
            let columns = upward.get(mate);
            search.sink.watch.spend(8 + columns.len())?;
            pairs.pad(len + columns.len(), (0, 0))?;
            for &column in columns {
                let number = by_column[column as usize];
                pairs[len] = (number.wrapping_sub(1), mate);
                len += usize::from(number != 0);
            }
        }
        excluded.iter().for_each(|&column| by_column[column as usize] = 0);
        Ok(hubs.group(excluded.len(), pairs[..len].iter().copied())?)
    }
}
