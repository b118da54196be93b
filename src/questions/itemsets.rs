//! The sets of columns that many rows of a table share.

use std::ops::ControlFlow;

use super::Question;
use super::answer::{Answer, Cell, Heading, Holds};
use super::job::Job;
use super::list::{ENUMERATE, Summary, flow_of, summary, use_up};
use crate::engine::Helpers;
use crate::error::{Error, Flow, Result};
use crate::graph::Graph;
use crate::options::{Kind, Merit, Options};
use crate::rules::Rule;
use crate::settings::SettingKind;
use crate::sink::receiver::Itemsets;

pub(super) const ITEMSETS: Question = Question {
    name: "itemsets",
    help: "List the itemsets of a table: the number of rows, a tab, and the columns that they share\n\n\
        --min-left is the least number of rows, and --max-right the most items. The closed itemsets are the bicliques \
        of `list` without the names of their rows.",
    examples: "mib itemsets baskets.csv --min-left 5% --kind frequent --max-right 3\n\
        mib itemsets baskets.csv --top 20 --min-right 2",
    headings: &[Heading::new("items", Holds::Right), Heading::new("rows", Holds::Whole)],
    run: |graph, options, emit| {
        let visit = |items: &[u32], rows: u32| emit(&[Cell::Set(items), Cell::Number(rows.into())]);
        graph.itemsets(options, visit).map(Answer::from)
    },
    ..ENUMERATE
};

impl Graph {
    /// Calls `visit` with the items and the support of each itemset of a two-mode graph: some columns, and the number
    /// of rows that have them all. The bounds of the left side are those of the support.
    ///
    /// Closed itemsets, the default [`Options::kind`], are the right sides of the bicliques. With [`Options::top`]
    /// it gives only those with the most rows, in that order.
    ///
    /// ```
    /// use std::ops::ControlFlow::Continue;
    /// use mib::{Graph, Kind, Options};
    ///
    /// let baskets = Graph::new_two_mode(3, 3, &[[0, 0], [0, 1], [1, 0], [1, 1], [2, 0], [2, 2]])?;
    /// let (options, mut all) = (Options::new().kind(Kind::Frequent).min_sizes(2, 1).sorted(true), Vec::new());
    /// let _ = baskets.itemsets(&options, |items, rows| Continue(all.push((items.to_vec(), rows))))?;
    /// all.sort();
    /// assert_eq!(all, [(vec![0], 3), (vec![0, 1], 2), (vec![1], 2)]);
    /// # Ok::<(), mib::Error>(())
    /// ```
    pub fn itemsets(
        &self,
        options: &Options,
        mut visit: impl FnMut(&[u32], u32) -> ControlFlow<()>,
    ) -> Result<Summary> {
        ITEMSETS.check(options)?;
        let (mut job, mut room) = (self.job_for_itemsets(options)?, options.limit);
        let mut deliver = |items: &[u32], rows| flow_of(visit(items, rows)).and(use_up(&mut room));
        let flow = match options.most() {
            None => job.list_itemsets(&mut deliver),
            Some(top) => {
                let (best, flow) = job.best(top, Merit::Rows, &mut |job, offer| {
                    job.list_itemsets(&mut |items, rows| offer(&Rule::of_itemset(items, rows)))
                });
                best.each(|best| deliver(best.antecedent, best.rows)).and(flow)
            }
        };
        summary(job, flow, options.limit - room)
    }

    pub(super) fn job_for_itemsets<'a>(&'a self, options: &'a Options) -> Result<Job<'a>> {
        if self.row_count().is_none() {
            let advice = options.language.argument("two_mode", SettingKind::Flag, "true");
            let reason =
                format!("itemsets need the rows and columns of a two-mode graph; add {advice}");
            return Err(Error::InvalidArgument(reason));
        }
        if options.most().is_some() && options.is_sharded() {
            return Err(Error::InvalidArgument(
                "a shard cannot know the top of all results".into(),
            ));
        }
        let mut job = Job::new(self, options)?;
        job.selection.counts_left = true;
        Ok(job)
    }
}

impl Job<'_> {
    pub(super) fn list_itemsets(&mut self, call: &mut dyn FnMut(&[u32], u32) -> Flow) -> Flow {
        let (graph, helpers) = (self.graph, Helpers::Relaying(self.helper_count()));
        // Whether an itemset is maximal depends on all items, so the search has not kept to those of required rows.
        let is_unchecked =
            |vertex: &&u32| self.options.kind == Kind::Maximal && !graph.is_column(**vertex);
        let required = Vec::from_iter(self.options.contains.iter().filter(is_unchecked).copied());
        let call = |items: &[u32], rows| {
            let has_all =
                |&row: &u32| items.iter().all(|item| graph.has_edge(row, graph.totals()[0] + item));
            if required.iter().all(has_all) { call(items, rows) } else { Ok(()) }
        };
        self.run(&mut Itemsets { call, count: 0 }, helpers)
    }
}
