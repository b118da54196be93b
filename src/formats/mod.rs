//! Reads graphs from the files that people have. A file is read rightly, or refused with its line
//! and the cause; where two readings are plausible, the refusal names the setting that decides.

mod adjacency;
mod cxt;
mod dimacs;
mod draft;
mod edges;
mod elements;
mod fault;
mod fimi;
mod first_row;
mod gml;
mod graphml;
mod matrix;
mod matrix_market;
mod metis;
mod names;
mod pajek;
mod preamble;
mod rows;
mod source;
mod table;
mod transversal;

use std::io::Read;
use std::path::Path;

use crate::error::{Error, Result};
use crate::graph::Graph;
use draft::Draft;
use fault::Parsed;

/// A file format.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// An edge a line, with any further columns.
    Edges,
    /// A vertex and its neighbours a line.
    Adjacency,
    /// The R package biclique's two-mode edge list.
    El,
    /// An incidence matrix, such as the R package biclique's `.bmat`.
    Matrix,
    /// A square matrix over one set of vertices.
    AdjacencyMatrix,
    /// Matrix Market.
    MatrixMarket,
    /// DIMACS and PACE.
    Dimacs,
    /// METIS.
    Metis,
    /// Pajek.
    Pajek,
    /// GML.
    Gml,
    /// GraphML.
    Graphml,
    /// FIMI transactions.
    Fimi,
    /// A Burmeister context.
    Cxt,
}

/// Each format's name, then other names for it.
const NAMES: [(Format, &[&str]); 13] = [
    (Format::Edges, &["edges"]),
    (Format::Adjacency, &["adjacency"]),
    (Format::El, &["el"]),
    (Format::Matrix, &["matrix", "bmat"]),
    (Format::AdjacencyMatrix, &["adjacency-matrix"]),
    (Format::MatrixMarket, &["mtx"]),
    (Format::Dimacs, &["dimacs", "pace"]),
    (Format::Metis, &["metis"]),
    (Format::Pajek, &["pajek"]),
    (Format::Gml, &["gml"]),
    (Format::Graphml, &["graphml"]),
    (Format::Fimi, &["fimi"]),
    (Format::Cxt, &["cxt"]),
];

impl Format {
    /// Every format.
    pub fn all() -> impl Iterator<Item = Self> {
        NAMES.iter().map(|entry| entry.0)
    }

    /// The name that [`str::parse`] takes.
    pub fn name(self) -> &'static str {
        NAMES.iter().find(|entry| entry.0 == self).map_or("", |entry| entry.1[0])
    }
}

impl std::str::FromStr for Format {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let entry =
            NAMES.iter().find(|entry| entry.1.iter().any(|known| known.eq_ignore_ascii_case(name)));
        entry.map(|entry| entry.0).ok_or_else(|| {
            let known = Self::all().map(Self::name).collect::<Vec<_>>().join(", ");
            Error::InvalidArgument(format!("unknown format {name:?}: there are {known}"))
        })
    }
}

/// Overrides what a reader would decide by itself.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Reader {
    /// The format.
    pub format: Option<Format>,
    /// The first and second ends of edges are rows and columns, each with their own names.
    pub two_mode: bool,
    /// Whether the first line of a table holds names of columns or sizes, and no data.
    pub header: Option<bool>,
    /// Numbers vertices by first appearance even if all labels are numbers, which are else sorted.
    pub file_order: bool,
}

/// A graph, and how it was read.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Reading {
    /// The graph, with labels.
    pub graph: Graph,
    /// The format that was given or detected.
    pub format: Format,
    /// What else was decided or dropped, a phrase each.
    pub notes: Vec<String>,
}

impl Reader {
    /// Detects everything.
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads a file, which may be gzipped.
    pub fn read(&self, path: impl AsRef<Path>) -> Result<Reading> {
        let (file, size, name) = source::open(path.as_ref())?;
        self.read_sized(file, size, &name)
    }

    /// Reads to the end of `input`. The name is for messages, and its ending is a hint.
    pub fn read_stream(&self, input: impl Read, name: &str) -> Result<Reading> {
        self.read_sized(input, 0, name)
    }

    fn read_sized(&self, input: impl Read, size: u64, name: &str) -> Result<Reading> {
        let mut notes = Vec::new();
        let text = source::load(input, size, name, &mut notes)?;
        let lower = name.to_lowercase();
        let extension =
            Path::new(lower.trim_end_matches(".gz")).extension().and_then(|e| e.to_str());
        let (format, mut draft) =
            self.parse(&text, extension.unwrap_or("")).map_err(|fault| fault.of(name))?;
        drop(text);
        notes.append(&mut draft.notes);
        let graph = draft.finish(self).map_err(|fault| fault.of(name))?;
        Ok(Reading { graph, format, notes })
    }

    fn parse(&self, text: &str, extension: &str) -> Parsed<(Format, Draft)> {
        type Recognises = fn(&str) -> bool;
        let marked: [(Format, Recognises); 6] = [
            (Format::MatrixMarket, matrix_market::recognises),
            (Format::Graphml, graphml::recognises),
            (Format::Pajek, pajek::recognises),
            (Format::Gml, gml::recognises),
            (Format::Dimacs, dimacs::recognises),
            (Format::Cxt, cxt::recognises),
        ];
        // A file with one of these endings that lacks its format's mark is damaged, not a table.
        let named = || {
            ["gml", "graphml", "cxt", "metis"]
                .contains(&extension)
                .then(|| extension.parse().ok())?
        };
        let format = self
            .format
            .or_else(|| marked.iter().find(|entry| entry.1(text)).map(|entry| entry.0))
            .or_else(named);
        if !matches!(format, Some(Format::Gml | Format::Graphml)) {
            rows::check_line_lengths(text)?;
        }
        let draft = match format {
            Some(Format::MatrixMarket) => matrix_market::read(text, self.two_mode),
            Some(Format::Dimacs) => dimacs::read(text),
            Some(Format::Metis) => metis::read(text),
            Some(Format::Pajek) => pajek::read(text),
            Some(Format::Gml) => gml::read(text),
            Some(Format::Graphml) => graphml::read(text),
            Some(Format::Cxt) => cxt::read(text),
            _ => return table::read(text, extension, self),
        };
        Ok((format.unwrap_or(Format::Edges), draft?))
    }
}
