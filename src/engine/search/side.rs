//! One side of the biclique that is being built.

use bytemuck::Zeroable;

use crate::graph::reduced::HEAVY;
use crate::support::bits::ones;
use crate::support::kernels::{Kernel, Page};
use crate::support::lists::Lists;
use crate::support::memory::{Alloc, Grow};

/// A stack of vertices with spare room behind it, into which kernels write whole registers.
#[derive(Default)]
pub(crate) struct Side {
    /// Most sides then lie in one page.
    pages: Vec<Page>,
    pub len: usize,
}

impl Side {
    /// Makes room for `more` vertices, beside what a table entry or a kernel may overshoot.
    #[inline(always)]
    pub fn room(&mut self, more: usize) -> Alloc {
        let pages = (self.len + more + 128).div_ceil(Page::LEN);
        // A page to pad with takes long to make.
        if self.pages.len() < pages { self.pages.pad(pages, Page::zeroed()) } else { Ok(()) }
    }

    /// The vertices and the room behind them.
    #[inline(always)]
    pub fn items(&mut self) -> &mut [u32] {
        bytemuck::cast_slice_mut(&mut self.pages)
    }

    #[inline(always)]
    pub fn vertices(&self) -> &[u32] {
        &bytemuck::cast_slice(&self.pages)[..self.len]
    }

    #[inline(always)]
    pub fn spare(&mut self) -> &mut [u32] {
        &mut bytemuck::cast_slice_mut(&mut self.pages)[self.len..]
    }

    #[inline(always)]
    pub fn push(&mut self, token: u32, members: &Lists) {
        let at = self.len;
        self.items()[at] = token;
        self.len += 1;
        if token & HEAVY != 0 {
            self.expand(at, members);
        }
    }

    /// Pushes the tokens at the ones of `mask`, of which those at the ones of `heavy` are twins.
    #[inline(always)]
    pub fn push_chosen<K: Kernel>(
        &mut self,
        kernel: K,
        tokens: &[u32],
        mask: u64,
        heavy: u64,
        members: &Lists,
    ) {
        let from = self.len;
        self.len += kernel.select(tokens, mask, self.spare());
        for bit in ones(mask & heavy) {
            self.expand(from + (mask & ((1 << bit) - 1)).count_ones() as usize, members);
        }
    }

    /// The vertices that [`Self::push_chosen`] would leave. The side stays as it is.
    #[inline(always)]
    pub fn with_chosen<K: Kernel>(
        &mut self,
        kernel: K,
        tokens: &[u32],
        mask: u64,
        heavy: u64,
        members: &Lists,
    ) -> &[u32] {
        let from = self.len;
        self.push_chosen(kernel, tokens, mask, heavy, members);
        let len = std::mem::replace(&mut self.len, from);
        &self.items()[..len]
    }

    /// Takes in `count` tokens that were written to [`Self::spare`].
    #[inline(always)]
    pub fn accept(&mut self, count: usize, members: &Lists) {
        let from = self.len;
        self.len += count;
        for at in from..from + count {
            if self.items()[at] & HEAVY != 0 {
                self.expand(at, members);
            }
        }
    }

    /// Replaces the heavy token at `at` by its first member, and appends the others.
    #[inline(always)]
    fn expand(&mut self, at: usize, members: &Lists) {
        let twins = members.span(self.items()[at] ^ HEAVY);
        let (others, count) = (&members.items()[twins.start + 1..], twins.len() - 1);
        self.items()[at] = members.items()[twins.start];
        // Most classes are small, and a copy of fixed length is two moves instead of a call.
        match others.first_chunk::<8>() {
            Some(chunk) if count <= 8 => self.spare()[..8].copy_from_slice(chunk),
            _ => self.spare()[..count].copy_from_slice(&others[..count]),
        }
        self.len += count;
    }
}
