//! Association rules.

use std::ops::ControlFlow;

use super::Question;
use super::answer::{Answer, Cell, Heading, Holds};
use super::job::Job;
use super::list::{ENUMERATE, Summary, flow_of, summary, use_up};
use super::podium::Offer;
use crate::error::{Error, Result};
use crate::graph::Graph;
use crate::options::{Kind, Options};
use crate::rules::{Rule, Splitter};

pub(super) const RULES: Question = Question {
    name: "rules",
    help: "List association rules: rows that have some items tend to have others\n\n\
        --min-left is the least number of rows that have both parts, and --max-right the most items of both. \
        CSV and JSON lines also have the rows of each part, the leverage and the conviction.",
    examples: "mib rules baskets.csv --min-left 1% --min-confidence 0.5 --top 10\n\
        mib rules baskets.csv --min-left 20 --consequent milk --non-redundant",
    headings: &[
        Heading::new("antecedent", Holds::Right),
        Heading::new("consequent", Holds::Right),
        Heading::new("rows", Holds::Whole),
        Heading::new("antecedent_rows", Holds::Whole).not_in_text(),
        Heading::new("consequent_rows", Holds::Whole).not_in_text(),
        Heading::new("confidence", Holds::Real),
        Heading::new("lift", Holds::Real),
        Heading::new("leverage", Holds::Real).not_in_text(),
        Heading::new("conviction", Holds::Real).not_in_text(),
    ],
    between: " => ",
    run: |graph, options, emit| {
        let visit = |rule: &Rule| {
            emit(&[
                Cell::Set(rule.antecedent),
                Cell::Set(rule.consequent),
                Cell::Number(rule.rows.into()),
                Cell::Number(rule.antecedent_rows.into()),
                Cell::Number(rule.consequent_rows.into()),
                Cell::Number(rule.confidence()),
                Cell::Number(rule.lift()),
                Cell::Number(rule.leverage()),
                Cell::Number(rule.conviction()),
            ])
        };
        graph.rules(options, visit).map(Answer::from)
    },
    ..ENUMERATE
};

impl Graph {
    /// Calls `visit` with each association rule of a two-mode graph. The bounds and `contains` apply to the itemset
    /// of both its parts. With [`Options::top`] it gives only the best, in order.
    ///
    /// ```
    /// use std::ops::ControlFlow::Continue;
    ///
    /// let baskets = mib::Graph::new_two_mode(3, 2, &[[0, 0], [0, 1], [1, 0], [1, 1], [2, 0]])?;
    /// let (options, mut all) = (mib::Options::new().min_confidence(0.8), Vec::new());
    /// let _ = baskets.rules(&options, |rule| Continue(all.push((rule.antecedent[0], rule.consequent[0], rule.rows))))?;
    /// assert_eq!(all, [(1, 0, 2)]);
    /// # Ok::<(), mib::Error>(())
    /// ```
    pub fn rules(
        &self,
        options: &Options,
        mut visit: impl FnMut(&Rule) -> ControlFlow<()>,
    ) -> Result<Summary> {
        RULES.check(options)?;
        let ([rows, count], mut contains) = (self.totals(), options.contains.clone());
        match options.consequent.0[..] {
            [.., vertex] if vertex >= count => {
                return Err(Error::OutOfRange { kind: "column", vertex, count });
            }
            [only] => contains.push(rows + only),
            _ => {}
        }
        let search = options.clone().kind(Kind::Frequent).sorted(true).contains(contains);
        let (mut job, mut room) = (self.job_for_itemsets(&search)?, options.limit);
        let mut splitter = Splitter::new(self, options)?;
        let mut run = |job: &mut Job, offer: Offer| {
            let watch = &mut job.watch.helper().start();
            job.list_itemsets(&mut |items, rows| splitter.split(items, rows, watch, offer))
        };
        let mut deliver = |rule: &Rule| flow_of(visit(rule)).and(use_up(&mut room));
        let flow = match options.most() {
            None => run(&mut job, &mut deliver),
            Some(top) => {
                let (best, flow) = job.best(top, options.by()?, &mut run);
                best.each(deliver).and(flow)
            }
        };
        summary(job, flow, options.limit - room)
    }
}
