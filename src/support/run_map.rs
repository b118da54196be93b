//! A hash map whose keys and values are runs of words in an arena. Like that, it never stalls.

use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashTable};

use crate::error::OutOfMemory;
use crate::support::arena::Arena;
use crate::support::memory::{self, Alloc, Grow};

/// The index is split into this many tables, which grow apart, once it has this many entries.
const TABLES: usize = 256;
const SPLIT_AT: usize = if cfg!(test) { 64 } else { 1 << 18 };

/// Half of a key's hash, and where its entry starts.
type Slot = (u32, u32);

#[derive(Default)]
pub(crate) struct RunMap {
    /// Entries: the lengths of the key and the value, then those two.
    entries: Arena,
    index: Vec<HashTable<Slot>>,
    len: usize,
    hasher: DefaultHashBuilder,
}

fn spread(slot: &Slot) -> u64 {
    u64::from(slot.0).wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(32)
}

fn place(index: &mut [HashTable<Slot>], slot: Slot) -> Alloc {
    let table = &mut index[slot.0 as usize & (index.len() - 1)];
    table.try_reserve(1, spread).map_err(|_| OutOfMemory)?;
    table.insert_unique(spread(&slot), slot, spread);
    Ok(())
}

impl RunMap {
    pub fn len(&self) -> usize {
        self.len
    }

    /// The most that an entry of so many words adds to the memory in use, as it grows by doubling.
    pub fn bytes_for(words: usize) -> usize {
        2 * (4 * (2 + words) + size_of::<Slot>() + 2)
    }

    #[inline]
    pub fn get(&self, key: &[u32]) -> Option<&[u32]> {
        let hash = self.hasher.hash_one(key) as u32;
        let table = self.index.get(hash as usize & self.index.len().wrapping_sub(1))?;
        let entry = |slot: &Slot| {
            let (lengths, rest) = self.entries.at(slot.1).split_at(2);
            rest[..(lengths[0] + lengths[1]) as usize].split_at(lengths[0] as usize)
        };
        let slot = table.find(spread(&(hash, 0)), |slot| slot.0 == hash && entry(slot).0 == key)?;
        Some(entry(slot).1)
    }

    /// Adds a key that is not yet there.
    pub fn insert(&mut self, key: &[u32], value: &[u32]) -> Alloc {
        debug_assert!(self.get(key).is_none());
        self.index.pad(1, HashTable::new())?;
        if self.len == SPLIT_AT && self.index.len() == 1 {
            let mut tables = memory::filled(TABLES, HashTable::new())?;
            self.index[0].iter().try_for_each(|&slot| place(&mut tables, slot))?;
            self.index = tables;
        }
        let start = self.entries.add([&[key.len() as u32, value.len() as u32], key, value])?;
        place(&mut self.index, (self.hasher.hash_one(key) as u32, start))?;
        self.len += 1;
        Ok(())
    }

    pub fn clear(&mut self) {
        self.entries.clear();
        self.index.iter_mut().for_each(HashTable::clear);
        self.len = 0;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_keeps_its_entries_across_the_split_and_forgets_them_on_request() {
        let mut map = RunMap::default();
        let key = |i: u32| vec![i; 1 + i as usize % 5];
        for _ in 0..2 {
            assert_eq!(map.get(&key(7)), None);
            (0..1000).for_each(|i| map.insert(&key(i), &[i, 9][..i as usize % 3]).unwrap());
            assert!((0..1000).all(|i| map.get(&key(i)) == Some(&[i, 9][..i as usize % 3])));
            assert_eq!((map.len(), map.get(&[7])), (1000, None));
            map.clear();
        }
    }
}
