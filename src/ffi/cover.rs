//! Covering a graph with few bicliques.

use libc::{c_int, c_void};

use super::convert::{Slot, guard};
use super::graph::mib_graph;
use super::options::mib_options;
use super::run::{deliver, hold, mib_callback, visitor};
use super::status::mib_status;
use crate::Cover;

/// What the bicliques of mib_cover hold. Its functions give 0 for NULL.
pub struct mib_coverage(Cover);

/// Finds few selected bicliques that together hold every edge. With a `top` other than SIZE_MAX it
/// finds at most that many, which hold as many edges as it can find. It calls back with them, sorted,
/// in the order of their gains. The gain of a biclique is the number of edges that it adds to those
/// before it. If the run is cut short, they are the best so far.
///
/// It runs on one thread, and takes no limit, shard or algorithm. It takes the settings "trim" and "share". `out` may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mib_cover(
    graph: *const mib_graph,
    options: *const mib_options,
    top: usize,
    callback: mib_callback,
    user: *mut c_void,
    out: *mut *mut mib_coverage,
) -> mib_status {
    guard("mib_cover", || {
        // SAFETY: the caller gives live handles.
        let ((graph, options), visit) =
            (unsafe { hold(graph, options)? }, visitor(callback, user)?);
        let mut cover = graph.cover(&options.options, (top < usize::MAX).then_some(top))?;
        let outcome = deliver(&cover.bicliques, cover.outcome, visit)?;
        // Their number still says whether the cover is a minimum.
        cover.bicliques.iter_mut().for_each(|sides| (sides.left, sides.right) = Default::default());
        // SAFETY: the caller gives NULL or a place for the handle.
        if let Ok(out) = unsafe { Slot::new("out", out) } {
            out.hand_over(mib_coverage(cover));
        }
        Ok(outcome)
    })
}

/// The gain of the biclique with this index, from 0. It is 0 beyond the last one.
#[unsafe(no_mangle)]
pub extern "C" fn mib_coverage_gain(coverage: Option<&mib_coverage>, index: usize) -> u64 {
    coverage.and_then(|coverage| coverage.0.gains.get(index).copied()).unwrap_or(0)
}

/// How many edges the bicliques hold together.
#[unsafe(no_mangle)]
pub extern "C" fn mib_coverage_covered(coverage: Option<&mib_coverage>) -> u64 {
    coverage.map_or(0, |coverage| coverage.0.covered)
}

/// Those as a share of the graph's edges, from 0 to 1.
#[unsafe(no_mangle)]
pub extern "C" fn mib_coverage_share(coverage: Option<&mib_coverage>) -> f64 {
    coverage.map_or(0.0, |coverage| coverage.0.share())
}

/// How many edges are proven to be in no selected biclique.
#[unsafe(no_mangle)]
pub extern "C" fn mib_coverage_uncoverable(coverage: Option<&mib_coverage>) -> u64 {
    coverage.map_or(0, |coverage| coverage.0.uncoverable)
}

/// For how many more edges that is not known. It is 0 after a complete run without a `top`.
#[unsafe(no_mangle)]
pub extern "C" fn mib_coverage_undecided(coverage: Option<&mib_coverage>) -> u64 {
    coverage.map_or(0, |coverage| coverage.0.undecided)
}

/// It takes at least this many bicliques to hold all edges that can be covered.
#[unsafe(no_mangle)]
pub extern "C" fn mib_coverage_at_least(coverage: Option<&mib_coverage>) -> usize {
    coverage.map_or(0, |coverage| coverage.0.at_least)
}

/// Nonzero if every edge of the graph is covered, and it is proven that no fewer bicliques can do that.
#[unsafe(no_mangle)]
pub extern "C" fn mib_coverage_is_minimum(coverage: Option<&mib_coverage>) -> c_int {
    coverage.is_some_and(|coverage| coverage.0.is_minimum()).into()
}

/// Frees a coverage.
#[unsafe(no_mangle)]
pub extern "C" fn mib_coverage_free(coverage: Option<Box<mib_coverage>>) {
    drop(coverage);
}
