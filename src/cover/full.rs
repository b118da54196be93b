//! Few bicliques that hold every edge: stars at once, then the reductions, then a local search on the rest.

use super::answer::after;
use super::edges::Edges;
use super::fewer::Fewer;
use super::members::Members;
use super::reduce::{Reduction, count_incompatible};
use super::tuning::*;
use super::{Search, stars};
use crate::draft::Sides;
use crate::error::Flow;
use crate::graph::twins;
use crate::support::lists::sort_by_rank;
use crate::support::memory;
use crate::support::watch::Watch;

impl<'a> Search<'a> {
    /// The answer that even the shortest run gives: stars, around the smaller side if the graph is bipartite.
    /// Under bounds it may stay partial. It is returned if it is what `first_cover` would give.
    pub(super) fn cover_at_once(&mut self, watch: &mut Watch) -> Flow<Option<Vec<Sides>>> {
        let mut edges = self.useful_part(watch)?;
        let mut members = self.nothing_covered(&edges, watch)?;
        let mut centres = stars::centres(&members, watch)?;
        let is_plain = !edges.rules.is_selective;
        let is_by_side = is_plain && stars::keep_smaller_side(self.graph, &mut centres, watch)?;
        watch.within(if is_plain { usize::MAX } else { self.round_work(0) }, |watch| {
            for centre in centres {
                if self.has_enough(&members) {
                    break;
                }
                stars::cover_around(
                    centre,
                    &mut edges,
                    &mut members,
                    (&mut self.grower, &mut self.prover),
                    watch,
                )?;
            }
            Ok(())
        })?;
        self.offer(members.copies(watch)?, watch)?;
        let is_first = is_plain && !is_by_side && members.open.is_empty();
        is_first.then(|| members.copies(watch)).transpose()
    }

    /// Covers what can be covered, and so decides every edge. Gives `None` if that takes more than `work`.
    #[inline(never)]
    pub(super) fn first_cover(
        &mut self,
        work: usize,
        watch: &mut Watch,
    ) -> Flow<Option<Vec<Sides>>> {
        let mut edges = self.useful_part(watch)?;
        let mut members = self.nothing_covered(&edges, watch)?;
        let (start, mut round, total) =
            (watch.work(), self.round_work(edges.ends.len()), members.open.len());
        let mut centres = Vec::new().into_iter();
        while !members.open.is_empty() {
            let stage = watch.within(work.saturating_sub(watch.work() - start), |watch| {
                let until = watch.work().saturating_add(round);
                while !members.open.is_empty() && watch.work() < until {
                    if let Some(centre) = centres.next() {
                        let helpers = (&mut self.grower, &mut self.prover);
                        stars::cover_around(centre, &mut edges, &mut members, helpers, watch)?;
                        self.tell(0.3 * (1.0 - members.open.len() as f64 / total as f64), watch);
                    } else {
                        centres = stars::centres(&members, watch)?.into_iter();
                        self.prover.allowed = self.prover.allowed.saturating_mul(PROOF_GROWTH);
                    }
                }
                Ok(())
            });
            self.note_undecided(members.open.len());
            if after(stage, watch, |watch| self.offer(members.copies(watch)?, watch))?.is_none() {
                return Ok(None);
            }
            round = round.saturating_mul(2);
        }
        self.note_undecided(0);
        members.copies(watch).map(Some)
    }

