//! Pulling results instead of being called with them.

use std::ops::ControlFlow;
use std::sync::mpsc::{self, RecvTimeoutError, SyncSender};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

use super::answer::{Answer, Cell, Table};
use super::{Delivery, Question, list};
use crate::error::{Error, Flow, Halt, OutOfMemory, Outcome, Result};
use crate::graph::Graph;
use crate::options::{Cancel, Options, Progress};
use crate::sink::relay::{self, BATCH, DEPTH};
use crate::support::{memory, threads};

/// The longest wait for a result, and how long after a timeout the search may still hand some over.
const PATIENCE: Duration = Duration::from_millis(50);

/// A listing that is read at the caller's pace, in bounded memory.
///
/// The search runs on a thread that the cursor owns, which is stopped and joined on drop. So a
/// cursor, unlike a graph, does not survive a `fork`.
pub struct Cursor {
    question: &'static Question,
    options: Options,
    started: Instant,
    search: Option<(mpsc::Receiver<Table>, JoinHandle<Result<Outcome>>)>,
    /// The current batch of [`Self::next`], and how many of its rows were taken.
    batch: Table,
    taken: usize,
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
        Self::ask(graph, &list::ENUMERATE, options)
    }

    /// Starts a listing as [`Graph::itemsets`] would. [`Self::next`] gives each support as a left side of one
    /// number, and [`Self::next_batch`] as a column.
    pub fn itemsets(graph: &Graph, options: &Options) -> Result<Self> {
        Self::ask(graph, &super::itemsets::ITEMSETS, options)
    }

    /// Starts a listing as [`Graph::crossing`] would.
    pub fn crossing(graph: &Graph, set: &[u32], options: &Options) -> Result<Self> {
        Self::ask(graph, &list::CROSSING, &Options { set: memory::copied(set)?, ..options.clone() })
    }

    /// Starts a listing as [`Graph::independent_sets`] would. Each set comes as a left side.
    pub fn independent_sets(graph: &Graph, options: &Options) -> Result<Self> {
        Self::ask(graph, &list::INDEPENDENT_SETS, options)
    }

    /// Starts any question whose results are streamed.
    pub fn ask(graph: &Graph, question: &'static Question, options: &Options) -> Result<Self> {
        if question.delivery != Delivery::Streamed {
            let reason = format!("{} has no cursor, as it answers in the end", question.name);
            return Err(Error::InvalidArgument(reason));
        }
        // A listing without results checks the arguments.
        let _ = graph.ask(question, &Options { limit: 0, progress: None, ..options.clone() })?;
        let ((sender, batches), stop, progress) =
            (mpsc::sync_channel(DEPTH), Cancel::new(), Arc::default());
        let (graph, mut inner, latest) = (graph.clone(), options.clone(), Arc::clone(&progress));
        inner.cancel[1] = Some(stop.clone());
        let thread = threads::named().spawn(move || fill(&graph, question, inner, sender, latest));
        Ok(Self {
            question,
            options: options.clone(),
            started: Instant::now(),
            search: Some((batches, thread.map_err(|_| OutOfMemory)?)),
            batch: Table::default(),
            taken: 0,
            end: Ok(Outcome::Stopped),
            stop,
            progress,
        })
    }

    /// Offers the sides of the bicliques that are ready, after a wait of at most 50 ms. One that
    /// `take` declines comes first in the next call. Gives the outcome once the run is over.
    pub fn next(
        &mut self,
        mut take: impl FnMut(&[u32], &[u32]) -> bool,
    ) -> Result<Option<Outcome>> {
        self.heed_the_caller();
        for patience in [PATIENCE].into_iter().chain([Duration::ZERO; DEPTH]) {
            if self.taken == self.batch.len() {
                let Some(batch) = self.receive(patience) else { break };
                (self.batch, self.taken) = (batch, 0);
            }
            while self.taken < self.batch.len() {
                let mut cells = self.batch.columns().iter().map(|column| column.cell(self.taken));
                let is_taken = match (cells.next(), cells.next()) {
                    (Some(Cell::Set(left)), Some(Cell::Set(right))) => take(left, right),
                    (Some(Cell::Set(set)), Some(Cell::Number(rows))) => take(&[rows as u32], set),
                    (Some(Cell::Set(set)), _) => take(set, &[]),
                    _ => unreachable!("a streamed result starts with a set"),
                };
                if !is_taken {
                    return self.report();
                }
                self.taken += 1;
            }
        }
        self.report()
    }

    /// The next results, after a wait of at most 50 ms, so there may be none. Gives the outcome beside them
    /// once the run is over. A cursor is read with this or with [`Self::next`], not with both.
    pub fn next_batch(&mut self) -> Result<(Table, Option<Outcome>)> {
        self.heed_the_caller();
        let batch = self.receive(PATIENCE).unwrap_or_else(|| Table::new(self.question.headings));
        Ok((batch, self.report()?))
    }

    fn receive(&mut self, patience: Duration) -> Option<Table> {
        let received = self.search.as_ref()?.0.recv_timeout(patience);
        if matches!(received, Err(RecvTimeoutError::Disconnected)) {
            self.end = self.join();
        }
        received.ok()
    }

    /// Reports the progress, and gives the outcome if there is one.
    fn report(&mut self) -> Result<Option<Outcome>> {
        let latest = lock(&self.progress).take();
        if let (Some(report), Some(progress)) = (&self.options.progress, latest)
            && report(progress).is_break()
        {
            self.close(Outcome::Stopped);
        }
        if self.search.is_some() { Ok(None) } else { self.end.clone().map(Some) }
    }

    /// A search that waits for a slow caller sees neither the flag nor the clock.
    fn heed_the_caller(&mut self) {
        let is_late = |timeout| self.started.elapsed().saturating_sub(PATIENCE) > timeout;
        if self.options.cancel[0].as_ref().is_some_and(Cancel::is_requested) {
            self.close(Outcome::Cancelled);
        } else if self.options.timeout.is_some_and(is_late)
            && self.search.as_ref().is_some_and(|search| !search.1.is_finished())
        {
            self.close(Outcome::TimedOut);
        }
    }

    /// Ends a run that is not yet over, and drops what it has not delivered.
    fn close(&mut self, outcome: Outcome) {
        if self.search.is_some() {
            self.stop.request();
            let _ = self.join();
            (self.end, self.taken) = (Ok(outcome), self.batch.len());
            lock(&self.progress).take();
        }
    }

    fn join(&mut self) -> Result<Outcome> {
        let joined = self.search.take().map(|(batches, thread)| {
            drop(batches);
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
        self.close(Outcome::Stopped);
    }
}

/// The batch that the search is filling.
struct Outbox {
    sender: SyncSender<Table>,
    batch: Table,
    /// About the words in the batch.
    words: usize,
    /// Why it takes no more.
    flow: Flow,
}

impl Outbox {
    #[inline]
    fn add(&mut self, row: &[Cell]) -> Flow {
        self.batch.push(row)?;
        let words = |cell: &Cell| if let Cell::Set(set) = cell { 1 + set.len() } else { 1 };
        self.words += row.iter().map(words).sum::<usize>();
        if self.words < BATCH { Ok(()) } else { self.flush() }
    }

    fn flush(&mut self) -> Flow {
        if std::mem::take(&mut self.words) == 0 {
            return Ok(());
        }
        let next = self.batch.successor()?;
        relay::send(&self.sender, std::mem::replace(&mut self.batch, next))
    }

    #[inline]
    fn then(&mut self, step: impl FnOnce(&mut Self) -> Flow) -> ControlFlow<()> {
        self.flow = self.flow.and_then(|()| step(self));
        if self.flow.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    }
}

fn fill(
    graph: &Graph,
    question: &Question,
    options: Options,
    sender: SyncSender<Table>,
    latest: Arc<Mutex<Option<Progress>>>,
) -> Result<Outcome> {
    let batch = Table::new(question.headings);
    let outbox = Arc::new(Mutex::new(Outbox { sender, batch, words: 0, flow: Ok(()) }));
    let early = outbox.clone();
    // Rare results leave with the progress, and do not wait for a batch to fill.
    let options = options.progress(move |progress| {
        *lock(&latest) = Some(progress);
        lock(&early).then(Outbox::flush)
    });
    let answer = graph.stream(question, &options, |row| lock(&outbox).then(|to| to.add(row)));
    let mut outbox = lock(&outbox);
    // Any other failure means that the cursor is gone.
    if outbox.then(Outbox::flush).is_break() && outbox.flow == Err(Halt::OutOfMemory) {
        return Err(Error::OutOfMemory);
    }
    answer.map(|Answer { outcome, .. }| outcome)
}
