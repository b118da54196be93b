//! The cells of an Excel workbook, by calamine.

use std::io::Cursor;
use std::panic::{AssertUnwindSafe, catch_unwind};

use calamine::{Data, DataRef, Reader, SheetType, SheetVisible, Xlsx, XlsxError};

use super::{Book, Cell, Cells, damaged, without_value};
use crate::io::read::fault::Parsed;

/// Some damage makes the parser panic.
fn guarded<T>(parse: impl FnOnce() -> Result<T, XlsxError>) -> Parsed<T> {
    catch_unwind(AssertUnwindSafe(parse))
        .map_err(|_| damaged("its parser gave up"))?
        .map_err(damaged)
}

pub(super) fn open(bytes: &[u8]) -> Parsed<Xlsx<Cursor<&[u8]>>> {
    guarded(|| Xlsx::new(Cursor::new(bytes)))
}

impl Book for Xlsx<Cursor<&[u8]>> {
    fn sheets(&self) -> Vec<(String, bool)> {
        let sheets = self.sheets_metadata().iter();
        sheets
            .map(|sheet| {
                (
                    sheet.name.clone(),
                    sheet.visible == SheetVisible::Visible && sheet.typ == SheetType::WorkSheet,
                )
            })
            .collect()
    }

    fn cells(&mut self, sheet: usize) -> Parsed<Cells<'_>> {
        let name = self.sheets_metadata()[sheet].name.clone();
        let mut cells = guarded(|| self.worksheet_cells_reader(&name))?;
        let mut next = move || {
            while let Some(cell) = guarded(|| cells.next_cell_with_formula_metadata())? {
                let (row, column) = cell.pos;
                match cell.value {
                    DataRef::Empty if cell.formula.is_some() => {
                        return Err(without_value(row, column));
                    }
                    DataRef::Empty => {}
                    value => {
                        return Ok(Some(Cell {
                            row,
                            column,
                            text: guarded(|| Ok(text_of(value.into())))?,
                        }));
                    }
                }
            }
            Ok(None)
        };
        Ok(Box::new(std::iter::from_fn(move || next().transpose())))
    }
}

fn text_of(value: Data) -> String {
    match value {
        Data::String(text) => text,
        Data::Error(_) => "#N/A".into(),
        Data::DateTime(time) => {
            let (year, month, day, hour, minute, second, _) = time.to_ymd_hms_milli();
            let date = format!("{year:04}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}");
            date.trim_end_matches(" 00:00:00").into()
        }
        value => value.to_string(),
    }
}
