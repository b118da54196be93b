//! The mates of a child as masks over its candidate columns, gathered from its parent's lists.

use std::mem::replace;

use super::marks::{Marks, touch};
use super::parent::{Branch, Parent};
use crate::error::Flow;
use crate::support::bits::Set;
use crate::support::memory::{self, Grow};
use crate::support::tuning::UNCACHED;
use crate::support::watch::Watch;

#[derive(Default)]
pub(crate) struct Masks {
    /// By mate, or by place among the touched mates. Zero between uses.
    gathered: Vec<u64>,
    /// The mates that were kept and their masks, and scratch space behind them.
    pub mates: Vec<u32>,
    pub kept: Vec<u64>,
    /// The masks of the branch's banned mates.
    pub banned: Vec<u64>,
}

impl Masks {
    /// Keeps the mates whose mask `keeps` allows, and returns their number. It must allow no empty
    /// one.
    #[inline(always)]
    pub fn gather<const W: usize>(
        &mut self,
        parent: &Parent,
        branch: &Branch,
        marks: &mut Marks,
        watch: &mut Watch,
        keeps: impl Fn(Set<W>) -> bool,
    ) -> Flow<usize> {
        let (places, touched) = (&mut marks.by_mate[..], &mut marks.touched[..]);
        let is_by_mate = W == 1 && parent.mates.len() < UNCACHED;
        let touched = if is_by_mate {
            self.by_mate(parent, branch, touched, watch)?
        } else {
            self.by_place::<W>(parent, branch, places, touched, watch)?
        };
        self.mates.pad(touched.len(), 0)?;
        self.kept.pad(touched.len() * W, 0)?;
        self.banned.pad((branch.banned.len() + 1) * W, 0)?;
        let (gathered, kept) =
            (self.gathered.as_chunks_mut::<W>().0, self.kept.as_chunks_mut::<W>().0);
        for (mask, mate) in self.banned.as_chunks_mut::<W>().0.iter_mut().zip(branch.dropped()) {
            *mask = replace(
                &mut gathered[if is_by_mate { mate } else { places[mate] as usize }],
                [0; W],
            );
        }
        let (mates, mut count) = (&mut self.mates[..], 0);
        for (place, &mate) in (1..).zip(touched) {
            let mask =
                replace(&mut gathered[if is_by_mate { mate as usize } else { place }], [0; W]);
            if !is_by_mate {
                places[mate as usize] = 0;
            }
            (mates[count], kept[count]) = (mate, mask);
            count += usize::from(keeps(Set(mask)));
        }
        Ok(count)
    }

    #[inline(always)]
    fn by_mate<'t>(
        &mut self,
        parent: &Parent,
        branch: &Branch,
        touched: &'t mut [u32],
        watch: &mut Watch,
    ) -> Flow<&'t [u32]> {
        if self.gathered.len() < parent.mates.len() {
            self.gathered = memory::zeros(parent.mates.len())?;
        }
        let (masks, mut count, mut entries) = (&mut self.gathered[..], 0, 0);
        for bit in 0..branch.candidates.len() {
            let list = branch.mates_of(bit, parent);
            count = touch(list, masks, touched, count, |mask| mask | 1 << bit);
            entries += list.len();
        }
        watch.spend(32 + 4 * entries)?;
        Ok(&touched[..count])
    }

    /// Several words for every mate of the parent would take too much memory, and so would one in a large graph.
    #[inline(never)]
    fn by_place<'t, const W: usize>(
        &mut self,
        parent: &Parent,
        branch: &Branch,
        places: &mut [u32],
        touched: &'t mut [u32],
        watch: &mut Watch,
    ) -> Flow<&'t [u32]> {
        // The first mask stays empty, for the mates that get no place.
        self.gathered.pad(W, 0)?;
        let mut count = 0;
        for bit in 0..branch.candidates.len() {
            let list = branch.mates_of(bit, parent);
            watch.spend(8 + 4 * list.len())?;
            self.gathered.pad((count + list.len() + 1) * W, 0)?;
            let masks = self.gathered.as_chunks_mut::<W>().0;
            for &mate in list {
                let place = &mut places[mate as usize];
                touched[count] = mate;
                count += usize::from(*place == 0);
                *place = if *place == 0 { count as u32 } else { *place };
                masks[*place as usize][bit / 64 % W] |= 1 << (bit % 64);
            }
        }
        Ok(&touched[..count])
    }
}
