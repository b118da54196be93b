//! Vertices by label, and MI-bicliques' two-line transversal file.

use std::path::Path;

use super::fault::{Parsed, refuse, shown};
use super::lines::is_content;
use super::settings::Reader;
use super::source::{self, Source};
use super::spelling::canonical;
use super::table::words_of_line;
use super::with_source;
use crate::error::{Error, Result};
use crate::graph::Graph;
use crate::support::memory::{self, Grow};

impl Graph {
    /// The vertex of a label. Where a row and a column share one, write `row:LABEL` or
    /// `column:LABEL`.
    pub fn vertex(&self, label: &str) -> Result<u32> {
        let mut found: Vec<u32> = self.find(label).collect();
        for (prefix, is_column) in [("row:", false), ("column:", true)] {
            if let Some(rest) = label.strip_prefix(prefix).filter(|_| found.is_empty()) {
                found.extend(self.find(rest).filter(|&vertex| self.is_column(vertex) == is_column));
            }
        }
        if found.is_empty() {
            let is_alike = |&vertex: &u32| {
                self.label(vertex).is_some_and(|own| canonical(own) == canonical(label))
            };
            found.extend((0..self.vertex_count()).filter(is_alike));
        }
        match found[..] {
            [vertex] => Ok(vertex),
            [] => Err(Error::NotFound(format!("no vertex has the label {}", shown(label)))),
            _ => Err(Error::InvalidArgument(format!(
                "{} is both a row and a column: write row:{label} or column:{label}",
                shown(label)
            ))),
        }
    }

    /// The column of a label, numbered from 0, even if a row has that label too.
    pub fn item(&self, label: &str) -> Result<u32> {
        let vertex = self.vertex(&format!("column:{label}")).or_else(|_| self.vertex(label))?;
        let no_column = || Error::NotFound(format!("no column has the label {}", shown(label)));
        self.is_column(vertex).then(|| self.delivered_as(vertex)).ok_or_else(no_column)
    }

    /// Reads a set, rising, from the labels on the first line of a file, which may be empty. In a
    /// transversal file the second line holds one side of the rest, which is not needed.
    pub fn read_vertices(&self, path: impl AsRef<Path>) -> Result<Vec<u32>> {
        let (file, size, name) = source::open(path.as_ref())?;
        with_source(file, size, &name, &Reader::new(), |source| {
            source.head()?;
            self.first_line(source)
        })
    }

    fn first_line(&self, source: &mut Source) -> Parsed<Vec<u32>> {
        // A blank line above a single other is an empty set.
        let (mut first, mut starts_blank, mut filled) = (None, false, 0);
        source.each_line(|line, text| {
            starts_blank |= text.is_empty() && filled == 0;
            filled += usize::from(is_content(text));
            if filled > 2 {
                refuse!(
                    line,
                    "a third line: the set belongs on one, and a side of the rest on the next"
                );
            }
            if first.is_none() && filled == 1 {
                first = Some((line, memory::copied(text.as_bytes())?));
            }
            Ok(())
        })?;
        let (line, labels) = first.filter(|_| filled == 2 || !starts_blank).unwrap_or_default();
        let labels = str::from_utf8(&labels).expect("it was a text");
        let mut vertices = Vec::new();
        words_of_line(labels, |label| match self.vertex(label) {
            Ok(vertex) => Ok(vertices.add(vertex)?),
            Err(error) => refuse!(line, "{error}"),
        })?;
        vertices.sort_unstable();
        vertices.dedup();
        Ok(vertices)
    }
}
