//! Whether the first row of a list is an edge, a header or a size line.

use super::draft::Draft;
use super::fault::{Parsed, real, refuse, shown, within_limit};
use super::preamble::sizes;
use super::rows::{BLANKS, Row};
use super::table::Table;
use crate::graph::MAX_VERTICES;

const SETTLE: &str = "give --header to skip it, or --no-header if it is an edge";

/// Words that name a column of vertices.
const NOUNS: [&str; 44] = [
    "u",
    "v",
    "i",
    "j",
    "x",
    "y",
    "id",
    "name",
    "node",
    "vertex",
    "row",
    "col",
    "column",
    "left",
    "right",
    "head",
    "tail",
    "ego",
    "alter",
    "sender",
    "receiver",
    "recipient",
    "parent",
    "child",
    "user",
    "item",
    "product",
    "customer",
    "actor",
    "movie",
    "author",
    "paper",
    "person",
    "event",
    "group",
    "gene",
    "protein",
    "disease",
    "drug",
    "plant",
    "pollinator",
    "host",
    "species",
    "character",
];

/// Refuses a list of pairs under three numbers, unless those can only be rows, columns and edges.
pub(super) fn check_two_mode(table: &Table) -> Parsed {
    let (first, body) = (&table.sample[0], &table.sample[1..]);
    if table.reader.two_mode || sizes(first).is_none_or(|sizes| sizes[0] != sizes[1]) {
        return Ok(());
    }
    if body.iter().any(|row| body.iter().any(|other| row.get(0) == other.get(1))) {
        refuse!(
            first.line,
            "the columns could hold one set of vertices or two; give --format edges or --two-mode"
        );
    }
    Ok(())
}

/// Settles from the other rows whether the first gives `n`, `n m`, or `rows columns m`.
pub(super) fn is_size_line(
    table: &Table,
    draft: &Draft,
    sizes: &[u64],
    line: usize,
) -> Parsed<bool> {
    let (listed, vertices) =
        (draft.edges.len() as u64, (draft.names[0].len() + draft.names[1].len()) as u64);
    let width = table.sample.get(1).map_or(2, Row::len);
    let counts = |edges: u64| {
        if edges == listed || edges > 2 * listed {
            return Parsed::Ok(edges == listed);
        }
        let distinct = draft.distinct_edges()?;
        Ok(edges == distinct || edges == 2 * distinct)
    };
    let (count, edges) = match *sizes {
        [count] if count >= vertices || count == listed => return Ok(true),
        [count, edges] => (count, edges),
        [rows, columns, edges]
            if width == 2
                || table.extension == "mtx"
                || edges == listed && (rows == columns || draft.two_mode) =>
        {
            let fits =
                draft.names[0].len() as u64 <= rows && draft.names[1].len() as u64 <= columns;
            if width == 2 && !(fits && counts(edges)?) {
                refuse!(
                    line,
                    "if these are {rows} rows, {columns} columns and {edges} edges, the {listed} rows below do not match; {SETTLE}"
                );
            }
            return Ok(fits && counts(edges)?);
        }
        _ => return Ok(false),
    };
    let greatest = draft.names[0].range().zip(draft.names[1].range()).map(|(a, b)| a.1.max(b.1));
    let occurs = |number: u64| draft.names.iter().any(|names| names.find_number(number).is_some());
    let unlike = width != 2
        || listed > 0
            && vertices == draft.names.iter().map(|names| names.texts().count() as u64).sum();
    let in_range = vertices <= count && greatest.is_none_or(|greatest| greatest <= count);
    if vertices > count && !unlike {
        return Ok(false);
    }
    if listed == 0 {
        // "5 0" is five vertices alone, as the generator may write; any other pair is an edge.
        if edges == 0 {
            within_limit(line, count, "vertices")?;
        }
        return Ok(edges == 0 && count != 1);
    }
    if (in_range || vertices == count || unlike) && counts(edges)? {
        return Ok(true);
    }
    let like_an_edge = match greatest {
        Some(_) if in_range => {
            listed > edges && occurs(count) && greatest >= Some(edges)
                || count > MAX_VERTICES.into() && (occurs(count) || occurs(edges))
        }
        Some(_) => edges != listed,
        None => occurs(count) || occurs(edges),
    };
    if unlike || !like_an_edge {
        if count > MAX_VERTICES.into() {
            refuse!(
                line,
                "as a size line this claims {count} vertices, above the limit of {MAX_VERTICES}; give --no-header if it is an edge"
            );
        }
        refuse!(
            line,
            "this could be a size line, but {listed} rows follow and not {edges}, so the file may be cut short; {SETTLE}"
        );
    }
    Ok(false)
}

