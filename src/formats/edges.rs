//! An edge a line, with any further columns.

use super::draft::Draft;
use super::fault::{Parsed, integer, refuse, shown};
use super::first_row::{declare, is_header, is_size_line};
use super::names::plain_number;
use super::preamble::{named_ends, sizes};
use super::rows::Row;
use super::table::Table;
use crate::memory;

/// `el` is the R package biclique's two-mode list, whose size line has rows, columns and edges.
pub(super) fn read(table: &Table, el: bool) -> Parsed<Draft> {
    let mut draft = Draft::new(table.text, el || table.reader.two_mode || table.declared.two_mode);
    draft.directed = table.declared.directed;
    let (mut rows, mut first) = (table.rows.clone(), Row::default());
    if !rows.next(&mut first)? {
        return check_declared(table, draft);
    }
    let named = named_ends(&first).filter(|_| table.reader.header != Some(false));
    // R writes no name for its column of row names, or an empty one, as does pandas.
    let width = table.sample.get(1).map_or(first.cells, |row| row.cells);
    let unnamed = usize::from(
        named.is_some()
            && width == first.cells + 1
            && table.sample.get(1).is_some_and(|row| row.get(0) == Some("1")),
    );
    let indexed = usize::from(
        first.get(0) == Some("") && first.len() > 2 && integer(&first.fields[1]).is_none(),
    );
    let ends = named.map_or([indexed, indexed + 1], |ends| ends.map(|column| column + unnamed));
    let kind = named.and(first.iter().position(|name| name.eq_ignore_ascii_case("type")));

    // The first row is read last, once the others have shown what it is.
    let (mut row, seen) = (Row::default(), table.sample.last().map_or(0, |row| row.line));
    let usual = table.sample.last().map_or(2, Row::len);
    draft.edges = memory::reserved(
        memchr::memchr_iter(b'\n', table.text.as_bytes()).count().min(table.text.len() / 4) + 1,
    )?;
    let mut waiting = Waiting::default();
    while rows.next(&mut row)? {
        if row.len() != usual && row.line > seen {
            draft.stray_row.get_or_insert(row.line);
        }
        if named.is_some() && row.fields == first.fields {
            continue;
        }
        match ends.map(|end| row.get(end).and_then(plain_number)) {
            [Some(a), Some(b)] => waiting.push([a, b], &mut draft)?,
            _ => waiting.flush(&mut draft).and_then(|()| link(&mut draft, &row, ends))?,
        }
        draft.directed |= kind
            .and_then(|kind| row.get(kind))
            .is_some_and(|kind| kind.eq_ignore_ascii_case("directed"));
    }
    waiting.flush(&mut draft)?;
    let marked = draft
        .names
        .iter()
        .flat_map(|names| names.texts())
        .find(|label| label.starts_with(['#', '%']));
    if let (Some(line), Some(label)) = (rows.doubtful, marked) {
        refuse!(
            line,
            "this could be a comment, or an edge from a label like {}; put such labels in quotes",
            shown(label)
        );
    }

    let sizes = sizes(&first).filter(|_| !table.declared.edge_list);
    let skip = match (table.reader.header, &sizes) {
        (Some(given), _) => given,
        (None, Some(sizes)) => is_size_line(table, &draft, sizes, first.line)?,
        (None, None) => named.is_some() || indexed == 1 || is_header(table, &draft, &first)?,
    };
    match (skip, sizes) {
        (true, Some(sizes)) => declare(&mut draft, &sizes, first.line)?,
        (true, None) => draft.notes.push(format!("line {} is a header", first.line)),
        // Vertices are numbered by first appearance, so a label that is no number must come first.
        (false, _)
            if table.reader.file_order
                || draft.names.iter().any(|names| names.range().is_none())
                || ends.iter().any(|&end| first.get(end).and_then(plain_number).is_none()) =>
        {
            let (directed, stray_row) = (draft.directed, draft.stray_row);
            draft = Draft::new(table.text, draft.two_mode);
            (draft.directed, draft.stray_row, rows) = (directed, stray_row, table.rows.clone());
            while rows.next(&mut row)? {
                link(&mut draft, &row, ends)?;
            }
        }
        (false, _) => link(&mut draft, &first, ends)?,
    }
    if el
        && !skip
        && table.reader.format.is_none()
        && !table.reader.two_mode
        && shares_a_label(&draft)
    {
        refuse!(
            0,
            "a label is in both columns; give --two-mode if they are different vertices, or else --format edges"
        );
    }
    if usual > 2 + indexed + unnamed {
        draft.notes.push("further columns are ignored".into());
    }
    check_declared(table, draft)
}

/// Edges between numbers, held back until their places in memory have been fetched.
#[derive(Default)]
struct Waiting(Vec<[u64; 2]>);

impl Waiting {
    #[inline]
    fn push(&mut self, edge: [u64; 2], draft: &mut Draft) -> Parsed {
        (0..2).for_each(|end| draft.end(end).expect(edge[end]));
        self.0.push(edge);
        if self.0.len() < 64 { Ok(()) } else { self.flush(draft) }
    }

    fn flush(&mut self, draft: &mut Draft) -> Parsed {
        self.0.drain(..).try_for_each(|[a, b]| draft.link_numbers(a, b))
    }
}

#[inline]
fn link(draft: &mut Draft, row: &Row, ends: [usize; 2]) -> Parsed {
    match ends.map(|end| row.get(end).filter(|label| !label.is_empty())) {
        [Some(a), Some(b)] => draft.link(a, b),
        _ if row.cells == 1 => {
            refuse!(row.line, "one field where an edge needs two; is the file cut short?")
        }
        _ => refuse!(row.line, "an empty cell where a vertex belongs"),
    }
}

fn check_declared(table: &Table, draft: Draft) -> Parsed<Draft> {
    match table.declared.edges {
        Some((line, edges))
            if edges > draft.edges.len() as u64 && edges != 2 * draft.edges.len() as u64 =>
        {
            refuse!(
                line,
                "{edges} edges are declared but {} follow; if the file is not cut short, remove this line",
                draft.edges.len()
            )
        }
        _ => Ok(draft),
    }
}

fn shares_a_label(draft: &Draft) -> bool {
    (0..draft.names[0].len() as u32)
        .any(|row| draft.names[1].find(&draft.names[0].key(row)).is_some())
}
