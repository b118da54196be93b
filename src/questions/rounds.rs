//! The rounds of an estimate: how large each is, how many there are, and on which threads.

use std::f64::consts::LN_2;
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use crate::count::Means;
use crate::count::interval::Interval;
use crate::count::number::ln_sum;
use crate::count::roulette::{Experience, Roulette, Round};
use crate::engine::{self, Helpers, Plan};
use crate::error::Flow;
use crate::sink::Selection;
use crate::support::bits::mix;
use crate::support::memory::{self, Alloc, Grow};
use crate::support::threads;
use crate::support::watch::Watch;

/// Rounds grow until the time is enough for about this many. Few large ones are less skewed than many.
const ROUNDS: u32 = 14;
/// The effort of a round is about how many nodes it keeps of each size.
const ROUGH_EFFORT: f64 = 2.0;
const FIRST_EFFORT: f64 = 8.0;
/// The effort of each of a fixed number of samples.
const FIXED_EFFORT: f64 = 64.0;
/// The width of an interval that is not worth narrowing, as a logarithm.
const PRECISE: f64 = 0.02;
/// By how much a round must exceed the mean for the estimate to start again, as a logarithm.
const SURPRISE: f64 = 2.0;

pub(super) struct Rounds<'r> {
    plan: &'r Plan,
    selection: &'r Selection,
    means: Means,
    threads: usize,
    seed: u64,
    experience: Experience,
    started: u64,
}

impl<'r> Rounds<'r> {
    pub fn new(
        plan: &'r Plan,
        selection: &'r Selection,
        means: Means,
        threads: usize,
        seed: u64,
    ) -> Self {
        let means = Means { budget: means.budget / threads, ..means };
        Self { plan, selection, means, threads, seed, experience: Experience::new(), started: 0 }
    }

    /// Appends the results of so many `samples`, or of as many rounds as the time allows.
    pub fn run(&mut self, samples: Option<u64>, totals: &mut Vec<f64>, watch: &mut Watch) -> Flow {
        let Some(samples) = samples else { return self.run_in_time(totals, watch) };
        for effort in [FIRST_EFFORT, FIXED_EFFORT / 2.0, FIXED_EFFORT] {
            self.learn(effort, 2, &mut Vec::new(), watch)?;
        }
        self.batch(FIXED_EFFORT, samples, watch, |round| totals.add(round.total))
    }

    /// Appends the results of one cheap round on each thread.
    pub fn run_rough(&mut self, totals: &mut Vec<f64>, watch: &mut Watch) -> Flow {
        self.batch(ROUGH_EFFORT, self.threads as u64, watch, |round| totals.add(round.total))
    }

    /// Does rounds until the time is up. While the time left is enough for `ROUNDS` rounds of twice the effort, it
    /// doubles the effort. The results so far are then averaged in pairs, so that each stands for as much work as
    /// a new one: 10, 14, 9, 11 become 12, 10.
    fn run_in_time(&mut self, totals: &mut Vec<f64>, watch: &mut Watch) -> Flow {
        let (mut effort, count) = (FIRST_EFFORT, self.threads as u64);
        // The first rounds know nothing. They are kept only if no other one ends.
        self.learn(effort, count, totals, watch)?;
        let mut first = Vec::new();
        self.learn(effort, count, &mut first, watch)?;
        *totals = first;
        let (mut start, mut done, mut surprises) = (Instant::now(), 0, 0);
        loop {
            let (known, before) = (Interval::of(totals).value, totals.len());
            let is_whole = self.learn(effort, count, totals, watch)?;
            // A round that is far above the others has found a part that they missed. The next ones know it.
            if before > 0
                && totals[before..].iter().any(|&total| total > known + SURPRISE)
                && surprises < 2
            {
                let mut fresh = Vec::new();
                self.learn(effort, count, &mut fresh, watch)?;
                (*totals, surprises) = (fresh, surprises + 1);
            }
            done += count as u32;
            // The rest of the time is better spent on the exact count.
            let interval = Interval::of(totals);
            if is_whole || totals.len() >= ROUNDS as usize && interval.high - interval.low < PRECISE
            {
                return Ok(());
            }
            if start.elapsed() * 2 * ROUNDS
                < watch.left().unwrap_or(Duration::MAX).saturating_mul(done)
            {
                let pairs =
                    totals.rchunks_exact(2).rev().map(|pair| ln_sum(pair[0], pair[1]) - LN_2);
                (*totals, effort, start, done) =
                    (memory::collected(pairs)?, 2.0 * effort, Instant::now(), 0);
            }
        }
    }

    /// Does rounds that the later ones learn from. Says whether they left nothing out.
    fn learn(
        &mut self,
        effort: f64,
        count: u64,
        totals: &mut Vec<f64>,
        watch: &mut Watch,
    ) -> Flow<bool> {
        let mut done = Vec::new();
        let flow = self.batch(effort, count, watch, |round| done.add(round));
        totals.add_all(done.iter().map(|round| round.total))?;
        done.iter().try_for_each(|round| self.experience.learn(round))?;
        flow.map(|()| done.iter().all(|round| round.is_whole))
    }

    /// Does `count` rounds side by side, and hands over in their order those that end in time.
    fn batch(
        &mut self,
        effort: f64,
        count: u64,
        watch: &mut Watch,
        mut keep: impl FnMut(Round) -> Alloc,
    ) -> Flow {
        // So many at a time, which bounds the memory.
        for first in (0..count).step_by(1024) {
            let (numbers, done) =
                (self.started..self.started + (count - first).min(1024), Mutex::new(Vec::new()));
            self.started = numbers.end;
            let flow =
                threads::spread(self.threads, watch, numbers, |number, (): &mut (), watch| {
                    let mut roulette = Roulette::new(
                        &self.experience,
                        self.means,
                        effort,
                        mix(self.seed) ^ number,
                    );
                    watch.on_own_stack(|watch| {
                        engine::run(
                            self.plan,
                            self.selection,
                            watch,
                            &mut roulette,
                            Helpers::Relaying(0),
                        )
                    })?;
                    Ok(done
                        .lock()
                        .unwrap_or_else(PoisonError::into_inner)
                        .add((number, roulette.finish()))?)
                });
            let mut done = done.into_inner().unwrap_or_else(PoisonError::into_inner);
            done.sort_unstable_by_key(|round| round.0);
            done.into_iter().try_for_each(|(_, round)| keep(round))?;
            flow?;
        }
        Ok(())
    }
}
