//! One side of the biclique that is being built.

use crate::graph::reduced::HEAVY;
use crate::lists::Lists;
use crate::memory::{Alloc, Grow};

/// A stack of vertices with spare room behind it, into which kernels write whole registers.
#[derive(Default)]
pub(super) struct Side {
    pub items: Vec<u32>,
    pub len: usize,
}

impl Side {
    /// Makes room for `more` vertices, beside what a table entry or a kernel may overshoot.
    #[inline(always)]
    pub fn room(&mut self, more: usize) -> Alloc {
        self.items.pad(self.len + more + 128, 0)
    }

    #[inline(always)]
    pub fn vertices(&self) -> &[u32] {
        &self.items[..self.len]
    }

    #[inline(always)]
    pub fn spare(&mut self) -> &mut [u32] {
        &mut self.items[self.len..]
    }

    #[inline(always)]
    pub fn push(&mut self, token: u32, members: &Lists) {
        if token & HEAVY == 0 {
            self.items[self.len] = token;
            self.len += 1;
        } else {
            self.extend(members.get(token ^ HEAVY));
        }
    }

    #[inline(always)]
    pub fn extend(&mut self, vertices: &[u32]) {
        self.spare()[..vertices.len()].copy_from_slice(vertices);
        self.len += vertices.len();
    }

    /// Takes in `count` tokens that were written to [`Self::spare`].
    #[inline(always)]
    pub fn accept(&mut self, count: usize, members: &Lists) {
        let from = self.len;
        self.len += count;
        for at in from..from + count {
            if self.items[at] & HEAVY != 0 {
                self.expand(at, members);
            }
        }
    }

    /// Replaces the heavy token at `at` by its first member, and appends the others.
    #[inline(always)]
    pub fn expand(&mut self, at: usize, members: &Lists) {
        let twins = members.get(self.items[at] ^ HEAVY);
        self.items[at] = twins[0];
        self.extend(&twins[1..]);
    }
}
