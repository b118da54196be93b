//! Asking any question, and the one way from its answer to Python's objects.

use mib::{Answer, Biclique, Cell, Column, Delivery, Holds, Question, Table};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::{PyBool, PyDict, PySequence, PyTuple};

use crate::errors::name_of;
use crate::graph::Graph;
use crate::objects;
use crate::options::Options;
use crate::wait::wait;

/// The labels of the left side, of the right side, and of all vertices.
pub type Labels = [Py<PyTuple>; 3];

fn side_of(holds: Holds) -> usize {
    match holds {
        Holds::Left => 0,
        Holds::Right => 1,
        _ => 2,
    }
}

/// A cell as a Python object. A set becomes a tuple of labels.
#[inline]
pub fn cell<'py>(
    py: Python<'py>,
    column: &Column,
    row: usize,
    labels: Option<&Labels>,
) -> PyResult<Bound<'py, PyAny>> {
    match (column.cell(row), column.heading.holds) {
        (Cell::Set(set), holds) => {
            let labels = labels.expect("a set has labels")[side_of(holds)].bind(py);
            objects::tuple(py, set.iter().map(|&vertex| labels.get_item(vertex as usize)))
                .map(Bound::into_any)
        }
        (Cell::Number(number), Holds::Whole) => objects::int(py, number as i64),
        (Cell::Number(number), Holds::Flag) => {
            Ok(PyBool::new(py, number != 0.0).to_owned().into_any())
        }
        (Cell::Number(number), _) => objects::float(py, number),
        (Cell::Count(count), _) => count.into_pyobject(py).map(Bound::into_any),
        (Cell::Text(text), _) => objects::text(py, text),
        (other, _) => unreachable!("{other:?} is of this release"),
    }
}

/// The rows of some tables but for the first `skipped`, by column. A column of sets is its side, its vertices in 32
/// bits, and where each set starts and the last ends in 64. Any other is the name of its type, and its cells.
pub fn columns<'py>(
    py: Python<'py>,
    tables: &[Table],
    skipped: usize,
) -> PyResult<Bound<'py, PyDict>> {
    let (all, len) = (PyDict::new(py), tables.iter().map(Table::len).sum::<usize>() - skipped);
    for (at, first) in tables[0].columns().iter().enumerate() {
        let parts = || tables.iter().map(|table| (&table.columns()[at], table.len()));
        let heading = first.heading;
        if heading.has_sets() {
            let start = first.start(skipped);
            let total = parts().map(|(column, _)| column.vertices.len()).sum::<usize>() - start;
            let vertices = parts().flat_map(|(column, _)| &column.vertices).skip(start);
            let mut before = 0;
            let ends = parts().flat_map(|(column, _)| {
                let shift = before;
                before += column.vertices.len();
                column.ends.iter().map(move |end| shift + end)
            });
            let offsets = [start]
                .into_iter()
                .chain(ends.skip(skipped))
                .map(|end| ((end - start) as u64).to_ne_bytes());
            let vertices =
                objects::byte_array(py, total, vertices.map(|vertex| vertex.to_ne_bytes()))?;
            all.set_item(
                heading.name,
                (side_of(heading.holds), vertices, objects::byte_array(py, len + 1, offsets)?),
            )?;
        } else {
            let mut places = parts()
                .flat_map(|(column, len)| (0..len).map(move |row| (column, row)))
                .skip(skipped);
            let cells = (0..len)
                .map(|_| places.next().expect("they were counted"))
                .map(|(column, row)| cell(py, column, row, None));
            all.set_item(
                heading.name,
                (format!("{:?}", heading.holds), objects::tuple(py, cells)?),
            )?;
        }
    }
    Ok(all)
}

#[derive(IntoPyObject)]
pub struct Converted<'py> {
    outcome: &'static str,
    columns: Bound<'py, PyDict>,
    facts: Bound<'py, PyDict>,
    caveat: Option<String>,
}

pub fn converted(py: Python<'_>, answer: Answer) -> PyResult<Converted<'_>> {
    let facts = PyDict::new(py);
    for fact in answer.facts.columns() {
        facts.set_item(fact.heading.name, cell(py, fact, 0, None)?)?;
    }
    let (outcome, caveat) = (name_of(answer.outcome), answer.caveat);
    Ok(Converted { outcome, columns: columns(py, &[answer.table], 0)?, facts, caveat })
}

/// Gives the answer, and whether it is of use if it was cut short.
#[pyfunction]
pub fn ask<'py>(
    py: Python<'py>,
    graph: &Graph,
    options: &Options,
) -> PyResult<(Converted<'py>, bool)> {
    let (graph, question, inner): (_, &Question, _) =
        (graph.0.clone(), options.question, options.inner.clone());
    let answer = wait(py, Some(options), move |_| graph.ask(question, &inner))?;
    options.tick(py)?;
    Ok((converted(py, answer)?, question.delivery == Delivery::Best))
}

#[pyfunction]
pub fn draw(py: Python, graph: &Graph, bicliques: Vec<(Vec<u32>, Vec<u32>)>) -> PyResult<String> {
    let (graph, each) = (graph.0.clone(), |(left, right)| Biclique { left, right });
    wait(py, None, move |_| graph.draw(&Vec::from_iter(bicliques.into_iter().map(each))))
}

fn spans(offsets: &[u8]) -> impl ExactSizeIterator<Item = std::ops::Range<usize>> {
    let offset = |bytes: [u8; 8]| u64::from_ne_bytes(bytes) as usize;
    offsets.as_chunks().0.windows(2).map(move |pair| offset(pair[0])..offset(pair[1]))
}

/// A column of sets, as [`columns`] gives it, as tuples of labels.
#[pyfunction]
pub fn labelled<'py>(
    vertices: PyBackedBytes,
    offsets: PyBackedBytes,
    labels: &Bound<'py, PyAny>,
) -> PyResult<Bound<'py, PyTuple>> {
    let (py, vertices) = (labels.py(), vertices.as_chunks::<4>().0);
    // Labels that are a range are made one by one, unless that would make each many times.
    let all = (labels.is_instance_of::<PyTuple>() || labels.len()? < vertices.len())
        .then(|| labels.cast::<PySequence>()?.to_tuple())
        .transpose()?;
    let label = |&vertex: &[u8; 4]| {
        let vertex = u32::from_ne_bytes(vertex) as usize;
        all.as_ref().map_or_else(|| labels.get_item(vertex), |all| all.get_item(vertex))
    };
    objects::tuple(
        py,
        spans(&offsets)
            .map(|span| objects::tuple(py, vertices[span].iter().map(label)).map(Bound::into_any)),
    )
}

/// The sizes of those sets.
#[pyfunction]
pub fn sizes(py: Python<'_>, offsets: PyBackedBytes) -> PyResult<Bound<'_, PyTuple>> {
    objects::tuple(py, spans(&offsets).map(|span| objects::int(py, span.len() as i64)))
}
