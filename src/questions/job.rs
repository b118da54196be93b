//! One call of the library: checks the request, and runs the algorithm that it names.

use std::borrow::Cow;

use crate::count::{Biclique, Means, normalise};
use crate::draft::Sides;
use crate::engine::{self, Helpers, Plan};
use crate::error::{Error, Flow, Halt, Outcome, Result};
use crate::graph::Graph;
use crate::graph::colouring::sides_or_cycle;
use crate::options::{Algorithm, Options};
use crate::paper::{self, Outlet, Phase};
use crate::sink::receiver::Receiver;
use crate::sink::{Selection, Sink};
use crate::support::kernels;
use crate::support::watch::Watch;
use crate::{largest, oct};

pub(crate) struct Job<'a> {
    pub graph: &'a Graph,
    pub options: Cow<'a, Options>,
    pub selection: Selection,
    pub watch: Watch<'a>,
    pub means: Means,
    pub phases: Vec<Phase>,
    /// Kept for a second pass.
    plan: Option<Plan>,
    /// An odd cycle that iMBEA refused.
    refusal: Option<Vec<u32>>,
}

impl<'a> Job<'a> {
    pub fn new(graph: &'a Graph, options: &'a Options) -> Result<Self> {
        options.check(graph.totals())?;
        graph.check_vertices(&options.contains)?;
        Ok(Self {
            graph,
            options: Cow::Borrowed(options),
            selection: engine::selection(graph, options),
            watch: Watch::start(options),
            means: Means { kernel: kernels::chosen()?.1, budget: options.memory_budget.0 },
            phases: Vec::new(),
            plan: None,
            refusal: None,
        })
    }

    /// Lets the next run look for something else. The clock and the progress go on.
    pub fn retarget(&mut self, options: Options) {
        self.selection = Selection {
            counts_left: self.selection.counts_left,
            ..engine::selection(self.graph, &options)
        };
        (self.options, self.plan) = (Cow::Owned(options), None);
    }

    /// How many threads search beside the calling one.
    pub fn helper_count(&self) -> usize {
        if self.options.algorithm == Algorithm::Auto { self.options.thread_count() - 1 } else { 0 }
    }

    /// Sends the selected bicliques to `receiver`, and to the helpers' own.
    pub fn run(&mut self, receiver: &mut dyn Receiver, helpers: Helpers) -> Flow {
        self.begin()?;
        let (graph, options) = (self.graph, &*self.options);
        match options.algorithm {
            Algorithm::Auto => self.watch.on_own_stack(|watch| {
                let plan = match self.plan.take() {
                    Some(plan) => plan,
                    None => Plan::new(graph, options, self.means.kernel, watch)?,
                };
                engine::run(self.plan.insert(plan), &self.selection, watch, receiver, helpers)
            }),
            Algorithm::OctMib => {
                let transversal = match &graph.transversal {
                    Some(given) => given,
                    None => &oct::heuristic(graph, &mut self.watch)?,
                };
                let mut phases = Vec::new();
                let flow = self.run_paper(receiver, |out| {
                    paper::oct_mib(graph, transversal, &mut phases, out)
                });
                self.phases = phases;
                flow
            }
            Algorithm::LexMib => self.run_paper(receiver, |out| paper::lex_mib(graph, out)),
            Algorithm::Imbea => {
                match sides_or_cycle(&graph.adjacency, |_| true, &mut self.watch)? {
                    Ok(sides) => self.run_paper(receiver, |out| paper::imbea(graph, &sides, out)),
                    Err(cycle) => {
                        self.refusal = Some(cycle);
                        Err(Halt::Stopped)
                    }
                }
            }
        }
    }

    /// The results of a listing with a small limit, where another search finds them far sooner.
    pub fn few(&mut self) -> Flow<Option<Vec<Biclique>>> {
        /// A longer listing mostly repays the wait for its first result.
        const FEW: u64 = 100;
        let (graph, options, means) = (self.graph, &*self.options, self.means);
        let is_bounded = options.limits(graph.totals()) != [[1; 2], [u32::MAX; 2]];
        if !(1..=FEW).contains(&options.limit)
            || !is_bounded
            || options.is_sharded()
            || options.algorithm != Algorithm::Auto
        {
            return Ok(None);
        }
        self.watch.poll()?;
        self.watch.on_own_stack(|watch| {
            let plan = self.plan.insert(Plan::new(graph, options, means.kernel, watch)?);
            largest::few(graph, options, plan, means, watch)
        })
    }

    /// Ends a run that is over before it starts.
    pub fn begin(&mut self) -> Flow {
        if self.options.limit == 0 { Err(Halt::LimitReached) } else { self.watch.poll() }
    }

    pub fn run_paper(
        &mut self,
        receiver: &mut dyn Receiver,
        algorithm: impl FnOnce(&mut Outlet) -> Flow,
    ) -> Flow {
        self.watch.on_own_stack(|watch| {
            let sink = Sink::new(&self.selection, watch.clone(), receiver);
            let mut outlet = Outlet::new(self.graph, &self.options, sink);
            let flow = algorithm(&mut outlet);
            watch.catch_up(&outlet.sink.watch);
            flow
        })
    }

    /// Sides as a caller gets them: sorted, with columns numbered from 0, and turned as the bounds ask.
    pub fn delivered(&self, mut sides: Sides) -> Biclique {
        sides[1].iter_mut().for_each(|vertex| *vertex = self.graph.delivered_as(*vertex));
        normalise(&mut sides, self.graph.row_count().is_some());
        let turn = self.selection.bounds.turn([sides[0].len(), sides[1].len()]);
        sides.rotate_left(usize::from(turn == Some(true)));
        let [left, right] = sides;
        Biclique { left, right }
    }

    pub fn finish(&mut self, flow: Flow, found: u64) -> Result<Outcome> {
        if let Some(cycle) = self.refusal.take() {
            return Err(Error::NotBipartite(self.graph.witness(cycle)));
        }
        self.watch.progress.bicliques = found;
        self.watch.finish(flow)
    }
}
