//! `mib._native`: the library as Python can call it, with vertices as numbers. The Python side of the
//! package turns the caller's objects into these calls, and `_native.pyi` has their types.

mod answers;
mod arrow;
mod errors;
mod frames;
mod graph;
mod labels;
mod listing;
mod objects;
mod options;
mod stream;
mod wait;

#[pyo3::pymodule]
mod _native {
    use std::ffi::OsString;

    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::answers::{ask, draw, labelled, sizes};
    #[pymodule_export]
    use crate::arrow::{ArrowColumn, arrow_columns};
    #[pymodule_export]
    use crate::frames::{
        cells, items_of, judge, kept, look_alikes, number_of, places, present, renumbered,
        shown_rows, taken,
    };
    #[pymodule_export]
    use crate::graph::{Graph, generate, read};
    #[pymodule_export]
    use crate::labels::numbered;
    #[pymodule_export]
    use crate::listing::Listing;
    #[pymodule_export]
    use crate::options::{Options, kinds};

    #[pymodule_export]
    const VERSION: &str = mib::VERSION;

    #[pymodule_export]
    const MARK: &str = mib::Frame::MARK;

    /// Runs the command line, and gives its exit status.
    #[pyfunction]
    fn command(py: Python, arguments: Vec<OsString>) -> u8 {
        py.detach(|| mib::cli::main(arguments))
    }
}
