//! Nodes and edges of the formats that declare each node, in any order: GML and GraphML.

use crate::io::read::draft::Draft;
use crate::io::read::fault::{Parsed, refuse, shown};
use crate::support::memory::Grow;

pub(super) struct Elements {
    pub draft: Draft,
    /// By vertex: the line where an edge first named it, or `None` once it is declared.
    wanted_at: Vec<Option<usize>>,
}

impl Elements {
    pub fn new(file_len: usize) -> Self {
        Self { draft: Draft::new(file_len, false), wanted_at: Vec::new() }
    }

    pub fn node(&mut self, id: Option<&str>, line: usize) -> Parsed<u32> {
        let Some(id) = id.filter(|id| !id.is_empty()) else { refuse!(line, "a node has no id") };
        let vertex = self.draft.names[0].vertex(id)?;
        self.wanted_at.pad(vertex as usize + 1, Some(0))?;
        if self.wanted_at[vertex as usize].take().is_none() {
            refuse!(line, "a second node has the id {}", shown(id));
        }
        Ok(vertex)
    }

    /// Notes the `bipartite` of networkx, or the `type` of igraph.
    pub fn mode(&mut self, vertex: u32, value: &str) -> Parsed {
        let is_second = value.eq_ignore_ascii_case("true") || value.parse() == Ok(1.0);
        Ok(self.draft.modes.add((vertex, is_second))?)
    }

    pub fn edge(&mut self, ends: [Option<&str>; 2], line: usize) -> Parsed {
        let [Some(source), Some(target)] = ends.map(|end| end.filter(|id| !id.is_empty())) else {
            refuse!(line, "an edge lacks its source or its target")
        };
        self.draft.link(source, target)?;
        Ok(self.wanted_at.pad(self.draft.names[0].len(), Some(line))?)
    }

    pub fn finish(self) -> Parsed<Draft> {
        if let Some((vertex, line)) =
            (0..).zip(&self.wanted_at).find_map(|(vertex, line)| Some((vertex, (*line)?)))
        {
            refuse!(
                line,
                "an edge names {}, which is no node",
                shown(&self.draft.names[0].key(vertex))
            );
        }
        Ok(self.draft)
    }
}
