//! Tells whether another mate of a node has all the columns of one.
//!
//! That is all there is to ask of a child that fills its side. The mates are transposed, the widest first, so one step
//! holds a column against 512 of them. A few columns mostly rule them all out, or else a holder is among the first.

use super::bit_mates::{BitMates, ColumnSet};
use super::node::Node;
use crate::engine::search::Search;
use crate::error::Flow;
use crate::support::bits::ones;
use crate::support::kernels::{Kernel, LANES, Lanes, SQUARES, Squares};
use crate::support::lists::Lists;
use crate::support::memory::Grow;

const RUN: usize = 64 * SQUARES;

#[derive(Default)]
pub(super) struct Holders {
    /// The live mates with their widths, and the mates alone, grouped by how much they lack.
    widths: Vec<(u32, u32)>,
    order: Lists,
    /// By mate: its place in that order.
    places: Vec<u32>,
    /// For each run of mates, and each word of the node: the mates of each column.
    squares: Vec<Squares>,
    weight: usize,
}

impl Holders {
    #[inline(always)]
    pub fn index<K: Kernel>(
        &mut self,
        search: &mut Search,
        kernel: K,
        mates: &BitMates,
        node: &Node,
    ) -> Flow {
        let (words, weight) = (node.columns.words(), node.columns.weight);
        node.weigh_live(kernel, mates, &mut self.widths)?;
        self.order.group(
            weight + 1,
            self.widths.iter().map(|&(mate, width)| (weight as u32 - width, mate)),
        )?;
        self.weight = weight;
        self.places.pad(mates.mates.len(), 0)?;
        (0..).zip(self.order.items()).for_each(|(place, &mate)| self.places[mate as usize] = place);
        self.squares.refill(self.widths.len().div_ceil(RUN) * words.len(), Squares::EMPTY)?;
        for (run, all) in self.order.items().chunks(RUN).zip(self.squares.chunks_mut(words.len())) {
            for (term, squares) in words.iter().zip(all) {
                search.spend(512 + run.len())?;
                let cells = mates.word(term.word);
                for (at, &mate) in run.iter().enumerate() {
                    squares.0[at % 64][at / 64 % SQUARES] = cells[mate as usize];
                }
                squares.transpose(kernel);
            }
        }
        Ok(())
    }

    /// The mate has this `width` among the node's `columns`.
    #[inline(always)]
    pub fn has_other<K: Kernel>(
        &self,
        kernel: K,
        mates: &BitMates,
        columns: &ColumnSet,
        (mate, width): (usize, usize),
    ) -> bool {
        let (as_wide, place) =
            (self.order.span((self.weight - width) as u32).end, self.places[mate] as usize);
        let (words, own) = (columns.words(), mates.mate(mate));
        'runs: for (run, all) in
            self.squares.chunks(words.len()).take(as_wide.div_ceil(RUN)).enumerate()
        {
            let mut others = [u64::MAX; SQUARES];
            others[place / 64 % SQUARES] ^= u64::from(place / RUN == run) << (place % 64);
            let mut others = kernel.load(&bytemuck::cast::<_, [u32; LANES]>(others));
            for (term, squares) in words.iter().zip(all) {
                for column in ones(term.mask & own(term.word)) {
                    others = others & kernel.load(bytemuck::cast_slice(&squares.0[column % 64]));
                }
                if others.meet(others) == 0 {
                    continue 'runs;
                }
            }
            return true;
        }
        false
    }
}
