//! Tells whether two written lines are the same biclique, in whatever order they have its labels.
//!
//! The key of a line is a hash of 128 bits. Among a trillion lines, the chance that two different
//! ones share a key is below 10⁻¹⁴.

use crate::io::write::Output;
use crate::io::write::form::LineLayout;
use crate::questions::ENUMERATE;
use crate::support::bits::mix;

pub(super) type Key = u128;

pub(super) struct Keys {
    output: Output,
    layout: LineLayout,
    /// The sides are rows and columns. Otherwise they may be written either way round.
    two_mode: bool,
    /// A cell of CSV without its quoting.
    cell: Vec<u8>,
}

impl Keys {
    pub fn new(output: Output, two_mode: bool) -> Self {
        Self { output, layout: output.layout(&ENUMERATE), two_mode, cell: Vec::new() }
    }

    /// `None` if the line, with its end, is not one that the output writes.
    pub fn of_line(&mut self, line: &[u8]) -> Option<Key> {
        let line = line.strip_prefix(self.layout.fields[0].0.as_bytes())?;
        let (left, rest) = self.side(line)?;
        let (right, rest) = self.side(rest.strip_prefix(self.layout.fields[1].0.as_bytes())?)?;
        let right = if self.two_mode { scramble(right) } else { right };
        (rest == self.layout.end.as_bytes()).then(|| scramble(left).wrapping_add(scramble(right)))
    }

    /// The key of a label as the output writes it.
    pub fn of_label(&mut self, label: &str) -> Key {
        self.side(self.output.quote(label).as_bytes()).map_or(0, |side| side.0)
    }

    /// The sum over the labels that `text` starts with, and the text behind them.
    fn side<'t>(&mut self, text: &'t [u8]) -> Option<(Key, &'t [u8])> {
        if self.output != Output::Csv {
            return labels(self.output, text);
        }
        self.cell.clear();
        let mut rest = text;
        loop {
            let (byte, after) = match rest {
                [b'"', b'"', after @ ..] => (b'"', after),
                [b'"', ..] | [] => break,
                [byte, after @ ..] => (*byte, after),
            };
            self.cell.push(byte);
            rest = after;
        }
        let (sum, left_over) = labels(self.output, &self.cell)?;
        left_over.is_empty().then_some((sum, rest))
    }
}

fn labels(output: Output, mut text: &[u8]) -> Option<(Key, &[u8])> {
    let mut sum: Key = 0;
    loop {
        let (label, rest) = text.split_at_checked(label_len(output, text)?)?;
        let label = match label {
            // CSV writes this apostrophe only before the first label of a side.
            [b'\'', b'=' | b'+' | b'-' | b'@', ..] if output == Output::Csv => &label[1..],
            _ => label,
        };
        sum = sum.wrapping_add(hash(label));
        text = match rest {
            [b',', rest @ ..] if output == Output::Jsonl => rest,
            [b' ', rest @ ..] if !rest.starts_with(b"|") => rest,
            _ => return Some((sum, rest)),
        };
    }
}

fn label_len(output: Output, text: &[u8]) -> Option<usize> {
    if text.first()? != &b'"' {
        let len = text.iter().position(|byte| matches!(byte, b' ' | b'\n')).unwrap_or(text.len());
        return (len > 0).then_some(len);
    }
    let escape = if output == Output::Jsonl { b'\\' } else { b'"' };
    let mut len = 1;
    loop {
        match *text.get(len..)? {
            [first, second, ..] if first == escape && (second == b'"' || first == b'\\') => {
                len += 2
            }
            [b'"', ..] => return Some(len + 1),
            _ => len += 1,
        }
    }
}

fn hash(bytes: &[u8]) -> Key {
    bytes.chunks(16).fold(scramble(bytes.len() as Key), |hash, chunk| {
        let mut word = [0; 16];
        word[..chunk.len()].copy_from_slice(chunk);
        scramble(hash ^ Key::from_le_bytes(word))
    })
}

/// A permutation in which every bit depends on every other: four rounds of Feistel's network.
fn scramble(key: Key) -> Key {
    let (mut low, mut high) = (key as u64, (key >> 64) as u64);
    for round in 1..=4 {
        (low, high) = (high ^ mix(low.wrapping_add(round)), low);
    }
    Key::from(high) << 64 | Key::from(low)
}
