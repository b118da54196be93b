//! Where the cells of a matrix would lie in a table: below which rows, and beside which names.

use super::first_row::counts_up;
use super::rule::{any_of, first_of};
use crate::io::read::fault::Parsed;
use crate::io::read::table::cells::Cell;
use crate::io::read::table::profile::{Class, Profile};
use crate::io::read::table::top::Table;
use crate::io::read::table::value::Kind;
use crate::io::read::table::words::{is_id, is_index, is_noun, is_sum};

/// The numbers of rows and columns, if the first row gives them.
pub(super) fn size_line(table: &Table, below: &Profile) -> Option<Vec<u64>> {
    let sizes = table.sizes(table.first).filter(|sizes| sizes.len() == 2 && below.len() > 0)?;
    let flags = (below.column(1).zeros + below.column(1).ones) as usize;
    let is_sized = table.header != Some(false)
        && any_of! {
            /// Two numbers above wider rows are no row of the matrix.
            narrower_than_the_rows("2 3 / 1 0 1 / 0 1 1" => "matrix sizes")
                if below.narrowest > 2 && table.cells.row(table.first).len() < below.shortest,
            /// With two columns, only the name of the file tells.
            two_columns_of_bmat("a.bmat: 2 2 / 1 0 / 1 1" => "matrix sizes")
                if table.extension == "bmat" && sizes[0] > 1 && sizes[1] == 2 && flags + 1 >= below.len(),
        };
    is_sized.then_some(sizes)
}

/// Whether the row above `below` names the columns, or `None` if it could be data as well.
pub(super) fn has_header(table: &Table, names: &[Cell], below: &Profile) -> Parsed<Option<bool>> {
    let (cells, filled) = (table.cells, table.cells.filled(names));
    // The first cell may stand above the names of the rows.
    let rest = &filled[1.min(filled.len())..];
    if below.len() == 0 || rest.is_empty() {
        return Ok(Some(false));
    }
    let value = |cell: &Cell| cells.value(*cell);
    let are_flags =
        rest.iter().all(|cell| value(cell).is_gap() || [0.0, 1.0].contains(&value(cell).number));
    let is_stranger = |(column, cell): (usize, &Cell)| match value(cell).kind {
        Kind::Name | Kind::Date => below.column(column).texts() * 2 <= below.len(),
        Kind::Flag => below.columns.iter().skip(1).all(|column| column.count(Kind::Flag) == 0),
        _ => false,
    };
    let has_corner = names[0] == cells.empty && below.column(0).present() == below.len();
    let is_counted = [filled, rest].iter().any(|row| counts_up(row, 0) || counts_up(row, 1));
    let rises =
        |row: &[Cell]| row.windows(2).all(|pair| value(&pair[0]).number < value(&pair[1]).number);
    let are_all = |kind| rest.iter().all(|cell| value(cell).kind == kind);
    let (first, least) = (cells.text(names[0]), value(&rest[0]).number);
    let greatest = || {
        below.iter().flat_map(|row| &row[1..]).map(|cell| value(cell).number).fold(0.0, f64::max)
    };
    Ok(first_of! {
        /// A word above numbers names them. A column may well be called x, y or n.
        word_over_cells("id,x,y / a,1,0 / b,0,1" => "matrix header") if (1..).zip(rest).any(is_stranger) => Some(true),
        /// Names do not repeat, unless an empty corner shows that these are names.
        repeats_in_the_row("1,0,0,1 / 0,1,0,1" => "matrix no-header")
            if cells.set_of(rest.iter().copied())?.len() < rest.len() => Some(has_corner && !are_flags),
        /// An empty corner stands above the names of the rows.
        corner_over_names(",7,9 / a,1,0 / b,0,1" => "matrix header")
            if has_corner && (is_counted || !are_flags) => Some(true),
        /// A word stands above the numbers of the rows.
        word_over_row_numbers("id,7,9 / 5,1,0 / 6,0,1" => "matrix header")
            if value(&names[0]).kind == Kind::Name && below.column(0).is_numeric() => Some(true),
        /// Other numbers above flags are no flags.
        numbers_over_flags("4,7,9 / 1,1,0 / 0,0,1" => "matrix header")
            if !are_flags && below.len() > 1 && below.columns.iter().skip(1).all(|column| column.is_binary()) => Some(true),
        /// Words above words are names only if the user says that this is a matrix.
        words_over_words("format=matrix keep=present: id,hue,size / a,red,big / b,tan,big / c,red," => "header")
            if are_all(Kind::Name) => Some(table.reader.keep.is_some() || table.format.is_some()),
        /// Years or numbers of samples rise along the row, as values seldom do.
        values_do_not_rise("a,5,3,0 / b,0,2,4 / c,1,0,7" => "matrix no-header")
            if rest.len() < 2 || !are_all(Kind::Integer) || !(rises(rest) || is_noun(&first) && below.column(0).texts() > 0)
            => Some(false),
        /// They follow a usual name, count up, or are above every value.
        years_over_values("site,2001,2002,2003 / a,5,0,3 / b,0,2,0" => "matrix header")
            if (is_noun(&first) || is_index(&first)) && !first.ends_with(|c: char| c.is_ascii_digit()) && first.len() > 1
                || rest.len() > 2 && (is_counted || least > greatest()) => Some(true),
        /// No other row rises so, which may be chance.
        only_this_row_rises("a,1,2,4,7 / b,5,0,3,0 / c,0,9,0,2" => "asks")
            if rest.len() > 3 && !below.iter().any(|row| rises(&row[1..])) || least > 10.0 * greatest() => None,
        /// A few values rise by chance.
        rises_by_chance("format=matrix: a,0,2,3 / b,5,0,3 / c,0,9,0" => "no-header") => Some(false),
    })
}

