//! Closures over more than 64 columns, where each row is a run of words.
//!
//! It is the search of `narrow`. Each child packs its rows to the columns that are left.

use super::Engine;
use super::local::Local;
use super::matrix::heavy_among;
use crate::bits::{Set, has_bit, set_bit};
use crate::error::Flow;
use crate::graph::conflicts::{Conflicts, Vertex};
use crate::kernels::{Kernel, with_kernel};
use crate::lists::Lists;
use crate::memory::{self, Alloc, Grow};
use crate::tuning;

#[derive(Default)]
pub(super) struct Wide {
    /// The side that rows go to.
    side: usize,
    /// Tokens, padded to whole words.
    columns: Vec<u32>,
    width: usize,
    /// The columns that stand for several twins.
    heavy: Vec<u64>,
    /// Tokens: the candidates, then the excluded rows.
    rows: Vec<u32>,
    candidates: usize,
    masks: Vec<u64>,
    /// For the current child: each row that stays, after the number of columns that it lacks.
    kept: Vec<(u32, u32)>,
}

impl Wide {
    /// Sets up empty rows over the first `width` of `columns`.
    #[inline(always)]
    fn shape(&mut self, side: usize, width: usize, candidates: usize) -> Alloc {
        (self.side, self.width, self.candidates) = (side, width, candidates);
        let words = width.div_ceil(64).max(1);
        self.columns.pad(64 * words, 0)?;
        self.columns[width..64 * words].fill(0);
        self.heavy.clear();
        let chunks = self.columns[..64 * words].as_chunks::<64>().0.iter();
        self.heavy.add_all(chunks.map(|tokens| heavy_among::<1>(tokens).0[0]))?;
        self.masks.refill(self.rows.len().saturating_mul(words), 0)
    }

    #[inline(always)]
    fn mask(&self, row: usize) -> &[u64] {
        &self.masks[row * self.heavy.len()..][..self.heavy.len()]
    }

    fn link(&mut self, row: u32, column: u32) {
        set_bit(&mut self.masks[row as usize * self.heavy.len()..], column as usize);
    }
}

/// Whether rows and columns lack so few edges that counting by components will pay.
pub(super) fn is_nearly_complete(rows: usize, columns: usize, edges: usize) -> bool {
    rows.min(columns) >= tuning::COUNT_LEAST / 2
        && rows * columns - edges <= tuning::GAPS_PER_VERTEX * (rows + columns)
}

#[inline(always)]
fn common(a: &[u64], b: &[u64]) -> usize {
    a.iter().zip(b).map(|(a, b)| (a & b).count_ones() as usize).sum()
}

/// Picks the rows that share enough with `within`, which has `width` columns.
struct Sieve<'a> {
    within: &'a [u64],
    heavy: Option<&'a [u64]>,
    width: usize,
    least: usize,
}

impl Sieve<'_> {
    /// Writes how many columns each such row lacks, and its number from `first` on. Counts them.
    #[inline(always)]
    fn run(&self, masks: &[u64], first: usize, out: &mut [(u32, u32)]) -> usize {
        // A constant length unrolls the short rows, which are most.
        match self.within.len() {
            2 => self.run_by(2, masks, first, out),
            3 => self.run_by(3, masks, first, out),
            4 => self.run_by(4, masks, first, out),
            words => self.run_by(words, masks, first, out),
        }
    }

    #[inline(always)]
    fn run_by(&self, words: usize, masks: &[u64], first: usize, out: &mut [(u32, u32)]) -> usize {
        let (within, mut count) = (&self.within[..words], 0);
        for (row, mask) in masks.chunks_exact(words).enumerate() {
            let shared = common(mask, within);
            let twins = self.heavy.map_or(0, |heavy| {
                mask.iter()
                    .zip(within)
                    .zip(&heavy[..words])
                    .fold(0, |any, ((a, b), c)| any | a & b & c)
            });
            out[count] = ((self.width - shared) as u32, (first + row) as u32);
            count += usize::from((shared >= self.least) | (twins != 0));
        }
        count
    }
}

/// Writes the bits of `row` at the ones of `within` side by side. `out` starts as zeros.
#[inline(always)]
fn pack<K: Kernel>(kernel: K, row: &[u64], within: &[u64], out: &mut [u64]) {
    let (mut word, mut used, mut at) = (0u64, 0, 0);
    let last = out.len() - 1;
    for (&row, &within) in row.iter().zip(within) {
        let bits = kernel.extract(row, within);
        word |= bits << used;
        out[at.min(last)] |= word;
        let total = used + within.count_ones();
        word = if total >= 64 { bits >> 1 >> (63 - used) } else { word };
        (used, at) = (total % 64, at + total as usize / 64);
    }
    out[at.min(last)] |= word;
}

