//! Few bicliques that account for the graph.

use super::answer::{Answer, Cell, Heading, Holds};
use super::job::Job;
use super::{Delivery, LEFT, Question, RIGHT, emit_all, sides};
use crate::count::Biclique;
use crate::cover;
use crate::error::{Error, Outcome, Result};
use crate::graph::Graph;
use crate::options::Options;
use crate::support::memory;
use crate::support::wording::{counted, grouped, percent};

pub(super) const COVER: Question = Question {
    name: "cover",
    help: "Find few bicliques that together hold every edge, or with --top the most edges",
    examples: "mib cover permissions.csv    (the fewest roles)\n\
        mib cover permissions.csv --trim --max-right 10    (roles to hand out)\n\
        mib cover ratings.tsv --top 10 --min-left 3 --min-right 3",
    headings: &[LEFT, RIGHT, Heading::new("gain", Holds::Whole).unwritten()],
    delivery: Delivery::Best,
    between: " | ",
    run: |graph, options, emit| {
        let top = options.most();
        let cover = graph.cover(options, top)?;
        let rows = cover.bicliques.iter().map(sides).zip(&cover.gains);
        emit_all(emit, rows.map(|([left, right], &gain)| [left, right, Cell::Number(gain as f64)]));
        let mut answer = Answer::ended(cover.outcome, || {
            let flaw = match top {
                _ if cover.covered == cover.edges => {
                    "no edge is missing, but fewer bicliques may do"
                }
                _ if cover.is_full()
                    || options.share.is_some_and(|share| cover.share() >= share.0) =>
                {
                    "fewer bicliques may do"
                }
                None => "edges are missing",
                Some(_) => "others may cover more",
            };
            format!("it is the best cover so far; {flaw}")
        });
        answer.note("covered", Holds::Whole, cover.covered as f64)?;
        answer.note("share", Holds::Real, cover.share())?;
        answer.note("uncoverable", Holds::Whole, cover.uncoverable as f64)?;
        answer.note("undecided", Holds::Whole, cover.undecided as f64)?;
        answer.note("at_least", Holds::Whole, cover.at_least as f64)?;
        answer.note("is_minimum", Holds::Flag, cover.is_minimum().into())?;
        Ok(Answer { details: cover.details(), remarks: cover.remarks(), ..answer })
    },
};

/// Bicliques that together hold all edges, or many.
#[derive(Debug, Clone)]
#[non_exhaustive]
#[must_use]
pub struct Cover {
    /// Unless this is `Complete`, the bicliques are the best so far, and may miss edges.
    pub outcome: Outcome,
    /// The bicliques in the order of their gains, each side rising.
    pub bicliques: Vec<Biclique>,
    /// For each biclique, how many edges it adds to those before it.
    pub gains: Vec<u64>,
    /// How many edges they hold together: the sum of the gains.
    pub covered: u64,
    /// How many edges the graph has.
    pub edges: u64,
    /// How many edges are proven to be in no selected biclique.
    pub uncoverable: u64,
    /// For how many more that is not known. It is 0 after a complete run without `top`.
    pub undecided: u64,
    /// It takes at least this many bicliques to hold all edges that can be covered.
    pub at_least: usize,
}

impl Cover {
    /// The share of the graph's edges that is covered, from 0 to 1. It is 1 without edges.
    pub fn share(&self) -> f64 {
        if self.edges == 0 { 1.0 } else { self.covered as f64 / self.edges as f64 }
    }

    /// Whether every edge is covered that can be.
    pub fn is_full(&self) -> bool {
        self.covered + self.uncoverable == self.edges
    }

    /// Whether it holds every edge of the graph, and is proven to have the fewest bicliques possible.
    pub fn is_minimum(&self) -> bool {
        self.covered == self.edges && self.bicliques.len() <= self.at_least
    }

    /// What each biclique adds.
    fn details(&self) -> Vec<String> {
        let (mut lines, mut covered) = (Vec::new(), 0);
        for (number, (Biclique { left, right }, &gain)) in
            (1..).zip(self.bicliques.iter().zip(&self.gains))
        {
            covered += gain;
            let (gain, share) = (counted(gain, "edge"), percent(covered, self.edges));
            lines.push(format!(
                "{number}: {} by {} adds {gain}, to {share}",
                left.len(),
                right.len()
            ));
        }
        lines
    }

    /// What they hold together.
    fn remarks(&self) -> Vec<String> {
        let Self { covered, edges, uncoverable, undecided, at_least, .. } = *self;
        let mut lines = Vec::new();
        let proof = match at_least {
            _ if self.is_minimum() => "; this is the minimum".into(),
            2.. if covered == edges => {
                format!("; no cover has fewer than {}", grouped(at_least as u64))
            }
            _ => String::new(),
        };
        lines.push(format!(
            "covered {} of {} ({}) with {}{proof}",
            grouped(covered),
            counted(edges, "edge"),
            percent(covered, edges),
            counted(self.gains.len() as u64, "biclique")
        ));
        if uncoverable > 0 {
            let verb = if uncoverable == 1 { "is" } else { "are" };
            lines.push(format!("{} {verb} in no selected biclique", counted(uncoverable, "edge")));
        }
        if undecided > 0 {
            let edges = counted(undecided, "edge");
            lines.push(format!(
                "{edges} outside the cover may or may not be in a selected biclique"
            ));
        }
        lines
    }
}

impl Graph {
    /// Finds few selected bicliques that together hold every edge, or with `top` at most that many
    /// that hold as many edges as it can find. It improves its answer while that pays, on one thread,
    /// and a complete run gives the same answer every time. It takes no limit, shard or algorithm.
    ///
    /// They are maximal unless [`Options::trim`] is set. A timeout waits for a first answer, which takes a few passes
    /// over the graph. Without bounds, that holds every edge.
    ///
    /// ```
    /// // A square with a tail.
    /// let graph = mib::Graph::new(5, &[[0, 1], [1, 2], [2, 3], [3, 0], [3, 4]])?;
    /// let cover = graph.cover(&mib::Options::new(), None)?;
    /// assert_eq!(cover.gains, [4, 1]);
    /// assert!(cover.is_minimum());
    /// # Ok::<(), mib::Error>(())
    /// ```
    pub fn cover(&self, options: &Options, top: Option<usize>) -> Result<Cover> {
        COVER.check(options)?;
        let edges = self.edge_count() as u64;
        if edges > 1 << 30 {
            return Err(Error::TooLarge(format!("{edges} edges: the limit for a cover is 2^30")));
        }
        let max = options.limits(self.totals())[1];
        if options.trim && max[0].min(max[1]) as usize <= options.contains.len() {
            let reason = "to cut a biclique, each maximum size must be above the number of vertices that it must contain";
            return Err(Error::InvalidArgument(reason.into()));
        }
        let (mut job, mut answer) = (Job::new(self, options)?, cover::Answer::default());
        let request = (top, job.means.kernel);
        let flow = job
            .watch
            .on_own_stack(|watch| cover::search(self, options, request, &mut answer, watch));
        let cover::Answer { members, covered, uncoverable, undecided, at_least } = answer;
        let gains = memory::collected(members.iter().map(|member| member.1))?;
        let bicliques =
            memory::collected(members.into_iter().map(|member| job.delivered(member.0)))?;
        let outcome = job.finish(flow, gains.len() as u64)?;
        Ok(Cover { outcome, bicliques, gains, covered, edges, uncoverable, undecided, at_least })
    }
}
