//! Fits one block to the graph while the others stay as they are.

use super::background::Background;
use super::choice::Choice;
use super::counts::{Counts, Others, halves};
use super::gains::Gains;
use super::held::Held;
use super::table::Table;
use super::tuning::*;
use super::{Block, Level};
use crate::error::Flow;
use crate::support::bits::Random;
use crate::support::memory::{self, Alloc};
use crate::support::watch::Watch;

/// What a block is fitted against.
#[derive(Clone, Copy)]
pub(super) struct Scene<'a> {
    pub table: &'a Table<'a>,
    pub held: &'a Held,
    /// The block's own slot, whose content is left out.
    pub slot: usize,
    /// Without one, errors are counted.
    pub background: Option<&'a Background>,
    /// The share of the cost of its name that a vertex must gain. A young block lets vertices in more easily.
    pub strictness: f64,
    /// The highest rate that the block may assume. A young block must not insist on being full.
    pub most_rate: f64,
    /// Whether a vertex with more edges than gaps also joins where that changes no error, as when other blocks hold
    /// its cells. It can then leave those, which may be better.
    pub is_generous: bool,
}

impl<'a> Scene<'a> {
    pub fn new(
        table: &'a Table,
        held: &'a Held,
        slot: usize,
        background: Option<&'a Background>,
    ) -> Self {
        Self {
            table,
            held,
            slot,
            background,
            strictness: 1.0,
            most_rate: f64::MAX,
            is_generous: true,
        }
    }

    pub fn others(&self, level: Level) -> Others<'a> {
        Others { held: self.held, skipped: [self.slot, self.slot.saturating_add(1)], level }
    }

    /// The score of a block whose cells gain so much, and whose inner edges cost so much each.
    fn score(&self, block: &Block, gain: f64, against: f64) -> f64 {
        let naming = |side: usize| self.table.naming(side, block.sides[side].len());
        let naming = self.background.map_or(0.0, |_| naming(0) + naming(1));
        gain - against * (block.inside[0] + block.inside[1]) - naming
    }
}

/// What a step found.
#[derive(Clone, Copy, Default)]
pub(super) struct Step {
    pub is_changed: bool,
    /// Whether the block now satisfies all that is asked of one.
    pub is_valid: bool,
    /// Its score before the step.
    pub before: f64,
}

/// The scratch space of one thread.
pub(super) struct Fitter {
    pub counts: Counts,
    pub choice: Choice,
    pub random: Random,
}

impl Fitter {
    pub fn new(table: &Table, seed: u64) -> Alloc<Self> {
        let counts = Counts::new(table.vertex_count())?;
        Ok(Self { counts, choice: Choice::new(table)?, random: Random::new(seed) })
    }

    /// Takes steps on both sides in turn, until nothing changes or after `most`. Says whether the block then pays.
    pub fn settle(
        &mut self,
        scene: Scene,
        block: &mut Block,
        (mut side, most): (usize, usize),
        watch: &mut Watch,
    ) -> Flow<bool> {
        let (mut is_valid, mut last_score) = (false, f64::MAX);
        for steps in 0..most {
            let step = self.step(scene, block, side, watch)?;
            is_valid = step.is_valid;
            if block.sides[side].is_empty() || steps > 0 && !step.is_changed {
                // Each side sees the weights of the other only as a mean. The more cautious view counts.
                block.score = block.score.min(last_score);
                break;
            }
            (side, last_score) = (1 - side, block.score);
        }
        Ok(is_valid && block.score > 0.0)
    }

    /// Chooses one side anew, for the other.
    pub fn step(
        &mut self,
        scene: Scene,
        block: &mut Block,
        side: usize,
        watch: &mut Watch,
    ) -> Flow<Step> {
        let Self { counts, choice, .. } = self;
        let (table, own, set) = (scene.table, &block.sides[side], &block.sides[1 - side]);
        counts.count(table, (side, set), scene.others(block.level), watch)?;
        let gains = Gains::new(scene, counts, block, side);
        let before = scene.score(block, gains.sum(own), gains.against);
        let mut is_valid = choice.choose(table, &gains, block, side, watch)?;
        let (gain, against) = (gains.sum(&choice.vertices), gains.against);
        let is_changed = choice.vertices != *own;
        std::mem::swap(&mut choice.vertices, &mut block.sides[side]);
        (block.edges, block.inside[side]) = (choice.edges, choice.inside);
        block.score = scene.score(block, gain, against);

        if let Some(background) = scene.background.filter(|_| block.cells() > 0) {
            // Its density is that of the cells which no denser block holds, and is never quite 1.
            let (mut edges, mut cells) = (block.edges as f64 + 0.5, block.cells() as f64 + 1.0);
            for vertex in block.sides[side].iter().map(|&vertex| vertex as usize) {
                let lost = halves(counts.held[vertex] - counts.taken[vertex].0);
                (edges, cells) = (edges - lost[0], cells - lost[1]);
            }
            let (rate, least) =
                (Level::rate_of(edges / cells), LEAST_LIFT * background.rate(block));
            is_valid &= rate >= least;
            let floor = Level::rate_of(table.min_density.min(cells / (cells + 1.0)));
            block.level = Level::of_rate(rate.min(scene.most_rate).max(least).max(floor));
        }
        Ok(Step { is_changed, is_valid, before })
    }

    /// Brings the edges and the score of a block up to date.
    pub fn assess(&mut self, scene: Scene, mut block: Block, watch: &mut Watch) -> Flow<Block> {
        let side = scene.table.cheaper_side(&block);
        self.counts.count(
            scene.table,
            (side, &block.sides[1 - side]),
            scene.others(block.level),
            watch,
        )?;
        let (gains, own) = (Gains::new(scene, &self.counts, &block, side), &block.sides[side]);
        block.edges = own.iter().map(|&vertex| u64::from(self.counts.edges[vertex as usize])).sum();
        block.score = scene.score(&block, gains.sum(own), gains.against);
        Ok(block)
    }

    /// The neighbours of a vertex to which no block holds its edge.
    pub fn open_neighbours(
        &mut self,
        scene: Scene,
        vertex: u32,
        side: usize,
        watch: &mut Watch,
    ) -> Flow<Vec<u32>> {
        self.counts.count(
            scene.table,
            (1 - side, &[vertex]),
            scene.others(Level::default()),
            watch,
        )?;
        let is_open = |&other: &u32| self.counts.held[other as usize] == 0;
        Ok(memory::collected(
            scene.table.neighbours(vertex as usize).iter().copied().filter(is_open),
        )?)
    }

    /// An end of a random edge, which is at a required vertex if there is one, and a side for it.
    pub fn any_seed(&mut self, table: &Table) -> (u32, usize) {
        let ends = match table.options.contains.first() {
            Some(&first) if self.random.below(2) == 0 => table.neighbours(first as usize),
            Some(_) => &table.options.contains[..],
            None => &[],
        };
        let ends = if ends.is_empty() { table.graph.adjacency.items() } else { ends };
        let vertex = ends[self.random.below(ends.len())];
        let side = if table.is_two_mode() {
            table.graph.is_column(vertex).into()
        } else {
            self.random.below(2)
        };
        (vertex, side)
    }
}
