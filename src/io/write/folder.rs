//! A listing as a folder of shards, which a later run can finish. `docs/clusters.md` has the format.

use std::fs::{self, File};
use std::hash::BuildHasher;
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use super::{Lines, Output};
use crate::Summary;
use crate::bits::mix;
use crate::error::{Error, Outcome, Result};
use crate::graph::Graph;
use crate::options::Options;
use crate::tuning::SPLIT_VERSION;

const FORMAT: &str = "mib-folder 1";
const MANIFEST: &str = "manifest";
/// Where files are written until they are whole.
const PARTIAL: &str = ".partial";
/// Enough for a run to lose little when it is killed.
const DEFAULT_SHARDS: u32 = 64;

/// A folder with a manifest, and a file for each shard that is finished. Any number of processes
/// may write into it at once.
pub struct Folder {
    path: PathBuf,
    lines: Lines,
    output: Output,
    options: Options,
    shards: u32,
}

fn failure(path: &Path) -> impl Fn(io::Error) -> Error {
    move |error| Error::Io(format!("{}: {error}", path.display()))
}

impl Folder {
    /// Opens or creates the folder of this listing. Without `shards` it keeps the folder's number,
    /// or takes 64. A folder of another graph, selection, output or split is refused untouched.
    pub fn open(
        path: impl AsRef<Path>,
        graph: &Graph,
        options: &Options,
        output: Output,
        shards: Option<u32>,
    ) -> Result<Self> {
        let path = path.as_ref();
        if options.limit != u64::MAX {
            return Err(Error::InvalidArgument(
                "a folder holds a whole listing, and takes no limit".into(),
            ));
        }
        let found = read_manifest(path)?;
        let stored = found.as_deref().and_then(|text| value_of(text, "shards")?.parse().ok());
        let shards = shards.or(stored).unwrap_or(DEFAULT_SHARDS);
        options.clone().shard(0, shards).check()?;
        graph.check_vertices(&options.contains)?;
        let wanted = manifest(graph, options, output, shards);
        let folder = Self {
            path: path.into(),
            lines: Lines::new(graph, output)?,
            output,
            options: options.clone(),
            shards,
        };
        let found = match found {
            Some(found) => found,
            None => folder.create(&wanted)?,
        };
        if let Some(line) = wanted.lines().find(|line| !found.lines().any(|other| other == *line)) {
            let key = line.split(' ').next().unwrap_or_default();
            let theirs = value_of(&found, key).unwrap_or("missing");
            let reason = format!("its manifest has \"{key} {theirs}\", and this run has {line:?}");
            return Err(Error::Mismatch(format!(
                "{} belongs to another run: {reason}",
                path.display()
            )));
        }
        Ok(folder)
    }

    /// Writes the manifest, and returns the one that stands: another process may have been first.
    fn create(&self, manifest: &str) -> Result<String> {
        let target = self.path.join(MANIFEST);
        fs::create_dir_all(&self.path).map_err(failure(&self.path))?;
        let mut entries = fs::read_dir(&self.path).map_err(failure(&self.path))?.flatten();
        if !entries.any(|entry| entry.file_name() != PARTIAL) {
            let (draft, mut file) = self.draft(MANIFEST)?;
            file.write_all(manifest.as_bytes())
                .and_then(|()| file.sync_all())
                .map_err(failure(&target))?;
            // A link never replaces a file, but not every file system has links.
            if fs::hard_link(&draft.0, &target).is_err() && !target.exists() {
                fs::rename(&draft.0, &target).map_err(failure(&target))?;
            }
        }
        let refusal = || {
            Error::Mismatch(format!("{} is not empty, and has no manifest", self.path.display()))
        };
        read_manifest(&self.path)?.ok_or_else(refusal)
    }

    /// The number of shards.
    pub fn shard_count(&self) -> u32 {
        self.shards
    }

    fn name(&self, shard: u32) -> String {
        format!(
            "shard-{shard:05}.{}",
            if self.output == Output::Text { "txt" } else { self.output.name() }
        )
    }

