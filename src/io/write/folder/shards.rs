//! The names of a folder's shards, and which of them are there.

use std::path::PathBuf;

use crate::io::write::Output;

pub(super) struct Shards {
    pub folder: PathBuf,
    pub output: Output,
    pub count: u32,
}

impl Shards {
    pub fn name(&self, shard: u32) -> String {
        let ending = if self.output == Output::Text { "txt" } else { self.output.name() };
        format!("shard-{shard:05}.{ending}")
    }

    pub fn path(&self, shard: u32) -> PathBuf {
        self.folder.join(self.name(shard))
    }

    pub fn is_done(&self, shard: u32) -> bool {
        self.path(shard).is_file()
    }

    pub fn missing(&self) -> impl Iterator<Item = u32> {
        (0..self.count).filter(|&shard| !self.is_done(shard))
    }
}
