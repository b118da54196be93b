//! The one way out of every algorithm: it selects, orients, sorts and paces what is delivered.

pub(crate) mod bounds;
pub(crate) mod itemsets;
pub(crate) mod receiver;
pub(crate) mod records;
pub(crate) mod relay;

use std::time::{Duration, Instant};

use crate::error::Flow;
use crate::options::Kind;
use crate::support::memory::Grow;
use crate::support::stack::Stack;
use crate::support::watch::Watch;
use bounds::{Bounds, Sizes};
use receiver::{Block, Receiver};
use records::Records;

/// What is wanted of a biclique, beside being maximal.
#[derive(Debug, Clone)]
pub(crate) struct Selection {
    pub bounds: Bounds,
    /// Unless the kind is `Closed`, itemsets are offered in place of bicliques.
    pub kind: Kind,
    pub itemsets: Option<itemsets::Wanted>,
    pub sorted: bool,
    /// Bicliques are delivered as itemsets, so the search need not write out their rows.
    pub counts_left: bool,
    /// Each biclique comes both ways round: keep the one with the lowest vertex on the left.
    pub mirrored: bool,
    /// Vertices that must be there, which the search could not enforce.
    pub required: Vec<u32>,
}

impl Selection {
    /// Whether sizes alone decide.
    pub fn is_by_size(&self) -> bool {
        !self.mirrored && self.required.is_empty()
    }

    fn admits(&self, left: &[u32], right: &[u32]) -> bool {
        (!self.mirrored || left.iter().min() < right.iter().min())
            && self.required.iter().all(|vertex| left.contains(vertex) || right.contains(vertex))
    }
}

pub(crate) struct Sink<'a> {
    pub bounds: Bounds,
    pub watch: Watch<'a>,
    pub receiver: &'a mut dyn Receiver,
    /// The way to the receiver: back to the caller's stack, if it calls the caller.
    stack: Stack<'a>,
    pub selection: &'a Selection,
    /// Nothing but sizes is looked at, and nothing is sorted or counted.
    direct: bool,
    /// Deliveries until the next poll. A slow callback gets a short interval.
    quota: usize,
    interval: usize,
    paced_at: Instant,
    sorting: Vec<u32>,
    family: itemsets::Family,
}

impl<'a> Sink<'a> {
    pub fn new(selection: &'a Selection, watch: Watch<'a>, receiver: &'a mut dyn Receiver) -> Self {
        Self {
            bounds: selection.bounds,
            stack: if receiver.calls_back() { watch.stack } else { Stack::CALLERS },
            watch,
            receiver,
            selection,
            direct: selection.is_by_size() && !selection.sorted && !selection.counts_left,
            quota: 1,
            interval: 1,
            paced_at: Instant::now(),
            sorting: Vec::new(),
            family: Default::default(),
        }
    }

    /// Whether whole subproblems can be handed over.
    pub fn counts_subproblems(&mut self) -> bool {
        self.selection.is_by_size() && self.receiver.as_subproblem_counter().is_some()
    }

    /// For each side, whether only its length is looked at.
    pub fn takes_sizes(&self) -> [bool; 2] {
        let both = self.direct && self.receiver.takes_sizes();
        [both || self.selection.counts_left, both]
    }

    /// Offers a maximal biclique.
    #[inline(always)]
    pub fn emit(&mut self, left: &[u32], right: &[u32]) -> Flow {
        if self.direct & self.bounds.are_met([left.len(), right.len()]) {
            self.deliver(left, right)
        } else {
            self.select(left, right)
        }
    }

