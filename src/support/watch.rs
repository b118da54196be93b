//! Timeouts, cancellation and progress, polled from deep inside every algorithm.

#[cfg(test)]
mod tests;

use std::ops::Range;
use std::time::{Duration, Instant};

use crate::error::{Error, Flow, Halt, Outcome, Result};
use crate::options::{Options, Progress};
use crate::support::memory::{self, Grow};
use crate::support::stack::Stack;
use crate::support::tuning;

const REPORT_EVERY: Duration = Duration::from_millis(100);

/// One thread's eye on the clock and the flags.
#[derive(Clone)]
pub(crate) struct Watch<'a> {
    options: &'a Options,
    deadline: Option<Instant>,
    /// When progress is next reported; never, on a thread that is not the caller's.
    next_report: Option<Instant>,
    fuel: isize,
    /// How often it has polled, and how often it may before the current step must give up.
    polls: usize,
    last_poll: usize,
    pub stack: Stack<'a>,
    pub progress: Progress,
    /// Where the current stage starts in the whole run, and its share of it.
    pub stage: [f64; 2],
}

/// What another thread of a run needs for a watch of its own.
#[derive(Clone, Copy)]
pub(crate) struct HelperWatch<'a> {
    options: &'a Options,
    deadline: Option<Instant>,
}

impl<'a> HelperWatch<'a> {
    pub fn start(self) -> Watch<'a> {
        Watch { deadline: self.deadline, next_report: None, ..Watch::start(self.options) }
    }
}

impl<'a> Watch<'a> {
    pub fn start(options: &'a Options) -> Self {
        Self {
            options,
            deadline: options.timeout.and_then(|timeout| Instant::now().checked_add(timeout)),
            next_report: options.progress.as_ref().map(|_| Instant::now() + REPORT_EVERY),
            fuel: 0,
            polls: 0,
            last_poll: usize::MAX,
            stack: Stack::CALLERS,
            progress: Progress::default(),
            stage: [0.0, 1.0],
        }
    }

    /// Runs a linear step that nothing can stop but a lack of memory.
    pub fn unbounded<T>(step: impl FnOnce(&mut Watch) -> Flow<T>) -> Result<T> {
        step(&mut Watch::start(&Options::new())).map_err(|_| Error::OutOfMemory)
    }

    /// The time until the deadline, if there is one.
    pub fn left(&self) -> Option<Duration> {
        self.deadline.map(|deadline| deadline.saturating_duration_since(Instant::now()))
    }

    pub fn is_progress_wanted(&self) -> bool {
        self.options.progress.is_some()
    }

    pub fn thread_count(&self) -> usize {
        self.options.thread_count()
    }

