//! What a run is asked for.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use crate::error::{Error, Result};

/// Which algorithm lists the bicliques. All give the same set.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Algorithm {
    /// The tuned engine. The only one that uses threads and shards.
    #[default]
    Auto,
    /// OCT-MIB of Kloster, Sullivan and van der Poel.
    OctMib,
    /// LexMIB, which delivers in lexicographic order.
    LexMib,
    /// iMBEA of Zhang et al., for bipartite graphs.
    Imbea,
}

/// What makes a biclique large.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Measure {
    /// The product of the sizes of the sides.
    #[default]
    Edges,
    /// Their sum.
    Vertices,
    /// The smaller of them.
    Balance,
    /// The size of the left side. Unless the graph is two-mode, either side may be that.
    Left,
    /// The size of the right side.
    Right,
}

impl Measure {
    /// The measure of a biclique with sides of these sizes.
    pub fn of(self, left: usize, right: usize) -> u64 {
        let (left, right) = (left as u64, right as u64);
        match self {
            Self::Edges => left * right,
            Self::Vertices => left + right,
            Self::Balance => left.min(right),
            Self::Left => left,
            Self::Right => right,
        }
    }

    /// The fewest vertices on `side` that give `size`, beside at most `other` opposite.
    #[inline]
    pub(crate) fn needs(self, side: usize, size: u64, other: u64) -> u64 {
        match (self, side) {
            (Self::Edges, _) => size.div_ceil(other.max(1)),
            (Self::Vertices, _) => size.saturating_sub(other),
            (Self::Balance, _) | (Self::Left, 0) | (Self::Right, 1) => size,
            _ => 0,
        }
    }
}

/// A flag that stops every run whose options hold it. Clones share the flag.
#[derive(Debug, Clone, Default)]
pub struct Cancel(Arc<AtomicBool>);

impl Cancel {
    /// A flag that is not yet raised.
    pub fn new() -> Self {
        Self::default()
    }

