//! Listing, counting and selecting.

use std::ffi::CString;
use std::ops::ControlFlow;

use libc::{c_char, c_int, c_void};

use super::convert::{Checked, Failure, Slot, User, array, control, given, guard, unknown};
use super::graph::mib_graph;
use super::options::mib_options;
use super::status::{MIB_ERROR_OVERFLOW, mib_status};
use crate::{Biclique, BigUint, Count, Graph, Measure, Outcome};

/// Gets the sides of a biclique, which are borrowed until it returns. Nonzero stops the run.
pub type mib_callback = Option<
    unsafe extern "C" fn(
        left: *const u32,
        left_len: usize,
        right: *const u32,
        right_len: usize,
        user: *mut c_void,
    ) -> c_int,
>;

/// Gets a set of vertices, which is borrowed until it returns. Nonzero stops the run.
pub type mib_set_callback =
    Option<unsafe extern "C" fn(vertices: *const u32, len: usize, user: *mut c_void) -> c_int>;

/// Gets the columns of a closed itemset, which are borrowed until it returns, and the number of rows that
/// have them. Nonzero stops the run.
pub type mib_itemset_callback = Option<
    unsafe extern "C" fn(items: *const u32, len: usize, support: u32, user: *mut c_void) -> c_int,
>;

/// Gets the number of bicliques with sides of these sizes, in decimal. Nonzero stops the run.
pub type mib_size_callback = Option<
    unsafe extern "C" fn(
        left_len: u32,
        right_len: u32,
        count: *const c_char,
        user: *mut c_void,
    ) -> c_int,
>;

/// Measures a biclique by the product of the sizes of the sides.
pub const MIB_MEASURE_EDGES: u32 = 0;
/// Measures a biclique by their sum.
pub const MIB_MEASURE_VERTICES: u32 = 1;
/// Measures a biclique by the smaller of them.
pub const MIB_MEASURE_BALANCE: u32 = 2;
/// Measures a biclique by the left side. Unless the graph is two-mode, either side may be that.
pub const MIB_MEASURE_LEFT: u32 = 3;
/// Measures a biclique by the right side.
pub const MIB_MEASURE_RIGHT: u32 = 4;

/// A run's own hold on its handles, which a callback may then change or free.
///
/// # Safety
/// Each pointer is NULL or a live handle.
pub(super) unsafe fn hold(
    graph: *const mib_graph,
    options: *const mib_options,
) -> Checked<(Graph, mib_options)> {
    // SAFETY: by the contract above.
    let (graph, options) = unsafe { (graph.as_ref(), options.as_ref()) };
    Ok((given("graph", graph)?.0.clone(), options.cloned().unwrap_or_default()))
}

/// The caller's callback as a closure.
pub(super) fn visitor(
    callback: mib_callback,
    user: *mut c_void,
) -> Checked<impl Fn(&[u32], &[u32]) -> ControlFlow<()> + Copy + Send> {
    let (callback, user) = (given("callback", callback)?, User::new(user));
    Ok(move |left: &[u32], right: &[u32]| {
        // SAFETY: the caller vouches for the callback, and the slices outlive the call.
        control(unsafe {
            callback(left.as_ptr(), left.len(), right.as_ptr(), right.len(), user.get())
        })
    })
}

pub(super) fn decimal(count: &BigUint) -> CString {
    CString::new(count.to_string()).unwrap_or_default()
}

fn count_of(graph: &Graph, options: &mib_options) -> Checked<Count> {
    Ok(graph.count(&options.options).inspect(|count| options.report(&count.phases))?)
}

pub(super) fn deliver(
    bicliques: &[Biclique],
    outcome: Outcome,
    visit: impl Fn(&[u32], &[u32]) -> ControlFlow<()>,
) -> Checked {
    let stopped =
        bicliques.iter().any(|biclique| visit(&biclique.left, &biclique.right).is_break());
    Ok(if stopped { Outcome::Stopped } else { outcome })
}

/// Calls back with each maximal induced biclique that the options select, in no particular order.
/// With the default algorithm, memory does not grow with their number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mib_enumerate(
    graph: *const mib_graph,
    options: *const mib_options,
    callback: mib_callback,
    user: *mut c_void,
) -> mib_status {
    guard("mib_enumerate", || {
        // SAFETY: the caller gives live handles.
        let (graph, options) = unsafe { hold(graph, options)? };
        let visit = visitor(callback, user)?;
        let summary = if options.concurrent {
            graph.enumerate_concurrently(&options.options, || visit)?
        } else {
            graph.enumerate(&options.options, visit)?
        };
        options.report(&summary.phases);
        Ok(summary.outcome)
    })
}

