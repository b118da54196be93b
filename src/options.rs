//! What a run is asked for.

use std::num::NonZeroU64;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use crate::error::{Error, Result};
use crate::settings::Takers::{AllBut, Only};
use crate::settings::values::{Bound, Bytes, Items, Name, Share, Value, choice, one_of};
use crate::settings::{Language, Takers, refusal, settings};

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

choice!(Algorithm: Auto "auto", OctMib "oct-mib", LexMib "lex-mib", Imbea "imbea");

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

choice!(Measure: Edges "edges", Vertices "vertices", Balance "balance", Left "left", Right "right");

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

/// What makes blocks good.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Goal {
    /// They have far more edges than the degrees of their vertices explain.
    #[default]
    Surprise,
    /// Their union differs from the graph in few cells.
    Errors,
}

choice!(Goal: Surprise "surprise", Errors "errors");

/// Which itemsets are wanted. Each has at least the minimum number of rows.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// Those to which no item can be added without losing a row. They are the right sides of the bicliques.
    #[default]
    Closed,
    /// Those to which no item can be added without falling below the minimum.
    Maximal,
    /// All of them.
    Frequent,
}

choice!(Kind: Closed "closed", Maximal "maximal", Frequent "frequent");

/// What makes one rule better than another.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Merit {
    #[default]
    Lift,
    Confidence,
    Rows,
}

choice!(Merit: Lift "lift", Confidence "confidence", Rows "rows");

