//! A cursor as a Python iterator.
//!
//! Results arrive as numbers, a batch at a time. Each becomes tuples only when it is asked for, so that few
//! tuples are alive at once and the garbage collector has nothing to do.

use std::sync::Mutex;

use mib::{Cursor, Outcome};
use pyo3::exceptions::{PyRuntimeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PyTuple};

use crate::errors::{append, name_of, raised};
use crate::graph::Graph;
use crate::options::{Options, named};

/// A batch is full with this many vertices.
const BATCH: usize = 1 << 15;

#[derive(Clone, Copy)]
enum Kind {
    Bicliques,
    Itemsets,
    Crossing,
    IndependentSets,
}

/// One side of some results: their vertices one after the other, and where each result ends.
#[derive(Default)]
struct Sides {
    vertices: Vec<u32>,
    ends: Vec<u64>,
}

impl Sides {
    fn add(&mut self, side: &[u32]) -> mib::Result<()> {
        append(&mut self.vertices, side.iter().copied())?;
        append(&mut self.ends, std::iter::once(self.vertices.len() as u64))
    }

    fn start(&self, result: usize) -> usize {
        result.checked_sub(1).map_or(0, |before| self.ends[before] as usize)
    }

    fn get(&self, result: usize) -> &[u32] {
        &self.vertices[self.start(result)..self.ends[result] as usize]
    }
}

#[pyclass(module = "mib._native")]
pub struct Listing {
    /// Gone once the search is over or closed. The lock is only there to make it `Sync`.
    cursor: Option<Mutex<Cursor>>,
    /// The process whose thread searches.
    process: u32,
    kind: Kind,
    options: Py<Options>,
    labels: [Py<PyTuple>; 2],
    batch: [Sides; 2],
    /// How many results of the batch were given out.
    taken: usize,
    outcome: Option<Outcome>,
}

impl Listing {
    /// Appends to the batch. Any exception closes the listing, as nobody may come back to do so.
    fn pull(&mut self, py: Python) -> PyResult<()> {
        let pulled = self.try_pull(py);
        if pulled.is_err() {
            self.stop(py);
        }
        pulled
    }

    fn try_pull(&mut self, py: Python) -> PyResult<()> {
        if self.process != std::process::id() {
            return Err(PyRuntimeError::new_err(
                "a listing cannot go on after a fork; start it in this process",
            ));
        }
        let Some(cursor) = &mut self.cursor else {
            return Err(PyValueError::new_err("the listing was closed before its end"));
        };
        self.options.get().tick(py)?;
        let (cursor, [lefts, rights]) =
            (cursor.get_mut().expect("it is never locked"), &mut self.batch);
        let (full, mut added) = (lefts.vertices.len() + rights.vertices.len() + BATCH, Ok(()));
        let outcome = py.detach(|| {
            cursor.next(|left, right| {
                lefts.vertices.len() + rights.vertices.len() < full && {
                    added = lefts.add(left).and_then(|()| rights.add(right));
                    added.is_ok()
                }
            })
        });
        self.outcome = added.and(outcome).map_err(raised)?;
        self.cursor.take_if(|_| self.outcome.is_some());
        self.options.get().tick(py)
    }

    fn stop(&mut self, py: Python) {
        self.outcome.take_if(|_| self.taken < self.batch[0].ends.len());
        self.forget_batch();
        let cursor = self.take_cursor();
        py.detach(|| drop(cursor));
    }

    fn forget_batch(&mut self) {
        for sides in &mut self.batch {
            sides.vertices.clear();
            sides.ends.clear();
        }
        self.taken = 0;
    }

    fn labelled<'py>(&self, py: Python<'py>, side: usize) -> PyResult<Bound<'py, PyTuple>> {
        let labels = self.labels[side].bind(py);
        let label = |&vertex: &u32| {
            labels.get_borrowed_item(vertex as usize).expect("each vertex has a label")
        };
        PyTuple::new(py, self.batch[side].get(self.taken).iter().map(label))
    }

    /// The child of a fork has no thread to stop, and would wait for it for ever.
    fn take_cursor(&mut self) -> Option<Mutex<Cursor>> {
        if self.process != std::process::id() {
            std::mem::forget(self.cursor.take());
        }
        self.cursor.take()
    }
}

impl Drop for Listing {
    fn drop(&mut self) {
        self.take_cursor();
    }
}

