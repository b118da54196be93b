//! Few bicliques that account for the graph.

use crate::api::job::Job;
use crate::count::{Biclique, normalise};
use crate::cover::{self, Answer};
use crate::error::{Error, Outcome, Result};
use crate::graph::Graph;
use crate::options::Options;
use crate::support::memory;

/// Maximal bicliques that together hold all edges, or many.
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

    /// Whether it is full, and proven to have the fewest bicliques possible.
    pub fn is_minimum(&self) -> bool {
        self.is_full() && self.bicliques.len() <= self.at_least
    }
}

impl Graph {
    /// Finds few selected bicliques that together hold every edge, or with `top` at most that many
    /// that hold as many edges as it can find. It improves its answer while that pays, on one thread,
    /// and a complete run gives the same answer every time. It takes no limit, shard or algorithm.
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
        options
            .check_is_plain("a cover takes no limit, shard or algorithm; top bounds its size")?;
        let edges = self.edge_count() as u64;
        if edges > 1 << 30 {
            return Err(Error::TooLarge(format!("{edges} edges: the limit for a cover is 2^30")));
        }
        let (mut job, mut answer) = (Job::new(self, options)?, Answer::default());
        let request = (top, job.means.kernel);
        let flow = job
            .watch
            .on_own_stack(|watch| cover::search(self, options, request, &mut answer, watch));
        let Answer { members, covered, uncoverable, undecided, at_least } = answer;
        let gains = memory::collected(members.iter().map(|member| member.1))?;
        let bicliques = memory::collected(members.into_iter().map(|(mut sides, _)| {
            sides[1].iter_mut().for_each(|vertex| *vertex = self.delivered_as(*vertex));
            normalise(&mut sides, self.row_count().is_some());
            let turn = job.selection.bounds.turn([sides[0].len(), sides[1].len()]);
            sides.rotate_left(usize::from(turn == Some(true)));
            let [left, right] = sides;
            Biclique { left, right }
        }))?;
        let outcome = job.finish(flow, gains.len() as u64)?;
        Ok(Cover { outcome, bicliques, gains, covered, edges, uncoverable, undecided, at_least })
    }
}
