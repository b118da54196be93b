//! The units of work at the top of the search, which are the same for every thread and shard.

use std::ops::Range;
use std::sync::Arc;

use super::reduce::reduce;
use super::tuning::FRINGE_STARS;
use crate::error::Flow;
use crate::graph::Graph;
use crate::graph::reduced::Reduced;
use crate::options::Options;
use crate::sink::bounds::Sizes;
use crate::sink::receiver::{NodeKind, Stratum};
use crate::support::kernels::Choice;
use crate::support::memory;
use crate::support::watch::Watch;

pub(super) enum Unit {
    /// The stars around a vertex.
    Star(u32),
    /// The other bicliques of a root.
    Root(u32),
    /// Those of a side root: a class on the rooted side of the bipartite part.
    SideRoot(u32),
    /// The stars of some centres of the fringe, by their places.
    Fringe(Range<usize>),
    Nothing,
}

pub(crate) struct Plan {
    pub(super) graph: Arc<Reduced>,
    pub(super) kernel: Choice,
    pub(super) shard: [u32; 2],
    /// Running sums of the units' estimated shares, if shards or progress need them.
    pub(super) shares: Vec<f64>,
    /// The classes that the side roots ignore.
    pub(super) transversal: Vec<u32>,
}

impl Plan {
    pub fn new(graph: &Graph, options: &Options, kernel: Choice, watch: &mut Watch) -> Flow<Self> {
        let graph = reduce(graph, options, watch)?;
        let transversal =
            if graph.side_roots.is_empty() { Vec::new() } else { graph.roots.clone().collect() };
        let mut plan =
            Self { graph, kernel, shard: options.shard, shares: Vec::new(), transversal };
        if watch.is_progress_wanted() || options.is_sharded() {
            plan.shares = plan.estimate(watch)?;
        }
        Ok(plan)
    }

    pub(super) fn unit_count(&self) -> usize {
        self.fringe_stars().div_ceil(FRINGE_STARS) + 2 * self.graph.len()
    }

    #[inline(always)]
    fn fringe_stars(&self) -> usize {
        self.graph.fringe.as_ref().map_or(0, |fringe| fringe.centres.len())
    }

    /// Hubs come first: they hold the large bicliques, and the work that is worth splitting.
    #[inline]
    pub(super) fn unit(&self, unit: usize) -> Unit {
        let (graph, stars) = (&*self.graph, self.fringe_stars());
        let Some(unit) = unit.checked_sub(stars.div_ceil(FRINGE_STARS)) else {
            return Unit::Fringe(unit * FRINGE_STARS..stars.min((unit + 1) * FRINGE_STARS));
        };
        let (count, position) = (graph.len() as u32, unit as u32 / 2);
        let class = match count - 1 - position {
            root if graph.side_roots.contains(&root) => {
                graph.side_roots.start + (graph.side_roots.end - 1 - root)
            }
            class => class,
        };

        match unit % 2 {
            0 if graph.roots.contains(&class) => Unit::Root(class),
            0 if graph.side_roots.contains(&class) => Unit::SideRoot(class),
            1 if graph.is_centre(class) => Unit::Star(class),
            _ => Unit::Nothing,
        }
    }

    /// The least sizes in a unit. Some roots find stars too.
    pub(super) fn least_sides(&self, unit: &Unit) -> Sizes {
        match *unit {
            _ if self.graph.recipe.rooting.is_by_items => [1, 1],
            Unit::SideRoot(root) if self.graph.roots.is_empty() && !self.graph.has_fringe(root) => {
                [[1, 2], [2, 1]][self.graph.side_of(root)]
            }
            Unit::SideRoot(_) => [2, 2],
            Unit::Root(_) if self.graph.recipe.anchor.is_none() && !self.graph.is_small() => [2, 2],
            _ => [1, 1],
        }
    }

    /// Units of one kind and degree are alike in size.
    pub(super) fn stratum(&self, unit: &Unit) -> Option<Stratum> {
        match *unit {
            Unit::Star(class) => Some((NodeKind::Star, [self.graph.adjacency.size(class), 0])),
            Unit::Root(class) | Unit::SideRoot(class) => {
                Some((NodeKind::Root, [self.graph.adjacency.size(class), 0]))
            }
            Unit::Fringe(_) | Unit::Nothing => None,
        }
    }

    /// Work grows steeply with degree. The cube keeps a hub's share large enough to be split.
    fn estimate(&self, watch: &mut Watch) -> Flow<Vec<f64>> {
        let graph = &*self.graph;
        let cube = |class: u32| {
            let degree = graph.adjacency.size(class) as f64;
            degree * degree * degree
        };
        let mut sums = memory::reserved(self.unit_count() + 1)?;
        let mut sum = 0.0;
        sums.push(sum);
        for unit in 0..self.unit_count() {
            watch.spend(8)?;
            sum += match self.unit(unit) {
                Unit::Star(class) if !graph.may_be_in_triangle(class) => {
                    graph.adjacency.size(class) as f64
                }
                Unit::Star(class) | Unit::Root(class) | Unit::SideRoot(class) => cube(class),
                Unit::Fringe(places) => places.len() as f64,
                Unit::Nothing => 0.0,
            };
            sums.push(sum);
        }
        sums.iter_mut().for_each(|share| *share /= sum.max(1.0));
        Ok(sums)
    }
}
