//! Bicliques one after the other in a run of words: two lengths, and two sides.

use crate::error::Flow;

/// The words that are yet to be read.
#[derive(Clone, Copy)]
pub(crate) struct Records<'a>(pub &'a [u32]);

impl<'a> Records<'a> {
    #[inline(always)]
    pub fn words(&mut self, len: u32) -> &'a [u32] {
        let words;
        (words, self.0) = self.0.split_at(len as usize);
        words
    }

    /// The sides of the next biclique, of which there must be one.
    #[inline(always)]
    pub fn sides(&mut self) -> [&'a [u32]; 2] {
        let head = self.words(2);
        [self.words(head[0]), self.words(head[1])]
    }

    #[inline(always)]
    pub fn for_each(mut self, mut visit: impl FnMut(&[u32], &[u32]) -> Flow) -> Flow {
        while !self.0.is_empty() {
            let [left, right] = self.sides();
            visit(left, right)?;
        }
        Ok(())
    }
}
