//! Listing through a callback.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

use super::answer::{Answer, Cell, Heading, Holds};
use super::job::Job;
use super::{Delivery, LEFT, Question, RIGHT};
use crate::engine::Helpers;
use crate::error::{Error, Flow, Halt, Outcome, Result};
use crate::graph::Graph;
use crate::options::Options;
use crate::paper::{self, Phase};
use crate::sink::bounds::Bounds;
use crate::sink::receiver::{Receiver, calls, guarded_calls};
use crate::support::wording::counted;

pub(crate) const ENUMERATE: Question = Question {
    name: "enumerate",
    help: "List the bicliques, one on a line: `a b c | d e`",
    examples: "mib list edges.txt --min-left 2 --min-right 5 --contains TP53\n\
        mib list edges.txt --out-dir run    (run it again to resume)",
    headings: &[LEFT, RIGHT],
    delivery: Delivery::Streamed,
    between: " | ",
    run: |graph, options, emit| {
        let visit = |left: &[u32], right: &[u32]| emit(&[Cell::Set(left), Cell::Set(right)]);
        graph.enumerate(options, visit).map(Answer::from)
    },
};

pub(super) const CROSSING: Question = Question {
    name: "crossing",
    help: "List the bicliques with one side in a given independent set, and the other outside it (the paper's MCB)",
    examples: "mib crossing edges.txt --set members.txt",
    headings: &[Heading::new("left", Holds::Vertices), Heading::new("right", Holds::Vertices)],
    run: |graph, options, emit| {
        let visit = |left: &[u32], right: &[u32]| emit(&[Cell::Set(left), Cell::Set(right)]);
        graph.crossing(&options.set, options, visit).map(Answer::from)
    },
    ..ENUMERATE
};

pub(super) const INDEPENDENT_SETS: Question = Question {
    name: "independent_sets",
    help: "List the maximal sets of vertices with no edge inside; --min-left and --max-left bound their size",
    examples: "mib independent-sets edges.txt --limit 10",
    headings: &[Heading::new("vertices", Holds::Vertices)],
    run: |graph, options, emit| {
        graph.independent_sets(options, |set| emit(&[Cell::Set(set)])).map(Answer::from)
    },
    ..ENUMERATE
};

/// How a listing ended.
#[derive(Debug, Clone)]
#[non_exhaustive]
#[must_use = "the listing may be partial"]
pub struct Summary {
    /// Whether it is complete.
    pub outcome: Outcome,
    /// How many results were delivered.
    pub delivered: u64,
    /// The phases of OCT-MIB. Empty for other algorithms.
    pub phases: Vec<Phase>,
}

impl From<Summary> for Answer {
    fn from(Summary { outcome, delivered, phases }: Summary) -> Self {
        Self {
            phases,
            ..Self::ended(outcome, || format!("it has {}", counted(delivered, "result")))
        }
    }
}

/// Counts a result against the `room` that a limit leaves.
#[inline(always)]
pub(super) fn use_up(room: &mut u64) -> Flow {
    *room -= 1;
    if *room == 0 { Err(Halt::LimitReached) } else { Ok(()) }
}

#[inline(always)]
pub(crate) fn flow_of(control: ControlFlow<()>) -> Flow {
    if control.is_break() { Err(Halt::Stopped) } else { Ok(()) }
}

/// Runs `run` with a receiver that calls `visit`, up to the limit.
fn deliver<'a>(
    graph: &'a Graph,
    options: &'a Options,
    mut visit: impl FnMut(&[u32], &[u32]) -> ControlFlow<()>,
    run: impl FnOnce(&mut Job<'a>, &mut dyn Receiver) -> Flow,
) -> Result<Summary> {
    let mut job = Job::new(graph, options)?;
    let mut room = options.limit;
    let receiver: &mut dyn Receiver = if options.limit == u64::MAX {
        &mut calls(move |left, right| flow_of(visit(left, right)))
    } else {
        &mut calls(move |left, right| flow_of(visit(left, right)).and_then(|()| use_up(&mut room)))
    };
    let flow = run(&mut job, receiver);
    summary(job, flow, receiver.found())
}

fn list(job: &mut Job, receiver: &mut dyn Receiver, helpers: Helpers) -> Flow {
    match job.few()? {
        Some(few) => few.iter().try_for_each(|one| receiver.visit(&one.left, &one.right)),
        None => job.run(receiver, helpers),
    }
}

