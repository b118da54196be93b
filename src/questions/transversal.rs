//! Odd cycle transversals: setting one, and finding one.

use std::sync::Arc;

use super::answer::{Answer, Cell, Heading, Holds};
use super::{Delivery, Question};
use crate::error::{Error, Outcome, Result};
use crate::graph::Graph;
use crate::graph::colouring::{REMOVED, sides_or_cycle};
use crate::oct;
use crate::options::Options;
use crate::support::memory;
use crate::support::watch::Watch;

pub(super) const OCT: Question = Question {
    name: "oct",
    help: "Find an odd cycle transversal: few vertices without which the graph is bipartite\n\n\
        It writes their labels on one line. The next line has one side of the bipartite graph that is left.",
    examples: "mib oct edges.txt --exact --out edges.oct",
    headings: &[Heading::new("vertices", Holds::Vertices), Heading::new("left", Holds::Vertices)],
    delivery: Delivery::Best,
    between: "\n",
    run: |graph, options, emit| {
        let Transversal { outcome, vertices, left } = graph.oct(options, options.exact)?;
        let _ = emit(&[Cell::Set(&vertices), Cell::Set(&left)]);
        let size = vertices.len();
        let flaw = || format!("this transversal of {size} is valid, but only the best so far");
        Ok(Answer::ended(outcome, flaw))
    },
};

/// A set of vertices without which the graph is bipartite.
#[derive(Debug, Clone)]
#[non_exhaustive]
#[must_use]
pub struct Transversal {
    /// Unless this is `Complete`, the set is valid but only the best so far.
    pub outcome: Outcome,
    /// The set, rising.
    pub vertices: Vec<u32>,
    /// One side of the rest, rising.
    pub left: Vec<u32>,
}

impl Graph {
    /// Sets the transversal that OCT-MIB uses. It never changes a result. If the set leaves an
    /// odd cycle, the error names it and the graph stays as it was.
    pub fn set_oct(&mut self, vertices: &[u32]) -> Result<()> {
        self.transversal = Some(Arc::new(self.checked(vertices)?.vertices));
        Ok(())
    }

    /// The transversal that OCT-MIB would use: the one that was set, or else the heuristic's.
    pub fn get_oct(&self) -> Result<Transversal> {
        match &self.transversal {
            Some(vertices) => self.checked(vertices),
            None => self.oct(&Options::new(), false),
        }
    }

    /// Finds a small transversal in near-linear time, or if `exact` a proven minimum. Of the
    /// options it takes the timeout, cancellation and progress.
    pub fn oct(&self, options: &Options, exact: bool) -> Result<Transversal> {
        let mut watch = Watch::start(options);
        let mut sides = memory::filled(self.adjacency.len(), REMOVED)?;
        let flow = watch.on_own_stack(|watch| {
            oct::search(self, exact, &mut sides, watch)?;
            // Coloured again, so that the sides follow from the set as those of `get_oct` do.
            let again = sides_or_cycle(&self.adjacency, |v| sides[v as usize] != REMOVED, watch)?;
            sides = again.expect("the search leaves no odd cycle");
            Ok(())
        });
        Transversal::of(&sides, watch.finish(flow)?)
    }

    fn checked(&self, vertices: &[u32]) -> Result<Transversal> {
        let set = self.set_of(vertices)?;
        let sides =
            Watch::unbounded(|watch| sides_or_cycle(&self.adjacency, |v| !set[v as usize], watch))?
                .map_err(|cycle| Error::NotTransversal(self.witness(cycle)))?;
        Transversal::of(&sides, Outcome::Complete)
    }
}

impl Transversal {
    fn of(sides: &[u8], outcome: Outcome) -> Result<Self> {
        // Without a jump for each vertex, as this is still to do after a timeout.
        let on = |side: u8| {
            let mut vertices = memory::zeros(sides.iter().filter(|&&own| own == side).count() + 1)?;
            let mut len = 0;
            for (vertex, &own) in (0..).zip(sides) {
                vertices[len] = vertex;
                len += usize::from(own == side);
            }
            vertices.truncate(len);
            Result::<_>::Ok(vertices)
        };
        Ok(Self { outcome, vertices: on(REMOVED)?, left: on(0)? })
    }
}
