//! Reading graphs from files, and their labels. These need the cargo feature "formats".

use std::ffi::{CStr, CString};
use std::io::{self, Read};
use std::mem::MaybeUninit;
use std::path::Path;

use libc::{FILE, c_char, c_int, c_void};

use super::convert::{
    Checked, DONE, Failure, Out, array, buffer, create, given, guard, unknown, write_set,
};
use super::graph::mib_graph;
use super::status::{MIB_ERROR_NULL, MIB_ERROR_UNKNOWN_CONSTANT, mib_status};
use crate::{Error, Reader, Reading};

/// The two ends of edges are rows and columns, each with their own labels (--two-mode in messages).
pub const MIB_READ_TWO_MODE: u32 = 1;
/// The first line of a table holds names of columns or sizes (--header).
pub const MIB_READ_HEADER: u32 = 2;
/// The first line of a table holds data (--no-header).
pub const MIB_READ_NO_HEADER: u32 = 4;
/// Number vertices by first appearance even if all labels are numbers, which are else sorted.
pub const MIB_READ_FILE_ORDER: u32 = 8;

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

/// The value of a name, or `None` for NULL.
///
/// # Safety
/// As for [`text`].
pub(super) unsafe fn named<T: std::str::FromStr<Err = Error>>(
    what: &str,
    name: *const c_char,
) -> Checked<Option<T>> {
    if name.is_null() {
        return Ok(None);
    }
    // SAFETY: by the contract above.
    let value = unsafe { text(what, name)? }.parse();
    value.map(Some).map_err(|error: Error| Failure(MIB_ERROR_UNKNOWN_CONSTANT, error.to_string()))
}

/// # Safety
/// `format` is NULL or a string.
unsafe fn read(
    format: *const c_char,
    flags: u32,
    out: Out<*mut mib_graph>,
    read: impl FnOnce(&Reader) -> crate::Result<Reading>,
) -> Checked {
    let has = |flag: u32| flags & flag != 0;
    if flags >= 2 * MIB_READ_FILE_ORDER || has(MIB_READ_HEADER) && has(MIB_READ_NO_HEADER) {
        return unknown("combination of flags", flags);
    }
    let reader = Reader {
        // SAFETY: by the contract above.
        format: unsafe { named("format", format)? },
        two_mode: has(MIB_READ_TWO_MODE),
        header: has(MIB_READ_HEADER | MIB_READ_NO_HEADER).then_some(has(MIB_READ_HEADER)),
        file_order: has(MIB_READ_FILE_ORDER),
    };
    create(out, || {
        let Reading { graph, format, mut notes } = read(&reader)?;
        notes.insert(0, format.name().into());
        notes.extend(graph.direction_ignored().then(|| "direction is ignored".into()));
        Ok(mib_graph(graph, CString::new(notes.join("\n")).unwrap_or_default()))
    })
}

/// Reads a graph from a file, which may be gzipped. `format` is NULL to detect it, or one of "edges",
/// "adjacency", "el", "matrix", "adjacency-matrix", "mtx", "dimacs", "metis", "pajek", "gml",
/// "graphml", "fimi" and "cxt". `flags` is 0 or a sum of MIB_READ_*. A file that is malformed, or
/// could be read in two ways, is MIB_ERROR_FORMAT with its line and the cause.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mib_graph_read(
    path: *const c_char,
    format: *const c_char,
    flags: u32,
    out: Option<&mut MaybeUninit<*mut mib_graph>>,
) -> mib_status {
    guard("mib_graph_read", || {
        // SAFETY: the caller gives strings.
        unsafe {
            path_of(path).and_then(|path| read(format, flags, out, |reader| reader.read(path)))
        }
    })
}

/// Like mib_graph_read, from `size` bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mib_graph_read_memory(
    bytes: *const c_void,
    size: usize,
    format: *const c_char,
    flags: u32,
    out: Option<&mut MaybeUninit<*mut mib_graph>>,
) -> mib_status {
    guard("mib_graph_read_memory", || {
        // SAFETY: the caller gives that many bytes.
        let bytes = unsafe { array("bytes", bytes.cast::<u8>(), size)? };
        // SAFETY: the caller gives a string.
        unsafe { read(format, flags, out, |reader| reader.read_stream(bytes, "memory")) }
    })
}

/// Like mib_graph_read, from a stream to its end. The stream stays open.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mib_graph_read_stream(
    stream: *mut FILE,
    format: *const c_char,
    flags: u32,
    out: Option<&mut MaybeUninit<*mut mib_graph>>,
) -> mib_status {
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
            if failed == 0 { Ok(count) } else { Err(io::Error::other(io::Error::last_os_error())) }
        }
    }
    guard("mib_graph_read_stream", || {
        if stream.is_null() {
            return Err(Failure(MIB_ERROR_NULL, "stream is NULL".into()));
        }
        // SAFETY: the caller gives a string.
        unsafe { read(format, flags, out, |reader| reader.read_stream(Stream(stream), "stream")) }
    })
}

/// How the graph was read: the format's name, then a line for each thing that was decided or
/// dropped. Empty if it was not read from a file, and for NULL. It lives as long as the graph.
#[unsafe(no_mangle)]
pub extern "C" fn mib_graph_notes(graph: Option<&mib_graph>) -> *const c_char {
    graph.map_or(c"", |graph| &graph.1).as_ptr()
}

/// Nonzero if the graph was read from a file that gives its edges a direction. 0 for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn mib_graph_direction_ignored(graph: Option<&mib_graph>) -> c_int {
    graph.is_some_and(|graph| graph.0.direction_ignored()).into()
}

/// The label of a vertex in UTF-8, which lives as long as the graph. NULL if the graph was not read
/// from a file, or the vertex is out of range.
#[unsafe(no_mangle)]
pub extern "C" fn mib_graph_label(graph: Option<&mib_graph>, vertex: u32) -> *const c_char {
    let label = graph.and_then(|graph| graph.0.labels.as_ref()?.with_nul(vertex));
    label.map_or(std::ptr::null(), |label| label.as_ptr().cast())
}

/// The vertex of a label. Where a row and a column share one, write "row:LABEL" or "column:LABEL".
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mib_graph_vertex(
    graph: Option<&mib_graph>,
    label: *const c_char,
    vertex: Option<&mut MaybeUninit<u32>>,
) -> mib_status {
    guard("mib_graph_vertex", || {
        // SAFETY: the caller gives a string.
        given("vertex", vertex)?
            .write(given("graph", graph)?.0.vertex(unsafe { text("label", label)? })?);
        DONE
    })
}

/// Reads a set for mib_set_oct or mib_crossing from the labels on a file's first line, which may be
/// empty, and writes it as mib_get_oct does. A second line, as `mib oct` writes it, is skipped.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn mib_graph_read_vertices(
    graph: Option<&mib_graph>,
    path: *const c_char,
    vertices: *mut u32,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> mib_status {
    guard("mib_graph_read_vertices", || {
        let (graph, count) = (&given("graph", graph)?.0, given("count", count)?);
        // SAFETY: the caller gives a string and that much room.
        let (path, room) = unsafe { (path_of(path)?, buffer("vertices", vertices, capacity)?) };
        write_set(&graph.read_vertices(path)?, room, count)
    })
}
