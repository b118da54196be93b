//! METIS: a line `n m [format [weights]]`, then the neighbours of each vertex in turn.

use crate::io::read::draft::Draft;
use crate::io::read::fault::{
    Fault, Parsed, count, index, integer, real, refuse, shown, vertex_count,
};
use crate::io::read::lines::{content, is_comment, lines};
use crate::io::read::source::Source;

/// The size line, below at most a few lines of title.
fn size_line(text: &str) -> Option<(usize, &str)> {
    content(text)
        .take(8)
        .find(|(_, line)| line.split_whitespace().all(|word| integer(word).is_some()))
}

/// Reads a file that has no mark and starts with `text`, if it can only be METIS. One that `is_named` so must be.
pub(super) fn try_read(text: &str, source: &mut Source, is_named: bool) -> Parsed<Option<Draft>> {
    let Some((top, sizes)) = size_line(text) else { return Ok(None) };
    let sizes: Vec<u64> = sizes.split_whitespace().take(5).filter_map(integer).collect();
    let rows = content(text).skip_while(|(line, _)| *line <= top).take(1000);
    let widths = rows.clone().map(|(_, line)| line.split_whitespace().count());
    let is_first = content(text).take(8).take_while(|(line, _)| *line < top).all(|(_, line)| {
        // Only a title may stand above, and that is no row of a list.
        !rows.clone().any(|(_, row)| row.split_whitespace().any(|word| integer(word).is_none()))
            && line.contains(char::is_alphabetic)
    });
    if !is_first || !(2..=4).contains(&sizes.len()) {
        return Ok(None);
    }
    if is_named && widths.clone().any(|width| width != 2) {
        return read(&source.whole()?).map(Some);
    }
    // Blank lines and comments may stand between the vertices, but then they do so from the start.
    let is_solid = rows.clone().nth(999).is_some_and(|(line, _)| line == top + 1000);
    let spare = if is_solid { sizes[0] / 8 } else { sizes[0].saturating_mul(2) };
    if !source.ends_within(sizes[0].saturating_add(spare).saturating_add(99))? {
        return Ok(None);
    }
    let text = source.at_hand()?;
    if (memchr::memchr_iter(b'\n', text.as_bytes()).count() as u64) < sizes[0] / 2 {
        return Ok(None);
    }
    match read(text.trim_end_matches('\x1a')) {
        Err(fault @ Fault::Other(_)) => Err(fault),
        read => Ok(read.ok().filter(|draft| !draft.edges.is_empty())),
    }
}

pub(super) fn read(text: &str) -> Parsed<Draft> {
    let Some((top, sizes)) = size_line(text) else {
        refuse!(1, "the line with the numbers of vertices and edges is missing")
    };
    let mut sizes = sizes.split_whitespace();
    let (vertices, edges) =
        (vertex_count(top, sizes.next(), "vertices")?, count(top, sizes.next(), "edges")?);
    let flags = sizes.next().and_then(integer).unwrap_or(0);
    if ![0, 1, 10, 11, 100, 101, 110, 111].contains(&flags) {
        refuse!(top, "{flags} is not a METIS format code");
    }
    let weights = sizes.next().and_then(integer).unwrap_or(1).min(1 << 20);
    let (before, weighted) = ((flags / 100 + flags / 10 % 10 * weights) as usize, flags % 10 == 1);

    // A blank line is a vertex without neighbours, unless the others are enough.
    let body = lines(text).skip(top).filter(|(_, line)| !is_comment(line));
    let mut filled = body.clone().filter(|(_, line)| !line.is_empty());
    let spaced = filled.by_ref().take(vertices as usize).count() as u64 == vertices;
    let too_many = |line| -> Parsed<Draft> {
        refuse!(line, "more lines than the {vertices} vertices that line {top} declares")
    };
    if let Some((line, _)) = filled.next() {
        return too_many(line);
    }
    let mut draft = Draft::new(text.len(), false);
    let mut vertex = 0;
    for (line, text) in body.filter(|(_, line)| !(spaced && line.is_empty())) {
        vertex += 1;
        if vertex > vertices && !text.is_empty() {
            return too_many(line);
        }
        let mut fields = text.split_ascii_whitespace().skip(before);
        while let Some(field) = fields.next() {
            let other = index(line, Some(field), vertices)?;
            if other == vertex {
                refuse!(line, "vertex {vertex} lists itself");
            }
            if weighted && fields.next().and_then(real).is_none() {
                refuse!(line, "the weight of the edge to {} is missing", shown(field));
            }
            draft.link_numbers(vertex, other)?;
        }
    }
    if draft.edges.len() as u64 != edges.saturating_mul(2) {
        let ends = draft.edges.len();
        refuse!(
            top,
            "{edges} edges are declared, but {vertex} lines list {ends} ends; is the file cut short?"
        );
    }
    if let Some(edge) = draft.one_way_edge()? {
        let [a, b] = edge.map(|vertex| draft.names[0].key(vertex));
        refuse!(top, "vertex {a} lists {b}, but {b} does not list {a}");
    }
    // Each edge is listed twice by design, which is no repeat.
    draft.edges.retain(|[a, b]| a < b);
    draft.declare(0, 1..=vertices)?;
    Ok(draft)
}
