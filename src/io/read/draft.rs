//! What a reader has gathered, and its way into a graph.

use std::ops::RangeInclusive;

use super::fault::{Parsed, refuse, shown};
use super::names::Names;
use super::settings::Reader;
use crate::graph::labels::Labels;
use crate::graph::{Graph, check_size};
use crate::support::memory::{self, Grow};

pub(super) struct Draft {
    /// The rows and the columns, or all vertices and none.
    pub names: [Names; 2],
    pub two_mode: bool,
    pub edges: Vec<[u32; 2]>,
    pub directed: bool,
    pub notes: Vec<String>,
    pub summary: Option<Summary>,
    /// The mode that the file gives each of some vertices, where it has one set of them.
    pub modes: Vec<(u32, bool)>,
    file_len: usize,
}

/// What became of the columns of a table.
#[derive(Default)]
pub(super) struct Summary {
    /// The names of the columns that hold the ends.
    pub ends: [Option<String>; 2],
    pub remarks: Vec<String>,
}

impl Summary {
    pub fn line(&self, graph: &Graph) -> String {
        let counted = |count: usize, one: &str, many: &str, ends: &[Option<String>]| {
            let names = ends.iter().flatten().cloned().collect::<Vec<_>>().join(", ");
            let names = if names.is_empty() { names } else { format!(" ({names})") };
            format!("{count} {}{names}", if count == 1 { one } else { many })
        };
        let count = graph.vertex_count() as usize;
        let vertices = match graph.row_count().map(|rows| rows as usize) {
            Some(rows) => {
                let columns = counted(count - rows, "column", "columns", &self.ends[1..]);
                format!("{} by {columns}", counted(rows, "row", "rows", &self.ends[..1]))
            }
            None => counted(count, "vertex", "vertices", &self.ends),
        };
        let remarks: String = self.remarks.iter().map(|remark| format!("; {remark}")).collect();
        format!("read {vertices}, {}{remarks}", counted(graph.edge_count(), "edge", "edges", &[]))
    }
}

impl Draft {
    pub fn new(file_len: usize, two_mode: bool) -> Self {
        Self {
            names: [Names::new(file_len), Names::new(file_len)],
            two_mode,
            edges: Vec::new(),
            directed: false,
            notes: Vec::new(),
            summary: None,
            modes: Vec::new(),
            file_len,
        }
    }

    /// The names of the first or the second end of edges.
    #[inline]
    pub fn end(&mut self, end: usize) -> &mut Names {
        &mut self.names[if self.two_mode { end } else { 0 }]
    }

    #[inline]
    pub fn link(&mut self, a: &str, b: &str) -> Parsed {
        let edge = [self.end(0).vertex(a)?, self.end(1).vertex(b)?];
        Ok(self.edges.add(edge)?)
    }

    #[inline]
    pub fn link_numbers(&mut self, a: u64, b: u64) -> Parsed {
        let edge = [self.end(0).number(a)?, self.end(1).number(b)?];
        Ok(self.edges.add(edge)?)
    }

    /// Adds the vertices that only a header speaks of, unless they are out of all proportion to
    /// the file. They have no edges, so leaving them out changes no biclique.
    pub fn declare(&mut self, end: usize, numbers: RangeInclusive<u64>) -> Parsed {
        let count = (numbers.end() + 1).saturating_sub(*numbers.start());
        let unseen = count.saturating_sub(self.end(end).len() as u64);
        if unseen > 64 * self.file_len as u64 + (1 << 16)
            || unseen > self.file_len as u64 + (1 << 20)
        {
            self.notes.push(format!("left out {unseen} declared vertices that have no edge"));
        } else if unseen > 0 {
            numbers.into_iter().try_for_each(|number| self.end(end).number(number).map(drop))?;
        }
        Ok(())
    }

    /// The number of edges without repeats and loops.
    pub fn distinct_edges(&self) -> Parsed<u64> {
        let edges = self.edges.iter().filter(|[a, b]| self.two_mode || a != b);
        let mut edges = memory::collected(
            edges.map(|&[a, b]| if self.two_mode { [a, b] } else { [a.min(b), a.max(b)] }),
        )?;
        edges.sort_unstable();
        edges.dedup();
        Ok(edges.len() as u64)
    }

    /// An edge that is listed from one end only.
    pub fn one_way_edge(&self) -> Parsed<Option<[u32; 2]>> {
        let mut edges = memory::copied(&self.edges)?;
        edges.sort_unstable();
        Ok(edges.iter().copied().find(|&[a, b]| edges.binary_search(&[b, a]).is_err()))
    }

    pub fn finish(mut self, reader: &Reader) -> Parsed<Graph> {
        let mut orders =
            [self.names[0].order(reader.file_order)?, self.names[1].order(reader.file_order)?];
        check_size((orders[0].len() + orders[1].len()) as u64)?;
        if reader.two_mode && !self.two_mode {
            orders = self.split_by_end(&orders[0])?;
        }
        let (mut labels, mut numbers) = (Labels::default(), [Vec::new(), Vec::new()]);
        for (end, order) in orders.iter().enumerate() {
            numbers[end] = memory::filled(self.end(end).len(), 0)?;
            (labels.len() as u32..)
                .zip(order)
                .for_each(|(number, &vertex)| numbers[end][vertex as usize] = number);
            self.end(end).write(order, &mut labels)?;
        }
        let rows = (reader.two_mode || self.two_mode).then_some(orders[0].len() as u32);
        let numbers = [&numbers[0], &numbers[usize::from(rows.is_some())]];
        if rows.is_some() || !orders[0].is_sorted() {
            self.edges
                .iter_mut()
                .for_each(|[a, b]| [*a, *b] = [numbers[0][*a as usize], numbers[1][*b as usize]]);
        }
        drop(self.names);
        let mut graph = Graph::build(labels.len() as u32, rows, self.edges.iter().copied())?;
        (graph.labels, graph.directed) = (Some(labels.into()), self.directed);
        Ok(graph)
    }

    /// Rows and columns for a format with one set of vertices: as the file marks them, or else where
    /// edges start and where they end.
    fn split_by_end(&mut self, order: &[u32]) -> Parsed<[Vec<u32>; 2]> {
        let mut is_column = memory::empty_set(order.len())?;
        self.modes.iter().for_each(|&(vertex, mode)| is_column.set(vertex as usize, mode));
        if self.edges.iter().all(|&[a, b]| is_column[a as usize] != is_column[b as usize]) {
            if !self.edges.is_empty() && self.edges.iter().all(|edge| is_column[edge[0] as usize]) {
                is_column = !is_column;
            }
            self.edges
                .iter_mut()
                .filter(|edge| is_column[edge[0] as usize])
                .for_each(|edge| edge.reverse());
        } else {
            is_column.fill(false);
            self.edges.iter().for_each(|edge| is_column.set(edge[1] as usize, true));
        }
        if let Some(edge) = self.edges.iter().find(|edge| is_column[edge[0] as usize]) {
            let label = shown(&self.names[0].key(edge[0]));
            refuse!(
                0,
                "edges both start and end at {label}, so it is neither a row nor a column; leave out --two-mode"
            );
        }
        let of = |columns: bool| {
            memory::collected(order.iter().copied().filter(|&v| is_column[v as usize] == columns))
        };
        Ok([of(false)?, of(true)?])
    }
}
