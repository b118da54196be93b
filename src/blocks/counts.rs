//! For every vertex at once: its edges to a set, and which of those cells other blocks hold.
//!
//! The set is taken a word of 64 vertices at a time. A dense table has the bits of each word ready, and counts
//! them in vector registers. A sparse one collects them from the lists of the set.

use std::ops::Range;

use super::Level;
use super::held::{Held, words_of};
use super::table::Table;
use super::tuning::{SORTED_NEAR, WORDS_PER_ENTRY};
use crate::error::Flow;
use crate::support::kernels::{Kernel, prefetch, with_kernel};
use crate::support::memory::{self, Alloc, Grow};
use crate::support::tuning::UNCACHED;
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
    /// Starts with the vertices of which anything was counted.
    near: Vec<u32>,
    near_len: usize,
    /// The same, if that is a whole side.
    range: Option<Range<usize>>,
    pub edges: Vec<u32>,
    /// What other blocks hold.
    pub held: Vec<Pair>,
    has_held: bool,
    /// The part of that which the fitted block would take, and what it is worth to its holders. These are
    /// in use if `has_taken`.
    pub taken: Vec<(Pair, f64)>,
    pub has_taken: bool,
    /// Within one word: the cells that are held, and the edges. Both are 0 in between.
    seen: Vec<u64>,
    line: Vec<u64>,
    /// The vertices for which `seen` is not 0. Between counts it holds what is gathered.
    marked: Vec<u32>,
    repeats: Vec<u32>,
}

impl Counts {
    pub fn new(vertices: usize) -> Alloc<Self> {
        Ok(Self {
            near: memory::zeros(vertices + 1)?,
            near_len: 0,
            has_held: false,
            range: None,
            edges: memory::zeros(vertices)?,
            held: memory::zeros(vertices)?,
            taken: memory::zeros(vertices)?,
            has_taken: false,
            seen: memory::zeros(vertices)?,
            line: memory::zeros(vertices)?,
            marked: memory::reserved(vertices)?,
            repeats: Vec::new(),
        })
    }

    #[inline(always)]
    pub fn near(&self) -> &[u32] {
        &self.near[..self.near_len]
    }

