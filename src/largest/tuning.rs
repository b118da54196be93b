//! The tuned numbers of the search for the largest. None changes the answer of a complete run. Work is counted in
//! the units of `Watch`.

use crate::support::tuning::or_tight;

/// The work of the first local search, for each edge. More finds a better start, and delays the easy cases.
pub(super) const FIRST_LOOK: usize = or_tight(16, 1);

/// A graph counts as this many edges larger, so that a small one gets some work too.
pub(super) const LEAST_EDGES: usize = or_tight(1024, 0);

/// The work of a try at a region: for each edge, and besides. More ends more regions at once, and wastes more on
/// the hard ones.
pub(super) const TRY: usize = or_tight(384, 2);

/// The part of that work which does not depend on the graph.
pub(super) const LEAST_TRY: usize = or_tight(1 << 24, 0);

/// A guess within one in so many of the floor is replaced by the floor. One more halving would cost about as much
/// as the last.
pub(super) const NEAR_FLOOR: u64 = 4;

/// The local search gets half of the time for this much work. More helps hard graphs, and slows the proof.
pub(super) const PROMISING_WORK: usize = 1 << 24;

/// It keeps that half for so many times the work up to its last success.
pub(super) const PROMISING_TIMES: usize = 4;

/// After that it gets one in so many of the engine's work.
pub(super) const IDLE_SHARE: usize = 12;

/// The local search starts at so many vertices of the highest degree on each side. With more, each waits longer for
/// its turn.
pub(super) const HUBS: usize = 64;

/// One start in so many is anywhere, for the bicliques that are far from all hubs.
pub(super) const RANDOM_START: usize = 4;

/// The moves without a gain after which it starts again. Few visit more hubs, and many go deeper at one.
pub(super) const LEAST_PATIENCE: usize = 8;

/// They grow by the square of the number of starts, over this.
pub(super) const PATIENCE_GROWTH: usize = 4;

/// They stop growing here.
pub(super) const MOST_PATIENCE: usize = 1 << 13;

/// An evicted vertex stays out for this many moves. Fewer lead in circles, and more bar good moves.
pub(super) const TABU_MOVES: u32 = 3;

/// A random number below this is added, which breaks the circles that are left.
pub(super) const TABU_SPREAD: usize = 8;

/// An added vertex stays in for this many moves.
pub(super) const KEPT_MOVES: u32 = 2;

/// A matching holds the table as bits up to so many cells for each edge: 8 bytes an edge buy a look-up without a
/// search.
pub(super) const CELLS_PER_EDGE: usize = 64;

/// A listing with a small limit gets this much work for each edge before other ways to its results are tried. With
/// less, they would take over from listings that are about to end.
pub(super) const FIRST_LISTING: usize = or_tight(64, 0);

/// The local search then gets so many first looks, and a count this much work. A listing that has no result at all
/// loses that time.
pub(super) const FEW_LOOKS: usize = 8;
pub(super) const FIRST_COUNT: usize = or_tight(1 << 28, 1 << 12);
