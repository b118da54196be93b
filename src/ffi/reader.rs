//! The settings by which a file is read. These need the cargo feature "formats".

use std::ffi::CString;
use std::io::{self, Read};
use std::mem::MaybeUninit;

use libc::{FILE, c_char, c_void};

use super::convert::{Checked, DONE, Failure, Out, array, create, given, guard, unknown};
use super::graph::{Origin, mib_graph};
use super::options::kind_of;
use super::status::{MIB_ERROR_UNKNOWN_CONSTANT, mib_status};
use super::text::{language_of, path_of, text};
use crate::{Reader, Reading, SettingKind};

/// The settings by which a file is read. Each string is that of the command line's flag of the same
/// name, which messages speak of. NULL leaves a setting to be detected.
#[derive(Default)]
pub struct mib_reader(pub(super) Reader);

/// The two ends of edges are rows and columns, each with their own labels (--two-mode in messages).
pub const MIB_READ_TWO_MODE: u32 = 1;
/// The first line of a table holds names of columns or sizes (--header).
pub const MIB_READ_HEADER: u32 = 2;
/// The first line of a table holds data (--no-header).
pub const MIB_READ_NO_HEADER: u32 = 4;
/// Number vertices by first appearance even if all labels are numbers, which are else sorted.
pub const MIB_READ_FILE_ORDER: u32 = 8;
/// A label means the same vertex at either end of an edge (--one-mode).
pub const MIB_READ_ONE_MODE: u32 = 16;

impl mib_reader {
    /// # Safety
    /// `format` is NULL or a string.
    pub(super) unsafe fn of(format: *const c_char, flags: u32) -> Checked<Self> {
        let mut reader = Self::default();
        reader.set_flags(flags)?;
        // SAFETY: by the contract above.
        unsafe { reader.set("format", format) }.and(Ok(reader))
    }

    /// # Safety
    /// `value` is NULL or a string.
    unsafe fn set(&mut self, name: &str, value: *const c_char) -> Checked {
        if value.is_null() {
            return self.0.reset(name).map_err(Failure::from).and(DONE);
        }
        // SAFETY: by the contract above.
        let set = self.0.set(name, unsafe { text(name, value)? });
        let is_choice =
            Reader::SETTINGS.iter().any(|s| s.name == name && s.kind == SettingKind::Choice);
        match set {
            Err(error) if is_choice => Err(Failure(MIB_ERROR_UNKNOWN_CONSTANT, error.to_string())),
            set => set.map_err(Failure::from).and(DONE),
        }
    }

    fn set_flags(&mut self, flags: u32) -> Checked {
        let (has, reader) = (|flag: u32| flags & flag != 0, &mut self.0);
        if flags >= 2 * MIB_READ_ONE_MODE
            || has(MIB_READ_HEADER) && has(MIB_READ_NO_HEADER)
            || has(MIB_READ_ONE_MODE) && has(MIB_READ_TWO_MODE)
        {
            return unknown("combination of flags", flags);
        }
        (reader.two_mode, reader.one_mode) = (has(MIB_READ_TWO_MODE), has(MIB_READ_ONE_MODE));
        reader.header = has(MIB_READ_HEADER | MIB_READ_NO_HEADER).then_some(has(MIB_READ_HEADER));
        reader.file_order = has(MIB_READ_FILE_ORDER);
        DONE
    }

    /// # Safety
    /// `path` is NULL or a string.
    pub(super) unsafe fn read(&self, path: *const c_char, out: Out<*mut mib_graph>) -> Checked {
        // SAFETY: by the contract above.
        let path = unsafe { path_of(path)? };
        create(out, || Ok(handle(self.0.read(path)?)))
    }

    /// # Safety
    /// `bytes` is NULL, or points to `size` of them.
    pub(super) unsafe fn read_memory(
        &self,
        bytes: *const c_void,
        size: usize,
        out: Out<*mut mib_graph>,
    ) -> Checked {
        // SAFETY: by the contract above.
        let bytes = unsafe { array("bytes", bytes.cast::<u8>(), size)? };
        create(out, || Ok(handle(self.0.read_stream(bytes, "memory")?)))
    }

    /// # Safety
    /// `stream` is NULL or open.
    pub(super) unsafe fn read_stream(
        &self,
        stream: *mut FILE,
        out: Out<*mut mib_graph>,
    ) -> Checked {
        struct Stream(*mut FILE);
        impl Read for Stream {
            fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
                // SAFETY: the caller gave an open stream, and `bytes` has this much room.
                let (count, failed) = unsafe {
                    (
                        libc::fread(bytes.as_mut_ptr().cast(), 1, bytes.len(), self.0),
                        libc::ferror(self.0),
                    )
                };
                // Not `Interrupted`, which would be tried again for ever: the stream's error stays set.
                if failed == 0 {
                    Ok(count)
                } else {
                    Err(io::Error::other(io::Error::last_os_error()))
                }
            }
        }
        let stream = Stream(given("stream", (!stream.is_null()).then_some(stream))?);
        create(out, || Ok(handle(self.0.read_stream(stream, "stream")?)))
    }
}

fn handle(Reading { graph, format, mut notes, summary, warnings }: Reading) -> mib_graph {
    notes.insert(0, format.name().into());
    notes.extend(graph.direction_ignored().then(|| "direction is ignored".into()));
    notes.extend(warnings);
    let [notes, summary] = [notes.join("\n"), summary.unwrap_or_default()]
        .map(|text| CString::new(text).unwrap_or_default());
    mib_graph(graph, Origin { notes, summary })
}

