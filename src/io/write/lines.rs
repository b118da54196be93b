//! A result a line, in the graph's own labels.

use std::io::Write;

use super::Output;
use super::buffer::{
    Buffer, FIELD, Mark, Slot, put, put_rounded, put_short, put_start, put_text, put_whole, slot_of,
};
use super::writer::{Stream, Writer, failed, writing};
use crate::error::{Flow, Result};
use crate::graph::Graph;
use crate::options::Options;
use crate::questions::public::{Cell, Heading, Holds, Question, Summary, Table};
use crate::questions::{ENUMERATE, flow_of};
use crate::sink::receiver::{Block, Receiver};
use crate::sink::records::Records;
use crate::support::memory::{self, Alloc, Grow};

/// The length in a slot that only holds the number of a longer text.
const LONG: u8 = u8::MAX;

/// Writes labels that all fit their slots, without the last separator.
#[inline(always)]
fn put_set(set: &[u32], slots: &[Slot], bytes: &mut [u8], at: usize) -> usize {
    put_short(set, slots, bytes, at) - usize::from(!set.is_empty())
}

/// The same for the line of a biclique, with the `slots` of each side.
#[inline(always)]
fn put_line(
    sides: [&[u32]; 2],
    slots: [&[Slot]; 2],
    marks: &[Slot; 3],
    bytes: &mut [u8],
    mut at: usize,
) -> usize {
    at = put(bytes, at, &marks[0]);
    at = put_set(sides[0], slots[0], bytes, at);
    at = put(bytes, at, &marks[1]);
    at = put_set(sides[1], slots[1], bytes, at);
    put(bytes, at, &marks[2])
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
    /// The layout's texts, where the results are bicliques and each label can be copied from its slot.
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
            marks: None,
            slots: memory::reserved(graph.adjacency.len())?,
            long: Vec::new(),
        };
        let mut digits = itoa::Buffer::new();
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
            let label = output.quote(label);
            let text = label.bytes().chain(separator.bytes());
            if label.len() + separator.len() < 16 {
                lines.slots.push(slot_of(text));
            } else {
                let mut slot = slot_of((lines.long.len() as u32).to_le_bytes());
                slot[15] = LONG;
                lines.slots.push(slot);
                lines.long.add(memory::collected(text)?.into())?;
            }
        }
        let is_plain = |slot: &Slot| slot[15] != LONG && !lines.is_formula(slot);
        if question.name == ENUMERATE.name && lines.slots.iter().all(is_plain) {
            let marks = [&layout.fields[0].0, &layout.fields[1].0, &layout.end];
            lines.marks = Some(marks.map(|mark| slot_of(mark.bytes())));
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

    #[inline(always)]
    fn render(&self, left: &[u32], right: &[u32], buffer: &mut Buffer) -> Alloc {
        let Some(marks) = &self.marks else { return self.render_sides([left, right], buffer) };
        buffer.bytes.pad(buffer.len + 16 * (left.len() + right.len() + 4), 0)?;
        let slots = [&self.slots, self.columns()];
        buffer.len = put_line([left, right], slots, marks, &mut buffer.bytes, buffer.len);
        Ok(())
    }

    #[inline(never)]
    fn render_sides(&self, sides: [&[u32]; 2], buffer: &mut Buffer) -> Alloc {
        assert!(self.question.name == ENUMERATE.name, "these are the lines of another question");
        self.render_row(|at| Cell::Set(sides[at]), buffer)
    }

    /// The slots from the first column on.
    #[inline(always)]
    fn columns(&self) -> &[Slot] {
        &self.slots[self.graph.row_count().unwrap_or(0) as usize..]
    }

    /// Writes labels at `len`, and returns their end. There is `room` for a slot each, and that stays so.
    #[inline(always)]
    fn put_labels(
        &self,
        set: &[u32],
        slots: &[Slot],
        buffer: &mut Vec<u8>,
        mut len: usize,
        room: usize,
    ) -> Alloc<usize> {
        let (Some(&first), mut bytes) = (set.first(), &mut buffer[..]) else { return Ok(len) };
        if self.is_formula(&slots[first as usize]) {
            len = put(bytes, len, &slot_of(*b"'"));
        }
        if self.long.is_empty() {
            return Ok(put_set(set, slots, bytes, len));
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
                    self.put_labels(set, slots, bytes, len, room)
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

    /// Whether a spreadsheet would take a cell that starts with this label for a formula.
    #[inline(always)]
    fn is_formula(&self, slot: &Slot) -> bool {
        self.output == Output::Csv && b"=+-@".contains(&self.text(slot)[0])
    }

    fn text<'a>(&'a self, slot: &'a Slot) -> &'a [u8] {
        match *slot {
            [a, b, c, d, .., LONG] => &self.long[u32::from_le_bytes([a, b, c, d]) as usize],
            [.., len] => &slot[..len.into()],
        }
    }

    /// Asks the question, and writes the header and each result into `out` as it comes. Only whole lines are
    /// written, and those of bicliques perhaps by every searching thread. A failed write ends the run with
    /// [`Error::Io`](crate::Error::Io).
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
            if self.question.name == ENUMERATE.name && options.limit == u64::MAX {
                return self.graph.enumerate_into(options, || Listing {
                    lines: self,
                    writer: Writer::new(shared),
                    count: 0,
                    common: Vec::new(),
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

/// Writes the bicliques that one thread finds.
#[repr(align(128))]
struct Listing<'a, 's> {
    lines: &'a Lines,
    writer: Writer<'a, 's>,
    count: u64,
    /// What the lines of a block have in common.
    common: Vec<u8>,
}

impl Receiver for Listing<'_, '_> {
    #[inline(always)]
    fn visit(&mut self, left: &[u32], right: &[u32]) -> Flow {
        self.count += 1;
        flow_of(self.writer.add(
            #[inline(always)]
            |buffer| self.lines.render(left, right, buffer),
        ))
    }

    fn visit_records(&mut self, mut records: Records) -> Flow {
        let Some(marks) = self.lines.marks else {
            return records.for_each(|left, right| self.visit(left, right));
        };
        let slots = [&self.lines.slots, self.lines.columns()];
        flow_of(self.writer.add(|buffer| {
            // Two slots for each word leave one for each label and each mark.
            buffer.bytes.pad(buffer.len + 32 * (records.0.len() + 1), 0)?;
            let (bytes, mut len, mut count) = (&mut buffer.bytes[..], buffer.len, 0);
            while !records.0.is_empty() {
                (len, count) = (put_line(records.sides(), slots, &marks, bytes, len), count + 1);
            }
            (buffer.len, self.count) = (len, self.count + count);
            Ok(())
        }))
    }

    fn visit_block(&mut self, block: &mut Block) -> Flow {
        let lines = self.lines;
        let Some([open, middle, close]) = lines.marks.as_ref().filter(|_| block.len() > 1) else {
            return block.for_each(|left, right| self.visit(left, right));
        };
        // The text before the tails and the text behind them are made once.
        let (base, fixed) = (&block.varying[..block.base], block.fixed);
        self.common.pad(16 * (base.len() + fixed.len() + 6), 0)?;
        let (text, rows, columns) = (&mut self.common[..], &lines.slots[..], lines.columns());
        let mut end = put(text, 0, open);
        let (slots, split);
        if block.varying_is_left {
            (slots, split) = (rows, put_short(base, rows, text, end));
            end = put(text, split, middle);
            end = put_set(fixed, columns, text, end);
        } else {
            end = put_set(fixed, rows, text, end);
            end = put(text, end, middle);
            (slots, split) = (columns, put_short(base, columns, text, end));
            end = split;
        }
        end = put(text, end, close);
        let (text, room) = (&*text, end + 16 * block.stride + 32);
        for tail in block.tails.chunks_exact(block.stride) {
            self.count += 1;
            flow_of(self.writer.add(|buffer| {
                buffer.bytes.pad(buffer.len + room, 0)?;
                let (bytes, tail) = (&mut buffer.bytes[..], &tail[..tail[tail.len() - 1] as usize]);
                let len = put_start(bytes, buffer.len, text, split);
                let len = put_short(tail, slots, bytes, len) - 1;
                buffer.len = put_start(bytes, len, &text[split..], end - split);
                Ok(())
            }))?;
        }
        Ok(())
    }

    fn calls_back(&self) -> bool {
        true
    }

    fn found(&self) -> u64 {
        self.count
    }
}
