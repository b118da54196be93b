//! What every representation needs of one thread's search: the biclique so far, its place in the
//! tree, and the way out for a biclique that is complete.

mod side;

use std::borrow::Borrow;

use super::parallel::{Walk, Worker};
use crate::error::Flow;
use crate::graph::conflicts::Conflicts;
use crate::graph::reduced::Reduced;
use crate::options::{Kind, Progress};
use crate::sink::Sink;
use crate::sink::bounds::{Bounds, Sizes, UNBOUNDED, by_side};
use crate::sink::receiver::{NodeKind, Stratum};
use crate::support::kernels::Choice;
use crate::support::memory::{Alloc, Grow};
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
    /// Unless this is `Closed`, the mates are items, and itemsets are wanted rather than bicliques.
    pub kind: Kind,
    /// For those: the places of the items that were branched on, and perhaps some beyond the items.
    chosen: Vec<usize>,
    /// The sink takes whole subproblems.
    counts: bool,
    takes_sizes: [bool; 2],
    /// The receiver steers the search, and does that by sampling.
    is_guided: bool,
    pub is_sampled: bool,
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
        let takes_sizes = sink.takes_sizes();
        let guide = sink.receiver.as_guide();
        let (is_guided, is_sampled) = (guide.is_some(), guide.is_some_and(|guide| guide.samples()));
        Self {
            graph,
            kernel,
            kind: sink.selection.kind,
            chosen: Vec::new(),
            sink,
            sides,
            walk,
            worker,
            ignores_transversal: false,
            counts,
            takes_sizes,
            is_guided,
            is_sampled,
        }
    }

    #[inline(always)]
    pub fn stack(&self) -> Stack<'a> {
        self.sink.watch.stack
    }

    /// The next child of the current node, after [`Walk::enter`].
    #[inline(always)]
    pub fn next_child(&mut self) -> Option<usize> {
        let child = self.walk.next();
        if self.is_guided {
            self.ask_guide(child.is_some());
        }
        child
    }

    /// The floor changes here alone, so that another thread can build the same nodes again.
    #[inline(never)]
    fn ask_guide(&mut self, is_at_child: bool) {
        let Some(guide) = self.sink.receiver.as_guide() else { return };
        guide.leave(self.walk.depth() + usize::from(!is_at_child));
        if is_at_child {
            self.sink.bounds.set_floor(self.walk.agree_on_floor(guide.floor()));
        }
    }

    /// Whether a sample leaves out the current child. Small ones are not worth the question.
    #[inline(always)]
    pub fn skips(&mut self, stratum: impl FnOnce() -> Option<Stratum>) -> Flow<bool> {
        match self.is_sampled.then(stratum).flatten() {
            Some(stratum) => self
                .sink
                .receiver
                .as_guide()
                .map_or(Ok(false), |guide| Ok(!guide.enter(self.walk.depth(), stratum)?)),
            None => Ok(false),
        }
    }

    #[inline(always)]
    pub fn sizes(&self) -> Sizes {
        [self.sides[0].len, self.sides[1].len]
    }

    /// The sizes with so many `more` vertices on `side` and on the other.
    #[inline(always)]
    pub fn sizes_with(&self, side: usize, more: Sizes) -> Sizes {
        let (have, more) = (self.sizes(), by_side(side, more));
        [have[0] + more[0], have[1] + more[1]]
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

    /// Notes that the item which comes next is branched on. Gives how many more such items an itemset has room for.
    #[inline]
    pub fn choose(&mut self) -> Alloc<usize> {
        self.chosen.truncate(self.chosen_so_far().len());
        self.chosen.add(self.sides[1].len)?;
        Ok(self.sink.most_items().saturating_sub(self.chosen.len()))
    }

    #[inline]
    fn chosen_so_far(&self) -> &[usize] {
        let last = self.chosen.iter().rposition(|&place| place < self.sides[1].len);
        &self.chosen[..last.map_or(0, |last| last + 1)]
    }

    /// Offers the items so far, which so many rows have. If they are frequent ones, that is each set from the chosen
    /// items up to all of them.
    pub fn emit_itemsets(&mut self, rows: usize) -> Flow {
        if !self.walk.owns() {
            return Ok(());
        }
        let fixed =
            (self.kind == Kind::Frequent).then_some(&self.chosen[..self.chosen_so_far().len()]);
        self.sink.emit_itemsets(self.sides[1].vertices(), fixed, rows)
    }

    /// Whether a node with so many `candidates` may have a wanted itemset below it.
    pub fn wants_more_items(&self, candidates: usize) -> bool {
        let len = self.sides[1].len;
        let fixed = if self.kind == Kind::Frequent { self.chosen_so_far().len() } else { len };
        fixed < self.sink.most_items() && len + candidates >= self.sink.fewest_items()
    }

    /// How many more columns a wanted biclique needs, if mates go to `side` and at most `mates` and
    /// `columns` more can be had. Also how many mates it needs in all.
    #[inline(always)]
    pub fn needs(&self, side: usize, mates: usize, columns: usize) -> Option<(usize, usize)> {
        let need = self.sink.bounds.needs(self.sizes(), self.sizes_with(side, [mates, columns]))?;
        let [mates, columns] = by_side(side, need);
        Some((columns.saturating_sub(self.sides[1 - side].len), mates))
    }

    /// The bounds under the latest floor. They may end a node, but not shape its children.
    pub fn latest_bounds(&mut self) -> Bounds {
        let mut bounds = self.sink.bounds;
        self.sink.receiver.as_guide().inspect(|guide| bounds.set_floor(guide.floor()));
        bounds
    }

    /// Whether one more mate on `side` is enough for the bounds, whatever the columns.
    #[inline(always)]
    pub fn lacks_only_columns(&self, side: usize) -> bool {
        self.sink.bounds.are_met(by_side(side, [self.sides[side].len + 1, UNBOUNDED]))
    }

    /// Whether the minima can prune nothing in a closure but mates of one column.
    #[inline(always)]
    pub fn is_loose(&self, side: usize) -> bool {
        self.sink.bounds.meet_minima(self.sizes_with(side, [1, 2]))
    }

    /// The most vertices that the maxima let `side` still get.
    #[inline(always)]
    pub fn room(&self, side: usize) -> usize {
        self.sink.bounds.room(self.sizes(), side)
    }

    /// Whether a side must be written out. Otherwise its length is enough.
    #[inline(always)]
    pub fn needs_vertices(&self, side: usize) -> bool {
        !self.takes_sizes[side] || self.ignores_transversal
    }

    /// Whether the current subproblem may be counted instead of listed.
    #[inline(always)]
    pub fn may_count(&self) -> bool {
        self.counts && self.walk.owns_all()
    }

    /// How many pairs of sizes a count from here must tell apart.
    pub fn cells(&self) -> usize {
        let (horizon, sizes) = (self.sink.bounds.horizon(), self.sizes());
        (0..2).map(|side| 1 + horizon[side].saturating_sub(sizes[side])).product()
    }

    /// Counts a subproblem of so many `candidates`, which is built only if it is needed.
    pub fn count<'c, C: Borrow<Conflicts<'c>>>(
        &mut self,
        candidates: usize,
        problem: impl FnOnce() -> Alloc<C>,
    ) -> Flow {
        debug_assert!(self.may_count());
        if self.skips(|| Some((NodeKind::Counted, [candidates, 0])))? {
            return Ok(());
        }
        let problem = problem()?;
        let Sink { receiver, bounds, watch, .. } = &mut self.sink;
        let chosen = [self.sides[0].vertices(), self.sides[1].vertices()];
        let counter = receiver.as_subproblem_counter();
        counter.map_or(Ok(()), |counter| counter.count(chosen, problem.borrow(), bounds, watch))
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
        if let Some(guide) = self.sink.receiver.as_guide() {
            guide.attend(&mut self.sink.watch)?;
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
