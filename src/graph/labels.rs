//! The names of vertices.

use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashTable};
use once_cell::sync::OnceCell;

use crate::error::OutOfMemory;
use crate::support::kernels::prefetch;
use crate::support::memory::{Alloc, Grow};
use crate::support::tuning::or_tight;

/// The bits of an end that are kept for each name.
const END_BITS: usize = or_tight(32, 6);

/// Names in one buffer, each followed by a NUL so that C can borrow it.
#[derive(Debug, Default)]
pub(crate) struct Labels {
    text: String,
    /// The low bits of where each ends, and for each carry out of those, the first name that has it.
    ends: Vec<u32>,
    wraps: Vec<u32>,
    /// Built on the first look-up, which most runs never make.
    index: OnceCell<HashTable<u32>>,
    hasher: DefaultHashBuilder,
}

impl Labels {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn bytes(&self) -> usize {
        self.text.len()
    }

    pub fn is_ascii(&self) -> bool {
        self.text.is_ascii()
    }

    pub fn may_have_capitals(&self) -> bool {
        self.text.bytes().any(|byte| byte.is_ascii_uppercase() || !byte.is_ascii())
    }

    pub fn push(&mut self, label: &str) -> Alloc {
        self.text.try_reserve(label.len() + 1)?;
        self.text.push_str(label);
        self.text.push('\0');
        self.wraps.pad((self.text.len() as u64 >> END_BITS) as usize, self.ends.len() as u32)?;
        self.ends.add((self.text.len() as u64 % (1 << END_BITS)) as u32)
    }

    #[inline(always)]
    fn end(&self, vertex: u32) -> Option<usize> {
        let wraps = self.wraps.partition_point(|&first| first <= vertex) as u64;
        Some((wraps << END_BITS | u64::from(*self.ends.get(vertex as usize)?)) as usize)
    }

    #[inline]
    pub fn with_nul(&self, vertex: u32) -> Option<&str> {
        let start = vertex.checked_sub(1).map_or(Some(0), |before| self.end(before))?;
        Some(&self.text[start..self.end(vertex)?])
    }

    #[inline]
    pub fn get(&self, vertex: u32) -> Option<&str> {
        self.with_nul(vertex).map(|label| &label[..label.len() - 1])
    }

    /// Says that a label will soon be wanted. A little later, [`Self::expect_text`] can follow.
    #[inline]
    pub fn expect_extent(&self, vertex: u32) {
        self.ends.get(vertex.saturating_sub(1) as usize).inspect(|start| prefetch(*start));
    }

    #[inline]
    pub fn expect_text(&self, vertex: u32) {
        let start = self.end(vertex.saturating_sub(1));
        start.and_then(|start| self.text.as_bytes().get(start)).inspect(|first| prefetch(*first));
    }

    /// The vertices of this name, rising. Without memory for the index it looks at every name.
    pub fn find(&self, label: &str) -> Vec<u32> {
        let matches = |vertex: &u32| self.get(*vertex) == Some(label);
        let mut found: Vec<u32> = match self.index.get_or_try_init(|| self.build_index()) {
            Ok(index) => index
                .iter_hash(self.hasher.hash_one(Some(label)))
                .copied()
                .filter(matches)
                .collect(),
            Err(OutOfMemory) => (0..self.len() as u32).filter(matches).collect(),
        };
        found.sort_unstable();
        found
    }

    fn build_index(&self) -> Alloc<HashTable<u32>> {
        let hash = |vertex: &u32| self.hasher.hash_one(self.get(*vertex));
        let mut index = HashTable::new();
        index.try_reserve(self.len(), hash).map_err(|_| OutOfMemory)?;
        for vertex in 0..self.len() as u32 {
            index.insert_unique(hash(&vertex), vertex, hash);
        }
        Ok(index)
    }
}
