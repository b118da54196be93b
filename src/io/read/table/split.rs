//! Splits text into rows of cells.
//!
//! One splitter serves CSV and columns parted by runs of spaces, both with quotes. The `csv` crate
//! does only the first, and accepts a quote that is never closed.

use std::borrow::Cow;

use crate::io::read::fault::{Parsed, refuse};
use crate::support::bits::ones;
use crate::support::memory::{Alloc, Grow};

/// The most cells in a row that is not all plain numbers.
const MAX_CELLS: usize = 1 << 22;

#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) enum Parting {
    /// Any run of spaces and tabs.
    Blanks,
    /// Any run of tabs, which line up the columns.
    Tabs,
    Text(String),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Quotes {
    /// A quote inside quotes is doubled, as in RFC 4180.
    Doubled,
    /// It may also follow a backslash, as R's `write.table` has it.
    Escaped,
    /// Quotes are part of the labels.
    Literal,
}

#[derive(Debug, Clone)]
pub(super) struct Dialect {
    pub parting: Parting,
    pub quotes: Quotes,
    /// What starts a comment, if the user has said so.
    pub comment: Option<String>,
}

impl Dialect {
    pub fn is_blank(&self) -> bool {
        self.parting == Parting::Blanks
    }

    /// Whether cells are parted by punctuation, as spreadsheets save them.
    pub fn is_punctuated(&self) -> bool {
        matches!(&self.parting, Parting::Text(text) if text != "\t")
    }
}

/// The length of the mark that may start a comment, or 0.
#[inline]
pub(super) fn mark_len(line: &str) -> usize {
    match line.as_bytes() {
        [b'#' | b'%', ..] => 1,
        [b'/', b'/', ..] => 2,
        _ => 0,
    }
}

#[derive(Clone, Copy)]
pub(super) struct Row {
    pub line: usize,
    /// It starts like `#ai`, which may be a label or a comment.
    pub marked: bool,
}

pub(super) struct Splitter<'a> {
    pub rest: &'a str,
    pub line: usize,
    dialect: &'a Dialect,
    /// By byte: whether an unquoted cell may end there, and whether it pads a cell.
    stops: [bool; 256],
    pads: [bool; 256],
    /// Whether the dialect allows `take_numbers`.
    has_shortcut: bool,
}

const EACH: u64 = u64::MAX / 255;

/// A bit for each byte that is no digit. It may be wrong behind a byte that is not ASCII.
#[inline(always)]
fn non_digits(bytes: &[u8; 64]) -> u64 {
    bytes.as_chunks().0.iter().rfold(0, |later, &word| {
        let digits = u64::from_le_bytes(word) ^ (EACH * b'0' as u64);
        let others = (digits | digits.wrapping_add(EACH * (0x80 - 10))) & (EACH * 0x80);
        later << 8 | others.wrapping_mul(0x0002_0408_1020_4081) >> 56
    })
}

/// The value of the first `len` bytes, which are digits, if that is below `limit`. With a zero in front they are a name.
#[inline(always)]
fn number_of(bytes: [u8; 8], len: usize, limit: u32) -> Option<u32> {
    let digits = u64::from_le_bytes(bytes).wrapping_shl((8 * len as u32).wrapping_neg());
    let pairs = (digits & (EACH * 15)).wrapping_mul(10 << 8 | 1) >> 8 & 0x00ff_00ff_00ff_00ff;
    let fours = pairs.wrapping_mul(100 << 16 | 1) >> 16 & 0x0000_ffff_0000_ffff;
    let number = (fours.wrapping_mul(10_000 << 32 | 1) >> 32) as u32;
    const LEAST: [u32; 8] = [0, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000];
    (*LEAST.get(len.wrapping_sub(1))?..limit).contains(&number).then_some(number)
}

