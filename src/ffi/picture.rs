//! Drawing a graph with some of its bicliques.

use std::ffi::CString;
use std::mem::MaybeUninit;

use libc::c_char;

use super::convert::{Checked, DONE, array, given, guard};
use super::graph::mib_graph;
use super::status::mib_status;
use super::text::text;
use crate::Biclique;
use crate::support::memory::{self, Grow};

/// Draws the graph's matrix as SVG, in which `count` bicliques show as coloured blocks over the other
/// edges. They are laid out as mib_cursor_next gives them: `sizes` has the lengths of each left and
/// right side, and `vertices` has those sides one after the other. They may be those of mib_blocks, whose
/// missing edges show as holes.
///
/// `labels` has a UTF-8 text for each vertex. If it is NULL, the picture shows the labels of the graph's
/// file, or else numbers. Free the picture with mib_text_free.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mib_draw(
    graph: Option<&mib_graph>,
    vertices: *const u32,
    sizes: *const u32,
    count: usize,
    labels: *const *const c_char,
    svg: Option<&mut MaybeUninit<*mut c_char>>,
) -> mib_status {
    guard("mib_draw", || {
        let (mut graph, out) = (given("graph", graph)?.0.clone(), given("svg", svg)?);
        // SAFETY: the caller gives that many pairs of sizes.
        let sizes = unsafe { array("sizes", sizes.cast::<[u32; 2]>(), count)? };
        let total = sizes
            .as_flattened()
            .iter()
            .fold(0usize, |sum, &size| sum.saturating_add(size as usize));
        // SAFETY: the caller gives as many vertices as the sizes add up to.
        let mut vertices = unsafe { array("vertices", vertices, total)? };
        let mut side =
            |size: u32| memory::copied(vertices.split_off(..size as usize).unwrap_or_default());
        let mut bicliques = Vec::new();
        for &[left, right] in sizes {
            bicliques.add(Biclique { left: side(left)?, right: side(right)? })?;
        }
        if !labels.is_null() {
            // SAFETY: the caller gives a label for each vertex.
            let labels = unsafe { array("labels", labels, graph.vertex_count() as usize)? };
            // SAFETY: each is NULL or a string.
            let texts = labels.iter().map(|&label| unsafe { text("a label", label) });
            graph = graph.with_labels(texts.collect::<Checked<Vec<_>>>()?)?;
        }
        let picture = CString::new(graph.draw(&bicliques)?)
            .expect("labels are shown without control characters");
        out.write(picture.into_raw());
        DONE
    })
}
