//! How likely a cell is to be an edge outside the blocks, going by the degrees of its ends.
//!
//! Each vertex has a weight. A cell whose ends have the weights `a` and `b` is an edge with the probability
//! `1 - exp(-a * b)`, which is about `a * b` in a sparse graph. That product is the cell's *rate*.

use super::counts::{Counts, Others};
use super::held::Held;
use super::table::Table;
use super::tuning::*;
use super::{Block, Level};
use crate::error::Flow;
use crate::support::memory::{self, Alloc, Grow};
use crate::support::watch::Watch;

pub(super) struct Background {
    /// By vertex: its weight, and the logarithm of that.
    weights: Vec<[f32; 2]>,
    /// The least sum of all rates that a refit may assume.
    least_total: f64,
    /// The sum of the rates at a vertex, over its weight.
    scale: f32,
}

/// The sum of the rates of so many equal cells, of which so many are edges.
fn rate_of(edges: f64, cells: f64) -> f64 {
    (cells + 1.0) * Level::rate_of(edges / (cells + 1.0))
}

impl Background {
    /// Fits the degrees of the whole graph.
    pub fn new(table: &Table, watch: &mut Watch) -> Flow<Self> {
        Self::fit(
            table,
            |vertex, cells| rate_of(table.neighbours(vertex).len() as f64, cells),
            |_| false,
            None,
            watch,
        )
    }

    /// Fits the degrees outside the blocks.
    pub fn without(
        &self,
        table: &Table,
        held: &Held,
        counts: &mut Counts,
        watch: &mut Watch,
    ) -> Flow<Self> {
        // For each member of a block: the edges and cells that are held, and their share of the weight opposite.
        let (mut lost, mut places) =
            (memory::filled(1, [0.0; 3])?, memory::zeros::<u32>(table.vertex_count())?);
        let totals = table.ranges.clone().map(|range| range.map(|v| self.weight(v)).sum::<f64>());
        for (slot, block) in held.iter() {
            for side in 0..2 {
                let (own, set) = (&block.sides[side], &block.sides[1 - side]);
                let earlier = Others { held, skipped: [slot, usize::MAX], level: Level::default() };
                counts.count(table, (side, set), earlier, watch)?;
                let share = self.mean(set) / totals[1 - side];
                for vertex in own.iter().map(|&vertex| vertex as usize) {
                    if places[vertex] == 0 {
                        places[vertex] = lost.len() as u32;
                        lost.add([0.0; 3])?;
                    }
                    let ([edges, cells], lost) =
                        (counts.held_at(vertex), &mut lost[places[vertex] as usize]);
                    lost[0] += f64::from(counts.edges[vertex]) - edges;
                    lost[1] += set.len() as f64 - cells;
                    lost[2] += (set.len() as f64 - cells) * share;
                }
            }
        }
        let rate = |vertex: usize, cells: f64| {
            let (degree, lost) =
                (table.neighbours(vertex).len() as f64, lost[places[vertex] as usize]);
            let (all, rest) = (rate_of(degree, cells), rate_of(degree - lost[0], cells - lost[1]));
            let open = (1.0 - lost[2]).max(LEAST_OPEN * (1.0 - lost[1] / cells));
            // Where the blocks leave few cells, the whole degree has a say.
            (rest + PRIOR_EDGES) / (open + PRIOR_EDGES / all)
        };
        Self::fit(table, rate, |vertex| places[vertex] > 0, Some(self.least_total), watch)
    }

    /// The same rate for all cells, which is their mean.
    pub fn flat(&self, table: &Table) -> Alloc<Self> {
        let mut weights = memory::copied(&self.weights)?;
        for (range, total) in table.ranges.iter().zip(table.totals) {
            let mean =
                (range.clone().map(|vertex| self.weight(vertex)).sum::<f64>() / total) as f32;
            weights[range.clone()].fill([mean, mean.ln()]);
        }
        Ok(Self { weights, ..*self })
    }

    /// `rate` gives the sum of the rates at a vertex, from the number of its cells. Unless the vertex `is_member` of a
    /// block, that depends only on its degree.
    fn fit(
        table: &Table,
        rate: impl Fn(usize, f64) -> f64,
        is_member: impl Fn(usize) -> bool,
        least_total: Option<f64>,
        watch: &mut Watch,
    ) -> Flow<Self> {
        let (mut weights, mut total) = (memory::zeros::<[f32; 2]>(table.vertex_count())?, f64::MAX);
        for side in 0..if table.is_two_mode() { 2 } else { 1 } {
            let (mut sum, mut by_degree) = (0.0, [None; 64]);
            for vertex in table.ranges[side].clone().filter(|&v| !table.neighbours(v).is_empty()) {
                let rate = || {
                    let rate = rate(vertex, table.totals[1 - side]) as f32;
                    [rate, rate.ln()]
                };
                weights[vertex] = match by_degree.get_mut(table.neighbours(vertex).len()) {
                    Some(known) if !is_member(vertex) => *known.get_or_insert_with(rate),
                    _ => rate(),
                };
                sum += f64::from(weights[vertex][0]);
                watch.spend(32)?;
            }
            // The sums differ where some vertices are nearly full. The smaller one expects more edges.
            total = total.min(sum);
        }
        let least_total = least_total.unwrap_or(LEAST_BACKGROUND * total);
        let scale = total.max(least_total).sqrt() as f32;
        let ln_scale = scale.ln();
        watch.each(&mut weights, |entry| *entry = [entry[0] / scale, entry[1] - ln_scale])?;
        Ok(Self { weights, least_total, scale })
    }

    #[inline(always)]
    pub fn weight(&self, vertex: usize) -> f64 {
        self.weights[vertex][0].into()
    }

    /// The weight for a degree, in a sparse graph without blocks. It spares a look at the vertex.
    pub fn sparse_weight(&self, degree: f64) -> f64 {
        degree / f64::from(self.scale)
    }

    #[inline(always)]
    pub fn prefetch(&self, vertex: usize) {
        crate::support::kernels::prefetch(&self.weights[vertex]);
    }

    pub fn mean(&self, set: &[u32]) -> f64 {
        set.iter().map(|&vertex| self.weight(vertex as usize)).sum::<f64>()
            / set.len().max(1) as f64
    }

    /// The mean rate of the cells of a block.
    pub fn rate(&self, block: &Block) -> f64 {
        self.mean(&block.sides[0]) * self.mean(&block.sides[1])
    }

    /// The level of the cells between a vertex and a set, from the set's mean weight and its logarithm.
    #[inline(always)]
    pub fn level(&self, vertex: usize, [mean, ln_mean]: [f64; 2]) -> Level {
        let [weight, ln_weight] = self.weights[vertex].map(f64::from);
        match weight * mean {
            // The series of `Level::of_rate`, which is off by less than 0.001 here.
            rate @ ..1.25 => {
                Level { rate, worth: ln_weight + ln_mean + rate * (0.5 + rate / 24.0) }
            }
            rate => Level::of_rate(rate),
        }
    }
}
