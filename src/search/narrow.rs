//! Closures over at most 64 columns, where each row is one mask.
//!
//! Without conflicts the bicliques are the intersections of rows. Each is found under its last
//! row: a candidate whose mask lies inside a later one is skipped.

use std::ops::Range;

use super::Engine;
use super::wide::is_nearly_complete;
use crate::bits::{Set, ones};
use crate::error::Flow;
use crate::graph::reduced::HEAVY;
use crate::kernels::{Filter, Kernel, Rows, Rule, SLACK};
use crate::memory::{Alloc, Grow};
use crate::tuning;

/// The columns that masks range over.
#[derive(Clone, Copy)]
pub(super) struct Columns {
    pub tokens: [u32; 64],
    pub count: usize,
    /// Those that stand for several twins.
    pub heavy: u64,
    /// Which masks can still give enough columns.
    pub rule: Rule,
}

impl Columns {
    #[inline(always)]
    fn new(tokens: impl Iterator<Item = u32>, least: usize) -> Self {
        let rule = Rule { heavy: u64::MAX, all: least == 0 };
        let mut columns = Self { tokens: [0; 64], count: 0, heavy: 0, rule };
        for token in tokens {
            columns.tokens[columns.count] = token;
            columns.heavy |= u64::from(token & HEAVY != 0) << columns.count;
            columns.count += 1;
        }
        if least > 1 {
            columns.rule.heavy = columns.heavy;
        }
        columns
    }

    #[inline(always)]
    fn all(&self) -> u64 {
        Set::<1>::below(self.count).0[0]
    }
}

/// Rows on their way into the kernel.
pub(super) struct Scratch {
    columns: Columns,
    /// Candidates from the front and excluded rows from the back, with a spare slot between.
    staged: Vec<(u64, u32)>,
    front: usize,
    back: usize,
    capacity: usize,
    /// The rows of every node on the current path, each node's behind its parent's.
    pub short: Vec<u32>,
    long: Vec<u64>,
    pub tokens: Vec<u32>,
}

impl Default for Scratch {
    fn default() -> Self {
        let (staged, short, long, tokens) = Default::default();
        let columns = Columns::new(std::iter::empty(), 0);
        Self { columns, staged, front: 0, back: 0, capacity: 0, short, long, tokens }
    }
}

impl Scratch {
    /// Starts a subproblem whose bicliques need `least` of the columns.
    #[inline(always)]
    pub fn begin(&mut self, columns: impl Iterator<Item = u32>, least: usize) -> Rule {
        self.columns = Columns::new(columns, least);
        self.columns.rule
    }

    /// Gives it its `count` rows: a mask, a token, and whether it is a candidate.
    #[inline(always)]
    pub fn stage(&mut self, count: usize, rows: impl Iterator<Item = (u64, u32, bool)>) -> Alloc {
        self.staged.pad(count + 2, (0, 0))?;
        let (rule, staged) = (self.columns.rule, &mut self.staged[..]);
        let (mut front, mut back) = (0, count + 1);
        for (mask, token, candidate) in rows {
            let kept = rule.keeps(mask);
            (staged[front], staged[back]) = ((mask, token), (mask, token));
            front += usize::from(kept & candidate);
            back -= usize::from(kept & !candidate);
        }
        (self.front, self.back, self.capacity) = (front, back, count + 2);
        Ok(())
    }
}

/// A width of mask.
pub(super) trait Mask: Copy + Into<u64> {
    const BITS: usize;
    fn cut(word: u64) -> Self;
    fn arena(scratch: &mut Scratch) -> (&mut Vec<Self>, &mut Vec<u32>);
    fn filter<K: Kernel>(kernel: K) -> impl Filter<Self>;
}

