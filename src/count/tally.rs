//! Counts bicliques, in all and by size.

use hashbrown::HashMap;

use super::counter::{Means, counter};
use super::number::Number;
use super::{cap_for, sizes_with};
use crate::error::{Flow, Halt, OutOfMemory};
use crate::graph::conflicts::Conflicts;
use crate::sink::bounds::{Bounds, Sizes, UNBOUNDED};
use crate::sink::receiver::{Block, Receiver, SubproblemCounter};
use crate::support::memory::Alloc;
use crate::support::watch::Watch;

/// Aligned so that the tallies of two threads share no cache line.
#[derive(Clone)]
#[repr(align(128))]
pub(crate) struct Tally {
    means: Means,
    /// Counted one by one, which cannot overflow in a lifetime.
    listed: u64,
    counted: Number,
    /// Stop once this many are counted.
    limit: u64,
    pub by_size: Option<HashMap<Sizes, Number>>,
}

impl Tally {
    pub fn new(means: Means, limit: u64, by_size: bool) -> Self {
        Self {
            means,
            listed: 0,
            counted: Number::default(),
            limit,
            by_size: by_size.then(HashMap::new),
        }
    }

    pub fn total(&self) -> Number {
        let mut total = Number::Small(self.listed);
        total.add(&self.counted);
        total
    }

    pub fn note(&mut self, sizes: Sizes, number: &Number) -> Alloc {
        if let Some(table) = &mut self.by_size {
            table.try_reserve(1).map_err(|_| OutOfMemory)?;
            table.entry(sizes).or_default().add(number);
        }
        Ok(())
    }

    #[inline]
    fn check(&self) -> Flow {
        if self.limit != u64::MAX && self.found() >= self.limit {
            Err(Halt::LimitReached)
        } else {
            Ok(())
        }
    }
}

impl Receiver for Tally {
    fn visit(&mut self, left: &[u32], right: &[u32]) -> Flow {
        self.listed += 1;
        self.note([left.len(), right.len()], &Number::ONE)?;
        self.check()
    }

    fn visit_block(&mut self, block: &mut Block) -> Flow {
        self.listed += block.len() as u64;
        if self.by_size.is_some() {
            block.sizes().try_for_each(|sizes| self.note(sizes, &Number::ONE))?;
        }
        self.check()
    }

    fn takes_sizes(&self) -> bool {
        true
    }

    fn found(&self) -> u64 {
        self.counted.capped().saturating_add(self.listed)
    }

    fn as_subproblem_counter(&mut self) -> Option<&mut dyn SubproblemCounter> {
        Some(self)
    }
}

impl SubproblemCounter for Tally {
    fn count(
        &mut self,
        chosen: [&[u32]; 2],
        problem: &Conflicts,
        bounds: &Bounds,
        watch: &mut Watch,
    ) -> Flow {
        let cap = if self.by_size.is_some() { [UNBOUNDED; 2] } else { cap_for(chosen, bounds) };
        let mut solutions = counter(problem, cap, self.means)?;
        let (spread, flow) = match solutions.count(watch) {
            Ok(spread) => (spread, Ok(())),
            Err(halt) => match solutions.partial() {
                (spread, is_whole) if is_whole || self.by_size.is_none() && bounds.are_minima() => {
                    (spread, Err(halt))
                }
                _ => return Err(halt),
            },
        };
        for (cell, number) in spread.0 {
            let sizes = sizes_with(chosen, cell);
            if let Some(turn) = bounds.turn(sizes) {
                self.counted.add(&number);
                self.note(if turn { [sizes[1], sizes[0]] } else { sizes }, &number)?;
            }
        }
        flow.and_then(|()| self.check())
    }
}
