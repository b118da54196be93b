//! Closures over more than 64 columns, where each row is a run of words.
//!
//! Each child packs its rows to the columns that are left, so its rows are shorter than its
//! parent's. Once they are one word, `narrow` takes over.

use super::columns::Columns;
use super::count::count;
use super::narrow::Narrow;
use super::weights::Weights;
use crate::engine::dispatch;
use crate::engine::search::Search;
use crate::engine::subproblem::ListProblem;
use crate::error::Flow;
use crate::graph::reduced::heavy_among;
use crate::support::bits::{Set, set_bit};
use crate::support::kernels::{Kernel, with_kernel};
use crate::support::memory::{Alloc, Grow};

#[derive(Default)]
pub(super) struct Wide {
    /// Nodes that are done, kept for their memory.
    spare: Vec<Node>,
    /// For the child that is being made: each row that stays, after the number of columns it lacks.
    kept: Vec<(u32, u32)>,
}

#[derive(Default)]
struct Node {
    /// The side that rows go to.
    side: usize,
    /// Tokens, padded to whole words.
    columns: Vec<u32>,
    width: usize,
    /// The columns that stand for several twins.
    heavy: Vec<u64>,
    /// Filled only under bounds. Otherwise one heavy column is all that a row needs.
    weights: Weights,
    /// Tokens: the candidates, then the excluded rows.
    rows: Vec<u32>,
    candidates: usize,
    masks: Vec<u64>,
}

impl Wide {
    pub fn solve(
        &mut self,
        search: &mut Search,
        narrow: &mut Narrow,
        problem: &ListProblem,
    ) -> Flow {
        let mut node = self.new_node(
            search,
            problem.side,
            [&problem.rows, &problem.columns],
            problem.candidate_rows,
        )?;
        for (column, row) in problem.rows_of.pairs() {
            set_bit(&mut node.masks[row as usize * node.heavy.len()..], column as usize);
        }
        with_kernel!(search.kernel, kernel => self.node(search, narrow, kernel, &node))?;
        Ok(self.spare.add(node)?)
    }

    pub fn solve_whole(&mut self, search: &mut Search, narrow: &mut Narrow) -> Flow {
        let (graph, first) = (search.graph, search.graph.rows.start);
        let (columns, rows) = graph.tokens[..graph.rows.end as usize].split_at(first as usize);
        let mut node = self.new_node(search, graph.side_of(first), [rows, columns], rows.len())?;
        for (mask, row) in node.masks.chunks_exact_mut(node.heavy.len()).zip(graph.rows.clone()) {
            search.spend(2 * graph.adjacency.size(row))?;
            let columns = graph.adjacency.get(row).iter().take_while(|&&column| column < first);
            columns.for_each(|&column| set_bit(mask, column as usize));
        }
        with_kernel!(search.kernel, kernel => self.node(search, narrow, kernel, &node))
    }

    /// A node whose rows are still empty.
    fn new_node(
        &mut self,
        search: &Search,
        side: usize,
        [rows, columns]: [&[u32]; 2],
        candidates: usize,
    ) -> Alloc<Node> {
        let mut node = self.spare.pop().unwrap_or_default();
        node.rows.clear();
        node.rows.add_slice(rows)?;
        node.columns.clear();
        node.columns.add_slice(columns)?;
        node.shape(search, side, columns.len(), candidates)?;
        Ok(node)
    }

    /// Lists the bicliques of a node, that of all its columns first. If a row is full, the rows so
    /// far must be too few for the bounds.
    fn node<K: Kernel>(
        &mut self,
        search: &mut Search,
        narrow: &mut Narrow,
        kernel: K,
        node: &Node,
    ) -> Flow {
        let (columns, words) = (&node.columns[..node.width], node.heavy.len());
        search.stack().deeper(|| {
            kernel.run(
                #[inline(always)]
                || {
                    if dispatch::is_narrow(node.width) {
                        return node.solve_narrow(search, narrow, kernel);
                    }
                    let masks = &node.masks[..node.candidates * words];
                    if search.may_count()
                        && dispatch::counts_closure(node.candidates, node.width, || {
                            common(masks, masks)
                        })
                    {
                        let rows = node.masks.chunks_exact(words).zip(node.rows.iter().copied());
                        return count(search, node.side, columns, rows, node.candidates);
                    }
                    let (sizes, word) =
                        (search.sizes(), |i| Set::<1>::below(node.width - 64 * i).0[0]);
                    // The whole graph has no row yet, and more columns than a side has room for.
                    if sizes[node.side] > 0 {
                        node.emit(search, kernel, (0..words).map(word))?;
                    }
                    search.walk.enter(node.candidates)?;
                    while let Some(row) = search.walk.next() {
                        search.restore(sizes);
                        search.spend(32 + node.masks.len() / 2)?;
                        if let Some(child) = self.child(search, kernel, node, row)? {
                            self.node(search, narrow, kernel, &child)?;
                            self.spare.add(child)?;
                        }
                    }
                    Ok(())
                },
            )
        })
    }

