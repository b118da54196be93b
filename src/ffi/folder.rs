//! Folders of shards. These need the cargo feature "formats".

use std::mem::MaybeUninit;

use libc::{c_char, c_int};

use super::convert::{Failure, Slot, create, given, guard};
use super::graph::mib_graph;
use super::options::mib_options;
use super::run::hold;
use super::status::{MIB_ERROR_UNKNOWN_CONSTANT, mib_status};
use super::text::{path_of, text};
use crate::Folder;

/// A listing as a folder with a manifest and a file for each finished shard. Any number of
/// processes may write into it at once, and a later run can finish it.
pub struct mib_folder(Folder);

/// Opens or creates the folder of the listing that the graph and options give. `output` is "text",
/// "jsonl" or "csv", or NULL for "text". A shard_count of 0 keeps the folder's, or takes 64. A folder
/// of another graph, selection or output, or of a later release's split, is MIB_ERROR_MISMATCH, and
/// is left untouched.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mib_folder_open(
    graph: *const mib_graph,
    options: *const mib_options,
    path: *const c_char,
    output: *const c_char,
    shard_count: u32,
    out: Option<&mut MaybeUninit<*mut mib_folder>>,
) -> mib_status {
    guard("mib_folder_open", || {
        // SAFETY: the caller gives live handles and strings.
        let ((graph, options), path, output) = unsafe {
            (
                hold(graph, options)?,
                path_of(path)?,
                (!output.is_null()).then(|| text("output", output)).transpose()?,
            )
        };
        let unknown = |error: crate::Error| Failure(MIB_ERROR_UNKNOWN_CONSTANT, error.to_string());
        let output: Option<crate::Output> = output.map(str::parse).transpose().map_err(unknown)?;
        let shards = Some(shard_count).filter(|&count| count > 0);
        create(out, || {
            Ok(mib_folder(Folder::open(
                path,
                &graph,
                &options.options,
                output.unwrap_or_default(),
                shards,
            )?))
        })
    })
}

/// The number of shards. 0 for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn mib_folder_shard_count(folder: Option<&mib_folder>) -> u32 {
    folder.map_or(0, |folder| folder.0.shard_count())
}

/// Nonzero if the file of a shard is there, and so whole. 0 for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn mib_folder_is_done(folder: Option<&mib_folder>, shard: u32) -> c_int {
    folder.is_some_and(|folder| folder.0.is_done(shard)).into()
}

/// Nonzero if an earlier release, which split the work in another way, began the folder. Its missing
/// shards then cost a whole run together, however few they are, and writing a shard that is done
/// changes nothing and gives 0 lines. 0 for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn mib_folder_is_of_older_split(folder: Option<&mib_folder>) -> c_int {
    folder.is_some_and(|folder| folder.0.is_of_older_split()).into()
}

/// Lists a shard into its file, which appears only on MIB_OK, and gives the number of its lines.
/// Progress and the timeout are those of this one shard, and that callback must not free the folder.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mib_folder_write_shard(
    folder: Option<&mib_folder>,
    shard: u32,
    count: *mut u64,
) -> mib_status {
    guard("mib_folder_write_shard", || {
        // SAFETY: the caller gives a place for the count.
        let (count, folder) = (unsafe { Slot::new("count", count)? }, given("folder", folder)?);
        let summary = folder.0.write_shard(shard)?;
        count.write(summary.delivered);
        Ok(summary.outcome)
    })
}

/// Frees the handle. The folder stays.
#[unsafe(no_mangle)]
pub extern "C" fn mib_folder_free(folder: Option<Box<mib_folder>>) {
    drop(folder);
}
