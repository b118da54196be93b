//! The C API. Its doc comments are the header's text, and `preamble.h` holds the conventions that
//! make up every function's safety contract.

#![allow(unsafe_code, non_camel_case_types)]

mod status;

mod graph;

mod options;

mod rules;
mod run;

mod answer;

mod cursor;
mod estimate;

mod cover;

#[cfg(feature = "formats")]
mod picture;

mod transversal;

#[cfg(feature = "formats")]
mod files;

#[cfg(feature = "formats")]
mod reader;

#[cfg(feature = "formats")]
mod frame;

#[cfg(feature = "formats")]
mod folder;

mod convert;
mod text;
