//! What a reader has gathered, and its way into a graph.

use std::ops::RangeInclusive;

use super::fault::{Parsed, refuse, shown};
use super::names::{Names, plain_number};
use super::settings::Reader;
use crate::graph::labels::Labels;
use crate::graph::{Graph, check_size};
use crate::support::bits::mix;
use crate::support::memory::{self, Grow};
use crate::support::wording::counted;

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
    /// The loops and the repeats that are no longer among the edges.
    thinned: [usize; 2],
}

/// What became of the columns of a table.
#[derive(Default)]
pub(super) struct Summary {
    /// The names of the columns that hold the ends.
    pub ends: [Option<String>; 2],
    pub remarks: Vec<String>,
    /// Whether each row was an edge, so that none was meant to be a loop or to repeat another.
    pub lists_edges: bool,
    /// The rows that lack an end.
    pub skipped: u64,
}

impl Summary {
    /// The end of the line: what the graph lacks of the edges that were listed.
    pub fn losses(&self, graph: &Graph, reader: &Reader) -> String {
        let (loops, repeats) = (graph.dropped_loops() as u64, graph.merged_edges() as u64);
        let mut losses = String::new();
        if self.skipped > 0 {
            losses += &format!("; skipped {} without an end", counted(self.skipped, "row"));
        }
        if self.lists_edges && loops > 0 {
            losses += &format!("; dropped {}", counted(loops, "loop"));
        }
        if self.lists_edges && repeats > 0 {
            losses += &format!("; merged {}", counted(repeats, "repeated edge"));
        }
        // Two kinds of things that are both numbered from 1 meet in loops.
        let is_number = |vertex| graph.label(vertex).and_then(plain_number).is_some();
        if self.lists_edges
            && loops > 0
            && !reader.one_mode
            && (0..graph.vertex_count().min(100)).all(is_number)
        {
            losses += &format!(
                "; if the two ends number different things, add {}",
                reader.advice("two_mode", true)
            );
        }
        losses
    }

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
            thinned: [0; 2],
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

    /// Makes each column the vertex of its row. Columns without one are numbered on from the rows. The labels are
    /// those of the rows, if they have any.
    pub fn join_sides(&mut self, row_of_column: &[u32], rows_are_named: bool) -> Parsed {
        let (rows, columns) =
            (self.names[0].len(), std::mem::replace(&mut self.names[1], Names::new(0)));
        for (column, &row) in (0..).zip(row_of_column) {
            if !rows_are_named || row as usize >= rows {
                let vertex = self.names[0].number(u64::from(row) + 1)?;
                self.names[0].entitle(vertex, columns.title(column).unwrap_or_default())?;
            }
        }
        self.edges.iter_mut().for_each(|edge| edge[1] = row_of_column[edge[1] as usize]);
        (self.two_mode, self.directed) = (false, self.one_way_edge()?.is_some());
        Ok(())
    }

    /// Drops repeated edges if most are, so that they cannot fill the memory.
    pub fn thin_out(&mut self) -> Parsed {
        // Edges are picked by their hash, so that each comes with all its repeats.
        let key = |&[a, b]: &[u32; 2]| mix(u64::from(a) << 32 | u64::from(b));
        let mut picked =
            memory::collected(self.edges.iter().map(key).filter(|key| key % 256 == 0))?;
        picked.sort_unstable();
        picked.dedup();
        if 2 * 256 * picked.len() < self.edges.len() {
            let is_loop = |&&[a, b]: &&[u32; 2]| a == b && !self.two_mode;
            let (all, loops) = (self.edges.len(), self.edges.iter().filter(is_loop).count());
            self.edges.sort_unstable();
            self.edges.dedup();
            let gone_loops = loops - self.edges.iter().filter(is_loop).count();
            self.thinned = [
                self.thinned[0] + gone_loops,
                self.thinned[1] + all - self.edges.len() - gone_loops,
            ];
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

    /// The vertices of the rows or the columns in their order. Labels that only look alike become the first of them.
    fn order(&mut self, side: usize, reader: &Reader) -> Parsed<Vec<u32>> {
        let (mut order, firsts) =
            (self.names[side].order(reader.file_order)?, self.names[side].look_alikes()?);
        if !firsts.is_empty() {
            order.retain(|vertex| !firsts.contains_key(vertex));
            for (end, vertex) in self.edges.iter_mut().flat_map(|edge| edge.iter_mut().enumerate())
            {
                if !self.two_mode || end == side {
                    *vertex = firsts.get(vertex).copied().unwrap_or(*vertex);
                }
            }
            let merged = counted(firsts.len() as u64, "label");
            self.notes.push(format!(
                "merged {merged} with one that differs only in its Unicode form or spaces"
            ));
        }
        Ok(order)
    }

    #[inline(never)]
    pub fn finish(mut self, reader: &Reader, notes: &mut Vec<String>) -> Parsed<Graph> {
        let mut orders = [self.order(0, reader)?, self.order(1, reader)?];
        notes.append(&mut self.notes);
        check_size((orders[0].len() + orders[1].len()) as u64)?;
        if reader.two_mode && !self.two_mode {
            orders = self.split_by_end(&orders[0], reader)?;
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
        let is_kept =
            |end: usize| orders[end].is_sorted() && orders[end].len() == numbers[end].len();
        let mut shift = rows.unwrap_or(0);
        if !is_kept(0) || rows.is_some() && !is_kept(1) {
            shift = 0;
            self.edges
                .iter_mut()
                .for_each(|[a, b]| [*a, *b] = [numbers[0][*a as usize], numbers[1][*b as usize]]);
        }
        drop(self.names);
        let mut graph = Graph::build(labels.len() as u32, rows, self.edges.into(), shift)?;
        (graph.labels, graph.directed) = (Some(labels.into()), self.directed);
        (graph.loops, graph.repeats) =
            (graph.loops + self.thinned[0], graph.repeats + self.thinned[1]);
        Ok(graph)
    }

    /// Rows and columns for a format with one set of vertices: as the file marks them, or else where
    /// edges start and where they end.
    fn split_by_end(&mut self, order: &[u32], reader: &Reader) -> Parsed<[Vec<u32>; 2]> {
        let mut is_column = memory::empty_set(self.names[0].len())?;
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
                "edges both start and end at {label}, so it is neither a row nor a column; leave out {}",
                reader.name("two_mode")
            );
        }
        let of = |columns: bool| {
            memory::collected(order.iter().copied().filter(|&v| is_column[v as usize] == columns))
        };
        Ok([of(false)?, of(true)?])
    }
}
