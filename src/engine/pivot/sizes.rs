//! Bounds on the size of a maximal independent set among candidates of one side.
//!
//! From above, by dividing them into cliques of conflicts: a set takes one vertex of each. From
//! below, by candidates whose conflicts do not overlap: each needs a vertex of its own. Where a
//! search hangs on the difference, the heaviest set is found exactly.

use crate::engine::search::Search;
use crate::engine::subproblem::Matrix;
use crate::error::Flow;
use crate::graph::conflicts::Bits;
use crate::sink::bounds::Sizes;
use crate::support::bits::Set;
use crate::support::kernels::Kernel;

/// An upper bound on the weight of an independent subset, or any value from `enough` on.
#[inline(never)]
pub(super) fn most<K: Kernel, const W: usize>(
    matrix: &Matrix<K, W>,
    open: Set<W>,
    enough: usize,
) -> usize {
    matrix.kernel.run(
        #[inline(always)]
        || count_cliques(matrix, open, enough),
    )
}

#[inline(always)]
fn count_cliques<K: Kernel, const W: usize>(
    matrix: &Matrix<K, W>,
    mut open: Set<W>,
    enough: usize,
) -> usize {
    // Only a vertex that has lost a conflict can have become an end.
    let (mut bound, mut changed) = (0, open);
    while let Some(first) = open.first().filter(|_| bound < enough) {
        let mut next = Some(first);
        if enough == usize::MAX {
            // Starting each clique at a vertex with few conflicts gives fewer cliques. One with at most a single
            // conflict is as good as any, so if a changed vertex is such, the others need not be compared.
            let degree = |&vertex: &usize| (matrix.conflicts_of(vertex) & open).len();
            let end = (changed & open).iter().find(|vertex| {
                changed = changed.without(*vertex);
                degree(vertex) <= 1
            });
            next = end.or_else(|| open.iter().min_by_key(degree));
        }
        let (mut fitting, mut weight) = (open, 1);
        while let Some(vertex) = next {
            weight = weight.max(matrix.weight(vertex));
            open = open.without(vertex);
            (fitting, changed) =
                (fitting & matrix.conflicts_of(vertex), changed | matrix.conflicts_of(vertex));
            next = fitting.first();
        }
        bound += weight;
    }
    bound
}

/// A heaviest independent subset and its weight, by branch and reduce. Outside the range from
/// `floor` to `goal` it tells only on which side the weight lies.
pub(super) fn heaviest<K: Kernel, const W: usize>(
    search: &mut Search,
    matrix: &Matrix<K, W>,
    open: Set<W>,
    floor: usize,
    goal: usize,
) -> Flow<(usize, Set<W>)> {
    search.spend(64 * W * open.len())?;
    let kernel = matrix.kernel;
    search.stack().deeper(|| {
        kernel.run(
            #[inline(always)]
            || {
                let (mut open, mut taken) = without_dominated(matrix, open);
                let mut weight = matrix.weigh(taken);
                while let Some(seed) = open.first().filter(|_| weight < goal) {
                    let part = Bits { candidates: open, excluded: Set::EMPTY }
                        .component(seed, matrix.conflicts)
                        .candidates;
                    open = open - part;
                    // The components after this one make up for at most their bound.
                    let floor = floor.saturating_sub(weight + most(matrix, open, usize::MAX));
                    let (found, set) =
                        heaviest_connected(search, matrix, part, floor, goal - weight)?;
                    if found <= floor {
                        return Ok((0, Set::EMPTY));
                    }
                    (weight, taken) = (weight + found, taken | set);
                }
                Ok((weight, taken))
            },
        )
    })
}

#[inline(always)]
fn heaviest_connected<K: Kernel, const W: usize>(
    search: &mut Search,
    matrix: &Matrix<K, W>,
    part: Set<W>,
    floor: usize,
    goal: usize,
) -> Flow<(usize, Set<W>)> {
    let hub = part.iter().max_by_key(|&vertex| (matrix.conflicts_of(vertex) & part).len());
    let Some(hub) = hub.filter(|_| most(matrix, part, usize::MAX) > floor) else {
        return Ok((0, Set::EMPTY));
    };
    let (own, rest) = (matrix.weigh(Set::only(hub)), part.without(hub));
    let without = heaviest(search, matrix, rest, floor, goal)?;
    if without.0 >= goal {
        return Ok(without);
    }
    let (floor, goal) = (floor.max(without.0).saturating_sub(own), goal.saturating_sub(own));
    let (weight, set) = heaviest(search, matrix, rest - matrix.conflicts_of(hub), floor, goal)?;
    Ok(if own + weight > without.0 { (own + weight, set.with(hub)) } else { without })
}

/// Drops each vertex that one in conflict with it can stand in for, and takes those that are then alone.
/// Returns the rest, and those that were taken.
#[inline(always)]
fn without_dominated<K: Kernel, const W: usize>(
    matrix: &Matrix<K, W>,
    mut open: Set<W>,
) -> (Set<W>, Set<W>) {
    let (mut taken, mut changed) = (Set::EMPTY, open);
    while let Some(vertex) = (changed & open).first() {
        let own = matrix.weight(vertex);
        for other in (matrix.conflicts_of(vertex) & open).iter() {
            let spared =
                (matrix.conflicts_of(vertex) & open).without(other) - matrix.conflicts_of(other);
            if spared.is_empty() && own >= matrix.weight(other) {
                open = open.without(other);
                changed = changed | matrix.conflicts_of(other);
            }
        }
        if !matrix.conflicts_of(vertex).meets(open) {
            (open, taken) = (open.without(vertex), taken.with(vertex));
        }
        changed = changed.without(vertex);
    }
    (open, taken)
}

/// A lower bound on how many of `open` a maximal independent set of `candidates` holds.
#[inline(always)]
pub(super) fn least<K: Kernel, const W: usize>(
    matrix: &Matrix<K, W>,
    open: Set<W>,
    candidates: Set<W>,
) -> usize {
    let (mut unused, mut bound) = (open, 0);
    for vertex in open.iter() {
        let around = matrix.conflicts_of(vertex).with(vertex) & candidates;
        if (around - unused).is_empty() {
            unused = unused - around;
            bound += 1;
        }
    }
    bound
}

/// One maximal independent set of `open`, made by always taking the first vertex that fits. Gives its sizes, and
/// about how many such sets there are: the product of the choices on the way.
#[inline(always)]
pub(super) fn typical<K: Kernel, const W: usize>(
    matrix: &Matrix<K, W>,
    mut open: Set<W>,
) -> (Sizes, usize) {
    let (mut sizes, mut sets) = ([0; 2], 1usize);
    while let Some(vertex) = open.first() {
        let choices = matrix.conflicts_of(vertex).with(vertex) & open;
        sizes[matrix.side_of(vertex)] += matrix.weight(vertex);
        (open, sets) = (open - choices, sets.saturating_mul(choices.len()));
    }
    (sizes, sets)
}