/// Like mib_enumerate on a two-mode graph, but gives only the size of each left side. In a table of
/// transactions, the results are the closed itemsets with their supports. It is faster where left sides are
/// large. It always calls back on the calling thread.
///
/// The setting "kind" asks for "maximal" or all "frequent" itemsets instead, here and in the counts. With "top" it
/// gives only those with the most rows, in that order.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mib_itemsets(
    graph: *const mib_graph,
    options: *const mib_options,
    callback: mib_itemset_callback,
    user: *mut c_void,
) -> mib_status {
    guard("mib_itemsets", || {
        // SAFETY: the caller gives live handles.
        let ((graph, options), callback) =
            (unsafe { hold(graph, options)? }, given("callback", callback)?);
        let summary = graph.itemsets(&options.options, |items, support| {
            // SAFETY: the caller vouches for the callback, and the slice outlives the call.
            control(unsafe { callback(items.as_ptr(), items.len(), support, user) })
        })?;
        options.report(&summary.phases);
        Ok(summary.outcome)
    })
}

/// Counts what mib_enumerate would deliver, multiplying instead of listing where it can. If the
/// run is cut short the count is a lower bound. MIB_ERROR_OVERFLOW if it needs more than 64 bits.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mib_count(
    graph: *const mib_graph,
    options: *const mib_options,
    count: *mut u64,
) -> mib_status {
    guard("mib_count", || {
        // SAFETY: the caller gives live handles.
        let ((graph, options), out) =
            (unsafe { hold(graph, options)? }, unsafe { Slot::new("count", count)? });
        let Count { total, outcome, .. } = count_of(&graph, &options)?;
        let overflow =
            |_| Failure(MIB_ERROR_OVERFLOW, format!("more than 64 bits are needed for {total}"));
        out.write(u64::try_from(&total).map_err(overflow)?);
        Ok(outcome)
    })
}

/// Like mib_count, of any size, in decimal. Free the text with mib_text_free.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mib_count_text(
    graph: *const mib_graph,
    options: *const mib_options,
    text: *mut *mut c_char,
) -> mib_status {
    guard("mib_count_text", || {
        // SAFETY: the caller gives live handles.
        let ((graph, options), out) =
            (unsafe { hold(graph, options)? }, unsafe { Slot::new("text", text)? });
        let count = count_of(&graph, &options)?;
        out.write(decimal(&count.total).into_raw());
        Ok(count.outcome)
    })
}

/// Frees a text of mib_count_text or mib_draw.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mib_text_free(text: *mut c_char) {
    if !text.is_null() {
        // SAFETY: it came from `CString::into_raw`, and the caller has not changed its length.
        drop(unsafe { CString::from_raw(text) });
    }
}

/// Counts by the sizes of the sides, and calls back with each pair that occurs, in increasing order. If a
/// biclique could be delivered either way round, its smaller side counts as left. It takes no limit.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mib_count_by_size(
    graph: *const mib_graph,
    options: *const mib_options,
    callback: mib_size_callback,
    user: *mut c_void,
) -> mib_status {
    guard("mib_count_by_size", || {
        // SAFETY: the caller gives live handles.
        let ((graph, options), callback) =
            (unsafe { hold(graph, options)? }, given("callback", callback)?);
        let count = graph.count_by_size(&options.options)?;
        options.report(&count.phases);
        let stops = |row: &crate::SizeCount| {
            // SAFETY: the caller vouches for the callback, and the text outlives the call.
            0 != unsafe { callback(row.left, row.right, decimal(&row.count).as_ptr(), user) }
        };
        Ok(if count.by_size.iter().any(stops) { Outcome::Stopped } else { count.outcome })
    })
}