    /// The edges and the cells of a vertex that other blocks hold.
    #[inline(always)]
    pub fn held_at(&self, vertex: usize) -> [f64; 2] {
        if self.has_held { halves(self.held[vertex]) } else { [0.0; 2] }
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
            let (cost, mut by_lists) = (range.len() * (words + 4) / WORDS_PER_ENTRY, 0);
            set.iter().any(|&member| {
                by_lists += table.neighbours(member as usize).len();
                by_lists > cost
            })
        };
        if by_bits {
            self.near
                .iter_mut()
                .zip(range.clone())
                .for_each(|(near, vertex)| *near = vertex as u32);
            self.near_len = range.len();
            self.range = Some(range);
        }
        with_kernel!(table.kernel, kernel => kernel.run(#[inline(always)] || {
            let mut rest = set;
            for (word, mask, members) in words_of(set) {
                let bits = by_bits.then(|| table.line(side, word));
                watch.spend(self.count_word(table, side, (word, mask, members, rest), bits, others))?;
                rest = &rest[members.len()..];
            }
            Flow::Ok(())
        }))?;
        self.sort_near(table.ranges[side].clone());
        Ok(())
    }

    /// Notes the edges of one more member of a set to the vertices below `seed`, and gives their number. `items`
    /// start with its list, which holds the seed.
    #[inline(always)]
    pub fn gather(&mut self, mut items: &[u32], seed: u32) -> Alloc<usize> {
        let before = self.marked.len();
        // Most lists end within one step, so there is no jump to mispredict.
        while let Some((step, rest)) = items.split_first_chunk::<8>() {
            let at_seed = (0..8).fold(256, |all, at| all | u32::from(step[at] == seed) << at);
            self.marked.add_slice(step)?;
            self.marked.truncate(self.marked.len() - 8 + at_seed.trailing_zeros() as usize);
            if at_seed != 256 {
                return Ok(self.marked.len() - before);
            }
            items = rest;
        }
        self.marked.add_all(items.iter().copied().take_while(|&vertex| vertex != seed))?;
        Ok(self.marked.len() - before)
    }

    /// Counts what was gathered, but only for the vertices with several edges to the set, of which no block may hold
    /// any. In a sparse table those are few, and a bit for each vertex finds them within the cache.
    pub fn count_repeats(&mut self) -> Alloc {
        self.clear();
        self.repeats.pad(self.marked.len(), 0)?;
        let (repeats, is_met, mut len) = (&mut self.repeats[..], &mut self.seen[..], 0);
        for &vertex in &self.marked {
            let word = &mut is_met[vertex as usize / 64];
            (repeats[len], len) = (vertex, len + (*word >> (vertex % 64) & 1) as usize);
            *word |= 1 << (vertex % 64);
        }
        self.marked.drain(..).for_each(|vertex| is_met[vertex as usize / 64] = 0);
        let (near, edges, mut count) = (&mut self.near[..], &mut self.edges[..], 0);
        for &vertex in &repeats[..len] {
            let is_new = edges[vertex as usize] == 0;
            (near[count], count) = (vertex, count + usize::from(is_new));
            edges[vertex as usize] += 1 + u32::from(is_new);
        }
        self.near_len = count;
        Ok(())
    }

    /// Puts many near vertices in order, so that later passes over them read the memory in order too.
    fn sort_near(&mut self, range: Range<usize>) {
        if self.range.is_none()
            && range.len() >= UNCACHED
            && SORTED_NEAR * self.near_len > range.len()
        {
            let mut len = 0;
            for vertex in range {
                self.near[len] = vertex as u32;
                len += usize::from(
                    (self.edges[vertex] != 0) | (self.has_held && self.held[vertex] != 0),
                );
            }
            debug_assert_eq!(len, self.near_len);
        }
    }

    fn clear(&mut self) {
        let (has_held, has_taken) =
            (std::mem::take(&mut self.has_held), std::mem::take(&mut self.has_taken));
        let near = &self.near[..std::mem::take(&mut self.near_len)];
        fn reset<T: Default + Clone>(values: &mut [T], near: &[u32], range: &Option<Range<usize>>) {
            match range {
                Some(range) => values[range.clone()].fill(T::default()),
                None => near.iter().for_each(|&vertex| values[vertex as usize] = T::default()),
            }
        }
        let range = self.range.take();
        reset(&mut self.edges, near, &range);
        if has_held {
            reset(&mut self.held, near, &range);
        }
        if has_taken {
            reset(&mut self.taken, near, &range);
        }
    }

    /// Gives the work.
    #[inline(always)]
    fn count_word(
        &mut self,
        table: &Table,
        side: usize,
        (word, mask, members, upcoming): (usize, u64, &[u32], &[u32]),
        bits: Option<&[u64]>,
        others: Others,
    ) -> usize {
        let Self {
            near,
            near_len,
            edges,
            held,
            has_held,
            taken,
            has_taken,
            seen,
            line,
            marked,
            ..
        } = self;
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
            let (near, mut len) = (&mut near[..], *near_len);
            for (at, &member) in members.iter().enumerate() {
                table.graph.adjacency.look_ahead(&upcoming[at..]);
                let list = table.neighbours(member as usize);
                for (at, &vertex) in list.iter().enumerate() {
                    list.get(at + 24).inspect(|&&later| prefetch(&edges[later as usize]));
                    let count = &mut edges[vertex as usize];
                    near[len] = vertex;
                    len += usize::from((*count == 0) & !(*has_held && held[vertex as usize] != 0));
                    *count += 1;
                }
                if is_held {
                    list.iter().for_each(|&vertex| line[vertex as usize] |= 1 << (member % 64));
                }
                work += 16 + 4 * list.len();
            }
            *near_len = len;
        }
        if !is_held {
            return work;
        }
        *has_held = true;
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
                (near[*near_len], *near_len) = (vertex as u32, *near_len + 1);
            }
            held[vertex] += pair_of(std::mem::take(&mut seen[vertex]), line[vertex]);
        }
        for &member in members {
            table.neighbours(member as usize).iter().for_each(|&vertex| line[vertex as usize] = 0);
        }
        work
    }
}
