//! The top of a table: the title that is skipped, and the first row, which may hold names or sizes.

use std::borrow::Cow;
use std::ops::Range;

use super::cells::{Cell, Cells};
use super::comments::Declared;
use super::dialect::TITLE_LINES;
use super::frame::Frame;
use super::profile::Profile;
use super::split::{Dialect, Parting};
use super::words::named_ends;
use crate::io::read::draft::Draft;
use crate::io::read::fault::{Parsed, integer, refuse, shown};
use crate::io::read::format::Format;
use crate::io::read::settings::{ColumnChoice, Keep, Reader};
use crate::support::memory::{self, Alloc, Grow};

/// A message shows so many names of columns. A table with more is a matrix, whose columns go by number.
pub(super) const ALL_NAMES: usize = 200;

/// How much of their table some cells are.
#[derive(Clone, Copy)]
pub(super) enum Extent<'a> {
    Whole,
    Part,
    /// The last part of a matrix, of which all parts have been read as rows and columns.
    End(&'a Draft),
}

/// The cells of a table, and all that is known about them beforehand.
#[derive(Clone)]
pub(super) struct Table<'a> {
    pub cells: &'a Cells,
    pub dialect: &'a Dialect,
    pub reader: &'a Reader,
    /// As given, or as the file's name says beyond doubt.
    pub format: Option<Format>,
    pub extension: &'a str,
    pub declared: Declared,
    /// The first row below the title.
    pub first: usize,
    /// Whether that row is known to hold no data.
    pub header: Option<bool>,
    pub notes: Vec<String>,
    /// The columns that the file says are no data.
    pub meta: &'a [usize],
    /// The frame that the cells are from, if not from a file.
    pub frame: Option<&'a Frame<'a>>,
    pub extent: Extent<'a>,
}

impl<'a> Table<'a> {
    pub fn new(
        cells: &'a Cells,
        dialect: &'a Dialect,
        reader: &'a Reader,
        format: Option<Format>,
        extension: &'a str,
        declared: Declared,
        marked_header: bool,
    ) -> Self {
        let by_name = reader
            .columns
            .iter()
            .flat_map(|all| &all.0)
            .any(|one| matches!(one, ColumnChoice::Name(_)));
        let header = reader.header.or((marked_header || by_name).then_some(true));
        let mut table = Self {
            cells,
            dialect,
            reader,
            format,
            extension,
            declared,
            first: 0,
            header,
            notes: Vec::new(),
            meta: &[],
            frame: None,
            extent: Extent::Whole,
        };
        if let Parting::Text(delimiter) = &dialect.parting {
            table.notes.extend(
                dialect.is_punctuated().then(|| format!("fields are parted by '{delimiter}'")),
            );
        }
        table.first = usize::from(cells.len() > 0 && cells.text(cells.row(0)[0]) == "sep=");
        if !marked_header {
            table.first += table.title_len();
        }
        for row in 0..table.first {
            let title = table.texts(cells.row(row)).take(40).collect::<Vec<_>>().join(" ");
            table.notes.push(format!(
                "line {} is a title: {}",
                cells.line(row),
                shown(title.trim())
            ));
        }
        table
    }

    /// Cells whose first row has the names of a frame's columns.
    pub fn of_frame(
        cells: &'a Cells,
        dialect: &'a Dialect,
        reader: &'a Reader,
        frame: &'a Frame<'a>,
    ) -> Self {
        let (format, frame, (extension, declared, first, notes)) =
            (reader.format, Some(frame), Default::default());
        Self {
            extent: Extent::Whole,
            cells,
            dialect,
            reader,
            format,
            extension,
            declared,
            first,
            header: Some(true),
            notes,
            meta: &[],
            frame,
        }
    }

