//! What every question gives: a table of results, some named numbers, and how the run ended.

use num_bigint::BigUint;

use crate::error::Outcome;
use crate::paper::Phase;
use crate::support::memory::{self, Alloc, Grow};

/// What the cells of a column hold.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Holds {
    /// Sets of vertices. In a two-mode graph they are rows.
    Left,
    /// Sets of vertices. In a two-mode graph they are columns, numbered from 0.
    Right,
    /// Sets of any vertices. In a two-mode graph, column `j` is `rows + j`.
    Vertices,
    /// Whole numbers below 2⁵³.
    Whole,
    /// Real numbers.
    Real,
    /// 1 for yes and 0 for no.
    Flag,
    /// Whole numbers of any size.
    Count,
    /// Texts.
    Text,
}

/// One value of a result.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum Cell<'a> {
    /// A set of vertices.
    Set(&'a [u32]),
    /// A whole number, a real number or a flag.
    Number(f64),
    /// A whole number of any size.
    Count(&'a BigUint),
    /// A text.
    Text(&'a str),
}

/// The name and the type of a column.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Heading {
    /// Its name.
    pub name: &'static str,
    /// What its cells hold.
    pub holds: Holds,
    /// Whether lines of text, CSV and JSON have it.
    pub is_written: bool,
    /// Text is for people, so it may leave out what the other two have.
    pub(crate) is_in_text: bool,
}

impl Heading {
    pub(crate) const fn new(name: &'static str, holds: Holds) -> Self {
        Self { name, holds, is_written: true, is_in_text: true }
    }

    pub(crate) const fn unwritten(self) -> Self {
        Self { is_written: false, ..self }
    }

    pub(crate) const fn not_in_text(self) -> Self {
        Self { is_in_text: false, ..self }
    }

    /// Whether its cells are sets of vertices.
    pub fn has_sets(&self) -> bool {
        matches!(self.holds, Holds::Left | Holds::Right | Holds::Vertices)
    }
}

/// The cells of a column. Only the fields that its heading calls for are filled.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Column {
    /// Its name and type.
    pub heading: Heading,
    /// The vertices of all its sets, one set after the other.
    pub vertices: Vec<u32>,
    /// Where each set ends among those.
    pub ends: Vec<usize>,
    /// Its numbers or flags.
    pub numbers: Vec<f64>,
    /// Its counts.
    pub counts: Vec<BigUint>,
    /// Its texts.
    pub texts: Vec<String>,
}

impl Column {
    fn new(heading: Heading) -> Self {
        let (vertices, ends, numbers, counts, texts) = Default::default();
        Self { heading, vertices, ends, numbers, counts, texts }
    }

    #[inline(always)]
    fn push(&mut self, cell: Cell) -> Alloc {
        debug_assert_eq!(matches!(cell, Cell::Set(_)), self.heading.has_sets());
        match cell {
            Cell::Set(set) => {
                self.vertices.add_slice(set)?;
                self.ends.add(self.vertices.len())
            }
            Cell::Number(number) => self.numbers.add(number),
            Cell::Count(count) => self.counts.add(count.clone()),
            Cell::Text(text) => self.texts.add(text.into()),
        }
    }

    /// Where the set of a row starts among the vertices, or the last one ends.
    #[inline]
    pub fn start(&self, row: usize) -> usize {
        row.checked_sub(1).map_or(0, |before| self.ends[before])
    }

    /// The cell of a row.
    ///
    /// # Panics
    /// If there is no such row.
    #[inline]
    pub fn cell(&self, row: usize) -> Cell<'_> {
        match self.heading.holds {
            Holds::Left | Holds::Right | Holds::Vertices => {
                Cell::Set(&self.vertices[self.start(row)..self.ends[row]])
            }
            Holds::Whole | Holds::Real | Holds::Flag => Cell::Number(self.numbers[row]),
            Holds::Count => Cell::Count(&self.counts[row]),
            Holds::Text => Cell::Text(&self.texts[row]),
        }
    }
}

