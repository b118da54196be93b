//! The file that says which listing a folder holds.

use std::fs;
use std::path::Path;

use super::files::{Draft, PARTIAL, failure, read_if_there};
use crate::engine::SPLIT_VERSION;
use crate::error::{Error, Result};
use crate::graph::Graph;
use crate::io::write::Output;
use crate::options::Options;
use crate::support::bits::mix;

const FORMAT: &str = "mib-folder 1";
const NAME: &str = "manifest";
/// The split of a folder whose shards come from several. It is older than any release's own.
const MIXED: u32 = 0;

#[derive(Clone)]
pub(super) struct Manifest(String);

impl Manifest {
    pub fn of(graph: &Graph, options: &Options, output: Output, shards: u32) -> Self {
        let (Options { contains, non_induced, sorted, .. }, [min, max]) =
            (options, options.limits(graph.totals()));
        let contains = contains.iter().map(u32::to_string).collect::<Vec<_>>().join(",");
        let (vertices, edges, fingerprint) =
            (graph.vertex_count(), graph.edge_count(), fingerprint(graph));
        Self(format!(
            "{FORMAT}\ngraph {vertices} {edges} {fingerprint:016x}\n\
             options min={},{} max={},{} contains={contains} non-induced={non_induced} sorted={sorted}\n\
             output {}\nsplit {SPLIT_VERSION}\nshards {shards}\n",
            min[0],
            min[1],
            max[0],
            max[1],
            output.name()
        ))
    }

    pub fn read(folder: &Path) -> Result<Option<Self>> {
        Ok(read_if_there(&folder.join(NAME))?.map(Self))
    }

    /// Writes it into an empty folder, and returns the one that stands: another process may have
    /// been first.
    pub fn create(&self, folder: &Path) -> Result<Self> {
        fs::create_dir_all(folder).map_err(failure(folder))?;
        let mut entries = fs::read_dir(folder).map_err(failure(folder))?.flatten();
        if !entries.any(|entry| entry.file_name() != PARTIAL) {
            Draft::holding(folder, NAME, &self.0)?.publish_if_first(&folder.join(NAME))?;
        }
        Self::read(folder)?.ok_or_else(|| {
            Error::Mismatch(format!("{} is not empty, and has no manifest", folder.display()))
        })
    }

    fn value(&self, key: &str) -> Option<&str> {
        self.0.lines().find_map(|line| line.strip_prefix(key)?.strip_prefix(' '))
    }

    pub fn shards(&self) -> Option<u32> {
        self.value("shards")?.parse().ok()
    }

    fn split(&self) -> Option<u32> {
        self.value("split")?.parse().ok()
    }

    pub fn is_of_older_split(&self) -> bool {
        self.split().is_some_and(|split| split < SPLIT_VERSION)
    }

    /// Refuses a folder that holds another listing than the `wanted` one, or is of a newer split.
    pub fn check(&self, wanted: &Self, folder: &Path) -> Result<()> {
        let differs = |line: &&str| !self.0.lines().any(|own| own == *line);
        let may_differ = |line: &str| line.starts_with("split ") && self.is_of_older_split();
        let Some(line) = wanted.0.lines().filter(differs).find(|line| !may_differ(line)) else {
            return Ok(());
        };
        let key = line.split(' ').next().unwrap_or_default();
        Err(Error::Mismatch(format!(
            "{} belongs to another run: its manifest has \"{key} {}\", and this run has {line:?}",
            folder.display(),
            self.value(key).unwrap_or("missing")
        )))
    }

    /// Keeps the release that began the folder out of it, since its shards would no longer fit.
    pub fn mark_as_mixed(&self, folder: &Path) -> Result<()> {
        let Some(split) = self.split().filter(|&split| split != MIXED) else { return Ok(()) };
        let text = self.0.replace(&format!("\nsplit {split}"), &format!("\nsplit {MIXED}"));
        Draft::holding(folder, NAME, &text)?.publish(&folder.join(NAME))
    }
}

/// A hash of the numbered graph and its labels. It is part of the format.
fn fingerprint(graph: &Graph) -> u64 {
    (0..graph.vertex_count()).fold(graph.row_count().map_or(u64::MAX, u64::from), |hash, vertex| {
        let (neighbours, label) =
            (graph.neighbours(vertex), graph.label(vertex).unwrap_or_default());
        let lengths = [neighbours.len() as u64, label.len() as u64];
        let words =
            neighbours.iter().map(|&other| other.into()).chain(label.bytes().map(u64::from));
        lengths.into_iter().chain(words).fold(hash, |hash, word| mix(hash ^ word))
    })
}
