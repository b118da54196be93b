//! Cells as blocks of CSV. A row of the sheet is a line, so that messages name the right one.

use super::{Cell, Cells, damaged};
use crate::error::OutOfMemory;
use crate::io::read::fault::{Parsed, refuse};
use crate::io::read::source::{Block, HEAD};

pub(super) struct Csv<'a> {
    cells: Cells<'a>,
    next: Option<Cell>,
    /// The first and the last column, to which each row is padded.
    columns: [u32; 2],
    /// A cell lay outside them.
    pub is_too_narrow: bool,
    /// The rows and the lines that are done.
    rows: u64,
    lines: usize,
    text: String,
    /// The bytes of text so far, and the most.
    written: u64,
    limit: u64,
}

impl<'a> Csv<'a> {
    pub fn new(mut cells: Cells<'a>, columns: [u32; 2], limit: u64) -> Parsed<Self> {
        let next = cells.next().transpose()?;
        let (is_too_narrow, rows, lines, text, written) = Default::default();
        Ok(Self { cells, next, columns, is_too_narrow, rows, lines, text, written, limit })
    }

    /// The next block, and whether another follows.
    pub fn block(&mut self) -> Parsed<Option<(Block, bool)>> {
        while self.text.len() < HEAD
            && let Some(Cell { row, .. }) = self.next
        {
            self.add_row(row)?;
        }
        let block = Block { text: std::mem::take(&mut self.text), after: self.lines };
        self.lines += memchr::memchr_iter(b'\n', block.text.as_bytes()).count();
        Ok((!block.text.is_empty()).then_some((block, self.next.is_some())))
    }

    fn add_row(&mut self, row: u32) -> Parsed {
        let [mut column, last] = self.columns;
        self.append('\n', u64::from(row) - self.rows, &[])?;
        while let Some(cell) = self.next.take_if(|cell| cell.row == row) {
            self.next = self.cells.next().transpose()?;
            if self.next.as_ref().is_some_and(|next| (next.row, next.column) <= (row, cell.column))
            {
                return Err(damaged("its cells are out of order"));
            }
            if !(column..=last).contains(&cell.column) {
                self.is_too_narrow = true;
                refuse!(row as usize + 1, "a cell lies outside the table");
            }
            let mut text = cell.text;
            if text.contains(['"', '\0', '\r']) {
                text = text.replace('"', "\"\"").replace(['\0', '\r'], "");
            }
            self.append(',', (cell.column - column).into(), &["\"", &text, "\""])?;
            column = cell.column;
        }
        self.rows = u64::from(row) + 1;
        self.append(',', (last - column).into(), &["\n"])
    }

    /// Appends `count` marks and then `rest`.
    fn append(&mut self, mark: char, count: u64, rest: &[&str]) -> Parsed {
        let len = count + rest.iter().map(|part| part.len() as u64).sum::<u64>();
        self.written += len;
        if self.written > self.limit {
            refuse!(
                0,
                "written out, the sheet is more than the limit of {} bytes for a workbook of this size; \
                clear any stray cells far from the table, or save it as CSV",
                self.limit
            );
        }
        self.text.try_reserve(len as usize).map_err(OutOfMemory::from)?;
        self.text.extend(std::iter::repeat_n(mark, count as usize));
        self.text.extend(rest.iter().copied());
        Ok(())
    }
}
