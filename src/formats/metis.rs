//! METIS: a line `n m [format [weights]]`, then the neighbours of each vertex in turn.

use super::draft::Draft;
use super::fault::{Parsed, count, index, integer, real, refuse, shown, vertex_count};
use super::rows::{content, is_comment, lines};

/// The size line, below at most a few lines of title.
fn size_line(text: &str) -> Option<(usize, &str)> {
    content(text)
        .take(8)
        .find(|(_, line)| line.split_whitespace().all(|word| integer(word).is_some()))
}

/// A quick look at whether the lines could number the vertices.
pub(super) fn could_be(text: &str) -> bool {
    let vertices = size_line(text).and_then(|(_, line)| integer(line.split_whitespace().next()?));
    let lines = || memchr::memchr_iter(b'\n', text.as_bytes()).count() as u64;
    vertices.is_some_and(|vertices| {
        (vertices / 2..vertices.saturating_mul(3).saturating_add(100)).contains(&lines())
    })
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
    let spaced = body.clone().filter(|(_, line)| !line.is_empty()).count() as u64 >= vertices;
    let mut draft = Draft::new(text, false);
    let mut vertex = 0;
    for (line, text) in body.filter(|(_, line)| !(spaced && line.is_empty())) {
        vertex += 1;
        if vertex > vertices && !text.is_empty() {
            refuse!(line, "more lines than the {vertices} vertices that line {top} declares");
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
