//! From bytes to clean text: gzip, encodings and line ends, in one place for all formats.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::fault::{Fault, Parsed, line_at, refuse};
use super::settings;
use crate::error::{Error, OutOfMemory, Result};
use crate::support::memory::{self, Grow};

/// The most bytes in a file, after gzip. Some 300 million edges fit.
pub(super) const MAX_BYTES: u64 = 4 << 30;

/// A file, its size if it has one, and its name.
pub(super) fn open(path: &Path) -> Result<(File, u64, String)> {
    let name = path.display().to_string();
    let file = File::open(path).map_err(|error| Error::Io(format!("{name}: {error}")))?;
    let size = file.metadata().map_or(0, |metadata| metadata.len());
    Ok((file, size, name))
}

/// All bytes of the input, whose `size` may be 0 if it is not known.
pub(super) fn load(input: impl Read, size: u64, name: &str) -> Result<Vec<u8>> {
    let failure = |error| Error::Io(format!("{name}: {error}")).into();
    read_all(input, size, failure).map_err(|fault| fault.of(name))
}

pub(super) fn unzip(bytes: Vec<u8>, notes: &mut Vec<String>) -> Parsed<Vec<u8>> {
    if !bytes.starts_with(&[0x1f, 0x8b]) {
        return Ok(bytes);
    }
    notes.push("gzip".into());
    let damaged =
        |error| Fault::At(0, format!("the gzip stream is cut short or damaged ({error})"));
    read_all(flate2::bufread::MultiGzDecoder::new(&bytes[..]), 0, damaged)
}

pub(super) fn is_zip(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04")
}

fn read_all(
    mut input: impl Read,
    size: u64,
    failure: impl Fn(io::Error) -> Fault,
) -> Parsed<Vec<u8>> {
    const CHUNK: usize = 1 << 16;
    let mut bytes =
        memory::reserved(if size <= MAX_BYTES { size as usize + 2 * CHUNK } else { 0 })?;
    loop {
        let start = bytes.len();
        bytes.room(CHUNK + 64)?;
        if input.by_ref().take(CHUNK as u64).read_to_end(&mut bytes).map_err(&failure)? < CHUNK {
            return Ok(bytes);
        }
        if bytes.len() as u64 > MAX_BYTES {
            refuse!(0, "more than the limit of {MAX_BYTES} bytes");
        }
        // No text is all zeros, so there is no point in reading on.
        if start == 0 && bytes.iter().all(|&byte| byte == 0) {
            return Ok(bytes);
        }
    }
}

/// UTF-8 without a byte-order mark, whose lines end in `\n`. Also a remark, if the encoding is a guess.
pub(super) fn decode(
    mut bytes: Vec<u8>,
    given: Option<settings::Encoding>,
    notes: &mut Vec<String>,
) -> Parsed<(String, Option<String>)> {
    let packed: [(&[u8], &str); 4] = [
        (b"\xd0\xcf\x11\xe0", "an old or encrypted Excel workbook"),
        (b"BZh91AY", "compressed with bzip2"),
        (b"\xfd7zXZ", "compressed with xz"),
        (b"\x28\xb5\x2f\xfd", "compressed with zstd"),
    ];
    if let Some((_, kind)) = packed.iter().find(|entry| bytes.starts_with(entry.0)) {
        refuse!(0, "the file is {kind}; unpack it, or save it as text or .xlsx");
    }
    let wide = match bytes[..] {
        [0xff, 0xfe, ..] | [1..=255, 0, 1..=255, 0, ..] => Some(UTF_16LE),
        [0xfe, 0xff, ..] | [0, 1..=255, 0, 1..=255, ..] => Some(UTF_16BE),
        _ => None,
    };
    let stated = Encoding::for_bom(&bytes).map(|mark| mark.0).or(given.map(|given| given.0));
    let (stated, mut guess) = (stated.or(wide).or_else(|| declared_in_xml(&bytes)), None);
    if let Some(encoding) = stated.filter(|&encoding| encoding != UTF_8) {
        bytes = convert(&bytes, encoding, notes)?.into_bytes();
    }
    unify_line_ends(&mut bytes);
    if let Some(at) = memchr::memchr(0, &bytes) {
        refuse!(line_at(&bytes, at), "a NUL byte: this is not a text file");
    }
    let mut text = match String::from_utf8(bytes) {
        Ok(text) => text,
        Err(error) => {
            let (bytes, good) = (error.as_bytes(), error.utf8_error().valid_up_to());
            // Text in a code page holds valid UTF-8 only by rare chance.
            let balance = bytes.utf8_chunks().map(|chunk| {
                chunk.valid().chars().filter(|c| !c.is_ascii()).count() as i64
                    - i64::from(!chunk.invalid().is_empty())
            });
            let line = line_at(bytes, good);
            if balance.sum::<i64>() >= 0 || given.is_some() {
                refuse!(
                    line,
                    "the UTF-8 is cut short or mixed with another encoding; if it is no UTF-8, add --encoding"
                );
            }
            if !could_be_western(bytes) {
                refuse!(
                    line,
                    "the text is neither UTF-8 nor Western European; name its encoding, as in --encoding windows-1251"
                );
            }
            guess = Some("took the text for windows-1252".into());
            convert(bytes, WINDOWS_1252, notes)?
        }
    };
    // Joined files carry a mark at each start, and DOS ends a file with Ctrl-Z.
    if !text.is_ascii() && text.contains('\u{feff}') {
        text.retain(|character| character != '\u{feff}');
    }
    text.truncate(text.trim_end_matches('\x1a').len());
    Ok((text, guess))
}