/// Finds the `top` largest bicliques by one of MIB_MEASURE_*, and calls back with them, largest first
/// and sorted. If the run is cut short they are the best so far. A complete run gives the same sizes on
/// any number of threads, and on one thread the same bicliques every time.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mib_largest(
    graph: *const mib_graph,
    options: *const mib_options,
    by: u32,
    top: usize,
    callback: mib_callback,
    user: *mut c_void,
) -> mib_status {
    guard("mib_largest", || {
        // SAFETY: the caller gives live handles.
        largest(unsafe { hold(graph, options)? }, by, top, visitor(callback, user)?, None)
    })
}

/// Like mib_largest. It also writes an upper bound: no selected biclique has a greater measure than
/// `at_most`, even if the run is cut short. If `top` or the limit is 0, that is UINT64_MAX.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mib_largest_bounded(
    graph: *const mib_graph,
    options: *const mib_options,
    by: u32,
    top: usize,
    callback: mib_callback,
    user: *mut c_void,
    at_most: *mut u64,
) -> mib_status {
    guard("mib_largest_bounded", || {
        // SAFETY: the caller gives live handles.
        let (held, at_most) = unsafe { (hold(graph, options)?, Slot::new("at_most", at_most)) };
        largest(held, by, top, visitor(callback, user)?, Some(at_most?))
    })
}

fn largest(
    (graph, options): (Graph, mib_options),
    by: u32,
    top: usize,
    visit: impl Fn(&[u32], &[u32]) -> ControlFlow<()>,
    at_most: Option<Slot<u64>>,
) -> Checked {
    let by = match by {
        MIB_MEASURE_EDGES => Measure::Edges,
        MIB_MEASURE_VERTICES => Measure::Vertices,
        MIB_MEASURE_BALANCE => Measure::Balance,
        MIB_MEASURE_LEFT => Measure::Left,
        MIB_MEASURE_RIGHT => Measure::Right,
        _ => return unknown("measure", by),
    };
    let found = graph.largest(&options.options, by, top)?;
    at_most.into_iter().for_each(|out| out.write(found.at_most.unwrap_or(u64::MAX)));
    deliver(&found.bicliques, found.outcome, visit)
}

/// Calls back with a sample of `size` sorted bicliques in random order, exactly uniform and fixed by
/// `seed`. Unless `replace` is nonzero they differ, so there are fewer if the graph has fewer. It
/// takes two counts on one thread, and gives nothing if it is cut short.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mib_sample(
    graph: *const mib_graph,
    options: *const mib_options,
    size: usize,
    seed: u64,
    replace: c_int,
    callback: mib_callback,
    user: *mut c_void,
) -> mib_status {
    guard("mib_sample", || {
        // SAFETY: the caller gives live handles.
        let ((graph, options), visit) =
            (unsafe { hold(graph, options)? }, visitor(callback, user)?);
        let found = graph.sample(&options.options, size, seed, replace != 0)?;
        deliver(&found.bicliques, found.outcome, visit)
    })
}

/// MCB: calls back with each maximal crossing biclique, an induced one whose left side lies in the
/// independent set `vertices` and whose right side lies outside it. Columns keep their number as
/// vertices. It runs on one thread, and takes no algorithm, shard or non-induced option.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mib_crossing(
    graph: *const mib_graph,
    options: *const mib_options,
    vertices: *const u32,
    count: usize,
    callback: mib_callback,
    user: *mut c_void,
) -> mib_status {
    guard("mib_crossing", || {
        // SAFETY: the caller gives live handles and that many vertices.
        let ((graph, options), set) =
            unsafe { (hold(graph, options)?, array("vertices", vertices, count)?) };
        let set = crate::support::memory::copied(set)?;
        Ok(graph.crossing(&set, &options.options, visitor(callback, user)?)?.outcome)
    })
}

/// Calls back with each maximal independent set, in increasing order, by the algorithm of Tsukiyama et al.
/// The bounds of the left side apply to its size. The other options apply as for mib_crossing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mib_independent_sets(
    graph: *const mib_graph,
    options: *const mib_options,
    callback: mib_set_callback,
    user: *mut c_void,
) -> mib_status {
    guard("mib_independent_sets", || {
        // SAFETY: the caller gives live handles.
        let ((graph, options), callback) =
            (unsafe { hold(graph, options)? }, given("callback", callback)?);
        // SAFETY: the caller vouches for the callback, and the slice outlives the call.
        let visit = |set: &[u32]| control(unsafe { callback(set.as_ptr(), set.len(), user) });
        Ok(graph.independent_sets(&options.options, visit)?.outcome)
    })
}
