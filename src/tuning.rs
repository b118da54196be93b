//! Every threshold by which the engine picks a strategy, each with its reason.
//!
//! They shape the search tree, and shards are cut from that tree: a change here, or to the order
//! of the search, needs a new [`SPLIT_VERSION`].

/// Names the way work is split into shards. Shards of different versions do not fit together.
pub const SPLIT_VERSION: u32 = 1;

/// The unit tests, and a build for the C tester, use tight values, so that graphs small enough for
/// brute force take every path and are polled often.
const fn or_tight(value: usize, tight: usize) -> usize {
    if cfg!(any(test, mib_tight)) { tight } else { value }
}

/// Units of work between polls. A unit is about a nanosecond, so reading the clock costs 0.1%.
pub(crate) const POLL_WORK: usize = or_tight(1 << 15, 64);

/// A bipartite graph is rooted on one side unless that takes this many times the steps of
/// rooting by degree, as it does with hubs on both sides. Closures repay a small factor.
pub(crate) const ONE_SIDED_STEPS: usize = or_tight(8, 1);

/// Up to this many classes, a graph that is not bipartite is searched as rows of bits. With more,
/// sparse ones lose; bipartite ones do better with closures.
pub(crate) const SMALL_CLASSES: usize = or_tight(128, 4);

/// Below this many classes, looking for a few odd vertices costs more than it can save.
pub(crate) const NEAR_BIPARTITE_LEAST: usize = or_tight(64, 5);

/// A graph is near bipartite if at most one class in this many is odd. With more, most bicliques
/// hold an odd vertex anyway.
pub(crate) const VERTICES_PER_ODD: usize = or_tight(8, 3);

/// From this many vertices on, an array over them outgrows the second-level cache. Lists are then
/// sifted before they are counted, and filled by blocks or sorted one by one.
pub(crate) const UNCACHED: usize = or_tight(1 << 17, 8);

/// The lists in such a block: their ends fill the first-level cache.
pub(crate) const BLOCK_LISTS: usize = or_tight(1 << 12, 4);

/// Lists of fewer entries in all are near at hand, so fetching them early only costs.
pub(crate) const PREFETCHED: usize = or_tight(1 << 14, 16);

/// Sifting counts in this many slots for each row, so that few share one by chance.
pub(crate) const SLOTS_PER_ROW: usize = or_tight(8, 1);

/// Preparing a graph takes another thread for this many entries of its lists: a millisecond of work
/// or more, where starting a thread costs a twentieth.
pub(crate) const ENTRIES_PER_THREAD: usize = or_tight(1 << 17, 16);

/// Those threads take this many vertices at a time, so that the lock between them costs nothing.
pub(crate) const PIECE: usize = or_tight(1024, 2);

/// Up to this many columns, a row of a closure is one word.
pub(crate) const NARROW_COLUMNS: usize = or_tight(64, 3);

/// Closures use bit rows where a row has at least one edge for this many columns. Below that,
/// walking lists is less work than scanning words.
pub(crate) const WIDE_COLUMNS_PER_EDGE: usize = or_tight(32, 2);

/// The whole graph is taken as bit rows from this density (1 in so many) on. It has many more
/// rows than a root's neighbourhood, and each child scans them all.
pub(crate) const WHOLE_COLUMNS_PER_EDGE: usize = or_tight(12, 2);

/// Closures sort this many candidates or more by size, so that the small ones own the bicliques
/// and few branches are wasted. Fewer do not repay the sort.
pub(crate) const SORT_ROWS: usize = or_tight(6, 3);

/// Masks are packed into 32 bits for this many rows or more: packing costs a step a row, and
/// halves the vector work of each candidate.
pub(crate) const REPACK_ROWS: usize = 16;

/// Closures are swept breadth first from this many candidates on; fewer do not repay the tables.
pub(crate) const SWEEP_LEAST: usize = or_tight(6, 3);

/// Not with more excluded rows than this: a sweep looks at them all, and a child drops most.
pub(crate) const SWEEP_EXCLUDED: usize = or_tight(2048, 3);

/// At most this many of the candidates have more than this many columns. That bounds the work of a
/// sweep, which threads and shards cannot split, to a few million bicliques.
pub(crate) const SWEEP_DEPTH: usize = or_tight(16, 3);

