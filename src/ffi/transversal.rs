//! Odd cycle transversals.

use libc::c_int;

use super::convert::{DONE, Slot, array, buffer, given, guard, write_set};
use super::graph::mib_graph;
use super::options::mib_options;
use super::run::hold;
use super::status::mib_status;

/// Sets the odd cycle transversal that OCT-MIB uses: vertices without which the graph is bipartite.
/// It never changes a result. If an odd cycle is left, the message names it and nothing changes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mib_set_oct(
    graph: Option<&mut mib_graph>,
    vertices: *const u32,
    count: usize,
) -> mib_status {
    guard("mib_set_oct", || {
        // SAFETY: the caller gives that many vertices.
        given("graph", graph)?.0.set_oct(unsafe { array("vertices", vertices, count)? })?;
        DONE
    })
}

/// Writes the transversal that OCT-MIB would use, in increasing order: the one that was set, or else the
/// heuristic's. A capacity of the vertex count always holds it. With a capacity of 0 only `count`
/// is written.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mib_get_oct(
    graph: Option<&mib_graph>,
    vertices: *mut u32,
    capacity: usize,
    count: *mut usize,
) -> mib_status {
    guard("mib_get_oct", || {
        // SAFETY: the caller gives a place for the count.
        let (graph, count) = (&given("graph", graph)?.0, unsafe { Slot::new("count", count)? });
        // SAFETY: the caller gives that much room.
        let room = unsafe { buffer("vertices", vertices, capacity)? };
        write_set(&graph.get_oct()?.vertices, room, count)
    })
}

/// Finds a small transversal in near-linear time, or if `exact` is nonzero a minimum, and writes it
/// as mib_get_oct does. Of the options it takes the timeout, cancellation and progress. If it is
/// cut short the set is valid, but only the best so far and not proven to be a minimum.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mib_oct(
    graph: *const mib_graph,
    options: *const mib_options,
    exact: c_int,
    vertices: *mut u32,
    capacity: usize,
    count: *mut usize,
) -> mib_status {
    guard("mib_oct", || {
        // SAFETY: the caller gives live handles and a place for the count.
        let ((graph, options), count) =
            unsafe { (hold(graph, options)?, Slot::new("count", count)?) };
        // SAFETY: the caller gives that much room. No reference to it is held while progress is reported.
        let room = || unsafe { buffer("vertices", vertices, capacity) };
        let found = room().and_then(|_| Ok(graph.oct(&options.options, exact != 0)?))?;
        write_set(&found.vertices, room()?, count).and(Ok(found.outcome))
    })
}
