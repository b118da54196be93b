//! Matrices as tables, with or without a size line, names of columns, and names of rows.

use hashbrown::HashSet;

use super::draft::Draft;
use super::fault::{Parsed, integer, real, refuse, shown, within_limit};
use super::preamble::sizes;
use super::rows::{BLANKS, Row};
use super::table::Table;
use crate::memory::{self, Grow};

/// The value of a cell. An empty one is zero.
fn value(cell: &str) -> Option<f64> {
    let is = |words: &[&str]| words.iter().any(|word| word.eq_ignore_ascii_case(cell));
    match cell {
        "" | "0" => Some(0.0),
        "1" => Some(1.0),
        _ if is(&["true", "yes", "x"]) => Some(1.0),
        _ if is(&["false", "no"]) => Some(0.0),
        _ => real(cell),
    }
}

fn is_binary(cell: &str) -> bool {
    value(cell).is_some_and(|value| value == 0.0 || value == 1.0)
}

fn is_sum(name: &str) -> bool {
    ["total", "totals", "sum"].iter().any(|word| word.eq_ignore_ascii_case(name))
}

/// Where the cells of a matrix lie in its table.
struct Shape<'t, 'a> {
    sizes: Option<(usize, Vec<u64>)>,
    header: Option<&'t Row<'a>>,
    body: &'t [Row<'a>],
    /// 1 if the first column holds names, and otherwise 0.
    names: usize,
    /// With that column.
    width: usize,
}

impl<'t, 'a> Shape<'t, 'a> {
    fn of(table: &'t Table<'a>) -> Option<Self> {
        let mut body = &table.sample[..];
        let (first, last) = (body.first()?, body.last()?);
        // Blanks at the end of a line are no cells, but commas are.
        let cells = |row: &Row| if table.rows.delimiter == BLANKS { row.len() } else { row.cells };
        let counts_rest = |sizes: &Vec<u64>| {
            cells(last) > 2 && first.cells < cells(last)
                || sizes[0] > 1
                    && sizes[1] == 2
                    && body[1..].iter().all(|row| row.iter().skip(1).all(is_binary))
                    && table.extension == "bmat"
        };
        let sizes = sizes(first).filter(|sizes| {
            sizes.len() == 2
                && body.len() > 1
                && table.reader.header != Some(false)
                && counts_rest(sizes)
        });
        body = &body[usize::from(sizes.is_some())..];

        let (top, below) = body.split_first()?;
        let all_binary = |rows: &[Row]| rows.iter().all(|row| row.iter().skip(1).all(is_binary));
        let shorter =
            below.first().is_some_and(|row| cells(top) + 1 == cells(row) && top.len() < row.len());
        let cornered = top.get(0) == Some("")
            && below.iter().all(|row| row.get(0) != Some(""))
            && !top.iter().all(is_binary);
        let named = top.iter().skip(1).any(|cell| {
            value(cell).is_none()
                || cell.eq_ignore_ascii_case("x")
                    && !below.iter().flat_map(Row::iter).any(|other| other == cell)
        }) || below.len() > 1
            && all_binary(below)
            && !all_binary(std::slice::from_ref(top))
            && top.iter().collect::<HashSet<_>>().len() == top.len()
            && top.iter().skip(1).all(|cell| cell != "0" || top.len() > 3);
        let header = table
            .reader
            .header
            .filter(|_| sizes.is_none())
            .unwrap_or(!below.is_empty() && (shorter || cornered || named))
            .then_some(top);
        body = &body[usize::from(header.is_some())..];

        let starts = || body.iter().filter_map(|row| row.get(0));
        let counts_up = || {
            starts()
                .zip(starts().skip(1))
                .all(|(a, b)| integer(a).zip(integer(b)).is_some_and(|(a, b)| a < b))
        };
        let keyed = body.len() > 2
            && starts().collect::<HashSet<_>>().len() == body.len()
            && (all_binary(body) || header.is_some() && counts_up());
        let names = usize::from(
            header.is_some() && (shorter || cornered)
                || keyed
                || starts().any(|cell| value(cell).is_none()),
        );
        let width = match header {
            Some(header) => header.len() + usize::from(shorter),
            None => body.iter().map(Row::len).max().unwrap_or(0),
        };
        Some(Self { sizes: sizes.map(|sizes| (first.line, sizes)), header, body, names, width })
    }
}

