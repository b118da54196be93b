//! Estimating a count that is too hard to get exactly.

use std::f64::consts::{LN_2, LN_10};
use std::fmt;
use std::time::{Duration, Instant};

use num_bigint::BigUint;

use super::answer::{Answer, Cell, Heading, Holds};
use super::job::Job;
use super::rounds::Rounds;
use super::{Delivery, Question, seed_of};
use crate::count::interval::Interval;
use crate::count::number::{LN_ZERO, Number};
use crate::engine::Plan;
use crate::error::{Error, Halt, Outcome, Result};
use crate::graph::Graph;
use crate::options::Options;
use crate::support::wording::counted;

pub(super) const ESTIMATE: Question = Question {
    name: "estimate",
    help: "Give an estimate and its 90% interval. It spends --timeout, or 5 s, and is exact if a third of that is enough",
    examples: "",
    headings: &[Heading::new("estimate", Holds::Text)],
    delivery: Delivery::Whole,
    between: "",
    run: |graph, options, emit| {
        let estimate = graph.estimate(options, seed_of(options), options.samples.map(u64::from))?;
        let Estimate { outcome, ref exact, value, low, high, is_reliable, samples } = estimate;
        let _ = emit(&[Cell::Text(&exact.as_ref().map_or(value.to_string(), BigUint::to_string))]);
        let interval = format!("90% interval {low} to {high}, from {}", counted(samples, "sample"));
        let mut answer = Answer::ended(outcome, || match outcome {
            Outcome::TimedOut => {
                format!("at least {value}, which is only a lower bound and no estimate")
            }
            _ => format!("about {value}; {interval}"),
        });
        for (name, magnitude) in [("log10", value), ("log10_low", low), ("log10_high", high)] {
            answer.note(name, Holds::Real, magnitude.log10)?;
        }
        answer.note("is_reliable", Holds::Flag, is_reliable.into())?;
        answer.note("is_lower_bound", Holds::Flag, (outcome == Outcome::TimedOut).into())?;
        answer.note("samples", Holds::Whole, samples as f64)?;
        if let Some(exact) = exact {
            answer.facts.note("exact", Holds::Count, Cell::Count(exact))?;
            answer.remarks.push("this is the exact count".into());
        } else if is_reliable {
            answer.remarks.push(format!("an estimate: {interval}"));
        } else {
            answer.caveat.get_or_insert(format!(
                "unreliable: a few samples carry all the weight, so the count may be far higher \
                ({interval}); try a longer {}",
                options.language.name("timeout")
            ));
        }
        Ok(answer)
    },
};

const DEFAULT_TIME: Duration = Duration::from_secs(5);
/// The share of the time that the first exact count gets, and that by which the rounds end.
const EXACT_SHARE: f64 = 0.1;
const ROUNDS_SHARE: f64 = 0.6;

#[derive(Clone, Copy, PartialEq)]
enum Stage {
    /// One cheap round on each thread, so that there is an estimate however short the time is.
    Rough,
    Exact,
    Rounds,
}

/// A number of any size, as its logarithm. It is shown in a form that `strtod` reads, such as `3.14e15`.
#[derive(Debug, Clone, Copy, PartialEq, PartialOrd)]
pub struct Magnitude {
    /// The logarithm to base 10: negative infinity for 0.
    pub log10: f64,
}

impl Magnitude {
    /// The number, which is infinite beyond the range of a double.
    pub fn to_f64(self) -> f64 {
        10f64.powf(self.log10)
    }
}

impl fmt::Display for Magnitude {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        if self.log10 < 6.0 || self.log10.is_infinite() {
            return write!(out, "{:.0}", self.to_f64());
        }
        // What rounds up to 10.00 is 1.00 of the next power.
        let exponent = (self.log10 - 0.9995f64.log10()).floor();
        write!(out, "{:.2}e{exponent}", 10f64.powf(self.log10 - exponent))
    }
}

/// About how many bicliques there are.
#[derive(Debug, Clone)]
#[non_exhaustive]
#[must_use]
pub struct Estimate {
    /// It is meant to use up its time. So this is `TimedOut` only if that was too short for any estimate, and
    /// `value` is then only a lower bound.
    pub outcome: Outcome,
    /// The count, if the time was enough for that. The three magnitudes then equal it.
    pub exact: Option<BigUint>,
    /// The estimate.
    pub value: Magnitude,
    /// The lower end of an interval that holds the count about nine times in ten.
    pub low: Magnitude,
    /// Its upper end.
    pub high: Magnitude,
    /// False if a few samples carry all the weight. The count may then lie far above the interval.
    pub is_reliable: bool,
    /// How many independent samples of the search it rests on.
    pub samples: u64,
}

