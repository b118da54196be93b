//! The shortest way from a root to its bit matrix, where the graph is dense enough to have bit rows.

use super::Engine;
use super::wide::pack;
use crate::bits::{Set, has_bit, ones_in};
use crate::error::Flow;
use crate::graph::conflicts::Vertex;
use crate::graph::reduced::HEAVY;
use crate::kernels::{Kernel, with_kernel};
use crate::memory::Grow;
use crate::tuning;

impl Engine<'_> {
    /// Lists the bicliques of `root`, which need `least` of its candidate `columns`. Returns
    /// false, having done nothing, if there are no bit rows or the matrix would be too large.
    pub(super) fn root_by_bits(&mut self, root: u32, columns: &[u32], least: usize) -> Flow<bool> {
        if self.graph.bit_rows.is_empty() {
            return Ok(false);
        }
        let mut words = std::mem::take(&mut self.words);
        words.refill(4 * self.graph.len().div_ceil(64), 0)?;
        let built = with_kernel!(self.kernel, kernel => kernel.run(
            #[inline(always)]
            || self.pack_root(kernel, root, columns, least, &mut words)
        ))?;
        self.words = words;
        if built {
            self.pivot_matrix()?;
        }
        Ok(built)
    }

    #[inline(always)]
    fn pack_root<K: Kernel>(
        &mut self,
        kernel: K,
        root: u32,
        columns: &[u32],
        least: usize,
        scratch: &mut [u64],
    ) -> Flow<bool> {
        let (graph, words) = (self.graph, scratch.len() / 4);
        let row = |class: usize| &graph.bit_rows[class * words..][..words];
        let (once, scratch) = scratch.split_at_mut(words);
        let (twice, scratch) = scratch.split_at_mut(words);
        let (live, line) = scratch.split_at_mut(words);
        let near = row(root as usize);
        self.spend(64 + 4 * words * columns.len())?;

        // The rows that meet `least` columns, counted to three.
        for &column in columns {
            let token = graph.tokens[column as usize];
            for _ in 0..if token & HEAVY == 0 { 1 } else { graph.weight(token).min(3) } {
                for i in 0..words {
                    let met = row(column as usize)[i];
                    live[i] |= twice[i] & met;
                    twice[i] |= once[i] & met;
                    once[i] |= met;
                }
            }
        }
        for i in 0..words {
            let enough = match least {
                ..2 => once[i],
                2 => twice[i],
                _ => live[i],
            };
            live[i] = enough | near[i];
        }
        live[root as usize / 64] &= !Set::<1>::only(root as usize % 64).0[0];
        let count: usize = live.iter().map(|word| word.count_ones() as usize).sum();
        if count > tuning::MATRIX_MOST {
            return Ok(false);
        }

        let side = graph.side_of(root);
        let vertex = |class: usize| Vertex {
            token: graph.tokens[class],
            side: (side ^ usize::from(has_bit(near, class))) as u8,
            excluded: class > root as usize,
        };
        self.matrix.reset(count, ones_in(live).map(vertex))?;
        // A conflict is an edge within a side, or a missing one across.
        for (class, out) in ones_in(live).zip(self.matrix.lines()) {
            let is_column = u64::from(has_bit(near, class)).wrapping_neg();
            line.iter_mut()
                .zip(row(class).iter().zip(near))
                .for_each(|(word, (edges, near))| *word = edges ^ near ^ is_column);
            pack(kernel, line, live, out);
        }
        Ok(true)
    }
}
