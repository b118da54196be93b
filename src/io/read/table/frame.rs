//! Data frames, which are judged as files are.
//!
//! The judges see the first rows of a frame and its last, as text. Where more than those decide, they ask its
//! language for a [`Fact`] about whole columns. What comes back is a plan, by which that language builds the graph
//! from its own columns. So labels stay the caller's objects, and no column is converted that is not needed.

use super::cells::Cells;
use super::items::{FRAME_MARK, items};
use super::plan::{Layout, Plan};
use super::split::{Dialect, Parting, Quotes};
use super::top::Table;
use super::value::Value;
use super::{decide, judge};
use crate::error::{Error, Outcome, Result};
use crate::io::read::fault::{Fault, Parsed};
use crate::io::read::settings::Reader;
use crate::io::read::spelling::look_alikes;
use crate::questions::public::{self as answer, Answer, Cell, Heading, Holds};
use crate::{Format, Keep};

/// Something to count in whole columns of a frame, which are numbered from 0.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fact {
    /// The distinct values of a column, without the missing one.
    Distinct(usize),
    /// Those that two columns have in common.
    Common(usize, usize),
    /// The cells that are 0 or false.
    Zeros(usize),
    /// The cells that are missing.
    Gaps(usize),
}

/// What [`Reader::judge`] needs to know of a data frame.
#[non_exhaustive]
pub struct Frame<'a> {
    cells: &'a [&'a str],
    width: usize,
    pub(super) row_count: usize,
    count: &'a dyn Fn(Fact) -> usize,
    /// The first column is the frame's index, or its row names.
    pub has_index: bool,
    /// The frame was made by pivoting, as a named axis of columns shows.
    pub is_pivoted: bool,
    /// It has only the columns that its user has named, in that order.
    pub is_chosen: bool,
}

impl<'a> Frame<'a> {
    /// What must follow each item of a cell that is a list.
    pub const MARK: &'static str = FRAME_MARK;

    /// A frame of `row_count` rows. For each of its `width` columns in turn, `cells` has the name and then the
    /// texts of the [shown](Self::shown_rows) rows. A missing value is empty.
    pub fn new(
        cells: &'a [&'a str],
        width: usize,
        row_count: usize,
        count: &'a dyn Fn(Fact) -> usize,
    ) -> Self {
        Self {
            cells,
            width,
            row_count,
            count,
            has_index: false,
            is_pivoted: false,
            is_chosen: false,
        }
    }

    /// How many rows the judges see: the first ones, and the last.
    pub fn shown_rows(row_count: usize, width: usize) -> usize {
        /// With more cells, showing them would take longer than reading a small frame.
        const CELLS: usize = 1 << 11;
        row_count.min((CELLS / width.max(1)).clamp(32, 256))
    }

    /// The number that a text in a matrix stands for, such as 1 for "yes". It is NaN for a gap.
    pub fn number_of(text: &str) -> Option<f64> {
        let value = Value::of(text.trim());
        (value.is_gap() || !value.number.is_nan()).then_some(value.number)
    }

    /// The items of a text that holds a list, with `mark` between them.
    pub fn items_of<'t>(text: &'t str, mark: &'t str) -> impl Iterator<Item = &'t str> {
        items(text, mark)
    }

    /// Of some distinct labels, those that differ from an earlier one only by their Unicode form or by no-break
    /// spaces: the place of each, and that of the earlier.
    pub fn look_alikes(labels: &[&str]) -> Result<Vec<(u32, u32)>> {
        Ok(look_alikes((0..).zip(labels.iter().copied()))?.into_iter().collect())
    }

    pub(super) fn count(&self, fact: Fact) -> usize {
        (self.count)(fact)
    }
}

impl Reader {
    /// Says how to read a data frame, or refuses it with the settings of each reading that could be meant.
    ///
    /// The answer's one column has the numbers of the columns that hold the second ends of edges, the cells of a
    /// matrix, or the items. Its facts are the `format`, and where they apply:
    ///
    /// | fact | meaning |
    /// |---|---|
    /// | `names` | the column of the first ends, or of the names of the rows |
    /// | `value`, `keep` | the column of the values of edges, and the rule for values |
    /// | `split` | what stands between the items of a cell |
    /// | `two_mode` | whether the graph is; for a matrix this is left to the language |
    /// | `rows` | how many rows to read: all but one of totals |
    pub fn judge(&self, frame: &Frame) -> Result<Answer> {
        let height = 1 + Frame::shown_rows(frame.row_count, frame.width);
        if Some(frame.cells.len()) != height.checked_mul(frame.width) || frame.width == 0 {
            let (cells, width) = (frame.cells.len(), frame.width);
            return Err(Error::InvalidArgument(format!(
                "{cells} cells are not {width} columns of {height}"
            )));
        }
        let formats = [
            Format::Edges,
            Format::Matrix,
            Format::AdjacencyMatrix,
            Format::Baskets,
            Format::Adjacency,
            Format::Categories,
        ];
        if let Some(format) = self.format.filter(|format| !formats.contains(format)) {
            let names = formats.map(Format::name).join(", ");
            return Err(Error::InvalidArgument(format!(
                "the format of a frame is one of {names}, not {}",
                format.name()
            )));
        }
        self.plan_of(frame, height).map_err(|fault| match fault {
            Fault::At(_, cause) => Error::Format(cause),
            Fault::Other(error) => error,
        })
    }

    fn plan_of(&self, frame: &Frame, height: usize) -> Parsed<Answer> {
        let by_row = (0..height).flat_map(|row| frame.cells[row..].iter().step_by(height).copied());
        let cells = &Cells::of_rows(by_row, frame.width)?;
        let dialect =
            &Dialect { parting: Parting::Text(",".into()), quotes: Quotes::Doubled, comment: None };
        let table = Table::of_frame(cells, dialect, self, frame);
        let plan = decide::one_of(judge::candidates(&table)?, &table)?;
        let Plan { format, layout, two_mode, keep, split, rows, .. } = plan;
        let (names, columns, value) = match layout {
            Layout::Edges { ends: [a, b], value } => (Some(a), vec![b], value),
            Layout::Matrix { names, columns, .. } => (names, columns, None),
            Layout::Lists { own, first, columns } => {
                (own, columns.unwrap_or_else(|| (first..frame.width).collect()), None)
            }
        };
        let mut answer = Answer::new(Outcome::Complete);
        answer.table = answer::Table::new(&[Heading::new("columns", Holds::Whole)]);
        columns.iter().try_for_each(|&column| answer.table.push(&[Cell::Number(column as f64)]))?;
        let keep = keep.as_ref().map(Keep::to_string);
        for (name, text) in [
            ("format", Some(format.name())),
            ("keep", keep.as_deref()),
            ("split", split.as_deref()),
        ] {
            text.map_or(Ok(()), |text| answer.facts.note(name, Holds::Text, Cell::Text(text)))?;
        }
        let rows = Some(frame.row_count - (height - rows.end));
        for (name, number) in [("names", names), ("value", value), ("rows", rows)] {
            number.map_or(Ok(()), |number| answer.note(name, Holds::Whole, number as f64))?;
        }
        answer.note("two_mode", Holds::Flag, two_mode.into())?;
        Ok(answer)
    }
}
