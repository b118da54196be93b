//! The tuned numbers of the search for blocks. Work is counted in the units of `Watch`.

use crate::support::tuning::or_tight;

// Both goals.

/// A graph is also kept as bits if those take at most so many words for each edge. That trades memory for speed.
pub(super) const WORDS_PER_EDGE: usize = 2;

/// A count goes by those bits unless it would read so many words of them for each entry of the lists. A word is only a
/// lane of a step, while an entry is met up to three times, at a random place.
pub(super) const WORDS_PER_ENTRY: usize = or_tight(32, 4);

/// In a large graph, the vertices that a count met are put in order if they are more than one in so many. That takes a
/// pass over all.
pub(super) const SORTED_NEAR: usize = 16;

// Surprise.

/// The default of `min_density`. Below it, a whole region that is a little denser than the rest would be a block.
pub(super) const LEAST_DENSITY: f64 = 0.1;

/// A block must be so many times as dense as its background. Less would report the errors of that model.
pub(super) const LEAST_LIFT: f64 = 1.5;

/// Outside the blocks, a vertex's whole degree weighs as much as so many edges. It matters where few are left.
pub(super) const PRIOR_EDGES: f64 = 0.5;

/// The background is fitted as if it held at least this share of the edges. With less, the few edges that the blocks
/// still miss would explain each other.
pub(super) const LEAST_BACKGROUND: f64 = 0.1;

/// The cells that the blocks leave to a vertex weigh at least this share of as many usual ones. With less, a few
/// vertices that the blocks still miss would hold all the weight, and so explain their own edges. With more, the
/// rows of a block on popular columns seem to have few other edges, and their usual ones then stand out.
pub(super) const LEAST_OPEN: f64 = 0.1;

/// A thread needs so many edges to repay its start.
pub(super) const EDGES_PER_THREAD: usize = or_tight(1 << 14, 4);

/// The search ends after this much work for each edge without a find, and `LEAST_PATIENCE` more. More finds fainter
/// blocks.
pub(super) const PATIENCE_PER_EDGE: usize = 24;
pub(super) const LEAST_PATIENCE: usize = 7 << 20;

/// But it is at most this much for each edge, so that a tiny graph is soon done.
pub(super) const PATIENCE_OF_TINY: usize = 1 << 13;

/// New blocks count as a find once they add this share to the scores. Less goes on for longer after the best ones.
pub(super) const PAYING_SCORE: f64 = 0.005;

/// All blocks are refitted when there are so many, and again whenever their number has grown by `REFIT_GROWTH`.
pub(super) const FIRST_REFIT: usize = 4;
pub(super) const REFIT_GROWTH: usize = 2;

/// A refit makes at most so many rounds. Later ones change little.
pub(super) const REFIT_ROUNDS: usize = 3;

/// In a refit, each block is searched so many times for a denser part. It may be two that have merged.
pub(super) const PART_TRIES: usize = 2;

/// A block may take over the cells of one that has this share of one of its sides. With less, it seldom gains by that.
pub(super) const HEIR_SHARE: f64 = 0.75;

/// The search for blocks that hide in their own degrees ends after so many seeds in a row without one.
pub(super) const HIDDEN_MISSES: usize = 32;

/// So many seeds are ranked as one piece of work, and at most so many grown before the threads meet. More waits less,
/// and tells the progress less often.
pub(super) const SEEDS_PER_PIECE: usize = 64;
pub(super) const TRIES_PER_ROUND: usize = 256;

/// To rank a seed, about so many entries are read from the list of each neighbour. More ranks better and slower.
pub(super) const HUB_DEGREE: usize = 128;

/// A seed goes back into the queue if its promise has fallen to this share of the next one's.
pub(super) const STALE_PROMISE: f64 = 0.5;

/// A partner must share this much more than chance, in nats. Less only lengthens the list that is sorted.
pub(super) const LEAST_SURPRISE: f64 = 1.0;

/// A block starts from so many partners, doubled less than `PARTNER_DOUBLINGS` times. Few find small blocks, and
/// many find faint ones.
pub(super) const FEWEST_PARTNERS: usize = 2;
pub(super) const PARTNER_DOUBLINGS: usize = 4;

/// A young block assumes about this rate above its background, and asks about this share of the usual price of a
/// vertex. With more it stays a fragment, and with less it melts into its neighbours.
pub(super) const YOUNG_RATE: f64 = 0.6;
pub(super) const YOUNG_STRICTNESS: f64 = 0.4;

/// A block is young for so many steps, and then gets at most `MOST_STEPS` to settle. Those only end a cycle.
pub(super) const YOUNG_STEPS: usize = 8;
pub(super) const MOST_STEPS: usize = 24;

// Errors.

/// A walk gets this much work for each edge, up to `LONGEST_WALK`, and `LEAST_WALK_PER_EDGE` more. Longer walks end
/// better, but there are fewer of them in a given time.
pub(super) const WALK_PER_EDGE: usize = or_tight(1 << 13, 1 << 9);
pub(super) const LONGEST_WALK: usize = 1 << 27;
pub(super) const LEAST_WALK_PER_EDGE: usize = 1 << 7;

/// The search ends after so many walks that saved less than `PAYING_WALK` of the cost.
pub(super) const IDLE_WALKS: usize = 8;
pub(super) const PAYING_WALK: f64 = 0.002;

/// One in so many idle walks starts afresh, to reach another kind of answer. The others go on from the best.
pub(super) const AFRESH_EVERY: usize = 4;

/// At its start, a walk keeps moves that raise the cost by about this share. More explores, and less improves.
pub(super) const HEAT: f64 = 0.005;

/// A move drops up to so many blocks. More change too much to be kept.
pub(super) const MOST_DROPPED: usize = 2;

/// This share of the moves lets the other blocks spread into the room before new ones are grown.
pub(super) const MEND_FIRST: f64 = 0.25;

/// A new block is the best of up to so many, and the search for a first one gives up after `MOST_TRIES`.
pub(super) const RIVALS: usize = 2;
pub(super) const MOST_TRIES: usize = 32;

/// This share of the new blocks starts from all neighbours of a vertex, and the others from its open edges.
pub(super) const WHOLE_SEEDS: f64 = 0.33;

/// Without a `top`, a move stops adding after so many blocks in a row that do not pay.
pub(super) const MISSES: usize = 3;

/// This share of the blocks is generous on the long side of the table. Without any that are not, all blocks would
/// keep what they have.
pub(super) const GENEROSITY: f64 = 0.85;

/// A refit ends after two turns that each save less than this share of the errors, or after `MOST_TURNS`.
pub(super) const PAYING_TURN: f64 = 0.002;
pub(super) const MOST_TURNS: usize = 40;
