//! What a user can say about a file. Each value is parsed from the text of its flag.

use std::str::FromStr;

use super::format::Format;
use crate::error::{Error, Result};

/// Overrides what a reader would decide by itself.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Reader {
    /// The format.
    pub format: Option<Format>,
    /// The first and second ends of edges are rows and columns, each with their own names.
    pub two_mode: bool,
    /// A label means the same vertex at either end of an edge.
    pub one_mode: bool,
    /// Whether the first line of a table holds names of columns or sizes, and no data.
    pub header: Option<bool>,
    /// Numbers vertices by first appearance even if all labels are numbers, which are else sorted.
    pub file_order: bool,
    /// What separates the cells of a table.
    pub delimiter: Option<Delimiter>,
    /// The columns of a table to read.
    pub columns: Option<Columns>,
    /// Which values of a table make an edge.
    pub keep: Option<Keep>,
    /// The encoding of the text.
    pub encoding: Option<Encoding>,
    /// The sheet of a workbook, by its name or its number from 1.
    pub sheet: Option<String>,
    /// What starts a comment in a table, or `none`.
    pub comment: Option<String>,
}

fn invalid<T>(reason: String) -> Result<T> {
    Err(Error::InvalidArgument(reason))
}

/// What separates the cells of a table: `tab`, `blank` (runs of spaces and tabs), or any other string.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Delimiter(pub(super) Option<String>);

impl FromStr for Delimiter {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match text {
            "blank" | " " => Ok(Self(None)),
            "tab" | "\\t" => Ok(Self(Some("\t".into()))),
            _ if text.is_empty() || text.contains(['"', '\n', '\r']) => invalid(format!(
                "{text:?} cannot be a delimiter: write tab, blank, or a text such as ;"
            )),
            _ => Ok(Self(Some(text.into()))),
        }
    }
}

/// Columns by name, by number from 1, or as ranges such as `3-7` and `4-`, with commas between.
///
/// For edges they are the two ends, and then perhaps a value. For a matrix they are the names of
/// the rows, or 0 if it has none, and then the cells.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Columns(pub(super) Vec<ColumnChoice>);

#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum ColumnChoice {
    Name(String),
    /// The first and the last, which is `usize::MAX` in an open range.
    Numbers(usize, usize),
}

impl ColumnChoice {
    pub fn of(text: &str) -> Self {
        let (first, last) = text.split_once('-').unwrap_or((text, text));
        match (first.parse(), if last.is_empty() { Ok(usize::MAX) } else { last.parse() }) {
            (Ok(first), Ok(last)) => Self::Numbers(first, last),
            _ => Self::Name(text.into()),
        }
    }
}

impl FromStr for Columns {
    type Err = Error;

    fn from_str(list: &str) -> Result<Self> {
        let choice = |(place, text): (usize, &str)| match ColumnChoice::of(text.trim()) {
            ColumnChoice::Name(name) if name.is_empty() => {
                invalid(format!("the list of columns {list:?} has an empty place"))
            }
            ColumnChoice::Numbers(first, last)
                if first > last || first == 0 && place + last > 0 =>
            {
                invalid(format!("{text:?} is no range of columns, which are numbered from 1"))
            }
            choice => Ok(choice),
        };
        list.split(',').enumerate().map(choice).collect::<Result<_>>().map(Self)
    }
}

/// Which values make an edge: `nonzero`, `present`, `all`, or a comparison such as `>=3`.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum Keep {
    /// A number other than 0, or a word such as `yes`.
    Nonzero,
    /// Anything that is neither empty nor NA.
    Present,
    /// Every row of a list of edges, and every cell of a matrix.
    All,
    /// A number that compares so with the bound.
    #[non_exhaustive]
    Compared {
        /// `<`, `<=`, `=`, `!=`, `>=` or `>`.
        operator: &'static str,
        /// The number on the right.
        bound: f64,
    },
}

impl Keep {
    /// Whether a value makes an edge. NaN stands for a missing one.
    #[inline]
    pub fn holds_for(self, value: f64) -> bool {
        match self {
            Self::All => true,
            _ if value.is_nan() => false,
            Self::Present => true,
            Self::Nonzero => value != 0.0,
            Self::Compared { operator, bound } => match operator.as_bytes() {
                b"<" => value < bound,
                b"<=" => value <= bound,
                b">" => value > bound,
                b">=" => value >= bound,
                b"!=" => value != bound,
                _ => value == bound,
            },
        }
    }
}

impl FromStr for Keep {
    type Err = Error;

    fn from_str(rule: &str) -> Result<Self> {
        let compared = |operator: &'static str| {
            let bound: f64 = rule.trim().strip_prefix(operator)?.trim().parse().ok()?;
            (!bound.is_nan()).then_some(Self::Compared { operator, bound })
        };
        match rule.trim() {
            "nonzero" => Ok(Self::Nonzero),
            "present" => Ok(Self::Present),
            "all" => Ok(Self::All),
            _ => {
                ["<=", ">=", "!=", "==", "<", ">", "="].into_iter().find_map(compared).map_or_else(
                    || {
                        invalid(format!(
                            "{rule:?} is no rule: write nonzero, present, all, or one like >=3"
                        ))
                    },
                    Ok,
                )
            }
        }
    }
}

impl std::fmt::Display for Keep {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Nonzero => f.write_str("nonzero"),
            Self::Present => f.write_str("present"),
            Self::All => f.write_str("all"),
            Self::Compared { operator, bound } => write!(f, "{operator}{bound}"),
        }
    }
}

/// A text encoding, by any of its labels in the Encoding Standard, such as `windows-1251` or `sjis`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Encoding(pub(super) &'static encoding_rs::Encoding);

impl FromStr for Encoding {
    type Err = Error;

    fn from_str(label: &str) -> Result<Self> {
        match encoding_rs::Encoding::for_label_no_replacement(label.as_bytes()) {
            Some(encoding) => Ok(Self(encoding)),
            None => invalid(format!(
                "unknown encoding {label:?}: try one like windows-1251, latin2 or gbk"
            )),
        }
    }
}
