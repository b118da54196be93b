//! Holds each layout against a table. A judge gives every reading of its kind that could be meant.

mod edges;
mod ends;
mod first_row;
mod lists;
mod matrix;
mod matrix_shape;

use super::plan::{Candidate, Fit, Layout, Plan};
use super::profile::Profile;
use super::top::Table;
use crate::io::read::fault::Parsed;
use crate::io::read::format::Format;

pub(super) fn candidates(table: &Table) -> Parsed<Vec<Candidate>> {
    if table.rows_after(0).is_empty() {
        let format = table.format.unwrap_or(Format::Edges);
        let two_mode =
            table.reader.two_mode || !matches!(format, Format::Edges | Format::Adjacency);
        let layout = Layout::Edges { ends: [0, 1], value: None };
        let plan = Plan {
            format,
            layout,
            two_mode,
            keep: None,
            sizes: None,
            names: Vec::new(),
            rows: table.rows_after(0),
        };
        return Ok(vec![Candidate::new(plan, Fit::Declared)]);
    }
    // Each judge settles for itself what the first row is, by the rows below it.
    let below = &Profile::of(table.cells, table.rows_after(1))?;
    match table.format {
        Some(Format::Edges | Format::El) => edges::candidates(table, below),
        Some(Format::Matrix | Format::AdjacencyMatrix) => matrix::candidates(table, below),
        Some(_) => lists::candidates(table, below),
        None if table.declared.edge_list => edges::candidates(table, below),
        None => {
            let mut all = matrix::candidates(table, below)?;
            all.extend(lists::candidates(table, below)?);
            all.extend(edges::candidates(table, below)?);
            Ok(all)
        }
    }
}
