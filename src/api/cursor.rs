//! Pulling bicliques instead of being called with them.

use std::ops::ControlFlow;
use std::sync::mpsc::{self, RecvTimeoutError, SyncSender, TrySendError};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread::JoinHandle;
use std::time::Duration;

use super::list::Summary;
use crate::error::{Error, Outcome, Result};
use crate::graph::Graph;
use crate::job::Job;
use crate::memory::Grow;
use crate::options::{Cancel, Options, Progress, ProgressFn};

/// Words in a full batch.
const BATCH: usize = 1 << 14;
/// Batches that may wait. Beyond that the search waits for the caller.
const DEPTH: usize = 4;

/// What a [`Cursor`] has.
#[derive(Debug, PartialEq, Eq)]
pub enum Pulled<'a> {
    /// The sides of the next biclique.
    Biclique(&'a [u32], &'a [u32]),
    /// Nothing yet: ask again.
    Pending,
    /// The run is over.
    End(Outcome),
}

/// A listing that is read at the caller's pace, in bounded memory.
///
/// The search runs on a thread that the cursor owns, which is stopped and joined on drop. So a
/// cursor, unlike a graph, does not survive a `fork`.
pub struct Cursor {
    batches: Option<mpsc::Receiver<Vec<u32>>>,
    /// Records of two lengths and two sides, read up to `at`.
    batch: Vec<u32>,
    at: usize,
    search: Option<JoinHandle<Result<Summary>>>,
    end: Result<Outcome>,
    stop: Cancel,
    cancel: Option<Cancel>,
    progress: Option<Arc<ProgressFn>>,
    outbox: Arc<Mutex<Outbox>>,
}

/// What the search has not yet handed over.
#[derive(Default)]
struct Outbox {
    batch: Vec<u32>,
    progress: Option<Progress>,
}

fn lock(outbox: &Mutex<Outbox>) -> MutexGuard<'_, Outbox> {
    outbox.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Graph {
    /// Starts a listing to be pulled. The timeout runs from now, and progress is reported from
    /// [`Cursor::peek`].
    pub fn cursor(&self, options: &Options) -> Result<Cursor> {
        Job::new(self, options)?;
        let (sender, batches) = mpsc::sync_channel(DEPTH);
        let (outbox, stop) = (Arc::new(Mutex::new(Outbox::default())), Cancel::new());
        let (graph, shared, mut inner) = (self.clone(), outbox.clone(), options.clone());
        inner.cancel[1] = Some(stop.clone());
        let search = std::thread::Builder::new().spawn(move || fill(&graph, inner, shared, sender));
        Ok(Cursor {
            batches: Some(batches),
            batch: Vec::new(),
            at: 0,
            search: Some(search.map_err(|_| Error::OutOfMemory)?),
            end: Ok(Outcome::Stopped),
            stop,
            cancel: options.cancel[0].clone(),
            progress: options.progress.clone(),
            outbox,
        })
    }
}

fn fill(
    graph: &Graph,
    options: Options,
    outbox: Arc<Mutex<Outbox>>,
    sender: SyncSender<Vec<u32>>,
) -> Result<Summary> {
    let (shared, early) = (outbox.clone(), sender.clone());
    // Rare results leave with the progress, and do not wait for a batch to fill.
    let options = options.progress(move |progress| {
        let mut outbox = lock(&shared);
        outbox.progress = Some(progress);
        if let Err(TrySendError::Full(batch)) = early.try_send(std::mem::take(&mut outbox.batch)) {
            outbox.batch = batch;
        }
        ControlFlow::Continue(())
    });
    let mut memory = Ok(());
    let summary = graph.enumerate(&options, |left, right| {
        let mut outbox = lock(&outbox);
        let room = BATCH.saturating_sub(outbox.batch.len()).max(2 + left.len() + right.len());
        memory = outbox.batch.room(room);
        if memory.is_err() {
            return ControlFlow::Break(());
        }
        for part in [&[left.len() as u32, right.len() as u32], left, right] {
            outbox.batch.extend_from_slice(part);
        }
        let full =
            (outbox.batch.len() >= BATCH - BATCH / 8).then(|| std::mem::take(&mut outbox.batch));
        drop(outbox);
        if full.is_some_and(|batch| sender.send(batch).is_err()) {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    });
    let rest = std::mem::take(&mut lock(&outbox).batch);
    // A failure means that the cursor is gone.
    let _ = sender.send(rest);
    memory?;
    summary
}

impl Cursor {
    /// The next biclique, waiting at most `patience` for it. It stays the next until
    /// [`Self::advance`].
    pub fn peek(&mut self, patience: Duration) -> Result<Pulled<'_>> {
        if self.search.is_some() && self.cancel.as_ref().is_some_and(Cancel::is_requested) {
            self.close(Outcome::Cancelled);
        }
        if self.at == self.batch.len()
            && let Some(batches) = &self.batches
        {
            match batches.recv_timeout(patience) {
                Ok(batch) => (self.batch, self.at) = (batch, 0),
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => self.end = self.join(),
            }
            let latest = lock(&self.outbox).progress.take();
            if let (Some(report), Some(progress)) = (&self.progress, latest)
                && report(progress).is_break()
                && self.search.is_some()
            {
                self.close(Outcome::Stopped);
            }
        }
        match &self.batch[self.at..] {
            [left, right, rest @ ..] => {
                let (left, rest) = rest.split_at(*left as usize);
                Ok(Pulled::Biclique(left, &rest[..*right as usize]))
            }
            _ if self.search.is_some() => Ok(Pulled::Pending),
            _ => self.end.clone().map(Pulled::End),
        }
    }

    /// Moves past the biclique that [`Self::peek`] gave.
    pub fn advance(&mut self) {
        if let [left, right, ..] = self.batch[self.at..] {
            self.at += 2 + left as usize + right as usize;
        }
    }

    fn close(&mut self, outcome: Outcome) {
        self.stop.request();
        // However the search ended, what it had not yet delivered is dropped.
        let _ = self.join();
        (self.at, self.end) = (self.batch.len(), Ok(outcome));
    }

    fn join(&mut self) -> Result<Outcome> {
        self.batches = None;
        match self.search.take().map(JoinHandle::join) {
            Some(Ok(summary)) => Ok(summary?.outcome),
            Some(Err(panic)) if !std::thread::panicking() => std::panic::resume_unwind(panic),
            _ => self.end.clone(),
        }
    }
}

impl Drop for Cursor {
    fn drop(&mut self) {
        self.close(Outcome::Stopped);
    }
}
