//! Making Python's objects where memory may run out. pyo3's own constructors panic then.

#![allow(unsafe_code)]

use pyo3::ffi;
use pyo3::prelude::*;
use pyo3::types::{PyByteArray, PyBytes, PyTuple};

#[inline]
pub fn tuple<'py>(
    py: Python<'py>,
    items: impl ExactSizeIterator<Item = PyResult<Bound<'py, PyAny>>>,
) -> PyResult<Bound<'py, PyTuple>> {
    let len = items.len();
    // SAFETY: this gives a new tuple, or NULL with an exception.
    let tuple = unsafe { Bound::from_owned_ptr_or_err(py, ffi::PyTuple_New(len as isize))? };
    for (at, item) in (0..len).zip(items) {
        // SAFETY: nobody else has the tuple yet, the place is inside it, and it takes over the reference.
        unsafe { ffi::PyTuple_SetItem(tuple.as_ptr(), at as isize, item?.into_ptr()) };
    }
    // SAFETY: it is a tuple.
    Ok(unsafe { tuple.cast_into_unchecked() })
}

/// Spares the garbage collector a tuple that can be in no cycle. It would find that out itself, but only by walking it.
#[inline]
pub fn untracked(tuple: Bound<'_, PyTuple>) -> Bound<'_, PyTuple> {
    // SAFETY: any tuple may be untracked, also twice. At worst a cycle through it would never be freed.
    unsafe { ffi::PyObject_GC_UnTrack(tuple.as_ptr().cast()) };
    tuple
}

#[inline]
pub fn int(py: Python<'_>, number: i64) -> PyResult<Bound<'_, PyAny>> {
    // SAFETY: this gives a new object, or NULL with an exception.
    unsafe { Bound::from_owned_ptr_or_err(py, ffi::PyLong_FromLongLong(number)) }
}

#[inline]
pub fn float(py: Python<'_>, number: f64) -> PyResult<Bound<'_, PyAny>> {
    // SAFETY: as above.
    unsafe { Bound::from_owned_ptr_or_err(py, ffi::PyFloat_FromDouble(number)) }
}

pub fn text<'py>(py: Python<'py>, text: &str) -> PyResult<Bound<'py, PyAny>> {
    // SAFETY: as above, from so many bytes of UTF-8.
    unsafe {
        let made = ffi::PyUnicode_FromStringAndSize(text.as_ptr().cast(), text.len() as isize);
        Bound::from_owned_ptr_or_err(py, made)
    }
}

fn fill<const N: usize>(bytes: &mut [u8], numbers: impl Iterator<Item = [u8; N]>) -> PyResult<()> {
    bytes.as_chunks_mut().0.iter_mut().zip(numbers).for_each(|(slot, number)| *slot = number);
    Ok(())
}

/// So many numbers, one after the other.
pub fn bytes<const N: usize>(
    py: Python<'_>,
    len: usize,
    numbers: impl Iterator<Item = [u8; N]>,
) -> PyResult<Bound<'_, PyBytes>> {
    PyBytes::new_with(py, N * len, |bytes| fill(bytes, numbers))
}

/// The same, for an array that its user may write to.
pub fn byte_array<const N: usize>(
    py: Python<'_>,
    len: usize,
    numbers: impl Iterator<Item = [u8; N]>,
) -> PyResult<Bound<'_, PyByteArray>> {
    PyByteArray::new_with(py, N * len, |bytes| fill(bytes, numbers))
}

/// The numbers of 32 bits in some bytes.
pub fn numbers(bytes: &[u8]) -> impl ExactSizeIterator<Item = u32> + Clone {
    bytes.as_chunks().0.iter().map(|&number| u32::from_ne_bytes(number))
}