impl<'a> Splitter<'a> {
    pub fn new(text: &'a str, dialect: &'a Dialect) -> Self {
        let (stops, pads): (&[u8], &[u8]) = match &dialect.parting {
            Parting::Blanks => (b" \t", b" \t"),
            Parting::Tabs => (b"\t", b" \t"),
            Parting::Text(text) if text.starts_with('\t') => (b"\t", b" "),
            Parting::Text(text) => (&text.as_bytes()[..1], b" \t"),
        };
        let table = |bytes: &[u8]| -> [bool; 256] {
            std::array::from_fn(|byte| bytes.contains(&(byte as u8)))
        };
        let is_numeric = |text: &String| text.starts_with(|c: char| c.is_ascii_digit());
        let has_shortcut = !dialect.comment.as_ref().is_some_and(is_numeric)
            && !matches!(&dialect.parting, Parting::Text(text) if text.len() > 1 || is_numeric(text));
        let (mut stops, pads) = (table(stops), table(pads));
        stops[usize::from(b'\n')] = true;
        Self { rest: text, line: 1, dialect, stops, pads, has_shortcut }
    }

    /// Appends the trimmed cells of the next row that is neither a comment nor empty.
    #[inline(always)]
    pub fn next(&mut self, cells: &mut Vec<Cow<'a, str>>) -> Parsed<Option<Row>> {
        let before = cells.len();
        while !self.rest.is_empty() {
            self.skip_padding();
            let (start, line) = (self.rest, self.line);
            let marked = self.dialect.comment.is_none() && mark_len(start) > 0;
            if !self.is_comment(marked)
                && let Err(fault) = self.split(cells)
            {
                if !marked {
                    return Err(fault);
                }
                cells.truncate(before);
                (self.rest, self.line) = (start, line);
            }
            let end = if self.rest.starts_with('\n') { Some(0) } else { self.rest.find('\n') };
            self.rest = end.map_or("", |end| &self.rest[end + 1..]);
            self.line += 1;
            if cells[before..].iter().any(|cell| !cell.is_empty()) {
                return Ok(Some(Row { line, marked }));
            }
            cells.truncate(before);
        }
        Ok(None)
    }

    /// A shortcut for `next`, over rows that hold only plain numbers below `limit`, each with a single byte behind
    /// it. It appends their numbers, and where each row ends among those. It may leave such rows near the end.
    #[inline(never)]
    pub fn take_numbers(
        &mut self,
        limit: u32,
        numbers: &mut Vec<u32>,
        ends: &mut Vec<u32>,
    ) -> Alloc {
        let (bytes, rows_before) = (self.rest.as_bytes(), ends.len());
        let (mut first, mut start, mut taken, mut is_plain) = (0, 0, 0, self.has_shortcut);
        // The ends of cells are found first, so that no number waits for the one before.
        while is_plain
            && let Some((run, [_, _, _, _, _, _, _, _, ..])) = bytes[first..].split_first_chunk()
        {
            let (mut found, mut row_ends, mut count, mut rows) = ([0; 32], [0; 32], 0, 0);
            for end in ones(non_digits(run)) {
                let word = *bytes[start..].first_chunk().expect("eight bytes follow the run");
                let number = number_of(word, first + end - start, limit);
                let Some(number) = number.filter(|_| self.stops[usize::from(run[end % 64])]) else {
                    is_plain = false;
                    break;
                };
                (found[count % 32], count, start) = (number, count + 1, first + end + 1);
                row_ends[rows % 32] = (numbers.len() + count) as u32;
                let ends_row = run[end % 64] == b'\n';
                rows += usize::from(ends_row);
                taken = std::hint::select_unpredictable(ends_row, start, taken);
            }
            for (list, all, len) in [(&mut *numbers, &found, count), (&mut *ends, &row_ends, rows)]
            {
                list.add_slice(all)?;
                list.truncate(list.len() - all.len() + len);
            }
            first += 64;
        }
        numbers.truncate(ends.last().map_or(0, |&end| end as usize));
        (self.rest, self.line) = (&self.rest[taken..], self.line + ends.len() - rows_before);
        Ok(())
    }

    #[inline]
    fn is_comment(&self, marked: bool) -> bool {
        match &self.dialect.comment {
            Some(mark) => mark != "none" && self.rest.starts_with(mark.as_str()),
            None if marked => {
                let after = self.rest[mark_len(self.rest)..].chars().next();
                let parts =
                    |mark: char| self.stops[mark as usize % 256] && !self.pads[mark as usize % 256];
                !after.is_some_and(|mark| {
                    mark.is_alphanumeric() || mark == '_' || mark != '\n' && parts(mark)
                })
            }
            None => false,
        }
    }

