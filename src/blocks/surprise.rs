//! The blocks that stand out from the background, as many as pay for their names.
//!
//! Blocks are grown from `seeds` in the order of their promise. In dense noise that proves nothing, so random seeds are
//! tried as well. From time to time all blocks get a `refit`.

use std::collections::BinaryHeap;
use std::sync::{Mutex, OnceLock};

use super::background::Background;
use super::fit::{Fitter, Scene};
use super::held::{Held, keep_highest};
use super::race::{Effort, race};
use super::seeds::{first_promise, rank_partners};
use super::table::Table;
use super::tuning::*;
use super::{Block, Level};
use crate::error::Flow;
use crate::support::bits::mix;
use crate::support::memory::{self, Grow};
use crate::support::threads;
use crate::support::watch::Watch;

pub(super) struct Search<'a> {
    pub table: &'a Table<'a>,
    pub held: &'a mut Held,
    pub background: Background,
    /// One for each thread.
    pub fitters: Vec<Fitter>,
    /// The seeds that are left, by their promise.
    seeds: Mutex<BinaryHeap<(u64, u32)>>,
    /// The side of those.
    pub side: usize,
}

pub(super) fn search(table: &Table, held: &mut Held, watch: &mut Watch) -> Flow {
    let (seed, edges) = (table.options.seed.unwrap_or(0), table.graph.edge_count());
    let count = watch.thread_count().min(1 + edges / EDGES_PER_THREAD);
    // Each thread clears its own memory.
    let (numbers, mut none) = (memory::collected(0..count as u64)?, memory::filled(count, ())?);
    let fitters = threads::map(&mut none, &numbers, watch, |(), number, _| {
        Ok(Fitter::new(table, mix(seed) ^ number)?)
    })?;
    // A seed reads the lists of its neighbours.
    let cost = |side: usize| {
        table.ranges[1 - side].clone().map(|v| table.neighbours(v).len().pow(2) as u64).sum::<u64>()
    };
    let side = usize::from(cost(1) < cost(0));

    let background = Background::new(table, watch)?;
    let mut search = Search { table, held, background, fitters, seeds: Mutex::default(), side };
    search.rank_seeds(watch)?;
    let (mut idle, mut gained, mut total, mut refit_at) = (0, 0.0, 0.0, FIRST_REFIT);
    let (mut is_fitted, mut tries, mut hidden) = (true, 0, Effort::default());
    loop {
        let patience = search.patience();
        // Hidden blocks come last. One attempt at them can take long, so the other threads go on with seeds meanwhile.
        let is_late = idle > patience / 2;
        let wants_hidden =
            is_late && is_fitted && hidden.work < patience / 2 && hidden.tries < HIDDEN_MISSES;
        if idle > patience && is_fitted && !wants_hidden {
            return Ok(());
        }
        // The threads meet in time for a refit.
        let pause = if is_late { patience } else { patience / 2 };
        let most = Effort { work: (pause + 1).saturating_sub(idle), tries: TRIES_PER_ROUND };
        let most_hidden = match wants_hidden {
            true => {
                Effort { work: patience / 2 - hidden.work, tries: HIDDEN_MISSES - hidden.tries }
            }
            false => Effort::default(),
        };
        let ([effort, more], gain) = search.grow_some([most, most_hidden], watch)?;
        tries += effort.tries;
        hidden = Effort { work: hidden.work + more.work, tries: hidden.tries + more.tries };
        (idle, gained, is_fitted) = (idle + effort.work, gained + gain, is_fitted && gain == 0.0);
        if gained > PAYING_SCORE * total {
            (idle, total, gained, hidden) = (0, total + gained, 0.0, Effort::default());
        }
        let is_due = idle > patience || idle > patience / 2 && gained == 0.0;
        if !is_fitted && (search.held.len() >= refit_at || is_due) {
            search.refit(watch)?;
            (is_fitted, refit_at) = (true, REFIT_GROWTH * search.held.len());
        }
        watch.progress.bicliques = search.held.len() as u64;
        watch.advance(0.9 - 0.7 * (-(tries as f64) / 256.0).exp());
    }
}

