//! What the comments of a table declare, and whether a row like `#ai,ann` is one.

use hashbrown::HashSet;

use super::cells::Cells;
use super::split::{Dialect, mark_len};
use super::value::is_number;
use super::words::{end_named, named_ends};
use crate::error::OutOfMemory;
use crate::io::read::fault::{Parsed, integer, refuse, shown};
use crate::io::read::lines::{is_comment, lines};
use crate::io::read::settings::Reader;
use crate::support::memory;

/// What the comments of a SNAP or KONECT file say.
#[derive(Clone, Default)]
pub(super) struct Declared {
    pub two_mode: bool,
    pub directed: bool,
    /// Its rows are known to be edges.
    pub edge_list: bool,
    /// The line that gives the number of edges, and that number.
    pub edges: Option<(usize, u64)>,
}

pub(super) fn declared(text: &str) -> Declared {
    let (mut declared, mut konect) = (Declared::default(), false);
    for (number, line) in lines(text).take(100).filter(|(_, line)| is_comment(line)) {
        let words: Vec<String> =
            line[1..].split_whitespace().take(8).map(str::to_lowercase).collect();
        match words.iter().map(String::as_str).collect::<Vec<_>>()[..] {
            [kind @ ("bip" | "sym" | "asym"), ..] if line.starts_with('%') && !konect => {
                (konect, declared.edge_list) = (true, true);
                (declared.two_mode, declared.directed) = (kind == "bip", kind == "asym");
            }
            [edges, a, b] if konect && integer(a).and(integer(b)).is_some() => {
                declared.edges = declared.edges.or(integer(edges).map(|edges| (number, edges)));
            }
            ["nodes:", _, "edges:", edges, ..] => {
                declared.edges = integer(edges).map(|edges| (number, edges));
                declared.edge_list = true;
            }
            ["directed", ..] => declared.directed = true,
            [first, second, ..] if [first, second].map(end_named) == [Some(0), Some(1)] => {
                declared.edge_list = true
            }
            _ => {}
        }
    }
    declared
}

/// Removes the marked rows that are comments. Says whether the first row is then a marked header.
pub(super) fn settle(cells: &mut Cells, dialect: &Dialect, reader: &Reader) -> Parsed<bool> {
    let marked = std::mem::take(&mut cells.marked);
    if marked.is_empty() {
        return Ok(false);
    }
    let (comments, has_header) = sort_out(cells, &marked, dialect, reader)?;
    cells.remove(&comments)?;
    Ok(has_header)
}

fn sort_out(
    cells: &Cells,
    marked: &[usize],
    dialect: &Dialect,
    reader: &Reader,
) -> Parsed<(Vec<usize>, bool)> {
    let plain = || {
        (0..cells.len()).filter(|row| marked.binary_search(row).is_err()).map(|row| cells.row(row))
    };
    // The first row may be a title, a size line, or a header that is one cell short.
    let widths = plain().skip(1).map(|row| row.len());
    let is_even = widths.clone().next().filter(|&first| widths.clone().all(|width| width == first));
    let seen = cells.set_of(plain().flatten().copied())?;
    let in_rows =
        cells.set_of(cells.rows(0..cells.len()).filter(|row| row.len() > 1).flatten().copied())?;
    let fits = |&row: &usize| match (cells.row(row), is_even) {
        ([only], _) => in_rows.has(*only),
        (own, Some(width)) => {
            own.len() == width
                || row == 0 && own.len() + 1 == width && own.len() > 2
                || plain().nth(3).is_none()
        }
        (_, None) => true,
    };
    let fitting = memory::collected(marked.iter().copied().filter(fits))?;
    let is_marked = |cell| mark_len(&cells.text(cell)) > 0;
    let mut texts = HashSet::new();
    texts.try_reserve(if fitting.is_empty() { 0 } else { seen.len() }).map_err(|_| OutOfMemory)?;
    texts.extend(
        seen.iter()
            .filter(|_| !fitting.is_empty())
            .filter(|&c| c > cells.empty)
            .map(|c| cells.text(c)),
    );

    let leading = marked.iter().enumerate().take_while(|(at, row)| at == *row).count();
    let is_label_elsewhere = seen.iter().any(|cell| cell > cells.empty && is_marked(cell))
        || fitting.iter().any(|&row| is_marked(cells.at(cells.row(row), 1)));
    let last_leading = leading.checked_sub(1).filter(|row| fits(row) && leading < cells.len());
    let header = last_leading.filter(|&row| is_header(cells, row, dialect, |cell| seen.has(cell)));
    let data = memory::collected(fitting.iter().copied().filter(|&row| Some(row) != header))?;

    // "#Ann,Bob" among the other edges of Ann has been taken out by hand.
    let is_struck = |&row: &usize| {
        let text = cells.text(cells.row(row)[0]);
        let label = &text[mark_len(&text)..];
        texts.contains(label)
            || is_number(label) && plain().skip(1).all(|row| cells.value(row[0]).is_number())
    };
    let is_linked = |&row: &usize| {
        cells.row(row)[1..].iter().any(|&cell| seen.has(cell) && !cells.value(cell).is_number())
    };
    let is_prose = |&row: &usize| {
        dialect.is_blank() || row < leading && cells.text(cells.row(row)[0]).contains(' ')
    };
    let are_data = match () {
        () if data.is_empty() || data.iter().all(is_struck) && !is_label_elsewhere => false,
        () if is_label_elsewhere || data.iter().any(is_linked) => true,
        () if data.iter().all(is_prose)
            && (leading < cells.len() || data.len() < marked.len() || data.len() == 1) =>
        {
            if data.iter().filter(|&&row| row >= leading).count() > 2
                && !cells.value(cells.row(leading)[0]).is_number()
            {
                let (line, first) =
                    (cells.line(data[0]), shown(&cells.text(cells.row(data[0])[0])));
                refuse!(
                    line,
                    "{first} could start a comment or be a label; add one of these:{}",
                    reader.choices("comment", ["none", "#"])
                );
            }
            false
        }
        () => data.len() > 1 || data[0] >= leading,
    };
    let header = header.filter(|_| reader.header != Some(false));
    let is_kept = |row: &usize| Some(*row) == header || are_data && data.binary_search(row).is_ok();
    let is_first = header.is_some_and(|header| !(0..header).any(|row| is_kept(&row)));
    Ok((memory::collected(marked.iter().copied().filter(|row| !is_kept(row)))?, is_first))
}

/// Whether the marked row above the first plain one names the columns, as `#OTU ID` does.
fn is_header(cells: &Cells, row: usize, dialect: &Dialect, is_seen: impl Fn(u32) -> bool) -> bool {
    let names_ends =
        |row: usize| named_ends(cells.row(row).iter().map(|&cell| cells.text(cell))).is_some();
    let (own, next, last) = (cells.row(row), cells.row(row + 1), cells.row(cells.len() - 1));
    let is_word = |cell: &u32| cells.value(*cell).is_word();
    let next_is_header = next[0] == cells.empty
        || names_ends(row + 1)
        || next
            .iter()
            .zip(last)
            .skip(1)
            .any(|(top, below)| is_word(top) && cells.value(*below).is_number());
    let is_new = |cell: &u32| !is_seen(*cell) && is_word(cell);
    let is_wide = own.len() == next.len()
        && own.len() > 2
        && (!dialect.is_blank() || next[1..].iter().all(|cell| !is_word(cell)));
    !next_is_header && (names_ends(row) || is_wide && own[1..].iter().all(is_new))
}
