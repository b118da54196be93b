//! The lines of a text, and its comments.

use super::fault::{Parsed, line_at, refuse};

/// The most bytes in a line: a hub with some 30 million neighbours fits.
const MAX_LINE: usize = 256 << 20;

pub(super) fn check_lengths(text: &str) -> Parsed {
    let (mut start, bytes) = (0, text.as_bytes());
    while bytes.len() - start > MAX_LINE {
        match memchr::memrchr(b'\n', &bytes[start..=start + MAX_LINE]) {
            Some(end) => start += end + 1,
            None => refuse!(
                line_at(bytes, start),
                "the line is longer than the limit of {MAX_LINE} bytes"
            ),
        }
    }
    Ok(())
}

/// The lines with their numbers, trimmed.
pub(super) fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    (1..).zip(text.lines().map(str::trim))
}

#[inline]
pub(super) fn is_comment(line: &str) -> bool {
    line.starts_with(['#', '%']) || line.starts_with("//")
}

/// The lines that are neither blank nor comments.
pub(super) fn content(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    lines(text).filter(|(_, line)| !line.is_empty() && !is_comment(line))
}

pub(super) fn starts_with_word(line: &str, word: &str) -> bool {
    line.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word))
}
