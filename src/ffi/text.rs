//! Strings and paths that arrive from C.

use std::ffi::CStr;
#[cfg(feature = "formats")]
use std::path::Path;

use libc::c_char;

use super::convert::{Checked, given, unknown};
use crate::settings::values::Value;
use crate::{Error, Language};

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
#[cfg(feature = "formats")]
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

/// # Safety
/// As for [`text`].
pub(super) unsafe fn language_of(name: *const c_char) -> Checked<Language> {
    // SAFETY: by the contract above.
    let name = unsafe { text("language", name)? };
    Language::parse(name).or_else(|_| unknown("language", name))
}
