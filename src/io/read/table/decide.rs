//! Takes the one reading that fits best, or asks which is meant.

use std::fmt::Write;

use super::items::FRAME_MARK;
use super::plan::{Candidate, Fit, Layout, Plan};
use super::top::{ALL_NAMES, Table};
use crate::io::read::fault::{Parsed, refuse};
use crate::io::read::format::Format;
use crate::io::read::settings::ColumnChoice;

/// More readings than these would only confuse.
const OFFERED: usize = 8;

pub(super) fn one_of(mut candidates: Vec<Candidate>, table: &Table) -> Parsed<Plan> {
    candidates.sort_by_key(|candidate| std::cmp::Reverse(candidate.fit));
    let best = candidates.first().map_or(Fit::Possible, |candidate| candidate.fit);
    if best >= Fit::Clear {
        // A list in a cell may be what is doubted of the best.
        candidates.retain(|candidate| candidate.fit == best || candidate.plan.split.is_some());
    }
    let equals = candidates.iter().take_while(|candidate| candidate.fit == best).count();
    if equals == 1 && best > Fit::Possible && candidates[0].doubt.is_none() {
        #[cfg(test)]
        super::judge::examples::note_plan(&candidates[0].plan);
        return Ok(candidates.swap_remove(0).plan);
    }
    let unexplained = match candidates.len() {
        0 => "this table has no layout that is known",
        1 => "it is not certain how to read this table",
        _ => "this table could be read in several ways",
    };
    let doubt = candidates[..equals].iter().find_map(|candidate| candidate.doubt.clone());
    let (row, mut message) = doubt.unwrap_or((table.first, unexplained.into()));
    message += ". It starts:";
    for (row, most) in table.cells.rows(table.rows_after(0)).zip([ALL_NAMES, 8, 8]) {
        let _ = write!(message, "\n    {}", table.excerpt(row, most).replace(r"\u{1f}", ";"));
    }
    let [format, columns] = ["format", "columns"].map(|setting| table.reader.name(setting));
    let _ = match candidates.len() {
        0 => write!(
            message,
            "\nSay what it is with {format}, and which columns to read with {columns}."
        ),
        _ => write!(
            message,
            "\nAdd the settings of the reading that you mean, or name other columns with {columns}:"
        ),
    };
    let mut offered = Vec::new();
    for Candidate { plan, .. } in &candidates {
        let flags = flags(plan, table);
        if offered.len() < OFFERED && !offered.contains(&flags) {
            let _ = write!(message, "\n  {flags}    # {}", description(plan, table));
            offered.push(flags);
        }
    }
    refuse!(table.cells.line(row), "{message}")
}

/// The name of a column, or else its number.
pub(super) fn column_name(plan: &Plan, table: &Table, column: usize) -> String {
    let name = table.cells.text(table.cells.at(&plan.names, column));
    if name.is_empty() {
        format!("column {}", column + 1)
    } else {
        name.chars().take(40).flat_map(char::escape_debug).collect()
    }
}

fn description(plan: &Plan, table: &Table) -> String {
    let name = |column| column_name(plan, table, column);
    let what = match plan.layout {
        Layout::Edges { ends: [a, b], .. } if plan.two_mode => {
            format!("edges from rows ({}) to columns ({})", name(a), name(b))
        }
        Layout::Edges { ends: [a, b], .. } => format!("edges between {} and {}", name(a), name(b)),
        Layout::Matrix { row_of_column: Some(_), .. } => {
            "a matrix whose rows and columns are the same vertices".into()
        }
        Layout::Matrix { names: Some(_), ref columns, .. } => {
            format!("a matrix of {} columns with named rows", columns.len())
        }
        Layout::Matrix { ref columns, .. } => format!("a matrix of {} columns", columns.len()),
        Layout::Lists { .. } if plan.format == Format::Categories => {
            "each value of each column is an item".into()
        }
        Layout::Lists { own: Some(own), .. } if plan.split.is_some() => {
            format!("a list of items for each {}", name(own))
        }
        Layout::Lists { own: None, .. } => "a transaction in each row".into(),
        Layout::Lists { .. } => "a vertex and its neighbours in each row".into(),
    };
    let is_all_data = plan.rows.start == table.first;
    let without =
        plan.excluded.map_or(String::new(), |row| format!(", without {}", table.cells.text(row)));
    what + &without + if is_all_data { ", from the first line on" } else { "" }
}

