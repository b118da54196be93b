//! A sheet of an Excel or OpenDocument workbook, which is read as a stream of CSV.
//!
//! The packed bytes are held, since a zip archive has its directory at the end.

mod csv;
mod ods;
mod xlsx;

use std::io::{Cursor, Read};

use super::draft::Draft;
use super::fault::{Fault, Parsed, refuse, shown};
use super::format::Format;
use super::settings::Reader;
use super::source::MAX_BYTES;
use super::table;
use crate::support::memory;
use crate::support::tuning::or_tight;
use csv::Csv;

/// As text, a sheet may take this many bytes, and this many more for each byte of the unpacked workbook. Only one
/// that repeats long texts, or has cells far apart, takes more.
const TEXT_ALLOWED: u64 = 32 << 20;
const TEXT_PER_BYTE: u64 = 8;
/// So many cells mostly show which columns are in use.
const FIRST_CELLS: usize = or_tight(1 << 14, 8);

type Archive<'a> = zip::ZipArchive<Cursor<&'a [u8]>>;

/// A cell that holds something.
struct Cell {
    row: u32,
    column: u32,
    text: String,
}

/// Those of a sheet, row by row.
type Cells<'a> = Box<dyn Iterator<Item = Parsed<Cell>> + 'a>;

trait Book {
    /// The name of each sheet, and whether it is a table that the user sees.
    fn sheets(&self) -> Vec<(String, bool)>;
    fn cells(&mut self, sheet: usize) -> Parsed<Cells<'_>>;

    fn is_filled(&mut self, sheet: usize) -> Parsed<bool> {
        Ok(self.cells(sheet)?.next().transpose()?.is_some())
    }
}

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

fn check_size(bytes: u64) -> Parsed {
    if bytes > MAX_BYTES {
        refuse!(0, "unpacked, the workbook is more than the limit of {MAX_BYTES} bytes");
    }
    Ok(())
}

pub(super) fn read(
    bytes: &[u8],
    reader: &Reader,
    notes: &mut Vec<String>,
) -> Parsed<(Format, Draft)> {
    let mut archive = Archive::new(Cursor::new(bytes)).map_err(damaged)?;
    let is_ods = archive.index_for_name("content.xml").is_some();
    if !is_ods && archive.index_for_name("[Content_Types].xml").is_none() {
        refuse!(0, "the file is a zip archive; unpack it first");
    }
    let (mut unpacked, held) = measure(&mut archive, reader)?;
    // The parsers abort if they get no memory, so see first that there is some.
    std::hint::black_box(memory::reserved::<u8>(3 * held as usize)?);
    let mut book: Box<dyn Book> = match is_ods {
        true => Box::new(ods::Ods::new(archive, reader, &mut unpacked)?),
        false => Box::new(xlsx::open(bytes)?),
    };
    let (sheet, name) = choose(&mut *book, reader)?;
    notes.push(format!("the sheet {} of a workbook", shown(&name)));
    let reader = &Reader {
        format: reader.format.filter(|&format| format != Format::Xlsx),
        delimiter: Some(",".parse()?),
        comment: reader.comment.clone().or(Some("none".into())),
        ..reader.clone()
    };
    let limit = MAX_BYTES.min(TEXT_ALLOWED + TEXT_PER_BYTE * unpacked);
    let mut most_cells = FIRST_CELLS;
    loop {
        let columns = book.cells(sheet)?.take(most_cells).try_fold(
            [u32::MAX, 0],
            |[first, last], cell| {
                reader.heed_cancel()?;
                cell.map(|cell| [first.min(cell.column), last.max(cell.column)])
            },
        )?;
        let mut csv = Csv::new(book.cells(sheet)?, columns, limit)?;
        let read = csv.block().and_then(|mut first| {
            let len = match &first {
                Some((block, false)) => block.text.len(),
                _ => unpacked as usize / 4,
            };
            let mut blocks = || {
                reader.heed_cancel()?;
                first.take().map_or_else(|| csv.block(), |first| Ok(Some(first)))
            };
            table::read(&mut blocks, len, "csv", reader)
        });
        if !csv.is_too_narrow {
            return read;
        }
        debug_assert!(most_cells < usize::MAX, "the second turn knows every column");
        most_cells = usize::MAX;
    }
}

/// The size of an archive when unpacked, as those that it states may lie, and the most of it that is held at once:
/// one cell of a sheet, and all that is no sheet.
fn measure(archive: &mut Archive, reader: &Reader) -> Parsed<(u64, u64)> {
    const CHUNK: u64 = 1 << 15;
    let (mut total, mut others, mut longest_cell, mut chunk) = (0, 0, 0, Vec::new());
    for index in 0..archive.len() {
        let name = archive.name_for_index(index).transpose().map_err(damaged)?.unwrap_or_default();
        let end_of_cell: Option<&[u8]> = match &*name {
            "content.xml" => Some(b"table-cell"),
            name if name.contains("worksheets/") => Some(b"c>"),
            _ => None,
        };
        let (mut entry, mut cell) = (archive.by_index(index).map_err(damaged)?, 0);
        while entry.by_ref().take(CHUNK).read_to_end(&mut chunk).map_err(damaged)? > 0 {
            reader.heed_cancel()?;
            total += chunk.len() as u64;
            check_size(total)?;
            match end_of_cell {
                Some(end) if memchr::memmem::find(&chunk, end).is_some() => cell = CHUNK,
                Some(_) => cell += CHUNK,
                None => others += chunk.len() as u64,
            }
            longest_cell = longest_cell.max(cell);
            chunk.clear();
        }
    }
    Ok((total, others + longest_cell))
}

/// The place and the name of the sheet that the reader names, or else of the only one that holds anything.
fn choose(book: &mut dyn Book, reader: &Reader) -> Parsed<(usize, String)> {
    let sheets = book.sheets();
    let names = |places: &[usize]| {
        reader.choices("sheet", places.iter().map(|&at| &*sheets[at].0).take(20))
    };
    let mut places = Vec::from_iter(0..sheets.len());
    if let Some(wanted) = reader.sheet.as_deref() {
        let by_number =
            || wanted.parse::<usize>().ok()?.checked_sub(1).filter(|&at| at < sheets.len());
        let Some(at) = sheets.iter().position(|sheet| sheet.0 == wanted).or_else(by_number) else {
            refuse!(0, "there is no sheet {}; give one of these:{}", shown(wanted), names(&places));
        };
        places = vec![at];
    } else {
        places.retain(|&at| sheets[at].1);
    }
    let mut filled = Vec::new();
    for at in places {
        filled.extend(book.is_filled(at)?.then_some(at));
    }
    match filled[..] {
        [] => refuse!(0, "the sheet is empty"),
        [at] => Ok((at, sheets[at].0.clone())),
        _ => refuse!(0, "the workbook has several sheets; give one of these:{}", names(&filled)),
    }
}
