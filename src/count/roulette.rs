//! One round of an estimate: a search that keeps each subtree only with some chance.
//!
//! What a kept subtree holds counts for the inverse of that chance, so the result is right on average
//! whatever the chances are. They decide only its spread. Nodes of about one size form a *stratum*
//! (Chen, *Heuristic sampling*), and each stratum keeps about a fixed number of its nodes, by their
//! weight. Earlier rounds tell how much weight a stratum has, and how much of the count lies below it.
//! A few rare nodes may hold most of the count, so a stratum also gets its due if it would matter with
//! nodes as large as the largest that were seen of its size.
//! All weights and counts are logarithms.

use hashbrown::HashMap;

use super::counter::{Means, counter};
use super::number::{LN_ZERO, ln_sum};
use super::population::{Component, Population};
use super::{cap_for, sizes_with};
use crate::error::{Flow, OutOfMemory};
use crate::graph::conflicts::Conflicts;
use crate::sink::bounds::Bounds;
use crate::sink::receiver::{Block, Guide, NodeKind, Receiver, Stratum, SubproblemCounter};
use crate::support::bits::Random;
use crate::support::kernels::{Kernel, with_kernel};
use crate::support::memory::{Alloc, Grow};
use crate::support::watch::Watch;

/// The share of the effort for a stratum that could not matter.
const LEAST_SHARE: f64 = 1.0 / 64.0;

/// A small population counts as this many nodes of the engine.
const POPULATION_COST: f64 = 2.0;

/// The sums over the nodes of a stratum.
#[derive(Clone, Copy)]
struct Sums {
    /// How many nodes they stand for.
    weight: f64,
    /// The bicliques below them.
    below: f64,
    /// The most below one of them.
    most: f64,
}

const NONE: Sums = Sums { weight: LN_ZERO, below: LN_ZERO, most: LN_ZERO };

/// What earlier rounds found, each with the weight of its effort.
#[derive(Clone)]
pub(crate) struct Experience {
    strata: HashMap<Stratum, Sums>,
    /// By step of size: the most that was found below one node of up to that size.
    most: [f64; STEPS],
    total: f64,
    effort: f64,
}

impl Experience {
    pub fn new() -> Self {
        Self { strata: HashMap::new(), most: [LN_ZERO; STEPS], total: LN_ZERO, effort: LN_ZERO }
    }

    pub fn learn(&mut self, round: &Round) -> Alloc {
        let effort = round.effort.ln();
        self.strata.try_reserve(round.strata.len()).map_err(|_| OutOfMemory)?;
        for (key, sums) in round.strata.iter().map(|stratum| (stratum.key, stratum.sums)) {
            let known = self.strata.entry(key).or_insert(NONE);
            known.weight = ln_sum(known.weight, sums.weight + effort);
            known.below = ln_sum(known.below, sums.below + effort);
            self.most[key.1[0]..].iter_mut().for_each(|most| *most = most.max(sums.most));
        }
        (self.total, self.effort) =
            (ln_sum(self.total, round.total + effort), ln_sum(self.effort, effort));
        Ok(())
    }
}

/// A stratum in the current round.
struct Tracked {
    key: Stratum,
    sums: Sums,
    /// The weight that it is expected to have, and how many of its nodes to keep.
    expected: f64,
    quota: f64,
}

pub(crate) struct Round {
    /// About how many nodes it keeps of a stratum that all bicliques lie below.
    pub effort: f64,
    pub total: f64,
    /// Whether it kept every node.
    pub is_whole: bool,
    strata: Vec<Tracked>,
}

/// A node on the current path that was asked about.
struct Kept {
    depth: usize,
    stratum: usize,
    weight: f64,
    /// How many times it could have been kept, which is the size of its populations.
    due: f64,
    /// What it holds, in weighted subproblems and in single bicliques.
    counted: f64,
    listed: u64,
}

const TOP: Kept = Kept { depth: 0, stratum: 0, weight: 0.0, due: 0.0, counted: LN_ZERO, listed: 0 };

pub(crate) struct Roulette<'e> {
    experience: &'e Experience,
    means: Means,
    random: Random,
    round: Round,
    places: HashMap<Stratum, usize>,
    current: Kept,
    above: Vec<Kept>,
}

/// Sizes fall into four steps for each factor of two.
fn step_of(size: usize) -> usize {
    let dropped = (size | 4).ilog2() as usize - 2;
    4 * dropped + (size >> dropped)
}

const STEPS: usize = 4 * 34;

