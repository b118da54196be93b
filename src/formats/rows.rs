//! Splits text into numbered rows of fields.
//!
//! One splitter serves CSV and columns parted by runs of spaces, both with quotes. The `csv` crate
//! does only the first, and accepts a quote that is never closed.

use std::borrow::Cow;

use super::fault::{Parsed, line_at, refuse};
use crate::memory::Grow;

/// The most bytes in a line: a hub with some 30 million neighbours fits.
const MAX_LINE: usize = 256 << 20;

/// The delimiter that stands for any run of spaces and tabs.
pub(super) const BLANKS: u8 = b' ';

pub(super) fn check_line_lengths(text: &str) -> Parsed {
    let (mut start, bytes) = (0, text.as_bytes());
    while bytes.len() - start > MAX_LINE {
        match memchr::memrchr(b'\n', &bytes[start..=start + MAX_LINE]) {
            Some(end) => start += end + 1,
            None => refuse!(
                line_at(bytes, start),
                "the line is longer than the limit of {MAX_LINE} bytes"
            ),
        }
    }
    Ok(())
}

/// The lines with their numbers, trimmed.
pub(super) fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    (1..).zip(text.lines().map(str::trim))
}

#[inline]
pub(super) fn is_comment(line: &str) -> bool {
    line.starts_with(['#', '%']) || line.starts_with("//")
}

/// The lines that are neither blank nor comments.
pub(super) fn content(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    lines(text).filter(|(_, line)| !line.is_empty() && !is_comment(line))
}

pub(super) fn starts_with_word(line: &str, word: &str) -> bool {
    line.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word))
}

/// Trimmed fields, without the empty ones at the end.
#[derive(Debug, Clone, Default)]
pub(super) struct Row<'a> {
    pub line: usize,
    pub fields: Vec<Cow<'a, str>>,
    /// The number of fields with those empty ones.
    pub cells: usize,
}

impl Row<'_> {
    #[inline]
    pub fn get(&self, column: usize) -> Option<&str> {
        self.fields.get(column).map(|field| &**field)
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> + Clone {
        self.fields.iter().map(|field| &**field)
    }

    pub fn len(&self) -> usize {
        self.fields.len()
    }
}

/// The rows of a text, without comments and without rows that are empty.
#[derive(Clone)]
pub(super) struct Rows<'a> {
    rest: &'a str,
    line: usize,
    pub delimiter: u8,
    /// The first comment that could be a row whose first label starts with a comment's mark.
    pub doubtful: Option<usize>,
}

impl<'a> Rows<'a> {
    pub fn new(text: &'a str, delimiter: u8) -> Self {
        Self { rest: text, line: 1, delimiter, doubtful: None }
    }

    /// Fills `row` with the next one, or returns false at the end.
    #[inline]
    pub fn next(&mut self, row: &mut Row<'a>) -> Parsed<bool> {
        row.fields.clear();
        while row.fields.is_empty() && !self.rest.is_empty() {
            row.line = self.line;
            self.skip_blanks();
            if is_comment(self.rest) {
                if self.rest[1..].starts_with(char::is_alphanumeric) {
                    self.doubtful.get_or_insert(self.line);
                }
            } else {
                self.split(&mut row.fields)?;
            }
            let end = if self.rest.starts_with('\n') { Some(0) } else { self.rest.find('\n') };
            self.rest = end.map_or("", |end| &self.rest[end + 1..]);
            self.line += 1;
            row.cells = row.fields.len();
            while row.fields.pop_if(|field| field.is_empty()).is_some() {}
        }
        Ok(!row.fields.is_empty())
    }

    /// Up to `most` rows, and fewer if they are very wide.
    pub fn sample(&self, most: usize) -> Parsed<Vec<Row<'a>>> {
        let (mut rows, mut sample, mut cells, mut row) =
            (self.clone(), Vec::new(), 0, Row::default());
        while sample.len() < most && (cells < 1 << 22 || sample.len() < 8) && rows.next(&mut row)? {
            cells += row.len();
            sample.add(std::mem::take(&mut row))?;
        }
        Ok(sample)
    }

    #[inline]
    fn skip_blanks(&mut self) {
        loop {
            match self.rest.as_bytes() {
                [b' ', ..] => self.rest = &self.rest[1..],
                [b'\t', ..] if self.delimiter != b'\t' => self.rest = &self.rest[1..],
                [0xc2, 0xa0, ..] => self.rest = &self.rest[2..],
                _ => return,
            }
        }
    }

    /// Splits up to the end of the line, or to a comment behind the fields.
    #[inline]
    fn split(&mut self, fields: &mut Vec<Cow<'a, str>>) -> Parsed {
        let (delimiter, other) =
            (self.delimiter, if self.delimiter == BLANKS { b'\t' } else { self.delimiter });
        loop {
            if self.rest.starts_with('"') {
                fields.add(self.quoted()?)?;
            } else {
                let end = self
                    .rest
                    .bytes()
                    .position(|byte| byte == delimiter || byte == b'\n' || byte == other);
                let (field, rest) = self.rest.split_at(end.unwrap_or(self.rest.len()));
                if delimiter == BLANKS && (field == "#" || field == "%" || field == "//") {
                    return Ok(());
                }
                self.rest = rest;
                let plain = field.as_bytes().last().is_none_or(u8::is_ascii_graphic);
                fields.add(Cow::Borrowed(if plain { field } else { field.trim_end() }))?;
            }
            let before = self.rest.len();
            self.skip_blanks();
            match self.rest.as_bytes().first() {
                None | Some(b'\n') => return Ok(()),
                Some(_) if delimiter == BLANKS && self.rest.len() < before => {}
                Some(&byte) if byte == delimiter => {
                    self.rest = &self.rest[1..];
                    self.skip_blanks();
                }
                Some(_) => refuse!(self.line, "text follows a closing quote"),
            }
        }
    }

    /// A field in quotes, inside which a quote is doubled or follows a backslash.
    #[cold]
    fn quoted(&mut self) -> Parsed<Cow<'a, str>> {
        let (bytes, mut end) = (self.rest.as_bytes(), 1);
        let ends_field = |at: usize| {
            bytes.get(at).is_none_or(|&b| b == self.delimiter || b.is_ascii_whitespace())
        };
        loop {
            match &bytes[end..] {
                [b'"', b'"', ..] => end += 2,
                [b'\\', b'"', ..] if !ends_field(end + 2) => end += 2,
                [b'"', ..] => break,
                [byte, ..] if *byte != b'\n' || self.delimiter != BLANKS => end += 1,
                _ => refuse!(self.line, "a quote is never closed; is the file cut short?"),
            }
        }
        let field = &self.rest[1..end];
        self.line += field.matches('\n').count();
        self.rest = &self.rest[end + 1..];
        Ok(if field.contains('"') {
            field.replace("\\\"", "\"\"").replace("\"\"", "\"").trim().to_owned().into()
        } else {
            field.trim().into()
        })
    }
}
