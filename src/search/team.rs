//! Runs a plan on the calling thread, with helpers if they are asked for.

use std::time::{Duration, Instant};

use super::crew::{Crew, HaltOnPanic, Next};
use super::walk::Task;
use super::{Engine, Plan};
use crate::error::Flow;
use crate::options::Progress;
use crate::sink::receiver::Receiver;
use crate::sink::relay::{self, Inbox};
use crate::sink::{Selection, Sink};
use crate::threads;
use crate::watch::Watch;

/// Where the helper threads deliver.
pub(crate) enum Helpers<'a> {
    /// This many relay to the calling thread.
    Relaying(usize),
    /// Each has a receiver of its own.
    Own(Vec<&'a mut (dyn Receiver + Send)>),
}

/// A thread's place in a crew. The calling thread is number 0.
pub(super) struct Seat<'a> {
    crew: &'a Crew,
    number: usize,
    inbox: Option<Inbox>,
    flushed: Instant,
}

impl Plan {
    pub fn run(
        &self,
        selection: &Selection,
        watch: &mut Watch,
        receiver: &mut dyn Receiver,
        helpers: Helpers,
    ) -> Flow {
        let mut outboxes;
        let mut inbox = None;
        let helpers = match helpers {
            Helpers::Own(receivers) => receivers,
            Helpers::Relaying(0) => Vec::new(),
            Helpers::Relaying(count) => {
                let channel = relay::channel(count);
                (outboxes, inbox) = (vec![channel.0; count], Some(channel.1));
                outboxes.iter_mut().map(|outbox| outbox as _).collect()
            }
        };
        let sink = Sink::new(selection, watch.clone(), receiver);
        if helpers.is_empty() {
            let mut engine = Engine::new(self, sink, None);
            let flow = engine.run(Task::everything());
            watch.progress = engine.sink.watch.progress;
            return flow;
        }
        let crew = &Crew::new(helpers.len() + 1);
        let seat = |number, inbox| Some(Seat { crew, number, inbox, flushed: Instant::now() });
        let helper = watch.helper();
        let helpers = (1..).zip(helpers).map(|(number, receiver)| {
            move || {
                // A helper that gets no stack leaves its share to the others.
                let _ = helper.start().on_own_stack(|watch| {
                    let sink = Sink::new(selection, watch.clone(), receiver);
                    Engine::new(self, sink, seat(number, None)).serve(crew, None);
                    Ok(())
                });
            }
        });
        // The inbox goes with the engine, which releases helpers that wait to send.
        threads::beside(helpers, || {
            let mut engine = Engine::new(self, sink, seat(0, inbox));
            engine.serve(crew, Some(Task::everything()));
            watch.progress = engine.sink.watch.progress;
        });
        crew.result()
    }
}

impl Engine<'_> {
    fn serve(&mut self, crew: &Crew, first: Option<Task>) {
        let _guard = HaltOnPanic(crew);
        if let Err(halt) = self.take_tasks(crew, first) {
            crew.halt(halt);
        }
    }

    fn take_tasks(&mut self, crew: &Crew, mut task: Option<Task>) -> Flow {
        let number = self.seat.as_ref().map_or(0, |seat| seat.number);
        // The calling thread wakes often, to deliver and to report.
        let patience = Duration::from_micros(if number == 0 { 100 } else { 1_000_000 });
        loop {
            let had_task = task.is_some();
            if let Some(task) = task.take() {
                self.run(task)?;
                self.sink.receiver.flush()?;
                crew.report(number, 0.0, self.sink.receiver.found());
            }
            crew.rest(had_task);
            while task.is_none() {
                let busy = self.drain()?;
                match crew.next(number, if busy { Duration::ZERO } else { patience }) {
                    Next::Task(next) => task = Some(next),
                    Next::NotYet => self.poll()?,
                    Next::Finished => {
                        while crew.result().is_ok() && self.drain()? {}
                        return Ok(());
                    }
                }
            }
        }
    }

    fn drain(&mut self) -> Flow<bool> {
        let inbox = self.seat.as_mut().and_then(|seat| seat.inbox.as_mut());
        inbox.map_or(Ok(false), |inbox| inbox.drain(&mut self.sink))
    }

    /// Attends to everything but the search: other threads, progress, the clock and the flags.
    #[cold]
    pub(super) fn poll(&mut self) -> Flow {
        // Rare results should not wait for a batch to fill.
        const FLUSH_EVERY: Duration = Duration::from_millis(20);
        if let Some(seat) = &mut self.seat {
            seat.crew.share(&mut self.walk)?;
            if seat.flushed.elapsed() > FLUSH_EVERY {
                self.sink.receiver.flush()?;
                seat.flushed = Instant::now();
            }
            self.drain()?;
        }
        if self.plan.reports {
            let (remaining, found) = (self.walk.remaining(), self.sink.receiver.found());
            let progress = match &self.seat {
                Some(seat) => seat.crew.report(seat.number, remaining, found),
                None => Progress { fraction: 1.0 - remaining, bicliques: found },
            };
            self.sink.watch.advance(progress.fraction);
            self.sink.watch.progress.bicliques = progress.bicliques;
        }
        self.sink.watch.poll()
    }
}