    /// Whether the file of a shard is there, and so whole.
    pub fn is_done(&self, shard: u32) -> bool {
        self.path.join(self.name(shard)).is_file()
    }

    /// Lists a shard into its file, which appears only if the run is complete. Progress and the
    /// timeout are those of this one shard.
    pub fn write_shard(&self, shard: u32) -> Result<Summary> {
        let (options, name) = (self.options.clone().shard(shard, self.shards), self.name(shard));
        options.check()?;
        // Drafts of killed runs. If their run is alive after all, it finds the shard done.
        let drafts = fs::read_dir(self.path.join(PARTIAL)).into_iter().flatten().flatten();
        let stale: Vec<_> =
            drafts.filter(|entry| entry.file_name().to_string_lossy().starts_with(&name)).collect();
        let (target, (draft, file)) = (self.path.join(&name), self.draft(&name)?);
        let summary = self.lines.write(&options, &file).map_err(|error| match error {
            Error::Io(cause) => Error::Io(format!("{}: {cause}", target.display())),
            other => other,
        })?;
        if summary.outcome == Outcome::Complete {
            let renamed = file.sync_all().and_then(|()| fs::rename(&draft.0, &target));
            if !self.is_done(shard) {
                renamed.map_err(failure(&target))?;
            }
            stale.iter().for_each(|entry| _ = fs::remove_file(entry.path()));
            // Without this a power cut may undo the rename, which only costs the shard again.
            let _ = File::open(&self.path).and_then(|folder| folder.sync_all());
        }
        Ok(summary)
    }

    fn draft(&self, name: &str) -> Result<(Draft, File)> {
        let folder = self.path.join(PARTIAL);
        fs::create_dir_all(&folder).map_err(failure(&folder))?;
        let unique = std::hash::RandomState::new().hash_one(std::process::id());
        let path = folder.join(format!("{name}.{unique:016x}"));
        let file = File::create_new(&path).map_err(failure(&path))?;
        Ok((Draft(path), file))
    }
}

/// A file that is removed unless it was renamed.
struct Draft(PathBuf);

impl Drop for Draft {
    fn drop(&mut self) {
        let _ = fs::remove_file(&self.0);
    }
}

fn read_manifest(folder: &Path) -> Result<Option<String>> {
    let path = folder.join(MANIFEST);
    match fs::read(&path) {
        Ok(bytes) => Ok(Some(String::from_utf8_lossy(&bytes).into_owned())),
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
        Err(error) => Err(failure(&path)(error)),
    }
}

fn value_of<'a>(manifest: &'a str, key: &str) -> Option<&'a str> {
    manifest.lines().find_map(|line| line.strip_prefix(key)?.strip_prefix(' '))
}

fn manifest(graph: &Graph, options: &Options, output: Output, shards: u32) -> String {
    let Options { min, max, contains, non_induced, sorted, .. } = options;
    let contains = contains.iter().map(u32::to_string).collect::<Vec<_>>().join(",");
    let (vertices, edges, fingerprint) =
        (graph.vertex_count(), graph.edge_count(), fingerprint(graph));
    format!(
        "{FORMAT}\ngraph {vertices} {edges} {fingerprint:016x}\n\
         options min={},{} max={},{} contains={contains} non-induced={non_induced} sorted={sorted}\n\
         output {}\nsplit {SPLIT_VERSION}\nshards {shards}\n",
        min[0],
        min[1],
        max[0],
        max[1],
        output.name()
    )
}

/// A hash of the numbered graph and its labels. It is part of the format.
fn fingerprint(graph: &Graph) -> u64 {
    let absorb = |hash: u64, word: u64| mix(hash ^ word);
    (0..graph.vertex_count()).fold(graph.row_count().map_or(u64::MAX, u64::from), |hash, vertex| {
        let (neighbours, label) =
            (graph.neighbours(vertex), graph.label(vertex).unwrap_or_default());
        let lengths = [neighbours.len() as u64, label.len() as u64];
        let words =
            neighbours.iter().map(|&other| other.into()).chain(label.bytes().map(u64::from));
        lengths.into_iter().chain(words).fold(hash, absorb)
    })
}
