//! A subproblem as lists. It takes memory in proportion to its edges, so it suits any size.

use std::ops::Range;

use smallvec::SmallVec;

use super::marks::Marks;
use super::parent::{Branch, Parent};
use crate::engine::dispatch::Shape;
use crate::engine::search::Search;
use crate::engine::tuning::COMMON_COLUMNS;
use crate::error::Flow;
use crate::graph::conflicts::{Conflicts, Vertex};
use crate::support::bits::ones;
use crate::support::lists::{Lists, Tails};
use crate::support::memory::{self, Alloc, Grow};

/// Among its mates and among its columns, the candidates come before the excluded ones.
#[derive(Default)]
pub(crate) struct ListProblem {
    /// The side that mates go to.
    pub side: usize,
    /// Tokens.
    pub mates: Vec<u32>,
    pub columns: Vec<u32>,
    pub candidate_mates: usize,
    pub candidate_columns: usize,
    /// By column. Nothing is listed between two excluded vertices, here or in the conflicts.
    pub mates_of: Lists,
    pub mate_conflicts: Vec<[u32; 2]>,
    pub column_conflicts: Vec<[u32; 2]>,
    /// If there is a pivot: every biclique holds a candidate mate from this one on.
    pub first_branch: Option<usize>,
    /// Filled only to branch: the columns by mate, and the conflicts by mate and by column.
    columns_of: Lists,
    conflicts_of: [Lists; 2],
    /// Also, in a closure: by column, a bit for each of the first candidates that has it.
    pub leading: Vec<u8>,
    /// Scratch space for making `columns_of`.
    pairs: Vec<(u32, u32)>,
    owners: Vec<u32>,
}

impl ListProblem {
    pub fn reset(&mut self, side: usize) {
        self.side = side;
        self.mates.clear();
        self.columns.clear();
        self.mates_of.clear();
        self.mate_conflicts.clear();
        self.column_conflicts.clear();
        (self.candidate_mates, self.candidate_columns, self.first_branch) = (0, 0, None);
    }

    pub fn len(&self) -> usize {
        self.mates.len() + self.columns.len()
    }

    pub fn is_sound(&self) -> bool {
        let (mates, columns) = (self.candidate_mates as u32, self.candidate_columns as u32);
        let has_candidate =
            |edges: &[[u32; 2]], end| edges.iter().all(|edge| edge[0].min(edge[1]) < end);
        self.mates_of.len() == self.columns.len()
            && self
                .mates_of
                .pairs()
                .all(|(c, r)| (r as usize) < self.mates.len() && (c < columns || r < mates))
            && has_candidate(&self.mate_conflicts, mates)
            && has_candidate(&self.column_conflicts, columns)
    }

    pub fn shape(&self) -> Shape {
        let excluded_columns = self.columns.len() - self.candidate_columns;
        Shape {
            is_closure: self.mate_conflicts.len() + self.column_conflicts.len() + excluded_columns
                == 0,
            vertices: self.len(),
            columns: self.columns.len(),
            candidate_mates: self.candidate_mates,
            pairs: self.mates.len() * self.candidate_columns
                + self.candidate_mates * excluded_columns,
            edges: self.mates_of.items().len(),
        }
    }

