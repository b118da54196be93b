//! `mib._native`: the library as Python can call it, with vertices as numbers. The Python side of the
//! package turns the caller's objects into these calls, and `_native.pyi` has their types.

mod errors;
mod graph;
mod labels;
mod listing;
mod options;
mod questions;
mod wait;

#[pyo3::pymodule]
mod _native {
    use std::ffi::OsString;

    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::graph::{Graph, generate, kept, read};
    #[pymodule_export]
    use crate::labels::numbered;
    #[pymodule_export]
    use crate::listing::Listing;
    #[pymodule_export]
    use crate::options::Options;
    #[pymodule_export]
    use crate::questions::{count, cover, draw, estimate, largest, oct, sample};

    #[pymodule_export]
    const VERSION: &str = mib::VERSION;

    /// Runs the command line, and gives its exit status.
    #[pyfunction]
    fn command(py: Python, arguments: Vec<OsString>) -> u8 {
        py.detach(|| mib::cli::main(arguments))
    }
}