macro_rules! mask {
    ($type:ty, $arena:ident) => {
        impl Mask for $type {
            const BITS: usize = <$type>::BITS as usize;

            #[inline(always)]
            fn cut(word: u64) -> Self {
                word as Self
            }

            #[inline(always)]
            fn arena(scratch: &mut Scratch) -> (&mut Vec<Self>, &mut Vec<u32>) {
                (&mut scratch.$arena, &mut scratch.tokens)
            }

            #[inline(always)]
            fn filter<K: Kernel>(kernel: K) -> impl Filter<Self> {
                kernel
            }
        }
    };
}
mask!(u32, short);
mask!(u64, long);

/// Where a node's rows lie in the arena: candidates from `start`, excluded rows from `split`.
#[derive(Clone, Copy)]
pub(super) struct Span {
    pub start: usize,
    pub split: usize,
    pub end: usize,
}

/// What stays the same all through a staged subproblem.
pub(super) struct Context {
    /// The side that rows go to.
    side: usize,
    /// The columns that were chosen before.
    base: usize,
    /// The bounds ask for more than the kernel's rule sees.
    pub strict: bool,
    /// Some candidate row stands for several twins.
    twins: bool,
}

impl Engine<'_> {
    /// Lists the bicliques of the staged rows, that of all columns first.
    #[inline(always)]
    pub(super) fn close_staged<K: Kernel>(&mut self, kernel: K, side: usize) -> Flow {
        let Scratch { columns, staged, front, back, capacity, .. } = &mut self.narrow;
        let (all, members) = (columns.all(), &self.graph.members);
        let (candidates, excluded) = staged[..*capacity].split_at_mut(*back + 1);
        if excluded.iter().any(|row| row.0 == all) {
            return Ok(());
        }
        let mut count = 0;
        for i in 0..*front {
            let row = candidates[i];
            if row.0 == all {
                self.sides[side].push(row.1, members);
            } else {
                candidates[count] = row;
                count += 1;
            }
        }
        *front = count;
        let columns = *columns;
        if self.counting && self.may_absorb() {
            let rows = &self.narrow.staged[..count];
            let edges = rows.iter().map(|row| row.0.count_ones() as usize).sum();
            if is_nearly_complete(count, columns.count, edges) {
                let Scratch { staged, back, capacity, .. } = &self.narrow;
                let rows = rows.iter().chain(&staged[back + 1..*capacity]);
                let rows = rows.map(|row| (std::slice::from_ref(&row.0), row.1));
                let problem =
                    self.conflicts_of_masks(side, &columns.tokens[..columns.count], rows, count)?;
                return self.absorb(&problem);
            }
        }
        let least = self.sink.bounds.least();
        let strict = !self.sink.bounds.is_plain() || least[0].max(least[1]) > 2;
        let twins = self.narrow.staged[..count].iter().fold(0, |all, row| all | row.1) & HEAVY != 0;
        let context = Context { side, base: self.sides[1 - side].len, strict, twins };
        if self.sides[side].len > 0 {
            self.emit_mask(kernel, &context, &columns, all)?;
        }
        match columns.count {
            _ if count == 0 => Ok(()),
            ..=32 => self.load::<K, u32>(kernel, &context, &columns),
            _ => self.load::<K, u64>(kernel, &context, &columns),
        }
    }

    /// Moves the staged rows into the arena, the widest candidates first.
    #[inline(always)]
    fn load<K: Kernel, T: Mask>(
        &mut self,
        kernel: K,
        context: &Context,
        columns: &Columns,
    ) -> Flow {
        let staged = std::mem::take(&mut self.narrow.staged);
        let candidates = &staged[..self.narrow.front];
        let excluded = &staged[self.narrow.back + 1..self.narrow.capacity];
        let span =
            Span { start: 0, split: candidates.len(), end: candidates.len() + excluded.len() };
        let (masks, tokens) = T::arena(&mut self.narrow);
        masks.pad(span.end, T::cut(0))?;
        tokens.pad(span.end, 0)?;
        let sorted = candidates.len() >= tuning::SORT_ROWS;
        let rank = |mask: u64| if sorted { columns.count - mask.count_ones() as usize } else { 0 };
        let mut starts = [0u32; 66];
        candidates.iter().for_each(|row| starts[rank(row.0) + 1] += 1);
        (0..if sorted { columns.count } else { 0 }).for_each(|i| starts[i + 1] += starts[i]);
        for &(mask, token) in candidates {
            let at = &mut starts[rank(mask)];
            (masks[*at as usize], tokens[*at as usize]) = (T::cut(mask), token);
            *at += 1;
        }
        masks[span.split..].iter_mut().zip(excluded).for_each(|(slot, row)| *slot = T::cut(row.0));
        self.narrow.staged = staged;
        self.sides[context.side].room(self.graph.widest + span.split)?;
        self.closures::<K, T>(kernel, context, columns, span)
    }

    fn closures<K: Kernel, T: Mask>(
        &mut self,
        kernel: K,
        context: &Context,
        columns: &Columns,
        span: Span,
    ) -> Flow {
        kernel.run(
            #[inline(always)]
            || {
                if T::BITS == 32 && self.suits_sweep(context, span) {
                    return self.sweep(kernel, context.side, columns, span);
                }
                let (candidates, len) = (span.split - span.start, span.end - span.start);
                let (masks, tokens) = T::arena(&mut self.narrow);
                masks.pad(span.end + 2 * len + SLACK, T::cut(0))?;
                tokens.pad(span.end + 2 * len + SLACK, 0)?;
                let (rows, open) = (&masks[span.start..span.end], &mut tokens[span.end..]);
                let open = T::filter(kernel).uncovered(rows, candidates, open);
                self.spend(16 + len * candidates / 8)?;
                let chosen = self.sides[context.side].len;
                self.walk.enter(open)?;
                while let Some(child) = self.walk.next() {
                    self.spend(16 + len / 4)?;
                    let at = span.start + self.narrow.tokens[span.end + child] as usize;
                    self.close_row::<K, T>(kernel, context, columns, span, at, span.end + open)?;
                    self.sides[context.side].len = chosen;
                }
                Ok(())
            },
        )
    }

    /// Lists the bicliques whose last row is the one at `at`. The arena is free from `start` on.
    #[inline(always)]
    fn close_row<K: Kernel, T: Mask>(
        &mut self,
        kernel: K,
        context: &Context,
        columns: &Columns,
        span: Span,
        at: usize,
        start: usize,
    ) -> Flow {
        let filter = T::filter(kernel);
        let (masks, tokens) = T::arena(&mut self.narrow);
        let (masks, child_masks) = masks.split_at_mut(start);
        let mask = masks[at];
        let (tokens, child_tokens) = tokens.split_at_mut(start);
        let (side, members) = (&mut self.sides[context.side], &self.graph.members);
        side.push(tokens[at], members);
        let child = Rows { masks: child_masks, tokens: child_tokens };
        let (earlier, names) = (&masks[span.start..at], &tokens[span.start..at]);
        let (mut kept, full) =
            filter.split(earlier, names, mask, columns.rule, child, side.spare());
        if context.twins {
            side.accept(full, members)
        } else {
            side.len += full
        }
        self.emit_mask(kernel, context, columns, mask.into())?;
        if context.strict && kept > 0 {
            kept = self.prune::<T>(context, columns, mask.into(), start, kept);
        }
        if kept == 0 {
            return Ok(());
        }

        if kept <= 2 {
            return self.close_few::<K, T>(kernel, context, columns, start, kept, at + 1..span.end);
        }
        let split = start + kept;
        let (masks, child_masks) = T::arena(&mut self.narrow).0.split_at_mut(split);
        let excluded = filter.keep(&masks[at + 1..span.end], mask, columns.rule, child_masks);
        let child = Span { start, split, end: split + excluded };
        let mask: u64 = mask.into();
        if T::BITS > 32 && mask.count_ones() <= 32 && kept + excluded >= tuning::REPACK_ROWS {
            let Scratch { short, long, .. } = &mut self.narrow;
            short.pad(child.end, 0)?;
            let packed = long[child.start..child.end].iter().map(|&row| kernel.extract(row, mask));
            short[child.start..].iter_mut().zip(packed).for_each(|(slot, row)| *slot = row as u32);
            let mut packed = Columns::new(ones(mask).map(|bit| columns.tokens[bit]), 0);
            packed.rule = Rule { heavy: kernel.extract(columns.rule.heavy, mask), ..columns.rule };
            return self.closures::<K, u32>(kernel, context, &packed, child);
        }
        self.closures::<K, T>(kernel, context, columns, child)
    }

    /// A node of one or two candidates, from `start`. Most are such, and it is cheaper to hold
    /// their few closures against the parent's `later` rows than to give them rows of their own.
    #[inline(always)]
    fn close_few<K: Kernel, T: Mask>(
        &mut self,
        kernel: K,
        context: &Context,
        columns: &Columns,
        start: usize,
        count: usize,
        later: Range<usize>,
    ) -> Flow {
        let (masks, tokens) = T::arena(&mut self.narrow);
        let later = &masks[later];
        let (a, b): (u64, u64) = (masks[start].into(), masks[start + count - 1].into());
        let (first, second) = (tokens[start], tokens[start + count - 1]);
        let filter = T::filter(kernel);
        if count == 1 {
            if filter.covers(later, T::cut(a)) {
                return Ok(());
            }
            self.push(context.side, first);
            return self.emit_mask(kernel, context, columns, a);
        }
        let both = a & b;
        let first_alone = (both != a) & !filter.covers(later, T::cut(a));
        let second_alone = (both != b) & !filter.covers(later, T::cut(b));
        let together = columns.rule.keeps(both) & !filter.covers(later, T::cut(both));
        let chosen = self.sides[context.side].len;
        if first_alone {
            self.push(context.side, first);
            self.emit_mask(kernel, context, columns, a)?;
            self.sides[context.side].len = chosen;
        }
        self.push(context.side, second);
        if second_alone {
            self.emit_mask(kernel, context, columns, b)?;
        }
        if together {
            self.push(context.side, first);
            self.emit_mask(kernel, context, columns, both)?;
        }
        Ok(())
    }

    /// Drops the `count` candidates at `start` that are too narrow. Returns how many are left.
    #[inline(always)]
    fn prune<T: Mask>(
        &mut self,
        context: &Context,
        columns: &Columns,
        within: u64,
        start: usize,
        mut count: usize,
    ) -> usize {
        let graph = self.graph;
        let weigh = |mask: u64| {
            let extra = ones(mask & columns.heavy).map(|bit| graph.weight(columns.tokens[bit]) - 1);
            mask.count_ones() as usize + extra.sum::<usize>()
        };
        let mut width = weigh(within);
        loop {
            let rows = self.narrow.tokens[start..][..count].iter().map(|&row| graph.weight(row));
            let Some((least, _)) = self.needs(context.side, rows.sum(), width) else { return 0 };
            let (masks, tokens) = T::arena(&mut self.narrow);
            let mut kept = 0;
            width = 0;
            for at in start..start + count {
                let weight = weigh(masks[at].into());
                (masks[start + kept], tokens[start + kept]) = (masks[at], tokens[at]);
                kept += usize::from(weight >= least);
                width = width.max(weight);
            }
            if kept == std::mem::replace(&mut count, kept) {
                return kept;
            }
        }
    }

    /// Offers the rows so far with the columns of `mask`.
    #[inline(always)]
    fn emit_mask<K: Kernel>(
        &mut self,
        kernel: K,
        context: &Context,
        columns: &Columns,
        mask: u64,
    ) -> Flow {
        let side = &mut self.sides[1 - context.side];
        let tokens = &columns.tokens[..columns.count.next_multiple_of(SLACK)];
        side.push_chosen(kernel, tokens, mask, columns.heavy, &self.graph.members);
        self.emit()?;
        self.sides[1 - context.side].len = context.base;
        Ok(())
    }
}
