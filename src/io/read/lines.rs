//! The lines of a text, and its comments.

/// The lines with their numbers, trimmed.
pub(super) fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    (1..).zip(text.lines().map(str::trim))
}

#[inline]
pub(super) fn is_comment(line: &str) -> bool {
    line.starts_with(['#', '%']) || line.starts_with("//")
}

/// Whether a line is neither blank nor a comment.
#[inline]
pub(super) fn is_content(line: &str) -> bool {
    !line.is_empty() && !is_comment(line)
}

pub(super) fn content(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    lines(text).filter(|(_, line)| is_content(line))
}

pub(super) fn starts_with_word(line: &str, word: &str) -> bool {
    line.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word))
}
