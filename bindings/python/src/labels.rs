//! Numbering the labels in Python's containers, which takes Python itself three times as long.

use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict, PyList};

use crate::errors::raised;
use crate::objects;

/// Signals are looked at after this many labels.
const CHECK_EVERY: usize = 1 << 16;

/// For each label in each of the `rows`: the number of its row, and its own. `numbers` has those that are
/// known, and gets the others in the order in which they come.
#[pyfunction]
pub fn numbered<'py>(
    rows: &Bound<'py, PyAny>,
    numbers: &Bound<'py, PyDict>,
) -> PyResult<[Bound<'py, PyBytes>; 2]> {
    let (py, mut ends) = (rows.py(), Vec::new());
    for (row, labels) in (0..).zip(rows.try_iter()?) {
        let mut add = |label: Bound<PyAny>| {
            let number = match numbers.get_item(&label)? {
                Some(number) => number.extract()?,
                None => {
                    let next = numbers.len() as u32;
                    numbers.set_item(label, objects::int(py, next.into())?).map(|()| next)?
                }
            };
            ends.try_reserve(1).map_err(|_| raised(mib::Error::OutOfMemory))?;
            ends.push([row, number]);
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