    pub fn helper(&self) -> HelperWatch<'a> {
        HelperWatch { options: self.options, deadline: self.deadline }
    }

    /// Runs `work`, which may recurse, on a stack of the library's own.
    pub fn on_own_stack<T>(&mut self, work: impl FnOnce(&mut Watch) -> Flow<T>) -> Flow<T> {
        self.stack.own(|stack| {
            let mut inner = Watch { stack, ..self.clone() };
            let flow = work(&mut inner);
            self.catch_up(&inner);
            flow
        })?
    }

    /// Takes over what a copy of this watch has seen.
    pub fn catch_up(&mut self, copy: &Watch) {
        (self.progress, self.next_report) = (copy.progress, copy.next_report);
        (self.fuel, self.polls) = (copy.fuel, copy.polls);
    }

    /// About all the work so far. Unlike the time, it is the same in every run.
    pub fn work(&self) -> usize {
        self.polls.saturating_mul(tuning::POLL_WORK)
    }

    /// The same with the work since the last poll.
    pub fn exact_work(&self) -> usize {
        self.work().saturating_add_signed(tuning::POLL_WORK as isize - self.fuel)
    }

    /// Runs a step, and gives `None` if it needs more than `work` or reaches a limit of its own.
    pub fn within<T>(
        &mut self,
        work: usize,
        step: impl FnOnce(&mut Self) -> Flow<T>,
    ) -> Flow<Option<T>> {
        let outer = self.last_poll;
        self.last_poll = outer.min(self.polls.saturating_add(1 + work / tuning::POLL_WORK));
        let flow = step(self);
        self.last_poll = outer;
        match flow {
            Err(Halt::LimitReached) if self.polls <= outer => Ok(None),
            flow => flow.map(Some),
        }
    }

    /// Runs a step that a timeout does not stop.
    pub fn without_deadline<T>(&mut self, step: impl FnOnce(&mut Self) -> T) -> T {
        let deadline = self.deadline.take();
        let result = step(self);
        self.deadline = deadline;
        result
    }

    /// Books `work` units, and says whether it is time to [`Self::poll`].
    #[inline(always)]
    pub fn is_due(&mut self, work: usize) -> bool {
        self.fuel = self.fuel.wrapping_sub(work as isize);
        self.fuel < 0
    }

    #[inline(always)]
    pub fn spend(&mut self, work: usize) -> Flow {
        if self.is_due(work) { self.poll() } else { Ok(()) }
    }

    /// A pass over many items, each of which may miss the cache once or twice.
    #[inline(always)]
    pub fn each<T>(&mut self, items: impl IntoIterator<Item = T>, mut step: impl FnMut(T)) -> Flow {
        items.into_iter().try_for_each(|item| (step(item), self.spend(8)).1)
    }

    /// Collects many items, each of which may miss the cache once or twice.
    #[inline]
    pub fn collect<T>(&mut self, items: impl IntoIterator<Item = T>) -> Flow<Vec<T>> {
        const RUN: usize = 4096;
        let mut items = items.into_iter();
        let mut all = memory::reserved(items.size_hint().0)?;
        loop {
            let before = all.len();
            all.add_all(items.by_ref().take(RUN))?;
            self.spend(8 * (all.len() - before))?;
            if all.len() - before < RUN {
                return Ok(all);
            }
        }
    }

    /// The numbers that pass a `test`, with no jump for each.
    #[inline]
    pub fn select(&mut self, numbers: Range<u32>, test: impl Fn(u32) -> bool) -> Flow<Vec<u32>> {
        const RUN: usize = 1024;
        let (mut all, mut run) = (Vec::new(), [0; RUN]);
        for first in numbers.clone().step_by(RUN) {
            let mut len = 0;
            for number in first..numbers.end.min(first + RUN as u32) {
                (run[len % RUN], len) = (number, len + usize::from(test(number)));
            }
            all.add_slice(&run[..len])?;
            self.spend(4 * RUN.min(numbers.len()))?;
        }
        Ok(all)
    }

    /// Many copies of `value`.
    pub fn filled<T: Clone>(&mut self, len: usize, value: T) -> Flow<Vec<T>> {
        let mut all = memory::reserved(len)?;
        while all.len() < len {
            let more = (len - all.len()).min(1 << 16);
            all.resize(all.len() + more, value.clone());
            self.spend(more)?;
        }
        Ok(all)
    }

    #[cold]
    pub fn poll(&mut self) -> Flow {
        self.polls += 1 + self.fuel.min(0).unsigned_abs() / tuning::POLL_WORK;
        self.fuel = tuning::POLL_WORK as isize;
        self.look()?;
        if self.polls > self.last_poll { Err(Halt::LimitReached) } else { Ok(()) }
    }

    /// Polls, but leaves the next poll as due as it was.
    pub fn look(&mut self) -> Flow {
        #[cfg(test)]
        if tests::is_last_poll() {
            return Err(Halt::Cancelled);
        }
        if self.options.cancel.iter().flatten().any(|flag| flag.is_requested()) {
            return Err(Halt::Cancelled);
        }
        if self.deadline.is_none() && self.next_report.is_none() {
            return Ok(());
        }
        let now = Instant::now();
        if self.deadline.is_some_and(|deadline| now >= deadline) {
            return Err(Halt::TimedOut);
        }
        if self.next_report.is_some_and(|due| now >= due) {
            self.report()?;
            self.next_report = Some(Instant::now() + REPORT_EVERY);
        }
        Ok(())
    }

    /// Notes an estimate of the fraction of the stage that is done. Only a complete run reaches 1.
    pub fn advance(&mut self, fraction: f64) {
        let fraction = self.stage[0] + self.stage[1] * fraction;
        self.progress.fraction = self.progress.fraction.max(fraction.min(1.0 - f64::EPSILON));
    }

    fn report(&self) -> Flow {
        let Some(report) = &self.options.progress else { return Ok(()) };
        let answer = self.stack.call_back(|| report(self.progress));
        if answer.is_break() { Err(Halt::Stopped) } else { Ok(()) }
    }

    /// Ends a run, and tells its early ends from its errors.
    pub fn finish(&mut self, flow: Flow) -> Result<Outcome> {
        match flow {
            Ok(()) => {
                self.progress.fraction = 1.0;
                // Nothing is left to stop.
                let _ = self.report();
                Ok(Outcome::Complete)
            }
            Err(Halt::Stopped) => Ok(Outcome::Stopped),
            Err(Halt::LimitReached) => Ok(Outcome::LimitReached),
            Err(Halt::TimedOut) => Ok(Outcome::TimedOut),
            Err(Halt::Cancelled) => Ok(Outcome::Cancelled),
            Err(Halt::OutOfMemory) => Err(Error::OutOfMemory),
            Err(Halt::OverBudget) => Err(Error::OverBudget(self.options.memory_budget.0)),
        }
    }
}
