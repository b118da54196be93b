//! Every choice of an algorithm or a representation, with its reason. The numbers are in `tuning`.
//!
//! The choices look at sizes only, and every one of them is right on any input: they decide the
//! speed and the order of the output. A subproblem shrinks on its way down, so it passes from lists
//! to words to the lanes of a register, and never back. A change here needs a new `SPLIT_VERSION`.

use super::tuning::*;
use crate::graph::Graph;
use crate::graph::order::Rooting;
use crate::options::{Kind, Limits};
use crate::sink::bounds::{Bounds, Sizes};
use crate::support::tuning::{UNCACHED, or_tight};

/// Which vertices are roots.
pub(super) fn rooting(graph: &Graph, limits: Limits, kind: Kind) -> Rooting {
    Rooting {
        one_sided_steps: ONE_SIDED_STEPS,
        near_bipartite_classes: NEAR_BIPARTITE_CLASSES,
        classes_per_transversal: CLASSES_PER_TRANSVERSAL,
        small_classes: SMALL_CLASSES,
        cells_per_edge: CELLS_PER_EDGE,
        column_gains: column_gains(graph, limits),
        most_hubs: if kind == Kind::Closed { MOST_HUBS } else { 0 },
        is_by_items: kind != Kind::Closed,
    }
}

/// For each side of a two-mode graph: by how much the bounds cut the search if it is the columns.
fn column_gains(graph: &Graph, [min, max]: Limits) -> [u64; 2] {
    if graph.row_count().is_none() {
        return [1; 2];
    }
    let gains = [0, 1].map(|side| {
        let is_cut_short = max[1 - side] < max[side] && goes_deeper(graph, 1 - side, max[1 - side]);
        // Under a minimum on the columns, a few mates leave too few of them.
        u64::from(min[side].clamp(2, MOST_GAIN)).pow(2)
            * if is_cut_short { MOST_GAIN.into() } else { 1 }
    });
    gains.map(|gain| gain / gains[0].min(gains[1]))
}

/// Whether the `depth + 1` widest vertices of a side would still share a neighbour, if they were independent. A
/// maximum on that side then ends descents that would have gone on.
fn goes_deeper(graph: &Graph, side: usize, depth: u32) -> bool {
    let totals = graph.totals();
    let mut widest = vec![0; depth.min(JUDGED_DEPTH) as usize + 1];
    for degree in (0..totals[side]).map(|at| graph.adjacency.size(side as u32 * totals[0] + at)) {
        if degree > widest[0] {
            widest[0] = degree;
            widest.sort_unstable();
        }
    }
    let others = f64::from(totals[1 - side]);
    widest.iter().fold(others, |shared, &degree| shared * degree as f64 / others) >= 1.0
}

/// Whether to look for a repeat among the `entries` in a root's lists before they are counted by mate. That pays where
/// an array over the `classes` misses the cache, and a table for the entries does not.
pub(super) fn suits_prefilter(classes: usize, least: usize, entries: impl Fn() -> usize) -> bool {
    least >= 2 && classes >= UNCACHED && entries() <= UNCACHED.max(PREFILTERED_ENTRIES)
}

/// How many of a root's columns to treat as hubs, whose lists are not walked. `sizes` are those of the lists, falling.
/// Each entry of the other lists is then sorted, and looked up for each hub.
pub(super) fn hubs(sizes: impl Iterator<Item = usize> + Clone) -> usize {
    let mut rest: usize = sizes.clone().sum();
    let mut best = (rest, 0);
    for (hubs, size) in (1..=MOST_HUBS).zip(sizes) {
        rest -= size;
        best = best.min(((rest + WITNESS_TRIES) * (2 + hubs) * LOOKUP_STEPS, hubs));
    }
    best.1
}

/// Whether a root on `side`, which makes the biclique as large as `have`, can only take one mate and two columns.
pub(super) fn suits_cycles(bounds: &Bounds, have: Sizes, side: usize) -> bool {
    have[side] == 1
        && bounds.rooms(have).all(|room| room[side] == 1 && room[1 - side] == 2)
        && bounds.needs(have, [2, 2]) == Some([2, 2])
}

pub(super) fn fits_cycles(columns: usize, classes: usize) -> bool {
    columns * classes <= CYCLE_BITS
}

/// Whether a root of a dense table takes all `mates`, without first counting which of them have enough of its `columns`.
pub(super) fn suits_all_mates(mates: usize, columns: usize) -> bool {
    mates <= UNCOUNTED_MATES && columns >= mates
}

