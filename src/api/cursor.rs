//! Pulling bicliques instead of being called with them.

use std::ops::ControlFlow;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

use crate::api::job::Job;
use crate::error::{Error, Flow, Halt, OutOfMemory, Outcome, Result};
use crate::graph::Graph;
use crate::options::{Cancel, Options, Progress};
use crate::sink::receiver::Receiver;
use crate::sink::relay::{self, Inbox, Outbox};

/// The longest wait for a biclique, and how long after a timeout the search may still hand some over.
const PATIENCE: Duration = Duration::from_millis(50);

/// A listing that is read at the caller's pace, in bounded memory.
///
/// The search runs on a thread that the cursor owns, which is stopped and joined on drop. So a
/// cursor, unlike a graph, does not survive a `fork`.
pub struct Cursor {
    options: Options,
    started: Instant,
    search: Option<(Inbox, JoinHandle<Result<Outcome>>)>,
    end: Result<Outcome>,
    stop: Cancel,
    /// What the search has reported, and the caller has not yet heard.
    progress: Arc<Mutex<Option<Progress>>>,
}

fn lock<T>(shared: &Mutex<T>) -> MutexGuard<'_, T> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Cursor {
    /// Starts a listing as [`Graph::enumerate`] would. The timeout runs from now, and progress is
    /// reported from [`Self::next`].
    pub fn new(graph: &Graph, options: &Options) -> Result<Self> {
        Job::new(graph, options)?;
        let ((outbox, inbox), stop, progress) = (relay::channel(1), Cancel::new(), Arc::default());
        let (graph, mut inner, latest) = (graph.clone(), options.clone(), Arc::clone(&progress));
        inner.cancel[1] = Some(stop.clone());
        let thread = std::thread::Builder::new().spawn(move || fill(&graph, inner, outbox, latest));
        Ok(Self {
            options: options.clone(),
            started: Instant::now(),
            search: Some((inbox, thread.map_err(|_| OutOfMemory)?)),
            end: Ok(Outcome::Stopped),
            stop,
            progress,
        })
    }

    /// Offers the sides of the bicliques that are ready, after a wait of at most 50 ms. One that
    /// `take` declines comes first in the next call. Gives the outcome once the run is over.
    pub fn next(&mut self, take: impl FnMut(&[u32], &[u32]) -> bool) -> Result<Option<Outcome>> {
        if let Some(outcome) = self.cut_short() {
            self.close(Ok(outcome));
        }
        if let Some((inbox, _)) = &mut self.search {
            match inbox.offer(PATIENCE, take) {
                Ok(true) => {}
                Ok(false) => self.end = self.join(),
                Err(error) => self.close(Err(error.into())),
            }
            let latest = lock(&self.progress).take();
            if let (Some(report), Some(progress)) = (&self.options.progress, latest)
                && report(progress).is_break()
            {
                self.close(Ok(Outcome::Stopped));
            }
        }
        if self.search.is_some() { Ok(None) } else { self.end.clone().map(Some) }
    }

    /// A search that waits for a slow caller sees neither the flag nor the clock.
    fn cut_short(&self) -> Option<Outcome> {
        if self.options.cancel[0].as_ref().is_some_and(Cancel::is_requested) {
            return Some(Outcome::Cancelled);
        }
        let late = self.started.elapsed().saturating_sub(PATIENCE) > self.options.timeout?;
        (late && !self.search.as_ref()?.1.is_finished()).then_some(Outcome::TimedOut)
    }

    /// Ends a run that is not yet over, and drops what it has not delivered.
    fn close(&mut self, end: Result<Outcome>) {
        if self.search.is_some() {
            self.stop.request();
            let _ = self.join();
            self.end = end;
        }
    }

    fn join(&mut self) -> Result<Outcome> {
        let joined = self.search.take().map(|(inbox, thread)| {
            drop(inbox);
            thread.join()
        });
        match joined {
            Some(Ok(end)) => end,
            Some(Err(panic)) if !std::thread::panicking() => std::panic::resume_unwind(panic),
            _ => self.end.clone(),
        }
    }
}

impl Drop for Cursor {
    fn drop(&mut self) {
        self.close(Ok(Outcome::Stopped));
    }
}

/// The outbox, and why it takes no more.
struct Sender(Mutex<(Outbox, Flow)>);

impl Sender {
    fn send(&self, step: impl FnOnce(&mut Outbox) -> Flow) -> ControlFlow<()> {
        let (outbox, flow) = &mut *lock(&self.0);
        *flow = flow.and_then(|()| step(outbox));
        if flow.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    }
}

fn fill(
    graph: &Graph,
    options: Options,
    outbox: Outbox,
    latest: Arc<Mutex<Option<Progress>>>,
) -> Result<Outcome> {
    let sender = Arc::new(Sender(Mutex::new((outbox, Ok(())))));
    let early = sender.clone();
    // Rare results leave with the progress, and do not wait for a batch to fill.
    let options = options.progress(move |progress| {
        *lock(&latest) = Some(progress);
        early.send(Outbox::flush)
    });
    let summary = graph.enumerate(&options, |left, right| sender.send(|to| to.visit(left, right)));
    // Any other failure means that the cursor is gone.
    if sender.send(Outbox::flush).is_break() && lock(&sender.0).1 == Err(Halt::OutOfMemory) {
        return Err(Error::OutOfMemory);
    }
    Ok(summary?.outcome)
}
