//! The readings of a table as a matrix.

use hashbrown::HashMap;

use super::first_row::counts_up;
use super::matrix_shape::{ends_in_totals, has_header, has_row_names, size_line};
use crate::error::OutOfMemory;
use crate::io::read::fault::{Parsed, refuse, shown};
use crate::io::read::format::Format;
use crate::io::read::settings::Keep;
use crate::io::read::table::cells::Cell;
use crate::io::read::table::plan::{Candidate, Fit, Layout, Plan};
use crate::io::read::table::profile::{Class, Column, Profile};
use crate::io::read::table::top::Table;
use crate::io::read::table::value::Kind;
use crate::io::read::table::words::{are_paired, is_id, is_made_up, is_measure, is_noun, is_sum};
use crate::support::memory;

/// The answers to try.
fn both_unless(known: Option<bool>) -> impl Iterator<Item = bool> {
    [true, false].into_iter().filter(move |&answer| known.is_none_or(|known| known == answer))
}

pub(super) fn candidates(table: &Table, below: &Profile) -> Parsed<Vec<Candidate>> {
    let (cells, is_given) = (table.cells, table.format.is_some());
    let could_be_pairs = below.widest <= 2 && (below.len() < 4 || !below.column(1).is_binary());
    if !is_given && (could_be_pairs || table.dialect.is_blank() && below.narrowest < 2) {
        return Ok(Vec::new());
    }
    let sizes = size_line(table, below);
    let top = table.first + usize::from(sizes.is_some());
    let lower = sizes.as_ref().map(|_| Profile::of(cells, table.rows_after(2))).transpose()?;
    let (below, top_names) = (lower.as_ref().unwrap_or(below), table.names(top)?);
    let header = match table.header.filter(|_| sizes.is_none()) {
        Some(header) => Some(header),
        None => has_header(table, &top_names, below)?,
    };
    let mut all = Vec::new();
    for has_header in both_unless(header) {
        let names = if has_header { &top_names[..] } else { &[] };
        let whole = if has_header { None } else { Some(Profile::of(cells, top..cells.len())?) };
        let mut body = whole.as_ref().unwrap_or(below);
        let without_totals;
        if ends_in_totals(table, names, body) {
            without_totals = Profile::of(cells, body.rows.start..cells.len() - 1)?;
            body = &without_totals;
        }
        let width = body.widest.max(cells.filled(names).len());
        let chosen = table.chosen(names, width)?;
        let row_names =
            if chosen.is_some() { Some(true) } else { has_row_names(table, names, body)? };
        for has_names in both_unless(row_names) {
            let (own, columns) = match &chosen {
                Some(chosen) => {
                    (chosen[0], memory::collected(chosen[1..].iter().flatten().copied())?)
                }
                None => (has_names.then_some(0), memory::collected(usize::from(has_names)..width)?),
            };
            let matrix = Matrix { table, body, names, own, sizes: &sizes };
            for mut candidate in matrix.candidates(columns, chosen.is_some())? {
                if header.is_none() {
                    candidate = candidate.doubted(
                        top,
                        "the first row could hold values or the names of the columns",
                    );
                }
                if row_names.is_none() {
                    candidate = candidate.doubted(
                        top,
                        "the first column could hold values or the names of the rows",
                    );
                }
                all.push(candidate);
            }
        }
    }
    Ok(all)
}

struct Matrix<'a> {
    table: &'a Table<'a>,
    body: &'a Profile<'a>,
    /// Empty without a header.
    names: &'a [Cell],
    /// The column that names the rows.
    own: Option<usize>,
    sizes: &'a Option<Vec<u64>>,
}

