//! A result a line, in the graph's own labels.

use std::io::{self, Write};
use std::ops::ControlFlow;
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use super::Output;
use super::buffer::{Buffer, FIELD, Mark, Slot, put, put_rounded, put_text, put_whole, slot_of};
use crate::error::{Error, Result};
use crate::graph::Graph;
use crate::options::Options;
use crate::questions::ENUMERATE;
use crate::questions::public::{Cell, Heading, Holds, Question, Summary, Table};
use crate::support::memory::{self, Alloc, Grow};

/// The length in a slot that only holds the number of a longer text.
const LONG: u8 = u8::MAX;

/// Writes labels that all fit their slots, four for each check of the room. Inlined, it would run out of registers.
#[inline(never)]
fn put_short(set: &[u32], slots: &[Slot], bytes: &mut [u8], mut len: usize) -> usize {
    let (fours, rest) = set.as_chunks::<4>();
    for four in fours {
        let (window, mut at) =
            (bytes[len..].first_chunk_mut::<64>().expect("each slot has room"), 0);
        for &vertex in four {
            let slot = &slots[vertex as usize];
            let count = usize::from(slot[15] % 16);
            window[at..at + 16].copy_from_slice(slot);
            at += count;
        }
        len += at;
    }
    rest.iter().fold(len, |len, &vertex| put(bytes, len, &slots[vertex as usize]))
}

fn failed(error: io::Error) -> Error {
    Error::Io(error.to_string())
}

/// A graph's labels, ready to be written in one form of output. Without labels, vertices go by number.
pub struct Lines {
    graph: Graph,
    output: Output,
    question: &'static Question,
    header: String,
    /// What comes before each cell, its column and what that holds, and what comes after the last.
    fields: Vec<(Mark, usize, Holds)>,
    end: Mark,
    /// The layout's texts, where the results are bicliques.
    marks: Option<[Slot; 3]>,
    /// Each label with its separator.
    slots: Vec<Slot>,
    /// The texts that fit no slot.
    long: Vec<Box<[u8]>>,
}

impl Lines {
    /// Prepares the labels, for bicliques.
    pub fn new(graph: &Graph, output: Output) -> Result<Self> {
        Self::of(graph, &ENUMERATE, output)
    }

    /// The same for the results of any question.
    pub fn of(graph: &Graph, question: &'static Question, output: Output) -> Result<Self> {
        let (layout, separator) = (output.layout(question), output.separator());
        let marks = (question.name == ENUMERATE.name).then(|| {
            [&layout.fields[0].0, &layout.fields[1].0, &layout.end]
                .map(|mark| slot_of(mark.as_bytes()))
        });
        let is_by_side = question.headings.iter().all(|heading| heading.holds != Holds::Vertices);
        let mut lines = Self {
            graph: graph.clone(),
            output,
            question,
            fields: Vec::from_iter(layout.fields.iter().map(|(before, column)| {
                (Mark::of(before), *column, question.headings[*column].holds)
            })),
            end: Mark::of(&layout.end),
            header: layout.header,
            marks,
            slots: memory::reserved(graph.adjacency.len())?,
            long: Vec::new(),
        };
        let (mut text, mut digits) = (Vec::new(), itoa::Buffer::new());
        let names_rows = question
            .headings
            .iter()
            .any(|heading| heading.has_sets() && heading.holds != Holds::Right);
        let first = if names_rows { 0 } else { graph.row_count().unwrap_or(0) };
        lines.slots.resize(first as usize, Slot::default());
        for vertex in (first..graph.vertex_count())
            .filter(|_| question.headings.iter().any(Heading::has_sets))
        {
            let number = if is_by_side { graph.delivered_as(vertex) } else { vertex };
            let label = graph.label(vertex).unwrap_or_else(|| digits.format(number));
            text.clear();
            text.add_slice(output.quote(label).as_bytes())?;
            text.add_slice(separator.as_bytes())?;
            if text.len() < 16 {
                lines.slots.push(slot_of(&text));
            } else {
                let mut slot = slot_of(&(lines.long.len() as u32).to_le_bytes());
                slot[15] = LONG;
                lines.slots.push(slot);
                lines.long.add(memory::copied(&text)?.into())?;
            }
        }
        Ok(lines)
    }

