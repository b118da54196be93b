//! The largest bicliques, and uniform samples.

use crate::api::job::Job;
use crate::count::Biclique;
use crate::count::largest::Largest;
use crate::count::sample::Picker;
use crate::count::tally::Tally;
use crate::engine::Helpers;
use crate::error::{Error, Flow, Halt, Outcome, Result};
use crate::graph::Graph;
use crate::options::{Measure, Options};

/// Some bicliques, and whether they are the whole answer.
#[derive(Debug, Clone)]
#[non_exhaustive]
#[must_use]
pub struct Found {
    /// Whether the search ran to its end.
    pub outcome: Outcome,
    /// The bicliques, each side rising.
    pub bicliques: Vec<Biclique>,
}

impl Graph {
    /// The `top` largest bicliques, largest first, by branch and bound on one thread. If the run
    /// is cut short they are the best so far.
    pub fn largest(&self, options: &Options, by: Measure, top: usize) -> Result<Found> {
        self.select(options, top, |job, top, out| {
            job.selection.bounds = job.selection.bounds.ranked(by);
            let mut largest = Largest::new(by, top);
            let flow = job.run(&mut largest, Helpers::Relaying(0));
            *out = largest.into_sorted()?;
            flow
        })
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
        if options.is_sharded() {
            return Err(Error::InvalidArgument("shards are for listing and counting only".into()));
        }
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
        Ok(Found { outcome: job.finish(flow, bicliques.len() as u64)?, bicliques })
    }
}
