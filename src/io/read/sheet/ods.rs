//! The cells of an OpenDocument workbook. calamine would hold all its sheets whole.

use std::io::{BufReader, Read};

use quick_xml::XmlVersion;
use quick_xml::events::{BytesStart, Event};

use super::{Archive, Book, Cell, Cells, check_size, damaged, without_value};
use crate::error::OutOfMemory;
use crate::io::read::fault::{Parsed, refuse};
use crate::io::read::settings::Reader;
use crate::support::memory::Grow;

/// What a cell counts for in the unpacked size, beside its text, each time that it repeats.
const CELL_BYTES: u64 = 64;

pub(super) struct Ods<'a> {
    archive: Archive<'a>,
    reader: &'a Reader,
    /// The name of each sheet, whether it is shown, and whether it holds anything.
    sheets: Vec<(String, bool, bool)>,
}

impl<'a> Ods<'a> {
    /// Adds the repeated rows and cells to the `unpacked` size.
    pub fn new(mut archive: Archive<'a>, reader: &'a Reader, unpacked: &mut u64) -> Parsed<Self> {
        let mut sheets = Vec::new();
        let mut content = Content::new(&mut archive, reader)?;
        while let Some((name, is_shown)) = content.next_sheet()? {
            let mut is_filled = false;
            while let Some(Row { times, runs }) = content.next_row()? {
                let bytes = |run: &Run| {
                    (CELL_BYTES + run.text.as_ref().map_or(0, String::len) as u64)
                        * run.columns.len() as u64
                };
                let row = runs.iter().map(bytes).fold(0, u64::saturating_add);
                *unpacked = unpacked.saturating_add(row.saturating_mul(times.into()));
                check_size(*unpacked)?;
                is_filled |= row > 0 && times > 0;
            }
            sheets.add((name, is_shown, is_filled))?;
        }
        drop(content);
        Ok(Self { archive, reader, sheets })
    }
}

impl Book for Ods<'_> {
    fn sheets(&self) -> Vec<(String, bool)> {
        self.sheets.iter().map(|sheet| (sheet.0.clone(), sheet.1)).collect()
    }

    fn is_filled(&mut self, sheet: usize) -> Parsed<bool> {
        Ok(self.sheets[sheet].2)
    }

    fn cells(&mut self, sheet: usize) -> Parsed<Cells<'_>> {
        let mut content = Content::new(&mut self.archive, self.reader)?;
        for _ in 0..sheet {
            content.next_sheet()?;
            while content.next_row()?.is_some() {}
        }
        content.next_sheet()?;
        // The rows that have the current runs, and the next cell of the first of them.
        let (mut rows, mut runs, mut at, mut skipped) = (0..0u32, Vec::<Run>::new(), 0, 0);
        let mut next = move || loop {
            let Some(run) = runs.get(at).filter(|_| !rows.is_empty()) else {
                at = 0;
                if runs.is_empty() || rows.next().is_none() {
                    let Some(row) = content.next_row()? else { return Ok(None) };
                    (rows, runs) = (rows.end..rows.end.saturating_add(row.times), row.runs);
                }
                continue;
            };
            let Some(column) = run.columns.clone().nth(skipped) else {
                (at, skipped) = (at + 1, 0);
                continue;
            };
            skipped += 1;
            let text = run.text.clone().ok_or_else(|| without_value(rows.start, column))?;
            return Ok(Some(Cell { row: rows.start, column, text }));
        };
        Ok(Box::new(std::iter::from_fn(move || next().transpose())))
    }
}

/// A row that stands for so many equal ones.
struct Row {
    times: u32,
    runs: Vec<Run>,
}

/// Equal cells that are not empty. A formula without a value has no text.
struct Run {
    columns: std::ops::Range<u32>,
    text: Option<String>,
}

/// The parser of `content.xml`.
struct Content<'a> {
    xml: quick_xml::Reader<BufReader<Box<dyn Read + 'a>>>,
    reader: &'a Reader,
    hidden_styles: Vec<String>,
}

fn attribute(tag: &BytesStart, name: &str) -> Parsed<Option<String>> {
    let found =
        tag.attributes().with_checks(false).flatten().find(|found| found.key.as_ref() == name);
    let value = found.map(|found| found.normalized_value(XmlVersion::Implicit1_0));
    Ok(value.transpose().map_err(damaged)?.map(Into::into))
}

fn repeats(tag: &BytesStart, name: &str) -> Parsed<u32> {
    attribute(tag, name)?.map_or(Ok(1), |times| times.parse().map_err(damaged))
}

impl<'a> Content<'a> {
    fn new(archive: &'a mut Archive, reader: &'a Reader) -> Parsed<Self> {
        let file: Box<dyn Read> = Box::new(archive.by_name("content.xml").map_err(damaged)?);
        let mut xml = quick_xml::Reader::from_reader(BufReader::new(file));
        xml.config_mut().expand_empty_elements = true;
        Ok(Self { xml, reader, hidden_styles: Vec::new() })
    }