    /// Appends the line of a biclique of this graph.
    ///
    /// # Panics
    /// If a vertex is out of range, or these are the lines of another question.
    pub fn append(&self, left: &[u32], right: &[u32], line: &mut Vec<u8>) -> Result<()> {
        let mut buffer = Buffer { len: line.len(), bytes: std::mem::take(line) };
        let done = self.render(left, right, &mut buffer);
        buffer.bytes.truncate(buffer.len);
        *line = buffer.bytes;
        Ok(done?)
    }

    #[inline]
    fn render(&self, left: &[u32], right: &[u32], buffer: &mut Buffer) -> Alloc {
        let [open, middle, close] = self.marks.as_ref().expect("these are the lines of bicliques");
        let room = 16 * (left.len() + right.len() + 4);
        buffer.bytes.pad(buffer.len + room, 0)?;
        let mut len = buffer.len;
        for (before, side, slots) in
            [(open, left, &self.slots[..]), (middle, right, self.columns())]
        {
            len = put(&mut buffer.bytes, len, before);
            len = self.put_set(side, slots, &mut buffer.bytes, len, room)?;
        }
        buffer.len = put(&mut buffer.bytes, len, close);
        Ok(())
    }

    /// The slots from the first column on.
    #[inline(always)]
    fn columns(&self) -> &[Slot] {
        &self.slots[self.graph.row_count().unwrap_or(0) as usize..]
    }

    /// Writes labels at `len`, and returns their end. There is `room` for a slot each, and that stays so.
    #[inline(always)]
    fn put_set(
        &self,
        set: &[u32],
        slots: &[Slot],
        buffer: &mut Vec<u8>,
        mut len: usize,
        room: usize,
    ) -> Alloc<usize> {
        let (Some(&first), mut bytes) = (set.first(), &mut buffer[..]) else { return Ok(len) };
        if self.output == Output::Csv && b"=+-@".contains(&self.text(&slots[first as usize])[0]) {
            len = put(bytes, len, &slot_of(b"'"));
        }
        if self.long.is_empty() {
            return Ok(put_short(set, slots, bytes, len) - 1);
        }
        for slot in set.iter().map(|&vertex| &slots[vertex as usize]) {
            if slot[15] == LONG {
                let text = self.text(slot);
                buffer.pad(len + text.len() + room, 0)?;
                bytes = buffer;
                bytes[len..][..text.len()].copy_from_slice(text);
                len += text.len();
            } else {
                len = put(bytes, len, slot);
            }
        }
        Ok(len - 1)
    }

