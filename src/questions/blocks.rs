//! Blocks that may lack edges.

use super::answer::{Answer, Cell, Heading, Holds};
use super::job::Job;
use super::{Delivery, LEFT, Question, RIGHT, emit_all, sides};
use crate::blocks::{self, Report};
use crate::count::Biclique;
use crate::error::{Outcome, Result};
use crate::graph::Graph;
use crate::options::{Goal, Options};
use crate::support::memory;
use crate::support::wording::{counted, percent};

pub(super) const BLOCKS: Question = Question {
    name: "blocks",
    help: "Find dense blocks in noisy data: bicliques that may lack edges\n\n\
        By surprise, they have far more edges than the degrees of their vertices explain. By errors, their union \
        differs from the graph in few cells. Unlike the other commands, this is a heuristic.",
    examples: "mib blocks genes.csv --output csv\n\
        mib blocks roles.csv --by errors --top 10    (Boolean matrix factorisation)",
    headings: &[
        LEFT,
        RIGHT,
        Heading::new("edges", Holds::Whole),
        Heading::new("density", Holds::Real),
        Heading::new("expected", Holds::Real),
        Heading::new("score", Holds::Real),
    ],
    delivery: Delivery::Best,
    between: " | ",
    run: |graph, options, emit| {
        let top = options.most();
        let found = graph.blocks(options, options.by()?, top)?;
        emit_all(
            emit,
            found.blocks.iter().map(|block| {
                let [edges, density, expected, score] =
                    [block.edges as f64, block.density(), block.expected, block.score]
                        .map(Cell::Number);
                let [left, right] = sides(&block.sides);
                [left, right, edges, density, expected, score]
            }),
        );
        let mut answer = Answer::ended(found.outcome, || "these are the best blocks so far".into());
        answer.note("missed", Holds::Whole, found.missed as f64)?;
        answer.note("gaps", Holds::Whole, found.gaps as f64)?;
        answer.remarks.push(found.remark(graph, options.by()?));
        Ok(answer)
    },
};

/// Two disjoint sets of vertices with many edges between them. A pair of one from each is a *cell*.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Block {
    /// Its vertices, each side rising. They are a true biclique only if the density is 1.
    pub sides: Biclique,
    /// How many of its cells are edges.
    pub edges: u64,
    /// How many would be by chance, going by the degrees of its vertices.
    pub expected: f64,
    /// By surprise, the natural logarithm of the odds against chance. By errors, how many more there would be
    /// without it.
    pub score: f64,
}

impl Block {
    /// The share of its cells that are edges.
    pub fn density(&self) -> f64 {
        self.edges as f64 / (self.sides.left.len() as f64 * self.sides.right.len() as f64)
    }
}

/// The blocks of a graph.
#[derive(Debug, Clone)]
#[non_exhaustive]
#[must_use]
pub struct Blocks {
    /// Unless this is `Complete`, they are the best so far.
    pub outcome: Outcome,
    /// The highest score first.
    pub blocks: Vec<Block>,
    /// How many edges are in none of them.
    pub missed: u64,
    /// How many of their cells are no edge. A cell of several blocks counts once.
    pub gaps: u64,
}

impl Blocks {
    fn remark(&self, graph: &Graph, goal: Goal) -> String {
        let (edges, count) =
            (graph.edge_count() as u64, counted(self.blocks.len() as u64, "block"));
        let held = format!("{count} with {} of the edges", percent(edges - self.missed, edges));
        match goal {
            _ if self.blocks.is_empty() && self.outcome.is_cut_short() => "no block so far".into(),
            Goal::Surprise if self.blocks.is_empty() => "no block stands out from chance".into(),
            Goal::Surprise => held,
            Goal::Errors => format!(
                "{held}, and {}: {} missed and {} covered",
                counted(self.missed + self.gaps, "error"),
                counted(self.missed, "edge"),
                counted(self.gaps, "gap")
            ),
        }
    }
}

impl Graph {
    /// Finds blocks, which are like bicliques but may lack edges. It chooses their number, up to `top`. By errors
    /// with a `top`, a complete run leaves no more errors than [`Self::cover`] does.
    ///
    /// This is a heuristic. On one thread, a complete run gives the same blocks for the same [`Options::seed`].
    ///
    /// ```
    /// // Six rows that have five columns, but for one hole, among rows that have a column each.
    /// let block = (0..30).skip(1).map(|cell| [cell / 5, cell % 5]);
    /// let edges: Vec<_> = block.chain((6..60).map(|row| [row, row])).collect();
    /// let table = mib::Graph::new_two_mode(60, 60, &edges)?;
    /// let found = table.blocks(&mib::Options::new(), mib::Goal::Surprise, None)?;
    /// assert_eq!(found.blocks[0].sides.right, [0, 1, 2, 3, 4]);
    /// assert_eq!((found.blocks.len(), found.gaps), (1, 1));
    /// # Ok::<(), mib::Error>(())
    /// ```
    pub fn blocks(&self, options: &Options, by: Goal, top: Option<usize>) -> Result<Blocks> {
        BLOCKS.check(options)?;
        let (mut job, mut report) = (Job::new(self, options)?, Report::default());
        let request = (by, top, job.means.kernel);
        let flow = job
            .watch
            .on_own_stack(|watch| blocks::search(self, options, request, &mut report, watch));
        let Report { blocks, missed, gaps } = report;
        let blocks = memory::collected(blocks.into_iter().map(|block| Block {
            sides: job.delivered(block.sides),
            edges: block.edges,
            expected: block.expected,
            score: block.score,
        }))?;
        Ok(Blocks { outcome: job.finish(flow, blocks.len() as u64)?, blocks, missed, gaps })
    }
}