impl<'e> Roulette<'e> {
    pub fn new(experience: &'e Experience, means: Means, effort: f64, seed: u64) -> Self {
        Self {
            experience,
            means,
            random: Random::new(seed),
            round: Round { effort, total: LN_ZERO, is_whole: true, strata: Vec::new() },
            places: HashMap::new(),
            current: TOP,
            above: Vec::new(),
        }
    }

    pub fn finish(mut self) -> Round {
        self.leave(0);
        Round { total: self.current.total(), ..self.round }
    }

    /// The stratum as earlier rounds know it.
    fn track(&self, key: Stratum) -> Tracked {
        let Experience { strata, most, total, effort } = self.experience;
        let cost = if key.0 == NodeKind::Counted { POPULATION_COST } else { 1.0 };
        let Some(known) = strata.get(&key).filter(|_| *total > LN_ZERO) else {
            let quota = (self.round.effort * LEAST_SHARE).max(1.0).ln();
            return Tracked { key, sums: NONE, expected: LN_ZERO, quota };
        };
        let (seen, possible) =
            ((known.below - total).exp(), (known.weight + most[key.1[0] + 1] - total).exp());
        let quota = self.round.effort * (seen.min(1.0) + possible.min(1.0) + LEAST_SHARE) / cost;
        Tracked { key, sums: NONE, expected: known.weight - effort, quota: quota.ln() }
    }
}

impl Kept {
    fn total(&self) -> f64 {
        ln_sum(self.counted, self.weight + (self.listed as f64).ln())
    }
}

impl Guide for Roulette<'_> {
    fn samples(&self) -> bool {
        true
    }

    fn enter(&mut self, depth: usize, (kind, sizes): Stratum) -> Flow<bool> {
        let key = (kind, sizes.map(step_of));
        self.places.try_reserve(1).map_err(|_| OutOfMemory)?;
        let place = *self.places.entry(key).or_insert(self.round.strata.len());
        if place == self.round.strata.len() {
            self.round.strata.add(self.track(key))?;
        }
        let (stratum, weight) = (&mut self.round.strata[place], self.current.weight);
        stratum.sums.weight = ln_sum(stratum.sums.weight, weight);
        let due = stratum.quota + weight - stratum.sums.weight.max(stratum.expected);
        self.round.is_whole &= due >= 0.0;
        let is_kept = due >= 0.0 || self.random.share() < due.exp();
        if is_kept {
            let kept = Kept { depth, stratum: place, weight: weight - due.min(0.0), due, ..TOP };
            self.above.add(std::mem::replace(&mut self.current, kept))?;
        }
        Ok(is_kept)
    }

    fn leave(&mut self, depth: usize) {
        while let Some(above) = self.above.pop_if(|_| self.current.depth >= depth) {
            let done = std::mem::replace(&mut self.current, above);
            let (total, sums) = (done.total(), &mut self.round.strata[done.stratum].sums);
            sums.most = sums.most.max(total - done.weight);
            (sums.below, self.current.counted) =
                (ln_sum(sums.below, total), ln_sum(self.current.counted, total));
        }
    }
}

impl Receiver for Roulette<'_> {
    fn visit(&mut self, _: &[u32], _: &[u32]) -> Flow {
        self.current.listed += 1;
        Ok(())
    }

    fn visit_block(&mut self, block: &mut Block) -> Flow {
        self.current.listed += block.len() as u64;
        Ok(())
    }

    fn takes_sizes(&self) -> bool {
        true
    }

    fn found(&self) -> u64 {
        0
    }

    fn as_guide(&mut self) -> Option<&mut dyn Guide> {
        Some(self)
    }

    fn as_subproblem_counter(&mut self) -> Option<&mut dyn SubproblemCounter> {
        Some(self)
    }
}

impl SubproblemCounter for Roulette<'_> {
    fn count(
        &mut self,
        chosen: [&[u32]; 2],
        problem: &Conflicts,
        bounds: &Bounds,
        watch: &mut Watch,
    ) -> Flow {
        let (cap, means, times) = (cap_for(chosen, bounds), self.means, self.current.due.exp());
        let mut guess = |members: &[(u32, bool)], watch: &mut Watch| {
            let component = Component::new(problem, members, watch)?;

            self.round.is_whole = false;
            with_kernel!(means.kernel, kernel => kernel.run(
                #[inline(always)]
                || Population::estimate(kernel, &component, times, cap, &mut self.random, watch)
            ))
        };
        for (cell, number) in counter(problem, cap, means)?.estimate(&mut guess, watch)?.0 {
            if bounds.turn(sizes_with(chosen, cell)).is_some() {
                self.current.counted =
                    ln_sum(self.current.counted, self.current.weight + number.ln());
            }
        }
        Ok(())
    }
}
