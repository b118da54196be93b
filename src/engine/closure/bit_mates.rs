//! Mates as bits over any number of weighted columns.
//!
//! The same word of all mates lies side by side, so sixteen mates meet a set of columns in one step.
//! What a column weighs beyond 1 is split into binary digits, and each digit is one more mate of
//! bits. The weight of any set is then a sum of *terms*: the ones of a word, times a power of two.

use std::ops::Range;

use bytemuck::cast_slice;

use crate::engine::search::Search;
use crate::graph::reduced::{HEAVY, Reduced, heavy_among};
use crate::support::bits::{Set, ones};
use crate::support::kernels::{COUNTED_WORDS, Kernel, LANES, Lanes, Packer, SQUARES, Squares};
use crate::support::memory::{Alloc, Grow};

#[derive(Clone, Copy, Default)]
pub(super) struct Term {
    pub word: u32,
    pub digit: u32,
    pub mask: u64,
}

/// Some columns of a [`BitMates`].
#[derive(Default)]
pub(super) struct ColumnSet {
    /// None is empty. The first `words` hold each column once, and the others the digits.
    terms: Vec<Term>,
    len: usize,
    words: usize,
    pub weight: usize,
}

impl ColumnSet {
    #[inline(always)]
    pub fn terms(&self) -> &[Term] {
        &self.terms[..self.len]
    }

    #[inline(always)]
    pub fn words(&self) -> &[Term] {
        &self.terms[..self.words]
    }

    #[inline(always)]
    pub fn count(&self) -> usize {
        self.words().iter().map(|term| term.mask.count_ones() as usize).sum()
    }

    /// Becomes those columns of `from` that `within` has, by word. They weigh `weight`.
    #[inline(always)]
    pub fn cut(&mut self, from: &Self, weight: usize, within: impl Fn(u32) -> u64) -> Alloc {
        self.terms.pad(from.len, Term::default())?;
        let (terms, mut len) = (&mut self.terms[..], 0);
        for (part, from) in [from.words(), &from.terms()[from.words..]].into_iter().enumerate() {
            for &term in from {
                let mask = term.mask & within(term.word);
                terms[len] = Term { mask, ..term };
                len += usize::from(mask != 0);
            }
            if part == 0 {
                self.words = len;
            }
        }
        (self.len, self.weight) = (len, weight);
        debug_assert_eq!(weight, self.weigh(|_| u64::MAX));
        Ok(())
    }

    /// The weight of the columns that `within` has, by word.
    #[inline(always)]
    pub fn weigh(&self, within: impl Fn(u32) -> u64) -> usize {
        let of =
            |term: &Term| ((term.mask & within(term.word)).count_ones() as usize) << term.digit;
        self.terms().iter().map(of).sum()
    }
}

#[derive(Default)]
pub(super) struct BitMates {
    /// The side that mates go to.
    pub side: usize,
    /// Tokens. The mates of the digits come after these.
    pub mates: Vec<u32>,
    /// Tokens, padded to whole words. Empty if columns were merged.
    pub columns: Vec<u32>,
    /// By word: the columns that stand for several twins.
    heavy: Vec<u64>,
    pub width: usize,
    pub digits: usize,
    /// From `start` on, which begins a cache line: `stride` cells for each word.
    cells: Vec<u64>,
    start: usize,
    stride: usize,
}

impl BitMates {
    /// Sets up empty mates.
    #[inline(always)]
    pub fn reset(
        &mut self,
        graph: &Reduced,
        side: usize,
        mates: impl Iterator<Item = u32>,
        columns: impl Iterator<Item = u32>,
    ) -> Alloc {
        self.mates.clear();
        self.mates.add_all(mates)?;
        self.columns.clear();
        self.columns.add_all(columns)?;
        let (width, extra) = (self.columns.len(), |token| graph.weight(token) - 1);
        let digits =
            (2 * self.columns.iter().copied().map(extra).fold(0, |a, b| a | b) + 1).ilog2();
        self.columns.pad(64 * width.div_ceil(64).max(1), 0)?;
        self.shape(side, width, digits as usize)?;
        for column in 0..if digits > 0 { width } else { 0 } {
            for digit in ones(extra(self.columns[column]) as u64) {
                self.set(self.mates.len() + digit, column);
            }
        }
        Ok(())
    }