/// Whether the first column names the rows, or `None` if it could hold values as well.
pub(super) fn has_row_names(table: &Table, names: &[Cell], body: &Profile) -> Parsed<Option<bool>> {
    let (first, name) = (body.column(0), table.cells.text(table.cells.at(names, 0)));
    let is_unique = table.has_index() || body.len() > 1 && body.is_unique(0)?;
    let over_flags = body.columns.iter().skip(1).all(|column| column.is_binary());
    let rises = body.rises(0, |step| step > 0.0);
    let numbers = || body.down(0).map(|cell| table.cells.value(cell).number);
    let is_like_ids =
        body.is_counter(0) && body.len() > 3 || numbers().all(|number| number >= 100.0);
    Ok(first_of! {
        /// Its name says so.
        named_as_names("user_id,a,b,c / 7,1,0,0 / 3,0,1,1" => "matrix names=1")
            if table.has_index() || !names.is_empty()
                && (is_index(&name) && name != "X" || is_unique && (is_id(&name) || is_noun(&name) && name.len() > 1))
            => Some(true),
        /// It holds text, which is a cell only if it repeats and a rule says what to keep.
        holds_text("a,1,0,1 / b,0,1,1" => "matrix names=1")
            if first.texts() > 0 && (is_unique || table.reader.keep.is_none()) => Some(true),
        /// Names neither repeat nor have fractions, and two numbers differ by chance.
        repeats_in_the_column("a,b,c / 1,0,1 / 1,1,0 / 0,0,1" => "matrix names=0")
            if !is_unique || body.len() < 3 || first.class() == Class::Reals => Some(false),
        /// In a frame, which could have had an index, the numbers themselves must look like ids.
        ids_in_a_frame("python: roll,a,b / 101,1,0 / 205,0,1 / 103,1,1" => "matrix names=1")
            if table.frame.is_some() && over_flags && (is_like_ids || body.len() >= 10) => Some(true),
        /// A few small numbers there are counts.
        counts_in_a_frame("python format=matrix: a,b,c / 3,1,0 / 2,0,1 / 5,1,1" => "names=0")
            if table.frame.is_some() && !(is_like_ids && rises) && (!over_flags || numbers().all(|number| number < 10.0))
            => Some(false),
        /// Others could be either.
        ids_or_counts("python format=matrix: a,b,c / 31,1,0 / 12,0,1 / 50,1,1" => "asks") if table.frame.is_some() => None,
        /// Numbers that all differ are names beside flags, and if they rise below a header.
        differ_beside_flags("7,1,0,1 / 3,0,1,1 / 9,1,1,0" => "matrix names=1")
            if over_flags || first.class() == Class::Flags || rises && !names.is_empty() => Some(true),
        /// Without a header, the rows may as well be sorted by their first value.
        rises_without_a_header("format=matrix: {j},0,{k},3 *5" => "asks") if rises && body.len() > 4 => None,
        /// Counts may all differ.
        differ_by_chance("format=matrix: 7,0,4 / 3,2,0 / 9,0,0" => "names=0") => Some(false),
    })
}

/// The last column, if it names the rows in place of the first.
pub(super) fn names_at_the_end(table: &Table, body: &Profile) -> Parsed<Option<usize>> {
    let last = body.widest.saturating_sub(1);
    let is_last = any_of! {
        /// It is the only column of text, and no two rows agree in it.
        names_come_last("a,b,c,who / 1,0,1,ann / 0,1,1,bo / 1,1,0,cy" => "matrix names=4")
            if last > 1 && body.len() > 1 && body.column(last).count(Kind::Name) * 2 > body.len()
                && !table.takes_text() && body.columns[..last.min(body.columns.len())].iter().all(|c| c.texts() == 0)
                && body.is_unique(last)?,
    };
    Ok(is_last.then_some(last))
}

/// Whether the last row holds the totals of the others.
pub(super) fn ends_in_totals(table: &Table, names: &[Cell], rows: &Profile) -> bool {
    let cells = table.cells;
    let Some(last) = rows.iter().last().filter(|_| rows.len() > 1) else { return false };
    let is_sum_of = |column: usize| {
        let all: f64 = rows.down(column).map(|cell| cells.value(cell).or_zero()).sum();
        (all - 2.0 * cells.value(cells.at(last, column)).or_zero()).abs() <= 1e-6 * all.abs()
    };
    let label = cells.text(last[0]);
    let has_margin =
        cells.filled(names).last() == Some(&last[0]) && rows.total() + 1 != names.len();
    let adds_up = || rows.total() > rows.len() || (1..last.len().min(20)).all(is_sum_of);
    any_of! {
        /// It is called so. In a frame, a word of a text may be "total" too.
        called_total(",a,b / x,1,0 / y,1,1 / Total,2,1" => "matrix rows=2")
            if is_sum(&label) && (table.frame.is_none() || has_margin || adds_up()),
        /// pandas calls it "All", and a spreadsheet may leave it without a name.
        margin_or_sums(",a,b,c / x,1,0,0 / y,1,1,1 / All,2,1,1" => "matrix rows=2")
            if (label == "All" || label.is_empty() && rows.column(0).texts() > 0) && (has_margin || adds_up()),
    }
}
