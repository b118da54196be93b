//! Checks on what arrives from C, and the guard around every entry point.

use std::mem::MaybeUninit;
use std::panic::{AssertUnwindSafe, catch_unwind};

use super::status::*;
use crate::{Error, Outcome};

/// An output parameter of a function that never calls back.
pub(super) type Out<'a, T> = Option<&'a mut MaybeUninit<T>>;

/// An output parameter of a function that calls back. A callback may read it, so no reference to it is held.
pub(super) struct Slot<T>(*mut T);

impl<T> Slot<T> {
    /// # Safety
    /// `pointer` is NULL, or can be written until the entry point returns.
    pub unsafe fn new(name: &str, pointer: *mut T) -> Checked<Self> {
        given(name, (!pointer.is_null()).then_some(Self(pointer)))
    }

    pub fn write(self, value: T) {
        // SAFETY: by the contract of `new`.
        unsafe { self.0.write(value) }
    }
}

impl<T> Slot<*mut T> {
    /// Hands C a new handle.
    pub fn hand_over(self, value: T) {
        self.write(Box::into_raw(Box::new(value)));
    }
}

pub(super) struct Failure(pub mib_status, pub String);

pub(super) type Checked<T = Outcome> = Result<T, Failure>;

pub(super) const DONE: Checked = Ok(Outcome::Complete);

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let status = match error {
            Error::OutOfRange { .. } => MIB_ERROR_OUT_OF_RANGE,
            Error::TooLarge(_) => MIB_ERROR_TOO_LARGE,
            Error::InvalidArgument(_) => MIB_ERROR_INVALID_ARGUMENT,
            Error::NotTransversal(_) => MIB_ERROR_NOT_TRANSVERSAL,
            Error::NotBipartite(_) => MIB_ERROR_NOT_BIPARTITE,
            Error::NotIndependent(_) => MIB_ERROR_NOT_INDEPENDENT,
            Error::OutOfMemory => MIB_ERROR_OUT_OF_MEMORY,
            Error::OverBudget(_) => MIB_ERROR_OVER_BUDGET,
            Error::Io(_) => MIB_ERROR_IO,
            Error::Format(_) => MIB_ERROR_FORMAT,
            Error::NotFound(_) => MIB_ERROR_NOT_FOUND,
            Error::Mismatch(_) => MIB_ERROR_MISMATCH,
            Error::Cancelled => MIB_CANCELLED,
        };
        Self(status, error.to_string())
    }
}

impl From<crate::error::OutOfMemory> for Failure {
    fn from(error: crate::error::OutOfMemory) -> Self {
        Error::from(error).into()
    }
}

/// Runs the body of the entry point `function`, and turns its end into a status.
pub(super) fn guard(function: &str, body: impl FnOnce() -> Checked) -> mib_status {
    let mut body = Some(body);
    run_guarded(function, &mut || body.take().expect("it runs once")())
}

/// This is not generic, since each copy takes time to compile.
fn run_guarded(function: &str, body: &mut dyn FnMut() -> Checked) -> mib_status {
    let Failure(status, reason) = match catch_unwind(AssertUnwindSafe(body)) {
        Ok(Ok(Outcome::Complete)) => return MIB_OK,
        Ok(Ok(Outcome::Stopped)) => return MIB_STOPPED,
        Ok(Ok(Outcome::LimitReached)) => return MIB_LIMIT_REACHED,
        Ok(Ok(Outcome::TimedOut)) => return MIB_TIMED_OUT,
        Ok(Ok(Outcome::Cancelled)) => return MIB_CANCELLED,
        Ok(Err(failure)) => failure,
        Err(panic) => {
            let text = panic.downcast_ref::<String>().map(String::as_str);
            let text = text.or(panic.downcast_ref::<&str>().copied()).unwrap_or_default();
            Failure(MIB_ERROR_INTERNAL, format!("a bug in libmib: {text}"))
        }
    };
    set_last_error([function, ": ", &reason]);
    status
}

