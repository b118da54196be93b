//! A local search for few errors: drop a block or two, grow others, and fit the rest to that.

use super::fit::{Fitter, Scene};
use super::held::{Entry, Held};
use super::table::{Table, ln_choose};
use super::tuning::*;
use super::{Block, Level};
use crate::error::Flow;
use crate::support::memory::{self, Alloc, Grow};
use crate::support::watch::Watch;

pub(super) struct Walk<'a> {
    table: &'a Table<'a>,
    /// The most blocks. Without it, each must pay for its name.
    top: Option<usize>,
    fitter: Fitter,
    held: Held,
    errors: f64,
    /// The best blocks so far, and their cost.
    pub best: (Held, f64),
    /// What each change of this move replaced: the slot, its block, and the errors.
    undo: Vec<(usize, Option<Block>, f64)>,
    /// By slot and side: whether something has changed that may make another choice better.
    is_stale: Vec<[bool; 2]>,
}

impl<'a> Walk<'a> {
    pub fn new(table: &'a Table<'a>, top: Option<usize>, seed: u64) -> Alloc<Self> {
        let (held, errors) =
            (Held::new(table.graph.vertex_count())?, table.graph.edge_count() as f64);
        let (fitter, best) = (Fitter::new(table, seed)?, (held.copied()?, 0.0));
        let mut walk =
            Self { table, top, fitter, held, errors, best, undo: Vec::new(), is_stale: Vec::new() };
        walk.best.1 = walk.cost();
        Ok(walk)
    }

    /// The errors, or without a `top` the nats that it takes to write down the blocks and the errors.
    fn cost(&self) -> f64 {
        if self.top.is_some() {
            return self.errors;
        }
        let [rows, columns] = self.table.totals;
        let cells =
            if self.table.is_two_mode() { rows * columns } else { rows * (rows - 1.0) / 2.0 };
        let naming =
            |block: &Block| (0..2).map(|s| self.table.naming(s, block.sides[s].len())).sum::<f64>();
        // Beyond a half, more errors would be cheaper to write down.
        let excess = (self.errors - cells / 2.0).max(0.0);
        ln_choose(cells, self.errors - excess)
            + excess
            + self.held.iter().map(|(_, block)| naming(block)).sum::<f64>()
    }

    fn keep_if_best(&mut self) -> Alloc {
        if self.cost() < self.best.1 {
            self.best = (self.held.copied()?, self.cost());
        }
        Ok(())
    }

    /// Takes some blocks before the first move.
    pub fn start_from(&mut self, all: Vec<Block>, watch: &mut Watch) -> Flow {
        for (slot, block) in all.into_iter().enumerate() {
            let scene = Scene::new(self.table, &self.held, slot, None);
            let block = self.fitter.assess(scene, block, watch)?;
            self.set(slot, block.score, Some(block))?;
        }
        self.keep_if_best()?;
        self.refit(watch)?;
        Ok(self.keep_if_best()?)
    }

    /// One move. It is taken back if it does more harm than the `heat` allows, as a share of the cost.
    pub fn step(&mut self, heat: f64, watch: &mut Watch) -> Flow {
        let (before, is_first) = (self.cost(), self.held.len() == 0);
        self.undo.clear();
        for _ in 0..self.held.len().min(1 + self.fitter.random.below(MOST_DROPPED)) {
            let at = self.fitter.random.below(self.held.len());
            let (slot, _) = self.held.iter().nth(at).expect("there are so many");
            self.remove(slot, watch)?;
        }
        if self.fitter.random.share() < MEND_FIRST {
            let (side, generosity) =
                (self.fitter.random.below(2), self.fitter.random.below(2) as f64);
            self.refit_side(side, generosity, watch)?;
            self.refit_side(1 - side, generosity, watch)?;
        }
        // A block that does not pay may be followed by one that makes up for it.
        let (mut least, mut kept, mut misses) = (self.cost(), self.undo.len(), 0);
        while self.held.len() < self.top.unwrap_or(usize::MAX)
            && misses < MISSES
            && self.add(watch)?
        {
            misses += 1;
            if self.cost() < least {
                (least, kept, misses) = (self.cost(), self.undo.len(), 0);
            }
            if is_first && self.held.len().is_power_of_two() {
                self.keep_if_best()?;
            }
        }
        self.take_back(kept)?;
        self.keep_if_best()?;
        self.refit(watch)?;
        self.keep_if_best()?;
        if self.cost() > before * (1.0 - heat * self.fitter.random.share().ln()) {
            self.take_back(0)?;
        }
        Ok(())
    }

