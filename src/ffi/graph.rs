//! Building graphs, and looking at them.

use std::mem::MaybeUninit;

use libc::c_int;

use super::convert::{DONE, Failure, array, create, given, guard, unknown};
use super::status::{MIB_ERROR_TOO_LARGE, mib_status};
use crate::{Generator, Graph, Layout};

/// A simple undirected graph. Loops are dropped and repeated edges merged.
pub struct mib_graph(pub(super) Graph, pub(super) Origin);

/// What C can ask about the file that a graph was read from.
#[derive(Default)]
#[cfg_attr(not(feature = "formats"), allow(dead_code))]
pub(super) struct Origin {
    pub notes: std::ffi::CString,
    pub summary: std::ffi::CString,
}

impl From<Graph> for mib_graph {
    fn from(graph: Graph) -> Self {
        Self(graph, Default::default())
    }
}

/// A matrix that lies row after row, as in C.
pub const MIB_ROW_MAJOR: u32 = 0;
/// A matrix that lies column after column, as in R, Julia and Fortran.
pub const MIB_COLUMN_MAJOR: u32 = 1;

/// A graph on the vertices 0 to vertex_count - 1. `edges` holds 2 * edge_count ends.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mib_graph_new(
    vertex_count: u32,
    edges: *const u32,
    edge_count: usize,
    out: Option<&mut MaybeUninit<*mut mib_graph>>,
) -> mib_status {
    guard("mib_graph_new", || {
        // SAFETY: the caller gives that many pairs.
        let edges = unsafe { array("edges", edges.cast(), edge_count)? };
        create(out, || Ok(Graph::new(vertex_count, edges)?.into()))
    })
}

/// A two-mode graph. `edges` holds edge_count pairs of a row and a column.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mib_graph_new_two_mode(
    rows: u32,
    columns: u32,
    edges: *const u32,
    edge_count: usize,
    out: Option<&mut MaybeUninit<*mut mib_graph>>,
) -> mib_status {
    guard("mib_graph_new_two_mode", || {
        // SAFETY: the caller gives that many pairs.
        let edges = unsafe { array("edges", edges.cast(), edge_count)? };
        create(out, || Ok(Graph::new_two_mode(rows, columns, edges)?.into()))
    })
}

/// A two-mode graph from rows * columns cells, in which any nonzero is an edge. `layout` is
/// MIB_ROW_MAJOR or MIB_COLUMN_MAJOR.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mib_graph_from_matrix(
    rows: u32,
    columns: u32,
    cells: *const u8,
    layout: u32,
    out: Option<&mut MaybeUninit<*mut mib_graph>>,
) -> mib_status {
    guard("mib_graph_from_matrix", || {
        let layout = match layout {
            MIB_ROW_MAJOR => Layout::RowMajor,
            MIB_COLUMN_MAJOR => Layout::ColumnMajor,
            _ => return unknown("layout", layout),
        };
        crate::graph::check_size(u64::from(rows) + u64::from(columns))?;
        let overflow =
            || Failure(MIB_ERROR_TOO_LARGE, format!("{rows} by {columns} cells overflow"));
        let len = (rows as usize).checked_mul(columns as usize).ok_or_else(overflow)?;
        // SAFETY: the caller gives that many cells.
        let cells = unsafe { array("cells", cells, len)? };
        create(out, || Ok(Graph::from_matrix(rows, columns, cells, layout)?.into()))
    })
}

/// A graph from compressed sparse rows: vertex v has the neighbours from offsets[v] up to
/// offsets[v + 1]. `offsets` has vertex_count + 1 entries and starts at 0. An edge may be listed
/// from one end or from both.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mib_graph_from_csr(
    vertex_count: u32,
    offsets: *const usize,
    neighbours: *const u32,
    out: Option<&mut MaybeUninit<*mut mib_graph>>,
) -> mib_status {
    guard("mib_graph_from_csr", || {
        crate::graph::check_size(vertex_count.into())?;
        // SAFETY: the caller gives that many offsets.
        let offsets = unsafe { array("offsets", offsets, vertex_count as usize + 1)? };
        // SAFETY: and as many neighbours as the last offset says.
        let neighbours =
            unsafe { array("neighbours", neighbours, offsets[vertex_count as usize])? };
        create(out, || Ok(Graph::from_csr(offsets, neighbours)?.into()))
    })
}