impl<'a> Engine<'a> {
    /// Lists the bicliques of a dense bipartite part.
    pub(super) fn whole(&mut self) -> Flow {
        let (graph, first) = (self.graph, self.graph.rows.start);
        let (columns, rows) = graph.tokens[..graph.rows.end as usize].split_at(first as usize);
        let mut wide = self.new_wide(graph.side_of(first), rows, columns, rows.len())?;
        for (row, class) in (0..).zip(graph.rows.clone()) {
            self.spend(2 * graph.adjacency.size(class))?;
            let columns = graph.adjacency.get(class).iter().take_while(|&&column| column < first);
            columns.for_each(|&column| wide.link(row, column));
        }
        self.close_wide(wide)
    }

    /// Lists the bicliques of a subproblem without conflicts or excluded columns.
    pub(super) fn close_local(&mut self, local: &Local) -> Flow {
        let mut wide =
            self.new_wide(local.side, &local.rows, &local.columns, local.candidate_rows)?;
        local.rows_of.pairs().for_each(|(column, row)| wide.link(row, column));
        self.close_wide(wide)
    }

    fn new_wide(
        &mut self,
        side: usize,
        rows: &[u32],
        columns: &[u32],
        candidates: usize,
    ) -> Alloc<Wide> {
        let mut wide = self.wides.pop().unwrap_or_default();
        wide.rows.clear();
        wide.rows.add_slice(rows)?;
        wide.columns.clear();
        wide.columns.add_slice(columns)?;
        wide.shape(side, columns.len(), candidates)?;
        Ok(wide)
    }

    /// Lists the bicliques of `wide`, that of all its columns first. If a row is full, the rows
    /// so far must be too few for the bounds.
    fn close_wide(&mut self, mut wide: Wide) -> Flow {
        with_kernel!(self.kernel, kernel => self.wide_node(kernel, &mut wide))?;
        Ok(self.wides.add(wide)?)
    }

    fn wide_node<K: Kernel>(&mut self, kernel: K, wide: &mut Wide) -> Flow {
        self.stack().deeper(|| {
            kernel.run(
                #[inline(always)]
                || {
                    if wide.width <= tuning::NARROW_COLUMNS {
                        return self.hand_down(kernel, wide);
                    }
                    if self.may_absorb() {
                        let masks = &wide.masks[..wide.candidates * wide.heavy.len()];
                        if is_nearly_complete(wide.candidates, wide.width, common(masks, masks)) {
                            let rows =
                                wide.rows.iter().enumerate().map(|(i, &row)| (wide.mask(i), row));
                            let columns = &wide.columns[..wide.width];
                            let problem =
                                self.conflicts_of_masks(wide.side, columns, rows, wide.candidates)?;
                            return self.absorb(&problem);
                        }
                    }
                    let sizes = self.sizes();
                    if sizes[wide.side] > 0 {
                        let word = |i: usize| Set::<1>::below(wide.width - 64 * i).0[0];
                        self.push_columns(kernel, wide, (0..wide.heavy.len()).map(word));
                        self.emit()?;
                    }
                    self.walk.enter(wide.candidates)?;
                    while let Some(row) = self.walk.next() {
                        self.restore(sizes);
                        self.spend(32 + wide.masks.len() / 2)?;
                        self.wide_row(kernel, wide, row)?;
                    }
                    Ok(())
                },
            )
        })
    }

    #[inline(always)]
    fn hand_down<K: Kernel>(&mut self, kernel: K, wide: &Wide) -> Flow {
        let widest = self.graph.widest;
        let Some((least, _)) = self.needs(wide.side, widest, widest) else { return Ok(()) };
        let columns = wide.columns[..wide.width].iter().copied();
        let rows = wide.masks.iter().zip(&wide.rows).enumerate();
        let rows = rows.map(|(i, (&mask, &token))| (mask, token, i < wide.candidates));
        self.narrow.begin(columns, least);
        self.narrow.stage(wide.rows.len(), rows)?;
        self.close_staged(kernel, wide.side)
    }

    /// Lists the bicliques whose last row is `row`.
    #[inline(always)]
    fn wide_row<K: Kernel>(&mut self, kernel: K, wide: &mut Wide, row: usize) -> Flow {
        let mut kept = std::mem::take(&mut wide.kept);
        let child = self.cut(kernel, wide, row, &mut kept)?;
        wide.kept = kept;
        let Some(mut child) = child else { return Ok(()) };
        self.wide_node(kernel, &mut child)?;
        Ok(self.wides.add(child)?)
    }