    fn event<'b>(&mut self, buffer: &'b mut Vec<u8>) -> Parsed<Event<'b>> {
        self.reader.heed_cancel()?;
        buffer.clear();
        self.xml.read_event_into(buffer).map_err(damaged)
    }

    /// Goes to the start of the next sheet. Gives its name, and whether it is shown.
    fn next_sheet(&mut self) -> Parsed<Option<(String, bool)>> {
        let (mut buffer, mut style) = (Vec::new(), None);
        loop {
            let tag = match self.event(&mut buffer)? {
                Event::Start(tag) => tag,
                Event::Eof => return Ok(None),
                _ => continue,
            };
            match tag.name().as_ref() {
                "style:style" => style = attribute(&tag, "style:name")?,
                "style:table-properties"
                    if attribute(&tag, "table:display")?.as_deref() == Some("false") =>
                {
                    self.hidden_styles.add_all(style.take())?
                }
                // One without a name holds the results of a link.
                "table:table" => {
                    let Some(name) = attribute(&tag, "table:name")? else { continue };
                    let style = attribute(&tag, "table:style-name")?;
                    return Ok(Some((
                        name,
                        !style.is_some_and(|style| self.hidden_styles.contains(&style)),
                    )));
                }
                _ => {}
            }
        }
    }

    /// The next row, unless the sheet ends.
    fn next_row(&mut self) -> Parsed<Option<Row>> {
        let (mut buffer, mut inner) = (Vec::new(), Vec::new());
        let (mut row, mut column) = (Row { times: 1, runs: Vec::new() }, 0u32);
        loop {
            match self.event(&mut buffer)? {
                Event::Start(tag) if tag.name().as_ref() == "table:table-row" => {
                    row.times = repeats(&tag, "table:number-rows-repeated")?
                }
                Event::Start(tag) if tag.name().as_ref().ends_with("table-cell") => {
                    let columns = column
                        ..column.saturating_add(repeats(&tag, "table:number-columns-repeated")?);
                    column = columns.end;
                    let text = self.value(&tag, &mut inner)?;
                    if text.is_some()
                        || attribute(&tag, "table:formula")?.is_some_and(|text| !text.is_empty())
                    {
                        row.runs.add(Run { columns, text })?;
                    }
                }
                Event::End(tag) if tag.name().as_ref() == "table:table-row" => {
                    return Ok(Some(row));
                }
                Event::End(tag) if tag.name().as_ref() == "table:table" => return Ok(None),
                Event::Eof => return Err(damaged("a sheet has no end")),
                _ => {}
            }
        }
    }

    /// Reads to the end of the cell that starts with `tag`. Its attributes hold any value but a text.
    fn value(&mut self, tag: &BytesStart, buffer: &mut Vec<u8>) -> Parsed<Option<String>> {
        let (mut value, mut is_text, mut is_error) = (None, false, false);
        for found in tag.attributes().with_checks(false) {
            let found = found.map_err(damaged)?;
            let text = found.normalized_value(XmlVersion::Implicit1_0).map_err(damaged)?;
            match found.key.as_ref() {
                "office:value-type" | "calcext:value-type" => {
                    (is_text, is_error) = (is_text || text == "string", is_error || text == "error")
                }
                _ if value.is_some() => {}
                "office:value" => value = Some(text.parse::<f64>().map_err(damaged)?.to_string()),
                "office:boolean-value" => {
                    value = Some(text.eq_ignore_ascii_case("true").to_string())
                }
                "office:string-value" | "office:date-value" | "office:time-value" => {
                    value = Some(text.into())
                }
                _ => {}
            }
        }
        let shown = self.shown_text(buffer)?;
        Ok(if is_error { Some("#N/A".into()) } else { value.or(is_text.then_some(shown)) })
    }

    /// The paragraphs of a cell, without its comment.
    fn shown_text(&mut self, buffer: &mut Vec<u8>) -> Parsed<String> {
        /// A few bytes can stand for any number of spaces. No cell of Excel is longer than this.
        const SPACES: u64 = 1 << 15;
        let mut spaces = 0;
        let (mut text, mut paragraphs) = (String::new(), 0);
        let (mut depth, mut is_in_paragraph) = (0, false);
        loop {
            let part = match self.event(buffer)? {
                Event::Start(tag) => {
                    depth += 1;
                    match tag.name().as_ref() {
                        "text:p" | "text:h" if depth == 1 => {
                            (is_in_paragraph, paragraphs) = (true, paragraphs + 1);
                            if paragraphs > 1 { "\n".into() } else { continue }
                        }
                        "text:s" => {
                            let count = repeats(&tag, "text:c")?;
                            spaces += u64::from(count);
                            if spaces > SPACES {
                                refuse!(0, "a cell has more than the limit of {SPACES} spaces");
                            }
                            " ".repeat(count as usize).into()
                        }
                        "text:tab" => "\t".into(),
                        "text:line-break" => "\n".into(),
                        _ => continue,
                    }
                }
                Event::End(_) if depth == 0 => return Ok(text),
                Event::End(_) => {
                    depth -= 1;
                    is_in_paragraph &= depth > 0;
                    continue;
                }
                Event::Text(part) => part.xml10_content(),
                Event::GeneralRef(name) => quick_xml::escape::unescape(&format!("&{};", &*name))
                    .map_err(damaged)?
                    .into_owned()
                    .into(),
                Event::Eof => return Err(damaged("a cell has no end")),
                _ => continue,
            };
            if is_in_paragraph {
                text.try_reserve(part.len()).map_err(OutOfMemory::from)?;
                text += &part;
            }
        }
    }
}
