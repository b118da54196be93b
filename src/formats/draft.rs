//! What a reader has gathered, and its way into a graph.

use std::ops::RangeInclusive;

use super::Reader;
use super::fault::{Parsed, refuse, shown};
use super::names::Names;
use crate::graph::labels::Labels;
use crate::graph::{Graph, check_size};
use crate::memory::{self, Grow};

pub(super) struct Draft {
    /// The rows and the columns, or all vertices and none.
    pub names: [Names; 2],
    pub two_mode: bool,
    pub edges: Vec<[u32; 2]>,
    pub directed: bool,
    pub notes: Vec<String>,
    /// The line of the first row that is of another width than the rows that detection saw.
    pub stray_row: Option<usize>,
    file_len: usize,
}

impl Draft {
    pub fn new(text: &str, two_mode: bool) -> Self {
        let (file_len, edges, notes) = (text.len(), Vec::new(), Vec::new());
        Self {
            names: [Names::new(file_len), Names::new(file_len)],
            two_mode,
            edges,
            directed: false,
            notes,
            stray_row: None,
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
        self.edges
            .iter_mut()
            .for_each(|[a, b]| [*a, *b] = [numbers[0][*a as usize], numbers[1][*b as usize]]);
        drop(self.names);
        let mut graph = Graph::build(labels.len() as u32, rows, self.edges.iter().copied())?;
        (graph.labels, graph.directed) = (Some(labels.into()), self.directed);
        Ok(graph)
    }

    /// Rows and columns for a format with one set of vertices: where edges start and where they end.
    fn split_by_end(&self, order: &[u32]) -> Parsed<[Vec<u32>; 2]> {
        let mut is_column = memory::empty_set(order.len())?;
        self.edges.iter().for_each(|edge| is_column.set(edge[1] as usize, true));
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