    /// Raises the flag. Safe in a signal handler.
    pub fn request(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Lowers the flag, for another run.
    pub fn reset(&self) {
        self.0.store(false, Ordering::Relaxed);
    }

    pub(crate) fn is_requested(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

impl From<Arc<AtomicBool>> for Cancel {
    fn from(flag: Arc<AtomicBool>) -> Self {
        Self(flag)
    }
}

/// How far a run has come.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
#[non_exhaustive]
pub struct Progress {
    /// An estimate from 0 to 1 that never falls.
    pub fraction: f64,
    /// Results so far, capped at `u64::MAX`.
    pub bicliques: u64,
}

pub(crate) type ProgressFn = dyn Fn(Progress) -> std::ops::ControlFlow<()> + Send + Sync;

/// The least and the most vertices, each on the left and on the right.
pub(crate) type Limits = [[u32; 2]; 2];

/// The settings of a run. Setters chain: `Options::new().min_sizes(2, 2).threads(0)`.
#[derive(Clone)]
#[must_use]
pub struct Options {
    pub(crate) algorithm: Algorithm,
    pub(crate) threads: u32,
    pub(crate) sizes: Limits,
    /// Like `sizes`, as shares.
    pub(crate) shares: [[f64; 2]; 2],
    pub(crate) contains: Vec<u32>,
    pub(crate) non_induced: bool,
    pub(crate) sorted: bool,
    /// In a two-mode graph: a left side is delivered as its size, so the search need not write it out.
    pub(crate) counts_left: bool,
    /// Another run with these options follows, so the graph keeps its preparation.
    pub(crate) is_repeated: bool,
    pub(crate) limit: u64,
    pub(crate) timeout: Option<Duration>,
    /// The caller's flag, and one for a cursor that runs on the caller's behalf.
    pub(crate) cancel: [Option<Cancel>; 2],
    pub(crate) progress: Option<Arc<ProgressFn>>,
    pub(crate) memory_budget: usize,
    pub(crate) shard: [u32; 2],
}

impl Default for Options {
    fn default() -> Self {
        Self {
            algorithm: Algorithm::Auto,
            threads: 1,
            sizes: [[1; 2], [u32::MAX; 2]],
            shares: [[0.0; 2], [1.0; 2]],
            contains: Vec::new(),
            non_induced: false,
            sorted: false,
            counts_left: false,
            is_repeated: false,
            limit: u64::MAX,
            timeout: None,
            cancel: [None, None],
            progress: None,
            memory_budget: 1 << 30,
            shard: [0, 1],
        }
    }
}

impl Options {
    /// The defaults: every biclique, by `auto`, on one thread.
    pub fn new() -> Self {
        Self::default()
    }

    /// Picks the algorithm.
    pub fn algorithm(self, algorithm: Algorithm) -> Self {
        Self { algorithm, ..self }
    }

    /// Searches on this many threads, or on all cores for 0.
    pub fn threads(self, threads: u32) -> Self {
        Self { threads, ..self }
    }

    /// Selects bicliques whose sides are at least this large. Unless the graph is two-mode, a
    /// biclique passes if either orientation does, and is delivered in one that does.
    pub fn min_sizes(self, left: u32, right: u32) -> Self {
        Self { sizes: [[left, right], self.sizes[1]], ..self }
    }

    /// Selects bicliques whose sides are at most this large. `u32::MAX` is no bound.
    pub fn max_sizes(self, left: u32, right: u32) -> Self {
        Self { sizes: [self.sizes[0], [left, right]], ..self }
    }

    /// Like [`Self::min_sizes`], with shares from 0 to 1 of the rows and of the columns, rounded up.
    /// Unless the graph is two-mode, both are shares of its vertices. The minimum sizes apply as well.
    pub fn min_shares(self, left: f64, right: f64) -> Self {
        Self { shares: [[left, right], self.shares[1]], ..self }
    }

    /// The same for [`Self::max_sizes`]. A share of 1 is no bound.
    pub fn max_shares(self, left: f64, right: f64) -> Self {
        Self { shares: [self.shares[0], [left, right]], ..self }
    }

    /// Selects bicliques that hold all of these vertices.
    pub fn contains(self, vertices: impl Into<Vec<u32>>) -> Self {
        let mut contains = vertices.into();
        contains.sort_unstable();
        contains.dedup();
        Self { contains, ..self }
    }

    /// Asks for maximal bicliques whose sides may hold edges.
    pub fn non_induced(self, non_induced: bool) -> Self {
        Self { non_induced, ..self }
    }

    /// Delivers each side in rising order.
    pub fn sorted(self, sorted: bool) -> Self {
        Self { sorted, ..self }
    }

    /// Stops after this many results. `u64::MAX` is no limit.
    pub fn limit(self, limit: u64) -> Self {
        Self { limit, ..self }
    }

    /// Stops this long after the start of a call.
    pub fn timeout(self, timeout: impl Into<Option<Duration>>) -> Self {
        Self { timeout: timeout.into(), ..self }
    }

    /// Stops once the flag is raised.
    pub fn cancel(self, cancel: impl Into<Option<Cancel>>) -> Self {
        Self { cancel: [cancel.into(), None], ..self }
    }

    /// Calls `progress` on the calling thread about ten times a second, and at the end of a
    /// complete run. `Break` stops the run.
    pub fn progress(
        self,
        progress: impl Fn(Progress) -> std::ops::ControlFlow<()> + Send + Sync + 'static,
    ) -> Self {
        Self { progress: Some(Arc::new(progress)), ..self }
    }

    /// Bounds the cache of a count, and what LexMIB, OCT-MIB, iMBEA and MCB keep. The default is
    /// 1 GiB.
    pub fn memory_budget(self, bytes: usize) -> Self {
        Self { memory_budget: bytes, ..self }
    }

    /// Does only part `index` (from 0) of `count` disjoint parts that together are complete.
    pub fn shard(self, index: u32, count: u32) -> Self {
        Self { shard: [index, count], ..self }
    }

    pub(crate) fn is_sharded(&self) -> bool {
        self.shard[1] > 1
    }

    pub(crate) fn thread_count(&self) -> usize {
        // More threads than this only cost memory.
        const MOST: usize = 1024;
        match self.threads {
            0 => std::thread::available_parallelism().map_or(1, usize::from),
            threads => MOST.min(threads as usize),
        }
    }

    /// The bounds in a graph whose sides can be taken from so many vertices.
    pub(crate) fn limits(&self, totals: [u32; 2]) -> Limits {
        // 7% of 100 is a little over 7 as a double.
        let size = |share: f64, side: usize| {
            (share * f64::from(totals[side]) * (1.0 - 1e-14)).ceil() as u32
        };
        let ([min, max], [least, most]) = (self.sizes, self.shares);
        [
            [0, 1].map(|side| min[side].max(size(least[side], side)).max(1)),
            [0, 1].map(|side| {
                if most[side] < 1.0 { max[side].min(size(most[side], side)) } else { max[side] }
            }),
        ]
    }

    /// Refuses a limit, a shard or an algorithm, for this reason.
    pub(crate) fn check_is_plain(&self, reason: &str) -> Result<()> {
        let is_plain =
            self.limit == u64::MAX && !self.is_sharded() && self.algorithm == Algorithm::Auto;
        if is_plain { Ok(()) } else { Err(Error::InvalidArgument(reason.into())) }
    }

    /// Refuses settings that contradict each other.
    pub(crate) fn check(&self, totals: [u32; 2]) -> Result<()> {
        let refuse = |reason| Err(Error::InvalidArgument(reason));
        check_shard(self.shard)?;
        self.shares.into_iter().flatten().try_for_each(check_share)?;
        let [min, max] = self.limits(totals.map(|total| total.max(1)));
        for (side, (min, max)) in ["left", "right"].iter().zip(min.into_iter().zip(max)) {
            if min > max {
                return refuse(format!("the minimum {side} size {min} is above the maximum {max}"));
            }
        }
        if self.algorithm != Algorithm::Auto && (self.non_induced || self.is_sharded()) {
            return refuse("shards and non-induced bicliques need the algorithm auto".into());
        }
        Ok(())
    }
}

pub(crate) fn check_shard([index, count]: [u32; 2]) -> Result<()> {
    let reason = || format!("shard {index} of {count}: the index must be below the count");
    if index < count { Ok(()) } else { Err(Error::InvalidArgument(reason())) }
}

pub(crate) fn check_share(share: f64) -> Result<()> {
    let reason = || format!("a share of {share}: it must be from 0 to 1");
    if (0.0..=1.0).contains(&share) { Ok(()) } else { Err(Error::InvalidArgument(reason())) }
}
