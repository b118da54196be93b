//! Whole lines on their way to a stream that several threads share.

use std::io::{self, Write};
use std::ops::ControlFlow;
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use super::buffer::Buffer;
use crate::error::{Error, Result};
use crate::support::memory::Alloc;

/// Lines that come fast are written in pieces of about so many bytes. A file system takes smaller ones more slowly.
const PIECE: usize = 1 << 20;

pub(super) fn failed(error: io::Error) -> Error {
    Error::Io(error.to_string())
}

pub(super) type Stream<'a> = &'a mut (dyn Write + Send);

/// The stream, and its first failure.
pub(super) type Shared<'a> = Mutex<(Stream<'a>, Result<()>)>;

/// Runs `work`, whose writers share the stream, and tells their failure.
pub(super) fn writing<'a, T>(
    out: Stream<'a>,
    work: impl FnOnce(&Shared<'a>) -> Result<T>,
) -> Result<T> {
    let shared = Mutex::new((out, Ok(())));
    let result = work(&shared);
    let (out, written) = shared.into_inner().unwrap_or_else(PoisonError::into_inner);
    written?;
    out.flush().map_err(failed)?;
    result
}

/// One thread's lines on their way out.
pub(super) struct Writer<'a, 's> {
    buffer: Buffer,
    shared: &'a Shared<'s>,
    /// The length at which to write. It is small while lines are rare, so that they show.
    due: usize,
    flushed: Instant,
}

impl<'a, 's> Writer<'a, 's> {
    pub fn new(shared: &'a Shared<'s>) -> Self {
        Self { buffer: Buffer::default(), shared, due: 0, flushed: Instant::now() }
    }

    #[inline(always)]
    pub fn add(&mut self, render: impl FnOnce(&mut Buffer) -> Alloc) -> ControlFlow<()> {
        let whole = self.buffer.len;
        let rendered = render(&mut self.buffer).inspect_err(|_| self.buffer.len = whole);
        if rendered.is_err() || self.buffer.len > self.due {
            self.flush(rendered)
        } else {
            ControlFlow::Continue(())
        }
    }

    #[inline(never)]
    fn flush(&mut self, rendered: Alloc) -> ControlFlow<()> {
        let brisk = std::mem::replace(&mut self.flushed, Instant::now()).elapsed()
            < Duration::from_millis(50);
        self.due = if brisk { (2 * self.due + 16).min(PIECE) } else { self.due / 4 };
        let (out, written) = &mut *self.shared.lock().unwrap_or_else(PoisonError::into_inner);
        if written.is_ok() {
            let lines = &self.buffer.bytes[..std::mem::take(&mut self.buffer.len)];
            *written = out.write_all(lines).map_err(failed).and(rendered.map_err(Error::from));
        }
        if written.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    }
}

impl Drop for Writer<'_, '_> {
    fn drop(&mut self) {
        // A failure is kept in `shared`.
        let _ = self.flush(Ok(()));
    }
}
