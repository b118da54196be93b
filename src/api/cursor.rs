//! Pulling bicliques instead of being called with them.

use std::ops::ControlFlow;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

use crate::api::list::Summary;
use crate::error::{Error, Flow, Halt, OutOfMemory, Outcome, Result};
use crate::graph::Graph;
use crate::options::{Cancel, Options, Progress};
use crate::sink::receiver::Receiver;
use crate::sink::relay::{self, Inbox, Outbox};
use crate::support::memory;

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
        Self::start(graph, options, |graph, options, sender| {
            graph.enumerate(options, |left, right| sender.visit(left, right))
        })
    }

    /// Starts a listing as [`Graph::itemsets`] would. Each support comes as a left side of one number.
    pub fn itemsets(graph: &Graph, options: &Options) -> Result<Self> {
        Self::start(graph, options, |graph, options, sender| {
            graph.itemsets(options, |items, support| sender.visit(&[support], items))
        })
    }

    /// Starts a listing as [`Graph::crossing`] would.
    pub fn crossing(graph: &Graph, set: &[u32], options: &Options) -> Result<Self> {
        let set = memory::copied(set)?;
        Self::start(graph, options, move |graph, options, sender| {
            graph.crossing(&set, options, |left, right| sender.visit(left, right))
        })
    }

    /// Starts a listing as [`Graph::independent_sets`] would. Each set comes as a left side.
    pub fn independent_sets(graph: &Graph, options: &Options) -> Result<Self> {
        Self::start(graph, options, |graph, options, sender| {
            graph.independent_sets(options, |set| sender.visit(set, &[]))
        })
    }

    fn start(graph: &Graph, options: &Options, list: impl Listing) -> Result<Self> {
        let ((outbox, inbox), stop, progress) = (relay::channel(1), Cancel::new(), Arc::default());
        // A listing without results checks the arguments.
        let _ = list(
            graph,
            &Options { limit: 0, progress: None, ..options.clone() },
            &Sender::to(outbox.clone()),
        )?;
        let (graph, mut inner, latest) = (graph.clone(), options.clone(), Arc::clone(&progress));
        inner.cancel[1] = Some(stop.clone());
        let thread =
            std::thread::Builder::new().spawn(move || fill(list, &graph, inner, outbox, latest));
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

/// A way of listing, which hands each result to the sender.
trait Listing: Fn(&Graph, &Options, &Sender) -> Result<Summary> + Send + 'static {}

impl<F: Fn(&Graph, &Options, &Sender) -> Result<Summary> + Send + 'static> Listing for F {}

impl Sender {
    fn to(outbox: Outbox) -> Self {
        Self(Mutex::new((outbox, Ok(()))))
    }

    fn visit(&self, left: &[u32], right: &[u32]) -> ControlFlow<()> {
        self.send(|to| to.visit(left, right))
    }

    fn send(&self, step: impl FnOnce(&mut Outbox) -> Flow) -> ControlFlow<()> {
        let (outbox, flow) = &mut *lock(&self.0);
        *flow = flow.and_then(|()| step(outbox));
        if flow.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    }
}

fn fill(
    list: impl Listing,
    graph: &Graph,
    options: Options,
    outbox: Outbox,
    latest: Arc<Mutex<Option<Progress>>>,
) -> Result<Outcome> {
    let sender = Arc::new(Sender::to(outbox));
    let early = sender.clone();
    // Rare results leave with the progress, and do not wait for a batch to fill.
    let options = options.progress(move |progress| {
        *lock(&latest) = Some(progress);
        early.send(Outbox::flush)
    });
    let summary = list(graph, &options, &sender);
    // Any other failure means that the cursor is gone.
    if sender.send(Outbox::flush).is_break() && lock(&sender.0).1 == Err(Halt::OutOfMemory) {
        return Err(Error::OutOfMemory);
    }
    Ok(summary?.outcome)
}
