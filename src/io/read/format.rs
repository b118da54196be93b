//! The formats, and their names.

use crate::error::{Error, Result};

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
    /// A row of item names for each transaction, padded or not.
    Baskets,
    /// GMT gene sets: a name, a description and the genes a line.
    Gmt,
    /// Cytoscape's SIF: a source, a kind of interaction and the targets a line.
    Sif,
    /// An Excel or OpenDocument workbook. Its sheet is read as a table of any layout.
    Xlsx,
    /// Each column is a variable, and each of its values an item, labelled `column=value`.
    Categories,
}

/// Each format's name, then other names for it.
const NAMES: [(Format, &[&str]); 18] = [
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
    (Format::Baskets, &["baskets"]),
    (Format::Gmt, &["gmt"]),
    (Format::Sif, &["sif"]),
    (Format::Xlsx, &["xlsx", "ods"]),
    (Format::Categories, &["categories"]),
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
