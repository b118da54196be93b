//! Where bicliques end up: a callback, another thread, a count.

use super::bounds::{Bounds, Sizes};
use super::records::Records;
use crate::error::Flow;
use crate::graph::conflicts::Conflicts;
use crate::support::watch::Watch;

pub(crate) trait Receiver {
    fn visit(&mut self, left: &[u32], right: &[u32]) -> Flow;

    /// Compiled for each receiver, so that a biclique costs one copy and one direct call.
    fn visit_block(&mut self, block: &mut Block) -> Flow {
        block.for_each(|left, right| self.visit(left, right))
    }

    fn visit_records(&mut self, records: Records) -> Flow {
        records.for_each(|left, right| self.visit(left, right))
    }

    /// Takes the right side of a biclique, and the size of its left.
    fn visit_itemset(&mut self, _items: &[u32], _rows: u32) -> Flow {
        unreachable!("only a receiver of itemsets is given a selection that counts left sides")
    }

    /// Says whether it takes a whole family of itemsets: those of so many rows, with the `fixed` items and from
    /// `more[0]` to `more[1]` of the `free` ones.
    fn visit_family(
        &mut self,
        _rows: usize,
        [_fixed, _free]: [usize; 2],
        _more: [usize; 2],
    ) -> Flow<bool> {
        Ok(false)
    }

    /// Whether it runs the caller's code.
    fn calls_back(&self) -> bool {
        false
    }

    /// Whether it looks only at the lengths of the sides.
    fn takes_sizes(&self) -> bool {
        false
    }

    /// How many it has taken, capped at `u64::MAX`.
    fn found(&self) -> u64;

    /// Passes on what it holds back.
    fn flush(&mut self) -> Flow {
        Ok(())
    }

    /// Itself, if it steers the search.
    fn as_guide(&mut self) -> Option<&mut dyn Guide> {
        None
    }

    /// Itself, if it can take a whole subproblem without having it listed.
    fn as_subproblem_counter(&mut self) -> Option<&mut dyn SubproblemCounter> {
        None
    }
}

/// A receiver that steers the search away from some of the tree.
pub(crate) trait Guide {
    /// The least measure of a biclique that it still wants.
    fn floor(&self) -> u64 {
        0
    }

    /// Takes a large biclique that need not be maximal.
    fn suggest(&mut self, _sides: [&[u32]; 2], _watch: &mut Watch) -> Flow {
        Ok(())
    }

    /// Gets a turn at each poll of the search.
    fn attend(&mut self, _watch: &mut Watch) -> Flow {
        Ok(())
    }

    /// Whether it looks at some subtrees only. No subtree may then take long without asking it.
    fn samples(&self) -> bool {
        false
    }

    /// Whether to search a child at `depth`. Children of one `stratum` should be alike in size.
    fn enter(&mut self, _depth: usize, _stratum: Stratum) -> Flow<bool> {
        Ok(true)
    }

    /// Learns that the children at `depth` and below are done.
    fn leave(&mut self, _depth: usize) {}
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum NodeKind {
    Star,
    Root,
    Lists,
    Wide,
    Narrow,
    Matrix,
    /// A subproblem that goes to the counter.
    Counted,
}

/// A kind of node, and two of its sizes. The first bounds the larger side below it.
pub(crate) type Stratum = (NodeKind, [usize; 2]);

pub(crate) trait SubproblemCounter {
    /// Takes every solution of `problem` that, joined to `chosen`, is within `bounds`.
    fn count(
        &mut self,
        chosen: [&[u32]; 2],
        problem: &Conflicts,
        bounds: &Bounds,
        watch: &mut Watch,
    ) -> Flow;
}

/// Bicliques that differ only in the tail of one side.
pub(crate) struct Block<'a> {
    pub fixed: &'a [u32],
    /// The other side's first `base` vertices, and room for `stride` more.
    pub varying: &'a mut [u32],
    pub base: usize,
    pub varying_is_left: bool,
    /// Entries of `stride` words: the vertices of a tail, padding, and last their number.
    pub tails: &'a [u32],
    pub stride: usize,
}

impl Block<'_> {
    pub fn len(&self) -> usize {
        self.tails.len() / self.stride
    }

    pub fn sizes(&self) -> impl Iterator<Item = Sizes> {
        self.tails.chunks_exact(self.stride).map(|tail| {
            let sizes = [self.fixed.len(), self.base + tail[self.stride - 1] as usize];
            if self.varying_is_left { [sizes[1], sizes[0]] } else { sizes }
        })
    }

    #[inline(always)]
    pub fn for_each(&mut self, mut visit: impl FnMut(&[u32], &[u32]) -> Flow) -> Flow {
        let fixed = self.fixed;
        if self.varying_is_left {
            self.vary(|varying| visit(varying, fixed))
        } else {
            self.vary(|varying| visit(fixed, varying))
        }
    }

    /// A constant stride makes the copy a few register moves.
    #[inline(always)]
    fn vary(&mut self, visit: impl FnMut(&[u32]) -> Flow) -> Flow {
        match self.stride {
            4 => self.vary_by(4, visit),
            8 => self.vary_by(8, visit),
            12 => self.vary_by(12, visit),
            16 => self.vary_by(16, visit),
            20 => self.vary_by(20, visit),
            24 => self.vary_by(24, visit),
            stride => self.vary_by(stride, visit),
        }
    }

    #[inline(always)]
    fn vary_by(&mut self, stride: usize, mut visit: impl FnMut(&[u32]) -> Flow) -> Flow {
        let side = &mut self.varying[..self.base + stride];
        for tail in self.tails.chunks_exact(stride) {
            side[self.base..].copy_from_slice(tail);
            visit(&side[..self.base + tail[stride - 1] as usize])?;
        }
        Ok(())
    }
}

/// Hands each biclique to a closure. Aligned so that those of two threads share no cache line.
#[repr(align(128))]
pub(crate) struct Calls<G, F> {
    guard: G,
    call: F,
    count: u64,
}

/// Calls `call` for each biclique, unless `guard` has ended the run just before.
pub(crate) fn guarded_calls(
    guard: impl Fn() -> Flow,
    call: impl FnMut(&[u32], &[u32]) -> Flow,
) -> Calls<impl Fn() -> Flow, impl FnMut(&[u32], &[u32]) -> Flow> {
    Calls { guard, call, count: 0 }
}

pub(crate) fn calls(call: impl FnMut(&[u32], &[u32]) -> Flow) -> impl Receiver {
    guarded_calls(|| Ok(()), call)
}

impl<G: Fn() -> Flow, F: FnMut(&[u32], &[u32]) -> Flow> Receiver for Calls<G, F> {
    #[inline(always)]
    fn visit(&mut self, left: &[u32], right: &[u32]) -> Flow {
        (self.guard)()?;
        self.count += 1;
        (self.call)(left, right)
    }

    fn calls_back(&self) -> bool {
        true
    }

    fn found(&self) -> u64 {
        self.count
    }
}

/// Hands the items and the number of rows of each itemset to a closure.
pub(crate) struct Itemsets<F> {
    pub call: F,
    pub count: u64,
}

impl<F: FnMut(&[u32], u32) -> Flow> Receiver for Itemsets<F> {
    fn visit(&mut self, left: &[u32], right: &[u32]) -> Flow {
        self.visit_itemset(right, left.len() as u32)
    }

    fn visit_itemset(&mut self, items: &[u32], rows: u32) -> Flow {
        self.count += 1;
        (self.call)(items, rows)
    }

    fn calls_back(&self) -> bool {
        true
    }

    fn found(&self) -> u64 {
        self.count
    }
}
