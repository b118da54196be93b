//! Many short lists of numbers in one allocation.

use crate::error::Flow;
use crate::support::kernels::prefetch;
use crate::support::memory::{self, Alloc, Grow};
use crate::support::tuning;
use crate::support::watch::Watch;

/// Compressed sparse rows. `ends` starts with a 0 once any list exists.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(crate) struct Lists {
    ends: Vec<usize>,
    items: Vec<u32>,
}

impl Lists {
    pub fn len(&self) -> usize {
        self.ends.len().saturating_sub(1)
    }

    #[inline(always)]
    pub fn get(&self, list: u32) -> &[u32] {
        &self.items[self.span(list)]
    }

    #[inline(always)]
    pub fn span(&self, list: u32) -> std::ops::Range<usize> {
        let ends = &self.ends[list as usize..list as usize + 2];
        ends[0]..ends[1]
    }

    #[inline(always)]
    pub fn size(&self, list: u32) -> usize {
        let span = self.span(list);
        span.end - span.start
    }

    /// Where the extent of a list is stored, for prefetching.
    #[inline(always)]
    pub fn entry(&self, list: u32) -> &usize {
        &self.ends[list as usize]
    }

    /// Whether prefetching pays.
    #[inline(always)]
    pub fn is_large(&self) -> bool {
        self.items.len() >= tuning::PREFETCHED
    }

    /// Fetches what will be needed for the lists that come some steps into `upcoming`.
    #[inline(always)]
    pub fn look_ahead(&self, upcoming: &[u32]) {
        if self.is_large()
            && let Some(&[soon, .., later]) = upcoming.get(8..16)
        {
            prefetch(self.entry(later));
            self.get(soon).first().inspect(|first| prefetch(*first));
        }
    }

    /// All lists, one after the other.
    pub fn items(&self) -> &[u32] {
        &self.items
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[u32]> + Clone {
        self.ends.windows(2).map(|ends| &self.items[ends[0]..ends[1]])
    }

    pub fn clear(&mut self) {
        self.ends.clear();
        self.items.clear();
    }

    /// The items, whose tail is the list that the next [`Self::close`] ends.
    #[inline(always)]
    pub fn open(&mut self) -> &mut Vec<u32> {
        &mut self.items
    }

    #[inline(always)]
    pub fn close(&mut self) -> Alloc {
        self.close_at(self.items.len())
    }

    /// Ends a list short of the items, whose rest is scratch space until it is truncated.
    #[inline(always)]
    pub fn close_at(&mut self, end: usize) -> Alloc {
        self.ends.pad(1, 0)?;
        self.ends.add(end)
    }

    pub fn push(&mut self, items: impl IntoIterator<Item = u32>) -> Alloc {
        self.items.add_all(items)?;
        self.close()
    }

    /// Lists of zeros.
    pub fn of_sizes(sizes: impl ExactSizeIterator<Item = u32>, watch: &mut Watch) -> Flow<Self> {
        let ends = watch.collect([0].into_iter().chain(sizes).map(|size| size as usize))?;
        let mut lists = Self { ends, items: Vec::new() };
        lists.lay_out()?;
        Ok(lists)
    }

    /// Turns the sizes in `ends[1..]` into ends, and makes room for the items.
    #[inline(never)]
    fn lay_out(&mut self) -> Alloc {
        let mut total = 0;
        for end in &mut self.ends {
            total += *end;
            *end = total;
        }
        if self.items.capacity() == 0 {
            self.items = memory::zeros(total)?;
        }
        self.items.pad(total, 0)?;
        self.items.truncate(total);
        Ok(())
    }

    /// The numbers and items of all lists, in pieces of at most `most` lists, and of fewer if
    /// they are long.
    pub fn pieces(
        &mut self,
        most: usize,
    ) -> impl Iterator<Item = impl Iterator<Item = (u32, &mut [u32])>> + Send {
        let (ends, mut rest, mut first) = (&self.ends[..], &mut self.items[..], 0);
        std::iter::from_fn(move || {
            let ends =
                ends.get(first..ends.len().min(first + most + 1)).filter(|ends| ends.len() > 1)?;
            let count = ends[..ends.len() - 1].partition_point(|end| end - ends[0] < 16 * most);
            let mut items = rest.split_off_mut(..ends[count] - ends[0])?;
            let lists = ends[..=count]
                .windows(2)
                .map_while(move |ends| items.split_off_mut(..ends[1] - ends[0]));
            first += count;
            Some(((first - count) as u32..).zip(lists))
        })
    }

    /// Moves each end back to its list's start, from where filling moves it on again.
    pub fn filler(&mut self) -> Filler<'_> {
        let count = self.len();
        self.ends.copy_within(..count, 1);
        Filler { next: &mut self.ends[1..], items: &mut self.items }
    }