    /// Builds the child for `row`. Its columns are those of `row`. Earlier rows that have all of them
    /// join the biclique, and the others stay as candidates. Returns `None` if none is left.
    #[inline(always)]
    fn child<K: Kernel>(
        &mut self,
        search: &mut Search,
        kernel: K,
        node: &Node,
        row: usize,
    ) -> Flow<Option<Node>> {
        let (graph, within) = (search.graph, node.mask(row));
        let (width, has_twins) = (common(within, within), common(within, &node.heavy) > 0);
        let weights = search.is_bounded().then_some(&node.weights);
        let reach =
            width + weights.map_or(has_twins.into(), |weights| weights.extra(within, within));
        let Some((least, _)) = search.needs(node.side, graph.widest, reach) else {
            return Ok(None);
        };
        self.kept.pad(node.rows.len(), (0, 0))?;
        let (kept, words) = (&mut self.kept[..], within.len());
        let heavy = has_twins.then_some(&node.heavy[..]);
        let sieve = Sieve { within, heavy, weights, width, least, most_extra: reach - width };
        let excluded = sieve.run(&node.masks[(row + 1) * words..], row + 1, kept);
        if kept[..excluded].iter().any(|kept| kept.0 == 0) {
            // A later row has all these columns, and owns their bicliques.
            return Ok(None);
        }
        let end = excluded + sieve.run(&node.masks[..row * words], 0, &mut kept[excluded..]);
        let (excluded, candidates) = kept[..end].split_at_mut(excluded);
        candidates
            .sort_unstable_by_key(|&(lacking, row)| u64::from(lacking) << 32 | u64::from(row));
        let (full, candidates) =
            candidates.split_at(candidates.partition_point(|kept| kept.0 == 0));
        search.push(node.side, node.rows[row]);
        full.iter().for_each(|kept| search.push(node.side, node.rows[kept.1 as usize]));
        let rows = candidates.iter().map(|kept| graph.weight(node.rows[kept.1 as usize])).sum();
        if search.needs(node.side, rows, reach).is_none() {
            return Ok(None);
        }
        if candidates.is_empty() {
            return node.emit(search, kernel, within.iter().copied()).map(|()| None);
        }

        let order = || candidates.iter().chain(&*excluded).map(|kept| kept.1 as usize);
        let mut child = self.spare.pop().unwrap_or_default();
        child.rows.clear();
        child.rows.add_all(order().map(|other| node.rows[other]))?;
        child.columns.pad(width + 64, 0)?;
        let mut written = 0;
        for (tokens, &mask) in node.columns.chunks_exact(64).zip(within) {
            written += kernel.select(tokens, mask, &mut child.columns[written..]);
        }
        child.shape(search, node.side, width, candidates.len())?;
        if width <= 64 {
            for (other, out) in order().zip(&mut child.masks) {
                *out = kernel.extract_all(node.mask(other), within);
            }
        } else {
            for (other, out) in order().zip(child.masks.chunks_exact_mut(child.heavy.len())) {
                pack(kernel, node.mask(other), within, out);
            }
        }
        Ok(Some(child))
    }
}

impl Node {
    /// Sets up empty rows over the first `width` of `columns`.
    #[inline(always)]
    fn shape(&mut self, search: &Search, side: usize, width: usize, candidates: usize) -> Alloc {
        (self.side, self.width, self.candidates) = (side, width, candidates);
        let words = width.div_ceil(64).max(1);
        self.columns.pad(64 * words, 0)?;
        self.columns[width..64 * words].fill(0);
        self.heavy.clear();
        let chunks = self.columns[..64 * words].as_chunks::<64>().0.iter();
        self.heavy.add_all(chunks.map(|tokens| heavy_among::<1>(tokens).0[0]))?;
        if search.is_bounded() && !dispatch::is_narrow(width) {
            self.weights.fill(search.graph, &self.columns, &self.heavy)?;
        }
        self.masks.refill(self.rows.len().saturating_mul(words), 0)
    }

    #[inline(always)]
    fn mask(&self, row: usize) -> &[u64] {
        &self.masks[row * self.heavy.len()..][..self.heavy.len()]
    }

    /// Offers the rows so far with the columns of `mask`.
    #[inline(always)]
    fn emit<K: Kernel>(
        &self,
        search: &mut Search,
        kernel: K,
        mask: impl Iterator<Item = u64>,
    ) -> Flow {
        let side = &mut search.sides[1 - self.side];
        for ((tokens, mask), heavy) in self.columns.chunks_exact(64).zip(mask).zip(&self.heavy) {
            side.push_chosen(kernel, tokens, mask, *heavy, &search.graph.members);
        }
        search.emit()
    }

    #[inline(always)]
    fn solve_narrow<K: Kernel>(&self, search: &mut Search, narrow: &mut Narrow, kernel: K) -> Flow {
        let widest = search.graph.widest;
        let Some((least, _)) = search.needs(self.side, widest, widest) else { return Ok(()) };
        let columns = Columns::new(self.side, self.columns[..self.width].iter().copied(), least);
        let rows = self.masks.iter().zip(&self.rows).enumerate();
        let rows = rows.map(|(i, (&mask, &token))| (mask, token, i < self.candidates));
        narrow.solve(search, kernel, &columns, rows)
    }
}

#[inline(always)]
fn common(a: &[u64], b: &[u64]) -> usize {
    a.iter().zip(b).map(|(a, b)| (a & b).count_ones() as usize).sum()
}

/// Picks the rows whose share of the `width` columns `within` weighs `least` or more.
struct Sieve<'a> {
    within: &'a [u64],
    heavy: Option<&'a [u64]>,
    weights: Option<&'a Weights>,
    /// What all of `within` weighs beyond its width.
    most_extra: usize,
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
            let mut is_kept = shared >= self.least;
            match (self.heavy, self.weights) {
                (None, _) => {}
                (Some(heavy), None) => {
                    let twins = mask.iter().zip(within).zip(&heavy[..words]);
                    is_kept |= twins.fold(0, |any, ((a, b), c)| any | a & b & c) != 0;
                }
                (Some(_), Some(weights)) => {
                    if !is_kept && shared + self.most_extra >= self.least {
                        is_kept = shared + weights.extra(mask, within) >= self.least;
                    }
                }
            }
            out[count] = ((self.width - shared) as u32, (first + row) as u32);
            count += usize::from(is_kept);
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
