//! What blocks claim, held against the cells of the graph.

use std::collections::BTreeSet;

use mib::{Biclique, Blocks, Graph};

use super::Query;

pub type Cells = BTreeSet<[u32; 2]>;

/// Each with its lower vertex first.
pub fn cells_of(graph: &Graph, Biclique { left, right }: &Biclique) -> Cells {
    let right = Vec::from_iter(right.iter().map(|column| column + graph.row_count().unwrap_or(0)));
    assert!(left.iter().all(|vertex| !right.contains(vertex)), "the sides meet");
    left.iter().flat_map(|&a| right.iter().map(move |&b| [a.min(b), a.max(b)])).collect()
}

pub fn is_edge(graph: &Graph, [a, b]: [u32; 2]) -> bool {
    graph.neighbours(a).contains(&b)
}

pub fn is_selected(graph: &Graph, query: &Query, sides: &Biclique) -> bool {
    let cells = cells_of(graph, sides);
    query.fits(sides.left.len(), sides.right.len())
        && query.contains.iter().all(|vertex| cells.iter().any(|cell| cell.contains(vertex)))
}

/// The run may have been cut short.
pub fn check(graph: &Graph, query: &Query, min_density: f64, found: &Blocks) {
    let (mut union, edges) = (Cells::new(), graph.edge_count());
    let total = (edges * if graph.row_count().is_some() { 1 } else { 2 }) as f64;
    for block in &found.blocks {
        let cells = cells_of(graph, &block.sides);
        assert!(is_selected(graph, query, &block.sides), "{block:?}");
        assert!(
            block.sides.left.is_sorted_by(|a, b| a < b)
                && block.sides.right.is_sorted_by(|a, b| a < b)
        );
        assert_eq!(block.edges, cells.iter().filter(|&&cell| is_edge(graph, cell)).count() as u64);
        assert!(block.density() >= min_density, "{block:?}");
        let chance = |cell: &[u32; 2]| {
            (cell.map(|v| graph.neighbours(v).len() as f64).iter().product::<f64>() / total)
                .min(1.0)
        };
        assert!((block.expected - cells.iter().map(chance).sum::<f64>()).abs() < 1e-6);
        union.extend(cells);
    }
    assert!(found.blocks.is_sorted_by(|a, b| a.score >= b.score));
    let held = union.iter().filter(|&&cell| is_edge(graph, cell)).count();
    assert_eq!([found.missed, found.gaps], [edges - held, union.len() - held].map(|n| n as u64));
}