    /// Becomes `count` lists of the `(list, item)` pairs, which keep their order.
    #[inline]
    pub fn group(
        &mut self,
        count: usize,
        pairs: impl Iterator<Item = (u32, u32)> + Clone,
    ) -> Alloc {
        if count >= 2 * tuning::UNCACHED {
            return self.group_by_blocks(count, pairs);
        }
        self.lay_out_for(count, pairs.clone().map(|pair| pair.0))?;
        let mut filler = self.filler();
        pairs.for_each(|(list, item)| filler.put(list, item));
        Ok(())
    }

    /// Makes room in `count` lists for an item at each of `lists`.
    #[inline(always)]
    fn lay_out_for(&mut self, count: usize, lists: impl Iterator<Item = u32>) -> Alloc {
        self.ends.refill(count + 1, 0)?;
        let sizes = &mut self.ends[1..];
        lists.for_each(|list| sizes[list as usize] += 1);
        self.lay_out()
    }

    /// For lists that outgrow the cache: items go to a block of lists first, and each block is then
    /// put in order within the cache.
    fn group_by_blocks(
        &mut self,
        count: usize,
        pairs: impl Iterator<Item = (u32, u32)> + Clone,
    ) -> Alloc {
        const BLOCK: u32 = tuning::BLOCK_LISTS as u32;
        let blocks = count.div_ceil(BLOCK as usize);
        self.lay_out_for(blocks, pairs.clone().map(|pair| pair.0 / BLOCK))?;
        let mut places = memory::zeros::<u16>(self.items.len())?;
        let mut filler = self.filler();
        pairs.for_each(|(list, item)| {
            places[filler.next[(list / BLOCK) as usize]] = (list % BLOCK) as u16;
            filler.put(list / BLOCK, item);
        });
        self.split_blocks(count, &places)
    }

    /// From blocks to `count` lists. `places` has the list of each item within its block.
    #[inline(never)]
    fn split_blocks(&mut self, count: usize, places: &[u16]) -> Alloc {
        let (mut ends, mut block) = (memory::reserved(count + 1)?, Self::default());
        ends.push(0);
        for span in self.ends.windows(2).map(|ends| ends[0]..ends[1]) {
            let (lists, items) = (&places[span.clone()], &mut self.items[span.clone()]);
            let lists = lists.iter().map(|&list| u32::from(list));
            block.lay_out_for((count + 1 - ends.len()).min(tuning::BLOCK_LISTS), lists.clone())?;
            let mut filler = block.filler();
            lists.zip(&*items).for_each(|(list, &item)| filler.put(list, item));
            items.copy_from_slice(&block.items);
            ends.extend(block.ends[1..].iter().map(|end| span.start + end));
        }
        self.ends = ends;
        Ok(())
    }