/// Whether the stars of a centre are found through masks, which takes a step for each of the `entries` in the lists of
/// its `neighbours`. Lists avoid the hubs among those, and only they start a search for the largest with the heaviest.
pub(super) fn suits_star_masks(
    bounds: &Bounds,
    neighbours: usize,
    entries: impl Fn() -> usize,
) -> bool {
    !bounds.is_ranked()
        && neighbours <= MASKED_LEAVES
        && entries() <= STAR_STEPS[0] + STAR_STEPS[1] * neighbours.pow(2)
}

/// The form in which a child is cut out of its parent's lists.
pub(super) enum Cut {
    /// A word for each mate, straight into a closure.
    Masks,
    /// A matrix, if its mates turn out to suit one, and otherwise lists.
    Matrix,
    Lists,
}

/// Most children are small, and lists of their own would cost more than their search. The short
/// ways see only mates that meet a column, so they need `least` to be 1 or more.
pub(super) fn cut(is_closure: bool, columns: usize, least: usize) -> Cut {
    match is_closure {
        _ if least == 0 => Cut::Lists,
        true if is_narrow(columns) => Cut::Masks,
        false if columns <= MATRIX_VERTICES.min(DIRECT_COLUMNS) => Cut::Matrix,
        _ => Cut::Lists,
    }
}

/// Whether to try the child of a closure without its excluded mates. The first children have the most `columns`, and
/// few candidates. It must need a column, which is so if `least` is 1 or more.
#[inline(always)]
pub(super) fn suits_leading(mate: u32, columns: usize, least: usize) -> bool {
    mate <= u8::BITS && columns >= LEADING_COLUMNS && least > 0
}

/// The sizes of a subproblem in lists.
pub(super) struct Shape {
    /// It has no conflict within a side, and no excluded column.
    pub is_closure: bool,
    pub vertices: usize,
    pub columns: usize,
    pub candidate_mates: usize,
    /// The pairs of a mate and a column that matter, and those of them that are edges.
    pub pairs: usize,
    pub edges: usize,
}

/// How a subproblem in lists is solved.
pub(super) enum Method {
    /// Closures over masks.
    Closure,
    /// Pivoting: in a matrix of conflicts if it fits one, and otherwise in lists of them.
    Pivot,
    /// A child for each mate, each with a choice of its own.
    Branch,
}

pub(super) fn method(shape: &Shape) -> Method {
    let &Shape { vertices, pairs, edges, .. } = shape;
    if shape.is_closure {
        let is_dense = pairs <= CLOSURE_PAIRS * edges;
        if is_dense || is_narrow(shape.columns) { Method::Closure } else { Method::Branch }
    } else {
        // With few gaps, a child for each mate would hardly be smaller than its parent.
        let is_dense = shape.candidate_mates > 0 && has_few_gaps(vertices, pairs - edges);
        if is_dense || suits_matrix(vertices, pairs, edges) {
            Method::Pivot
        } else {
            Method::Branch
        }
    }
}

/// Whether to find the heaviest choice among columns on `side` before they are listed. A search for the
/// largest would otherwise climb there one vertex at a time. With dense conflicts that is a short way, and under
/// a maximum it may be of no use.
pub(super) fn suits_heaviest(
    bounds: &Bounds,
    have: Sizes,
    side: usize,
    shape: &Shape,
    conflicts: usize,
) -> bool {
    bounds.is_ranked()
        && shape.candidate_mates == 0
        && shape.columns >= HEAVIEST_COLUMNS
        && HEAVIEST_SPARSITY * conflicts <= shape.columns.pow(2).max(HEAVIEST_PAIRS)
        && bounds.rooms(have).any(|room| room[side] >= shape.columns)
}

/// A small subproblem always suits a matrix. A sparse larger one shrinks faster by branching.
pub(super) fn suits_matrix(vertices: usize, pairs: usize, edges: usize) -> bool {
    vertices <= SMALL_MATRIX || fits_matrix(vertices) && pairs <= MATRIX_PAIRS * edges
}

pub(super) fn fits_matrix(vertices: usize) -> bool {
    vertices <= MATRIX_VERTICES
}

/// With so few missing edges the conflict graph is sparse, and may fall into components.
fn has_few_gaps(vertices: usize, gaps: usize) -> bool {
    gaps <= GAPS_PER_VERTEX * vertices
}

/// Whether a closure takes a word for each mate.
#[inline(always)]
pub(super) fn is_narrow(columns: usize) -> bool {
    columns <= NARROW_COLUMNS
}

/// Whether a closure with candidates of these `widths` goes on in single words. That is several times
/// as fast. But of a minimum on the columns it uses only that two are needed, and checks the rest at the output.
/// So the minimum must be low, or the subtree small enough to list without it.
#[inline(always)]
pub(super) fn suits_narrow(
    is_loose: bool,
    least: usize,
    widths: impl ExactSizeIterator<Item = usize>,
    columns: impl Fn() -> usize,
) -> bool {
    let mates = widths.len();
    let most_bicliques = || widths.map(|width| 1u64 << width.min(mates).min(32)).sum::<u64>();
    least <= NARROW_LEAST
        && is_narrow(columns())
        && (is_loose && least <= LOOSE_LEAST
            || most_bicliques() <= (mates * NARROW_BICLIQUES) as u64)
}