/// Adds the isolated vertices that a size line implies, where the labels are their numbers.
pub(super) fn declare(draft: &mut Draft, sizes: &[u64], line: usize) -> Parsed {
    draft.notes.push(format!("line {line} gives the sizes"));
    for end in 0..if draft.two_mode && sizes.len() == 3 {
        2
    } else {
        usize::from(!draft.two_mode && sizes.len() > 1)
    } {
        let count = within_limit(line, sizes[end], "vertices")?;
        match draft.end(end).range() {
            Some((_, most)) if most < count && sizes.len() == 2 => {
                draft.declare(end, 0..=count - 1)?
            }
            Some((1.., most)) if most <= count => draft.declare(end, 1..=count)?,
            _ if count > draft.end(end).len() as u64 => {
                let unnamed = count - draft.end(end).len() as u64;
                draft
                    .notes
                    .push(format!("left out {unnamed} declared vertices that have no label"));
            }
            _ => {}
        }
    }
    Ok(())
}

/// Settles from the other rows whether the first names the columns.
pub(super) fn is_header(table: &Table, draft: &Draft, first: &Row) -> Parsed<bool> {
    let (Some(a), Some(b), Some(body)) =
        (first.get(0), first.get(1), table.sample.get(1..).filter(|body| !body.is_empty()))
    else {
        return Ok(false);
    };
    let is_name = |column: usize| {
        let numbers = body.iter().filter_map(|row| row.get(column)).filter(|cell| !cell.is_empty());
        first
            .get(column)
            .is_some_and(|name| !name.is_empty() && real(name).is_none() && name != "NA")
            && numbers.clone().next().is_some()
            && numbers.clone().all(|cell| real(cell).is_some())
    };
    let occurs = |label: &str| draft.names.iter().any(|names| names.find(label).is_some());
    if real(a).and(real(b)).is_some() {
        return Ok(false);
    }
    if (2..first.len()).any(is_name) {
        return Ok(true);
    }
    if occurs(a) || occurs(b) {
        return Ok(false);
    }
    if (is_name(0) || is_name(1)) && real(a).or(real(b)).is_none() {
        return Ok(true);
    }
    // "gene1" among "gene7" and "gene12" is a vertex, and so is a letter among letters.
    let stem = |label: &str| label.trim_end_matches(|c: char| c.is_ascii_digit()).to_lowercase();
    let alike = |label: &str, other: &str| {
        label.chars().count() == 1 && other.chars().count() == 1
            || label.ends_with(|c: char| c.is_ascii_digit()) && stem(label) == stem(other)
    };
    if (0..2).all(|column| {
        body.iter()
            .any(|row| row.get(column).is_some_and(|other| alike(&first.fields[column], other)))
    }) {
        return Ok(false);
    }
    let is_noun = |label: &str| {
        let lower = stem(label);
        let bare = ["id", "name", "_a", "_b", " a", " b"]
            .iter()
            .find_map(|tail| lower.strip_suffix(tail))
            .unwrap_or(&lower);
        let bare = bare.trim_end_matches([' ', '_', '-', '.']);
        NOUNS.iter().any(|noun| {
            bare == *noun
                || lower == *noun
                || noun.len() > 3 && bare.strip_suffix(['a', 'b', 's']) == Some(noun)
        })
    };
    if is_noun(a) && is_noun(b) {
        return Ok(true);
    }
    // Spreadsheets mostly have a header, and plain lists mostly have none.
    let spreadsheet = ![BLANKS, b'\t'].contains(&table.rows.delimiter)
        || ["csv", "tsv"].contains(&table.extension);
    let measured = (2..first.len()).any(|column| real(&first.fields[column]).is_some());
    if !measured && (spreadsheet || is_name(0) || is_name(1)) {
        refuse!(
            first.line,
            "{} and {} occur nowhere else, so this row could be a header; {SETTLE}",
            shown(a),
            shown(b)
        );
    }
    Ok(false)
}