    /// Takes `row` and the rows that hold it, and packs the others to its columns. Returns `None`
    /// if that leaves nothing to branch on.
    #[inline(always)]
    fn cut<K: Kernel>(
        &mut self,
        kernel: K,
        wide: &Wide,
        row: usize,
        kept: &mut Vec<(u32, u32)>,
    ) -> Flow<Option<Wide>> {
        let (graph, within) = (self.graph, wide.mask(row));
        let width = common(within, within);
        let has_twins = common(within, &wide.heavy) > 0;
        let reach = if has_twins { graph.widest } else { width };
        let Some((least, _)) = self.needs(wide.side, graph.widest, reach) else { return Ok(None) };
        // A row stays with `least` columns, or with one that stands for twins.
        kept.pad(wide.rows.len(), (0, 0))?;
        let (later, words) = (&wide.masks[(row + 1) * within.len()..], within.len());
        let sieve = Sieve {
            within,
            heavy: has_twins.then_some(&wide.heavy),
            width,
            least: least.min(width),
        };
        let excluded = sieve.run(later, row + 1, kept);
        if kept[..excluded].iter().any(|kept| kept.0 == 0) {
            return Ok(None);
        }
        let end = excluded + sieve.run(&wide.masks[..row * words], 0, &mut kept[excluded..]);
        self.push(wide.side, wide.rows[row]);
        let (excluded, candidates) = kept[..end].split_at_mut(excluded);
        candidates
            .sort_unstable_by_key(|&(lacking, row)| u64::from(lacking) << 32 | u64::from(row));
        let (full, candidates) =
            candidates.split_at(candidates.partition_point(|kept| kept.0 == 0));
        full.iter().for_each(|kept| self.push(wide.side, wide.rows[kept.1 as usize]));
        let rows = candidates.iter().map(|kept| graph.weight(wide.rows[kept.1 as usize])).sum();
        if self.needs(wide.side, rows, reach).is_none() {
            return Ok(None);
        }
        if candidates.is_empty() {
            self.push_columns(kernel, wide, within.iter().copied());
            return self.emit().map(|()| None);
        }

        let order = || candidates.iter().chain(&*excluded).map(|kept| kept.1 as usize);
        let mut child = self.wides.pop().unwrap_or_default();
        child.rows.clear();
        child.rows.add_all(order().map(|other| wide.rows[other]))?;
        child.columns.pad(width + 64, 0)?;
        let mut written = 0;
        for (tokens, &mask) in wide.columns.chunks_exact(64).zip(within) {
            written += kernel.select(tokens, mask, &mut child.columns[written..]);
        }
        child.shape(wide.side, width, candidates.len())?;
        if width <= 64 {
            for (other, out) in order().zip(&mut child.masks) {
                *out = kernel.extract_all(wide.mask(other), within);
            }
        } else {
            for (other, out) in order().zip(child.masks.chunks_exact_mut(child.heavy.len())) {
                pack(kernel, wide.mask(other), within, out);
            }
        }
        Ok(Some(child))
    }

    #[inline(always)]
    fn push_columns<K: Kernel>(&mut self, kernel: K, wide: &Wide, mask: impl Iterator<Item = u64>) {
        let side = &mut self.sides[1 - wide.side];
        for ((tokens, mask), heavy) in wide.columns.chunks_exact(64).zip(mask).zip(&wide.heavy) {
            side.push_chosen(kernel, tokens, mask, *heavy, &self.graph.members);
        }
    }

    /// The conflict graph of rows, given as mask and token, of which `candidates` come first.
    pub(super) fn conflicts_of_masks<'m>(
        &self,
        side: usize,
        columns: &[u32],
        rows: impl Iterator<Item = (&'m [u64], u32)>,
        candidates: usize,
    ) -> Alloc<Conflicts<'a>> {
        let vertex = |token, side: usize, excluded| Vertex { token, side: side as u8, excluded };
        let mut vertices = memory::collected(columns.iter().map(|&c| vertex(c, 1 - side, false)))?;
        let mut edges = Vec::new();
        for (i, (mask, token)) in rows.enumerate() {
            let gaps = (0..columns.len()).filter(|&column| !has_bit(mask, column));
            edges.add_all(gaps.map(|column| [column as u32, vertices.len() as u32]))?;
            vertices.add(vertex(token, side, i >= candidates))?;
        }
        self.add_odd_classes(&mut vertices, &mut edges)?;
        let mut neighbours = Lists::default();
        neighbours.link(vertices.len(), &edges)?;
        Ok(Conflicts { vertices, neighbours, members: &self.graph.members })
    }
}
