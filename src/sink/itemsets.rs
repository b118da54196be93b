//! The way out for maximal and frequent itemsets.
//!
//! The search offers a *family* at a time: all sets with some *fixed* items and any of some *free* ones, which have
//! the same rows. A count takes it as a whole.

use super::Sink;
use super::bounds::Bounds;
use crate::error::Flow;
use crate::support::lists::sort_vertices;
use crate::support::memory::{Alloc, Grow};

#[derive(Debug, Clone)]
pub(crate) struct Wanted {
    /// For the rows and the items.
    pub sizes: Bounds,
    pub required: Vec<u32>,
}

#[derive(Default)]
pub(super) struct Family {
    /// Each item, doubled, and with 1 added if it is in the present itemset: as they came, until they are sorted.
    items: Vec<u32>,
    /// The places of the free items there, and those of the taken ones among these.
    free: Vec<usize>,
    free_count: usize,
    taken: Vec<usize>,
    set: Vec<u32>,
}

impl Sink<'_> {
    pub fn fewest_items(&self) -> usize {
        self.selection.itemsets.as_ref().map_or(1, |wanted| wanted.sizes.limits()[0][1])
    }

    pub fn most_items(&self) -> usize {
        self.selection.itemsets.as_ref().map_or(usize::MAX, |wanted| wanted.sizes.limits()[1][1])
    }

    /// `fixed` are distinct places among the items. Without any, all are.
    pub fn emit_itemsets(&mut self, items: &[u32], fixed: Option<&[usize]>, rows: usize) -> Flow {
        let Wanted { sizes, required } =
            self.selection.itemsets.as_ref().expect("itemsets are wanted");
        let [min, max] = sizes.limits();
        if rows > max[0] || items.len() < min[1] {
            return Ok(());
        }
        let unsorted = &mut self.family.items;
        unsorted.clear();
        unsorted.add_all(items.iter().map(|&item| 2 * item + u32::from(fixed.is_none())))?;
        fixed.into_iter().flatten().for_each(|&place| unsorted[place] |= 1);
        let mut fixed = fixed.map_or(items.len(), <[usize]>::len);
        for item in required {
            let Some(place) = items.iter().position(|other| other == item) else { return Ok(()) };
            fixed += 1 - unsorted[place] as usize % 2;
            unsorted[place] |= 1;
        }
        let (Some(most), free) = (max[1].checked_sub(fixed), items.len() - fixed) else {
            return Ok(());
        };
        let more = [min[1].saturating_sub(fixed), most.min(free)];
        if self.receiver.visit_family(rows, [fixed, free], more)? {
            return Ok(());
        }
        let mut family = std::mem::take(&mut self.family);
        let flow = family.each(more, |set| self.deliver_itemset(set, rows as u32));
        self.family = family;
        flow
    }
}

/// Its itemsets come by rising size, so each comes after all that lie within it.
impl Family {
    /// Visits those that have from `least` to `most` of the free items.
    #[inline(always)]
    fn each(&mut self, [least, most]: [usize; 2], mut visit: impl FnMut(&[u32]) -> Flow) -> Flow {
        let Self { items, free, set, .. } = self;
        sort_vertices(items);
        set.pad(items.len(), 0)?;
        free.pad(items.len(), 0)?;
        let mut len = 0;
        for (place, &item) in items.iter().enumerate() {
            (set[len], free[place - len]) = (item / 2, place);
            len += item as usize % 2;
        }
        self.free_count = items.len() - len;
        if least == 0 {
            visit(&set[..len])?;
        }
        for count in least.max(1)..=most {
            self.take_first(count)?;
            loop {
                let (set, mut len) = (&mut self.set[..], 0);
                for &item in &self.items {
                    set[len] = item / 2;
                    len += item as usize % 2;
                }
                visit(&set[..len])?;
                if !self.take_next() {
                    break;
                }
            }
        }
        Ok(())
    }

    fn take_first(&mut self, count: usize) -> Alloc {
        self.free[..self.free_count].iter().enumerate().for_each(|(at, &place)| {
            self.items[place] = self.items[place] & !1 | u32::from(at < count)
        });
        self.taken.clear();
        self.taken.add_all(0..count)
    }

    /// Goes on to the next choice of as many free items, if there is one.
    fn take_next(&mut self) -> bool {
        let Self { items, free, taken, .. } = self;
        let free = &free[..self.free_count];
        let Some(last) = (0..taken.len()).rfind(|&at| taken[at] < free.len() - taken.len() + at)
        else {
            return false;
        };
        taken[last..].iter().for_each(|&at| items[free[at]] &= !1);
        let first = taken[last] + 1;
        for (at, next) in taken[last..].iter_mut().zip(first..) {
            *at = next;
            items[free[next]] |= 1;
        }
        true
    }
}
