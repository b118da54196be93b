//! Timeouts, cancellation and progress, polled from deep inside every algorithm.

#[cfg(test)]
mod tests;

use std::time::{Duration, Instant};

use crate::error::{Error, Flow, Halt, Outcome, Result};
use crate::options::{Options, Progress};
use crate::tuning;

const REPORT_EVERY: Duration = Duration::from_millis(100);

/// One thread's eye on the clock and the flags.
#[derive(Clone)]
pub(crate) struct Watch<'a> {
    options: &'a Options,
    deadline: Option<Instant>,
    /// When progress is next reported; never, on a thread that is not the caller's.
    next_report: Option<Instant>,
    fuel: isize,
    pub progress: Progress,
    /// Where the current stage starts in the whole run, and its share of it.
    pub stage: [f64; 2],
}

impl<'a> Watch<'a> {
    pub fn start(options: &'a Options) -> Self {
        Self {
            options,
            deadline: options.timeout.and_then(|timeout| Instant::now().checked_add(timeout)),
            next_report: options.progress.as_ref().map(|_| Instant::now() + REPORT_EVERY),
            fuel: 0,
            progress: Progress::default(),
            stage: [0.0, 1.0],
        }
    }

    /// Runs a linear step that nothing can stop but a lack of memory.
    pub fn unbounded<T>(step: impl FnOnce(&mut Watch) -> Flow<T>) -> Result<T> {
        step(&mut Watch::start(&Options::new())).map_err(|_| Error::OutOfMemory)
    }

    pub fn thread_count(&self) -> usize {
        self.options.thread_count()
    }

    /// A watch for another thread of the same run.
    pub fn helper(&self) -> Self {
        Self { next_report: None, ..self.clone() }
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

    #[cold]
    pub fn poll(&mut self) -> Flow {
        self.fuel = tuning::POLL_WORK as isize;
        self.look()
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
        match &self.options.progress {
            Some(report) if report(self.progress).is_break() => Err(Halt::Stopped),
            _ => Ok(()),
        }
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
            Err(Halt::OverBudget) => Err(Error::OverBudget(self.options.memory_budget)),
        }
    }
}
