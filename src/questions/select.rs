//! The largest bicliques, and uniform samples.

use super::answer::{Answer, Holds};
use super::job::Job;
use super::{Delivery, LEFT, Question, RIGHT, emit_all, seed_of, sides};
use crate::count::Biclique;
use crate::count::sample::Picker;
use crate::count::tally::Tally;
use crate::engine::Helpers;
use crate::error::{Flow, Halt, Outcome, Result};
use crate::graph::Graph;
use crate::largest::{Board, Largest, Seeker};
use crate::options::{Algorithm, Measure, Options};
use crate::support::wording::{counted, grouped};

pub(super) const LARGEST: Question = Question {
    name: "largest",
    help: "Find the largest one, or with --top several",
    examples: "mib largest edges.txt --by balance --top 10 --timeout 60\n\
        mib largest baskets.csv --by left --top 10    (the most frequent sets)",
    headings: &[LEFT, RIGHT],
    delivery: Delivery::Best,
    between: " | ",
    run: |graph, options, emit| {
        let by = options.by()?;
        let Found { outcome, bicliques, at_most } =
            graph.largest(options, by, options.top.unwrap_or(1))?;
        emit_all(emit, bicliques.iter().map(sides));
        let mut answer = Answer::ended(outcome, || {
            let unit = match by {
                Measure::Edges => "edges",
                Measure::Vertices => "vertices",
                Measure::Balance => "vertices on the smaller side",
                Measure::Left => "vertices on the left",
                Measure::Right => "vertices on the right",
            };
            let best = bicliques.first().map_or(0, |best| by.of(best.left.len(), best.right.len()));
            let [best, most] = [best, at_most.unwrap_or(0)].map(grouped);
            format!("the best so far has {best} {unit}; no biclique is larger than {most}")
        });
        at_most.iter().try_for_each(|&most| answer.note("at_most", Holds::Whole, most as f64))?;
        Ok(answer)
    },
};

pub(super) const SAMPLE: Question = Question {
    name: "sample",
    help: "Pick some at random, each as likely as any other",
    examples: "mib sample edges.txt -n 1000 --seed 7",
    delivery: Delivery::Whole,
    run: |graph, options, emit| {
        let (seed, name) = (seed_of(options), |setting| options.language.name(setting));
        let Found { outcome, bicliques, .. } =
            graph.sample(options, options.size, seed, options.replace)?;
        emit_all(emit, bicliques.iter().map(sides));
        let mut answer =
            Answer::ended(outcome, || "a sample needs the whole count, so there is none".into());
        answer.remarks.extend(options.seed.is_none().then(|| format!("{} {seed}", name("seed"))));
        if outcome == Outcome::Complete && bicliques.len() < options.size {
            let all = counted(bicliques.len() as u64, "biclique");
            answer
                .remarks
                .push(format!("there are only {all}; {} allows repeats", name("replace")));
        }
        Ok(answer)
    },
    ..LARGEST
};

/// Some bicliques, and whether they are the whole answer.
#[derive(Debug, Clone)]
#[non_exhaustive]
#[must_use]
pub struct Found {
    /// Whether the search ran to its end.
    pub outcome: Outcome,
    /// The bicliques, each side rising.
    pub bicliques: Vec<Biclique>,
    /// From [`Graph::largest`], unless none is asked for: no selected biclique has a greater measure.
    pub at_most: Option<u64>,
}

impl Graph {
    /// The `top` largest bicliques, largest first. If the run is cut short they are the best so far,
    /// and [`Found::at_most`] says how far from the best they can be. A complete run gives the same
    /// sizes on any number of threads, and on one thread the same bicliques every time.
    pub fn largest(&self, options: &Options, by: Measure, top: usize) -> Result<Found> {
        LARGEST.check(options)?;
        let mut at_most = None;
        let found = self.select(options, top, |job, top, out| {
            let board = Board::new(self, options, by, top);
            let mut largest = Largest::new(self, options, &board)?;
            let flow = if options.algorithm == Algorithm::Auto {
                let means = job.means;
                job.begin()
                    .and_then(|()| job.watch.on_own_stack(|watch| largest.search(means, watch)))
            } else {
                job.run(&mut Seeker::new(self, options, &board, 0), Helpers::Relaying(0))
            };
            at_most = Some(board.best().max(if flow.is_ok() { 0 } else { largest.ceiling() }));
            *out = board.into_sorted()?;
            flow
        })?;
        Ok(Found { at_most, ..found })
    }

    /// A sample of `size` bicliques in random order, exactly uniform and fixed by `seed`. Without
    /// `replace` they differ, so there are fewer if the graph has fewer. It takes two counts on
    /// one thread, and is empty if it is cut short.
    pub fn sample(
        &self,
        options: &Options,
        size: usize,
        seed: u64,
        replace: bool,
    ) -> Result<Found> {
        SAMPLE.check(options)?;
        self.select(options, size, |job, size, out| {
            let mut tally = Tally::new(job.means, u64::MAX, false);
            job.watch.stage = [0.0, 0.5];
            job.run(&mut tally, Helpers::Relaying(0))?;
            job.watch.stage = [0.5, 0.5];
            let mut picker =
                Picker::new(&tally.total(), size, seed, replace, job.means, &mut job.watch)?;
            match picker.check().and_then(|()| job.run(&mut picker, Helpers::Relaying(0))) {
                Ok(()) | Err(Halt::LimitReached) => *out = picker.sample,
                Err(halt) => return Err(halt),
            }
            Ok(())
        })
    }

    fn select(
        &self,
        options: &Options,
        wanted: usize,
        find: impl FnOnce(&mut Job, usize, &mut Vec<Biclique>) -> Flow,
    ) -> Result<Found> {
        let mut job = Job::new(self, options)?;
        job.selection.sorted = false;
        let (size, mut bicliques) = (options.limit.min(wanted as u64) as usize, Vec::new());
        let mut flow = if size == 0 { Ok(()) } else { find(&mut job, size, &mut bicliques) };
        if size < wanted && bicliques.len() == size {
            flow = flow.and(Err(Halt::LimitReached));
        }
        for biclique in &mut bicliques {
            biclique.left.sort_unstable();
            biclique.right.sort_unstable();
        }
        Ok(Found { outcome: job.finish(flow, bicliques.len() as u64)?, bicliques, at_most: None })
    }
}
