//! Pajek networks, one-mode and two-mode, as edges, arcs, lists or a matrix.

use super::entities::unescaped;
use crate::io::read::draft::Draft;
use crate::io::read::fault::{Parsed, index, real, refuse, shown, vertex_count};
use crate::io::read::lines::{content, starts_with_word};
use crate::io::read::source::Source;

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
    section: Section,
    /// The current section is directed.
    arcs: bool,
    /// There has been a section of edges.
    is_linked: bool,
    last_line: usize,
}

#[inline(never)]
pub(super) fn read(source: &mut Source) -> Parsed<Draft> {
    let (file_len, mut network, mut is_other) = (source.len, None::<Network>, false);
    source.each_content(|line, text| {
        if let Some(network) = &mut network {
            return network.add(line, text);
        }
        is_other |= OTHERS.iter().any(|word| starts_with_word(text, word));
        is_other &= !starts_with_word(text, "*network");
        if starts_with_word(text, "*vertices") && !std::mem::take(&mut is_other) {
            network = Some(Network::new(line, text, file_len)?);
        }
        Ok(())
    })?;
    let Some(network) = network else { refuse!(1, "the line *Vertices is missing") };
    network.end_section()?;
    let Network { mut draft, vertices, rows, is_linked, last_line, .. } = network;
    if !is_linked {
        refuse!(
            last_line,
            "no *Edges, *Arcs or *Matrix follows the vertices; is the file cut short?"
        );
    }
    draft.declare(0, 1..=rows)?;
    if draft.two_mode {
        draft.declare(1, rows + 1..=vertices)?;
    }
    Ok(draft)
}

impl Network {
    /// From the line `*Vertices`.
    fn new(line: usize, text: &str, file_len: usize) -> Parsed<Self> {
        let mut sizes = text.split_whitespace().skip(1);
        let vertices = vertex_count(line, sizes.next(), "vertices")?;
        let rows = sizes.next().map_or(Ok(0), |rows| vertex_count(line, Some(rows), "rows"))?;
        if rows > vertices {
            refuse!(line, "the first mode has {rows} of only {vertices} vertices");
        }
        let two_mode = rows > 0 && rows < vertices;
        Ok(Self {
            draft: Draft::new(file_len, two_mode),
            vertices,
            rows: if two_mode { rows } else { vertices },
            section: Section::Vertices,
            arcs: false,
            is_linked: false,
            last_line: line,
        })
    }

    fn add(&mut self, line: usize, text: &str) -> Parsed {
        let (mut fields, vertices) = (text.split_ascii_whitespace(), self.vertices);
        match self.section {
            _ if text.starts_with('*') => {
                self.begin_section(line, &fields.next().unwrap_or_default().to_lowercase())?
            }
            Section::Vertices => self.name(line, text)?,
            Section::Pairs => self.link(
                line,
                index(line, fields.next(), vertices)?,
                index(line, fields.next(), vertices)?,
            )?,
            Section::Lists => {
                let own = index(line, fields.next(), vertices)?;
                fields.try_for_each(|other| {
                    self.link(line, own, index(line, Some(other), vertices)?)
                })?;
            }
            Section::Matrix(mut cells) => {
                fields.try_for_each(|cell| self.cell(line, &mut cells, cell))?;
                self.section = Section::Matrix(cells);
            }
            Section::Other => {}
        }
        self.last_line = line;
        Ok(())
    }

    fn begin_section(&mut self, line: usize, keyword: &str) -> Parsed {
        self.end_section()?;
        self.section = match keyword {
            "*edges" | "*arcs" => Section::Pairs,
            "*edgeslist" | "*arcslist" => Section::Lists,
            "*matrix" => Section::Matrix(0),
            other if OTHERS.contains(&other) => Section::Other,
            "*vertices" if self.section == Section::Other => Section::Other,
            "*network" | "*vertices" => {
                refuse!(line, "a second network; put each in a file of its own")
            }
            _ => refuse!(line, "unknown section {}", shown(keyword)),
        };
        self.is_linked |= self.section != Section::Other;
        self.arcs = keyword.starts_with("*arcs");
        Ok(())
    }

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

    fn end_section(&self) -> Parsed {
        match self.section {
            Section::Matrix(cells) if cells < self.rows * self.columns().0 => {
                refuse!(
                    self.last_line,
                    "the matrix ends after {cells} of its {} cells; is the file cut short?",
                    self.rows * self.columns().0
                )
            }
            _ => Ok(()),
        }
    }
}
