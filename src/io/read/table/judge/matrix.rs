//! The readings of a table as a matrix.

use std::borrow::Cow;

use hashbrown::HashMap;

use super::both_unless;
use super::first_row::counts_up;
use super::matrix_shape::{ends_in_totals, has_header, has_row_names, names_at_the_end, size_line};
use super::rule::first_of;
use crate::error::OutOfMemory;
use crate::io::read::fault::{Parsed, refuse, shown};
use crate::io::read::format::Format;
use crate::io::read::settings::Keep;
use crate::io::read::spelling::canonical;
use crate::io::read::table::cells::Cell;
use crate::io::read::table::plan::{Candidate, Fit, Layout, Plan};
use crate::io::read::table::profile::{Class, Column, Profile};
use crate::io::read::table::top::{Extent, Table};
use crate::io::read::table::value::{Kind, Value};
use crate::io::read::table::words::is_made_up;
use crate::support::memory::{self, Alloc};

pub(super) fn candidates(table: &Table, below: &Profile) -> Parsed<Vec<Candidate>> {
    let (cells, is_open) = (table.cells, table.format.is_none() && table.frame.is_none());
    let could_be_pairs = below.widest <= 2 && (below.len() < 4 || !below.column(1).is_binary());
    if is_open && (could_be_pairs || table.dialect.is_blank() && below.narrowest < 2) {
        return Ok(Vec::new());
    }
    let sizes = size_line(table, below);
    let top = table.first + usize::from(sizes.is_some());
    let lower = sizes.as_ref().map(|_| table.profile(table.rows_after(2))).transpose()?;
    let (below, top_names) = (lower.as_ref().unwrap_or(below), table.names(top)?);
    let header = match table.header.filter(|_| sizes.is_none()) {
        Some(header) => Some(header),
        None => has_header(table, &top_names, below)?,
    };
    let mut all = Vec::new();
    for has_header in both_unless(header) {
        let names = if has_header { &top_names[..] } else { &[] };
        let whole = if has_header { None } else { Some(table.profile(top..cells.len())?) };
        let mut body = whole.as_ref().unwrap_or(below);
        let without_totals;
        if ends_in_totals(table, names, body) {
            without_totals = table.profile(body.rows.start..cells.len() - 1)?;
            body = &without_totals;
        }
        let width = body.widest.max(cells.filled(names).len());
        let chosen = table.chosen(names, width)?;
        let row_names =
            if chosen.is_some() { Some(true) } else { has_row_names(table, names, body)? };
        for has_names in both_unless(row_names) {
            let own = match &chosen {
                Some(chosen) => chosen[0],
                None if has_names => Some(0),
                None => names_at_the_end(table, body)?,
            };
            let columns = match &chosen {
                Some(chosen) => memory::collected(chosen[1..].iter().flatten().copied())?,
                None => memory::collected((0..width).filter(|&at| Some(at) != own))?,
            };
            let matrix = Matrix { table, body, names, own, sizes: &sizes };
            all.extend(matrix.candidates(columns, chosen.is_some())?.into_iter().map(
                |candidate| {
                    candidate
                        .doubted_if(
                            header.is_none(),
                            top,
                            "the first row could hold values or the names of the columns",
                        )
                        .doubted_if(
                            row_names.is_none(),
                            top,
                            "the first column could hold values or the names of the rows",
                        )
                },
            ));
        }
    }
    Ok(all)
}

pub(super) struct Matrix<'a> {
    pub table: &'a Table<'a>,
    pub body: &'a Profile<'a>,
    /// Empty without a header.
    pub names: &'a [Cell],
    /// The column that names the rows.
    pub own: Option<usize>,
    pub sizes: &'a Option<Vec<u64>>,
}

