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
}

impl Measure {
    pub(crate) fn of(self, left: usize, right: usize) -> u64 {
        let (left, right) = (left as u64, right as u64);
        match self {
            Self::Edges => left * right,
            Self::Vertices => left + right,
            Self::Balance => left.min(right),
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

/// The settings of a run. Setters chain: `Options::new().min_sizes(2, 2).threads(0)`.
#[derive(Clone)]
#[must_use]
pub struct Options {
    pub(crate) algorithm: Algorithm,
    pub(crate) threads: u32,
    pub(crate) min: [u32; 2],
    pub(crate) max: [u32; 2],
    pub(crate) contains: Vec<u32>,
    pub(crate) non_induced: bool,
    pub(crate) sorted: bool,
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
            min: [1; 2],
            max: [u32::MAX; 2],
            contains: Vec::new(),
            non_induced: false,
            sorted: false,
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
        Self { min: [left.max(1), right.max(1)], ..self }
    }

    /// Selects bicliques whose sides are at most this large. `u32::MAX` is no bound.
    pub fn max_sizes(self, left: u32, right: u32) -> Self {
        Self { max: [left, right], ..self }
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

    /// Refuses settings that contradict each other.
    pub(crate) fn check(&self) -> Result<()> {
        let refuse = |reason| Err(Error::InvalidArgument(reason));
        let [index, count] = self.shard;
        if index >= count {
            return refuse(format!("shard {index} of {count}: the index must be below the count"));
        }
        for (side, (min, max)) in ["left", "right"].iter().zip(self.min.iter().zip(self.max)) {
            if *min > max {
                return refuse(format!("the minimum {side} size {min} is above the maximum {max}"));
            }
        }
        if self.algorithm != Algorithm::Auto && (self.non_induced || self.is_sharded()) {
            return refuse("shards and non-induced bicliques need the algorithm auto".into());
        }
        Ok(())
    }
}