    /// The same for so many pairs that the run must be polled meanwhile.
    pub fn group_many(
        &mut self,
        count: usize,
        pairs: impl Iterator<Item = (u32, u32)> + Clone,
        watch: &mut Watch,
    ) -> Flow {
        *self = Self { ends: memory::zeros(count + 1)?, items: Vec::new() };
        watch.each(pairs.clone(), |(list, _)| self.ends[list as usize + 1] += 1)?;
        self.lay_out()?;
        let mut filler = self.filler();
        watch.each(pairs, |(list, item)| filler.put(list, item))
    }

    /// Becomes the adjacency lists of undirected edges.
    pub fn link(&mut self, count: usize, edges: &[[u32; 2]]) -> Alloc {
        self.group(count, edges.iter().flat_map(|&[a, b]| [(a, b), (b, a)]))
    }

    /// The numbers of some lists, the shortest first. Those of one size keep their order.
    pub fn by_size(
        &self,
        lists: impl Iterator<Item = u32> + Clone,
        watch: &mut Watch,
    ) -> Flow<Vec<u32>> {
        let (longest, mut sorted) = (self.iter().map(<[u32]>::len).max(), Self::default());
        let pairs = lists.map(|list| (self.size(list) as u32, list));
        sorted.group_many(longest.unwrap_or(0) + 1, pairs, watch)?;
        Ok(sorted.items)
    }

    /// Every `(list, item)`.
    pub fn pairs(&self) -> impl Iterator<Item = (u32, u32)> + Clone {
        (0..).zip(self.iter()).flat_map(|(list, items)| items.iter().map(move |&item| (list, item)))
    }

    /// The list of each item. Among short lists, a loop over each would mispredict its end.
    pub fn owners<'o>(&self, out: &'o mut Vec<u32>) -> Alloc<&'o [u32]> {
        out.pad(self.items.len() + 16, 0)?;
        for (list, ends) in (0..).zip(self.ends.windows(2)) {
            let (first, rest) = out[ends[0]..].split_at_mut(16);
            first.fill(list);
            rest[..(ends[1] - ends[0]).saturating_sub(16)].fill(list);
        }
        Ok(&out[..self.items.len()])
    }

    /// All of each list, or `None` if there are no lists.
    #[inline(always)]
    pub fn as_tails(&self) -> Option<Tails<'_>> {
        (self.len() > 0).then_some(Tails { lists: self, skips: &[] })
    }

    /// From each vertex's higher neighbours to all of them. Sorted lists stay so.
    pub fn mirror(&mut self) -> Alloc {
        let mut lower = Self::default();
        lower.group(self.len(), self.pairs().map(|(low, high)| (high, low)))?;
        self.items.pad(2 * lower.items.len(), 0)?;
        for list in (0..self.len()).rev() {
            let (higher, own) = (self.span(list as u32), lower.span(list as u32));
            let (start, middle) = (higher.start + own.start, higher.start + own.end);
            self.ends[list + 1] += own.end;
            self.items.copy_within(higher, middle);
            self.items[start..middle].copy_from_slice(&lower.items[own]);
        }
        Ok(())
    }

    /// Sorts each list and drops repeats.
    pub fn normalise(&mut self) {
        // Most input is in order. One pass over all items shows that sooner than one over each short list.
        let falls = |at: usize| {
            self.items.get(at.wrapping_sub(1)..at + 1).is_some_and(|pair| pair[0] >= pair[1])
        };
        let between =
            self.ends.windows(2).map(|ends| usize::from((ends[0] < ends[1]) & falls(ends[0])));
        let all = self
            .items
            .iter()
            .zip(self.items.get(1..).unwrap_or_default())
            .map(|(a, b)| usize::from(a >= b));
        if all.sum::<usize>() == between.sum() {
            return;
        }
        let (mut start, mut kept) = (0, 0);
        for end in self.ends.iter_mut().skip(1) {
            let list = &mut self.items[start..*end];
            let mut len = list.len();
            if !list.is_sorted_by(|a, b| a < b) {
                sort_vertices(list);
                let mut last = list[0];
                len = 1;
                for i in 1..list.len() {
                    let item = list[i];
                    list[len] = item;
                    len += usize::from(std::mem::replace(&mut last, item) != item);
                }
            }
            if kept != start {
                self.items.copy_within(start..start + len, kept);
            }
            kept += len;
            start = std::mem::replace(end, kept);
        }
        self.items.truncate(kept);
    }
}