/// The listing, unless another thread is waiting in it.
fn claim<'py>(listing: &Bound<'py, Listing>) -> PyResult<PyRefMut<'py, Listing>> {
    let advice = "another thread is reading this listing; to stop it from outside, give it cancel=";
    listing.try_borrow_mut().map_err(|_| PyValueError::new_err(advice))
}

fn bytes_of<'py, const N: usize>(
    py: Python<'py>,
    numbers: impl ExactSizeIterator<Item = [u8; N]>,
) -> PyResult<Bound<'py, PyByteArray>> {
    PyByteArray::new_with(py, N * numbers.len(), |bytes| {
        bytes.as_chunks_mut().0.iter_mut().zip(numbers).for_each(|(slot, number)| *slot = number);
        Ok(())
    })
}

#[pymethods]
impl Listing {
    /// `labels` has those of the left and of the right side. `members` is the set that bicliques cross from.
    #[new]
    fn new(
        kind: &str,
        graph: &Graph,
        options: Py<Options>,
        labels: [Py<PyTuple>; 2],
        members: Vec<u32>,
    ) -> PyResult<Self> {
        let kinds = [
            ("bicliques", Kind::Bicliques),
            ("itemsets", Kind::Itemsets),
            ("crossing", Kind::Crossing),
            ("independent sets", Kind::IndependentSets),
        ];
        let (kind, graph, inner) = (named("kind", kind, &kinds)?, &graph.0, &options.get().inner);
        let cursor = match kind {
            Kind::Bicliques => Cursor::new(graph, inner),
            Kind::Itemsets => Cursor::itemsets(graph, inner),
            Kind::Crossing => Cursor::crossing(graph, &members, inner),
            Kind::IndependentSets => Cursor::independent_sets(graph, inner),
        };
        let (cursor, process) = (Some(Mutex::new(cursor.map_err(raised)?)), std::process::id());
        Ok(Self {
            cursor,
            process,
            kind,
            options,
            labels,
            batch: Default::default(),
            taken: 0,
            outcome: None,
        })
    }

    fn __iter__(this: Bound<Self>) -> Bound<Self> {
        this
    }

    fn __next__<'py>(listing: &Bound<'py, Self>) -> PyResult<Option<Bound<'py, PyTuple>>> {
        let (py, mut this) = (listing.py(), claim(listing)?);
        while this.taken == this.batch[0].ends.len() {
            if this.outcome.is_some() {
                return Ok(None);
            }
            this.forget_batch();
            this.pull(py)?;
        }
        let result = match this.kind {
            Kind::Itemsets => {
                (this.labelled(py, 1)?, this.batch[0].get(this.taken)[0]).into_pyobject(py)?
            }
            Kind::IndependentSets => this.labelled(py, 0)?,
            _ => (this.labelled(py, 0)?, this.labelled(py, 1)?).into_pyobject(py)?,
        };
        this.taken += 1;
        Ok(Some(result))
    }

    /// All results that are left. For each side: its vertices in 32 bits, and where each result ends in 64.
    fn rest<'py>(listing: &Bound<'py, Self>) -> PyResult<Vec<[Bound<'py, PyByteArray>; 2]>> {
        let (py, mut this) = (listing.py(), claim(listing)?);
        while this.outcome.is_none() {
            this.pull(py)?;
        }
        let (batch, taken) = (std::mem::take(&mut this.batch), std::mem::take(&mut this.taken));
        let each = |sides: Sides| {
            let start = sides.start(taken);
            let vertices = sides.vertices[start..].iter().map(|vertex| vertex.to_ne_bytes());
            let ends = sides.ends[taken..].iter().map(|end| (end - start as u64).to_ne_bytes());
            Ok([bytes_of(py, vertices)?, bytes_of(py, ends)?])
        };
        batch.into_iter().map(each).collect()
    }

    /// How the search ended, once all of its results were given out.
    #[getter]
    fn outcome(listing: &Bound<Self>) -> Option<&'static str> {
        let this = listing.try_borrow().ok()?;
        this.outcome.filter(|_| this.taken == this.batch[0].ends.len()).map(name_of)
    }

    fn close(listing: &Bound<Self>) -> PyResult<()> {
        claim(listing).map(|mut this| this.stop(listing.py()))
    }
}
