//! The forms of a line, and how each quotes a label.

use std::borrow::Cow;

use crate::Question;
use crate::error::{Error, Result};

/// How a result is written. The examples are of a biclique.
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

    /// What comes before the first line of bicliques.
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

    /// What stands between two labels.
    pub(super) fn separator(self) -> &'static str {
        if self == Self::Jsonl { "," } else { " " }
    }

    /// How the results of a question are laid out.
    pub(super) fn layout(self, question: &Question) -> LineLayout {
        let mut written =
            Vec::from_iter(question.headings.iter().enumerate().filter(|h| h.1.is_written));
        if self == Self::Text {
            written.retain(|h| h.1.is_in_text);
            // Numbers come first, so that the lines can be sorted by them.
            let (sets, numbers): (Vec<_>, _) = written.iter().partition(|h| h.1.has_sets());
            written = [numbers, sets].concat();
        }
        let (mut fields, mut closing, mut follows_set) = (Vec::new(), "", false);
        for &(column, heading) in &written {
            let [open, close] = match self {
                Self::Jsonl if heading.has_sets() => ["[", "]"],
                Self::Csv if heading.has_sets() => ["\"", "\""],
                _ => ["", ""],
            };
            let between = match self {
                Self::Jsonl => {
                    format!("{}\"{}\":", if fields.is_empty() { '{' } else { ',' }, heading.name)
                }
                _ if fields.is_empty() => String::new(),
                Self::Csv => ",".into(),
                Self::Text => if follows_set { question.between } else { "\t" }.into(),
            };
            fields.push(([closing, &between, open].concat(), column));
            (closing, follows_set) = (close, heading.has_sets());
        }
        let names = Vec::from_iter(written.iter().map(|h| h.1.name));
        let header = match self {
            Self::Csv => names.join(",") + "\n",
            // Several numbers cannot be told apart without their names.
            Self::Text if written.iter().filter(|h| !h.1.has_sets()).count() > 1 => {
                fields
                    .iter()
                    .zip(names)
                    .flat_map(|(field, name)| [&field.0[..], name])
                    .collect::<String>()
                    + "\n"
            }
            _ => String::new(),
        };
        LineLayout {
            header,
            fields,
            end: [closing, if self == Self::Jsonl { "}\n" } else { "\n" }].concat(),
        }
    }
}

/// The fixed parts of the lines of a question.
pub(super) struct LineLayout {
    /// What comes before the first line.
    pub header: String,
    /// What comes before each cell, and its column.
    pub fields: Vec<(String, usize)>,
    pub end: String,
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
