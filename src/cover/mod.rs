//! Few maximal bicliques that together hold all edges, or as many as can be found.
//!
//! Nothing here lists bicliques. Each one is grown from an *open* edge, which no member of the cover holds
//! yet, inside that edge's `patch`. `full` covers every edge, and `top` covers many with a given number.
//! `trim` then takes out what is not needed, if that is asked for.
//! Both searches hand what they have to the `answer` after every round of work, so a run can be cut short at any time.
//! Rounds are measured in work and not in time, so a complete run always gives the same cover.

mod answer;
mod chain;
mod edges;
mod fewer;
mod full;
mod grower;
mod members;
mod patch;
mod prover;
mod reduce;
mod stars;
mod top;
mod trim;
mod tuning;

pub(crate) use answer::Answer;

use crate::draft::Sides;
use crate::error::Flow;
use crate::graph::{Graph, twins};
use crate::options::{Options, part_of};
use crate::support::kernels::Choice;
use crate::support::memory;
use crate::support::watch::Watch;
use answer::Enough;
use edges::{Edges, Rules};
use grower::Grower;
use members::Members;
use prover::Prover;
use tuning::*;

struct Search<'a> {
    graph: &'a Graph,
    options: &'a Options,
    enough: Enough,
    whole: Edges<'a>,
    /// By vertex: whether it has enough neighbours to be in a selected biclique.
    is_useful: Vec<bool>,
    grower: Grower,
    prover: Prover<'a>,
    answer: &'a mut Answer,
}

/// Fills the answer with a cover of all edges, or of many by the `top` number of bicliques.
pub(crate) fn search(
    graph: &Graph,
    options: &Options,
    (top, kernel): (Option<usize>, Choice),
    answer: &mut Answer,
    watch: &mut Watch,
) -> Flow {
    let (limits, edges) = (options.limits(graph.totals()), graph.edge_count() as u32);
    let uncut = options.clone().within([limits[0], [u32::MAX; 2]]);
    let options = if options.trim { &uncut } else { options };
    let rules = Rules::new(graph, options);
    answer.undecided = if rules.is_selective { edges.into() } else { 0 };
    let wanted = options.share.map_or(edges, |share| part_of(share.0, edges));
    let enough = Enough { members: top.unwrap_or(usize::MAX), edges: wanted.into() };
    let degrees = graph.least_degrees(limits[0]);
    let least = |vertex| degrees[usize::from(graph.is_column(vertex))];
    let mut search = watch.without_deadline(|watch| -> Flow<_> {
        watch.poll()?;
        Ok(Search {
            graph,
            options,
            enough,
            whole: Edges::new(graph, rules, watch)?,
            is_useful: twins::peel(&graph.adjacency, least, watch)?,
            grower: Grower::new(),
            prover: Prover::new(graph, options, kernel)?,
            answer,
        })
    })?;
    let flow = search.run(top.is_some() || wanted < edges, watch);
    if options.trim {
        let Search { whole, answer, .. } = &mut search;
        trim::trim(answer, whole, limits, enough, &mut Watch::start(&Options::new()))?;
    }
    search.note_undecided(usize::MAX);
    flow
}

impl<'a> Search<'a> {
    fn run(&mut self, is_partial: bool, watch: &mut Watch) -> Flow {
        let first = watch.without_deadline(|watch| {
            watch.each((0..).zip(self.whole.ends.iter()), |(edge, ends)| {
                if ends.iter().any(|&end| !self.is_useful[end as usize]) {
                    self.prover.rule_out(edge);
                }
            })?;
            self.cover_at_once(watch)
        })?;
        watch.poll()?;
        if !is_partial {
            let first = match first {
                None => self.first_cover(usize::MAX, watch)?,
                first => first,
            };
            return self.shrink(first.expect("it may take any work"), watch);
        }
        self.cover_most(watch)?;
        // A search for a full cover decides the edges, and does better where few more members are needed.
        let round = self.round_work(self.graph.edge_count());
        if (self.is_nearly_full() || self.whole.rules.is_selective)
            && let Some(first) = self.first_cover(FULL_TRY_ROUNDS * round, watch)?
            && self.is_nearly_full()
        {
            let before = (self.answer.covered, self.answer.members.len());
            self.shrink(first, watch)?;
            if (self.answer.covered, self.answer.members.len()) != before {
                self.exchange(watch)?;
            }
        }
        Ok(())
    }

    /// Whether the answer misses little of what may be covered.
    fn is_nearly_full(&self) -> bool {
        NEARLY_FULL * self.answer.covered
            >= (NEARLY_FULL - 1) * (self.graph.edge_count() - self.prover.uncoverable) as u64
    }

    /// The work of a round on so many edges: under a second, unless the graph is huge.
    fn round_work(&self, edges: usize) -> usize {
        let by_size = edges.saturating_mul(edges).saturating_mul(ROUND_PER_PAIR);
        by_size.min(LONGEST_ROUND) + ROUND_PER_EDGE * self.graph.edge_count()
    }

    fn useful_part(&self, watch: &mut Watch) -> Flow<Edges<'a>> {
        self.whole.part(|vertex| self.is_useful[vertex as usize], watch)
    }

    /// No members, and as open edges all that are not ruled out.
    fn nothing_covered(&self, edges: &Edges, watch: &mut Watch) -> Flow<Members> {
        let wanted = edges.all().filter(|&edge| !self.prover.is_uncoverable[edge as usize]);
        Members::new(edges, memory::collected(wanted)?.into_iter(), watch)
    }

    /// Makes the bicliques maximal, and offers them to the answer.
    fn offer(&mut self, mut bicliques: Vec<Sides>, watch: &mut Watch) -> Flow {
        for sides in &mut bicliques {
            self.whole.draft.edit(sides, |draft| draft.close(0, watch))?;
            debug_assert!(self.whole.rules.selects(sides));
        }
        self.answer.offer(&mut self.whole, bicliques, self.enough, watch)
    }

    fn has_enough(&self, members: &Members) -> bool {
        let covered =
            self.graph.edge_count().saturating_sub(self.prover.uncoverable + members.open.len());
        members.len() >= self.enough.members
            || members.open.is_empty()
            || covered as u64 >= self.enough.edges
    }

    /// Notes what is ruled out, and that at most so many edges are undecided.
    fn note_undecided(&mut self, most: usize) {
        let answer = &mut *self.answer;
        answer.uncoverable = self.prover.uncoverable as u64;
        let rest = self.graph.edge_count() as u64 - answer.covered - answer.uncoverable;
        answer.undecided = answer.undecided.min(most as u64).min(rest);
    }

    /// Sets the progress. The runs of the engine in between would add their own, so they get no share of the whole.
    fn tell(&self, fraction: f64, watch: &mut Watch) {
        (watch.stage, watch.progress.bicliques) =
            ([fraction, 0.0], self.answer.members.len() as u64);
        watch.advance(0.0);
    }
}
