//! The items of a list that stands in one cell.

/// What follows each item of a list in a data frame. No text has it.
pub(super) const FRAME_MARK: &str = "\u{1f}";

/// What is inside the brackets of `[a, b]`, `{a, b}` or R's `c(a, b)`. A tuple is rather a label.
fn inside(text: &str) -> Option<&str> {
    let brackets = [("[", "]"), ("{", "}"), ("c(", ")")];
    let inside =
        brackets.iter().find_map(|(open, close)| text.strip_prefix(open)?.strip_suffix(close));
    // A dictionary is no list.
    inside.filter(|inside| !text.starts_with('{') || !inside.contains(':'))
}

pub(super) fn is_bracketed(text: &str) -> bool {
    inside(text).is_some()
}

/// The items that are not empty, trimmed. Inside brackets they may be in quotes, and then hold the mark.
pub(in crate::io::read) fn items<'a>(
    text: &'a str,
    mark: &'a str,
) -> impl Iterator<Item = &'a str> {
    let (has_quotes, mut rest) = (is_bracketed(text), inside(text).unwrap_or(text));
    let next = move || {
        rest = Some(rest.trim_start()).filter(|rest| !rest.is_empty())?;
        let quote = rest.chars().next().filter(|first| has_quotes && "'\"".contains(*first));
        let ends_item = |&(at, _): &(usize, char)| {
            let after = &rest[at + 2..];
            after.trim().is_empty()
                || after.starts_with(mark)
                || after.trim_start().starts_with(mark)
        };
        let closing = quote
            .and_then(|quote| rest[1..].char_indices().filter(|c| c.1 == quote).find(ends_item));
        let item;
        (item, rest) = match closing {
            Some((at, _)) => {
                (&rest[1..=at], rest[at + 2..].split_once(mark).map_or("", |cut| cut.1))
            }
            None => rest.split_once(mark).unwrap_or((rest, "")),
        };
        Some(item.trim())
    };
    std::iter::from_fn(next).filter(|item| !item.is_empty())
}