impl Matrix<'_> {
    pub fn name(&self, column: usize) -> Cow<'_, str> {
        self.table.cells.text(self.table.cells.at(self.names, column))
    }

    fn row_count(&self) -> usize {
        match self.table.extent {
            Extent::End(draft) => draft.names[0].len(),
            _ => self.body.len(),
        }
    }

    /// The cell of a row in the column `own`.
    fn row_name(&self, row: usize, own: usize) -> Cow<'_, str> {
        let cells = self.table.cells;
        match self.table.extent {
            Extent::End(draft) => draft.names[0].title(row as u32).unwrap_or_default().into(),
            _ => cells.text(cells.at(cells.row(self.body.rows.start + row), own)),
        }
    }

    /// The rows and the places in `columns` of the cells that are edges, in rising order.
    fn edges(&self, columns: &[usize]) -> Alloc<Cow<'_, [[u32; 2]]>> {
        if let Extent::End(draft) = self.table.extent {
            return Ok(draft.edges[..].into());
        }
        let (cells, keep) = (self.table.cells, self.table.reader.keep.unwrap_or(Keep::Nonzero));
        let edges = (0..).zip(self.body.iter()).flat_map(|(number, row)| {
            let kept = (0..)
                .zip(columns)
                .filter(move |(_, at)| keep.holds_for(cells.value(cells.at(row, **at)).number));
            kept.map(move |(place, _)| [number, place])
        });
        Ok(memory::collected(edges)?.into())
    }

    fn candidates(&self, mut columns: Vec<usize>, is_chosen: bool) -> Parsed<Vec<Candidate>> {
        let (table, given, last) = (self.table, columns.len(), columns.last().copied());
        columns.retain(|&at| is_chosen || !self.is_no_cell(at, Some(at) == last));
        let fit = match table.format {
            Some(_) => Some(Fit::Declared),
            None if columns.len() < 2 && is_chosen || columns.is_empty() => None,
            None => self.fit(&columns, given - columns.len(), is_chosen)?,
        };
        let Some(fit) = fit else { return Ok(Vec::new()) };
        let odd =
            if is_chosen || table.takes_text() { Vec::new() } else { self.odd_columns(&columns) };
        let fewer = memory::collected(columns.iter().copied().filter(|at| !odd.contains(at)))?;
        let is_settled = table.reader.keep.is_some() || !table.reader.exclude.is_empty();
        let odd_row = self.odd_row(&fewer).filter(|_| !is_settled);
        let mut all = Vec::new();
        for columns in [Some(fewer), (!odd.is_empty()).then_some(columns)].into_iter().flatten() {
            for mut candidate in self.by_mode(columns, fit)? {
                if let Some(at) = odd.first() {
                    let reason = format!(
                        "column {} is unlike the other columns, and may describe the rows",
                        at + 1
                    );
                    candidate = candidate.doubted(table.first, reason);
                }
                if let (Some(row), Some(own)) = (odd_row, self.own) {
                    let name = table.cells.at(table.cells.row(row), own);
                    let reason = format!(
                        "the row {} is unlike the others, and may describe the columns",
                        shown(&table.cells.text(name))
                    );
                    candidate =
                        candidate.with(|plan| plan.keep = Some(Keep::Nonzero)).doubted(row, reason);
                    all.push(candidate.with(|plan| plan.excluded = Some(name)));
                }
                all.extend(self.by_value(candidate));
            }
        }
        Ok(all)
    }

    fn candidate(
        &self,
        columns: Vec<usize>,
        row_of_column: Option<Vec<u32>>,
        fit: Fit,
    ) -> Candidate {
        let (table, two_mode) = (self.table, row_of_column.is_none());
        let (format, layout) = (
            table.format.unwrap_or(Format::Matrix),
            Layout::Matrix { names: self.own, columns, row_of_column },
        );
        let plan = Plan::new(format, layout, two_mode, self.names.to_vec(), self.body.rows.clone());
        Candidate::new(Plan { keep: table.reader.keep, sizes: self.sizes.clone(), ..plan }, fit)
    }

    /// For each column, the row that has its name. The other columns are numbered on from the rows. Also gives how
    /// many have a row. R rewrites names that start with a digit or hold a space, but only those of columns.
    fn match_names(&self, columns: &[usize]) -> Parsed<(Vec<u32>, usize)> {
        let Some(own) = self.own.filter(|_| !self.names.is_empty()) else {
            return Ok((Vec::new(), 0));
        };
        let rewritten = |name: &str| {
            let start =
                if name.starts_with(|c: char| c.is_alphabetic() || c == '.') { "" } else { "X" };
            start.to_owned() + &name.replace(|c: char| !c.is_alphanumeric() && c != '_', ".")
        };
        let mut best = (Vec::new(), 0);
        for rewrites in [false, true] {
            let mut rows = HashMap::new();
            rows.try_reserve(self.row_count()).map_err(|_| OutOfMemory)?;
            for (row, label) in (0..).zip((0..self.row_count()).map(|row| self.row_name(row, own)))
            {
                rows.insert(
                    if rewrites { rewritten(&label) } else { canonical(&label).into() },
                    row,
                );
            }
            let (known, mut others) = (rows.len(), self.row_count() as u32..);
            let row_of =
                |&at: &usize| rows.remove(&*canonical(&self.name(at))).or_else(|| others.next());
            let found = memory::collected(columns.iter().filter_map(row_of))?;
            if known - rows.len() > best.1 || !rewrites {
                best = (found, known - rows.len());
            }
        }
        Ok(best)
    }

    /// Whether rows and columns are the same vertices.
    #[inline(never)]
    fn by_mode(&self, columns: Vec<usize>, fit: Fit) -> Parsed<Vec<Candidate>> {
        let (table, body, cells, count) = (self.table, self.body, self.table.cells, columns.len());
        let is_said = table.format == Some(Format::AdjacencyMatrix) || table.reader.one_mode;
        let two_mode = self.candidate(columns.clone(), None, fit);
        let height = self.row_count();
        // The mode of a frame is that of any matrix in its language. That of a file shows only in its end.
        let is_left_open = table.frame.is_some() || matches!(table.extent, Extent::Part);
        if table.reader.two_mode || is_left_open || count < height && !is_said {
            return Ok(vec![two_mode]);
        }
        let (by_name, matched) = self.match_names(&columns)?;
        let (is_square, is_matched) =
            (count == height, matched == count.min(height) && !by_name.is_empty());
        let one_mode = |rows| self.candidate(columns.clone(), Some(rows), fit);
        let in_order = || memory::collected(0..count as u32);
        let rest = &self.names[1.min(self.names.len())..];
        let is_numbered = counts_up(rest, 0) || counts_up(rest, 1);
        let is_counter = |own| {
            let number = |row| Value::of(&self.row_name(row, own)).number;
            height > 2 && (1..height).all(|row| number(row) - number(row - 1) == 1.0)
        };
        let is_unnamed = self.own.is_none_or(is_counter)
            || columns.iter().all(|&at| self.name(at).is_empty() || is_made_up(&self.name(at)));
        let edges = if is_square && !is_said && (is_numbered || is_unnamed) {
            self.edges(&columns)?
        } else {
            Cow::default()
        };
        let has_loops = || edges.iter().any(|[row, at]| row == at);
        let is_symmetric =
            || edges.iter().all(|&[row, at]| edges.binary_search(&[at, row]).is_ok());
        let is_triangle = || {
            count > 4
                && (edges.iter().all(|[row, at]| row <= at)
                    || edges.iter().all(|[row, at]| row >= at))
        };
        let both = |rows, reason: &str| {
            let format = table.reader.format.unwrap_or(Format::AdjacencyMatrix);
            let one_mode: Candidate = one_mode(rows).with(|plan| plan.format = format);
            vec![
                one_mode.doubted(table.first, reason),
                two_mode.clone().doubted(table.first, reason),
            ]
        };
        Ok(first_of! {
            /// An adjacency matrix goes by its names, also where its rows and its columns have different ones.
            by_shared_names("format=adjacency-matrix: ,b,c / a,1,0 / b,0,1" => "one-mode")
                if is_said && matched > 0 && (is_matched && is_square || !is_unnamed) => vec![one_mode(by_name)],
            /// Without names in common, it goes by position.
            by_position("format=adjacency-matrix: 0,1 / 1,0" => "one-mode") if is_said && is_square => vec![one_mode(in_order()?)],
            /// Then it must be square. Without a format, the table is rather something else.
            not_square("format=adjacency-matrix: 0,1,1 / 1,0,0" => "asks") if is_said => match table.format {
                None => Vec::new(),
                Some(_) => refuse!(
                    0,
                    "an adjacency matrix must be square, and this has {height} rows and {count} columns; for a table of rows and columns, give {}",
                    table.reader.advice("format", "matrix")
                ),
            },
            /// Rows that have the columns' names, but not all, have lost their end.
            rows_are_missing(",a,b,c / a,0,1,1 / b,1,0,0" => "asks")
                if !is_square && is_matched && height > 1 && body.class(0) == Class::Names => {
                let reason = format!("the rows have the columns' names, but only {height} of {count}, so the file may be cut short");
                vec![two_mode.doubted(cells.len() - 1, reason)]
            },
            /// Rows and columns that are numbered alike may still be users and items.
            numbered_alike(",1,2,3 / 1,1,1,0 / 2,0,1,1 / 3,0,0,1" => "asks")
                if is_square && is_matched && is_numbered && has_loops() && !is_symmetric()
                => both(by_name, "rows and columns are only numbered, so they may be the same vertices or not"),
            /// The same names are the same vertices.
            same_names(",a,b,c / a,0,1,1 / b,1,0,0 / c,1,0,0" => "matrix one-mode") if is_square && is_matched => vec![one_mode(by_name)],
            /// Without names, the shape of an adjacency matrix is no proof.
            symmetric_without_names("0 1 1 / 1 0 0 / 1 0 0" => "asks")
                if is_square && table.reader.format.is_none() && table.extension != "bmat" && is_unnamed && !has_loops()
                    && !edges.is_empty() && (is_symmetric() || is_triangle())
                => both(in_order()?, "the matrix is symmetric or a triangle, so rows and columns could be the same vertices"),
            /// Any other matrix has rows and columns.
            rows_and_columns(",x,y,z / a,0,1,1 / b,1,0,0" => "matrix two-mode") => vec![two_mode],
        })
    }

    /// Which cells make an edge.
    fn by_value(&self, candidate: Candidate) -> Vec<Candidate> {
        let (table, body, cells) = (self.table, self.body, self.table.cells);
        let Layout::Matrix { columns, .. } = &candidate.plan.layout else {
            unreachable!("it is a matrix")
        };
        let any =
            |holds: &dyn Fn(&Column) -> bool| columns.iter().any(|&at| holds(body.column(at)));
        let (has_zeros, has_gaps) =
            (any(&|column| column.zeros > 0), any(&|column| column.present() < body.len()));
        let with = |keep| candidate.with(|plan| plan.keep = Some(keep));
        let has_reals = any(&|column| column.class() == Class::Reals);
        let is_counted = table.frame.is_some_and(|frame| frame.is_pivoted) && !has_reals;
        first_of! {
            /// The user has said which.
            rule_is_given("keep=>2: ,a,b / x,1,3 / y,4,2" => "matrix") if table.reader.keep.is_some() => vec![candidate],
            /// Where zero is written out and some values are missing, zero may be a measurement.
            zeros_and_gaps(",a,b / x,1,NA / y,0,1" => "asks")
                if has_zeros && (any(&|column| column.count(Kind::Missing) > 0) || has_reals && has_gaps && table.format.is_none()) => {
                let is_missing = |&cell: &Cell| cells.value(cell).kind == Kind::Missing;
                let found = (body.rows.start..).zip(body.iter()).find_map(|(at, row)| {
                    Some((at, columns.iter().map(|&c| cells.at(row, c)).find(is_missing)?))
                });
                let (row, gap) = found.unwrap_or((table.first, cells.empty));
                let reason = format!(
                    "the matrix has both zeros and gaps such as {}, so an edge may be any value or only a nonzero one",
                    shown(&cells.text(gap))
                );
                [Keep::Nonzero, Keep::Present].map(|keep| with(keep).doubted(row, &reason)).into()
            },
            /// Measurements without a zero would make one biclique of everything.
            no_zero(",a,b / x,1.5,3 / y,4,2" => "asks")
                if !has_zeros && !has_gaps && table.format.is_none() && !is_counted && any(&|column| !column.is_binary()) => {
                let rule = table.reader.advice("keep", ">=3");
                let reason = format!("no cell is zero, so every one is an edge unless a rule such as {rule} says which");
                vec![with(Keep::Nonzero).doubted(table.first, reason)]
            },
            /// Otherwise any number but zero is an edge.
            nonzero_cells(",a,b / x,1.5,0 / y,0,2" => "matrix") => vec![candidate],
        }
    }
}
