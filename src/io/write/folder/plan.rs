//! Which missing shard of an older folder gets which part of the rest.
//!
//! Processes must agree on that while shards appear, so the first one writes it down. A shard that
//! is lost later calls for a new plan, and the plan of the highest number stands.

use std::fs;

use super::files::{Draft, failure, read_if_there};
use super::shards::Shards;
use crate::engine::SPLIT_VERSION;
use crate::error::Result;
use crate::support::bits::mix;
use crate::support::memory;

const FOLDER: &str = ".difference";

#[derive(PartialEq, Eq)]
pub(super) struct Plan {
    number: u32,
    /// The shards that were missing, in rising order. The others are *held*.
    pub missing: Vec<u32>,
}

impl Plan {
    /// Tells it from other plans, even if their files were deleted and the numbers began anew.
    pub fn hash(&self) -> u64 {
        self.missing
            .iter()
            .fold(mix(self.number.into()), |hash, &shard| mix(hash ^ u64::from(shard)))
    }

    /// The plan that stands, or else a new one.
    pub fn agree(shards: &Shards) -> Result<Self> {
        let folder = shards.folder.join(FOLDER);
        fs::create_dir_all(&folder).map_err(failure(&folder))?;
        let head = format!("split {SPLIT_VERSION}\nmissing");
        loop {
            let names = fs::read_dir(&folder).map_err(failure(&folder))?.flatten();
            let numbers = names.filter_map(|entry| entry.file_name().to_str()?.parse().ok());
            let number: u32 = numbers.max().unwrap_or(0);
            let text = read_if_there(&folder.join(number.to_string()))?.unwrap_or_default();
            if let Some(list) = text.strip_prefix(&head) {
                let missing = list.split_whitespace().filter_map(|shard| shard.parse().ok());
                let missing = memory::collected(missing)?;
                if shards.missing().all(|shard| missing.binary_search(&shard).is_ok()) {
                    return Ok(Self { number, missing });
                }
            }
            let list: String = shards.missing().map(|shard| format!(" {shard}")).collect();
            Draft::holding(&shards.folder, "plan", &format!("{head}{list}\n"))?
                .publish_if_first(&folder.join((number + 1).to_string()))?;
        }
    }
}