    /// The line of any result, from the cell of each column.
    #[inline]
    fn render_row<'c>(&self, cell: impl Fn(usize) -> Cell<'c>, buffer: &mut Buffer) -> Alloc {
        let (is_json, bytes, mut len) =
            (self.output == Output::Jsonl, &mut buffer.bytes, buffer.len);
        for (before, column, holds) in &self.fields {
            bytes.pad(len + FIELD, 0)?;
            len = before.put(bytes, len);
            len = match (cell(*column), *holds) {
                (Cell::Set(set), holds) => {
                    let slots = if holds == Holds::Right { self.columns() } else { &self.slots };
                    let room = 16 * (set.len() + 1);
                    bytes.pad(len + room, 0)?;
                    self.put_set(set, slots, bytes, len, room)
                }
                (Cell::Number(number), Holds::Whole) => put_whole(bytes, len, number as u64),
                (Cell::Number(number), _) if is_json && !number.is_finite() => {
                    put_text(bytes, len, "null")
                }
                (Cell::Number(number), Holds::Real) if self.output == Output::Text => {
                    put_rounded(bytes, len, number)
                }
                (Cell::Number(number), _) => put_text(bytes, len, &number.to_string()),
                (Cell::Count(count), _) => put_text(bytes, len, &count.to_string()),
                (Cell::Text(text), _) => put_text(bytes, len, &self.output.quote(text)),
            }?;
        }
        bytes.pad(len + FIELD, 0)?;
        buffer.len = self.end.put(bytes, len);
        Ok(())
    }

    fn text<'a>(&'a self, slot: &'a Slot) -> &'a [u8] {
        match *slot {
            [a, b, c, d, .., LONG] => &self.long[u32::from_le_bytes([a, b, c, d]) as usize],
            [.., len] => &slot[..len.into()],
        }
    }

    /// Asks the question, and writes the header and each result into `out` as it comes. Only whole lines are
    /// written, and those of bicliques by every searching thread. A failed write ends the run with [`Error::Io`].
    pub fn write(&self, options: &Options, mut out: impl Write + Send) -> Result<Summary> {
        out.write_all(self.header.as_bytes()).map_err(failed)?;
        self.write_body(options, &mut out)
    }

    /// Writes the header and the results of an answer to the question.
    pub fn write_table(&self, table: &Table, mut out: impl Write + Send) -> Result<()> {
        out.write_all(self.header.as_bytes()).map_err(failed)?;
        writing(&mut out, |shared| {
            let mut writer = Writer::new(shared);
            let _ = (0..table.len()).try_for_each(|row| {
                writer.add(|buffer| self.render_row(|at| table.columns()[at].cell(row), buffer))
            });
            Ok(())
        })
    }

    pub(super) fn graph(&self) -> &Graph {
        &self.graph
    }

    /// [`Self::write`] without the header. Each write to `out` is of whole lines.
    pub(super) fn write_body(&self, options: &Options, out: Stream) -> Result<Summary> {
        writing(out, |shared| {
            if self.marks.is_some() {
                return self.graph.enumerate_concurrently(options, || {
                    let mut writer = Writer::new(shared);
                    move |left: &[u32], right: &[u32]| writer.add(|to| self.render(left, right, to))
                });
            }
            let (mut writer, mut delivered) = (Writer::new(shared), 0);
            let answer = self.graph.stream(self.question, options, |row| {
                delivered += 1;
                writer.add(|buffer| self.render_row(|at| row[at], buffer))
            })?;
            Ok(Summary { outcome: answer.outcome, delivered, phases: answer.phases })
        })
    }
}

type Stream<'a> = &'a mut (dyn Write + Send);

/// The stream, and its first failure.
type Shared<'a> = Mutex<(Stream<'a>, Result<()>)>;

/// Runs `work`, whose writers share the stream, and tells their failure.
fn writing<'a, T>(out: Stream<'a>, work: impl FnOnce(&Shared<'a>) -> Result<T>) -> Result<T> {
    let shared = Mutex::new((out, Ok(())));
    let result = work(&shared);
    let (out, written) = shared.into_inner().unwrap_or_else(PoisonError::into_inner);
    written?;
    out.flush().map_err(failed)?;
    result
}

/// One thread's lines on their way out.
struct Writer<'a, 's> {
    buffer: Buffer,
    shared: &'a Shared<'s>,
    /// The length at which to write. It is small while lines are rare, so that they show.
    due: usize,
    flushed: Instant,
}

impl<'a, 's> Writer<'a, 's> {
    fn new(shared: &'a Shared<'s>) -> Self {
        Self { buffer: Buffer::default(), shared, due: 0, flushed: Instant::now() }
    }

    #[inline]
    fn add(&mut self, render: impl FnOnce(&mut Buffer) -> Alloc) -> ControlFlow<()> {
        let whole = self.buffer.len;
        let rendered = render(&mut self.buffer).inspect_err(|_| self.buffer.len = whole);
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

impl Drop for Writer<'_, '_> {
    fn drop(&mut self) {
        // A failure is kept in `shared`.
        let _ = self.flush(Ok(()));
    }
}