    /// Makes empty cells for `mates`, over the first `width` of `columns` if there are any.
    #[inline(always)]
    pub fn shape(&mut self, side: usize, width: usize, digits: usize) -> Alloc {
        (self.side, self.width, self.digits) = (side, width, digits);
        self.stride = (self.mates.len() + digits).next_multiple_of(LANES);
        self.cells.refill(self.stride.saturating_mul(self.words()).saturating_add(8), 0)?;
        self.start = self.cells.as_ptr().align_offset(64).min(8);
        self.heavy.clear();
        let words = self.columns.as_chunks::<64>().0.iter();
        self.heavy.add_all(words.map(|tokens| heavy_among::<1>(tokens).0[0]))
    }

    #[inline(always)]
    pub fn words(&self) -> usize {
        self.width.div_ceil(64).max(1)
    }

    /// One word of every mate.
    #[inline(always)]
    pub fn word(&self, word: u32) -> &[u64] {
        &self.cells[self.start + word as usize * self.stride..][..self.stride]
    }

    #[inline(always)]
    pub fn word_mut(&mut self, word: usize) -> &mut [u64] {
        &mut self.cells[self.start + word * self.stride..][..self.stride]
    }

    /// A mate, by word.
    #[inline(always)]
    pub fn mate(&self, mate: usize) -> impl Fn(u32) -> u64 {
        let (cells, stride) = (&self.cells[self.start + mate..], self.stride);
        #[inline(always)]
        move |word| cells[word as usize * stride]
    }

    #[inline(always)]
    pub fn set(&mut self, mate: usize, column: usize) {
        self.word_mut(column / 64)[mate] |= 1 << (column % 64);
    }

    #[inline(always)]
    pub fn all_columns(&self, set: &mut ColumnSet) -> Alloc {
        set.terms.pad(self.words() * (1 + self.digits), Term::default())?;
        set.words = self.width.div_ceil(64);
        for (word, term) in set.terms[..set.words].iter_mut().enumerate() {
            let mask = Set::<1>::below(self.width - 64 * word).0[0];
            *term = Term { word: word as u32, digit: 0, mask };
        }
        set.len = set.words;
        for word in 0..set.words as u32 {
            for (digit, &mask) in (0..).zip(&self.word(word)[self.mates.len()..][..self.digits]) {
                set.terms[set.len] = Term { word, digit, mask };
                set.len += usize::from(mask != 0);
            }
        }
        set.weight = set.weigh(|_| u64::MAX);
        Ok(())
    }

    /// What each of the mates from `first` on has of `set`, by weight.
    #[inline(always)]
    pub fn weigh_mates<K: Kernel>(&self, kernel: K, first: usize, set: &ColumnSet) -> [u32; LANES] {
        let (cells, mut sums) = (&self.cells[self.start + first..], [0; LANES]);
        let cells_of = |term: &Term| {
            cells[term.word as usize * self.stride..].first_chunk().expect("a whole block")
        };
        for terms in set.words().chunks(COUNTED_WORDS) {
            let mut counts = [0; LANES];
            for term in terms {
                kernel.add_ones(&mut counts, cells_of(term), term.mask);
            }
            kernel.add_counts(&mut sums, counts, 0);
        }
        for term in &set.terms()[set.words..] {
            let mut counts = [0; LANES];
            kernel.add_ones(&mut counts, cells_of(term), term.mask);
            kernel.add_counts(&mut sums, counts, term.digit);
        }
        kernel.narrow(sums)
    }

    /// Which of the mates from `first` on have `least` of the weight of `set`. That is 1 or 2, so nothing is counted.
    #[inline(always)]
    pub fn reaching<K: Kernel>(
        &self,
        kernel: K,
        first: usize,
        set: &ColumnSet,
        least: usize,
    ) -> u16 {
        // A mate takes two lanes here. A heavy column is met twice, since it is in a digit too.
        let (cells, mut met) = (&self.cells[self.start + first..], [[kernel.splat(0); 2]; 2]);
        for (pass, met) in met.chunks_mut(K::SUMS_AT_ONCE / 2).enumerate() {
            for term in set.terms() {
                let cells = cast_slice(&cells[term.word as usize * self.stride..][..LANES]);
                let mask = kernel.load(cast_slice(&[term.mask; LANES / 2]));
                for (half, [once, twice]) in met.iter_mut().enumerate() {
                    let bits = kernel.load(&cells[LANES * (pass + half)..]) & mask;
                    (*once, *twice) = (*once | bits, *twice | *once & bits);
                }
            }
        }
        let (mut some, mut several) = (0, 0);
        for (half, &[once, twice]) in met.iter().enumerate() {
            let twice = twice | once & (once - kernel.splat(1));
            some |= u64::from(once.meet(once)) << (LANES * half);
            several |= u64::from(twice.meet(twice)) << (LANES * half);
        }
        let mates =
            if least == 1 { some | some >> 1 } else { several | several >> 1 | some & some >> 1 };
        Packer::new(kernel, 0x5555_5555).pack(kernel, mates) as u16
    }

