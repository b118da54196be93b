//! A Python file as a stream for the thread that reads it.

use std::io::{self, Cursor, Read};
use std::sync::Mutex;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::time::Duration;

use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyIterator};

use crate::errors::{append, raised};
use crate::wait::TICK;

/// Bytes that it asks Python's thread for, a chunk at a time.
pub struct Stream {
    chunk: Cursor<Vec<u8>>,
    requests: Sender<Vec<u8>>,
    chunks: Receiver<Vec<u8>>,
}

impl Read for Stream {
    fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        if self.chunk.position() == self.chunk.get_ref().len() as u64 {
            self.requests.send(std::mem::take(self.chunk.get_mut())).map_err(io::Error::other)?;
            self.chunk = Cursor::new(self.chunks.recv().map_err(io::Error::other)?);
        }
        self.chunk.read(bytes)
    }
}

/// A stream of Python's `bytes`, of which none is empty, and what serves them.
pub fn of(mut source: Bound<PyIterator>) -> (Stream, impl FnMut() -> PyResult<Duration>) {
    let ((requests, asked), (served, chunks)) = (mpsc::channel::<Vec<u8>>(), mpsc::channel());
    let asked = Mutex::new(asked);
    let serve = move || {
        let py = source.py();
        py.check_signals()?;
        match py.detach(|| asked.lock().expect("no holder panics").recv_timeout(TICK)) {
            Ok(mut buffer) => {
                buffer.clear();
                if let Some(chunk) = source.next() {
                    append(&mut buffer, chunk?.cast::<PyBytes>()?.as_bytes().iter().copied())
                        .map_err(raised)?;
                }
                let _ = served.send(buffer);
                Ok(Duration::ZERO)
            }
            Err(RecvTimeoutError::Timeout) => Ok(Duration::ZERO),
            Err(RecvTimeoutError::Disconnected) => Ok(TICK),
        }
    };
    (Stream { chunk: Cursor::default(), requests, chunks }, serve)
}