    #[inline(always)]
    fn skip_padding(&mut self) {
        loop {
            match self.rest.as_bytes() {
                [byte, ..] if self.pads[usize::from(*byte)] => self.rest = &self.rest[1..],
                [0xc2, 0xa0, ..] => self.rest = &self.rest[2..],
                _ => return,
            }
        }
    }

    /// Splits up to the end of the line, or to a comment behind the cells.
    #[inline(always)]
    fn split(&mut self, cells: &mut Vec<Cow<'a, str>>) -> Parsed {
        let delimiter = match &self.dialect.parting {
            Parting::Text(text) => text.as_str(),
            _ => "",
        };
        let most = cells.len() + MAX_CELLS;
        loop {
            if cells.len() == most {
                refuse!(self.line, "the line has more than the limit of {MAX_CELLS} cells");
            }
            if self.rest.starts_with('"') && self.dialect.quotes != Quotes::Literal {
                cells.add(self.quoted(delimiter)?)?;
            } else {
                let cell;
                (cell, self.rest) = self.rest.split_at(self.cell_len(delimiter));
                if cell.len() == mark_len(cell)
                    && self.dialect.is_blank()
                    && self.dialect.comment.is_none()
                {
                    return Ok(());
                }
                let plain = cell.as_bytes().last().is_none_or(u8::is_ascii_graphic);
                cells.add(Cow::Borrowed(if plain { cell } else { cell.trim_end() }))?;
            }
            let before = self.rest.len();
            if delimiter.is_empty() || !self.is_at(0, delimiter) {
                self.skip_padding();
            }
            match self.rest.as_bytes().first() {
                None | Some(b'\n') => return Ok(()),
                Some(_) if delimiter.is_empty() && self.rest.len() < before => {}
                Some(_) if !delimiter.is_empty() && self.is_at(0, delimiter) => {
                    self.rest = &self.rest[delimiter.len()..];
                    self.skip_padding();
                }
                Some(_) => refuse!(self.line, "text follows a closing quote"),
            }
        }
    }

    #[inline(always)]
    fn is_at(&self, at: usize, delimiter: &str) -> bool {
        match (delimiter.as_bytes(), &self.rest.as_bytes()[at..]) {
            ([only], rest) => rest.first() == Some(only),
            (all, rest) => rest.starts_with(all),
        }
    }

    #[inline(always)]
    fn cell_len(&self, delimiter: &str) -> usize {
        let (bytes, mut len) = (self.rest.as_bytes(), 0);
        while let Some(&byte) = bytes.get(len) {
            if self.stops[usize::from(byte)]
                && (delimiter.len() < 2 || byte == b'\n' || self.is_at(len, delimiter))
            {
                break;
            }
            len += 1;
        }
        len
    }

    fn quoted(&mut self, delimiter: &str) -> Parsed<Cow<'a, str>> {
        let (bytes, escapes) = (self.rest.as_bytes(), self.dialect.quotes == Quotes::Escaped);
        let (mut end, mut lines, mut plain) = (1, 0, true);
        loop {
            match bytes[end..] {
                [b'"', b'"', ..] => (end, plain) = (end + 2, false),
                [b'\\', b'"', ..] if escapes => (end, plain) = (end + 2, false),
                [b'"', ..] => break,
                [b'\n', ..] if !delimiter.is_empty() => (end, lines) = (end + 1, lines + 1),
                [b'\n', ..] | [] => {
                    refuse!(self.line, "a quote is never closed; is the file cut short?")
                }
                _ => end += 1,
            }
        }
        let cell = self.rest[1..end].trim();
        (self.rest, self.line) = (&self.rest[end + 1..], self.line + lines);
        Ok(match (plain, escapes) {
            (true, _) => cell.into(),
            (false, false) => cell.replace("\"\"", "\"").into(),
            (false, true) => cell.replace("\\\"", "\"\"").replace("\"\"", "\"").into(),
        })
    }
}