    #[inline(never)]
    fn select(&mut self, left: &[u32], right: &[u32]) -> Flow {
        let Some(turn) = self.bounds.turn([left.len(), right.len()]) else { return Ok(()) };
        if !self.selection.admits(left, right) {
            return Ok(());
        }
        let (left, right) = if turn { (right, left) } else { (left, right) };
        let rows = left.len() as u32;
        let left = if self.selection.counts_left { &[] } else { left };
        let deliver = |this: &mut Self, left: &[u32], right: &[u32]| {
            if this.selection.counts_left {
                this.deliver_itemset(right, rows)
            } else {
                this.deliver(left, right)
            }
        };
        if self.selection.sorted {
            let mut sorting = std::mem::take(&mut self.sorting);
            sorting.clear();
            sorting.add_slice(left)?;
            sorting.add_slice(right)?;
            let (left, right) = sorting.split_at_mut(left.len());
            left.sort_unstable();
            right.sort_unstable();
            deliver(self, left, right)?;
            self.sorting = sorting;
        } else {
            deliver(self, left, right)?;
        }
        Ok(())
    }

    /// Offers maximal bicliques whose sizes lie between `low` and `high`.
    #[inline(always)]
    pub fn emit_block(&mut self, mut block: Block, low: Sizes, high: Sizes) -> Flow {
        if self.direct && self.bounds.are_met(low) {
            return self.deliver_block(block);
        }
        match self.bounds.turn_all(low, high) {
            Some(turn) if self.direct => {
                block.varying_is_left ^= turn;
                self.deliver_block(block)
            }
            _ => block.for_each(|left, right| self.select(left, right)),
        }
    }

    /// Offers `count` maximal bicliques whose sizes are at least `low`.
    #[inline(always)]
    pub fn emit_records(&mut self, records: Records, count: usize, low: Sizes) -> Flow {
        if !(self.direct && self.bounds.are_met(low) && count <= self.interval) {
            return self.emit_each(records);
        }
        self.stack.call_back(|| self.receiver.visit_records(records))?;
        self.quota = self.quota.saturating_sub(count);
        if self.quota == 0 { self.pace() } else { Ok(()) }
    }

    #[inline(never)]
    fn emit_each(&mut self, records: Records) -> Flow {
        records.for_each(|left, right| self.emit(left, right))
    }

    /// Hands over a biclique that is already selected.
    #[inline(always)]
    pub fn deliver(&mut self, left: &[u32], right: &[u32]) -> Flow {
        self.stack.call_back(|| self.receiver.visit(left, right))?;
        self.quota -= 1;
        if self.quota == 0 { self.pace() } else { Ok(()) }
    }

    /// The same for an itemset.
    #[inline(always)]
    pub fn deliver_itemset(&mut self, items: &[u32], rows: u32) -> Flow {
        self.stack.call_back(|| self.receiver.visit_itemset(items, rows))?;
        self.quota -= 1;
        if self.quota == 0 { self.pace() } else { Ok(()) }
    }

    #[inline(never)]
    pub fn deliver_block(&mut self, mut block: Block) -> Flow {
        while block.tails.len() >= self.quota * block.stride {
            let (now, later) = block.tails.split_at(self.quota * block.stride);
            let mut first = Block { tails: now, varying: block.varying, ..block };
            self.stack.call_back(|| self.receiver.visit_block(&mut first))?;
            block.tails = later;
            self.pace()?;
        }
        self.quota -= block.len();
        self.stack.call_back(|| self.receiver.visit_block(&mut block))
    }

    /// Polls between deliveries, and sets how many fit before the next poll.
    #[cold]
    fn pace(&mut self) -> Flow {
        const SHORT: Duration = Duration::from_micros(500);
        const LONGEST: usize = 1024;
        let now = Instant::now();
        let took = now - std::mem::replace(&mut self.paced_at, now);
        self.interval = match took {
            _ if took < SHORT => LONGEST.min(4 * self.interval),
            _ if took < 8 * SHORT => self.interval,
            _ => 1,
        };
        self.quota = self.interval;
        self.watch.progress.bicliques = self.watch.progress.bicliques.max(self.receiver.found());
        self.watch.look()?;
        // The callback's time counts as work, so that the search polls on time too.
        if self.receiver.calls_back() {
            self.watch.is_due(took.as_nanos().min(1 << 20) as usize);
        }
        Ok(())
    }
}
