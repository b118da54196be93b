//! For every vertex at once: its edges to a set, and which of those cells other blocks hold.
//!
//! The set is taken a word of 64 vertices at a time. A dense table has the bits of each word ready, and counts
//! them in vector registers. A sparse one collects them from the lists of the set.

use super::Level;
use super::held::{Held, words_of};
use super::table::Table;
use crate::error::Flow;
use crate::support::kernels::{Kernel, with_kernel};
use crate::support::memory::{self, Alloc};
use crate::support::watch::Watch;

/// The blocks beside the one that is being fitted.
#[derive(Clone, Copy)]
pub(super) struct Others<'a> {
    pub held: &'a Held,
    /// The blocks in the slots from the first of these up to the second are left out.
    pub skipped: [usize; 2],
    /// The level of the one that is being fitted. It can take cells only from blocks of a lower rate.
    pub level: Level,
}

/// Edges in the low half, and cells in the high half.
type Pair = u64;

#[inline(always)]
fn pair_of(cells: u64, line: u64) -> Pair {
    u64::from((cells & line).count_ones()) | u64::from(cells.count_ones()) << 32
}

#[inline(always)]
pub(super) fn halves(pair: Pair) -> [f64; 2] {
    [f64::from(pair as u32), f64::from((pair >> 32) as u32)]
}

/// All but `near` are by vertex.
pub(super) struct Counts {
    /// The vertices of which anything was counted.
    pub near: Vec<u32>,
    /// The same, if that is a whole side.
    range: Option<std::ops::Range<usize>>,
    pub edges: Vec<u32>,
    /// What other blocks hold.
    pub held: Vec<Pair>,
    /// The part of that which the fitted block would take, and what it is worth to its holders. These are
    /// in use if `has_taken`.
    pub taken: Vec<(Pair, f64)>,
    pub has_taken: bool,
    /// Within one word: the cells that are held, and the edges. Both are 0 in between.
    seen: Vec<u64>,
    line: Vec<u64>,
    /// The vertices for which `seen` is not 0.
    marked: Vec<u32>,
}

impl Counts {
    pub fn new(vertices: usize) -> Alloc<Self> {
        Ok(Self {
            near: memory::reserved(vertices + 1)?,
            range: None,
            edges: memory::zeros(vertices)?,
            held: memory::zeros(vertices)?,
            taken: memory::filled(vertices, (0, 0.0))?,
            has_taken: false,
            seen: memory::zeros(vertices)?,
            line: memory::zeros(vertices)?,
            marked: memory::reserved(vertices)?,
        })
    }

    /// Counts for the vertices of `side`, towards a rising set of the other side.
    pub fn count(
        &mut self,
        table: &Table,
        (side, set): (usize, &[u32]),
        others: Others,
        watch: &mut Watch,
    ) -> Flow {
        self.clear();
        let range = table.ranges[side].clone();
        let by_bits = table.has_bits() && {
            let words = set.len().min((set[set.len() - 1] - set[0]) as usize / 64 + 1);
            let (cost, mut by_lists) = (range.len() * (words + 4) / 4, 0);
            set.iter().any(|&member| {
                by_lists += table.neighbours(member as usize).len();
                by_lists > cost
            })
        };
        if by_bits {
            self.near.extend(range.start as u32..range.end as u32);
            self.range = Some(range);
        }
        with_kernel!(table.kernel, kernel => kernel.run(#[inline(always)] || {
            for (word, mask, members) in words_of(set) {
                let bits = by_bits.then(|| table.line(side, word));
                watch.spend(self.count_word(table, side, (word, mask, members), bits, others))?;
            }
            Ok(())
        }))
    }

    fn clear(&mut self) {
        let has_taken = std::mem::take(&mut self.has_taken);
        if let Some(range) = self.range.take() {
            self.edges[range.clone()].fill(0);
            self.held[range.clone()].fill(0);
            self.taken[if has_taken { range } else { 0..0 }].fill((0, 0.0));
        } else {
            for vertex in self.near.iter().map(|&vertex| vertex as usize) {
                (self.edges[vertex], self.held[vertex]) = (0, 0);
                if has_taken {
                    self.taken[vertex] = (0, 0.0);
                }
            }
        }
        self.near.clear();
    }

    /// Gives the work.
    #[inline(always)]
    fn count_word(
        &mut self,
        table: &Table,
        side: usize,
        (word, mask, members): (usize, u64, &[u32]),
        bits: Option<&[u64]>,
        others: Others,
    ) -> usize {
        let Self { near, edges, held, taken, has_taken, seen, line, marked, .. } = self;
        let (edges, held, seen, line) =
            (&mut edges[..], &mut held[..], &mut seen[..], &mut line[..]);
        let (range, entries) = (table.ranges[side].clone(), others.held.entries(word));
        let mut holders = entries
            .iter()
            .filter(|entry| entry.mask & mask != 0)
            .filter(|entry| {
                !(others.skipped[0]..others.skipped[1]).contains(&(entry.slot as usize))
            })
            .peekable();
        let (is_held, mut work) = (holders.peek().is_some(), 32 + entries.len());
        if let Some(bits) = bits {
            for (edges, bits) in edges[range.clone()].iter_mut().zip(bits) {
                *edges += (bits & mask).count_ones();
            }
            work += range.len() / if is_held { 1 } else { 2 };
        } else {
            for &member in members {
                for &vertex in table.neighbours(member as usize) {
                    if edges[vertex as usize] == 0 && held[vertex as usize] == 0 {
                        near.push(vertex);
                    }
                    edges[vertex as usize] += 1;
                    if is_held {
                        line[vertex as usize] |= 1 << (member % 64);
                    }
                }
                work += 16 + 4 * table.neighbours(member as usize).len();
            }
        }
        if !is_held {
            return work;
        }
        let (lines, first) = bits.map_or((&line[..], 0), |bits| (bits, range.start));
        for entry in holders {
            let block = others.held.get(entry.slot as usize).expect("an entry has a block");
            let (vertices, cells) = (&block.sides[1 - entry.side as usize], entry.mask & mask);
            work += 8 + vertices.len();
            if bits.is_none() {
                marked.extend(vertices.iter().filter(|&&vertex| seen[vertex as usize] == 0));
            }
            if entry.level.rate < others.level.rate {
                *has_taken = true;
                work += 2 * vertices.len();
                for vertex in vertices.iter().map(|&vertex| vertex as usize) {
                    let pair = pair_of(cells & !seen[vertex], lines[vertex - first]);
                    let [edges, cells] = halves(pair);
                    taken[vertex].0 += pair;
                    taken[vertex].1 += entry.level.value(edges, cells);
                }
            }
            for &vertex in vertices {
                seen[vertex as usize] |= cells;
            }
        }
        if let Some(bits) = bits {
            for ((held, seen), &bits) in
                held[range.clone()].iter_mut().zip(&mut seen[range]).zip(bits)
            {
                *held += pair_of(std::mem::take(seen), bits);
            }
            return work;
        }
        work += 4 * marked.len();
        for vertex in marked.drain(..).map(|vertex| vertex as usize) {
            if edges[vertex] == 0 && held[vertex] == 0 {
                near.push(vertex as u32);
            }
            held[vertex] += pair_of(std::mem::take(&mut seen[vertex]), line[vertex]);
        }
        for &member in members {
            table.neighbours(member as usize).iter().for_each(|&vertex| line[vertex as usize] = 0);
        }
        work
    }
}