/// The encoding that an XML file names, unless it has since been saved as UTF-8.
fn declared_in_xml(bytes: &[u8]) -> Option<&'static Encoding> {
    let line = bytes.strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let rest = &line[memchr::memmem::find(line, b"encoding")?..];
    let encoding =
        Encoding::for_label_no_replacement(rest.split(|byte| b"\"'".contains(byte)).nth(1)?)?;
    (encoding.is_ascii_compatible() && str::from_utf8(bytes).is_err()).then_some(encoding)
}

/// Western words have an accent here and there. Other scripts have whole runs of high bytes.
fn could_be_western(bytes: &[u8]) -> bool {
    let runs = bytes.split(u8::is_ascii).map(<[u8]>::len);
    let (in_runs, all) =
        runs.fold((0, 0), |(long, all), len| (long + len * usize::from(len > 2), all + len));
    2 * in_runs <= all && !bytes.iter().any(|byte| [0x81, 0x8d, 0x8f, 0x90, 0x9d].contains(byte))
}

fn convert(bytes: &[u8], encoding: &'static Encoding, notes: &mut Vec<String>) -> Parsed<String> {
    let (mut decoder, mut text) = (encoding.new_decoder_without_bom_handling(), String::new());
    let room = decoder.max_utf8_buffer_length_without_replacement(bytes.len());
    text.try_reserve_exact(room.ok_or(OutOfMemory)?).map_err(OutOfMemory::from)?;
    if decoder.decode_to_string_without_replacement(bytes, &mut text, true).0
        != DecoderResult::InputEmpty
    {
        refuse!(
            line_at(text.as_bytes(), text.len()),
            "the {} is cut short or damaged",
            encoding.name()
        );
    }
    notes.push(format!("decoded as {}", encoding.name()));
    Ok(text)
}

fn unify_line_ends(bytes: &mut Vec<u8>) {
    let Some(mut len) = memchr::memchr(b'\r', bytes) else { return };
    let mut at = len;
    while at < bytes.len() {
        let returns = bytes[at..].iter().take(3).take_while(|&&byte| byte == b'\r').count();
        // A Windows program that writes CRLF in text mode gives two returns.
        at += if returns < 3 && bytes.get(at + returns) == Some(&b'\n') { returns + 1 } else { 1 };
        bytes[len] = b'\n';
        let run = memchr::memchr(b'\r', &bytes[at..]).unwrap_or(bytes.len() - at);
        bytes.copy_within(at..at + run, len + 1);
        (at, len) = (at + run, len + 1 + run);
    }
    bytes.truncate(len);
}
