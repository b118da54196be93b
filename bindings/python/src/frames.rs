//! The judging of a frame, and the passes over its columns that Python itself would be slow at.
//!
//! A column comes as *codes*: for each row the place of its value among the distinct ones, in 32 bits. A *mask* has a
//! byte for each row.

use std::cell::RefCell;
use std::collections::HashMap;

use mib::{Fact, Frame, Keep};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyString};

use crate::answers::{Converted, converted};
use crate::errors::{append, raised};
use crate::graph::reader_of;
use crate::objects::{bytes, numbers};

/// The code of a missing value.
pub const GAP: u32 = u32::MAX;

type Bytes<'py> = Bound<'py, PyBytes>;

#[pyfunction]
pub fn shown_rows(row_count: usize, width: usize) -> usize {
    Frame::shown_rows(row_count, width)
}

/// `flags` say whether the frame has an index, is pivoted, and is chosen. `count` takes a fact and two columns.
#[pyfunction]
pub fn judge<'py>(
    cells: Vec<Bound<'py, PyString>>,
    shape: (usize, usize),
    flags: [bool; 3],
    settings: HashMap<String, String>,
    count: &Bound<'py, PyAny>,
) -> PyResult<Converted<'py>> {
    let texts = Vec::from_iter(cells.iter().map(|cell| cell.to_string_lossy()));
    let (texts, failure) = (Vec::from_iter(texts.iter().map(|text| &**text)), RefCell::new(None));
    let counted = |fact| {
        let arguments = match fact {
            Fact::Distinct(a) => ("distinct", a, a),
            Fact::Common(a, b) => ("common", a, b),
            Fact::Zeros(a) => ("zeros", a, a),
            Fact::Gaps(a) => ("gaps", a, a),
            other => unreachable!("{other:?} is of this release"),
        };
        let failure = &mut *failure.borrow_mut();
        let result =
            failure.is_none().then(|| count.call1(arguments).and_then(|count| count.extract()));
        result.and_then(|result| result.map_err(|error| *failure = Some(error)).ok()).unwrap_or(0)
    };
    let mut frame = Frame::new(&texts, shape.1, shape.0, &counted);
    [frame.has_index, frame.is_pivoted, frame.is_chosen] = flags;
    let plan = reader_of(settings)?.judge(&frame);
    failure.take().map_or_else(|| converted(count.py(), plan.map_err(raised)?), Err)
}

#[pyfunction]
pub fn number_of(text: &Bound<PyString>) -> Option<f64> {
    Frame::number_of(&text.to_string_lossy())
}

#[pyfunction]
pub fn items_of<'a>(text: &'a str, mark: &'a str) -> Vec<&'a str> {
    Frame::items_of(text, mark).collect()
}

/// The place of each text that only looks like an earlier one, and the place of that.
#[pyfunction]
pub fn look_alikes(labels: Vec<Bound<PyAny>>) -> PyResult<Vec<(u32, u32)>> {
    let text = |label| Bound::cast::<PyString>(label).ok().and_then(|text| text.to_str().ok());
    Frame::look_alikes(&Vec::from_iter(labels.iter().map(|label| text(label).unwrap_or_default())))
        .map_err(raised)
}

/// The mask of the doubles that make an edge by a rule.
#[pyfunction]
pub fn kept<'py>(py: Python<'py>, rule: &str, values: &[u8]) -> PyResult<Bytes<'py>> {
    let (rule, values) = (rule.parse::<Keep>().map_err(raised)?, values.as_chunks().0);
    bytes(
        py,
        values.len(),
        values.iter().map(|&value| [rule.holds_for(f64::from_ne_bytes(value)).into()]),
    )
}

/// The mask of the codes that are no gaps, within another if that is given.
#[pyfunction]
pub fn present<'py>(py: Python<'py>, codes: &[u8], within: Option<&[u8]>) -> PyResult<Bytes<'py>> {
    let is_present =
        |(row, code)| [u8::from(code != GAP && within.is_none_or(|mask: &[u8]| mask[row] != 0))];
    bytes(py, codes.len() / 4, numbers(codes).enumerate().map(is_present))
}

/// The places of the ones in a mask.
#[pyfunction]
pub fn places<'py>(py: Python<'py>, mask: &[u8]) -> PyResult<Bytes<'py>> {
    let places =
        (0u32..).zip(mask).filter(|(_, flag)| **flag != 0).map(|(place, _)| place.to_ne_bytes());
    bytes(py, mask.iter().filter(|&&flag| flag != 0).count(), places)
}

/// The row and the column of each one in the mask of a matrix.
#[pyfunction]
pub fn cells<'py>(py: Python<'py>, mask: &[u8], width: usize) -> PyResult<[Bytes<'py>; 2]> {
    /// A bit for each of up to 64 flags, so that the zeros among them cost no jump.
    fn bits_of(flags: &[u8]) -> u64 {
        let mut ones = [0; 64];
        ones.iter_mut().zip(flags).for_each(|(one, &flag)| *one = u8::from(flag != 0));
        let eight =
            |ones: &[u8; 8]| u64::from_le_bytes(*ones).wrapping_mul(0x0102_0408_1020_4080) >> 56;
        ones.as_chunks().0.iter().rfold(0, |bits, ones| bits << 8 | eight(ones))
    }
    let (mut cells, mut row, mut row_start) = (Vec::new(), 0u32, 0);
    for (first, mut bits) in (0..).step_by(64).zip(mask.chunks(64).map(bits_of)) {
        cells.try_reserve(64).map_err(|_| raised(mib::Error::OutOfMemory))?;
        while bits != 0 {
            let place = first + bits.trailing_zeros() as usize;
            while place >= row_start + width.max(1) {
                (row, row_start) = (row + 1, row_start + width.max(1));
            }
            cells.push([row, (place - row_start) as u32]);
            bits &= bits - 1;
        }
    }
    let side =
        |side: usize| bytes(py, cells.len(), cells.iter().map(|cell| cell[side].to_ne_bytes()));
    Ok([side(0)?, side(1)?])
}

/// The numbers of `table` at some places. A gap stays one.
#[pyfunction]
pub fn taken<'py>(py: Python<'py>, table: &[u8], places: &[u8]) -> PyResult<Bytes<'py>> {
    let table = table.as_chunks().0;
    let take = |place: u32| table.get(place as usize).copied().unwrap_or(GAP.to_ne_bytes());
    bytes(py, places.len() / 4, numbers(places).map(take))
}

/// Codes below `count` numbered anew by their first appearance, and the old code of each new one.
#[pyfunction]
pub fn renumbered<'py>(
    py: Python<'py>,
    codes: &[u8],
    count: usize,
) -> PyResult<(Bytes<'py>, Bytes<'py>)> {
    let (mut new, mut old) = (Vec::new(), Vec::new());
    append(&mut new, std::iter::repeat_n(GAP, count)).map_err(raised)?;
    old.try_reserve(count).map_err(|_| raised(mib::Error::OutOfMemory))?;
    let renumber = |code: u32| {
        if new[code as usize] == GAP {
            new[code as usize] = old.len() as u32;
            old.push(code);
        }
        new[code as usize].to_ne_bytes()
    };
    let codes = bytes(py, codes.len() / 4, numbers(codes).map(renumber))?;
    Ok((codes, bytes(py, old.len(), old.iter().map(|code| code.to_ne_bytes()))?))
}
