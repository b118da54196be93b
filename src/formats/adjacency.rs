//! A vertex and its neighbours a line, as MI-bicliques and networkx write them.

use super::draft::Draft;
use super::fault::{Parsed, refuse, within_limit};
use super::first_row::declare;
use super::preamble::sizes;
use super::rows::Row;
use super::table::Table;
use crate::memory::Grow;

pub(super) struct Lists {
    pub draft: Draft,
    /// There is a size line, and it agrees with the rows.
    pub sized: bool,
    /// Every vertex has a row.
    closed: bool,
}

impl Lists {
    /// Whether the rows can hardly be anything else. If they are of `even` width they could well
    /// be weighted edges, and must list every edge from both ends.
    pub fn is_convincing(&self, even: bool) -> Parsed<bool> {
        if even && !self.draft.two_mode {
            return Ok(self.closed
                && self.draft.edges.iter().all(|[a, b]| a != b)
                && self.draft.one_way_edge()?.is_none());
        }
        Ok(!even && (self.sized || self.closed))
    }
}

pub(super) fn read(table: &Table) -> Parsed<Lists> {
    let size_line = table
        .sample
        .first()
        .and_then(|row| Some((row.line, sizes(row).filter(|sizes| sizes.len() == 2)?)));
    let (header, two_mode) = (table.reader.header, table.reader.two_mode);
    let Some((line, sizes)) = size_line.filter(|_| header != Some(false)) else {
        return lists(table, header == Some(true)).map(|read| read.0);
    };
    let (mut read, rows) = lists(table, true)?;
    let (count, vertices) =
        (sizes[0], (read.draft.names[0].len() + read.draft.names[1].len()) as u64);
    if header.is_none() && (rows != count || vertices > count) {
        // As a row, it would be the only one of its vertex, which has that one neighbour.
        let whole = lists(table, false)?.0;
        let is_a_row = !two_mode
            && whole.closed
            && rows != count
            && whole.draft.names[0].len() as u64 == rows + 1
            && whole.draft.names[0].len() as u64 == vertices;
        if vertices > count || is_a_row {
            return Ok(whole);
        }
        // The number of edges is not always right, so it takes missing rows too.
        let edges = read.draft.distinct_edges()?;
        if rows < count && edges < sizes[1] && 2 * edges != sizes[1] {
            within_limit(line, count, "vertices")?;
            refuse!(
                line,
                "{count} vertices and {} edges are declared, but {rows} rows with {edges} edges follow; if the file is not cut short, give --header or --no-header",
                sizes[1]
            );
        }
    }
    declare(&mut read.draft, &sizes, line)?;
    read.sized = true;
    Ok(read)
}

/// Also counts the rows.
fn lists(table: &Table, skip_first: bool) -> Parsed<(Lists, u64)> {
    let mut draft = Draft::new(table.text, table.reader.two_mode);
    let (mut rows, mut row, mut count) = (table.rows.clone(), Row::default(), 0);
    if skip_first {
        rows.next(&mut row)?;
    }
    while rows.next(&mut row)? {
        if row.iter().any(str::is_empty) {
            refuse!(row.line, "an empty cell where a vertex belongs");
        }
        let own = &row.fields[0];
        let vertex = draft
            .end(0)
            .vertex(own.strip_suffix(':').filter(|rest| !rest.is_empty()).unwrap_or(own))?;
        for label in row.iter().skip(1) {
            let other = draft.end(1).vertex(label)?;
            draft.edges.add([vertex, other])?;
        }
        count += 1;
    }
    Ok((Lists { closed: draft.names[0].len() as u64 == count, sized: false, draft }, count))
}
