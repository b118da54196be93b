//! Graphs: from pairs of numbers, from files and from the generator.

use std::collections::HashMap;
use std::path::PathBuf;
use std::time::Duration;

use mib::{Cancel, Generator, Language, Reader};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::{PyBytes, PyIterator, PyTuple};

use crate::errors::{append, raised};
use crate::objects::{self, numbers};
use crate::stream;
use crate::wait::{wait, wait_serving};

/// Fewer bytes of edges are taken in at once, which is faster than to start a thread.
const SMALL: usize = 1 << 16;

#[pyclass(frozen, module = "mib._native")]
pub struct Graph(pub mib::Graph);

#[pymethods]
impl Graph {
    /// From the first and the second ends of its edges. With `columns` it is two-mode, and `count` is its rows.
    #[new]
    fn new(
        py: Python,
        count: u32,
        columns: Option<u32>,
        firsts: PyBackedBytes,
        seconds: PyBackedBytes,
    ) -> PyResult<Self> {
        let is_small = firsts.len() + count as usize + (columns.unwrap_or(0) as usize) < SMALL;
        let build = move || {
            let mut edges = Vec::new();
            append(&mut edges, numbers(&firsts).zip(numbers(&seconds)).map(Into::into))?;
            match columns {
                Some(columns) => mib::Graph::new_two_mode(count, columns, &edges),
                None => mib::Graph::new(count, &edges),
            }
        };
        if is_small { build().map_err(raised) } else { wait(py, None, move |_| build()) }.map(Self)
    }

    #[getter]
    fn vertex_count(&self) -> u32 {
        self.0.vertex_count()
    }

    #[getter]
    fn edge_count(&self) -> usize {
        self.0.edge_count()
    }

    #[getter]
    fn row_count(&self) -> Option<u32> {
        self.0.row_count()
    }

    #[getter]
    fn direction_ignored(&self) -> bool {
        self.0.direction_ignored()
    }

    fn neighbours(&self, vertex: u32) -> &[u32] {
        self.0.neighbours(vertex)
    }

    /// The ends of the edges, as the constructor takes them.
    fn ends<'py>(&self, py: Python<'py>) -> PyResult<[Bound<'py, PyBytes>; 2]> {
        let graph = &self.0;
        let side = |end: fn(u32, u32) -> u32, shift: u32| {
            let edges = (0..graph.vertex_count()).flat_map(|a| {
                graph.neighbours(a).iter().filter(move |&&b| a < b).map(move |&b| end(a, b))
            });
            objects::bytes(py, graph.edge_count(), edges.map(|end| (end - shift).to_ne_bytes()))
        };
        Ok([side(u32::min, 0)?, side(u32::max, graph.row_count().unwrap_or(0))?])
    }

    /// The labels of a graph that was read.
    fn labels<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        let label = |vertex| objects::text(py, self.0.label(vertex).unwrap_or_default());
        objects::tuple(py, (0..self.0.vertex_count()).map(label))
    }

    fn with_labels(&self, labels: Vec<Bound<pyo3::types::PyString>>) -> PyResult<Self> {
        self.0
            .with_labels(labels.iter().map(|label| label.to_string_lossy()))
            .map(Self)
            .map_err(raised)
    }

    fn without(&self, vertices: Vec<u32>) -> PyResult<Self> {
        self.0.without(&vertices).map(Self).map_err(raised)
    }

    fn with_oct(&self, py: Python, vertices: Vec<u32>) -> PyResult<Self> {
        let mut graph = self.0.clone();
        wait(py, None, move |_| graph.set_oct(&vertices).map(|()| Self(graph)))
    }
}

pub fn reader_of(texts: HashMap<String, String>) -> PyResult<Reader> {
    let mut reader = Reader::for_language(Language::Python);
    texts.iter().try_for_each(|(name, text)| reader.set(name, text)).map_err(raised)?;
    Ok(reader)
}

/// Reads the file at `path`, or the `chunks` of one. Gives the graph, the summary, the notes and the warnings.
#[pyfunction]
pub fn read(
    py: Python,
    path: PathBuf,
    chunks: Option<Bound<PyIterator>>,
    settings: HashMap<String, String>,
) -> PyResult<(Graph, Option<String>, [Vec<String>; 2])> {
    let reader = reader_of(settings)?;
    let reading = match chunks.map(stream::of) {
        Some((stream, serve)) => {
            wait_serving(py, Cancel::new(), Duration::ZERO, serve, move |cancel| {
                reader.cancel(cancel).read_stream(stream, &path.to_string_lossy())
            })
        }
        None => wait(py, None, move |cancel| reader.cancel(cancel).read(path)),
    }?;
    Ok((Graph(reading.graph), reading.summary, [reading.notes, reading.warnings]))
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Recipe {
    left: u32,
    right: u32,
    transversal: u32,
    density: f64,
    cv: f64,
    oct_density: Option<f64>,
    oct_cv: f64,
    cross_density: Option<f64>,
    oct_matching: bool,
    seed: u32,
}

#[pyfunction]
pub fn generate(py: Python, recipe: Recipe) -> PyResult<Graph> {
    let mut generator =
        Generator::new(recipe.left, recipe.right, recipe.transversal, recipe.density);
    (generator.cv, generator.oct_cv, generator.seed) = (recipe.cv, recipe.oct_cv, recipe.seed);
    (generator.oct_density, generator.cross_density) = (recipe.oct_density, recipe.cross_density);
    generator.oct_matching = recipe.oct_matching;
    wait(py, None, move |_| generator.generate().map(Graph))
}
