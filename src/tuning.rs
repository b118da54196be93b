//! Every threshold by which the engine picks a strategy, each with its reason.
//!
//! They shape the search tree, and shards are cut from that tree: a change here, or to the order
//! of the search, needs a new [`SPLIT_VERSION`].

/// Names the way work is split into shards. Shards of different versions do not fit together.
pub const SPLIT_VERSION: u32 = 1;

/// A bipartite graph is rooted on one side unless that takes this many times the steps of
/// rooting by degree, as it does with hubs on both sides. Closures repay a small factor.
pub(crate) const ONE_SIDED_STEPS: u64 = 8;

/// Closures use bit rows where a row has at least one edge for this many columns. Below that,
/// walking lists is less work than scanning words.
pub(crate) const WIDE_COLUMNS_PER_EDGE: usize = 32;

/// The whole graph is taken as bit rows from this density (1 in so many) on. It has many more
/// rows than a root's neighbourhood, and each child scans them all.
pub(crate) const WHOLE_COLUMNS_PER_EDGE: usize = 12;

/// Closures sort this many candidates or more by size, so that the small ones own the bicliques
/// and few branches are wasted. Fewer do not repay the sort.
pub(crate) const SORT_ROWS: usize = 6;

/// Masks are packed into 32 bits for this many rows or more: packing costs a step a row, and
/// halves the vector work of each candidate.
pub(crate) const REPACK_ROWS: usize = 16;

/// Up to this many vertices, a subproblem with conflicts always becomes a bit matrix.
pub(crate) const MATRIX_ALWAYS: usize = 128;

/// No bit matrix is larger: a set must fit one vector register.
pub(crate) const MATRIX_MOST: usize = 512;

/// Between the two, it does if one pair in this many is an edge. Sparser ones shrink faster by
/// branching on lists.
pub(crate) const MATRIX_PAIRS_PER_EDGE: usize = 6;

/// A subproblem is nearly complete if it lacks at most this many edges a vertex. Its conflict
/// graph is then sparse, and may fall into components.
pub(crate) const GAPS_PER_VERTEX: usize = 2;

/// Lists branch on the other side if that takes this many times fewer steps. It widens the masks,
/// so a small gain is lost again.
pub(crate) const SWAP_GAIN: usize = 16;

/// Pivoting hands over to closures from this many candidate rows on; fewer do not repay the copy.
pub(crate) const HAND_OVER_ROWS: usize = 8;

/// Components are looked for among this many candidates or more; fewer have too few solutions to
/// repay a table.
pub(crate) const SHELVE_LEAST: usize = 4;

/// The most candidates of a tabulated component. Larger tables are met again too rarely.
pub(crate) const TABLE_CANDIDATES: usize = 20;

/// Small components share a table up to this many candidates, so that the innermost loop of a
/// product is long.
pub(crate) const TABLE_GROUP: usize = 12;

/// The most vertices in an entry of a table, twins counted.
pub(crate) const TABLE_WEIGHT: usize = 63;

/// Tables are dropped beyond this many words, so that they stay in the second-level cache.
pub(crate) const TABLE_WORDS: usize = 1 << 18;

/// Counting multiplies from this many loosely linked candidates on. Fewer hold at most a few
/// thousand bicliques, which are listed sooner than a counter is set up.
pub(crate) const COUNT_LEAST: usize = 24;

/// Shards all walk the top of the tree until it is cut into about this many pieces a shard. More
/// pieces even out the load; each costs every shard a node.
pub(crate) const PIECES_PER_SHARD: f64 = 256.0;

/// The most pieces in all, which bounds the shared work of very many shards.
pub(crate) const PIECES_MOST: f64 = 4e6;