/// Whether a table is a matrix and not a list. Refuses one that could be either.
pub(super) fn recognises(table: &Table) -> Parsed<bool> {
    let Some(Shape { sizes, header, body, names, width }) = Shape::of(table) else {
        return Ok(false);
    };
    let cells =
        || body.iter().flat_map(|row| (names..width).map(|column| row.get(column).unwrap_or("")));
    let full = |row: &&Row| row.len() <= width && row.cells >= width;
    let (count, even) = (body.len() * (width - names.min(width)), body.iter().filter(full).count());
    // One damaged row or cell must not turn a matrix into something else.
    if count == 0
        || even + 1 < body.len()
        || even == 0
        || even < body.len() && body.len() < 3
        || 10 * cells().filter(|cell| value(cell).is_none()).count() > count
    {
        return mostly_zeros(table, width);
    }
    let is_zero = |cell: &str| value(cell) == Some(0.0);
    let (zeros, binary) = (
        cells().filter(|cell| is_zero(cell)).count(),
        cells().all(|cell| is_binary(cell) || value(cell).is_none()),
    );
    let zero_in_each =
        (names..width).all(|column| body.iter().any(|row| is_zero(row.get(column).unwrap_or(""))));
    let distinct =
        names == 0 || body.iter().map(|row| row.get(0)).collect::<HashSet<_>>().len() == body.len();
    let cornered = header.is_some_and(|header| header.get(0) == Some("") || header.len() < width);
    let summed = body.last().and_then(|row| row.get(0)).is_some_and(is_sum);
    let doubtful = match width {
        ..=2 => binary && body.len() > 8 && names == 0,
        _ if cornered && (binary || width > 4 || zero_in_each || summed) => return Ok(true),
        _ if cornered => true,
        _ if binary
            && (distinct || width > 4)
            && (zeros > 0 || header.is_some() || width > 3)
            && (even == body.len() || width > 3) =>
        {
            return Ok(true);
        }
        _ if sizes
            .as_ref()
            .is_some_and(|(_, sizes)| sizes[1] as usize == width - names && zero_in_each) =>
        {
            return Ok(true);
        }
        _ if distinct
            && 5 * zeros >= count
            && (width > 5 || names == 1 && header.is_some() && zero_in_each) =>
        {
            return Ok(true);
        }
        3..=5 => distinct && zero_in_each && 4 * zeros >= count,
        _ => {
            distinct
                && zeros > body.len() / 2
                && cells().all(|cell| value(cell).is_some())
                && body.iter().any(|row| row.iter().filter(|cell| is_zero(cell)).count() > 1)
        }
    };
    if doubtful { matrix_or_edges(body[0].line) } else { mostly_zeros(table, width) }
}

/// Refuses a wide table that is no well-formed matrix, but has too many zeros for a list.
fn mostly_zeros(table: &Table, width: usize) -> Parsed<bool> {
    let zeros = |row: &Row| row.iter().filter(|cell| *cell == "0").count();
    let sparse = table.sample.iter().filter(|row| zeros(row) > 2 && 3 * zeros(row) >= row.len());
    match sparse.clone().next() {
        Some(row) if width > 5 && 2 * sparse.count() > table.sample.len() => {
            matrix_or_edges(row.line)
        }
        _ => Ok(false),
    }
}

fn matrix_or_edges(line: usize) -> Parsed<bool> {
    refuse!(
        line,
        "this could be a row of a matrix or an edge; give --format matrix or --format edges"
    )
}