    fn take_back(&mut self, kept: usize) -> Alloc {
        for (slot, block, errors) in self.undo.drain(kept..).rev() {
            self.held.set(slot, block)?;
            self.errors = errors;
        }
        Ok(())
    }

    /// Changes a slot, which saves so many errors.
    fn set(&mut self, slot: usize, saved: f64, block: Option<Block>) -> Alloc {
        self.is_stale.pad(slot + 1, [false; 2])?;
        self.undo.room(1)?;
        let mut spoil =
            |entry: &Entry| self.is_stale[entry.slot as usize][1 - entry.side as usize] = true;
        self.held.each_touching(slot, &mut spoil);
        let old = self.held.set(slot, block)?;
        self.held.each_touching(slot, spoil);
        self.undo.push((slot, old, self.errors));
        self.errors -= saved;
        Ok(())
    }

    /// Adds the best of some blocks that it grows, if it finds any.
    fn add(&mut self, watch: &mut Watch) -> Flow<bool> {
        let (slot, fitter) = (self.held.free_slot(), &mut self.fitter);
        let scene = Scene::new(self.table, &self.held, slot, None);
        let (tries, mut best) = (1 + fitter.random.below(RIVALS), None::<Block>);
        for tried in 0..MOST_TRIES {
            if tried >= tries && best.is_some() {
                break;
            }
            let (seed, side) = fitter.any_seed(self.table);
            let mut block = Block { level: Level::ERRORS, ..Block::default() };
            block.sides[1 - side] = match fitter.random.share() < WHOLE_SEEDS {
                true => memory::copied(self.table.neighbours(seed as usize))?,
                false => fitter.open_neighbours(scene, seed, side, watch)?,
            };
            if !block.sides[1 - side].is_empty()
                && fitter.settle(scene, &mut block, (side, 2), watch)?
            {
                // Where the number is free, a vertex with its neighbours is no block: it saves less than its size.
                let size = block.sides[0].len() + block.sides[1].len();
                let least = if self.top.is_some() { 0.0 } else { size as f64 };
                if block.score > best.as_ref().map_or(least, |best| best.score) {
                    best = Some(block);
                }
            }
        }
        let Some(block) = best else { return Ok(false) };
        Ok(self.set(slot, block.score, Some(block)).map(|()| true)?)
    }

    /// Fits both sides of all blocks in turn, for as long as that pays.
    fn refit(&mut self, watch: &mut Watch) -> Flow {
        let (first, mut idle) = (self.fitter.random.below(2), 0);
        for side in (first..first + MOST_TURNS).map(|turn| turn % 2) {
            let (before, is_long) =
                (self.errors, self.table.totals[side] > self.table.totals[1 - side]);
            self.refit_side(side, if is_long { GENEROSITY } else { 0.0 }, watch)?;
            idle = if self.errors < before * (1.0 - PAYING_TURN) { 0 } else { idle + 1 };
            if idle == 2 {
                break;
            }
        }
        Ok(())
    }

    fn remove(&mut self, slot: usize, watch: &mut Watch) -> Flow {
        let block = self.held.get(slot).expect("it is in use").copied()?;
        let score =
            self.fitter.assess(Scene::new(self.table, &self.held, slot, None), block, watch)?.score;
        Ok(self.set(slot, -score, None)?)
    }

    /// Chooses one side of each stale block anew. `generosity` is the share of them that are generous.
    fn refit_side(&mut self, side: usize, generosity: f64, watch: &mut Watch) -> Flow {
        let (count, first) = (self.is_stale.len(), self.fitter.random.word() as usize / 2);
        for slot in (first..first + count).map(|turn| turn % count) {
            let Some(block) = self.held.get(slot).filter(|_| self.is_stale[slot][side]) else {
                continue;
            };
            let (mut block, is_generous) =
                (block.copied()?, self.fitter.random.share() < generosity);
            let scene = Scene { is_generous, ..Scene::new(self.table, &self.held, slot, None) };
            let step = self.fitter.step(scene, &mut block, side, watch)?;
            if step.is_valid && block.score > 0.0 && block.score >= step.before {
                if step.is_changed {
                    self.set(slot, block.score - step.before, Some(block))?;
                }
            } else if step.before <= 0.0 {
                self.set(slot, -step.before, None)?;
            }
            self.is_stale[slot][side] = false;
        }
        watch.spend(16 + self.is_stale.len())
    }
}
