//! The rows of a child as masks over its candidate columns, gathered from its parent's lists.

use super::extract::{Branch, Parent, touch};
use crate::bits::Set;
use crate::error::Flow;
use crate::memory::Grow;
use crate::watch::Watch;

#[derive(Default)]
pub(super) struct Masks {
    /// By row, or for wider masks by place among the touched rows. Zero between uses.
    gathered: Vec<u64>,
    /// The rows that were kept and their masks, and scratch space behind them.
    pub rows: Vec<u32>,
    pub kept: Vec<u64>,
    /// By candidate column: those that it conflicts with.
    pub conflicts: Vec<u64>,
}

impl Masks {
    /// Keeps the rows whose mask `keeps` allows, and returns their number. `places` has a zero for
    /// each row of the parent, and `touched` two items more.
    #[inline(always)]
    pub fn gather<const W: usize>(
        &mut self,
        parent: &Parent,
        branch: &Branch,
        [places, touched]: [&mut [u32]; 2],
        watch: &mut Watch,
        keeps: impl Fn(Set<W>) -> bool,
    ) -> Flow<usize> {
        let touched = if W == 1 {
            self.by_row(parent, branch, touched, watch)?
        } else {
            self.by_place::<W>(parent, branch, places, touched, watch)?
        };
        self.rows.pad(touched.len(), 0)?;
        self.kept.pad(touched.len() * W, 0)?;
        let (gathered, kept) =
            (self.gathered.as_chunks_mut::<W>().0, self.kept.as_chunks_mut::<W>().0);
        let (rows, mut count) = (&mut self.rows[..], 0);
        for (place, &row) in (1..).zip(touched) {
            let mask =
                std::mem::replace(&mut gathered[if W == 1 { row as usize } else { place }], [0; W]);
            if W > 1 {
                places[row as usize] = 0;
            }
            (rows[count], kept[count]) = (row, mask);
            count += usize::from(keeps(Set(mask)));
        }
        Ok(count)
    }

    #[inline(always)]
    fn by_row<'t>(
        &mut self,
        parent: &Parent,
        branch: &Branch,
        touched: &'t mut [u32],
        watch: &mut Watch,
    ) -> Flow<&'t [u32]> {
        self.gathered.pad(parent.rows.len(), 0)?;
        let (masks, mut count, mut entries) = (&mut self.gathered[..], 0, 0);
        // A mask that is not empty keeps a row off the list.
        branch.banned().for_each(|row| masks[row] = u64::MAX);
        for bit in 0..branch.candidates.len() {
            let list = branch.rows_of(bit, parent);
            count = touch(list, masks, touched, count, |mask| mask | 1 << bit);
            entries += list.len();
        }
        branch.banned().for_each(|row| masks[row] = 0);
        watch.spend(32 + 4 * entries)?;
        Ok(&touched[..count])
    }

    /// Several words for every row of the parent would take too much memory.
    #[inline(always)]
    fn by_place<'t, const W: usize>(
        &mut self,
        parent: &Parent,
        branch: &Branch,
        places: &mut [u32],
        touched: &'t mut [u32],
        watch: &mut Watch,
    ) -> Flow<&'t [u32]> {
        // Banned rows share the first mask, which is spare.
        branch.banned().for_each(|row| places[row] = 1);
        let mut count = 1;
        for bit in 0..branch.candidates.len() {
            let list = branch.rows_of(bit, parent);
            watch.spend(8 + 4 * list.len())?;
            self.gathered.pad((count + list.len()) * W, 0)?;
            let masks = self.gathered.as_chunks_mut::<W>().0;
            for &row in list {
                let place = &mut places[row as usize];
                touched[count] = row;
                count += usize::from(*place == 0);
                *place = if *place == 0 { count as u32 } else { *place };
                masks[*place as usize - 1][bit / 64 % W] |= 1 << (bit % 64);
            }
        }
        branch.banned().for_each(|row| places[row] = 0);
        self.gathered[..W].fill(0);
        Ok(&touched[1..count])
    }
}