    /// Makes a first cover smaller, and raises the lower bound.
    #[inline(never)]
    pub(super) fn shrink(&mut self, first: Vec<Sides>, watch: &mut Watch) -> Flow {
        let mut edges = self.useful_part(watch)?;
        if !edges.rules.is_selective {
            // A twin joins every maximal biclique that holds the other.
            let leaders = twins::leaders(&edges.adjacency, |_| 1, watch)?;
            edges = edges.part(|vertex| leaders[vertex as usize] == vertex, watch)?;
        }
        let rest = self.nothing_covered(&edges, watch)?;
        let reduction = Reduction::new(&mut edges, rest, self.round_work(usize::MAX), watch)?;
        let (forced, round) = (reduction.forced.len(), self.round_work(reduction.kernel.len()));
        let mut order = memory::copied(&reduction.kernel)?;
        let mut fewer = Fewer::new(self.cover_kernel(&mut edges, &order, first, round, watch)?);
        let (mut offered, mut idle, mut at_least) = (usize::MAX, 0, 0);
        let mut stage = Ok(());
        loop {
            if fewer.fewest < offered {
                let is_paying = fewer.fewest + (forced + fewer.fewest) / PAYING_MEMBERS < offered;
                (offered, idle) = (fewer.fewest, if is_paying { 0 } else { idle });
                stage = after(stage, watch, |watch| {
                    self.offer(reduction.expand(&mut edges, fewer.best(), watch)?, watch)
                });
            }
            stage?;
            at_least =
                count_incompatible(&mut edges, &order, (fewer.fewest, round / BOUND_SHARE), watch)?
                    .max(at_least);
            self.answer.at_least = forced + at_least;
            if fewer.fewest <= at_least || idle == IDLE_ROUNDS {
                return Ok(());
            }
            idle += 1;
            self.tell(0.5 + 0.1 * idle as f64, watch);
            let until = watch.work() + round;
            while stage.is_ok() && fewer.fewest > at_least && watch.work() < until {
                stage = fewer.step(&mut edges, &mut self.grower, watch);
            }
            // The edges that the search found hard to cover are likely to be incompatible.
            stage = stage
                .and_then(|()| sort_by_rank(&mut order, |edge| !fewer.members.weight(edge), watch));
        }
    }

    /// The smallest of some covers of the kernel.
    #[inline(never)]
    fn cover_kernel(
        &mut self,
        edges: &mut Edges,
        kernel: &[u32],
        first: Vec<Sides>,
        work: usize,
        watch: &mut Watch,
    ) -> Flow<Members> {
        let start =
            |edges: &Edges, watch: &mut Watch| Members::new(edges, kernel.iter().copied(), watch);
        let mut best = start(edges, watch)?;
        for mut sides in first {
            sides.iter_mut().for_each(|side| side.retain(|&vertex| edges.degree(vertex) > 0));
            if sides.iter().all(|side| !side.is_empty()) {
                best.add(edges, sides, watch)?;
            }
        }
        best.remove_spares(edges, watch)?;
        let mut keep = |mut other: Members, edges: &mut Edges, watch: &mut Watch| {
            other.remove_spares(edges, watch)?;
            if other.open.is_empty() && other.len() < best.len() {
                best = other;
            }
            Ok(())
        };
        // In a table, the stars of all rows or of all columns may be fewer than those of the hubs.
        let graph = self.graph;
        let sides: &[_] =
            if edges.rules.is_two_mode { &[None, Some(false), Some(true)] } else { &[None] };
        for side in sides {
            watch.within(work, |watch| {
                let mut members = start(edges, watch)?;
                let centres = stars::centres(&members, watch)?.into_iter();
                for centre in centres
                    .filter(|&centre| side.is_none_or(|side| graph.is_column(centre) == side))
                {
                    stars::cover_around(
                        centre,
                        edges,
                        &mut members,
                        (&mut self.grower, &mut self.prover),
                        watch,
                    )?;
                }
                keep(members, edges, watch)
            })?;
        }
        watch.within(SECOND_START * work, |watch| {
            let mut members = start(edges, watch)?;
            for &edge in kernel {
                if members.gain(edge) > 0
                    && let Some((_, sides)) = self.grower.grow_from(edges, &members, edge, watch)?
                {
                    members.add(edges, sides, watch)?;
                }
            }
            keep(members, edges, watch)
        })?;
        Ok(best)
    }
}
