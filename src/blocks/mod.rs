//! Blocks: bicliques that may lack edges. Unlike the rest of the library, this is a heuristic.
//!
//! One step does all the work. It keeps one side of a block, and lets every vertex join the other side or
//! leave it by its own *gain* (`fit`). A cell that several blocks hold counts for the densest of them (`held`).
//! `surprise` and `errors` differ in what a cell is worth, and in where they start their blocks.

mod background;
mod choice;
mod counts;
mod errors;
mod fit;
mod gains;
mod held;
mod race;
mod refit;
mod report;
mod seeds;
mod surprise;
mod table;
mod tuning;
mod walk;

use crate::draft::Sides;
use crate::error::Flow;
use crate::graph::Graph;
use crate::options::{Goal, Options};
use crate::support::kernels::Choice;
use crate::support::memory::Alloc;
use crate::support::watch::Watch;
use held::Held;
pub(crate) use report::Report;
use table::Table;

/// What the cells of a block are worth: each costs `rate`, and each edge earns `worth`.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
struct Level {
    rate: f64,
    worth: f64,
}

impl Level {
    /// An edge earns 1, and a gap costs 1.
    const ERRORS: Self = Self { rate: 1.0, worth: 2.0 };

    /// The log-likelihood of cells that are edges with the probability `1 - exp(-rate)`.
    fn of_rate(rate: f64) -> Self {
        Self { rate, worth: rate.exp_m1().ln() }
    }

    /// The rate of cells with this density.
    fn rate_of(density: f64) -> f64 {
        -(-density).ln_1p()
    }

    #[inline(always)]
    fn value(self, edges: f64, cells: f64) -> f64 {
        edges * self.worth - cells * self.rate
    }
}

#[derive(Default)]
pub(crate) struct Block {
    /// Each rising.
    pub sides: Sides,
    pub edges: u64,
    /// What would be lost without it, when it was last fitted.
    pub score: f64,
    /// The edges that the degrees of its vertices explain. It is known only in a [`Report`].
    pub expected: f64,
    level: Level,
    /// The edges inside each side that count against it.
    inside: [f64; 2],
}

impl Block {
    pub fn cells(&self) -> u64 {
        self.sides[0].len() as u64 * self.sides[1].len() as u64
    }

    fn copied(&self) -> Alloc<Self> {
        Ok(Self { sides: crate::draft::copied(&self.sides)?, ..*self })
    }
}

/// Fills the report with the best blocks that it finds, also if the run is cut short.
pub(crate) fn search(
    graph: &Graph,
    options: &Options,
    (goal, top, kernel): (Goal, Option<usize>, Choice),
    report: &mut Report,
    watch: &mut Watch,
) -> Flow {
    report.missed = graph.edge_count() as u64;
    watch.poll()?;
    if top == Some(0) || graph.edge_count() == 0 {
        return Ok(());
    }
    let table = Table::new(graph, options, goal, kernel, watch)?;
    let mut found = Held::new(graph.vertex_count())?;
    let flow = match goal {
        Goal::Surprise => surprise::search(&table, &mut found, watch),
        Goal::Errors => errors::search(&table, top, &mut found, watch),
    };
    if found.len() > 0 {
        *report = Report::of(&table, found, goal, top.unwrap_or(usize::MAX))?;
    }
    flow
}
