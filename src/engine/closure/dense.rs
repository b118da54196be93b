//! From a root to its closure, where the graph holds its columns as bits.
//!
//! Adding up the root's columns shows which mates have enough of them, 512 mates in a step. The bits of
//! those mates are then picked from each column, and transposed.

use super::bit_mates::BitMates;
use super::counters::Counters;
use crate::engine::search::Search;
use crate::engine::subproblem::Branch;
use crate::error::Flow;
use crate::options::Kind;
use crate::support::bits::ones;
use crate::support::kernels::{Kernel, SQUARES, Squares, prefetch};
use crate::support::memory::Grow;

#[derive(Default)]
pub(super) struct Dense {
    counters: Counters,
    /// The mates that stay, counted from the first mate of the graph.
    kept: Vec<u32>,
    /// Up to 64 of them: a word of the columns, their bits in it, and how many come before.
    pieces: Vec<(usize, u64, usize)>,
}

impl Dense {
    /// Makes `out` the mates that have enough of the root's columns. Returns how many are candidates.
    #[inline(always)]
    pub fn cut<K: Kernel>(
        &mut self,
        search: &mut Search,
        kernel: K,
        root: &Branch,
        out: &mut BitMates,
    ) -> Flow<usize> {
        let (graph, columns, first) =
            (search.graph, root.candidates, search.graph.side_roots.start);
        let runs = graph.bit_column(0).len();
        self.counters.reset(runs, root.least)?;
        for (at, &column) in columns.iter().enumerate() {
            search.spend(8 + 4 * runs)?;
            columns.get(at + 4).inspect(|&&later| prefetch(&graph.bit_column(later)[0]));
            let weight = graph.weight(graph.tokens[column as usize]);
            self.counters.add(kernel, graph.bit_column(column), weight);
        }
        // A frequent itemset is wanted whatever else its rows have, so no mate is excluded.
        let end = if search.kind == Kind::Frequent { root.mate } else { u32::MAX };
        self.kept.clear();
        for (word, mask) in self.counters.reached().enumerate() {
            let mates = ones(mask).map(|bit| (64 * word + bit) as u32);
            self.kept
                .add_all(mates.filter(|&mate| first + mate != root.mate && first + mate < end))?;
        }
        let token = |class: u32| graph.tokens[class as usize];
        let mates = self.kept.iter().map(|mate| token(first + mate));
        out.reset(
            graph,
            graph.side_of(root.mate),
            mates,
            columns.iter().map(|&column| token(column)),
        )?;

        let mut squares = Squares::EMPTY;
        for (batch, mates) in self.kept.chunks(64).enumerate() {
            self.pieces.clear();
            let mut before = 0;
            for mates in mates.chunk_by(|a, b| a / 64 == b / 64) {
                let mask = mates.iter().fold(0, |mask, mate| mask | 1 << (mate % 64));
                self.pieces.add((mates[0] as usize / 64, mask, before))?;
                before += mates.len();
            }
            for (run, columns) in columns.chunks(64 * SQUARES).enumerate() {
                search.spend(256 + columns.len() * self.pieces.len())?;
                for (at, &column) in columns.iter().enumerate() {
                    let (words, mut bits) = (graph.bit_column(column).as_flattened(), 0);
                    for &(word, mask, before) in &self.pieces {
                        bits |= kernel.extract(words[word], mask) << before;
                    }
                    squares.0[at % 64][at / 64 % SQUARES] = bits;
                }
                out.set_columns(
                    kernel,
                    &mut squares,
                    run * SQUARES,
                    64 * batch..64 * batch + mates.len(),
                );
            }
        }
        Ok(self.kept.partition_point(|&mate| first + mate < root.mate))
    }
}
