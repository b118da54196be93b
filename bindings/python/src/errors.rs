//! The library's errors and outcomes in Python's terms.

use mib::{Error, Outcome};
use pyo3::exceptions::{PyKeyError, PyMemoryError, PyOSError, PyValueError};
use pyo3::prelude::*;

pyo3::import_exception!(mib._errors, FormatError);
pyo3::import_exception!(mib._errors, SettingError);

pub fn raised(error: Error) -> PyErr {
    let message = error.to_string();
    match error {
        Error::OutOfMemory | Error::OverBudget(_) => PyMemoryError::new_err(message),
        Error::NotFound(_) => PyKeyError::new_err(message),
        Error::Format(_) => FormatError::new_err(message),
        // With the number, Python picks a class such as FileNotFoundError.
        Error::Io(_) => match os_error(&message) {
            Some((number, text)) => PyOSError::new_err((number, text.to_owned())),
            None => PyOSError::new_err(message),
        },
        _ => PyValueError::new_err(message),
    }
}

fn os_error(message: &str) -> Option<(i32, &str)> {
    let (text, number) = message.strip_suffix(')')?.rsplit_once(" (os error ")?;
    Some((number.parse().ok()?, text))
}

pub fn name_of(outcome: Outcome) -> &'static str {
    match outcome {
        Outcome::Complete => "complete",
        Outcome::LimitReached => "limit reached",
        Outcome::TimedOut => "timed out",
        _ => "cancelled",
    }
}

/// Appends to a vector, where a failed allocation would else end the interpreter.
pub fn append<T>(to: &mut Vec<T>, items: impl ExactSizeIterator<Item = T>) -> mib::Result<()> {
    to.try_reserve(items.len()).map_err(|_| Error::OutOfMemory)?;
    to.extend(items);
    Ok(())
}