/// A random graph of the paper's generator, numbered left, right, transversal, and with that
/// transversal set. The paper has both cv at 0.5. A negative oct_density (inside the transversal)
/// or cross_density (from it to the rest) stands for `density`. A nonzero oct_matching makes the
/// transversal a perfect matching.
#[unsafe(no_mangle)]
pub extern "C" fn mib_graph_generate(
    left: u32,
    right: u32,
    transversal: u32,
    density: f64,
    cv: f64,
    oct_density: f64,
    oct_cv: f64,
    cross_density: f64,
    oct_matching: c_int,
    seed: u32,
    out: Option<&mut MaybeUninit<*mut mib_graph>>,
) -> mib_status {
    guard("mib_graph_generate", || {
        let [oct_density, cross_density] =
            [oct_density, cross_density].map(|d| if d < 0.0 { None } else { Some(d) });
        let oct_matching = oct_matching != 0;
        let generator = Generator {
            left,
            right,
            transversal,
            density,
            cv,
            oct_density,
            oct_cv,
            cross_density,
            oct_matching,
            seed,
        };
        create(out, || Ok(generator.generate()?.into()))
    })
}

/// Frees a graph. Runs and cursors that were started on it go on.
#[unsafe(no_mangle)]
pub extern "C" fn mib_graph_free(graph: Option<Box<mib_graph>>) {
    drop(graph);
}

/// The number of vertices, rows and columns together. 0 for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn mib_graph_vertex_count(graph: Option<&mib_graph>) -> u32 {
    graph.map_or(0, |graph| graph.0.vertex_count())
}

/// A new graph without `count` vertices. The others keep their order and their labels, and are numbered anew.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mib_graph_without(
    graph: Option<&mib_graph>,
    vertices: *const u32,
    count: usize,
    out: Option<&mut MaybeUninit<*mut mib_graph>>,
) -> mib_status {
    guard("mib_graph_without", || {
        // SAFETY: the caller gives that many vertices.
        let (graph, vertices) =
            (given("graph", graph)?, unsafe { array("vertices", vertices, count)? });
        create(out, || Ok(graph.0.without(vertices)?.into()))
    })
}

/// The number of edges, without loops and repeats. 0 for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn mib_graph_edge_count(graph: Option<&mib_graph>) -> usize {
    graph.map_or(0, |graph| graph.0.edge_count())
}

/// The number of rows of a two-mode graph, and otherwise 0. So entry j of a right side is always
/// vertex mib_graph_row_count(graph) + j.
#[unsafe(no_mangle)]
pub extern "C" fn mib_graph_row_count(graph: Option<&mib_graph>) -> u32 {
    graph.and_then(|graph| graph.0.row_count()).unwrap_or(0)
}

/// The neighbours of a vertex, in increasing order. They live as long as the graph.
#[unsafe(no_mangle)]
pub extern "C" fn mib_graph_neighbours(
    graph: Option<&mib_graph>,
    vertex: u32,
    neighbours: Option<&mut MaybeUninit<*const u32>>,
    count: Option<&mut MaybeUninit<usize>>,
) -> mib_status {
    guard("mib_graph_neighbours", || {
        let (graph, start, count) =
            (&given("graph", graph)?.0, given("neighbours", neighbours)?, given("count", count)?);
        graph.check_vertices(&[vertex])?;
        start.write(graph.neighbours(vertex).as_ptr());
        count.write(graph.neighbours(vertex).len());
        DONE
    })
}

/// The number of connected components, isolated vertices among them.
#[unsafe(no_mangle)]
pub extern "C" fn mib_graph_component_count(
    graph: Option<&mib_graph>,
    count: Option<&mut MaybeUninit<usize>>,
) -> mib_status {
    guard("mib_graph_component_count", || {
        given("count", count)?.write(given("graph", graph)?.0.component_count()?);
        DONE
    })
}
