//! Cuts a node of a bit matrix down to what can reach the wanted sizes.
//!
//! A vertex that fits too few candidates of a side is in no wanted biclique, and cannot extend one
//! either. Dropping it may leave others short, so this repeats. Then `sizes` bounds what is left.

use super::sizes::{heaviest, least, most, typical};
use crate::engine::search::Search;
use crate::engine::subproblem::Matrix;
use crate::engine::tuning;
use crate::error::Flow;
use crate::graph::conflicts::Bits;
use crate::sink::bounds::{Bounds, Sizes};
use crate::support::bits::Set;
use crate::support::kernels::Kernel;

#[inline(always)]
fn sum(a: Sizes, b: Sizes) -> Sizes {
    [a[0] + b[0], a[1] + b[1]]
}

/// Gives what each side still lacks, or `None` if the node holds no wanted biclique. `factors` are the least and the
/// most that the product adds to each side.
#[inline(always)]
pub(super) fn prune<K: Kernel, const W: usize>(
    search: &mut Search,
    matrix: &Matrix<K, W>,
    factors: [Sizes; 2],
    node: &mut Bits<W>,
) -> Flow<Option<Sizes>> {
    let (bounds, sizes) = (&search.sink.bounds, search.sizes());
    let (low, high) = (sum(sizes, factors[0]), sum(sizes, factors[1]));
    if bounds.are_met(low) {
        return Ok(Some([0, 0]));
    }
    for side in 0..2 {
        // Nothing can join a full side, but its candidates still show what is not maximal.
        if !bounds.is_plain() && bounds.rooms(low).all(|room| room[side] == 0) {
            let full = node.candidates & matrix.sides[side];
            *node = Bits { candidates: node.candidates - full, excluded: node.excluded | full };
        }
    }
    let lacks = loop {
        let open = [matrix.sides[0] & node.candidates, matrix.sides[1] & node.candidates];
        let counts = [open[0].len(), open[1].len()];
        let mut reach = sum(high, counts);
        if !bounds.are_met(reach) {
            reach = sum(reach, [matrix.twins(open[0]), matrix.twins(open[1])]);
        }
        let Some(need) = bounds.needs(low, reach) else { return Ok(None) };
        let lacks = [need[0].saturating_sub(high[0]), need[1].saturating_sub(high[1])];
        let before = node.candidates;
        // A pass costs a step for each candidate of its side, and thins the other.
        let smaller = usize::from(counts[1] < counts[0]);
        for side in [smaller, 1 - smaller] {
            if lacks[side] > 0 {
                let unfit = unfit(matrix, *node, side, lacks[side]);
                *node = node.minus(Bits { candidates: unfit, excluded: unfit });
            }
        }
        let few =
            || tuning::PRUNED_SHARE * (before - node.candidates).len() < counts[0] + counts[1];
        if node.candidates == before || bounds.is_plain() && few() {
            break lacks;
        }
    };
    let open = [matrix.sides[0] & node.candidates, matrix.sides[1] & node.candidates];
    let Some(low) = (if bounds.are_minima() {
        Some(low)
    } else {
        fit_maxima(bounds, matrix, [low, high], *node)
    }) else {
        return Ok(None);
    };
    if bounds.have_fixed_minima() {
        let can_fill = |side: usize| {
            lacks[side] < tuning::BOUNDED_LACK
                || most(matrix, open[side], lacks[side]) >= lacks[side]
        };
        return Ok((can_fill(0) && can_fill(1)).then_some(lacks));
    }
    let most = [most(matrix, open[0], usize::MAX), most(matrix, open[1], usize::MAX)];
    let Some(need) = bounds.needs(low, sum(high, most)) else { return Ok(None) };
    for side in 0..2 {
        let lack = need[side].saturating_sub(high[side]);
        // While the other side has candidates, branching on those ends a node sooner.
        let is_close = lack >= tuning::EXACT_LACK && 2 * lack > most[side];
        if is_close
            && open[1 - side].is_empty()
            && heaviest(search, matrix, open[side], lack - 1, lack)?.0 < lack
        {
            return Ok(None);
        }
    }
    Ok(Some(lacks))
}

/// The least sizes of a solution, from those of the biclique so far, or `None` if all are too large.
#[inline(never)]
fn fit_maxima<K: Kernel, const W: usize>(
    bounds: &Bounds,
    matrix: &Matrix<K, W>,
    [low, high]: [Sizes; 2],
    node: Bits<W>,
) -> Option<Sizes> {
    matrix.kernel.run(
        #[inline(always)]
        || {
            // Where some solution is small enough, no test will show that all are too large.
            if bounds.rooms(sum(high, typical(matrix, node.candidates).0)).next().is_some() {
                return Some(low);
            }
            let mut low = low;
            for (low, side) in low.iter_mut().zip(matrix.sides) {
                *low += least(matrix, side & node.candidates, node.candidates);
            }
            bounds.rooms(low).next().map(|_| low)
        },
    )
}

/// The vertices that fit candidates of `side` that weigh less than `lack` together.
#[inline(always)]
fn unfit<K: Kernel, const W: usize>(
    matrix: &Matrix<K, W>,
    node: Bits<W>,
    side: usize,
    lack: usize,
) -> Set<W> {
    let (open, live) = (node.candidates & matrix.sides[side], node.candidates | node.excluded);
    let mut unfit = live - matrix.kernel.lacking(matrix.conflicts, live, open, lack);
    // Twins weigh more than they were counted for.
    let twins = open & matrix.heavy;
    if !twins.is_empty() {
        for vertex in matrix.kernel.lacking(matrix.conflicts, unfit, twins, 1).iter() {
            let fits = matrix.weigh(open - matrix.conflicts_of(vertex)) >= lack;
            unfit.0[vertex / 64 % W] ^= u64::from(fits) << (vertex % 64);
        }
    }
    unfit
}
