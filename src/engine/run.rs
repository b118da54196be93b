//! Runs a plan on the calling thread, with helpers if they are asked for.

use super::parallel::{Next, Queue, Task, Worker};
use super::plan::Plan;
use super::solver::Solver;
use crate::error::Flow;
use crate::sink::receiver::Receiver;
use crate::sink::{Selection, Sink, relay};
use crate::support::threads;
use crate::support::watch::Watch;

/// Where the helper threads deliver.
pub(crate) enum Helpers<'a> {
    /// This many relay to the calling thread.
    Relaying(usize),
    /// Each has a receiver of its own.
    Own(Vec<&'a mut (dyn Receiver + Send)>),
}

pub(crate) fn run(
    plan: &Plan,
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
        let mut solver = Solver::new(plan, sink, None);
        let flow = solver.run(Task::everything());
        watch.catch_up(&solver.search.sink.watch);
        return flow;
    }
    let (queue, helper) = (&Queue::new(helpers.len() + 1), watch.helper());
    let helpers = (1..).zip(helpers).map(|(number, receiver)| {
        move || {
            // A helper that gets no stack leaves its share to the others.
            let _ = helper.start().on_own_stack(|watch| {
                let sink = Sink::new(selection, watch.clone(), receiver);
                let mut solver = Solver::new(plan, sink, Some(Worker::new(queue, number, None)));
                queue.halt_on_failure(|| take_tasks(&mut solver, None));
                Ok(())
            });
        }
    });
    // The inbox goes with the solver, which releases helpers that wait to send.
    threads::beside(helpers, || {
        let mut solver = Solver::new(plan, sink, Some(Worker::new(queue, 0, inbox)));
        queue.halt_on_failure(|| take_tasks(&mut solver, Some(Task::everything())));
        watch.catch_up(&solver.search.sink.watch);
    });
    queue.result()
}

/// Does the `first` task, and then those that other threads give away.
fn take_tasks(solver: &mut Solver, first: Option<Task>) -> Flow {
    let mut next = first.map_or(Next::NotYet, Next::Task);
    let mut is_resting = false;
    loop {
        let has_task = matches!(next, Next::Task(_));
        match next {
            Next::Task(task) => solver.run(task)?,
            Next::NotYet => solver.search.poll()?,
            Next::Finished => return Ok(()),
        }
        let search = &mut solver.search;
        let Some(worker) = &mut search.worker else { return Ok(()) };
        if has_task || !is_resting {
            worker.rest(has_task, &mut search.sink)?;
            is_resting = true;
        }
        next = worker.next(&mut search.sink)?;
    }
}
