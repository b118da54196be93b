//! Simple undirected graphs, and the forms of them that the algorithms work on.

pub(crate) mod colouring;
pub(crate) mod conflicts;
pub(crate) mod fringe;
pub(crate) mod generate;
pub(crate) mod labels;
pub(crate) mod list_space;
mod near_bipartite;
pub(crate) mod order;
pub(crate) mod reduced;
mod triangles;
pub(crate) mod twins;

use std::borrow::Cow;
use std::sync::{Arc, Mutex};

use crate::error::{Error, Flow, Result, Witness};
use crate::support::lists::Lists;
use crate::support::memory::{self, Grow};
use crate::support::tuning;
use crate::support::watch::Watch;
use labels::Labels;
use reduced::Reduced;

/// The most vertices a graph can have. Twice as many, and a flag, still fit 32 bits.
pub(crate) const MAX_VERTICES: u32 = 1 << 30;

/// How a dense matrix lies in memory.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Layout {
    /// Row after row, as in C.
    RowMajor,
    /// Column after column, as in R, Julia and Fortran.
    ColumnMajor,
}

/// A simple undirected graph. Loops are dropped and repeated edges merged. Clones share the data.
///
/// In a *two-mode* graph the left side of a biclique holds rows and the right side columns, each
/// numbered from 0. Wherever one number must name either kind, column `j` is `rows + j`.
#[derive(Debug, Clone)]
pub struct Graph {
    pub(crate) adjacency: Arc<Lists>,
    rows: Option<u32>,
    pub(crate) loops: usize,
    pub(crate) repeats: usize,
    pub(crate) directed: bool,
    pub(crate) labels: Option<Arc<Labels>>,
    pub(crate) transversal: Option<Arc<Vec<u32>>>,
    /// Kept by runs that come in series, such as shards.
    pub(crate) prepared: Arc<Mutex<Option<Arc<Reduced>>>>,
}

/// Whether so many `given` edges among `count` vertices are first put at their lower ends only.
fn is_halved(count: usize, given: usize) -> bool {
    given >= tuning::MIRRORED_EDGES.min(tuning::MIRRORED_PER_VERTEX.saturating_mul(count))
}

/// The `given` edges but the loops, at both their ends or at the lower one.
fn grouped(
    count: u32,
    given: usize,
    ends: impl Iterator<Item = (u32, u32)> + Clone,
) -> Result<Lists> {
    let (mut lists, ends) = (Lists::default(), ends.filter(|(a, b)| a != b));
    if !is_halved(count as usize, given) {
        lists.group(count as usize, ends.flat_map(|(a, b)| [(a, b), (b, a)]))?;
    } else {
        lists.group(count as usize, ends.map(|(a, b)| (a.min(b), a.max(b))))?;
    }
    Ok(lists)
}

impl Graph {
    /// A graph on the vertices `0..vertex_count`, of which there can be 2³⁰.
    pub fn new(vertex_count: u32, edges: &[[u32; 2]]) -> Result<Self> {
        check_size(vertex_count.into())?;
        let largest = edges.as_flattened().iter().copied().max();
        largest.map_or(Ok(()), |vertex| check_range("vertex", vertex, vertex_count))?;
        Self::build(vertex_count, None, edges.into(), 0)
    }

    /// A two-mode graph from `[row, column]` pairs.
    pub fn new_two_mode(rows: u32, columns: u32, edges: &[[u32; 2]]) -> Result<Self> {
        check_size(u64::from(rows) + u64::from(columns))?;
        for &[row, column] in edges {
            check_range("row", row, rows)?;
            check_range("column", column, columns)?;
        }
        Self::build(rows + columns, Some(rows), edges.into(), rows)
    }

    /// A two-mode graph from a dense matrix, in which any nonzero is an edge.
    pub fn from_matrix(rows: u32, columns: u32, cells: &[u8], layout: Layout) -> Result<Self> {
        check_size(u64::from(rows) + u64::from(columns))?;
        if cells.len() as u64 != u64::from(rows) * u64::from(columns) {
            let len = cells.len();
            return Err(Error::InvalidArgument(format!("{len} cells are not {rows} by {columns}")));
        }
        let by_row = layout == Layout::RowMajor;
        let mut edges = memory::reserved(cells.iter().filter(|&&cell| cell != 0).count())?;
        for (line, cells) in
            (0..).zip(cells.chunks(1.max(if by_row { columns } else { rows }) as usize))
        {
            for (at, _) in (0..).zip(cells).filter(|(_, cell)| **cell != 0) {
                edges.push(if by_row { [line, at] } else { [at, line] });
            }
        }
        Self::build(rows + columns, Some(rows), edges.into(), rows)
    }