/// A sweep goes a level down once this many trials wait, so that they stay in the first-level cache.
pub(crate) const SWEEP_TRIALS: usize = or_tight(192, 4);

/// A sweep hands over this many bicliques or more as one run of records; fewer do not repay it.
pub(crate) const RECORDS_LEAST: usize = or_tight(4, 2);

/// Up to this many vertices, a subproblem with conflicts always becomes a bit matrix.
pub(crate) const MATRIX_ALWAYS: usize = or_tight(128, 4);

/// No bit matrix is larger: a set fits two vector registers.
pub(crate) const MATRIX_MOST: usize = or_tight(1024, 7);

/// Between the two, it does if one pair in this many is an edge. Sparser ones shrink faster by
/// branching on lists.
pub(crate) const MATRIX_PAIRS_PER_EDGE: usize = or_tight(64, 2);

/// Whether so many vertices, with so many of their pairs across being edges, become a bit matrix.
pub(crate) fn suits_matrix(vertices: usize, pairs: usize, edges: usize) -> bool {
    vertices <= if pairs <= MATRIX_PAIRS_PER_EDGE * edges { MATRIX_MOST } else { MATRIX_ALWAYS }
}

/// A subproblem is nearly complete if it lacks at most this many edges a vertex. Its conflict
/// graph is then sparse, and may fall into components.
pub(crate) const GAPS_PER_VERTEX: usize = or_tight(2, 1);

/// A matrix is packed into fewer words for this many candidates or more; fewer are done sooner.
pub(crate) const REPACK_CANDIDATES: usize = 4;

/// In a matrix of several words, the first candidate is the pivot if it has at most this many
/// branches. That saves a pass, and a fixed order meets the same components again.
pub(crate) const READY_BRANCHES: usize = 6;

/// Pivoting hands over to closures from this many candidate rows on; fewer do not repay the copy.
pub(crate) const HAND_OVER_ROWS: usize = or_tight(8, 2);

/// A side that lacks this many vertices, and over half of what its cover allows, is solved exactly
/// before the search goes on. For fewer, the search itself finds out sooner.
pub(crate) const EXACT_LACK: usize = or_tight(8, 1);

/// Components are looked for among this many candidates or more; fewer have too few solutions to
/// repay a table.
pub(crate) const SHELVE_LEAST: usize = or_tight(4, 2);

/// The most candidates of a tabulated component, where each has about `branches` conflicts or more.
/// Dense components have few solutions; large tables are met again too rarely to repay their cost.
pub(crate) fn table_candidates(branches: usize) -> usize {
    (20 + 3 * branches).min(TABLE_VERTICES)
}

/// Small components share a table up to this many candidates, so that the innermost loop of a
/// product is long.
pub(crate) const TABLE_GROUP: usize = or_tight(18, 3);

/// The most vertices, excluded ones too, in the matrix from which a table is made: a lane.
pub(crate) const TABLE_VERTICES: usize = or_tight(32, 5);

/// The most vertices in an entry of a table, twins counted.
pub(crate) const TABLE_WEIGHT: usize = or_tight(63, 6);

/// Tables are dropped beyond this many words, so that they stay in the second-level cache.
pub(crate) const TABLE_WORDS: usize = or_tight(1 << 18, 32);

/// Counting multiplies from this many loosely linked candidates on. Fewer hold at most a few
/// thousand bicliques, which are listed sooner than a counter is set up.
pub(crate) const COUNT_LEAST: usize = or_tight(24, 4);

/// The counter holds parts as bits up to this many vertices, and as lists beyond.
pub(crate) const COUNT_BITS: usize = or_tight(512, 6);

/// Shards all walk the top of the tree until it is cut into about this many pieces a shard. More
/// pieces even out the load; each costs every shard a node.
pub(crate) const PIECES_PER_SHARD: usize = or_tight(256, 8);

/// The entries of a table are dealt out whole if each shard gets this many: they hold equal work, and
/// a count would pay for every piece of a finer cut.
pub(crate) const EVEN_PIECES: usize = or_tight(8, 1);

/// The most pieces in all, which bounds the shared work of very many shards.
pub(crate) const PIECES_MOST: f64 = 4e6;
