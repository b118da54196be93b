//! The short way from a parent's lists to a bit matrix, for a child with few columns.
//!
//! Mates are gathered as masks, which also shows those whose columns all conflict with each other.
//! Such a mate can have only one column in a biclique, and is dropped.

use super::marks::Marks;
use super::masks::Masks;
use super::matrix::MatrixBuilder;
use super::parent::{Branch, Parent};
use crate::engine::dispatch;
use crate::engine::search::Search;
use crate::error::Flow;
use crate::graph::reduced::heavy_among;
use crate::support::bits::Set;
use crate::support::kernels::{Kernel, with_kernel};
use crate::support::memory::Grow;
use crate::support::watch::Watch;

pub(crate) enum Child {
    /// The matrix is filled.
    Ready,
    /// It holds no wanted biclique.
    Empty,
    /// It has too many mates for a matrix, and nothing was done.
    TooLarge,
}

pub(crate) fn to_matrix(
    search: &mut Search,
    marks: &mut Marks,
    masks: &mut Masks,
    parent: &Parent,
    branch: &Branch,
    matrix: &mut MatrixBuilder,
) -> Flow<Child> {
    let mut cutter = Cutter { marks, masks, parent, branch };
    with_kernel!(search.kernel, kernel => kernel.run(
        #[inline(always)]
        || match branch.candidates.len() {
            ..=64 => cutter.cut::<1>(search, matrix),
            65..=128 => cutter.cut::<2>(search, matrix),
            _ => cutter.cut::<4>(search, matrix),
        }
    ))
}

struct Cutter<'a> {
    marks: &'a mut Marks,
    masks: &'a mut Masks,
    parent: &'a Parent<'a>,
    branch: &'a Branch<'a>,
}

