//! What every representation needs of one thread's search: the biclique so far, its place in the
//! tree, and the way out for a biclique that is complete.

mod side;

use super::parallel::{Walk, Worker};
use crate::error::Flow;
use crate::graph::conflicts::Conflicts;
use crate::graph::reduced::Reduced;
use crate::options::Progress;
use crate::sink::Sink;
use crate::sink::bounds::Sizes;
use crate::support::kernels::Choice;
use crate::support::stack::Stack;
use side::Side;

pub(super) struct Search<'a> {
    pub graph: &'a Reduced,
    pub kernel: Choice,
    pub sink: Sink<'a>,
    /// The biclique so far. A function that adds to it leaves that to its caller to undo.
    pub sides: [Side; 2],
    pub walk: Walk<'a>,
    /// Present if other threads take part.
    pub worker: Option<Worker<'a>>,
    /// The subproblems leave out the transversal, so a biclique that it can extend must be dropped.
    pub ignores_transversal: bool,
    /// The sink takes whole subproblems.
    counts: bool,
}

impl<'a> Search<'a> {
    pub fn new(
        graph: &'a Reduced,
        kernel: Choice,
        walk: Walk<'a>,
        mut sink: Sink<'a>,
        worker: Option<Worker<'a>>,
    ) -> Self {
        let (counts, sides) = (sink.counts_subproblems(), Default::default());
        Self { graph, kernel, sink, sides, walk, worker, ignores_transversal: false, counts }
    }

    #[inline(always)]
    pub fn stack(&self) -> Stack<'a> {
        self.sink.watch.stack
    }

    #[inline(always)]
    pub fn sizes(&self) -> Sizes {
        [self.sides[0].len, self.sides[1].len]
    }

    /// Goes back to an earlier biclique.
    #[inline(always)]
    pub fn restore(&mut self, sizes: Sizes) {
        debug_assert!(sizes[0] <= self.sides[0].len && sizes[1] <= self.sides[1].len);
        [self.sides[0].len, self.sides[1].len] = sizes;
    }

    #[inline(always)]
    pub fn push(&mut self, side: usize, token: u32) {
        self.sides[side].push(token, &self.graph.members);
    }

    /// Offers the biclique so far, if this node's output is ours.
    #[inline(always)]
    pub fn emit(&mut self) -> Flow {
        let sides = [self.sides[0].vertices(), self.sides[1].vertices()];
        if !self.walk.owns()
            || self.ignores_transversal && self.graph.transversal_that_fits(sides) != [0, 0]
        {
            return Ok(());
        }
        self.sink.emit(sides[0], sides[1])
    }

    /// How many more columns a wanted biclique needs, if rows go to `side` and at most `rows` and
    /// `columns` more can be had. Also how many rows it needs in all.
    #[inline(always)]
    pub fn needs(&self, side: usize, rows: usize, columns: usize) -> Option<(usize, usize)> {
        let have = self.sizes();
        let more = if side == 0 { [rows, columns] } else { [columns, rows] };
        let need = self.sink.bounds.needs(have, [have[0] + more[0], have[1] + more[1]])?;
        Some((need[1 - side].saturating_sub(have[1 - side]), need[side]))
    }

    /// Whether the bounds ask for more than the two vertices a side that every root needs.
    #[inline(always)]
    pub fn is_bounded(&self) -> bool {
        !self.sink.bounds.is_plain() || self.sink.bounds.least().iter().any(|&least| least > 2)
    }

    /// Whether the current subproblem may be counted instead of listed.
    #[inline(always)]
    pub fn may_count(&self) -> bool {
        self.counts && self.walk.owns_all()
    }

    pub fn count(&mut self, problem: &Conflicts) -> Flow {
        debug_assert!(self.may_count());
        let Sink { receiver, bounds, watch, .. } = &mut self.sink;
        let chosen = [self.sides[0].vertices(), self.sides[1].vertices()];
        let counter = receiver.as_subproblem_counter();
        counter.map_or(Ok(()), |counter| counter.count(chosen, problem, bounds, watch))
    }

    /// Books `work`, of about a nanosecond a unit.
    #[inline(always)]
    pub fn spend(&mut self, work: usize) -> Flow {
        if self.sink.watch.is_due(work) { self.poll() } else { Ok(()) }
    }

    /// Attends to everything but the search: other threads, progress, the clock and the flags.
    #[cold]
    pub fn poll(&mut self) -> Flow {
        if let Some(worker) = &mut self.worker {
            worker.attend(&mut self.walk, &mut self.sink)?;
        }
        if self.sink.watch.is_progress_wanted() {
            let (remaining, found) = (self.walk.remaining(), self.sink.receiver.found());
            let progress = match &self.worker {
                Some(worker) => worker.report(remaining, found),
                None => Progress { fraction: 1.0 - remaining, bicliques: found },
            };
            self.sink.watch.advance(progress.fraction);
            self.sink.watch.progress.bicliques = progress.bicliques;
        }
        self.sink.watch.poll()
    }
}
