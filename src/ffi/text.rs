//! Strings and paths that arrive from C.

use std::ffi::CStr;
use std::path::Path;
use std::str::FromStr;

use libc::c_char;

use super::convert::{Checked, Failure, given};
use super::status::MIB_ERROR_UNKNOWN_CONSTANT;
use crate::Error;

/// # Safety
/// `pointer` is NULL, or a string that stays unchanged for `'a`.
pub(super) unsafe fn text<'a>(name: &str, pointer: *const c_char) -> Checked<&'a str> {
    given(name, (!pointer.is_null()).then_some(()))?;
    // SAFETY: by the contract above.
    let text = unsafe { CStr::from_ptr(pointer) };
    Ok(text
        .to_str()
        .map_err(|_| Error::InvalidArgument(format!("{name} {text:?} is not UTF-8")))?)
}

/// # Safety
/// As for [`text`].
pub(super) unsafe fn path_of<'a>(pointer: *const c_char) -> Checked<&'a Path> {
    #[cfg(unix)]
    if !pointer.is_null() {
        // SAFETY: by the contract above.
        let bytes = unsafe { CStr::from_ptr(pointer) }.to_bytes();
        return Ok(Path::new(<std::ffi::OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(bytes)));
    }
    // SAFETY: by the contract above.
    Ok(Path::new(unsafe { text("path", pointer)? }))
}

/// A text that is not empty, or `None` for NULL.
///
/// # Safety
/// As for [`text`].
pub(super) unsafe fn word(what: &str, pointer: *const c_char) -> Checked<Option<String>> {
    // SAFETY: by the contract above.
    match (!pointer.is_null()).then(|| unsafe { text(what, pointer) }).transpose()? {
        Some("") => Err(Error::InvalidArgument(format!("{what} is empty")).into()),
        word => Ok(word.map(str::to_owned)),
    }
}

/// The value of a text, or `None` for NULL.
///
/// # Safety
/// As for [`text`].
pub(super) unsafe fn parsed<T: FromStr<Err = Error>>(
    what: &str,
    pointer: *const c_char,
) -> Checked<Option<T>> {
    // SAFETY: by the contract above.
    let text = (!pointer.is_null()).then(|| unsafe { text(what, pointer) }).transpose()?;
    Ok(text.map(str::parse).transpose()?)
}

/// The same for one of a list of names.
///
/// # Safety
/// As for [`text`].
pub(super) unsafe fn named<T: FromStr<Err = Error>>(
    what: &str,
    name: *const c_char,
) -> Checked<Option<T>> {
    // SAFETY: by the contract above.
    let name = (!name.is_null()).then(|| unsafe { text(what, name) }).transpose()?;
    name.map(str::parse)
        .transpose()
        .map_err(|error: Error| Failure(MIB_ERROR_UNKNOWN_CONSTANT, error.to_string()))
}
