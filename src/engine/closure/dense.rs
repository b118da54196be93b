//! From a root to its closure, where the graph holds its columns as bits.
//!
//! Adding up the root's columns shows which mates have enough of them, 512 mates in a step. The bits of
//! those mates are then picked from each column, and transposed.

use std::ops::Range;

use super::bit_mates::BitMates;
use super::counters::{BATCH, Counters, RUN};
use crate::engine::dispatch;
use crate::engine::search::Search;
use crate::engine::subproblem::Branch;
use crate::error::Flow;
use crate::options::Kind;
use crate::support::bits::{ones, ones_in};
use crate::support::kernels::{Kernel, Packer, SQUARES, Squares, prefetch};
use crate::support::memory::Grow;

#[derive(Default)]
pub(super) struct Dense {
    counters: Counters,
    /// The mates that have all columns.
    full: Vec<[u64; RUN]>,
    /// The mates that stay, counted from the first mate of the graph.
    kept: Vec<u32>,
    /// Up to 64 of them: a word of the columns, what packs their bits in it, and how many come before.
    pieces: Vec<(usize, Packer, usize)>,
}

impl Dense {
    /// Makes `out` the mates that have enough of the root's columns. Returns how many are candidates,
    /// or `None` if an excluded one has all. Candidates that have all join the biclique.
    #[inline(always)]
    pub fn cut<K: Kernel>(
        &mut self,
        search: &mut Search,
        kernel: K,
        root: &Branch,
        out: &mut BitMates,
    ) -> Flow<Option<usize>> {
        let (graph, columns, first) =
            (search.graph, root.candidates, search.graph.side_roots.start);
        let (own, token) = (root.mate - first, |class: u32| graph.tokens[class as usize]);
        // A frequent itemset is wanted whatever else its rows have, so no mate is excluded.
        let end = if search.kind == Kind::Frequent { own } else { graph.side_roots.len() as u32 };
        let [early, runs] = [own, end].map(|mates| (mates as usize).div_ceil(64 * RUN));
        self.kept.clear();
        if dispatch::suits_all_mates(end as usize, columns.len()) {
            self.kept.add_all((0..end).filter(|&mate| mate != own))?;
        } else {
            self.find_full(search, root, runs)?;
            for mate in ones_in(self.full.as_flattened()).map(|mate| mate as u32) {
                if mate < own {
                    search.push(graph.side_of(root.mate), token(first + mate));
                } else if mate < end {
                    return Ok(None);
                }
            }
            for (part, runs) in [0..early, early..runs].into_iter().enumerate() {
                // Excluded mates that lack a column matter only below a candidate, or to extend an itemset.
                if part == 1
                    && search.kind != Kind::Maximal
                    && self.kept.first().is_none_or(|&mate| mate >= own)
                {
                    self.kept.clear();
                } else if !runs.is_empty() {
                    self.keep_reaching(search, kernel, root, runs)?;
                }
            }
            self.kept.retain(|&mate| mate != own && mate < end);
        }
        let candidates = self.kept.partition_point(|&mate| mate < own);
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
                self.pieces.add((mates[0] as usize / 64, Packer::new(kernel, mask), before))?;
                before += mates.len();
            }
            for (run, columns) in columns.chunks(64 * SQUARES).enumerate() {
                search.spend(256 + columns.len() * self.pieces.len())?;
                for (eighth, columns) in columns.chunks(8).enumerate() {
                    let (mut words, mut bits) = ([&[][..]; 8], [0; 8]);
                    for lane in 0..8 {
                        words[lane] =
                            graph.bit_column(columns[lane.min(columns.len() - 1)]).as_flattened();
                    }
                    for &(word, ref packer, before) in &self.pieces {
                        let mut piece = [0; 8];
                        for lane in 0..8 {
                            piece[lane] = words[lane][word];
                        }
                        for (bits, piece) in bits.iter_mut().zip(packer.pack_all(kernel, piece)) {
                            *bits |= piece << before;
                        }
                    }
                    for (row, bits) in squares.0[eighth % 8 * 8..].iter_mut().zip(bits) {
                        row[eighth / 8 % SQUARES] = bits;
                    }
                }
                out.set_columns(
                    kernel,
                    &mut squares,
                    run * SQUARES,
                    64 * batch..64 * batch + mates.len(),
                );
            }
        }
        Ok(Some(candidates))
    }

    /// Finds the mates beside the root that have all its columns. A few columns mostly rule out a whole run.
    fn find_full(&mut self, search: &mut Search, root: &Branch, runs: usize) -> Flow {
        debug_assert!(!root.candidates.is_empty());
        let graph = search.graph;
        let own = (root.mate - graph.side_roots.start) as usize;
        self.full.refill(runs, [u64::MAX; RUN])?;
        if let Some(word) = self.full.as_flattened_mut().get_mut(own / 64) {
            *word ^= 1 << (own % 64);
        }
        for (run, full) in self.full.iter_mut().enumerate() {
            // A copy stays in a register.
            let mut left = *full;
            let steps = root.candidates.iter().position(|&column| {
                left = std::array::from_fn(|word| left[word] & graph.bit_column(column)[run][word]);
                left.iter().fold(0, |any, word| any | word) == 0
            });
            *full = left;
            search.spend(8 + 4 * steps.unwrap_or(root.candidates.len()))?;
        }
        Ok(())
    }

    /// Keeps the mates of some runs that have enough of the root's columns, but for the `full` ones.
    #[inline(always)]
    fn keep_reaching<K: Kernel>(
        &mut self,
        search: &mut Search,
        kernel: K,
        root: &Branch,
        runs: Range<usize>,
    ) -> Flow {
        let (graph, mut batch, mut waiting) = (search.graph, [&[][..]; BATCH], 0);
        let bits_of = |column| &graph.bit_column(column)[runs.clone()];
        self.counters.reset(runs.len(), root.least)?;
        for (at, &column) in root.candidates.iter().enumerate() {
            search.spend(8 + 2 * runs.len())?;
            root.candidates.get(at + BATCH).inspect(|&&later| prefetch(&bits_of(later)[0]));
            let weight = graph.weight(graph.tokens[column as usize]);
            if weight > 1 {
                self.counters.add(kernel, bits_of(column), weight);
                continue;
            }
            (batch[waiting], waiting) = (bits_of(column), (waiting + 1) % BATCH);
            if waiting == 0 {
                self.counters.add_batch(kernel, batch);
            }
        }
        for bits in &batch[..waiting] {
            self.counters.add(kernel, bits, 1);
        }
        let full = self.full[runs.clone()].as_flattened();
        for (word, (mask, full)) in (RUN * runs.start..).zip(self.counters.reached().zip(full)) {
            for bit in ones(mask & !full) {
                self.kept.add((64 * word + bit) as u32)?;
            }
        }
        Ok(())
    }
}
