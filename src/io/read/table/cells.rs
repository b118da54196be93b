//! A whole table, with each distinct cell as a small number. Later stages never parse text again.

use std::borrow::Cow;
use std::hash::BuildHasher;
use std::ops::Range;

use hashbrown::DefaultHashBuilder;

use super::split::{Dialect, Splitter};
use super::value::{Kind, Sort, Value};
use crate::graph::labels::Labels;
use crate::io::read::fault::{Parsed, refuse};
use crate::io::read::names::{direct_limit, plain_number};
use crate::io::read::source::Block;
use crate::support::bits::{has_bit, ones_in, set_bit};
use crate::support::kernels::prefetch;
use crate::support::memory::{self, Alloc, Grow};

/// A small whole number stands for itself. Other cells are numbered on from `Cells::empty`.
pub(super) type Cell = u32;

pub(super) struct Cells {
    items: Vec<Cell>,
    /// Where each row starts, and the last one ends.
    starts: Vec<u32>,
    /// The rows that are not on the line after the row before, with their lines.
    jumps: Vec<(usize, usize)>,
    /// The rows that start like a comment.
    pub marked: Vec<usize>,
    pub empty: Cell,
    texts: Labels,
    dictionary: Dictionary,
    values: Vec<Value>,
    /// The same in two bytes, so that those of a million texts stay in the cache.
    sorts: Vec<Sort>,
    /// Whether the file goes on behind these rows.
    pub is_unfinished: bool,
}

impl Cells {
    /// No rows yet, of a file with about so many bytes.
    pub fn new(file_len: usize) -> Alloc<Self> {
        let mut cells = Self {
            items: Vec::new(),
            starts: Vec::new(),
            dictionary: Dictionary::default(),
            jumps: Vec::new(),
            marked: Vec::new(),
            empty: direct_limit(file_len) as Cell,
            texts: Labels::default(),
            values: Vec::new(),
            sorts: Vec::new(),
            is_unfinished: false,
        };
        cells.starts.push(0);
        cells.texts.push("").map(|()| cells)
    }

