//! Subproblems without conflicts within a side and without excluded columns.
//!
//! Any mates then have some columns in common, and those columns have a *closure*: all mates that have
//! them. That is a maximal biclique, and every maximal biclique arises so. It belongs to the last of
//! its mates, so a set of columns that a later or an excluded mate has too is skipped. Mates are bits
//! over the columns, and grow shorter on the way down: several words in `wide`, one in `narrow`, and
//! a lane of a register in `sweep`. Only `wide` prunes by all bounds.

mod bit_mates;
mod columns;
mod count;
mod counters;
mod dense;
mod holders;
mod merge;
mod narrow;
mod node;
mod peel;
mod sweep;
mod transversal;
mod wide;

use super::dispatch;
use super::search::Search;
use super::subproblem::{Branch, ListProblem, Marks, Masks, Parent};
use crate::error::Flow;
use crate::options::Kind;
use crate::support::bits::Set;
use crate::support::kernels::{Kernel, with_kernel};
use bit_mates::BitMates;
use columns::Columns;
use dense::Dense;
use wide::Wide;

/// The ways into a closure.
#[derive(Default)]
pub(super) struct Closures {
    mates: BitMates,
    dense: Dense,
    wide: Wide,
}

impl Closures {
    pub fn solve_lists(&mut self, search: &mut Search, problem: &ListProblem) -> Flow {
        let (mates, columns) = (problem.mates.iter().copied(), problem.columns.iter().copied());
        self.mates.reset(search.graph, problem.side, mates, columns)?;
        problem
            .mates_of
            .pairs()
            .for_each(|(column, mate)| self.mates.set(mate as usize, column as usize));
        with_kernel!(search.kernel, kernel => self.wide.solve(search, kernel, &self.mates, problem.candidate_mates))
    }

    /// Solves a child of `problem` with only the candidates before its mate, which are all `leading` ones.
    pub fn solve_leading(
        &mut self,
        search: &mut Search,
        problem: &ListProblem,
        branch: &Branch,
    ) -> Flow {
        let mates = &problem.mates[..branch.mate as usize];
        let columns = branch.candidates.iter().map(|&column| problem.columns[column as usize]);
        self.mates.reset(search.graph, problem.side, mates.iter().copied(), columns)?;
        search.spend(branch.candidates.len() * (4 + mates.len()))?;
        for (word, columns) in branch.candidates.chunks(64).enumerate() {
            for (mate, cell) in self.mates.word_mut(word)[..mates.len()].iter_mut().enumerate() {
                let has = |column: &u32| u64::from(problem.leading[*column as usize] >> mate & 1);
                *cell = columns.iter().rev().fold(0, |bits, column| 2 * bits + has(column));
            }
        }
        with_kernel!(search.kernel, kernel => self.wide.solve(search, kernel, &self.mates, mates.len()))
    }

    /// Solves a root of a graph that holds its columns as bits.
    pub fn solve_dense(&mut self, search: &mut Search, root: &Branch) -> Flow {
        with_kernel!(search.kernel, kernel => kernel.run(
            #[inline(always)]
            || {
                match self.dense.cut(search, kernel, root, &mut self.mates)? {
                    Some(candidates) => self.wide.solve(search, kernel, &self.mates, candidates),
                    None => Ok(()),
                }
            }
        ))
    }

    /// Solves a child of at most 64 columns, from the mates that its columns meet.
    #[inline(always)]
    pub fn solve_child(
        &mut self,
        search: &mut Search,
        marks: &mut Marks,
        masks: &mut Masks,
        parent: &Parent,
        branch: &Branch,
    ) -> Flow {
        with_kernel!(search.kernel, kernel => kernel.run(
            #[inline(always)]
            || {
                let tokens = branch.candidates.iter().map(|&column| parent.columns[column as usize]);
                let columns = Columns::new(parent.side, tokens.clone(), branch.least);
                let keeps = |mask: Set<1>| (mask.len() >= branch.least) | (mask.0[0] & columns.heavy != 0);
                let count = masks.gather(parent, branch, marks, &mut search.sink.watch, keeps)?;
                let mates = masks.mates[..count].iter().zip(&masks.kept);
                let mates = mates.map(|(&mate, &mask)| (mask, parent.mates[mate as usize], mate < branch.mate));
                let widths = masks.kept[..count].iter().map(|mask| mask.count_ones() as usize);
                let is_loose = search.is_loose(parent.side);
                if search.kind == Kind::Closed && dispatch::suits_narrow(is_loose, branch.least, widths, || columns.count) {
                    return self.wide.narrow.solve(search, kernel, &columns, mates);
                }
                let candidates = mates.clone().filter(|mate| mate.2);
                let sorted = candidates.clone().chain(mates.filter(|mate| !mate.2));
                self.mates.reset(search.graph, parent.side, sorted.clone().map(|mate| mate.1), tokens)?;
                self.mates.word_mut(0).iter_mut().zip(sorted).for_each(|(cell, mate)| *cell = mate.0);
                self.wide.solve(search, kernel, &self.mates, candidates.count())
            }
        ))
    }
}
