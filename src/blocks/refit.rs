//! Mends the blocks that a search by surprise has found: those that have merged, those that are pieces of others, and
//! those that were fitted to an earlier background.

use super::counts::Others;
use super::fit::Scene;
use super::surprise::Search;
use super::tuning::*;
use super::{Block, Level};
use crate::error::Flow;
use crate::support::memory::{self, Grow};
use crate::support::watch::Watch;

impl Search<'_> {
    /// The block as it settles in a slot, if it pays there.
    pub fn refitted(
        &mut self,
        slot: usize,
        mut block: Block,
        watch: &mut Watch,
    ) -> Flow<Option<Block>> {
        let scene = Scene::new(self.table, self.held, slot, Some(&self.background));
        Ok(self.fitters[0]
            .settle(scene, &mut block, (self.side, MOST_STEPS), watch)?
            .then_some(block))
    }

    /// The neighbours that a random member of a block has in it, with the members that have the most of those.
    fn denser_part(&mut self, slot: usize, watch: &mut Watch) -> Flow<Option<Block>> {
        let (block, table, fitter) =
            (self.held.get(slot).expect("it is in use"), self.table, &mut self.fitters[0]);
        let side = table.cheaper_side(block);
        let (own, mut part) = (&block.sides[side], Block::default());
        let seed = own[fitter.random.below(own.len())];
        let is_near = |vertex: &u32| table.neighbours(seed as usize).binary_search(vertex).is_ok();
        let set = memory::collected(block.sides[1 - side].iter().copied().filter(is_near))?;
        if set.is_empty() {
            return Ok(None);
        }
        let alone = Others { held: self.held, skipped: [0, usize::MAX], level: Level::default() };
        fitter.counts.count(table, (side, &set), alone, watch)?;
        let edges_at = |vertex: &u32| f64::from(fitter.counts.edges[*vertex as usize]);
        let mean = own.iter().map(edges_at).sum::<f64>() / own.len() as f64;
        part.sides[side] =
            memory::collected(own.iter().copied().filter(|vertex| edges_at(vertex) > mean))?;
        part.sides[1 - side] = set;
        let edges: f64 = part.sides[side].iter().map(edges_at).sum();
        part.level = Level::of_rate(Level::rate_of(edges / (part.cells() + 1) as f64));
        Ok((part.level.rate > LEAST_LIFT * block.level.rate).then_some(part))
    }

    /// Puts a part in the place of a block, and fits the rest beside it, if both score more. Two blocks that have merged
    /// gain little from the density of either, but much from losing the empty cells between them.
    fn split(&mut self, slot: usize, part: Block, watch: &mut Watch) -> Flow {
        let Some(part) = self.refitted(slot, part, watch)? else { return Ok(()) };
        let whole = self.held.get(slot).expect("it is in use").copied()?;
        if part.level.rate <= LEAST_LIFT * whole.level.rate {
            return Ok(());
        }
        let before = self.refitted(slot, whole.copied()?, watch)?.map_or(0.0, |whole| whole.score);
        let (score, free) = (part.score, self.held.free_slot());
        self.held.set(slot, Some(part))?;
        match self.refitted(free, whole.copied()?, watch)? {
            Some(rest) if score + rest.score > before => self.held.set(free, Some(rest))?,
            _ => self.held.set(slot, Some(whole))?,
        };
        Ok(())
    }

    /// Drops a block if others gain more by spreading into its cells. It may be a piece that they have lost, and then it
    /// has nearly all of one of their sides.
    fn dissolve(&mut self, slot: usize, watch: &mut Watch) -> Flow {
        let mut shared = memory::zeros::<[u32; 2]>(self.held.slot_count())?;
        self.held.each_touching(slot, |entry| {
            shared[entry.slot as usize][entry.side as usize] += entry.mask.count_ones()
        });
        watch.spend(4 * shared.len())?;
        let heirs = self.held.iter().filter(|other| other.0 != slot).filter_map(|(at, block)| {
            let share = |side: usize| f64::from(shared[at][side]) / block.sides[side].len() as f64;
            (0..2).find(|&side| share(side) >= HEIR_SHARE).map(|side| (at, 1 - side))
        });
        let heirs = memory::collected(heirs)?;
        if heirs.is_empty() {
            return Ok(());
        }
        let block = self.held.get(slot).expect("it is in use").copied()?;
        let scene = Scene::new(self.table, self.held, slot, Some(&self.background));
        let mut gain = -self.fitters[0].assess(scene, block, watch)?.score;
        let mut undo = memory::collected([(slot, self.held.set(slot, None)?)])?;
        for (at, growing) in heirs {
            let scene = Scene::new(self.table, self.held, at, Some(&self.background));
            let (fitter, block) = (&mut self.fitters[0], self.held.get(at).expect("it is in use"));
            let mut block = fitter.assess(scene, block.copied()?, watch)?;
            let before = block.score;
            if fitter.settle(scene, &mut block, (growing, MOST_STEPS), watch)? {
                gain += block.score - before;
                undo.add((at, self.held.set(at, Some(block))?))?;
            }
        }
        for (at, block) in undo.into_iter().filter(|_| gain <= 0.0) {
            self.held.set(at, block)?;
        }
        Ok(())
    }

    /// Fits the background to what the blocks leave, and each block to that and to the others.
    pub fn refit(&mut self, watch: &mut Watch) -> Flow {
        for slot in self.held.slots()? {
            for _ in 0..PART_TRIES {
                let free = self.held.free_slot();
                let Some(part) = self.denser_part(slot, watch)? else { continue };
                match self.refitted(free, part.copied()?, watch)? {
                    Some(part) => _ = self.held.set(free, Some(part))?,
                    None => self.split(slot, part, watch)?,
                }
            }
        }
        for slot in self.held.slots()? {
            self.dissolve(slot, watch)?;
        }
        for _ in 0..REFIT_ROUNDS {
            let counts = &mut self.fitters[0].counts;
            self.background = self.background.without(self.table, self.held, counts, watch)?;
            let mut is_changed = false;
            for slot in self.held.slots()? {
                let block = self.held.get(slot).expect("it is in use").copied()?;
                let block = self.refitted(slot, block, watch)?;
                let old = self.held.set(slot, block)?.map(|old| old.sides);
                is_changed |= old.as_ref() != self.held.get(slot).map(|new| &new.sides);
            }
            if !is_changed {
                break;
            }
        }
        Ok(())
    }
}
