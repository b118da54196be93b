//! Describes the columns of some rows: what they hold, and how they relate to each other.

use std::cell::OnceCell;
use std::ops::Range;

use hashbrown::HashMap;

use super::cells::{Cell, CellSet, Cells};
use super::frame::{Fact, Frame};
use super::value::{KINDS, Kind};
use crate::error::OutOfMemory;
use crate::support::memory::{self, Alloc};

/// What all cells of a column are, gaps aside.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Class {
    Empty,
    Integers,
    Reals,
    Dates,
    /// Words for yes and no.
    Flags,
    Names,
}

#[derive(Clone, Default)]
pub(super) struct Column {
    kinds: [u32; KINDS],
    pub zeros: u32,
    pub ones: u32,
}

impl Column {
    pub fn count(&self, kind: Kind) -> usize {
        self.kinds[kind as usize] as usize
    }

    pub fn numbers(&self) -> usize {
        self.count(Kind::Integer) + self.count(Kind::Whole) + self.count(Kind::Real)
    }

    pub fn texts(&self) -> usize {
        self.count(Kind::Name) + self.count(Kind::Date)
    }

    /// The cells that are no gaps.
    pub fn present(&self) -> usize {
        self.numbers() + self.texts() + self.count(Kind::Flag)
    }

    pub fn class(&self) -> Class {
        match self.present() {
            0 => Class::Empty,
            all if all == self.count(Kind::Date) => Class::Dates,
            all if all == self.numbers() && self.count(Kind::Real) == 0 => Class::Integers,
            all if all == self.numbers() => Class::Reals,
            _ if self.is_binary() => Class::Flags,
            _ => Class::Names,
        }
    }

    pub fn is_numeric(&self) -> bool {
        matches!(self.class(), Class::Integers | Class::Reals)
    }

    /// Whether each cell is a gap, 0, 1 or a flag.
    pub fn is_binary(&self) -> bool {
        (self.zeros + self.ones) as usize == self.present()
    }
}

/// Columns beyond these are only counted, and never compared with each other.
pub(super) const COMPARED: usize = 24;

pub(super) struct Profile<'a> {
    pub cells: &'a Cells,
    pub rows: Range<usize>,
    pub columns: Vec<Column>,
    /// The fewest and the most cells in a row, without the empty ones at its end.
    pub narrowest: usize,
    pub widest: usize,
    /// The fewest cells in a row, with those.
    pub shortest: usize,
    /// The frame of which the cells are the first rows and the last.
    whole: Option<&'a Frame<'a>>,
    sets: [OnceCell<CellSet>; COMPARED],
}

impl<'a> Profile<'a> {
    pub fn of(cells: &'a Cells, rows: Range<usize>, whole: Option<&'a Frame<'a>>) -> Alloc<Self> {
        let (mut narrowest, mut widest, mut shortest, mut total) = (usize::MAX, 0, usize::MAX, 0);
        cells.alike(rows.clone(), |row, times| {
            let filled = cells.filled(row).len();
            (narrowest, widest) = (narrowest.min(filled), widest.max(filled));
            (shortest, total) = (shortest.min(row.len()), total + times * row.len());
        });
        // One long row among short ones, as of a hub, gets no description for each of its cells.
        let described =
            if rows.len().saturating_mul(widest) > 16 * total { widest.min(4096) } else { widest };
        let mut columns = memory::filled(described, Column::default())?;
        cells.alike(rows.clone(), |row, times| {
            for (column, &cell) in columns.iter_mut().zip(row) {
                let sort = cells.sort(cell);
                column.kinds[sort.kind as usize] += times as u32;
                if let Some(bit) = sort.bit {
                    column.zeros += u32::from(!bit);
                    column.ones += u32::from(bit);
                }
            }
        });
        Ok(Self {
            cells,
            rows,
            columns,
            narrowest: narrowest.min(widest),
            widest,
            shortest,
            whole,
            sets: Default::default(),
        })
    }

    pub fn len(&self) -> usize {
        self.rows.len()
    }

    /// The same, with the rows of a frame that are not at hand.
    pub fn total(&self) -> usize {
        self.whole.map_or(self.len(), |frame| frame.row_count)
    }

    /// Whether the file goes on behind these rows.
    pub fn is_unfinished(&self) -> bool {
        self.cells.is_unfinished
    }

    pub fn has_zero(&self, column: usize) -> bool {
        self.column(column).zeros > 0
            || self.whole.is_some_and(|frame| frame.count(Fact::Zeros(column)) > 0)
    }

    pub fn has_gap(&self, column: usize) -> bool {
        self.column(column).present() < self.len()
            || self.whole.is_some_and(|frame| frame.count(Fact::Gaps(column)) > 0)
    }

    /// Whether some rows have more cells than others, gaps aside.
    pub fn is_ragged(&self) -> bool {
        let mut counts = self
            .iter()
            .map(|row| row.iter().filter(|&&cell| !self.cells.value(cell).is_gap()).count());
        counts.next().is_some_and(|first| counts.any(|count| count != first))
    }

