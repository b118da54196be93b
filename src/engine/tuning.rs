//! The thresholds inside the engine's representations, each with its reason. Those that choose
//! among the representations are in `dispatch`.

use crate::support::tuning::or_tight;

/// Names the way work is split into shards, which are cut from the search tree. A change to that
/// tree needs a new number. Folders of an older one are then finished by difference.
pub(crate) const SPLIT_VERSION: u32 = 3;

/// The prefilter counts in this many slots for each entry, so that few share one by chance.
pub(super) const SLOTS_PER_ENTRY: usize = or_tight(8, 1);

/// Closures sort this many candidates or more by size, so that the small ones own the bicliques
/// and few branches are wasted. Fewer do not repay the sort.
pub(super) const SORT_ROWS: usize = or_tight(6, 3);

/// A sweep goes a level down once this many trials wait, so that they stay in the first-level cache.
pub(super) const SWEEP_TRIALS: usize = or_tight(192, 4);

/// A sweep hands over this many bicliques or more as one run of records; fewer do not repay it.
pub(super) const RECORDS_LEAST: usize = or_tight(4, 2);

/// In a matrix of several words, the first candidate is the pivot if it has at most this many
/// branches. That saves a pass, and a fixed order meets the same components again.
pub(super) const READY_BRANCHES: usize = 6;

/// A side that lacks this many vertices, and over half of what its bound allows, is solved exactly
/// before the search goes on. For fewer, the search itself finds out sooner.
pub(super) const EXACT_LACK: usize = or_tight(8, 1);

/// In lists, a vertex with more conflicts is not tried as a stand-in: that would cost their square.
pub(super) const DOMINATING_CONFLICTS: usize = or_tight(24, 3);

/// Small components share a table up to this many candidates, so that the innermost loop of a
/// product is long.
pub(super) const TABLE_GROUP: usize = or_tight(18, 3);

/// The most vertices, excluded ones too, in the matrix from which a table is made: a lane.
pub(super) const TABLE_VERTICES: usize = or_tight(32, 5);

/// The most vertices in an entry of a table, twins counted.
pub(super) const TABLE_WEIGHT: usize = or_tight(63, 6);

/// Tables are dropped beyond this many words, so that they stay in the second-level cache.
pub(super) const TABLE_WORDS: usize = or_tight(1 << 18, 32);

/// The tree is cut into about this many pieces for each shard. More pieces even out the load, and
/// each costs its shard the nodes above it.
pub(super) const PIECES_PER_SHARD: usize = or_tight(64, 8);

/// The entries of a table are dealt out whole if each shard gets this many: they hold equal work, and
/// a count would pay for every piece of a finer cut.
pub(super) const EVEN_PIECES: usize = or_tight(8, 1);
