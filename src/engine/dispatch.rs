//! Every choice of an algorithm or a representation, with its reason.
//!
//! The choices look at sizes only, and every one of them is right on any input: they decide the
//! speed and the order of the output. A subproblem shrinks on its way down, so it passes from lists
//! to words to the lanes of a register, and never back. A change here needs a new `SPLIT_VERSION`.

use crate::graph::order::Rooting;
use crate::support::tuning::{UNCACHED, or_tight};

/// Which vertices are roots. `has_maximum` says that a side has a largest size.
pub(super) fn rooting(has_maximum: bool) -> Rooting {
    Rooting {
        // With roots on one side only, every subproblem is a closure. That repays a few times the
        // steps, but not the square of a hub's degree.
        one_sided_steps: or_tight(8, 1) as u64,
        // In a smaller graph, looking for a transversal costs more than it can save.
        near_bipartite_classes: or_tight(64, 5),
        // With a larger transversal, most bicliques hold one of its vertices anyway.
        classes_per_transversal: or_tight(8, 3),
        // Up to two words, lists would cost more than the whole search. But a maximum prunes far
        // better where stars are searched apart, which a small graph does not do.
        small_classes: if has_maximum { 0 } else { or_tight(128, 4) },
    }
}

/// The most columns of a row that is one word.
const NARROW_COLUMNS: usize = or_tight(64, 3);

/// The most vertices of a matrix: a set then fits two vector registers.
const MATRIX_VERTICES: usize = or_tight(1024, 7);

/// Whether the whole bipartite part is one closure over rows of bits. Where it is dense, every root
/// would walk nearly all lists, even one that owns nothing. Where it is sparse, a root has far fewer
/// rows than the graph, and a child would scan them all.
pub(super) fn suits_whole(rows: usize, columns: usize, edges: usize) -> bool {
    rows.saturating_mul(columns) <= or_tight(12, 2) * edges
}

/// Whether to thin the `entries` in a root's lists before they are counted by row. That pays where
/// an array over the `classes` misses the cache, and a table for the entries does not.
pub(super) fn suits_prefilter(classes: usize, least: usize, entries: impl Fn() -> usize) -> bool {
    least >= 2 && classes >= UNCACHED && entries() <= UNCACHED.max(64)
}

/// The form in which a child is cut out of its parent's lists.
pub(super) enum Cut {
    /// A word for each row, straight into a closure.
    Masks,
    /// A matrix, if its rows turn out to suit one, and otherwise lists.
    Matrix,
    Lists,
}

/// Most children are small, and lists of their own would cost more than their search. The short
/// ways see only rows that meet a column, so they need `least` to be 1 or more.
pub(super) fn cut(is_closure: bool, columns: usize, least: usize) -> Cut {
    match is_closure {
        _ if least == 0 => Cut::Lists,
        true if is_narrow(columns) => Cut::Masks,
        false if columns <= MATRIX_VERTICES.min(256) => Cut::Matrix,
        _ => Cut::Lists,
    }
}

/// The sizes of a subproblem in lists.
pub(super) struct Shape {
    /// It has no conflict within a side, and no excluded column.
    pub is_closure: bool,
    pub vertices: usize,
    pub columns: usize,
    pub candidate_rows: usize,
    /// The pairs of a row and a column that matter, and those of them that are edges.
    pub pairs: usize,
    pub edges: usize,
}

/// How a subproblem in lists is solved.
pub(super) enum Method {
    /// Closures over rows of bits.
    Closure,
    /// Pivoting: in a matrix of conflicts if it fits one, and otherwise in lists of them.
    Pivot,
    /// A child for each row, each with a choice of its own.
    Branch,
}

