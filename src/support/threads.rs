//! Threads that live within one call, and passes over a large graph that they share.

use std::sync::{Mutex, PoisonError};
use std::thread::Builder;

use bytemuck::Zeroable;

use crate::error::Flow;
use crate::support::lists::Lists;
use crate::support::memory::{self, Grow};
use crate::support::tuning;
use crate::support::watch::Watch;

/// A thread under the library's name, by which a host can tell it from its own.
pub(crate) fn named() -> Builder {
    Builder::new().name("mib".into())
}

/// Runs `own` while each helper runs on a thread. A helper that gets no thread is left out.
pub(crate) fn beside<R>(
    helpers: impl Iterator<Item = impl FnOnce() + Send>,
    own: impl FnOnce() -> R,
) -> R {
    let (mut own, mut result) = (Some(own), None);
    let mut helpers = helpers.map(|helper| Box::new(helper) as Box<dyn FnOnce() + Send>);
    start(&mut helpers, &mut || result = own.take().map(|own| own()));
    result.expect("it has run")
}

/// This is not generic, since each copy takes long to compile.
fn start<'a>(
    helpers: &mut dyn Iterator<Item = Box<dyn FnOnce() + Send + 'a>>,
    own: &mut dyn FnMut(),
) {
    std::thread::scope(|scope| {
        let spawn = |helper| named().spawn_scoped(scope, helper).ok();
        let threads: Vec<_> = helpers.map_while(spawn).collect();
        own();
        // The scope alone would not wait for the threads to exit, and the caller may fork next.
        for thread in threads {
            thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
        }
    });
}

/// Runs both, the first on a thread of its own if it `has_helper` and gets one.
#[cfg(feature = "formats")]
pub(crate) fn both<A: Send, B>(
    has_helper: bool,
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B,
) -> (A, B) {
    let (mut first, mut result) = (Some(first), None);
    let help = || result = first.take().map(|first| first());
    let second = beside(has_helper.then_some(help).into_iter(), second);
    (result.or_else(|| first.map(|first| first())).expect("one of the threads ran it"), second)
}

/// Does `work` on each piece of a pass over `graph`, on as many threads as that repays. Each has
/// scratch space `S` of its own.
pub(crate) fn share<P, S: Default>(
    graph: &Lists,
    watch: &mut Watch,
    pieces: impl Iterator<Item = P> + Send,
    work: impl Fn(P, &mut S, &mut Watch) -> Flow + Sync,
) -> Flow {
    let most = graph.items().len() / tuning::ENTRIES_PER_THREAD;
    spread(if most > 1 { most.min(watch.thread_count()) } else { 1 }, watch, pieces, work)
}

/// The same on a given number of threads.
pub(crate) fn spread<P, S: Default>(
    threads: usize,
    watch: &mut Watch,
    pieces: impl Iterator<Item = P> + Send,
    work: impl Fn(P, &mut S, &mut Watch) -> Flow + Sync,
) -> Flow {
    // What is left to do, or why it will not be done.
    let left = Mutex::new(Ok(pieces));
    let lock = || left.lock().unwrap_or_else(PoisonError::into_inner);
    let next = || lock().as_mut().ok()?.next();
    let serve = |watch: &mut Watch| {
        let mut scratch = S::default();
        let flow = std::iter::from_fn(next).try_for_each(|piece| work(piece, &mut scratch, watch));
        flow.unwrap_or_else(|halt| *lock() = Err(halt));
    };
    let helper = watch.helper();
    beside((1..threads).map(|_| || serve(&mut helper.start())), || serve(watch));
    lock().as_ref().map(drop).map_err(|&halt| halt)
}

