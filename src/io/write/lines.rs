//! A biclique a line, in the graph's own labels.

use std::borrow::Cow;
use std::io::{self, Write};
use std::ops::ControlFlow;
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use super::Output;
use crate::Summary;
use crate::error::{Error, Result};
use crate::graph::Graph;
use crate::options::Options;
use crate::support::memory::{self, Alloc, Grow};

/// A short text with its length in the last byte, so that writing it is one copy of a fixed size.
type Slot = [u8; 16];
/// The length in a slot that only holds the number of a longer text.
const LONG: u8 = u8::MAX;

fn slot_of(text: &[u8]) -> Slot {
    let mut slot = [0; 16];
    slot[..text.len()].copy_from_slice(text);
    slot[15] = text.len() as u8;
    slot
}

fn failed(error: io::Error) -> Error {
    Error::Io(error.to_string())
}

/// Writes a slot at `at`, and returns the end of its text.
#[inline(always)]
fn put(bytes: &mut [u8], at: usize, slot: &Slot) -> usize {
    bytes[at..at + 16].copy_from_slice(slot);
    at + usize::from(slot[15])
}

/// A graph's labels, ready to be written in one form of output. Without labels, vertices go by number.
pub struct Lines {
    graph: Graph,
    output: Output,
    /// What opens a line, parts the sides, and ends the line.
    marks: [Slot; 3],
    /// Each label with its separator.
    slots: Vec<Slot>,
    /// The texts that fit no slot.
    long: Vec<Box<[u8]>>,
}

impl Lines {
    /// Prepares the labels.
    pub fn new(graph: &Graph, output: Output) -> Result<Self> {
        let [open, separator, middle, close] = output.marks();
        let mut lines = Self {
            graph: graph.clone(),
            output,
            marks: [open, middle, close].map(|mark| slot_of(mark.as_bytes())),
            slots: memory::reserved(graph.adjacency.len())?,
            long: Vec::new(),
        };
        for vertex in 0..graph.vertex_count() {
            let label = graph
                .label(vertex)
                .map_or_else(|| graph.delivered_as(vertex).to_string().into(), Cow::from);
            let text = [&output.quote(&label), separator].concat().into_bytes();
            if text.len() < 16 {
                lines.slots.push(slot_of(&text));
            } else {
                let mut slot = slot_of(&(lines.long.len() as u32).to_le_bytes());
                slot[15] = LONG;
                lines.slots.push(slot);
                lines.long.add(text.into())?;
            }
        }
        Ok(lines)
    }

    /// Appends the line of a biclique of this graph.
    ///
    /// # Panics
    /// If a side is empty or a vertex is out of range.
    pub fn append(&self, left: &[u32], right: &[u32], line: &mut Vec<u8>) -> Result<()> {
        let mut buffer = Buffer { len: line.len(), bytes: std::mem::take(line) };
        let done = self.render(left, right, &mut buffer);
        buffer.bytes.truncate(buffer.len);
        *line = buffer.bytes;
        Ok(done?)
    }

    #[inline]
    fn render(&self, left: &[u32], right: &[u32], buffer: &mut Buffer) -> Alloc {
        let [open, middle, close] = &self.marks;
        let columns = &self.slots[self.graph.row_count().unwrap_or(0) as usize..];
        let (mut len, room) = (buffer.len, 16 * (left.len() + right.len() + 4));
        buffer.bytes.pad(len + room, 0)?;
        let mut bytes = &mut buffer.bytes[..];
        for (before, side, slots) in [(open, left, &self.slots[..]), (middle, right, columns)] {
            len = put(bytes, len, before);
            if self.output == Output::Csv
                && b"=+-@".contains(&self.text(&slots[side[0] as usize])[0])
            {
                len = put(bytes, len, &slot_of(b"'"));
            }
            for slot in side.iter().map(|&vertex| &slots[vertex as usize]) {
                if slot[15] == LONG {
                    let text = self.text(slot);
                    buffer.bytes.pad(len + text.len() + room, 0)?;
                    bytes = &mut buffer.bytes;
                    bytes[len..][..text.len()].copy_from_slice(text);
                    len += text.len();
                } else {
                    len = put(bytes, len, slot);
                }
            }
            len -= 1;
        }
        buffer.len = put(bytes, len, close);
        Ok(())
    }

    fn text<'a>(&'a self, slot: &'a Slot) -> &'a [u8] {
        match *slot {
            [a, b, c, d, .., LONG] => &self.long[u32::from_le_bytes([a, b, c, d]) as usize],
            [.., len] => &slot[..len.into()],
        }
    }

    /// Lists the bicliques into `out`, header first. Every searching thread makes its own lines,
    /// and only whole lines are written. A failed write ends the run with [`Error::Io`].
    pub fn write(&self, options: &Options, mut out: impl Write + Send) -> Result<Summary> {
        out.write_all(self.output.header().as_bytes()).map_err(failed)?;
        self.write_body(options, out)
    }

    pub(super) fn graph(&self) -> &Graph {
        &self.graph
    }

    /// The same without the header. Each write to `out` is of whole lines.
    pub(super) fn write_body(&self, options: &Options, out: impl Write + Send) -> Result<Summary> {
        let shared = Mutex::new((out, Ok(())));
        let summary = self.graph.enumerate_concurrently(options, || {
            let mut writer = Writer {
                buffer: Buffer { bytes: Vec::new(), len: 0 },
                shared: &shared,
                due: 0,
                flushed: Instant::now(),
            };
            move |left: &[u32], right: &[u32]| writer.add(self, left, right)
        });
        let (mut out, written) = shared.into_inner().unwrap_or_else(PoisonError::into_inner);
        written?;
        out.flush().map_err(failed)?;
        summary
    }
}

/// Bytes up to `len`, and scratch space behind them.
struct Buffer {
    bytes: Vec<u8>,
    len: usize,
}

/// One thread's lines on their way out.
struct Writer<'a, W: Write> {
    buffer: Buffer,
    /// The stream, and its first failure.
    shared: &'a Mutex<(W, Result<()>)>,
    /// The length at which to write. It is small while lines are rare, so that they show.
    due: usize,
    flushed: Instant,
}

impl<W: Write> Writer<'_, W> {
    #[inline]
    fn add(&mut self, lines: &Lines, left: &[u32], right: &[u32]) -> ControlFlow<()> {
        let rendered = lines.render(left, right, &mut self.buffer);
        if rendered.is_err() || self.buffer.len > self.due {
            self.flush(rendered)
        } else {
            ControlFlow::Continue(())
        }
    }

    fn flush(&mut self, rendered: Alloc) -> ControlFlow<()> {
        let brisk = std::mem::replace(&mut self.flushed, Instant::now()).elapsed()
            < Duration::from_millis(50);
        self.due = if brisk { (2 * self.due + 16).min(1 << 17) } else { self.due / 4 };
        let (out, written) = &mut *self.shared.lock().unwrap_or_else(PoisonError::into_inner);
        if written.is_ok() {
            let lines = &self.buffer.bytes[..std::mem::take(&mut self.buffer.len)];
            *written = out.write_all(lines).map_err(failed).and(rendered.map_err(Error::from));
        }
        if written.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    }
}

impl<W: Write> Drop for Writer<'_, W> {
    fn drop(&mut self) {
        // A failure is kept in `shared`.
        let _ = self.flush(Ok(()));
    }
}