    /// Its conflicts, with the columns before the mates.
    pub fn conflict_graph<'a>(&self, members: &'a Lists) -> Alloc<Conflicts<'a>> {
        let shift = self.columns.len() as u32;
        let mut edges = memory::copied(&self.column_conflicts)?;
        edges.add_all(self.mate_conflicts.iter().map(|edge| edge.map(|mate| mate + shift)))?;
        let mut met = memory::filled(self.mates.len(), u32::MAX)?;
        for (column, mates) in (0..).zip(self.mates_of.iter()) {
            mates.iter().for_each(|&mate| met[mate as usize] = column);
            let excluded = column as usize >= self.candidate_columns;
            let mates = 0..if excluded { self.candidate_mates } else { self.mates.len() } as u32;
            edges.add_all(
                mates.filter(|&r| met[r as usize] != column).map(|r| [column, r + shift]),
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
        let mates = self.mates.iter().enumerate().map(of(self.side, self.candidate_mates));
        Ok(Conflicts { vertices: memory::collected(columns.chain(mates))?, neighbours, members })
    }

    /// Fills what its children need. Mates and columns change places if that takes fewer steps.
    pub fn prepare_to_branch(&mut self, is_closure: bool) -> Alloc {
        self.transpose(if is_closure { self.candidate_mates } else { self.mates.len() })?;
        let steps = |lists: &Lists| lists.iter().map(|list| list.len().pow(2)).sum::<usize>();
        let may_swap = !is_closure && self.candidate_mates > 0 && self.first_branch.is_none();
        if may_swap && steps(&self.mates_of) > steps(&self.columns_of) {
            use std::mem::swap;
            self.side = 1 - self.side;
            swap(&mut self.mates, &mut self.columns);
            swap(&mut self.candidate_mates, &mut self.candidate_columns);
            swap(&mut self.mate_conflicts, &mut self.column_conflicts);
            swap(&mut self.mates_of, &mut self.columns_of);
            self.transpose(self.mates.len())?;
        }
        self.leading.refill(if is_closure { self.columns.len() } else { 0 }, 0)?;
        for (bit, columns) in (0..u8::BITS).zip(self.columns_of.iter()).filter(|_| is_closure) {
            columns.iter().for_each(|&column| self.leading[column as usize] |= 1 << bit);
        }
        let all = [
            (&self.mate_conflicts, self.mates.len()),
            (&self.column_conflicts, self.columns.len()),
        ];
        for (lists, (edges, count)) in self.conflicts_of.iter_mut().zip(all) {
            lists.link(if edges.is_empty() { 0 } else { count }, edges)?;
        }
        Ok(())
    }

    /// Fills `columns_of` for the first `mates` mates.
    fn transpose(&mut self, mates: usize) -> Alloc {
        let (items, owners) = (self.mates_of.items(), self.mates_of.owners(&mut self.owners)?);
        self.pairs.pad(items.len(), (0, 0))?;
        let (pairs, mut len) = (&mut self.pairs[..], 0);
        for (&mate, &column) in items.iter().zip(owners) {
            pairs[len] = (mate, column);
            len += usize::from((mate as usize) < mates);
        }
        self.columns_of.group(mates, pairs[..len].iter().copied())
    }

    pub fn as_parent(&self) -> Parent<'_> {
        let Self { side, mates, columns, mates_of, .. } = self;
        let conflicts = self.conflicts_of.each_ref().map(Lists::as_tails);
        Parent { side: *side, mates, columns, mates_of, conflicts, upward: None }
    }

    /// The mates that can be the last of a biclique.
    pub fn branches(&self) -> Range<u32> {
        self.first_branch.unwrap_or(0) as u32..self.candidate_mates as u32
    }

    pub fn branch(&self, mate: u32) -> Branch<'_> {
        let columns = self.columns_of.get(mate);
        let (candidates, excluded) =
            columns.split_at(columns.partition_point(|&c| (c as usize) < self.candidate_columns));
        let banned =
            if self.mate_conflicts.is_empty() { &[] } else { self.conflicts_of[0].get(mate) };
        Branch::new(mate, candidates, excluded, banned)
    }

    /// Whether a child of a closure can do without its excluded mates. A column that all its candidates have is in each
    /// of its bicliques, and a few such columns mostly have no later mate in common.
    pub fn needs_no_later_mate(&self, branch: &Branch, marks: &mut Marks) -> bool {
        let leading =
            |column: &u32| self.leading[*column as usize] & ((1u16 << branch.mate) - 1) as u8;
        let all = branch.candidates.iter().fold(0, |all, column| all | leading(column));
        let common =
            branch.candidates.iter().filter(|column| leading(column) == all).take(COMMON_COLUMNS);
        let (lists, mut tried) =
            (SmallVec::<[_; COMMON_COLUMNS]>::from_iter(common.map(|&c| self.mates_of.get(c))), 0);
        // A mate's mark says in how many of the lists it is, without a gap from the first on.
        for &mates in &lists {
            mates.iter().for_each(|&mate| {
                marks.by_mate[mate as usize] += u32::from(marks.by_mate[mate as usize] == tried)
            });
            tried += 1;
        }
        let mut is_later = |&mate: &u32| {
            (std::mem::take(&mut marks.by_mate[mate as usize]) == tried) & (mate > branch.mate)
        };
        lists
            .first()
            .is_some_and(|mates| !mates.iter().fold(false, |any, mate| any | is_later(mate)))
    }

    /// Whether a wanted biclique could take columns only.
    pub fn may_take_no_mate(&self, search: &Search) -> bool {
        let width = self.columns[..self.candidate_columns].iter().map(|&c| search.graph.weight(c));
        self.first_branch.is_none() && search.needs(self.side, 0, width.sum()).is_some()
    }

    /// Makes `out` the subproblem in which all mates are excluded.
    pub fn without_mates(&self, search: &mut Search, marks: &mut Marks, out: &mut Self) -> Flow {
        out.choose_columns(search, marks, self, &self.columns_of, self.as_parent().conflicts[1])
    }

    /// Becomes the columns of `from`, beside the excluded `mates`, which are sorted lists of columns.
    /// `conflicts` are those of each column.
    pub fn choose_columns(
        &mut self,
        search: &mut Search,
        marks: &mut Marks,
        from: &Self,
        mates: &Lists,
        conflicts: Option<Tails>,
    ) -> Flow {
        let count = from.candidate_columns;
        self.reset(from.side);
        self.columns.add_slice(&from.columns)?;
        self.candidate_columns = count;
        self.column_conflicts.add_slice(&from.column_conflicts)?;

        let candidates_of = |mate: u32| match mates.get(mate) {
            all @ [.., last] if *last as usize >= count => {
                &all[..all.partition_point(|&c| (c as usize) < count)]
            }
            all => all,
        };
        let conflicts_of = |column: u32| conflicts.map_or(&[][..], |lists| lists.get(column));
        // A mate can hold a maximal independent set only if it holds or conflicts with each column.
        // The others would only tie components together.
        let reach = |mate| candidates_of(mate).iter().map(|&c| 1 + conflicts_of(c).len());
        let mut tried = (0..mates.len() as u32).filter(|&mate| reach(mate).sum::<usize>() >= count);
        // They are tried 32 at a time. A column has a bit for each that holds it.
        let holders = &mut marks.by_column[..from.columns.len()];
        search.sink.watch.spend(8 * mates.len() + mates.items().len())?;
        loop {
            let (mut batch, mut dominating, mut steps) = ([0; 32], 0, 32 * count);
            for (bit, mate) in (0..32).zip(&mut tried) {
                candidates_of(mate).iter().for_each(|&c| holders[c as usize] |= 1 << bit);
                (batch[bit], dominating) = (mate, dominating | 1 << bit);
            }
            if dominating == 0 {
                break;
            }
            for column in 0..count {
                let near = conflicts_of(column as u32);
                dominating &=
                    near.iter().fold(holders[column], |any, &c| any | holders[c as usize]);
                steps += near.len();
                if dominating == 0 {
                    break;
                }
            }
            holders.fill(0);
            self.mates.add_all(ones(dominating.into()).map(|bit| batch[bit]))?;
            search.sink.watch.spend(steps)?;
        }
        self.mates.sort_unstable_by_key(|&mate| candidates_of(mate));
        self.mates.dedup_by_key(|mate| candidates_of(*mate));
        let pairs = (0..)
            .zip(&self.mates)
            .flat_map(|(i, &r)| candidates_of(r).iter().map(move |&c| (c, i)));
        self.mates_of.group(self.columns.len(), pairs)?;
        // Excluded mates are never delivered, so any single vertex serves as their token.
        self.mates.fill(0);
        Ok(())
    }
}
