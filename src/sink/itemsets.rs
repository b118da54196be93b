//! The way out for maximal and frequent itemsets.
//!
//! The search offers a *family* at a time: all sets with some *fixed* items and any of some *free* ones, which have
//! the same rows. A count takes it as a whole.

use super::Sink;
use super::bounds::Bounds;
use crate::error::Flow;
use crate::support::memory::Grow;

#[derive(Debug, Clone)]
pub(crate) struct Wanted {
    /// For the rows and the items.
    pub sizes: Bounds,
    pub required: Vec<u32>,
}

#[derive(Default)]
pub(super) struct Family {
    /// Each item, rising, doubled, and with 1 added if it is free.
    items: Vec<u32>,
    /// The itemset that is being built.
    set: Vec<u32>,
    places: Vec<usize>,
}

impl Sink<'_> {
    pub fn fewest_items(&self) -> usize {
        self.selection.itemsets.as_ref().map_or(1, |wanted| wanted.sizes.limits()[0][1])
    }

    pub fn most_items(&self) -> usize {
        self.selection.itemsets.as_ref().map_or(usize::MAX, |wanted| wanted.sizes.limits()[1][1])
    }

    pub fn emit_itemsets(
        &mut self,
        items: &[u32],
        is_fixed: impl Fn(u32) -> bool,
        rows: usize,
    ) -> Flow {
        let Wanted { sizes, required } =
            self.selection.itemsets.as_ref().expect("itemsets are wanted");
        let [min, max] = sizes.limits();
        if rows > max[0]
            || items.len() < min[1]
            || !required.iter().all(|item| items.contains(item))
        {
            return Ok(());
        }
        let mut family = std::mem::take(&mut self.family);
        family.items.clear();
        family.items.add_all(
            items
                .iter()
                .map(|&item| 2 * item + u32::from(!is_fixed(item) && !required.contains(&item))),
        )?;
        let free = family.items.iter().filter(|&item| item % 2 == 1).count();
        let fixed = items.len() - free;
        if let Some(most) = max[1].checked_sub(fixed) {
            let more = [min[1].saturating_sub(fixed), most.min(free)];
            if !self.receiver.visit_family(rows, [fixed, free], more)? {
                family.items.sort_unstable();
                self.deliver_family(&mut family, free, more, rows as u32)?;
            }
        }
        self.family = family;
        Ok(())
    }

    /// Delivers each set with from `fewest` to `most` of the free items, after all such sets that lie within it.
    fn deliver_family(
        &mut self,
        family: &mut Family,
        free: usize,
        [fewest, most]: [usize; 2],
        rows: u32,
    ) -> Flow {
        let Family { items, set, places } = family;
        set.refill(items.len(), 0)?;
        for count in fewest..=most {
            // The free items that are taken, by their rising places among the free ones.
            places.clear();
            places.add_all(0..count)?;
            loop {
                let (mut len, mut seen, mut next) = (0, 0, 0);
                for &item in &*items {
                    let is_free = item % 2 == 1;
                    let is_taken = is_free & (places.get(next) == Some(&seen));
                    set[len] = item / 2;
                    len += usize::from(!is_free | is_taken);
                    (seen, next) = (seen + usize::from(is_free), next + usize::from(is_taken));
                }
                self.deliver_itemset(&set[..len], rows)?;
                let Some(last) = (0..count).rfind(|&at| places[at] < free - count + at) else {
                    break;
                };
                let first = places[last] + 1;
                places[last..].iter_mut().zip(first..).for_each(|(place, next)| *place = next);
            }
        }
        Ok(())
    }
}
