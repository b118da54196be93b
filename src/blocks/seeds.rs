//! Where a block that stands out may start.
//!
//! A *seed* is a vertex, with a few *partners* that share more of its neighbours than their degrees explain. In a sparse
//! graph such partners prove that there is a block. How surely they do is the seed's *promise*.

use super::Level;
use super::fit::{Fitter, Scene};
use super::tuning::*;
use crate::error::Flow;
use crate::support::bits::mix;
use crate::support::kernels::prefetch;
use crate::support::memory::Grow;
use crate::support::watch::Watch;

/// The promise of a seed by a `sample` of its neighbours. There must be no block yet.
pub(super) fn first_promise(
    fitter: &mut Fitter,
    scene: Scene,
    (seed, side): (u32, usize),
    sample: &mut Vec<u32>,
    watch: &mut Watch,
) -> Flow<f64> {
    debug_assert_eq!(scene.held.len(), 0);
    let (table, lists) = (scene.table, &scene.table.graph.adjacency);
    let (counts, mut degrees) = (&mut fitter.counts, 0);
    sample.clear();
    for at in lists.span(seed) {
        // Most lists are short, so this looks on into those of the next seeds.
        if let Some(&[soon, .., later]) = lists.items().get(at + 16..at + 48) {
            prefetch(lists.entry(later));
            lists.items()[*lists.entry(soon)..].iter().step_by(7).take(2).for_each(prefetch);
        }
        let (other, list) = (lists.items()[at], lists.span(lists.items()[at]));
        // A hub is kept seldom, since it costs much and says little.
        let chance = mix(u64::from(seed) << 32 | u64::from(other)) >> 32;
        if chance * (list.len() as u64) < (HUB_DEGREE as u64) << 32 {
            sample.add(other)?;
            degrees += list.len();
            // Two partners need to meet only once: the last vertex of a block still sees all others.
            let edges = if table.has_bits() {
                0
            } else {
                counts.gather(&lists.items()[list.start..], seed)?
            };
            watch.spend(16 + 4 * edges)?;
        }
    }
    counts.count_repeats()?;
    let Some(background) = scene.background.filter(|_| sample.len() > 1) else {
        return watch.spend(16).map(|()| 0.0);
    };
    let mean = if table.has_bits() {
        counts.count(table, (side, sample), scene.others(Level::default()), watch)?;
        background.mean(sample)
    } else {
        background.sparse_weight(degrees as f64 / sample.len() as f64)
    };
    rank_counted(fitter, scene, (seed, side), (sample.len(), mean), false, watch)
}

/// Ranks the partners of a seed by the surprise of their edges to `set`, and gives its promise: the surprise that
/// is left when each is named, over the cost of trying it.
pub(super) fn rank_partners(
    fitter: &mut Fitter,
    scene: Scene,
    (seed, side): (u32, usize),
    set: &[u32],
    watch: &mut Watch,
) -> Flow<f64> {
    fitter.choice.ranked.clear();
    let Some(background) = scene.background.filter(|_| set.len() > 1) else {
        return watch.spend(16).map(|()| 0.0);
    };
    fitter.counts.count(scene.table, (side, set), scene.others(Level::default()), watch)?;
    rank_counted(fitter, scene, (seed, side), (set.len(), background.mean(set)), true, watch)
}

/// The same for a set of some `size` and `mean` weight, whose edges are counted. With `is_all`, it ranks those partners
/// too that are not worth their name.
fn rank_counted(
    fitter: &mut Fitter,
    scene: Scene,
    (seed, side): (u32, usize),
    (size, mean): (usize, f64),
    is_all: bool,
    watch: &mut Watch,
) -> Flow<f64> {
    fitter.choice.ranked.clear();
    let counts = &fitter.counts;
    let Some(background) = scene.background.filter(|_| !counts.near().is_empty()) else {
        return watch.spend(64).map(|()| 0.0);
    };
    let (price, mut promise) = (scene.table.totals[side].ln(), 0.0);
    let least = if is_all { LEAST_SURPRISE } else { price };
    for &vertex in counts.near().iter().filter(|&&v| v != seed && counts.edges[v as usize] > 1) {
        let [edges, cells] = counts.held_at(vertex as usize);
        let (edges, cells) =
            (f64::from(counts.edges[vertex as usize]) - edges, size as f64 - cells);
        let rate = background.weight(vertex as usize) * mean;
        let odds = rate * (1.0 + rate * (0.5 + rate * (1.0 / 6.0 + rate / 24.0)));
        // These are the excess and the variance, times `1 + odds` and its square. They bound the surprise.
        let (excess, variance) = (edges + (edges - cells) * odds, cells * odds);
        if excess > 0.0 && excess * excess > least * variance * if odds < 1.0 { 2.0 } else { 1.0 } {
            let (usual, share) = (odds / (1.0 + odds), edges / cells);
            let by_gaps = if share < 1.0 {
                (cells - edges) * ((1.0 - share) / (1.0 - usual)).ln()
            } else {
                0.0
            };
            let surprise = edges * (share / usual).ln() + by_gaps;
            promise += (surprise - price).max(0.0);
            fitter.choice.ranked.push((surprise, vertex));
        }
    }
    watch.spend(64 + 3 * counts.near().len() + 32 * fitter.choice.ranked.len())?;
    // Otherwise a few hubs could use up the patience while sure seeds wait. In bits, all cost about the same.
    let cost = if scene.table.has_bits() { 1 } else { scene.table.neighbours(seed as usize).len() };
    Ok(promise / cost as f64)
}
