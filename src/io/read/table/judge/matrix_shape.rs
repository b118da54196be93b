//! Where the cells of a matrix would lie in a table: below which rows, and beside which names.

use super::first_row::counts_up;
use crate::io::read::fault::Parsed;
use crate::io::read::table::cells::Cell;
use crate::io::read::table::profile::{Class, Profile};
use crate::io::read::table::top::Table;
use crate::io::read::table::value::Kind;
use crate::io::read::table::words::{is_id, is_index, is_noun, is_sum};

/// The numbers of rows and columns, if the first row gives them.
pub(super) fn size_line(table: &Table, below: &Profile) -> Option<Vec<u64>> {
    let sizes = table.sizes(table.first).filter(|sizes| sizes.len() == 2 && below.len() > 0)?;
    let is_narrower = below.narrowest > 2 && table.cells.row(table.first).len() < below.shortest;
    let is_named = table.extension == "bmat"
        && sizes[0] > 1
        && sizes[1] == 2
        && below.column(1).zeros + below.column(1).ones + 1 >= below.len() as u32;
    ((is_narrower || is_named) && table.header != Some(false)).then_some(sizes)
}

/// Whether the row above `below` names the columns, or `None` if it could be data as well.
pub(super) fn has_header(table: &Table, names: &[Cell], below: &Profile) -> Parsed<Option<bool>> {
    let cells = table.cells;
    let rest = &cells.filled(names)[1.min(cells.filled(names).len())..];
    let value = |cell: &Cell| cells.value(*cell);
    let is_binary = |cell: &Cell| value(cell).is_gap() || [0.0, 1.0].contains(&value(cell).number);
    if below.len() == 0 || rest.is_empty() {
        return Ok(Some(false));
    }
    // A column may well be called x, y or n.
    let is_stranger = |(column, cell): (usize, &Cell)| match value(cell).kind {
        Kind::Name | Kind::Date => below.column(column).texts() * 2 <= below.len(),
        Kind::Flag => below.columns.iter().skip(1).all(|column| column.count(Kind::Flag) == 0),
        _ => false,
    };
    if (1..).zip(rest).any(is_stranger) {
        return Ok(Some(true));
    }
    let is_distinct = cells.set_of(rest.iter().copied())?.len() == rest.len();
    let has_corner = names[0] == cells.empty && below.column(0).present() == below.len();
    let names_first = value(&names[0]).kind == Kind::Name && below.column(0).is_numeric();
    let over_flags = below.columns.iter().skip(1).all(|column| column.is_binary())
        && !rest.iter().all(is_binary);
    let is_counted = counts_up(cells.filled(names), 0)
        || counts_up(cells.filled(names), 1)
        || counts_up(rest, 0)
        || counts_up(rest, 1);
    if !is_distinct {
        return Ok(Some(has_corner && !rest.iter().all(is_binary)));
    }
    if has_corner && (is_counted || !rest.iter().all(is_binary))
        || names_first
        || over_flags && below.len() > 1
    {
        return Ok(Some(true));
    }
    if rest.iter().all(|cell| value(cell).kind == Kind::Name) {
        return Ok(if table.reader.keep.is_some() || table.format.is_some() {
            Some(true)
        } else {
            Some(false)
        });
    }
    // Years or numbers of samples rise along the row, as values seldom do.
    let rises =
        |row: &[Cell]| row.windows(2).all(|pair| value(&pair[0]).number < value(&pair[1]).number);
    let are_numbers = rest.iter().all(|cell| value(cell).kind == Kind::Integer);
    let first = cells.text(names[0]);
    if rest.len() < 2
        || !are_numbers
        || !(rises(rest) || is_noun(&first) && below.column(0).texts() > 0)
    {
        return Ok(Some(false));
    }
    let is_named = (is_noun(&first) || is_index(&first))
        && !first.ends_with(|c: char| c.is_ascii_digit())
        && first.len() > 1;
    let greatest =
        below.iter().flat_map(|row| &row[1..]).map(|cell| value(cell).number).fold(0.0, f64::max);
    Ok(match () {
        () if is_named || rest.len() > 2 && (is_counted || value(&rest[0]).number > greatest) => {
            Some(true)
        }
        () if rest.len() > 3 && !below.iter().any(|row| rises(&row[1..]))
            || value(&rest[0]).number > 10.0 * greatest =>
        {
            None
        }
        () => Some(false),
    })
}

/// Whether the first column names the rows, or `None` if it could hold values as well.
pub(super) fn has_row_names(table: &Table, names: &[Cell], body: &Profile) -> Parsed<Option<bool>> {
    let (first, name) = (body.column(0), table.cells.text(table.cells.at(names, 0)));
    let is_unique = body.len() > 1 && body.is_unique(0)?;
    let is_marked = !names.is_empty()
        && (is_index(&name) && name != "X"
            || is_unique && (is_id(&name) || is_noun(&name) && name.len() > 1));
    if is_marked || first.texts() > 0 && (is_unique || table.reader.keep.is_none()) {
        return Ok(Some(true));
    }
    let over_flags = body.columns.iter().skip(1).all(|column| column.is_binary());
    let rises = body.rises(0, |step| step > 0.0);
    Ok(match () {
        () if !is_unique || body.len() < 3 || first.class() == Class::Reals => Some(false),
        () if over_flags || first.class() == Class::Flags || rises && !names.is_empty() => {
            Some(true)
        }
        () if rises && body.len() > 4 => None,
        () => Some(false),
    })
}

/// Whether the last row holds the totals of the others. pandas calls it `All`.
pub(super) fn ends_in_totals(table: &Table, names: &[Cell], rows: &Profile) -> bool {
    let cells = table.cells;
    let Some(last) = rows.iter().last().filter(|_| rows.len() > 1) else { return false };
    let number =
        |cell| Some(cells.value(cell).number).filter(|number| !number.is_nan()).unwrap_or(0.0);
    let is_sum_of = |column: usize| {
        let all: f64 = rows.down(column).map(number).sum();
        (all - 2.0 * number(cells.at(last, column))).abs() <= 1e-6 * all.abs()
    };
    let label = cells.text(last[0]);
    let has_margin = cells.filled(names).last() == Some(&last[0]) && rows.len() + 1 != names.len();
    is_sum(&label)
        || (label == "All" || label.is_empty() && rows.column(0).texts() > 0)
            && (has_margin || (1..last.len().min(20)).all(is_sum_of))
}