/// The settings that lead to a plan, beside those that were given.
pub(super) fn flags(plan: &Plan, table: &Table) -> String {
    let (reader, mut flags) = (table.reader, Vec::new());
    if reader.format != Some(plan.format) {
        flags.push(reader.advice("format", plan.format.name()));
    }
    let width = table
        .cells
        .rows(plan.rows.clone())
        .map(|row| table.cells.filled(row).len())
        .max()
        .unwrap_or(0);
    let columns: Option<Vec<Option<usize>>> = match &plan.layout {
        Layout::Edges { ends, value } => {
            (width > 2).then(|| ends.iter().chain(value).copied().map(Some).collect())
        }
        Layout::Matrix { names, columns, .. } => {
            Some([*names].into_iter().chain(columns.iter().copied().map(Some)).collect())
        }
        Layout::Lists { .. } if plan.format == Format::Categories => None,
        Layout::Lists { own, columns, .. } => {
            columns.as_ref().map(|columns| own.iter().chain(columns).copied().map(Some).collect())
        }
    };
    if let Some(columns) = columns.filter(|_| reader.columns.is_none()) {
        flags.push(reader.advice("columns", column_list(&columns, plan, table)));
    }
    if let Some(mark) =
        plan.split.as_ref().filter(|&mark| reader.split.is_none() && mark != FRAME_MARK)
    {
        flags.push(reader.advice("split", mark));
    }
    if reader.header.is_none() && table.frame.is_none() {
        let has_header = plan.rows.start > table.first;
        // Under --no-header, a title of several cells would be taken for data.
        let is_blocked = !has_header
            && table
                .cells
                .rows(0..table.first)
                .any(|row| table.dialect.is_blank() || table.cells.filled(row).len() > 1);
        flags.extend((!is_blocked).then(|| reader.advice("header", has_header)));
    }
    let has_modes = matches!(plan.format, Format::Edges | Format::Matrix | Format::Adjacency);
    // The mode of a frame's matrix is not for the judges.
    let has_modes = has_modes && (table.frame.is_none() || plan.format != Format::Matrix);
    if has_modes && !reader.two_mode && !reader.one_mode {
        let is_doubtful = plan.format == Format::Edges && !plan.names.is_empty()
            || plan.format == Format::Matrix
            || plan.split.is_some();
        flags.extend(if plan.two_mode {
            Some(reader.advice("two_mode", true))
        } else {
            is_doubtful.then(|| reader.advice("one_mode", true))
        });
    }
    if let Some(keep) = plan.keep.filter(|_| reader.keep.is_none()) {
        flags.push(reader.advice("keep", keep));
    }
    flags.extend(
        plan.excluded.map(|row| reader.advice("exclude", format!("row:{}", table.cells.text(row)))),
    );
    flags.join(reader.spelling().separator())
}

/// A few columns by their names, if those can stand in a list, and otherwise numbers and ranges.
fn column_list(columns: &[Option<usize>], plan: &Plan, table: &Table) -> String {
    let name = |column: &Option<usize>| {
        let cell = *plan.names.get((*column)?)?;
        let text = table.cells.text(cell);
        let is_plain = !text.is_empty()
            && !text.starts_with(['-', '#'])
            && !text.contains(|c: char| c == ',' || c.is_control());
        let is_sole = plan.names.iter().filter(|&&other| other == cell).count() == 1;
        (is_plain && is_sole && matches!(ColumnChoice::of(&text), ColumnChoice::Name(_)))
            .then_some(text)
    };
    // In a frame, names only pick the columns that are judged. Numbers also say what each is for.
    let is_by_name =
        table.frame.is_none() || !table.has_index() && matches!(plan.layout, Layout::Edges { .. });
    if let Some(names) = (columns.len() <= 3 && is_by_name)
        .then(|| columns.iter().map(name).collect::<Option<Vec<_>>>())
        .flatten()
    {
        return names.join(",");
    }
    let number = |column: &Option<usize>| column.map_or(0, |at| at + 1);
    let runs = columns.chunk_by(|a, b| a.is_some() && number(a) + 1 == number(b));
    let run = |run: &[Option<usize>]| match run {
        [first, _, .., last] => format!("{}-{}", number(first), number(last)),
        _ => run.iter().map(|column| number(column).to_string()).collect::<Vec<_>>().join(","),
    };
    let list = runs.map(run).collect::<Vec<_>>().join(",");
    match columns.last() {
        // A frame may have a column called 2, but hardly one called 2-2.
        Some(last) if table.frame.is_some() && !list.contains('-') => {
            format!("{list}-{}", number(last))
        }
        _ => list,
    }
}
