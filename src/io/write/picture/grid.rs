//! What a picture shows in each cell, where a bin of rows meets a bin of columns.

use std::collections::BTreeMap;
use std::ops::Range;

use super::axis::Axis;
use crate::count::Biclique;
use crate::error::{Error, Result};
use crate::graph::Graph;
use crate::graph::colouring::sides_or_cycle;
use crate::support::memory::{self, Grow};
use crate::support::watch::Watch;

/// The edges outside the bicliques come in this many shades.
pub(super) const SHADES: usize = 5;

/// The holes of a block fade its colour in this many steps.
pub(super) const FADES: usize = 4;

#[derive(Clone, Copy, Default)]
pub(super) struct Cell {
    /// The first biclique that holds it, and the last of any others.
    pub first: Option<usize>,
    pub other: Option<usize>,
    /// How many of that biclique's cells in it are no edge: from 0 for none to `FADES` for all.
    pub fade: usize,
    /// The shade of the other edges in it, if there are any.
    pub shade: Option<usize>,
}

/// The bins of its rows and of its columns.
pub(super) type Rectangle = [Range<usize>; 2];

pub(super) struct Grid {
    /// The rows and the columns.
    pub axes: [Axis; 2],
    /// Every vertex is both a row and a column, so that each edge shows twice.
    pub is_symmetric: bool,
    cells: Vec<Cell>,
    pub figures: Vec<Figure>,
}

/// A biclique or a block, as it is drawn.
pub(super) struct Figure {
    /// Its rows and its columns, as vertices.
    pub sides: [Vec<u32>; 2],
    /// Its edges, and those that it adds to the figures before it.
    pub edges: u64,
    pub gain: u64,
}

impl Figure {
    pub fn cells(&self) -> u64 {
        self.sides[0].len() as u64 * self.sides[1].len() as u64
    }
}

impl Grid {
    #[inline(never)]
    pub fn new(graph: &Graph, bicliques: &[Biclique]) -> Result<Self> {
        let mut sides = Vec::new();
        for pair in bicliques.iter().enumerate() {
            sides.add(sides_of(graph, pair)?)?;
        }
        // A block of a graph that merely happens to be bipartite may have both kinds of vertex on a side.
        let is_apart = |is_column: &Vec<u8>| {
            sides.iter().all(|[left, right]| {
                let kind = is_column[left[0] as usize];
                left.iter().all(|&v| is_column[v as usize] == kind)
                    && right.iter().all(|&v| is_column[v as usize] != kind)
            })
        };
        let is_column = columns_of(graph)?.filter(is_apart);
        let is_on = |line: usize, vertex: u32| {
            is_column
                .as_ref()
                .is_none_or(|is_column| usize::from(is_column[vertex as usize]) == line)
        };
        for own in &mut sides {
            let is_turned = !is_on(0, own[0][0]);
            own.rotate_left(is_turned.into());
        }
        let axis = |line: usize| {
            let sides =
                sides.iter().flatten().map(Vec::as_slice).filter(|side| is_on(line, side[0]));
            let vertices = (0..graph.vertex_count()).filter(|&vertex| is_on(line, vertex));
            Axis::new(graph, vertices, &memory::collected(sides)?)
        };
        let (axes, is_symmetric) = ([axis(0)?, axis(1)?], is_column.is_none());
        let cells = vec![Cell::default(); axes[0].bins.len() * axes[1].bins.len()];
        let mut grid = Self { axes, is_symmetric, cells, figures: Vec::new() };

        let mut is_covered = memory::empty_set(graph.adjacency.items().len())?;
        for (number, sides) in sides.into_iter().enumerate() {
            let (mut figure, turns) =
                (Figure { sides, edges: 0, gain: 0 }, 1 + usize::from(is_symmetric));
            for [rows, columns] in [0, 1]
                .map(|first| [&figure.sides[first], &figure.sides[1 - first]])
                .into_iter()
                .take(turns)
            {
                let (width, mut edges) = (grid.width(), vec![0u64; grid.cells.len()]);
                figure.gain = 0;
                for &row in rows {
                    for (at, &column) in graph.adjacency.span(row).zip(graph.neighbours(row)) {
                        if columns.binary_search(&column).is_ok() {
                            edges
                                [grid.axes[0].bin_of(row) * width + grid.axes[1].bin_of(column)] +=
                                1;
                            figure.gain += u64::from(!is_covered.replace(at, true));
                        }
                    }
                }
                figure.edges = edges.iter().sum();
                grid.colour(number, [rows, columns], &edges);
            }
            if figure.edges == 0 {
                let (number, edge) =
                    (number + 1, graph.witness(figure.sides.map(|side| side[0]).into()));
                return Err(Error::InvalidArgument(format!(
                    "biclique {number} holds no edge, not even {edge}, which the graph lacks"
                )));
            }
            grid.figures.add(figure)?;
        }
        let arcs = graph.adjacency.pairs().zip(is_covered.iter().by_vals());
        grid.shade(
            arcs.filter(|&((row, _), is_covered)| !is_covered && is_on(0, row)).map(|arc| arc.0),
        );
        Ok(grid)
    }

