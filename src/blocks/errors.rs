//! Blocks whose union differs from the graph in few cells: the best of many walks, which the threads share.

use std::sync::{Mutex, MutexGuard, PoisonError};

use super::held::Held;
use super::table::Table;
use super::tuning::*;
use super::walk::Walk;
use super::{Block, Level};
use crate::cover;
use crate::error::Flow;
use crate::support::bits::mix;
use crate::support::memory::Grow;
use crate::support::threads;
use crate::support::watch::Watch;

/// Where a walk starts.
#[derive(Clone, Copy)]
enum Start {
    Nothing,
    Best,
    /// The bicliques of `cover` with the same `top`, so that the blocks are never worse than those.
    Cover,
}

struct Record<'a> {
    best: &'a mut Held,
    cost: f64,
    /// The walks that have begun, and that number when one last paid.
    walks: usize,
    paid_at: usize,
    is_cover_due: bool,
}

impl Record<'_> {
    /// The start of the next walk, and its number.
    fn next(&mut self, threads: usize) -> Option<(Start, usize)> {
        let is_over = self.walks >= self.paid_at + IDLE_WALKS;
        // A cover takes long and is seldom the best start. It comes last, unless other threads can walk meanwhile.
        let start = match self.walks {
            _ if self.cost == 0.0 => return None,
            1.. if (is_over || threads > 1) && std::mem::take(&mut self.is_cover_due) => {
                Start::Cover
            }
            _ if is_over => return None,
            walks if walks < threads || (walks - self.paid_at + 1).is_multiple_of(AFRESH_EVERY) => {
                Start::Nothing
            }
            _ => Start::Best,
        };
        self.walks += 1;
        Some((start, self.walks))
    }

    fn offer(&mut self, (blocks, cost): (Held, f64)) {
        if cost < self.cost * (1.0 - PAYING_WALK) {
            self.paid_at = self.walks;
        }
        if cost < self.cost {
            (*self.best, self.cost) = (blocks, cost);
        }
    }
}

fn locked<T>(shared: &Mutex<T>) -> MutexGuard<'_, T> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}

pub(super) fn search(
    table: &Table,
    top: Option<usize>,
    best: &mut Held,
    watch: &mut Watch,
) -> Flow {
    let (threads, edges) = (watch.thread_count().min(IDLE_WALKS), table.graph.edge_count());
    let record = Mutex::new(Record {
        best,
        cost: f64::MAX,
        walks: 0,
        paid_at: 0,
        is_cover_due: top.is_some(),
    });
    let work = WALK_PER_EDGE.saturating_mul(edges).min(LONGEST_WALK) + LEAST_WALK_PER_EDGE * edges;
    let starts = std::iter::from_fn(|| locked(&record).next(threads));
    threads::spread(threads, watch, starts, |(start, number), (): &mut (), watch| {
        let mut walk = Walk::new(table, top, mix(table.options.seed.unwrap_or(0)) ^ number as u64)?;
        let mut go = |watch: &mut Watch| {
            let first = match start {
                Start::Nothing => Vec::new(),
                Start::Best => locked(&record).best.copies()?,
                Start::Cover => cover_of(table, top, watch)?,
            };
            walk.start_from(first, watch)?;
            let begin = watch.exact_work();
            while let left @ 0.0.. = 1.0 - (watch.exact_work() - begin) as f64 / work as f64 {
                walk.step(HEAT * left, watch)?;
                watch.progress.bicliques = walk.best.0.len() as u64;
                watch.advance(1.0 - ((left - number as f64) / IDLE_WALKS as f64).exp());
                if walk.best.1 == 0.0 {
                    break;
                }
            }
            Ok(())
        };
        let flow = go(watch);
        locked(&record).offer(walk.best);
        flow
    })
}

/// The bicliques of a cover, each turned as the bounds ask.
fn cover_of(table: &Table, top: Option<usize>, watch: &mut Watch) -> Flow<Vec<Block>> {
    let mut answer = cover::Answer::default();
    let request = (top, table.kernel);
    watch.on_own_stack(|watch| {
        cover::search(table.graph, table.options, request, &mut answer, watch)
    })?;
    let mut all = Vec::new();
    for (mut sides, _) in answer.members {
        sides.iter_mut().for_each(|side| side.sort_unstable());
        let fits = (0..2).all(|side| table.allows(side, sides[side].len()));
        sides.rotate_left(usize::from(!fits));
        all.add(Block { sides, level: Level::ERRORS, ..Block::default() })?;
    }
    Ok(all)
}