    /// A graph in which vertex `v` has the neighbours `neighbours[offsets[v]..offsets[v + 1]]`.
    /// An edge may be listed from one end or from both.
    pub fn from_csr(offsets: &[usize], neighbours: &[u32]) -> Result<Self> {
        let refuse = |reason| Err(Error::InvalidArgument(reason));
        let Some(&last) = offsets.last() else {
            return refuse("the offsets are empty: n vertices need n + 1".into());
        };
        check_size(offsets.len() as u64 - 1)?;
        if let Some(i) = offsets.windows(2).position(|pair| pair[0] > pair[1]) {
            return refuse(format!("offset {} is {}, below the one before", i + 1, offsets[i + 1]));
        }
        if offsets[0] != 0 || last != neighbours.len() {
            let (first, len) = (offsets[0], neighbours.len());
            return refuse(format!("the offsets run from {first} to {last}, not from 0 to {len}"));
        }
        let count = offsets.len() as u32 - 1;
        neighbours.iter().try_for_each(|&vertex| check_range("vertex", vertex, count))?;
        let ends = (0..).zip(offsets.windows(2)).flat_map(|(vertex, span)| {
            neighbours[span[0]..span[1]].iter().map(move |&other| (vertex, other))
        });
        Self::of_grouped(grouped(count, last, ends)?, last, None)
    }

    /// The second end of each edge is `shift` higher than it says. Both must then be in range. Edges that it owns are
    /// freed before the graph reaches its full size.
    pub(crate) fn build(
        count: u32,
        rows: Option<u32>,
        edges: Cow<[[u32; 2]]>,
        shift: u32,
    ) -> Result<Self> {
        let given = edges.len();
        let lists = grouped(count, given, edges.iter().map(|&[a, b]| (a, b + shift)))?;
        drop(edges);
        Self::of_grouped(lists, given, rows)
    }

    fn of_grouped(mut adjacency: Lists, given: usize, rows: Option<u32>) -> Result<Self> {
        let is_halved = is_halved(adjacency.len(), given);
        let linked = adjacency.items().len() / if is_halved { 1 } else { 2 };
        adjacency.normalise();
        if is_halved {
            adjacency.mirror()?;
        }
        let (loops, repeats) = (given - linked, linked - adjacency.items().len() / 2);
        Ok(Self { loops, repeats, ..Self::from_lists(adjacency, rows) })
    }

    /// The lists must be sorted and symmetric.
    pub(crate) fn from_lists(adjacency: Lists, rows: Option<u32>) -> Self {
        Self {
            adjacency: Arc::new(adjacency),
            rows,
            loops: 0,
            repeats: 0,
            directed: false,
            labels: None,
            transversal: None,
            prepared: Arc::default(),
        }
    }

    /// The number of vertices: rows and columns together in a two-mode graph.
    pub fn vertex_count(&self) -> u32 {
        self.adjacency.len() as u32
    }

    /// The number of edges, without loops and repeats.
    pub fn edge_count(&self) -> usize {
        self.adjacency.items().len() / 2
    }

    /// The number of rows, if the graph is two-mode.
    pub fn row_count(&self) -> Option<u32> {
        self.rows
    }

    /// How many loops were dropped.
    pub fn dropped_loops(&self) -> usize {
        self.loops
    }

    /// How many repeats of edges were merged, in either direction.
    pub fn merged_edges(&self) -> usize {
        self.repeats
    }

    /// Whether it was read from a file that gives its edges a direction.
    pub fn direction_ignored(&self) -> bool {
        self.directed
    }

    /// The neighbours of a vertex, rising.
    ///
    /// # Panics
    /// If the vertex is out of range.
    #[inline]
    pub fn neighbours(&self, vertex: u32) -> &[u32] {
        self.adjacency.get(vertex)
    }

    /// The name of a vertex, if the graph was read from a file or given labels.
    pub fn label(&self, vertex: u32) -> Option<&str> {
        self.labels.as_ref()?.get(vertex)
    }