/// `square` says that rows and columns are the same vertices, whatever their names.
pub(super) fn read(table: &Table, square: bool) -> Parsed<Draft> {
    let mut draft = Draft::new(table.text, true);
    let Some(Shape { sizes, header, names, width, .. }) = Shape::of(table) else {
        return Ok(draft);
    };
    let columns = width.saturating_sub(names);
    for column in 0..columns {
        let vertex = draft.names[1].number(column as u64 + 1)?;
        if let Some(header) = header {
            match header.get((header.len() + column).saturating_sub(columns)) {
                Some("") | None => refuse!(
                    header.line,
                    "an empty cell where the name of column {} belongs",
                    column + 1
                ),
                Some(name) => draft.names[1].entitle(vertex, name)?,
            }
        }
    }
    let (mut rows, mut row, mut row_names) = (table.rows.clone(), Row::default(), Vec::new());
    let above =
        header.map(|header| header.line).or(sizes.as_ref().map(|sizes| sizes.0)).unwrap_or(0);
    let mut last = above;
    while rows.next(&mut row)? {
        if row.line <= above {
            continue;
        }
        if row.len() > width || row.cells < width {
            refuse!(
                row.line,
                "{} cells where the matrix has {width}; is the file cut short?",
                row.len()
            );
        }
        last = row.line;
        let number = draft.names[0].len() as u64 + 1;
        let vertex = draft.names[0].number(number)?;
        if names == 1 {
            if row.fields[0].is_empty() {
                refuse!(row.line, "an empty cell where the name of a row belongs");
            }
            draft.names[0].entitle(vertex, &row.fields[0])?;
            row_names.add(row.fields[0].clone())?;
        }
        for (column, cell) in (0..).zip(row.iter().skip(names)) {
            let Some(value) = value(cell) else {
                refuse!(row.line, "{} in column {} is not a number", shown(cell), column + 1)
            };
            draft.edges.add_all((value != 0.0).then_some([vertex, column]))?;
        }
    }
    let count = draft.names[0].len();
    if row_names.last().is_some_and(|name| is_sum(name)) && table.reader.format.is_none() {
        refuse!(
            last,
            "the last row looks like a sum; remove it, or give --format matrix to keep it"
        );
    }
    if let Some((line, sizes)) = sizes {
        sizes.iter().try_for_each(|size| within_limit(line, *size, "rows or columns").map(drop))?;
        if sizes != [count as u64, columns as u64] {
            refuse!(
                line,
                "{} by {} cells are declared, but there are {count} by {columns}; is the file cut short?",
                sizes[0],
                sizes[1]
            );
        }
        draft.notes.push(format!("line {line} gives the sizes"));
    }
    draft.notes.extend(header.map(|header| format!("line {} names the columns", header.line)));
    draft.notes.extend((names == 1).then(|| "the first column names the rows".to_owned()));

    let column_names = header.map(|header| &header.fields[header.len().saturating_sub(columns)..]);
    let mut rows_of_columns = memory::collected(0..columns as u32)?;
    let agree = match column_names {
        Some(column_names) if names == 1 && count == columns => {
            match_names(&row_names, column_names, &mut rows_of_columns)?
        }
        _ => false,
    };
    let cut_short = column_names.is_some_and(|all| {
        count > 1
            && count < columns
            && row_names.len() == count
            && all[..count] == row_names[..]
            && integer(&all[0]).is_none()
    });
    if table.reader.two_mode {
        return Ok(draft);
    }
    if cut_short {
        refuse!(
            last,
            "the rows have the columns' names, but only {count} of {columns}; if the file is not cut short, give --two-mode"
        );
    }
    if square && count != columns {
        refuse!(
            0,
            "an adjacency matrix must be square, and this has {count} rows and {columns} columns"
        );
    }
    if agree || square {
        draft.edges.iter_mut().for_each(|edge| edge[1] = rows_of_columns[edge[1] as usize]);
        draft.names.rotate_left(usize::from(names == 0));
        (draft.names[1], draft.two_mode) = (super::names::Names::new(0), false);
        draft.directed = draft.one_way_edge()?.is_some();
        draft.notes.push("rows and columns are the same vertices".into());
    } else if table.reader.format.is_none()
        && table.extension != "bmat"
        && count == columns
        && (names == 0 || header.is_none())
        && !draft.edges.is_empty()
        && draft.edges.iter().all(|[a, b]| a != b)
        && draft.one_way_edge()?.is_none()
    {
        refuse!(
            0,
            "the matrix is symmetric, so rows and columns could be the same vertices; give --format adjacency-matrix or --two-mode"
        );
    }
    Ok(draft)
}

/// If both hold the same names once each, writes the row of each column.
fn match_names<T: Ord>(rows: &[T], columns: &[T], rows_of_columns: &mut [u32]) -> Parsed<bool> {
    let sorted = |names: &[T]| {
        memory::collected(0..names.len()).map(|mut order| {
            order.sort_unstable_by_key(|&i| &names[i]);
            order
        })
    };
    let (by_row, by_column) = (sorted(rows)?, sorted(columns)?);
    let agree = by_row.iter().zip(&by_column).all(|(&row, &column)| rows[row] == columns[column]);
    if agree {
        by_row
            .iter()
            .zip(by_column)
            .for_each(|(&row, column)| rows_of_columns[column] = row as u32);
    }
    Ok(agree)
}
