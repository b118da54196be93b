//! What the bounds demand of a node's mates and columns together.
//!
//! A biclique whose narrowest mate is the `i`-th widest candidate has at most `i` more mates, and at
//! most that mate's columns. So the sizes that can still be had lie under a staircase. If every
//! wanted one lacks several mates, a column that too few candidates have is of no use.

use super::bit_mates::BitMates;
use super::counters::{Counters, RUN};
use super::node::Node;
use crate::engine::search::Search;
use crate::support::kernels::Kernel;
use crate::support::memory::{Alloc, Grow};

/// What each wanted biclique below a node adds at the least, by weight.
#[derive(Clone, Copy)]
pub(super) struct Need {
    pub mates: usize,
    pub columns: usize,
    /// The weight of the candidates that an average column has.
    pub usual_mates: usize,
}

/// The candidates must be sorted. Returns `None` if no wanted biclique takes one.
#[inline(always)]
pub(super) fn need_of(search: &Search, mates: &BitMates, node: &Node) -> Option<Need> {
    let (mut least, mut reach, mut area) = (None, 0, 0);
    let have = search.sides[mates.side].len;
    for (at, &candidate) in node.candidates.iter().enumerate() {
        let weight = search.graph.weight(mates.mates[node.mate_of(candidate)]);
        (reach, area) = (reach + weight, area + weight * candidate.width());
        if node.candidates.get(at + 1).is_none_or(|next| next.width() < candidate.width())
            && let Some((columns, mates)) = search.needs(mates.side, reach, candidate.width())
        {
            let (fewest_columns, fewest_mates) = least.unwrap_or((columns, mates));
            least = Some((columns.min(fewest_columns), mates.min(fewest_mates)));
        }
    }
    let usual_mates = area / node.columns.weight.max(1);
    least.map(|(columns, mates)| Need { mates: mates.saturating_sub(have), columns, usual_mates })
}

#[derive(Default)]
pub(super) struct Peeler {
    counters: Counters,
    mate: Vec<[u64; RUN]>,
    kept: Vec<u64>,
}

impl Peeler {
    /// By word, for the words of the node: the columns whose candidates weigh `least` or more.
    #[inline(always)]
    pub fn columns<K: Kernel>(
        &mut self,
        search: &Search,
        kernel: K,
        mates: &BitMates,
        node: &Node,
        least: usize,
    ) -> Alloc<&[u64]> {
        let terms = node.columns.words();
        self.mate.refill(terms.len().div_ceil(RUN), [0; RUN])?;
        self.counters.reset(self.mate.len(), least)?;
        for mate in node.candidates.iter().map(|&candidate| node.mate_of(candidate)) {
            let words = self.mate.as_flattened_mut().iter_mut().zip(terms);
            words.for_each(|(word, term)| *word = mates.mate(mate)(term.word));
            self.counters.add(kernel, &self.mate, search.graph.weight(mates.mates[mate]));
        }
        self.kept.pad(mates.words(), 0)?;
        for (term, mask) in terms.iter().zip(self.counters.reached()) {
            self.kept[term.word as usize] = mask;
        }
        Ok(&self.kept)
    }
}
