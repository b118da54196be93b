//! Estimating a count.

use std::ffi::CString;

use libc::{c_char, c_int};

use super::convert::{Slot, guard};
use super::graph::mib_graph;
use super::options::mib_options;
use super::run::{decimal, hold};
use super::status::mib_status;
use crate::{Estimate, Magnitude};

/// About how many bicliques there are. Its numbers are logarithms to base 10, and -INFINITY for 0.
pub struct mib_estimation {
    estimate: Estimate,
    exact: Option<CString>,
}

/// Estimates what mib_count would give, by searching random parts of the tree. It spends the timeout,
/// or 5 s without one, and then returns MIB_OK. MIB_TIMED_OUT means that the time was too short for
/// any estimate, so that `out` holds only a lower bound. If a third of that is enough, it gives the exact count.
/// Unless `samples` is 0 it takes that many instead, tries no exact count, and depends on `seed` alone.
/// It takes no limit, shard or algorithm.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mib_estimate(
    graph: *const mib_graph,
    options: *const mib_options,
    seed: u64,
    samples: u64,
    out: *mut *mut mib_estimation,
) -> mib_status {
    guard("mib_estimate", || {
        // SAFETY: the caller gives live handles.
        let ((graph, options), out) =
            (unsafe { hold(graph, options)? }, unsafe { Slot::new("out", out)? });
        let estimate = graph.estimate(&options.options, seed, (samples > 0).then_some(samples))?;
        let (outcome, exact) = (estimate.outcome, estimate.exact.as_ref().map(decimal));
        out.hand_over(mib_estimation { estimate, exact });
        Ok(outcome)
    })
}

fn log10(estimation: Option<&mib_estimation>, of: impl Fn(&Estimate) -> Magnitude) -> f64 {
    estimation.map_or(f64::NAN, |estimation| of(&estimation.estimate).log10)
}

/// The estimate. NAN for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn mib_estimation_log10(estimation: Option<&mib_estimation>) -> f64 {
    log10(estimation, |estimate| estimate.value)
}

/// The lower end of an interval that holds the count about nine times in ten. NAN for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn mib_estimation_log10_low(estimation: Option<&mib_estimation>) -> f64 {
    log10(estimation, |estimate| estimate.low)
}

/// Its upper end. NAN for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn mib_estimation_log10_high(estimation: Option<&mib_estimation>) -> f64 {
    log10(estimation, |estimate| estimate.high)
}

/// 0 if a few samples carry all the weight, and for NULL. The count may then lie far above the interval.
#[unsafe(no_mangle)]
pub extern "C" fn mib_estimation_is_reliable(estimation: Option<&mib_estimation>) -> c_int {
    estimation.is_some_and(|estimation| estimation.estimate.is_reliable).into()
}

/// How many independent samples of the search it rests on. 0 for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn mib_estimation_samples(estimation: Option<&mib_estimation>) -> u64 {
    estimation.map_or(0, |estimation| estimation.estimate.samples)
}

/// The exact count in decimal, valid as long as the handle. NULL if the time was not enough for it.
#[unsafe(no_mangle)]
pub extern "C" fn mib_estimation_exact(estimation: Option<&mib_estimation>) -> *const c_char {
    estimation
        .and_then(|estimation| estimation.exact.as_ref())
        .map_or(std::ptr::null(), |text| text.as_ptr())
}

/// Frees an estimation.
#[unsafe(no_mangle)]
pub extern "C" fn mib_estimation_free(estimation: Option<Box<mib_estimation>>) {
    drop(estimation);
}
