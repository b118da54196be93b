//! The tuned numbers of the search for a cover. Most trade time for a better cover. Work is counted in the units of
//! `Watch`.

use std::time::Duration;

use crate::support::tuning::or_tight;

/// The work of a round, for each pair of edges. So a small graph is soon done.
pub(super) const ROUND_PER_PAIR: usize = or_tight(1 << 9, 1 << 4);

/// The most of that work, which is about half a second.
pub(super) const LONGEST_ROUND: usize = or_tight(1 << 29, 1 << 16);

/// A round also gets this much for each edge, so that it gets somewhere in a huge graph.
pub(super) const ROUND_PER_EDGE: usize = 128;

/// A search for the top tries a full cover too if at most one in so many edges is missing. Otherwise that is
/// wasted.
pub(super) const NEARLY_FULL: u64 = 10;

/// That try gives up after so many rounds.
pub(super) const FULL_TRY_ROUNDS: usize = 2;

/// A full cover is final after this many rounds that did not pay.
pub(super) const IDLE_ROUNDS: usize = 4;

/// A round pays if it saves one in so many members.
pub(super) const PAYING_MEMBERS: usize = 500;

/// The lower bound gets one in so many of the work. It ends the search early only if it is reached.
pub(super) const BOUND_SHARE: usize = 4;

/// The start that grows a member from each edge may take so many rounds. It is better than that from stars, but
/// slower.
pub(super) const SECOND_START: usize = or_tight(2, 64);

/// The reduction gets this much more work for each edge that it removes, which is about what that saves later.
pub(super) const SAVED_PER_EDGE: usize = 1 << 14;

/// Of more members than this, as many random ones are looked at for the least loss. More make better and slower
/// steps.
pub(super) const SAMPLE: usize = 256;

/// How long a run that is cut short may take to hand over what it found since its last answer. It is late by as
/// much.
pub(super) const GRACE: Duration = Duration::from_millis(20);

/// The work that the proof for one edge gets at first. With little, the easy edges are decided before the hard
/// ones.
pub(super) const FIRST_PROOF: usize = or_tight(1 << 20, 1 << 6);

/// It also gets this much for each cell of its patch, which it must read.
pub(super) const PROOF_PER_CELL: usize = 64;

/// Each pass over the open edges multiplies that work by this. A larger factor makes fewer passes, and overshoots
/// more.
pub(super) const PROOF_GROWTH: usize = 4;

/// In a search for the top, a try that finds nothing adds one in so many.
pub(super) const SLOW_PROOF_GROWTH: usize = 8;

/// Once the failed proofs at a vertex have cost this much for each step near it, one listing decides all its edges.
pub(super) const WASTE_AT_VERTEX: usize = or_tight(32, 0);

/// That listing may read its results for so many times the wasted work.
pub(super) const VERTEX_LISTING: usize = 4;

/// The same for all failed proofs and a listing of the whole graph, for each entry of its lists.
pub(super) const WASTE_IN_ALL: usize = or_tight(128, 0);

/// That one seldom ends, so it gets only one in so many of the wasted work.
pub(super) const WHOLE_LISTING: usize = 8;

/// So many runners-up are kept for the next members. Each is weighed again at every step.
pub(super) const POOL: usize = 16;

/// The exchanges end after a round that adds less than one in so many covered edges.
pub(super) const PAYING_EDGES: usize = 1000;

/// The search for the largest biclique, as a first member, gets one in so many of a round.
pub(super) const FIRST_MEMBER_SHARE: usize = 8;

/// The k-th member gets a round over k times this. The rest of the time is left for exchanges.
pub(super) const MEMBER_SHARE: usize = 4;

/// Without any member after so many times its work, the search for the largest is tried again.
pub(super) const RETRY_LARGEST: usize = 4;

/// A start is the best of up to 2 to this power random edges. Many favour the dense parts, and few reach the
/// others.
pub(super) const DRAWN_BITS: usize = 8;

/// An exchange grows so many rivals for the member that it took out. More make better and fewer exchanges.
pub(super) const EXCHANGE_TRIES: usize = 4;