impl Matrix<'_> {
    fn name(&self, column: usize) -> std::borrow::Cow<'_, str> {
        self.table.cells.text(self.table.cells.at(self.names, column))
    }

    fn candidates(&self, mut columns: Vec<usize>, is_chosen: bool) -> Parsed<Vec<Candidate>> {
        let (table, body) = (self.table, self.body);
        let given = columns.len();
        let takes_text = matches!(table.reader.keep, Some(Keep::Present | Keep::All));
        if !is_chosen {
            let is_text = |column: &Column| 2 * column.texts() > column.present() && !takes_text;
            let is_spare = |at: usize| {
                !self.names.is_empty() && self.name(at).is_empty() && body.column(at).numbers() == 0
            };
            let last = columns.last().copied();
            let is_margin = |at: usize| {
                Some(at) == last
                    && self.name(at) == "All"
                    && (body.rows.end < table.cells.len() || self.is_sum(at))
            };
            columns.retain(|&at| {
                !is_text(body.column(at))
                    && !is_spare(at)
                    && !is_sum(&self.name(at))
                    && !is_margin(at)
            });
        }
        let fit = match table.format {
            Some(_) => Fit::Declared,
            None if columns.len() < 2 && is_chosen || columns.is_empty() => return Ok(Vec::new()),
            None => match self.fit(&columns, given - columns.len(), is_chosen)? {
                Some(fit) => fit,
                None => return Ok(Vec::new()),
            },
        };
        let odd = if is_chosen || takes_text { Vec::new() } else { self.odd_columns(&columns) };
        let mut all = Vec::new();
        let fewer = memory::collected(columns.iter().copied().filter(|at| !odd.contains(at)))?;
        for columns in [Some(fewer), (!odd.is_empty()).then_some(columns)].into_iter().flatten() {
            for candidate in self.by_mode(columns, fit)? {
                let doubt = odd.first().map(|&at| {
                    format!(
                        "column {} is unlike the other columns, and may describe the rows",
                        at + 1
                    )
                });
                let candidate = doubt
                    .into_iter()
                    .fold(candidate, |candidate, doubt| candidate.doubted(table.first, doubt));
                all.extend(self.by_value(candidate));
            }
        }
        Ok(all)
    }

    /// Whether each cell of a column is the sum of the numbers before it.
    fn is_sum(&self, column: usize) -> bool {
        let (cells, first) = (self.table.cells, usize::from(self.own.is_some()));
        let number = |&cell: &Cell| {
            Some(cells.value(cell).number).filter(|number| !number.is_nan()).unwrap_or(0.0)
        };
        self.body.iter().all(|row| {
            let sum: f64 = row.iter().take(column).skip(first).map(number).sum();
            (sum - number(&cells.at(row, column))).abs() <= 1e-6 * sum.abs()
        })
    }

    /// The columns that may be years, scores or totals beside the cells.
    fn odd_columns(&self, columns: &[usize]) -> Vec<usize> {
        let body = self.body;
        let binary = columns.iter().filter(|&&at| body.column(at).is_binary()).count();
        let is_full =
            |at: usize| body.column(at).zeros == 0 && body.column(at).numbers() == body.len();
        let stands_out = |at: usize| {
            !body.column(at).is_binary()
                && (is_full(at) && body.column(at).ones == 0 || body.class(at) == Class::Reals)
        };
        let is_among_flags = binary > 1
            && 2 * binary >= columns.len()
            && columns.iter().all(|&at| body.column(at).is_binary() || stands_out(at));
        let has_words = columns.iter().any(|&at| body.class(at) == Class::Flags);
        let is_odd = |&at: &usize| {
            let is_named = self.name(at).len() > 2
                && (is_measure(&self.name(at)) || is_id(&self.name(at)))
                && columns.len() > 2;
            let is_total = Some(&at) == columns.last()
                && columns.len() > 2
                && body.len() > 3
                && self.is_sum(at);
            !body.column(at).is_binary()
                && (is_among_flags || has_words || is_named && is_full(at) || is_total)
        };
        let odd: Vec<usize> =
            columns.iter().copied().filter(is_odd).take(columns.len().min(50)).collect();
        if odd.len() < columns.len() && self.sizes.is_none() { odd } else { Vec::new() }
    }

    /// How well the cells suit a matrix. `dropped` further columns hold text or totals.
    fn fit(&self, columns: &[usize], dropped: usize, is_chosen: bool) -> Parsed<Option<Fit>> {
        let (table, body, cells) = (self.table, self.body, self.table.cells);
        let sum = |count: &dyn Fn(&Column) -> usize| {
            columns.iter().map(|&at| count(body.column(at))).sum::<usize>()
        };
        let (all, width) =
            (body.len() * columns.len(), columns.len() + usize::from(self.own.is_some()));
        let last = columns[columns.len() - 1];
        let short = body.iter().filter(|row| row.len() <= last).count();
        let has_header = !self.names.is_empty();
        let has_gaps = body.iter().any(|row| cells.filled(row).contains(&cells.empty))
            && !table.dialect.is_punctuated();
        let takes_text = matches!(table.reader.keep, Some(Keep::Present | Keep::All));
        // One damaged row or cell must not turn a matrix into something else.
        let is_damaged = short > 0 || sum(&Column::texts) > 0 && !takes_text;
        if all == 0
            || short > usize::from(body.len() > 2) && !(has_gaps && has_header)
            || 10 * sum(&Column::texts) > all && !takes_text
        {
            return Ok(None);
        }
        let absent = |column: &Column| body.len() - column.present() + column.zeros as usize;
        let (zeros, is_binary) = (
            sum(&absent),
            sum(&|column| (column.zeros + column.ones) as usize + column.texts())
                == sum(&Column::present),
        );
        let in_each = columns.iter().all(|&at| absent(body.column(at)) > 0);
        let is_unique = self.own.map_or(Ok(true), |own| body.is_unique(own))?;
        let has_words = self.own.is_some_and(|own| body.class(own) != Class::Integers);
        let has_corner = has_header && self.own.is_some_and(|own| self.name(own).is_empty());
        let [first, second] = [0, 1].map(|at| self.name(columns[at.min(columns.len() - 1)]));
        let names_ends = has_header
            && (are_paired(&first, &second) && !is_made_up(&first) && !has_words
                || is_id(&first)
                || is_noun(&first) && first.len() > 1 && columns.len() < 4 && is_measure(&second));
        let is_padded = !is_binary
            && columns
                .windows(2)
                .all(|pair| body.column(pair[0]).present() >= body.column(pair[1]).present())
            && body
                .iter()
                .all(|row| !cells.filled(row).iter().skip(1).any(|&cell| cell == cells.empty))
            && sum(&|column| column.zeros as usize) < body.len()
            && body.narrowest < body.widest;
        let fit = match () {
            () if is_chosen && columns.len() > 2 => Fit::Declared,
            () if width <= 2 => {
                let is_mixed = zeros > 0 && zeros < all && is_binary;
                return Ok((is_mixed
                    && is_unique
                    && (self.own.is_some() && has_words
                        || body.len() > 8
                        || sum(&|c| c.count(Kind::Flag)) > 0 && has_header))
                    .then_some(Fit::Plausible));
            }
            () if takes_text
                && width > 3
                && columns.iter().filter(|&&at| body.column(at).present() < body.len()).count()
                    > 1 =>
            {
                Fit::Clear
            }
            () if sum(&Column::texts) > all / 10 => Fit::Possible,
            () if !is_unique && (!is_binary || width <= 4) => Fit::Possible,
            () if is_padded && !has_header => Fit::Possible,
            () if self
                .sizes
                .as_ref()
                .is_some_and(|sizes| sizes[1] as usize == columns.len() && in_each) =>
            {
                Fit::Clear
            }
            () if is_binary
                && columns.len() > 1
                && (zeros > 0 || has_header || width > 3)
                && (!is_damaged || width > 3) =>
            {
                Fit::Clear
            }
            () if self.sizes.is_some() || columns.len() < 2 => Fit::Possible,
            () if has_corner
                && (has_words && (in_each || width > 3)
                    || in_each && 4 * zeros >= all
                    || width > 4 && 10 * zeros >= all) =>
            {
                Fit::Clear
            }
            () if 5 * zeros >= all
                && (width > 5 && (has_header || dropped == 0)
                    || self.own.is_some() && has_header && in_each && !names_ends) =>
            {
                Fit::Clear
            }
            () if has_header && has_words && !names_ends && width > 3 => Fit::Plausible,
            () if has_corner && (has_words || width > 4 && !names_ends) => Fit::Plausible,
            () if in_each && 4 * zeros >= all && !names_ends
                || width > 5 && 2 * zeros > body.len() && dropped == 0 && !names_ends =>
            {
                Fit::Plausible
            }
            () if has_header
                && width > 3
                && in_each
                && !names_ends
                && !(0..width).any(|at| is_measure(&self.name(at)) || is_noun(&self.name(at))) =>
            {
                Fit::Plausible
            }
            () => Fit::Possible,
        };
        // Without names and a header, columns of text mean that this may be something else.
        let is_shaky = dropped > 0
            && (self.own.is_none() || dropped >= columns.len() || !is_unique || !has_header);
        let is_worth_offering = fit > Fit::Possible
            || is_unique && (zeros > 0 || self.own.is_some() && has_words || width > 5);
        Ok(is_worth_offering.then_some(if is_shaky { fit.min(Fit::Plausible) } else { fit }))
    }

    fn candidate(
        &self,
        columns: Vec<usize>,
        row_of_column: Option<Vec<u32>>,
        fit: Fit,
    ) -> Candidate {
        let (table, two_mode) = (self.table, row_of_column.is_none());
        let plan = Plan {
            format: table.format.unwrap_or(Format::Matrix),
            layout: Layout::Matrix { names: self.own, columns, row_of_column },
            two_mode,
            keep: table.reader.keep,
            sizes: self.sizes.clone(),
            names: self.names.to_vec(),
            rows: self.body.rows.clone(),
        };
        Candidate::new(plan, fit)
    }

    /// The row that has each column's name, if all have one. R rewrites names that start with a digit
    /// or hold a space, but only those of columns.
    fn match_names(&self, columns: &[usize]) -> Parsed<Option<Vec<u32>>> {
        let Some(own) = self.own.filter(|_| !self.names.is_empty()) else { return Ok(None) };
        let rewritten = |name: &str| {
            let start =
                if name.starts_with(|c: char| c.is_alphabetic() || c == '.') { "" } else { "X" };
            start.to_owned() + &name.replace(|c: char| !c.is_alphanumeric() && c != '_', ".")
        };
        for rewrites in [false, true] {
            let mut rows = HashMap::new();
            rows.try_reserve(self.body.len()).map_err(|_| OutOfMemory)?;
            for (row, label) in
                (0..).zip(self.body.down(own).map(|cell| self.table.cells.text(cell)))
            {
                rows.insert(if rewrites { rewritten(&label).into() } else { label }, row);
            }
            let found =
                memory::collected(columns.iter().map_while(|&at| rows.remove(&self.name(at))))?;
            if found.len() == columns.len().min(self.body.len()) {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    /// Whether rows and columns are the same vertices.
    fn by_mode(&self, columns: Vec<usize>, fit: Fit) -> Parsed<Vec<Candidate>> {
        let (table, body, cells, count) = (self.table, self.body, self.table.cells, columns.len());
        let is_said = table.format == Some(Format::AdjacencyMatrix) || table.reader.one_mode;
        if table.reader.two_mode || count < body.len() && !is_said {
            return Ok(vec![self.candidate(columns, None, fit)]);
        }
        let matched = self.match_names(&columns)?;
        let is_counted = counts_up(&self.names[1.min(self.names.len())..], 0)
            || counts_up(&self.names[1.min(self.names.len())..], 1);
        if count != body.len() {
            let candidate = self.candidate(columns, None, fit);
            return match matched {
                _ if is_said && table.format.is_none() => Ok(Vec::new()),
                _ if is_said => refuse!(
                    0,
                    "an adjacency matrix must be square, and this has {} rows and {count} columns",
                    body.len()
                ),
                Some(_) if body.len() > 1 && body.class(0) == Class::Names => {
                    let reason = format!(
                        "the rows have the columns' names, but only {} of {count}, so the file may be cut short",
                        body.len()
                    );
                    Ok(vec![candidate.doubted(cells.len() - 1, reason)])
                }
                _ => Ok(vec![candidate]),
            };
        }
        let is_matched = matched.is_some();
        let rows = matched.map_or_else(|| memory::collected(0..count as u32), Ok)?;
        let keep = table.reader.keep.unwrap_or(Keep::Nonzero);
        let is_edge = |row: usize, at: usize| {
            keep.holds_for(
                cells.value(cells.at(cells.row(body.rows.start + row), columns[at])).number,
            )
        };
        let pairs = || (0..count).flat_map(|row| (0..row).map(move |at| (row, at)));
        let has_loops = (0..count).any(|at| is_edge(at, at));
        let is_symmetric = || pairs().all(|(row, at)| is_edge(row, at) == is_edge(at, row));
        let is_triangle = || {
            count > 4
                && (pairs().all(|(row, at)| !is_edge(row, at))
                    || pairs().all(|(row, at)| !is_edge(at, row)))
        };
        let is_unnamed = self.own.is_none_or(|own| body.is_counter(own))
            || columns.iter().all(|&at| self.name(at).is_empty() || is_made_up(&self.name(at)));
        let is_open = table.reader.format.is_none()
            && table.extension != "bmat"
            && pairs().any(|(row, at)| is_edge(row, at) || is_edge(at, row));
        let reason = match () {
            () if is_said => None,
            () if is_matched && is_counted && has_loops && !is_symmetric() => {
                Some("rows and columns are only numbered, so they may be the same vertices or not")
            }
            () if is_matched => None,
            () if is_open && is_unnamed && !has_loops && (is_symmetric() || is_triangle()) => Some(
                "the matrix is symmetric or a triangle, so rows and columns could be the same vertices",
            ),
            () => return Ok(vec![self.candidate(columns, None, fit)]),
        };
        let mut one_mode = self.candidate(columns.clone(), Some(rows), fit);
        let Some(reason) = reason else { return Ok(vec![one_mode]) };
        if table.reader.format.is_none() {
            one_mode.plan.format = Format::AdjacencyMatrix;
        }
        Ok([one_mode, self.candidate(columns, None, fit)]
            .map(|one| one.doubted(table.first, reason))
            .into())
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
        let is_missing = |&cell: &Cell| cells.value(cell).kind == Kind::Missing;
        if table.reader.keep.is_some() {
            return vec![candidate];
        }
        let is_measured =
            any(&|column| column.class() == Class::Reals) && table.format.is_none() && has_gaps;
        if has_zeros && (any(&|column| column.count(Kind::Missing) > 0) || is_measured) {
            let found = (body.rows.start..).zip(body.iter()).find_map(|(at, row)| {
                Some((at, columns.iter().map(|&c| cells.at(row, c)).find(is_missing)?))
            });
            let (row, gap) = found.unwrap_or((table.first, cells.empty));
            let reason = format!(
                "the matrix has both zeros and gaps such as {}, so an edge may be any value or only a nonzero one",
                shown(&cells.text(gap))
            );
            return [Keep::Nonzero, Keep::Present]
                .map(|keep| with(keep).doubted(row, &reason))
                .into();
        }
        if !has_zeros && !has_gaps && table.format.is_none() && any(&|column| !column.is_binary()) {
            let reason = "no cell is zero, so every one is an edge unless a rule such as --keep '>=3' says which";
            return vec![with(Keep::Nonzero).doubted(table.first, reason)];
        }
        vec![candidate]
    }
}