    pub fn profile(&self, rows: Range<usize>) -> Alloc<Profile<'a>> {
        Profile::of(
            self.cells,
            rows,
            self.frame.filter(|frame| frame.row_count >= self.cells.len()),
        )
    }

    /// Whether the first column is the index of a frame.
    pub fn has_index(&self) -> bool {
        self.frame.is_some_and(|frame| frame.has_index)
    }

    /// Whether a frame has only the columns that its user has chosen.
    pub fn is_chosen(&self) -> bool {
        self.frame.is_some_and(|frame| frame.is_chosen)
    }

    /// Whether text can make an edge.
    pub fn takes_text(&self) -> bool {
        matches!(self.reader.keep, Some(Keep::Present | Keep::All))
    }

    pub fn texts<'r>(
        &self,
        row: &'r [Cell],
    ) -> impl Iterator<Item = Cow<'a, str>> + Clone + use<'a, 'r> {
        let cells = self.cells;
        row.iter().map(move |&cell| cells.text(cell))
    }

    /// The rows from the first one on, but for the `skipped`.
    pub fn rows_after(&self, skipped: usize) -> Range<usize> {
        (self.first + skipped).min(self.cells.len())..self.cells.len()
    }

    /// The numbers of a row that could be a size line, whatever parts them.
    pub fn sizes(&self, row: usize) -> Option<Vec<u64>> {
        let row = self.cells.filled(self.cells.rows(row..self.cells.len()).next()?);
        if self.frame.is_some() || row.len() > 4 || row.contains(&self.cells.empty) {
            return None;
        }
        let line = self.texts(row).collect::<Vec<_>>().join(" ");
        line.split_whitespace()
            .take(5)
            .map(integer)
            .collect::<Option<Vec<_>>>()
            .filter(|all| all.len() <= 4)
    }

    /// The names of the columns, if `row` holds them. R writes none for its column of row names.
    pub fn names(&self, row: usize) -> Parsed<Vec<Cell>> {
        let (cells, mut names) = (self.cells, Vec::new());
        let (own, mut below) = (cells.row(row), cells.rows(row + 1..cells.len()).peekable());
        let is_shorter = own[0] != cells.empty
            && below.peek().is_some()
            && below.clone().all(|row| row.len() == own.len() + 1)
            && below.any(|row| row[own.len()] != cells.empty);
        names.add_all(is_shorter.then_some(cells.empty))?;
        names.add_slice(own)?;
        Ok(names)
    }

    /// The columns that the user has chosen, from 0. `None` among them stands for the row numbers.
    pub fn chosen(&self, names: &[Cell], width: usize) -> Parsed<Option<Vec<Option<usize>>>> {
        let Some(choices) = &self.reader.columns else { return Ok(None) };
        let (mut chosen, line, columns) =
            (Vec::new(), self.cells.line(self.first), self.reader.name("columns"));
        for choice in &choices.0 {
            match *choice {
                ColumnChoice::Name(ref name) => {
                    let texts =
                        || self.texts(names).map(|text| text.trim_start_matches('#').to_owned());
                    let name = name.trim_start_matches('#');
                    let exact = texts().position(|text| text == name);
                    let Some(at) =
                        exact.or_else(|| texts().position(|text| text.eq_ignore_ascii_case(name)))
                    else {
                        refuse!(
                            line,
                            "{columns} names {}, but the columns are: {}",
                            shown(name),
                            self.excerpt(names, ALL_NAMES)
                        )
                    };
                    chosen.add(Some(at))?;
                }
                ColumnChoice::Numbers(first, last) => {
                    let needed = if last == usize::MAX { first } else { last };
                    if needed > width {
                        refuse!(line, "{columns} names column {needed}, but the table has {width}");
                    }
                    chosen
                        .add_all((first..=last.min(width)).map(|number| number.checked_sub(1)))?;
                }
            }
        }
        let mut sorted = memory::copied(&chosen)?;
        sorted.sort_unstable();
        if let Some(pair) = sorted.windows(2).find(|pair| pair[0] == pair[1]) {
            refuse!(line, "{columns} names column {} twice", pair[0].map_or(0, |at| at + 1));
        }
        Ok(Some(chosen))
    }

    /// The first `most` cells of a row, for a message.
    pub fn excerpt(&self, row: &[Cell], most: usize) -> String {
        let short =
            |text: Cow<str>| text.chars().take(40).flat_map(char::escape_debug).collect::<String>();
        let mut texts: Vec<String> = self.texts(row).take(most).map(short).collect();
        texts.extend((row.len() > most).then(|| format!("... ({} cells)", row.len())));
        texts.join(" | ")
    }

    /// The lines of prose above a header, a size line, or rows of numbers.
    fn title_len(&self) -> usize {
        let cells = self.cells;
        let rows: Vec<&[Cell]> =
            cells.rows(self.rows_after(0)).take(200).map(|row| cells.filled(row)).collect();
        let Some(width) = rows[rows.len() / 2..].iter().map(|row| row.len()).max() else {
            return 0;
        };
        let are_numbers = |row: &[Cell]| row.iter().all(|&cell| cells.value(cell).is_number());
        let is_sizes = |at: usize| self.sizes(self.first + at).is_some();
        let is_data =
            |row: &[Cell]| are_numbers(if row.len() == width { &row[..width.min(2)] } else { row });
        let is_prose =
            |&at: &usize| !is_sizes(at) && !is_data(rows[at]) && rows[at][0] != cells.empty;
        let prose = (0..rows.len() - 1).take(TITLE_LINES + 1).take_while(is_prose).count();
        let (top, rest) = rows.split_at(prose);
        let starts_with_numbers =
            |at: usize| is_sizes(at) || are_numbers(&rows[at][..rows[at].len().min(2)]);

        let header = rows[..=prose].iter().position(|row| named_ends(self.texts(row)).is_some());
        if self.header == Some(false) {
            self.lone_lines(&rows, prose)
        } else if let Some(header) =
            header.filter(|&at| rows[..at].iter().all(|row| row.len() != rows[at].len()))
        {
            header
        } else if let Some(header) = self.header_below_groups(&rows, width) {
            header
        } else if rest[0][0] == cells.empty && top.iter().all(|row| row.len() < rest[0].len())
            || self.counts_the_rest(self.first + prose)
                && (width <= 3 || top.last().is_none_or(|row| row.len() != width))
        {
            prose
        } else if prose <= TITLE_LINES && (prose..rows.len()).all(starts_with_numbers) {
            // The last of them may name the columns, but for one of row names.
            let is_one_short = |row: &[Cell]| {
                row.len() + 1 == width && width > 2 && rest.iter().all(|row| row.len() == width)
            };
            let names = top.last().is_some_and(|row| {
                row.len() >= width && !self.dialect.is_blank()
                    || row.len() == width
                    || is_one_short(row)
            });
            // Rows of the table's own width could be edges, and are not dropped on a guess.
            top[..prose - usize::from(names)].iter().take_while(|row| row.len() != width).count()
        } else {
            self.lone_lines(&rows, prose)
        }
    }

    /// A full row of names above numbers, and below rows with gaps, as a spreadsheet has them where
    /// merged cells name groups of columns.
    fn header_below_groups(&self, rows: &[&[Cell]], width: usize) -> Option<usize> {
        let cells = self.cells;
        let is_full = |row: &&[Cell]| row.len() == width && !row[1..].contains(&cells.empty);
        let header = rows.iter().take(TITLE_LINES).position(is_full)?;
        let is_name = |cell: &Cell| cells.value(*cell).is_word();
        let is_padded = |at: usize| cells.row(self.first + at).len() >= width;
        let are_groups = (0..header).all(|at| {
            is_padded(at) && rows[at].iter().all(|cell| is_name(cell) || *cell == cells.empty)
        });
        let below = &rows[header + 1..];
        let holds_values = |row: &&[Cell]| row.len() > 1 && !row[1..].iter().any(is_name);
        let are_values = below.len() > 1 && below.iter().all(holds_values);
        (header > 0 && are_groups && rows[header][1..].iter().all(is_name) && are_values)
            .then_some(header)
    }

    /// The lines of one cell above wider `rows`, among the first few that are `prose`.
    fn lone_lines(&self, rows: &[&[Cell]], prose: usize) -> usize {
        let cells = self.cells;
        let is_new = |row: &[Cell]| {
            rows.iter().flat_map(|row| *row).filter(|&&cell| cell == row[0]).count() == 1
        };
        let lone = rows[..prose].iter().take_while(|row| row.len() == 1 && is_new(row)).count();
        let is_sentence = |at: usize| {
            cells.row(self.first + at).len() == 1
                || cells.text(rows[at][0]).contains([' ', ':', '='])
        };
        // It may also be a basket, or a vertex without neighbours.
        let could_be_data = self.dialect.is_blank()
            || matches!(self.format, Some(Format::Baskets | Format::Gmt | Format::Sif))
            || self.format == Some(Format::Adjacency) && self.header == Some(false)
            || rows[lone..rows.len() - 1].iter().any(|row| row.len() == 1);
        if !could_be_data && (0..lone).all(is_sentence) { lone } else { 0 }
    }

    /// Whether a row is a size line that counts the rows below it.
    fn counts_the_rest(&self, row: usize) -> bool {
        let below = (self.cells.len() - row - 1) as u64;
        let counts = |&count: &u64| {
            [count, count.saturating_add(1), count.saturating_mul(2)].contains(&below)
        };
        below > 2
            && self.sizes(row).is_some_and(|sizes| sizes.len() > 1 && sizes.iter().any(counts))
    }
}
