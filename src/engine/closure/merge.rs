//! Merges the columns that a node's candidates no longer tell apart, as LCM does.
//!
//! Below the node such columns are always in the same bicliques, so one column with their weight
//! serves. An excluded row matters only where it has all of them. A few candidates leave few distinct
//! columns, however many the table has.

use std::iter::once;

use hashbrown::HashMap;

use super::bit_rows::{BitRows, ColumnSet};
use crate::engine::search::Search;
use crate::error::{Flow, OutOfMemory};
use crate::support::bits::ones;
use crate::support::kernels::{Kernel, SQUARES, Squares};
use crate::support::memory::{self, Alloc, Grow};

#[derive(Default)]
pub(super) struct Merger {
    /// The number of the merged column that has some candidates.
    numbers: HashMap<u64, u32>,
    /// For each merged column: its weight and number, and its rows as a run of words.
    weights: Vec<(u32, u32)>,
    patterns: Vec<u64>,
    /// Some words of 64 rows, or of the digits, to be transposed.
    squares: Vec<Squares>,
}

impl Merger {
    /// Makes `out` the `rows` of `from` over the merged columns of `set`. The first `candidates` rows
    /// decide, and are at most 64. The heaviest columns come first, so that few words have high digits.
    #[inline(always)]
    pub fn merge<K: Kernel>(
        &mut self,
        search: &mut Search,
        kernel: K,
        (from, set): (&BitRows, &ColumnSet),
        (rows, candidates): (&[u32], usize),
        out: &mut BitRows,
    ) -> Flow {
        let Self { numbers, weights, patterns, squares } = self;
        let (words, deciding) = (rows.len().div_ceil(64), u64::MAX >> (64 - candidates));
        numbers.clear();
        weights.clear();
        patterns.clear();
        squares.pad(words + 1, Squares::EMPTY)?;
        let squares = &mut squares[..=words];
        let digits =
            memory::collected((0..from.digits).map(|digit| (from.rows.len() + digit) as u32))?;
        for terms in set.words().chunks(SQUARES) {
            search.spend(2048 * (words + 1))?;
            for (squares, rows) in squares.iter_mut().zip(rows.chunks(64).chain([&digits[..]])) {
                *squares = Squares::EMPTY;
                for (square, term) in terms.iter().enumerate() {
                    let cells = from.word(term.word);
                    squares
                        .0
                        .iter_mut()
                        .zip(rows)
                        .for_each(|(to, &row)| to[square] = cells[row as usize]);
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
                        .for_each(|(word, rows)| *word &= rows.0[bit][square]);
                }
            }
        }
        if let Some(&lonely) = numbers.get(&0) {
            weights.swap_remove(lonely as usize);
        }
        weights
            .sort_unstable_by_key(|&(weight, number)| u64::from(!weight) << 32 | u64::from(number));

        out.rows.clear();
        out.rows.add_all(rows.iter().map(|&row| from.rows[row as usize]))?;
        out.columns.clear();
        let digits = weights.first().map_or(0, |heaviest| (2 * heaviest.0 - 1).ilog2() as usize);
        out.shape(from.side, weights.len(), digits)?;
        for (run, columns) in weights.chunks(64 * SQUARES).enumerate() {
            search.spend(1024 * (words + 1))?;
            let parts = (0..words).map(|part| 64 * part..rows.len().min(64 * part + 64));
            for (part, rows) in parts.chain(once(rows.len()..rows.len() + digits)).enumerate() {
                let squares = &mut squares[0];
                *squares = Squares::EMPTY;
                for (at, &(weight, number)) in columns.iter().enumerate() {
                    squares.0[at % 64][at / 64] = if part < words {
                        patterns[number as usize * words + part]
                    } else {
                        (weight - 1).into()
                    };
                }
                out.set_columns(kernel, squares, run * SQUARES, rows);
            }
        }
        Ok(())
    }
}

/// The last rows above a merge. Merged columns have no tokens, so those of a biclique are found here.
pub(super) struct Origin<'r> {
    rows: &'r BitRows,
    /// How many rows the biclique had.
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
        rows: &'r BitRows,
        set: &ColumnSet,
        candidates: &[u32],
    ) -> Alloc<Self> {
        let (words, chosen) = (set.words(), search.sides[rows.side].len);
        let vertex = |&row: &u32| search.graph.member(rows.rows[row as usize]);
        let mut masks = Vec::new();
        for &row in candidates.iter().filter(|_| search.needs_vertices(1 - rows.side)) {
            let row = rows.row(row as usize);
            masks.add_all(words.iter().map(|term| term.mask & row(term.word)))?;
        }
        Ok(Self {
            rows,
            chosen,
            words: memory::collected(words.iter().map(|term| term.word))?,
            vertices: memory::collected(candidates.iter().map(vertex))?,
            masks,
        })
    }

    /// Adds the columns that all rows of the biclique have. It must have taken one since the merge.
    #[inline(always)]
    pub fn push_columns<K: Kernel>(
        &self,
        search: &mut Search,
        kernel: K,
        common: &mut Vec<u64>,
    ) -> Alloc {
        common.refill(self.words.len(), u64::MAX)?;
        for vertex in &search.sides[self.rows.side].vertices()[self.chosen..] {
            if let Some(row) = self.vertices.iter().position(|other| other == vertex) {
                let masks = &self.masks[row * common.len()..];
                common.iter_mut().zip(masks).for_each(|(common, mask)| *common &= mask);
            }
        }
        for (&word, &mask) in self.words.iter().zip(&*common) {
            self.rows.push_columns(search, kernel, word, mask);
        }
        Ok(())
    }
}
