//! `mib list --out-dir`: the shards that a folder lacks, one after the other.

use std::ops::ControlFlow;
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::Instant;

use crate::{Answer, Folder, Outcome, Output, Progress};

use super::run::Run;
use super::{Ended, note};

/// What the progress bar must know beyond the current shard.
#[derive(Default)]
struct Totals {
    shards: AtomicU64,
    done: AtomicU64,
    lines: AtomicU64,
}

pub fn fill(run: &Run, path: &Path, output: Output, shards: Option<u32>) -> Ended {
    let options = run.options.clone();
    let shard = run.is_sharded.then_some(options.shard);
    let deadline = options.timeout.and_then(|timeout| Instant::now().checked_add(timeout));
    let is_late = move || deadline.is_some_and(|deadline| Instant::now() >= deadline);
    let totals = Arc::new(Totals::default());
    let (meter, shared) = (run.meter.clone(), totals.clone());
    let options =
        options.timeout(None).progress(move |Progress { fraction, bicliques, .. }| {
            let done = shared.done.load(Relaxed) as f64 + fraction;
            meter.show(
                done / shared.shards.load(Relaxed) as f64,
                shared.lines.load(Relaxed) + bicliques,
            );
            if is_late() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
    let shards = shard.map(|[_, count]| count).or(shards);
    let folder = Folder::open(path, &run.graph, &options, output, shards)?;
    let wanted = shard.map_or(0..folder.shard_count(), |[index, _]| index..index + 1);
    let missing = wanted.clone().filter(|&shard| !folder.is_done(shard));
    let shards = missing.clone().count() as u64;
    totals.shards.store(shards, Relaxed);
    if shards > 0 && folder.is_of_older_split() {
        note(
            "an earlier release split this folder in another way, so finishing it costs a whole run",
        );
    }

    let mut outcome = Outcome::Complete;
    for shard in missing {
        let summary = if is_late() { None } else { Some(folder.write_shard(shard)?) };
        match summary {
            Some(summary) if summary.outcome == Outcome::Complete => {
                totals.done.fetch_add(1, Relaxed);
                totals.lines.fetch_add(summary.delivered, Relaxed);
            }
            Some(summary) if summary.outcome == Outcome::Cancelled => outcome = Outcome::Cancelled,
            _ => outcome = Outcome::TimedOut,
        }
        if outcome != Outcome::Complete {
            break;
        }
    }
    let (done, lines) = (totals.done.load(Relaxed), totals.lines.load(Relaxed));
    let partial =
        || format!("{} shards are missing; run it again to resume", shards.saturating_sub(done));
    run.end(&Answer::ended(outcome, partial), lines);
    let before = wanted.len() as u64 - shards;
    note(format!("wrote {lines} bicliques in {done} shards; {before} were already done"));
    Ok(outcome)
}
