//! Reading graphs from files, and their labels. These need the cargo feature "formats".

use std::mem::MaybeUninit;

use libc::{FILE, c_char, c_int, c_void};

use super::convert::{DONE, Slot, buffer, given, guard, write_set};
use super::graph::mib_graph;
use super::reader::mib_reader;
use super::status::mib_status;
use super::text::{path_of, text};

/// Reads a graph from a file, which may be gzipped. `format` is NULL to detect it, or one of "edges",
/// "adjacency", "el", "matrix", "adjacency-matrix", "mtx", "dimacs", "metis", "pajek", "gml",
/// "graphml", "fimi", "cxt", "baskets", "gmt", "sif", "xlsx" and "categories". `flags` is 0 or a sum of MIB_READ_*.
///
/// A file that is malformed, or could be read in two ways, gives MIB_ERROR_FORMAT. The message has
/// the line and the cause. A mib_reader has more settings.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mib_graph_read(
    path: *const c_char,
    format: *const c_char,
    flags: u32,
    out: Option<&mut MaybeUninit<*mut mib_graph>>,
) -> mib_status {
    guard("mib_graph_read", || {
        // SAFETY: the caller gives strings.
        unsafe { mib_reader::of(format, flags)?.read(path, out) }
    })
}

/// Like mib_graph_read, from `size` bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mib_graph_read_memory(
    bytes: *const c_void,
    size: usize,
    format: *const c_char,
    flags: u32,
    out: Option<&mut MaybeUninit<*mut mib_graph>>,
) -> mib_status {
    guard("mib_graph_read_memory", || {
        // SAFETY: the caller gives a string and that many bytes.
        unsafe { mib_reader::of(format, flags)?.read_memory(bytes, size, out) }
    })
}

/// Like mib_graph_read, from a stream to its end. The stream stays open.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mib_graph_read_stream(
    stream: *mut FILE,
    format: *const c_char,
    flags: u32,
    out: Option<&mut MaybeUninit<*mut mib_graph>>,
) -> mib_status {
    guard("mib_graph_read_stream", || {
        // SAFETY: the caller gives a string and an open stream.
        unsafe { mib_reader::of(format, flags)?.read_stream(stream, out) }
    })
}

/// How the graph was read: the format's name, then a line for each thing that was decided or
/// dropped. Empty if it was not read from a file, and for NULL. It lives as long as the graph.
#[unsafe(no_mangle)]
pub extern "C" fn mib_graph_notes(graph: Option<&mib_graph>) -> *const c_char {
    graph.map_or(c"", |graph| &graph.1.notes).as_ptr()
}

/// For a graph that was read from a table, a line that says what became of its columns. Otherwise
/// empty, and for NULL. It lives as long as the graph.
#[unsafe(no_mangle)]
pub extern "C" fn mib_graph_summary(graph: Option<&mib_graph>) -> *const c_char {
    graph.map_or(c"", |graph| &graph.1.summary).as_ptr()
}

/// Nonzero if the graph was read from a file that gives its edges a direction. 0 for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn mib_graph_direction_ignored(graph: Option<&mib_graph>) -> c_int {
    graph.is_some_and(|graph| graph.0.direction_ignored()).into()
}

/// The label of a vertex in UTF-8, which lives as long as the graph. NULL if the graph was not read
/// from a file, or the vertex is out of range.
#[unsafe(no_mangle)]
pub extern "C" fn mib_graph_label(graph: Option<&mib_graph>, vertex: u32) -> *const c_char {
    let label = graph.and_then(|graph| graph.0.labels.as_ref()?.with_nul(vertex));
    label.map_or(std::ptr::null(), |label| label.as_ptr().cast())
}

/// The vertex of a label. Where a row and a column share one, write "row:LABEL" or "column:LABEL".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mib_graph_vertex(
    graph: Option<&mib_graph>,
    label: *const c_char,
    vertex: Option<&mut MaybeUninit<u32>>,
) -> mib_status {
    guard("mib_graph_vertex", || {
        // SAFETY: the caller gives a string.
        given("vertex", vertex)?
            .write(given("graph", graph)?.0.vertex(unsafe { text("label", label)? })?);
        DONE
    })
}

/// Reads a set for mib_set_oct or mib_crossing from the labels on a file's first line, which may be
/// empty, and writes it as mib_get_oct does. A second line, as `mib oct` writes it, is skipped.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mib_graph_read_vertices(
    graph: Option<&mib_graph>,
    path: *const c_char,
    vertices: *mut u32,
    capacity: usize,
    count: *mut usize,
) -> mib_status {
    guard("mib_graph_read_vertices", || {
        // SAFETY: the caller gives a place for the count.
        let (graph, count) = (&given("graph", graph)?.0, unsafe { Slot::new("count", count)? });
        // SAFETY: the caller gives a string and that much room.
        let (path, room) = unsafe { (path_of(path)?, buffer("vertices", vertices, capacity)?) };
        write_set(&graph.read_vertices(path)?, room, count)
    })
}