/// Whether to transpose the mates of a node, so that each child is judged without a pass over all of them. That is
/// possible where there is `room` for only one more.
#[inline(always)]
pub(super) fn suits_holders(room: usize, candidates: usize) -> bool {
    room == 1 && candidates >= LAST_CANDIDATES
}

/// Whether to look for the columns that fewer candidates have than the `lack` of mates. If the `usual`
/// column has far more, hardly any would go.
#[inline(always)]
pub(super) fn suits_peeling(lack: usize, usual: usize, candidates: usize) -> bool {
    lack >= 2 && 2 * lack > usual && candidates >= PEELED_CANDIDATES
}

/// Whether peeling took enough of the columns' weight above `least` to sieve the mates again.
#[inline(always)]
pub(super) fn repays_sieve(before: usize, after: usize, least: usize) -> bool {
    SIEVE_SHARE * (before - after) > before - least
}

/// The sizes of a node in masks.
pub(super) struct View<I> {
    /// The weight of each candidate's columns, of all columns, and of those that a biclique needs.
    pub widths: I,
    pub weight: usize,
    pub least: usize,
    /// The live mates, and the blocks of sixteen that they lie in.
    pub mates: usize,
    pub blocks: usize,
    /// The columns, the words that they lie in, and the terms of their weight.
    pub columns: usize,
    pub words: usize,
    pub terms: usize,
    /// The mates that decide which columns are equal, and their number at the last merge.
    pub deciding: usize,
    pub merged_at: usize,
}

/// How a node gets mates of its own.
pub(super) enum Rewrite {
    /// Without the mates and columns that are gone.
    Pack,
    /// Also with one column for those that the candidates do not tell apart.
    Merge,
}

/// Either must be repaid by the nodes below, each of which takes a step for each term and block.
#[inline(always)]
pub(super) fn rewrite<I: Iterator<Item = usize>>(
    candidates: usize,
    view: impl FnOnce() -> View<I>,
) -> Option<Rewrite> {
    if candidates < REWRITTEN_CANDIDATES {
        return None;
    }
    let View { widths, weight, least, mates, blocks, columns, words, terms, deciding, merged_at } =
        view();
    // A merge takes several steps for each column, and finds little until more candidates have gone.
    // Below it, writing out a biclique takes a step for each word here, so bicliques must be large.
    if deciding <= merged_at.saturating_sub(MERGE_INTERVAL).min(64)
        && terms >= MERGED_TERMS
        && MERGED_SHARE * least >= weight
        && expected_nodes(widths, weight, least) >= (MERGE_STEPS * columns / terms) as f32
    {
        return Some(Rewrite::Merge);
    }
    let cost = |blocks: usize, terms: usize| {
        NODE_STEPS[0] * terms + blocks * (NODE_STEPS[1] + NODE_STEPS[2] * terms)
    };
    let packed = cost(mates.div_ceil(16), columns.div_ceil(64) * terms / words.max(1));
    let saved = cost(blocks, terms).saturating_sub(packed) * (candidates + candidates.pow(2) / 4);
    (saved >= or_tight(PACK_STEPS[0] + words * (PACK_STEPS[1] + PACK_STEPS[2] * mates), mates % 2))
        .then_some(Rewrite::Pack)
}

/// About how many sets of the candidates keep `least` of the `weight`, if they are independent.
fn expected_nodes(widths: impl Iterator<Item = usize>, weight: usize, least: usize) -> f32 {
    // Near to the logarithm of what is lost, but the same on every platform.
    let loss = |left: usize| (weight - left) as f32 / (weight + left) as f32;
    let mut by_loss = [0.0; LOSS_STEPS + 1];
    by_loss[0] = 1.0;
    for width in widths {
        let (steps, before) =
            ((LOSS_STEPS as f32 * loss(width) / loss(least) + 0.5) as usize, by_loss);
        by_loss.iter_mut().skip(steps).zip(before).for_each(|(sets, more)| *sets += more);
    }
    by_loss.iter().sum()
}

/// Whether to pack such words into 32 bits. That costs a step a mate, halves the work of each
/// candidate, and opens the way to a sweep.
#[inline(always)]
pub(super) fn suits_half_words(columns: usize, mates: usize) -> bool {
    columns <= 32 && mates >= HALVED_MATES
}