/// The names among which a question's `by` chooses, its default first.
pub(crate) fn choices_of_by(question: &str) -> Vec<&'static str> {
    match question {
        "largest" => Measure::choices(),
        "blocks" => Goal::choices(),
        "rules" => Merit::choices(),
        _ => Vec::new(),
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

const RULES: Takers = Only(&["rules"]);
const SEARCHES: Takers = AllBut(&["oct"]);

settings! {
    /// The settings of a run. Setters chain: `Options::new().min_sizes(2, 2).threads(0)`.
    ///
    /// A question refuses a setting that it does not take, unless that has its default.
    #[derive(Clone)]
    #[must_use]
    pub struct Options {
        /// What makes one result better than another. The first choice is the default.
        pub(crate) by: Option<Name> = None, Only(&["largest", "blocks", "rules"]);
        /// How many results to give at most.
        pub(crate) top: Option<usize> = None, Only(&["largest", "blocks", "cover", "itemsets", "rules"]);
        /// Which itemsets: closed ones lose a row by any further item, and maximal ones fall below the minimum.
        pub(crate) kind: Kind = Kind::Closed, Only(&["itemsets", "count", "count_by_size"]);
        /// The least share of the antecedent's rows that have the consequent.
        pub(crate) min_confidence: Option<Share> = None, RULES;
        /// The least ratio of the confidence to the consequent's share of all rows.
        pub(crate) min_lift: Option<f64> = None, RULES;
        /// The items from which consequents are taken. Without any, all are.
        pub(crate) consequent: Items = Items::default(), RULES;
        /// The most items of a consequent.
        pub(crate) max_consequent: NonZeroU64 = NonZeroU64::MIN, RULES;
        /// Leaves out a rule if one with a part of its antecedent is at least as confident.
        pub(crate) non_redundant: bool = false, RULES;
        /// The least share of a block's cells that are edges. The default is 10% by surprise, and none by errors.
        pub(crate) min_density: Option<Share> = None, Only(&["blocks"]);
        /// Stops at this share of the edges.
        pub(crate) share: Option<Share> = None, Only(&["cover"]);
        /// Keeps each row only in the bicliques that it needs. A maximum size then cuts a biclique into pieces.
        pub(crate) trim: bool = false, Only(&["cover"]);
        /// How many bicliques to draw.
        pub(crate) size: usize = 1, Only(&["sample"]);
        /// Draws independently, so that a biclique may come again.
        pub(crate) replace: bool = false, Only(&["sample"]);
        /// The same seed gives the same random choices. Without one, it is 0 for blocks and otherwise random.
        pub(crate) seed: Option<u64> = None, Only(&["sample", "estimate", "blocks"]);
        /// Takes this many samples instead of spending a time, so that a seed fixes the estimate.
        pub(crate) samples: Option<NonZeroU64> = None, Only(&["estimate"]);
        /// Finds a minimum, which may take long.
        pub(crate) exact: bool = false, Only(&["oct"]);
        /// The independent set that holds the left sides.
        pub(crate) set: Vec<u32> = Vec::new(), Only(&["crossing"]);

        /// The fewest vertices on the left side. That is the rows, or either side if the graph is not two-mode.
        /// A bound may also be a share: of the rows or columns, or else of all vertices.
        pub(crate) min_left: Bound = Bound::default(), SEARCHES;
        /// The fewest vertices on the right side.
        pub(crate) min_right: Bound = Bound::default(), SEARCHES;
        /// The most vertices on the left side.
        pub(crate) max_left: Bound = Bound::default(), SEARCHES;
        /// The most vertices on the right side.
        pub(crate) max_right: Bound = Bound::default(), SEARCHES;
        /// Only results with all of these vertices.
        pub(crate) contains: Vec<u32> = Vec::new(), SEARCHES;
        /// Allows edges inside the sides.
        pub(crate) non_induced: bool = false, AllBut(&["oct", "crossing", "independent_sets"]);
        /// Stops after this many results.
        pub(crate) limit: u64 = u64::MAX, AllBut(&["oct", "count_by_size", "estimate", "blocks", "cover"]);
        /// Stops after this many seconds, with a partial result.
        pub(crate) timeout: Option<Duration> = None, AllBut(&[]);
        /// The number of threads. 0 is all cores, and 1 gives the same order every run.
        pub(crate) threads: u32 = 1, SEARCHES;
        /// Sorts the vertices of each side in a listing: by value if the labels are numbers, and else as they
        /// first appear.
        pub(crate) sorted: bool = false, SEARCHES;
        /// The algorithm. All give the same bicliques.
        pub(crate) algorithm: Algorithm = Algorithm::Auto,
            Only(&["enumerate", "itemsets", "count", "count_by_size", "largest", "sample"]);
        /// Does only one part, from 0, of so many that together are complete.
        pub(crate) shard: [u32; 2] = [0, 1], Only(&["enumerate", "itemsets", "rules", "count", "count_by_size"]);
        /// How much memory a count, oct-mib or lex-mib may use to remember things.
        pub(crate) memory_budget: Bytes = Bytes(1 << 30), SEARCHES;
    }
    beside {
        language: Language,
        /// Another run with these options follows, so the graph keeps its preparation.
        is_repeated: bool,
        /// The caller's flag, and one for a cursor that runs on the caller's behalf.
        cancel: [Option<Cancel>; 2],
        progress: Option<Arc<ProgressFn>>,
    }
}

impl Options {
    /// The defaults: every biclique, by `auto`, on one thread.
    pub fn new() -> Self {
        Self::default()
    }

    /// The defaults of a language, whose messages name settings as it does. The command line searches on all
    /// cores, and Python, R and Julia get sorted sides.
    pub fn for_language(language: Language) -> Self {
        let defaults = Self { language, ..Self::new() };
        match language {
            Language::Native => defaults,
            Language::CommandLine => defaults.threads(0),
            Language::Python | Language::R | Language::Julia => defaults.sorted(true),
        }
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
    pub fn min_sizes(mut self, left: u32, right: u32) -> Self {
        (self.min_left.size, self.min_right.size) = (Some(left), Some(right));
        self
    }

    /// Selects bicliques whose sides are at most this large. `u32::MAX` is no bound.
    pub fn max_sizes(mut self, left: u32, right: u32) -> Self {
        (self.max_left.size, self.max_right.size) = (Some(left), Some(right));
        self
    }

    /// Like [`Self::min_sizes`], with shares from 0 to 1 of the rows and of the columns, rounded up.
    /// Unless the graph is two-mode, both are shares of its vertices. The minimum sizes apply as well.
    pub fn min_shares(mut self, left: f64, right: f64) -> Self {
        (self.min_left.share, self.min_right.share) = (Some(left), Some(right));
        self
    }

    /// The same for [`Self::max_sizes`]. A share of 1 is no bound.
    pub fn max_shares(mut self, left: f64, right: f64) -> Self {
        (self.max_left.share, self.max_right.share) = (Some(left), Some(right));
        self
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
        Self { memory_budget: Bytes(bytes), ..self }
    }

    /// Does only part `index` (from 0) of `count` disjoint parts that together are complete.
    pub fn shard(self, index: u32, count: u32) -> Self {
        Self { shard: [index, count], ..self }
    }

    /// Fixes the random choices of [`Graph::blocks`](crate::Graph::blocks).
    pub fn seed(self, seed: u64) -> Self {
        Self { seed: Some(seed), ..self }
    }

    /// Selects blocks in which at least this share of the cells, from 0 to 1, are edges.
    pub fn min_density(self, share: f64) -> Self {
        Self { min_density: Some(Share(share)), ..self }
    }

    /// Lets a cover stop at this share of the edges, from 0 to 1.
    pub fn share(self, share: f64) -> Self {
        Self { share: Some(Share(share)), ..self }
    }

    /// Asks for a cover in which each row is only in the bicliques that it needs, so they may not be maximal.
    pub fn trim(self, trim: bool) -> Self {
        Self { trim, ..self }
    }

    /// Picks the kind of itemsets to list or to count.
    pub fn kind(self, kind: Kind) -> Self {
        Self { kind, ..self }
    }

    /// Asks for only the best itemsets or rules, the best first.
    pub fn top(self, top: usize) -> Self {
        Self { top: Some(top), ..self }
    }

    /// Selects rules of at least this confidence, from 0 to 1. [`Self::set`] has their other settings.
    pub fn min_confidence(self, share: f64) -> Self {
        Self { min_confidence: Some(Share(share)), ..self }
    }

    /// The setting `top`, unless it is no bound.
    pub(crate) fn most(&self) -> Option<usize> {
        self.top.filter(|&top| top < usize::MAX)
    }

    /// The setting `by`, as the type that a question has for it.
    pub(crate) fn by<T: Value + Default>(&self) -> Result<T> {
        let Some(Name(name)) = &self.by else { return Ok(T::default()) };
        T::parse(name).map_err(|expected| refusal("by", name, &expected, self.language))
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

    /// Takes these bounds in place of its own.
    pub(crate) fn within(self, limits: Limits) -> Self {
        let [[min_left, min_right], [max_left, max_right]] =
            limits.map(|sizes| sizes.map(|size| Bound { size: Some(size), share: None }));
        Self { min_left, min_right, max_left, max_right, ..self }
    }

    /// The bounds in a graph whose sides can be taken from so many vertices.
    pub(crate) fn limits(&self, totals: [u32; 2]) -> Limits {
        let min = |bound: Bound, total| {
            let by_share = bound.share.map_or(0, |share| part_of(share, total));
            bound.size.unwrap_or(0).max(by_share).max(1)
        };
        let max = |bound: Bound, total| {
            let by_share = bound.share.filter(|&share| share < 1.0).map(|s| part_of(s, total));
            bound.size.into_iter().chain(by_share).min().unwrap_or(u32::MAX)
        };
        [
            [min(self.min_left, totals[0]), min(self.min_right, totals[1])],
            [max(self.max_left, totals[0]), max(self.max_right, totals[1])],
        ]
    }

    /// Refuses the settings that a question does not take.
    pub(crate) fn check_taken_by(&self, question: &str) -> Result<()> {
        let defaults = Self::for_language(self.language);
        let mut others = Self::SETTINGS.iter().filter(|setting| !setting.is_taken_by(question));
        if let Some(setting) = others.find(|setting| !(setting.is_equal)(self, &defaults)) {
            let name = self.language.name(setting.name);
            return Err(Error::InvalidArgument(format!("{question} does not take {name}")));
        }
        let choices = choices_of_by(question);
        match self.by.as_ref().filter(|by| !choices.contains(&&by.0[..])) {
            Some(by) => Err(refusal("by", &by.0, &one_of(&choices), self.language)),
            None => Ok(()),
        }
    }

    /// Refuses settings that contradict each other.
    pub(crate) fn check(&self, totals: [u32; 2]) -> Result<()> {
        let refuse = |reason| Err(Error::InvalidArgument(reason));
        check_shard(self.shard)?;
        let bounds = [self.min_left, self.min_right, self.max_left, self.max_right];
        let shares = bounds.into_iter().filter_map(|bound| bound.share);
        shares
            .chain(
                [self.min_density, self.share, self.min_confidence]
                    .iter()
                    .flatten()
                    .map(|share| share.0),
            )
            .try_for_each(check_share)?;
        let [min, max] = self.limits(totals.map(|total| total.max(1)));
        for (side, (min, max)) in ["left", "right"].iter().zip(min.into_iter().zip(max)) {
            if min > max {
                return refuse(format!("the minimum {side} size {min} is above the maximum {max}"));
            }
        }
        if self.algorithm != Algorithm::Auto && (self.non_induced || self.is_sharded()) {
            return refuse("shards and non-induced bicliques need the algorithm auto".into());
        }
        if self.algorithm != Algorithm::Auto && self.kind != Kind::Closed {
            return refuse("maximal and frequent itemsets need the algorithm auto".into());
        }
        Ok(())
    }
}

/// A share of a total, rounded up.
pub(crate) fn part_of(share: f64, total: u32) -> u32 {
    // 7% of 100 is a little over 7 as a double.
    (share * f64::from(total) * (1.0 - 1e-14)).ceil() as u32
}

pub(crate) fn check_shard([index, count]: [u32; 2]) -> Result<()> {
    let reason = || format!("shard {index} of {count}: the index must be below the count");
    if index < count { Ok(()) } else { Err(Error::InvalidArgument(reason())) }
}

pub(crate) fn check_share(share: f64) -> Result<()> {
    let reason = || format!("a share of {share}: it must be from 0 to 1");
    if (0.0..=1.0).contains(&share) { Ok(()) } else { Err(Error::InvalidArgument(reason())) }
}
