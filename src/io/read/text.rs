//! From bytes to text: encodings and line ends, in one place for all formats.

use encoding_rs::{Decoder, DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::fault::{Parsed, line_at, refuse};
use super::settings::Reader;
use crate::error::OutOfMemory;
use crate::support::memory::{Alloc, Grow};

/// Refuses the kinds of file that people bring and that are no text, by their first bytes or their name.
pub(super) fn refuse_binary(bytes: &[u8], name: &str) -> Parsed {
    let unpack = "unpack it, or save it as text or .xlsx";
    let convert = |function: &str| {
        format!(
            "in Python, give pandas.{function}(path) or a table of polars or pyarrow in place of the path, or write that as CSV"
        )
    };
    let kinds: [(&[u8], &str, &str, String); 7] = [
        (
            b"\xd0\xcf\x11\xe0",
            "",
            "an old or encrypted Excel workbook",
            "save it as text or .xlsx".into(),
        ),
        (b"BZh91AY", "", "compressed with bzip2", unpack.into()),
        (b"\xfd7zXZ", "", "compressed with xz", unpack.into()),
        (b"\x28\xb5\x2f\xfd", "", "compressed with zstd", unpack.into()),
        (b"PAR1\x15", ".parquet", "in the format Parquet", convert("read_parquet")),
        (b"ARROW1\0", ".feather", "in the format Feather, or Arrow", convert("read_feather")),
        (b"FEA1\0", ".arrow", "in the format Feather, or Arrow", convert("read_feather")),
    ];
    let is_named = |ending: &str| {
        !ending.is_empty() && name.to_lowercase().ends_with(ending) && bytes.contains(&0)
    };
    match kinds.iter().find(|kind| bytes.starts_with(kind.0) || is_named(kind.1)) {
        Some((_, _, kind, advice)) => refuse!(0, "the file is {kind}; {advice}"),
        None => Ok(()),
    }
}

/// The encoding that the user or the first bytes state, unless that is UTF-8.
pub(super) fn stated_encoding(bytes: &[u8], reader: &Reader) -> Option<&'static Encoding> {
    let wide = match bytes {
        [1..=255, 0, 1..=255, 0, ..] => Some(UTF_16LE),
        [0, 1..=255, 0, 1..=255, ..] => Some(UTF_16BE),
        _ => None,
    };
    let marked = Encoding::for_bom(bytes).map(|mark| mark.0);
    marked.or(reader.encoding.map(|given| given.0)).or(wide).filter(|&encoding| encoding != UTF_8)
}

/// Appends `bytes` as UTF-8, and says whether they were sound.
pub(super) fn convert(
    decoder: &mut Decoder,
    bytes: &[u8],
    is_last: bool,
    text: &mut Vec<u8>,
) -> Alloc<bool> {
    let (start, room) =
        (text.len(), decoder.max_utf8_buffer_length_without_replacement(bytes.len()));
    text.pad(start + room.ok_or(OutOfMemory)?, 0)?;
    let (result, _, written) =
        decoder.decode_to_utf8_without_replacement(bytes, &mut text[start..], is_last);
    text.truncate(start + written);
    Ok(result == DecoderResult::InputEmpty)
}

/// What is known of a text that should be UTF-8. The first block that is not ASCII settles it.
#[derive(Default)]
pub(super) struct Guess {
    /// What an XML file says of itself. It may since have been saved as UTF-8.
    declared: Option<&'static Encoding>,
    settled: Option<&'static Encoding>,
}

impl Guess {
    pub fn new(start: &[u8]) -> Self {
        let declared = || {
            let line = start.strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
            let rest = &line[memchr::memmem::find(line, b"encoding")?..];
            Encoding::for_label_no_replacement(rest.split(|byte| b"\"'".contains(byte)).nth(1)?)
        };
        Self {
            declared: declared().filter(|own| own.is_ascii_compatible() && *own != UTF_8),
            settled: None,
        }
    }

