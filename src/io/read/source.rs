//! The input as a stream of clean text: inflated, decoded, and with `\n` at the ends of its lines.

use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::path::Path;

use encoding_rs::Decoder;
use memchr::{memchr, memchr_iter, memrchr};

use super::fault::{Fault, Parsed, line_at, refuse};
use super::lines::{is_content, lines};
use super::settings::Reader;
use super::text::{self, Guess};
use crate::error::{Error, OutOfMemory, Result};
use crate::support::memory::Grow;
use crate::support::tuning::or_tight;

/// The most bytes of an input that is held whole. Some 300 million edges fit.
pub(super) const MAX_BYTES: u64 = 4 << 30;
/// The most bytes in a line: a hub with some 30 million neighbours fits.
pub(super) const MAX_LINE: usize = 256 << 20;

/// The bytes of one read, of a block, and of the first block, which settles the format and the dialect.
const CHUNK: usize = or_tight(1 << 16, 64);
const BLOCK: usize = or_tight(1 << 20, 256);
pub(super) const HEAD: usize = or_tight(4 << 20, 1024);

/// A file, its size if it has one, and its name.
pub(super) fn open(path: &Path) -> Result<(File, u64, String)> {
    let name = path.display().to_string();
    let file = File::open(path).map_err(|error| Error::Io(format!("{name}: {error}")))?;
    let size = file.metadata().map_or(0, |metadata| metadata.len());
    Ok((file, size, name))
}

/// Whole lines of the text.
pub(super) struct Block {
    pub text: String,
    /// The number of lines before it.
    pub after: usize,
}

pub(super) struct Source<'a> {
    input: Box<dyn Read + 'a>,
    reader: &'a Reader,
    name: &'a str,
    is_gzip: bool,
    is_over: bool,
    /// About the length of the text.
    pub len: usize,
    /// Bytes that were read, but are not yet text.
    raw: Vec<u8>,
    decoder: Option<Decoder>,
    /// Text that has not been given out, and how much of it has its line ends unified.
    pending: Vec<u8>,
    clean: usize,
    lines: usize,
    /// Whether a block may end inside a line, as one of XML or GML can.
    pub cuts_lines: bool,
    pub guess: Guess,
    pub notes: Vec<String>,
}

impl<'a> Source<'a> {
    /// `size` is 0 if it is not known.
    pub fn new(
        input: impl Read + 'a,
        size: u64,
        name: &'a str,
        reader: &'a Reader,
    ) -> Parsed<Self> {
        let (raw, decoder, pending, guess, notes) = Default::default();
        let (input, len) = (Box::new(input), size as usize);
        let mut source = Self {
            input,
            reader,
            name,
            is_gzip: false,
            is_over: false,
            len,
            raw,
            decoder,
            pending,
            clean: 0,
            lines: 0,
            cuts_lines: false,
            guess,
            notes,
        };
        source.read_chunk()?;
        if source.raw.starts_with(&[0x1f, 0x8b]) {
            let rest = std::mem::replace(&mut source.input, Box::new(io::empty()));
            let rest = rest.take(if source.is_over { 0 } else { u64::MAX });
            let packed = io::Cursor::new(std::mem::take(&mut source.raw)).chain(rest);
            (source.input, source.is_gzip) =
                (Box::new(flate2::read::MultiGzDecoder::new(packed)), true);
            (source.len, source.is_over) = (0, false);
            source.notes.push("gzip".into());
            source.read_chunk()?;
        }
        Ok(source)
    }

    fn read_chunk(&mut self) -> Parsed {
        self.reader.heed_cancel()?;
        self.raw.room(CHUNK + 64)?;
        let count =
            self.input.by_ref().take(CHUNK as u64).read_to_end(&mut self.raw).map_err(|error| {
                match error.kind() {
                    ErrorKind::InvalidInput | ErrorKind::InvalidData | ErrorKind::UnexpectedEof
                        if self.is_gzip =>
                    {
                        Fault::At(0, format!("the gzip stream is cut short or damaged ({error})"))
                    }
                    _ => Error::Io(format!("{}: {error}", self.name)).into(),
                }
            })?;
        self.is_over = count < CHUNK;
        Ok(())
    }

    pub fn is_zip(&self) -> bool {
        self.raw.starts_with(b"PK\x03\x04")
    }

    /// All bytes, of an input that is no text.
    pub fn bytes(&mut self) -> Parsed<Vec<u8>> {
        while !self.is_over {
            self.read_chunk()?;
            if self.raw.len() as u64 > MAX_BYTES {
                refuse!(0, "more than the limit of {MAX_BYTES} bytes");
            }
        }
        Ok(std::mem::take(&mut self.raw))
    }

    /// Begins to read the input as text, and gives its start. That may end anywhere.
    pub fn head(&mut self) -> Parsed<String> {
        text::refuse_binary(&self.raw, self.name)?;
        self.decoder = text::stated_encoding(&self.raw, self.reader).map(|stated| {
            self.notes.push(format!("decoded as {}", stated.name()));
            stated.new_decoder_without_bom_handling()
        });
        self.guess = Guess::new(&self.raw);
        self.pending.room(self.len.min(HEAD + CHUNK))?;
        self.take_raw()?;
        self.fill(HEAD)?;
        /// What is taken for the length of a text that has no size and goes on.
        const LONG: usize = 256 << 20;
        self.len = if self.is_over {
            self.pending.len()
        } else if self.len > 0 {
            self.len
        } else {
            LONG
        };
        self.at_hand()
    }

