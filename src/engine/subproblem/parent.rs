//! A subproblem in lists as its children see it, and the mate that makes a child.
//!
//! A biclique belongs to the child of its last mate. So below mate `r`, the mates before `r` are
//! candidates and those after it are excluded.

use crate::engine::search::Search;
use crate::support::lists::{Lists, Tails};

/// The whole graph, or a `ListProblem`.
pub(crate) struct Parent<'a> {
    /// The side that mates go to.
    pub side: usize,
    /// Tokens.
    pub mates: &'a [u32],
    pub columns: &'a [u32],
    pub mates_of: &'a Lists,

    /// Among the mates and among the columns, if there are any. Each is listed at its lower end at least.
    pub conflicts: [Option<Tails<'a>>; 2],
    /// For the whole graph, where an excluded column is a hub: the short way from mates to it.
    pub upward: Option<Tails<'a>>,
}

impl Parent<'_> {
    #[inline(always)]
    pub fn has_conflicts(&self) -> bool {
        self.conflicts[0].is_some() || self.conflicts[1].is_some()
    }
}

/// A mate, and what it meets in its parent.
pub(crate) struct Branch<'a> {
    pub mate: u32,
    /// Its columns.
    pub candidates: &'a [u32],
    pub excluded: &'a [u32],
    /// The mates that cannot join it.
    pub banned: &'a [u32],
    /// By place among the candidates: a shorter list of mates than the parent has.
    pub thinned: Option<&'a Lists>,
    /// Once the mate is taken: the weight of the candidates, and how much of it a biclique needs.
    pub width: usize,
    pub least: usize,
}

impl<'a> Branch<'a> {
    #[inline(always)]
    pub fn new(mate: u32, candidates: &'a [u32], excluded: &'a [u32], banned: &'a [u32]) -> Self {
        debug_assert!(candidates.iter().chain(excluded).is_sorted_by(|a, b| a < b));
        debug_assert!(!banned.contains(&mate));
        Self { mate, candidates, excluded, banned, thinned: None, width: 0, least: 0 }
    }

    /// Adds the mate to the biclique. Returns `None` if it has too few columns for the bounds.
    #[inline(always)]
    pub fn take(self, search: &mut Search, parent: &Parent) -> Option<Self> {
        let graph = search.graph;
        search.push(parent.side, parent.mates[self.mate as usize]);
        let width = self.candidates.iter().map(|&c| graph.weight(parent.columns[c as usize])).sum();
        Some(Self { width, least: search.needs(parent.side, graph.widest, width)?.0, ..self })
    }

    #[inline(always)]
    pub fn column_count(&self) -> usize {
        self.candidates.len() + self.excluded.len()
    }

    /// The candidates, and then the excluded columns.
    #[inline(always)]
    pub fn columns(&self) -> impl Iterator<Item = u32> + Clone + use<'a> {
        self.candidates.iter().chain(self.excluded).copied()
    }

    /// The mates of the candidate at `place`.
    #[inline(always)]
    pub fn mates_of(&self, place: usize, parent: &Parent<'a>) -> &'a [u32] {
        match self.thinned {
            Some(lists) => lists.get(place as u32),
            None => parent.mates_of.get(self.candidates[place]),
        }
    }

    /// The mates that the child lacks, whatever they meet: the banned ones, and its own.
    #[inline(always)]
    pub fn dropped(&self) -> impl Iterator<Item = usize> {
        self.banned.iter().chain([&self.mate]).map(|&mate| mate as usize)
    }
}
