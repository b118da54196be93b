//! One way to read a table, and how well it fits.

use std::ops::Range;

use super::cells::Cell;
use crate::io::read::format::Format;
use crate::io::read::settings::Keep;

#[derive(Debug, Clone)]
pub(super) enum Layout {
    Edges {
        ends: [usize; 2],
        value: Option<usize>,
    },
    /// `row_of_column` is there if rows and columns are the same vertices.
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

    pub fn with(&self, change: impl FnOnce(&mut Plan)) -> Self {
        let mut other = self.clone();
        change(&mut other.plan);
        other
    }
}
