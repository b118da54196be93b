//! METIS: a line `n m [format [weights]]`, then the neighbours of each vertex in turn.

use crate::io::read::draft::Draft;
use crate::io::read::fault::{
    Fault, Parsed, count, index, integer, real, refuse, shown, vertex_count,
};
use crate::io::read::lines::{content, is_comment, is_content, lines};
use crate::io::read::source::Source;
use crate::support::memory::Grow;

/// The size line, below at most a few lines of title.
fn size_line(text: &str) -> Option<(usize, &str)> {
    content(text)
        .take(8)
        .find(|(_, line)| line.split_whitespace().all(|word| integer(word).is_some()))
}

/// Reads a file that has no mark and starts with `text`, if it can only be METIS. One that `is_named` so must be.
pub(super) fn try_read(text: &str, source: &mut Source, is_named: bool) -> Parsed<Option<Draft>> {
    let Some((top, size_text)) = size_line(text) else { return Ok(None) };
    let sizes: Vec<u64> = size_text.split_whitespace().take(5).filter_map(integer).collect();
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
        return read(text, source).map(Some);
    }
    // The rest must be held for the case that it is a table, so its start has to be sound.
    let file_len = source.len;
    let lists_of = |text: &str| {
        let mut lists = Lists::new(top, size_text, file_len)?;
        lines(text).skip(top).try_for_each(|(line, text)| lists.add(line, text)).map(|()| lists)
    };
    if if_sound(lists_of(&text[..text.rfind('\n').unwrap_or(0)]))?.is_none() {
        return Ok(None);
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
    let draft = if_sound(lists_of(text.trim_end_matches('\x1a')).and_then(Lists::finish))?;
    Ok(draft.filter(|draft| !draft.edges.is_empty()))
}

/// What was read, unless the text has a fault.
fn if_sound<T>(read: Parsed<T>) -> Parsed<Option<T>> {
    match read {
        Err(Fault::At(..)) => Ok(None),
        read => read.map(Some),
    }
}

#[inline(never)]
pub(super) fn read(head: &str, source: &mut Source) -> Parsed<Draft> {
    let Some((top, sizes)) = size_line(head) else {
        refuse!(1, "the line with the numbers of vertices and edges is missing")
    };
    let mut lists = Lists::new(top, sizes, source.len)?;
    source.each_line(|line, text| if line > top { lists.add(line, text) } else { Ok(()) })?;
    lists.finish()
}

/// A blank line is a vertex without neighbours, unless the others are enough. So only the end shows whose a list is.
struct Lists {
    /// Until then, an edge holds the place of its list in `filled`, and the number of the neighbour.
    draft: Draft,
    /// By line that is not blank: its number, and its vertex if the blank ones count.
    filled: Vec<(usize, u64)>,
    listed: u64,
    top: usize,
    vertices: u64,
    edges: u64,
    /// The numbers at the start of a line that describe its vertex.
    skipped: usize,
    is_weighted: bool,
}

impl Lists {
    /// From the size line.
    fn new(top: usize, sizes: &str, file_len: usize) -> Parsed<Self> {
        let mut sizes = sizes.split_whitespace();
        let (vertices, edges) =
            (vertex_count(top, sizes.next(), "vertices")?, count(top, sizes.next(), "edges")?);
        let flags = sizes.next().and_then(integer).unwrap_or(0);
        if ![0, 1, 10, 11, 100, 101, 110, 111].contains(&flags) {
            refuse!(top, "{flags} is not a METIS format code");
        }
        let weights = sizes.next().and_then(integer).unwrap_or(1).min(1 << 20);
        Ok(Self {
            draft: Draft::new(file_len, false),
            filled: Vec::new(),
            listed: 0,
            top,
            vertices,
            edges,
            skipped: (flags / 100 + flags / 10 % 10 * weights) as usize,
            is_weighted: flags % 10 == 1,
        })
    }

    fn check_vertex(&self, line: usize, vertex: u64) -> Parsed {
        let Self { vertices, top, .. } = *self;
        if vertex > vertices {
            refuse!(line, "more lines than the {vertices} vertices that line {top} declares");
        }
        Ok(())
    }

    fn add(&mut self, line: usize, text: &str) -> Parsed {
        self.listed += u64::from(!is_comment(text));
        if !is_content(text) {
            return Ok(());
        }
        let list = self.filled.len() as u32;
        self.check_vertex(line, u64::from(list) + 1)?;
        self.filled.add((line, self.listed))?;
        let mut fields = text.split_ascii_whitespace().skip(self.skipped);
        while let Some(field) = fields.next() {
            let other = index(line, Some(field), self.vertices)?;
            if self.is_weighted && fields.next().and_then(real).is_none() {
                refuse!(line, "the weight of the edge to {} is missing", shown(field));
            }
            self.draft.edges.add([list, other as u32])?;
        }
        Ok(())
    }

    fn finish(mut self) -> Parsed<Draft> {
        if self.filled.len() as u64 == self.vertices {
            (1..).zip(&mut self.filled).for_each(|(vertex, list)| list.1 = vertex);
            self.listed = self.vertices;
        }
        self.filled.iter().try_for_each(|&(line, vertex)| self.check_vertex(line, vertex))?;
        let Self { mut draft, filled, listed, top, vertices, edges, .. } = self;
        for edge in &mut draft.edges {
            let ((line, vertex), other) = (filled[edge[0] as usize], edge[1].into());
            if other == vertex {
                refuse!(line, "vertex {vertex} lists itself");
            }
            *edge = [draft.names[0].number(vertex)?, draft.names[0].number(other)?];
        }
        if draft.edges.len() as u64 != edges.saturating_mul(2) {
            let ends = draft.edges.len();
            refuse!(
                top,
                "{edges} edges are declared, but {listed} lines list {ends} ends; is the file cut short?"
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
}
