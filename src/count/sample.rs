//! Uniform samples: draw ranks below the count, then count again and stop at each.

use hashbrown::HashSet;
use num_bigint::BigUint;

use super::counter::{Means, counter};
use super::number::Number;
use super::{Biclique, cap_for, sizes_with};
use crate::error::{Flow, Halt, OutOfMemory};
use crate::graph::conflicts::Conflicts;
use crate::sink::bounds::Bounds;
use crate::sink::receiver::{Block, Receiver, SubproblemCounter};
use crate::support::bits::Random;
use crate::support::memory::{self, Grow};
use crate::support::watch::Watch;

/// Keeps the bicliques of the drawn ranks. It ends the search as `LimitReached` once it has all.
pub(crate) struct Picker {
    means: Means,
    passed: Number,
    /// Each rank with its place in the sample, the next one last.
    wanted: Vec<(Number, usize)>,
    pub sample: Vec<Biclique>,
}

fn draw(random: &mut Random, total: &BigUint) -> Number {
    let digits = total.bits().div_ceil(32);
    loop {
        let bits = BigUint::new((0..digits).map(|_| random.word() as u32).collect());
        let rank = bits >> (32 * digits - total.bits());
        if rank < *total {
            return rank.into();
        }
    }
}

impl Picker {
    /// Draws `size` ranks below `total`. Without `replace` they differ, and so may be fewer.
    pub fn new(
        total: &Number,
        size: usize,
        seed: u64,
        replace: bool,
        means: Means,
        watch: &mut Watch,
    ) -> Flow<Self> {
        let fewer = !replace || total.capped() == 0;
        let size = if fewer { total.capped().min(size as u64) as usize } else { size };
        let (mut random, total) = (Random::new(seed), total.to_big());
        let (mut wanted, mut seen) = (memory::reserved(size)?, HashSet::new());
        seen.try_reserve(if replace { 0 } else { size }).map_err(|_| OutOfMemory)?;
        while wanted.len() < size {
            watch.spend(256)?;
            let rank = draw(&mut random, &total);
            if replace || seen.insert(rank.clone()) {
                wanted.push((rank, wanted.len()));
            }
        }
        wanted.sort_unstable_by(|a, b| b.cmp(a));
        let sample = memory::filled(size, Biclique::default())?;
        Ok(Self { means, passed: Number::default(), wanted, sample })
    }

    /// The next wanted rank and its place, if it has been passed.
    fn due(&mut self) -> Option<(Number, usize)> {
        self.wanted.pop_if(|next| next.0 < self.passed)
    }

    pub fn check(&self) -> Flow {
        if self.wanted.is_empty() { Err(Halt::LimitReached) } else { Ok(()) }
    }
}

impl Receiver for Picker {
    fn visit(&mut self, left: &[u32], right: &[u32]) -> Flow {
        self.passed.add(&Number::ONE);
        while let Some((_, place)) = self.due() {
            self.sample[place] = Biclique::copied(left, right)?;
        }
        self.check()
    }

    fn visit_block(&mut self, block: &mut Block) -> Flow {
        let mut after = self.passed.clone();
        after.add(&Number::Small(block.len() as u64));
        if self.wanted.last().is_some_and(|next| next.0 < after) {
            return block.for_each(|left, right| self.visit(left, right));
        }
        self.passed = after;
        Ok(())
    }

    fn found(&self) -> u64 {
        self.passed.capped()
    }

    fn as_subproblem_counter(&mut self) -> Option<&mut dyn SubproblemCounter> {
        Some(self)
    }
}

impl SubproblemCounter for Picker {
    fn count(
        &mut self,
        chosen: [&[u32]; 2],
        problem: &Conflicts,
        bounds: &Bounds,
        watch: &mut Watch,
    ) -> Flow {
        let mut solutions = counter(problem, cap_for(chosen, bounds), self.means)?;
        for (cell, number) in solutions.count(watch)?.0 {
            let Some(turn) = bounds.turn(sizes_with(chosen, cell)) else { continue };
            let first = self.passed.to_big();
            self.passed.add(&number);
            while let Some((rank, place)) = self.due() {
                let mut sides = [Vec::new(), Vec::new()];
                sides
                    .iter_mut()
                    .zip(chosen)
                    .try_for_each(|(side, chosen)| side.add_slice(chosen))?;
                for vertex in solutions.unrank(cell, rank.to_big() - &first, watch)? {
                    problem.append(vertex, &mut sides)?;
                }
                sides.rotate_left(turn.into());
                let [left, right] = sides;
                self.sample[place] = Biclique { left, right };
            }
        }
        self.check()
    }
}