/// Calls `word` with each word of a line. Quotes hold a word together.
pub(in crate::io::read) fn words_of_line(line: &str, word: impl FnMut(&str) -> Parsed) -> Parsed {
    let dialect = Dialect { parting: Parting::Blanks, quotes: Quotes::Doubled, comment: None };
    let mut words = Vec::new();
    Splitter::new(line, &dialect).next(&mut words)?;
    words.iter().map(|word| &**word).try_for_each(word)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::support::bits::Random;

    #[test]
    fn the_shortcut_for_numbers_changes_nothing() {
        let odd = ["0", "007", "12345678", "123456789", " ", "\t", ",", "\n", ":", "/", "é"];
        let (mut random, mut taken) = (Random::new(2), 0);
        for turn in 0..20_000 {
            let parting = [Parting::Blanks, Parting::Tabs, Parting::Text(",".into())];
            let (parting, stop) = (parting[turn % 3].clone(), [" ", "\t", ","][turn % 3]);
            let dialect = Dialect { parting, quotes: Quotes::Doubled, comment: None };
            let text = String::from_iter((0..150).map(|_| match random.below(40) {
                0 => odd[random.below(odd.len())].into(),
                at => {
                    let digits = 1 + random.below(1 + turn % 8) as u32;
                    format!(
                        "{}{}",
                        random.below(10usize.pow(digits)),
                        if at < 12 { "\n" } else { stop }
                    )
                }
            }));
            let [mut short, mut usual] = [(); 2].map(|()| Splitter::new(&text, &dialect));
            let (mut numbers, mut ends, mut cells) = (Vec::new(), Vec::new(), Vec::new());
            short.take_numbers(99_000_000, &mut numbers, &mut ends).unwrap();
            for end in ends {
                usual.next(&mut cells).unwrap();
                assert_eq!(cells.len(), end as usize, "{text:?}");
                taken += 1;
            }
            assert!(numbers.iter().all(|&number| number < 99_000_000));
            let numbers: Vec<_> = numbers.iter().map(u32::to_string).collect();
            assert_eq!(numbers, cells, "{text:?}");
            assert_eq!((short.rest, short.line), (usual.rest, usual.line), "{text:?}");
        }
        assert!(taken > 100_000);
    }

    #[test]
    fn it_agrees_with_the_csv_crate() {
        let pieces = ["a", "é", "\"", "\\", ",", ";", "\t", " ", "\n", "#", "1", "'"];
        let mut random = Random::new(1);
        for turn in 0..20_000 {
            let delimiter = [b',', b';', b'\t'][turn % 3];
            let style = [csv::QuoteStyle::Necessary, csv::QuoteStyle::Always][turn % 2];
            let mut builder = csv::WriterBuilder::new();
            let mut writer =
                builder.delimiter(delimiter).quote_style(style).flexible(true).from_writer(vec![]);
            for _ in 0..random.below(4) {
                let cell = |random: &mut Random| {
                    (0..random.below(5))
                        .map(|_| pieces[random.below(pieces.len())])
                        .collect::<String>()
                };
                writer.write_record((0..=random.below(4)).map(|_| cell(&mut random))).unwrap();
            }
            let text = String::from_utf8(writer.into_inner().unwrap()).unwrap();
            let mut builder = csv::ReaderBuilder::new();
            let mut reader = builder
                .delimiter(delimiter)
                .has_headers(false)
                .flexible(true)
                .from_reader(text.as_bytes());
            let trimmed =
                |row: csv::StringRecord| row.iter().map(|cell| cell.trim().to_owned()).collect();
            let mut want: Vec<Vec<String>> =
                reader.records().map(|row| trimmed(row.unwrap())).collect();
            want.retain(|row| row.iter().any(|cell| !cell.is_empty()));

            let parting = Parting::Text(char::from(delimiter).into());
            let dialect =
                Dialect { parting, quotes: Quotes::Doubled, comment: Some("none".into()) };
            let (mut splitter, mut cells, mut got) =
                (Splitter::new(&text, &dialect), Vec::new(), Vec::new());
            while splitter.next(&mut cells).unwrap().is_some() {
                got.push(cells.drain(..).map(String::from).collect::<Vec<_>>());
            }
            assert_eq!(got, want, "{text:?}");
        }
    }
}
