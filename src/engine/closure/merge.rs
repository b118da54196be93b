//! Merges the columns that a node's candidates no longer tell apart, as LCM does.
//!
//! Below the node such columns are always in the same bicliques, so one column with their weight
//! serves. An excluded mate matters only where it has all of them. A few candidates leave few distinct
//! columns, however many the table has.

use std::iter::once;

use hashbrown::HashMap;

use super::bit_mates::{BitMates, ColumnSet};
use crate::engine::search::Search;
use crate::error::{Flow, OutOfMemory};
use crate::support::bits::ones;
use crate::support::kernels::{Kernel, SQUARES, Squares};
use crate::support::memory::{self, Alloc, Grow};

#[derive(Default)]
pub(super) struct Merger {
    /// The number of the merged column that has some candidates.
    numbers: HashMap<u64, u32>,
    /// For each merged column: its weight and number, and its mates as a run of words.
    weights: Vec<(u32, u32)>,
    patterns: Vec<u64>,
    /// Some words of 64 mates, or of the digits, to be transposed.
    squares: Vec<Squares>,
}

/// The heaviest first. Inside `merge`, the sort would be compiled for each kernel.
fn sort_by_weight(weights: &mut [(u32, u32)]) {
    weights.sort_unstable_by_key(|&(weight, number)| u64::from(!weight) << 32 | u64::from(number));
}

impl Merger {
    /// Makes `out` the `mates` of `from` over the merged columns of `set`. The first `candidates` mates
    /// decide, and are at most 64. The heaviest columns come first, so that few words have high digits.
    #[inline(always)]
    pub fn merge<K: Kernel>(
        &mut self,
        search: &mut Search,
        kernel: K,
        (from, set): (&BitMates, &ColumnSet),
        (mates, candidates): (&[u32], usize),
        out: &mut BitMates,
    ) -> Flow {
        let Self { numbers, weights, patterns, squares } = self;
        let (words, deciding) = (mates.len().div_ceil(64), u64::MAX >> (64 - candidates));
        numbers.clear();
        weights.clear();
        patterns.clear();
        squares.pad(words + 1, Squares::EMPTY)?;
        let squares = &mut squares[..=words];
        let digits =
            memory::collected((0..from.digits).map(|digit| (from.mates.len() + digit) as u32))?;
        for terms in set.words().chunks(SQUARES) {
            search.spend(2048 * (words + 1))?;
            for (squares, mates) in squares.iter_mut().zip(mates.chunks(64).chain([&digits[..]])) {
                *squares = Squares::EMPTY;
                for (square, term) in terms.iter().enumerate() {
                    let cells = from.word(term.word);
                    squares
                        .0
                        .iter_mut()
                        .zip(mates)
                        .for_each(|(to, &mate)| to[square] = cells[mate as usize]);
                }
                squares.transpose(kernel);
            }
            numbers.try_reserve(64 * SQUARES).map_err(|_| OutOfMemory)?;
            for (square, term) in terms.iter().enumerate() {
                for bit in ones(term.mask) {
                    let key = squares[0].0[bit][square] & deciding;
                    let number = *numbers.entry(key).or_insert(weights.len() as u32);
                    if number as usize == weights.len() {
                        weights.add((0, number))?;
                        patterns.pad(weights.len() * words, u64::MAX)?;
                    }
                    weights[number as usize].0 += 1 + squares[words].0[bit][square] as u32;
                    let pattern = &mut patterns[number as usize * words..][..words];
                    pattern
                        .iter_mut()
                        .zip(&*squares)
                        .for_each(|(word, mates)| *word &= mates.0[bit][square]);
                }
            }
        }
        if let Some(&lonely) = numbers.get(&0) {
            weights.swap_remove(lonely as usize);
        }
        sort_by_weight(weights);

        out.mates.clear();
        out.mates.add_all(mates.iter().map(|&mate| from.mates[mate as usize]))?;
        out.columns.clear();
        let digits = weights.first().map_or(0, |heaviest| (2 * heaviest.0 - 1).ilog2() as usize);
        out.shape(from.side, weights.len(), digits)?;
        for (run, columns) in weights.chunks(64 * SQUARES).enumerate() {
            search.spend(1024 * (words + 1))?;
            let parts = (0..words).map(|part| 64 * part..mates.len().min(64 * part + 64));
            for (part, mates) in parts.chain(once(mates.len()..mates.len() + digits)).enumerate() {
                let squares = &mut squares[0];
                *squares = Squares::EMPTY;
                for (at, &(weight, number)) in columns.iter().enumerate() {
                    squares.0[at % 64][at / 64] = if part < words {
                        patterns[number as usize * words + part]
                    } else {
                        (weight - 1).into()
                    };
                }
                out.set_columns(kernel, squares, run * SQUARES, mates);
            }
        }
        Ok(())
    }
}

/// The last mates above a merge. Merged columns have no tokens, so those of a biclique are found here.
pub(super) struct Origin<'r> {
    mates: &'r BitMates,
    /// How many mates the biclique had.
    chosen: usize,
    /// The numbers of the words that were left.
    words: Vec<u32>,
    /// A vertex of each candidate, and its columns in those words.
    vertices: Vec<u32>,
    masks: Vec<u64>,
}

impl<'r> Origin<'r> {
    pub fn new(
        search: &Search,
        mates: &'r BitMates,
        set: &ColumnSet,
        candidates: &[u32],
    ) -> Alloc<Self> {
        let (words, chosen) = (set.words(), search.sides[mates.side].len);
        let vertex = |&mate: &u32| search.graph.member(mates.mates[mate as usize]);
        let mut masks = Vec::new();
        for &mate in candidates.iter().filter(|_| search.needs_vertices(1 - mates.side)) {
            let mate = mates.mate(mate as usize);
            masks.add_all(words.iter().map(|term| term.mask & mate(term.word)))?;
        }
        Ok(Self {
            mates,
            chosen,
            words: memory::collected(words.iter().map(|term| term.word))?,
            vertices: memory::collected(candidates.iter().map(vertex))?,
            masks,
        })
    }

    /// Adds the columns that all mates of the biclique have. It must have taken one since the merge.
    #[inline(always)]
    pub fn push_columns<K: Kernel>(
        &self,
        search: &mut Search,
        kernel: K,
        common: &mut Vec<u64>,
    ) -> Alloc {
        common.refill(self.words.len(), u64::MAX)?;
        for vertex in &search.sides[self.mates.side].vertices()[self.chosen..] {
            if let Some(mate) = self.vertices.iter().position(|other| other == vertex) {
                let masks = &self.masks[mate * common.len()..];
                common.iter_mut().zip(masks).for_each(|(common, mask)| *common &= mask);
            }
        }
        for (&word, &mask) in self.words.iter().zip(&*common) {
            self.mates.push_columns(search, kernel, word, mask);
        }
        Ok(())
    }
}