    /// Rows of `width` cells, of which the first is on line 0.
    pub fn of_rows<'t>(texts: impl Iterator<Item = &'t str>, width: usize) -> Alloc<Self> {
        let (mut cells, texts) = (Self::new(0)?, memory::collected(texts.map(Cow::from))?);
        cells.append(&texts)?;
        cells.starts.add_all((1..=texts.len() / width.max(1)).map(|row| (row * width) as u32))?;
        cells.jumps.push((0, 0));
        cells.finish(false).map(|()| cells)
    }

    /// About the memory that they take.
    pub fn bytes(&self) -> usize {
        4 * (self.items.len() + self.starts.len())
            + 16 * self.jumps.len()
            + self.texts.bytes()
            + 40 * self.texts.len()
    }

    /// Makes the rows so far ready to be judged.
    pub fn finish(&mut self, is_unfinished: bool) -> Alloc {
        self.is_unfinished = is_unfinished;
        if !is_unfinished {
            self.dictionary = Dictionary::default();
        }
        let texts = (self.values.len() as u32..self.texts.len() as u32)
            .filter_map(|text| self.texts.get(text));
        self.values.room(self.texts.len() - self.values.len())?;
        self.values.extend(texts.map(Value::of));
        self.sorts.add_all(self.values[self.sorts.len()..].iter().map(Sort::of))
    }

    pub fn add(&mut self, block: &Block, dialect: &Dialect) -> Parsed {
        /// Cells are numbered this many at a time, so that their cache misses overlap.
        const BATCH: usize = 64;
        let (mut splitter, mut batch) = (Splitter::new(&block.text, dialect), Vec::new());
        let mut line = self.len().checked_sub(1).map_or(0, |last| self.line(last));
        splitter.line += block.after;
        loop {
            let mut row = None;
            if batch.is_empty() {
                row = splitter.next_of_numbers(self.empty, &mut self.items)?;
            }
            if row.is_none() {
                row = splitter.next(&mut batch)?;
            }
            let Some(row) = row else { break };
            if std::mem::replace(&mut line, row.line) + 1 != row.line || self.jumps.is_empty() {
                self.jumps.add((self.len(), row.line))?;
            }
            self.marked.add_all(row.marked.then_some(self.len()))?;
            let Ok(end) = u32::try_from(self.items.len() + batch.len()) else {
                refuse!(row.line, "more than the limit of {} cells", u32::MAX)
            };
            self.starts.add(end)?;
            if batch.len() >= BATCH {
                batch.chunks(2 * BATCH).try_for_each(|part| self.append(part))?;
                batch.clear();
            }
        }
        Ok(self.append(&batch)?)
    }

    fn append(&mut self, batch: &[Cow<str>]) -> Alloc {
        let (first, dictionary) = (self.items.len(), &mut self.dictionary);
        if self.items.capacity() < first + batch.len() {
            self.items.room(batch.len().max(first))?;
        }
        dictionary.waiting.clear();
        for (at, text) in batch.iter().enumerate() {
            match plain_number(text).filter(|&number| number < self.empty.into()) {
                Some(number) => self.items.push(number as Cell),
                None => {
                    self.items.push(self.empty);
                    if !text.is_empty() {
                        dictionary
                            .waiting
                            .push((at, dictionary.hasher.hash_one(text.as_bytes()) as u32));
                    }
                }
            }
        }
        dictionary.number(batch, &mut self.texts, &mut self.items[first..])
    }

    /// The number of rows.
    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    #[inline(always)]
    pub fn row(&self, row: usize) -> &[Cell] {
        &self.items[self.starts[row] as usize..self.starts[row + 1] as usize]
    }

    #[inline(always)]
    pub fn rows(&self, rows: Range<usize>) -> impl Iterator<Item = &[Cell]> + Clone {
        let ends = self.starts[rows.start..=rows.end.max(rows.start)].windows(2);
        ends.map(|ends| &self.items[ends[0] as usize..ends[1] as usize])
    }

    /// A row without the empty cells at its end.
    #[inline(always)]
    pub fn filled<'r>(&self, row: &'r [Cell]) -> &'r [Cell] {
        &row[..row.iter().rposition(|&cell| cell != self.empty).map_or(0, |last| last + 1)]
    }

    /// A cell of a row, which is empty beyond the row's end.
    #[inline(always)]
    pub fn at(&self, row: &[Cell], column: usize) -> Cell {
        row.get(column).copied().unwrap_or(self.empty)
    }

    pub fn line(&self, row: usize) -> usize {
        let before = &self.jumps[..self.jumps.partition_point(|jump| jump.0 <= row)];
        before.last().map_or(0, |&(first, line)| line + row - first)
    }

    /// The number of a cell among those that do not stand for themselves.
    #[inline(always)]
    fn text_number(&self, cell: Cell) -> Option<u32> {
        cell.checked_sub(self.empty)
    }

    /// All cells are below this.
    pub fn end(&self) -> usize {
        self.empty as usize + self.texts.len()
    }

    pub fn text(&self, cell: Cell) -> Cow<'_, str> {
        let text = self.text_number(cell).and_then(|text| self.texts.get(text));
        text.map_or_else(|| cell.to_string().into(), Cow::Borrowed)
    }

    #[inline(always)]
    pub fn value(&self, cell: Cell) -> Value {
        match self.text_number(cell) {
            None => Value { kind: Kind::Integer, number: cell.into() },
            Some(text) => self.values[text as usize],
        }
    }

    #[inline(always)]
    pub fn sort(&self, cell: Cell) -> Sort {
        match self.text_number(cell) {
            None => Sort { kind: Kind::Integer, bit: (cell < 2).then_some(cell == 1) },
            Some(text) => self.sorts[text as usize],
        }
    }

    /// The set of some cells.
    pub fn set_of(&self, cells: impl Iterator<Item = Cell>) -> Alloc<CellSet> {
        let mut set = self.new_set()?;
        cells.for_each(|cell| set_bit(&mut set.0, cell as usize));
        set.0[self.empty as usize / 64] &= !(1 << (self.empty % 64));
        Ok(set)
    }

    pub fn new_set(&self) -> Alloc<CellSet> {
        Ok(CellSet(memory::zeros(self.end().div_ceil(64))?))
    }

    /// Drops some rows, which are given in rising order.
    pub fn remove(&mut self, rows: &[usize]) -> Alloc {
        if rows.is_empty() {
            return Ok(());
        }
        let (mut jumps, mut gone, mut kept, mut start) = (Vec::new(), rows.iter().peekable(), 0, 0);
        let mut last = 0;
        for row in 0..self.len() {
            let (end, line) = (self.starts[row + 1] as usize, self.line(row));
            if gone.next_if_eq(&&row).is_none() {
                let to = self.starts[kept] as usize;
                self.items.copy_within(start..end, to);
                self.starts[kept + 1] = (to + end - start) as u32;
                jumps.add_all((kept == 0 || last + 1 != line).then_some((kept, line)))?;
                (kept, last) = (kept + 1, line);
            }
            start = end;
        }
        self.starts.truncate(kept + 1);
        self.items.truncate(self.starts[kept] as usize);
        self.jumps = jumps;
        Ok(())
    }
}