pub(super) fn given<T>(name: &str, pointer: Option<T>) -> Checked<T> {
    pointer.ok_or_else(|| Failure(MIB_ERROR_NULL, format!("{name} is NULL")))
}

pub(super) fn unknown<T>(what: &str, value: impl std::fmt::Display) -> Checked<T> {
    Err(Failure(MIB_ERROR_UNKNOWN_CONSTANT, format!("unknown {what} {value}")))
}

pub(super) fn too_small<T>(name: &str, capacity: usize, needed: usize) -> Checked<T> {
    Err(Failure(
        MIB_ERROR_BUFFER_TOO_SMALL,
        format!("{name} is {capacity}, and {needed} is needed"),
    ))
}

fn check_array<T>(name: &str, pointer: *const T, len: usize) -> Checked<()> {
    if len > isize::MAX as usize / size_of::<T>() {
        return Err(Failure(
            MIB_ERROR_TOO_LARGE,
            format!("the length of {name}, {len}, overflows"),
        ));
    }
    if pointer.is_null() {
        return Err(Failure(MIB_ERROR_NULL, format!("{name} is NULL, with a length of {len}")));
    }
    if !pointer.is_aligned() {
        return Err(Failure(
            MIB_ERROR_INVALID_ARGUMENT,
            format!("{name} at {pointer:p} is misaligned"),
        ));
    }
    Ok(())
}

/// # Safety
/// `pointer` is NULL, or points to `len` items that stay unchanged for `'a`.
pub(super) unsafe fn array<'a, T>(name: &str, pointer: *const T, len: usize) -> Checked<&'a [T]> {
    if len == 0 {
        return Ok(&[]);
    }
    check_array(name, pointer, len)?;
    // SAFETY: by the contract above, and the checks.
    Ok(unsafe { std::slice::from_raw_parts(pointer, len) })
}

/// # Safety
/// `pointer` is NULL, or points to room for `len` items that nothing else uses for `'a`.
pub(super) unsafe fn buffer<'a, T>(
    name: &str,
    pointer: *mut T,
    len: usize,
) -> Checked<&'a mut [MaybeUninit<T>]> {
    if len == 0 {
        return Ok(&mut []);
    }
    check_array(name, pointer, len)?;
    // SAFETY: by the contract above, and the checks.
    Ok(unsafe { std::slice::from_raw_parts_mut(pointer.cast(), len) })
}

pub(super) fn fill(buffer: &mut [MaybeUninit<u32>], items: &[u32]) {
    buffer.iter_mut().zip(items).for_each(|(slot, &item)| _ = slot.write(item));
}

/// Hands C a new handle, once `out` is known to be there.
pub(super) fn create<T>(out: Out<*mut T>, make: impl FnOnce() -> Checked<T>) -> Checked {
    given("out", out)?.write(Box::into_raw(Box::new(make()?)));
    DONE
}

/// The caller's pointer, which it lets any thread of a run pass back.
#[derive(Clone, Copy)]
pub(super) struct User(*mut libc::c_void);

// SAFETY: it is never dereferenced here, and reaches another thread only if the caller asks.
unsafe impl Send for User {}
// SAFETY: as above.
unsafe impl Sync for User {}

impl User {
    pub fn new(pointer: *mut libc::c_void) -> Self {
        Self(pointer)
    }

    pub fn get(self) -> *mut libc::c_void {
        self.0
    }
}

#[inline(always)]
pub(super) fn control(answer: libc::c_int) -> std::ops::ControlFlow<()> {
    if answer == 0 { std::ops::ControlFlow::Continue(()) } else { std::ops::ControlFlow::Break(()) }
}

/// Writes a set and its size, or without any room the size alone.
pub(super) fn write_set(set: &[u32], room: &mut [MaybeUninit<u32>], count: Slot<usize>) -> Checked {
    if !room.is_empty() && room.len() < set.len() {
        return too_small("capacity", room.len(), set.len());
    }
    fill(room, set);
    count.write(set.len());
    DONE
}
