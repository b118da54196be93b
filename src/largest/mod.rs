//! The largest bicliques: good ones at once, and then the proof.
//!
//! A `local` search fills the `board`, and goes on beside the engine, which the board's floor prunes.
//! The engine runs once for each `region` of sizes, on a graph that is peeled for it. If a short try
//! does not end a region, it is searched for sizes far above the floor first. So the ceiling comes down
//! step by step, and a run that is cut short can say how far from the best it is.

mod board;
mod few;
mod local;
mod matching;
mod region;
mod seeker;
mod tuning;

pub(crate) use board::Board;
pub(crate) use few::few;
pub(crate) use seeker::Seeker;

use crate::count::Means;
use crate::engine::{self, Helpers, Plan};
use crate::error::{Flow, Halt};
use crate::graph::Graph;
use crate::options::{Measure, Options};
use crate::support::kernels::Choice;
use crate::support::memory;
use crate::support::watch::Watch;
use region::{Region, Staircase};
use tuning::*;

pub(crate) struct Largest<'a> {
    graph: &'a Graph,
    options: &'a Options,
    board: &'a Board,
    staircase: Staircase,
    regions: Vec<Region>,
}

impl<'a> Largest<'a> {
    pub fn new(graph: &'a Graph, options: &'a Options, board: &'a Board) -> Flow<Self> {
        let staircase = Staircase::new(graph)?;
        let regions = Region::all(&staircase, graph, options, board.measure)?;
        Ok(Self { graph, options, board, staircase, regions })
    }

    /// No selected biclique that is missing from the board is larger.
    pub fn ceiling(&self) -> u64 {
        self.regions.iter().map(|region| region.ceiling).max().unwrap_or(0)
    }

    pub fn search(&mut self, means: Means, watch: &mut Watch) -> Flow {
        let Self { graph, options, board, .. } = *self;
        let seekers = (0..options.thread_count()).map(|i| Seeker::new(graph, options, board, i));
        let mut seekers = memory::collected(seekers)?;
        let size = graph.edge_count() + LEAST_EDGES;
        seekers[0].look_around(FIRST_LOOK * size, watch)?;
        let mut is_easy = true;
        loop {
            let floor = board.floor();
            let open = self.regions.iter().filter(|region| region.ceiling >= floor).count();
            watch.stage = [1.0 - open as f64 / self.regions.len().max(1) as f64, 0.0];
            // The best so far shows where a better one is likeliest, which then prunes all others.
            let best = board.best_sizes();
            let open = self.regions.iter_mut().filter(|region| region.ceiling >= floor);
            let next = open.max_by_key(|region| (is_easy && region.holds(best), region.ceiling));
            let Some(region) = next else { return Ok(()) };

            let failed = region.failed.max(floor);
            let (guess, is_try) = match region.ceiling {
                _ if is_easy => (floor, true),
                ceiling if ceiling / 2 > failed => {
                    ((ceiling as f64 * failed as f64).sqrt() as u64, true)
                }
                ceiling if ceiling / 2 < floor + floor / NEAR_FLOOR => (floor, false),
                ceiling => (ceiling / 2, false),
            };
            let mut flow = Ok(());
            if let Some(sizes) = region.sizes_from(guess, &self.staircase) {
                let allowed = if is_try { TRY * size + LEAST_TRY } else { usize::MAX };
                seekers.iter_mut().for_each(|seeker| seeker.begin(guess, allowed));
                let narrowed = options.clone().within(sizes);
                flow = run(graph, &narrowed, board.measure, means.kernel, &mut seekers, watch);
            }
            match flow {
                Ok(()) => region.ceiling = region.ceiling.min(guess.max(board.floor()) - 1),
                Err(Halt::LimitReached) => {
                    region.failed = guess;
                    if std::mem::take(&mut is_easy) {
                        if board.len() == 0 {
                            let plan = Plan::new(graph, options, means.kernel, watch)?;
                            for found in few::drawn(graph, options, &plan, (1, means), watch)? {
                                board.offer(&found.left, &found.right)?;
                            }
                        }
                        self.match_sides(&mut seekers[0], watch)?;
                    }
                }
                Err(halt) => return Err(halt),
            }
        }
    }

    /// Lowers the ceilings to what a matching proves, where it can. On a sparse table the engine is sooner done.
    fn match_sides(&mut self, seeker: &mut Seeker, watch: &mut Watch) -> Flow {
        if self.board.measure == Measure::Vertices && self.graph.row_count().is_some() {
            seeker.begin(0, usize::MAX);
            let most = matching::most_vertices(self.graph, &self.options.contains, seeker, watch)?;
            self.regions.iter_mut().for_each(|region| region.ceiling = region.ceiling.min(most));
        }
        Ok(())
    }
}

fn run(
    graph: &Graph,
    options: &Options,
    measure: Measure,
    kernel: Choice,
    seekers: &mut [Seeker],
    watch: &mut Watch,
) -> Flow {
    let mut selection = engine::selection(graph, options);
    (selection.bounds, selection.sorted) = (selection.bounds.ranked(measure), false);
    let plan = Plan::new(graph, options, kernel, watch)?;
    let (own, helpers) = seekers.split_at_mut(1);
    let helpers = Helpers::Own(helpers.iter_mut().map(|seeker| seeker as _).collect());
    engine::run(&plan, &selection, watch, &mut own[0], helpers)
}
