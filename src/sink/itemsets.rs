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
    /// The fixed items and the free ones.
    fixed: Vec<u32>,
    free: Vec<u32>,
    /// The places of the free items that the present itemset has.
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

    /// `fixed` are rising places among the items. Without any, all are.
    pub fn emit_itemsets(&mut self, items: &[u32], fixed: Option<&[usize]>, rows: usize) -> Flow {
        let Wanted { sizes, required } =
            self.selection.itemsets.as_ref().expect("itemsets are wanted");
        let [min, max] = sizes.limits();
        if rows > max[0] || items.len() < min[1] {
            return Ok(());
        }
        if !required.iter().all(|item| items.contains(item)) {
            return Ok(());
        }
        self.family.divide(items, fixed, required)?;
        let fixed = self.family.fixed.len();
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

impl Family {
    /// Divides the items into fixed and free ones.
    #[inline(always)]
    fn divide(&mut self, items: &[u32], places: Option<&[usize]>, required: &[u32]) -> Alloc {
        let Self { fixed, free, .. } = self;
        fixed.clear();
        free.clear();
        let Some(places) = places.filter(|places| places.len() < items.len()) else {
            return fixed.add_slice(items);
        };
        fixed.pad(items.len(), 0)?;
        free.pad(items.len(), 0)?;
        let (mut len, mut passed) = (0, 0);
        for (place, item) in items.iter().enumerate() {
            let is_chosen = places.get(passed) == Some(&place);
            (fixed[len], free[place - len]) = (*item, *item);
            passed += usize::from(is_chosen);
            len += usize::from(is_chosen | required.contains(item));
        }
        fixed.truncate(len);
        free.truncate(items.len() - len);
        Ok(())
    }

    /// Visits the itemsets that have from `least` to `most` of the free items. They come by rising size, so each
    /// comes after all that lie within it.
    #[inline(always)]
    fn each(&mut self, [least, most]: [usize; 2], mut visit: impl FnMut(&[u32]) -> Flow) -> Flow {
        let Self { fixed, free, taken, set } = self;
        sort_vertices(fixed);
        if least == 0 {
            visit(fixed)?;
        }
        for count in least.max(1)..=most {
            taken.clear();
            taken.add_all(0..count)?;
            set.pad(fixed.len() + count, 0)?;
            loop {
                let set = &mut set[..fixed.len() + count];
                set[..fixed.len()].copy_from_slice(fixed);
                for (len, &place) in (fixed.len()..).zip(&*taken) {
                    // The item sinks to its place, without a jump.
                    let mut item = free[place];
                    for slot in &mut set[..len] {
                        (*slot, item) = (item.min(*slot), item.max(*slot));
                    }
                    set[len] = item;
                }
                visit(set)?;
                let Some(last) = (0..count).rfind(|&at| taken[at] < free.len() - count + at) else {
                    break;
                };
                let first = taken[last] + 1;
                taken[last..].iter_mut().zip(first..).for_each(|(place, next)| *place = next);
            }
        }
        Ok(())
    }
}
