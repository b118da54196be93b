//! Pajek networks, one-mode and two-mode, as edges, arcs, lists or a matrix.

use super::entities::unescaped;
use crate::io::read::draft::Draft;
use crate::io::read::fault::{Parsed, index, real, refuse, shown, vertex_count};
use crate::io::read::lines::{content, starts_with_word};

/// The sections of a project that hold no network. Each has a `*Vertices` of its own.
const OTHERS: [&str; 5] = ["*partition", "*vector", "*permutation", "*cluster", "*hierarchy"];

pub(super) fn recognises(text: &str) -> bool {
    let opens = |line| {
        ["*vertices", "*network"].iter().chain(&OTHERS).any(|word| starts_with_word(line, word))
    };
    content(text).take(8).any(|(_, line)| opens(line))
}

#[derive(Clone, Copy, PartialEq)]
enum Section {
    Vertices,
    Pairs,
    Lists,
    /// With the number of cells so far.
    Matrix(u64),
    /// Partitions, vectors and the like.
    Other,
}

struct Network {
    draft: Draft,
    vertices: u64,
    /// The size of the first mode, or of the only one.
    rows: u64,
    /// The current section is directed.
    arcs: bool,
}

pub(super) fn read(text: &str) -> Parsed<Draft> {
    let mut is_other = false;
    let mut lines = content(text).skip_while(|(_, line)| {
        is_other |= OTHERS.iter().any(|word| starts_with_word(line, word));
        is_other &= !starts_with_word(line, "*network");
        !starts_with_word(line, "*vertices") || std::mem::take(&mut is_other)
    });
    let Some((top, sizes)) = lines.next() else { refuse!(1, "the line *Vertices is missing") };
    let mut sizes = sizes.split_whitespace().skip(1);
    let vertices = vertex_count(top, sizes.next(), "vertices")?;
    let rows = sizes.next().map_or(Ok(0), |rows| vertex_count(top, Some(rows), "rows"))?;
    if rows > vertices {
        refuse!(top, "the first mode has {rows} of only {vertices} vertices");
    }
    let two_mode = rows > 0 && rows < vertices;
    let mut network = Network {
        draft: Draft::new(text.len(), two_mode),
        vertices,
        rows: if two_mode { rows } else { vertices },
        arcs: false,
    };

    let (mut section, mut linked, mut last) = (Section::Vertices, false, top);
    for (line, text) in lines {
        let mut fields = text.split_ascii_whitespace();
        match &mut section {
            _ if text.starts_with('*') => {
                network.end(section, last)?;
                let keyword = fields.next().unwrap_or_default().to_lowercase();
                section = match keyword.as_str() {
                    "*edges" | "*arcs" => Section::Pairs,
                    "*edgeslist" | "*arcslist" => Section::Lists,
                    "*matrix" => Section::Matrix(0),
                    other if OTHERS.contains(&other) => Section::Other,
                    "*vertices" if section == Section::Other => Section::Other,
                    "*network" | "*vertices" => {
                        refuse!(line, "a second network; put each in a file of its own")
                    }
                    _ => refuse!(line, "unknown section {}", shown(&keyword)),
                };
                linked |= section != Section::Other;
                network.arcs = keyword.starts_with("*arcs");
            }
            Section::Vertices => network.name(line, text)?,
            Section::Pairs => network.link(
                line,
                index(line, fields.next(), vertices)?,
                index(line, fields.next(), vertices)?,
            )?,
            Section::Lists => {
                let own = index(line, fields.next(), vertices)?;
                fields.try_for_each(|other| {
                    network.link(line, own, index(line, Some(other), vertices)?)
                })?;
            }
            Section::Matrix(cells) => {
                fields.try_for_each(|cell| network.cell(line, cells, cell))?
            }
            Section::Other => {}
        }
        last = line;
    }
    network.end(section, last)?;
    if !linked {
        refuse!(last, "no *Edges, *Arcs or *Matrix follows the vertices; is the file cut short?");
    }
    let Network { mut draft, rows, .. } = network;
    draft.declare(0, 1..=rows)?;
    if two_mode {
        draft.declare(1, rows + 1..=vertices)?;
    }
    Ok(draft)
}

impl Network {
    fn name(&mut self, line: usize, text: &str) -> Parsed {
        let (number, rest) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
        let number = index(line, Some(number), self.vertices)?;
        let label = match rest.trim_start().strip_prefix('"') {
            // The quote that closes a label is followed by a blank or by nothing.
            Some(quoted) => match quoted
                .match_indices('"')
                .find(|(at, _)| !quoted[at + 1..].starts_with(|c: char| !c.is_whitespace()))
            {
                Some((end, _)) => &quoted[..end],
                None => refuse!(line, "a quote is never closed; is the file cut short?"),
            },
            None => rest.split_whitespace().next().unwrap_or_default(),
        };
        let names = self.draft.end(usize::from(number > self.rows));
        let vertex = names.number(number)?;
        Ok(names.entitle(vertex, &unescaped(label))?)
    }

    fn link(&mut self, line: usize, a: u64, b: u64) -> Parsed {
        if !self.draft.two_mode {
            self.draft.directed |= self.arcs;
            return self.draft.link_numbers(a, b);
        }
        if (a <= self.rows) == (b <= self.rows) {
            refuse!(line, "{a} and {b} are in the same mode of a two-mode network");
        }
        self.draft.link_numbers(a.min(b), a.max(b))
    }

    /// The number of columns of a matrix, and the vertex before the first.
    fn columns(&self) -> (u64, u64) {
        if self.draft.two_mode {
            (self.vertices - self.rows, self.rows)
        } else {
            (self.vertices, 0)
        }
    }

    fn cell(&mut self, line: usize, cells: &mut u64, cell: &str) -> Parsed {
        let (columns, before) = self.columns();
        let Some(value) = real(cell) else { refuse!(line, "{} is not a number", shown(cell)) };
        if *cells >= self.rows * columns {
            refuse!(line, "more cells than a matrix of {} by {columns} has", self.rows);
        }
        let at = std::mem::replace(cells, *cells + 1);
        if value == 0.0 {
            Ok(())
        } else {
            self.link(line, at / columns + 1, before + at % columns + 1)
        }
    }

    fn end(&self, section: Section, line: usize) -> Parsed {
        match section {
            Section::Matrix(cells) if cells < self.rows * self.columns().0 => {
                refuse!(
                    line,
                    "the matrix ends after {cells} of its {} cells; is the file cut short?",
                    self.rows * self.columns().0
                )
            }
            _ => Ok(()),
        }
    }
}
