//! The questions that a [`Graph`] answers.
//!
//! Each has a file with a typed method of [`Graph`] and a [`Question`]. The second gives an [`Answer`], which
//! is all that the command line, the writers and the other languages know of it.

pub(crate) mod answer;
mod blocks;
mod count;
mod cover;
mod cursor;
mod estimate;
mod itemsets;
mod job;
mod list;
mod podium;
mod rounds;
mod rules;
mod select;
mod transversal;

/// What the crate exports from here.
pub(crate) mod public {
    pub use super::answer::{Answer, Cell, Column, Heading, Holds, Table};
    pub use super::blocks::{Block, Blocks};
    pub use super::count::{Count, SizeCount};
    pub use super::cover::Cover;
    pub use super::cursor::Cursor;
    pub use super::estimate::{Estimate, Magnitude};
    pub use super::list::Summary;
    pub use super::select::Found;
    pub use super::transversal::Transversal;
    pub use super::{Delivery, Question};
    pub use crate::rules::Rule;
}

use std::ops::ControlFlow;

use crate::count::Biclique;
use crate::error::{Error, Result};
use crate::graph::Graph;
use crate::graph::colouring::sides_or_cycle;
use crate::options::Options;
use crate::settings::values::Bound;
use crate::support::watch::Watch;
use answer::{Answer, Cell, Heading, Holds, Table};
#[cfg(feature = "formats")]
pub(crate) use list::{ENUMERATE, flow_of};

/// Takes a result, and says whether to go on.
type Emit<'a> = &'a mut dyn FnMut(&[Cell]) -> ControlFlow<()>;

/// When the results of a question come, and what they are worth if its run is cut short.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Delivery {
    /// As they are found. Those so far are right, but not all.
    Streamed,
    /// In the end. Cut short, they are the best so far.
    Best,
    /// In the end. Cut short, they are no answer.
    Whole,
}

/// Something that a graph can be asked by name.
pub struct Question {
    /// Its name, as in `count_by_size`.
    pub name: &'static str,
    /// What it gives. The first line can stand alone.
    pub help: &'static str,
    /// Commands that ask it, a line each.
    pub examples: &'static str,
    /// The columns of its results.
    pub headings: &'static [Heading],
    /// When they come.
    pub delivery: Delivery,
    /// What stands between two sets of a result in text.
    pub(crate) between: &'static str,
    run: fn(&Graph, &Options, Emit) -> Result<Answer>,
}

impl Question {
    /// Every question.
    pub const ALL: &[&Self] = &[
        &list::ENUMERATE,
        &itemsets::ITEMSETS,
        &rules::RULES,
        &count::COUNT,
        &count::COUNT_BY_SIZE,
        &estimate::ESTIMATE,
        &select::LARGEST,
        &blocks::BLOCKS,
        &cover::COVER,
        &select::SAMPLE,
        &transversal::OCT,
        &list::CROSSING,
        &list::INDEPENDENT_SETS,
    ];

    /// The question of this name.
    pub fn named(name: &str) -> Result<&'static Self> {
        Self::ALL.iter().copied().find(|question| question.name == name).ok_or_else(|| {
            let names = Vec::from_iter(Self::ALL.iter().map(|question| question.name)).join(", ");
            Error::InvalidArgument(format!("there is no question {name:?}: there are {names}"))
        })
    }

    /// Refuses options with a setting that it does not take. Asking it does so too.
    pub fn check(&self, options: &Options) -> Result<()> {
        options.check_taken_by(self.name)
    }
}

impl Graph {
    /// Answers a question, with all its results in one table.
    ///
    /// ```
    /// use mib::{Cell, Graph, Options, Question};
    ///
    /// let path = Graph::new(3, &[[0, 1], [1, 2]])?;
    /// let mut options = Options::new();
    /// options.set("by", "right")?;
    /// let answer = path.ask(Question::named("largest")?, &options)?;
    /// assert_eq!(answer.table.columns()[1].cell(0), Cell::Set(&[0, 2]));
    /// # Ok::<(), mib::Error>(())
    /// ```
    pub fn ask(&self, question: &Question, options: &Options) -> Result<Answer> {
        let (mut table, mut kept) = (Table::new(question.headings), Ok(()));
        let answer = self.stream(question, options, |row| {
            kept = table.push(row);
            if kept.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
        kept?;
        Ok(Answer { table, ..answer? })
    }

    /// Whether the options tell the sides apart, or hold a share, though this bipartite graph is not two-mode.
    /// Either kind of vertex may then be on the left, which deserves a warning.
    pub fn sides_may_swap(&self, options: &Options) -> bool {
        let bounds = [[options.min_left, options.min_right], [options.max_left, options.max_right]];
        let differ = bounds.iter().zip([1, u32::MAX]).any(|([left, right], default)| {
            let size = |bound: &Bound| bound.size.unwrap_or(default).max(1);
            size(left) != size(right)
                || [left, right]
                    .iter()
                    .any(|bound| bound.share.is_some_and(|share| 0.0 < share && share < 1.0))
        });
        let sides = || Watch::unbounded(|watch| sides_or_cycle(&self.adjacency, |_| true, watch));
        differ
            && self.row_count().is_none()
            && self.edge_count() > 0
            && matches!(sides(), Ok(Ok(_)))
    }

    /// Like [`Self::ask`], but calls `visit` with each result and keeps none. `Break` stops the run.
    pub fn stream(
        &self,
        question: &Question,
        options: &Options,
        mut visit: impl FnMut(&[Cell]) -> ControlFlow<()>,
    ) -> Result<Answer> {
        question.check(options)?;
        let mut is_stopped = false;
        let mut answer = (question.run)(self, options, &mut |row| {
            is_stopped = is_stopped || visit(row).is_break();
            if is_stopped { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        })?;
        if is_stopped {
            answer.outcome = crate::Outcome::Stopped;
        }
        Ok(Answer { table: Table::new(question.headings), ..answer })
    }
}

const LEFT: Heading = Heading::new("left", Holds::Left);
const RIGHT: Heading = Heading::new("right", Holds::Right);

/// Hands over results that have all been found. `stream` sees to it that a stop is final.
fn emit_all<'a, const N: usize>(emit: Emit, mut rows: impl Iterator<Item = [Cell<'a>; N]>) {
    let _ = rows.try_for_each(|row| emit(&row));
}

fn sides(biclique: &Biclique) -> [Cell<'_>; 2] {
    [Cell::Set(&biclique.left), Cell::Set(&biclique.right)]
}

/// The seed of a question that makes random choices.
fn seed_of(options: &Options) -> u64 {
    use std::hash::BuildHasher;
    options.seed.unwrap_or_else(|| std::hash::RandomState::new().hash_one(0) >> 32)
}
