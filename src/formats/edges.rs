//! Edge lists, and whether their first row is an edge, a header or a size line.

use super::draft::Draft;
use super::fault::{Parsed, integer, real, refuse, shown, within_limit};
use super::names::plain_number;
use super::preamble::{named_ends, sizes};
use super::rows::{BLANKS, Row};
use super::table::Table;
use crate::graph::MAX_VERTICES;
use crate::memory;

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
fn is_size_line(table: &Table, draft: &Draft, sizes: &[u64], line: usize) -> Parsed<bool> {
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
fn is_header(table: &Table, draft: &Draft, first: &Row) -> Parsed<bool> {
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