pub(super) fn summary(mut job: Job, flow: Flow, delivered: u64) -> Result<Summary> {
    Ok(Summary { outcome: job.finish(flow, delivered)?, delivered, phases: job.phases })
}

impl Graph {
    /// Calls `visit` with the two sides of each maximal induced biclique, on the calling thread
    /// however many threads search. `Break` stops the run.
    pub fn enumerate(
        &self,
        options: &Options,
        visit: impl FnMut(&[u32], &[u32]) -> ControlFlow<()>,
    ) -> Result<Summary> {
        ENUMERATE.check(options)?;
        deliver(self, options, visit, |job, receiver| {
            list(job, receiver, Helpers::Relaying(job.helper_count()))
        })
    }

    /// Like [`Self::enumerate`], but each searching thread calls a visitor of its own. Once one
    /// has returned `Break`, only calls that were already beginning still happen.
    pub fn enumerate_concurrently<V>(
        &self,
        options: &Options,
        mut new_visitor: impl FnMut() -> V,
    ) -> Result<Summary>
    where
        V: FnMut(&[u32], &[u32]) -> ControlFlow<()> + Send,
    {
        let (stopped, begun, done) =
            (&AtomicBool::new(false), &AtomicU64::new(0), &AtomicU64::new(0));
        let limit = options.limit;
        self.enumerate_into(options, || {
            let mut visit = new_visitor();
            guarded_calls(
                move || {
                    if stopped.load(Relaxed) {
                        return Err(Halt::Stopped);
                    }
                    let beyond = limit != u64::MAX && begun.fetch_add(1, Relaxed) >= limit;
                    if beyond { Err(Halt::LimitReached) } else { Ok(()) }
                },
                move |left, right| {
                    flow_of(visit(left, right)).inspect_err(|_| stopped.store(true, Relaxed))?;
                    let last = limit != u64::MAX && done.fetch_add(1, Relaxed) + 1 == limit;
                    if last { Err(Halt::LimitReached) } else { Ok(()) }
                },
            )
        })
    }

    /// Gives each searching thread a receiver of its own. Those must keep to the limit themselves.
    pub(crate) fn enumerate_into<R: Receiver + Send>(
        &self,
        options: &Options,
        mut new_receiver: impl FnMut() -> R,
    ) -> Result<Summary> {
        ENUMERATE.check(options)?;
        let mut job = Job::new(self, options)?;
        let mut receivers: Vec<_> = (0..=job.helper_count()).map(|_| new_receiver()).collect();
        let (own, helpers) = receivers.split_at_mut(1);
        let flow =
            list(&mut job, &mut own[0], Helpers::Own(helpers.iter_mut().map(|r| r as _).collect()));
        summary(job, flow, receivers.iter().map(Receiver::found).sum())
    }

    /// MCB: calls `visit` with each maximal *crossing* biclique, an induced one whose left side
    /// lies in the independent set `set` and whose right side lies outside it. Vertices are not
    /// renumbered for a two-mode graph. It runs on one thread.
    pub fn crossing(
        &self,
        set: &[u32],
        options: &Options,
        visit: impl FnMut(&[u32], &[u32]) -> ControlFlow<()>,
    ) -> Result<Summary> {
        CROSSING.check(options)?;
        let members = self.set_of(set)?;
        for &vertex in set {
            if let Some(&other) = self.neighbours(vertex).iter().find(|&&v| members[v as usize]) {
                return Err(Error::NotIndependent(self.witness(vec![vertex, other])));
            }
        }
        deliver(&self.as_one_mode(), options, visit, |job, receiver| {
            job.begin()?;
            job.selection.bounds = Bounds::new(options.limits([self.vertex_count(); 2]), true);
            job.run_paper(receiver, |out| paper::mcb(self, &members, out))
        })
    }

    /// Calls `visit` with each maximal independent set, rising, with polynomial delay (Tsukiyama
    /// et al.). The bounds of the left side select among them. It runs on one thread.
    pub fn independent_sets(
        &self,
        options: &Options,
        mut visit: impl FnMut(&[u32]) -> ControlFlow<()>,
    ) -> Result<Summary> {
        INDEPENDENT_SETS.check(options)?;
        deliver(
            &self.as_one_mode(),
            options,
            |set, _| visit(set),
            |job, receiver| {
                job.begin()?;
                job.selection.bounds =
                    Bounds::new(options.limits([self.vertex_count(); 2]), true).left_only();
                job.run_paper(receiver, |out| paper::independent_sets(self, out))
            },
        )
    }
}