    /// For the summary, if the encoding was guessed.
    pub fn remark(&self) -> Option<String> {
        (self.settled == Some(WINDOWS_1252) && self.declared.is_none())
            .then(|| "took the text for windows-1252".into())
    }

    /// The text of a block that comes `after` so many lines.
    pub fn decode(
        &mut self,
        bytes: Vec<u8>,
        after: usize,
        reader: &Reader,
        notes: &mut Vec<String>,
    ) -> Parsed<String> {
        let error = match String::from_utf8(bytes) {
            Ok(text) if text.is_ascii() || *self.settled.get_or_insert(UTF_8) == UTF_8 => {
                return Ok(text);
            }
            Ok(_) => refuse!(after + 1, "{MIXED} {}", reader.name("encoding")),
            Err(error) => error,
        };
        let bytes = error.as_bytes();
        let line = after + line_at(bytes, error.utf8_error().valid_up_to());
        // Text in a code page holds valid UTF-8 only by rare chance.
        let balance = bytes.utf8_chunks().map(|chunk| {
            chunk.valid().chars().filter(|c| !c.is_ascii()).count() as i64
                - i64::from(!chunk.invalid().is_empty())
        });
        let is_mixed = self.declared.is_none() && balance.sum::<i64>() >= 0;
        if is_mixed || self.settled == Some(UTF_8) || reader.encoding.is_some() {
            refuse!(line, "{MIXED} {}", reader.name("encoding"));
        }
        if self.declared.is_none() && !could_be_western(bytes) {
            let advice = reader.advice("encoding", "windows-1251");
            refuse!(
                line,
                "the text is neither UTF-8 nor Western European; name its encoding, as in {advice}"
            );
        }
        let (encoding, mut text) = (self.declared.unwrap_or(WINDOWS_1252), Vec::new());
        notes.extend(
            self.settled
                .replace(encoding)
                .is_none()
                .then(|| format!("decoded as {}", encoding.name())),
        );
        if !convert(&mut encoding.new_decoder_without_bom_handling(), bytes, true, &mut text)? {
            refuse!(
                after + line_at(&text, text.len()),
                "the {} is cut short or damaged",
                encoding.name()
            );
        }
        Ok(String::from_utf8(text).expect("a decoder writes UTF-8"))
    }
}

const MIXED: &str = "the UTF-8 is cut short or mixed with another encoding; if it is no UTF-8, add";

/// Western words have an accent here and there. Other scripts have whole runs of high bytes.
fn could_be_western(bytes: &[u8]) -> bool {
    let runs = bytes.split(u8::is_ascii).map(<[u8]>::len);
    let (in_runs, all) =
        runs.fold((0, 0), |(long, all), len| (long + len * usize::from(len > 2), all + len));
    2 * in_runs <= all && !bytes.iter().any(|byte| [0x81, 0x8d, 0x8f, 0x90, 0x9d].contains(byte))
}

/// Ends each line from `start` on with `\n`. Gives how far that is done: the last returns wait for what follows.
pub(super) fn unify_line_ends(bytes: &mut Vec<u8>, start: usize, is_last: bool) -> usize {
    let waiting =
        bytes[start..].iter().rev().take(2).take_while(|&&byte| byte == b'\r' && !is_last).count();
    let end = bytes.len() - waiting;
    let Some(mut len) = memchr::memchr(b'\r', &bytes[start..end]).map(|at| start + at) else {
        return end;
    };
    let mut at = len;
    while at < end {
        let returns = bytes[at..].iter().take(3).take_while(|&&byte| byte == b'\r').count();
        // A Windows program that writes CRLF in text mode gives two returns.
        at += if returns < 3 && bytes.get(at + returns) == Some(&b'\n') { returns + 1 } else { 1 };
        bytes[len] = b'\n';
        let run = memchr::memchr(b'\r', &bytes[at..end]).unwrap_or(end - at);
        bytes.copy_within(at..at + run, len + 1);
        (at, len) = (at + run, len + 1 + run);
    }
    bytes.drain(len..end);
    len
}
