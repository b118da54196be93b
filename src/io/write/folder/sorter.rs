//! Sorts any number of lines by their keys, within a budget of memory.
//!
//! What does not fit is dealt into files by the next bits of its key. Keys are hashes, so the files
//! are about equal, and each is then sorted in the same way.

use std::io::{BufRead, BufReader, BufWriter, Read, Seek, Write};
use std::path::Path;

use super::files::{Draft, failure};
use super::keys::Key;
use crate::error::Result;
use crate::support::memory::Grow;

/// The bits of a key that choose a file.
const BITS: u32 = 5;

pub(super) struct Sorter<'a> {
    /// The folder, and the start of the names of the files.
    place: (&'a Path, &'a str),
    budget: usize,
    /// The leading bits that all its keys share.
    shared_bits: u32,
    /// Each with its place in `lines`.
    entries: Vec<(Key, usize, usize)>,
    lines: Vec<u8>,
    files: Vec<Draft>,
}

impl<'a> Sorter<'a> {
    pub fn new(folder: &'a Path, name: &'a str, budget: usize) -> Self {
        let (entries, lines, files) = Default::default();
        // Less would mean a great many small writes.
        let budget = budget.max(1 << 16);
        Self { place: (folder, name), budget, shared_bits: 0, entries, lines, files }
    }

    pub fn add(&mut self, key: Key, line: &[u8]) -> Result<()> {
        // A vector that grows needs three times its content for a moment.
        let is_full = 3 * (size_of_val(&*self.entries) + self.lines.len()) > self.budget;
        if is_full && self.shared_bits + BITS <= Key::BITS {
            self.spill()?;
        }
        self.entries.add((key, self.lines.len(), line.len()))?;
        Ok(self.lines.add_slice(line)?)
    }

    fn spill(&mut self) -> Result<()> {
        while self.files.len() < 1 << BITS {
            self.files.push(Draft::new(self.place.0, self.place.1)?);
        }
        let file_of = |key: Key| (key << self.shared_bits >> (Key::BITS - BITS)) as usize;
        self.entries.sort_unstable_by_key(|entry| file_of(entry.0));
        for entries in self.entries.chunk_by(|a, b| file_of(a.0) == file_of(b.0)) {
            let Draft { path, file } = &self.files[file_of(entries[0].0)];
            let mut out = BufWriter::with_capacity(1 << 16, file);
            for &(key, start, len) in entries {
                let parts =
                    [&key.to_le_bytes()[..], &len.to_le_bytes(), &self.lines[start..][..len]];
                parts.iter().try_for_each(|part| out.write_all(part)).map_err(failure(path))?;
            }
            out.flush().map_err(failure(path))?;
        }
        self.entries.clear();
        self.lines.clear();
        Ok(())
    }

    /// Shows the lines in the order of their keys while `visit` returns true. Says if it always did.
    pub fn finish(mut self, visit: &mut dyn FnMut(Key, &[u8]) -> Result<bool>) -> Result<bool> {
        if self.files.is_empty() {
            self.entries.sort_unstable_by_key(|entry| entry.0);
            for &(key, start, len) in &self.entries {
                if !visit(key, &self.lines[start..][..len])? {
                    return Ok(false);
                }
            }
            return Ok(true);
        }
        self.spill()?;
        drop((self.entries, self.lines));
        let (folder, name) = self.place;
        for draft in self.files {
            let shared_bits = self.shared_bits + BITS;
            let mut part = Self { shared_bits, ..Self::new(folder, name, self.budget) };
            part.add_file(&draft)?;
            drop(draft);
            if !part.finish(visit)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn add_file(&mut self, Draft { path, file }: &Draft) -> Result<()> {
        let (mut input, mut line) = (BufReader::with_capacity(1 << 16, file), Vec::new());
        input.rewind().map_err(failure(path))?;
        while !input.fill_buf().map_err(failure(path))?.is_empty() {
            let (mut key, mut len) = (Key::to_le_bytes(0), usize::to_le_bytes(0));
            input.read_exact(&mut key).and(input.read_exact(&mut len)).map_err(failure(path))?;
            line.refill(usize::from_le_bytes(len), 0)?;
            input.read_exact(&mut line).map_err(failure(path))?;
            self.add(Key::from_le_bytes(key), &line)?;
        }
        Ok(())
    }
}