impl Graph {
    /// Estimates what [`Self::count`] would give, by searching random parts of the tree. It spends the
    /// timeout, or 5 s without one, and gives the exact count if a third of that is enough for it.
    ///
    /// With a number of `samples` it takes that many instead, and tries no exact count. The result then
    /// depends on `seed` alone, unless a timeout cuts it short. It takes no limit, shard or algorithm.
    pub fn estimate(&self, options: &Options, seed: u64, samples: Option<u64>) -> Result<Estimate> {
        ESTIMATE.check(options)?;
        if samples == Some(0) {
            return Err(Error::InvalidArgument("an estimate needs at least one sample".into()));
        }
        let timeout = options.timeout.filter(|&timeout| timeout < Duration::MAX);
        let (start, time) = (Instant::now(), timeout.or(samples.is_none().then_some(DEFAULT_TIME)));
        // The stages share one preparation, which goes with this copy of the graph.
        let graph = self.with_edges(self.adjacency.clone());
        let options = Options { is_repeated: true, ..options.clone() };
        let until = |share: f64| {
            let end = time.map(|time| if share < 1.0 { time.mul_f64(share) } else { time });
            let mut options =
                options.clone().timeout(end.map(|end| end.saturating_sub(start.elapsed())));
            // The stages would each report from 0, and the time says more than they do.
            if let (Some(report), Some(time)) = (options.progress.clone(), time) {
                options = options.progress(move |mut progress| {
                    if progress.fraction < 1.0 {
                        progress.fraction = start.elapsed().div_duration_f64(time).min(0.99);
                    }
                    report(progress)
                });
            }
            options
        };
        let (mut rounds, mut least, mut outcome) = (Vec::new(), BigUint::ZERO, Outcome::TimedOut);
        let mut is_refined = false;
        let in_time = [
            (Stage::Rough, ROUNDS_SHARE),
            (Stage::Exact, EXACT_SHARE),
            (Stage::Rounds, ROUNDS_SHARE),
            (Stage::Exact, 1.0),
        ];
        for &(stage, share) in
            if samples.is_some() { &[(Stage::Rounds, 1.0)][..] } else { &in_time }
        {
            if stage != Stage::Exact {
                let mut better = Vec::new();
                outcome = graph.sample_rounds(&until(share), stage, seed, samples, &mut better)?;
                is_refined |= stage == Stage::Rounds && !better.is_empty();
                rounds = if better.is_empty() { rounds } else { better };
            } else {
                let spent = time.map_or(0.0, |time| start.elapsed().div_duration_f64(time));
                let count = graph.tally(&until(spent + share), false)?;
                (outcome, least) = (count.outcome, least.max(count.total));
                if outcome == Outcome::Complete {
                    let value = Magnitude { log10: Number::from(least.clone()).ln() / LN_10 };
                    let (low, high, exact) = (value, value, Some(least));
                    return Ok(Estimate {
                        outcome,
                        exact,
                        value,
                        low,
                        high,
                        is_reliable: true,
                        samples: 0,
                    });
                }
            }
            if matches!(outcome, Outcome::Cancelled | Outcome::Stopped) {
                break;
            }
        }
        let (interval, least) = (Interval::of(&rounds), Number::from(least).ln());
        let [value, low, high] = [interval.value, interval.low, interval.high]
            .map(|ln| Magnitude { log10: ln.max(least) / LN_10 });
        // Refined samples that fall short of the lower bound still count, since that only corrects them.
        let is_estimate = interval.value > least
            || interval.is_reliable
            || is_refined && interval.value > LN_ZERO
            || samples == Some(rounds.len() as u64);
        Ok(Estimate {
            outcome: if outcome == Outcome::TimedOut && is_estimate {
                Outcome::Complete
            } else {
                outcome
            },
            exact: None,
            value,
            low,
            high,
            is_reliable: interval.is_reliable && interval.high >= least,
            samples: rounds.len() as u64,
        })
    }

    /// Appends the logarithms of the rounds' results.
    fn sample_rounds(
        &self,
        options: &Options,
        stage: Stage,
        seed: u64,
        samples: Option<u64>,
        totals: &mut Vec<f64>,
    ) -> Result<Outcome> {
        let mut job = Job::new(self, options)?;
        // Counting both mirror images allows multiplying.
        let halving = if std::mem::take(&mut job.selection.mirrored) { LN_2 } else { 0.0 };
        job.selection.sorted = false;
        let (selection, means) = (&job.selection, job.means);
        let flow = job.watch.on_own_stack(|watch| {
            let plan = Plan::new(self, options, means.kernel, watch)?;
            let mut rounds = Rounds::new(&plan, selection, means, options.thread_count(), seed);
            if stage == Stage::Rough {
                rounds.run_rough(totals, watch)
            } else {
                rounds.run(samples, totals, watch)
            }
        });
        totals.iter_mut().for_each(|total| *total -= halving);
        // Only the end of the whole estimate may be reported as that.
        job.finish(flow.and(Err(Halt::TimedOut)), 0)
    }
}