    pub fn column(&self, column: usize) -> &Column {
        const EMPTY: &Column = &Column { kinds: [0; KINDS], zeros: 0, ones: 0 };
        self.columns.get(column).unwrap_or(EMPTY)
    }

    pub fn class(&self, column: usize) -> Class {
        self.column(column).class()
    }

    /// Whether no row is short of a cell, even an empty one.
    pub fn is_even(&self) -> bool {
        self.shortest >= self.widest
    }

    pub fn iter(&self) -> impl Iterator<Item = &'a [Cell]> + Clone + use<'a> {
        self.cells.rows(self.rows.clone())
    }

    pub fn down(&self, column: usize) -> impl Iterator<Item = Cell> + Clone + use<'a> {
        let cells = self.cells;
        self.iter().map(move |row| cells.at(row, column))
    }

    /// The distinct cells of one of the columns that are compared.
    pub fn set(&self, column: usize) -> Alloc<&CellSet> {
        let slot = &self.sets[column];
        match slot.get() {
            Some(set) => Ok(set),
            None => self.cells.set_of(self.down(column)).map(|set| slot.get_or_init(|| set)),
        }
    }

    pub fn distinct(&self, column: usize) -> Alloc<usize> {
        self.whole.map_or_else(
            || self.distinct_at_hand(column),
            |frame| Ok(frame.count(Fact::Distinct(column))),
        )
    }

    /// Those of a whole frame are dear, and these often settle a question.
    fn distinct_at_hand(&self, column: usize) -> Alloc<usize> {
        if column < COMPARED {
            self.set(column).map(CellSet::len)
        } else {
            Ok(self.cells.set_of(self.down(column))?.len())
        }
    }

    pub fn is_unique(&self, column: usize) -> Alloc<bool> {
        Ok(self.distinct_at_hand(column)? == self.len() && self.distinct(column)? == self.total())
    }

    pub fn is_constant(&self, column: usize) -> Alloc<bool> {
        Ok(self.distinct_at_hand(column)? == 1 && self.distinct(column)? == 1)
    }

    /// Whether each cell is a whole number, and the one above it plus a `step` that is allowed.
    pub fn rises(&self, column: usize, step: impl Fn(f64) -> bool) -> bool {
        let in_a_row = self.len() - usize::from(self.whole.is_some());
        let numbers = self.down(column).take(in_a_row).map(|cell| self.cells.value(cell).number);
        self.class(column) == Class::Integers
            && numbers.clone().zip(numbers.skip(1)).all(|(a, b)| step(b - a))
    }

    pub fn is_counter(&self, column: usize) -> bool {
        self.len() > 2 && self.rises(column, |step| step == 1.0)
    }

    /// The cells that two columns have in common, as a share of the distinct cells of the richer.
    pub fn overlap(&self, a: usize, b: usize) -> Alloc<f64> {
        let common = match self.whole {
            Some(frame) => frame.count(Fact::Common(a, b)),
            None => self.set(a)?.common(self.set(b)?),
        };
        Ok(common as f64 / self.distinct(a)?.max(self.distinct(b)?).max(1) as f64)
    }

    /// Whether column `b` follows from column `a`, as a product's name does from its number.
    pub fn determines(&self, a: usize, b: usize) -> Alloc<bool> {
        const ROWS: usize = 100_000;
        let (mut seen, mut repeats) = (HashMap::new(), 0);
        for (key, cell) in self.down(a).zip(self.down(b)).take(ROWS) {
            seen.try_reserve(1).map_err(|_| OutOfMemory)?;
            match seen.insert(key, cell) {
                Some(earlier) if earlier != cell => return Ok(false),
                earlier => repeats += usize::from(earlier.is_some()),
            }
        }
        Ok(repeats >= 4)
    }

    /// Whether some row holds a label twice, which neither a basket nor a list of neighbours does.
    pub fn repeats_inside(&self) -> bool {
        self.iter().any(|row| self.has_repeat(row))
    }

    /// The same for one row. Its first two cells may be a loop.
    pub fn has_repeat(&self, row: &[Cell]) -> bool {
        let row = &row[..row.len().min(COMPARED)];
        (2..row.len()).any(|at| !self.cells.value(row[at]).is_gap() && row[..at].contains(&row[at]))
    }
}

#[test]
fn one_odd_cell_among_plain_numbers_is_seen_in_any_row() {
    for (odd, row) in
        ["0", "1", "", "word"].into_iter().flat_map(|odd| (1..200).map(move |row| (odd, row)))
    {
        let texts = (0..400).map(|at| if at == 2 * row + 1 { odd } else { "7" });
        let cells = Cells::of_rows(texts, 2).unwrap();
        let profile = Profile::of(&cells, 1..200, None).unwrap();
        let second = profile.column(1);
        assert_eq!([second.zeros, second.ones], [odd == "0", odd == "1"].map(u32::from));
        assert_eq!(second.numbers(), 198 + usize::from(odd.parse::<u8>().is_ok()));
        assert_eq!(
            (profile.column(0).numbers(), profile.narrowest),
            (199, 2 - usize::from(odd.is_empty()))
        );
    }
}
