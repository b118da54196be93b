//! Chooses the vertices of one side by their gains, within all that is asked of a block.

use super::Block;
use super::gains::Gains;
use super::held::keep_highest;
use super::table::Table;
use crate::error::Flow;
use crate::support::memory::{self, Alloc, Grow};
use crate::support::watch::Watch;

pub(super) struct Choice {
    /// The chosen ones, rising.
    pub vertices: Vec<u32>,
    /// Their edges to the other side, and those among them that count against the block.
    pub edges: u64,
    pub inside: f64,
    /// Candidates, each with a value.
    pub ranked: Vec<(f64, u32)>,
    wanted: Vec<u32>,
    /// By vertex, if edges inside a side count: its neighbours in one side. 0 between choices.
    neighbours: Vec<u32>,
}

impl Choice {
    pub fn new(table: &Table) -> Alloc<Self> {
        let count = table.vertex_count();
        Ok(Self {
            vertices: Vec::new(),
            edges: 0,
            inside: 0.0,
            ranked: memory::reserved(count)?,
            wanted: memory::zeros(count + 1)?,
            neighbours: memory::zeros(if table.is_induced { count } else { 0 })?,
        })
    }

    /// Says whether the block would be valid with the choice.
    pub fn choose(
        &mut self,
        table: &Table,
        gains: &Gains,
        block: &Block,
        side: usize,
        watch: &mut Watch,
    ) -> Flow<bool> {
        let (set, contains) = (&block.sides[1 - side], &table.options.contains);
        let edges_at = |vertex: &u32| u64::from(gains.counts.edges[*vertex as usize]);
        let len = gains.wanted(&mut self.wanted);
        watch.spend(256 + 2 * gains.counts.near().len() + 4 * (set.len() + len))?;
        self.vertices.clear();
        self.vertices.add_slice(&self.wanted[..len])?;
        (self.edges, self.inside) = (self.vertices.iter().map(edges_at).sum(), 0.0);

        let is_free = |vertex: &u32| set.binary_search(vertex).is_err();
        let required = memory::collected(contains.iter().copied().filter(is_free))?;
        let fits = |vertex: &u32| table.ranges[side].contains(&(*vertex as usize));
        let is_allowed = |len: usize, edges: u64| {
            table.allows(side, len) && table.is_dense(edges, len * set.len())
        };
        if !table.is_two_mode() || required.iter().any(fits) || !is_allowed(len, self.edges) {
            self.ranked.clear();
            self.vertices.retain(is_free);
            if self.vertices.len() < table.min[side] {
                // Most have a single edge, and are weighed only if the others are too few.
                let near = |least: u64| {
                    let near = gains.counts.near().iter();
                    near.filter(move |v| edges_at(v) >= least && is_free(v))
                };
                let least = 1 + u64::from(near(2).nth(table.min[side] - 1).is_some());
                self.ranked.extend(near(least).map(|&v| (gains.net(v), v)));
            } else {
                self.ranked.extend(self.vertices.iter().map(|&vertex| (gains.net(vertex), vertex)));
            }
            self.ranked.retain(|entry| !required.contains(&entry.1));
            self.vertices.clear();
            self.vertices.add_all(required.iter().copied().filter(fits))?;
            self.take_in_turn(table, gains, block, side, watch)?;
        }
        self.vertices.sort_unstable();
        // A required vertex must belong, and not only be tolerated.
        let belongs = |vertex| {
            fits(vertex) && 2 * edges_at(vertex) * self.vertices.len() as u64 >= self.edges
        };
        Ok(is_allowed(self.vertices.len(), self.edges)
            && table.allows(1 - side, set.len())
            && required.iter().all(belongs))
    }

    /// Where the vertices depend on each other, they are taken one by one: those that are already chosen, and
    /// then the ranked ones, the best first.
    fn take_in_turn(
        &mut self,
        table: &Table,
        gains: &Gains,
        block: &Block,
        side: usize,
        watch: &mut Watch,
    ) -> Flow {
        let Self { vertices, ranked, neighbours, .. } = self;
        let (own, size) = (&block.sides[side], block.sides[1 - side].len());
        let mut work = 64 * ranked.len();
        let mut tell = |neighbours: &mut [u32], vertices: &[u32], change: u32| {
            for &vertex in vertices.iter().filter(|_| table.is_induced) {
                for &other in table.neighbours(vertex as usize) {
                    neighbours[other as usize] = neighbours[other as usize].wrapping_add(change);
                }
                work += 2 * table.neighbours(vertex as usize).len();
            }
        };
        let weight = |vertex: u32| gains.background.map_or(0.0, |all| all.weight(vertex as usize));
        // As many edges as chance gives say nothing against a side.
        let excess = |neighbours: &[u32], vertex: u32, side_weight: f64| {
            neighbours
                .get(vertex as usize)
                .map_or(0.0, |&count| f64::from(count) - weight(vertex) * side_weight)
        };

        // One with many edges into the side as it was must not come first, and keep the others out.
        tell(neighbours, own, 1);
        let own_weight = own.iter().map(|&vertex| weight(vertex)).sum();
        for (net, vertex) in &mut *ranked {
            *net -= gains.against * excess(neighbours, *vertex, own_weight).max(0.0);
        }
        tell(neighbours, own, u32::MAX);
        // Where edges inside a side do not count, a vertex that gains nothing is taken only to reach the minimum.
        let gaining = ranked.iter().filter(|entry| table.is_induced || entry.0 > 0.0).count();
        keep_highest(ranked, gaining.max(table.min[side]));

        let required = std::mem::take(vertices);
        vertices.room(required.len() + ranked.len())?;
        let (mut edges, mut side_weight, mut inside) = (0, 0.0, 0.0);
        for vertex in required.iter().copied().chain(ranked.iter().map(|entry| entry.1)) {
            let (len, excess) = (vertices.len(), excess(neighbours, vertex, side_weight));
            let with = edges + u64::from(gains.counts.edges[vertex as usize]);
            let is_wanted = len < table.max[side]
                && gains.net(vertex) > gains.against * excess.max(0.0)
                && table.is_dense(with, (len + 1) * size);
            if is_wanted || len < table.min[side].max(required.len()) {
                vertices.push(vertex);
                tell(neighbours, &[vertex], 1);
                (edges, side_weight, inside) =
                    (with, side_weight + weight(vertex), inside + excess);
            }
        }
        tell(neighbours, vertices, u32::MAX);
        (self.edges, self.inside) = (edges, f64::max(inside, 0.0));
        watch.spend(work)
    }
}
