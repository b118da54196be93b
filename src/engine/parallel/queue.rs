//! The tasks that the threads of one run pass to each other. An idle one
//! asks for work, and a busy one splits its own at a poll.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use super::walk::{Task, Walk};
use crate::error::{Flow, Halt};
use crate::options::Progress;

pub(crate) struct Queue {
    state: Mutex<State>,
    wake: Condvar,
    /// More threads wait than there are tasks.
    hungry: AtomicBool,
    halted: AtomicBool,
}

struct State {
    tasks: Vec<Task>,
    waiting: usize,
    /// Tasks that are queued or under way. At 0 the run is complete.
    open: usize,
    halt: Option<Halt>,
    /// For each thread, the share that it has yet to do and the bicliques it has found.
    reports: Vec<(f64, u64)>,
}

pub(crate) enum Next {
    Task(Task),
    NotYet,
    Finished,
}

impl Queue {
    /// A queue whose first thread holds the whole search.
    pub fn new(threads: usize) -> Self {
        let mut reports = vec![(0.0, 0); threads];
        reports[0].0 = 1.0;
        let tasks = Vec::with_capacity(threads);
        Self {
            state: Mutex::new(State { tasks, waiting: 0, open: 1, halt: None, reports }),
            wake: Condvar::new(),
            hungry: AtomicBool::new(false),
            halted: AtomicBool::new(false),
        }
    }

    fn lock(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Does one thread's `work`. If that ends early, or panics, the others stop too.
    pub fn halt_on_failure(&self, work: impl FnOnce() -> Flow) {
        let _guard = HaltOnPanic(self);
        if let Err(halt) = work() {
            self.halt(halt);
        }
    }

    /// Stops all threads. The first reason stands, but `Stopped` yields: it is also what a
    /// thread says that only saw another one stop.
    fn halt(&self, reason: Halt) {
        let mut state = self.lock();
        state.halt = state.halt.filter(|&first| first != Halt::Stopped).or(Some(reason));
        self.halted.store(true, Relaxed);
        self.wake.notify_all();
    }

    pub fn result(&self) -> Flow {
        self.lock().halt.map_or(Ok(()), Err)
    }

    /// Feeds a waiting thread from `walk`, if there is one.
    pub fn share(&self, walk: &mut Walk) -> Flow {
        if self.halted.load(Relaxed) {
            return Err(Halt::Stopped);
        }
        while self.hungry.load(Relaxed) {
            let Some(task) = walk.donate()? else { break };
            let mut state = self.lock();
            state.tasks.push(task);
            state.open += 1;
            self.hungry.store(state.waiting > state.tasks.len(), Relaxed);
            self.wake.notify_one();
        }
        Ok(())
    }

    /// Notes one thread's progress, and returns that of all.
    pub fn report(&self, thread: usize, remaining: f64, found: u64) -> Progress {
        let mut state = self.lock();
        state.reports[thread] = (remaining, found);
        let queued = state.tasks.iter().map(|task| task.share);
        let remaining: f64 = queued.chain(state.reports.iter().map(|report| report.0)).sum();
        let bicliques = state.reports.iter().fold(0u64, |sum, report| sum.saturating_add(report.1));
        Progress { fraction: 1.0 - remaining, bicliques }
    }

    /// Says that the thread has no task, having `finished` one or being new.
    pub fn rest(&self, finished: bool) {
        let mut state = self.lock();
        state.open -= usize::from(finished);
        state.waiting += 1;
        self.hungry.store(state.waiting > state.tasks.len(), Relaxed);
        if state.open == 0 {
            self.wake.notify_all();
        }
    }

    /// Waits for a task, for at most `patience`.
    pub fn next(&self, thread: usize, patience: Duration) -> Next {
        let idle =
            |state: &mut State| state.tasks.is_empty() && state.open > 0 && state.halt.is_none();
        let waited = self.wake.wait_timeout_while(self.lock(), patience, idle);
        let mut state = waited.unwrap_or_else(PoisonError::into_inner).0;
        if state.open == 0 || state.halt.is_some() {
            return Next::Finished;
        }
        let Some(task) = state.tasks.pop() else { return Next::NotYet };
        state.waiting -= 1;
        state.reports[thread].0 = task.share;
        Next::Task(task)
    }
}

/// Releases the other threads if a callback panics on this one.
struct HaltOnPanic<'a>(&'a Queue);

impl Drop for HaltOnPanic<'_> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            self.0.halt(Halt::Stopped);
        }
    }
}