    /// The same graph with a name for each vertex: for the rows and then the columns, if it is two-mode.
    pub fn with_labels(&self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self> {
        let mut labels = Labels::default();
        names.into_iter().try_for_each(|name| labels.push(name.as_ref()))?;
        if labels.len() != self.adjacency.len() {
            let (given, count) = (labels.len(), self.vertex_count());
            return Err(Error::InvalidArgument(format!("{given} labels for {count} vertices")));
        }
        Ok(Self { labels: Some(Arc::new(labels)), ..self.clone() })
    }

    /// The vertices of this name: one or none, or both a row and a column in a two-mode graph.
    pub(crate) fn find(&self, label: &str) -> impl Iterator<Item = u32> {
        self.labels.iter().flat_map(move |labels| labels.find(label))
    }

    /// The same graph without modes, so that columns are delivered under their number as vertices.
    pub fn as_one_mode(&self) -> Self {
        Self { rows: None, prepared: Arc::default(), ..self.clone() }
    }

    /// The graph without some vertices. The others keep their order and their labels, and are numbered anew.
    pub fn without(&self, vertices: &[u32]) -> Result<Self> {
        if vertices.is_empty() {
            return Ok(self.clone());
        }
        let is_gone = self.set_of(vertices)?;
        let kept = memory::collected(is_gone.iter_zeros().map(|vertex| vertex as u32))?;
        let (mut numbers, mut lists) = (memory::zeros(self.adjacency.len())?, Lists::default());
        (0..).zip(&kept).for_each(|(number, &vertex)| numbers[vertex as usize] = number);
        for &vertex in &kept {
            let neighbours =
                self.neighbours(vertex).iter().filter(|&&other| !is_gone[other as usize]);
            lists.push(neighbours.map(|&other| numbers[other as usize]))?;
        }
        let rows = self.rows.map(|rows| kept.partition_point(|&vertex| vertex < rows) as u32);
        let rest = Self { rows, ..self.with_edges(Arc::new(lists)) };
        match &self.labels {
            Some(labels) => rest.with_labels(kept.iter().filter_map(|&vertex| labels.get(vertex))),
            None => Ok(rest),
        }
    }

    /// The same vertices with other lists, which must be sorted and symmetric.
    pub(crate) fn with_edges(&self, adjacency: Arc<Lists>) -> Self {
        Self { adjacency, transversal: None, prepared: Arc::default(), ..self.clone() }
    }

    /// How many vertices the left and the right side are taken from.
    pub(crate) fn totals(&self) -> [u32; 2] {
        let count = self.vertex_count();
        self.rows.map_or([count; 2], |rows| [rows, count - rows])
    }

    /// The fewest neighbours of a row and of a column in a biclique with sides of these minimum sizes.
    pub(crate) fn least_degrees(&self, [left, right]: [u32; 2]) -> [u32; 2] {
        if self.rows.is_some() { [right, left] } else { [left.min(right); 2] }
    }

    pub(crate) fn has_edge(&self, a: u32, b: u32) -> bool {
        self.neighbours(a).binary_search(&b).is_ok()
    }

    pub(crate) fn is_column(&self, vertex: u32) -> bool {
        self.rows.is_some_and(|rows| vertex >= rows)
    }

    /// The number under which a vertex is delivered.
    #[inline]
    pub(crate) fn delivered_as(&self, vertex: u32) -> u32 {
        vertex.checked_sub(self.rows.unwrap_or(0)).unwrap_or(vertex)
    }

    pub(crate) fn check_vertices(&self, vertices: &[u32]) -> Result<()> {
        vertices.iter().try_for_each(|&v| check_range("vertex", v, self.vertex_count()))
    }

    /// The given vertices as a set.
    pub(crate) fn set_of(&self, vertices: &[u32]) -> Result<memory::VertexSet> {
        self.check_vertices(vertices)?;
        let mut set = memory::empty_set(self.adjacency.len())?;
        vertices.iter().for_each(|&vertex| set.set(vertex as usize, true));
        Ok(set)
    }

    /// The subgraph on sorted `vertices`, numbered by their positions.
    pub(crate) fn induced(&self, vertices: &[u32], watch: &mut Watch) -> Flow<Lists> {
        let mut lists = Lists::default();
        for &vertex in vertices {
            watch.spend(32 + 32 * self.neighbours(vertex).len())?;
            common_positions(vertices, self.neighbours(vertex), lists.open())?;
            lists.close()?;
        }
        Ok(lists)
    }

    pub(crate) fn witness(&self, vertices: Vec<u32>) -> Witness {
        const SHOWN: usize = 40;
        let name = |&v: &u32| self.label(v).map_or_else(|| v.to_string(), str::to_owned);
        let mut names: Vec<String> = vertices.iter().take(SHOWN).map(name).collect();
        if vertices.len() > SHOWN {
            names.push(format!("... ({} vertices)", vertices.len()));
        }
        Witness { text: names.join(" - "), vertices }
    }
}

/// Appends the positions in `within` of what `other` holds too. Both are sorted.
pub(crate) fn common_positions(within: &[u32], other: &[u32], out: &mut Vec<u32>) -> memory::Alloc {
    if other.len() <= within.len() {
        out.add_all(other.iter().filter_map(|v| Some(within.binary_search(v).ok()? as u32)))
    } else {
        out.add_all((0..).zip(within).filter_map(|(i, v)| other.binary_search(v).ok().and(Some(i))))
    }
}

pub(crate) fn check_size(vertices: u64) -> Result<()> {
    if vertices > MAX_VERTICES.into() {
        return Err(Error::TooLarge(format!("{vertices} vertices: the limit is {MAX_VERTICES}")));
    }
    Ok(())
}

#[inline]
fn check_range(kind: &'static str, vertex: u32, count: u32) -> Result<()> {
    if vertex < count { Ok(()) } else { Err(Error::OutOfRange { kind, vertex, count }) }
}
