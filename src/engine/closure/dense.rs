//! From a root to its closure, where the graph holds its columns as bits.
//!
//! Adding up the root's columns shows which mates have enough of them, 512 mates in a step. The bits of
//! those mates are then picked from each column, and transposed.

use super::bit_mates::BitMates;
use super::counters::{Counters, RUN};
use crate::engine::dispatch;
use crate::engine::search::Search;
use crate::engine::subproblem::Branch;
use crate::error::Flow;
use crate::options::Kind;
use crate::support::bits::{Set, ones};
use crate::support::kernels::{Kernel, Packer, SQUARES, Squares, prefetch};
use crate::support::memory::Grow;

#[derive(Default)]
pub(super) struct Dense {
    counters: Counters,
    /// The mates that have all columns.
    full: Vec<u64>,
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
        let runs = graph.bit_column(0).len();
        self.counters.reset(runs, root.least)?;
        let counted = if dispatch::suits_all_mates(graph.side_roots.len(), columns.len()) {
            &[]
        } else {
            columns
        };
        self.full.refill(runs * RUN, if counted.is_empty() { 0 } else { u64::MAX })?;
        for (at, &column) in counted.iter().enumerate() {
            search.spend(8 + 4 * runs)?;
            columns.get(at + 4).inspect(|&&later| prefetch(&graph.bit_column(later)[0]));
            let weight = graph.weight(graph.tokens[column as usize]);
            self.counters.add(kernel, graph.bit_column(column), weight);
            for (full, bits) in self.full.iter_mut().zip(graph.bit_column(column).as_flattened()) {
                *full &= bits;
            }
        }
        // A frequent itemset is wanted whatever else its rows have, so no mate is excluded.
        let end = if search.kind == Kind::Frequent { root.mate } else { u32::MAX };
        let token = |class: u32| graph.tokens[class as usize];
        self.kept.clear();
        for (word, (mask, &full)) in self.counters.reached().zip(&self.full).enumerate() {
            let mask = if counted.is_empty() {
                Set::<1>::below(graph.side_roots.len().saturating_sub(64 * word)).0[0]
            } else {
                mask
            };
            let mates = |mask| {
                ones(mask)
                    .map(move |bit| (64 * word + bit) as u32)
                    .filter(|&mate| first + mate != root.mate && first + mate < end)
            };
            for mate in mates(mask & full) {
                if first + mate > root.mate {
                    return Ok(None);
                }
                search.push(graph.side_of(root.mate), token(first + mate));
            }
            self.kept.add_all(mates(mask & !full))?;
        }
        let candidates = self.kept.partition_point(|&mate| first + mate < root.mate);
        // Excluded mates that are known to lack a column matter only below a candidate, or to extend an itemset.
        if candidates == 0 && !counted.is_empty() && search.kind != Kind::Maximal {
            self.kept.clear();
        }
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
}
