//! The forms of a line, and how each quotes a label.

use std::borrow::Cow;

use crate::error::{Error, Result};

/// How a biclique is written.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Output {
    /// `a b c | d e`. A label with a space, `|` or a quote is quoted.
    #[default]
    Text,
    /// `{"left":["a","b","c"],"right":["d","e"]}`.
    Jsonl,
    /// `"a b c","d e"` under the header `left,right`, with labels as in `Text`. A cell that a
    /// spreadsheet would take for a formula starts with an apostrophe.
    Csv,
}

impl Output {
    /// Every output.
    pub fn all() -> impl Iterator<Item = Self> {
        [Self::Text, Self::Jsonl, Self::Csv].into_iter()
    }

    /// The name that [`str::parse`] takes.
    pub fn name(self) -> &'static str {
        match self {
            Self::Text => "text",
            Self::Jsonl => "jsonl",
            Self::Csv => "csv",
        }
    }

    /// What comes before the first line.
    pub fn header(self) -> &'static str {
        if self == Self::Csv { "left,right\n" } else { "" }
    }

    /// One label as this output writes it.
    pub fn quote(self, label: &str) -> Cow<'_, str> {
        let escaped = |quote: &str, backslash: &str| {
            let each = |character: char| match character {
                '"' => quote.to_owned(),
                '\\' => backslash.to_owned(),
                _ if character.is_control() || "\u{2028}\u{2029}".contains(character) => {
                    format!("\\u{:04x}", u32::from(character))
                }
                _ => character.into(),
            };
            format!("\"{}\"", label.chars().map(each).collect::<String>())
        };
        let special = |character: char| {
            character.is_whitespace() || character.is_control() || "|\"".contains(character)
        };
        match self {
            Self::Jsonl => escaped("\\\"", "\\\\").into(),
            _ if !label.is_empty()
                && !label.contains(special)
                && !label.starts_with(['#', '%'])
                && !label.starts_with("//") =>
            {
                label.into()
            }
            Self::Text => escaped("\"\"", "\\").into(),
            Self::Csv => Self::Text.quote(label).replace('"', "\"\"").into(),
        }
    }

    /// What opens a line, parts labels, parts the sides, and ends the line.
    pub(super) fn marks(self) -> [&'static str; 4] {
        match self {
            Self::Text => ["", " ", " | ", "\n"],
            Self::Jsonl => ["{\"left\":[", ",", "],\"right\":[", "]}\n"],
            Self::Csv => ["\"", " ", "\",\"", "\"\n"],
        }
    }
}

impl std::str::FromStr for Output {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        Self::all().find(|output| output.name() == name).ok_or_else(|| {
            let known = Self::all().map(Self::name).collect::<Vec<_>>().join(", ");
            Error::InvalidArgument(format!("unknown output {name:?}: there are {known}"))
        })
    }
}