    fn width(&self) -> usize {
        self.axes[1].bins.len()
    }

    /// `edges` has those of the figure in each cell.
    fn colour(&mut self, number: usize, [rows, columns]: [&[u32]; 2], edges: &[u64]) {
        let (width, columns) = (self.width(), self.axes[1].bins_of(columns));
        for (row, height) in self.axes[0].bins_of(rows) {
            for &(column, length) in &columns {
                let (cell, all) = (&mut self.cells[row * width + column], height * length);
                if cell.first.is_none() {
                    let holes = all - edges[row * width + column];
                    (cell.first, cell.fade) =
                        (Some(number), (FADES as f64 * holes as f64 / all as f64).round() as usize);
                } else if cell.first != Some(number) {
                    cell.other = Some(number);
                }
            }
        }
    }

    /// Shades by density, on a logarithmic scale from the sparsest cell to the densest.
    fn shade(&mut self, edges: impl Iterator<Item = (u32, u32)>) {
        let ([rows, columns], width) = (&self.axes, self.width());
        let mut densities = vec![0.0f64; self.cells.len()];
        edges.for_each(|(row, column)| {
            densities[rows.bin_of(row) * width + columns.bin_of(column)] += 1.0
        });
        for (at, density) in densities.iter_mut().enumerate() {
            *density /= rows.bins[at / width].places.len() as f64
                * columns.bins[at % width].places.len() as f64;
        }
        let filled = densities.iter().copied().filter(|&density| density > 0.0);
        let (least, most) = (filled.clone().fold(1.0, f64::min), filled.fold(0.0, f64::max));
        let span = (most / least).ln().max(SHADES as f64 / 2.0);
        for (cell, density) in self.cells.iter_mut().zip(densities) {
            let lighter = || ((most / density).ln() / span * SHADES as f64) as usize;
            cell.shade = (density > 0.0 && cell.first.is_none())
                .then(|| (SHADES - 1).saturating_sub(lighter()));
        }
    }

    /// For each kind of cell, rectangles that make up its area.
    pub fn rectangles(
        &self,
        kind_of: impl Fn(&Cell) -> Option<usize>,
    ) -> BTreeMap<usize, Vec<Rectangle>> {
        let mut blocks = BTreeMap::<usize, Vec<Rectangle>>::new();
        // By column: the last block that starts there, as its kind and its place.
        let mut above: Vec<Option<(usize, usize)>> = vec![None; self.width()];
        for (row, cells) in self.cells.chunks(self.width().max(1)).enumerate() {
            let mut columns = 0..0;
            for run in cells.chunk_by(|a, b| kind_of(a) == kind_of(b)) {
                columns = columns.end..columns.end + run.len();
                let Some(kind) = kind_of(&run[0]) else { continue };
                let own = blocks.entry(kind).or_default();
                match above[columns.start] {
                    Some((same, at))
                        if same == kind && own[at][0].end == row && own[at][1] == columns =>
                    {
                        own[at][0].end += 1
                    }
                    _ => {
                        above[columns.start] = Some((kind, own.len()));
                        own.push([row..row + 1, columns.clone()]);
                    }
                }
            }
        }
        blocks
    }
}

/// For each vertex 1 if it is a column and 0 if it is a row, unless the graph is not bipartite.
fn columns_of(graph: &Graph) -> Result<Option<Vec<u8>>> {
    if graph.row_count().is_some() {
        return Ok(Some(memory::collected(
            (0..graph.vertex_count()).map(|v| graph.is_column(v).into()),
        )?));
    }
    Ok(Watch::unbounded(|watch| sides_or_cycle(&graph.adjacency, |_| true, watch))?.ok())
}

/// The sides of a biclique as vertices, each once.
fn sides_of(graph: &Graph, (number, biclique): (usize, &Biclique)) -> Result<[Vec<u32>; 2]> {
    let side = |side: usize, given: &[u32]| {
        let (count, shift) = (graph.totals()[side], side as u32 * graph.row_count().unwrap_or(0));
        let kind = if graph.row_count().is_some() { ["row", "column"][side] } else { "vertex" };
        if let Some(&vertex) = given.iter().find(|&&vertex| vertex >= count) {
            return Err(Error::OutOfRange { kind, vertex, count });
        }
        let mut vertices = memory::collected(given.iter().map(|vertex| vertex + shift))?;
        vertices.sort_unstable();
        vertices.dedup();
        let empty = || Error::InvalidArgument(format!("biclique {} has an empty side", number + 1));
        if vertices.is_empty() { Err(empty()) } else { Ok(vertices) }
    };
    let [left, right] = [side(0, &biclique.left)?, side(1, &biclique.right)?];
    match left.iter().find(|vertex| right.binary_search(vertex).is_ok()) {
        Some(&vertex) => Err(Error::InvalidArgument(format!(
            "biclique {} has {} on both sides",
            number + 1,
            graph.witness(vec![vertex])
        ))),
        None => Ok([left, right]),
    }
}
