//! Counting without listing.

use std::collections::BTreeMap;

use num_bigint::BigUint;

use super::answer::{Answer, Cell, Heading, Holds};
use super::job::Job;
use super::list::use_up;
use super::{Delivery, Question, emit_all};
use crate::count::Means;
use crate::count::families::Families;
use crate::count::number::Number;
use crate::count::tally::Tally;
use crate::engine::Helpers;
use crate::error::{Flow, Halt, Outcome, Result};
use crate::graph::Graph;
use crate::options::{Kind, Options};
use crate::paper::Phase;
use crate::support::memory;

const TOTAL: Heading = Heading::new("count", Holds::Count);

pub(super) const COUNT: Question = Question {
    name: "count",
    help: "Count the bicliques, also where they are too many to list, or estimate their number",
    examples: "mib count edges.txt --by-size --min-left 2 --min-right 2\nmib count edges.txt --estimate\n\
        mib count baskets.csv --kind frequent --min-left 1%",
    headings: &[TOTAL],
    delivery: Delivery::Whole,
    between: "",
    run: |graph, options, emit| {
        let count = graph.count(options)?;
        let _ = emit(&[Cell::Count(&count.total)]);
        Ok(count.into())
    },
};

pub(super) const COUNT_BY_SIZE: Question = Question {
    name: "count_by_size",
    help: "Give a table by the sizes of the sides",
    examples: "",
    headings: &[Heading::new("left", Holds::Whole), Heading::new("right", Holds::Whole), TOTAL],
    run: |graph, options, emit| {
        let count = graph.count_by_size(options)?;
        let rows = count.by_size.iter().map(|SizeCount { left, right, count }| {
            [Cell::Number((*left).into()), Cell::Number((*right).into()), Cell::Count(count)]
        });
        emit_all(emit, rows);
        Ok(count.into())
    },
    ..COUNT
};

impl From<Count> for Answer {
    fn from(Count { outcome, total, phases, .. }: Count) -> Self {
        let least = || format!("there are at least {total}; an estimate says about how many");
        Self { phases, ..Self::ended(outcome, least) }
    }
}

/// How many bicliques there are.
#[derive(Debug, Clone)]
#[non_exhaustive]
#[must_use]
pub struct Count {
    /// Unless this is `Complete`, the numbers are lower bounds.
    pub outcome: Outcome,
    /// The number of bicliques.
    pub total: BigUint,
    /// From [`Graph::count_by_size`], by rising sizes. Where the graph and the bounds allow
    /// either orientation, the smaller side counts as left.
    pub by_size: Vec<SizeCount>,
    /// The phases of OCT-MIB. Empty for other algorithms.
    pub phases: Vec<Phase>,
}

/// How many bicliques have sides of these sizes.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct SizeCount {
    /// The size of the left side.
    pub left: u32,
    /// The size of the right side.
    pub right: u32,
    /// The number of bicliques.
    pub count: BigUint,
}

impl Graph {
    /// Counts the bicliques that [`Self::enumerate`] would deliver, multiplying where it can. A
    /// limit caps the total, and so asks whether there are at least so many. With [`Options::kind`] it counts itemsets.
    pub fn count(&self, options: &Options) -> Result<Count> {
        COUNT.check(options)?;
        self.tally(options, false)
    }

    /// Like [`Self::count`], with a table by the sizes of the sides. It takes no limit.
    pub fn count_by_size(&self, options: &Options) -> Result<Count> {
        COUNT_BY_SIZE.check(options)?;
        self.tally(options, true)
    }

    /// Counts maximal or frequent itemsets.
    fn tally_itemsets(&self, options: &Options, by_size: bool) -> Result<Count> {
        let (mut job, mut table) =
            (self.job_for_itemsets(options)?, BTreeMap::<[usize; 2], BigUint>::new());
        let mut note = |[rows, items]: [usize; 2], count| {
            *table.entry(if by_size { [rows, items] } else { [0; 2] }).or_default() += count;
            Ok(())
        };
        let flow = if options.kind == Kind::Maximal || options.limit != u64::MAX {
            let mut room = options.limit;
            job.list_itemsets(&mut |items, rows| {
                note([rows as usize, items.len()], 1u8.into()).and_then(|()| use_up(&mut room))
            })
        } else {
            let mut all = Vec::from_iter((0..=job.helper_count()).map(|_| Families::new(by_size)));
            let (own, helpers) = all.split_at_mut(1);
            let flow = job.run(
                &mut own[0],
                Helpers::Own(helpers.iter_mut().map(|other| other as _).collect()),
            );
            all.iter().try_for_each(|families| families.each(&mut note)).and(flow)
        };
        let total: BigUint = table.values().sum();
        let rows = table.into_iter().filter(|_| by_size);
        let by_size = memory::collected(rows.map(|([left, right], count)| SizeCount {
            left: left as u32,
            right: right as u32,
            count,
        }))?;
        let outcome = job.finish(flow, Number::from(total.clone()).capped())?;
        Ok(Count { outcome, total, by_size, phases: Vec::new() })
    }

    pub(super) fn tally(&self, options: &Options, by_size: bool) -> Result<Count> {
        if options.kind != Kind::Closed {
            return self.tally_itemsets(options, by_size);
        }
        let mut job = Job::new(self, options)?;
        // Counting both mirror images allows multiplying. A shard may hold only one of them.
        let copies = if job.selection.mirrored && !options.is_sharded() { 2 } else { 1 };
        job.selection.mirrored &= copies == 1;
        job.selection.sorted = false;
        let threads = 1 + job.helper_count();
        let means = Means { budget: job.means.budget / threads, ..job.means };
        let mut tallies =
            vec![Tally::new(means, options.limit.saturating_mul(copies), by_size); threads];
        let (own, helpers) = tallies.split_at_mut(1);
        let mut flow: Flow =
            job.run(&mut own[0], Helpers::Own(helpers.iter_mut().map(|t| t as _).collect()));

        let mut total =
            tallies.iter().map(|tally| tally.total().to_big()).sum::<BigUint>() / copies;
        if options.limit != u64::MAX && total >= options.limit.into() {
            (total, flow) = (options.limit.into(), Err(Halt::LimitReached));
        }
        let mut merged = Tally::new(means, u64::MAX, true);
        for (&[left, right], number) in tallies.iter().flat_map(|tally| &tally.by_size).flatten() {
            let turn = self.row_count().is_none()
                && left > right
                && job.selection.bounds.turn([right, left]) == Some(false);
            merged.note(if turn { [right, left] } else { [left, right] }, number)?;
        }
        let rows = merged.by_size.iter().flatten().map(|(&[left, right], number)| SizeCount {
            left: left as u32,
            right: right as u32,
            count: number.to_big() / copies,
        });
        let mut by_size = memory::collected(rows)?;
        by_size.sort_unstable_by_key(|row| (row.left, row.right));
        let outcome = job.finish(flow, Number::from(total.clone()).capped())?;
        Ok(Count { outcome, total, by_size, phases: job.phases })
    }
}
