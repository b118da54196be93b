//! A whole table, with each distinct cell as a small number. Later stages never parse text again.

use std::borrow::Cow;
use std::ops::Range;

use super::dictionary::Dictionary;
use super::rows::Rows;
use super::value::{Kind, Sort, Value};
use crate::graph::labels::Labels;
use crate::io::read::fault::{Parsed, refuse};
use crate::io::read::names::direct_limit;
use crate::support::bits::{has_bit, ones_in, set_bit};
use crate::support::memory::{self, Alloc, Grow};

/// A small whole number stands for itself. Other cells are numbered on from `Cells::empty`.
pub(super) type Cell = u32;

pub(super) struct Cells {
    items: Vec<Cell>,
    /// Where the first rows start, and the last of those ends. Each further row has `width` cells.
    starts: Vec<u32>,
    width: usize,
    len: usize,
    /// Some rows with their lines. Each of the others is on the line after the row before.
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
            width: 0,
            len: 0,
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
    pub fn of_rows<'t>(mut texts: impl Iterator<Item = &'t str>, width: usize) -> Parsed<Self> {
        let mut cells = Self::new(0)?;
        let mut rows = cells.new_rows();
        texts.try_for_each(|text| rows.add_cell(text))?;
        rows.ends.add_all((1..=rows.items.len() / width.max(1)).map(|row| (row * width) as u32))?;
        rows.jumps.push((0, 0));
        cells.add(rows)?;
        cells.finish(false)?;
        Ok(cells)
    }

    /// About the most memory that they take.
    pub fn bytes(&self) -> usize {
        4 * (self.items.len() + self.len)
            + 16 * self.jumps.len()
            + self.texts.bytes()
            + 64 * self.texts.len()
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

    /// No rows yet, to be filled and then given to [`Self::add`].
    pub fn new_rows(&self) -> Rows {
        Rows::new(self.empty, self.dictionary.waiting())
    }

    pub fn add(&mut self, mut rows: Rows) -> Parsed {
        let (first_row, first_cell) = (self.len(), self.items.len());
        if u32::try_from(first_cell + rows.items.len()).is_err() {
            refuse!(self.line(first_row), "more than the limit of {} cells", u32::MAX)
        }
        self.dictionary.number(&rows.waiting, &mut self.texts, &mut rows.items)?;
        if first_cell == 0 {
            self.items = std::mem::take(&mut rows.items);
        }
        if first_row == 0 {
            self.width = rows.ends.first().map_or(0, |&end| end as usize);
        }
        self.items.add_slice(&rows.items)?;
        if (1..).zip(&rows.ends).any(|(count, &end)| end as usize != count * self.width) {
            self.store_all_starts()?;
            self.starts.add_all(rows.ends.iter().map(|end| first_cell as u32 + end))?;
            self.width = self.row(self.starts.len() - 2).len();
        }
        self.len += rows.ends.len();
        self.jumps.add_all(rows.jumps.iter().map(|&(row, line)| (first_row + row, line)))?;
        Ok(self.marked.add_all(rows.marked.iter().map(|row| first_row + row))?)
    }

    fn store_all_starts(&mut self) -> Alloc {
        let (stored, width) = (self.starts.len() - 1, self.width as u32);
        let last = self.starts[stored];
        self.starts.add_all((1..=(self.len - stored) as u32).map(|count| last + count * width))
    }

    /// The number of rows.
    pub fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub fn row(&self, row: usize) -> &[Cell] {
        match self.starts.get(row + 1) {
            Some(&end) => &self.items[self.starts[row] as usize..end as usize],
            None => &self.items[self.items.len() - (self.len - row) * self.width..][..self.width],
        }
    }

    #[inline(always)]
    pub fn rows(&self, rows: Range<usize>) -> impl Iterator<Item = &[Cell]> + Clone {
        rows.map(|row| self.row(row))
    }

    /// Like [`Self::rows`], with a count for each. A row may stand for a run of as long ones whose cells are all of one
    /// [`Sort`], which is seen much sooner than they are gone through.
    pub fn alike(&self, rows: Range<usize>, mut visit: impl FnMut(&[Cell], usize)) {
        const RUN: usize = 64;
        for first in rows.clone().step_by(RUN) {
            let count = RUN.min(rows.end - first);
            let is_alike = first + 1 >= self.starts.len() && {
                let cells = &self.items[self.items.len() - (self.len - first) * self.width..];
                let is_plain = |cell| (2..self.empty).contains(cell);
                cells[..count * self.width].iter().fold(true, |all, cell| all & is_plain(cell))
            };
            let (shown, times) = if is_alike { (1, count) } else { (count, 1) };
            self.rows(first..first + shown).for_each(|row| visit(row, times));
        }
    }

    /// How often the table holds a cell. That is told much sooner than where.
    pub fn count_of(&self, cell: Cell) -> u32 {
        self.items.iter().map(|&other| u32::from(other == cell)).sum()
    }

    /// No row has more cells.
    pub fn longest(&self) -> usize {
        self.starts.windows(2).map(|ends| (ends[1] - ends[0]) as usize).fold(self.width, usize::max)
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
        self.store_all_starts()?;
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
        self.items.truncate(self.starts[kept] as usize);
        (self.jumps, self.len) = (jumps, kept);
        let uneven = (0..kept).rfind(|&row| self.row(row).len() != self.width);
        self.starts.truncate(uneven.map_or(1, |row| row + 2));
        self.starts.shrink_to_fit();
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
