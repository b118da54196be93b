//! A sheet of an Excel or OpenDocument workbook, as the text of a CSV file.

use std::io::{self, BufReader, Cursor, Read};

use calamine::{Data, DataRef, Ods, Reader as _, SheetVisible, Xlsx};
use quick_xml::events::{BytesStart, Event};

use super::fault::{Fault, Parsed, refuse, shown};
use super::settings::Reader;
use super::source::MAX_BYTES;
use crate::error::OutOfMemory;
use crate::support::memory;

fn damaged(error: impl std::fmt::Display) -> Fault {
    Fault::At(0, format!("the workbook is cut short or damaged ({error})"))
}

fn without_value(row: u32, column: u32) -> Fault {
    let advice = "open the workbook in a spreadsheet program and save it, which stores the values";
    Fault::At(
        row as usize + 1,
        format!("the formula in column {} has no stored value; {advice}", column + 1),
    )
}

/// As text, a sheet may take this many bytes, and this many more for each byte of the unpacked workbook. Only one
/// that repeats long texts, or has cells far apart, takes more.
const TEXT_ALLOWED: u64 = 32 << 20;
const TEXT_PER_BYTE: u64 = 8;

fn check_size(bytes: u64) -> Parsed {
    if bytes > MAX_BYTES {
        refuse!(0, "unpacked, the workbook is more than the limit of {MAX_BYTES} bytes");
    }
    Ok(())
}

/// The name and the text of the sheet that the reader names, or else of the only one that holds anything.
pub(super) fn as_csv(bytes: &[u8], reader: &Reader) -> Parsed<(String, String)> {
    let (is_ods, unpacked) = inspect(bytes)?;
    // calamine aborts if it gets no memory, so see first that there is some.
    std::hint::black_box(memory::reserved::<u8>(2 * unpacked as usize)?);
    let limit = MAX_BYTES.min(TEXT_ALLOWED + TEXT_PER_BYTE * unpacked);
    let read = || {
        if is_ods {
            let mut book = Ods::new(Cursor::new(bytes)).map_err(damaged)?;
            choose(book.sheets_metadata().to_vec(), reader, limit, |name, csv| {
                let range = book.worksheet_range(name).map_err(damaged)?;
                let formulas = book.worksheet_formula(name).map_err(damaged)?;
                let (first_row, first_column) = formulas.start().unwrap_or_default();
                let mut places = formulas
                    .used_cells()
                    .map(|(r, c, _)| (first_row + r as u32, first_column + c as u32));
                if let Some((row, column)) =
                    places.find(|&at| range.get_value(at).is_none_or(|cell| *cell == Data::Empty))
                {
                    return Err(without_value(row, column));
                }
                let top = range.start().map_or(0, |start| start.0);
                range
                    .used_cells()
                    .try_for_each(|(r, c, cell)| csv.put(top + r as u32, c as u32, cell))
            })
        } else {
            let mut book = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
            choose(book.sheets_metadata().to_vec(), reader, limit, |name, csv| {
                // Cell by cell, as two far corners would make a range of billions.
                let mut cells = book.worksheet_cells_reader(name).map_err(damaged)?;
                while let Some(cell) = cells.next_cell_with_formula_metadata().map_err(damaged)? {
                    reader.heed_cancel()?;
                    let (row, column) = cell.pos;
                    if cell.formula.is_some() && cell.value == DataRef::Empty {
                        return Err(without_value(row, column));
                    }
                    csv.put(row, column, &cell.value.into())?;
                }
                Ok(())
            })
        }
    };
    std::panic::catch_unwind(std::panic::AssertUnwindSafe(read))
        .unwrap_or_else(|_| Err(damaged("its parser gave up")))
}

/// Whether it is OpenDocument, and its size when unpacked. The sizes that an archive states may lie.
fn inspect(bytes: &[u8]) -> Parsed<(bool, u64)> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let is_ods = archive.index_for_name("content.xml").is_some();
    if !is_ods && archive.index_for_name("[Content_Types].xml").is_none() {
        refuse!(0, "the file is a zip archive; unpack it first");
    }
    let mut total = 0;
    for index in 0..archive.len() {
        let mut entry = archive.by_index(index).map_err(damaged)?.take(MAX_BYTES + 1 - total);
        total += io::copy(&mut entry, &mut io::sink()).map_err(damaged)?;
        check_size(total)?;
    }
    if is_ods {
        total += repeated_size(archive.by_name("content.xml").map_err(damaged)?)?;
        check_size(total)?;
    }
    Ok((is_ods, total))
}

/// About the bytes that an OpenDocument sheet takes once its repeated rows and cells are written out.
fn repeated_size(content: impl Read) -> Parsed<u64> {
    const CELL: u64 = 2 * size_of::<Data>() as u64;
    let repeats = |tag: &BytesStart, name: &str| {
        let value = tag.try_get_attribute(name).ok().flatten();
        value.and_then(|value| value.value.parse().ok()).unwrap_or(1u32).into()
    };
    let (mut xml, mut buffer) =
        (quick_xml::Reader::from_reader(BufReader::new(content)), Vec::new());
    xml.config_mut().expand_empty_elements = true;
    // The rows and columns so far, how often the current ones repeat, and the sheet's extent.
    let (mut at, mut times, mut extent, mut total) = ([0u64; 2], [1u64; 2], [0u64; 2], 0u64);
    loop {
        buffer.clear();
        let mut text = 0;
        match xml.read_event_into(&mut buffer).map_err(damaged)? {
            Event::Eof => return Ok(total),
            Event::Start(tag) => match tag.local_name().as_ref() {
                "table-row" => {
                    times[0] = repeats(&tag, "table:number-rows-repeated");
                    at = [at[0] + times[0], 0];
                }
                "table-cell" | "covered-table-cell" => {
                    times[1] = repeats(&tag, "table:number-columns-repeated");
                    at[1] += times[1];
                    let filled = tag.attributes().flatten().any(|attribute| {
                        attribute.key.as_ref().ends_with("value")
                            || attribute.key.as_ref().ends_with("formula")
                    });
                    text = if filled { tag.len() as u64 } else { 0 };
                }
                "s" => text = repeats(&tag, "text:c"),
                _ => {}
            },
            Event::Text(part) => text = part.trim_ascii().len() as u64,
            Event::End(tag) if tag.local_name().as_ref() == "table" => {
                total =
                    total.saturating_add(extent[0].saturating_mul(extent[1]).saturating_mul(CELL));
                (at, times, extent) = ([0; 2], [1; 2], [0; 2]);
            }
            _ => {}
        }
        if text > 0 {
            extent = [at[0], extent[1].max(at[1])];
            total = total.saturating_add(text.saturating_mul(times[0]).saturating_mul(times[1]));
        }
        check_size(total)?;
    }
}

