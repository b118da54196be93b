//! Holds each layout against a table. A judge gives every reading of its kind that could be meant, and how well
//! it fits. Each choice is a list of named rules, with a reason and an example each: see `rule`.

mod categories;
mod edges;
mod ends;
#[cfg(test)]
pub(super) mod examples;
mod first_row;
mod habits;
mod listed;
mod lists;
mod matrix;
mod matrix_fit;
mod matrix_shape;
mod rule;

use super::plan::{Candidate, Fit, Layout, Plan};
use super::top::Table;
use crate::io::read::fault::Parsed;
use crate::io::read::format::Format;

pub(super) fn candidates(table: &Table) -> Parsed<Vec<Candidate>> {
    if table.rows_after(usize::from(table.frame.is_some())).is_empty() {
        let format = table.format.unwrap_or(Format::Edges);
        let two_mode =
            table.reader.two_mode || !matches!(format, Format::Edges | Format::Adjacency);
        let layout = Layout::Edges { ends: [0, 1], value: None };
        let plan = Plan::new(format, layout, two_mode, Vec::new(), table.rows_after(1));
        return Ok(vec![Candidate::new(plan, Fit::Declared)]);
    }
    // Each judge settles for itself what the first row is, by the rows below it.
    let below = &table.profile(table.rows_after(1))?;
    let mut all = listed::candidates(table, below)?;
    let is_settled =
        |one: &Candidate| one.fit == Fit::Declared || one.fit == Fit::Clear && below.widest == 1;
    if all.iter().any(is_settled) {
        return Ok(all);
    }
    match table.format {
        Some(Format::Edges | Format::El) => all.extend(edges::candidates(table, below)?),
        Some(Format::Matrix | Format::AdjacencyMatrix) => {
            all.extend(matrix::candidates(table, below)?)
        }
        Some(Format::Categories) => all.extend(categories::candidates(table, below)?),
        Some(_) => all.extend(lists::candidates(table, below)?),
        None if table.declared.edge_list => all.extend(edges::candidates(table, below)?),
        None => {
            all.extend(categories::candidates(table, below)?);
            all.extend(matrix::candidates(table, below)?);
            all.extend(lists::candidates(table, below)?);
            all.extend(edges::candidates(table, below)?);
        }
    }
    habits::apply(table, below, all)
}

/// The answers to try.
fn both_unless(known: Option<bool>) -> impl Iterator<Item = bool> {
    [true, false].into_iter().filter(move |&answer| known.is_none_or(|known| known == answer))
}
