//! The blocks that have been found, indexed by the cells that they hold.

use super::{Block, Level};
use crate::support::memory::{self, Alloc, Grow};

/// The vertices that one side of a block has in one word.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub mask: u64,
    pub level: Level,
    pub slot: u32,
    pub side: u32,
}

#[derive(Default)]
pub(super) struct Held {
    /// A block keeps its slot, and may leave it empty.
    slots: Vec<Option<Block>>,
    /// For each word, the densest block first.
    by_word: Vec<Vec<Entry>>,
    /// For each slot and side: its words, each with its bits.
    words: Vec<[Vec<(usize, u64)>; 2]>,
    len: usize,
}

/// The words of a rising list of vertices, each with its bits.
#[inline(always)]
pub(super) fn words_of(vertices: &[u32]) -> impl Iterator<Item = (usize, u64, &[u32])> {
    let mut rest = vertices;
    std::iter::from_fn(move || {
        let (word, mut mask, mut len) = (rest.first()? / 64, 0, 0);
        while let Some(vertex) = rest.get(len).filter(|&vertex| vertex / 64 == word) {
            (mask, len) = (mask | 1 << (vertex % 64), len + 1);
        }
        Some((word as usize, mask, rest.split_off(..len)?))
    })
}

impl Held {
    pub fn new(vertices: u32) -> Alloc<Self> {
        let by_word = memory::filled(vertices.div_ceil(64) as usize, Vec::new())?;
        Ok(Self { by_word, ..Self::default() })
    }

    pub fn copied(&self) -> Alloc<Self> {
        let mut copy = Self::new(64 * self.by_word.len() as u32)?;
        self.iter()
            .try_for_each(|(slot, block)| copy.set(slot, Some(block.copied()?)).map(drop))?;
        Ok(copy)
    }

    pub fn len(&self) -> usize {
        self.len
    }

    pub fn slot_count(&self) -> usize {
        self.slots.len()
    }

    pub fn get(&self, slot: usize) -> Option<&Block> {
        self.slots.get(slot)?.as_ref()
    }

    pub fn iter(&self) -> impl Iterator<Item = (usize, &Block)> {
        self.slots.iter().enumerate().filter_map(|(slot, block)| Some((slot, block.as_ref()?)))
    }

    pub fn slots(&self) -> Alloc<Vec<usize>> {
        memory::collected(self.iter().map(|(slot, _)| slot))
    }

    pub fn free_slot(&self) -> usize {
        let is_full = self.len == self.slots.len();
        if is_full { self.len } else { self.slots.iter().take_while(|slot| slot.is_some()).count() }
    }

    #[inline(always)]
    pub fn entries(&self, word: usize) -> &[Entry] {
        &self.by_word[word]
    }

    /// Calls `visit` with the entries that share a vertex with the block in a slot, each cut down to those vertices.
    pub fn each_touching(&self, slot: usize, mut visit: impl FnMut(&Entry)) {
        for &(word, mask) in self.words.get(slot).into_iter().flatten().flatten() {
            for entry in self.by_word[word].iter().filter(|entry| entry.mask & mask != 0) {
                visit(&Entry { mask: entry.mask & mask, ..*entry });
            }
        }
    }

    /// Puts a block into a slot, or empties it, and gives what was there.
    pub fn set(&mut self, slot: usize, block: Option<Block>) -> Alloc<Option<Block>> {
        while self.slots.len() <= slot {
            self.words.add(Default::default())?;
            self.slots.add(None)?;
        }
        let old = self.slots[slot].take();
        for side in 0..2 {
            let [before, now] =
                [&old, &block].map(|block| block.as_ref().map(|b| (b.level, &b.sides[side])));
            if before == now {
                continue;
            }
            let place = (slot as u32, side as u32);
            let words = &mut self.words[slot][side];
            for (word, _) in words.drain(..) {
                self.by_word[word].retain(|entry| (entry.slot, entry.side) != place);
            }
            let Some((level, vertices)) = now else { continue };
            words.add_all(words_of(vertices).map(|(word, mask, _)| (word, mask)))?;
            for &(word, mask) in &*words {
                let entries = &mut self.by_word[word];
                entries.room(1)?;
                let at = entries.partition_point(|entry| entry.level.rate >= level.rate);
                entries.insert(at, Entry { mask, level, slot: place.0, side: place.1 });
            }
        }
        self.len = self.len + usize::from(block.is_some()) - usize::from(old.is_some());
        self.slots[slot] = block;
        Ok(old)
    }

    pub fn copies(&self) -> Alloc<Vec<Block>> {
        let mut all = memory::reserved(self.len)?;
        for (_, block) in self.iter() {
            all.push(block.copied()?);
        }
        Ok(all)
    }

    /// The best first.
    pub fn into_sorted(self) -> Alloc<Vec<Block>> {
        let mut blocks = memory::collected(self.slots.into_iter().flatten())?;
        let mut order = memory::collected((0..).zip(&blocks).map(|(at, block)| (block.score, at)))?;
        keep_highest(&mut order, usize::MAX);
        memory::collected(order.iter().map(|&(_, at)| std::mem::take(&mut blocks[at as usize])))
    }
}

/// Keeps the `most` items of the highest value, by falling value and then by rising number.
pub(super) fn keep_highest(items: &mut Vec<(f64, u32)>, most: usize) {
    let order = |a: &(f64, u32), b: &(f64, u32)| b.0.total_cmp(&a.0).then(a.1.cmp(&b.1));
    if most < items.len() {
        items.select_nth_unstable_by(most, order);
        items.truncate(most);
    }
    items.sort_unstable_by(order);
}
