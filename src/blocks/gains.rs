//! What a block gains by each vertex of one side.

use super::background::Background;
use super::counts::{Counts, halves};
use super::fit::Scene;
use super::{Block, Level};

#[derive(Clone, Copy)]
pub(super) struct Gains<'a> {
    pub counts: &'a Counts,
    pub background: Option<&'a Background>,
    level: Level,
    /// The size of the other side, and its mean weight with the logarithm of that.
    size: f64,
    mean: [f64; 2],
    /// What a vertex must gain to be named.
    price: f64,
    is_generous: bool,
    /// What an edge inside a side costs: as much as one across gains.
    pub against: f64,
}

impl<'a> Gains<'a> {
    /// The counts must be those towards the block's other side.
    pub fn new(scene: Scene<'a>, counts: &'a Counts, block: &Block, side: usize) -> Self {
        let (own, set, background) = (&block.sides[side], &block.sides[1 - side], scene.background);
        let (size, level) = (set.len() as f64, block.level);
        let (mut mean, mut price, mut against) = (0.0, 0.0, 1.0);
        if let Some(background) = background {
            let members = own.len().max(1) as f64;
            mean = background.mean(set);
            price = scene.strictness * (scene.table.totals[side] / members - 1.0).max(1.0).ln();
            against = (level.worth - Level::of_rate(background.mean(own) * mean).worth).max(0.0);
        }
        Self {
            counts,
            background,
            level,
            size,
            mean: [mean, mean.ln()],
            price,
            is_generous: scene.is_generous && background.is_none(),
            against,
        }
    }

    #[inline(always)]
    pub fn of(&self, vertex: u32) -> f64 {
        let (vertex, counts) = (vertex as usize, self.counts);
        let [edges, cells] = counts.held_at(vertex);
        let (edges, cells) = (f64::from(counts.edges[vertex]) - edges, self.size - cells);
        let mut gain = self.level.value(edges, cells);
        if let Some(background) = self.background {
            let usual = background.level(vertex, self.mean);
            // A vertex that is denser anyway would gain by the edges that it lacks.
            gain = if usual.rate < self.level.rate {
                gain - usual.value(edges, cells)
            } else {
                -cells
            };
        }
        if counts.has_taken {
            let ([edges, cells], value) = (halves(counts.taken[vertex].0), counts.taken[vertex].1);
            gain += self.level.value(edges, cells) - value;
        }
        gain
    }

    /// The gain less the price. A vertex is wanted if this is positive.
    #[inline(always)]
    pub fn net(&self, vertex: u32) -> f64 {
        let is_dense = 2.0 * f64::from(self.counts.edges[vertex as usize]) > self.size;
        self.of(vertex) - self.price + f64::from(is_dense && self.is_generous)
    }

    pub fn sum(&self, vertices: &[u32]) -> f64 {
        if self.background.is_some() {
            return vertices.iter().map(|&vertex| self.of(vertex)).sum();
        }
        // Errors are whole numbers, which add up several times as fast.
        let (mut edges, mut held) = (0, [0, 0]);
        for vertex in vertices.iter().map(|&vertex| vertex as usize) {
            let pair = self.counts.held[vertex];
            edges += u64::from(self.counts.edges[vertex]);
            held = [held[0] + u64::from(pair as u32), held[1] + (pair >> 32)];
        }
        self.level
            .value((edges - held[0]) as f64, self.size * vertices.len() as f64 - held[1] as f64)
    }

    /// Writes the wanted vertices to the start of `out`, and gives their number.
    pub fn wanted(&self, out: &mut [u32]) -> usize {
        let (counts, mut len) = (self.counts, 0);
        if let Some(background) = self.background {
            // With one edge, no vertex is worth its name.
            let least = 2.min(self.size as u32);
            for &vertex in counts.near() {
                (out[len], len) =
                    (vertex, len + usize::from(counts.edges[vertex as usize] >= least));
            }
            for at in 0..std::mem::take(&mut len) {
                out.get(at + 16).inspect(|&&later| background.prefetch(later as usize));
                let vertex = out[at];
                (out[len], len) = (vertex, len + usize::from(self.net(vertex) > 0.0));
            }
        } else {
            let size = self.size as i64;
            for &vertex in counts.near() {
                let (lead, held) = (
                    2 * i64::from(counts.edges[vertex as usize]) - size,
                    counts.held[vertex as usize],
                );
                let gain = lead - 2 * i64::from(held as u32) + (held >> 32) as i64;
                let is_wanted = gain + i64::from(self.is_generous & (lead > 0)) > 0;
                (out[len], len) = (vertex, len + usize::from(is_wanted));
            }
        }
        len
    }
}
