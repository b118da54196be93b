//! Finds the maximal induced bicliques of a graph. [`Graph`] has a method for each question: to list them,
//! to count or sample them, to find the largest, and to cover the graph with a few.
//!
//! A *biclique* has two non-empty sides with every edge between them. It is *induced* when neither
//! side has an edge inside, and *maximal* when no vertex can join either side.
//!
//! ```
//! use std::ops::ControlFlow;
//! use mib::{Graph, Options, Outcome};
//!
//! // A square with a tail.
//! let graph = Graph::new(5, &[[0, 1], [1, 2], [2, 3], [3, 0], [3, 4]])?;
//! let summary = graph.enumerate(&Options::new(), |left, right| {
//!     println!("{left:?} | {right:?}");
//!     ControlFlow::Continue(())
//! })?;
//! assert_eq!((summary.outcome, summary.delivered), (Outcome::Complete, 2));
//! assert_eq!(graph.count(&Options::new().min_sizes(2, 2))?.total, 1u32.into());
//! # Ok::<(), mib::Error>(())
//! ```

// Labels and the split's version have their users among the readers and writers.
#![cfg_attr(any(not(feature = "formats"), feature = "no-c-api"), allow(dead_code))]

mod blocks;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod count;
mod cover;
mod draft;
mod engine;
mod error;
#[cfg(not(feature = "no-c-api"))]
mod ffi;
mod graph;
#[cfg(feature = "formats")]
mod io;
mod largest;
mod oct;
mod options;
mod paper;
mod questions;
mod rules;
mod settings;
mod sink;
mod support;

// The property tests once more, against the tight thresholds of `tuning`.
#[cfg(test)]
extern crate self as mib;
#[cfg(test)]
#[path = "../tests/properties.rs"]
mod properties;
// This one needs a feature, and here it spares a second build of the library.
#[cfg(test)]
#[path = "../tests/header.rs"]
mod header;

pub use count::Biclique;
pub use error::{Error, Outcome, Result, Witness};
pub use graph::generate::Generator;
pub use graph::{Graph, Layout};
#[cfg(feature = "formats")]
pub use io::read::{Columns, Delimiter, Encoding, Fact, Format, Frame, Keep, Reader, Reading};
#[cfg(feature = "formats")]
pub use io::write::{Folder, Lines, Output};
pub use num_bigint::BigUint;
pub use options::{Algorithm, Cancel, Goal, Kind, Measure, Options, Progress};
pub use paper::Phase;
pub use questions::public::*;
pub use settings::{Language, Setting, SettingKind};

/// The version of this library.
pub const VERSION: &str = env!("CARGO_PKG_VERSION");

/// The vector kernel in use: "avx512", "avx2" or "portable". The environment variable
/// `MIB_KERNEL` forces one; if it names none that the processor has, that is the error.
pub fn kernel() -> Result<&'static str> {
    Ok(support::kernels::chosen()?.0)
}