/// Whether a closure over masks of 32 bits goes on breadth first.
#[inline(always)]
pub(super) fn suits_sweep(candidates: &[u32], excluded: usize) -> bool {
    let is_deep = |mask: &&u32| mask.count_ones() as usize > SWEEP_DEPTH;
    (SWEPT_CANDIDATES..=64).contains(&candidates.len())
        && excluded <= SWEPT_EXCLUDED
        && candidates.iter().filter(is_deep).count() <= SWEEP_DEPTH
}

/// Whether a node with so many `candidates` on each side is solved as a whole, breadth first. That cannot follow
/// a rising floor. With few on one side, branching on those leaves tables, whose entries cost less.
#[inline(always)]
pub(super) fn suits_whole(bounds: &Bounds, candidates: impl Fn() -> Sizes) -> bool {
    !bounds.is_ranked() && {
        let [left, right] = candidates();
        left.min(right) >= WHOLE_CANDIDATES[0]
            && (WHOLE_CANDIDATES[1]..=TABLE_VERTICES).contains(&(left + right))
    }
}

/// Whether to look for components among the candidates that have no conflict across the sides.
/// A few have too few solutions to repay a table, unless there is a product already.
#[inline(always)]
pub(super) fn suits_product(one_sided: usize, has_factors: bool) -> bool {
    one_sided >= if has_factors { 1 } else { PRODUCT_CANDIDATES }
}

/// Whether a component of so many `candidates` gets a table, if each has about `branches` conflicts or more. `bits` is
/// the logarithm of its expected solutions, and the bounds may be known to want them all.
#[inline(always)]
pub(super) fn suits_table(
    candidates: usize,
    branches: usize,
    bits: impl Fn() -> usize,
    wants_all: bool,
) -> bool {
    candidates <= TABLE_GROUP
        || candidates <= TABLE_CANDIDATES[0] + TABLE_CANDIDATES[1] * branches
            && bits() < TABLE_BITS[usize::from(!wants_all)]
}

/// Whether an estimate gives a node to the counter. A small one is sampled sooner in the matrix, and so
/// is one whose `conflicts` are dense, as its tree is shallow.
pub(super) fn suits_population(candidates: usize, conflicts: impl Fn() -> usize) -> bool {
    candidates >= POPULATION_CANDIDATES && POPULATION_SPARSITY * conflicts() <= candidates.pow(2)
}

/// The counter keeps a number for each of the `cells` of sizes that the bounds tell apart, and is
/// slower by as much.
#[inline(always)]
fn counted_candidates(cells: usize) -> usize {
    COUNTED_CANDIDATES + CANDIDATES_PER_DOUBLING * cells.ilog2() as usize
}

/// Whether a count takes a closure as a whole, and multiplies the counts of its components. It has
/// candidates of these `widths`, of which about `depth` can be taken together within the bounds.
#[inline(always)]
pub(super) fn counts_closure(
    mut widths: impl ExactSizeIterator<Item = usize>,
    columns: impl Fn() -> usize,
    depth: impl Fn() -> usize,
    cells: impl Fn() -> usize,
) -> bool {
    let (mates, mut gaps) = (widths.len(), 0);
    if 2 * mates < COUNTED_CANDIDATES || 2 * mates.min(depth()) < counted_candidates(cells()) {
        return false;
    }
    let columns = columns();
    2 * columns >= COUNTED_CANDIDATES
        && widths.all(|width| (gaps += columns - width, has_few_gaps(mates + columns, gaps)).1)
}

/// The same for a node of a matrix or a product, of whose candidates some are `one_sided`.
#[inline(always)]
pub(super) fn counts_node(candidates: usize, one_sided: usize, gaps: impl Fn() -> usize) -> bool {
    candidates >= COUNTED_CANDIDATES
        && (one_sided >= COUNTED_CANDIDATES || has_few_gaps(candidates, gaps()))
}

/// Whether the counter is done with a node of a matrix before a listing would be. Dense `conflicts` do not fall
/// into components, so there it only pays for a great many `solutions`.
#[inline(always)]
pub(super) fn repays_counter(
    candidates: usize,
    conflicts: impl Fn() -> usize,
    solutions: impl Fn() -> usize,
) -> bool {
    COUNTED_SPARSITY * conflicts() <= candidates.pow(2) || solutions() >= COUNTED_SOLUTIONS
}

/// Whether the maxima let the sides grow beyond `have` by only a little, and far less than the `most` that a solution
/// may add. A search then ends early, while the counter would go through the solutions of every size.
#[inline(always)]
pub(super) fn is_cramped(bounds: &Bounds, have: Sizes, most: impl Fn(usize) -> usize) -> bool {
    let is_cramped = |side: usize, room: usize| room < CRAMPED_ROOM && 2 * room < most(side);
    bounds.rooms(have).all(|room| is_cramped(0, room[0]) || is_cramped(1, room[1]))
}