impl Search<'_> {
    /// How much work without a find ends the search. It is halved where the blocks leave no edge to explain.
    fn patience(&self) -> usize {
        let edges = self.table.graph.edge_count();
        let held: u64 = self.held.iter().map(|(_, block)| block.edges).sum();
        let most = (PATIENCE_PER_EDGE * edges + LEAST_PATIENCE).min(PATIENCE_OF_TINY * edges);
        most - (most as f64 * (held as f64 / edges as f64).min(1.0) / 2.0) as usize
    }

    /// Finds the promise of every vertex of one side.
    fn rank_seeds(&mut self, watch: &mut Watch) -> Flow {
        let (table, side) = (self.table, self.side);
        let scene = Scene::new(table, self.held, usize::MAX, Some(&self.background));
        let pieces = memory::collected(table.ranges[side].clone().step_by(SEEDS_PER_PIECE))?;
        let found = threads::map(&mut self.fitters, &pieces, watch, |fitter, &first, watch| {
            let (mut found, mut sample) = (Vec::new(), Vec::new());
            for seed in first..table.ranges[side].end.min(first + SEEDS_PER_PIECE) {
                let promise =
                    first_promise(fitter, scene, (seed as u32, side), &mut sample, watch)?;
                found.add_all((promise > 0.0).then_some((promise.to_bits(), seed as u32)))?;
            }
            watch.advance(
                0.2 * (first - table.ranges[side].start) as f64 / table.ranges[side].len() as f64,
            );
            Ok(found)
        })?;
        self.seeds = Mutex::new(memory::collected(found.into_iter().flatten())?.into());
        Ok(())
    }

    /// Tries seeds, and looks for a hidden block, until one pays, and keeps it. Gives both efforts, and the sum of the
    /// scores.
    fn grow_some(&mut self, most: [Effort; 2], watch: &mut Watch) -> Flow<([Effort; 2], f64)> {
        let (table, seeds) = (self.table, || self.seeds.lock().expect("no holder panics"));
        let scene = Scene::new(table, self.held, self.held.free_slot(), Some(&self.background));
        let flat = OnceLock::new();
        let (grown, spent) = race(&mut self.fitters, most, watch, |is_hidden, fitter, watch| {
            if is_hidden {
                let flat = flat
                    .get_or_init(|| self.background.flat(table))
                    .as_ref()
                    .map_err(|&error| error)?;
                return grow_hidden(fitter, scene, flat, watch);
            }
            let seed = seeds().pop().map(|(_, vertex)| vertex);
            let next = seeds().peek().map_or(0.0, |next| f64::from_bits(next.0));
            let (vertex, side) =
                seed.map_or_else(|| fitter.any_seed(table), |seed| (seed, self.side));
            let set = fitter.open_neighbours(scene, vertex, side, watch)?;
            let promise = rank_partners(fitter, scene, (vertex, side), &set, watch)?;
            // The blocks since it was ranked may have taken its promise.
            let is_stale = seed.is_some() && promise <= STALE_PROMISE * next;
            let block =
                if is_stale { None } else { grow(fitter, scene, (vertex, side), set, watch)? };
            let stays = promise > 0.0 && (is_stale || block.is_some());
            seeds().extend(seed.filter(|_| stays).map(|seed| (promise.to_bits(), seed)));
            Ok(block.map(|block| (block, None)))
        })?;
        let mut gain = 0.0;
        for (block, background) in grown {
            let slot = self.held.free_slot();
            let block = if gain > 0.0 { self.refitted(slot, block, watch)? } else { Some(block) };
            if let Some(block) = block {
                if let Some(background) = background.filter(|_| gain == 0.0) {
                    self.background = background;
                }
                gain += block.score;
                self.held.set(slot, Some(block))?;
            }
        }
        Ok((spent, gain))
    }
}

/// A block that pays, from a seed whose partners have just been ranked.
fn grow(
    fitter: &mut Fitter,
    scene: Scene,
    (seed, side): (u32, usize),
    set: Vec<u32>,
    watch: &mut Watch,
) -> Flow<Option<Block>> {
    let Some(background) = scene.background.filter(|_| !fitter.choice.ranked.is_empty()) else {
        return Ok(None);
    };
    let partners = &mut fitter.choice.ranked;
    keep_highest(partners, FEWEST_PARTNERS << fitter.random.below(PARTNER_DOUBLINGS));
    let mut block = Block::default();
    block.sides[side] = memory::collected(partners.iter().map(|partner| partner.1).chain([seed]))?;
    block.sides[side].sort_unstable();
    let edges: u32 = block.sides[side].iter().map(|&v| fitter.counts.edges[v as usize]).sum();
    block.sides[1 - side] = set;
    let usual = background.rate(&block);
    let most_rate = usual * LEAST_LIFT + YOUNG_RATE * (0.5 + fitter.random.share());
    let rate = Level::rate_of(f64::from(edges) / (block.cells() + 1) as f64);
    block.level = Level::of_rate(rate.min(most_rate));
    let young =
        Scene { strictness: YOUNG_STRICTNESS * (0.5 + fitter.random.share()), most_rate, ..scene };
    fitter.settle(young, &mut block, (1 - side, YOUNG_STEPS), watch)?;
    if block.cells() == 0 {
        return Ok(None);
    }
    Ok(fitter.settle(scene, &mut block, (1 - side, MOST_STEPS), watch)?.then_some(block))
}

/// Looks for a block that holds so many of the edges of its vertices that their degrees seem to explain it. It is
/// grown against a `flat` background, and judged against one that is fitted without it, which comes with it.
fn grow_hidden(
    fitter: &mut Fitter,
    usual: Scene,
    flat: &Background,
    watch: &mut Watch,
) -> Flow<Option<(Block, Option<Background>)>> {
    let Scene { table, held, slot, background: Some(background), .. } = usual else {
        return Ok(None);
    };
    watch.spend(4 * table.vertex_count())?;
    let (scene, (seed, side)) = (Scene { background: Some(flat), ..usual }, fitter.any_seed(table));
    let set = fitter.open_neighbours(scene, seed, side, watch)?;
    rank_partners(fitter, scene, (seed, side), &set, watch)?;
    let Some(mut block) = grow(fitter, scene, (seed, side), set, watch)? else { return Ok(None) };
    let mut with_it = held.copied()?;
    with_it.set(slot, Some(block.copied()?))?;
    let background = background.without(table, &with_it, &mut fitter.counts, watch)?;
    let scene = Scene { background: Some(&background), ..usual };
    // That background has adapted to the block, so it must pay for its name twice.
    let pays = fitter.settle(scene, &mut block, (side, MOST_STEPS), watch)?
        && block.score > (0..2).map(|side| table.naming(side, block.sides[side].len())).sum();
    Ok(pays.then_some((block, Some(background))))
}
