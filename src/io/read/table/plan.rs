//! One way to read a table, and how well it fits.

use std::ops::Range;

use super::cells::Cell;
use crate::io::read::format::Format;
use crate::io::read::settings::Keep;

#[derive(Debug, Clone, PartialEq)]
pub(super) enum Layout {
    Edges {
        ends: [usize; 2],
        value: Option<usize>,
    },
    /// `row_of_column` is there if rows and columns are the same vertices. Columns without a row are numbered on.
    Matrix {
        names: Option<usize>,
        columns: Vec<usize>,
        row_of_column: Option<Vec<u32>>,
    },
    /// A row names its vertex in column `own`, or goes by its number. Its neighbours are in
    /// `columns`, or else from column `first` on.
    Lists {
        own: Option<usize>,
        first: usize,
        columns: Option<Vec<usize>>,
    },
}

#[derive(Debug, Clone)]
pub(super) struct Plan {
    pub format: Format,
    pub layout: Layout,
    pub two_mode: bool,
    pub keep: Option<Keep>,
    /// The numbers of the size line, if the first row is one.
    pub sizes: Option<Vec<u64>>,
    /// The names of the columns, or none without a header.
    pub names: Vec<Cell>,
    /// The rows that hold data.
    pub rows: Range<usize>,
    /// What stands between the items, if each cell of a list holds several.
    pub split: Option<String>,
    /// The name of a row that is left out.
    pub excluded: Option<Cell>,
}

impl Plan {
    pub fn new(
        format: Format,
        layout: Layout,
        two_mode: bool,
        names: Vec<Cell>,
        rows: Range<usize>,
    ) -> Self {
        Self {
            format,
            layout,
            two_mode,
            keep: None,
            sizes: None,
            names,
            rows,
            split: None,
            excluded: None,
        }
    }

    /// Whether it reads the rows of one part of a table as `other` does those of another.
    pub fn reads_like(&self, other: &Self) -> bool {
        (self.format, &self.layout, self.two_mode, self.keep, &self.split, self.rows.start)
            == (
                other.format,
                &other.layout,
                other.two_mode,
                other.keep,
                &other.split,
                other.rows.start,
            )
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Fit {
    /// It is offered if there is a question, but never taken.
    Possible,
    /// It is taken if no other fits as well.
    Plausible,
    /// The cells could hardly be like this by chance.
    Clear,
    /// The user or the file says so.
    Declared,
}

#[derive(Debug, Clone)]
pub(super) struct Candidate {
    pub plan: Plan,
    pub fit: Fit,
    /// Why it may not be taken without asking, and the row that shows it.
    pub doubt: Option<(usize, String)>,
}

impl Candidate {
    pub fn new(plan: Plan, fit: Fit) -> Self {
        Self { plan, fit, doubt: None }
    }

    /// An earlier doubt stands.
    pub fn doubted(mut self, row: usize, reason: impl Into<String>) -> Self {
        self.doubt.get_or_insert((row, reason.into()));
        self
    }

    pub fn doubted_if(self, is_doubted: bool, row: usize, reason: &str) -> Self {
        if is_doubted { self.doubted(row, reason) } else { self }
    }

    pub fn with(&self, change: impl FnOnce(&mut Plan)) -> Self {
        let mut other = self.clone();
        change(&mut other.plan);
        other
    }
}
