//! Numbers the distinct texts of a table. Unlike a standard table, it lets many look-ups wait for memory together.

use std::hash::BuildHasher;

use hashbrown::DefaultHashBuilder;

use crate::graph::labels::Labels;
use crate::support::kernels::prefetch;
use crate::support::memory::{self, Alloc, Grow};

/// A short text itself, with its length in the last byte, so that finding it takes one look at memory. Of a longer
/// text it holds a hash, and `LONG`.
type Key = [u8; 12];
const LONG: u8 = u8::MAX;

fn is_long(key: &Key) -> bool {
    key[11] == LONG
}

/// Texts that wait for their numbers. Any thread can gather them.
pub(super) struct Waiting {
    /// Each with the place of its cell.
    keys: Vec<(Key, u32)>,
    long: Labels,
    hasher: DefaultHashBuilder,
}

impl Waiting {
    #[inline(always)]
    pub fn add(&mut self, text: &str, place: u32) -> Alloc {
        let bytes = text.as_bytes();
        // Two words that overlap are quicker than a copy of any length.
        let ends = |first: u64, last: u64, size| {
            u128::from(first) | u128::from(last) << (8 * (bytes.len() - size))
        };
        let (words, halves) = (
            bytes.first_chunk().zip(bytes.last_chunk()),
            bytes.first_chunk().zip(bytes.last_chunk()),
        );
        let (content, len) = if bytes.len() >= size_of::<Key>() {
            self.long.push(text)?;
            (self.hasher.hash_one(text).into(), LONG)
        } else if let Some((&first, &last)) = words {
            (ends(u64::from_le_bytes(first), u64::from_le_bytes(last), 8), bytes.len() as u8)
        } else if let Some((&first, &last)) = halves {
            (
                ends(u32::from_le_bytes(first).into(), u32::from_le_bytes(last).into(), 4),
                bytes.len() as u8,
            )
        } else {
            (bytes.iter().rfold(0, |all, &byte| all << 8 | u128::from(byte)), bytes.len() as u8)
        };
        let [key @ .., _, _, _, _] = (content | u128::from(len) << 88).to_le_bytes();
        self.keys.add((key, place))
    }
}

#[derive(Default)]
pub(super) struct Dictionary {
    /// A key and the number of its text, or zeros.
    slots: Vec<[u32; 4]>,
    hasher: DefaultHashBuilder,
}

impl Dictionary {
    pub fn waiting(&self) -> Waiting {
        Waiting { keys: Vec::new(), long: Labels::default(), hasher: self.hasher.clone() }
    }

    #[inline(always)]
    fn home(&self, [a, b, c]: [u32; 3]) -> usize {
        self.hasher.hash_one((a, b, c)) as usize & (self.slots.len() - 1)
    }

    /// The first slot from `at` on that is free, or has the key and a number that `is_it`.
    #[inline(always)]
    fn probe(&self, mut at: usize, key: [u32; 3], is_it: impl Fn(u32) -> bool) -> usize {
        loop {
            let [a, b, c, number] = self.slots[at];
            if number == 0 || [a, b, c] == key && is_it(number) {
                return at;
            }
            at = (at + 1) & (self.slots.len() - 1);
        }
    }

    fn make_room(&mut self, texts: usize) -> Alloc {
        if self.slots.len() < 2 * texts {
            let larger = memory::zeros((2 * texts).next_power_of_two())?;
            for slot @ [a, b, c, number] in std::mem::replace(&mut self.slots, larger) {
                if number != 0 {
                    let at = self.probe(self.home([a, b, c]), [a, b, c], |_| false);
                    self.slots[at] = slot;
                }
            }
        }
        Ok(())
    }

    /// Adds to each waiting cell the number of its text among `texts`, of which the first is empty.
    pub fn number(&mut self, waiting: &Waiting, texts: &mut Labels, cells: &mut [u32]) -> Alloc {
        /// So many cache misses overlap.
        const BATCH: usize = 128;
        let (mut homes, mut long) = ([0; BATCH], (0..).map_while(|at| waiting.long.get(at)));
        for batch in waiting.keys.chunks(BATCH) {
            self.make_room(texts.len() + batch.len())?;
            for (home, &(key, _)) in homes.iter_mut().zip(batch) {
                *home = self.home(bytemuck::cast(key));
                prefetch(&self.slots[*home]);
            }
            for expect in [Labels::expect_extent, Labels::expect_text] {
                for (&(key, _), &home) in batch.iter().zip(&homes).filter(|(at, _)| is_long(&at.0))
                {
                    expect(texts, self.slots[self.probe(home, bytemuck::cast(key), |_| true)][3]);
                }
            }
            for ((key, place), home) in batch.iter().zip(homes) {
                let long = if is_long(key) { long.next() } else { None };
                let words @ [a, b, c] = bytemuck::cast(*key);
                let at = self.probe(home, words, |text| long.is_none() || texts.get(text) == long);
                if self.slots[at][3] == 0 {
                    self.slots[at] = [a, b, c, texts.len() as u32];
                    let short = || str::from_utf8(&key[..key[11].into()]).expect("it was text");
                    texts.push(long.unwrap_or_else(short))?;
                }
                cells[*place as usize] += self.slots[at][3];
            }
        }
        Ok(())
    }
}
