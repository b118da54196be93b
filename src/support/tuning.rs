//! Thresholds that suit the machine, each with its reason.

/// The unit tests, and a build for the C tester, use tight values, so that graphs small enough for
/// brute force take every path and are polled often.
pub(crate) const fn or_tight(value: usize, tight: usize) -> usize {
    if cfg!(any(test, mib_tight)) { tight } else { value }
}

/// Units of work between polls. A unit is about a nanosecond, so reading the clock costs 0.1%.
pub(crate) const POLL_WORK: usize = or_tight(1 << 15, 64);

/// From this many vertices on, an array over them outgrows the second-level cache. Roots then look for
/// a useful mate first, and lists are filled by blocks or sorted one by one.
pub(crate) const UNCACHED: usize = or_tight(1 << 17, 8);

/// The lists in such a block: their ends fill the first-level cache.
pub(crate) const BLOCK_LISTS: usize = or_tight(1 << 12, 4);

/// From this many edges on, a graph is first built with each edge at its lower end only. That costs a pass, but half
/// as much is sorted, and half as much is held beside the edges.
pub(crate) const MIRRORED_EDGES: usize = or_tight(1 << 21, 16);

/// So is a graph with so many edges for each vertex, whose lists take long to sort.
pub(crate) const MIRRORED_PER_VERTEX: usize = 32;

/// Lists of fewer entries in all are near at hand, so fetching them early only costs.
pub(crate) const PREFETCHED: usize = or_tight(1 << 17, 16);

/// Preparing a graph takes another thread for this many entries of its lists: a millisecond of work
/// or more, where starting a thread costs a twentieth.
pub(crate) const ENTRIES_PER_THREAD: usize = or_tight(1 << 17, 16);

/// Those threads take this many vertices at a time, so that the lock between them costs nothing.
pub(crate) const PIECE: usize = or_tight(1024, 2);

/// The counter holds parts as bits up to this many vertices, and as lists beyond.
pub(crate) const COUNT_BITS: usize = or_tight(512, 6);

/// An estimate counts a component of so many candidates exactly, which takes microseconds.
pub(crate) const COUNTED_EXACTLY: usize = or_tight(20, 2);

/// With fewer neighbours than this, a vertex is no hub: its list is walked sooner than it is avoided.
pub(crate) const HUB_DEGREE: usize = or_tight(2048, 4);

/// The fringe is taken off a graph with so many vertices of one neighbour. Fewer do not repay the look for it.
pub(crate) const FRINGE_TIPS: usize = or_tight(256, 1);

/// Nor do fewer than one in so many vertices repay a copy of the core.
pub(crate) const VERTICES_PER_TIP: usize = or_tight(4, 8);

/// Triangles are not searched for if, of so many sampled edges, at most so many lie in none.
pub(crate) const SAMPLED_EDGES: [usize; 2] = [or_tight(64, 4), or_tight(16, 1)];

/// Up to this mean length, the jump at the end of a list costs more than a store for each of its items.
pub(crate) const SHORT_LIST: usize = or_tight(12, 3);
