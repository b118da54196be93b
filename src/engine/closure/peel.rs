//! What the bounds demand of a node's rows and columns together.
//!
//! A biclique whose narrowest row is the `i`-th widest candidate has at most `i` more rows, and at
//! most that row's columns. So the sizes that can still be had lie under a staircase. If every
//! wanted one lacks several rows, a column that too few candidates have is of no use.

use super::bit_rows::BitRows;
use super::counters::{Counters, RUN};
use super::node::Node;
use crate::engine::search::Search;
use crate::support::kernels::Kernel;
use crate::support::memory::{Alloc, Grow};

/// What each wanted biclique below a node adds at the least, by weight.
#[derive(Clone, Copy)]
pub(super) struct Need {
    pub rows: usize,
    pub columns: usize,
    /// The weight of the candidates that an average column has.
    pub usual_rows: usize,
}

/// The candidates must be sorted. Returns `None` if no wanted biclique takes one.
#[inline(always)]
pub(super) fn need_of(search: &Search, rows: &BitRows, node: &Node) -> Option<Need> {
    let (mut least, mut reach, mut area) = (None, 0, 0);
    let have = search.sides[rows.side].len;
    for (at, &candidate) in node.candidates.iter().enumerate() {
        let weight = search.graph.weight(rows.rows[node.row_of(candidate)]);
        (reach, area) = (reach + weight, area + weight * candidate.width());
        if node.candidates.get(at + 1).is_none_or(|next| next.width() < candidate.width())
            && let Some((columns, rows)) = search.needs(rows.side, reach, candidate.width())
        {
            let (fewest_columns, fewest_rows) = least.unwrap_or((columns, rows));
            least = Some((columns.min(fewest_columns), rows.min(fewest_rows)));
        }
    }
    let usual_rows = area / node.columns.weight.max(1);
    least.map(|(columns, rows)| Need { rows: rows.saturating_sub(have), columns, usual_rows })
}

#[derive(Default)]
pub(super) struct Peeler {
    counters: Counters,
    row: Vec<[u64; RUN]>,
    kept: Vec<u64>,
}

impl Peeler {
    /// By word, for the words of the node: the columns whose candidates weigh `least` or more.
    #[inline(always)]
    pub fn columns<K: Kernel>(
        &mut self,
        search: &Search,
        kernel: K,
        rows: &BitRows,
        node: &Node,
        least: usize,
    ) -> Alloc<&[u64]> {
        let terms = node.columns.words();
        self.row.refill(terms.len().div_ceil(RUN), [0; RUN])?;
        self.counters.reset(self.row.len(), least)?;
        for row in node.candidates.iter().map(|&candidate| node.row_of(candidate)) {
            let words = self.row.as_flattened_mut().iter_mut().zip(terms);
            words.for_each(|(word, term)| *word = rows.row(row)(term.word));
            self.counters.add(kernel, &self.row, search.graph.weight(rows.rows[row]));
        }
        self.kept.pad(rows.words(), 0)?;
        for (term, mask) in terms.iter().zip(self.counters.reached()) {
            self.kept[term.word as usize] = mask;
        }
        Ok(&self.kept)
    }
}