/// Named columns of equal length.
#[derive(Debug, Clone, Default)]
pub struct Table {
    columns: Vec<Column>,
    len: usize,
}

impl Table {
    pub(crate) fn new(headings: &[Heading]) -> Self {
        Self { columns: headings.iter().copied().map(Column::new).collect(), len: 0 }
    }

    /// An empty table with these headings, and with room for a little more than this one holds.
    pub(crate) fn successor(&self) -> Alloc<Self> {
        let mut next = Self { columns: Vec::new(), len: 0 };
        for column in &self.columns {
            let room = |len: usize| len + len / 8;
            next.columns.push(Column {
                vertices: memory::reserved(room(column.vertices.len()))?,
                ends: memory::reserved(room(column.ends.len()))?,
                numbers: memory::reserved(room(column.numbers.len()))?,
                ..Column::new(column.heading)
            });
        }
        Ok(next)
    }

    /// Appends a row. After a failure the table is of no further use.
    #[inline]
    pub(crate) fn push(&mut self, row: &[Cell]) -> Alloc {
        debug_assert_eq!(row.len(), self.columns.len());
        self.columns.iter_mut().zip(row).try_for_each(|(column, &cell)| column.push(cell))?;
        self.len += 1;
        Ok(())
    }

    /// Appends a column to a table of one row.
    pub(crate) fn note(&mut self, name: &'static str, holds: Holds, cell: Cell) -> Alloc {
        let mut column = Column::new(Heading::new(name, holds));
        self.len = 1;
        column.push(cell).and_then(|()| self.columns.add(column))
    }

    /// The number of rows.
    pub fn len(&self) -> usize {
        self.len
    }

    /// Whether it has no row.
    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The columns.
    pub fn columns(&self) -> &[Column] {
        &self.columns
    }

    /// The first two columns, which must hold sets, as bicliques.
    #[cfg(feature = "cli")]
    pub(crate) fn bicliques(&self) -> Alloc<Vec<crate::Biclique>> {
        let side = |at: usize, row| {
            let column = &self.columns[at];
            memory::copied(&column.vertices[column.start(row)..column.ends[row]])
        };
        let mut all = memory::reserved(self.len)?;
        for row in 0..self.len {
            all.push(crate::Biclique { left: side(0, row)?, right: side(1, row)? });
        }
        Ok(all)
    }
}

/// The answer to a question.
#[derive(Debug, Clone)]
#[non_exhaustive]
#[must_use]
pub struct Answer {
    /// How the run ended.
    pub outcome: Outcome,
    /// A row for each result, unless those were handed over as they came.
    pub table: Table,
    /// One row of what is known of the results as a whole, such as the edges that a cover holds.
    pub facts: Table,
    /// Why the answer must not be taken at face value, if it is partial or unreliable.
    pub caveat: Option<String>,
    /// A line on each result, for a person who follows the run.
    pub details: Vec<String>,
    /// What else that person would like to hear, a line each.
    pub remarks: Vec<String>,
    /// The phases of OCT-MIB. Empty for other algorithms.
    pub phases: Vec<Phase>,
}

impl Answer {
    pub(crate) fn new(outcome: Outcome) -> Self {
        let (table, facts, caveat, details, remarks, phases) = Default::default();
        Self { outcome, table, facts, caveat, details, remarks, phases }
    }

    /// The answer of a run that ended so. `left` says what there is if that cut it short.
    pub(crate) fn ended(outcome: Outcome, left: impl FnOnce() -> String) -> Self {
        let how = if outcome == Outcome::TimedOut { "timed out" } else { "interrupted" };
        let caveat =
            outcome.is_cut_short().then(|| format!("{how}, so the result is partial: {}", left()));
        Self { caveat, ..Self::new(outcome) }
    }

    pub(crate) fn note(&mut self, name: &'static str, holds: Holds, number: f64) -> Alloc {
        self.facts.note(name, holds, Cell::Number(number))
    }
}
