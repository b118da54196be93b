//! Runs of words that are added one by one, never move, and are freed together.
//!
//! A run of the library must end within milliseconds of its timeout. So a store of a gigabyte may
//! neither be copied as it grows, nor be freed in millions of pieces.

use crate::error::OutOfMemory;
use crate::support::memory::{self, Alloc, Grow};

/// The words of the first chunk. Each further one is twice as large as the one before.
const FIRST: usize = 256;

/// An address counts words from the start of the first chunk, as if all were side by side.
#[derive(Default)]
pub(crate) struct Arena {
    chunks: Vec<Vec<u32>>,
    /// The chunk that is being filled.
    current: usize,
}

#[inline(always)]
fn start_of(chunk: usize) -> usize {
    (FIRST << chunk) - FIRST
}

#[inline(always)]
fn locate(address: u32) -> (usize, usize) {
    let chunk = (address as usize / FIRST + 1).ilog2() as usize;
    (chunk, address as usize - start_of(chunk))
}

impl Arena {
    /// Stores the parts as one run, and returns its address, which is below `u32::MAX`.
    pub fn add<const N: usize>(&mut self, parts: [&[u32]; N]) -> Alloc<u32> {
        let len: usize = parts.iter().map(|part| part.len()).sum();
        while self.chunks.get(self.current).map_or(0, Vec::len) + len > FIRST << self.current {
            self.current += 1;
        }
        self.chunks.pad(self.current + 1, Vec::new())?;
        let chunk = &mut self.chunks[self.current];
        let address = start_of(self.current) + chunk.len();
        u32::try_from(address + len + 1).map_err(|_| OutOfMemory)?;
        if chunk.capacity() == 0 {
            *chunk = memory::reserved(FIRST << self.current)?;
        }
        parts.iter().for_each(|part| chunk.extend_from_slice(part));
        Ok(address as u32)
    }

    /// The words from an address on. The run's owner knows where it ends.
    #[inline(always)]
    pub fn at(&self, address: u32) -> &[u32] {
        let (chunk, offset) = locate(address);
        &self.chunks[chunk][offset..]
    }

    #[inline(always)]
    pub fn at_mut(&mut self, address: u32) -> &mut [u32] {
        let (chunk, offset) = locate(address);
        &mut self.chunks[chunk][offset..]
    }

    /// The bytes that are reserved, of which at least half are in use.
    pub fn bytes(&self) -> usize {
        if self.chunks.is_empty() { 0 } else { 4 * start_of(self.current + 1) }
    }

    /// Forgets all runs, and keeps the memory.
    pub fn clear(&mut self) {
        self.chunks.iter_mut().for_each(Vec::clear);
        self.current = 0;
    }
}