    /// Whether one of the `chosen` mates from `first` on has all of `set`. A word or two mostly say no.
    #[inline(always)]
    pub fn any_has_all<K: Kernel>(
        &self,
        kernel: K,
        first: usize,
        mut chosen: u16,
        set: &ColumnSet,
    ) -> bool {
        let cells = &self.cells[self.start + first..];
        for term in set.words() {
            let cells =
                cells[term.word as usize * self.stride..].first_chunk().expect("a whole block");
            chosen &= kernel.holding(cells, term.mask);
            if chosen == 0 {
                return false;
            }
        }
        true
    }

    /// Becomes the `mates` of `from`, with the columns of `set` side by side.
    #[inline(never)]
    pub fn pack<K: Kernel>(
        &mut self,
        kernel: K,
        from: &Self,
        set: &ColumnSet,
        mates: &mut Vec<u32>,
    ) -> Alloc {
        kernel.run(
            #[inline(always)]
            || {
                self.mates.clear();
                self.mates.add_all(mates.iter().map(|&mate| from.mates[mate as usize]))?;
                let width = set.count();
                self.columns.clear();
                if !from.columns.is_empty() {
                    self.columns.pad(width + 64, 0)?;
                    let mut len = 0;
                    for term in set.words() {
                        let tokens = &from.columns[64 * term.word as usize..][..64];
                        len += kernel.select(tokens, term.mask, &mut self.columns[len..]);
                    }
                    self.columns.truncate(64 * width.div_ceil(64).max(1));
                    self.columns[width..].fill(0);
                }
                let digits =
                    set.terms()[set.words..].iter().map(|term| term.digit + 1).max().unwrap_or(0);
                mates.add_all((0..digits).map(|digit| from.mates.len() as u32 + digit))?;
                self.shape(from.side, width, digits as usize)?;

                // Mates are packed eight at a time. What fills up the last eight lies beyond the mates, and is never live.
                let (mut used, stride) = (0, self.stride);
                mates.pad(mates.len().next_multiple_of(8), 0)?;
                for term in set.words() {
                    let (cells, shift, count) =
                        (from.word(term.word), used % 64, term.mask.count_ones());
                    let (low, high) =
                        self.cells[self.start + used / 64 * stride..].split_at_mut(stride);
                    let (packer, spills) =
                        (Packer::new(kernel, term.mask), shift + count as usize > 64);
                    for (at, mates) in mates.as_chunks::<8>().0.iter().enumerate() {
                        let mut bits = [0; 8];
                        for lane in 0..8 {
                            bits[lane] = cells[mates[lane] as usize];
                        }
                        let bits = packer.pack_all(kernel, bits);
                        for (low, bits) in low[8 * at..][..8].iter_mut().zip(bits) {
                            *low |= bits << shift;
                        }
                        if spills {
                            for (high, bits) in high[8 * at..][..8].iter_mut().zip(bits) {
                                *high = bits >> (64 - shift);
                            }
                        }
                    }
                    used += count as usize;
                }
                Ok(())
            },
        )
    }

    /// Sets up to 64 `mates` in the words from `first` on. `squares` has a word of them for each column.
    #[inline(always)]
    pub fn set_columns<K: Kernel>(
        &mut self,
        kernel: K,
        squares: &mut Squares,
        first: usize,
        mates: Range<usize>,
    ) {
        squares.transpose(kernel);
        for square in 0..SQUARES.min(self.words() - first) {
            let columns = Set::<1>::below(self.width - 64 * (first + square)).0[0];
            for (cell, mate) in
                self.word_mut(first + square)[mates.clone()].iter_mut().zip(&squares.0)
            {
                *cell = mate[square] & columns;
            }
        }
    }

    /// Adds the columns of `mask` in a word to the biclique.
    #[inline(always)]
    pub fn push_columns<K: Kernel>(&self, search: &mut Search, kernel: K, word: u32, mask: u64) {
        let (tokens, heavy) =
            (&self.columns[64 * word as usize..][..64], self.heavy[word as usize]);
        debug_assert!(ones(heavy).all(|bit| tokens[bit] & HEAVY != 0));
        search.sides[1 - self.side].push_chosen(kernel, tokens, mask, heavy, &search.graph.members);
    }
}