fn choose(
    mut sheets: Vec<calamine::Sheet>,
    reader: &Reader,
    limit: u64,
    mut read: impl FnMut(&str, &mut Csv) -> Parsed,
) -> Parsed<(String, String)> {
    let names = |sheets: &[&str]| reader.choices("sheet", sheets.iter().copied().take(20));
    if let Some(wanted) = reader.sheet.as_deref() {
        let by_number =
            || wanted.parse::<usize>().ok()?.checked_sub(1).filter(|&at| at < sheets.len());
        let Some(at) = sheets.iter().position(|sheet| sheet.name == wanted).or_else(by_number)
        else {
            let all: Vec<_> = sheets.iter().map(|sheet| &*sheet.name).collect();
            refuse!(0, "there is no sheet {}; give one of these:{}", shown(wanted), names(&all));
        };
        sheets = vec![sheets.swap_remove(at)];
    } else {
        sheets.retain(|s| {
            s.visible == SheetVisible::Visible && s.typ == calamine::SheetType::WorkSheet
        });
    }
    let (mut filled, mut text) = (Vec::new(), String::new());
    for sheet in &sheets {
        let mut csv = Csv { limit, text: String::new(), rows: Vec::new() };
        read(&sheet.name, &mut csv)?;
        if !csv.text.is_empty() {
            filled.push(&*sheet.name);
            text = csv.finish()?;
        }
    }
    match filled[..] {
        [] => refuse!(0, "the sheet is empty"),
        [name] => Ok((name.into(), text)),
        _ => refuse!(0, "the workbook has several sheets; give one of these:{}", names(&filled)),
    }
}

/// Cells in the order of reading. A row of the sheet is a line, so that messages name the right one.
struct Csv {
    /// The most bytes of text.
    limit: u64,
    text: String,
    /// By row that holds anything: its number, where its text ends, and its first and last column.
    rows: Vec<(u32, usize, [u32; 2])>,
}

impl Csv {
    fn put(&mut self, row: u32, column: u32, cell: &Data) -> Parsed {
        let cell = match cell {
            Data::Empty => return Ok(()),
            Data::Error(_) => "#N/A".into(),
            Data::DateTime(time) => {
                let (year, month, day, hour, minute, second, _) = time.to_ymd_hms_milli();
                let date =
                    format!("{year:04}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}");
                date.trim_end_matches(" 00:00:00").into()
            }
            cell => cell.to_string().replace('"', "\"\"").replace(['\0', '\r'], ""),
        };
        if self.rows.last().is_some_and(|last| (row, column) <= (last.0, last.2[1])) {
            return Err(damaged("its cells are out of order"));
        }
        if self.rows.last().is_none_or(|last| last.0 < row) {
            memory::Grow::add(&mut self.rows, (row, 0, [column; 2]))?;
        }
        let Some((_, end, [_, last])) = self.rows.last_mut() else { unreachable!("one was added") };
        append(
            (&mut self.text, self.limit),
            ',',
            column - std::mem::replace(last, column),
            &format!("\"{cell}\""),
        )?;
        *end = self.text.len();
        Ok(())
    }

    /// Pads the rows to the columns that are in use.
    fn finish(self) -> Parsed<String> {
        let first = self.rows.iter().map(|row| row.2[0]).min().unwrap_or(0);
        let last = self.rows.iter().map(|row| row.2[1]).max().unwrap_or(0);
        check_text(self.rows.len() as u64 * u64::from(last - first), self.limit)?;
        let (mut text, mut line, mut start) = (String::new(), 0, 0);
        for &(row, end, columns) in &self.rows {
            append((&mut text, self.limit), '\n', row - std::mem::replace(&mut line, row), "")?;
            append(
                (&mut text, self.limit),
                ',',
                columns[0] - first,
                &self.text[std::mem::replace(&mut start, end)..end],
            )?;
            append((&mut text, self.limit), ',', last - columns[1], "")?;
        }
        Ok(text)
    }
}

fn check_text(bytes: u64, limit: u64) -> Parsed {
    if bytes > limit {
        refuse!(
            0,
            "written out, the sheet is more than the limit of {limit} bytes for a workbook of this size; \
            clear any stray cells far from the table, or save it as CSV"
        );
    }
    Ok(())
}

/// Appends `count` marks and then `rest`.
fn append((text, limit): (&mut String, u64), mark: char, count: u32, rest: &str) -> Parsed {
    check_text((text.len() + rest.len()) as u64 + u64::from(count), limit)?;
    text.try_reserve(count as usize + rest.len()).map_err(OutOfMemory::from)?;
    text.extend(std::iter::repeat_n(mark, count as usize));
    text.push_str(rest);
    Ok(())
}