/// A reader that detects everything.
#[unsafe(no_mangle)]
pub extern "C" fn mib_reader_new(out: Option<&mut MaybeUninit<*mut mib_reader>>) -> mib_status {
    guard("mib_reader_new", || create(out, || Ok(mib_reader::default())))
}

/// The same for a wrapper, as mib_options_new_for has it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mib_reader_new_for(
    language: *const c_char,
    out: Option<&mut MaybeUninit<*mut mib_reader>>,
) -> mib_status {
    guard("mib_reader_new_for", || {
        // SAFETY: the caller gives a string.
        create(out, || Ok(mib_reader(Reader::for_language(unsafe { language_of(language)? }))))
    })
}

/// Sets any setting of a reader by its name, as mib_options_set does for a search.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mib_reader_set(
    reader: Option<&mut mib_reader>,
    name: *const c_char,
    value: *const c_char,
) -> mib_status {
    // SAFETY: the caller gives strings.
    guard("mib_reader_set", || unsafe { given("reader", reader)?.set(text("name", name)?, value) })
}

/// Like mib_setting_kind, for the settings of a reader.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mib_reader_setting_kind(name: *const c_char) -> *const c_char {
    // SAFETY: the caller gives a string.
    unsafe { kind_of(Reader::SETTINGS, name) }
}

/// Frees a reader.
#[unsafe(no_mangle)]
pub extern "C" fn mib_reader_free(reader: Option<Box<mib_reader>>) {
    drop(reader);
}

/// 0 or a sum of MIB_READ_*.
#[unsafe(no_mangle)]
pub extern "C" fn mib_reader_set_flags(reader: Option<&mut mib_reader>, flags: u32) -> mib_status {
    guard("mib_reader_set_flags", || given("reader", reader)?.set_flags(flags))
}

/// One of the names that mib_graph_read takes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mib_reader_set_format(
    reader: Option<&mut mib_reader>,
    format: *const c_char,
) -> mib_status {
    // SAFETY: the caller gives a string.
    guard("mib_reader_set_format", || unsafe { given("reader", reader)?.set("format", format) })
}

/// What separates the cells of a table: "tab", "blank" (runs of spaces and tabs), or any other text.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mib_reader_set_delimiter(
    reader: Option<&mut mib_reader>,
    delimiter: *const c_char,
) -> mib_status {
    // SAFETY: the caller gives a string.
    guard("mib_reader_set_delimiter", || unsafe {
        given("reader", reader)?.set("delimiter", delimiter)
    })
}

/// The columns to read: names, numbers from 1, or ranges such as "3-7" and "4-", with commas between.
/// For edges they are the two ends, then perhaps a value. For a matrix they are the names of the rows,
/// or 0 if it has none, then the cells.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mib_reader_set_columns(
    reader: Option<&mut mib_reader>,
    columns: *const c_char,
) -> mib_status {
    // SAFETY: the caller gives a string.
    guard("mib_reader_set_columns", || unsafe { given("reader", reader)?.set("columns", columns) })
}

/// Which values make an edge: "nonzero", "present" (neither empty nor NA), "all", or a comparison
/// such as ">=3".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mib_reader_set_keep(
    reader: Option<&mut mib_reader>,
    keep: *const c_char,
) -> mib_status {
    // SAFETY: the caller gives a string.
    guard("mib_reader_set_keep", || unsafe { given("reader", reader)?.set("keep", keep) })
}

/// The encoding of the text, such as "windows-1251".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mib_reader_set_encoding(
    reader: Option<&mut mib_reader>,
    encoding: *const c_char,
) -> mib_status {
    // SAFETY: the caller gives a string.
    guard("mib_reader_set_encoding", || unsafe {
        given("reader", reader)?.set("encoding", encoding)
    })
}

/// The sheet of a workbook, by name or by number from 1.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mib_reader_set_sheet(
    reader: Option<&mut mib_reader>,
    sheet: *const c_char,
) -> mib_status {
    // SAFETY: the caller gives a string.
    guard("mib_reader_set_sheet", || unsafe { given("reader", reader)?.set("sheet", sheet) })
}

/// What starts a comment in a table, or "none".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mib_reader_set_comment(
    reader: Option<&mut mib_reader>,
    comment: *const c_char,
) -> mib_status {
    // SAFETY: the caller gives a string.
    guard("mib_reader_set_comment", || unsafe { given("reader", reader)?.set("comment", comment) })
}

/// Like mib_graph_read, with the reader's settings.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mib_reader_read(
    reader: Option<&mib_reader>,
    path: *const c_char,
    out: Option<&mut MaybeUninit<*mut mib_graph>>,
) -> mib_status {
    // SAFETY: the caller gives a string.
    guard("mib_reader_read", || unsafe { given("reader", reader)?.read(path, out) })
}

/// Like mib_graph_read_memory, with the reader's settings.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mib_reader_read_memory(
    reader: Option<&mib_reader>,
    bytes: *const c_void,
    size: usize,
    out: Option<&mut MaybeUninit<*mut mib_graph>>,
) -> mib_status {
    // SAFETY: the caller gives that many bytes.
    guard("mib_reader_read_memory", || unsafe {
        given("reader", reader)?.read_memory(bytes, size, out)
    })
}

/// Like mib_graph_read_stream, with the reader's settings.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mib_reader_read_stream(
    reader: Option<&mib_reader>,
    stream: *mut FILE,
    out: Option<&mut MaybeUninit<*mut mib_graph>>,
) -> mib_status {
    // SAFETY: the caller gives an open stream.
    guard("mib_reader_read_stream", || unsafe { given("reader", reader)?.read_stream(stream, out) })
}
