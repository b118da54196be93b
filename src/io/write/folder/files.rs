//! Files that appear whole or not at all, while other processes write beside them.

use std::fs::{self, File};
use std::hash::BuildHasher;
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use crate::error::{Error, Result};

/// Where files are written until they are whole.
pub(super) const PARTIAL: &str = ".partial";

pub(super) fn failure(path: &Path) -> impl Fn(io::Error) -> Error {
    move |error| Error::Io(format!("{}: {error}", path.display()))
}

pub(super) fn read_if_there(path: &Path) -> Result<Option<String>> {
    match fs::read(path) {
        Ok(bytes) => Ok(Some(String::from_utf8_lossy(&bytes).into_owned())),
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
        Err(error) => Err(failure(path)(error)),
    }
}

/// A file that is removed unless it is published.
pub(super) struct Draft {
    pub path: PathBuf,
    pub file: File,
}

impl Draft {
    /// An empty draft in `folder`, whose name starts with `name`.
    pub fn new(folder: &Path, name: &str) -> Result<Self> {
        let folder = folder.join(PARTIAL);
        fs::create_dir_all(&folder).map_err(failure(&folder))?;
        let unique = std::hash::RandomState::new().hash_one(std::process::id());
        let path = folder.join(format!("{name}.{unique:016x}"));
        Ok(Self { file: File::create_new(&path).map_err(failure(&path))?, path })
    }

    pub fn holding(folder: &Path, name: &str, text: &str) -> Result<Self> {
        let draft = Self::new(folder, name)?;
        (&draft.file).write_all(text.as_bytes()).map_err(failure(&draft.path))?;
        Ok(draft)
    }

    /// Makes this the file at `target`.
    pub fn publish(&self, target: &Path) -> Result<()> {
        self.file
            .sync_all()
            .and_then(|()| fs::rename(&self.path, target))
            .map_err(failure(target))?;
        sync_parent(target);
        Ok(())
    }

    /// The same, unless another process was first.
    pub fn publish_if_first(&self, target: &Path) -> Result<()> {
        self.file.sync_all().map_err(failure(target))?;
        // A link never replaces a file, but not every file system has links.
        if fs::hard_link(&self.path, target).is_err() && !target.exists() {
            return self.publish(target);
        }
        sync_parent(target);
        Ok(())
    }
}

impl Drop for Draft {
    fn drop(&mut self) {
        let _ = fs::remove_file(&self.path);
    }
}

/// Without this a power cut may undo a rename. Not every system can do it.
fn sync_parent(path: &Path) {
    let _ = path.parent().map(|folder| File::open(folder).and_then(|folder| folder.sync_all()));
}

/// Removes the drafts whose names start with `name`. They are those of killed runs, or of live ones
/// that will find their work done.
pub(super) fn remove_drafts(folder: &Path, name: &str) {
    for entry in fs::read_dir(folder.join(PARTIAL)).into_iter().flatten().flatten() {
        if entry.file_name().to_string_lossy().starts_with(name) {
            let _ = fs::remove_file(entry.path());
        }
    }
}
