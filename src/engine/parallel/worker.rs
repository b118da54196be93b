//! One thread's dealings with the others of its run.

use std::time::{Duration, Instant};

use super::queue::{Next, Queue};
use super::walk::Walk;
use crate::error::Flow;
use crate::options::Progress;
use crate::sink::Sink;
use crate::sink::relay::Inbox;

pub(crate) struct Worker<'a> {
    queue: &'a Queue,
    /// The calling thread is number 0.
    number: usize,
    /// The bicliques that the others have found, if this thread delivers them.
    inbox: Option<Inbox>,
    flushed: Instant,
}

impl<'a> Worker<'a> {
    pub fn new(queue: &'a Queue, number: usize, inbox: Option<Inbox>) -> Self {
        Self { queue, number, inbox, flushed: Instant::now() }
    }

    /// Gives work to idle threads, passes on what it has found, and delivers what they have.
    pub fn attend(&mut self, walk: &mut Walk, sink: &mut Sink) -> Flow {
        // Rare results should not wait for a batch to fill.
        const FLUSH_EVERY: Duration = Duration::from_millis(20);
        self.queue.share(walk)?;
        if self.flushed.elapsed() > FLUSH_EVERY {
            sink.receiver.flush()?;
            self.flushed = Instant::now();
        }
        self.deliver(sink).map(drop)
    }

    /// Notes this thread's progress, and returns that of all.
    pub fn report(&self, remaining: f64, found: u64) -> Progress {
        self.queue.report(self.number, remaining, found)
    }

    /// Says that the thread has no task, having `finished` one or being new.
    pub fn rest(&self, finished: bool, sink: &mut Sink) -> Flow {
        if finished {
            sink.receiver.flush()?;
            self.report(0.0, sink.receiver.found());
        }
        self.queue.rest(finished);
        Ok(())
    }

    /// Waits a while for a task.
    pub fn next(&mut self, sink: &mut Sink) -> Flow<Next> {
        // The calling thread wakes often, to deliver and to report.
        let patience = Duration::from_micros(if self.number == 0 { 100 } else { 1_000_000 });
        let is_busy = self.deliver(sink)?;
        let next = self.queue.next(self.number, if is_busy { Duration::ZERO } else { patience });
        while matches!(next, Next::Finished) && self.queue.result().is_ok() && self.deliver(sink)? {
        }
        Ok(next)
    }

    /// Says whether there was anything to deliver.
    fn deliver(&mut self, sink: &mut Sink) -> Flow<bool> {
        self.inbox.as_mut().map_or(Ok(false), |inbox| inbox.drain(sink))
    }
}