pub(super) fn method(shape: &Shape) -> Method {
    let &Shape { vertices, pairs, edges, .. } = shape;
    if shape.is_closure {
        // With fewer edges, walking lists is less work than scanning words.
        let is_dense = pairs <= or_tight(32, 2) * edges;
        if is_dense || is_narrow(shape.columns) { Method::Closure } else { Method::Branch }
    } else {
        // With few gaps, a child for each row would hardly be smaller than its parent.
        let is_dense = shape.candidate_rows > 0 && has_few_gaps(vertices, pairs - edges);
        if is_dense || suits_matrix(vertices, pairs, edges) {
            Method::Pivot
        } else {
            Method::Branch
        }
    }
}

/// A small subproblem always suits a matrix. A sparse larger one shrinks faster by branching.
pub(super) fn suits_matrix(vertices: usize, pairs: usize, edges: usize) -> bool {
    vertices <= or_tight(128, 4) || fits_matrix(vertices) && pairs <= or_tight(64, 2) * edges
}

pub(super) fn fits_matrix(vertices: usize) -> bool {
    vertices <= MATRIX_VERTICES
}

/// With so few missing edges the conflict graph is sparse, and may fall into components.
fn has_few_gaps(vertices: usize, gaps: usize) -> bool {
    gaps <= or_tight(2, 1) * vertices
}

/// Whether a closure takes a word for each row.
#[inline(always)]
pub(super) fn is_narrow(columns: usize) -> bool {
    columns <= NARROW_COLUMNS
}

/// Whether to pack such words into 32 bits. That costs a step a row, halves the work of each
/// candidate, and opens the way to a sweep.
#[inline(always)]
pub(super) fn suits_half_words(columns: usize, rows: usize) -> bool {
    columns <= 32 && rows >= 16
}

/// Whether a closure over masks of 32 bits goes on breadth first.
#[inline(always)]
pub(super) fn suits_sweep(candidates: &[u32], excluded: usize) -> bool {
    // Threads and shards cannot split a sweep, so it must end within a few million bicliques.
    const DEPTH: usize = or_tight(16, 3);
    let is_deep = |mask: &&u32| mask.count_ones() as usize > DEPTH;
    // Fewer candidates do not repay its tables. It looks at all excluded rows, where a child would
    // drop most.
    (or_tight(6, 3)..=64).contains(&candidates.len())
        && excluded <= or_tight(2048, 3)
        && candidates.iter().filter(is_deep).count() <= DEPTH
}

/// Whether to pack a node of a wider matrix into one word. Very few candidates are done sooner.
#[inline(always)]
pub(super) fn suits_one_word(vertices: usize, candidates: usize) -> bool {
    vertices <= 64 && candidates >= 4
}

/// Whether to look for components among the candidates that have no conflict across the sides.
/// A few have too few solutions to repay a table, unless there is a product already.
#[inline(always)]
pub(super) fn suits_product(one_sided: usize, has_factors: bool) -> bool {
    one_sided >= if has_factors { 1 } else { or_tight(4, 2) }
}

/// The most candidates of a component that gets a table, if each has about `branches` conflicts or
/// more. Dense components have few solutions; large tables are met again too rarely.
#[inline(always)]
pub(super) fn table_candidates(branches: usize) -> usize {
    20 + 3 * branches
}

/// Fewer candidates hold at most a few thousand bicliques, which are listed sooner than a counter is
/// set up.
const COUNTED_CANDIDATES: usize = or_tight(24, 4);

/// Whether a count takes a closure as a whole, and multiplies the counts of its components.
#[inline(always)]
pub(super) fn counts_closure(rows: usize, columns: usize, edges: impl Fn() -> usize) -> bool {
    2 * rows.min(columns) >= COUNTED_CANDIDATES
        && has_few_gaps(rows + columns, rows * columns - edges())
}

/// The same for a node of a matrix or a product, of whose candidates some are `one_sided`.
#[inline(always)]
pub(super) fn counts_node(candidates: usize, one_sided: usize, gaps: impl Fn() -> usize) -> bool {
    candidates >= COUNTED_CANDIDATES
        && (one_sided >= COUNTED_CANDIDATES || has_few_gaps(candidates, gaps()))
}
