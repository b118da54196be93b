//! Numbering the labels in Python's containers, which takes Python itself three times as long.

use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict, PyList, PyString};

use crate::errors::raised;
use crate::objects;

/// Signals are looked at after this many labels.
const CHECK_EVERY: usize = 1 << 16;

/// So many short texts are remembered with their numbers, which is faster than to ask the dictionary.
const RECENT: usize = 1 << 12;

/// A text of less than 16 bytes, behind a 1.
fn key_of(label: &Bound<PyAny>) -> Option<u128> {
    let text = label.cast_exact::<PyString>().ok()?.to_str().ok().filter(|text| text.len() < 16)?;
    Some(text.bytes().fold(1, |key, byte| key << 8 | u128::from(byte)))
}

/// For each label in each of the `rows`: the number of its row, and its own. `numbers` has those that are
/// known, and gets the others in the order in which they come.
#[pyfunction]
pub fn numbered<'py>(
    rows: &Bound<'py, PyAny>,
    numbers: &Bound<'py, PyDict>,
) -> PyResult<[Bound<'py, PyBytes>; 2]> {
    let (py, mut ends) = (rows.py(), Vec::new());
    let mut recent = vec![(0u128, 0u32); RECENT];
    for (row, labels) in (0..).zip(rows.try_iter()?) {
        let mut add = |label: Bound<PyAny>| {
            let key = key_of(&label).unwrap_or(0);
            let hash = (key as u64 ^ (key >> 61) as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
            let known = &mut recent[(hash >> (64 - RECENT.ilog2())) as usize];
            if key == 0 || known.0 != key {
                let number = match numbers.get_item(&label)? {
                    Some(number) => number.extract()?,
                    None => {
                        let next = numbers.len() as u32;
                        numbers.set_item(label, objects::int(py, next.into())?).map(|()| next)?
                    }
                };
                *known = (key, number);
            }
            ends.try_reserve(1).map_err(|_| raised(mib::Error::OutOfMemory))?;
            ends.push([row, known.1]);
            if ends.len() % CHECK_EVERY == 0 { py.check_signals() } else { Ok(()) }
        };
        let labels = labels?;
        match labels.cast::<PyList>() {
            Ok(list) => list.iter().try_for_each(add)?,
            Err(_) => labels.try_iter()?.try_for_each(|label| add(label?))?,
        }
    }
    let side = |side: usize| {
        objects::bytes(py, ends.len(), ends.iter().map(|ends: &[u32; 2]| ends[side].to_ne_bytes()))
    };
    Ok([side(0)?, side(1)?])
}
