//! Statuses, messages and the version. A number is never reused.

use std::cell::RefCell;

use libc::c_char;

/// How a call ended: 0, positive if it was cut short, negative for an error.
pub type mib_status = i32;

/// The call did all that it was asked.
pub const MIB_OK: mib_status = 0;
/// A callback returned nonzero.
pub const MIB_STOPPED: mib_status = 1;
/// As many results were given as the limit allows. There may be no more.
pub const MIB_LIMIT_REACHED: mib_status = 2;
/// The timeout ran out.
pub const MIB_TIMED_OUT: mib_status = 3;
/// Cancellation was requested.
pub const MIB_CANCELLED: mib_status = 4;
/// A required pointer is NULL.
pub const MIB_ERROR_NULL: mib_status = -1;
/// A vertex, row or column is out of range.
pub const MIB_ERROR_OUT_OF_RANGE: mib_status = -2;
/// A size overflows, or is above a limit. A graph has at most 2^30 vertices.
pub const MIB_ERROR_TOO_LARGE: mib_status = -3;
/// A value is none of its constants or names.
pub const MIB_ERROR_UNKNOWN_CONSTANT: mib_status = -4;
/// An argument makes no sense, alone or beside another.
pub const MIB_ERROR_INVALID_ARGUMENT: mib_status = -5;
/// The set leaves an odd cycle.
pub const MIB_ERROR_NOT_TRANSVERSAL: mib_status = -6;
/// The algorithm needs a bipartite graph.
pub const MIB_ERROR_NOT_BIPARTITE: mib_status = -7;
/// The set holds an edge.
pub const MIB_ERROR_NOT_INDEPENDENT: mib_status = -8;
/// An allocation failed. All handles stay usable.
pub const MIB_ERROR_OUT_OF_MEMORY: mib_status = -9;
/// The algorithm needs more than the memory budget.
pub const MIB_ERROR_OVER_BUDGET: mib_status = -10;
/// The count does not fit 64 bits.
pub const MIB_ERROR_OVERFLOW: mib_status = -11;
/// The caller's buffer is too small.
pub const MIB_ERROR_BUFFER_TOO_SMALL: mib_status = -12;
/// A file could not be read or written.
pub const MIB_ERROR_IO: mib_status = -13;
/// A file is malformed or ambiguous.
pub const MIB_ERROR_FORMAT: mib_status = -14;
/// The output folder belongs to another run.
pub const MIB_ERROR_MISMATCH: mib_status = -15;
/// No vertex has this label.
pub const MIB_ERROR_NOT_FOUND: mib_status = -16;
/// A bug in the library.
pub const MIB_ERROR_INTERNAL: mib_status = -17;

thread_local! {
    /// A plain array, so that it needs neither memory when there is none nor a destructor.
    static LAST_ERROR: RefCell<[u8; 4096]> = const { RefCell::new([0; 4096]) };
}

pub(super) fn set_last_error(parts: [&str; 3]) {
    LAST_ERROR.with_borrow_mut(|text| {
        let mut len = 0;
        for character in parts.iter().flat_map(|part| part.chars()).filter(|&c| c != '\0') {
            if len + character.len_utf8() >= text.len() {
                break;
            }
            len += character.encode_utf8(&mut text[len..]).len();
        }
        text[len] = 0;
    });
}

/// The message of this thread's last error: the function, the cause and the value, in UTF-8.
/// It is empty before the first, and holds until the next.
#[unsafe(no_mangle)]
pub extern "C" fn mib_last_error() -> *const c_char {
    LAST_ERROR.with(|text| text.as_ptr().cast_const().cast())
}

/// A few fixed words for any status.
#[unsafe(no_mangle)]
pub extern "C" fn mib_status_text(status: mib_status) -> *const c_char {
    let text = match status {
        MIB_OK => c"ok",
        MIB_STOPPED => c"stopped by a callback",
        MIB_LIMIT_REACHED => c"limit reached",
        MIB_TIMED_OUT => c"timed out",
        MIB_CANCELLED => c"cancelled",
        MIB_ERROR_NULL => c"null pointer",
        MIB_ERROR_OUT_OF_RANGE => c"vertex out of range",
        MIB_ERROR_TOO_LARGE => c"size too large",
        MIB_ERROR_UNKNOWN_CONSTANT => c"unknown constant",
        MIB_ERROR_INVALID_ARGUMENT => c"invalid argument",
        MIB_ERROR_NOT_TRANSVERSAL => c"not a transversal",
        MIB_ERROR_NOT_BIPARTITE => c"not bipartite",
        MIB_ERROR_NOT_INDEPENDENT => c"not an independent set",
        MIB_ERROR_OUT_OF_MEMORY => c"out of memory",
        MIB_ERROR_OVER_BUDGET => c"over the memory budget",
        MIB_ERROR_OVERFLOW => c"count overflows 64 bits",
        MIB_ERROR_BUFFER_TOO_SMALL => c"buffer too small",
        MIB_ERROR_IO => c"input or output failed",
        MIB_ERROR_FORMAT => c"malformed file",
        MIB_ERROR_MISMATCH => c"folder of another run",
        MIB_ERROR_NOT_FOUND => c"label not found",
        MIB_ERROR_INTERNAL => c"internal error",
        _ => c"unknown status",
    };
    text.as_ptr()
}

/// The library's version, as "major.minor.patch".
#[unsafe(no_mangle)]
pub extern "C" fn mib_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}