/// Distinct cells, of which none is empty.
pub(super) struct CellSet(Vec<u64>);

impl CellSet {
    #[inline(always)]
    pub fn has(&self, cell: Cell) -> bool {
        has_bit(&self.0, cell as usize)
    }

    #[inline(always)]
    pub fn insert(&mut self, cell: Cell) {
        set_bit(&mut self.0, cell as usize);
    }

    pub fn len(&self) -> usize {
        self.common(self)
    }

    /// Numbers by their value, and then the others by their first appearance.
    pub fn iter(&self) -> impl Iterator<Item = Cell> {
        ones_in(&self.0).map(|cell| cell as Cell)
    }

    pub fn common(&self, other: &Self) -> usize {
        self.0.iter().zip(&other.0).map(|(a, b)| (a & b).count_ones() as usize).sum()
    }
}

/// Numbers texts. Unlike a standard table, it lets the look-ups of a batch wait for memory together.
#[derive(Default)]
struct Dictionary {
    /// A hash and the number of a text, or zeros.
    slots: Vec<[u32; 2]>,
    hasher: DefaultHashBuilder,
    /// The places in the batch that need a look-up, with their hashes.
    waiting: Vec<(usize, u32)>,
}

impl Dictionary {
    /// The first slot from a hash's own on that is free or that `is_it`.
    #[inline(always)]
    fn probe(&self, hash: u32, is_it: impl Fn(u32) -> bool) -> usize {
        let mut at = hash as usize & (self.slots.len() - 1);
        while self.slots[at][1] != 0 && !(self.slots[at][0] == hash && is_it(self.slots[at][1])) {
            at = (at + 1) & (self.slots.len() - 1);
        }
        at
    }

    /// Adds to each waiting cell the number of its text.
    fn number(&mut self, batch: &[Cow<str>], texts: &mut Labels, cells: &mut [Cell]) -> Alloc {
        if self.slots.len() < 2 * (texts.len() + self.waiting.len()) {
            let len = (4 * (texts.len() + self.waiting.len())).next_power_of_two();
            for slot in std::mem::replace(&mut self.slots, memory::zeros(len)?) {
                if slot[1] != 0 {
                    let at = self.probe(slot[0], |_| false);
                    self.slots[at] = slot;
                }
            }
        }
        let hashes = || self.waiting.iter().map(|waiting| waiting.1);
        let likely = |hash| self.slots[self.probe(hash, |_| true)][1];
        hashes().for_each(|hash| prefetch(&self.slots[hash as usize & (self.slots.len() - 1)]));
        hashes().for_each(|hash| texts.expect_extent(likely(hash)));
        hashes().for_each(|hash| texts.expect_text(likely(hash)));
        for &(place, hash) in &self.waiting {
            let at = self.probe(hash, |text| texts.get(text) == Some(&batch[place]));
            if self.slots[at][1] == 0 {
                self.slots[at] = [hash, texts.len() as u32];
                texts.push(&batch[place])?;
            }
            cells[place] += self.slots[at][1];
        }
        Ok(())
    }
}
