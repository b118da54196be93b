//! A listing as a folder of shards, which a later run can finish. `docs/clusters.md` has the format.

mod difference;
mod files;
mod keys;
mod manifest;
mod plan;
mod shards;
mod sorter;

use std::path::Path;

use once_cell::sync::OnceCell;

use super::{Lines, Output};
use crate::Summary;
use crate::error::{Error, Outcome, Result};
use crate::graph::Graph;
use crate::options::Options;
use difference::Difference;
use files::{Draft, remove_drafts};
use manifest::Manifest;
use plan::Plan;
use shards::Shards;

/// Enough for a run to lose little when it is killed.
const DEFAULT_SHARDS: u32 = 64;

/// A folder with a manifest, and a file for each shard that is finished. Any number of processes
/// may write into it at once.
pub struct Folder {
    shards: Shards,
    manifest: Manifest,
    lines: Lines,
    options: Options,
    /// Known once a folder of an older split has been taken over.
    has_equal_labels: OnceCell<bool>,
}

impl Folder {
    /// Opens or creates the folder of this listing. Without `shards` it keeps the folder's number,
    /// or takes 64. A folder of another graph, selection or output, or of a later release's split,
    /// is refused untouched.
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
        crate::questions::ENUMERATE.check(options)?;
        let found = Manifest::read(path)?;
        let count = shards.or(found.as_ref().and_then(Manifest::shards)).unwrap_or(DEFAULT_SHARDS);
        options.clone().shard(0, count).check(graph.totals())?;
        graph.check_vertices(&options.contains)?;
        let (wanted, lines) =
            (Manifest::of(graph, options, output, count), Lines::new(graph, output)?);
        let manifest = found.map_or_else(|| wanted.create(path), Ok)?;
        manifest.check(&wanted, path)?;
        let shards = Shards { folder: path.into(), output, count };
        Ok(Self {
            shards,
            manifest,
            lines,
            options: options.clone(),
            has_equal_labels: OnceCell::new(),
        })
    }

    /// The number of shards.
    pub fn shard_count(&self) -> u32 {
        self.shards.count
    }

    /// Whether the file of a shard is there, and so whole.
    pub fn is_done(&self, shard: u32) -> bool {
        self.shards.is_done(shard)
    }

    /// Whether an earlier release, which split the work in another way, began the folder. Its
    /// missing shards then cost a whole run together, however few they are.
    pub fn is_of_older_split(&self) -> bool {
        self.manifest.is_of_older_split()
    }

    /// Lists a shard into its file, which appears only if the run is complete. Progress and the
    /// timeout are those of this one shard. In a folder of an older split, a shard that is done
    /// stays as it is, and nothing is delivered.
    pub fn write_shard(&self, shard: u32) -> Result<Summary> {
        let options = self.options.clone().shard(shard, self.shards.count);
        crate::options::check_shard(options.shard)?;
        if self.is_of_older_split() {
            return self.write_difference(shard);
        }
        let draft = Draft::new(&self.shards.folder, &self.shards.name(shard))?;
        let summary = self.lines.write(&options, &draft.file).map_err(|error| match error {
            Error::Io(cause) => {
                Error::Io(format!("{}: {cause}", self.shards.path(shard).display()))
            }
            other => other,
        })?;
        if summary.outcome == Outcome::Complete {
            self.publish(shard, &draft)?;
        }
        Ok(summary)
    }

    fn write_difference(&self, shard: u32) -> Result<Summary> {
        while !self.is_done(shard) {
            let has_equal_labels = *self.has_equal_labels.get_or_try_init(|| {
                // First, so that the earlier release can still finish a folder that we refuse.
                let has_equal_labels =
                    Difference::has_equal_labels(&self.shards, self.lines.graph())?;
                self.manifest.mark_as_mixed(&self.shards.folder).map(|()| has_equal_labels)
            })?;
            let difference =
                Difference::new(&self.shards, &self.lines, &self.options, has_equal_labels);
            let plan = Plan::agree(&self.shards)?;
            let draft = Draft::new(&self.shards.folder, &self.shards.name(shard))?;
            let summary = difference.write(&plan, shard, &draft)?;
            if summary.outcome != Outcome::Complete {
                return Ok(summary);
            }
            // A shard may have been deleted meanwhile, or have come before the plan was made.
            if plan.missing.contains(&shard) && Plan::agree(&self.shards)? == plan {
                self.publish(shard, &draft)?;
                Difference::tidy(&self.shards);
                return Ok(summary);
            }
        }
        Ok(Summary { outcome: Outcome::Complete, delivered: 0, phases: Vec::new() })
    }

    fn publish(&self, shard: u32, draft: &Draft) -> Result<()> {
        let published = draft.publish(&self.shards.path(shard));
        if !self.is_done(shard) {
            return published;
        }
        remove_drafts(&self.shards.folder, &self.shards.name(shard));
        Ok(())
    }
}
