//! A cursor as a Python iterator.
//!
//! Results arrive as numbers, a batch at a time. Each becomes tuples only when it is asked for, so that few
//! tuples are alive at once and the garbage collector has nothing to do.

use std::sync::Mutex;

use mib::{Cursor, Outcome, Table};
use pyo3::exceptions::{PyRuntimeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyInt, PyString, PyTuple};

use crate::answers::{self, Labels};
use crate::errors::{append, name_of, raised};
use crate::graph::Graph;
use crate::objects;
use crate::options::Options;

#[pyclass(module = "mib._native")]
pub struct Listing {
    /// Gone once the search is over or closed. The lock is only there to make it `Sync`.
    cursor: Option<Mutex<Cursor>>,
    /// The process whose thread searches.
    process: u32,
    options: Py<Options>,
    labels: Labels,
    /// Whether all labels are texts or numbers, which refer to nothing.
    has_plain_labels: bool,
    batch: Table,
    /// How many results of the batch were given out.
    taken: usize,
    outcome: Option<Outcome>,
}

impl Listing {
    /// Does a step. Any exception closes the listing, as nobody may come back to do so.
    fn closing<T>(
        &mut self,
        py: Python,
        step: impl FnOnce(&mut Self) -> PyResult<T>,
    ) -> PyResult<T> {
        step(self).inspect_err(|_| self.stop(py))
    }

    /// Goes on to the next batch, and gives the one before.
    fn pull(&mut self, py: Python) -> PyResult<Table> {
        if self.process != std::process::id() {
            return Err(PyRuntimeError::new_err(
                "a listing cannot go on after a fork; start it in this process",
            ));
        }
        let Some(cursor) = &mut self.cursor else {
            return Err(PyValueError::new_err("the listing was closed before its end"));
        };
        self.options.get().tick(py)?;
        let cursor = cursor.get_mut().expect("it is never locked");
        let batch;
        (batch, self.outcome) = py.detach(|| cursor.next_batch()).map_err(raised)?;
        self.cursor.take_if(|_| self.outcome.is_some());
        self.taken = 0;
        let before = std::mem::replace(&mut self.batch, batch);
        self.options.get().tick(py).map(|()| before)
    }

    fn stop(&mut self, py: Python) {
        self.outcome.take_if(|_| self.taken < self.batch.len());
        self.taken = self.batch.len();
        let cursor = self.take_cursor();
        py.detach(|| drop(cursor));
    }

    /// The next result: its one cell, or a tuple of several.
    fn next<'py>(&mut self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyAny>>> {
        while self.taken == self.batch.len() {
            if self.outcome.is_some() {
                return Ok(None);
            }
            self.pull(py)?;
        }
        let spared = |object: Bound<'py, PyAny>| match object.cast_into_exact::<PyTuple>() {
            Ok(tuple) if self.has_plain_labels => objects::untracked(tuple).into_any(),
            Ok(tuple) => tuple.into_any(),
            Err(other) => other.into_inner(),
        };
        let cell = |column| answers::cell(py, column, self.taken, Some(&self.labels)).map(spared);
        let result = match self.batch.columns() {
            [only] => cell(only)?,
            all => spared(objects::tuple(py, all.iter().map(cell))?.into_any()),
        };
        self.taken += 1;
        Ok(Some(result))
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

#[pymethods]
impl Listing {
    #[new]
    fn new(py: Python, graph: &Graph, options: Py<Options>, labels: Labels) -> PyResult<Self> {
        let cursor =
            Cursor::ask(&graph.0, options.get().question, &options.get().inner).map_err(raised)?;
        let (cursor, process) = (Some(Mutex::new(cursor)), std::process::id());
        let is_plain = |label: Bound<PyAny>| {
            label.is_exact_instance_of::<PyString>() || label.is_exact_instance_of::<PyInt>()
        };
        Ok(Self {
            has_plain_labels: labels[2].bind(py).iter().all(is_plain),
            cursor,
            process,
            options,
            labels,
            batch: Table::default(),
            taken: 0,
            outcome: None,
        })
    }

    fn __iter__(this: Bound<Self>) -> Bound<Self> {
        this
    }

    fn __next__<'py>(listing: &Bound<'py, Self>) -> PyResult<Option<Bound<'py, PyAny>>> {
        claim(listing)?.closing(listing.py(), |this| this.next(listing.py()))
    }

    /// All results that are left, by column.
    fn rest<'py>(listing: &Bound<'py, Self>) -> PyResult<Bound<'py, PyDict>> {
        claim(listing)?.closing(listing.py(), |this| {
            let (py, skipped, mut batches) = (listing.py(), this.taken, Vec::new());
            while this.outcome.is_none() {
                append(&mut batches, std::iter::once(this.pull(py)?)).map_err(raised)?;
            }
            append(&mut batches, std::iter::once(this.batch.clone())).map_err(raised)?;
            // Before the first batch there is one without columns.
            batches.retain(|batch| !batch.columns().is_empty());
            let columns = answers::columns(py, &batches, skipped)?;
            this.taken = this.batch.len();
            Ok(columns)
        })
    }

    /// How the search ended, once all of its results were given out.
    #[getter]
    fn outcome(listing: &Bound<Self>) -> Option<&'static str> {
        let this = listing.try_borrow().ok()?;
        this.outcome.filter(|_| this.taken == this.batch.len()).map(name_of)
    }

    fn close(listing: &Bound<Self>) -> PyResult<()> {
        claim(listing).map(|mut this| this.stop(listing.py()))
    }
}
