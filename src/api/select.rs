//! The largest bicliques, and uniform samples.

use crate::api::job::Job;
use crate::count::Biclique;
use crate::count::sample::Picker;
use crate::count::tally::Tally;
use crate::engine::Helpers;
use crate::error::{Error, Flow, Halt, Outcome, Result};
use crate::graph::Graph;
use crate::largest::{Board, Largest, Seeker};
use crate::options::{Algorithm, Measure, Options};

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
        let mut at_most = None;
        let found = self.select(options, top, |job, top, out| {
            let board = Board::new(self, options, by, top);
            let mut largest = Largest::new(self, options, &board)?;
            let flow = if options.algorithm == Algorithm::Auto {
                let kernel = job.means.kernel;
                job.begin()
                    .and_then(|()| job.watch.on_own_stack(|watch| largest.search(kernel, watch)))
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
        Ok(Found { outcome: job.finish(flow, bicliques.len() as u64)?, bicliques, at_most: None })
    }
}
