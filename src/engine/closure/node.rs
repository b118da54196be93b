//! A node of a closure in [`BitMates`]: some of its columns, and the mates that have enough of them.

use super::bit_mates::{BitMates, ColumnSet};
use crate::engine::search::Search;
use crate::options::Kind;
use crate::support::bits::ones;
use crate::support::kernels::{COUNTING, Kernel, LANES, Lanes, first_lanes};
use crate::support::memory::{Alloc, Grow};

/// The sixteen mates from `first` on, a bit each.
#[derive(Clone, Copy, Default)]
pub(super) struct Block {
    first: u32,
    /// Those that are candidates or excluded.
    live: u16,
    /// Those that are candidates for the next sieve.
    open: u16,
}

/// The blocks of `count` mates, of which the first `candidates` are open.
#[inline(always)]
pub(super) fn blocks_of(count: usize, candidates: usize, blocks: &mut Vec<Block>) -> Alloc {
    blocks.clear();
    blocks.add_all((0..count).step_by(LANES).map(|first| Block {
        first: first as u32,
        live: first_lanes(count - first),
        open: first_lanes(candidates.saturating_sub(first)),
    }))
}

/// The weight of a candidate's columns and its place in the blocks. The widest sorts first.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Candidate(u64);

impl Candidate {
    #[inline(always)]
    fn new(width: u32, place: usize) -> Self {
        Self(u64::from(!width) << 32 | place as u64)
    }

    #[inline(always)]
    pub fn width(self) -> usize {
        !(self.0 >> 32) as u32 as usize
    }

    #[inline(always)]
    fn place(self) -> usize {
        self.0 as u32 as usize
    }
}

#[derive(Default)]
pub(super) struct Node {
    pub columns: ColumnSet,
    /// Each has a live mate.
    pub blocks: Vec<Block>,
    pub candidates: Vec<Candidate>,
}

impl Node {
    /// Keeps those mates of `from` whose columns here weigh `least` or more. Open mates that have all
    /// columns join the biclique. Returns false if an excluded mate has them all.
    #[inline(always)]
    pub fn sieve<K: Kernel>(
        &mut self,
        search: &mut Search,
        kernel: K,
        mates: &BitMates,
        from: &[Block],
        least: usize,
    ) -> Alloc<bool> {
        debug_assert!(least <= self.columns.weight);
        let mut wants_all = least == self.columns.weight;
        let (all, enough) = (kernel.splat(self.columns.weight as u32), kernel.splat(least as u32));
        self.candidates.clear();
        self.blocks.clear();
        self.blocks.room(from.len())?;
        let excluded = if search.kind == Kind::Frequent { 0 } else { u16::MAX };
        let open_blocks = from.iter().rposition(|block| block.open != 0).map_or(0, |last| last + 1);
        for (at, &Block { first, live, open }) in from.iter().enumerate() {
            // Below a node without candidates, no excluded mate is needed.
            wants_all |=
                at == open_blocks && self.candidates.is_empty() && search.kind == Kind::Closed;
            let live = live & (open | excluded);
            if live == 0
                || wants_all && !mates.any_has_all(kernel, first as usize, live, &self.columns)
            {
                continue;
            }
            let live = if open == 0 && (1..=2).contains(&least) {
                let live = live & mates.reaching(kernel, first as usize, &self.columns, least);
                if live != 0 && mates.any_has_all(kernel, first as usize, live, &self.columns) {
                    return Ok(false);
                }
                live
            } else {
                let widths = mates.weigh_mates(kernel, first as usize, &self.columns);
                let lanes = kernel.load(&widths);
                let full = lanes.equal(all) & live;
                if full & !open != 0 {
                    return Ok(false);
                }
                for lane in ones(full.into()) {
                    search.push(mates.side, mates.mates[first as usize + lane]);
                }
                let (live, place) = (live & !full & !lanes.less(enough), LANES * self.blocks.len());
                for lane in ones((live & open).into()) {
                    self.candidates.add(Candidate::new(widths[lane % LANES], place + lane))?;
                }
                live
            };
            self.blocks.push(Block { first, live, open: live & open });
            self.blocks.truncate(self.blocks.len() - usize::from(live == 0));
        }
        Ok(true)
    }

    #[inline(always)]
    pub fn mate_of(&self, candidate: Candidate) -> usize {
        self.blocks[candidate.place() / LANES].first as usize + candidate.place() % LANES
    }

    #[inline(always)]
    pub fn live_count(&self) -> usize {
        self.blocks.iter().map(|block| block.live.count_ones() as usize).sum()
    }

    /// The candidates in their order, and then the excluded mates.
    #[inline(always)]
    pub fn live_mates<K: Kernel>(&self, kernel: K, mates: &mut Vec<u32>) -> Alloc {
        mates.clear();
        mates.add_all(self.candidates.iter().map(|&candidate| self.mate_of(candidate) as u32))?;
        let mut len = mates.len();
        mates.pad(len + LANES * self.blocks.len(), 0)?;
        for block in &self.blocks {
            let excluded = block.live & !block.open;
            (kernel.load(&COUNTING) + kernel.splat(block.first))
                .compress(excluded, &mut mates[len..]);
            len += excluded.count_ones() as usize;
        }
        mates.truncate(len);
        Ok(())
    }

    /// Each live mate with the weight of its columns here.
    #[inline(always)]
    pub fn weigh_live<K: Kernel>(
        &self,
        kernel: K,
        mates: &BitMates,
        out: &mut Vec<(u32, u32)>,
    ) -> Alloc {
        out.clear();
        out.room(LANES * self.blocks.len())?;
        for block in &self.blocks {
            let widths = mates.weigh_mates(kernel, block.first as usize, &self.columns);
            ones(block.live.into())
                .for_each(|lane| out.push((block.first + lane as u32, widths[lane % LANES])));
        }
        Ok(())
    }

    /// Numbers the mates as [`Self::live_mates`] lists them.
    #[inline(always)]
    pub fn renumber(&mut self, count: usize) -> Alloc {
        for (place, candidate) in self.candidates.iter_mut().enumerate() {
            *candidate = Candidate::new(candidate.width() as u32, place);
        }
        blocks_of(count, self.candidates.len(), &mut self.blocks)
    }

    /// Drops the candidates whose columns weigh less than `least`. They must be sorted.
    #[inline(always)]
    pub fn drop_narrower(&mut self, least: usize) {
        while let Some(last) = self.candidates.pop_if(|last| last.width() < least) {
            let block = &mut self.blocks[last.place() / LANES];
            block.live &= !(1 << (last.place() % LANES));
        }
    }

    /// Makes all mates excluded, for the first child.
    #[inline(always)]
    pub fn exclude_all(&mut self) {
        self.blocks.iter_mut().for_each(|block| block.open = 0);
    }

    /// Makes a mate a candidate for the children from now on.
    #[inline(always)]
    pub fn open(&mut self, candidate: Candidate) {
        self.blocks[candidate.place() / LANES].open |= 1 << (candidate.place() % LANES);
    }
}