/// Lists without the first items of each.
#[derive(Clone, Copy)]
pub(crate) struct Tails<'a> {
    pub lists: &'a Lists,
    /// By list: how many items to skip. Empty for none.
    pub skips: &'a [u32],
}

impl<'a> Tails<'a> {
    #[inline(always)]
    pub fn get(self, list: u32) -> &'a [u32] {
        &self.lists.get(list)[self.skips.get(list as usize).map_or(0, |&skip| skip as usize)..]
    }
}

/// Fills lists that were laid out. Each must get exactly its size.
pub(crate) struct Filler<'a> {
    next: &'a mut [usize],
    items: &'a mut [u32],
}

impl Filler<'_> {
    #[inline(always)]
    pub fn put(&mut self, list: u32, item: u32) {
        let next = &mut self.next[list as usize];
        self.items[*next] = item;
        *next += 1;
    }
}

/// Both lists rise.
#[inline]
pub(crate) fn is_subset(part: &[u32], whole: &[u32]) -> bool {
    let Some(mut spare) = whole.len().checked_sub(part.len()) else { return false };
    let mut at = 0;
    part.iter().all(|item| {
        let skipped =
            if whole[at] == *item { Ok(0) } else { whole[at..=at + spare].binary_search(item) };
        skipped.is_ok_and(|skipped| {
            (at, spare) = (at + skipped + 1, spare - skipped);
            true
        })
    })
}

/// Sorts numbers below 2³¹. Each of a short list goes to the place that the smaller ones leave, with no jump to mispredict.
pub(crate) fn sort_vertices(list: &mut [u32]) {
    fn by_counting<const N: usize>(list: &mut [u32]) {
        let (mut padded, mut smaller, mut sorted) = ([0; N], [0u32; N], [0; N]);
        padded[..list.len()].copy_from_slice(list);
        for &item in &*list {
            for (smaller, &other) in smaller.iter_mut().zip(&padded) {
                *smaller += u32::from((item as i32) < other as i32);
            }
        }
        list.iter().zip(&smaller).for_each(|(&item, &place)| sorted[place as usize] = item);
        // Repeats fall on one place, and leave zeros behind it.
        let mut last = 0;
        for (item, &sorted) in list.iter_mut().zip(&sorted) {
            last = sorted.max(last);
            *item = last;
        }
    }
    debug_assert!(list.iter().all(|&item| item < 1 << 31));
    match list.len() {
        4..=16 => by_counting::<16>(list),
        17..=24 => by_counting::<24>(list),
        25..=40 => by_counting::<40>(list),
        _ => list.sort_unstable(),
    }
}

/// A stable sort by rising rank that is polled: two passes over half of the bits each.
pub(crate) fn sort_by_rank(
    items: &mut [u32],
    rank: impl Fn(u32) -> u32,
    watch: &mut Watch,
) -> Flow {
    if items.len() < 1 << 12 {
        items.sort_by_key(|&item| rank(item));
        return watch.spend(32 * items.len());
    }
    let mut lists = Lists::default();
    for shift in [0, 16] {
        lists.group_many(
            1 << 16,
            items.iter().map(|&item| (rank(item) >> shift & 0xffff, item)),
            watch,
        )?;
        items.copy_from_slice(lists.items());
    }
    Ok(())
}

#[test]
fn a_list_is_a_subset_if_its_bits_are() {
    let list = |bits: u64| Vec::from_iter(super::bits::ones(bits).map(|bit| bit as u32));
    for (part, whole) in (0..128).flat_map(|part| (0..128).map(move |whole| (part, whole))) {
        assert_eq!(is_subset(&list(part), &list(whole)), part & !whole == 0);
    }
}
