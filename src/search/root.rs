//! The whole graph as the parent of a root.

use super::Engine;
use super::extract::{Branch, Parent};
use crate::error::Flow;
use crate::kernels::prefetch;
use crate::lists::Lists;

impl Engine<'_> {
    /// Lists the bicliques whose class of the highest number is `root`.
    pub(super) fn root(&mut self, root: u32) -> Flow {
        let graph = self.graph;
        self.look_ahead([root.wrapping_sub(1), root.wrapping_sub(2)]);
        let rivals = if graph.is_odd(root) { graph.adjacency.get(root) } else { &[] };
        self.below(root, Some(&graph.conflicts), rivals)
    }

    /// Lists the bicliques of the bipartite part whose last row is `row`.
    pub(super) fn row(&mut self, row: u32) -> Flow {
        self.look_ahead([row + 1, row + 2]);
        self.below(row, None, &self.plan.odd)
    }

    /// Without `conflicts`, the odd classes are ignored.
    fn below(&mut self, root: u32, conflicts: Option<&Lists>, rivals: &[u32]) -> Flow {
        let (graph, none) = (self.graph, Lists::default());
        let neighbours = graph.adjacency.get(root);
        let (candidates, excluded) = neighbours.split_at(neighbours.partition_point(|&v| v < root));
        let parent = Parent {
            side: graph.side_of(root),
            rows: &graph.tokens,
            columns: &graph.tokens,
            rows_of: &graph.adjacency,
            row_conflicts: conflicts.unwrap_or(&none),
            column_conflicts: conflicts.unwrap_or(&none),
            upward: Some(&graph.upward),
        };
        let excluded = if conflicts.is_some() { excluded } else { &[] };
        let branch = Branch { row: root, candidates, excluded, rivals, sifted: None };
        let Some((width, least)) = self.take_row(&parent, &branch) else { return Ok(()) };
        if !self.sifter.sift(graph, root, candidates, least)? {
            return self.extract_child(&parent, &branch, width, least);
        }
        self.spend(64 * candidates.len() + self.sifter.lists.items().len())?;
        if self.sifter.lists.items().is_empty() && self.needs(parent.side, 0, width).is_none() {
            return Ok(());
        }
        let lists = std::mem::take(&mut self.sifter.lists);
        self.extract_child(&parent, &Branch { sifted: Some(&lists), ..branch }, width, least)?;
        self.sifter.lists = lists;
        Ok(())
    }

    /// Fetches the columns' lists for the next root, and their extents for the one after.
    fn look_ahead(&self, [next, after]: [u32; 2]) {
        let graph = self.graph;
        if !graph.adjacency.is_large() {
            return;
        }
        let columns = |root: u32| {
            let neighbours =
                if (root as usize) < graph.len() { graph.adjacency.get(root) } else { &[] };
            neighbours.iter().take(32).take_while(move |&&column| column < root)
        };
        for &column in columns(after) {
            prefetch(graph.adjacency.entry(column));
            prefetch(&graph.tokens[column as usize]);
        }
        for rows in columns(next).map(|&column| graph.adjacency.get(column)) {
            prefetch(&rows[0]);
            prefetch(&rows[rows.len() - 1]);
        }
    }
}
