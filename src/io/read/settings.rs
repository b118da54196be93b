//! What a user can say about a file. Each value is parsed from the text of its flag.

use std::str::FromStr;

use super::format::Format;
use crate::error::{Error, Result};
use crate::options::Cancel;
use crate::settings::values::parsed;
use crate::settings::{Language, Takers, find, settings};

const ALL: Takers = Takers::AllBut(&[]);

settings! {
    /// Overrides what a reader would decide by itself.
    #[derive(Debug, Clone)]
    #[non_exhaustive]
    pub struct Reader {
        /// The format, if it is not to be detected.
        pub format: Option<Format> = None, ALL;
        /// Reads a table, whose first ends are rows and second ends columns. The left side of a biclique then
        /// holds rows.
        pub two_mode: bool = false, ALL;
        /// Reads a network, in which a label is the same vertex at either end of an edge.
        pub one_mode: bool = false, ALL;
        /// The first line holds names of columns or sizes.
        pub header: Option<bool> = None, ALL;
        /// What separates the cells. It is `tab`, `blank` (runs of spaces and tabs), or any text such as `;`.
        pub delimiter: Option<Delimiter> = None, ALL;
        /// The columns to read. They are names, numbers from 1, or ranges such as `3-7` and `4-`, with commas
        /// between. For edges: the two ends, then perhaps a value. For a matrix: the names of the rows (0 if
        /// none), then the cells.
        pub columns: Option<Columns> = None, ALL;
        /// Which values make an edge. It is `nonzero`, `present` (neither empty nor NA), `all`, or a comparison
        /// such as '>=3'.
        pub keep: Option<Keep> = None, ALL;
        /// What stands between the items of a list in one cell.
        pub split: Option<String> = None, ALL;
        /// Leaves out the vertex of this label, as if the input lacked it.
        pub exclude: Vec<String> = Vec::new(), ALL;
        /// The encoding of the text, such as windows-1251.
        pub encoding: Option<Encoding> = None, ALL;
        /// The sheet of a workbook, by name or by number from 1.
        pub sheet: Option<String> = None, ALL;
        /// What starts a comment in a table, or `none`.
        pub comment: Option<String> = None, ALL;
        /// Numbers vertices by first appearance even if all labels are numbers, which are else sorted.
        pub file_order: bool = false, ALL;
    }
    beside {
        language: Language,
        cancel: Option<Cancel>,
        threads: usize,
    }
}

parsed!(Format, Choice, Format::all().map(Format::name).collect());
parsed!(Encoding, Choice);
parsed!(Delimiter, Text);
parsed!(Columns, Columns);
parsed!(Keep, Text);

impl Reader {
    /// Detects everything.
    pub fn new() -> Self {
        Self::default()
    }

    /// The same, with advice in the words of a language.
    pub fn for_language(language: Language) -> Self {
        Self { language, ..Self::new() }
    }

    /// Makes reading fail with [`Error::Cancelled`] soon after the flag is raised.
    pub fn cancel(self, cancel: impl Into<Option<Cancel>>) -> Self {
        Self { cancel: cancel.into(), ..self }
    }

    /// Lets reading use a second thread, if `threads` is more than the default of one.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    pub(super) fn has_helper(&self) -> bool {
        self.threads > 1
    }

    pub(super) fn heed_cancel(&self) -> Result<()> {
        if self.cancel.as_ref().is_some_and(Cancel::is_requested) {
            Err(Error::Cancelled)
        } else {
            Ok(())
        }
    }

    pub(super) fn spelling(&self) -> Language {
        if self.language == Language::Native { Language::CommandLine } else { self.language }
    }

    /// The name of a setting, as the caller writes it.
    pub(super) fn name(&self, setting: &str) -> String {
        self.spelling().name(setting)
    }

    /// A setting with a value, as the caller writes it.
    pub(super) fn advice(&self, setting: &str, value: impl ToString) -> String {
        let kind =
            find(Self::SETTINGS, setting, self.language).expect("advice names a setting").kind;
        self.spelling().argument(setting, kind, &value.to_string())
    }

    /// The same for several values, each on a line of its own.
    pub(super) fn choices<'v>(
        &self,
        setting: &str,
        values: impl IntoIterator<Item = &'v str>,
    ) -> String {
        values.into_iter().map(|value| format!("\n  {}", self.advice(setting, value))).collect()
    }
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
