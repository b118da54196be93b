//! The rows of one block of text on their way into `Cells`. This step needs no other block, so it can run beside them.

use super::cells::Cell;
use super::dictionary::Waiting;
use super::split::{Dialect, Splitter};
use crate::io::read::fault::Parsed;
use crate::io::read::names::plain_number;
use crate::io::read::source::Block;
use crate::support::memory::{Alloc, Grow};

/// The fields are as in `Cells`, but count from the start of the block.
pub(super) struct Rows {
    /// A cell that is `waiting` is empty for now.
    pub items: Vec<Cell>,
    pub ends: Vec<u32>,
    pub jumps: Vec<(usize, usize)>,
    pub marked: Vec<usize>,
    pub waiting: Waiting,
    empty: Cell,
}

impl Rows {
    pub fn new(empty: Cell, waiting: Waiting) -> Self {
        let (items, ends, jumps, marked) = Default::default();
        Self { items, ends, jumps, marked, waiting, empty }
    }

    #[inline(always)]
    pub fn add_cell(&mut self, text: &str) -> Alloc {
        let number = plain_number(text).filter(|&number| number < self.empty.into());
        if number.is_none() && !text.is_empty() {
            self.waiting.add(text, self.items.len() as u32)?;
        }
        self.items.add(number.map_or(self.empty, |number| number as Cell))
    }

    pub fn split(mut self, block: &Block, dialect: &Dialect) -> Parsed<Self> {
        let (mut splitter, mut texts) = (Splitter::new(&block.text, dialect), Vec::new());
        let mut next_line = 0;
        // Few cells have less than two bytes, and room that stays empty costs less than growing.
        self.items.room(block.text.len() / 2)?;
        splitter.line += block.after;
        loop {
            let Some(row) = splitter.next(&mut texts)? else { return Ok(self) };
            let mut are_numbers = true;
            for text in texts.drain(..) {
                self.add_cell(&text)?;
                are_numbers &= self.items[self.items.len() - 1] < self.empty;
            }
            if next_line != row.line {
                self.jumps.add((self.ends.len(), row.line))?;
            }
            if row.marked {
                self.marked.add(self.ends.len())?;
            }
            self.ends.add(self.items.len() as u32)?;
            next_line = row.line + 1;
            if are_numbers && splitter.line == next_line {
                splitter.take_numbers(self.empty, &mut self.items, &mut self.ends)?;
                next_line = splitter.line;
            }
        }
    }
}