impl Cutter<'_> {
    /// `W` words hold the candidate columns.
    #[inline(always)]
    fn cut<const W: usize>(
        &mut self,
        search: &mut Search,
        matrix: &mut MatrixBuilder,
    ) -> Flow<Child> {
        let (parent, branch) = (self.parent, self.branch);
        let needs_a_mate = search.needs(parent.side, 0, search.graph.widest).is_none();
        let watch = &mut search.sink.watch;
        let heavy =
            heavy_among::<W>(branch.candidates.iter().map(|&c| &parent.columns[c as usize]));
        let keeps = |mask: Set<W>| (mask.len() >= branch.least) | mask.meets(heavy);
        let count = self.masks.gather(parent, branch, self.marks, watch, keeps)?;
        if count == 0 && needs_a_mate {
            return Ok(Child::Empty);
        }
        self.find_column_conflicts::<W>(watch)?;
        let (count, edges) = self.keep_mates_with_a_pair(count, heavy);

        let (mates, candidates, shift) =
            (&self.masks.mates[..count], branch.candidates.len(), branch.column_count());
        if needs_a_mate && mates.iter().all(|&mate| mate > branch.mate) {
            return Ok(Child::Empty);
        }
        if !dispatch::suits_matrix(shift + count, count * candidates, edges) {
            return Ok(Child::TooLarge);
        }
        matrix.reset(
            1 - parent.side,
            branch
                .columns()
                .enumerate()
                .map(|(i, column)| (parent.columns[column as usize], i >= candidates)),
            mates.iter().map(|&mate| (parent.mates[mate as usize], mate > branch.mate)),
        )?;
        matrix.oppose_sides();
        for (first, masks) in
            [(0, &self.masks.banned[..shift * W]), (shift, &self.masks.kept[..count * W])]
        {
            for (vertex, &mask) in (first..).zip(masks.as_chunks::<W>().0) {
                matrix.flip_all(vertex, Set(mask), vertex >= candidates);
            }
        }
        self.link_candidate_mates(count, matrix, watch)?;
        Ok(Child::Ready)
    }

    /// Leaves in `masks.banned`, for each column, the candidate columns that it conflicts with.
    #[inline(always)]
    fn find_column_conflicts<const W: usize>(&mut self, watch: &mut Watch) -> Flow {
        let Self { marks: Marks { by_column, edges, .. }, masks, parent, branch } = self;
        // The banned mates of a root are its columns, or none if those have no conflicts.
        let is_root = parent.upward.is_some();
        debug_assert!(branch.thinned.is_none(), "only the lists of a closure are thinned");
        if is_root && !branch.banned.is_empty() {
            return Ok(());
        }
        masks.banned.refill(branch.column_count() * W, 0)?;
        let Some(lists) = parent.conflicts[1].filter(|_| !is_root) else { return Ok(()) };
        let conflicts = masks.banned.as_chunks_mut::<W>().0;
        (1..).zip(branch.columns()).for_each(|(number, c)| by_column[c as usize] = number);
        for edge in edges.among(branch.candidates.iter().copied(), lists, by_column, watch)? {
            let number = |end: usize| by_column[edge[end] as usize] as usize - 1;
            let (a, b) = (number(0), number(1));
            conflicts[b][a / 64 % W] |= 1 << (a % 64);
            conflicts[a][b / 64 % W] |= u64::from(b < branch.candidates.len()) << (b % 64);
        }
        branch.columns().for_each(|c| by_column[c as usize] = 0);
        Ok(())
    }

    /// Keeps those of `count` mates that can have two columns in a biclique, if two are needed.
    /// Returns their number, and that of their edges.
    #[inline(always)]
    fn keep_mates_with_a_pair<const W: usize>(
        &mut self,
        count: usize,
        heavy: Set<W>,
    ) -> (usize, usize) {
        let Masks { mates, kept, banned, .. } = self.masks;
        let (masks, conflicts) = (kept.as_chunks_mut::<W>().0, banned.as_chunks::<W>().0);
        let (mut fit, mut edges) = (0, 0);
        for at in 0..count {
            let mask = Set(masks[at]);
            let has_pair = || {
                mask.iter()
                    .any(|column| !(mask.without(column) - Set(conflicts[column])).is_empty())
            };
            if self.branch.least < 2 || mask.meets(heavy) || has_pair() {
                (mates[fit], masks[fit]) = (mates[at], mask.0);
                (fit, edges) = (fit + 1, edges + mask.len());
            }
        }
        (fit, edges)
    }

    /// Enters what the masks lack: the edges from candidate mates to other mates and to excluded columns.
    #[inline(always)]
    fn link_candidate_mates(
        &mut self,
        count: usize,
        matrix: &mut MatrixBuilder,
        watch: &mut Watch,
    ) -> Flow {
        let Self { marks: Marks { by_mate, edges, .. }, masks, parent, branch } = self;
        let (mates, excluded) =
            (&masks.mates[..count], (branch.candidates.len() as u32..).zip(branch.excluded));
        (branch.column_count() as u32 + 1..)
            .zip(mates)
            .for_each(|(number, &mate)| by_mate[mate as usize] = number);
        let upward = parent.upward.filter(|_| !branch.excluded.is_empty());
        for (vertex, &column) in excluded {
            if upward.is_some() {
                by_mate[column as usize] = vertex + 1;
            } else {
                let mates = parent
                    .mates_of
                    .get(column)
                    .iter()
                    .filter_map(|&mate| by_mate[mate as usize].checked_sub(1));
                mates.for_each(|mate| matrix.flip(vertex as usize, mate as usize));
            }
        }
        if let Some(lists) = upward.or(parent.conflicts[0]) {
            let candidates = mates.iter().copied().filter(|&mate| mate < branch.mate);
            for edge in edges.among(candidates, lists, by_mate, watch)? {
                let [a, b] = edge.map(|end| by_mate[end as usize] as usize - 1);
                matrix.flip(a, b);
            }
        }
        mates.iter().chain(branch.excluded).for_each(|&mate| by_mate[mate as usize] = 0);
        Ok(())
    }
}