/// Does `work` on each item, on a thread for each scratch space. The threads take the items in turns, so the
/// results do not depend on their speed. Gives those in order.
pub(crate) fn map<S: Send, P: Sync, R: Send>(
    scratch: &mut [S],
    items: &[P],
    watch: &mut Watch,
    work: impl Fn(&mut S, &P, &mut Watch) -> Flow<R> + Sync,
) -> Flow<Vec<R>> {
    let threads = scratch.len().min(items.len()).max(1);
    let mut results = memory::collected((0..threads).map(|_| Vec::new()))?;
    let pieces = scratch.iter_mut().zip(&mut results).enumerate();
    spread(threads, watch, pieces, |(first, (scratch, results)), (): &mut (), watch| {
        for item in items.iter().skip(first).step_by(threads) {
            results.add(work(scratch, item, watch)?)?;
        }
        results.reverse();
        Ok(())
    })?;
    Ok(memory::collected((0..items.len()).filter_map(|at| results[at % threads].pop()))?)
}

/// `value` of each vertex of `graph` and its list.
pub(crate) fn by_vertex<T: Zeroable + Send>(
    graph: &Lists,
    watch: &mut Watch,
    value: impl Fn(u32, &[u32]) -> T + Sync,
) -> Flow<Vec<T>> {
    let mut values = memory::zeros(graph.len())?;
    let pieces = (0..).step_by(tuning::PIECE).zip(values.chunks_mut(tuning::PIECE));
    share(graph, watch, pieces, |(first, values), (): &mut (), watch| {
        (first..).zip(values).try_for_each(|(vertex, slot)| {
            let list = graph.get(vertex);
            *slot = value(vertex, list);
            watch.spend(8 + 2 * list.len())
        })
    })?;
    Ok(values)
}

/// Folds each list of `graph` from 0, and gives what `finish` makes of that. Where a vertex is not `wanted`, it gives
/// anything.
pub(crate) fn fold<T: Zeroable + Send>(
    graph: &Lists,
    watch: &mut Watch,
    wanted: impl Fn(u32) -> bool + Sync,
    add: impl Fn(u64, u32) -> u64 + Sync,
    finish: impl Fn(u64) -> T + Sync,
) -> Flow<Vec<T>> {
    let mut values = memory::zeros(graph.len())?;
    let pieces = (0..).step_by(tuning::PIECE).zip(values.chunks_mut(tuning::PIECE));
    share(graph, watch, pieces, |(first, values), sums: &mut Vec<u64>, watch| {
        let vertices = first..first + values.len() as u32;
        let (start, end) = (graph.span(first).start, graph.span(vertices.end - 1).end);
        if end - start > tuning::SHORT_LIST * values.len() {
            return vertices.zip(values).try_for_each(|(vertex, value)| {
                let list = if wanted(vertex) { graph.get(vertex) } else { &[] };
                *value = finish(list.iter().copied().fold(0, &add));
                watch.spend(8 + 2 * list.len())
            });
        }
        // A loop over each short list would mispredict its end. So one loop takes all, and a mask starts each anew.
        sums.refill(end - start + 2, u64::MAX)?;
        vertices.clone().for_each(|vertex| sums[graph.span(vertex).start - start + 1] = 0);
        let mut sum = 0;
        for (slot, &item) in sums[1..].iter_mut().zip(&graph.items()[start..end]) {
            sum = add(sum & *slot, item);
            *slot = sum;
        }
        for (span, value) in vertices.map(|vertex| graph.span(vertex)).zip(&mut *values) {
            *value = finish(sums[span.end - start] & u64::from(!span.is_empty()).wrapping_neg());
        }
        watch.spend(4 * values.len() + 2 * (end - start))
    })?;
    Ok(values)
}

/// Lists of known sizes, made from `graph`. `fill` gets the number and the items of each.
pub(crate) fn lists(
    graph: &Lists,
    watch: &mut Watch,
    sizes: impl ExactSizeIterator<Item = u32>,
    fill: impl Fn(u32, &mut [u32]) + Sync,
) -> Flow<Lists> {
    let mut lists = Lists::of_sizes(sizes, watch)?;
    share(graph, watch, lists.pieces(tuning::PIECE), |mut piece, (): &mut (), watch| {
        piece.try_for_each(|(list, items)| {
            fill(list, items);
            watch.spend(32 + 16 * items.len())
        })
    })?;
    Ok(lists)
}
