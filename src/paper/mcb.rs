//! MCB: the maximal bicliques with one side inside an independent set `X` and one outside it.

use super::Outlet;
use super::blueprint::{Bag, Role, Tree, Visit};
use super::independent::each_independent_set;
use super::neighbourhood::{Marks, Neighbourhood};
use crate::error::Flow;
use crate::graph::Graph;
use crate::support::lists::Lists;
use crate::support::memory::VertexSet;

pub(crate) fn mcb(graph: &Graph, set: &VertexSet, out: &mut Outlet) -> Flow {
    each_crossing(&graph.adjacency, &|v| set[v as usize], out, &mut |left, _, right, out| {
        out.advance(left[0] as usize, graph.adjacency.len());
        out.emit(left, right)
    })
}

pub(super) fn each_crossing(
    adjacency: &Lists,
    in_set: &dyn Fn(u32) -> bool,
    out: &mut Outlet,
    visit: &mut Visit,
) -> Flow {
    let (mut marks, mut blueprint) = (Marks::new(adjacency)?, Vec::new());
    for root in (0..adjacency.len() as u32).filter(|&v| in_set(v) && adjacency.size(v) > 0) {
        // Whatever `visit` books must outlast the root, so only the tree's own share is released.
        let mut kept = 0;
        let visit: &mut Visit = &mut |left, size, right, out| {
            let before = out.held;
            visit(left, size, right, out)?;
            kept += out.held - before;
            Ok(())
        };
        out.scoped(|out| {
            let near = Neighbourhood::new(adjacency, root, |_| true, in_set, &mut marks, out)?;
            let mut tree = Tree::new(adjacency, root, &near, |_| Role::Iterated, out)?;
            // Initialisation: a blueprint for each maximal independent set among the neighbours.
            let mut bag = Bag::default();
            each_independent_set(&near.columns_by_column, out, &mut |columns, _, out| {
                tree.encode(columns, &[], &mut blueprint)?;
                tree.offer(&blueprint, &mut bag, out, visit)
            })?;
            tree.expand(&bag, out, visit)
        })?;
        out.book(kept)?;
    }
    Ok(())
}
