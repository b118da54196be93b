//! The top itemsets or rules. An itemset stands here as a rule without a consequent.

use std::cmp::Ordering;

use super::job::Job;
use crate::error::{Flow, Halt};
use crate::options::{Kind, Merit};
use crate::rules::Rule;
use crate::support::memory::{self, Alloc, Grow};

/// Takes a result.
pub(super) type Offer<'a> = &'a mut dyn FnMut(&Rule) -> Flow;

/// A rule that owns its sets.
struct Entry([Vec<u32>; 2], Rule<'static>);

impl Entry {
    fn rule(&self) -> Rule<'_> {
        Rule { antecedent: &self.0[0], consequent: &self.0[1], ..self.1 }
    }
}

/// Holds the best of what it was offered, and until the next `settle` some more.
pub(super) struct Podium {
    by: Merit,
    places: usize,
    entries: Vec<Entry>,
    /// Whether the first `places` entries are in order.
    is_full: bool,
}

/// The better first. Ties go by the rows and then by the fewer items, so the order of the search does not matter.
fn order(by: Merit, a: &Rule, b: &Rule) -> Ordering {
    let merit = |rule: &Rule| match by {
        Merit::Lift => rule.lift(),
        Merit::Confidence => rule.confidence(),
        Merit::Rows => 0.0,
    };
    let len = |rule: &Rule| rule.antecedent.len() + rule.consequent.len();
    let rest = || {
        (b.rows, len(a), a.antecedent, a.consequent).cmp(&(
            a.rows,
            len(b),
            b.antecedent,
            b.consequent,
        ))
    };
    merit(b).total_cmp(&merit(a)).then_with(rest)
}

impl Podium {
    fn offer(&mut self, rule: &Rule) -> Alloc {
        if self.is_full && order(self.by, rule, &self.entries[self.places - 1].rule()).is_ge() {
            return Ok(());
        }
        let sets = [memory::copied(rule.antecedent)?, memory::copied(rule.consequent)?];
        self.entries.add(Entry(sets, Rule { antecedent: &[], consequent: &[], ..*rule }))?;
        if self.entries.len() / 2 >= self.places {
            self.settle();
        }
        Ok(())
    }

    fn settle(&mut self) {
        self.entries.sort_unstable_by(|a, b| order(self.by, &a.rule(), &b.rule()));
        self.entries.truncate(self.places);
        self.is_full = self.entries.len() == self.places;
    }

    /// The best first.
    pub fn each(mut self, mut visit: impl FnMut(&Rule) -> Flow) -> Flow {
        self.settle();
        self.entries.iter().try_for_each(|entry| visit(&entry.rule()))
    }
}

impl Job<'_> {
    /// The best of the results that `run` offers, also if it is cut short.
    pub(super) fn best(
        &mut self,
        places: usize,
        by: Merit,
        run: &mut dyn FnMut(&mut Self, Offer) -> Flow,
    ) -> (Podium, Flow) {
        let mut podium = Podium { by, places, entries: Vec::new(), is_full: false };
        let flow = match self.begin() {
            Ok(()) if places == 0 => Ok(()),
            // Which itemsets are maximal changes with the minimum.
            Ok(()) if by == Merit::Rows && self.options.kind != Kind::Maximal => {
                self.bisect(&mut podium, run)
            }
            begun => begun.and_then(|()| run(self, &mut |rule| Ok(podium.offer(rule)?))),
        };
        (podium, flow)
    }

    /// Finds the minimum of rows that just fills the podium. A run ends once it has done that, so none takes long.
    fn bisect(
        &mut self,
        podium: &mut Podium,
        run: &mut dyn FnMut(&mut Self, Offer) -> Flow,
    ) -> Flow {
        let (options, graph) = (self.options.clone().into_owned(), self.graph);
        let [min, max] = options.limits(graph.totals());
        let degrees = (graph.totals()[0]..graph.vertex_count())
            .map(|item| graph.neighbours(item).len() as u32);
        // The podium has all results with `complete` rows or more, and needs none with fewer than `low`.
        let (mut low, mut complete) = (min[0], max[0].min(degrees.max().unwrap_or(0)) + 1);
        while low < complete {
            let (least, sure) = (low + (complete - low) / 2, podium.entries.len());
            self.retarget(options.clone().within([[least, min[1]], max]));
            self.watch.stage = [0.2 + 0.8 * self.watch.stage[0], 0.0];
            let flow = run(self, &mut |rule| {
                if rule.rows < complete {
                    podium.offer(rule)?;
                }
                if podium.entries.len() < podium.places { Ok(()) } else { Err(Halt::LimitReached) }
            });
            match flow {
                Err(Halt::LimitReached) if least + 1 == complete => break,
                Err(Halt::LimitReached) => {
                    low = podium
                        .entries
                        .drain(sure..)
                        .map(|entry| entry.1.rows)
                        .min()
                        .unwrap_or(least)
                }
                flow => complete = flow.map(|()| least)?,
            }
        }
        Ok(())
    }
}
