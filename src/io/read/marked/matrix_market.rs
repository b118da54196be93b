//! Matrix Market, as coordinates or as an array. A rectangular matrix is two-mode.

use crate::io::read::draft::Draft;
use crate::io::read::fault::{Parsed, count, index, real, refuse, shown, vertex_count};
use crate::io::read::lines::{content, lines, starts_with_word};
use crate::io::read::source::Source;

fn banner(text: &str) -> Option<(usize, &str)> {
    let is_banner = |line: &str| {
        line.starts_with('%')
            && starts_with_word(line.trim_start_matches(['%', ' ']), "MatrixMarket")
    };
    lines(text).take(50).find(|(_, line)| is_banner(line))
}

pub(super) fn recognises(text: &str) -> bool {
    banner(text).is_some()
}

#[inline(never)]
pub(super) fn read(head: &str, source: &mut Source, two_mode: bool) -> Parsed<Draft> {
    let Some((top, banner)) = banner(head) else {
        refuse!(1, "the line %%MatrixMarket is missing")
    };
    let says = |word: &str| banner.split_whitespace().any(|other| other.eq_ignore_ascii_case(word));
    let (array, skew) = (says("array"), says("skew-symmetric"));
    let symmetric = skew || says("symmetric") || says("hermitian");
    if !array && !says("coordinate") {
        refuse!(top, "the matrix is neither \"coordinate\" nor \"array\"");
    }
    let Some((top, sizes)) = content(head).find(|(line, _)| *line >= top) else {
        refuse!(top, "the size line is missing; is the file cut short?")
    };
    let mut sizes = sizes.split_whitespace();
    let (rows, columns) =
        (vertex_count(top, sizes.next(), "rows")?, vertex_count(top, sizes.next(), "columns")?);
    if symmetric && rows != columns {
        refuse!(top, "a symmetric matrix cannot be {rows} by {columns}");
    }
    let entries = match (array, symmetric) {
        (false, _) => count(top, sizes.next(), "entries")?,
        (true, false) => rows * columns,
        (true, true) => rows * (rows + 1) / 2 - if skew { rows } else { 0 },
    };

    let mut draft = Draft::new(source.len, two_mode || rows != columns);
    draft.directed = !symmetric && !draft.two_mode;
    let first_row = |column: u64| if symmetric { column + u64::from(skew) } else { 1 };
    let (mut seen, mut zeros, mut gaps, mut next) = (0, 0, 0, (first_row(1), 1));
    let values = if says("pattern") { 0 } else { 1 + usize::from(says("complex")) };
    source.each_content(|line, text| {
        if line <= top {
            return Ok(());
        }
        seen += 1;
        if seen > entries {
            refuse!(line, "more entries than the {entries} that line {top} declares");
        }
        let mut fields = text.split_ascii_whitespace();
        let (row, column) = if array {
            next
        } else {
            (index(line, fields.next(), rows)?, index(line, fields.next(), columns)?)
        };
        next = if row < rows { (row + 1, column) } else { (first_row(column + 1), column + 1) };
        let (mut nonzero, mut is_gap) = (values == 0, false);
        for _ in 0..values {
            let Some(field) = fields.next() else {
                refuse!(line, "the value is missing; is the file cut short?")
            };
            let Some(value) = real(field).or(field.parse().ok()) else {
                refuse!(line, "{} is not a number", shown(field))
            };
            (nonzero, is_gap) = (nonzero || value != 0.0, is_gap || f64::is_nan(value));
        }
        if nonzero && !is_gap {
            draft.link_numbers(row, column)?;
            if symmetric && draft.two_mode && row != column {
                draft.link_numbers(column, row)?;
            }
        }
        (zeros, gaps) = (zeros + u64::from(!nonzero && !array), gaps + u64::from(is_gap));
        Ok(())
    })?;
    if seen < entries {
        refuse!(top, "{entries} entries are declared but {seen} follow; is the file cut short?");
    }
    draft.notes.extend((zeros > 0).then(|| format!("{zeros} stored zeros are not edges")));
    draft.notes.extend((gaps > 0).then(|| format!("{gaps} values are nan, and no edges")));
    draft.declare(0, 1..=rows)?;
    if draft.two_mode {
        draft.declare(1, 1..=columns)?;
    }
    Ok(draft)
}