    /// Moves the bytes that were read to the text.
    fn take_raw(&mut self) -> Parsed {
        match &mut self.decoder {
            None => self.pending.add_slice(&self.raw)?,
            Some(decoder) => {
                if !text::convert(decoder, &self.raw, self.is_over, &mut self.pending)? {
                    let line = self.lines + line_at(&self.pending, self.pending.len());
                    refuse!(line, "the {} is cut short or damaged", decoder.encoding().name());
                }
            }
        }
        self.raw.clear();
        let start = self.clean;
        self.clean = text::unify_line_ends(&mut self.pending, start, self.is_over);
        if let Some(at) = memchr(0, &self.pending[start..]) {
            refuse!(
                self.lines + line_at(&self.pending, start + at),
                "a NUL byte: this is not a text file"
            );
        }
        Ok(())
    }

    /// Reads on until so many bytes of text are at hand, or all.
    fn fill(&mut self, len: usize) -> Parsed {
        while !self.is_over && self.clean < len {
            self.read_chunk()?;
            self.take_raw()?;
        }
        Ok(())
    }

    /// Whether the text has at most so many lines. It is then all at hand.
    pub fn ends_within(&mut self, most: u64) -> Parsed<bool> {
        let (mut lines, mut counted, mut start) = (0, 0, 0);
        loop {
            for end in memchr_iter(b'\n', &self.pending[counted..self.clean]) {
                (lines, start) = (lines + 1, counted + end);
            }
            counted = self.clean;
            self.check_line(start)?;
            if self.is_over || lines > most || counted as u64 > MAX_BYTES {
                return Ok(self.is_over && lines <= most);
            }
            self.fill(counted + 1)?;
        }
    }

    /// Refuses the line that goes from `start` to the end of what is at hand, if that is too long.
    fn check_line(&self, start: usize) -> Parsed {
        if self.clean - start > MAX_LINE {
            let line = self.lines + line_at(&self.pending, start + 1);
            refuse!(line, "the line is longer than the limit of {MAX_LINE} bytes");
        }
        Ok(())
    }

    /// The length of the next block. It ends with a line, and if possible outside quotes.
    fn block_len(&mut self) -> Parsed<usize> {
        self.fill(BLOCK)?;
        let (mut searched, mut last) = (0, None);
        while !self.is_over {
            let text = &self.pending[..self.clean];
            let ends = if self.cuts_lines {
                text[searched..].iter().rposition(|&byte| byte <= b' ' || byte == b'>')
            } else {
                memrchr(b'\n', &text[searched..])
            };
            last = ends.map(|end| searched + end + 1).or(last);
            let is_in_quotes =
                |len| !self.cuts_lines && memchr_iter(b'"', &text[..len]).count() % 2 == 1;
            match last {
                // A quote that stays open for long is rather part of a label.
                Some(len) if text.len() > 2 * HEAD || !is_in_quotes(len) => return Ok(len),
                Some(_) => {}
                None => self.check_line(0)?,
            }
            searched = text.len();
            self.fill(searched + 1)?;
        }
        Ok(self.pending.len())
    }

    /// The next part of the text, unless that is over.
    pub fn block(&mut self) -> Parsed<Option<Block>> {
        self.reader.heed_cancel()?;
        let len = self.block_len()?;
        if len == 0 {
            return Ok(None);
        }
        let mut rest = Vec::new();
        rest.room(if self.is_over { 0 } else { BLOCK + 2 * CHUNK })?;
        rest.add_slice(&self.pending[len..])?;
        let (mut bytes, after) = (std::mem::replace(&mut self.pending, rest), self.lines);
        bytes.truncate(len);
        (self.clean, self.lines) =
            (self.clean.saturating_sub(len), after + memchr_iter(b'\n', &bytes).count());
        let mut text = self.guess.decode(bytes, after, self.reader, &mut self.notes)?;
        // Joined files carry a mark at each start, and DOS ends a file with Ctrl-Z.
        if !text.is_ascii() && text.contains('\u{feff}') {
            text.retain(|character| character != '\u{feff}');
        }
        text.truncate(text.trim_end_matches('\x1a').len());
        Ok(Some(Block { text, after }))
    }

    pub fn has_more(&self) -> bool {
        !self.is_over || !self.pending.is_empty()
    }

    /// The text at hand, which stays to be read.
    pub fn at_hand(&self) -> Parsed<String> {
        let mut text = String::new();
        text.try_reserve(self.clean).map_err(|_| OutOfMemory)?;
        let bytes = &self.pending[..self.clean];
        if bytes.is_ascii() {
            return Ok(text + str::from_utf8(bytes).expect("ASCII is UTF-8"));
        }
        for chunk in bytes.utf8_chunks() {
            text.extend(
                chunk.valid().split('\u{feff}').chain((!chunk.invalid().is_empty()).then_some("?")),
            );
        }
        Ok(text)
    }

    /// Calls `visit` with each line, trimmed, and with its number.
    pub fn each_line(&mut self, mut visit: impl FnMut(usize, &str) -> Parsed) -> Parsed {
        while let Some(Block { text, after }) = self.block()? {
            lines(&text).try_for_each(|(line, text)| visit(after + line, text))?;
        }
        Ok(())
    }

    /// The same for the lines that are neither blank nor comments.
    pub fn each_content(&mut self, mut visit: impl FnMut(usize, &str) -> Parsed) -> Parsed {
        self.each_line(|line, text| if is_content(text) { visit(line, text) } else { Ok(()) })
    }
}
